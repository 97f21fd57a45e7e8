//! Model and records to findings. Each rule is a file in `rules`, with its explanation beside it.

mod causes;
mod context;
mod diagnose;
mod finding;
mod options;
mod places;
mod report;
mod rule;
mod rules;
mod verdict;

use std::collections::BTreeMap;

pub use causes::{Cause, Fix, Place};
use context::Check;
pub use finding::{Finding, Severity, Verdict};
pub use options::CheckOptions;
use places::Places;
pub use report::{Report, Statement};
pub use rule::Rule;
use rule::Run;
pub use verdict::{Aspect, Standing, Verdicts};

use crate::error::Error;
use crate::ifc::Evidence;
use crate::model::Network;
use crate::sort::SortByNumber;

/// Without `evidence`, the rules that need IFC records do not apply.
pub fn check(network: &Network, evidence: Option<&Evidence>, options: &CheckOptions) -> Result<Report, Error> {
    options.validate()?;
    let mut places = Places::new(network);
    if let Some(Evidence { file, .. }) = evidence {
        network.alignments.iter().for_each(|own| places.add_parts(own, file.graph.nested.targets(own.id)));
    }
    let (mut rules, mut findings) = (BTreeMap::new(), Vec::new());
    for &rule in Rule::all().iter().filter(|rule| !options.ignores(rule)) {
        let mut check = Check::new(rule, network, &places, options);
        match (rule.run, evidence) {
            (Run::Line(run), _) => run(&mut check),
            (Run::File(run), Some(evidence)) if rules::file::can_judge(rule, &network.schema, &evidence.file) => {
                run(&mut check, evidence);
            }
            (Run::File(_), _) => {}
        }
        let (verdict, mut found) = check.finish();
        rules.insert(rule.name, verdict);
        // The largest first. A closing segment is no track, so however far off it lies, it comes last.
        let size = |own: &Finding| own.size().filter(|_| !own.is_at_closing).unwrap_or(0.0);
        found.sort_by_number(|own| -size(own));
        findings.extend(found);
    }
    let diagnoses = diagnose::diagnose(network, options, &mut findings);
    findings.retain(|own| options.asks(own.aspect));
    findings.sort_by_number(|finding| f64::from(finding.severity as u8));
    for finding in &mut findings {
        finding.line = finding.line.or_else(|| evidence?.file.line(finding.entity?));
    }
    let standing = |aspect: Aspect, is_judged: bool| Standing::of(aspect, &findings, is_judged && options.asks(aspect));
    let verdict = Verdicts {
        line: standing(Aspect::Line, network.alignments.iter().any(|own| own.length() > 0.0)),
        file: standing(Aspect::File, true),
        design: Standing::NotApplicable,
    };
    let causes = causes::gather(network, &findings, &diagnoses, options.tolerance);
    Ok(Report { verdict, causes, rules, findings, options: options.clone() })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_rules_of_the_line_need_no_records() {
        let model = crate::Model::from_bytes(railways::samples::faulty().as_bytes()).unwrap();
        let report = check(&model.network, None, &CheckOptions::default()).unwrap();
        let raised: Vec<_> = report.findings.iter().map(|own| own.rule).collect();
        assert_eq!(raised, ["plan-gap", "profile-gap", "cant-jump", "cant-wrong-side"]);
        assert_eq!(report.rules["ALS016"], Verdict::NotApplicable);
    }
}
