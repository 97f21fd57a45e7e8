//! The size that a unit's name gives it.

use crate::model::{FOOT, INCH, SURVEY_FOOT};
use std::f64::consts::PI;

/// The usual name, and the size in metres or radians.
pub type KnownUnit = (&'static str, f64);

/// The ratio of a US survey unit to the international unit of the same name.
const SURVEY: f64 = SURVEY_FOOT / FOOT;

pub const LENGTHS: &[KnownUnit] = &[
    ("US survey foot", SURVEY_FOOT),
    ("foot", FOOT),
    ("inch", INCH),
    ("yard", 0.9144),
    ("mile", 1609.344),
    ("metre", 1.0),
    ("millimetre", 1e-3),
    ("centimetre", 1e-2),
    ("decimetre", 0.1),
    ("kilometre", 1e3),
];

pub const ANGLES: &[KnownUnit] = &[("radians", 1.0), ("degrees", PI / 180.0), ("gon", PI / 200.0)];

pub struct NamedSize {
    pub size: f64,
    /// The name has only one meaning. A plain "foot" has several.
    pub is_exact: bool,
}

fn letters(name: &str) -> String {
    name.to_ascii_lowercase().chars().filter(char::is_ascii_alphabetic).collect()
}

pub fn named_length(name: &str) -> Option<NamedSize> {
    let letters = letters(name).replace("meter", "metre").replace("feet", "foot");
    let bare = letters.replace("survey", "");
    let bare = bare.strip_prefix("us").or(bare.strip_suffix("us")).unwrap_or(&bare);
    let is_survey = bare.len() < letters.len();
    let word = match bare.strip_suffix('s').unwrap_or(bare) {
        "ft" => "foot",
        "inche" => "inch",
        "m" => "metre",
        "mm" => "millimetre",
        "km" => "kilometre",
        word => word,
    };
    let is_metric = word.ends_with("metre");
    match LENGTHS.iter().find(|(known, _)| *known == word) {
        Some(&(_, size)) if is_survey && !is_metric => Some(NamedSize { size: size * SURVEY, is_exact: true }),
        Some(&(_, size)) => Some(NamedSize { size, is_exact: is_metric }),
        // Clarke's, the Indian and the international foot all lie within a hundredth of each other.
        None => word.ends_with("foot").then_some(NamedSize { size: FOOT, is_exact: false }),
    }
}

/// "Grad" is a degree in German and a gon in English, so it names neither.
pub fn named_angle(name: &str) -> Option<NamedSize> {
    let letters = letters(name);
    let found =
        ANGLES.iter().find(|(known, _)| letters.contains(known.trim_end_matches('s')) && !letters.contains("grad"));
    found.map(|&(_, size)| NamedSize { size, is_exact: false })
}
