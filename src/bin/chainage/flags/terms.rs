//! The flags that say which standard and speed a design is checked against.

use std::path::Path;

use chainage::{CheckOptions, Standard};
use clap::Args;

use crate::Outcome;
use crate::input::read_at_most;

/// More than any standard may have, so that the library says why it is refused.
const MOST_BYTES: u64 = 2_000_000;

#[derive(Args)]
pub struct Terms {
    /// The design standard: a name from `chainage standards`, or your own JSON file
    #[arg(long, value_name = "NAME|FILE.json")]
    pub standard: Option<String>,
    /// The design speed in the standard's unit, or a list of stations with the speed that starts at each. Speeds for
    /// single alignments follow after bars, each with a name, GlobalId or #id: "160 | Crossover 1: 40" [default: the
    /// speeds in the file]
    #[arg(long, value_name = "V|STATION=V,...", allow_hyphen_values = true)]
    speed: Option<String>,
    /// Options of the standard, such as line=branch
    #[arg(long, value_name = "NAME=VALUE,...")]
    option: Vec<String>,
}

/// `name` is a path if it ends in .json, or if it names a file and no built-in standard.
fn read_standard(name: &str) -> Outcome<Standard> {
    let is_file =
        name.to_ascii_lowercase().ends_with(".json") || Standard::json(name).is_err() && Path::new(name).exists();
    if !is_file {
        return Ok(Standard::named(name)?);
    }
    let bytes = read_at_most(Path::new(name), MOST_BYTES)?;
    Ok(Standard::from_json(&bytes).map_err(|error| format!("{name}: {error}"))?)
}

impl Terms {
    /// `options` holds the settings of the review, if there is one. The flags override them.
    pub fn added_to(&self, mut options: CheckOptions) -> Outcome<CheckOptions> {
        if let Some(name) = &self.standard {
            let standard = read_standard(name)?;
            // A speed is in the unit of its standard, so 100 km/h from the review must not become 100 mph.
            if options.standard.as_ref().is_some_and(|saved| saved.name() != standard.name()) {
                options.speed = None;
            }
            options.standard = Some(standard);
        }
        if options.standard.is_none() && (self.speed.is_some() || !self.option.is_empty()) {
            return Err("--speed and --option need a standard. Choose one with --standard.".into());
        }
        options.standard =
            options.standard.map(|standard| standard.with_options(&self.option.join(","))).transpose()?;
        options.speed = self.speed.clone().or(options.speed);
        Ok(options)
    }
}
