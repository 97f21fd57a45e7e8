use super::shapes::{nested_layouts, nests_missing};
use crate::check::{Check, Rule, Run, Severity};
use crate::ifc::{Evidence, Kind};

pub static RULE: Rule = Rule {
    name: "ALB031",
    severity: Severity::Error,
    title: "Wrong set of layouts",
    checks: "An alignment with neither parent nor children nests one horizontal layout; or that and one vertical; \
        or those and one cant.",
    why: "A profile needs a plan and a cant needs a profile. With two of a kind, nobody knows which counts; \
        Chainage draws the first.",
    mend: "Add the missing layout. For several profiles on one plan, make each a child alignment.",
    run: Run::File(run),
};

fn run(check: &mut Check, Evidence { file, .. }: &Evidence) {
    for &id in file.all(Kind::Alignment) {
        let mut relatives = file.graph.wholes.targets(id).chain(file.graph.parts.targets(id));
        if relatives.any(|other| file.is(other, Kind::Alignment))
            || file.graph.nested.of(id).is_empty()
            || nests_missing(file, id)
        {
            continue;
        }
        check.applies();
        let (nested, counts) = nested_layouts(file, id);
        let advice = match counts {
            [1, 0, 0] | [1, 1, 0 | 1] => continue,
            [0, ..] => "Add a horizontal layout, or aggregate it to the parent that has one.",
            [1, 0, _] => "A cant needs a vertical layout: add one.",
            [1, ..] => "Only the first of each is drawn. Make each further one a child alignment.",
            _ => "Only the first of each is drawn. Make each horizontal layout an alignment of its own.",
        };
        check.report(id, format!("{} nests {nested}. {advice}", check.subject(id)));
    }
}
