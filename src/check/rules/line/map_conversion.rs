//! Reports a map conversion that the reader had problems with, or that gives the alignment implausible map coordinates.

use glam::DVec2;

use super::map_extent::{Misplacement, misplacement};
use crate::check::message::{Message, Terms, Text};
use crate::check::{Check, Rule, Run, Severity};
use crate::format::{fixed, trimmed};
use crate::model::{MapConversion, Topic};

pub static RULE: Rule = Rule {
    name: "map-conversion",
    severity: Severity::Warning,
    title: "Map conversion appears to be wrong",
    checks: "Exactly one conversion leads from project coordinates to map coordinates. It keeps the true scale and \
        gives plausible map coordinates. Coordinates that are converted twice are an error, and an additional \
        conversion that is not applied is a note.",
    why: "The alignment looks correct in project coordinates, but it is in the wrong position for setting out and \
        relative to other models.",
    mend: "Either write the alignment in local coordinates, or remove the offset from the conversion. State the \
        MapUnit of the coordinate system, and give Eastings and Northings in that unit.",
    run: Run::Line(run),
};

/// The variant of a finding on implausible map coordinates.
pub const MISPLACED: &str = "misplaced";

fn run(check: &mut Check) {
    check.report_problems(Topic::Map);
    let network = check.network;
    let Some((map, start)) = network.map.zip(network.start_point()) else { return };
    check.applies();
    let Some(misplacement) = misplacement(network, &map, start) else { return };
    let severity = if matches!(misplacement, Misplacement::Twice) { Severity::Error } else { Severity::Warning };
    check.report(map.id, MisplacedAlignment { map, start, misplacement }).severity = severity;
}

struct MisplacedAlignment {
    map: MapConversion,
    /// In project coordinates.
    start: DVec2,
    misplacement: Misplacement,
}

impl Message for MisplacedAlignment {
    fn variant(&self) -> &'static str {
        MISPLACED
    }

    fn write(&self, _: &Terms) -> Text {
        let MapConversion { id, unit, .. } = self.map;
        let coordinates = |point: DVec2| format!("({}, {})", fixed(point.x / unit, 0), fixed(point.y / unit, 0));
        let on_map = coordinates(self.map.point(self.start));
        match self.misplacement {
            Misplacement::Twice => Text::new(
                format!(
                    "The alignment starts at {}, which is already in map coordinates, and map conversion #{id} moves \
                     it again to {on_map}.",
                    coordinates(self.start)
                ),
                "Remove the offset from the map conversion, or write the alignment in local coordinates.",
            )
            .titled("Coordinates appear to be converted twice"),
            Misplacement::OtherUnit(metres) => Text::new(
                format!(
                    "Map conversion #{id} places the alignment at {on_map} in a unit of {} m, which is not a plausible \
                     position.",
                    trimmed(unit, 7)
                ),
                format!(
                    "Convert its easting and northing, or declare their unit (MapUnit). They are plausible in a unit \
                     of {metres} m."
                ),
            )
            .titled("Offset of the map conversion appears to be in the wrong unit"),
            Misplacement::Beyond => Text::new(
                format!(
                    "Map conversion #{id} places the alignment at {on_map}, which is outside the range of any map grid."
                ),
                "Check its easting and northing, and their unit.",
            )
            .titled("Map coordinates are out of range"),
        }
    }
}
