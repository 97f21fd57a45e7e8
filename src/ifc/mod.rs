//! Turns the records of an IFC file into the model. No later stage needs to know of units, placements, schema
//! versions or exporters' dialects.
//!
//! STEP records have no attribute names, so attributes are read by their index, counted from 0. The name that follows
//! an index in a call is the attribute's name in the schema, and is used in error messages.

mod assemble;
mod attribute;
pub mod attribute_index;
mod damage;
mod entity;
mod file;
mod geometry;
mod georeference;
mod graph;
mod interest;
mod kind;
mod layout;
mod objects;
mod pages;
mod placement;
mod probe;
mod product;
mod products;
mod properties;
mod resolver;
mod stationing;
mod system;
mod terrain;
mod units;
mod wording;

pub use assemble::{Evidence, resolve};
pub use entity::{Entity, type_name};
pub use file::{File, is_final};
pub use interest::ALIGNMENTS;
pub use kind::Kind;
pub use placement::{Basis, Frames, LinearPlacement};
pub use probe::{EvaluatedPlacement, Probe};
pub use product::{Design, Representation};
pub use products::Products;
pub use system::{SystemRecord, crs_attribute, is_valid_code, operation_attribute, system_for_datum};
pub use terrain::TerrainReader;
pub use units::{ANGLES, Units, length_size};
pub use wording::layout_name;

/// Boxed, since nearly every call here returns one and nearly none fails.
type Result<T> = std::result::Result<T, Box<crate::model::Problem>>;
