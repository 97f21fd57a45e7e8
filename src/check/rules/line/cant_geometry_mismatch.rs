use super::cant_scale::{NOISE, SMALLEST};
use crate::check::{Check, Rule, Run, Severity};
use crate::model::{Alignment, Cant, CantCurve, Form, Layer, Rails, Segment};

pub static RULE: Rule = Rule {
    name: "cant-geometry-mismatch",
    severity: Severity::Warning,
    title: "The cant geometry disagrees with the layout",
    checks: "Along each segment of the IfcSegmentedReferenceCurve, the height and the tilt are those of the cant layout, \
             within the tolerance. The curve covers the layout to within 1 cm.",
    why: "Rails and sleepers that are placed along the curve follow the geometry, not the layout.",
    mend: "Place each curve segment at the mean height of the two rails, and lean its Axis by the cant angle, \
        towards the lower rail.",
    run: Run::Line(run),
};

/// Metres.
const EXTENT_LIMIT: f64 = 0.01;

/// The rails at the start of each segment that has a length, and at the end of a last ramp. A constant cant keeps its
/// own to the end, whatever closes it.
fn stated_rails(geometry: &Cant) -> impl Iterator<Item = (&Segment<CantCurve>, f64, Rails)> {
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
    for (verb, found, due) in [("starts", found.from, due.from), ("ends", found.to, due.to)] {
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
        // A layout in the wrong unit is cant-scale's finding, and no geometry could match it.
        let curves = layout.chain.segments.iter().filter_map(|own| own.curve);
        let most = curves.map(|own| (own.first.right - own.first.left).abs()).fold(0.0, f64::max);
        if most > 1.0 || (NOISE..SMALLEST).contains(&most) {
            check.abstains();
            continue;
        }
        compare_extents(check, alignment, layout, geometry);
        // Each rail is rounded by half a step, and so is the distance at which a ramp is compared.
        let rounding = 1.1 * check.network.cant_rounding(alignment, layout).step;
        check.allowing(rounding, |check| check.as_one(|check| compare_rails(check, alignment, layout, geometry)));
    }
}

fn compare_rails(check: &mut Check, alignment: &Alignment, layout: &Cant, geometry: &Cant) {
    let is_right_at_joints = compare_joints(check, alignment, layout, geometry);
    // A wrong placement spoils the ramps on both sides of it, which needs no findings of its own.
    if is_right_at_joints {
        compare_shapes(check, alignment, layout, geometry);
    }
}

/// How the rails of the geometry differ from those of the layout at one distance.
struct Miss {
    /// The larger of the differences in applied cant and in mean height.
    size: f64,
    is_in_tilt: bool,
    /// The applied cant if the difference is in tilt, and otherwise the mean height of the rails.
    found: f64,
    expected: f64,
}

impl Miss {
    /// At a joint of the layout, the nearer of its two sides counts.
    fn at(layout: &Cant, distance: f64, Rails { left, right }: Rails) -> Option<Self> {
        let mean = left.midpoint(right);
        let applied = right - left;
        // Some exporters measure the rail head distance level, which turns the angle's sine into its tangent.
        let levelled = applied / (1.0 - (applied / layout.width()).powi(2)).max(1e-12).sqrt();
        let against = |Rails { left: expected_left, right: expected_right }: Rails| {
            let expected_cant = expected_right - expected_left;
            let expected_mean = expected_left.midpoint(expected_right);
            let in_tilt = (applied - expected_cant).abs().min((levelled - expected_cant).abs());
            let in_height = (mean - expected_mean).abs();
            if in_tilt >= in_height {
                Self { size: in_tilt, is_in_tilt: true, found: applied, expected: expected_cant }
            } else {
                Self { size: in_height, is_in_tilt: false, found: mean, expected: expected_mean }
            }
        };
        let sides = [0.01, -0.01].into_iter().filter_map(|nudge| layout.chain.segment_at(distance + nudge));
        let misses = sides.filter(|side| !side.is_doubtful).filter_map(|side| side.rails(distance)).map(against);
        misses.min_by(|a, b| a.size.total_cmp(&b.size))
    }
}

/// Returns whether all joints are right.
fn compare_joints(check: &mut Check, alignment: &Alignment, layout: &Cant, geometry: &Cant) -> bool {
    let mut are_all_right = true;
    for (segment, distance, rails) in stated_rails(geometry) {
        let Some(miss) = Miss::at(layout, distance, rails).filter(|miss| miss.size > check.tolerance) else { continue };
        let advice = match miss.is_in_tilt {
            true if miss.found * miss.expected < 0.0 => "Its Axis leans the wrong way.",
            true => "Correct the Axis of its placement.",
            false => "Correct the Location of its placement.",
        };
        report(check, alignment, segment, distance, &miss, advice);
        are_all_right = false;
    }
    are_all_right
}

/// Compares the two between the joints, where they differ if a ramp has another shape or is missing.
fn compare_shapes(check: &mut Check, alignment: &Alignment, layout: &Cant, geometry: &Cant) {
    const SHARES: [f64; 9] = [0.01, 0.125, 0.25, 0.375, 0.5, 0.625, 0.75, 0.875, 0.99];
    for segment in geometry.chain.within(f64::MIN, f64::MAX) {
        // A ramp of the geometry ends on the next placement, so it spreads a jump of the layout over its length.
        if segment.form != Form::ConstantCant && jumps_at(layout, segment.end(), check.tolerance) {
            continue;
        }
        let overlaps = layout.chain.within(segment.start, segment.end()).filter_map(|part| {
            let from = part.start.max(segment.start);
            let length = part.end().min(segment.end()) - from;
            (length > 10.0 * EXTENT_LIMIT).then(|| SHARES.map(|share| from + share * length))
        });
        let misses = overlaps.flatten().filter_map(|at| Some((at, Miss::at(layout, at, segment.rails(at)?)?)));
        let worst = misses.max_by(|(_, a), (_, b)| a.size.total_cmp(&b.size));
        if let Some((distance, miss)) = worst.filter(|(_, miss)| miss.size > check.tolerance) {
            let advice = "The two agree at the joints, but have different shapes between them. Check the segment's \
                          ParentCurve against the type of the layout's segment.";
            report(check, alignment, segment, distance, &miss, advice);
        }
    }
}

fn jumps_at(layout: &Cant, distance: f64, tolerance: f64) -> bool {
    let rails = |nudge: f64| layout.chain.segment_at(distance + nudge)?.rails(distance);
    let closing = layout.chain.segments.last().filter(|segment| segment.length == 0.0);
    let after = rails(EXTENT_LIMIT).or_else(|| Some(closing?.curve?.first));
    rails(-EXTENT_LIMIT).zip(after).is_some_and(|(before, after)| after.distance(before) > tolerance)
}

fn report(
    check: &mut Check,
    alignment: &Alignment,
    segment: &Segment<CantCurve>,
    distance: f64,
    miss: &Miss,
    advice: &str,
) {
    let (format, tolerance) = (check.format, check.tolerance);
    let what = if miss.is_in_tilt { "tilts for a cant of" } else { "has the rails' mean height at" };
    let message = format!(
        "At {} the curve segment #{} {what} {}, but the cant layout has {}. {advice}",
        check.station(alignment, distance),
        segment.id,
        format.fine(miss.found),
        format.fine(miss.expected),
    );
    let finding = check.report(segment.id, message).at(Layer::Cant, distance, distance).measured(miss.size, tolerance);
    finding.titled(format!("The cant geometry is {} off its layout", format.fine(miss.size)));
}
