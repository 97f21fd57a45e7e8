//! Where on Earth grid coordinates lie: the EPSG systems, their projections, and the countries. It knows nothing of
//! alignments.
//!
//! No grid of corrections is used, so a position is good to a few metres. It is shown and checked, and never changes a
//! coordinate of a file.

mod area;
mod catalogue;
pub mod countries;
pub mod names;
mod projection;
mod search;
pub mod tables;

pub use area::{Area, LonLat};
pub use catalogue::{System, SystemKind};
pub use projection::MapProjection;
#[cfg(feature = "web")]
pub use search::Candidate;
pub use search::Clues;
