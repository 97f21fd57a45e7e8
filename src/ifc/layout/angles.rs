//! Finds out whether directions are written in the unit that the file declares.

use super::{Draft, HorizontalDesign};
use crate::curve::wrap;
use crate::ifc::resolver::Resolver;
use crate::ifc::units::ANGLES;
use crate::model::{Consequence, Problem, ProblemKind, Topic};

const OTHER_ANGLE_UNIT: ProblemKind =
    Topic::Unit.kind(Consequence::WrongLine, "Directions are not in the declared angle unit");

/// A segment's direction as the file states it, and the one in radians that leads to the next segment's start.
struct DirectionSample {
    stated: f64,
    needed: f64,
    tolerance: f64,
}

impl DirectionSample {
    fn fits(&self, unit: f64) -> bool {
        wrap(self.stated * unit - self.needed).abs() < self.tolerance
    }
}

fn direction_samples(draft: &Draft<HorizontalDesign>) -> impl Iterator<Item = DirectionSample> {
    draft.segments.windows(2).filter_map(|pair| {
        let design = pair[0].curve?;
        let next = pair[1].curve?;
        let length = pair[0].length;
        let chord = next.point - design.point;
        let [k0, k1] = design.curvatures;
        // The angle from tangent to chord: exact on an arc, and within the tolerance on any transition.
        let needed = wrap(chord.to_angle() - length * (2.0 * k0 + k1) / 6.0);
        let tolerance = 0.005 + 0.05 * ((k1 - k0) * length).abs();
        // Due east is zero in every unit, and proves nothing.
        let is_conclusive = chord.length() > 1.0 && chord.length() < length + 0.1 && needed.abs() > 0.05;
        is_conclusive.then_some(DirectionSample { stated: design.direction, needed, tolerance })
    })
}

impl Resolver<'_> {
    /// Switches to another angle unit if that fits at least four samples in five, and over twice as many as the
    /// declared one.
    pub fn settle_angle_unit(&mut self, drafts: &[&Draft<HorizontalDesign>]) {
        let samples: Vec<DirectionSample> = drafts.iter().flat_map(|draft| direction_samples(draft)).collect();
        let votes = |unit: f64| samples.iter().filter(|sample| sample.fits(unit)).count();
        let declared = self.units.angle;
        let Some(&(name, unit)) = ANGLES.iter().max_by_key(|(_, unit)| votes(*unit)) else { return };
        if 5 * votes(unit) < 4 * samples.len() || votes(unit) <= 2 * votes(declared) {
            return;
        }
        let claim = match (ANGLES.iter().find(|(_, size)| *size == declared), self.units.angle_record) {
            (_, None) => "declares no angle unit, which means radians".to_owned(),
            (Some((name, ..)), _) => format!("declares its angles in {name}"),
            (None, _) => "declares another angle unit".to_owned(),
        };
        let found = format!("The file {claim}, but its segments join only if the directions are read as {name}.");
        let advice =
            format!("Declare {name} as the angle unit, or convert the directions. Chainage reads them as {name}.");
        let entity = self.units.angle_record.or(drafts.first().map(|draft| draft.id));
        self.problems.push(Problem::new(OTHER_ANGLE_UNIT, entity, found).advising(advice).values(declared, unit));
        self.units.angle = unit;
    }
}
