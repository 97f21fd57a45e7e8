//! Compares the cant of the shape representation with the cant layout: in extent, at the joints, and between them.

use super::cant_scale::{NOISE, SMALLEST};
use crate::check::message::{Message, Terms, Text};
use crate::check::{Check, Rule, Run, Severity};
use crate::model::{Alignment, Cant, CantCurve, Form, Id, Layer, Rails, Segment, Span};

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

/// Metres. Ends and joints that lie this near to each other count as the same.
const EXTENT_LIMIT: f64 = 0.01;

fn run(check: &mut Check) {
    for (alignment, layout) in check.cants() {
        let Some(geometry) = &alignment.geometry.cant else { continue };
        check.applies_to(&geometry.chain);
        // A layout in the wrong unit is cant-scale's finding, and no geometry could match it.
        let curves = layout.chain.segments.iter().filter_map(|segment| segment.curve);
        let highest = curves.map(|curve| curve.first.applied().abs()).fold(0.0, f64::max);
        if highest > 1.0 || (NOISE..SMALLEST).contains(&highest) {
            check.abstains();
            continue;
        }
        compare_extents(check, alignment, layout, geometry);
        // Each rail is rounded by half a step, and so is the distance at which a ramp is compared.
        let rounding = 1.1 * check.network.cant_rounding(alignment, layout).step;
        check.allowing(rounding, |check| check.as_one(|check| compare_rails(check, alignment, layout, geometry)));
    }
}

fn compare_extents(check: &mut Check, alignment: &Alignment, layout: &Cant, geometry: &Cant) {
    let Some((expected, found)) = layout.chain.extent().zip(geometry.chain.extent()) else { return };
    if !layout.chain.is_whole() || !geometry.chain.is_whole() {
        return;
    }
    let limit = EXTENT_LIMIT.max(check.tolerance);
    let ends = [
        MisplacedEnd { alignment: alignment.id, end: End::Start, found: found.from, expected: expected.from },
        MisplacedEnd { alignment: alignment.id, end: End::Finish, found: found.to, expected: expected.to },
    ];
    for end in ends {
        let span = Span::between(end.found, end.expected);
        if span.length() > limit {
            check.report(geometry.chain.id, end).at_each(Layer::Cant, [span]).measured(span.length(), limit);
        }
    }
}

fn compare_rails(check: &mut Check, alignment: &Alignment, layout: &Cant, geometry: &Cant) {
    let tolerance = check.tolerance;
    let mut misses = misses_at_joints(layout, geometry, tolerance);
    let mut place = Place::AtJoint;
    // A wrong placement spoils the ramps on both sides of it, which needs no findings of its own.
    if misses.is_empty() {
        misses = misses_between_joints(layout, geometry, tolerance);
        place = Place::BetweenJoints;
    }
    for miss in misses {
        let finding = check.report(miss.segment, RailsOff { alignment: alignment.id, miss, place });
        finding.at(Layer::Cant, miss.distance, miss.distance).measured(miss.size, tolerance);
    }
}

/// Compares the start of each segment that has a length, and the end of a last ramp.
fn misses_at_joints(layout: &Cant, geometry: &Cant, tolerance: f64) -> Vec<Miss> {
    let at_start = |segment: &Segment<CantCurve>| Miss::at(layout, segment.id, segment.start, segment.curve?.first);
    let starts = geometry.chain.within(f64::MIN, f64::MAX).filter_map(at_start);
    starts.chain(miss_at_end(layout, geometry)).filter(|miss| miss.size > tolerance).collect()
}

/// A last ramp ends on the placement of the closing segment. A constant cant stays as it is, whatever closes it.
fn miss_at_end(layout: &Cant, geometry: &Cant) -> Option<Miss> {
    let segments = &geometry.chain.segments;
    let index = segments.iter().rposition(|segment| segment.length > 0.0)?;
    let ramp = Some(&segments[index]).filter(|last| last.form != Form::ConstantCant)?;
    let closing = segments.get(index + 1).unwrap_or(ramp);
    Miss::at(layout, closing.id, ramp.end(), ramp.curve?.last)
}

/// The worst miss along each segment. There is one if a ramp has another shape than the layout's, or is missing.
fn misses_between_joints(layout: &Cant, geometry: &Cant, tolerance: f64) -> Vec<Miss> {
    const SHARES: [f64; 9] = [0.01, 0.125, 0.25, 0.375, 0.5, 0.625, 0.75, 0.875, 0.99];
    let mut worst_misses = Vec::new();
    for segment in geometry.chain.within(f64::MIN, f64::MAX) {
        // A ramp of the geometry ends on the next placement, so it spreads a jump of the layout over its length.
        if segment.form != Form::ConstantCant && jumps_at(layout, segment.end(), tolerance) {
            continue;
        }
        let distances = layout.chain.within(segment.start, segment.end()).filter_map(|part| {
            let from = part.start.max(segment.start);
            let length = part.end().min(segment.end()) - from;
            (length > 10.0 * EXTENT_LIMIT).then(|| SHARES.map(|share| from + share * length))
        });
        let miss_at = |distance: f64| Miss::at(layout, segment.id, distance, segment.rails(distance)?);
        let worst = distances.flatten().filter_map(miss_at).max_by(|a, b| a.size.total_cmp(&b.size));
        worst_misses.extend(worst.filter(|miss| miss.size > tolerance));
    }
    worst_misses
}

fn jumps_at(layout: &Cant, distance: f64, tolerance: f64) -> bool {
    let rails = |nudge: f64| layout.chain.segment_at(distance + nudge)?.rails(distance);
    let closing = layout.chain.segments.last().filter(|segment| segment.length == 0.0);
    let after = rails(EXTENT_LIMIT).or_else(|| Some(closing?.curve?.first));
    rails(-EXTENT_LIMIT).zip(after).is_some_and(|(before, after)| after.distance(before) > tolerance)
}

/// How the rails of a segment of the geometry differ from those of the layout at one distance.
#[derive(Clone, Copy)]
struct Miss {
    segment: Id,
    distance: f64,
    /// The larger of the differences in applied cant and in mean height.
    size: f64,
    is_in_tilt: bool,
    /// The applied cant if the difference is in tilt, and otherwise the mean height of the rails.
    found: f64,
    expected: f64,
}

impl Miss {
    /// At a joint of the layout, the nearer of its two sides counts.
    fn at(layout: &Cant, segment: Id, distance: f64, rails: Rails) -> Option<Self> {
        let applied = rails.applied();
        // Some exporters measure the rail head distance level, which turns the angle's sine into its tangent.
        let levelled = applied / (1.0 - (applied / layout.width()).powi(2)).max(1e-12).sqrt();
        let against = |stated: Rails| {
            let in_tilt = (applied - stated.applied()).abs().min((levelled - stated.applied()).abs());
            let in_height = (rails.mean() - stated.mean()).abs();
            if in_tilt >= in_height {
                Self { segment, distance, size: in_tilt, is_in_tilt: true, found: applied, expected: stated.applied() }
            } else {
                Self {
                    segment,
                    distance,
                    size: in_height,
                    is_in_tilt: false,
                    found: rails.mean(),
                    expected: stated.mean(),
                }
            }
        };
        let sides = [0.01, -0.01].into_iter().filter_map(|nudge| layout.chain.segment_at(distance + nudge));
        let misses = sides.filter(|side| !side.is_doubtful).filter_map(|side| side.rails(distance)).map(against);
        misses.min_by(|a, b| a.size.total_cmp(&b.size))
    }
}

enum End {
    Start,
    Finish,
}

/// The distances of one end of the geometry and of the layout.
struct MisplacedEnd {
    alignment: Id,
    end: End,
    found: f64,
    expected: f64,
}

impl Message for MisplacedEnd {
    fn write(&self, terms: &Terms) -> Text {
        let verb = match self.end {
            End::Start => "starts",
            End::Finish => "ends",
        };
        let amount = terms.format.fine((self.found - self.expected).abs());
        let side = if self.found > self.expected { "after" } else { "before" };
        let station = terms.station(self.alignment, self.found);
        Text::new(
            format!("The cant geometry {verb} {amount} {side} its layout does, at {station}."),
            "Generate it from the layout again.",
        )
    }
}

#[derive(Clone, Copy)]
enum Place {
    AtJoint,
    BetweenJoints,
}

struct RailsOff {
    alignment: Id,
    miss: Miss,
    place: Place,
}

impl Message for RailsOff {
    fn write(&self, terms: &Terms) -> Text {
        let miss = self.miss;
        let found = format!(
            "At {} the curve segment #{} {} {}, but the cant layout has {}.",
            terms.station(self.alignment, miss.distance),
            miss.segment,
            if miss.is_in_tilt { "tilts for a cant of" } else { "has the rails' mean height at" },
            terms.format.fine(miss.found),
            terms.format.fine(miss.expected),
        );
        let advice = match self.place {
            Place::AtJoint if !miss.is_in_tilt => "Correct the Location of its placement.",
            Place::AtJoint if miss.found * miss.expected < 0.0 => "Its Axis leans the wrong way.",
            Place::AtJoint => "Correct the Axis of its placement.",
            Place::BetweenJoints => {
                "The two agree at the joints, but have different shapes between them. Check the segment's \
                 ParentCurve against the type of the layout's segment."
            }
        };
        Text::new(found, advice).titled(format!("The cant geometry is {} off its layout", terms.format.fine(miss.size)))
    }
}
