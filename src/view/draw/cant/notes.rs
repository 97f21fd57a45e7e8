//! What is written on the line of one cant.

use glam::DVec2;

use crate::model::{Cant, Rails};
use crate::view::context::View;
use crate::view::draw::strip::{Scale, Strip};
use crate::view::scene::{Ink, Scene, Text};

/// Each label stands on the part of its segment that is in view.
pub fn draw(view: &View, cant: &Cant, strip: &Strip, scale: &Scale, scene: &mut Scene) {
    let wide = || cant.chain.within(strip.from, strip.to).filter(|own| own.length * strip.scale > 14.0).take(400);
    for is_ramp in [false, true] {
        for segment in wide().filter(|own| own.ramp_gradient().is_some() == is_ramp) {
            let (from, to) = (segment.start.max(strip.from), segment.end().min(strip.to));
            let pixel =
                |at: f64| segment.rails(at).map(|Rails { left, right }| DVec2::new(strip.x(at), scale.y(right - left)));
            let (Some(a), Some(middle), Some(b)) = (pixel(from), pixel(from.midpoint(to)), pixel(to)) else { continue };
            let height = scale.y(0.0) - middle.y;
            if !is_ramp && height.abs() < 0.01 || is_ramp && b.x - a.x < 45.0 {
                continue;
            }
            let outward = -(b - a).normalize_or(DVec2::X).perp() * height.signum();
            let texts = view.cant_captions(segment).into_iter().map(|own| Text::new(own, Ink::TEXT));
            let _ = texts
                .filter(|own| own.size().x < 1.6 * (b.x - a.x) + 12.0)
                .any(|text| scene.label_beside(text, middle, &[outward, -outward], 6.0, strip.area));
        }
    }
}
