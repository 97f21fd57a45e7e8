//! LIP002: checks that each linear placement has a CartesianPosition, and that this agrees with its calculated point.
//!
//! An `IfcLinearPlacement` positions an object, such as a sleeper, by a distance along a curve and offsets from it. Its
//! CartesianPosition repeats that point as coordinates, for programs that cannot evaluate the curve.
//!
//! A file may have millions of linear placements, so the reader supplies them in two lists. `linear_placements` has
//! those that it kept as records and evaluated. `bare_placements` has only counts of the others, for each curve; none
//! of those has a CartesianPosition. The rule reports once for each plan curve, and adds both lists together.

use crate::check::message::{Message, Terms, Text};
use crate::check::{Check, Observation, Rule, Run, Severity};
use crate::ifc::{Evidence, LinearPlacement};
use crate::model::{Id, Layer};

pub static RULE: Rule = Rule {
    name: "LIP002",
    severity: Severity::Warning,
    title: "Cartesian position of a linear placement is missing or incorrect",
    checks: "Each IfcLinearPlacement has a CartesianPosition within 0.1 mm in plan of the point that its distance and \
        offsets give.",
    why: "Programs that cannot evaluate alignments show the object at that position.",
    mend: "Write the calculated point to CartesianPosition, in the coordinates of PlacementRelTo.",
    run: Run::File(run),
};

fn run(check: &mut Check, evidence: &Evidence) {
    let mut kept: Vec<&LinearPlacement> = evidence.linear_placements.iter().collect();
    kept.sort_by_key(|placement| placement.plan);
    let mut unreported_counts = evidence.bare_placements.clone();
    for on_one_plan in kept.chunk_by(|a, b| a.plan == b.plan) {
        check.applies();
        let plan = on_one_plan[0].plan;
        let without_position: Vec<Id> =
            on_one_plan.iter().filter(|placement| !placement.has_position).map(|placement| placement.id).collect();
        if let [first, others @ ..] = without_position.as_slice() {
            let counts_on_plan = unreported_counts.extract_if(.., |counted| counted.plan == plan);
            let only_counted: usize = counts_on_plan.map(|counted| counted.count).sum();
            report_missing_position(check, plan, *first).count_others(others.len() + only_counted, others);
        }
        check.merge_findings(|check| on_one_plan.iter().for_each(|placement| compare_position(check, placement)));
    }
    // These are on plan curves for which the loop above reported no missing position.
    for counted in unreported_counts {
        report_missing_position(check, counted.plan, counted.first).count_others(counted.count - 1, &[]);
    }
}

/// Reports `placement` as an example. The caller adds the number of others on the same plan curve.
fn report_missing_position<'a>(check: &'a mut Check, plan: Option<Id>, placement: Id) -> &'a mut Observation {
    let finding = check.report_for(plan.unwrap_or(placement), placement, NoPosition { placement });
    finding.systematic("Linear placements have no Cartesian position")
}

/// Reports a CartesianPosition that is too far from the calculated point.
fn compare_position(check: &mut Check, placement: &LinearPlacement) {
    // `miss` is the vector in plan between the two points. If either is unknown, the rule cannot pass.
    let LinearPlacement { id, plan, distance: Some(distance), miss: Some(miss), .. } = *placement else {
        return check.cannot_check();
    };
    if !placement.is_contradicted() {
        return;
    }
    let gap = miss.length();
    let finding = check.report_for(plan.unwrap_or(id), id, WrongPosition { placement: id, gap });
    finding.measured(gap, LinearPlacement::TOLERANCE);
    finding.systematic("Cartesian positions do not match their linear placements");
    if finding.alignment.is_some() {
        finding.at(Layer::Plan, distance, distance);
    }
}

struct NoPosition {
    placement: Id,
}

impl Message for NoPosition {
    fn write(&self, _: &Terms) -> Text {
        Text::new(
            format!("The linear placement #{} has no CartesianPosition.", self.placement),
            "Add the calculated coordinates, for programs that cannot evaluate alignments.",
        )
    }
}

struct WrongPosition {
    placement: Id,
    /// From the calculated point, in plan, in metres.
    gap: f64,
}

impl Message for WrongPosition {
    fn write(&self, terms: &Terms) -> Text {
        let gap = terms.format.fine(self.gap);
        let limit = terms.format.fine(LinearPlacement::TOLERANCE);
        let found = format!(
            "The CartesianPosition of the linear placement #{} is {gap} from the point that its distance and offsets \
             give; {limit} is allowed.",
            self.placement
        );
        Text::new(found, "Recalculate the CartesianPosition.")
    }
}
