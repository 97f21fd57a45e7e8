//! Puts a breach into words: what breaks which limit, and what would cure it.

use super::breach::{Breach, Kind, WorstPoint};
use super::judge::Judge;
use super::limit::Level;
use super::quantity::Quantity;
use super::rulebook::Rulebook;
use super::stretch::Beside;
use super::unit::Unit;
use crate::format::{capitalised, printable, trimmed};
use crate::model::Layer;

pub struct Description {
    /// What is wrong and by how much, without the place.
    pub headline: String,
    /// One sentence on what was found.
    pub found: String,
    /// The sentences that follow it, with the cure.
    pub advice: String,
}

/// The standard and its clause, such as "tsi-inf, 4.2.4.3".
pub fn citation(rulebook: &Rulebook, clause: &str) -> String {
    let parts = [rulebook.name.trim(), clause.trim()];
    printable(&parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(", "))
}

pub fn describe(breach: &Breach, rulebook: &Rulebook) -> Description {
    let lengths = rulebook.length_unit();
    // A limit in seconds or as a friction is shown as the length that it works out to.
    let unit = if breach.stated.unit.needs_speed() { lengths } else { breach.stated.unit };
    let writer = Writer { breach, rulebook, unit, lengths, source: citation(rulebook, &breach.stated.clause) };
    match breach.kind {
        Kind::AtPoint(point) => {
            let mut description = writer.corner(&point).unwrap_or_else(|| writer.element(&point));
            if point.is_speed_assumed && breach.stated.depends_on_speed() {
                description.advice += " No speed is given, but it fails at every speed.";
            }
            description
        }
        Kind::MeanGradient { length } => writer.mean_gradient(length),
        Kind::LongGrade { longest } => writer.long_grade(longest),
        Kind::CantForRadius { radius, ramp_above } => writer.cant_for_radius(radius, ramp_above),
    }
}

struct Writer<'a> {
    breach: &'a Breach,
    rulebook: &'a Rulebook,
    /// The unit of the value and the limit.
    unit: Unit,
    lengths: Unit,
    /// The standard and its clause.
    source: String,
}

impl Writer<'_> {
    fn value_and_limit(&self) -> [String; 2] {
        self.unit.write_apart([self.breach.value, self.breach.limit])
    }

    /// None unless the breach is an angle point, a break of grade or a step in the cant.
    fn corner(&self, point: &WorstPoint) -> Option<Description> {
        let Self { breach, rulebook, source, .. } = self;
        let limit = self.unit.write(breach.limit);
        let lead = format!("It counts as a curve of radius zero, and breaks {source}");
        let headline;
        let advice;
        match point.beside {
            Beside::Corner(corner) if corner.radius == 0.0 => {
                let noun = breach.quantity.noun();
                headline = format!("Angle point of {}° without a curve", trimmed(corner.turn.abs().to_degrees(), 3));
                advice = format!(
                    "{lead}, where the limit of the {noun} is {limit}. Put in a curve, or correct the directions."
                );
            }
            Beside::CantStep(step) => {
                headline = format!("Step of {} in the cant without a ramp", rulebook.unit(Quantity::Cant).write(step));
                advice = format!("It breaks {source}, where the limit is {limit}. Put in a ramp.");
            }
            Beside::Break { corner, .. } if breach.quantity != Quantity::GradientJump => {
                let [change, _] = rulebook.unit(Quantity::Gradient).write_apart([corner.turn.abs(), 0.0]);
                let length = self.lengths.write_at_least(breach.limit * corner.turn.abs());
                headline = format!("Change of gradient of {change} without a vertical curve");
                advice = format!("{lead}, where the limit is {limit}. It passes with a vertical curve {length} long.");
            }
            _ => return None,
        }
        Some(Description { found: format!("{headline}."), headline, advice })
    }

    /// For a curve, a ramp, a grade or a joint.
    fn element(&self, point: &WorstPoint) -> Description {
        let quantity = self.breach.quantity;
        let noun = quantity.noun();
        let [value, limit] = self.value_and_limit();
        let relation = match self.unit {
            Unit::OneIn => "steeper than",
            _ if quantity.is_least() => "below",
            _ => "above",
        };
        let force = match self.breach.stated.level {
            Level::Desirable => "desirable",
            Level::Limit if quantity.is_least() => "needed",
            Level::Limit => "allowed",
        };
        let speed = Judge(self.rulebook).working_speed(quantity, point.speed);
        let at_speed = speed
            .filter(|_| self.breach.stated.depends_on_speed())
            .map(|speed| format!(" at {}", self.rulebook.speed_unit.write(speed)))
            .unwrap_or_default();

        let cures: Vec<String> = self.lower_speed(point).into_iter().chain([self.change_of_design(point)]).collect();
        let mut advice = Vec::from_iter(self.sight_left(point));
        advice.push(format!("It passes {}.", cures.join(", or ")));
        if !point.has_cant && quantity.layer() == Layer::Cant {
            advice.push("The file gives it no cant, so that is taken as zero.".to_owned());
        }
        Description {
            headline: format!("{} of {value}, {relation} {limit}", capitalised(noun)),
            found: format!("The {noun} breaks {}: {value}{at_speed}, where {limit} is {force}.", self.source),
            advice: advice.join(" "),
        }
    }

    /// For a crest: whether it leaves the sight distance.
    fn sight_left(&self, point: &WorstPoint) -> Option<String> {
        let Beside::Sight(reach) = point.beside else { return None };
        let needed = Judge(self.rulebook).tightest(Quantity::SightDistance, Level::Desirable, point.speed)?;
        let [seen, wanted] = self.rulebook.unit(Quantity::SightDistance).write_apart([reach, needed]);
        Some(if reach >= needed {
            format!("It still leaves the sight distance of {wanted}.")
        } else {
            format!("It leaves a sight distance of {seen}, and not {wanted}.")
        })
    }

    /// Completes "It passes …".
    fn lower_speed(&self, point: &WorstPoint) -> Option<String> {
        let unit = self.rulebook.speed_unit;
        let whole = unit.whole(point.passing_speed?);
        (whole > 0.0).then(|| format!("at {whole} {}", unit.symbol()))
    }

    /// Completes "It passes …".
    fn change_of_design(&self, point: &WorstPoint) -> String {
        let Breach { quantity, value, limit, .. } = *self.breach;
        let cants = self.rulebook.unit(Quantity::Cant);
        match quantity {
            Quantity::Deficiency => {
                let equilibrium = point.reading.rising * point.speed.unwrap_or(0.0).powi(2);
                let needed = equilibrium - limit;
                let highest = Judge(self.rulebook).tightest(Quantity::Cant, Level::Limit, point.speed);
                match highest.filter(|highest| needed > *highest) {
                    None => format!("with {} of cant", cants.write_at_least(needed)),
                    Some(highest) => {
                        format!("with a wider curve, since it would take more than {} of cant", cants.write(highest))
                    }
                }
            }
            Quantity::Excess => {
                let applied = -point.reading.constant;
                format!("with {} less cant than its {}", cants.write_at_least(value - limit), cants.write(applied))
            }
            Quantity::Radius => format!("with a radius of {}", self.unit.write_at_least(limit)),
            Quantity::ElementLength => format!("with a length of {}", self.lengths.write_at_least(limit)),
            Quantity::Cant => format!("with {} of cant", self.unit.write(limit)),
            Quantity::CantGradient | Quantity::CantRate => self.longer("ramp", point),
            Quantity::DeficiencyRate => self.longer("transition", point),
            Quantity::DeficiencyJump if point.reading.rising == 0.0 => {
                "with a ramp in the place of the step in cant".to_owned()
            }
            Quantity::DeficiencyJump => "with a transition curve at this joint".to_owned(),
            Quantity::Gradient => format!("with a grade of {}", self.unit.write(limit)),
            Quantity::GradientJump => "with a vertical curve at this joint".to_owned(),
            Quantity::CrestRadius | Quantity::SagRadius => self.longer("curve", point),
            Quantity::SightDistance if point.is_at_joint => "with a crest curve at this break of grade".to_owned(),
            Quantity::SightDistance => "with a longer crest curve".to_owned(),
        }
    }

    /// For a quantity that improves in proportion to the length of its element.
    fn longer(&self, element: &str, point: &WorstPoint) -> String {
        let Breach { quantity, value, limit, .. } = *self.breach;
        let factor = if quantity.is_least() { limit / value } else { value / limit };
        let length = point.element_length * factor;
        if length.is_finite() {
            format!("with a {element} {} long", self.lengths.write_at_least(length))
        } else {
            format!("without the {element}")
        }
    }

    fn mean_gradient(&self, length: f64) -> Description {
        let [mean, limit] = self.value_and_limit();
        let length = self.lengths.write(length);
        Description {
            headline: format!("Mean gradient of {mean} over {length}, above {limit}"),
            found: format!(
                "The mean gradient breaks {}: {mean} over {length}, where the limit is {limit}.",
                self.source
            ),
            advice: "Flatten or shorten the grade.".to_owned(),
        }
    }

    fn long_grade(&self, longest: f64) -> Description {
        let source = &self.source;
        let [length, limit] = self.lengths.write_apart([self.breach.span.length(), longest]);
        let gradient = self.unit.write(self.breach.limit);
        Description {
            headline: format!("Gradient of {gradient} or more for {length}, longer than {limit}"),
            found: format!(
                "The gradient breaks {source}: it is {gradient} or more for {length}, where the limit is {limit}."
            ),
            advice: "Flatten or shorten the grade.".to_owned(),
        }
    }

    fn cant_for_radius(&self, radius: f64, ramp_above: f64) -> Description {
        let [cant, limit] = self.value_and_limit();
        let radius = self.lengths.write(radius);
        Description {
            headline: format!("Cant of {cant} at a radius of {radius}, above {limit}"),
            found: format!(
                "The cant breaks {}: {cant} at a radius of {radius}, where the limit is {limit}.",
                self.source
            ),
            advice: format!("It passes with {limit} of cant, or with ramps no steeper than {ramp_above} mm/m."),
        }
    }
}
