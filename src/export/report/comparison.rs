//! The comparison with another file, if the report has one.

use super::MOST_ROWS;
use crate::compare::Change;
use crate::export::html::table;
use crate::export::options::ExportOptions;
use crate::export::xml::escape;
use crate::view::View;

const MOST_LOCATIONS: usize = 6;

/// The outcome in one paragraph, for page one.
pub fn headline(options: &ExportOptions) -> String {
    let Some((other_name, comparison)) = &options.comparison else { return String::new() };
    let class = if comparison.same { "pass" } else { "warning" };
    let [name, summary, detail] = [other_name, &comparison.summary, &comparison.detail].map(|text| escape(text));
    format!("<p class=\"notice {class}\">Compared with {name}. <strong>{summary}</strong> {detail}</p>\n")
}

/// The list of the changes, and a table of the largest differences.
pub fn write(view: &View) -> String {
    let Some(comparison) = view.compared() else { return String::new() };
    let changes: String = comparison.changes.iter().take(MOST_ROWS).map(list_item).collect();
    let not_compared = comparison.not_compared_text().map(|text| format!("<p>{}</p>\n", escape(&text)));
    format!(
        "<h2 class=\"part\">Comparison</h2>\n<ol>{changes}</ol>\n{}{}",
        not_compared.unwrap_or_default(),
        table(&view.comparison_table(0, MOST_ROWS))
    )
}

fn list_item(change: &Change) -> String {
    // The title of a change with one location names that location already.
    let listed_count = if change.places.len() > 1 { MOST_LOCATIONS } else { 0 };
    let names: Vec<&str> = change.places.iter().take(listed_count).map(|place| place.name.as_str()).collect();
    let more = if change.places.len() > MOST_LOCATIONS { "; …" } else { "" };
    format!("<li>{}. <small>{}{more}</small></li>\n", escape(&change.title), escape(&names.join("; ")))
}
