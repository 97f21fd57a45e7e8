//! Reads a standard's file, and refuses whatever in it would otherwise be passed over.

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
        return Err(refusal("it is larger than 1 MB, which no standard is"));
    }
    let malformed = |why: String| refusal(&why);
    let json = JsonObject::decode(bytes).map_err(malformed)?;
    // The version is read first, so that the new keys of a later version are not reported as misspellings.
    let Versioned { version } = json.parse().map_err(malformed)?;
    if version != VERSION {
        return Err(refusal(&format!("its version is {version}, and this Chainage reads version {VERSION}")));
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
    let fault = general_fault(rulebook).map(str::to_owned).or_else(|| option_fault(rulebook));
    fault
        .or_else(|| limit_fault(rulebook))
        .or_else(|| speed_limit_fault(rulebook))
        .map_or(Ok(()), |why| Err(refusal(&why)))
}

fn general_fault(rulebook: &Rulebook) -> Option<&'static str> {
    let is_odd_speed = |speed: Option<f64>| speed.is_some_and(|speed| !(1.0..=1000.0).contains(&speed));
    let is_odd_factor = rulebook.equilibrium.is_some_and(|equilibrium| match equilibrium.per {
        Sharpness::Radius => !(3.0..=25.0).contains(&equilibrium.factor),
        Sharpness::Degree => !(2e-4..=1.5e-3).contains(&equilibrium.factor),
    });
    let is_odd_sight = rulebook.sight.is_some_and(|sight| {
        let [eye, object] = [sight.eye, sight.object].map(|height| sight.unit.to_base(height));
        !matches!(sight.unit, Unit::Metre | Unit::Foot)
            || !(0.1..=10.0).contains(&eye)
            || !(0.0..=10.0).contains(&object)
    });
    let is_odd_superelevation =
        rulebook.superelevation.is_some_and(|percent| percent != 0.0 && !(0.5..=20.0).contains(&percent));
    let faults = [
        (rulebook.name.trim().is_empty(), "its \"name\" is empty"),
        (rulebook.limits.is_empty(), "it has no limit"),
        (rulebook.limits.len() > MAX_LIMITS, "it has more than 200 limits"),
        (
            rulebook.limits.iter().any(|limit| limit.by_speed.len() > MAX_STEPS),
            "a limit has more than 100 ranges of speed",
        ),
        (is_odd_speed(rulebook.highest_speed), "\"highestSpeed\" must lie between 1 and 1000"),
        (is_odd_speed(rulebook.slow_speed), "\"slowSpeed\" must lie between 1 and 1000"),
        (
            rulebook.gauge.is_some_and(|gauge| !(300.0..=3000.0).contains(&gauge)),
            "\"gauge\" is in millimetres, such as 1435",
        ),
        (is_odd_superelevation, "\"superelevation\" is in per cent, such as 8, and at most 20"),
        (
            is_odd_factor,
            "the \"factor\" of \"equilibrium\" fits no gauge. It is about 11.8 per radius, or 0.0007 per degree",
        ),
        (is_odd_sight, "\"sight\" needs the heights of eye and object in m or ft, and below 10 m"),
    ];
    faults.into_iter().find(|(is_found, _)| *is_found).map(|(_, why)| why)
}

fn option_fault(rulebook: &Rulebook) -> Option<String> {
    rulebook.options.iter().enumerate().find_map(|(index, option)| {
        let name = &option.name;
        if rulebook.options[..index].iter().any(|other| other.name == *name) {
            Some(format!("it has the option \"{name}\" twice"))
        } else if option.choices.iter().chain([name]).any(|text| text.contains([',', '='])) {
            Some(format!("the option \"{name}\" has a comma or an equals sign in its name or a choice"))
        } else {
            let is_known = option.choices.contains(&option.value);
            (!is_known).then(|| {
                format!("the option \"{name}\" is \"{}\", and may be {}", option.value, option.choices.join(", "))
            })
        }
    })
}

fn condition_fault(rulebook: &Rulebook, when: &BTreeMap<String, Vec<String>>) -> Option<String> {
    when.iter().find_map(|(name, choices)| {
        let Some(option) = rulebook.options.iter().find(|option| option.name == *name) else {
            return Some(format!("depends on \"{name}\", which is not among the options"));
        };
        match choices.iter().find(|choice| !option.choices.contains(choice)) {
            Some(odd) => Some(format!("holds when \"{name}\" is \"{odd}\", which is not among its choices")),
            None => choices.is_empty().then(|| format!("holds for no choice of \"{name}\"")),
        }
    })
}

fn limit_fault(rulebook: &Rulebook) -> Option<String> {
    rulebook.limits.iter().zip(1..).find_map(|(limit, number)| {
        let lack = || match (limit.unit, limit.quantity) {
            (Unit::Friction, _) if rulebook.superelevation.is_none() => Some("needs the standard's \"superelevation\""),
            (_, Quantity::SightDistance) if rulebook.sight.is_none() => Some("needs the standard's \"sight\""),
            _ => None,
        };
        let fault = limit.fault().or_else(|| condition_fault(rulebook, &limit.when));
        let fault = fault.or_else(|| lack().map(str::to_owned))?;
        Some(format!("limit {number} ({}) {fault}", limit.quantity.key()))
    })
}

fn speed_limit_fault(rulebook: &Rulebook) -> Option<String> {
    rulebook.speed_limits.iter().zip(1..).find_map(|(limit, number)| {
        let fault = if (1.0..=1000.0).contains(&limit.value) {
            condition_fault(rulebook, &limit.when)?
        } else {
            "must lie between 1 and 1000".to_owned()
        };
        Some(format!("speed limit {number} {fault}"))
    })
}
