//! Bytes to records: ISO 10303-21, with no knowledge of IFC.

mod head;
mod index;
mod keeper;
mod reader;
mod split;
mod store;
mod text;
mod value;

pub use keeper::{Interest, Role};
pub use reader::{MAX_RECORD, Reader};
pub use store::{Damage, Store};
pub use text::{decode_bytes, decode_string};
pub use value::{Value, parse_attributes, references};

/// The number of a record: `#12` is 12.
pub type Id = u64;
