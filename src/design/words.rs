//! Writes the text for a *breach*, which is a curve, ramp, grade or joint that does not meet a limit of the standard.
//!
//! For example:
//! - headline: "Cant deficiency of 162 mm exceeds the limit of 153 mm"
//! - found: "The cant deficiency is 162 mm at 160 km/h, and the limit is 153 mm (TSI Infrastructure, 4.2.4.3)."
//! - advice: "Increase the cant to 150 mm, or reduce the speed to 157 km/h."
//!
//! Numbers are in the standard's units, and the terms are those of the file: American ones for a file in feet.

use super::breach::{Breach, Kind, WorstPoint};
use super::judge::Judge;
use super::limit::Level;
use super::quantity::Quantity;
use super::rulebook::Rulebook;
use super::stretch::{Corner, LimitContext};
use super::unit::Unit;
use crate::format::{Vocabulary, capitalised, printable, trimmed};
use crate::model::Layer;

pub struct Description {
    /// What is wrong and by how much, without the location.
    pub headline: String,
    /// One sentence with the value, the limit and the clause.
    pub found: String,
    /// What to change, and then any further facts.
    pub advice: String,
}

/// The standard and its clause, such as "TSI Infrastructure, 4.2.4.3".
pub fn citation(rulebook: &Rulebook, clause: &str) -> String {
    let parts = [rulebook.short_title(), clause.trim()];
    printable(&parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(", "))
}

/// The length over which the cant changes.
pub fn cant_ramp(words: Vocabulary) -> &'static str {
    if words == Vocabulary::AMERICAN { "superelevation runoff" } else { "cant ramp" }
}

/// A point at which a layout changes without a curve or a ramp.
pub fn corner_name(layer: Layer, words: Vocabulary) -> String {
    match layer {
        Layer::Plan => "angle point".to_owned(),
        Layer::Profile => format!("change of {}", words.gradient),
        Layer::Cant => format!("step in the {}", words.cant),
    }
}

/// Such as "1 angle point" or "2 changes of gradient".
#[cfg(any(feature = "web", test))]
pub fn counted_corners(count: usize, layer: Layer, words: Vocabulary) -> String {
    match layer {
        _ if count == 1 => format!("1 {}", corner_name(layer, words)),
        Layer::Plan => format!("{count} angle points"),
        Layer::Profile => format!("{count} changes of {}", words.gradient),
        Layer::Cant => format!("{count} steps in the {}", words.cant),
    }
}

pub fn describe(breach: &Breach, rulebook: &Rulebook, words: Vocabulary) -> Description {
    let length_unit = rulebook.length_unit();
    // A limit that is stated as a travel time or as a side friction is shown as the length that follows from it.
    let unit = if breach.stated.unit.needs_speed() { length_unit } else { breach.stated.unit };
    let citation = citation(rulebook, &breach.stated.clause);
    let writer = Writer { breach, rulebook, words, unit, length_unit, citation };
    match breach.kind {
        Kind::AtPoint(point) => writer.at_point(&point),
        Kind::MeanGradient { length } => writer.mean_gradient(length),
        Kind::LongGrade { longest } => writer.long_grade(longest),
        Kind::CantForRadius { radius, ramp_above } => writer.cant_for_radius(radius, ramp_above),
    }
}

struct Writer<'a> {
    breach: &'a Breach,
    rulebook: &'a Rulebook,
    words: Vocabulary,
    /// The unit of the value and the limit.
    unit: Unit,
    /// The unit of radii and of lengths along the alignment.
    length_unit: Unit,
    citation: String,
}

impl Writer<'_> {
    fn value_and_limit(&self) -> [String; 2] {
        self.unit.write_distinctly([self.breach.value, self.shown_limit()])
    }

    fn shown_limit(&self) -> f64 {
        self.breach.quantity.shown_limit(self.breach.limit, self.unit)
    }

    /// Such as "limit" or "desirable minimum".
    fn limit_name(&self) -> &'static str {
        match self.breach.stated.level {
            Level::Desirable if self.breach.quantity.has_minimum() => "desirable minimum",
            Level::Desirable => "desirable limit",
            Level::Limit if self.breach.quantity.has_minimum() => "minimum",
            Level::Limit => "limit",
        }
    }

    /// Ends a headline, as in "exceeds the limit of 153 mm".
    fn fails(&self, limit: &str) -> String {
        let verb = match self.unit {
            // A steeper ramp has a smaller n, so "exceeds" would be ambiguous.
            Unit::OneIn => "is steeper than",
            _ if self.breach.quantity.has_minimum() => "is below",
            _ => "exceeds",
        };
        format!("{verb} the {} of {limit}", self.limit_name())
    }

    /// Ends the sentence on what was found, as in "the limit is 153 mm (TSI Infrastructure, 4.2.4.3)".
    fn limit_is(&self, limit: &str) -> String {
        format!("the {} is {limit} ({})", self.limit_name(), self.citation)
    }

    fn at_point(&self, point: &WorstPoint) -> Description {
        let mut description = match point.context {
            LimitContext::AnglePoint(corner) if corner.radius == 0.0 => self.angle_point(corner),
            LimitContext::CantStep { height } => self.cant_step(height),
            LimitContext::GradeBreak { corner, .. } if self.breach.quantity != Quantity::GradientJump => {
                self.missing_vertical_curve(corner)
            }
            _ => self.value_beyond_limit(point),
        };
        if point.is_speed_assumed && self.breach.stated.depends_on_speed() {
            description.advice += " No design speed is given, but this location fails at every speed.";
        }
        description
    }

    /// A sentence with the limit alone. It is for a corner, whose value is zero or infinite and would tell nothing.
    fn requirement(&self) -> String {
        let name = self.limit_name();
        let subject = match self.breach.quantity {
            Quantity::Radius => format!("{name} radius"),
            Quantity::CrestRadius if !self.unit.is_k_value() => format!("{name} crest radius"),
            Quantity::SagRadius if !self.unit.is_k_value() => format!("{name} sag radius"),
            quantity => format!("{name} for the {}", quantity.term(self.words)),
        };
        format!("The {subject} is {} ({}).", self.unit.write(self.shown_limit()), self.citation)
    }

    fn angle_point(&self, corner: Corner) -> Description {
        let angle = trimmed(corner.turn.abs().to_degrees(), 3);
        Description {
            headline: format!("Angle point of {angle}° in plan"),
            found: format!("The direction changes by {angle}°, but there is no curve here. {}", self.requirement()),
            advice: "Insert a curve, or correct the directions of the two elements.".to_owned(),
        }
    }

    fn cant_step(&self, height: f64) -> Description {
        let cant = self.words.cant;
        let step = self.rulebook.unit(Quantity::Cant).write(height);
        let ramp = self.ramp();
        Description {
            headline: format!("Step of {step} in the {cant}"),
            found: format!("The {cant} changes by {step}, but there is no {ramp} here. {}", self.requirement()),
            advice: format!("Replace the step with a {ramp}."),
        }
    }

    fn missing_vertical_curve(&self, corner: Corner) -> Description {
        let gradient = self.words.gradient;
        // A very small change gets as many decimals as it needs not to read as zero.
        let [change, _] = self.rulebook.unit(Quantity::Gradient).write_distinctly([corner.turn.abs(), 0.0]);
        let length = self.length_unit.write_rounded_up(self.breach.limit * corner.turn.abs());
        Description {
            headline: format!("Change of {gradient} of {change} without a vertical curve"),
            found: format!("The {gradient} changes by {change}, but there is no curve here. {}", self.requirement()),
            advice: format!("Insert a vertical curve that is at least {length} long."),
        }
    }

    /// The usual case: a curve, a ramp, a grade or a joint that has a finite value.
    fn value_beyond_limit(&self, point: &WorstPoint) -> Description {
        let quantity = self.breach.quantity;
        let [value, limit] = self.value_and_limit();
        let (subject, verb) = match quantity {
            _ if self.unit.is_k_value() => (quantity.term(self.words), "has"),
            Quantity::CrestRadius => ("crest radius", "is"),
            Quantity::SagRadius => ("sag radius", "is"),
            _ => (quantity.term(self.words), "is"),
        };
        let at_speed = match Judge::new(self.rulebook).speed_of_calculation(quantity, point.speed) {
            Some(speed) if self.breach.stated.depends_on_speed() => {
                format!(" at {}", self.rulebook.speed_unit.write(speed))
            }
            _ => String::new(),
        };

        let change = self.change_of_design(point);
        let mut advice = vec![match self.passing_speed(point) {
            Some(speed) => format!("{change}, or reduce the speed to {speed}."),
            None => format!("{change}."),
        }];
        advice.extend(self.remark_on_cant_limit(point));
        advice.extend(self.remark_on_sight_distance(point));
        if !point.has_cant && quantity.layer() == Layer::Cant {
            advice.push(format!("The file has no {} for this alignment, so zero is assumed.", self.words.cant));
        }
        Description {
            headline: format!("{} of {value} {}", capitalised(subject), self.fails(&limit)),
            found: format!("The {subject} {verb} {value}{at_speed}, and {}.", self.limit_is(&limit)),
            advice: advice.join(" "),
        }
    }

    /// Rounded down to a whole number. None if no speed above zero passes.
    fn passing_speed(&self, point: &WorstPoint) -> Option<String> {
        let unit = self.rulebook.speed_unit;
        let whole = unit.whole(point.passing_speed?);
        (whole > 0.0).then(|| format!("{whole} {}", unit.symbol()))
    }

    /// An instruction that meets the limit at the same speed, without its full stop.
    fn change_of_design(&self, point: &WorstPoint) -> String {
        let Breach { quantity, value, limit, .. } = *self.breach;
        let Vocabulary { cant, gradient, transition, .. } = self.words;
        let cant_unit = self.rulebook.unit(Quantity::Cant);
        match quantity {
            Quantity::Deficiency if self.cant_limit_in_the_way(point).is_some() => "Increase the radius".to_owned(),
            Quantity::Deficiency => {
                format!("Increase the {cant} to {}", cant_unit.write_rounded_up(self.needed_cant(point)))
            }
            Quantity::Excess => {
                let applied = cant_unit.write(-point.sample.constant);
                format!("Reduce the {cant} of {applied} by {}", cant_unit.write_rounded_up(value - limit))
            }
            Quantity::Radius => format!("Increase the radius to {}", self.unit.write_rounded_up(limit)),
            Quantity::ElementLength => format!("Lengthen the element to {}", self.length_unit.write_rounded_up(limit)),
            Quantity::Cant => format!("Reduce the {cant} to {}", self.unit.write(limit)),
            Quantity::CantGradient | Quantity::CantRate => self.lengthen(self.ramp(), point),
            Quantity::DeficiencyRate => self.lengthen(transition, point),
            // If the speed has no effect on the change, the curvature is continuous and only the cant steps.
            Quantity::DeficiencyJump if point.sample.speed_coefficient == 0.0 => {
                format!("Replace the step in the {cant} with a {}", self.ramp())
            }
            Quantity::DeficiencyJump => format!("Insert a {transition} curve between the two elements"),
            Quantity::Gradient => format!("Reduce the {gradient} to {}", self.unit.write(limit)),
            Quantity::GradientJump => "Insert a vertical curve".to_owned(),
            Quantity::CrestRadius | Quantity::SagRadius => self.lengthen("vertical curve", point),
            Quantity::SightDistance if point.is_at_joint => {
                format!("Insert a crest curve at this change of {gradient}")
            }
            Quantity::SightDistance => "Lengthen the crest curve".to_owned(),
        }
    }

    fn ramp(&self) -> &'static str {
        cant_ramp(self.words)
    }

    /// For a quantity that improves in proportion to the length of its element.
    fn lengthen(&self, element: &str, point: &WorstPoint) -> String {
        let Breach { quantity, value, limit, .. } = *self.breach;
        let factor = if quantity.has_minimum() { limit / value } else { value / limit };
        let length = point.element_length * factor;
        if length.is_finite() {
            format!("Lengthen the {element} to {}", self.length_unit.write_rounded_up(length))
        } else {
            // The limit is zero, so no length is enough.
            format!("Remove the {element}")
        }
    }

    /// For a deficiency: the applied cant that brings it down to its limit.
    fn needed_cant(&self, point: &WorstPoint) -> f64 {
        let equilibrium_cant = point.sample.speed_coefficient * point.speed.unwrap_or(0.0).powi(2);
        equilibrium_cant - self.breach.limit
    }

    /// For a deficiency: the limit of the applied cant, if the needed cant would exceed that.
    fn cant_limit_in_the_way(&self, point: &WorstPoint) -> Option<f64> {
        let highest = Judge::new(self.rulebook).strictest(Quantity::Cant, Level::Limit, point.speed)?;
        (self.breach.quantity == Quantity::Deficiency && self.needed_cant(point) > highest).then_some(highest)
    }

    fn remark_on_cant_limit(&self, point: &WorstPoint) -> Option<String> {
        let highest = self.rulebook.unit(Quantity::Cant).write(self.cant_limit_in_the_way(point)?);
        Some(format!("Even the maximum {} of {highest} is not enough for this curve.", self.words.cant))
    }

    fn remark_on_sight_distance(&self, point: &WorstPoint) -> Option<String> {
        let LimitContext::Crest { sight_distance } = point.context else { return None };
        let minimum = Judge::new(self.rulebook).strictest(Quantity::SightDistance, Level::Desirable, point.speed)?;
        let [available, required] =
            self.rulebook.unit(Quantity::SightDistance).write_distinctly([sight_distance, minimum]);
        Some(if sight_distance >= minimum {
            format!("The crest still provides the required sight distance of {required}.")
        } else {
            format!("The sight distance over the crest is {available}, and {required} is required.")
        })
    }

    fn mean_gradient(&self, length: f64) -> Description {
        let gradient = self.words.gradient;
        let [mean, limit] = self.value_and_limit();
        let length = self.length_unit.write(length);
        Description {
            headline: format!("Mean {gradient} of {mean} over {length} {}", self.fails(&limit)),
            found: format!("The mean {gradient} is {mean} over {length}, and {}.", self.limit_is(&limit)),
            advice: format!("Reduce the {gradient}, or shorten the steep section."),
        }
    }

    fn long_grade(&self, longest: f64) -> Description {
        let gradient = self.words.gradient;
        let [length, limit] = self.length_unit.write_distinctly([self.breach.span.length(), longest]);
        let steepest = self.unit.write(self.breach.limit);
        Description {
            headline: format!("{} of {steepest} or more for {length} {}", capitalised(gradient), self.fails(&limit)),
            found: format!("The {gradient} is {steepest} or more for {length}, and {}.", self.limit_is(&limit)),
            advice: format!("Reduce the {gradient}, or shorten the steep section."),
        }
    }

    fn cant_for_radius(&self, radius: f64, ramp_above: f64) -> Description {
        let cant = self.words.cant;
        let ramp = self.ramp();
        let [value, limit] = self.value_and_limit();
        let radius = self.length_unit.write(radius);
        Description {
            headline: format!("{} of {value} at a radius of {radius} {}", capitalised(cant), self.fails(&limit)),
            found: format!("The {cant} is {value} at a radius of {radius}, and {}.", self.limit_is(&limit)),
            advice: format!("Reduce the {cant} to {limit}, or make each {ramp} no steeper than {ramp_above} mm/m."),
        }
    }
}
