//! Finds where statements end, 64 bytes at a time.

use std::ops::Range;

use wide::u8x16;

/// How far a string may run on past what looks like the end of its record.
const STRAY_REACH: usize = 1 << 20;

/// The part of a buffer that holds no whole statement.
pub struct Rest {
    pub start: usize,
    /// Up to here, the rest is known to end outside any string or comment.
    pub plain_until: usize,
}

/// Whether more bytes may follow those at hand.
#[derive(Clone, Copy, PartialEq)]
pub enum Input {
    Continues,
    Ends,
}

/// The strings that a statement holds.
#[derive(Clone, Copy, PartialEq)]
pub enum Strings {
    None,
    Closed,
    /// A string is never closed, so the statement was ended where the next one seems to start.
    Stray,
}

/// Calls `each` with every statement in `data`.
#[inline]
pub fn split(data: &[u8], input: Input, mut each: impl FnMut(Range<usize>, Strings)) -> Rest {
    let mut strings = Strings::None;
    let mut marks = Marks::new(data, 0);
    let mut start = 0;
    while let Some(at) = marks.next() {
        let end = match data[at] {
            b';' => at + 1,
            b'\'' => match end_of_string(data, &mut marks, input) {
                StringEnd::Closed => {
                    strings = Strings::Closed;
                    continue;
                }
                StringEnd::Open => return Rest { start, plain_until: at },
                StringEnd::Stray(end) => {
                    marks = Marks::new(data, end);
                    strings = Strings::Stray;
                    end
                }
            },
            _ if data.get(at + 1).is_some_and(|&next| next != b'*') => continue,
            _ => match data.get(at + 2..).and_then(end_of_comment) {
                Some(length) => {
                    marks = Marks::new(data, at + 2 + length);
                    continue;
                }
                None => return Rest { start, plain_until: at },
            },
        };
        each(start..end, strings);
        start = end;
        strings = Strings::None;
    }
    Rest { start, plain_until: data.len() }
}

/// The text after any blanks and comments.
#[inline(always)]
pub fn skip_blank(text: &[u8]) -> &[u8] {
    // Mostly there are none, and a call would cost more than this test.
    if text.first().is_some_and(|&byte| byte > b' ' && byte != b'/') { text } else { skip_blank_and_comments(text) }
}

fn skip_blank_and_comments(mut text: &[u8]) -> &[u8] {
    loop {
        text = &text[text.iter().take_while(|&&byte| byte <= b' ').count()..];
        match text.strip_prefix(b"/*").and_then(end_of_comment) {
            Some(length) => text = &text[2 + length..],
            None => return text,
        }
    }
}

/// The length of a comment's text with its closing `*/`.
pub fn end_of_comment(text: &[u8]) -> Option<usize> {
    memchr::memchr_iter(b'/', text).find(|&at| at > 0 && text[at - 1] == b'*').map(|at| at + 1)
}

enum StringEnd {
    Closed,
    Open,
    Stray(usize),
}

/// A stray quote would swap strings and records for the rest of the file.
/// So a string that holds the start of another record
/// counts as one only if it also closes as an attribute does: before a comma or a bracket.
#[inline]
fn end_of_string(data: &[u8], marks: &mut Marks, input: Input) -> StringEnd {
    let mut boundary = None;
    while let Some(at) = marks.next() {
        match (data[at], boundary) {
            (b'\'', _) if is_escaped_quote(data, at) => {}
            (b'\'', None) => return StringEnd::Closed,
            (b';', None) if starts_statement(&data[at + 1..]) => boundary = Some(at + 1),
            (_, Some(end)) if at - end > STRAY_REACH => return StringEnd::Stray(end),
            (b'\'', Some(end)) => match skip_blank(&data[at + 1..]) {
                [b'\'', ..] if data[at + 1] == b'\'' => drop(marks.next()),
                [b',' | b')', ..] => return StringEnd::Closed,
                // What follows, or a comment that follows, is not all here yet.
                [] | [b'/'] | [b'/', b'*', ..] if input == Input::Continues => return StringEnd::Open,
                _ => return StringEnd::Stray(end),
            },
            _ => {}
        }
    }
    match boundary {
        Some(end) if input == Input::Ends || data.len() - end > STRAY_REACH => StringEnd::Stray(end),
        _ => StringEnd::Open,
    }
}

/// Whether the quote at `at` is the letter of the escape `\S\'` (a section sign), which most programs do not double.
#[inline]
pub fn is_escaped_quote(text: &[u8], at: usize) -> bool {
    text[..at].last() == Some(&b'\\') && text[..at].ends_with(b"\\S\\") && starts_with_lone_quote(&text[at..])
}

/// Of a run of quotes, the last may close the string, and the others come in pairs unless the first stands alone.
#[cold]
fn starts_with_lone_quote(text: &[u8]) -> bool {
    let quote_count = text.iter().take_while(|&&byte| byte == b'\'').count();
    let rest = &text[quote_count..];
    let closes_string = matches!(rest, [b',' | b')', ..]) && !continues_string(rest);
    (quote_count - usize::from(closes_string)) % 2 == 1
}

/// A path such as `'C:\S\'` ends in the same letters as the escape. The rest of the record tells them apart: it has an
/// odd number of quotes only if the string is still open.
#[cold]
fn continues_string(rest: &[u8]) -> bool {
    const LOOK_AHEAD: usize = 4096;
    let rest = &rest[..rest.len().min(LOOK_AHEAD)];
    let ends_record = |&at: &usize| rest[at + 1..].trim_ascii_start().is_empty() || starts_statement(&rest[at + 1..]);
    let end = memchr::memchr_iter(b';', rest).find(ends_record).unwrap_or(rest.len());
    let quotes = memchr::memchr_iter(b'\'', &rest[..end]).filter(|&at| !rest[..at].ends_with(b"\\S\\"));
    quotes.count() % 2 == 1
}

fn starts_statement(text: &[u8]) -> bool {
    let text = text.trim_ascii_start();
    let Some(number) = text.strip_prefix(b"#") else { return text.starts_with(b"ENDSEC") || text.starts_with(b"/*") };
    let digits = number.iter().take_while(|byte| byte.is_ascii_digit()).count();
    digits > 0 && number[digits..].trim_ascii_start().starts_with(b"=")
}

/// The positions of `;`, `'` and `/`. One bit mask serves several records, which a search per record cannot match.
struct Marks<'a> {
    data: &'a [u8],
    base: usize,
    mask: u64,
}

impl<'a> Marks<'a> {
    fn new(data: &'a [u8], base: usize) -> Self {
        Self { data, base, mask: tail_mask(&data[base..]) }
    }

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        while self.mask == 0 {
            self.base += 64;
            let rest = self.data.get(self.base..)?;
            self.mask = match rest.first_chunk() {
                Some(block) => block_mask(block),
                None => tail_mask(rest),
            };
        }
        let at = self.base + self.mask.trailing_zeros() as usize;
        self.mask &= self.mask - 1;
        Some(at)
    }
}

#[inline(always)]
fn block_mask(block: &[u8; 64]) -> u64 {
    let (lanes, _) = block.as_chunks::<16>();
    lane_mask(&lanes[0]) | lane_mask(&lanes[1]) << 16 | lane_mask(&lanes[2]) << 32 | lane_mask(&lanes[3]) << 48
}

#[inline(always)]
fn lane_mask(lane: &[u8; 16]) -> u64 {
    let bytes = u8x16::from_array(*lane);
    // `'` and `/` differ in one bit only.
    let quote_or_slash = (bytes | u8x16::splat(8)).simd_eq(u8x16::splat(b'/'));
    u64::from((quote_or_slash | bytes.simd_eq(u8x16::splat(b';'))).to_bitmask())
}

#[cold]
fn tail_mask(rest: &[u8]) -> u64 {
    let mut block = [0; 64];
    let length = rest.len().min(64);
    block[..length].copy_from_slice(&rest[..length]);
    block_mask(&block)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn statements(text: &str) -> Vec<(&str, bool)> {
        let mut found = Vec::new();
        split(text.as_bytes(), Input::Ends, |range, strings| found.push((&text[range], strings == Strings::Stray)));
        found
    }

    #[test]
    fn strings_and_comments_hide_semicolons() {
        let first = "#1=A('x;''y /* z');";
        let second = "/* it's; */#2=B('#3=C();#4=D();',1);";
        assert_eq!(statements(&format!("{first}{second}")), [(first, false), (second, false)]);
    }

    #[test]
    fn an_escaped_quote_ends_no_string_but_a_path_does() {
        for first in [
            r"#1=A('\S\'''s','\S\'',$);",
            r"#1=A('(\S\') x',$);",
            r"#1=A('\S\', \S\') 3','b');",
            r"#1=A('C:\S\','b');",
            r"#1=A('C:\S\');",
        ] {
            assert_eq!(statements(&format!("{first}#2=B('');")), [(first, false), ("#2=B('');", false)]);
        }
    }

    #[test]
    fn a_stray_quote_costs_one_record() {
        let found = statements("#1=A('it's');#2=B('');#3=C('c');");
        assert_eq!(found, [("#1=A('it's');", true), ("#2=B('');", false), ("#3=C('c');", false)]);
    }
}
