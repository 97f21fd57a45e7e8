//! The options of a check as a review stores them.

use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::check::CheckOptions;
use crate::design::{SpeedText, Standard};
use crate::error::Error;

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields, expecting = "the settings, in braces")]
pub struct Settings {
    pub tolerance: f64,
    pub angle_tolerance: f64,
    #[serde(default)]
    pub ignore: Vec<String>,
    /// The name of a built-in standard, or the whole of the user's own, whose file the next reader may not have.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    standard: Option<Value>,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub standard_options: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub speed: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub deficiency_limit: Option<f64>,
}

impl Settings {
    pub fn of(options: &CheckOptions) -> Self {
        let standard = options.standard.as_ref();
        let name_or_object = |definition: &str| serde_json::from_str(definition).unwrap_or_else(|_| definition.into());
        Self {
            tolerance: options.tolerance,
            angle_tolerance: options.angle_tolerance,
            ignore: options.ignore.clone(),
            standard: standard.map(|standard| name_or_object(&standard.definition)),
            standard_options: standard.map(|standard| standard.options.join(",")).unwrap_or_default(),
            speed: options.speed.clone(),
            deficiency_limit: options.deficiency_limit,
        }
    }

    /// The name of the standard, or its JSON.
    pub fn standard(&self) -> Option<String> {
        self.standard.as_ref().map(|standard| standard.as_str().map_or_else(|| format!("{standard:#}"), str::to_owned))
    }

    pub fn options(&self) -> Result<CheckOptions, Error> {
        let standard = |text: String| Standard::from_name_or_json(&text)?.with_options(&self.standard_options);
        let options = CheckOptions {
            tolerance: self.tolerance,
            angle_tolerance: self.angle_tolerance,
            ignore: self.ignore.clone(),
            standard: self.standard().map(standard).transpose()?,
            speed: self.speed.clone(),
            reviewed_speed: self.speed.clone().filter(|text| SpeedText::split(text).names_alignments()),
            deficiency_limit: self.deficiency_limit,
            ..CheckOptions::default()
        };
        options.validate()?;
        Ok(options)
    }
}
