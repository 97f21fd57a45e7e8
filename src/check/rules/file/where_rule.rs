use rustc_hash::FxHashSet;

use super::shapes::{curve_segments, items, reachable};
use crate::check::{Check, Rule, Run, Severity};
use crate::ifc::{Evidence, File, Kind, is_final};
use crate::model::{Id, Layer};

pub static RULE: Rule = Rule {
    name: "where-rule",
    severity: Severity::Warning,
    title: "A rule of the schema is broken",
    checks: "An alignment has an ObjectPlacement, and so has a layout or segment that has a representation. In a \
        curve no segment but the last is DISCONTINUOUS.",
    why: "These are where-rules of the schema. The alignment rules pass over them, but schema validation refuses \
        the file.",
    mend: "Give each such object an IfcLocalPlacement. Write CONTINUOUS at a kink or a gap, and DISCONTINUOUS on \
        the closing segment alone.",
    run: Run::File(run),
};

fn run(check: &mut Check, Evidence { file, .. }: &Evidence) {
    if !is_final(&check.network.schema) {
        return;
    }
    let is_unplaced = |id: Id| file.entity(id).is_some_and(|own| !own.is_set(5));
    let mut seen = FxHashSet::default();
    for &alignment in file.all(Kind::Alignment) {
        check.applies();
        if is_unplaced(alignment) {
            let message = format!(
                "{} has no ObjectPlacement, which the schema requires. Give it an IfcLocalPlacement.",
                check.subject(alignment)
            );
            check.report(alignment, message);
        }
        let layouts: Vec<Id> = Layer::ALL.into_iter().flat_map(|layer| file.layouts(alignment, layer)).collect();
        let parts = layouts.iter().flat_map(|&layout| [layout].into_iter().chain(file.graph.nested.targets(layout)));
        check.as_one(|check| {
            for part in parts.filter(|&part| !file.representations(part).is_empty() && is_unplaced(part)) {
                let message = format!(
                    "{} has a representation but no ObjectPlacement. Give it the alignment's.",
                    file.describe(part)
                );
                check.report_for(alignment, part, message);
            }
        });
        let curves = [alignment]
            .into_iter()
            .chain(layouts)
            .flat_map(|owner| items(file, owner))
            .flat_map(|item| reachable(file, item));
        for curve in curves.filter(|&curve| seen.insert(curve)) {
            check.as_one(|check| check_transitions(check, file, curve));
        }
    }
}

fn check_transitions(check: &mut Check, file: &File, curve: Id) {
    let segments = curve_segments(file, curve).unwrap_or_default();
    for &segment in segments.iter().rev().skip(1).rev().filter(|&&own| file.transition(own) == "DISCONTINUOUS") {
        let message = format!(
            "The curve segment #{segment} is DISCONTINUOUS, which only the last of {} may be. Make it CONTINUOUS.",
            file.describe(curve)
        );
        check.report(segment, message);
    }
}
