//! Which column of a list of points holds what.

use enum_map::{Enum, EnumMap};

use super::sheet::{Sheet, is_station};
use crate::format::{Vocabulary, printable};

/// A list with more columns is searched for coordinates in the first so many.
const MOST_SEARCHED: usize = 12;

/// What a column holds.
#[derive(Clone, Copy, Debug, PartialEq, Enum)]
pub enum Role {
    Name,
    East,
    North,
    Height,
    Station,
    Offset,
    Code,
}

impl Role {
    const ALL: [Self; 7] = [Self::Name, Self::East, Self::North, Self::Height, Self::Station, Self::Offset, Self::Code];

    /// The headings that stand for it, in lower case. The first is the one that is shown.
    fn words(self) -> &'static [&'static str] {
        match self {
            Self::Name => &[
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
            Self::East => &["easting", "e", "x", "east", "rechtswert", "rechts", "rw", "ost", "ostwert", "est", "este"],
            Self::North => &["northing", "n", "y", "north", "hochwert", "hoch", "hw", "nord", "nordwert", "norte"],
            Self::Height => {
                &["height", "z", "h", "elevation", "elev", "level", "rl", "höhe", "hoehe", "altitude", "quota", "cota"]
            }
            Self::Station => &["station", "chainage", "sta", "ch", "pk", "km"],
            Self::Offset => &["offset", "off", "abstand"],
            Self::Code => {
                &["code", "description", "desc", "feature", "kode", "punktcode", "beschreibung", "codice", "código"]
            }
        }
    }

    pub fn name(self) -> &'static str {
        self.words()[0]
    }

    /// As [`Self::name`], in a file's terms.
    pub fn term(self, words: Vocabulary) -> &'static str {
        if self == Self::Height { words.height } else { self.name() }
    }

    pub fn of_word(word: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|role| role.words().contains(&word))
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unit {
    Metres,
    Feet,
}

impl Unit {
    pub fn name(self) -> &'static str {
        match self {
            Self::Metres => "metres",
            Self::Feet => "feet",
        }
    }

    pub fn other(self) -> Self {
        match self {
            Self::Metres => Self::Feet,
            Self::Feet => Self::Metres,
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Columns {
    /// The column of each role, counted from 0.
    pub places: EnumMap<Role, Option<usize>>,
    /// The headings say only x and y, and many surveyors call the northing x.
    pub may_be_swapped: bool,
    pub is_in_kilometres: bool,
    /// What a heading such as "East (ft)" says.
    pub unit: Option<Unit>,
}

impl Columns {
    pub fn of(&self, role: Role) -> Option<usize> {
        self.places[role]
    }

    pub fn has_coordinates(&self) -> bool {
        self.of(Role::East).is_some() && self.of(Role::North).is_some()
    }

    /// Whether they are enough to locate a point.
    pub fn is_enough(&self) -> bool {
        self.has_coordinates() || self.of(Role::Station).is_some()
    }

    /// With easting and northing exchanged.
    pub fn swapped(&self) -> Self {
        let mut swapped = self.clone();
        swapped.places[Role::East] = self.of(Role::North);
        swapped.places[Role::North] = self.of(Role::East);
        swapped
    }

    /// The role of each column up to the last that has one.
    fn roles(&self) -> impl Iterator<Item = Option<Role>> {
        let last = self.places.values().flatten().copied().max().unwrap_or(0);
        (0..=last).map(|column| Role::ALL.into_iter().find(|&role| self.of(role) == Some(column)))
    }

    /// As [`Self::parse`] takes it.
    pub fn text(&self) -> String {
        self.roles().map(|role| role.map_or("-", Role::name)).collect::<Vec<_>>().join(",")
    }

    /// As it stands in a sentence, such as "name, northing, easting, height".
    pub fn in_words(&self, words: Vocabulary) -> String {
        self.roles().map(|role| role.map_or("(not used)", |role| role.term(words))).collect::<Vec<_>>().join(", ")
    }

    /// Such as "name,northing,easting,-,height".
    pub fn parse(text: &str) -> Result<Self, String> {
        let mut columns = Self::default();
        for (column, word) in text.split(',').map(str::trim).enumerate() {
            if word.is_empty() || word == "-" {
                continue;
            }
            let Some(role) = Role::of_word(&word.to_lowercase()) else {
                return Err(format!(
                    "\"{}\" is not a known column. Use name, easting, northing, height (or elevation), station, offset and \
                     code, and - for a column to skip.",
                    printable(word)
                ));
            };
            if columns.places[role].replace(column).is_some() {
                return Err(format!("The column \"{}\" is listed twice.", role.name()));
            }
            columns.is_in_kilometres |= word.eq_ignore_ascii_case("km");
        }
        if !columns.is_enough() {
            return Err("The columns must include an easting and a northing, or a station.".to_owned());
        }
        Ok(columns)
    }

    /// What a list without headings may be: a station with an offset, or any two numbers side by side in either order.
    pub fn possible(sheet: &Sheet) -> Vec<Self> {
        let all = 0..sheet.width().min(MOST_SEARCHED);
        let is_numeric = |column: &usize| sheet.mostly(*column, |row| sheet.number(row, Some(*column)).is_some());
        // The name comes first, unless the place does. Then it is the first column of text.
        let with_name = |first_of_place: usize| {
            let mut columns = Self::default();
            columns.places[Role::Name] =
                if first_of_place > 0 { Some(0) } else { all.clone().skip(1).find(|column| !is_numeric(column)) };
            columns
        };
        let pair_starts: Vec<usize> =
            all.clone().filter(|column| is_numeric(column) && is_numeric(&(column + 1))).collect();
        let station = all.clone().find(|&column| sheet.mostly(column, |row| is_station(row.cell(Some(column)))));
        if let Some(station) = station.filter(|_| pair_starts.is_empty()) {
            let mut columns = with_name(station);
            columns.places[Role::Station] = Some(station);
            columns.places[Role::Offset] = Some(station + 1).filter(is_numeric);
            return vec![columns];
        }
        let both_orders = |first: usize| {
            let mut columns = with_name(first);
            columns.places[Role::East] = Some(first);
            columns.places[Role::North] = Some(first + 1);
            columns.places[Role::Height] = Some(first + 2).filter(is_numeric);
            [columns.clone(), columns.swapped()]
        };
        pair_starts.into_iter().flat_map(both_orders).collect()
    }
}
