//! The units that a file declares. No angle is ever read, so those do not matter.

use super::document::Node;
use crate::model::{FOOT, INCH, KILOMETRE_AN_HOUR, LengthUnit, MILE_AN_HOUR, SURVEY_FOOT};

pub struct Units {
    pub length: LengthUnit,
    pub is_imperial: bool,
    /// In metres a second.
    pub speed: f64,
    pub doubt: Option<Doubt>,
}

/// What had to be assumed, in sentences for the user.
pub struct Doubt {
    pub found: String,
    pub advice: String,
}

fn unit(name: &str, metres: f64) -> LengthUnit {
    LengthUnit { name: name.to_owned(), metres }
}

fn length_unit(name: &str) -> Option<LengthUnit> {
    Some(match name.to_ascii_lowercase().as_str() {
        "meter" | "metre" => unit("metre", 1.0),
        "millimeter" => unit("millimetre", 1e-3),
        "centimeter" => unit("centimetre", 1e-2),
        "kilometer" => unit("kilometre", 1e3),
        "foot" | "feet" => unit("foot", FOOT),
        "ussurveyfoot" => unit("US survey foot", SURVEY_FOOT),
        "inch" => unit("inch", INCH),
        "mile" | "miles" => unit("mile", 1609.344),
        _ => return None,
    })
}

impl Units {
    /// `system` is the file's Metric or Imperial element.
    pub fn of(system: Option<&Node>) -> Self {
        let get = |name: &str| system?.get(name);
        let is_imperial = system.is_some_and(|system| system.name == "Imperial");
        let stated = get("linearUnit").and_then(length_unit);
        let is_stated = stated.is_some();
        let length = stated.unwrap_or_else(|| if is_imperial { unit("foot", FOOT) } else { unit("metre", 1.0) });
        // Exporters leave the schema's default of metres in a file whose heights are in feet.
        let of_heights = get("elevationUnit").and_then(length_unit).filter(|_| !is_imperial);
        let doubt = if is_stated {
            of_heights.filter(|other| other.metres != length.metres).map(|other| Doubt {
                found: format!(
                    "The file's elevationUnit is the {}, but all values are read in its linearUnit, the {}.",
                    other.name, length.name
                ),
                advice: "Compare one value of the profile with the design.".to_owned(),
            })
        } else {
            Some(Doubt {
                found: "The file does not state a recognised length unit (linearUnit).".to_owned(),
                advice: format!("The {} is assumed. Check that this is correct.", length.name),
            })
        };
        let speed = match get("velocityUnit") {
            Some("kilometersPerHour") => KILOMETRE_AN_HOUR,
            Some("metersPerSecond") => 1.0,
            Some("milesPerHour") => MILE_AN_HOUR,
            Some("feetPerSecond") => FOOT,
            _ if is_imperial => MILE_AN_HOUR,
            _ => KILOMETRE_AN_HOUR,
        };
        Self { length, is_imperial, speed, doubt }
    }

    /// The unit that the schema prescribes for cant, in metres.
    pub fn of_cant(&self) -> f64 {
        if self.is_imperial { INCH } else { 1e-3 }
    }
}
