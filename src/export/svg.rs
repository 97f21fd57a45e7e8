//! Writes a scene as SVG.

use glam::DVec2;

use super::escape;
use crate::model::{Layer, trimmed};
use crate::view::{Ink, Item, Text, View};

fn colour(ink: Ink) -> &'static str {
    Ink::ALL[ink.0].1
}

fn path(points: &[DVec2]) -> String {
    let mut data = String::new();
    for run in points.split(|point| !point.is_finite()) {
        for (index, point) in run.iter().enumerate() {
            data += &format!("{}{} {}", if index == 0 { 'M' } else { 'L' }, trimmed(point.x, 2), trimmed(point.y, 2));
        }
    }
    data
}

fn element(item: &Item) -> String {
    let opacity = |alpha: f64| if alpha < 1.0 { format!(r#" opacity="{alpha}""#) } else { String::new() };
    match item {
        Item::Stroke(pen, points) => {
            let dashes: Vec<String> = pen.dash.iter().map(f64::to_string).collect();
            let dash =
                if dashes.is_empty() { String::new() } else { format!(r#" stroke-dasharray="{}""#, dashes.join(" ")) };
            let (data, ink, width) = (path(points), colour(pen.ink), pen.width);
            format!(
                r#"<path d="{data}" fill="none" stroke="{ink}" stroke-width="{width}"{dash}{}/>"#,
                opacity(pen.alpha)
            )
        }
        Item::Fill(ink, alpha, points) => {
            format!(r#"<path d="{}Z" fill="{}"{}/>"#, path(points), colour(*ink), opacity(*alpha))
        }
        Item::Text(Text { text, bounds, ink, is_bold }) => {
            let (x, y) = (trimmed(bounds.center().x, 1), trimmed(bounds.center().y + Text::BASELINE, 1));
            let weight = if *is_bold { r#" font-weight="bold""# } else { "" };
            format!(r#"<text x="{x}" y="{y}" fill="{}"{weight}>{}</text>"#, colour(*ink), escape(text))
        }
    }
}

/// One view as it stands, on white.
pub fn drawing(view: &View, layer: Layer) -> String {
    let scene = view.scene(layer);
    let (width, height, size, font) = (scene.size.x, scene.size.y, Text::SIZE, Text::FONT);
    let title =
        escape(&format!("The {} of {}", layer.name(), view.selected().map(|own| own.label()).unwrap_or_default()));
    let mut svg = format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" role="img" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="{font}" font-size="{size}" text-anchor="middle" stroke-linejoin="round">
<title>{title}</title>
<rect width="100%" height="100%" fill="{}"/>
"#,
        colour(Ink::BACKGROUND)
    );
    scene.all().for_each(|item| svg += &(element(item) + "\n"));
    svg + "</svg>\n"
}
