//! What lies along an alignment: objects, other lines that meet it, and surveyed points.

mod chords;
mod crossings;
mod listing;
mod points;

pub use crossings::{Crossing, crossings};
pub use listing::{Column, Entry, listing};
pub use points::{LocateOptions, Located, Survey, survey};
