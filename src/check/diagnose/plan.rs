//! Mistakes in the horizontal: directions or coordinates in another convention, and radii with the wrong sign.

use std::f64::consts::PI;

use super::{Case, Diagnosis};
use crate::check::rules::{turns_wrong_way, wrong_sign_advice};
use crate::check::{RuleId, Terms};
use crate::model::{Correction, Layer, Plan};

const GAPS: &str = "causing gaps of up to";

/// The gap at each joint. It is infinite beside a segment that cannot be evaluated.
fn joint_gaps(plan: &Plan) -> Vec<f64> {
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
            Self::Bearings { .. } => "Directions are written as bearings",
            Self::NorthingFirst => "Northing and easting are swapped",
        }
    }

    fn advice(self, terms: &Terms) -> String {
        let Self::Bearings { unit, right_is_positive } = self else {
            let order = terms.by_format("IFC expects the easting first", "LandXML expects the northing first");
            return format!("Swap the northing and easting of each point, which closes the gaps. {order}.");
        };
        let unit = match unit {
            BearingUnit::AsDeclared => "",
            BearingUnit::Degrees => " in degrees",
            BearingUnit::Gon => " in gon",
        };
        let signs = if right_is_positive { ", with right-hand curves positive" } else { "" };
        let remedy = terms.by_format(
            "Convert the directions to angles counter-clockwise from east, with left-hand curves positive, as IFC \
             requires.",
            "Check the order of the coordinates and the direction of each curve (rot).",
        );
        format!("{remedy} The gaps close if the directions are read as bearings{unit}, clockwise from north{signs}.")
    }
}

/// Every convention that closes the plan. Swapped axes close it as well as bearings with right curves positive do,
/// as its mirror image; the trial then tells them apart by the geometry and the cant.
pub fn directions(case: &Case) -> Vec<Diagnosis> {
    let Some(plan) = unshared_plan(case) else { return Vec::new() };
    let stated_gaps = joint_gaps(plan);
    if stated_gaps.iter().all(|miss| *miss <= case.tolerance) {
        return Vec::new();
    }
    let closes = |convention: &Convention| case.closes(&stated_gaps, &joint_gaps(&convention.correction().plan(plan)));
    let conventions: Vec<Convention> = CONVENTIONS.into_iter().filter(closes).collect();
    let doubt = if conventions.len() > 1 {
        " A mirror image of the alignment also fits, so check one known point."
    } else {
        ""
    };
    let diagnosis = |convention: Convention| {
        Diagnosis::new(RuleId::PlanGap, convention.headline(), convention.advice(&case.terms) + doubt)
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
    let advice = wrong_sign_advice(&case.terms);
    let headline = case.terms.by_format("Radius has the wrong sign", "Curve turns in the wrong direction");
    let diagnosis = Diagnosis::new(RuleId::PlanGap, headline, advice).sized(GAPS);
    vec![diagnosis.undone_by(case, Correction::Reflexed(Layer::Plan, wrong_segments))]
}
