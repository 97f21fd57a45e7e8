//! Says on standard error why the numbers of an output may be wrong.

use chainage::{Aspect, CheckOptions, Finding, Model, Rule, SampleOptions, Severity};

use crate::Outcome;
use crate::terminal::safe;

/// The rules that say what reading has lost or assumed. The public API knows rules only by name.
const READING_RULES: [&str; 6] =
    ["element-end", "broken-record", "unit-suspect", "segment-parameters", "referent-position", "not-read"];

/// Prints the warnings of an output, and then the first thing that reading its files has lost or assumed.
pub fn print(warnings: &[String], models: &[&Model], options: SampleOptions) -> Outcome {
    for warning in warnings {
        eprintln!("warning: {}", safe(warning));
    }
    // The warnings cover the geometry errors that matter, so these are not said again.
    let is_unreported = |finding: &Finding| match (finding.severity, finding.aspect) {
        (Severity::Error, Aspect::Line) => warnings.is_empty(),
        (Severity::Error, _) | (Severity::Warning, Aspect::Line) => true,
        _ => false,
    };
    for model in models {
        if let Some(finding) = findings_of_reading(model, options)?.into_iter().find(is_unreported) {
            eprintln!("warning: {} Run `chainage check` to see all issues.", finding.message);
        }
    }
    Ok(())
}

/// Runs only the rules about reading, and for map coordinates the one about the map conversion.
fn findings_of_reading(model: &Model, sample: SampleOptions) -> Outcome<Vec<Finding>> {
    let is_wanted = |rule: &str| READING_RULES.contains(&rule) || sample.map && rule == "map-conversion";
    let mut options = CheckOptions::default();
    options.ignore = Rule::all().iter().filter(|rule| !is_wanted(rule.name)).map(|rule| rule.name.to_owned()).collect();
    Ok(model.check(&options)?.findings)
}
