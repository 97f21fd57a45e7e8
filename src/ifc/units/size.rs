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
        _ if depth > MAX_NESTING => {
            return Err(unit.broken("circular unit definition", "is defined by units that refer to each other"));
        }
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
            other => {
                return Err(unit.broken(
                    "unsupported unit prefix",
                    &format!("has the prefix {other}, which is not supported for alignments"),
                ));
            }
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
        _ => return Err(unit.broken("unsupported unit", "is not a unit that can be converted to SI units")),
    };
    if !(1e-7..1e7).contains(&size) {
        return Err(unit.broken("unrealistic conversion factor", "has a conversion factor that is zero or unrealistic"));
    }
    Ok(size)
}
