//! The rules of the design. They differ only in their quantity, since the limits are the standard's.

use crate::check::context::Check;
use crate::check::rule::{Rule, Run};
use crate::check::{Observation, Severity};
use crate::design::{Breach, Design, Level, Quantity, citation};
use crate::model::Id;

fn report<'a>(check: &'a mut Check, alignment: Id, record: Id, message: String) -> &'a mut Observation {
    let finding = check.report(record, message);
    finding.alignment = Some(alignment);
    finding
}

fn run(check: &mut Check, design: &Design, breaches: &[Breach], quantity: Quantity) {
    if design.judged.contains(&quantity) {
        check.applies();
    }
    for breach in breaches.iter().filter(|breach| breach.quantity == quantity) {
        let finding = report(check, breach.alignment, breach.record, breach.message.clone());
        finding.at(quantity.layer(), breach.from, breach.to).titled(breach.headline.clone());
        // The deficiency at a corner has no finite value.
        if breach.value.is_finite() {
            finding.measured(breach.value, breach.limit);
        }
        finding.severity = if breach.level == Level::Limit { Severity::Error } else { Severity::Warning };
    }
}

fn run_speed(check: &mut Check, design: &Design, _: &[Breach]) {
    let rulebook = &design.rulebook;
    let unit = rulebook.speed_unit;
    if rulebook.top_speed().is_none() && rulebook.speed_limit().is_none() {
        return;
    }
    for line in design.alignments.iter().filter(|line| !line.speeds.is_empty()) {
        check.applies();
        let highest = line.speeds.iter().map(|speed| speed.metres_per_second).fold(0.0, f64::max);
        let exceeds = |most: f64| highest > most * (1.0 + 1e-9);
        let speed = unit.write(highest);
        if let Some(limit) = rulebook.speed_limit().filter(|limit| exceeds(limit.value * unit.size())) {
            let most = limit.value * unit.size();
            let message = format!(
                "The design speed breaks {}: {speed}, where {} is allowed. Lower the speed.",
                citation(rulebook, &limit.clause),
                unit.write(most)
            );
            report(check, line.id, line.id, message).measured(highest, most).habit(SPEED.title).severity =
                Severity::Error;
        } else if let Some(top) = rulebook.top_speed().filter(|top| exceeds(*top)) {
            let message = format!(
                "The design speed is {speed}, and the limits of {} end at {}. Its last values are used, which may be too lenient.",
                rulebook.name,
                unit.write(top)
            );
            report(check, line.id, line.id, message).measured(highest, top).habit(SPEED.title);
        }
    }
}

fn run_gauge(check: &mut Check, design: &Design, _: &[Breach]) {
    let Some(wanted) = design.rulebook.gauge else { return };
    for (&alignment, gauge) in &design.gauges {
        check.applies();
        if !gauge.fits_standard {
            let message = format!(
                "The limits of {} are for a track gauge of {wanted} mm, but the centres of these rails are {:.0} mm apart. Use a standard for this gauge, or correct the gauge in the file.",
                design.rulebook.name,
                1000.0 * gauge.rail_distance
            );
            report(check, alignment, alignment, message).habit(GAUGE.title);
        }
    }
}

pub static SPEED: Rule = Rule {
    name: "design-speed",
    severity: Severity::Warning,
    title: "The speed is beyond the standard",
    checks: "That the standard has limits for the design speed. A speed that the standard forbids is an error.",
    why: "Above its tables a pass would mean nothing.",
    mend: "Lower the speed, choose another standard, or extend a copy of this one.",
    run: Run::Design(run_speed),
};

pub static GAUGE: Rule = Rule {
    name: "design-gauge",
    severity: Severity::Warning,
    title: "The standard is for another track gauge",
    checks: "That the gauge which the file states with its cant is the one that the standard is for.",
    why: "The equilibrium cant and the limits depend on the gauge, so a pass would mean nothing.",
    mend: "Use a standard for this gauge, or correct the gauge in the file.",
    run: Run::Design(run_gauge),
};

pub static RADIUS: Rule = Rule {
    name: "design-radius",
    severity: Severity::Error,
    title: "A curve is too tight",
    checks: "The radius in plan. An angle point is a curve of radius zero.",
    why: "A tight curve wears rails and wheels, and on a road it calls on more friction than there is.",
    mend: "Widen the curve.",
    run: Run::Design(|check, design, breaches| run(check, design, breaches, Quantity::Radius)),
};

pub static ELEMENT_LENGTH: Rule = Rule {
    name: "design-element-length",
    severity: Severity::Error,
    title: "A straight or an arc is too short",
    checks: "The length of each straight and arc, but for the first and the last, which go on beyond the file.",
    why: "A vehicle has not settled from one change of curvature when the next comes.",
    mend: "Lengthen it, or let the transitions meet.",
    run: Run::Design(|check, design, breaches| run(check, design, breaches, Quantity::ElementLength)),
};

pub static CANT: Rule = Rule {
    name: "design-cant",
    severity: Severity::Error,
    title: "The cant is too high",
    checks: "The applied cant.",
    why: "A train that stops there leans too far.",
    mend: "Lower the cant.",
    run: Run::Design(|check, design, breaches| run(check, design, breaches, Quantity::Cant)),
};

pub static DEFICIENCY: Rule = Rule {
    name: "design-deficiency",
    severity: Severity::Error,
    title: "The cant deficiency is too high",
    checks: "The cant that is lacking for equilibrium at the design speed. Adverse cant adds to it.",
    why: "It pushes passengers and track outwards.",
    mend: "Raise the cant, widen the curve or lower the speed.",
    run: Run::Design(|check, design, breaches| run(check, design, breaches, Quantity::Deficiency)),
};

pub static EXCESS: Rule = Rule {
    name: "design-excess",
    severity: Severity::Error,
    title: "The cant excess is too high",
    checks: "The cant above equilibrium, at the slow trains' speed or else the design speed.",
    why: "Slow trains overload the inner rail.",
    mend: "Lower the cant.",
    run: Run::Design(|check, design, breaches| run(check, design, breaches, Quantity::Excess)),
};

pub static CANT_GRADIENT: Rule = Rule {
    name: "design-cant-gradient",
    severity: Severity::Error,
    title: "A ramp is too steep",
    checks: "The change of cant with distance, at the steepest point of each ramp.",
    why: "Twisted track unloads a wheel.",
    mend: "Lengthen the ramp.",
    run: Run::Design(|check, design, breaches| run(check, design, breaches, Quantity::CantGradient)),
};

pub static CANT_RATE: Rule = Rule {
    name: "design-cant-rate",
    severity: Severity::Error,
    title: "The cant changes too fast",
    checks: "The change of cant with time.",
    why: "The vehicle rolls too fast for comfort.",
    mend: "Lengthen the ramp or lower the speed.",
    run: Run::Design(|check, design, breaches| run(check, design, breaches, Quantity::CantRate)),
};

pub static DEFICIENCY_RATE: Rule = Rule {
    name: "design-deficiency-rate",
    severity: Severity::Error,
    title: "The deficiency changes too fast",
    checks: "The change of deficiency with time.",
    why: "Passengers feel it as a jerk.",
    mend: "Lengthen the transition or lower the speed.",
    run: Run::Design(|check, design, breaches| run(check, design, breaches, Quantity::DeficiencyRate)),
};

pub static DEFICIENCY_JUMP: Rule = Rule {
    name: "design-deficiency-jump",
    severity: Severity::Error,
    title: "The deficiency jumps too far",
    checks: "The change of deficiency at a joint. On a reverse curve both sides add.",
    why: "It strikes the track sideways.",
    mend: "Put in a transition or lower the speed.",
    run: Run::Design(|check, design, breaches| run(check, design, breaches, Quantity::DeficiencyJump)),
};

pub static GRADIENT: Rule = Rule {
    name: "design-gradient",
    severity: Severity::Error,
    title: "A grade is too steep",
    checks: "The gradient of the profile, and its mean and its length where the standard limits those.",
    why: "It limits what can be hauled and braked.",
    mend: "Flatten the grade.",
    run: Run::Design(|check, design, breaches| run(check, design, breaches, Quantity::Gradient)),
};

pub static GRADIENT_JUMP: Rule = Rule {
    name: "design-gradient-jump",
    severity: Severity::Error,
    title: "The grade breaks too sharply",
    checks: "The change of gradient at a joint.",
    why: "It is felt as a blow.",
    mend: "Put in a vertical curve.",
    run: Run::Design(|check, design, breaches| run(check, design, breaches, Quantity::GradientJump)),
};

pub static CREST: Rule = Rule {
    name: "design-crest",
    severity: Severity::Error,
    title: "A crest is too sharp",
    checks: "The radius or K of each crest. One that still leaves the sight distance is a warning.",
    why: "It unloads the wheels, and hides the road ahead.",
    mend: "Lengthen the curve.",
    run: Run::Design(|check, design, breaches| run(check, design, breaches, Quantity::CrestRadius)),
};

pub static SAG: Rule = Rule {
    name: "design-sag",
    severity: Severity::Error,
    title: "A sag is too sharp",
    checks: "The radius or K of each sag. A break of grade is a curve of radius zero.",
    why: "It adds to the load, and shortens the reach of headlights.",
    mend: "Lengthen the curve.",
    run: Run::Design(|check, design, breaches| run(check, design, breaches, Quantity::SagRadius)),
};

pub static SIGHT: Rule = Rule {
    name: "design-sight-distance",
    severity: Severity::Error,
    title: "The sight distance is too short",
    checks: "How far an object stays in sight over the profile, in both directions. A crest that is too sharp has that finding instead.",
    why: "A driver cannot stop in time.",
    mend: "Lengthen the crest, or part it from the next.",
    run: Run::Design(|check, design, breaches| run(check, design, breaches, Quantity::SightDistance)),
};
