//! Legacy encodings, by the labels of the WHATWG Encoding Standard. In a browser, its decoder is used, which saves
//! shipping the tables.

#[derive(Clone, Debug, PartialEq)]
pub struct CodePage(String);

impl CodePage {
    /// None for an unknown label, and for an encoding in which STEP's own ASCII could not be written.
    pub fn named(label: &str) -> Option<Self> {
        let name = canonical_name(label)?.to_ascii_lowercase();
        (!name.starts_with("utf-16") && name != "replacement").then_some(Self(name))
    }

    pub fn decode(&self, bytes: &[u8]) -> String {
        decode(&self.0, bytes).unwrap_or_else(|| super::decode_bytes(bytes))
    }
}

#[cfg(all(feature = "web", target_arch = "wasm32"))]
fn canonical_name(label: &str) -> Option<String> {
    Some(web_sys::TextDecoder::new_with_label(label).ok()?.encoding())
}

#[cfg(all(feature = "web", target_arch = "wasm32"))]
fn decode(name: &str, bytes: &[u8]) -> Option<String> {
    web_sys::TextDecoder::new_with_label(name).ok()?.decode_with_u8_array(bytes).ok()
}

#[cfg(not(all(feature = "web", target_arch = "wasm32")))]
fn canonical_name(label: &str) -> Option<String> {
    Some(encoding_rs::Encoding::for_label(label.as_bytes())?.name().to_owned())
}

#[cfg(not(all(feature = "web", target_arch = "wasm32")))]
fn decode(name: &str, bytes: &[u8]) -> Option<String> {
    let (text, _had_errors) = encoding_rs::Encoding::for_label(name.as_bytes())?.decode_without_bom_handling(bytes);
    Some(text.into_owned())
}
