//! Reads LandXML: a `Scanner` keeps the elements that matter in a `Document`, and `resolve` turns that into the model.
//!
//! docs/landxml.md says which of the exporters' conventions are followed.

mod assemble;
mod axes;
mod cant;
mod counting;
mod decimals;
mod document;
mod end_point;
mod ground;
mod plan;
mod points;
mod profile;
mod ramp;
mod resolver;
mod scan;
mod slivers;
mod speeds;
mod spiral;
mod stations;
mod surfaces;
mod system;
mod units;
mod unreadable;
mod vertical_curve;

pub use assemble::resolve;
pub use document::Document;
pub use scan::Scanner;
pub use spiral::TRANSITIONS;
