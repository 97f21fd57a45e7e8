//! Checks a design against a standard.
//!
//! A standard is data: `read` turns its file into a `rulebook` of limits. `survey` measures each quantity along an
//! alignment as stretches, and `judge` holds those against the limits. `table` makes the figures for each element from
//! that, and `run` and `breach` make one breach for each curve, ramp or grade, which `words` puts into sentences.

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
mod rulebook;
mod run;
mod scope;
mod sight;
mod speeds;
mod standard;
mod stretch;
mod survey;
mod table;
mod tight_curve;
mod track;
mod unit;
mod vertical;
mod words;

pub use assess::{Terms, assess};
pub use breach::Breach;
pub use judge::Judge;
pub use limit::Level;
pub use outcome::{Design, Element, Extreme, LineDesign, PermittedSpeed, Value};
pub use quantity::Quantity;
pub use rulebook::Rulebook;
pub use speeds::{SpeedUnit, TypedSpeeds};
pub use standard::Standard;
pub use track::Track;
#[cfg(feature = "web")]
pub use unit::Unit;
pub use words::{citation, describe};
