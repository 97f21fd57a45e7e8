//! The commands `design` and `standards`.

use std::io::Write;

use chainage::{Cause, Export, ExportOptions, Finding, SampleOptions, Standard, Verdicts};
use serde::Serialize;

use crate::args::Design;
use crate::input::Reader;
use crate::printer::Printer;
use crate::terminal::write_json;
use crate::{Outcome, warnings};

#[derive(Serialize)]
struct Designed<'a> {
    file: &'a str,
    verdict: Verdicts,
    causes: &'a [Cause],
    findings: &'a [Finding],
    #[serde(flatten)]
    design: &'a Option<chainage::Design>,
}

pub fn run(arguments: &Design, reader: &Reader, out: &mut impl Write) -> Outcome<u8> {
    let mut options = arguments.terms.added_to(chainage::CheckOptions::default())?;
    let (file, model) = (&arguments.file.to_string_lossy(), reader.open(&arguments.file)?);
    options.design_of = arguments.alignment.as_deref().map(|key| model.find(key)).transpose()?;
    let (report, mut text) = (model.design(&options)?, Vec::new());
    let mut scope = ExportOptions::default();
    scope.alignment = options.design_of;
    warnings::print(&model.warnings(Export::Design, &report, &scope)?, &[], SampleOptions::default())?;
    if arguments.json {
        let (verdict, causes, findings, design) = (report.verdict, &report.causes, &report.findings, &report.design);
        write_json(&mut text, &Designed { file, verdict, causes, findings, design })?;
    } else {
        Printer::new(file, &model).report(&mut text, &report, arguments.all)?;
    }
    crate::terminal::write_unless_closed(out, &text)?;
    Ok(arguments.fail_on.code(&report))
}

pub fn standards(name: Option<&str>, out: &mut impl Write) -> Outcome {
    if let Some(name) = name {
        return Ok(write!(out, "{}", Standard::json(name)?)?);
    }
    for name in Standard::names() {
        let own = Standard::named(name)?;
        writeln!(out, "{name:14} {}\n{:14} {}\n{:14} {}\n", own.title(), "", own.edition(), "", own.source())?;
    }
    Ok(writeln!(out, "A check against them is an aid, and no certificate.")?)
}
