use super::shapes::nests_missing;
use crate::check::{Check, Rule, Run, Severity};
use crate::ifc::{Evidence, Kind};

pub static RULE: Rule = Rule {
    name: "ALB010",
    severity: Severity::Warning,
    title: "No referent",
    checks: "Whatever nests a horizontal layout also nests at least one IfcReferent.",
    why: "A referent carries the start station. Without one, stations can only be taken to start at 0.",
    mend: "Nest an IfcReferent at distance 0, with the start station in its Pset_Stationing.",
    run: Run::File(run),
};

fn run(check: &mut Check, Evidence { file, .. }: &Evidence) {
    let mut seen = rustc_hash::FxHashSet::default();
    let hosts = file.all(Kind::AlignmentHorizontal).iter().flat_map(|&layout| file.graph.nested_in.targets(layout));
    for host in hosts.filter(|&host| seen.insert(host)) {
        check.applies();
        if !file.graph.nested.targets(host).any(|id| file.is(id, Kind::Referent)) && !nests_missing(file, host) {
            let subject = if file.is(host, Kind::Alignment) { check.subject(host) } else { file.describe(host) };
            check.report(host, format!("{subject} nests no referent, so it has no start station. Nest an IfcReferent at distance 0 that gives one."));
        }
    }
}
