//! Reads the JSON files that users keep and may edit by hand: standards and reviews.

use serde::de::DeserializeOwned;

use super::whole_text;

/// The text of a JSON object, in whichever encoding and with whichever line ends it was saved.
pub struct JsonObject(pub String);

impl JsonObject {
    /// The error continues a sentence such as "The standard cannot be used: ".
    pub fn decode(bytes: &[u8]) -> Result<Self, String> {
        let text = whole_text(bytes).replace("\r\n", "\n").replace('\r', "\n");
        match text.trim_start().chars().next() {
            Some('{') => Ok(Self(text)),
            Some(_) => Err("it is not a JSON object, which starts with {".to_owned()),
            None => Err("it is empty".to_owned()),
        }
    }

    /// The error names the line and the column, and has JSON's words in place of Rust's.
    pub fn parse<T: DeserializeOwned>(&self) -> Result<T, String> {
        serde_json::from_str(&self.0).map_err(|error| {
            if error.is_eof() {
                return format!("it is incomplete, and ends in line {}", error.line());
            }
            error.to_string().replace("variant", "value").replace("field", "key").replace("f64", "a number")
        })
    }
}
