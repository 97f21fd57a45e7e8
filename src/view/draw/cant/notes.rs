//! What is written on the line of one cant.

use glam::DVec2;

use crate::model::Cant;
use crate::view::context::View;
use crate::view::draw::strip::{Scale, Strip};
use crate::view::scene::{Ink, Scene, Text};

/// Each label stands on the part of its segment that is in view.
pub fn draw(view: &View, cant: &Cant, strip: &Strip, scale: &Scale, scene: &mut Scene) {
    let wide =
        || cant.chain.within(strip.from, strip.to).filter(|segment| segment.length * strip.scale > 14.0).take(400);
    // Constant cants are labelled first, while there is most room.
    for is_ramp in [false, true] {
        for segment in wide().filter(|segment| segment.ramp_gradient().is_some() == is_ramp) {
            let from = segment.start.max(strip.from);
            let to = segment.end().min(strip.to);
            let pixel = |at: f64| segment.rails(at).map(|rails| DVec2::new(strip.x(at), scale.y(rails.applied())));
            let [Some(start), Some(middle), Some(end)] = [from, from.midpoint(to), to].map(pixel) else { continue };
            let height = scale.y(0.0) - middle.y;
            if !is_ramp && height.abs() < 0.01 || is_ramp && end.x - start.x < 45.0 {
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
