//! The flags that say which standard and speed a design is checked against.

use std::io::Read;
use std::path::Path;

use chainage::{CheckOptions, Standard};
use clap::Args;

use crate::Outcome;

/// More than any standard may have, so that the library says why it is refused.
const MOST_BYTES: u64 = 2_000_000;

#[derive(Args)]
pub struct Terms {
    /// The standard to hold the design to: a name from `chainage standards`, or a file
    #[arg(long, value_name = "NAME|FILE.json")]
    pub standard: Option<String>,
    /// The design speed in the standard's unit, or stations with the speed from each on [default: the file's]
    #[arg(long, requires = "standard", value_name = "V|STATION=V,...", allow_hyphen_values = true)]
    speed: Option<String>,
    /// Options of the standard, such as line=branch
    #[arg(long, requires = "standard", value_name = "NAME=VALUE,...")]
    option: Vec<String>,
}

/// `name` is a path if it ends in .json, or if it names a file and no built-in standard.
fn read_standard(name: &str) -> Outcome<Standard> {
    let is_file =
        name.to_ascii_lowercase().ends_with(".json") || Standard::json(name).is_err() && Path::new(name).exists();
    if !is_file {
        return Ok(Standard::named(name)?);
    }
    let mut bytes = Vec::new();
    let read = std::fs::File::open(name).and_then(|file| file.take(MOST_BYTES).read_to_end(&mut bytes));
    read.map_err(|error| format!("{name}: {}", error.kind()))?;
    Ok(Standard::from_json(&bytes).map_err(|error| format!("{name}: {error}"))?)
}

impl Terms {
    pub fn added_to(&self, mut options: CheckOptions) -> Outcome<CheckOptions> {
        if let Some(name) = &self.standard {
            options.standard = Some(read_standard(name)?.with_options(&self.option.join(","))?);
        }
        options.speed = self.speed.clone().or(options.speed);
        Ok(options)
    }
}
