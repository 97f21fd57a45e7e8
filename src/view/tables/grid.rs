//! Text that is ready to show, as named values or as a table, on the page and in the report alike.

use serde::Serialize;

use crate::check::Severity;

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
    /// The alignment and the distances that it leads to.
    pub place: Option<(u64, f64, f64)>,
}

/// A table, or one page of it.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct Grid {
    pub caption: String,
    pub headings: Vec<String>,
    pub rows: Vec<GridRow>,
    /// Of the rows on all pages.
    pub count: usize,
}

impl Grid {
    /// For a terminal, in columns.
    pub fn lines(&self) -> Vec<String> {
        let text = |own: &Cell| format!("{} {}", own.text, own.remark).trim_end().to_owned();
        let rows = self.rows.iter().map(|own| own.cells.iter().map(text).collect());
        let rows: Vec<Vec<String>> = [self.headings.clone()].into_iter().chain(rows).collect();
        let width = |column: usize| rows.iter().map(|own| own[column].chars().count() + 2).max().unwrap_or(0);
        let widths: Vec<usize> = (0..self.headings.len()).map(width).collect();
        let line =
            |row: &Vec<String>| row.iter().zip(&widths).map(|(own, width)| format!("{own:width$}")).collect::<String>();
        rows.iter().map(|own| line(own).trim_end().to_owned()).collect()
    }
}
