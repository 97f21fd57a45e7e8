//! Draws the difference in height or in cant between two alignments on one plan.
//!
//! `pair` holds the measured alignment and the one that it is measured from. A `Strip` maps distances to x, and a
//! `Scale` maps the difference to y. The largest difference on the whole line is labelled if it is in view.

use glam::DVec2;

use super::strip::{Interval, Scale, Strip};
use crate::format::capitalised;
use crate::model::{Alignment, Layer};
use crate::view::context::{Member, View};
use crate::view::scene::{Ink, Scene, Text, crisp, holds, series_pen, shortened};

/// Metres above and below the values. It gives the scale a height where they are all zero.
const LEAST_MARGIN: f64 = 0.005;

pub fn draw<'a>(view: &View<'a>, selected: &Alignment, pair: [Member<'a>; 2], layer: Layer, scene: &mut Scene) {
    let strip = Strip::new(view, layer);
    let unit = view.difference_unit(layer);
    let distances = strip.every(1.0);
    let samples: Vec<_> =
        distances.map(|at| DVec2::new(at, view.difference(pair, layer, at).unwrap_or(f64::NAN))).collect();
    let values = Interval::of(samples.iter()).unwrap_or_default().including(0.0);
    let margin = (0.25 * values.size()).max(LEAST_MARGIN);
    let scale = Scale::spanning(strip.area, values.widened(margin));
    let most_letters = (scene.size.x / 30.0) as usize;
    let [measured, base] = pair.map(|member| shortened(&member.alignment.label(), most_letters));
    let words = view.words();
    let quantity = capitalised(if layer == Layer::Cant { words.cant } else { words.height });
    strip.caption(scene, format!("{quantity} of {measured} minus {base} ({})", unit.symbol));
    scale.draw_axis(scene, unit.metres);
    strip.draw_axis(view, selected, scene);
    let zero = crisp(scale.y(0.0));
    scene.line(Ink::OTHER.pen(1.0), DVec2::new(strip.area.x0, zero), DVec2::new(strip.area.x1, zero));
    strip.plot(scene, &scale, series_pen(pair[0].series, 2.0), &samples);
    let Some(largest) = view.largest_difference(layer) else {
        return scene.explain(
            strip.area,
            &format!("There is no station at which both alignments have a {}.", words.layer(layer)),
        );
    };
    let point = DVec2::new(strip.x(largest.x), scale.y(largest.y));
    if let Some(name) = view.name_difference(layer, largest).filter(|_| holds(strip.area, point)) {
        scene.dot(Ink::TEXT, point, 3.0);
        let outward = DVec2::NEG_Y * largest.y.signum();
        let sides = [outward, (outward + DVec2::X).normalize(), (outward - DVec2::X).normalize(), -outward];
        scene.label_beside(Text::new(name, Ink::TEXT).bold(), point, &sides, 6.0, strip.area);
    }
}
