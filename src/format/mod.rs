//! Numbers and names as an engineer reads them.

mod angles;
mod lengths;
mod numbers;
mod vocabulary;
mod words;

pub use angles::Angles;
pub use lengths::Format;
pub use numbers::{fixed, trimmed};
pub use vocabulary::Vocabulary;
pub use words::{capitalised, listed, plural, printable};
