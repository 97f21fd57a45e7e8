//! Compares the cant geometry of an IFC file with its cant layout (the design parameters): in extent, at the joints
//! between segments, and between the joints.
//!
//! A ramp is a segment along which the cant changes. A miss is a difference between the two descriptions at one
//! distance.

use super::cant_scale::{NOISE, SMALLEST};
use crate::check::message::{Message, Terms, Text};
use crate::check::{Check, Rule, Run, Severity};
use crate::format::capitalised;
use crate::model::{Alignment, Cant, CantCurve, Form, Id, Layer, Rails, Segment, Span};

pub static RULE: Rule = Rule {
    name: "cant-geometry-mismatch",
    severity: Severity::Warning,
    title: "Cant geometry differs from the design parameters",
    checks: "Along each segment of the IfcSegmentedReferenceCurve, the height and the cant agree with the design \
        parameters within the tolerance. The curve starts and ends within 1 cm of the same stations.",
    why: "Rails and sleepers that are placed along the curve follow the geometry, not the design parameters.",
    mend: "Place each curve segment at the mean height of the two rails, and tilt its Axis by the cant angle towards \
        the lower rail.",
    run: Run::Line(run),
};

/// Metres. Ends and joints that lie this near to each other count as the same.
const EXTENT_LIMIT: f64 = 0.01;
/// Metres. A larger cant can only be in the wrong unit.
const LARGEST_CANT: f64 = 1.0;

fn run(check: &mut Check) {
    for (alignment, layout) in check.cants() {
        let Some(geometry) = &alignment.geometry.cant else { continue };
        check.applies_to(&geometry.chain);
        // A layout in the wrong unit is cant-scale's finding, and no geometry could match it.
        let curves = layout.chain.segments.iter().filter_map(|segment| segment.curve);
        let highest = curves.map(|curve| curve.first.applied().abs()).fold(0.0, f64::max);
        if highest > LARGEST_CANT || (NOISE..SMALLEST).contains(&highest) {
            check.cannot_check();
            continue;
        }
        compare_extents(check, alignment, layout, geometry);
        // Each rail is rounded by half a step, and so is the distance at which a ramp is compared.
        let rounding = 1.1 * check.network.cant_rounding(alignment, layout).step;
        check.allowing(rounding, |check| {
            check.merge_findings(|check| compare_rails(check, alignment, layout, geometry))
        });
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
        let finding = check.report(miss.segment, RailMismatch { alignment: alignment.id, miss, place });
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
        let sides =
            [EXTENT_LIMIT, -EXTENT_LIMIT].into_iter().filter_map(|nudge| layout.chain.segment_at(distance + nudge));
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
    fn variant(&self) -> &'static str {
        "distance"
    }

    fn write(&self, terms: &Terms) -> Text {
        let cant = terms.words.cant;
        let verb = match self.end {
            End::Start => "starts",
            End::Finish => "ends",
        };
        let amount = terms.format.fine((self.found - self.expected).abs());
        let side = if self.found > self.expected { "after" } else { "before" };
        let station = terms.station(self.alignment, self.found);
        let expected = terms.station(self.alignment, self.expected);
        Text::new(
            format!("The {cant} geometry {verb} at {station}, but the design parameters give {expected}."),
            "Rebuild the geometry from the design parameters.",
        )
        .titled(format!("{} geometry {verb} {amount} {side} the design parameters", capitalised(cant)))
    }
}

#[derive(Clone, Copy)]
enum Place {
    AtJoint,
    BetweenJoints,
}

struct RailMismatch {
    alignment: Id,
    miss: Miss,
    place: Place,
}

impl Message for RailMismatch {
    fn write(&self, terms: &Terms) -> Text {
        let miss = self.miss;
        let cant = terms.words.cant;
        let quantity = if miss.is_in_tilt { cant.to_owned() } else { format!("mean rail {}", terms.words.height) };
        let found = format!(
            "At {}, curve segment #{} has a {quantity} of {}, but the design parameters give {}.",
            terms.station(self.alignment, miss.distance),
            miss.segment,
            terms.format.cant(miss.found),
            terms.format.cant(miss.expected),
        );
        let advice = match self.place {
            Place::AtJoint if !miss.is_in_tilt => {
                "Correct the position of the segment (the Location of its placement)."
            }
            Place::AtJoint if miss.found * miss.expected < 0.0 => {
                "Tilt the segment to the other side (the Axis of its placement)."
            }
            Place::AtJoint => "Correct the tilt of the segment (the Axis of its placement).",
            Place::BetweenJoints => {
                "The values agree at both ends of the segment, so check that its shape (ParentCurve) matches the type \
                 of ramp in the design parameters."
            }
        };
        let amount = terms.format.cant(miss.size);
        let title = format!("{} geometry differs from the design parameters by {amount}", capitalised(cant));
        Text::new(found, advice).titled(title)
    }
}
