//! The rules of the design. They differ only in their quantity, since the limits are the standard's.

use std::sync::Arc;

use crate::check::context::Check;
use crate::check::message::{Message, Terms, Text};
use crate::check::rule::{Rule, Run};
use crate::check::{Observation, Severity};
use crate::design::{Breach, Design, Level, Quantity, Rulebook, citation, describe};
use crate::model::Id;

struct BrokenLimit {
    rulebook: Arc<Rulebook>,
    breach: Breach,
}

impl Message for BrokenLimit {
    fn write(&self, _: &Terms) -> Text {
        let description = describe(&self.breach, &self.rulebook);
        Text::new(description.found, description.advice).titled(description.headline)
    }
}

/// Speeds are in metres a second.
struct TooFast {
    rulebook: Arc<Rulebook>,
    speed: f64,
    highest: f64,
    /// The clause that forbids the speed. None if the standard's tables merely end below it.
    clause: Option<String>,
}

impl Message for TooFast {
    fn write(&self, _: &Terms) -> Text {
        let [speed, highest] = [self.speed, self.highest].map(|speed| self.rulebook.speed_unit.write(speed));
        match &self.clause {
            Some(clause) => {
                let source = citation(&self.rulebook, clause);
                Text::new(
                    format!("The design speed breaks {source}: {speed}, where {highest} is allowed."),
                    "Lower the speed.",
                )
            }
            None => Text::new(
                format!("The design speed is {speed}, and the limits of {} end at {highest}.", self.rulebook.name),
                "Its last values are used, which may be too lenient.",
            ),
        }
    }
}

struct OtherGauge {
    standard: String,
    /// The standard's gauge, in millimetres.
    gauge: f64,
    /// Metres between the centres of the file's rails.
    rail_distance: f64,
}

impl Message for OtherGauge {
    fn write(&self, _: &Terms) -> Text {
        let Self { standard, gauge, rail_distance } = self;
        let found = format!(
            "The limits of {standard} are for a track gauge of {gauge} mm, but the centres of these rails are {:.0} mm apart.",
            1000.0 * rail_distance
        );
        Text::new(found, "Use a standard for this gauge, or correct the gauge in the file.")
    }
}

/// Names the alignment explicitly, since the record may belong to a layout that several alignments share.
fn report<'a>(check: &'a mut Check, alignment: Id, record: Id, message: impl Message) -> &'a mut Observation {
    let finding = check.report(record, message);
    finding.alignment = Some(alignment);
    finding
}

fn run(check: &mut Check, design: &Design, breaches: &[Breach], quantity: Quantity) {
    if design.judged.contains(&quantity) {
        check.applies();
    }
    for breach in breaches.iter().filter(|breach| breach.quantity == quantity) {
        let message = BrokenLimit { rulebook: design.rulebook.clone(), breach: breach.clone() };
        let finding = report(check, breach.alignment, breach.record, message);
        finding.at_each(quantity.layer(), [breach.span]);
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
        let speed = line.speeds.iter().map(|speed| speed.metres_per_second).fold(0.0, f64::max);
        let exceeds = |highest: f64| speed > highest * (1.0 + 1e-9);
        let broken = rulebook.speed_limit().filter(|limit| exceeds(limit.value * unit.size()));
        let highest = broken.map(|limit| limit.value * unit.size()).or(rulebook.top_speed());
        let Some(highest) = highest.filter(|highest| exceeds(*highest)) else { continue };
        let clause = broken.map(|limit| limit.clause.clone());
        let finding = report(check, line.id, line.id, TooFast { rulebook: rulebook.clone(), speed, highest, clause });
        finding.measured(speed, highest).habit(SPEED.title);
        if broken.is_some() {
            finding.severity = Severity::Error;
        }
    }
}

fn run_gauge(check: &mut Check, design: &Design, _: &[Breach]) {
    let Some(gauge) = design.rulebook.gauge else { return };
    for (&alignment, stated) in &design.gauges {
        check.applies();
        if !stated.fits_standard {
            let message =
                OtherGauge { standard: design.rulebook.name.clone(), gauge, rail_distance: stated.rail_distance };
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
