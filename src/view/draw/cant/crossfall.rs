//! A road's superelevation: the crossfall of each side, linear from one event to the next.
//!
//! An *event* is a referent (a marked place on the alignment) that states a crossfall. The crossfall is drawn in place
//! of the cant diagram: the `Strip` maps distances to x, and the `Scale` crossfalls to y.

use glam::DVec2;

use crate::model::Alignment;
use crate::view::context::View;
use crate::view::draw::strip::{Interval, Scale, Strip, TOP};
use crate::view::scene::{Ink, Scene, Text, holds};

/// A crossfall. It gives the scale a height where all values are zero.
const LEAST_MARGIN: f64 = 0.005;
/// No screen has room for more on one side.
const MOST_LABELS: usize = 400;

/// Points of (distance, crossfall) for the left and the right side.
pub fn events(alignment: &Alignment) -> [Vec<DVec2>; 2] {
    let referents = &alignment.stationing.referents;
    [0, 1].map(|side| {
        referents.iter().filter_map(|referent| Some(DVec2::new(referent.distance, referent.crossfall[side]?))).collect()
    })
}

pub fn draw(view: &View, selected: &Alignment, strip: &Strip, sides: &[Vec<DVec2>; 2], scene: &mut Scene) {
    let values = Interval::of(sides.iter().flatten()).unwrap_or_default().including(0.0);
    let margin = (0.3 * values.size()).max(LEAST_MARGIN);
    let scale = Scale::spanning(strip.area, values.widened(margin));
    let pens = [Ink::series(0).pen(1.8), Ink::series(1).pen(1.8).dashed(&[5.0, 3.0])];
    let unit = view.gradient_unit();
    let name = if view.format().is_imperial() { "Cross slope" } else { "Crossfall" };
    let end = strip.caption(scene, format!("{name} ({})", unit.symbol));
    scene.legend(DVec2::new(end, TOP / 2.0), pens.into_iter().zip(["Left".to_owned(), "Right".to_owned()]));
    scale.draw_axis(scene, 1.0 / unit.factor);
    strip.draw_axis(view, selected, scene);
    strip.draw_findings(view, scene, &|_, _| None);
    sides.iter().zip(pens).for_each(|(side, pen)| strip.plot(scene, &scale, pen, side));
    for (side, pen) in sides.iter().zip(pens) {
        let points = side.iter().map(|event| (DVec2::new(strip.x(event.x), scale.y(event.y)), event.y));
        for (point, value) in points.filter(|(point, _)| holds(strip.area, *point)).take(MOST_LABELS) {
            scene.dot(pen.ink, point, 2.5);
            let text = Text::new(view.gradient(value), pen.ink);
            scene.label_beside(text, point, &[DVec2::NEG_Y, DVec2::Y], 6.0, strip.area);
        }
    }
}
