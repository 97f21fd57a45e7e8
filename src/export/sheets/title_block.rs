//! The title block at the foot of each sheet.

use super::series::{Series, Sheet};
use crate::export::options::ExportOptions;
use crate::export::xml::escape;
use crate::format::{Format, trimmed};
use crate::model::Alignment;
use crate::view::View;

/// `number` is the sheet's own, such as "3". The cells fill the grid of sheets.css row by row, and an empty one keeps its
/// place, so that it can be filled in by hand.
pub fn html(
    view: &View,
    alignment: &Alignment,
    series: &Series,
    sheet: &Sheet,
    number: &str,
    options: &ExportOptions,
) -> String {
    let format = view.format();
    let block = &options.title_block;
    let scales = format!(
        "{} horizontal, {} vertical",
        scale_in_words(series.scale, format),
        scale_in_words(series.scale / series.exaggeration, format)
    );
    let result = view.report.statements().first().map(|statement| statement.summary.clone()).unwrap_or_default();
    let label = alignment.label();
    let cells = [
        cell("Project", 1, given_or(&block.project, or_unnamed(&view.network.project))),
        cell("Title", 2, given_or(&block.title, &label)),
        cell("Drawn by", 1, given_or(&block.drawn_by, "")),
        cell("Checked by", 1, given_or(&block.checked_by, "")),
        cell("Date", 1, &options.date()),
        cell("Alignment", 1, &label),
        cell("Stations", 1, &view.stations(alignment, sheet.span)),
        cell(&format!("Scale on {}, printed at 100 %", options.paper.name()), 1, &scales),
        cell("Drawing number", 3, given_or(&block.number, "")),
        cell(&format!("File (result for the whole file). {result}"), 2, or_unnamed(&options.file_name)),
        cell(&format!("Coordinate system (lengths in {})", format.symbol), 1, &view.reference_system()),
        cell("Revision", 1, given_or(&block.revision, "")),
        cell("Sheet", 2, &format!("{number} of {}", series.sheets.len())),
    ];
    format!("<dl>{}</dl>\n", cells.concat())
}

fn cell(name: &str, columns: usize, value: &str) -> String {
    format!("<div style=\"grid-column: span {columns}\"><dt>{}</dt><dd>{}</dd></div>", escape(name), escape(value))
}

fn given_or<'a>(given: &'a Option<String>, default: &'a str) -> &'a str {
    given.as_deref().map(str::trim).filter(|text| !text.is_empty()).unwrap_or(default)
}

fn or_unnamed(name: &str) -> &str {
    if name.trim().is_empty() { "Not named" } else { name }
}

/// Such as 1:1000, or 1" = 100' in feet.
fn scale_in_words(denominator: f64, format: Format) -> String {
    const INCHES_IN_A_FOOT: f64 = 12.0;
    if format.is_imperial() {
        format!("1\" = {}'", trimmed(denominator / INCHES_IN_A_FOOT, 2))
    } else {
        format!("1:{}", trimmed(denominator, 1))
    }
}
