//! Text that is ready to show, as named values or as a table, on the page and in the report alike.

use serde::Serialize;

use crate::check::Severity;

/// A named value.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct Fact {
    pub name: String,
    /// Empty if the file does not define it.
    pub value: String,
}

pub fn fact(name: &str, value: impl Into<Option<String>>) -> Fact {
    Fact { name: name.to_owned(), value: value.into().unwrap_or_default() }
}

#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct Cell {
    pub text: String,
    /// Such as the limit, in smaller letters.
    pub remark: String,
    pub severity: Option<Severity>,
}

impl From<String> for Cell {
    fn from(text: String) -> Self {
        Self { text, ..Self::default() }
    }
}

#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct GridRow {
    pub cells: Vec<Cell>,
    /// Where a click on the row leads: the id of an alignment, and two distances along it.
    pub place: Option<(u64, f64, f64)>,
}

/// A table, or one page of it.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct Grid {
    pub caption: String,
    pub headings: Vec<String>,
    pub rows: Vec<GridRow>,
    /// The number of rows on all pages.
    pub count: usize,
}

impl Grid {
    /// A whole table, whose rows lead nowhere.
    pub fn new(caption: &str, headings: &[&str], rows: impl Iterator<Item = Vec<Cell>>) -> Self {
        let rows: Vec<GridRow> = rows.map(|cells| GridRow { cells, place: None }).collect();
        let headings = headings.iter().map(|&heading| heading.to_owned()).collect();
        Self { caption: caption.to_owned(), headings, count: rows.len(), rows }
    }

    pub fn without_empty_columns(mut self) -> Self {
        for column in (0..self.headings.len()).rev() {
            if self.rows.iter().all(|row| row.cells[column].text.is_empty()) {
                self.headings.remove(column);
                for row in &mut self.rows {
                    row.cells.remove(column);
                }
            }
        }
        self
    }

    /// The table as lines of text with aligned columns, for a terminal.
    pub fn lines(&self) -> Vec<String> {
        let text = |cell: &Cell| format!("{} {}", cell.text, cell.remark).trim_end().to_owned();
        let mut rows = vec![self.headings.clone()];
        rows.extend(self.rows.iter().map(|row| row.cells.iter().map(text).collect()));
        let width = |column: usize| rows.iter().map(|row| row[column].chars().count() + 2).max().unwrap_or(0);
        let widths: Vec<usize> = (0..self.headings.len()).map(width).collect();
        let line = |row: &Vec<String>| {
            let padded: String = row.iter().zip(&widths).map(|(text, width)| format!("{text:width$}")).collect();
            padded.trim_end().to_owned()
        };
        rows.iter().map(line).collect()
    }
}
