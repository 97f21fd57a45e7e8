//! The rules for the design criteria. Most differ only in their quantity, since the limits are the standard's.

use std::sync::Arc;

use crate::check::context::Check;
use crate::check::finding::Measure;
use crate::check::message::{Message, Terms, Text};
use crate::check::rule::{Rule, Run};
use crate::check::{Observation, Severity, Standing};
use crate::design::{Breach, Design, Level, Quantity, Rulebook, Unit, citation, describe};
use crate::model::Id;

struct BrokenLimit {
    rulebook: Arc<Rulebook>,
    breach: Breach,
}

impl Message for BrokenLimit {
    fn variant(&self) -> &'static str {
        if self.breach.size_of_break().is_some() { "break" } else { "" }
    }

    fn write(&self, terms: &Terms) -> Text {
        let description = describe(&self.breach, &self.rulebook, terms.words);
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
        let standard = self.rulebook.short_title();
        match &self.clause {
            Some(clause) => {
                let citation = citation(&self.rulebook, clause);
                Text::new(
                    format!("The design speed is {speed}, and the limit is {highest} ({citation})."),
                    format!("Reduce the design speed to {highest}."),
                )
                .titled(format!("Design speed of {speed} exceeds the limit of {highest}"))
            }
            None => Text::new(
                format!("The design speed is {speed}, but {standard} has limits only for speeds up to {highest}."),
                format!(
                    "Choose a standard that covers this speed, or reduce the speed. The last values in the tables of \
                     {standard} were used, and they may not be strict enough."
                ),
            )
            .titled(format!("Design speed of {speed} is above the {highest} that the standard covers")),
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
        let rail_distance = Unit::Millimetre.write(*rail_distance);
        Text::new(
            format!(
                "The limits of {standard} are for a track gauge of {gauge} mm, but the rail centres of this track are \
                 {rail_distance} apart."
            ),
            "Choose a standard for this gauge, or correct the gauge in the file.",
        )
        .titled(format!("Rail centres {rail_distance} apart do not match the standard's gauge of {gauge} mm"))
    }
}

impl Design {
    /// The sentences that qualify the result of these rules in the summary of a check.
    pub(in crate::check) fn caveats(&self, standing: Standing) -> Vec<String> {
        let mut caveats = Vec::new();
        if self.lacks_speed {
            caveats.push("A design speed is missing, so some criteria were not checked.".to_owned());
        } else if standing == Standing::Pass {
            match self.not_limited.len() {
                0 => {}
                1 => caveats.push("No limit is set for 1 quantity.".to_owned()),
                count => caveats.push(format!("No limit is set for {count} quantities.")),
            }
            match self.not_assessed.len() {
                0 => {}
                1 => caveats.push("1 item is listed as not checked.".to_owned()),
                count => caveats.push(format!("{count} items are listed as not checked.")),
            }
        }
        if self.has_geometry_errors {
            caveats.push("The results are based on geometry that has errors.".to_owned());
        }
        caveats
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
        if let Some(size) = breach.size_of_break() {
            finding.measures = vec![Measure { value: Some(size), limit: None }];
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
        finding.measured(speed, highest).systematic(SPEED.title);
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
            let message = OtherGauge {
                standard: design.rulebook.short_title().to_owned(),
                gauge,
                rail_distance: stated.rail_distance,
            };
            report(check, alignment, alignment, message).systematic(GAUGE.title);
        }
    }
}

pub static SPEED: Rule = Rule {
    name: "design-speed",
    severity: Severity::Warning,
    title: "Design speed is too high for the standard",
    checks: "The design speed must be one for which the standard has limits. A speed that the standard forbids is an error.",
    why: "Above the speeds in its tables, the standard's limits may not be strict enough.",
    mend: "Reduce the speed, choose another standard, or add limits for this speed to a copy of the standard.",
    run: Run::Design(run_speed),
};

pub static GAUGE: Rule = Rule {
    name: "design-gauge",
    severity: Severity::Warning,
    title: "Track gauge does not match the standard",
    checks: "The track gauge that the file states with its cant must be the gauge that the standard is written for.",
    why: "The equilibrium cant and the limits depend on the gauge, so the results are not valid for another gauge.",
    mend: "Choose a standard for this gauge, or correct the gauge in the file.",
    run: Run::Design(run_gauge),
};

pub static RADIUS: Rule = Rule {
    name: "design-radius",
    severity: Severity::Error,
    title: "Radius is below the minimum",
    checks: "The radius of each horizontal curve is compared with the minimum. An angle point counts as a curve of radius zero.",
    why: "A small radius increases the wear of rails and wheels. On a road, vehicles need more side friction than is safe.",
    mend: "Increase the radius.",
    run: Run::Design(|check, design, breaches| run(check, design, breaches, Quantity::Radius)),
};

pub static ELEMENT_LENGTH: Rule = Rule {
    name: "design-element-length",
    severity: Severity::Error,
    title: "Element is shorter than the minimum",
    checks: "The length of each straight and circular arc is compared with the minimum. The first and the last element are left out, because they may continue beyond the file.",
    why: "A vehicle needs time to settle between two changes of curvature.",
    mend: "Lengthen the element, or remove it so that the transitions meet.",
    run: Run::Design(|check, design, breaches| run(check, design, breaches, Quantity::ElementLength)),
};

pub static CANT: Rule = Rule {
    name: "design-cant",
    severity: Severity::Error,
    title: "Cant exceeds the limit",
    checks: "The applied cant is compared with the limit.",
    why: "A train that stops or runs slowly on the curve leans too far inwards.",
    mend: "Reduce the cant.",
    run: Run::Design(|check, design, breaches| run(check, design, breaches, Quantity::Cant)),
};

pub static DEFICIENCY: Rule = Rule {
    name: "design-deficiency",
    severity: Severity::Error,
    title: "Cant deficiency exceeds the limit",
    checks: "The equilibrium cant at the design speed, less the applied cant, is compared with the limit. Negative cant increases the deficiency.",
    why: "Cant deficiency causes lateral forces on the passengers and on the track.",
    mend: "Increase the cant, increase the radius or reduce the speed.",
    run: Run::Design(|check, design, breaches| run(check, design, breaches, Quantity::Deficiency)),
};

pub static EXCESS: Rule = Rule {
    name: "design-excess",
    severity: Severity::Error,
    title: "Cant excess exceeds the limit",
    checks: "The applied cant, less the equilibrium cant, is compared with the limit. The speed of the slow trains is used if it is set, and otherwise the design speed.",
    why: "Slow trains overload the inner rail.",
    mend: "Reduce the cant.",
    run: Run::Design(|check, design, breaches| run(check, design, breaches, Quantity::Excess)),
};

pub static CANT_GRADIENT: Rule = Rule {
    name: "design-cant-gradient",
    severity: Severity::Error,
    title: "Cant gradient is steeper than the limit",
    checks: "The change of cant per unit of length, at the steepest point of each ramp, is compared with the limit.",
    why: "A steep ramp twists the track, which unloads a wheel and can cause a derailment.",
    mend: "Lengthen the cant ramp.",
    run: Run::Design(|check, design, breaches| run(check, design, breaches, Quantity::CantGradient)),
};

pub static CANT_RATE: Rule = Rule {
    name: "design-cant-rate",
    severity: Severity::Error,
    title: "Rate of change of cant exceeds the limit",
    checks: "The change of cant per second at the design speed is compared with the limit.",
    why: "The vehicle rolls too quickly for passenger comfort.",
    mend: "Lengthen the cant ramp or reduce the speed.",
    run: Run::Design(|check, design, breaches| run(check, design, breaches, Quantity::CantRate)),
};

pub static DEFICIENCY_RATE: Rule = Rule {
    name: "design-deficiency-rate",
    severity: Severity::Error,
    title: "Rate of change of deficiency exceeds the limit",
    checks: "The change of cant deficiency per second at the design speed is compared with the limit.",
    why: "Passengers feel a rapid change of lateral acceleration as a jerk.",
    mend: "Lengthen the transition or reduce the speed.",
    run: Run::Design(|check, design, breaches| run(check, design, breaches, Quantity::DeficiencyRate)),
};

pub static DEFICIENCY_JUMP: Rule = Rule {
    name: "design-deficiency-jump",
    severity: Severity::Error,
    title: "Abrupt change of cant deficiency exceeds the limit",
    checks: "The change of cant deficiency where two elements meet is compared with the limit. On a reverse curve, the deficiencies of both curves are added.",
    why: "An abrupt change causes a lateral shock to the vehicle and the track.",
    mend: "Insert a transition curve or reduce the speed.",
    run: Run::Design(|check, design, breaches| run(check, design, breaches, Quantity::DeficiencyJump)),
};

pub static GRADIENT: Rule = Rule {
    name: "design-gradient",
    severity: Severity::Error,
    title: "Gradient exceeds the limit",
    checks: "The gradient of the profile is compared with the limit. So are its mean and its length, if the standard limits them.",
    why: "A steep gradient reduces the load that can be hauled, and increases braking distances.",
    mend: "Reduce the gradient.",
    run: Run::Design(|check, design, breaches| run(check, design, breaches, Quantity::Gradient)),
};

pub static GRADIENT_JUMP: Rule = Rule {
    name: "design-gradient-jump",
    severity: Severity::Error,
    title: "Abrupt change of gradient exceeds the limit",
    checks: "The change of gradient where two elements meet without a vertical curve is compared with the limit.",
    why: "An abrupt change causes a vertical shock to the vehicle.",
    mend: "Insert a vertical curve.",
    run: Run::Design(|check, design, breaches| run(check, design, breaches, Quantity::GradientJump)),
};

pub static CREST: Rule = Rule {
    name: "design-crest",
    severity: Severity::Error,
    title: "Crest curve is too sharp",
    checks: "The radius or K value of each crest curve is compared with the minimum. A crest that fails but still provides the sight distance gets a warning.",
    why: "A sharp crest unloads the wheels and hides the road ahead.",
    mend: "Lengthen the vertical curve.",
    run: Run::Design(|check, design, breaches| run(check, design, breaches, Quantity::CrestRadius)),
};

pub static SAG: Rule = Rule {
    name: "design-sag",
    severity: Severity::Error,
    title: "Sag curve is too sharp",
    checks: "The radius or K value of each sag curve is compared with the minimum. A change of gradient without a curve counts as a radius of zero.",
    why: "A sharp sag increases the vertical load and shortens the distance that headlights illuminate.",
    mend: "Lengthen the vertical curve.",
    run: Run::Design(|check, design, breaches| run(check, design, breaches, Quantity::SagRadius)),
};

pub static SIGHT: Rule = Rule {
    name: "design-sight-distance",
    severity: Severity::Error,
    title: "Sight distance is below the minimum",
    checks: "The distance at which an object is visible over the profile is compared with the minimum, in both directions. If a crest curve is too sharp, the crest is reported instead.",
    why: "A driver who sees an obstacle too late cannot stop in time.",
    mend: "Lengthen the crest curve, or move it further from the next crest.",
    run: Run::Design(|check, design, breaches| run(check, design, breaches, Quantity::SightDistance)),
};
