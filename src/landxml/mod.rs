//! LandXML to model. docs/landxml.md says which of the exporters' conventions are followed.

mod assemble;
mod axes;
mod cant;
mod counting;
mod decimals;
mod document;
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
mod units;

pub use assemble::resolve;
pub use document::Document;
pub use scan::Scanner;
pub use spiral::TRANSITIONS;
