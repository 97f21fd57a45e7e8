//! Finds profiles and cants that do not start and end with their plan.

use crate::check::message::{Message, Terms, Text};
use crate::check::{Check, Rule, Run, Severity};
use crate::model::{Alignment, Chain, Form, Id, Layer, Span};

pub static RULE: Rule = Rule {
    name: "layout-extent",
    severity: Severity::Warning,
    title: "Profile or cant does not match the length of the plan",
    checks: "A profile or cant starts and ends within 1 cm of its horizontal's ends, or within the tolerance if \
        that is larger. It is an error if all of it is displaced. A part beyond the plan concerns only the file.",
    why: "Where the plan has no profile there is no height, and a profile beyond the plan has no position. A \
        station written as a distance shifts every height.",
    mend: "Extend or trim the layout. StartDistAlong counts from the start of the horizontal, whatever the start \
        station is.",
    run: Run::Line(run),
};

/// Metres.
const LIMIT: f64 = 0.01;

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
    let (Some(plan), Some(first)) = (plan, segments.next()) else { return check.abstains() };
    let last = segments.next_back().unwrap_or(first);
    if first.curve.is_none() || last.curve.is_none() {
        check.abstains();
    }
    // A wrong length in the plan opens a gap of that size, and is reported there.
    let miss = (last.end() - plan.length()).abs();
    let is_plans_fault = miss > LIMIT && plan.has_gap_of(miss);
    let extent = Extent {
        layer,
        span: Span::new(first.start, last.end()),
        plan_length: plan.length(),
        first_segment: first.curve.is_some().then_some(first.id),
        last_segment: (last.curve.is_some() && !is_plans_fault).then_some(last.id),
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
        let finding = check.report(segment, BesidePlan { layer, span, plan_length, shift });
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
    let message = MisplacedEnd { alignment: alignment.id, layer, end, span, is_late: found > expected, limit };
    let stops_short = message.stops_short();
    let finding = check.report(segment, message).at_each(layer, [span]).measured(span.length(), limit);
    if !stops_short {
        finding.of_file_only("A profile or cant runs beyond its plan");
    } else if !is_needed(alignment, layer, span) {
        finding.of_file_only("A profile or cant stops short of its plan, where nothing depends on it");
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
        let excess = terms.format.length(self.excess);
        if self.is_start_station {
            let mistake = terms.by_format("Its StartDistAlong holds stations", "It has the start station twice");
            format!("{mistake}: subtract the start station, {excess}.")
        } else {
            let attribute = terms.by_format("StartDistAlong", "station");
            format!("It is shifted as a whole: subtract {excess} from each {attribute}.")
        }
    }
}

struct BesidePlan {
    layer: Layer,
    span: Span,
    plan_length: f64,
    /// None if it is only known that the two share no distance.
    shift: Option<WholeShift>,
}

impl Message for BesidePlan {
    fn write(&self, terms: &Terms) -> Text {
        let name = self.layer.name();
        let found = format!(
            "The {name} runs from distance {} to {}, but the plan from 0 to {}.",
            terms.format.number(self.span.from),
            terms.format.length(self.span.to),
            terms.format.length(self.plan_length)
        );
        let advice = match self.shift {
            Some(shift) => shift.advice(terms),
            None => String::from(terms.by_format(
                "They share no distance: StartDistAlong may hold stations, but must count from 0.",
                "They share no distance: its stations must be staStart plus the distance.",
            )),
        };
        Text::new(found, advice).titled(format!("The {name} lies beside the plan"))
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
        let name = self.layer.name();
        let verb = if self.end == End::Start { "starts" } else { "ends" };
        let amount = terms.format.fine(self.span.length());
        let side = if self.is_late { "after" } else { "before" };
        let limit = terms.format.fine(self.limit);
        let found = format!("The {name} {verb} {amount} {side} the plan does; {limit} is allowed.");
        let stretch = terms.stretch(self.alignment, self.span);
        if self.stops_short() {
            Text::new(found, format!("There is no {name} {stretch}: extend it, unless that is intended."))
                .titled(format!("There is no {name} for {amount}"))
        } else {
            Text::new(found, format!("Its part {stretch} has no position: trim it, or extend the plan."))
        }
    }
}
