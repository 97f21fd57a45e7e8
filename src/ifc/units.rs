//! The project's units.

use std::f64::consts::PI;

use super::{Entity, File, Kind, Result};
use crate::model::{LengthUnit, Problem, ProblemKind, trimmed};

const MAX_NESTING: usize = 8;

/// Name, size in metres or radians, and the words that a file's name for it may hold. The first that fits counts.
type Known = (&'static str, f64, &'static [&'static str]);

const LENGTHS: &[Known] = &[
    ("US survey foot", 1200.0 / 3937.0, &["survey", "usft", "ftus", "usfoot", "usfeet"]),
    ("foot", 0.3048, &["foot", "feet", "ft"]),
    ("inch", 0.0254, &["inch"]),
    ("yard", 0.9144, &["yard"]),
    ("mile", 1609.344, &["mile"]),
    ("metre", 1.0, &[]),
    ("millimetre", 1e-3, &[]),
    ("centimetre", 1e-2, &[]),
    ("decimetre", 0.1, &[]),
    ("kilometre", 1e3, &[]),
];

/// "Grad" is a degree in German and a gon in English, so it names neither.
pub const ANGLES: &[Known] =
    &[("radians", 1.0, &[]), ("degrees", PI / 180.0, &["degree"]), ("gon", PI / 200.0, &["gon"])];

pub struct Units {
    pub length: LengthUnit,
    /// Radians in the angle unit.
    pub angle: f64,
    pub angle_record: Option<u64>,
    /// Metres a second in the unit of velocity, if one is declared.
    pub speed: Option<f64>,
}

impl Units {
    pub fn read(file: &File, problems: &mut Vec<Problem>) -> Self {
        let length = LengthUnit { name: "metre".to_owned(), metres: 1.0 };
        let mut units = Self { length, angle: 1.0, angle_record: None, speed: None };
        let Some(&project) = file.all(Kind::Project).first() else {
            let message = "The file has no IfcProject and so no units. Lengths are read as metres.".to_owned();
            problems.push(Problem::new(ProblemKind::Broken, None, message));
            return units;
        };
        let assignment = Entity::read(&file.store, project)
            .and_then(|project| project.optional_link(8, "UnitsInContext", &[Kind::UnitAssignment]));
        let mut results = Vec::new();
        let mut has_length = false;
        match assignment {
            Ok(Some(assignment)) => {
                for id in assignment.ids(0) {
                    results.push(assignment.follow(id, "Units", &[]).and_then(|unit| {
                        let is_length = unit.word(1) == "LENGTHUNIT";
                        if is_length && std::mem::replace(&mut has_length, true) {
                            return Ok(());
                        }
                        units.take(&unit, problems)
                    }));
                }
            }
            other => results.push(other.map(drop)),
        }
        if !has_length && results.iter().all(Result::is_ok) {
            let message = "The project declares no length unit. Lengths are read as metres; add a LENGTHUNIT.";
            problems.push(Problem::new(ProblemKind::AssumedUnit, project, message.to_owned()));
        }
        problems.extend(results.into_iter().filter_map(|result| result.err().map(|problem| *problem)));
        units
    }

    fn take(&mut self, unit: &Entity, problems: &mut Vec<Problem>) -> Result<()> {
        match unit.word(1).as_str() {
            "LENGTHUNIT" => {
                let metres = plausible_size(unit, LENGTHS, "m", problems)?;
                let known = LENGTHS.iter().find(|(_, size, _)| (metres / size - 1.0).abs() < 5e-7);
                let name = known.map(|(name, ..)| (*name).to_owned()).or_else(|| unit.text(2));
                self.length = LengthUnit { name: name.unwrap_or_else(|| format!("{} m", trimmed(metres, 9))), metres };
            }
            "PLANEANGLEUNIT" => {
                let radians = plausible_size(unit, ANGLES, "rad", problems)?;
                // A degree written as 0.01745 is still a degree.
                let known = ANGLES.iter().find(|(_, size, _)| (radians / size - 1.0).abs() < 1e-3);
                (self.angle, self.angle_record) = (known.map_or(radians, |(_, size, _)| *size), Some(unit.id));
            }
            "LINEARVELOCITYUNIT" => self.speed = size(unit).ok(),
            _ => {}
        }
        Ok(())
    }
}

/// The size of a length unit other than the project's, in metres.
pub fn length_size(unit: &Entity) -> Result<f64> {
    plausible_size(unit, LENGTHS, "m", &mut Vec::new())
}

/// The declared size, unless the unit's name contradicts it.
fn plausible_size(unit: &Entity, known: &[Known], symbol: &str, problems: &mut Vec<Problem>) -> Result<f64> {
    let name = unit.text(2).unwrap_or_default();
    let letters: String = name.to_ascii_lowercase().chars().filter(char::is_ascii_alphabetic).collect();
    let named = known.iter().find(|(_, _, words)| words.iter().any(|word| letters.contains(word)));
    match (size(unit), named) {
        (Ok(size), Some(&(_, usual, _))) if (size / usual - 1.0).abs() > 0.01 => {
            let cause = if (size * usual - 1.0).abs() < 0.01 { " The conversion factor is inverted." } else { "" };
            let (stated, used) = (trimmed(size, 7), trimmed(usual, 10));
            let message = format!(
                "The unit \"{name}\" is declared as {stated} {symbol}.{cause} It is read by its name, as {used} \
                 {symbol}; write that factor, or other programs will scale the whole model wrongly."
            );
            problems.push(Problem::new(ProblemKind::Unit, unit.id, message).values(size, usual));
            Ok(usual)
        }
        (Err(problem), Some(&(_, usual, _))) => {
            problems.push(*problem);
            Ok(usual)
        }
        (size, _) => size,
    }
}

/// In SI units.
pub fn size(unit: &Entity) -> Result<f64> {
    nested_size(unit, 0)
}

fn nested_size(unit: &Entity, depth: usize) -> Result<f64> {
    const KINDS: &[Kind] = &[Kind::SIUnit, Kind::ConversionBasedUnit, Kind::DerivedUnit];
    let size = match unit.kind {
        _ if depth > MAX_NESTING => return Err(unit.broken("is defined by a cycle of units")),
        Kind::SIUnit => match unit.word(2).as_str() {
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
        Kind::DerivedUnit if depth == 0 => unit.ids(0).into_iter().try_fold(1.0, |product, id| -> Result<f64> {
            let element = unit.follow(id, "Elements", &[Kind::DerivedUnitElement])?;
            let base = nested_size(&element.link(0, "Unit", KINDS)?, depth + 1)?;
            Ok(product * base.powi(element.number(1, "Exponent")? as i32))
        })?,
        _ => return Err(unit.broken("is no unit whose size can be worked out")),
    };
    if (1e-7..1e7).contains(&size) { Ok(size) } else { Err(unit.broken("has a size of zero, or an absurd one")) }
}
