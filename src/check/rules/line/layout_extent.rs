use crate::check::{Check, Rule, Run, Severity};
use crate::format::Format;
use crate::model::{Alignment, Chain, Form, Layer};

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

const LIMIT: f64 = 0.01;

fn run(check: &mut Check) {
    for (alignment, profile) in check.profiles() {
        compare(check, alignment, Layer::Profile, profile);
    }
    for (alignment, cant) in check.cants() {
        compare(check, alignment, Layer::Cant, &cant.chain);
    }
}

fn compare<C>(check: &mut Check, alignment: &Alignment, layer: Layer, chain: &Chain<C>) {
    let plan = alignment.preferred.plan.as_deref().filter(|plan| plan.length() > 0.0 && plan.is_measurable());
    // The first and the last that have a length: one between them that is out of place has a finding of its own.
    let mut segments = chain.segments.iter().filter(|own| own.length > 0.0 || own.curve.is_none());
    let (Some(plan), Some(first)) = (plan, segments.next()) else { return check.abstains() };
    let last = segments.next_back().unwrap_or(first);
    let mut ends = [first, last].map(|own| own.curve.is_some().then_some(own.id));
    if ends.contains(&None) {
        check.abstains();
    }
    // A wrong length in the plan opens a gap of that size, and is reported there.
    let miss = (last.end() - plan.length()).abs();
    if miss > LIMIT && plan.has_gap_of(miss) {
        ends[1] = None;
    }
    let rounding = check.network.plan_rounding(plan);
    check.allowing(rounding.drift + rounding.step, |check| {
        judge(check, alignment, layer, (first.start, last.end()), plan.length(), ends);
    });
}

/// `ends` are the first and the last segment, if they could be read.
fn judge(
    check: &mut Check,
    alignment: &Alignment,
    layer: Layer,
    (from, to): (f64, f64),
    length: f64,
    ends: [Option<u64>; 2],
) {
    check.applies();
    let (format, limit, name) = (check.format, LIMIT.max(check.tolerance), layer.name());
    let is_apart = to.min(length) <= from.max(0.0);
    let shifted = whole_shift(alignment, (from, to), check.tolerance, format).map(|(_, advice)| advice);
    let apart = || {
        is_apart.then(|| "They share no distance: StartDistAlong may hold stations, but must count from 0.".to_owned())
    };
    if let Some((id, advice)) = ends[0].zip(shifted.or_else(apart)) {
        let (first, last, plan) = (format.number(from), format.length(to), format.length(length));
        let message =
            format!("The {name} runs from distance {first} to {last}, but the plan from 0 to {plan}. {advice}");
        let finding = check.report(id, message).at(layer, from, to).measured(from.abs(), limit);
        finding.titled(format!("The {name} lies beside the plan")).severity = Severity::Error;
        return;
    }
    for (id, verb, own, wanted) in [(ends[0], "starts", from, 0.0), (ends[1], "ends", to, length)] {
        let Some(id) = id.filter(|_| (own - wanted).abs() > limit) else { continue };
        let (low, high) = (own.min(wanted), own.max(wanted));
        let stretch = check.stretch(alignment, low, high);
        let is_short = (own > wanted) == (verb == "starts");
        let consequence = match is_short {
            true => format!("There is no {name} {stretch}: extend it, unless that is intended."),
            false => format!("Its part {stretch} has no position: trim it, or extend the plan."),
        };
        let (amount, side) = (format.fine(high - low), if own > wanted { "after" } else { "before" });
        let message = format!(
            "The {name} {verb} {amount} {side} the plan does; {} is allowed. {consequence}",
            format.fine(limit)
        );
        let finding = check.report(id, message).at(layer, low, high).measured(high - low, limit);
        match is_short {
            true if is_needed(alignment, layer, low, high) => {
                finding.titled(format!("There is no {name} for {amount}"))
            }
            true => finding.of_file_only("A profile or cant stops short of its plan, where nothing depends on it"),
            false => finding.of_file_only("A profile or cant runs beyond its plan"),
        };
    }
}

/// What the distances of a layout lack if all of it is displaced, and the advice for that.
pub fn whole_shift(
    alignment: &Alignment,
    (from, to): (f64, f64),
    tolerance: f64,
    format: Format,
) -> Option<(f64, String)> {
    let (limit, length) = (LIMIT.max(tolerance), alignment.length());
    let (start, end) = (alignment.stationing.station(0.0), alignment.stationing.station(length));
    let overlap = |shift: f64| (to - shift).min(length) - (from - shift).max(0.0);
    let is_station = (from - start).abs() <= limit && (to - end).abs() < (to - length).abs()
        || overlap(0.0) <= 0.0 && overlap(start) > 0.0;
    if from.abs() <= limit || (to - length).abs() <= limit || length == 0.0 {
        None
    } else if is_station {
        Some((
            -start,
            format!("Its StartDistAlong holds stations: subtract the start station, {}.", format.length(start)),
        ))
    } else {
        let advice = format!("It is shifted as a whole: subtract {} from each StartDistAlong.", format.length(from));
        ((from - (to - length)).abs() <= limit).then_some((-from, advice))
    }
}

/// No cant is wanted on a straight, and a few centimetres are not set out.
fn is_needed(alignment: &Alignment, layer: Layer, from: f64, to: f64) -> bool {
    let mut under = alignment.preferred.plan.iter().flat_map(|plan| plan.within(from + LIMIT, to - LIMIT));
    to - from > 10.0 * LIMIT && (layer == Layer::Profile || under.any(|own| own.form != Form::Line))
}
