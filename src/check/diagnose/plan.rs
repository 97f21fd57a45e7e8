//! Mistakes in the horizontal: directions or coordinates in another convention, and radii with the wrong sign.

use std::f64::consts::PI;

use super::{Case, Diagnosis};
use crate::check::RuleId;
use crate::check::rules::turns_wrong_way;
use crate::model::{Correction, Layer, Plan};

const GAPS: &str = "with gaps of up to";

/// The gap at each joint. It is infinite beside a segment that cannot be evaluated.
fn misses(plan: &Plan) -> Vec<f64> {
    let miss = |index: usize| match plan.joint(index) {
        Some([before, after]) => before.piece.end.point.distance(after.piece.start.point),
        None => f64::INFINITY,
    };
    (0..plan.segments.len().saturating_sub(1)).map(miss).collect()
}

/// None for a child that reuses its parent's plan, since that is diagnosed with the parent.
fn unshared_plan<'a>(case: &Case<'a>) -> Option<&'a Plan> {
    case.alignment.layout.plan.as_deref().filter(|_| !case.alignment.reuses_plan)
}

/// A way to write a plan that is not IFC's.
#[derive(Clone, Copy)]
enum Convention {
    /// Directions run clockwise from north.
    Bearings {
        unit: BearingUnit,
        right_is_positive: bool,
    },
    NorthingFirst,
}

#[derive(Clone, Copy)]
enum BearingUnit {
    AsDeclared,
    Degrees,
    Gon,
}

/// The likeliest comes first.
const CONVENTIONS: [Convention; 7] = [
    Convention::Bearings { unit: BearingUnit::AsDeclared, right_is_positive: false },
    Convention::NorthingFirst,
    Convention::Bearings { unit: BearingUnit::AsDeclared, right_is_positive: true },
    Convention::Bearings { unit: BearingUnit::Degrees, right_is_positive: false },
    Convention::Bearings { unit: BearingUnit::Degrees, right_is_positive: true },
    Convention::Bearings { unit: BearingUnit::Gon, right_is_positive: false },
    Convention::Bearings { unit: BearingUnit::Gon, right_is_positive: true },
];

impl Convention {
    fn correction(self) -> Correction {
        let Self::Bearings { unit, right_is_positive } = self else { return Correction::SwappedAxes };
        let unit = match unit {
            BearingUnit::AsDeclared => 1.0,
            BearingUnit::Degrees => PI / 180.0,
            BearingUnit::Gon => PI / 200.0,
        };
        Correction::Bearings { unit, right_is_positive }
    }

    fn headline(self) -> &'static str {
        match self {
            Self::Bearings { .. } => "The directions are written as bearings",
            Self::NorthingFirst => "Northing and easting are swapped",
        }
    }

    fn advice(self) -> String {
        let Self::Bearings { unit, right_is_positive } = self else {
            return "The joints close if northing and easting change places in each start point. IFC has the easting \
                    first."
                .to_owned();
        };
        let unit = match unit {
            BearingUnit::AsDeclared => "",
            BearingUnit::Degrees => " in degrees",
            BearingUnit::Gon => " in gon",
        };
        let signs = if right_is_positive { ", with right curves positive" } else { "" };
        format!(
            "The joints close if the directions are read as bearings{unit}, clockwise from north{signs}. IFC counts them \
             counter-clockwise from east, and has left curves positive."
        )
    }
}

/// Every convention that closes the plan. Swapped axes close it as well as bearings with right curves positive do,
/// as its mirror image; the trial then tells them apart by the geometry and the cant.
pub fn directions(case: &Case) -> Vec<Diagnosis> {
    let Some(plan) = unshared_plan(case) else { return Vec::new() };
    let stated_misses = misses(plan);
    if stated_misses.iter().all(|miss| *miss <= case.tolerance) {
        return Vec::new();
    }
    let closes = |convention: &Convention| case.closes(&stated_misses, &misses(&convention.correction().plan(plan)));
    let conventions: Vec<Convention> = CONVENTIONS.into_iter().filter(closes).collect();
    let doubt = if conventions.len() > 1 { " The mirror image closes too, so check one known point." } else { "" };
    let diagnosis = |convention: Convention| {
        Diagnosis::new(RuleId::PlanGap, convention.headline(), convention.advice() + doubt)
            .sized(GAPS)
            .explaining(Layer::Plan, &[RuleId::Als016])
            .undone_by(case, convention.correction())
    };
    conventions.into_iter().map(diagnosis).collect()
}

pub fn radius_signs(case: &Case) -> Vec<Diagnosis> {
    let mut wrong_segments = Vec::new();
    for joint in unshared_plan(case).into_iter().flat_map(Plan::joints) {
        if turns_wrong_way(&joint.curve_before.piece, joint.curve_after.piece.start.point, case.tolerance) {
            wrong_segments.push(joint.before.id);
        }
    }
    if wrong_segments.is_empty() {
        return Vec::new();
    }
    let advice = "It closes if it turns the other way: its radius has the wrong sign. A left curve is positive.";
    let diagnosis = Diagnosis::new(RuleId::PlanGap, "A radius has the wrong sign", advice).sized(GAPS);
    vec![diagnosis.undone_by(case, Correction::Reflexed(Layer::Plan, wrong_segments))]
}
