//! The command `explain`: describes one rule, or lists them all.

use std::io::Write;

use chainage::Rule;

use crate::Outcome;

pub fn run(rule_name: Option<&str>, out: &mut impl Write) -> Outcome {
    match rule_name {
        Some(name) => {
            let Rule { name, severity, title, checks, why, mend, .. } = Rule::named(name)?;
            writeln!(out, "{name} ({}): {title}\n", severity.name())?;
            writeln!(out, "What it checks: {checks}\n\nWhy it matters: {why}\n\nHow to correct it: {mend}")?;
        }
        None => {
            for rule in Rule::all() {
                writeln!(out, "{:23} {:8} {}", rule.name, rule.severity.name(), rule.title)?;
            }
        }
    }
    Ok(())
}
