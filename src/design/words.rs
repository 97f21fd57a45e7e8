//! Says what breaks a limit, and what would cure it.

use super::breach::{Offence, Run};
use super::judge::Judge;
use super::limit::Level;
use super::quantity::Quantity;
use super::standard::Rulebook;
use super::stretch::Beside;
use super::unit::Unit;
use crate::format::{capitalised, printable, trimmed};
use crate::model::Layer;

pub struct Wording<'a> {
    pub rulebook: &'a Rulebook,
    pub has_cant: bool,
}

/// The standard and its clause, such as "tsi-inf, 4.2.4.3".
pub fn citation(rulebook: &Rulebook, clause: &str) -> String {
    let parts = [rulebook.name.trim(), clause.trim()];
    printable(&parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(", "))
}

impl Wording<'_> {
    /// Names the angle point, break of grade or step in cant that an offence stands for, if it does.
    fn corner(&self, offence: &Offence) -> Option<String> {
        match offence.stretch.beside {
            Beside::Corner(corner) if corner.radius == 0.0 => {
                Some(format!("Angle point of {}° without a curve", trimmed(corner.turn.abs().to_degrees(), 3)))
            }
            Beside::CantStep(step) => {
                Some(format!("Step of {} in the cant without a ramp", self.rulebook.unit(Quantity::Cant).write(step)))
            }
            Beside::Break { corner, .. } if offence.stretch.quantity != Quantity::GradientJump => {
                let [change, _] = self.rulebook.unit(Quantity::Gradient).write_apart([corner.turn.abs(), 0.0]);
                Some(format!("Change of gradient of {change} without a vertical curve"))
            }
            _ => None,
        }
    }

    fn corner_message(&self, corner: &str, offence: &Offence) -> String {
        let source = citation(self.rulebook, &offence.bound.limit.clause);
        let limit = self.unit(offence).write(offence.bound.value);
        let lead = format!("{corner}. It counts as a curve of radius zero, and breaks {source}");
        match offence.stretch.beside {
            Beside::CantStep(_) => format!("{corner}. It breaks {source}, where the limit is {limit}. Put in a ramp."),
            Beside::Break { corner, .. } => {
                let length = self.rulebook.length_unit().write_at_least(offence.bound.value * corner.turn.abs());
                format!("{lead}, where the limit is {limit}. It passes with a vertical curve {length} long.")
            }
            _ => {
                let noun = offence.stretch.quantity.noun();
                format!("{lead}, where the limit of the {noun} is {limit}. Put in a curve, or correct the directions.")
            }
        }
    }

    fn unit(&self, offence: &Offence) -> Unit {
        let stated = offence.bound.limit.unit;
        if stated.needs_speed() { self.rulebook.length_unit() } else { stated }
    }

    /// "162 mm at 160 km/h, where 153 mm is allowed"
    fn figures(&self, offence: &Offence) -> String {
        let Offence { bound, stretch, .. } = offence;
        let [value, limit] = self.unit(offence).write_apart([offence.value, bound.value]);
        let slow = self.rulebook.slow_speed.filter(|_| stretch.quantity == Quantity::Excess);
        let slow = slow.map(|speed| (speed * self.rulebook.speed_unit.size()).min(offence.speed.unwrap_or(f64::MAX)));
        let speed = slow.or(offence.speed).filter(|_| bound.limit.depends_on_speed());
        let speed = speed.map(|speed| format!(" at {}", self.rulebook.speed_unit.write(speed))).unwrap_or_default();
        let force = match bound.limit.level {
            Level::Desirable => "desirable",
            Level::Limit if stretch.quantity.is_least() => "needed",
            Level::Limit => "allowed",
        };
        format!("{value}{speed}, where {limit} is {force}")
    }

    pub fn headline(&self, offence: &Offence) -> String {
        if let Some(corner) = self.corner(offence) {
            return corner;
        }
        let (quantity, unit) = (offence.stretch.quantity, self.unit(offence));
        let [value, limit] = unit.write_apart([offence.value, offence.bound.value]);
        let is_below = quantity.is_least() && unit != Unit::OneIn;
        let relation = if unit == Unit::OneIn {
            "steeper than"
        } else if is_below {
            "below"
        } else {
            "above"
        };
        format!("{} of {value}, {relation} {limit}", capitalised(quantity.noun()))
    }

    pub fn message(&self, run: &Run) -> String {
        let mut message = self.finding_and_cure(run);
        if run.worst.is_speed_assumed && run.worst.bound.limit.depends_on_speed() {
            message += " No speed is given, but it fails at every speed.";
        }
        message
    }

    fn finding_and_cure(&self, run: &Run) -> String {
        let Offence { stretch, bound, speed, .. } = run.worst;
        if let Some(corner) = self.corner(&run.worst) {
            return self.corner_message(&corner, &run.worst);
        }
        let source = citation(self.rulebook, &bound.limit.clause);
        let mut sentences =
            vec![format!("The {} breaks {source}: {}.", stretch.quantity.noun(), self.figures(&run.worst))];
        if let (Beside::Sight(reach), Some(needed)) =
            (stretch.beside, Judge(self.rulebook).tightest(Quantity::SightDistance, Level::Desirable, speed))
        {
            let unit = self.rulebook.unit(Quantity::SightDistance);
            let [seen, wanted] = unit.write_apart([reach, needed]);
            sentences.push(match reach >= needed {
                true => format!("It still leaves the sight distance of {wanted}."),
                false => format!("It leaves a sight distance of {seen}, and not {wanted}."),
            });
        }
        let cures: Vec<String> = self.slower(run).into_iter().chain(self.remedy(run)).collect();
        sentences.push(format!("It passes {}.", cures.join(", or ")));
        if !self.has_cant && stretch.quantity.layer() == Layer::Cant {
            sentences.push("The file gives it no cant, so that is taken as zero.".to_owned());
        }
        sentences.join(" ")
    }

    fn slower(&self, run: &Run) -> Option<String> {
        let (Offence { bound, speed, .. }, unit) = (run.worst, self.rulebook.speed_unit);
        let speeds =
            run.stretches.iter().filter_map(|stretch| Judge(self.rulebook).highest_speed(stretch, bound.level, speed?));
        let whole = unit.whole(speeds.reduce(f64::min)?);
        (bound.limit.depends_on_speed() && whole > 0.0).then(|| format!("at {whole} {}", unit.symbol()))
    }

    fn remedy(&self, run: &Run) -> Option<String> {
        let Offence { stretch, value, bound, reading, speed, .. } = run.worst;
        let (lengths, limit) = (self.rulebook.length_unit(), self.unit(&run.worst).write(bound.value));
        let (first, last) = (run.stretches.first()?, run.stretches.last()?);
        let shortfall = if stretch.quantity.is_least() { bound.value / value } else { value / bound.value };
        let longer = |what: &str| {
            let length = Some((last.to - first.from) * shortfall).filter(|length| length.is_finite());
            length.map_or(format!("without the {what}"), |length| {
                format!("with a {what} {} long", lengths.write_at_least(length))
            })
        };
        let cants = self.rulebook.unit(Quantity::Cant);
        let (cant, equilibrium) = (-reading.constant, reading.rising * speed.unwrap_or(0.0).powi(2));
        Some(match stretch.quantity {
            Quantity::Deficiency => {
                let most = Judge(self.rulebook).tightest(Quantity::Cant, Level::Limit, speed);
                match most.filter(|most| equilibrium - bound.value > *most) {
                    None => format!("with {} of cant", cants.write_at_least(equilibrium - bound.value)),
                    Some(most) => {
                        format!("with a wider curve, since it would take more than {} of cant", cants.write(most))
                    }
                }
            }
            Quantity::Excess => {
                let less = cants.write_at_least(value - bound.value);
                format!("with {less} less cant than its {}", cants.write(cant))
            }
            Quantity::Radius => format!("with a radius of {}", self.unit(&run.worst).write_at_least(bound.value)),
            Quantity::ElementLength => format!("with a length of {}", lengths.write_at_least(bound.value)),
            Quantity::Cant => format!("with {limit} of cant"),
            Quantity::CantGradient | Quantity::CantRate => longer("ramp"),
            Quantity::DeficiencyRate => longer("transition"),
            Quantity::DeficiencyJump if reading.rising == 0.0 => {
                "with a ramp in the place of the step in cant".to_owned()
            }
            Quantity::DeficiencyJump => "with a transition curve at this joint".to_owned(),
            Quantity::Gradient => format!("with a grade of {limit}"),
            Quantity::GradientJump => "with a vertical curve at this joint".to_owned(),
            Quantity::CrestRadius | Quantity::SagRadius => longer("curve"),
            Quantity::SightDistance if stretch.to > stretch.from => "with a longer crest curve".to_owned(),
            Quantity::SightDistance => "with a crest curve at this break of grade".to_owned(),
        })
    }
}
