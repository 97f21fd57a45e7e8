//! Finds joints of a cant layout at which a rail jumps, or at which the segments overlap or leave a hole.

use super::segment_name::SegmentName;
use crate::check::message::{Message, Terms, Text};
use crate::check::{Check, Rule, Run, Severity};
use crate::model::{Alignment, Allowance, Cant, Id, Layer, Span};

pub static RULE: Rule = Rule {
    name: "cant-jump",
    severity: Severity::Error,
    title: "Step or gap in the cant",
    checks: "Each rail has the same height at the end of one cant segment and at the start of the next, and the \
        segments have no gap or overlap, within the tolerance.",
    why: "Cant can change only along a ramp. A step in a rail cannot be built.",
    mend: "Start each segment with the cant at which the previous one ends, or insert the missing ramp.",
    run: Run::Line(run),
};

fn run(check: &mut Check) {
    for (alignment, cant) in check.cants() {
        check.applies_to(&cant.chain);
        check_joints(check, alignment, cant);
    }
}

fn check_joints(check: &mut Check, alignment: &Alignment, cant: &Cant) {
    let rounding = check.network.cant_rounding(alignment, cant);
    // A segment that is off as a whole opens the next joint too, which then needs no finding.
    let mut explained_index = None;
    for (index, before) in cant.chain.segments.iter().enumerate() {
        let Some(step) = Step::after(cant, index).filter(|_| explained_index != Some(index)) else { continue };
        let limits = check.limits(rounding.after(index));
        let part = step.part_to_judge(limits);
        let size = step.of(part);
        let limit = if part == Part::Distance { limits.distance } else { limits.gap };
        if size.abs() <= limit {
            continue;
        }
        let after = &cant.chain.segments[index + 1];
        let jumps_back = Step::after(cant, index + 1).is_some_and(|next| next.undoes(step, limits));
        explained_index = jumps_back.then_some(index + 1);
        let far_end = if jumps_back {
            after.end()
        } else if part == Part::Distance && after.length > 0.0 {
            after.start
        } else {
            before.end()
        };
        let jump = Jump {
            alignment: alignment.id,
            distance: before.end(),
            before: SegmentName::of(before),
            after: SegmentName::of(after),
            part,
            size,
            limit,
            jumps_back,
        };
        let finding = check.report(after.id, jump);
        finding.at_each(Layer::Cant, [Span::between(before.end(), far_end)]).measured(size.abs(), limit);
        if cant.chain.ends_with(index) {
            finding.at_closing();
        }
    }
}

/// From the end of a segment to the start of the next.
#[derive(Clone, Copy)]
struct Step {
    left: f64,
    right: f64,
    distance: f64,
}

/// One of the three values of a step.
#[derive(Clone, Copy, PartialEq)]
enum Part {
    LeftRail,
    RightRail,
    Distance,
}

impl Step {
    fn after(cant: &Cant, index: usize) -> Option<Self> {
        let before = cant.chain.segments.get(index)?;
        let after = cant.chain.segments.get(index + 1)?;
        let end = before.curve?.last;
        let start = after.curve?.first;
        Some(Self { left: start.left - end.left, right: start.right - end.right, distance: after.start - before.end() })
    }

    /// The distance if the segments do not meet, and otherwise the rail that jumps more.
    fn part_to_judge(self, limits: Allowance) -> Part {
        if self.distance.abs() > limits.distance {
            Part::Distance
        } else if self.right.abs() > self.left.abs() {
            Part::RightRail
        } else {
            Part::LeftRail
        }
    }

    fn of(self, part: Part) -> f64 {
        match part {
            Part::LeftRail => self.left,
            Part::RightRail => self.right,
            Part::Distance => self.distance,
        }
    }

    fn undoes(self, other: Self, limits: Allowance) -> bool {
        (self.left + other.left).abs().max((self.right + other.right).abs()) <= limits.gap
            && (self.distance + other.distance).abs() <= limits.distance
    }
}

struct Jump {
    alignment: Id,
    distance: f64,
    before: SegmentName,
    after: SegmentName,
    part: Part,
    /// Positive upwards, or onwards.
    size: f64,
    limit: f64,
    /// The step at the next joint undoes this one.
    jumps_back: bool,
}

impl Message for Jump {
    fn variant(&self) -> &'static str {
        if self.part == Part::Distance { "distance" } else { "" }
    }

    fn write(&self, terms: &Terms) -> Text {
        let cant = terms.words.cant;
        let before = self.before.in_words(terms);
        let after = self.after.in_words(terms);
        let station = terms.station(self.alignment, self.distance);
        let in_words =
            |metres| if self.part == Part::Distance { terms.format.fine(metres) } else { terms.format.cant(metres) };
        let amount = in_words(self.size.abs());
        let limit = in_words(self.limit);
        if self.part == Part::Distance {
            let side = if self.size > 0.0 { "after" } else { "before" };
            let found = format!(
                "At {station}, the {after} starts {amount} {side} the end of the {before}; the tolerance is {limit}."
            );
            let advice = terms.by_format(
                "Check the length of the earlier segment and the start distance of the later one (StartDistAlong).",
                "Check the stations of the two segments.",
            );
            let defect = if self.size > 0.0 { "Gap" } else { "Overlap" };
            return Text::new(found, advice).titled(format!("{defect} of {amount} in the {cant}"));
        }
        let rail = if self.part == Part::RightRail { "right" } else { "left" };
        let way = if self.size > 0.0 { "up" } else { "down" };
        let found = format!(
            "At {station}, the {rail} rail steps {way} by {amount} from the {before} to the {after}; the tolerance is \
             {limit}."
        );
        let advice = if self.jumps_back {
            format!(
                "Correct the {cant} of the later segment or of the ramps next to it, because the rail steps back at \
                 its end."
            )
        } else {
            format!("Give both segments the same {cant} there, or insert a ramp.")
        };
        Text::new(found, advice).titled(format!("Step of {amount} in the {cant}"))
    }
}
