//! Reads, checks, samples and compares road and rail alignments in IFC and LandXML.
//!
//! Lengths are in metres and angles in radians. A *distance* is measured in plan from the start of the alignment, a
//! *station* is the label that referents give it, and an *id* is the number of a STEP record, or one that
//! is given to an element of LandXML.
//!
//! ```
//! use chainage::{CheckOptions, Model, SampleOptions};
//!
//! let model = Model::open("tests/fixtures/base.ifc")?;
//! let id = model.find("Main")?;
//! assert_eq!(model.sample(id, 50.0, SampleOptions::default())?.station, 1050.0);
//! assert!(model.check(&CheckOptions::default())?.findings.is_empty());
//! # Ok::<(), chainage::Error>(())
//! ```

#![forbid(unsafe_code)]
#![warn(missing_docs)]

// Without the bindings nothing is searched or sorted.
#[cfg_attr(not(feature = "web"), allow(dead_code, unused_imports))]
mod along;
mod api;
mod check;
mod compare;
mod curve;
mod design;
#[cfg(feature = "drafting")]
#[doc(hidden)]
#[allow(missing_docs)]
pub mod drafting;
mod error;
mod export;
mod format;
mod geo;
mod ifc;
mod input;
mod landxml;
mod mend;
mod model;
mod request;
mod terrain;
// Without the bindings only the drawing is used, not the interaction.
#[cfg_attr(not(feature = "web"), allow(dead_code, unused_imports))]
mod view;
#[cfg(feature = "web")]
mod web;
mod write;

pub use along::LocateOptions;
pub use api::digest::sha256;
pub use api::{AlignmentInfo, Info, Model, ReferentInfo, SystemInfo};
use chainage_step as step;
pub use check::{
    Aspect, Cause, CheckOptions, CheckResult, Decision, EarlierIssue, Finding, Fix, IssueCounts, IssueStatus, Place,
    Report, Review, Reviewer, Revision, Rule, Severity, Standing, Statement, Summary, SummaryRow, Verdict, Verdicts,
};
pub use compare::{Change, CompareOptions, Comparison, Dimension, Largest, Pair, Range, Spot};
pub use design::{Design, Extreme, LineDesign, Quantity, Standard};
pub use error::Error;
pub use export::{Export, ExportOptions, Exported, Horizontals, Paper, TitleBlock, Topics};
pub use format::Angles;
pub use mend::{Direction, FixOptions, Mending, Move, Repair};
pub use model::{Layer, LengthUnit, Location, Named, Property, PropertySet, Sample, Source, Speed, Trust};
pub use request::SampleOptions;
pub use terrain::GroundInfo;
