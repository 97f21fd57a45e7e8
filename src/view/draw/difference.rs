//! Draws the difference in height or in cant between two alignments on one plan.

use glam::DVec2;

use super::strip::{Interval, Scale, Strip};
use crate::format::capitalised;
use crate::model::{Alignment, Layer};
use crate::view::context::{Member, View};
use crate::view::scene::{Ink, Scene, Text, crisp, holds, series_pen, shortened};

pub fn draw<'a>(view: &View<'a>, selected: &Alignment, pair: [Member<'a>; 2], layer: Layer, scene: &mut Scene) {
    let strip = Strip::new(view, layer);
    let unit = view.difference_unit(layer);
    let distances = strip.every(1.0);
    let samples: Vec<_> =
        distances.map(|at| DVec2::new(at, view.difference(pair, layer, at).unwrap_or(f64::NAN))).collect();
    let values = Interval::of(samples.iter()).unwrap_or_default().including(0.0);
    let margin = (0.25 * values.size()).max(0.005);
    let scale = Scale::spanning(strip.area, values.widened(margin));
    let [measured, base] = pair.map(|member| shortened(&member.alignment.label(), (scene.size.x / 30.0) as usize));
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
