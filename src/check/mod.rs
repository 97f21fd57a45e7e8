//! Model and records to findings. Each rule is a file in `rules`, with its explanation beside it.

mod causes;
mod caveats;
mod context;
mod diagnose;
mod finding;
mod footing;
mod landxml;
mod options;
mod places;
mod report;
mod rule;
mod rules;
mod verdict;

use std::collections::BTreeMap;

pub use causes::{Cause, Fix, Place, Support};
pub use caveats::{Caveats, Scope};
use context::Check;
use diagnose::Diagnosis;
pub use finding::{Finding, Severity, Verdict};
pub use options::CheckOptions;
use places::Places;
pub use report::{Report, Statement};
pub use rule::Rule;
use rule::Run;
pub use verdict::{Aspect, Standing, Verdicts};

use crate::design::assess;
use crate::error::Error;
use crate::ifc::Evidence;
use crate::model::Network;
use crate::sort::SortByNumber;

/// Without `evidence`, the rules that need IFC records do not apply.
pub fn check(network: &Network, evidence: Option<&Evidence>, options: &CheckOptions) -> Result<Report, Error> {
    Examiner::new(network, evidence, options)?.finish(network, evidence, options).conclude(network, evidence, options)
}

/// An examination under way, so that a page can do it a rule at a time.
pub struct Examiner {
    places: Places,
    next: usize,
    found: Examination,
}

/// What the rules of the line and of the file have found. It holds for any standard and speed.
#[derive(Default)]
pub struct Examination {
    rules: BTreeMap<&'static str, Verdict>,
    findings: Vec<Finding>,
    diagnoses: Vec<Diagnosis>,
}

impl Examiner {
    pub fn new(network: &Network, evidence: Option<&Evidence>, options: &CheckOptions) -> Result<Self, Error> {
        options.validate()?;
        let mut places = Places::new(network);
        if let Some(Evidence { file, .. }) = evidence {
            network.alignments.iter().for_each(|own| places.add_parts(own, file.graph.nested.targets(own.id)));
        }
        Ok(Self { places, next: 0, found: Examination::default() })
    }

    /// Runs the next rule. Returns false if there is none.
    pub fn advance(&mut self, network: &Network, evidence: Option<&Evidence>, options: &CheckOptions) -> bool {
        let Some(&rule) = Rule::all().get(self.next) else { return false };
        self.next += 1;
        if options.ignores(rule) {
            return true;
        }
        let mut check = Check::new(rule, network, &self.places, options);
        match (rule.run, evidence) {
            (Run::Line(run), _) => run(&mut check),
            (Run::File(run), Some(evidence)) if rules::file::can_judge(rule, &network.schema, &evidence.file) => {
                run(&mut check, evidence);
            }
            _ => {}
        }
        let (verdict, mut found) = check.finish();
        self.found.rules.insert(rule.name, verdict);
        // The largest first. A closing segment is no track, so however far off it lies, it comes last.
        let size = |own: &Finding| own.size().filter(|_| !own.is_at_closing).unwrap_or(0.0);
        found.sort_by_number(|own| -size(own));
        self.found.findings.extend(found);
        true
    }

    /// Runs the rules that are left.
    pub fn finish(mut self, network: &Network, evidence: Option<&Evidence>, options: &CheckOptions) -> Examination {
        while self.advance(network, evidence, options) {}
        let diagnoses = diagnose::diagnose(network, options, &mut self.found.findings);
        if network.is_landxml() {
            self.found.findings.iter_mut().for_each(landxml::restate);
        }
        Examination { diagnoses, ..self.found }
    }
}

impl Examination {
    /// Adds the design, and gathers all into causes and verdicts.
    pub fn conclude(
        &self,
        network: &Network,
        evidence: Option<&Evidence>,
        options: &CheckOptions,
    ) -> Result<Report, Error> {
        options.validate()?;
        let (mut rules, mut findings) = (self.rules.clone(), self.findings.clone());
        let design = options.terms(network)?.map(|terms| {
            let (mut design, breaches) = assess(network, &terms);
            let (places, mut found) = (Places::default(), Vec::new());
            for &rule in Rule::all().iter().filter(|rule| !options.ignores(rule)) {
                let Run::Design(run) = rule.run else { continue };
                let mut check = Check::new(rule, network, &places, options);
                run(&mut check, &design, &breaches);
                let (verdict, own) = check.finish();
                rules.insert(rule.name, verdict);
                found.extend(own);
            }
            footing::qualify(network, &findings, &mut design, &mut found);
            findings.extend(found);
            design
        });
        findings.retain(|own| options.asks(own.aspect));
        findings.sort_by_number(|finding| f64::from(finding.severity as u8));
        for finding in &mut findings {
            let line = |id| evidence.map_or_else(|| Some(network.excerpt(id)?.line), |own| own.file.line(id));
            finding.line = finding.line.or_else(|| line(finding.entity?));
        }
        let standing =
            |aspect: Aspect, is_judged: bool| Standing::of(aspect, &findings, is_judged && options.asks(aspect));
        let verdict = Verdicts {
            line: standing(Aspect::Line, network.alignments.iter().any(|own| own.length() > 0.0)),
            file: standing(Aspect::File, !network.is_landxml()),
            design: standing(Aspect::Design, design.as_ref().is_some_and(|own| !own.judged.is_empty())),
        };
        let causes = causes::gather(network, &findings, &self.diagnoses, options.tolerance);
        Ok(Report { verdict, causes, rules, findings, design, options: options.clone() })
    }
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
