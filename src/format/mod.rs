//! Numbers and names as an engineer reads them.

mod angles;
mod lengths;
mod numbers;
mod systems;
mod vocabulary;
mod words;

pub use angles::Angles;
pub use lengths::Format;
pub use numbers::{fixed, trimmed};
#[cfg(feature = "web")]
pub use systems::in_country;
pub use systems::{country, latitude, longitude, unit_name, whereabouts};
pub use vocabulary::Vocabulary;
pub use words::{capitalised, listed, plural, printable};
