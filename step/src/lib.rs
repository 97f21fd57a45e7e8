//! Reads the records of a STEP file (ISO 10303-21), with no knowledge of IFC.
//!
//! It is a separate crate so that the wasm build can optimise it for speed, whatever level the rest uses.

mod byte_set;
mod code_page;
mod head;
mod index;
mod keeper;
mod reader;
mod spelling;
mod split;
mod statements;
mod store;
mod tap;
mod text;
mod value;

pub use code_page::CodePage;
pub use head::take_word;
pub use keeper::{Attention, Interest, Role};
pub use reader::{MAX_RECORD, Reader};
pub use spelling::{attribute_spans, in_ascii, list, quoted, real};
pub use statements::{Statement, Statements};
pub use store::{Damage, Store};
pub use tap::{Passing, Tap, as_number, as_reference, leading_attributes};
pub use text::{decode_bytes, unescape_string};
pub use value::{Value, parse_attributes, parse_parts, references, with_references};

/// The number of a record: `#12` is 12.
pub type Id = u64;
