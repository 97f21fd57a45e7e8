//! The command `standards`: lists the built-in standards, or prints one as JSON.

use std::io::Write;

use chainage::Standard;

use crate::Outcome;

pub fn run(name: Option<&str>, out: &mut impl Write) -> Outcome {
    if let Some(name) = name {
        return Ok(write!(out, "{}", Standard::json(name)?)?);
    }
    for name in Standard::names() {
        let standard = Standard::named(name)?;
        writeln!(out, "{name:14} {}", standard.title())?;
        writeln!(out, "{:14} {}", "", standard.edition())?;
        writeln!(out, "{:14} {}\n", "", standard.source())?;
    }
    Ok(writeln!(out, "A check against these standards supports a design review. It does not certify the design.")?)
}
