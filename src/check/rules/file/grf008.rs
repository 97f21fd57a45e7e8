//! GRF008: checks the types of the coordinates in an `IfcRigidOperation`.

use crate::check::message::{Message, Terms, Text};
use crate::check::{Check, Fix, Rule, Run, Severity};
use crate::ifc::operation_attribute::{EASTINGS, NORTHINGS, TARGET_CRS};
use crate::ifc::{Evidence, Kind};
use crate::model::Id;

pub static RULE: Rule = Rule {
    name: "GRF008",
    severity: Severity::Error,
    title: "Coordinates of a rigid operation have the wrong type",
    checks: "The two coordinates of an IfcRigidOperation are both an IfcLengthMeasure, or both an \
        IfcPlaneAngleMeasure.",
    why: "The type tells programs whether the offset is in eastings and northings or in longitude and latitude.",
    mend: "Write both as IfcLengthMeasure for a projected system, or as IfcPlaneAngleMeasure for a geographic one.",
    run: Run::File(run),
};

fn run(check: &mut Check, Evidence { file, .. }: &Evidence) {
    for operation in file.all(Kind::RigidOperation).iter().filter_map(|&id| file.entity(id)) {
        check.applies();
        let coordinates = [EASTINGS, NORTHINGS].map(|index| operation.get(index));
        let are = |measure: &str| coordinates.iter().all(|value| value.has_type(measure));
        if are("IfcLengthMeasure") || are("IfcPlaneAngleMeasure") {
            continue;
        }
        let is_to_grid = operation.id_at(TARGET_CRS).is_some_and(|system| file.is(system, Kind::ProjectedCRS));
        let are_lengths =
            coordinates.iter().all(|value| value.number().is_some() && !value.has_type("IfcPlaneAngleMeasure"));
        check.report(operation.id, WrongTypes { operation: operation.id }).fix =
            (is_to_grid && are_lengths).then_some(Fix::Safe);
    }
}

struct WrongTypes {
    operation: Id,
}

impl Message for WrongTypes {
    fn write(&self, terms: &Terms) -> Text {
        Text::new(
            format!("The coordinates of {} are neither both lengths nor both angles.", terms.record(self.operation)),
            "Write both as IfcLengthMeasure, or both as IfcPlaneAngleMeasure.",
        )
    }
}
