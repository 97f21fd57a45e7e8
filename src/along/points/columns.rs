//! Which column of a list of points holds what.

use super::sheet::{Sheet, is_station};
use crate::format::printable;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    Name,
    East,
    North,
    Height,
    Station,
    Offset,
}

/// By role. The first of each is the one that is shown.
const WORDS: [&[&str]; 6] = [
    &[
        "name",
        "p",
        "id",
        "point",
        "pt",
        "no",
        "nr",
        "number",
        "punkt",
        "punktnummer",
        "pnr",
        "nom",
        "nome",
        "nombre",
        "punto",
    ],
    &["easting", "e", "x", "east", "rechtswert", "rechts", "rw", "ost", "ostwert", "est", "este"],
    &["northing", "n", "y", "north", "hochwert", "hoch", "hw", "nord", "nordwert", "norte"],
    &["height", "z", "h", "elevation", "elev", "level", "rl", "höhe", "hoehe", "altitude", "quota", "cota"],
    &["station", "chainage", "sta", "ch", "pk", "km"],
    &["offset", "off", "abstand"],
];
/// A list with more columns is searched for coordinates in these alone.
const WIDEST: usize = 12;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Columns {
    /// By role.
    places: [Option<usize>; 6],
    /// The headings say only x and y, and many surveyors call the northing x.
    pub may_be_swapped: bool,
    pub is_in_kilometres: bool,
    /// What a heading such as "East (ft)" says.
    pub feet: Option<bool>,
}

fn words(cell: &str) -> Vec<String> {
    cell.to_lowercase()
        .split(|own: char| !own.is_alphabetic())
        .filter(|own| !own.is_empty())
        .map(str::to_owned)
        .collect()
}

fn role_of(word: &str) -> Option<usize> {
    WORDS.iter().position(|own| own.contains(&word))
}

impl Columns {
    pub fn of(&self, role: Role) -> Option<usize> {
        self.places[role as usize]
    }

    pub fn has_coordinates(&self) -> bool {
        self.of(Role::East).and(self.of(Role::North)).is_some()
    }

    fn is_enough(&self) -> bool {
        self.has_coordinates() || self.of(Role::Station).is_some()
    }

    pub fn swapped(&self) -> Self {
        let mut own = self.clone();
        own.places.swap(Role::East as usize, Role::North as usize);
        own
    }

    /// As [`Self::parse`] takes it.
    pub fn text(&self) -> String {
        let name =
            |column: usize| self.places.iter().position(|own| *own == Some(column)).map_or("-", |role| WORDS[role][0]);
        (0..=self.places.iter().flatten().copied().max().unwrap_or(0)).map(name).collect::<Vec<_>>().join(",")
    }

    /// Such as "name,northing,easting,-,height".
    pub fn parse(text: &str) -> Result<Self, String> {
        let mut own = Self::default();
        for (column, word) in text.split(',').map(str::trim).enumerate().filter(|own| !["", "-"].contains(&own.1)) {
            let role = role_of(&word.to_lowercase()).ok_or_else(|| {
                format!("\"{}\" is no column. There are name, easting, northing, height, station, offset, and - for one to skip.", printable(word))
            })?;
            if own.places[role].replace(column).is_some() {
                return Err(format!("The columns name the {} twice.", WORDS[role][0]));
            }
            own.is_in_kilometres |= word.eq_ignore_ascii_case("km");
        }
        Some(own)
            .filter(Self::is_enough)
            .ok_or_else(|| "The columns need an easting and a northing, or a station.".to_owned())
    }

    /// From the last title row that names enough of them.
    pub fn headed(sheet: &Sheet, with_flag: &str) -> Result<Option<Self>, String> {
        for row in sheet.titles.iter().rev() {
            let (mut own, mut in_degrees) = (Self::default(), None);
            let lengths: Vec<usize> = row.cells.iter().map(|own| words(own).len()).collect();
            for (column, words) in row.cells.iter().map(|own| words(own)).enumerate() {
                let has = |some: &[&str]| words.iter().any(|own| some.contains(&own.as_str()));
                if has(&["lat", "latitude", "lon", "longitude"]) {
                    in_degrees =
                        Some("It has latitudes and longitudes. Convert them to the file's grid first.".to_owned());
                }
                // "Point X" is no name.
                let roles = || words.iter().filter_map(|own| role_of(own));
                let Some(role) = roles().find(|own| *own > 0).or(roles().next()) else { continue };
                // "z" counts before "design z".
                let first = own.places[role].map(|own| lengths[own]);
                if first == Some(lengths[column]) && role > 0 && role < Role::Station as usize {
                    return Err(format!(
                        "Two headings in line {} may be the {}. Name the columns{with_flag}.",
                        row.line, WORDS[role][0]
                    ));
                }
                if first.is_some_and(|own| own <= lengths[column]) {
                    continue;
                }
                own.places[role] = Some(column);
                own.may_be_swapped |= has(&["x"]) && !has(&WORDS[1][3..]) && !has(&["easting"]);
                own.is_in_kilometres |= has(&["km"]);
                own.feet = own
                    .feet
                    .or(has(&["ft", "feet", "usft", "ftus"]).then_some(true))
                    .or(has(&["m", "metres", "meters"]).then_some(false));
            }
            if own.is_enough() {
                // Beside coordinates, a surveyor's "station" is the point's name.
                if own.has_coordinates() {
                    let [name, .., station, offset] = &mut own.places;
                    (*name, *station, *offset) = (name.or(*station), None, None);
                }
                return Ok(Some(own));
            }
            in_degrees.map_or(Ok(()), Err)?;
        }
        Ok(None)
    }

    /// What a list without headings may be: a station with an offset, or any two numbers side by side in either order.
    pub fn possible(sheet: &Sheet) -> Vec<Self> {
        let columns = 0..sheet.width().min(WIDEST);
        let is_numeric = |column: &usize| sheet.mostly(*column, |row| sheet.number(row, Some(*column)).is_some());
        let name =
            |first: usize| if first > 0 { Some(0) } else { columns.clone().skip(1).find(|own| !is_numeric(own)) };
        let pairs: Vec<usize> = columns.clone().filter(|own| is_numeric(own) && is_numeric(&(own + 1))).collect();
        let station = columns.clone().find(|&own| sheet.mostly(own, |row| is_station(row.cell(Some(own)))));
        if let Some(station) = station.filter(|_| pairs.is_empty()) {
            let places = [name(station), None, None, None, Some(station), Some(station + 1).filter(is_numeric)];
            return vec![Self { places, ..Self::default() }];
        }
        let pair = |first: usize| {
            let own = Self {
                places: [name(first), Some(first), Some(first + 1), Some(first + 2).filter(is_numeric), None, None],
                ..Self::default()
            };
            [own.clone(), own.swapped()]
        };
        pairs.into_iter().flat_map(pair).collect()
    }
}
