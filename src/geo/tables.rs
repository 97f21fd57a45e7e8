//! The text of the tables, which `cargo xtask geodata` writes. A native program carries them. A page loads them only
//! when a file needs them, so there they are missing until `install` is called.

use std::sync::OnceLock;

const IS_IN_PAGE: bool = cfg!(all(feature = "web", target_arch = "wasm32"));

/// A table that is unpacked when it is first read.
struct Packed {
    deflated: OnceLock<Vec<u8>>,
    text: OnceLock<Option<String>>,
}

impl Packed {
    const fn missing() -> Self {
        Self { deflated: OnceLock::new(), text: OnceLock::new() }
    }

    fn text(&self) -> Option<&str> {
        let deflated = self.deflated.get()?;
        let unpack = || String::from_utf8(miniz_oxide::inflate::decompress_to_vec(deflated).ok()?).ok();
        self.text.get_or_init(unpack).as_deref()
    }
}

static SYSTEMS: Packed = Packed::missing();
static COUNTRIES: Packed = Packed::missing();

pub fn systems() -> Option<&'static str> {
    if IS_IN_PAGE { SYSTEMS.text() } else { Some(include_str!("data/systems.tsv")) }
}

pub fn countries() -> Option<&'static str> {
    if IS_IN_PAGE { COUNTRIES.text() } else { Some(include_str!("data/countries.tsv")) }
}

pub fn are_loaded() -> bool {
    !IS_IN_PAGE || SYSTEMS.deflated.get().is_some()
}

/// Takes the tables in the deflate format. Only the first call has an effect.
#[cfg(feature = "web")]
pub fn install(systems: Vec<u8>, countries: Vec<u8>) {
    SYSTEMS.deflated.get_or_init(|| systems);
    COUNTRIES.deflated.get_or_init(|| countries);
}
