//! The text of the tables, which `cargo xtask geodata` writes. A native program carries them. A page loads them only
//! when a file needs them, so there they are missing until `install` is called.

use std::sync::OnceLock;

const IS_IN_PAGE: bool = cfg!(all(feature = "web", target_arch = "wasm32"));

static SYSTEMS: OnceLock<String> = OnceLock::new();
static COUNTRIES: OnceLock<String> = OnceLock::new();

pub fn systems() -> Option<&'static str> {
    if IS_IN_PAGE { SYSTEMS.get().map(String::as_str) } else { Some(include_str!("data/systems.tsv")) }
}

pub fn countries() -> Option<&'static str> {
    if IS_IN_PAGE { COUNTRIES.get().map(String::as_str) } else { Some(include_str!("data/countries.tsv")) }
}

pub fn are_loaded() -> bool {
    systems().is_some()
}

/// Only the first call has an effect.
#[cfg(feature = "web")]
pub fn install(systems: String, countries: String) {
    SYSTEMS.get_or_init(|| systems);
    COUNTRIES.get_or_init(|| countries);
}
