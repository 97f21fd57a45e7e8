//! The flags that choose the rules of a check and their tolerances.

use chainage::CheckOptions;
use clap::{Args, ValueEnum};

use crate::Outcome;

#[derive(Args)]
pub struct Strictness {
    /// The tolerance of Chainage's own rules, in metres
    #[arg(long, default_value_t = CheckOptions::default().tolerance, allow_negative_numbers = true)]
    tolerance: f64,
    /// Their tolerance in direction (radians) and gradient
    #[arg(long, default_value_t = CheckOptions::default().angle_tolerance, allow_negative_numbers = true)]
    angle_tolerance: f64,
    /// Rules to leave out
    #[arg(long, value_delimiter = ',', value_name = "RULE,...")]
    ignore: Vec<String>,
    /// Report only these aspects [default: all]
    #[arg(long, value_enum, value_delimiter = ',')]
    aspect: Vec<Aspect>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Aspect {
    /// Would somebody who builds from it get a wrong position, height, cant or station?
    Line,
    /// Will other programs accept it?
    File,
    /// Does it meet the chosen standard?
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
    pub fn options(&self) -> Outcome<CheckOptions> {
        let mut options = CheckOptions::default();
        options.tolerance = self.tolerance;
        options.angle_tolerance = self.angle_tolerance;
        options.ignore.clone_from(&self.ignore);
        options.aspects = self.aspect.iter().map(|&aspect| aspect.into()).collect();
        options.validate()?;
        Ok(options)
    }
}
