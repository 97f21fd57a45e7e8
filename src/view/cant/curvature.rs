//! The curvature band under the cant.

use glam::DVec2;
use kurbo::Rect;

use crate::model::{Form, Plan};
use crate::view::context::View;
use crate::view::scene::{Ink, Scene, Text, crisp};
use crate::view::strip::{Band, Strip, extremes};

/// Left curves stand above the line, as their applied cant does. Faint lines carry the joints up through the cant.
pub fn curvature_band(plan: &Plan, strip: &Strip, area: Rect, scene: &mut Scene) -> Band {
    let mut samples = strip.sample(plan, false, &|segment, distance| {
        Some(segment.curve.as_ref()?.piece.curvature(distance - segment.start))
    });
    // A sharp curve too short to see must not flatten all the others. It runs off the band instead.
    let wide = samples.windows(2).filter(|pair| (pair[1].x - pair[0].x) * strip.scale > 1.0).flatten();
    let (low, high) =
        extremes(wide).filter(|&extent| extent != (0.0, 0.0)).or_else(|| extremes(samples.iter())).unwrap_or_default();
    let (low, high) = (low.min(0.0), high.max(0.0));
    let margin = (0.16 * (high - low)).max(2e-6);
    let band = Band::spanning(area, (low - margin, high + margin));
    samples.iter_mut().for_each(|sample| sample.y = sample.y.clamp(low - margin, high + margin));
    let joints =
        plan.within(strip.from, strip.to).filter(|own| own.start > strip.from && own.length * strip.scale > 12.0);
    scene.stroke(Ink::OTHER.pen(1.0).dashed(&[1.0, 3.0]), joints.flat_map(|own| strip.vertical(own.start)).collect());
    let (line, zero) = (strip.project(&band, &samples), band.y(0.0));
    for run in line.split(|point| point.is_nan()).filter(|run| run.len() > 1) {
        let feet = [run[run.len() - 1], run[0]].map(|end| DVec2::new(end.x, zero));
        scene.fill(Ink::ARC, 0.16, run.iter().copied().chain(feet).collect());
    }
    scene.line(Ink::OTHER.pen(1.0), DVec2::new(area.x0, crisp(zero)), DVec2::new(area.x1, crisp(zero)));
    scene.reserve_line(&line);
    scene.stroke(Ink::TEXT.pen(1.2), line);
    for (caption, y, is_shown) in
        [("1/R", zero, true), ("left", area.y0 + 9.0, high > 0.0), ("right", area.y1 - 8.0, low < 0.0)]
    {
        let _ = is_shown
            && scene.label_beside(
                Text::new(caption.to_owned(), Ink::MUTED),
                DVec2::new(area.x0, y),
                &[DVec2::NEG_X],
                6.0,
                scene.bounds(),
            );
    }
    band
}

pub fn label_radii(view: &View, plan: &Plan, strip: &Strip, band: &Band, scene: &mut Scene) {
    for segment in plan
        .within(strip.from, strip.to)
        .filter(|own| own.form == Form::Arc && own.length * strip.scale > 14.0)
        .take(400)
    {
        let Some([curvature, _]) =
            segment.curve.as_ref().map(|own| own.curvatures).filter(|[k0, k1]| *k0 != 0.0 && k0 == k1)
        else {
            continue;
        };
        let middle = (segment.start.max(strip.from) + segment.end().min(strip.to)) / 2.0;
        let inward = if curvature > 0.0 { DVec2::Y } else { DVec2::NEG_Y };
        let (point, depth) = (DVec2::new(strip.x(middle), band.y(curvature)), (band.y(curvature) - band.y(0.0)).abs());
        let text = Text::new(format!("R {}", view.format().short(1.0 / curvature.abs())), Ink::TEXT);
        // Inside a deep block, else across the zero line from a shallow one.
        let (anchor, sides) =
            if depth > 22.0 { (point, [inward, -inward]) } else { (DVec2::new(point.x, band.y(0.0)), [inward; 2]) };
        scene.label_beside(text, anchor, &sides, 4.0, band.area);
    }
}
