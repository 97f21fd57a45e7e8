//! The flags that choose the rules of a check and their tolerances.

use chainage::CheckOptions;
use clap::{Args, ValueEnum};

use crate::Outcome;

#[derive(Args)]
pub struct Strictness {
    /// The tolerance for lengths in Chainage's own rules, in metres [default: 0.001]
    #[arg(long, allow_negative_numbers = true)]
    tolerance: Option<f64>,
    /// The tolerance for directions, in radians, and for gradients, as a ratio [default: 0.0001]
    #[arg(long, allow_negative_numbers = true)]
    angle_tolerance: Option<f64>,
    /// Rules to switch off
    #[arg(long, value_delimiter = ',', value_name = "RULE,...")]
    ignore: Vec<String>,
    /// Check only these parts [default: all]
    #[arg(long, value_enum, value_delimiter = ',')]
    aspect: Vec<Aspect>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Aspect {
    /// Geometry: positions, heights, cant and stations
    Line,
    /// IFC conformance: whether other programs will accept the file
    File,
    /// Design criteria: the limits of the chosen standard
    Design,
}

impl From<Aspect> for chainage::Aspect {
    fn from(aspect: Aspect) -> Self {
        match aspect {
            Aspect::Line => Self::Line,
            Aspect::File => Self::File,
            Aspect::Design => Self::Design,
        }
    }
}

impl Strictness {
    /// Fails on an unknown rule or an impossible tolerance, before any file is read.
    pub fn added_to(&self, mut options: CheckOptions) -> Outcome<CheckOptions> {
        options.tolerance = self.tolerance.unwrap_or(options.tolerance);
        options.angle_tolerance = self.angle_tolerance.unwrap_or(options.angle_tolerance);
        if !self.ignore.is_empty() {
            options.ignore.clone_from(&self.ignore);
        }
        options.aspects = self.aspect.iter().map(|&aspect| aspect.into()).collect();
        options.validate()?;
        Ok(options)
    }
}
