//! The command `export`: writes a table, the findings, a drawing, a report or a new file.

mod arguments;
mod product;

use std::fs::File;
use std::io::{IsTerminal, Write};
use std::path::Path;

pub use arguments::Export;
use chainage::{ExportOptions, Model, Report};
use product::Product;

use crate::check::Checked;
use crate::flags::NamedModel;
use crate::input::{Reader, file_name};
use crate::output::refuse_overwriting;
use crate::{Outcome, terminal, warnings};

pub fn run(arguments: &Export, reader: &Reader, out: &mut impl Write) -> Outcome {
    let check_options = arguments.terms.added_to(arguments.strictness.options()?)?;
    refuse_bad_output(arguments)?;
    let model = reader.open(&arguments.file)?;
    let report = model.check(&check_options)?;

    let mut options = arguments.options(&model)?;
    if let Some(path) = &arguments.compare {
        let first = NamedModel { model: &model, path: &arguments.file };
        let second = NamedModel { model: &reader.open(path)?, path };
        let comparison = arguments.pairing.compare(first, second, check_options.tolerance)?;
        options.comparison = Some((file_name(path), comparison));
    }
    // The fingerprint needs a second reading of the file, which a pipe does not allow.
    if arguments.what == Product::Report && arguments.file.is_file() {
        options.sha256 = Some(chainage::sha256(File::open(&arguments.file)?)?);
    }

    let bytes = contents(arguments, &model, &report, &options)?;
    match &arguments.output {
        Some(path) => std::fs::write(path, bytes).map_err(|error| format!("{}: {error}", path.display()).into()),
        None => Ok(out.write_all(&bytes)?),
    }
}

/// Refuses to write a zip to the terminal, or to overwrite a file that the command reads.
fn refuse_bad_output(arguments: &Export) -> Outcome {
    let Some(output) = &arguments.output else {
        if arguments.what == Product::Bcf && std::io::stdout().is_terminal() {
            return Err("BCF is a zip. Name a file for it with --output.".into());
        }
        return Ok(());
    };
    let standard = arguments.terms.standard.as_deref().map(Path::new);
    let sources = [standard, Some(&*arguments.file), arguments.compare.as_deref()];
    sources.into_iter().flatten().try_for_each(|source| refuse_overwriting(source, output))
}

/// Returns the export's bytes, and prints its warnings and remarks on standard error.
fn contents(arguments: &Export, model: &Model, report: &Report, options: &ExportOptions) -> Outcome<Vec<u8>> {
    let Some(what) = arguments.what.in_library() else {
        let mut json = Vec::new();
        terminal::write_json(&mut json, &Checked { file: &arguments.file.to_string_lossy(), report })?;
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
