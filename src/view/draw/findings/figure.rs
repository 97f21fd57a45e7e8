//! Draws the shape and the label of the selected error.
//!
//! A `Figure` describes the error in the model's terms, and each view supplies the mapping to its pixels, with y down.
//! A *turn* is an angle point or a change of gradient.

use glam::DVec2;
use kurbo::Rect;

use crate::model::Layer;
use crate::view::context::View;
use crate::view::scene::{Ink, Item, Pen, Scene, Text, Tracer, corners, holds};
use crate::view::state::{Figure, Shape};

/// Pixels for which the incoming direction is extended.
const SHORTEST_EXTENSION: f64 = 40.0;
const LONGEST_EXTENSION: f64 = 320.0;
/// Pixels. A turn that opens less than this also gets an exaggerated sketch.
const NARROWEST_TURN: f64 = 8.0;
const SKETCH_SIZE: DVec2 = DVec2::new(230.0, 50.0);
/// From the edges of the drawing to the sketch. The larger inset clears the plan's grid labels and legend.
const SKETCH_SIDE_INSET: f64 = 10.0;
const SKETCH_INSETS: [f64; 2] = [26.0, 3.0];
/// The sketch gives the offset after so many metres or feet.
const SKETCH_RUN: f64 = 10.0;

fn extension_pen(ink: Ink) -> Pen {
    ink.pen(1.5).dashed(&[5.0, 3.0])
}

/// The entry for the legend that the shape needs. The figure's lines have their own.
pub fn figure_legend(view: &View, figure: &Figure) -> Option<(Pen, String)> {
    let what = if figure.layer == Layer::Plan { "direction" } else { view.words().gradient };
    matches!(figure.overlay.shape, Shape::Turn { .. }).then(|| (extension_pen(figure.ink), format!("Incoming {what}")))
}

/// `pixel` maps a point of the figure to the screen, and `on_line` a distance along the alignment.
pub fn draw_figure(
    view: &View,
    figure: &Figure,
    scene: &mut Scene,
    area: Rect,
    pixel: &dyn Fn(DVec2) -> DVec2,
    on_line: &dyn Fn(f64) -> Option<DVec2>,
) {
    let text = Text::new(figure.label.clone(), figure.ink).bold();
    match figure.overlay.shape {
        Shape::Dimension(ends) => draw_dimension(scene, area, ends.map(pixel), text),
        Shape::Turn { apex, ends, change } if holds(area, pixel(apex)) => {
            let apex = pixel(apex);
            let opening = draw_turn(scene, area, figure.ink, apex, ends.map(pixel));
            if opening < NARROWEST_TURN {
                draw_sketch(view, scene, area, figure.ink, change);
            }
            scene.label_near(text, apex, DVec2::NEG_Y);
        }
        Shape::Turn { .. } => {}
        Shape::Label(distance) => {
            if let Some(point) = on_line(distance).filter(|&point| holds(area, point)) {
                scene.label_near(text, point, DVec2::NEG_Y);
            }
        }
    }
}

/// A line between two pixels with a dot on each, and the text as near as there is room to the part within `area`.
pub fn draw_dimension(scene: &mut Scene, area: Rect, [from, to]: [DVec2; 2], text: Text) {
    let line = Tracer::polyline(area, &[from, to]);
    let [.., first, last] = line[..] else { return };
    scene.reserve_line(&line);
    scene.stroke(text.ink.pen(2.0), line);
    for end in [from, to].into_iter().filter(|&end| holds(area, end)) {
        scene.dot(text.ink, end, 3.0);
    }
    let side = (to - from).normalize_or(DVec2::Y).perp();
    let side = if side.x < 0.0 { -side } else { side };
    scene.label_near(text, first.midpoint(last), side);
}

/// Extends the incoming direction and shades the wedge beside it. Returns the pixels by which the wedge opens.
fn draw_turn(scene: &mut Scene, area: Rect, ink: Ink, apex: DVec2, ends: [DVec2; 2]) -> f64 {
    let length = apex.distance(ends[0]).max(f64::MIN_POSITIVE);
    let stretch = length.clamp(SHORTEST_EXTENSION, LONGEST_EXTENSION) / length;
    let [incoming, outgoing] = ends.map(|end| apex + (end - apex) * stretch);
    let shortened = [1.0, 0.75, 0.5, 0.25].map(|share| [incoming, outgoing].map(|end| apex.lerp(end, share)));
    if let Some([first, second]) = shortened.into_iter().find(|ends| ends.iter().all(|&end| holds(area, end))) {
        scene.fill(ink, 0.18, vec![apex, first, second]);
    }
    let extension = Tracer::polyline(area, &[apex, incoming]);
    scene.reserve_line(&extension);
    scene.stroke(extension_pen(ink), extension);
    scene.dot(ink, apex, 3.5);
    incoming.distance(outgoing)
}

/// No zoom opens a small angle, so a box in a free corner shows it exaggerated, with the offset that it causes.
fn draw_sketch(view: &View, scene: &mut Scene, area: Rect, ink: Ink, change: f64) {
    let lefts = [area.x0 + SKETCH_SIDE_INSET, area.x1 - SKETCH_SIDE_INSET - SKETCH_SIZE.x];
    let tops = SKETCH_INSETS.into_iter().flat_map(|inset| [area.y0 + inset, area.y1 - inset - SKETCH_SIZE.y]);
    let origins = tops.flat_map(|top| lefts.map(|left| (left, top)));
    let mut frames = origins.map(|origin| Rect::from_origin_size(origin, (SKETCH_SIZE.x, SKETCH_SIZE.y)));
    let Some(frame) = frames.find(|&frame| area.contains_rect(frame) && scene.is_free(frame)) else { return };
    scene.reserve(frame);

    let at = |x: f64, y: f64| DVec2::new(frame.x0 + x, frame.y0 + y);
    let (level, turned) = if change > 0.0 { (43.0, 23.0) } else { (23.0, 43.0) };
    let [start, apex, incoming, outgoing] = [at(8.0, level), at(50.0, level), at(120.0, level), at(120.0, turned)];
    let format = view.format();
    let offset = format.fine(change.abs() * SKETCH_RUN * format.metres);
    let from_left = |text: Text, left: DVec2| {
        let centre = left + DVec2::X * text.size().x / 2.0;
        Item::Text(text.centred(centre))
    };
    let mut border = corners(frame);
    border.push(border[0]);
    scene.foreground.extend([
        Item::Fill(Ink::BACKGROUND, 1.0, corners(frame)),
        Item::Stroke(Ink::OTHER.pen(1.0), border),
        Item::Fill(ink, 0.18, vec![apex, incoming, outgoing]),
        Item::Stroke(Ink::TEXT.pen(2.0), vec![start, apex, outgoing]),
        Item::Stroke(extension_pen(ink), vec![apex, incoming]),
        Item::Stroke(ink.pen(2.0), vec![incoming, outgoing]),
        from_left(Text::new("Detail, not to scale".to_owned(), Ink::MUTED), at(8.0, 11.0)),
        from_left(Text::new(format!("{offset} in {SKETCH_RUN} {}", format.symbol), ink), at(126.0, 33.0)),
    ]);
}
