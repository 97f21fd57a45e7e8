//! Writes a scene as SVG.

use glam::DVec2;

use super::xml::{Attributes, Xml};
use crate::format::trimmed;
use crate::model::Layer;
use crate::view::{Banner, Ink, Item, Scene, Text, View};

fn colour(ink: Ink) -> &'static str {
    let (_, colour) = Ink::ALL[ink.0];
    colour
}

/// The data of an SVG path. A point that is not finite lifts the pen.
fn path(points: &[DVec2]) -> String {
    let mut data = String::new();
    for run in points.split(|point| !point.is_finite()) {
        for (index, point) in run.iter().enumerate() {
            data += &format!("{}{} {}", if index == 0 { 'M' } else { 'L' }, trimmed(point.x, 2), trimmed(point.y, 2));
        }
    }
    data
}

fn write_item(xml: &mut Xml, item: &Item) {
    let mut shape = |data: String, alpha: f64, paint: Attributes| {
        let opacity = alpha.to_string();
        let mut attributes = [&[("d", data.as_str())], paint].concat();
        attributes.extend((alpha < 1.0).then_some(("opacity", opacity.as_str())));
        xml.empty("path", &attributes);
    };
    match item {
        Item::Stroke(pen, points) => {
            let width = pen.width.to_string();
            let dashes = pen.dash.iter().map(f64::to_string).collect::<Vec<_>>().join(" ");
            let mut paint = vec![("fill", "none"), ("stroke", colour(pen.ink)), ("stroke-width", &width)];
            paint.extend((!dashes.is_empty()).then_some(("stroke-dasharray", dashes.as_str())));
            shape(path(points), pen.alpha, &paint);
        }
        Item::Fill(ink, alpha, points) => shape(path(points) + "Z", *alpha, &[("fill", colour(*ink))]),
        Item::Text(Text { text, bounds, ink, is_bold }) => {
            let x = trimmed(bounds.center().x, 1);
            let y = trimmed(bounds.center().y + Text::BASELINE, 1);
            let mut attributes = vec![("x", x.as_str()), ("y", &y), ("fill", colour(*ink))];
            attributes.extend(is_bold.then_some(("font-weight", "bold")));
            xml.text("text", &attributes, text);
        }
    }
}

/// One view as it stands, on white, below its warnings.
pub fn drawing(view: &View, layer: Layer, warnings: &[String]) -> String {
    let drawn = view.scene(layer);
    scene(&Banner::new(warnings, drawn.size.x).above(drawn), &title(view, layer))
}

pub fn title(view: &View, layer: Layer) -> String {
    let name = view.selected().map(|alignment| alignment.label()).unwrap_or_default();
    format!("The {} of {name}", view.words().layer(layer))
}

pub fn scene(scene: &Scene, title: &str) -> String {
    let [width, height, font_size] = [scene.size.x, scene.size.y, Text::SIZE].map(|number| number.to_string());
    let attributes = [
        ("xmlns", "http://www.w3.org/2000/svg"),
        ("role", "img"),
        ("width", &width),
        ("height", &height),
        ("viewBox", &format!("0 0 {width} {height}")),
        ("font-family", Text::FONT),
        ("font-size", &font_size),
        ("text-anchor", "middle"),
        ("stroke-linejoin", "round"),
    ];
    let mut xml = Xml::fragment();
    xml.parent("svg", &attributes, |xml| {
        xml.text("title", &[], title);
        xml.empty("rect", &[("width", "100%"), ("height", "100%"), ("fill", colour(Ink::BACKGROUND))]);
        scene.all().for_each(|item| write_item(xml, item));
    });
    xml.finish()
}
