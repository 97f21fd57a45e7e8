use crate::check::{Check, Rule, Run, Severity};
use crate::ifc::{Evidence, LinearPlacement};
use crate::model::{Id, Layer};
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
    let mut bare = evidence.bare_placements.clone();
    for group in placements.chunk_by(|a, b| a.plan == b.plan) {
        check.applies();
        let lacking: Vec<Id> = group.iter().filter(|own| !own.has_position).map(|own| own.id).collect();
        let more =
            bare.extract_if(.., |own| own.0 == group[0].plan && !lacking.is_empty()).map(|own| own.1).sum::<usize>();
        report_lacking(check, group[0].plan, &lacking, lacking.len() + more);
        check.as_one(|check| group.iter().for_each(|placement| compare(check, placement)));
    }
    bare.into_iter().for_each(|(plan, count, first)| report_lacking(check, plan, &[first], count));
}

/// One message serves them all, however many there are.
fn report_lacking(check: &mut Check, plan: Option<Id>, ids: &[Id], count: usize) {
    let [first, others @ ..] = ids else { return };
    let message = format!("The linear placement #{first} has no CartesianPosition. Write the computed point there.");
    let finding = check.report_for(plan.unwrap_or(*first), *first, message);
    finding.habit("A linear placement lacks its Cartesian position").count_others(count - 1, others);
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
