//! Writes the alignments and their issues in longitude and latitude, as GeoJSON and KML.
//!
//! Neither gets heights. GeoJSON wants them above the ellipsoid, and a file's heights are above a local datum.

pub mod geojson;
pub mod kml;

use super::chords::Chorded;
use super::options::ExportOptions;
use crate::check::Cause;
use crate::error::Error;
use crate::format::plural;
use crate::geo::LonLat;
use crate::model::{Alignment, Georeference, Id};
use crate::view::View;

/// Metres by which a chord may miss its curve.
const FLATNESS: f64 = 0.05;
/// Metres. A line that is straight on the grid is curved in longitude and latitude, by a centimetre over this length.
const LONGEST_CHORD: f64 = 500.0;
const MOST_POINTS: usize = 2_000_000;

/// What both formats hold.
pub struct Features<'a> {
    /// The system that the positions were calculated from, and how good they are.
    pub origin: String,
    pub lines: Vec<Line<'a>>,
    pub issues: Vec<IssuePoint<'a>>,
    pub remarks: Vec<String>,
}

pub struct Line<'a> {
    pub alignment: &'a Alignment,
    pub positions: Vec<LonLat>,
    pub start_station: String,
    pub end_station: String,
}

/// One location of an issue.
pub struct IssuePoint<'a> {
    /// Its number in the list of issues.
    pub number: usize,
    pub cause: &'a Cause,
    pub alignment: &'a Alignment,
    pub station: String,
    pub position: LonLat,
}

impl<'a> Features<'a> {
    pub fn of(view: &View<'a>, options: &ExportOptions) -> Result<Self, Error> {
        let network = view.network;
        let georeference = network.require_georeference()?;
        let chosen = options.alignment.map(|id| network.require(id)).transpose()?;
        let is_wanted =
            |line: &&Alignment| chosen.is_none_or(|chosen| [Some(line.id), line.parent].contains(&Some(chosen.id)));
        let origin = network.origin_of_positions(&georeference);
        let mut features = Self { origin, lines: Vec::new(), issues: Vec::new(), remarks: Vec::new() };
        for alignment in network.alignments.iter().filter(is_wanted) {
            features.add_line(view, alignment, &georeference)?;
        }
        if features.lines.is_empty() {
            let system = georeference.system.label();
            return Err(Error::new(format!("No alignment has a plan that lies on the Earth in {system}.")));
        }
        features.add_issues(view, &georeference);
        features.remarks.push(features.origin.clone());
        features.remarks.extend(view.report.doubts_of_position());
        Ok(features)
    }

    fn add_line(
        &mut self,
        view: &View<'a>,
        alignment: &'a Alignment,
        georeference: &Georeference,
    ) -> Result<(), Error> {
        let label = alignment.label();
        let plan = view.curves(alignment).plan.as_deref();
        let placement = alignment.plan_placement();
        let mut points = Vec::new();
        for (_, piece) in plan.iter().flat_map(|plan| plan.pieces()).filter(|(_, piece)| piece.length > 0.0) {
            let curve = |distance: f64| placement.transform_point2(piece.pose(distance).point).extend(0.0);
            let parts = (piece.length / LONGEST_CHORD).ceil();
            if points.len() as f64 + parts > MOST_POINTS as f64 {
                return Err(Error::new(format!("\"{label}\" would have more than {MOST_POINTS} points.")));
            }
            if points.last().is_none_or(|last| curve(0.0).distance(*last) > FLATNESS) {
                points.push(curve(0.0));
            }
            for part in 0..parts as u32 {
                let [from, to] = [part, part + 1].map(|end| piece.length * f64::from(end) / parts);
                Chorded { curve: &curve, flatness: FLATNESS }.extend(from, to, &mut points);
            }
        }
        let positions: Option<Vec<LonLat>> =
            points.iter().map(|point| georeference.position(point.truncate())).collect();
        let Some(positions) = positions.filter(|positions| positions.len() > 1) else {
            self.remarks.push(format!("\"{label}\" is left out, because it has no plan that lies on the Earth."));
            return Ok(());
        };
        if plan.is_some_and(|plan| !plan.is_whole()) {
            self.remarks
                .push(format!("Some segments of \"{label}\" cannot be calculated. Straight lines bridge them."));
        }
        let stationing = &alignment.stationing;
        let start_station = view.format().station(stationing.station(0.0));
        let end_station = view.format().station(stationing.station_before(alignment.length()));
        self.lines.push(Line { alignment, positions, start_station, end_station });
        Ok(())
    }

    fn add_issues(&mut self, view: &View<'a>, georeference: &Georeference) {
        let is_shown = |id: &Id| {
            self.lines.iter().any(|line| [Some(line.alignment.id), line.alignment.plan_parent()].contains(&Some(*id)))
        };
        let mut without_place = 0;
        for (cause, number) in view.report.causes.iter().zip(1..) {
            without_place += usize::from(cause.places.iter().all(|place| place.alignment.is_none()));
            for place in &cause.places {
                let Some(alignment) = place.alignment.filter(is_shown).and_then(|id| view.network.alignment(id)) else {
                    continue;
                };
                let distance = place.pin(view.report).min(alignment.length()).max(0.0);
                let position = georeference.position_along(alignment, distance, view.source());
                let station = view.format().station(alignment.stationing.station(distance));
                self.issues.extend(position.map(|position| IssuePoint { number, cause, alignment, station, position }));
            }
        }
        if without_place > 0 {
            let issues = plural(without_place, "issue");
            self.remarks.push(format!("There is no point for {issues} of the file as a whole."));
        }
    }
}

/// Seven decimals of a degree are a centimetre.
fn rounded(position: LonLat) -> [f64; 2] {
    [position.longitude, position.latitude].map(|degrees| (degrees * 1e7).round() / 1e7)
}
