use crate::check::context::named;
use crate::check::{Check, Rule, Run, Severity};
use crate::model::{Alignment, Allowance, Cant, Layer};

pub static RULE: Rule = Rule {
    name: "cant-jump",
    severity: Severity::Error,
    title: "Jump in the cant",
    checks: "Each rail keeps its height across a joint, and cant segments neither overlap nor leave a hole, within \
        the tolerance.",
    why: "Cant can change only over a ramp. A step in a rail cannot be built.",
    mend: "Make each segment start with the cant on which the one before it ends, or insert the missing ramp.",
    run: Run::Line(run),
};

fn run(check: &mut Check) {
    for (alignment, cant) in check.cants() {
        check.applies_to(&cant.chain);
        check_cant(check, alignment, cant);
    }
}

/// From the end of a segment to the start of the next.
#[derive(Clone, Copy)]
struct Step {
    left: f64,
    right: f64,
    distance: f64,
}

impl Step {
    fn after(cant: &Cant, index: usize) -> Option<Self> {
        let (before, after) = (cant.chain.segments.get(index)?, cant.chain.segments.get(index + 1)?);
        let (end, start) = (before.curve?.last, after.curve?.first);
        Some(Self { left: start.left - end.left, right: start.right - end.right, distance: after.start - before.end() })
    }

    fn undoes(self, other: Self, limits: Allowance) -> bool {
        (self.left + other.left).abs().max((self.right + other.right).abs()) <= limits.gap
            && (self.distance + other.distance).abs() <= limits.distance
    }
}

fn check_cant(check: &mut Check, alignment: &Alignment, cant: &Cant) {
    let format = check.format;
    let rounding = check.network.cant_rounding(alignment, cant);
    let mut explained = None;
    for (index, before) in cant.chain.segments.iter().enumerate() {
        let Some(own) = Step::after(cant, index).filter(|_| explained != Some(index)) else { continue };
        let (rail, rise) = if own.right.abs() > own.left.abs() { ("right", own.right) } else { ("left", own.left) };
        let limits = check.limits(rounding.after(index));
        let is_hole = own.distance.abs() > limits.distance;
        let tolerance = if is_hole { limits.distance } else { limits.gap };
        let size = if is_hole { own.distance } else { rise };
        if size.abs() <= tolerance {
            continue;
        }
        let (after, amount) = (&cant.chain.segments[index + 1], format.fine(size.abs()));
        let returns = Step::after(cant, index + 1).is_some_and(|next| next.undoes(own, limits));
        explained = returns.then_some(index + 1);
        let (what, advice) = if is_hole {
            let side = if size > 0.0 { "after" } else { "before" };
            let what = format!("{} starts {amount} {side} the end of the {}", named(after), named(before));
            (what, "Check its StartDistAlong, and the length before it.")
        } else {
            let way = if size > 0.0 { "up" } else { "down" };
            let what = format!("{rail} rail jumps {amount} {way} from the {} to the {}", named(before), named(after));
            let advice = match returns {
                true => "It jumps back at that segment's end: correct its cant, or the ramps beside it.",
                false => "Make the two values equal, or add a ramp.",
            };
            (what, advice)
        };
        let at = before.end();
        let to = if returns {
            after.end()
        } else if is_hole && after.length > 0.0 {
            after.start
        } else {
            at
        };
        let (station, limit) = (check.station(alignment, at), format.fine(tolerance));
        let message = format!("At {station} the {what}; the tolerance is {limit}. {advice}");
        let finding =
            check.report(after.id, message).at(Layer::Cant, at.min(to), at.max(to)).measured(size.abs(), tolerance);
        finding.titled(format!("The cant {} {amount}", if is_hole { "has a gap of" } else { "jumps by" }));
        if cant.chain.ends_with(index) {
            finding.at_closing();
        }
    }
}
