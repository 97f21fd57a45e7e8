//! The units that a file declares. No angle is ever read, so those do not matter.

use super::document::Node;
use crate::model::LengthUnit;

const LENGTHS: [(&str, &str, f64); 9] = [
    ("meter", "metre", 1.0),
    ("metre", "metre", 1.0),
    ("millimeter", "millimetre", 1e-3),
    ("centimeter", "centimetre", 1e-2),
    ("kilometer", "kilometre", 1e3),
    ("foot", "foot", 0.3048),
    ("USSurveyFoot", "US survey foot", 1200.0 / 3937.0),
    ("inch", "inch", 0.0254),
    ("mile", "mile", 1609.344),
];
const SPEEDS: [(&str, f64); 4] =
    [("kilometersPerHour", 1.0 / 3.6), ("metersPerSecond", 1.0), ("milesPerHour", 0.44704), ("feetPerSecond", 0.3048)];

pub struct Units {
    pub length: LengthUnit,
    pub is_imperial: bool,
    /// In metres a second.
    pub speed: f64,
    /// What had to be assumed, as a sentence.
    pub doubt: Option<String>,
}

fn length(name: &str) -> Option<(&'static str, f64)> {
    LENGTHS.iter().find(|own| own.0.eq_ignore_ascii_case(name)).map(|own| (own.1, own.2))
}

impl Units {
    pub fn of(system: Option<&Node>) -> Self {
        let get = |name: &str| system?.get(name);
        let is_imperial = system.is_some_and(|own| own.name == "Imperial");
        let stated = get("linearUnit").and_then(length);
        let (name, metres) = stated.unwrap_or(if is_imperial { ("foot", 0.3048) } else { ("metre", 1.0) });
        // Exporters leave the schema's default of metres in a file whose heights are in feet.
        let of_heights = get("elevationUnit").and_then(length).filter(|own| own.1 != metres && !is_imperial);
        let doubt = match (stated, of_heights) {
            (None, _) => Some(format!("The file states no linearUnit that is known. The {name} is assumed.")),
            (_, Some((other, _))) => Some(format!(
                "The file's elevationUnit is the {other}, but heights are read in its linearUnit, the {name}."
            )),
            _ => None,
        };
        let speed = SPEEDS.iter().find(|own| Some(own.0) == get("velocityUnit"));
        let speed = speed.unwrap_or(&SPEEDS[if is_imperial { 2 } else { 0 }]).1;
        Self { length: LengthUnit { name: name.to_owned(), metres }, is_imperial, speed, doubt }
    }
}
