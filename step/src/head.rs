//! Reads the `#12=NAME` that opens a record.

use super::Id;
use super::byte_set::ByteSet;
use super::split::skip_blank;

/// The id and the first eight bytes of the name, for a head written the usual way.
///
/// This is the fast path that every record takes. For None, the caller falls back on `read`.
#[inline(always)]
pub fn glance(statement: &[u8]) -> Option<(Id, [u8; 8])> {
    let mut at = 0;
    while *statement.get(at)? <= b' ' {
        at += 1;
    }
    if statement[at] != b'#' {
        return None;
    }
    at += 1;
    let first_digit = at;
    let mut id: Id = 0;
    loop {
        let digit = statement.get(at)?.wrapping_sub(b'0');
        if digit > 9 {
            break;
        }
        id = id.wrapping_mul(10).wrapping_add(Id::from(digit));
        at += 1;
    }
    if at == first_digit || at - first_digit > 15 {
        return None;
    }
    at += usize::from(statement[at] == b' ');
    if *statement.get(at)? != b'=' {
        return None;
    }
    at += 1 + usize::from(*statement.get(at + 1)? == b' ');
    let name = *statement.get(at..)?.first_chunk::<8>()?;
    let word = u64::from_le_bytes(name);
    // This tests all eight bytes at once for one below 0x20.
    let has_line_end = word.wrapping_sub(0x2020_2020_2020_2020) & !word & 0x8080_8080_8080_8080 != 0;
    (name[0] >= b'A' && !has_line_end).then_some((id, name))
}

/// Appends `text` without its line ends, which mean nothing in STEP, even inside a word or a string.
pub fn unwrap_lines(text: &[u8], into: &mut Vec<u8>) {
    let mut start = 0;
    for at in memchr::memchr2_iter(b'\n', b'\r', text) {
        into.extend_from_slice(&text[start..at]);
        start = at + 1;
    }
    into.extend_from_slice(&text[start..]);
}

/// The leading digits as an id, and what follows them.
pub fn take_id(text: &[u8]) -> Option<(Id, &[u8])> {
    let mut id: Id = 0;
    let mut digits = 0;
    while let Some(digit @ b'0'..=b'9') = text.get(digits) {
        id = id.min(1 << 53) * 10 + Id::from(digit - b'0');
        digits += 1;
    }
    // JavaScript holds no larger integer exactly.
    (digits > 0 && id < 1 << 53).then_some((id, &text[digits..]))
}

/// The leading name or keyword, and what follows it.
pub fn take_word(text: &[u8]) -> (&[u8], &[u8]) {
    static WORD: ByteSet = ByteSet::of(b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_-");
    text.split_at(text.iter().position(|&byte| !WORD.has(byte)).unwrap_or(text.len()))
}

/// The id, the name and the attributes of an unwrapped record.
pub fn read(record: &[u8]) -> Option<(Id, &[u8], &[u8])> {
    let (id, rest) = take_id(record.strip_prefix(b"#")?)?;
    let (name, attributes) = take_word(skip_blank(skip_blank(rest).strip_prefix(b"=")?));
    Some((id, name, attributes))
}
