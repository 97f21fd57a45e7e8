//! Writes the results of the design check as text: speeds, values with their limits, and the terms of the check.
//!
//! The *permitted speed* is the highest that gives no error, and the *desirable speed* the highest that gives no
//! warning either. They belong to the limits of `Level::Limit` and `Level::Desirable`.

use super::grid::{Cell, Fact, fact};
use crate::design::{Design, Element, Level, LineDesign, PermittedSpeed, Quantity, Value, corner_name};
use crate::format::{capitalised, listed, printable};
use crate::model::Alignment;
use crate::view::context::{View, severity};

/// Stands in place of a radius of zero.
pub(super) const NO_CURVE: &str = "No curve";

/// Where a table shows the symbol of a unit.
#[derive(Clone, Copy)]
pub enum UnitPlace {
    Cell,
    Heading,
}

impl View<'_> {
    /// Such as "None: angle point at 0+085", if the alignment has a point that passes at no speed.
    pub fn why_no_speed(&self, alignment: &Alignment, permitted: PermittedSpeed) -> Option<String> {
        let station = self.format().station_to(alignment.stationing.station(permitted.obstacle?.distance), 0);
        Some(format!("None: {} at {station}", self.design()?.governing_criterion(permitted)))
    }
}

impl Design {
    /// Rounded down, as on a speed sign.
    pub fn write_permitted(&self, permitted: PermittedSpeed, unit_place: UnitPlace) -> String {
        let unit = self.rulebook.speed_unit;
        match (unit.whole(permitted.speed), unit_place) {
            _ if permitted.obstacle.is_some() => "None".to_owned(),
            (f64::INFINITY, _) => "no limit".to_owned(),
            (whole, UnitPlace::Cell) => format!("{whole} {}", unit.symbol()),
            (whole, UnitPlace::Heading) => whole.to_string(),
        }
    }

    /// The criterion that sets a speed. It is empty if nothing limits the speed.
    pub fn governing_criterion(&self, permitted: PermittedSpeed) -> String {
        match (permitted.obstacle, permitted.governed_by) {
            (Some(obstacle), _) => corner_name(obstacle.layer, self.words),
            (None, Some(quantity)) => quantity.term(self.words).to_owned(),
            (None, None) if permitted.speed.is_finite() => "maximum speed".to_owned(),
            (None, None) => String::new(),
        }
    }

    pub(super) fn speed_name(level: Level) -> &'static str {
        match level {
            Level::Limit => "Permitted speed",
            Level::Desirable => "Desirable speed",
        }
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
    pub(super) fn speed_cell(&self, permitted: PermittedSpeed, broken: Option<Level>, unit_place: UnitPlace) -> Cell {
        Cell {
            text: self.write_permitted(permitted, unit_place),
            remark: self.governing_criterion(permitted),
            severity: broken.map(severity),
        }
    }

    /// A value, with its limit as the remark.
    pub(super) fn value_cell(&self, value: Option<&Value>, unit_place: UnitPlace) -> Cell {
        let Some(&Value { quantity, value, limit, broken, .. }) = value else { return Cell::default() };
        let unit = self.rulebook.unit(quantity);
        let shown_limit = limit.map_or(value, |limit| {
            let rounded = quantity.shown_limit(limit, unit);
            // A value that passes must not look smaller than its minimum.
            if broken.is_none() && value >= limit { rounded.min(value) } else { rounded }
        });
        let figures = [value, shown_limit];
        let numbers = match broken {
            // A value that fails must not look equal to its limit.
            Some(_) => unit.write_numbers_distinctly(figures),
            None => figures.map(|figure| unit.write_number(figure)),
        };
        let [text, limit_text] = match unit_place {
            UnitPlace::Cell => numbers.map(|number| unit.with_symbol(number)),
            UnitPlace::Heading => numbers,
        };
        let text = if quantity.is_missing_curve(value) { NO_CURVE.to_owned() } else { text };
        let remark = limit.map(|_| format!("{} {limit_text}", quantity.min_or_max()));
        Cell { text, remark: remark.unwrap_or_default(), severity: broken.map(severity) }
    }

    /// Whether the design speed on an element is above what it permits. A permitted speed of zero means that the
    /// element fails at every speed.
    pub fn is_too_fast(line: &LineDesign, element: &Element, level: Level) -> bool {
        let is_broken = |quantity: Quantity| element.value(quantity).is_some_and(|value| value.broken >= Some(level));
        let permitted = element.permitted[level];
        (permitted.speed == 0.0 || permitted.governed_by.is_some_and(is_broken)) && !line.speeds.is_empty()
    }

    /// What the check has assumed and left out, and the standard that it used. A fact may be empty.
    pub(crate) fn terms(&self) -> Vec<Fact> {
        let rulebook = &self.rulebook;
        let quantities: Vec<String> =
            self.not_limited.iter().map(|quantity| quantity.term(self.words).to_owned()).collect();
        let not_limited =
            if quantities.is_empty() { "None.".to_owned() } else { capitalised(&listed(&quantities)) + "." };
        let not_checked = if self.not_assessed.is_empty() { "None.".to_owned() } else { self.not_assessed.join(" ") };
        let titles: Vec<&str> =
            [rulebook.title.as_str(), &rulebook.edition].into_iter().filter(|text| !text.is_empty()).collect();
        let standard = if titles.is_empty() { rulebook.name.clone() } else { titles.join(". ") };
        vec![
            fact("Assumptions", self.assumed.join(" ")),
            fact("No limit set", not_limited),
            fact("Not checked", not_checked),
            fact("Standard", standard),
            fact("Options", printable(&rulebook.settings().join("; "))),
            fact("Source", rulebook.source.clone()),
            fact("Note", "This check supports an engineer's review and is not a certificate.".to_owned()),
        ]
    }

    /// The design speed of an alignment, or its range, such as "80 to 120 km/h".
    pub(super) fn write_speeds(&self, line: &LineDesign) -> String {
        let speeds = || line.speeds.iter().map(|speed| speed.metres_per_second);
        let Some((lowest, highest)) = speeds().reduce(f64::min).zip(speeds().reduce(f64::max)) else {
            return "not given".to_owned();
        };
        let unit = self.rulebook.speed_unit;
        if unit.write_number(lowest) == unit.write_number(highest) {
            unit.write(highest)
        } else {
            format!("{} to {}", unit.write_number(lowest), unit.write(highest))
        }
    }
}
