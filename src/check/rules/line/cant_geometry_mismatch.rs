use super::cant_scale::{NOISE, SMALLEST};
use crate::check::{Check, Rule, Run, Severity};
use crate::model::Layer;

pub static RULE: Rule = Rule {
    name: "cant-geometry-mismatch",
    severity: Severity::Warning,
    title: "The cant geometry disagrees with the layout",
    checks: "At the start of each segment of the IfcSegmentedReferenceCurve, the placement's height and tilt are \
        those of the cant layout, within the tolerance.",
    why: "Rails and sleepers that are placed along the curve follow the geometry, not the layout.",
    mend: "Place each curve segment at the mean height of the two rails, and lean its Axis by the cant angle, \
        towards the lower rail.",
    run: Run::Line(run),
};

fn run(check: &mut Check) {
    for (alignment, layout) in check.cants() {
        let Some(geometry) = &alignment.geometry.cant else { continue };
        check.applies();
        let (format, tolerance, width) = (check.format, check.tolerance, layout.width());
        // A layout in the wrong unit is cant-scale's finding, and no geometry could match it.
        let curves = layout.chain.segments.iter().filter_map(|own| own.curve);
        let most = curves.map(|own| (own.first[1] - own.first[0]).abs()).fold(0.0, f64::max);
        if most > 1.0 || (NOISE..SMALLEST).contains(&most) {
            continue;
        }
        check.as_one(|check| {
            for segment in geometry.chain.within(f64::MIN, f64::MAX) {
                let Some([left, right]) = segment.curve.map(|own| own.first) else { continue };
                let (mean, applied) = ((left + right) / 2.0, right - left);
                // Some exporters take the rail head distance level, which makes the angle's tangent of its sine.
                let levelled = applied / (1.0 - (applied / width).powi(2)).max(1e-12).sqrt();
                let misses = |[left, right]: [f64; 2]| {
                    let tilt = (applied - (right - left)).abs().min((levelled - (right - left)).abs());
                    (tilt.max((mean - (left + right) / 2.0).abs()), tilt, [left, right])
                };
                let sides = [0.01, -0.01]
                    .map(|nudge| layout.chain.segment_at(segment.start + nudge).filter(|own| !own.is_doubtful));
                let candidates = sides.into_iter().filter_map(|own| own?.rails(segment.start)).map(misses);
                let Some((miss, tilt, [left, right])) = candidates.min_by(|a, b| a.0.total_cmp(&b.0)) else { continue };
                if miss <= tolerance {
                    continue;
                }
                let (what, found, wanted, advice) = match tilt >= miss {
                    true if applied * (right - left) < 0.0 => {
                        ("tilts for a cant of", applied, right - left, "Its Axis leans the wrong way.")
                    }
                    true => ("tilts for a cant of", applied, right - left, "Correct the Axis of its placement."),
                    false => (
                        "has the rails' mean height at",
                        mean,
                        (left + right) / 2.0,
                        "Correct the Location of its placement.",
                    ),
                };
                let message = format!(
                    "At {} the curve segment #{} {what} {}, but the cant layout has {}. {advice}",
                    check.station(alignment, segment.start),
                    segment.id,
                    format.fine(found),
                    format.fine(wanted),
                );
                check
                    .report(segment.id, message)
                    .at(Layer::Cant, segment.start, segment.start)
                    .measured(miss, tolerance);
            }
        });
    }
}
