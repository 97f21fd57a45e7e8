//! A tap takes values from records as they pass, so that their text need not be kept. It is for records that come by
//! the hundred thousand.

use super::Id;
use super::byte_set::ByteSet;
use super::split::{end_of_comment, skip_blank};

/// A record on its way through the first pass.
pub struct Passing<'a> {
    pub id: Id,
    pub line: u32,
    /// From `#` to `;`, without line ends.
    pub text: &'a [u8],
    pub name: &'a [u8],
    pub attributes: &'a [u8],
    /// It is kept whatever the tap does.
    pub is_sought: bool,
}

pub trait Tap {
    /// Returns whether it has all that is needed of the record. Calling `seek` asks for another record to be kept.
    fn take(&mut self, record: &Passing, seek: &mut dyn FnMut(Id)) -> bool;
}

/// Puts the first attributes of a record into `parts`, unparsed, and returns how many it filled.
pub fn leading_attributes<'a>(attributes: &'a [u8], parts: &mut [&'a [u8]]) -> usize {
    let Some(text) = skip_blank(attributes).strip_prefix(b"(") else { return 0 };
    let mut count = 0;
    let mut depth = 0;
    let mut start = 0;
    let mut at = 0;
    while at < text.len() && count < parts.len() {
        static STRUCTURE: ByteSet = ByteSet::of(b"'/(),");
        let Some(plain_length) = text[at..].iter().position(|&byte| STRUCTURE.has(byte)) else { break };
        at += plain_length;
        match text[at] {
            b'\'' => at += 1 + text[at + 1..].iter().position(|&byte| byte == b'\'').unwrap_or(text.len()),
            b'/' if text.get(at + 1) == Some(&b'*') => at += 1 + end_of_comment(&text[at + 2..]).unwrap_or(text.len()),
            b'(' => depth += 1,
            b')' if depth > 0 => depth -= 1,
            end @ (b',' | b')') if depth == 0 => {
                parts[count] = skip_blank(&text[start..at]).trim_ascii_end();
                count += 1;
                start = at + 1;
                at = if end == b')' { text.len() } else { at };
            }
            _ => {}
        }
        at += 1;
    }
    count
}

/// The id in a reference such as `#12`.
pub fn as_reference(part: &[u8]) -> Option<Id> {
    super::head::take_id(part.strip_prefix(b"#")?).map(|(id, _)| id)
}

/// A number, bare or within the name of its type.
pub fn as_number(part: &[u8]) -> Option<f64> {
    let inner = part.strip_suffix(b")").and_then(|typed| typed.rsplit(|&byte| byte == b'(').next()).unwrap_or(part);
    str::from_utf8(inner.trim_ascii()).ok()?.parse().ok().filter(|number: &f64| number.is_finite())
}
