use super::cant_scale::{NOISE, SMALLEST};
use crate::check::{Check, Rule, Run, Severity};
use crate::model::{Alignment, Cant, CantCurve, Form, Layer, Segment};

pub static RULE: Rule = Rule {
    name: "cant-geometry-mismatch",
    severity: Severity::Warning,
    title: "The cant geometry disagrees with the layout",
    checks: "At the start of each segment of the IfcSegmentedReferenceCurve, and at its end, the placement's height and \
        tilt are those of the cant layout, within the tolerance. The curve covers the layout to within 1 cm.",
    why: "Rails and sleepers that are placed along the curve follow the geometry, not the layout.",
    mend: "Place each curve segment at the mean height of the two rails, and lean its Axis by the cant angle, \
        towards the lower rail.",
    run: Run::Line(run),
};

/// Metres.
const EXTENT_LIMIT: f64 = 0.01;

/// The rails at the start of each segment that has a length, and at the end of a last ramp. A constant cant keeps its
/// own to the end, whatever closes it.
fn stated_rails(geometry: &Cant) -> impl Iterator<Item = (&Segment<CantCurve>, f64, [f64; 2])> {
    let chain = &geometry.chain;
    let starts = chain.within(f64::MIN, f64::MAX).filter_map(|own| Some((own, own.start, own.curve?.first)));
    let last = chain
        .segments
        .iter()
        .rposition(|own| own.length > 0.0)
        .filter(|&index| chain.segments[index].form != Form::ConstantCant);
    let end = last.and_then(|index| {
        let ramp = &chain.segments[index];
        Some((chain.segments.get(index + 1).unwrap_or(ramp), ramp.end(), ramp.curve?.last))
    });
    starts.chain(end)
}

fn compare_extents(check: &mut Check, alignment: &Alignment, layout: &Cant, geometry: &Cant) {
    let (Some(due), Some(found)) = (layout.chain.extent(), geometry.chain.extent()) else { return };
    let limit = EXTENT_LIMIT.max(check.tolerance);
    for (verb, found, due) in [("starts", found.0, due.0), ("ends", found.1, due.1)] {
        if (found - due).abs() > limit && layout.chain.is_whole() && geometry.chain.is_whole() {
            let (amount, side) = (check.format.fine((found - due).abs()), if found > due { "after" } else { "before" });
            let message = format!(
                "The cant geometry {verb} {amount} {side} its layout does, at {}. Generate it from the layout again.",
                check.station(alignment, found)
            );
            check
                .report(geometry.chain.id, message)
                .at(Layer::Cant, found.min(due), found.max(due))
                .measured((found - due).abs(), limit);
        }
    }
}

fn run(check: &mut Check) {
    for (alignment, layout) in check.cants() {
        let Some(geometry) = &alignment.geometry.cant else { continue };
        check.applies_to(&geometry.chain);
        let (format, tolerance, width) = (check.format, check.tolerance, layout.width());
        // A layout in the wrong unit is cant-scale's finding, and no geometry could match it.
        let curves = layout.chain.segments.iter().filter_map(|own| own.curve);
        let most = curves.map(|own| (own.first[1] - own.first[0]).abs()).fold(0.0, f64::max);
        if most > 1.0 || (NOISE..SMALLEST).contains(&most) {
            check.abstains();
            continue;
        }
        compare_extents(check, alignment, layout, geometry);
        check.as_one(|check| {
            for (segment, distance, [left, right]) in stated_rails(geometry) {
                let (mean, applied) = ((left + right) / 2.0, right - left);
                // Some exporters take the rail head distance level, which makes the angle's tangent of its sine.
                let levelled = applied / (1.0 - (applied / width).powi(2)).max(1e-12).sqrt();
                let misses = |[left, right]: [f64; 2]| {
                    let tilt = (applied - (right - left)).abs().min((levelled - (right - left)).abs());
                    (tilt.max((mean - (left + right) / 2.0).abs()), tilt, [left, right])
                };
                let sides =
                    [0.01, -0.01].map(|nudge| layout.chain.segment_at(distance + nudge).filter(|own| !own.is_doubtful));
                let candidates = sides.into_iter().filter_map(|own| own?.rails(distance)).map(misses);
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
                    check.station(alignment, distance),
                    segment.id,
                    format.fine(found),
                    format.fine(wanted),
                );
                let finding =
                    check.report(segment.id, message).at(Layer::Cant, distance, distance).measured(miss, tolerance);
                finding.titled(format!("The cant geometry is {} off its layout", format.fine(miss)));
            }
        });
    }
}
