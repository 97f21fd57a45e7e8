//! The value and the stations of a finding, as text for a table or a label.
//!
//! A finding is one rule's result. It holds what it measured as a bare number, whose unit depends on the rule and on
//! the layer: plan, profile or cant.

use super::design_text::NO_CURVE;
use super::grid::Cell;
use crate::check::Finding;
use crate::format::trimmed;
use crate::model::{Alignment, Layer, REACH, Span};
use crate::view::context::{Measured, View};

impl View<'_> {
    /// Such as "30 mm" or "0.086°". A value of the design has its limit as the remark, such as "max 153 mm".
    pub fn measured_value(&self, finding: &Finding) -> Option<Cell> {
        let value = finding.measured?;
        Some(match self.measured(finding)? {
            // A cant is a length too, but has a smaller unit.
            Measured::Gap | Measured::Mismatch | Measured::Length if has_measured_cant(finding) => {
                self.format().cant(value).into()
            }
            Measured::Gap | Measured::Mismatch | Measured::Length => self.format().fine(value).into(),
            Measured::ChangeOfDirection if finding.layer == Some(Layer::Plan) => self.small_angle(value).into(),
            Measured::ChangeOfDirection => self.change_of_gradient(value).into(),
            Measured::Speed => {
                let unit = self.speed_unit();
                Cell { remark: format!("max {}", unit.write(finding.limit?)), ..unit.write(value).into() }
            }
            Measured::Design(quantity) => {
                let unit = self.design()?.rulebook.unit(quantity);
                let [text, limit] = unit.write_distinctly([value, quantity.shown_limit(finding.limit?, unit)]);
                let text = if quantity.is_missing_curve(value) { NO_CURVE.to_owned() } else { text };
                Cell { remark: format!("{} {limit}", quantity.min_or_max()), ..text.into() }
            }
        })
    }

    /// In degrees, without its sign.
    pub fn small_angle(&self, radians: f64) -> String {
        format!("{}°", to_two_digits(radians.to_degrees()))
    }

    /// Without its sign.
    pub fn change_of_gradient(&self, change: f64) -> String {
        let unit = self.gradient_unit();
        format!("{} {}", to_two_digits(change * unit.factor), unit.symbol)
    }

    /// "1+200.000 to 1+350.000", or a single station. A span that ends on an equation ends on the station back.
    pub fn stations(&self, alignment: &Alignment, span: Span) -> String {
        let first = self.format().station(alignment.stationing.station(span.from));
        // Files round their distances, so a span shorter than a millimetre is a point.
        if span.length() < REACH {
            return first;
        }
        format!("{first} to {}", self.format().station(alignment.stationing.station_before(span.to)))
    }
}

/// A finding on the cant measures either a cant, or the length of its own location.
fn has_measured_cant(finding: &Finding) -> bool {
    let is_measured = |location: &Span| finding.measured.is_some_and(|value| (value - location.length()).abs() < 1e-9);
    finding.layer == Some(Layer::Cant) && !finding.locations.iter().any(is_measured)
}

/// With three decimals, or more if it takes more to show two digits.
fn to_two_digits(value: f64) -> String {
    let decimals = (1.0 - value.abs().log10().floor()).clamp(3.0, 12.0);
    trimmed(value.abs(), decimals as usize)
}
