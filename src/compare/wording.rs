//! The sentences that describe how the second file differs from the first. None of them says where: the caller adds that.

use super::dimension::{Dimension, Range};
use super::explanation::{Cause, Explanation, Side, TWO_FEET};
use super::names::FileNames;
use super::outcome::Pair;
use crate::format::{Format, Vocabulary, capitalised, trimmed};
use crate::model::{KILOMETRE_AN_HOUR, MILE_AN_HOUR};

/// A different station moves nothing that is built, so a metre of it ranks as this many metres of any other change.
pub const STATION_WEIGHT: f64 = 0.01;
/// A reversed direction and a missing profile have no size, and rank as changes of so many metres.
const REVERSAL_SIZE: f64 = 1.0;
const MISSING_PROFILE_SIZE: f64 = 10.0;

pub struct Statement {
    pub title: String,
    /// About how much it matters, in metres.
    pub size: f64,
    /// What shows it best.
    pub quantity: Dimension,
}

/// Writes in the units and the terms of the first file.
pub struct Wording {
    pub format: Format,
    pub words: Vocabulary,
    pub files: FileNames,
}

impl Wording {
    /// For a difference that has a name, such as a shift.
    pub fn of_cause(&self, explanation: &Explanation, pair: &Pair) -> Statement {
        let cause = explanation.cause;
        let own_size = explanation.largest.map_or(0.0, |largest| largest.max);
        let largest = |dimension: Dimension| pair.largest(dimension).map_or(0.0, |largest| largest.max);
        let (quantity, size) = match cause {
            Cause::Reversed => (Dimension::Station, REVERSAL_SIZE),
            Cause::Shifted(by) => (Dimension::Plan, by.length()),
            Cause::Rotated { start_moved, .. } => (Dimension::Plan, start_moved.max(own_size)),
            Cause::Scaled(_) => (Dimension::Plan, largest(Dimension::Plan).max(largest(Dimension::Station))),
            Cause::Raised(by) => (Dimension::Height, by.abs()),
            Cause::OnlyProfile(_) => (Dimension::Height, MISSING_PROFILE_SIZE),
            Cause::Restationed(by) | Cause::EquationMoved(by) | Cause::OnlyEquation { jump: by, .. } => {
                (Dimension::Station, STATION_WEIGHT * by.abs())
            }
            Cause::EquationJump([first, second]) => (Dimension::Station, STATION_WEIGHT * (first - second).abs()),
            Cause::CantDisplaced(_) | Cause::CantScaled(_) | Cause::CantScaledInPlaces(_) => {
                (Dimension::Cant, own_size)
            }
            Cause::OnlyCant { highest: size, .. } | Cause::Crossfall(size) => (Dimension::Cant, size),
            Cause::RailHeadDistance([first, second]) => (Dimension::Cant, (first - second).abs()),
            Cause::Pivot(_) | Cause::SameGauge(_) | Cause::OnlyCrossfall(_) => (Dimension::Cant, 0.0),
            Cause::Speed(_) | Cause::OnlySpeed(_) => (Dimension::Plan, 0.0),
        };
        Statement { title: self.title(cause), size, quantity }
    }

    fn title(&self, cause: Cause) -> String {
        let Self { format, words, files } = self;
        let second = files.of(Side::Second);
        let subject = files.subject(Side::Second);
        let cant = capitalised(words.cant);
        let only = |side: Side| format!("Only {}", files.of(side));
        let signed = |value: f64, positive: &str, negative: &str| {
            format!("{} {}", format.fine(value.abs()), if value > 0.0 { positive } else { negative })
        };
        let lengths = |values: [f64; 2]| files.in_each(values.map(|value| format.fine(value)));
        match cause {
            Cause::Reversed => format!("The direction of the alignment is reversed in {second}"),
            Cause::Shifted(by) => {
                format!("{subject} is shifted by {} in x and {} in y", format.length(by.x), format.length(by.y))
            }
            Cause::Rotated { angle, .. } => {
                let sense = if angle > 0.0 { "counter-clockwise" } else { "clockwise" };
                format!("{subject} is rotated by {}° {sense}", trimmed(angle.abs().to_degrees(), 5))
            }
            Cause::Scaled(ratio) => format!("{subject} {}", other_unit(ratio, &files.of(Side::First))),
            Cause::Raised(by) => {
                format!("{}s are {} in {second}", capitalised(words.height), signed(by, "higher", "lower"))
            }
            Cause::Restationed(by) => format!("Stations are {} in {second}", signed(by, "higher", "lower")),
            Cause::EquationMoved(by) => {
                format!("A station equation is moved {} in {second}", signed(by, "forward", "back"))
            }
            Cause::EquationJump(jumps) => format!("A station equation changes the station by {}", lengths(jumps)),
            Cause::OnlyEquation { side, jump } => {
                format!("{} has a station equation that changes the station by {}", only(side), format.fine(jump))
            }
            Cause::CantDisplaced(by) => format!("{cant} is shifted {} in {second}", signed(by, "forward", "back")),
            Cause::CantScaled(ratio) => format!("{cant} is {} in {second}", scaled_cant(ratio)),
            Cause::CantScaledInPlaces(ratio) => {
                format!("{cant} is {} in some sections of {second}", scaled_cant(ratio))
            }
            Cause::OnlyCant { side, .. } => format!("{} has {}", only(side), words.cant),
            Cause::OnlyProfile(side) => format!("{} has a profile", only(side)),
            Cause::Pivot(_) => format!("{cant} is the same, but the track is rotated about a different point"),
            Cause::Speed(speeds) => {
                format!("The design speed is {}", files.in_each(speeds.map(|speed| self.speed(speed))))
            }
            Cause::OnlySpeed(side) => format!("{} states a design speed", only(side)),
            Cause::RailHeadDistance(widths) => {
                format!("The gauge differs: the rail head distance is {}", lengths(widths))
            }
            Cause::SameGauge(widths) => {
                format!("The gauge is assumed to be the same, although the rail head distance is {}", lengths(widths))
            }
            Cause::Crossfall(by) => format!("The superelevation differs by up to {} %", trimmed(100.0 * by, 2)),
            Cause::OnlyCrossfall(side) => format!("{} states the superelevation of the road", only(side)),
        }
    }

    fn speed(&self, metres_per_second: f64) -> String {
        let (unit, symbol) =
            if self.format.is_imperial() { (MILE_AN_HOUR, "mph") } else { (KILOMETRE_AN_HOUR, "km/h") };
        format!("{} {symbol}", trimmed(metres_per_second / unit, 1))
    }

    /// For a difference that no cause explains.
    pub fn of_range(&self, range: &Range) -> String {
        let Self { format, words, files } = self;
        let size = format.fine(range.max);
        let second = files.of(Side::Second);
        let either =
            |positive: &'static str, negative: &'static str| if range.is_positive { positive } else { negative };
        let side_with_section = if range.is_positive { Side::Second } else { Side::First };
        match range.quantity {
            Dimension::Plan => format!("The plan is up to {size} further {} in {second}", either("left", "right")),
            Dimension::Height => format!("The profile is up to {size} {} in {second}", either("higher", "lower")),
            Dimension::Cant => format!("The {} differs by up to {}", words.cant, format.cant(range.max)),
            Dimension::Station => format!("The stations differ by up to {size}"),
            Dimension::Extent if range.is_of_profile => {
                format!("Only {} has {}s for a length of {size}", files.of(side_with_section), words.height)
            }
            Dimension::Extent => format!("A length of {size} is missing from {}", files.of(side_with_section.other())),
        }
    }

    /// What to call a cause that was removed before that quantity was measured. None if it did not change the figures.
    pub fn removed_cause(&self, cause: Cause, quantity: Dimension) -> Option<String> {
        Some(match (cause, quantity) {
            (Cause::Scaled(_), _) => "the difference in units".to_owned(),
            (Cause::Shifted(_), _) => "the shift".to_owned(),
            (Cause::Rotated { .. }, _) => "the rotation".to_owned(),
            (Cause::Raised(_), Dimension::Height) => format!("the constant {} difference", self.words.height),
            (Cause::Restationed(_), Dimension::Station) => "the constant station difference".to_owned(),
            (Cause::Reversed, Dimension::Station) => "the reversal".to_owned(),
            (Cause::CantScaled(_), Dimension::Cant) => format!("the overall change of {}", self.words.cant),
            _ => return None,
        })
    }
}

/// Completes "Cant is …". The size of `ratio` is 0, 1, 1000 or 0.001, and it is negative for the other rail.
fn scaled_cant(ratio: f64) -> String {
    let size = match ratio.abs() {
        0.0 => "zero",
        1.0 => "on the other rail",
        1e3 => "1000 times as large",
        _ => "1000 times smaller",
    };
    let side = if ratio < 0.0 && ratio != -1.0 { " and on the other rail" } else { "" };
    format!("{size}{side}")
}

/// Completes a sentence whose subject is the second file.
fn other_unit(ratio: f64, first_file: &str) -> String {
    if ratio == TWO_FEET {
        format!("uses the US survey foot where {first_file} uses the international foot")
    } else if ratio == 1.0 / TWO_FEET {
        format!("uses the international foot where {first_file} uses the US survey foot")
    } else {
        format!("is {} times as large as {first_file}, which suggests a wrong length unit", trimmed(ratio, 4))
    }
}
