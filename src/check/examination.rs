//! Runs the rules, and gathers their findings into a report.

use std::collections::BTreeMap;

use super::context::Outcome;
use super::diagnose::{Diagnosis, diagnose};
use super::rules::file::can_judge;
use super::{
    Aspect, Check, CheckOptions, Finding, Observation, Places, Report, RuleId, Run, Severity, Standing, Terms, Verdict,
    Verdicts, causes, unreliable_design,
};
use crate::design::{Design, assess};
use crate::error::Error;
use crate::ifc::Evidence;
use crate::model::Network;

/// An examination under way, so that a page can run one rule at a time and stay responsive.
pub struct Examiner {
    places: Places,
    next_rule: usize,
    found: Examination,
}

/// What the rules of the line and of the file have found. It holds for any standard and speed, so it can be kept when
/// only those change.
#[derive(Clone, Default)]
pub struct Examination {
    verdicts: BTreeMap<&'static str, Verdict>,
    observations: Vec<Observation>,
    diagnoses: Vec<Diagnosis>,
}

impl Examiner {
    pub fn new(network: &Network, evidence: Option<&Evidence>, options: &CheckOptions) -> Result<Self, Error> {
        options.validate()?;
        let mut places = Places::new(network);
        if let Some(Evidence { file, .. }) = evidence {
            for alignment in &network.alignments {
                places.add_parts(alignment, file.graph.nested.targets(alignment.id));
            }
        }
        Ok(Self { places, next_rule: 0, found: Examination::default() })
    }

    /// Runs the next rule. Returns false if there is none.
    pub fn advance(&mut self, network: &Network, evidence: Option<&Evidence>, options: &CheckOptions) -> bool {
        let Some(&id) = RuleId::ALL.get(self.next_rule) else { return false };
        self.next_rule += 1;
        if options.ignores(id.rule()) {
            return true;
        }
        let mut check = Check::new(id, network, &self.places, options);
        match (id.rule().run, evidence) {
            (Run::Line(run), _) => run(&mut check),
            (Run::File(run), Some(evidence)) if can_judge(id, &network.schema, &evidence.file) => {
                run(&mut check, evidence)
            }
            _ => {}
        }
        let mut outcome = check.finish();
        // The largest comes first. A closing segment is no track, so it comes last however far off it lies.
        let size = |finding: &Observation| finding.size().filter(|_| !finding.is_at_closing).unwrap_or(0.0);
        outcome.findings.sort_by(|a, b| size(b).total_cmp(&size(a)));
        self.found.add(id, outcome);
        true
    }

    /// Runs the rules that are left, and looks for the mistakes behind their findings.
    pub fn finish(mut self, network: &Network, evidence: Option<&Evidence>, options: &CheckOptions) -> Examination {
        while self.advance(network, evidence, options) {}
        self.found.diagnoses = diagnose(network, options, &mut self.found.observations);
        if network.is_landxml() {
            // In LandXML a profile or cant is often longer or shorter than its plan, and programs accept that.
            for finding in self.found.observations.iter_mut().filter(|finding| finding.aspect == Aspect::File) {
                finding.severity = Severity::Note;
            }
        }
        self.found
    }
}

impl Examination {
    /// Checks the design too, writes the messages, and gathers the findings into causes and verdicts.
    pub fn conclude(
        &self,
        network: &Network,
        evidence: Option<&Evidence>,
        options: &CheckOptions,
    ) -> Result<Report, Error> {
        options.validate()?;
        let mut complete = self.clone();
        let design = complete.check_design(network, options)?;
        let findings = complete.findings(network, evidence, options);
        let standing =
            |aspect: Aspect, is_judged: bool| Standing::of(aspect, &findings, is_judged && options.asks(aspect));
        let verdict = Verdicts {
            line: standing(Aspect::Line, network.alignments.iter().any(|alignment| alignment.length() > 0.0)),
            file: standing(Aspect::File, !network.is_landxml()),
            design: standing(Aspect::Design, design.as_ref().is_some_and(|design| !design.judged.is_empty())),
        };
        let causes = causes::gather(network, &findings, &self.diagnoses, options.tolerance);
        Ok(Report {
            verdict,
            causes,
            rules: complete.verdicts,
            findings,
            design,
            reviewer: None,
            revision: None,
            options: options.clone(),
            system_choice: network.system_choice(),
        })
    }

    fn add(&mut self, rule: RuleId, outcome: Outcome) {
        self.verdicts.insert(rule.name(), outcome.verdict);
        self.observations.extend(outcome.findings);
    }

    /// None if the options ask nothing of the design.
    fn check_design(&mut self, network: &Network, options: &CheckOptions) -> Result<Option<Design>, Error> {
        let Some(terms) = options.terms(network)? else { return Ok(None) };
        let (mut design, breaches) = assess(network, &terms);
        let places = Places::default();
        let examined_count = self.observations.len();
        for &id in RuleId::ALL.iter().filter(|id| !options.ignores(id.rule())) {
            let Run::Design(run) = id.rule().run else { continue };
            let mut check = Check::new(id, network, &places, options);
            run(&mut check, &design, &breaches);
            self.add(id, check.finish());
        }
        let (examined, of_design) = self.observations.split_at_mut(examined_count);
        unreliable_design::mark(network, examined, &mut design, of_design);
        Ok(Some(design))
    }

    /// The findings on the aspects that were asked for, errors first.
    fn findings(&self, network: &Network, evidence: Option<&Evidence>, options: &CheckOptions) -> Vec<Finding> {
        let terms = Terms::new(network, evidence.map(|evidence| &evidence.file));
        let line_of = |id| match evidence {
            Some(evidence) => evidence.file.line(id),
            None => Some(network.excerpt(id)?.line),
        };
        let mut findings = Vec::new();
        for observation in self.observations.iter().filter(|observation| options.asks(observation.aspect)) {
            let mut finding = observation.to_finding(&terms, &self.diagnoses);
            finding.line = finding.line.or_else(|| line_of(finding.entity?));
            findings.push(finding);
        }
        findings.sort_by_key(|finding| finding.severity);
        findings
    }
}
