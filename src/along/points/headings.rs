//! Identifies the columns of a list of points from its headings.

use super::columns::{Columns, Role, Unit};
use super::reading::Refusal;
use super::sheet::{Row, Sheet};
use crate::format::Vocabulary;

/// The words of one title cell, in lower case.
struct Heading {
    words: Vec<String>,
}

impl Heading {
    fn new(cell: &str) -> Self {
        let lower = cell.to_lowercase();
        let words = lower.split(|letter: char| !letter.is_alphabetic()).filter(|word| !word.is_empty());
        Self { words: words.map(str::to_owned).collect() }
    }

    fn all_of(row: &Row) -> Vec<Self> {
        row.cells.iter().map(|cell| Self::new(cell)).collect()
    }

    fn has_any(&self, wanted: &[&str]) -> bool {
        self.words.iter().any(|word| wanted.contains(&word.as_str()))
    }

    fn roles(&self) -> impl Iterator<Item = Role> {
        self.words.iter().filter_map(|word| Role::of_word(word))
    }

    /// The name comes last and the code before it, since "Point X" is a coordinate and "Point code" is a code.
    fn role(&self) -> Option<Role> {
        self.roles().min_by_key(|role| match role {
            Role::Name => 2,
            Role::Code => 1,
            _ => 0,
        })
    }

    /// Whether it says x, and no word such as "east" tells which axis that is.
    fn is_bare_x(&self) -> bool {
        let spells_east = |word: &String| word.len() > 1 && Role::of_word(word) == Some(Role::East);
        self.has_any(&["x"]) && !self.words.iter().any(spells_east)
    }

    fn unit(&self) -> Option<Unit> {
        if self.has_any(&["ft", "feet", "usft", "ftus"]) {
            Some(Unit::Feet)
        } else {
            self.has_any(&["m", "metres", "meters"]).then_some(Unit::Metres)
        }
    }
}

/// What a column with this heading holds.
pub fn role(heading: &str) -> Option<Role> {
    Heading::new(heading).role()
}

/// The line of the last title row that names enough columns.
pub fn line(sheet: &Sheet, words: Vocabulary) -> Option<usize> {
    let names_enough =
        |row: &&Row| named_by(&Heading::all_of(row), row, words).is_ok_and(|columns| columns.is_enough());
    sheet.titles.iter().rfind(names_enough).map(|row| row.line)
}

/// From the last title row that names enough of them.
pub fn columns(sheet: &Sheet, words: Vocabulary) -> Result<Option<Columns>, Refusal> {
    for row in sheet.titles.iter().rev() {
        let headings = Heading::all_of(row);
        let mut columns = named_by(&headings, row, words)?;
        if columns.has_coordinates() {
            // Beside coordinates, a surveyor's "station" is the point's name.
            let station = columns.places[Role::Station].take();
            columns.places[Role::Name] = columns.of(Role::Name).or(station);
            columns.places[Role::Offset] = None;
        }
        if columns.is_enough() {
            return Ok(Some(columns));
        }
        if headings.iter().any(|heading| heading.has_any(&["lat", "latitude", "lon", "longitude"])) {
            return Err(
                "The list has latitudes and longitudes. Convert them to the coordinate system of the alignment first."
                    .into(),
            );
        }
    }
    Ok(None)
}

/// Of two headings for one role the shorter counts, as "z" does before "design z".
fn named_by(headings: &[Heading], row: &Row, words: Vocabulary) -> Result<Columns, Refusal> {
    let mut columns = Columns::default();
    for (column, heading) in headings.iter().enumerate() {
        let Some(role) = heading.role() else { continue };
        if let Some(earlier) = columns.of(role).map(|earlier| &headings[earlier]) {
            let is_coordinate = matches!(role, Role::East | Role::North | Role::Height);
            if is_coordinate && earlier.words.len() == heading.words.len() {
                let reason = format!("Two headings in line {} could both mean the {}.", row.line, role.term(words));
                return Err(Refusal::asking_for_columns(reason, Vec::new()));
            }
            if earlier.words.len() <= heading.words.len() {
                continue;
            }
        }
        columns.places[role] = Some(column);
        columns.may_be_swapped |= heading.is_bare_x();
        columns.is_in_kilometres |= heading.has_any(&["km"]);
        columns.unit = columns.unit.or(heading.unit());
    }
    // In a list without other names, "Point code" names the points.
    let names_points = |column: &usize| headings[*column].roles().any(|role| role == Role::Name);
    columns.places[Role::Name] = columns.of(Role::Name).or(columns.of(Role::Code).filter(names_points));
    Ok(columns)
}
