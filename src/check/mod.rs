//! Model and records to findings. Each rule is a file in `rules`, with its explanation beside it.

mod context;
mod continuity;
mod deviation;
mod finding;
mod joints;
mod places;
mod rules;
mod shapes;

use std::collections::BTreeMap;

use context::Check;
pub use finding::{Finding, Report, Severity, Verdict};
use places::Places;
pub use rules::RULES;

use crate::Error;
use crate::ifc::Evidence;
use crate::model::{Network, printable};

/// One check, with the text that explains it.
#[non_exhaustive]
pub struct Rule {
    /// Such as `plan-gap`, or buildingSMART's code.
    pub name: &'static str,
    /// The severity of its findings, unless the explanation names an exception.
    pub severity: Severity,
    /// What is wrong when it fails, in a few words.
    pub title: &'static str,
    /// What it checks.
    pub checks: &'static str,
    /// Why that matters.
    pub why: &'static str,
    /// How to mend a file that fails it.
    pub mend: &'static str,
    run: fn(&mut Check),
}

impl Rule {
    /// Every rule, in the order in which findings of one severity are listed.
    pub fn all() -> &'static [&'static Rule] {
        RULES
    }

    /// The rule of that name, in any letter case.
    pub fn named(name: &str) -> Result<&'static Rule, Error> {
        let found = RULES.iter().copied().find(|rule| rule.name.eq_ignore_ascii_case(name.trim()));
        found.ok_or_else(|| {
            let names: Vec<&str> = RULES.iter().map(|rule| rule.name).collect();
            Error::new(format!("There is no rule \"{}\". The rules are {}.", printable(name), names.join(", ")))
        })
    }

    /// Whether it is one of buildingSMART's.
    pub fn is_official(&self) -> bool {
        self.name.starts_with(|first: char| first.is_ascii_uppercase())
    }
}

/// How strictly to check.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct CheckOptions {
    /// In metres, for Chainage's own rules. The official ones have theirs.
    pub tolerance: f64,
    /// The same for directions, in radians, and for gradients.
    pub angle_tolerance: f64,
    /// The names of rules to leave out.
    pub ignore: Vec<String>,
}

impl Default for CheckOptions {
    fn default() -> Self {
        Self { tolerance: 1e-3, angle_tolerance: 1e-4, ignore: Vec::new() }
    }
}

impl CheckOptions {
    /// Fails on an unknown rule, or a tolerance that is not a positive number.
    pub fn validate(&self) -> Result<(), Error> {
        if let Some(wrong) = [self.tolerance, self.angle_tolerance].iter().find(|own| !(**own > 0.0 && own.is_finite()))
        {
            return Err(Error::new(format!("A tolerance must be a positive number, not {wrong}.")));
        }
        self.ignore.iter().try_for_each(|name| Rule::named(name).map(drop))
    }
}

/// The rules that would take a relationship that cannot be read for one that is absent.
const MISS_LINKS: [&str; 8] = ["ALB004", "ALB010", "ALB015", "ALB021", "ALB022", "ALB023", "ALB031", "ALB032"];

/// Whether buildingSMART's rules are written for a schema.
fn is_final(schema: &str) -> bool {
    matches!(schema, "IFC4X3" | "IFC4X3_ADD1" | "IFC4X3_ADD2")
}

pub fn check(network: &Network, evidence: &Evidence, options: &CheckOptions) -> Result<Report, Error> {
    options.validate()?;
    let places = Places::new(network, evidence);
    // What a file that is cut short lacks would fail most official rules, for one cause.
    let has_official = is_final(&network.schema) && !evidence.file.store.is_cut_short();
    let (mut rules, mut findings) = (BTreeMap::new(), Vec::new());
    for &rule in RULES {
        if options.ignore.iter().any(|name| rule.name.eq_ignore_ascii_case(name.trim())) {
            continue;
        }
        let mut check = Check::new(rule, network, evidence, &places, options);
        if (has_official || !rule.is_official()) && !(evidence.file.has_lost_links && MISS_LINKS.contains(&rule.name)) {
            (rule.run)(&mut check);
        }
        let (verdict, mut found) = check.finish();
        rules.insert(rule.name, verdict);
        // The largest first. A closing segment is no track, so however far off it lies, it comes last.
        let size = |own: &Finding| own.size().filter(|_| !own.is_at_closing).unwrap_or(0.0);
        found.sort_by(|a, b| size(b).total_cmp(&size(a)));
        findings.extend(found);
    }
    findings.sort_by_key(|finding| finding.severity);
    Ok(Report { rules, findings })
}
