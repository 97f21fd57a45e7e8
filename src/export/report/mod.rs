//! The report for a client: one printable HTML file, with no script and nothing to fetch.
//!
//! Page one has the result, the reviewer's decision and a table of the issues. Then come each issue in detail, the
//! comparison with another file, the design criteria, and drawings of the alignments. What a reader calls an issue and
//! its locations are a `Cause` and its `Place`s in the code.

mod alignments;
mod comparison;
mod design;
mod issue_table;
mod issues;
mod result;

use super::html::HEAD;
use super::options::ExportOptions;
use super::xml::escape;
use crate::view::View;

/// A table of elements or changes is cut after this many rows.
const MOST_ROWS: usize = 1000;

/// `warnings` are the geometry errors that are not among the report's issues, or that affect its comparison.
pub fn write(view: View, options: &ExportOptions, warnings: &[String]) -> String {
    let name = escape(&options.file_name);
    let style = include_str!("report.css");
    [
        format!("{HEAD}<style>\n{style}</style>\n<title>Alignment check report: {name}</title>\n"),
        format!("<header><p>Alignment check report</p><h1>{name}</h1></header>\n"),
        result::headline(view.report),
        warnings.iter().map(|warning| format!("<p class=\"notice error\">{}</p>\n", escape(warning))).collect(),
        comparison::headline(options),
        result::review(view.report),
        result::scope(&view, options),
        issue_table::write(view.report),
        issues::write(&view),
        comparison::write(&view),
        design::write(&view, options),
        alignments::write(view),
        "<footer><p>This report is not a buildingSMART certificate.</p></footer>\n</html>\n".to_owned(),
    ]
    .concat()
}
