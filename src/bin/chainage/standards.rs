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
        writeln!(
            out,
            "{name:14} {}\n{:14} {}\n{:14} {}\n",
            standard.title(),
            "",
            standard.edition(),
            "",
            standard.source()
        )?;
    }
    Ok(writeln!(out, "A check against them is an aid, and no certificate.")?)
}
