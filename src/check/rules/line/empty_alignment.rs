use rustc_hash::FxHashSet;

use crate::check::{Check, Rule, Run, Severity};
use crate::model::{Alignment, Consequence, Curves, Id, Topic};

pub static RULE: Rule = Rule {
    name: "empty-alignment",
    severity: Severity::Warning,
    title: "An alignment has nothing to draw",
    checks: "Each alignment has a horizontal with a length, as a layout or as geometry, or is the parent of one that \
        has.",
    why: "An alignment that is only a name passes every other rule, and its absence from the drawing is easily \
        missed.",
    mend: "Export it again with its layouts, or remove it.",
    run: Run::Line(run),
};

fn run(check: &mut Check) {
    let network = check.network;
    let errors = network.problems.iter().filter(|own| own.kind.consequence == Consequence::WrongLine);
    // These have a finding that says what was lost. One without an alignment may have cost any.
    let damaged: FxHashSet<Option<Id>> = errors
        .filter(|own| matches!(own.kind.topic, Topic::Record | Topic::Segment))
        .map(|own| own.alignment)
        .collect();
    for alignment in &network.alignments {
        check.applies();
        let has_length = |own: &Alignment| own.length() > 0.0;
        let is_explained = [None, Some(alignment.id)].iter().any(|own| damaged.contains(own));
        if has_length(alignment)
            || network.children(alignment).any(has_length)
            || alignment.lender().is_some()
            || is_explained
        {
            continue;
        }
        let lack = match &alignment.preferred {
            Curves { plan: Some(_), .. } => "has a horizontal without a length",
            curves if curves.is_empty() => "has neither layouts nor geometry that can be read",
            _ => "has heights but no horizontal",
        };
        let message = format!(
            "{} {lack}, so no line is drawn. Export it again with its layouts, or remove it.",
            check.subject(alignment.id)
        );
        check.report(alignment.id, message);
    }
}
