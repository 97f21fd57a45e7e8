//! What goes to the terminal beside the results: progress, complaints, and text made harmless.

use std::fmt::Display;
use std::io::Write;
use std::path::Path;

use chainage::Model;
use indicatif::{ProgressBar, ProgressStyle};

use crate::Outcome;

/// Bytes. A smaller file is read before a bar could be seen.
const LARGE: u64 = 200_000_000;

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

pub fn read(path: &Path) -> Result<Model, chainage::Error> {
    let mut bar = None;
    let model = Model::open_with_progress(path, |done, size| {
        if size > LARGE {
            let style = || ProgressStyle::with_template("{bar:40} {decimal_bytes} of {decimal_total_bytes}");
            let new = || ProgressBar::new(size).with_style(style().unwrap_or_else(|_| ProgressStyle::default_bar()));
            bar.get_or_insert_with(new).set_position(done);
        }
    });
    bar.inspect(ProgressBar::finish_and_clear);
    model
}

/// As `read`, with the path in the error.
pub fn open(path: &Path) -> Outcome<Model> {
    read(path).map_err(|error| format!("{}: {error}", path.display()).into())
}
