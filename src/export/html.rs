//! The pieces of HTML that the report and the sheets are made of.

use super::xml::escape;
use crate::view::{Fact, Grid};

pub const HEAD: &str = r#"<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
"#;

/// Facts without a value are left out.
pub fn list(facts: impl IntoIterator<Item = Fact>) -> String {
    let stated = facts.into_iter().filter(|fact| !fact.value.is_empty());
    let rows: String = stated
        .map(|fact| format!("<div><dt>{}</dt><dd>{}</dd></div>", escape(&fact.name), escape(&fact.value)))
        .collect();
    format!("<dl>{rows}</dl>\n")
}

/// Empty if the grid has no rows.
pub fn table(grid: &Grid) -> String {
    if grid.rows.is_empty() {
        return String::new();
    }
    let headings: String = grid.headings.iter().map(|heading| format!("<th>{}</th>", escape(heading))).collect();
    let mut html = format!("<table><caption>{}</caption><thead><tr>{headings}</tr></thead>\n", escape(&grid.caption));
    for row in &grid.rows {
        html += "<tr>";
        for cell in &row.cells {
            let class = cell.severity.map(|severity| format!(" class=\"{}\"", severity.name())).unwrap_or_default();
            html += &format!("<td{class}>{} <small>{}</small></td>", escape(&cell.text), escape(&cell.remark));
        }
        html += "</tr>\n";
    }
    let rest = (grid.count > grid.rows.len()).then(|| {
        format!("<p>These are the first {} of {} rows. The CSV export has them all.</p>\n", grid.rows.len(), grid.count)
    });
    html + "</table>\n" + &rest.unwrap_or_default()
}
