//! Tells whether a line gives coordinates or a station, and refuses a list that has both.
//!
//! Each line is split on its own, because the two kinds are often typed with different delimiters.

use super::frame::NEAR;
use super::sheet::{DELIMITERS, either_number, is_station};

/// The place comes first in a line, or after a name.
const PLACE_COLUMNS: [usize; 2] = [0, 1];
/// They hold a name, a station and two coordinates.
const LEADING_CELLS: usize = 4;

/// The leading cells of a line, as one delimiter splits it.
struct Cells<'a>(Vec<&'a str>);

impl<'a> Cells<'a> {
    /// With each delimiter in turn.
    fn of(line: &'a str) -> impl Iterator<Item = Self> {
        DELIMITERS.into_iter().map(move |delimiter| {
            let cells = line.split(char::from(delimiter)).map(|cell| cell.trim().trim_matches('"'));
            Self(cells.filter(|cell| delimiter != b' ' || !cell.is_empty()).take(LEADING_CELLS).collect())
        })
    }

    fn number(&self, column: usize) -> Option<f64> {
        either_number(self.0.get(column)?)
    }

    fn has_pair_at(&self, column: usize) -> bool {
        self.number(column).is_some() && self.number(column + 1).is_some()
    }

    fn has_only_coordinates(&self) -> bool {
        !self.0.iter().any(|cell| is_station(cell)) && PLACE_COLUMNS.into_iter().any(|column| self.has_pair_at(column))
    }

    /// The column of a station that has an offset after it, and no coordinates beside it.
    fn station_column(&self) -> Option<usize> {
        let column =
            PLACE_COLUMNS.into_iter().find(|&column| self.0.get(column).is_some_and(|cell| is_station(cell)))?;
        (self.number(column + 1).is_some() && !self.has_pair_at(column + 1)).then_some(column)
    }

    /// Whether it may be a station without its plus sign, as in "700 -3.5".
    fn may_have_plain_station(&self, column: usize) -> bool {
        self.number(column).is_some() && self.number(column + 1).is_none_or(|offset| offset.abs() <= NEAR)
    }
}

fn coordinates(line: &str) -> Option<Cells<'_>> {
    Cells::of(line).find(Cells::has_only_coordinates)
}

pub fn has_coordinates(line: &str) -> bool {
    coordinates(line).is_some()
}

/// The message names the first line of each kind.
pub fn refuse(text: &str) -> Result<(), String> {
    let lines = || (1_usize..).zip(text.lines());
    let station = lines()
        .filter(|(_, line)| line.contains('+'))
        .find_map(|(number, line)| Some((number, Cells::of(line).find_map(|cells| cells.station_column())?)));
    let Some((station_line, column)) = station else { return Ok(()) };
    let is_other_kind = |line: &str| coordinates(line).is_some_and(|cells| !cells.may_have_plain_station(column));
    match lines().find(|&(number, line)| number != station_line && is_other_kind(line)) {
        Some((coordinate_line, _)) => Err(format!(
            "The list has coordinates in line {coordinate_line} and a station in line {station_line}. Use one list for \
             coordinates and another for stations."
        )),
        None => Ok(()),
    }
}
