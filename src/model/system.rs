//! What a file says of its coordinate system beside the one name in `Network::crs`.

/// Each text is empty where the file does not state it.
#[derive(Clone, Debug, Default)]
pub struct SystemDetails {
    /// A name in words, which may stand beside an EPSG code.
    pub name: String,
    /// The definition in the OGC's well-known text.
    pub well_known_text: String,
    /// The name or the code of what the heights refer to.
    pub vertical_datum: String,
}
