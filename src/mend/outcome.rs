//! What to mend, and what was mended.

use serde::Serialize;

use crate::check::{CheckOptions, Report};

/// Which repairs to make besides the safe ones.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct FixOptions {
    /// How the file is checked, before and after. A safe repair moves nothing by more than its tolerance.
    pub check: CheckOptions,
    /// Rules whose causes to mend though that moves something, or `all`.
    pub also: Vec<String>,
    /// The same for single causes, by their index in the report that `check` gives.
    pub causes: Vec<usize>,
}

impl FixOptions {
    pub(super) fn whole_check(&self) -> CheckOptions {
        CheckOptions { aspects: Vec::new(), ..self.check.clone() }
    }
}

/// One kind of safe repair.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Repair {
    /// What was done.
    pub title: String,
    /// How often.
    pub count: usize,
}

/// A repair that moves something, or changes what other programs will read.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Move {
    /// The index of its cause in the report on the source.
    pub cause: usize,
    /// The rule that chooses it.
    pub rule: &'static str,
    /// That of its cause.
    pub title: String,
    /// How far it moves what.
    pub effect: String,
    /// Whether it was asked for.
    pub chosen: bool,
}

/// The outcome of mending a file.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Mending {
    /// Whether the copy differs from the source.
    pub changed: bool,
    /// The safe repairs that were made.
    pub repairs: Vec<Repair>,
    /// Those that must be asked for, whether or not they were.
    pub moves: Vec<Move>,
    /// What could not be done, and why.
    pub remarks: Vec<String>,
    /// The check of the copy.
    pub left: Report,
}
