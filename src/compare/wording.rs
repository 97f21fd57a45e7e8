//! The sentences for causes and for remaining differences.

use super::dimension::{Dimension, Range};
use super::explanation::{Cause, Side, TWO_FEET};
use super::outcome::Pair;
use crate::format::{Format, trimmed};
use crate::model::{KILOMETRE_AN_HOUR, MILE_AN_HOUR};

/// Nothing is built elsewhere because of another station, so a metre of it ranks as this much.
pub const STATION_WEIGHT: f64 = 0.01;

pub struct Statement {
    pub title: String,
    /// About how much it matters, in metres.
    pub size: f64,
    /// What shows it best.
    pub quantity: Dimension,
}

fn scaled_cant(ratio: f64) -> String {
    let size = match ratio.abs() {
        0.0 => "zero",
        1.0 => "on the other rail",
        1e3 => "1000 times as large",
        _ => "a thousandth as large",
    };
    let side = if ratio < 0.0 && ratio != -1.0 { ", and on the other rail" } else { "" };
    format!("{size}{side}")
}

fn other_unit(ratio: f64) -> String {
    match ratio {
        TWO_FEET => "has the US survey foot where the first has the international one".to_owned(),
        0.9..1.0 => "has the international foot where the first has the US survey foot".to_owned(),
        _ => format!("is {} times as large, as if in another unit", trimmed(ratio, 4)),
    }
}

fn speed(metres_per_second: f64, format: Format) -> String {
    let (unit, symbol) = if format.is_imperial() { (MILE_AN_HOUR, "mph") } else { (KILOMETRE_AN_HOUR, "km/h") };
    format!("{} {symbol}", trimmed(metres_per_second / unit, 1))
}

fn title(cause: Cause, format: Format) -> String {
    let signed = |value: f64, more: &str, less: &str| {
        format!("{} {}", format.fine(value.abs()), if value > 0.0 { more } else { less })
    };
    let in_each = |[first, second]: [String; 2]| format!("{first} in the first file and {second} in the second");
    let lengths = |values: [f64; 2]| in_each(values.map(|value| format.fine(value)));
    match cause {
        Cause::Reversed => "In the second file it runs the other way".to_owned(),
        Cause::Shifted(by) => {
            format!("The second file is shifted by {} in x and {} in y", format.length(by.x), format.length(by.y))
        }
        Cause::Rotated { angle, .. } => {
            let sense = if angle > 0.0 { "counter-clockwise" } else { "clockwise" };
            format!("The second file is rotated by {}° {sense}", trimmed(angle.abs().to_degrees(), 5))
        }
        Cause::Scaled(ratio) => format!("The second file {}", other_unit(ratio)),
        Cause::Raised(by) => format!("The second file lies {}", signed(by, "higher", "lower")),
        Cause::Restationed(by) => format!("In the second file the stations are {}", signed(by, "higher", "lower")),
        Cause::EquationMoved(by) => {
            format!("In the second file a station equation lies {}", signed(by, "later", "earlier"))
        }
        Cause::EquationJump(jumps) => format!("A station equation jumps by {}", lengths(jumps)),
        Cause::OnlyEquation { side, jump } => {
            format!("Only the {} file has a station equation that jumps by {}", side.name(), format.fine(jump))
        }
        Cause::CantDisplaced(by) => format!("In the second file the cant lies {}", signed(by, "later", "earlier")),
        Cause::CantScaled(ratio) => format!("In the second file the cant is {}", scaled_cant(ratio)),
        Cause::CantScaledInPlaces(ratio) => format!("In the second file the cant is in places {}", scaled_cant(ratio)),
        Cause::OnlyCant { side, .. } => format!("Only the {} file has cant", side.name()),
        Cause::OnlyProfile(side) => format!("Only the {} file has a profile", side.name()),
        Cause::Pivot(_) => "The cant is the same, but turns about another point".to_owned(),
        Cause::Speed(speeds) => format!("The design speed is {}", in_each(speeds.map(|value| speed(value, format)))),
        Cause::OnlySpeed(side) => format!("Only the {} file states a design speed", side.name()),
        Cause::RailHeadDistance(widths) => format!("The gauge differs: the rail head distance is {}", lengths(widths)),
        Cause::SameGauge(widths) => {
            format!("The rail head distance is {}, which is taken for the same gauge", lengths(widths))
        }
        Cause::Crossfall(by) => format!("The superelevation differs by up to {} %", trimmed(100.0 * by, 2)),
        Cause::OnlyCrossfall(side) => format!("Only the {} file states the road's superelevation", side.name()),
    }
}

pub fn of_cause(cause: Cause, pair: &Pair, format: Format) -> Statement {
    let largest = |dimension: Dimension| pair.largest(dimension).map_or(0.0, |largest| largest.max);
    let (quantity, size) = match cause {
        Cause::Reversed => (Dimension::Station, 1.0),
        Cause::Shifted(by) => (Dimension::Plan, by.length()),
        Cause::Rotated { start_moved, .. } => (Dimension::Plan, start_moved.max(largest(Dimension::Plan))),
        Cause::Scaled(_) => (Dimension::Plan, largest(Dimension::Plan).max(largest(Dimension::Station))),
        Cause::Raised(by) => (Dimension::Height, by.abs()),
        Cause::OnlyProfile(_) => (Dimension::Height, 10.0),
        Cause::Restationed(by) | Cause::EquationMoved(by) | Cause::OnlyEquation { jump: by, .. } => {
            (Dimension::Station, STATION_WEIGHT * by.abs())
        }
        Cause::EquationJump([a, b]) => (Dimension::Station, STATION_WEIGHT * (a - b).abs()),
        Cause::CantDisplaced(_) | Cause::CantScaled(_) | Cause::CantScaledInPlaces(_) => {
            (Dimension::Cant, largest(Dimension::Cant))
        }
        Cause::OnlyCant { highest: size, .. } | Cause::Crossfall(size) => (Dimension::Cant, size),
        Cause::RailHeadDistance([a, b]) => (Dimension::Cant, (a - b).abs()),
        Cause::Pivot(_) | Cause::SameGauge(_) | Cause::OnlyCrossfall(_) => (Dimension::Cant, 0.0),
        Cause::Speed(_) | Cause::OnlySpeed(_) => (Dimension::Plan, 0.0),
    };
    Statement { title: title(cause, format), size, quantity }
}

pub fn of_range(range: &Range, format: Format) -> String {
    let size = format.fine(range.max);
    let either = |positive: &'static str, negative: &'static str| if range.is_positive { positive } else { negative };
    let [first, second] = [Side::First, Side::Second].map(Side::name);
    match range.quantity {
        Dimension::Plan => format!("The second file lies up to {size} to the {}", either("left", "right")),
        Dimension::Height => format!("The second file lies up to {size} {}", either("higher", "lower")),
        Dimension::Cant => format!("The cant differs by up to {size}"),
        Dimension::Station => format!("The stations differ by up to {size}"),
        Dimension::Extent if range.is_of_profile => {
            format!("Only the {} file has heights for {size}", either(second, first))
        }
        Dimension::Extent => format!("The {} file lacks {size}", either(first, second)),
    }
}

/// What to call a cause that was taken out before that quantity was measured, if it changed the figures.
pub fn taken_out(cause: Cause, quantity: Dimension) -> Option<&'static str> {
    match (cause, quantity) {
        (Cause::Scaled(_), _) => Some("the change of unit"),
        (Cause::Shifted(_), _) => Some("the shift"),
        (Cause::Rotated { .. }, _) => Some("the rotation"),
        (Cause::Raised(_), Dimension::Height) | (Cause::Restationed(_), Dimension::Station) => Some("the offset"),
        (Cause::Reversed, Dimension::Station) => Some("the reversal"),
        (Cause::CantScaled(_), Dimension::Cant) => Some("the change of the whole cant"),
        _ => None,
    }
}
