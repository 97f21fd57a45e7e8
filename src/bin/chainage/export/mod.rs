//! The command `export`: writes a table, the findings, a drawing, a report or a new file.

mod arguments;
mod product;

use std::io::{IsTerminal, Write};

pub use arguments::Export;
use chainage::{ExportOptions, Model, Report};
use product::Product;

use crate::check::Checked;
use crate::flags::{NamedModel, holds_reviewers_work, sha256_of};
use crate::input::{Reader, file_name};
use crate::output::refuse_overwriting;
use crate::{Outcome, terminal, warnings};

pub fn run(arguments: &Export, reader: &Reader, out: &mut impl Write) -> Outcome {
    let checker = arguments.check.checker()?;
    refuse_bad_output(arguments)?;
    let mut model = reader.open(&arguments.file)?;
    arguments.ground.add_to(&mut model)?;
    let mut report = model.check(&checker.options)?;
    checker.restore_review(&model, &arguments.file, &mut report)?;

    let mut options = arguments.options(&model)?;
    if let Some(path) = &arguments.compare {
        let first = NamedModel { model: &model, path: &arguments.file };
        let second = NamedModel { model: &reader.open(path)?, path };
        let comparison = arguments.pairing.compare(first, second, checker.options.tolerance)?;
        options.comparison = Some((file_name(path), comparison));
    }
    if matches!(arguments.what, Product::Report | Product::Review) {
        options.sha256 = sha256_of(&arguments.file)?;
    }
    if arguments.what == Product::Review && options.sha256.is_none() {
        return Err("A review cannot be made from a pipe, because the file is read twice. Give its path.".into());
    }
    if options.element_tables && checker.options.standard.is_none() {
        eprintln!("note: --element-tables has no effect without a standard. Choose one with --standard.");
    }

    let bytes = contents(arguments, &model, &report, &options)?;
    match &arguments.output {
        Some(path) => std::fs::write(path, bytes).map_err(|error| format!("{}: {error}", path.display()).into()),
        None => Ok(out.write_all(&bytes)?),
    }
}

/// Refuses to write a zip to the terminal, or to overwrite a file that the command reads or a reviewer's work.
fn refuse_bad_output(arguments: &Export) -> Outcome {
    let Some(output) = &arguments.output else {
        if arguments.what == Product::Bcf && std::io::stdout().is_terminal() {
            return Err("BCF is a zip archive and cannot be printed. Give a file name with --output.".into());
        }
        return Ok(());
    };
    let others = arguments.compare.as_deref().into_iter().chain(arguments.ground.file());
    let mut sources = arguments.check.sources().chain([&*arguments.file]).chain(others);
    sources.try_for_each(|source| refuse_overwriting(source, output))?;
    if holds_reviewers_work(output) {
        let path = output.display();
        return Err(
            format!("{path} is a review with a reviewer's entries, which would be lost. Choose another name.").into()
        );
    }
    Ok(())
}

/// Returns the export's bytes, and prints its warnings and remarks on standard error.
fn contents(arguments: &Export, model: &Model, report: &Report, options: &ExportOptions) -> Outcome<Vec<u8>> {
    let Some(what) = arguments.what.in_library() else {
        let mut json = Vec::new();
        terminal::write_json(&mut json, &Checked::new(&arguments.file.to_string_lossy(), report))?;
        return Ok(json);
    };
    // A list of findings already says what was misread.
    let models: &[&Model] = if arguments.what.lists_findings() { &[] } else { &[model] };
    // The warnings come first, since they may explain why the export fails.
    warnings::print(&model.warnings(what, report, options).unwrap_or_default(), models, options.sample)?;
    let exported = model.export_with_remarks(what, report, options)?;
    for remark in &exported.remarks {
        eprintln!("note: {remark}");
    }
    Ok(exported.bytes)
}
