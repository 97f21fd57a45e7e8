//! How values are written, and where each attribute stands in a record's text.

use std::fmt::Display;
use std::ops::Range;

use super::split::{end_of_comment, skip_blank};
use super::value::string_length;

/// To 15 digits, which leaves out what arithmetic has added.
pub fn real(number: f64) -> String {
    let rounded: f64 = format!("{:.14e}", number + 0.0).parse().unwrap_or(number);
    let text = format!("{rounded:?}").replace('e', "E");
    if text.contains('.') { text } else { text.replace('E', ".E") }
}

pub fn list<T: Display>(items: impl IntoIterator<Item = T>) -> String {
    format!("({})", items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(","))
}

/// A string, or `$` for an empty one.
pub fn quoted(text: &str) -> String {
    if text.is_empty() {
        "$".to_owned()
    } else {
        format!("'{}'", in_ascii(&text.replace('\\', "\\\\").replace('\'', "''")))
    }
}

/// With an escape for each letter that STEP does not allow.
pub fn in_ascii(text: &str) -> String {
    let escaped = |letter: char| match u32::from(letter) {
        0x20..0x7f => letter.to_string(),
        code @ ..0x1_0000 => format!("\\X2\\{code:04X}\\X0\\"),
        code => format!("\\X4\\{code:08X}\\X0\\"),
    };
    text.chars().map(escaped).collect()
}

/// The range of each attribute in `(a,b,…)`, without the blanks around it.
pub fn attribute_spans(text: &[u8]) -> Vec<Range<usize>> {
    let mut spans = Vec::new();
    let mut depth = 0;
    let mut start = 0;
    let mut at = 0;
    while let Some(&byte) = text.get(at) {
        at += 1;
        match byte {
            b'\'' => at += string_length(&text[at..], b'\'').map_or(text.len(), |length| length + 1),
            b'/' if text[at..].starts_with(b"*") => {
                at += end_of_comment(&text[at + 1..]).map_or(text.len(), |length| length + 1)
            }
            b'(' if depth == 0 => {
                depth = 1;
                start = at;
            }
            b'(' => depth += 1,
            b',' | b')' if depth == 1 => {
                let value = skip_blank(&text[start..at - 1]);
                let first = at - 1 - value.len();
                spans.push(first..first + value.trim_ascii_end().len());
                start = at;
                if byte == b')' {
                    break;
                }
            }
            b')' => depth -= 1,
            _ => {}
        }
    }
    spans
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_and_strings_are_written_as_step_wants_them() {
        assert_eq!([0.1 + 0.2, -0.0, 1e-9, 1.5e20, 40.0].map(real), ["0.3", "0.0", "1.E-9", "1.5E20", "40.0"]);
        assert_eq!(quoted("l'Été\\\n😀"), r"'l''\X2\00C9\X0\t\X2\00E9\X0\\\\X2\000A\X0\\X4\0001F600\X0\'");
    }

    #[test]
    fn attributes_are_found_past_strings_lists_and_comments() {
        let text = b"( 'a,)''' ,/* , */ (#1,(2)),\n$ );";
        let found: Vec<&[u8]> = attribute_spans(text).into_iter().map(|span| &text[span]).collect();
        assert_eq!(found, [&b"'a,)'''"[..], b"(#1,(2))", b"$"]);
    }
}
