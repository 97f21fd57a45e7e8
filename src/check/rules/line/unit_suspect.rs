//! Reports units that do not fit the numbers: those that the reader met, and millimetres that are declared as metres.

use crate::check::message::{Message, Terms, Text};
use crate::check::{Check, Rule, Run, Severity};
use crate::format::trimmed;
use crate::model::{Alignment, Form, Id, Topic};

/// The kind of the finding on a file whose lengths are all a thousand times too large.
pub const MILLIMETRES: &str = "Millimetres are declared as metres";

pub static RULE: Rule = Rule {
    name: "unit-suspect",
    severity: Severity::Error,
    title: "Declared unit does not match the values",
    checks: "The directions of the segments are consistent in the declared angle unit, the size of each unit agrees \
        with its name, and the alignment has a plausible size. A missing length unit is a warning.",
    why: "Chainage uses the unit that makes the values consistent. A program that uses the declared unit calculates a \
        different alignment, or scales it.",
    mend: "Declare the unit that the values are in, or convert the values. A conversion factor is the size of the unit \
        in metres or radians, such as 0.3048 for a foot.",
    run: Run::Line(run),
};

/// A rail head distance above this can only be in millimetres.
const NARROWEST_TRACK_IN_MILLIMETRES: f64 = 300.0;
/// A shorter alignment would be less than 2 m long in millimetres.
const SHORTEST_IN_MILLIMETRES: f64 = 2e3;
/// Metres. A shorter alignment is never taken to be too long for metres.
const SHORTEST_SUSPECT: f64 = 2e4;
/// Metres. No real alignment has curves that are longer than this on average, while even its shortest curve is longer
/// than `LONGEST_SHORT_CURVE`.
const LONGEST_MEAN_CURVE: f64 = 1e4;
const LONGEST_SHORT_CURVE: f64 = 500.0;
/// Metres. Segments that are longer on average confirm that a very wide track is in millimetres.
const LONGEST_MEAN_SEGMENT: f64 = 5e3;

fn run(check: &mut Check) {
    let network = check.network;
    if !network.alignments.is_empty() {
        check.applies();
    }
    check.report_problems(Topic::Unit);
    let mut lines = network.alignments.iter().filter(|alignment| alignment.length() > 0.0).peekable();
    if network.length_unit.metres == 1.0
        && lines.peek().is_some()
        && lines.all(could_be_millimetres)
        && let Some(alignment) = network.alignments.iter().find(|alignment| cannot_be_metres(alignment))
    {
        let message = TooLongForMetres { alignment: alignment.id, length: alignment.length() };
        check.report(None, message).systematic(MILLIMETRES).measured(1.0, 0.001);
    }
}

fn could_be_millimetres(alignment: &Alignment) -> bool {
    let rail_head_distance = alignment.layout.cant.as_ref().and_then(|cant| cant.rail_head_distance);
    alignment.length() > SHORTEST_IN_MILLIMETRES
        && rail_head_distance.is_none_or(|width| width > NARROWEST_TRACK_IN_MILLIMETRES)
}

/// Whether its track is hundreds of metres wide, or its curves are longer than any that is built.
fn cannot_be_metres(alignment: &Alignment) -> bool {
    let Some(plan) = alignment.preferred.plan.as_ref().filter(|plan| plan.length() > SHORTEST_SUSPECT) else {
        return false;
    };
    let curves = plan.segments.iter().filter(|segment| segment.length > 0.0 && segment.form != Form::Line);
    let curve_lengths: Vec<f64> = curves.map(|segment| segment.length).collect();
    let has_long_curves = !curve_lengths.is_empty()
        && curve_lengths.iter().sum::<f64>() > LONGEST_MEAN_CURVE * curve_lengths.len() as f64
        && curve_lengths.iter().all(|length| *length > LONGEST_SHORT_CURVE);
    let is_wide = alignment.layout.cant.as_ref().is_some_and(|cant| cant.width() > NARROWEST_TRACK_IN_MILLIMETRES);
    let has_long_segments = plan.length() > LONGEST_MEAN_SEGMENT * plan.order.len() as f64;
    has_long_curves || is_wide && has_long_segments
}

struct TooLongForMetres {
    alignment: Id,
    length: f64,
}

impl Message for TooLongForMetres {
    fn write(&self, terms: &Terms) -> Text {
        let subject = terms.subject(self.alignment);
        let kilometres = trimmed(self.length / 1000.0, 0);
        // The advice comes from the diagnosis, which always follows this finding.
        Text::new(format!("{subject} is {kilometres} km long in the declared unit, the metre."), "")
    }
}
