//! The project's units, and those that single values have.

mod names;
mod size;

pub use names::ANGLES;
use names::{LENGTHS, NamedSize, named_angle, named_length};
pub use size::size;

use super::{Entity, File, Kind, Result};
use crate::format::trimmed;
use crate::model::{Consequence, Id, LengthUnit, Problem, ProblemKind, Topic};

const MISNAMED: ProblemKind =
    Topic::Unit.kind(Consequence::WrongLine, "Conversion factor does not match the unit's name");
const INEXACT: ProblemKind =
    Topic::Unit.kind(Consequence::DoubtfulLine, "Conversion factor differs slightly from the unit's name");
const ASSUMED: ProblemKind = Topic::Unit.kind(Consequence::DoubtfulLine, "Length unit is missing or ambiguous");

// Indices of the attributes of a named unit.
const UNIT_TYPE: usize = 1;
const UNIT_NAME: usize = 2;

/// The index of the list of units in an `IfcUnitAssignment`.
const ASSIGNED_UNITS: usize = 0;

pub struct Units {
    pub length: LengthUnit,
    /// Radians in the angle unit.
    pub angle: f64,
    pub length_record: Option<Id>,
    pub angle_record: Option<Id>,
    /// Metres a second in the unit of velocity, if one is declared.
    pub speed: Option<f64>,
}

impl Units {
    pub fn read(file: &File, problems: &mut Vec<Problem>) -> Self {
        let Some((&project, others)) = file.all(Kind::Project).split_first() else {
            let found = "The file has no IfcProject, so its units are not defined.".to_owned();
            let problem = Problem::new(ProblemKind::BROKEN, None, found).titled("File has no IfcProject");
            problems.push(problem.advising("Export the file again. Lengths are assumed to be in metres."));
            return Self::metric();
        };
        let units = Self::of_project(file, project, problems);
        let differs = |&&other: &&Id| Self::of_project(file, other, &mut Vec::new()).length != units.length;
        if let Some(other) = others.iter().find(differs) {
            let found = format!("The projects #{project} and #{other} have different length units.");
            let advice = format!(
                "Export one project in each file. All lengths are read in the first project's unit ({}).",
                units.length.name
            );
            problems.push(Problem::new(ASSUMED, *other, found).advising(advice));
        }
        units
    }

    fn metric() -> Self {
        let length = LengthUnit { name: "metre".to_owned(), metres: 1.0 };
        Self { length, angle: 1.0, length_record: None, angle_record: None, speed: None }
    }

    fn of_project(file: &File, project: Id, problems: &mut Vec<Problem>) -> Self {
        let mut units = Self::metric();
        let earlier_problems = problems.len();
        let assignment = Entity::read(&file.store, project)
            .and_then(|project| project.optional_link(8, "UnitsInContext", &[Kind::UnitAssignment]));
        match assignment {
            Ok(Some(assignment)) => {
                for id in assignment.ids(ASSIGNED_UNITS) {
                    let assigned = assignment.follow(id, "Units", &[]).and_then(|unit| units.assign(&unit, problems));
                    problems.extend(assigned.err().map(|problem| *problem));
                }
            }
            Ok(None) => {}
            Err(problem) => problems.push(*problem),
        }
        let has_broken_record = problems[earlier_problems..].iter().any(|problem| problem.kind == ProblemKind::BROKEN);
        if units.length_record.is_none() && !has_broken_record {
            let problem = Problem::new(ASSUMED, project, "The project declares no length unit.".to_owned());
            problems.push(problem.advising("Add a LENGTHUNIT to the project. Lengths are assumed to be in metres."));
        }
        units
    }

    /// Takes over one unit of the project's assignment, if it is one that alignments need.
    fn assign(&mut self, unit: &Entity, problems: &mut Vec<Problem>) -> Result<()> {
        match (unit.word(UNIT_TYPE).as_str(), self.length_record) {
            ("LENGTHUNIT", Some(first)) if size(unit).is_ok_and(|metres| metres != self.length.metres) => {
                let problem = unit.problem(ASSUMED, "is a second length unit of the project");
                problems
                    .push(problem.advising(format!("Remove the incorrect unit. The first one, #{first}, is used.")));
            }
            ("LENGTHUNIT", None) => {
                self.length_record = Some(unit.id);
                let metres = length_size(unit, problems)?;
                let known = LENGTHS.iter().find(|(_, size)| (metres / size - 1.0).abs() < 5e-7);
                let name = known.map(|(name, _)| (*name).to_owned()).or_else(|| unit.text(UNIT_NAME));
                self.length = LengthUnit { name: name.unwrap_or_else(|| format!("{} m", trimmed(metres, 9))), metres };
            }
            ("PLANEANGLEUNIT", _) => {
                let radians = plausible_size(unit, named_angle, "rad", problems)?;
                // A degree written as 0.01745 is still a degree.
                let known = ANGLES.iter().find(|(_, size)| (radians / size - 1.0).abs() < 1e-3);
                self.angle = known.map_or(radians, |(_, size)| *size);
                self.angle_record = Some(unit.id);
            }
            // No position depends on it, so a broken one is not reported.
            ("LINEARVELOCITYUNIT", _) => self.speed = size(unit).ok(),
            _ => {}
        }
        Ok(())
    }
}

/// The size of a length unit, in metres.
pub fn length_size(unit: &Entity, problems: &mut Vec<Problem>) -> Result<f64> {
    if unit.word(UNIT_TYPE) != "LENGTHUNIT" {
        return Err(unit.broken("not a length unit", "is used as a length unit, but is not one"));
    }
    plausible_size(unit, named_length, "m", problems)
}

/// The declared size, unless the unit's name contradicts it.
fn plausible_size(
    unit: &Entity,
    by_name: fn(&str) -> Option<NamedSize>,
    symbol: &str,
    problems: &mut Vec<Problem>,
) -> Result<f64> {
    let name = unit.text(UNIT_NAME).unwrap_or_default();
    let Some(NamedSize { size: usual, is_exact }) = by_name(&name) else { return size(unit) };
    let size = size(unit).map_err(|problem| problems.push(*problem)).unwrap_or(usual);
    let error = (size / usual - 1.0).abs();
    let stated = trimmed(size, 7);
    let meant = trimmed(usual, 10);
    let found = format!("The unit \"{name}\" is declared as {stated} {symbol}, but its name means {meant} {symbol}.");
    if error > 0.01 {
        let cause = if (size * usual - 1.0).abs() < 0.01 { "The conversion factor is inverted. " } else { "" };
        let advice = format!(
            "{cause}Correct the factor, or other programs will scale the whole model incorrectly. Chainage uses \
             {meant} {symbol}."
        );
        problems.push(Problem::new(MISNAMED, unit.id, found).advising(advice).values(size, usual));
        return Ok(usual);
    }
    if is_exact && error > 1e-6 {
        let advice = format!(
            "Correct the factor or the name. The declared factor is used, and the difference is {} m at a coordinate \
             of 1000 km.",
            trimmed(error * 1e6, 1)
        );
        problems.push(Problem::new(INEXACT, unit.id, found).advising(advice).values(size, usual));
    }
    Ok(size)
}
