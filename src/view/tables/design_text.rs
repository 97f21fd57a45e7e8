//! Writes the results of the design check as text: speeds, values with their limits, and the standard's terms.
//! A *permit* is the highest speed that the limits allow, with the quantity that governs it.

use super::grid::{Cell, Fact, fact};
use crate::design::{Design, Element, Level, LineDesign, PermittedSpeed, Quantity, Value};
use crate::format::{capitalised, listed, printable};
use crate::view::context::severity;

impl Design {
    /// Rounded down, as on a speed sign.
    pub fn write_permit(&self, permit: PermittedSpeed) -> String {
        let unit = self.rulebook.speed_unit;
        match unit.whole(permit.speed) {
            f64::INFINITY => "no limit".to_owned(),
            0.0 => "none".to_owned(),
            whole => format!("{whole} {}", unit.symbol()),
        }
    }

    /// What limits the speed.
    pub(super) fn governor(permit: PermittedSpeed) -> &'static str {
        permit.governed_by.map_or(if permit.speed.is_finite() { "highest speed" } else { "" }, Quantity::noun)
    }

    pub(super) fn speed_name(level: Level) -> &'static str {
        if level == Level::Limit { "Permitted speed" } else { "Desirable speed" }
    }

    /// The levels whose speeds are shown. The desirable speed is left out if it equals the permitted one everywhere.
    pub fn speed_levels(&self) -> Vec<Level> {
        let differs = self.alignments.iter().any(|line| line.desirable_speed != line.permitted_speed);
        match self.speed_level() {
            Level::Limit if differs => vec![Level::Limit, Level::Desirable],
            level => vec![level],
        }
    }

    /// `broken` is the level whose speed the design speed exceeds, if it does.
    pub(super) fn permit_cell(&self, permit: Option<PermittedSpeed>, broken: Option<Level>) -> Cell {
        let Some(permit) = permit else { return Cell::default() };
        Cell {
            text: self.write_permit(permit),
            remark: Self::governor(permit).to_owned(),
            severity: broken.map(severity),
        }
    }

    pub(super) fn value_cell(&self, value: Option<&Value>) -> Cell {
        let Some(&Value { quantity, value, limit, broken, .. }) = value else { return Cell::default() };
        let unit = self.rulebook.unit(quantity);
        let [text, bound] = match broken {
            Some(_) => unit.write_apart([value, limit.unwrap_or(value)]),
            None => [value, limit.unwrap_or(value)].map(|number| unit.write(number)),
        };
        let remark = limit.map(|_| format!("{} {bound}", if quantity.is_least() { "min" } else { "max" }));
        Cell { text, remark: remark.unwrap_or_default(), severity: broken.map(severity) }
    }

    /// Whether the design speed on an element is above what it permits.
    pub fn is_too_fast(line: &LineDesign, element: &Element, level: Level) -> bool {
        let is_broken = |quantity: Quantity| element.value(quantity).is_some_and(|value| value.broken >= Some(level));
        let permit = element.permit(level);
        (permit.speed == 0.0 || permit.governed_by.is_some_and(is_broken)) && !line.speeds.is_empty()
    }

    /// The standard, where it was read, and what the result leaves open.
    pub(crate) fn terms(&self) -> Vec<Fact> {
        let rulebook = &self.rulebook;
        let nouns: Vec<String> = self.not_limited.iter().map(|quantity| quantity.noun().to_owned()).collect();
        let named = [rulebook.title.as_str(), &rulebook.edition]
            .into_iter()
            .filter(|text| !text.is_empty())
            .collect::<Vec<_>>();
        let name = if named.is_empty() { rulebook.name.clone() } else { named.join(". ") };
        let not_limited = if nouns.is_empty() { "Nothing.".to_owned() } else { capitalised(&listed(&nouns)) + "." };
        let not_assessed =
            if self.not_assessed.is_empty() { "Nothing.".to_owned() } else { self.not_assessed.join(" ") };
        let source = format!("{} This check is an aid, and no certificate.", rulebook.source);
        vec![
            fact("Rests on", self.assumed.join(" ")),
            fact("Not limited", not_limited),
            fact("Not assessed", not_assessed),
            fact("Standard", name),
            fact("Options", printable(&rulebook.settings().join("; "))),
            fact("Source", source.trim_start().to_owned()),
        ]
    }

    /// The design speed of a line, or its range, such as "80 to 120 km/h".
    pub(super) fn write_speeds(&self, line: &LineDesign) -> String {
        let speeds = || line.speeds.iter().map(|speed| speed.metres_per_second);
        let Some((lowest, highest)) = speeds().reduce(f64::min).zip(speeds().reduce(f64::max)) else {
            return "none given".to_owned();
        };
        let [low, high] = [lowest, highest].map(|speed| self.rulebook.speed_unit.write(speed));
        if low == high {
            return low;
        }
        let low_without_unit = low.split(' ').next().unwrap_or_default();
        format!("{low_without_unit} to {high}")
    }
}
