//! What a design is judged by: quantities along a line, and standards as data.

mod assess;
mod breach;
mod corner;
mod judge;
mod limit;
mod long_grade;
mod outcome;
mod precision;
mod quantity;
mod read;
mod scope;
mod sight;
mod speeds;
mod standard;
mod stretch;
mod tight_curve;
mod track;
mod unit;
mod vertical;
mod words;

pub use assess::{Terms, assess};
pub use breach::Breach;
pub use judge::Judge;
pub use limit::Level;
pub use outcome::{Design, Element, Extreme, LineDesign, Permit, Value};
pub use quantity::Quantity;
pub use speeds::{SpeedUnit, TypedSpeeds};
pub use standard::{Rulebook, Standard};
pub use track::Track;
#[cfg(feature = "web")]
pub use unit::Unit;
pub use words::citation;
