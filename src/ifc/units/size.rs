//! The size that a unit's records give it.

use crate::ifc::{Entity, Kind, Result};

const MAX_NESTING: usize = 8;

/// In SI units.
pub fn size(unit: &Entity) -> Result<f64> {
    nested_size(unit, 0)
}

fn nested_size(unit: &Entity, depth: usize) -> Result<f64> {
    const PREFIX: usize = 2;
    const ELEMENTS: usize = 0;
    const KINDS: &[Kind] = &[Kind::SIUnit, Kind::ConversionBasedUnit, Kind::DerivedUnit];
    let size = match unit.kind {
        _ if depth > MAX_NESTING => return Err(unit.broken("is defined by a cycle of units")),
        Kind::SIUnit => match unit.word(PREFIX).as_str() {
            "" => 1.0,
            "MEGA" => 1e6,
            "KILO" => 1e3,
            "HECTO" => 1e2,
            "DECA" => 1e1,
            "DECI" => 1e-1,
            "CENTI" => 1e-2,
            "MILLI" => 1e-3,
            "MICRO" => 1e-6,
            other => return Err(unit.broken(&format!("has the prefix {other}, in which no alignment is measured"))),
        },
        Kind::ConversionBasedUnit => {
            let factor = unit.link(3, "ConversionFactor", &[Kind::MeasureWithUnit])?;
            factor.number(0, "ValueComponent")? * nested_size(&factor.link(1, "UnitComponent", KINDS)?, depth + 1)?
        }
        Kind::DerivedUnit if depth == 0 => {
            unit.ids(ELEMENTS).into_iter().try_fold(1.0, |product, id| -> Result<f64> {
                let element = unit.follow(id, "Elements", &[Kind::DerivedUnitElement])?;
                let base = nested_size(&element.link(0, "Unit", KINDS)?, depth + 1)?;
                Ok(product * base.powi(element.number(1, "Exponent")? as i32))
            })?
        }
        _ => return Err(unit.broken("is no unit whose size can be worked out")),
    };
    if (1e-7..1e7).contains(&size) { Ok(size) } else { Err(unit.broken("has a size of zero, or an absurd one")) }
}
