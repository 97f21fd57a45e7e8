//! The public options and results of a repair, which turns the original file (the *source*) into a repaired *copy*. A
//! *safe* repair moves nothing and needs no consent; a [`Move`] is made only if it is asked for. A *cause* is one issue
//! in the report of a check.
//!
//! IFC describes an alignment twice, by design parameters (the *layout*) and by curves (the *geometry*). Where they
//! disagree, a [`Trust`] names the description to keep, and the other is changed to match it.

use std::collections::BTreeMap;

use serde::Serialize;

use crate::check::{CheckOptions, Report};
use crate::model::{Sample, Trust};

/// Which repairs to make besides the safe ones.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct FixOptions {
    /// How the file is checked, before and after. A safe repair moves nothing by more than its tolerance.
    pub check: CheckOptions,
    /// The names of the rules whose issues are repaired even though that moves something, or `all`.
    pub also: Vec<String>,
    /// Single issues to repair even though that moves something, by their index in the report that `check` gives.
    pub causes: Vec<usize>,
    /// Which description to keep where layout and geometry disagree. Without it, the one that the evidence supports is
    /// kept, or else the layout. If `also` and `causes` are empty, it also chooses every such disagreement for repair.
    pub trust: Option<Trust>,
    /// The description to keep for single issues, by their index. It overrides `trust`, but does not select the issue
    /// for repair.
    pub trust_by_cause: BTreeMap<usize, Trust>,
}

impl FixOptions {
    /// The same check, without a restriction to some aspects.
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
    /// The same as something still to be done, such as "Add the closing segment".
    pub plan: String,
    /// How often.
    pub count: usize,
}

/// A repair that moves something, or changes what other programs will read.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Move {
    /// The index of its cause in the report on the source.
    pub cause: usize,
    /// The name that selects it in [`FixOptions::also`].
    pub rule: &'static str,
    /// The title of the issue.
    pub title: String,
    /// Where the issue is, in words.
    pub location: String,
    /// A sentence that says what the repair moves, and how far.
    pub effect: String,
    /// Whether it was asked for.
    pub chosen: bool,
    /// Whether it was asked for, and the copy no longer has its cause.
    pub made: bool,
    /// Where layout and geometry disagree, the description that the repair keeps.
    pub trust: Option<Trust>,
    /// The ways to settle such a disagreement. Other repairs have none.
    pub directions: Vec<Direction>,
}

/// One way to settle a disagreement between layout and geometry.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Direction {
    /// The description that is kept.
    pub trust: Trust,
    /// Whether the file itself has evidence that this description is the right one.
    pub supported: bool,
    /// A sentence that says what keeping this description moves, and how far.
    pub effect: String,
    /// The resulting point where the two descriptions differ most, in map coordinates if the file has them.
    pub point: Sample,
    /// That point as a sentence, for the user to check against the design.
    pub result: String,
}

/// The outcome of repairing a file.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Mending {
    /// Whether the copy differs from the source.
    pub changed: bool,
    /// The safe repairs that were made.
    pub repairs: Vec<Repair>,
    /// The repairs that must be asked for, whether or not they were.
    pub moves: Vec<Move>,
    /// What could not be done, and why.
    pub remarks: Vec<String>,
    /// The check of the copy.
    pub left: Report,
}
