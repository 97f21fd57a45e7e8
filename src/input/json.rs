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
                return format!("it is incomplete, and ends on line {}", error.line());
            }
            in_json_terms(&error.to_string())
        })
    }
}

/// serde gives its errors only as text, in Rust's terms. The user's own keys and values are quoted in the middle of that
/// text and must stay as they are, so only its fixed beginning and its fixed end are translated.
fn in_json_terms(error: &str) -> String {
    const BEGINNINGS: [(&str, &str); 4] = [
        ("unknown variant", "unknown value"),
        ("unknown field", "unknown key"),
        ("missing field", "missing key"),
        ("duplicate field", "duplicate key"),
    ];
    for (rust, json) in BEGINNINGS {
        if let Some(rest) = error.strip_prefix(rust) {
            return format!("{json}{rest}");
        }
    }
    match error.rsplit_once(", expected f64 at line") {
        Some((found, position)) => format!("{found}, expected a number at line{position}"),
        None => error.to_owned(),
    }
}

#[cfg(test)]
mod tests {
    use super::in_json_terms;

    #[test]
    fn the_users_words_are_quoted_unchanged() {
        assert_eq!(in_json_terms("unknown field `field_variant`"), "unknown key `field_variant`");
        assert_eq!(
            in_json_terms("invalid type: string \"f64\", expected f64 at line 2 column 9"),
            "invalid type: string \"f64\", expected a number at line 2 column 9"
        );
    }
}
