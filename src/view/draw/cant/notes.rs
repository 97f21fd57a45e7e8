//! Labels the line of one cant: a constant cant with its value, and a ramp with its steepness.
//!
//! The `Strip` maps distances to x, and the `Scale` cants to y, in pixels. Each segment gets the fullest of its
//! captions that is not much wider than the segment and has room.

use glam::DVec2;

use crate::model::Cant;
use crate::view::context::View;
use crate::view::draw::strip::{Scale, Strip};
use crate::view::scene::{Ink, Scene, Text};

/// Pixels. A narrower segment gets no label.
const NARROWEST_LABELLED: f64 = 14.0;
/// Pixels. A ramp with less in view gets no label.
const NARROWEST_RAMP: f64 = 45.0;
/// No screen has room for more.
const MOST_LABELS: usize = 400;

/// Each label stands on the part of its segment that is in view.
pub fn draw(view: &View, cant: &Cant, strip: &Strip, scale: &Scale, scene: &mut Scene) {
    let wide = || {
        cant.chain
            .within(strip.from, strip.to)
            .filter(|segment| segment.length * strip.scale > NARROWEST_LABELLED)
            .take(MOST_LABELS)
    };
    // Constant cants are labelled first, while there is most room.
    for is_ramp in [false, true] {
        for segment in wide().filter(|segment| segment.ramp_gradient().is_some() == is_ramp) {
            let from = segment.start.max(strip.from);
            let to = segment.end().min(strip.to);
            let pixel = |at: f64| segment.rails(at).map(|rails| DVec2::new(strip.x(at), scale.y(rails.applied())));
            let [Some(start), Some(middle), Some(end)] = [from, from.midpoint(to), to].map(pixel) else { continue };
            let height = scale.y(0.0) - middle.y;
            let is_zero_cant = !is_ramp && height.abs() < 0.01;
            let is_short_ramp = is_ramp && end.x - start.x < NARROWEST_RAMP;
            if is_zero_cant || is_short_ramp {
                continue;
            }
            let outward = -(end - start).normalize_or(DVec2::X).perp() * height.signum();
            let texts = view.cant_captions(segment).into_iter().map(|caption| Text::new(caption, Ink::TEXT));
            let _ = texts
                .filter(|text| text.size().x < 1.6 * (end.x - start.x) + 12.0)
                .any(|text| scene.label_beside(text, middle, &[outward, -outward], 6.0, strip.area));
        }
    }
}
