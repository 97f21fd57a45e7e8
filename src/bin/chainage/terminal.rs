//! Writes errors, JSON and text from a file so that none of it can control the terminal.

use std::fmt::Display;
use std::io::Write;

use crate::Outcome;

/// Control characters, and those of Unicode that change the direction of text.
fn is_steering(character: char) -> bool {
    character.is_control() || matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// Replaces the characters that would control a terminal.
pub fn safe(text: &str) -> String {
    text.replace(is_steering, "\u{fffd}")
}

pub fn complain(error: &dyn Display) {
    eprintln!("error: {}", safe(&error.to_string()));
}

/// One line of JSON. The serializer escapes only ASCII control characters, and terminals obey others too.
pub fn write_json(out: &mut impl Write, value: &impl serde::Serialize) -> Outcome {
    let mut line = String::new();
    for character in serde_json::to_string(value)?.chars() {
        if is_steering(character) { line += &format!("\\u{:04x}", u32::from(character)) } else { line.push(character) }
    }
    Ok(writeln!(out, "{line}")?)
}

/// A reader that stops early, such as `head`, must not turn a failure into a pass.
pub fn write_unless_closed(out: &mut impl Write, text: &[u8]) -> Outcome {
    match out.write_all(text).and_then(|()| out.flush()) {
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(()),
    }
}
