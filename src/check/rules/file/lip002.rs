use crate::check::{Check, Rule, Run, Severity};
use crate::ifc::{Evidence, LinearPlacement};
use crate::model::Layer;
use crate::sort::SortByNumber;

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

const TOLERANCE: f64 = LinearPlacement::TOLERANCE;

fn run(check: &mut Check, evidence: &Evidence) {
    let mut placements: Vec<&LinearPlacement> = evidence.linear_placements.iter().collect();
    placements.sort_by_number(|own| own.plan.map_or(-1.0, |id| id as f64));
    for group in placements.chunk_by(|a, b| a.plan == b.plan) {
        check.applies();
        check.as_one(|check| {
            for placement in group.iter().filter(|own| !own.has_position) {
                let message = format!(
                    "The linear placement #{} has no CartesianPosition. Write the computed point there.",
                    placement.id
                );
                check
                    .report_for(placement.plan.unwrap_or(placement.id), placement.id, message)
                    .habit("A linear placement lacks its Cartesian position");
            }
        });
        check.as_one(|check| group.iter().for_each(|placement| compare(check, placement)));
    }
}

fn compare(check: &mut Check, placement: &LinearPlacement) {
    let LinearPlacement { id, plan, distance: Some(distance), miss: Some(miss), .. } = *placement else {
        return check.abstains();
    };
    if placement.is_contradicted() {
        let (apart, limit) = (check.format.fine(miss.length()), check.format.fine(TOLERANCE));
        let message = format!(
            "The CartesianPosition of the linear placement #{id} lies {apart} from the point that its distance and offsets give; \
             {limit} is allowed. Compute it again."
        );
        let finding = check.report_for(plan.unwrap_or(id), id, message).measured(miss.length(), TOLERANCE);
        finding.habit("A linear placement contradicts its Cartesian position");
        if finding.alignment.is_some() {
            finding.at(Layer::Plan, distance, distance);
        }
    }
}
