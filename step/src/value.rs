//! Parses a record's attributes, on demand.

use std::ops::Range;

use super::Id;
use super::head::{take_id, take_word};
use super::split::{end_of_comment, is_escaped_quote, skip_blank};

const MAX_DEPTH: usize = 32;

#[derive(Debug, PartialEq)]
pub enum Value<'a> {
    /// `$` or `*`.
    Unset,
    Number(f64),
    Reference(Id),
    /// Between the quotes, still escaped.
    Text(&'a [u8]),
    /// Between the dots, in the file's letter case.
    Enum(&'a [u8]),
    List(Vec<Value<'a>>),
    Typed(&'a [u8], Box<Value<'a>>),
}

impl<'a> Value<'a> {
    /// The value inside any `IFCLABEL(…)` or the like.
    pub fn plain(&self) -> &Value<'a> {
        match self {
            Value::Typed(_, inner) => inner.plain(),
            other => other,
        }
    }

    pub fn number(&self) -> Option<f64> {
        if let Value::Number(number) = self.plain() { Some(*number) } else { None }
    }

    pub fn reference(&self) -> Option<Id> {
        if let Value::Reference(id) = self { Some(*id) } else { None }
    }

    pub fn list(&self) -> Option<&[Value<'a>]> {
        if let Value::List(items) = self.plain() { Some(items) } else { None }
    }

    pub fn has_type(&self, name: &str) -> bool {
        matches!(self, Value::Typed(type_name, _) if type_name.eq_ignore_ascii_case(name.as_bytes()))
    }
}

/// Parses `(a,b,…);`. The error says what is wrong, as the end of a sentence.
pub fn parse_attributes(text: &[u8]) -> Result<Vec<Value<'_>>, String> {
    let mut parser = Parser { rest: text };
    let values = parser.list(0)?;
    if parser.eat(b';') { Ok(values) } else { Err(parser.expected("a semicolon")) }
}

/// One entity type's share of a complex instance.
pub struct Part<'a> {
    pub name: &'a [u8],
    pub values: Vec<Value<'a>>,
}

/// Parses a complex instance, `(A(a,b)B(c));`.
pub fn parse_parts(text: &[u8]) -> Result<Vec<Part<'_>>, String> {
    let mut parser = Parser { rest: text };
    let mut parts = Vec::new();
    if !parser.eat(b'(') {
        return Err(parser.expected("an opening bracket"));
    }
    while !parser.eat(b')') {
        let (name, rest) = take_word(parser.rest);
        parser.rest = rest;
        parts.push(Part { name, values: parser.list(1)? });
    }
    Ok(parts)
}

struct Parser<'a> {
    rest: &'a [u8],
}

impl<'a> Parser<'a> {
    #[inline(always)]
    fn peek(&mut self) -> Option<u8> {
        if self.rest.first().is_some_and(|&byte| byte <= b' ' || byte == b'/') {
            self.rest = skip_blank(self.rest);
        }
        self.rest.first().copied()
    }

    #[inline(always)]
    fn eat(&mut self, byte: u8) -> bool {
        let found = self.peek() == Some(byte);
        if found {
            self.rest = &self.rest[1..];
        }
        found
    }

    fn expected(&self, what: &str) -> String {
        match &self.rest[..self.rest.len().min(24)] {
            [] => format!("it ends where {what} is expected"),
            found => format!("it has `{}` where {what} is expected", super::decode_bytes(found)),
        }
    }

    fn list(&mut self, depth: usize) -> Result<Vec<Value<'a>>, String> {
        if depth > MAX_DEPTH {
            return Err(format!("its lists are nested more than {MAX_DEPTH} levels deep"));
        }
        if !self.eat(b'(') {
            return Err(self.expected("an opening bracket"));
        }
        let mut values = Vec::with_capacity(if depth == 0 { 9 } else { 3 });
        while !self.eat(b')') {
            if !values.is_empty() && !self.eat(b',') {
                return Err(self.expected("a comma or a closing bracket"));
            }
            values.push(self.value(depth)?);
        }
        Ok(values)
    }

    fn value(&mut self, depth: usize) -> Result<Value<'a>, String> {
        let first = self.peek();
        let text = self.rest;
        let (value, rest) = match first {
            Some(b'$' | b'*') => (Value::Unset, &text[1..]),
            Some(b'(') => return self.list(depth + 1).map(Value::List),
            Some(b'#') => {
                let (id, rest) = take_id(&text[1..]).ok_or_else(|| self.expected("a record number"))?;
                (Value::Reference(id), rest)
            }
            Some(quote @ (b'\'' | b'"')) => {
                let length = string_length(&text[1..], quote).ok_or("a text has no closing quote")?;
                (Value::Text(&text[1..=length]), &text[length + 2..])
            }
            Some(b'.') if !text.get(1).is_some_and(u8::is_ascii_digit) => {
                let (name, rest) = take_word(&text[1..]);
                (Value::Enum(name), rest.strip_prefix(b".").ok_or_else(|| self.expected("a value"))?)
            }
            Some(b'0'..=b'9' | b'+' | b'-' | b'.') => {
                let (number, rest) = take_number(text).ok_or_else(|| self.expected("a number"))?;
                (Value::Number(number), rest)
            }
            _ => return self.typed(depth),
        };
        self.rest = rest;
        Ok(value)
    }

    fn typed(&mut self, depth: usize) -> Result<Value<'a>, String> {
        let (name, rest) = take_word(self.rest);
        if name.is_empty() || !skip_blank(rest).starts_with(b"(") {
            return Err(self.expected("a value"));
        }
        self.rest = rest;
        let mut inner = self.list(depth + 1)?;
        let value = if inner.len() == 1 { inner.swap_remove(0) } else { Value::List(inner) };
        Ok(Value::Typed(name, Box::new(value)))
    }
}

/// The number that `text` starts with, and what follows it.
fn take_number(text: &[u8]) -> Option<(f64, &[u8])> {
    let is_part = |byte: &&u8| matches!(byte, b'0'..=b'9' | b'+' | b'-' | b'.' | b'e' | b'E');
    let (digits, rest) = text.split_at(text.iter().take_while(is_part).count());
    Some((str::from_utf8(digits).ok()?.parse().ok()?, rest))
}

/// The length of a string's text up to its closing quote. `text` starts after the opening one.
pub(super) fn string_length(text: &[u8], quote: u8) -> Option<usize> {
    let mut at = 0;
    loop {
        at += memchr::memchr(quote, &text[at..])?;
        match text.get(at + 1) {
            _ if is_escaped_quote(text, at) => at += 1,
            Some(&next) if next == quote => at += 2,
            _ => return Some(at),
        }
    }
}

/// Calls `each` with the position of the attribute and the id of every reference, without building values.
pub fn references(text: &[u8], each: &mut dyn FnMut(usize, Id)) {
    find_references(text, |attribute, id, _| each(attribute, id));
}

/// The same text with other references. None if `other` has none for one of them.
pub fn with_references(text: &[u8], other: &mut dyn FnMut(Id) -> Option<Id>) -> Option<Vec<u8>> {
    let mut found = Vec::new();
    find_references(text, |_, id, digits| found.push((id, digits)));
    let mut copy = Vec::new();
    let mut done = 0;
    for (id, digits) in found {
        copy.extend([&text[done..digits.start], other(id)?.to_string().as_bytes()].concat());
        done = digits.end;
    }
    Some([&copy, &text[done..]].concat())
}

fn find_references(mut text: &[u8], mut each: impl FnMut(usize, Id, Range<usize>)) {
    let length = text.len();
    let mut depth = 0_i64;
    let mut attribute = 0;
    while let [byte, rest @ ..] = text {
        text = rest;
        match byte {
            b'(' => depth += 1,
            b')' => depth -= 1,
            b',' if depth == 1 => attribute += 1,
            b'\'' => text = string_length(text, b'\'').map_or(&[], |at| &text[at + 1..]),
            b'/' if text.starts_with(b"*") => text = end_of_comment(&text[1..]).map_or(&[], |at| &text[at + 1..]),
            b'#' => {
                if let Some((id, rest)) = take_id(text) {
                    each(attribute, id, length - text.len()..length - rest.len());
                    text = rest;
                }
            }
            _ => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Value::*;
    use super::*;

    #[test]
    fn reads_every_kind_of_value() {
        let values = parse_attributes(b"( $,*, -1.E-2 /* , */,#5000000000,'a''b',.T.,(),IFCREAL(2.));").unwrap();
        let typed = Typed(b"IFCREAL", Box::new(Number(2.0)));
        let expected =
            [Unset, Unset, Number(-0.01), Reference(5_000_000_000), Text(b"a''b"), Enum(b"T"), List(vec![]), typed];
        assert_eq!(values, expected);
    }

    #[test]
    fn reads_every_spelling_of_a_number() {
        let parsed = |text: &str| take_number(text.as_bytes()).unwrap().0;
        let read = ["1.", "-.5", "+2", "1.E-2", "3e2", "0.000", "1E999", "1E-999"].map(parsed);
        assert_eq!(read, [1.0, -0.5, 2.0, 0.01, 300.0, 0.0, f64::INFINITY, 0.0]);
        assert_eq!(parsed("1.7976931348623157E308"), f64::MAX);
        assert_eq!([take_number(b"-"), take_number(b"."), take_number(b"1E")], [None; 3]);
    }

    #[test]
    fn names_what_is_wrong() {
        assert_eq!(parse_attributes(b"(1.,NaN);").unwrap_err(), "it has `NaN);` where a value is expected");
        assert!(parse_attributes(&[b'('; 100]).unwrap_err().contains("nested"));
    }

    #[test]
    fn finds_references_outside_strings_and_comments() {
        let mut found = Vec::new();
        references(b"('#1,',/* #2 */#3,(#4,#5));", &mut |attribute, id| found.push((attribute, id)));
        assert_eq!(found, [(1, 3), (2, 4), (2, 5)]);
    }
}
