//! Finds profiles and cants that do not start and end with their plan.

use crate::check::message::{Message, Terms, Text};
use crate::check::phrases::add_or_subtract;
use crate::check::{Check, Rule, Run, Severity};
use crate::format::capitalised;
use crate::model::{Alignment, Chain, Form, Id, Layer, Span};

pub static RULE: Rule = Rule {
    name: "layout-extent",
    severity: Severity::Warning,
    title: "Profile or cant does not match the extent of the plan",
    checks: "The profile and the cant start and end within 1 cm of the ends of the plan, or within the tolerance if \
        that is larger. A shift of the whole profile or cant is an error. A part that extends beyond the plan affects \
        only IFC conformance.",
    why: "Where the plan has no profile, it has no heights, and a profile beyond the plan has no coordinates. If \
        stations are written in place of distances, every height is shifted.",
    mend: "Extend or trim the profile or cant. In IFC, StartDistAlong is the distance from the start of the alignment, \
        not a station.",
    run: Run::Line(run),
};

/// Metres. Ends that are this close together count as the same.
const LIMIT: f64 = 0.01;

/// The titles of the two harmless cases. Each is one issue for the profiles and cants of the whole file.
struct HarmlessTitles {
    too_long: &'static str,
    too_short: &'static str,
}

const METRIC_TITLES: HarmlessTitles = HarmlessTitles {
    too_long: "Profile or cant extends beyond the plan",
    too_short: "Profile or cant is shorter than the plan",
};
const AMERICAN_TITLES: HarmlessTitles = HarmlessTitles {
    too_long: "Profile or superelevation extends beyond the plan",
    too_short: "Profile or superelevation is shorter than the plan",
};

fn run(check: &mut Check) {
    for (alignment, profile) in check.profiles() {
        compare(check, alignment, Layer::Profile, profile);
    }
    for (alignment, cant) in check.cants() {
        compare(check, alignment, Layer::Cant, &cant.chain);
    }
}

/// The distances that a profile or cant covers.
struct Extent {
    layer: Layer,
    span: Span,
    plan_length: f64,
    /// The segments at its ends. None if that end is not to be judged.
    first_segment: Option<Id>,
    last_segment: Option<Id>,
}

fn compare<C>(check: &mut Check, alignment: &Alignment, layer: Layer, chain: &Chain<C>) {
    let plan = alignment.preferred.plan.as_deref().filter(|plan| plan.length() > 0.0 && plan.is_measurable());
    // Only the first and the last count: a segment between them that is out of place has a finding of its own.
    let mut segments = chain.segments.iter().filter(|segment| segment.length > 0.0 || segment.curve.is_none());
    let (Some(plan), Some(first)) = (plan, segments.next()) else { return check.cannot_check() };
    let last = segments.next_back().unwrap_or(first);
    if first.curve.is_none() || last.curve.is_none() {
        check.cannot_check();
    }
    // A wrong length in the plan opens a gap of that size, and is reported there.
    let miss = (last.end() - plan.length()).abs();
    let is_error_of_plan = miss > LIMIT && plan.has_gap_of(miss);
    let extent = Extent {
        layer,
        span: Span::new(first.start, last.end()),
        plan_length: plan.length(),
        first_segment: first.curve.is_some().then_some(first.id),
        last_segment: (last.curve.is_some() && !is_error_of_plan).then_some(last.id),
    };
    let rounding = check.network.plan_rounding(plan);
    check.allowing(rounding.drift + rounding.step, |check| judge(check, alignment, &extent));
}

fn judge(check: &mut Check, alignment: &Alignment, extent: &Extent) {
    check.applies();
    let Extent { layer, span, plan_length, .. } = *extent;
    let shift = whole_shift(alignment, span, check.tolerance);
    let shares_no_distance = span.to.min(plan_length) <= span.from.max(0.0);
    if let Some(segment) = extent.first_segment
        && (shift.is_some() || shares_no_distance)
    {
        let limit = LIMIT.max(check.tolerance);
        let finding = check.report(segment, ShiftedLayer { layer, span, plan_length, shift });
        finding.at_each(layer, [span]).measured(span.from.abs(), limit);
        finding.severity = Severity::Error;
        return;
    }
    judge_end(check, alignment, extent, End::Start);
    judge_end(check, alignment, extent, End::Finish);
}

fn judge_end(check: &mut Check, alignment: &Alignment, extent: &Extent, end: End) {
    let (segment, found, expected) = match end {
        End::Start => (extent.first_segment, extent.span.from, 0.0),
        End::Finish => (extent.last_segment, extent.span.to, extent.plan_length),
    };
    let layer = extent.layer;
    let limit = LIMIT.max(check.tolerance);
    let Some(segment) = segment.filter(|_| (found - expected).abs() > limit) else { return };
    let span = Span::between(found, expected);
    let is_needed = is_needed(alignment, layer, span);
    let message =
        MisplacedEnd { alignment: alignment.id, layer, end, span, is_late: found > expected, limit, is_needed };
    let stops_short = message.stops_short();
    let titles = if check.network.format().is_imperial() { AMERICAN_TITLES } else { METRIC_TITLES };
    let finding = check.report(segment, message).at_each(layer, [span]).measured(span.length(), limit);
    if !stops_short {
        finding.of_file_only(titles.too_long);
    } else if !is_needed {
        finding.of_file_only(titles.too_short).with_headline();
    }
}

/// Whether a missing stretch matters. A straight needs no cant, and a few centimetres are not set out.
fn is_needed(alignment: &Alignment, layer: Layer, span: Span) -> bool {
    let mut elements = alignment.preferred.plan.iter().flat_map(|plan| plan.within(span.from + LIMIT, span.to - LIMIT));
    span.length() > 10.0 * LIMIT && (layer == Layer::Profile || elements.any(|element| element.form != Form::Line))
}

/// All distances of a profile or cant are too large by the same amount.
#[derive(Clone, Copy)]
pub struct WholeShift {
    /// It is negative if they are too small.
    pub excess: f64,
    /// The excess is the start station, so the distances are really stations.
    is_start_station: bool,
}

/// Whether a profile or cant that covers `span` is shifted as a whole against its plan.
pub fn whole_shift(alignment: &Alignment, span: Span, tolerance: f64) -> Option<WholeShift> {
    let limit = LIMIT.max(tolerance);
    let length = alignment.length();
    let miss_at_end = span.to - length;
    if span.from.abs() <= limit || miss_at_end.abs() <= limit || length == 0.0 {
        return None;
    }
    let start_station = alignment.stationing.station(0.0);
    let end_station = alignment.stationing.station(length);
    let overlap_less = |excess: f64| (span.to - excess).min(length) - (span.from - excess).max(0.0);
    let ends_are_stations =
        (span.from - start_station).abs() <= limit && (span.to - end_station).abs() < miss_at_end.abs();
    let overlaps_only_as_stations = overlap_less(0.0) <= 0.0 && overlap_less(start_station) > 0.0;
    if ends_are_stations || overlaps_only_as_stations {
        return Some(WholeShift { excess: start_station, is_start_station: true });
    }
    ((span.from - miss_at_end).abs() <= limit).then_some(WholeShift { excess: span.from, is_start_station: false })
}

impl WholeShift {
    pub fn advice(self, terms: &Terms) -> String {
        let change = add_or_subtract(-self.excess, terms.format);
        let values = terms.by_format("the start distance of each segment (StartDistAlong)", "each of its stations");
        let reason = if self.is_start_station {
            terms.by_format(
                "The values are stations, but must be distances from the start of the alignment.",
                "They include the start station twice.",
            )
        } else {
            "All of them are shifted by the same amount."
        };
        format!("{change} {values}. {reason}")
    }
}

struct ShiftedLayer {
    layer: Layer,
    span: Span,
    plan_length: f64,
    /// None if it is only known that the two share no distance.
    shift: Option<WholeShift>,
}

impl Message for ShiftedLayer {
    fn write(&self, terms: &Terms) -> Text {
        let name = terms.words.layer(self.layer);
        let found = format!(
            "The {name} runs from distance {} to {}, but the plan runs from 0 to {}.",
            terms.format.number(self.span.from),
            terms.format.length(self.span.to),
            terms.format.length(self.plan_length)
        );
        let advice = match self.shift {
            Some(shift) => shift.advice(terms),
            None => String::from(terms.by_format(
                "Check that the start distances (StartDistAlong) are measured from the start of the alignment, and are \
                 not stations.",
                "Check that its stations are the start station (staStart) plus the distance along the alignment.",
            )),
        };
        Text::new(found, advice).titled(format!("{} does not line up with the plan", capitalised(name)))
    }
}

#[derive(Clone, Copy, PartialEq)]
enum End {
    Start,
    Finish,
}

struct MisplacedEnd {
    alignment: Id,
    layer: Layer,
    end: End,
    /// Between this end and that of the plan.
    span: Span,
    /// It lies at a greater distance than that of the plan.
    is_late: bool,
    limit: f64,
    /// The design depends on `span`, should the layout leave it out.
    is_needed: bool,
}

impl MisplacedEnd {
    fn stops_short(&self) -> bool {
        match self.end {
            End::Start => self.is_late,
            End::Finish => !self.is_late,
        }
    }
}

impl Message for MisplacedEnd {
    fn write(&self, terms: &Terms) -> Text {
        let name = terms.words.layer(self.layer);
        let verb = if self.end == End::Start { "starts" } else { "ends" };
        let amount = terms.format.fine(self.span.length());
        let side = if self.is_late { "after" } else { "before" };
        let limit = terms.format.fine(self.limit);
        let end = if self.end == End::Start { "start" } else { "end" };
        let found = format!("The {name} {verb} {amount} {side} the {end} of the plan; the tolerance is {limit}.");
        let stretch = terms.stretch(self.alignment, self.span);
        if self.stops_short() {
            let title = if self.is_needed {
                format!("Missing {name} for a length of {amount}")
            } else {
                format!("{} {verb} {amount} {side} the plan", capitalised(name))
            };
            Text::new(found, format!("Add the missing {name} {stretch}, unless it is left out on purpose."))
                .titled(title)
        } else {
            Text::new(found, format!("Remove the {name} {stretch}, or extend the plan."))
        }
    }
}
