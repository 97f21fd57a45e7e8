//! Station and offset of surveyed points, and the points at stations and offsets.

mod columns;
mod passes;
mod reading;
mod sheet;

use columns::{Columns, Role};
use glam::{DVec2, DVec3};
use passes::Choice;
use sheet::{Row, Sheet};

use crate::format::{Format, listed, plural, printable};
use crate::model::{Alignment, Id, MapConversion, Network, Source};
use crate::request::SampleOptions;

const FAR: &str = "far from the line";

/// How to read a list of points.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct LocateOptions {
    /// The description to measure from, and whether the points are on the map.
    pub sample: SampleOptions,
    /// Such as `name,northing,easting,height` or `station,offset`. By default the headings or the points tell.
    pub columns: Option<String>,
    /// The flag that sets `columns`. A refusal that asks for the columns names it. Only for the command line.
    #[doc(hidden)]
    pub columns_flag: Option<&'static str>,
    /// The list and the answer are in feet, and not in metres.
    pub feet: bool,
    /// Map or project coordinates, whichever puts the points near the line.
    pub(crate) may_change_frame: bool,
}

/// Why a list cannot be read as it is, and the columns that it may have.
#[derive(Debug)]
pub struct Refusal {
    pub message: String,
    pub choices: Vec<String>,
}

impl<Text: Into<String>> From<Text> for Refusal {
    fn from(message: Text) -> Self {
        Self { message: message.into(), choices: Vec::new() }
    }
}

/// In metres. What is not known is not a number.
#[derive(Clone, Debug)]
pub struct Located {
    pub name: String,
    /// In project coordinates.
    pub point: DVec3,
    pub distance: f64,
    pub offset: f64,
    /// The profile's height there, in project coordinates.
    pub level: f64,
    pub note: &'static str,
}

impl Located {
    /// The point and the profile's height, on a map if there is one.
    pub fn on(&self, map: Option<&MapConversion>) -> (DVec3, f64) {
        map.map_or((self.point, self.level), |map| (map.position(self.point), map.height(self.level)))
    }
}

#[derive(Debug, Default)]
pub struct Survey {
    pub alignment: Id,
    pub points: Vec<Located>,
    /// What was assumed or skipped.
    pub remarks: Vec<String>,
    pub is_on_map: bool,
}

/// What the numbers of a list refer to.
#[derive(Clone, Copy)]
struct Frame<'a> {
    network: &'a Network,
    alignment: &'a Alignment,
    source: Source,
    map: Option<&'a MapConversion>,
    feet: bool,
}

impl Frame<'_> {
    fn describe(&self) -> String {
        let system = if self.map.is_some() { "map" } else { "project" };
        format!("{system} coordinates in {}", if self.feet { "feet" } else { "metres" })
    }

    fn format(&self) -> Format {
        self.network.shown_format(Some(self.feet))
    }

    fn unit(&self) -> f64 {
        self.format().on_map(self.map).metres
    }

    fn in_project(&self, x: f64, y: f64) -> DVec2 {
        let point = DVec2::new(x, y) * self.unit();
        self.map.map_or(point, |map| map.in_project(point))
    }

    fn located(&self, name: &str, point: DVec3, [distance, offset]: [f64; 2], note: &'static str) -> Located {
        let level = self.network.with_profile(self.alignment).sample(distance, self.source, None).z.unwrap_or(f64::NAN);
        Located { name: printable(name), point, distance, offset, level, note }
    }

    /// The station and offset of a point in project coordinates.
    fn measured(&self, name: &str, point: DVec3) -> Option<Located> {
        let profiled = self.network.with_profile(self.alignment);
        let (at, choice) = passes::locate(self.alignment, profiled, point, self.source)?;
        let overhang = at.distance - at.distance.clamp(0.0, self.alignment.curves(self.source).length());
        let note = match overhang {
            _ if at.offset.hypot(overhang) > reading::NEAR => FAR,
            _ if choice != Choice::OnlyPass => choice.note(),
            ..-1e-3 => "before the start",
            1e-3.. => "beyond the end",
            _ => "",
        };
        Some(self.located(name, point, [at.distance, at.offset], note))
    }

    /// None if a cell is not what its column is to hold. A station that occurs twice gives two points.
    fn points(&self, sheet: &Sheet, row: &Row, columns: &Columns) -> Option<Vec<Located>> {
        let (name, format) = (row.cell(columns.of(Role::Name)), self.format());
        let number = |role: Role| sheet.number(row, columns.of(role));
        let optional =
            |role: Role, usual: f64| if row.cell(columns.of(role)).is_empty() { Some(usual) } else { number(role) };
        let height = optional(Role::Height, f64::NAN)? * format.metres;
        let height = self.map.map_or(height, |map| (height - map.height(0.0)) / map.scale.z);
        let length = self.alignment.curves(self.source).length();
        if columns.has_coordinates() {
            let point = self.in_project(number(Role::East)?, number(Role::North)?);
            return Some(vec![self.measured(name, point.extend(height))?]);
        }
        let plain = number(Role::Station).map(|own| own * if columns.is_in_kilometres { 1e3 } else { format.metres });
        let station = plain.or_else(|| format.parse_station(row.cell(columns.of(Role::Station))))?;
        let offset = optional(Role::Offset, 0.0)? * format.metres;
        let distances = self.alignment.stationing.distances(station, 0.0, length);
        let note = if distances.len() > 1 { "the station occurs more than once" } else { "" };
        let point = |&distance: &f64| {
            let on_line = self.alignment.sample(distance, self.source, None);
            let left = DVec2::from_angle(on_line.direction?).perp();
            Some(self.located(
                name,
                (DVec2::new(on_line.x?, on_line.y?) + left * offset).extend(height),
                [distance, offset],
                note,
            ))
        };
        let nowhere = || {
            vec![Located {
                name: printable(name),
                point: DVec3::NAN,
                distance: f64::NAN,
                offset,
                level: f64::NAN,
                note: "the line has no such station",
            }]
        };
        Some(
            Some(distances.iter().filter_map(point).collect::<Vec<_>>())
                .filter(|own| !own.is_empty())
                .unwrap_or_else(nowhere),
        )
    }
}

pub fn survey(network: &Network, id: Id, text: &str, options: &LocateOptions) -> Result<Survey, Refusal> {
    let (alignment, map) = network.target(id, options.sample).map_err(|own| own.to_string())?;
    if alignment.curves(options.sample.source).plan.as_ref().is_none_or(|own| own.pieces().next().is_none()) {
        return Err(alignment.lacks_plan_to_measure().into());
    }
    let sheet = Sheet::read(text)?;
    let with_flag = options.columns_flag.map(|flag| format!(" with {flag}")).unwrap_or_default();
    let stated = options
        .columns
        .as_deref()
        .map_or_else(|| Columns::headed(&sheet, &with_flag), |own| Columns::parse(own).map(Some))?;
    let feet = stated.as_ref().and_then(|own| own.feet).unwrap_or(options.feet);
    let frame = Frame { network, alignment, source: options.sample.source, map, feet };
    let turned = Frame { map: network.map.as_ref().filter(|_| map.is_none()), ..frame };
    let frames = [frame, turned, Frame { feet: !feet, ..frame }, Frame { feet: !feet, ..turned }];
    let mut remarks = Vec::from_iter(
        (feet != options.feet).then(|| format!("The headings say {}.", if feet { "feet" } else { "metres" })),
    );
    remarks.extend((sheet.decimal_mark == ',').then(|| "The comma is read as the decimal mark.".to_owned()));
    let (columns, frame) = reading::settle(
        &sheet,
        &with_flag,
        stated,
        frames.split_at(1 + usize::from(options.may_change_frame)).into(),
        &mut remarks,
    )?;

    // A title row with a figure in it may be a point that has lost its other coordinate.
    let has_figure =
        |row: &&Row| [Role::East, Role::North].iter().any(|own| sheet.number(row, columns.of(*own)).is_some());
    let (mut points, mut skipped) = (Vec::new(), Vec::new());
    for row in sheet.titles.iter().filter(has_figure).chain(&sheet.rows) {
        match frame.points(&sheet, row, &columns) {
            Some(own) => points.extend(own),
            None => skipped.push(row.line.to_string()),
        }
    }
    if let Some(count) = Some(skipped.len()).filter(|own| *own > 0) {
        skipped.splice(count.min(8).., (count > 8).then(|| "more".to_owned()));
        remarks.push(format!(
            "Skipped {} without the numbers of {}: line {}.",
            plural(count, "line"),
            columns.text().replace(',', ", "),
            listed(&skipped)
        ));
    }
    let far = points.iter().filter(|own| own.note == FAR).count();
    if far > 0 && 2 * far <= points.len() {
        remarks.push(format!(
            "Unlike the rest, {} more than {} m from the line.",
            if far == 1 { "1 point lies".to_owned() } else { format!("{far} points lie") },
            reading::NEAR
        ));
    }
    let undecided = [Choice::WithoutHeight, Choice::HeightDoesNotTell].map(Choice::note);
    let ambiguous = points.iter().filter(|point| undecided.contains(&point.note)).count();
    if ambiguous > 0 {
        remarks.push(format!(
            "The line passes {} more than once, and no height tells which pass is meant. The nearest in plan is given.",
            plural(ambiguous, "point")
        ));
    }
    if points.is_empty() {
        return Err(remarks.pop().unwrap_or_default().into());
    }
    Ok(Survey { alignment: id, points, remarks, is_on_map: frame.map.is_some() })
}
