//! The columns of a list of points that are carried along without being measured: the code, and any *further* ones.

use super::columns::{Columns, Role};
use super::headings;
use super::sheet::{Row, Sheet};
use crate::format::printable;

/// One stray line of very many cells must not widen every saved row.
const MOST_COLUMNS: usize = 100;

pub struct Further {
    code: Option<usize>,
    /// Counted from 0, and without the code.
    columns: Vec<usize>,
    /// One for each of `columns`.
    pub headings: Vec<String>,
}

impl Further {
    pub fn find(sheet: &Sheet, columns: &Columns, remarks: &mut Vec<String>) -> Self {
        let used: Vec<usize> = columns.places.values().flatten().copied().collect();
        let last_used = used.iter().copied().max().unwrap_or(0);
        let width = sheet.rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
        if width > MOST_COLUMNS {
            remarks.push(format!("Only the first {MOST_COLUMNS} columns of the list are kept."));
        }
        // A row of headings has one above each column that is used, which a mere title has not.
        let heading_row =
            sheet.titles.iter().rfind(|row| used.iter().all(|&column| !row.cell(Some(column)).is_empty()));
        let heading = |column: usize| heading_row.map_or("", |row| row.cell(Some(column)));
        let is_filled = |column: &usize| sheet.rows.iter().any(|row| !row.cell(Some(*column)).is_empty());
        let mut further: Vec<usize> =
            (0..width.min(MOST_COLUMNS)).filter(|column| !used.contains(column)).filter(is_filled).collect();

        // Without a heading the code follows the coordinates, as in "name, northing, easting, height, code".
        let is_code = |&column: &usize| match heading(column) {
            "" => column > last_used,
            text => headings::role(text) == Some(Role::Code),
        };
        let code = columns.of(Role::Code).or_else(|| further.iter().copied().find(is_code));
        further.retain(|column| Some(*column) != code);
        let name = |&column: &usize| match heading(column) {
            "" => format!("column_{}", column + 1),
            text => printable(text),
        };
        Self { code, headings: further.iter().map(name).collect(), columns: further }
    }

    pub fn code(&self, row: &Row) -> String {
        printable(row.cell(self.code))
    }

    pub fn cells(&self, row: &Row) -> Vec<String> {
        self.columns.iter().map(|&column| printable(row.cell(Some(column)))).collect()
    }
}
