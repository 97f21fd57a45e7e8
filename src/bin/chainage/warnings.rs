//! Says on standard error why the numbers of an output may be wrong.

use chainage::{Aspect, CheckOptions, Finding, Model, Rule, SampleOptions, Severity};

use crate::Outcome;
use crate::terminal::safe;

/// The rules that say what reading has lost or assumed. The public API knows rules only by name.
const READING_RULES: [&str; 6] =
    ["element-end", "broken-record", "unit-suspect", "segment-parameters", "referent-position", "not-read"];

/// The rule that matters only to an output in map coordinates.
const MAP_RULE: &str = "map-conversion";
/// The rule that matters only to longitude and latitude.
const AREA_RULE: &str = "crs-area";

const GROUND_RULE: &str = "ground-distance";

pub fn print_distance_from_ground(model: &Model) -> Outcome {
    if let Some(finding) = findings_of(model, [GROUND_RULE].into_iter())?.first() {
        eprintln!("note: {}", finding.message);
    }
    Ok(())
}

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
    let names = READING_RULES.into_iter().chain((sample.map || sample.geographic).then_some(MAP_RULE));
    findings_of(model, names.chain(sample.geographic.then_some(AREA_RULE)))
}

fn findings_of(model: &Model, names: impl Iterator<Item = &'static str>) -> Outcome<Vec<Finding>> {
    // The look-up makes a misspelt name an error, which would otherwise only switch its rule off.
    let wanted: Vec<&Rule> = names.map(Rule::named).collect::<Result<_, _>>()?;
    let is_wanted = |name: &str| wanted.iter().any(|rule| rule.name == name);
    let mut options = CheckOptions::default();
    options.ignore = Rule::all().iter().filter(|rule| !is_wanted(rule.name)).map(|rule| rule.name.to_owned()).collect();
    Ok(model.check(&options)?.findings)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_named_rule_exists() {
        for name in READING_RULES.into_iter().chain([MAP_RULE, AREA_RULE, GROUND_RULE]) {
            assert!(Rule::named(name).is_ok(), "There is no rule {name}");
        }
    }
}
