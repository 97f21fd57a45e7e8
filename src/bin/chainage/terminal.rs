//! What goes to the terminal beside the results: complaints, and text made harmless.

use std::fmt::Display;
use std::io::Write;

use crate::Outcome;

fn is_steering(c: char) -> bool {
    c.is_control() || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// Text without what would steer a terminal.
pub fn safe(text: &str) -> String {
    text.replace(is_steering, "\u{fffd}")
}

pub fn complain(error: &dyn Display) {
    eprintln!("error: {}", safe(&error.to_string()));
}

/// One line of JSON. The serializer escapes only ASCII control characters, and terminals obey others too.
pub fn write_json(out: &mut impl Write, value: &impl serde::Serialize) -> Outcome {
    let mut line = String::new();
    for c in serde_json::to_string(value)?.chars() {
        if is_steering(c) { line += &format!("\\u{:04x}", u32::from(c)) } else { line.push(c) }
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
