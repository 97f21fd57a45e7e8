//! Writes the units of a new file.

use super::NewFile;
use crate::model::Id;
use crate::step::{quoted, real};
use crate::write::Ref;

// The positions of attributes: of an `IfcProject`, of its `IfcUnitAssignment`, and of a unit.
const UNITS_IN_CONTEXT: usize = 8;
const UNITS: usize = 0;
const UNIT_TYPE: usize = 1;

#[derive(Clone, Copy)]
pub struct Unit<'a> {
    pub name: &'a str,
    /// In metres or radians.
    pub size: f64,
}

/// IFC's names for what a unit measures.
pub struct Quantity {
    unit_type: &'static str,
    si_unit: &'static str,
    measure: &'static str,
    length_exponent: u8,
}

impl Quantity {
    pub const LENGTH: Self =
        Self { unit_type: "LENGTHUNIT", si_unit: "METRE", measure: "IFCLENGTHMEASURE", length_exponent: 1 };
    pub const ANGLE: Self =
        Self { unit_type: "PLANEANGLEUNIT", si_unit: "RADIAN", measure: "IFCPLANEANGLEMEASURE", length_exponent: 0 };
}

/// The Prefix attribute of the SI unit of that size, if there is one.
fn si_prefix(size: f64) -> Option<&'static str> {
    match size {
        1.0 => Some("$"),
        1e-3 => Some(".MILLI."),
        1e-2 => Some(".CENTI."),
        1e3 => Some(".KILO."),
        _ => None,
    }
}

impl NewFile<'_> {
    /// An SI unit, or else one that is defined by its size in the SI unit.
    pub(super) fn unit(&mut self, quantity: Quantity, unit: Unit) -> Ref {
        let Quantity { unit_type, si_unit, measure, length_exponent } = quantity;
        let prefix = si_prefix(unit.size);
        let si_unit = self.writer.add(format!("IFCSIUNIT(*,.{unit_type}.,{},.{si_unit}.)", prefix.unwrap_or("$")));
        if prefix.is_some() {
            return si_unit;
        }
        let dimensions = self.writer.add(format!("IFCDIMENSIONALEXPONENTS({length_exponent},0,0,0,0,0,0)"));
        let factor = self.writer.add(format!("IFCMEASUREWITHUNIT({measure}({}),{si_unit})", real(unit.size)));
        self.writer.add(format!("IFCCONVERSIONBASEDUNIT({dimensions},.{unit_type}.,{},{factor})", quoted(unit.name)))
    }

    /// Copies the source project's units of everything but length and angle, since copied properties are stated in them.
    pub(super) fn copy_other_units(&mut self, project: Id) -> Vec<Ref> {
        let Some(file) = self.source_file() else { return Vec::new() };
        let Some(assignment) = file.reference(project, UNITS_IN_CONTEXT) else { return Vec::new() };
        let already_written = [Quantity::LENGTH.unit_type, Quantity::ANGLE.unit_type];
        let is_other =
            |&id: &Id| file.entity(id).is_some_and(|unit| !already_written.contains(&unit.word(UNIT_TYPE).as_str()));
        file.references(assignment, UNITS).into_iter().filter(is_other).filter_map(|id| self.copy(id)).collect()
    }
}
