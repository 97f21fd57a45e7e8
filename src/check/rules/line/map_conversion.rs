use glam::DVec2;

use super::map_extent::{Misplacement, misplacement};
use crate::check::{Check, Rule, Run, Severity};
use crate::format::{fixed, trimmed};
use crate::model::{Alignment, Topic};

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
    let start = |own: &Alignment| {
        Some(own.plan_placement().transform_point2(own.preferred.plan.as_ref()?.pieces().next()?.1.start.point))
    };
    let Some((map, point)) = network.map.as_ref().zip(network.alignments.iter().find_map(start)) else { return };
    check.applies();
    let Some(misplacement) = misplacement(network, map, point) else { return };
    let pair = |point: DVec2| format!("({}, {})", fixed(point.x / map.unit, 0), fixed(point.y / map.unit, 0));
    let (id, lands) = (map.id, pair(map.point(point)));
    let (severity, message) = match misplacement {
        Misplacement::Twice => (
            Severity::Error,
            format!(
                "The line starts at {}, which are map coordinates already, and the conversion #{id} shifts it on to {lands}. \
                 Take the shift out of the conversion, or out of the line.",
                pair(point)
            ),
        ),
        Misplacement::OtherUnit(metres) => (
            Severity::Warning,
            format!(
                "The conversion #{id} puts the line at {lands} in a unit of {} m, where it can hardly lie. Its Eastings and \
                 Northings fit in a unit of {metres} m: state that as the MapUnit of the CRS, or convert them.",
                trimmed(map.unit, 7)
            ),
        ),
        Misplacement::Beyond => (
            Severity::Warning,
            format!(
                "The conversion #{id} puts the line at {lands}, beyond the map. Check its Eastings and Northings, and their unit."
            ),
        ),
    };
    check.report(id, message).severity = severity;
}
