//! LIP002: a linear placement also states its point in Cartesian coordinates, and the two agree.

use crate::check::message::{Message, Terms, Text};
use crate::check::{Check, Observation, Rule, Run, Severity};
use crate::ifc::{Evidence, LinearPlacement};
use crate::model::{Id, Layer};

pub static RULE: Rule = Rule {
    name: "LIP002",
    severity: Severity::Warning,
    title: "A linear placement lacks its Cartesian position, or contradicts it",
    checks: "Each IfcLinearPlacement has a CartesianPosition that lies within 0.1 mm of the computed point, seen \
        from above.",
    why: "Programs that cannot evaluate alignments put the object at that position.",
    mend: "Write the computed point into CartesianPosition, in the coordinates of PlacementRelTo.",
    run: Run::File(run),
};

fn run(check: &mut Check, evidence: &Evidence) {
    let mut placements: Vec<&LinearPlacement> = evidence.linear_placements.iter().collect();
    placements.sort_by_key(|placement| placement.plan);
    let mut counted = evidence.bare_placements.clone();
    for on_one_plan in placements.chunk_by(|a, b| a.plan == b.plan) {
        check.applies();
        let plan = on_one_plan[0].plan;
        let lacking: Vec<Id> =
            on_one_plan.iter().filter(|placement| !placement.has_position).map(|placement| placement.id).collect();
        if let [first, others @ ..] = lacking.as_slice() {
            let not_kept: usize = counted.extract_if(.., |group| group.plan == plan).map(|group| group.count).sum();
            report_lacking(check, plan, *first).count_others(others.len() + not_kept, others);
        }
        check.as_one(|check| on_one_plan.iter().for_each(|placement| compare_position(check, placement)));
    }
    for group in counted {
        report_lacking(check, group.plan, group.first).count_others(group.count - 1, &[]);
    }
}

/// One finding speaks for all placements on a plan, since there may be hundreds of thousands.
fn report_lacking<'a>(check: &'a mut Check, plan: Option<Id>, placement: Id) -> &'a mut Observation {
    let finding = check.report_for(plan.unwrap_or(placement), placement, NoPosition { placement });
    finding.habit("A linear placement lacks its Cartesian position")
}

fn compare_position(check: &mut Check, placement: &LinearPlacement) {
    let LinearPlacement { id, plan, distance: Some(distance), miss: Some(miss), .. } = *placement else {
        return check.abstains();
    };
    if !placement.is_contradicted() {
        return;
    }
    let gap = miss.length();
    let finding = check.report_for(plan.unwrap_or(id), id, WrongPosition { placement: id, gap });
    finding.measured(gap, LinearPlacement::TOLERANCE).habit("A linear placement contradicts its Cartesian position");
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
            "Write the computed point there.",
        )
    }
}

struct WrongPosition {
    placement: Id,
    /// From the computed point, seen from above, in metres.
    gap: f64,
}

impl Message for WrongPosition {
    fn write(&self, terms: &Terms) -> Text {
        let gap = terms.format.fine(self.gap);
        let limit = terms.format.fine(LinearPlacement::TOLERANCE);
        let found = format!(
            "The CartesianPosition of the linear placement #{} lies {gap} from the point that its distance and offsets \
             give; {limit} is allowed.",
            self.placement
        );
        Text::new(found, "Compute it again.")
    }
}
