//! LandXML to model. docs/landxml.md says which of the exporters' conventions are followed.

mod assemble;
mod cant;
mod document;
mod plan;
mod profile;
mod resolver;
mod scan;
mod spiral;
mod stations;
mod units;

pub use assemble::resolve;
pub use document::Document;
pub use scan::Scanner;
pub use spiral::TRANSITIONS;
