//! Reads a standard's file, and rejects it if any part would be ignored or is implausible.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::quantity::Quantity;
use super::rulebook::{Rulebook, Sharpness};
use super::unit::Unit;
use crate::error::Error;
use crate::format::printable;
use crate::input::JsonObject;

const VERSION: u32 = 1;
const MAX_BYTES: usize = 1_000_000;
const MAX_LIMITS: usize = 200;
const MAX_STEPS: usize = 100;

#[derive(Deserialize)]
#[serde(expecting = "a standard, in braces")]
struct Versioned {
    version: u32,
}

fn refusal(why: &str) -> Error {
    Error::new(printable(&format!("The standard cannot be used: {why}.")))
}

/// Returns the file's text too.
pub fn read(bytes: &[u8]) -> Result<(Rulebook, String), Error> {
    if bytes.len() > MAX_BYTES {
        return Err(refusal("the file is larger than 1 MB"));
    }
    let malformed = |why: String| refusal(&why);
    let json = JsonObject::decode(bytes).map_err(malformed)?;
    // The version is read first, so that the new keys of a later version are not reported as misspellings.
    let Versioned { version } = json.parse().map_err(malformed)?;
    if version != VERSION {
        return Err(refusal(&format!(
            "its version is {version}, but this release of Chainage reads only version {VERSION}"
        )));
    }
    let mut rulebook: Rulebook = json.parse().map_err(malformed)?;
    validate(&rulebook)?;
    let texts = [&mut rulebook.name, &mut rulebook.title, &mut rulebook.edition, &mut rulebook.source];
    for text in texts.into_iter().chain(&mut rulebook.not_assessed) {
        *text = printable(text);
    }
    Ok((rulebook, json.0))
}

pub fn validate(rulebook: &Rulebook) -> Result<(), Error> {
    let problem = general_problem(rulebook).map(str::to_owned).or_else(|| option_problem(rulebook));
    problem
        .or_else(|| limit_problem(rulebook))
        .or_else(|| speed_limit_problem(rulebook))
        .map_or(Ok(()), |why| Err(refusal(&why)))
}

fn general_problem(rulebook: &Rulebook) -> Option<&'static str> {
    let is_implausible_speed = |speed: Option<f64>| speed.is_some_and(|speed| !(1.0..=1000.0).contains(&speed));
    let is_implausible_factor = rulebook.equilibrium.is_some_and(|equilibrium| match equilibrium.per {
        Sharpness::Radius => !(3.0..=25.0).contains(&equilibrium.factor),
        Sharpness::Degree => !(2e-4..=1.5e-3).contains(&equilibrium.factor),
    });
    let is_implausible_sight = rulebook.sight.is_some_and(|sight| {
        let [eye, object] = [sight.eye, sight.object].map(|height| sight.unit.to_base(height));
        !matches!(sight.unit, Unit::Metre | Unit::Foot)
            || !(0.1..=10.0).contains(&eye)
            || !(0.0..=10.0).contains(&object)
    });
    let is_implausible_superelevation =
        rulebook.superelevation.is_some_and(|percent| percent != 0.0 && !(0.5..=20.0).contains(&percent));
    let problems = [
        (rulebook.name.trim().is_empty(), "its \"name\" is empty"),
        (rulebook.limits.is_empty(), "it has no limits"),
        (rulebook.limits.len() > MAX_LIMITS, "it has more than 200 limits"),
        (
            rulebook.limits.iter().any(|limit| limit.by_speed.len() > MAX_STEPS),
            "a limit has more than 100 speed ranges",
        ),
        (is_implausible_speed(rulebook.highest_speed), "\"highestSpeed\" must be between 1 and 1000"),
        (is_implausible_speed(rulebook.slow_speed), "\"slowSpeed\" must be between 1 and 1000"),
        (
            rulebook.gauge.is_some_and(|gauge| !(300.0..=3000.0).contains(&gauge)),
            "\"gauge\" must be in millimetres, such as 1435",
        ),
        (is_implausible_superelevation, "\"superelevation\" must be in per cent, such as 8, and at most 20"),
        (
            is_implausible_factor,
            "the \"factor\" of \"equilibrium\" is not realistic. For standard gauge it is 11.8 with \"radius\", or \
             0.0007 with \"degree\"",
        ),
        (is_implausible_sight, "\"sight\" needs an eye height and an object height in m or ft, of at most 10 m"),
    ];
    problems.into_iter().find(|(is_found, _)| *is_found).map(|(_, why)| why)
}

fn option_problem(rulebook: &Rulebook) -> Option<String> {
    rulebook.options.iter().enumerate().find_map(|(index, option)| {
        let name = &option.name;
        if rulebook.options[..index].iter().any(|other| other.name == *name) {
            Some(format!("the option \"{name}\" is defined twice"))
        } else if option.choices.iter().chain([name]).any(|text| text.contains([',', '='])) {
            Some(format!("the option \"{name}\" has a comma or an equals sign in its name or a choice"))
        } else {
            let is_known = option.choices.contains(&option.value);
            (!is_known).then(|| {
                format!(
                    "the option \"{name}\" is \"{}\", but must be one of: {}",
                    option.value,
                    option.choices.join(", ")
                )
            })
        }
    })
}

fn condition_problem(rulebook: &Rulebook, when: &BTreeMap<String, Vec<String>>) -> Option<String> {
    when.iter().find_map(|(name, choices)| {
        let Some(option) = rulebook.options.iter().find(|option| option.name == *name) else {
            return Some(format!("depends on \"{name}\", which is not one of the options"));
        };
        match choices.iter().find(|choice| !option.choices.contains(choice)) {
            Some(unknown) => {
                Some(format!("applies when \"{name}\" is \"{unknown}\", which is not a choice of that option"))
            }
            None => choices.is_empty().then(|| format!("lists no choice of \"{name}\" under \"when\"")),
        }
    })
}

fn limit_problem(rulebook: &Rulebook) -> Option<String> {
    rulebook.limits.iter().zip(1..).find_map(|(limit, number)| {
        let missing_key = || match (limit.unit, limit.quantity) {
            (Unit::Friction, _) if rulebook.superelevation.is_none() => {
                Some("needs the key \"superelevation\" in the standard")
            }
            (_, Quantity::SightDistance) if rulebook.sight.is_none() => Some("needs the key \"sight\" in the standard"),
            _ => None,
        };
        let problem = limit.problem().or_else(|| condition_problem(rulebook, &limit.when));
        let problem = problem.or_else(|| missing_key().map(str::to_owned))?;
        Some(format!("limit {number} ({}) {problem}", limit.quantity.key()))
    })
}

fn speed_limit_problem(rulebook: &Rulebook) -> Option<String> {
    rulebook.speed_limits.iter().zip(1..).find_map(|(limit, number)| {
        let problem = if (1.0..=1000.0).contains(&limit.value) {
            condition_problem(rulebook, &limit.when)?
        } else {
            "must be between 1 and 1000".to_owned()
        };
        Some(format!("speed limit {number} {problem}"))
    })
}
