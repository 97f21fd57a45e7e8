//! Turns one row of a list into located points, given the coordinate system and the unit that its numbers are in.

use glam::{DVec2, DVec3};

use super::columns::{Columns, Role, Unit};
use super::note::Note;
use super::passes::{self, Choice};
use super::sheet::{Row, Sheet};
use crate::format::{Format, Vocabulary, printable};
use crate::model::{Alignment, FOOT, MapConversion, Network, Source};

/// Metres. Points that are further from the alignment are unlikely to belong to it.
pub const NEAR: f64 = 500.0;
/// Metres. A point that is no further beyond an end is still on the alignment.
const END_TOLERANCE: f64 = 1e-3;

/// A point with its place along an alignment, in metres. What is not known is not a number.
#[derive(Clone, Debug)]
pub struct Located {
    pub name: String,
    /// The code or description in the user's list. It is empty if there is none.
    pub code: String,
    /// The list's other cells, one for each of the survey's `further_headings`.
    pub further: Vec<String>,
    /// In project coordinates.
    pub point: DVec3,
    pub distance: f64,
    pub offset: f64,
    /// The profile's height there, in project coordinates.
    pub level: f64,
    /// It is empty if there is nothing to note.
    pub note: &'static str,
    /// What `note` says, as data.
    pub(super) kind_of_note: Option<Note>,
}

impl Located {
    /// The point and the profile's height, on a map if there is one.
    pub fn on(&self, map: Option<&MapConversion>) -> (DVec3, f64) {
        map.map_or((self.point, self.level), |map| (map.position(self.point), map.height(self.level)))
    }
}

/// What the numbers of a list refer to.
#[derive(Clone, Copy)]
pub struct Frame<'a> {
    pub network: &'a Network,
    pub alignment: &'a Alignment,
    pub source: Source,
    /// None for project coordinates.
    pub map: Option<&'a MapConversion>,
    pub unit: Unit,
}

impl Frame<'_> {
    pub fn describe(&self) -> String {
        let system = if self.map.is_some() { "map" } else { "project" };
        format!("{system} coordinates in {}", self.unit.name())
    }

    pub fn words(&self) -> Vocabulary {
        self.network.format().words()
    }

    /// [`NEAR`] in the list's unit, such as "500 m".
    pub fn write_near(&self) -> String {
        match self.unit {
            Unit::Metres => format!("{NEAR} m"),
            Unit::Feet => format!("{:.0} ft", NEAR / FOOT),
        }
    }

    fn format(&self) -> Format {
        self.network.shown_format(Some(self.unit == Unit::Feet))
    }

    /// From the list's coordinates to the project's, in metres.
    pub fn in_project(&self, east: f64, north: f64) -> DVec2 {
        let point = DVec2::new(east, north) * self.format().on_map(self.map).metres;
        self.map.map_or(point, |map| map.in_project(point))
    }

    fn length(&self) -> f64 {
        self.alignment.curves(self.source).length()
    }

    fn level(&self, distance: f64) -> f64 {
        self.network.with_profile(self.alignment).sample(distance, self.source, None).z.unwrap_or(f64::NAN)
    }

    /// None if a cell is not what its column is to hold. A station that occurs twice gives two points.
    pub fn points(&self, sheet: &Sheet, row: &Row, columns: &Columns) -> Option<Vec<Located>> {
        let format = self.format();
        let cell = |role: Role| row.cell(columns.of(role));
        let number = |role: Role| sheet.number(row, columns.of(role));
        let number_or = |role: Role, default: f64| if cell(role).is_empty() { Some(default) } else { number(role) };
        let height = number_or(Role::Height, f64::NAN)? * format.metres;
        let height = self.map.map_or(height, |map| (height - map.height(0.0)) / map.scale.z);
        if columns.has_coordinates() {
            let point = self.in_project(number(Role::East)?, number(Role::North)?);
            return Some(vec![self.at_point(cell(Role::Name), point.extend(height))?]);
        }
        let station = match number(Role::Station) {
            Some(kilometres) if columns.is_in_kilometres => kilometres * 1e3,
            Some(plain) => plain * format.metres,
            None => format.parse_station(cell(Role::Station))?,
        };
        let offset = number_or(Role::Offset, 0.0)? * format.metres;
        Some(self.at_station(cell(Role::Name), station, offset, height))
    }

    /// `point` is in project coordinates.
    fn at_point(&self, name: &str, point: DVec3) -> Option<Located> {
        let profiled = self.network.with_profile(self.alignment);
        let (location, choice) = passes::locate(self.alignment, profiled, point, self.source)?;
        let distance = location.distance;
        let overhang = distance - distance.clamp(0.0, self.length());
        let note = if location.offset.hypot(overhang) > NEAR {
            Some(Note::Far)
        } else if choice != Choice::OnlyPass {
            Some(Note::Pass(choice))
        } else if overhang < -END_TOLERANCE {
            Some(Note::BeforeStart)
        } else if overhang >= END_TOLERANCE {
            Some(Note::BeyondEnd)
        } else {
            None
        };
        Some(self.located(name, point, Some(distance), location.offset, note))
    }

    fn located(&self, name: &str, point: DVec3, distance: Option<f64>, offset: f64, note: Option<Note>) -> Located {
        Located {
            name: printable(name),
            code: String::new(),
            further: Vec::new(),
            point,
            distance: distance.unwrap_or(f64::NAN),
            offset,
            level: distance.map_or(f64::NAN, |distance| self.level(distance)),
            note: note.map_or("", |note| note.text(self.words())),
            kind_of_note: note,
        }
    }

    /// Gives at least one point, so that every row has its answer.
    fn at_station(&self, name: &str, station: f64, offset: f64, height: f64) -> Vec<Located> {
        let distances = self.alignment.stationing.distances(station, 0.0, self.length());
        let note = (distances.len() > 1).then_some(Note::RepeatedStation);
        let at_distance = |&distance: &f64| {
            let on_line = self.alignment.sample(distance, self.source, None);
            let left = DVec2::from_angle(on_line.direction?).perp();
            let point = (DVec2::new(on_line.x?, on_line.y?) + left * offset).extend(height);
            Some(self.located(name, point, Some(distance), offset, note))
        };
        let mut points: Vec<Located> = distances.iter().filter_map(at_distance).collect();
        if points.is_empty() {
            points.push(self.located(name, DVec3::NAN, None, offset, Some(Note::UnknownStation)));
        }
        points
    }
}
