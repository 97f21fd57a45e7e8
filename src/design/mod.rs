//! Checks a design against a standard.
//!
//! A standard is data: `read` turns its file into a `rulebook` of limits. `assess` then takes each alignment through
//! these steps:
//!
//! 1. `survey` measures each quantity along it, with `horizontal` and `vertical`, as a list of `stretch`es.
//! 2. `judge` compares those with the limits.
//! 3. `table` collects the worst values and the permitted speeds of each element, and `critical` the places that
//!    decide the result.
//! 4. `run` and `breach` make one breach for each curve, ramp or grade that fails, and `words` writes its text.
//! 5. `scope` lists what was assumed, and what was not checked.

mod assess;
mod breach;
mod corner;
mod critical;
mod horizontal;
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
mod speed_text;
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
#[cfg(any(feature = "web", test))]
pub use critical::{Bottleneck, CriticalValue, Site, SiteKind};
pub use judge::Judge;
pub use limit::Level;
pub use outcome::{Design, Element, Extreme, LineDesign, PermittedSpeed, Value};
pub use quantity::Quantity;
pub use rulebook::Rulebook;
pub use sight::SightLine;
pub use speed_text::SpeedText;
pub use speeds::{SpeedUnit, TypedSpeeds, speed_over};
pub use standard::Standard;
pub use track::Track;
pub use unit::Unit;
#[cfg(any(feature = "web", test))]
pub use words::{cant_ramp, counted_corners};
pub use words::{citation, corner_name, describe};
