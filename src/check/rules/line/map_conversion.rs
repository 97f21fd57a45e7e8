//! Reports a map conversion that could not be read well, or that puts the line where it cannot lie.

use glam::DVec2;

use super::map_extent::{Misplacement, misplacement};
use crate::check::message::{Message, Terms, Text};
use crate::check::{Check, Rule, Run, Severity};
use crate::format::{fixed, trimmed};
use crate::model::{Alignment, MapConversion, Topic};

pub static RULE: Rule = Rule {
    name: "map-conversion",
    severity: Severity::Warning,
    title: "The map conversion is doubtful",
    checks: "One conversion leads from the project's context to the map, at true size, and puts the line where map \
        coordinates can lie. It is an error if the line is converted twice, and a note if a further conversion \
        is not applied.",
    why: "The drawing looks right in project coordinates, while setting out and every other model put the line \
        elsewhere.",
    mend: "Write the line in local coordinates or the conversion without a shift, not both in map coordinates. \
        State the CRS's MapUnit, and Eastings and Northings in it.",
    run: Run::Line(run),
};

fn run(check: &mut Check) {
    check.report_problems(Topic::Map);
    let network = check.network;
    let Some((map, start)) = network.map.zip(network.alignments.iter().find_map(start_point)) else { return };
    check.applies();
    let Some(misplacement) = misplacement(network, &map, start) else { return };
    let severity = if matches!(misplacement, Misplacement::Twice) { Severity::Error } else { Severity::Warning };
    check.report(map.id, MisplacedLine { map, start, misplacement }).severity = severity;
}

/// In project coordinates.
fn start_point(alignment: &Alignment) -> Option<DVec2> {
    let (_, piece) = alignment.preferred.plan.as_ref()?.pieces().next()?;
    Some(alignment.plan_placement().transform_point2(piece.start.point))
}

struct MisplacedLine {
    map: MapConversion,
    /// In project coordinates.
    start: DVec2,
    misplacement: Misplacement,
}

impl Message for MisplacedLine {
    fn write(&self, _: &Terms) -> Text {
        let MapConversion { id, unit, .. } = self.map;
        let coordinates = |point: DVec2| format!("({}, {})", fixed(point.x / unit, 0), fixed(point.y / unit, 0));
        let on_map = coordinates(self.map.point(self.start));
        match self.misplacement {
            Misplacement::Twice => Text::new(
                format!(
                    "The line starts at {}, which are map coordinates already, and the conversion #{id} shifts it on \
                     to {on_map}.",
                    coordinates(self.start)
                ),
                "Take the shift out of the conversion, or out of the line.",
            ),
            Misplacement::OtherUnit(metres) => Text::new(
                format!(
                    "The conversion #{id} puts the line at {on_map} in a unit of {} m, where it can hardly lie.",
                    trimmed(unit, 7)
                ),
                format!(
                    "Its Eastings and Northings fit in a unit of {metres} m: state that as the MapUnit of the CRS, or \
                     convert them."
                ),
            ),
            Misplacement::Beyond => Text::new(
                format!("The conversion #{id} puts the line at {on_map}, beyond the map."),
                "Check its Eastings and Northings, and their unit.",
            ),
        }
    }
}
