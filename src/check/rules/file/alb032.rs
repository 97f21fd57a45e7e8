use super::shapes::{nested_layouts, nests_missing};
use crate::check::{Check, Rule, Run, Severity};
use crate::ifc::{Evidence, Kind};

pub static RULE: Rule = Rule {
    name: "ALB032",
    severity: Severity::Error,
    title: "Wrong layouts on a shared horizontal",
    checks: "A parent alignment nests one horizontal layout and no other. Each child nests one vertical layout and \
        at most one cant, and has no children itself.",
    why: "That is how several profiles share one plan. Any other arrangement leaves open which layouts belong \
        together.",
    mend: "Keep the horizontal on the parent, and move each vertical layout, with its cant, to a child.",
    run: Run::File(run),
};

fn run(check: &mut Check, Evidence { file, .. }: &Evidence) {
    for &id in file.all(Kind::Alignment) {
        let is_parent = file.graph.parts.targets(id).any(|other| file.is(other, Kind::Alignment));
        let is_child = file.graph.wholes.targets(id).any(|other| file.is(other, Kind::Alignment));
        if !is_parent && !is_child {
            continue;
        }
        check.applies();
        let (nested, counts) = nested_layouts(file, id);
        let is_judged = !file.graph.nested.of(id).is_empty() && !nests_missing(file, id);
        let fault = match counts {
            _ if is_parent && is_child => {
                "is a child and has children of its own. Aggregate them to the top parent.".to_owned()
            }
            _ if !is_judged => continue,
            [1, 0, 0] if is_parent => continue,
            [0, 1, 0 | 1] if is_child => continue,
            _ if is_parent => format!(
                "has children and nests {nested}. A parent nests one horizontal layout only; its children nest the rest."
            ),
            _ => format!(
                "is a child and nests {nested}. A child nests one vertical layout and at most one cant, and reuses its parent's horizontal."
            ),
        };
        check.report(id, format!("{} {fault}", check.subject(id)));
    }
}
