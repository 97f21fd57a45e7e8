//! Mistakes in the horizontal.

use std::f64::consts::PI;

use super::{Case, Diagnosis};
use crate::check::RuleId;
use crate::check::rules::turns_wrong_way;
use crate::model::{Correction, Layer, Plan};

fn misses(plan: &Plan) -> Vec<f64> {
    let miss = |index: usize| {
        plan.joint(index).map_or(f64::INFINITY, |[own, next]| own.piece.end.point.distance(next.piece.start.point))
    };
    (0..plan.segments.len().saturating_sub(1)).map(miss).collect()
}

fn own_plan<'a>(case: &Case<'a>) -> Option<&'a Plan> {
    case.alignment.layout.plan.as_deref().filter(|_| !case.alignment.reuses_plan)
}

/// With every curve reflexed, bearings and swapped axes close alike, as mirror images. Geometry and cant tell which.
pub fn directions(case: &Case) -> Vec<Diagnosis> {
    let Some((plan, before)) = own_plan(case).map(|own| (own, misses(own))) else { return Vec::new() };
    if before.iter().all(|miss| *miss <= case.tolerance) {
        return Vec::new();
    }
    let bearings = |unit: f64, name: &str, right_is_positive: bool| {
        let signs = if right_is_positive { ", with right curves positive" } else { "" };
        let advice = format!(
            "The joints close if the directions are read as bearings{name}, clockwise from north{signs}. IFC counts them \
             counter-clockwise from east, and has left curves positive."
        );
        (Correction::Bearings { unit, right_is_positive }, "The directions are written as bearings", advice)
    };
    let swapped =
        "The joints close if northing and easting change places in each start point. IFC has the easting first.";
    let mut candidates = vec![
        bearings(1.0, "", false),
        (Correction::SwappedAxes, "Northing and easting are swapped", swapped.to_owned()),
        bearings(1.0, "", true),
    ];
    for (unit, name) in [(PI / 180.0, " in degrees"), (PI / 200.0, " in gon")] {
        candidates.extend([false, true].map(|right_is_positive| bearings(unit, name, right_is_positive)));
    }
    candidates.retain(|(correction, ..)| case.closes(&before, &misses(&correction.plan(plan))));
    let doubt = if candidates.len() > 1 { " The mirror image closes too, so check one known point." } else { "" };
    let diagnosis = |(correction, headline, advice): (Correction, &str, String)| {
        Diagnosis::new(RuleId::PlanGap, headline, advice + doubt)
            .sized("with gaps of up to")
            .explaining(Layer::Plan, &[RuleId::Als016])
            .undone_by(case, correction)
    };
    candidates.into_iter().map(diagnosis).collect()
}

pub fn radius_signs(case: &Case) -> Vec<Diagnosis> {
    let joints = own_plan(case).into_iter().flat_map(Plan::joints);
    let wrong =
        joints.filter(|[(_, own), (_, next)]| turns_wrong_way(&own.piece, next.piece.start.point, case.tolerance));
    let ids: Vec<_> = wrong.map(|[(own, _), _]| own.id).collect();
    let advice = "It closes if it turns the other way: its radius has the wrong sign. A left curve is positive.";
    let diagnosis = Diagnosis::new(RuleId::PlanGap, "A radius has the wrong sign", advice).sized("with gaps of up to");
    Vec::from_iter((!ids.is_empty()).then(|| diagnosis.undone_by(case, Correction::Reflexed(Layer::Plan, ids))))
}
