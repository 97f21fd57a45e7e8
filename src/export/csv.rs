//! Writes CSV whose text stays text in a spreadsheet.

use std::collections::VecDeque;

use crate::format::printable;

const IN_MEMORY: &str = "a row has a cell for each heading, and memory takes every byte";

pub struct Csv {
    writer: csv::Writer<Vec<u8>>,
    /// The cells of the last column that are still to be written. A table without warnings has no such column.
    warning_cells: Option<VecDeque<String>>,
}

impl Csv {
    /// The warnings stand in the first row of a last column, so that the other columns and rows keep their places.
    pub fn new<'a>(headings: impl IntoIterator<Item = &'a str>, warnings: &[String]) -> Self {
        let mut csv = Self::separated_by(b',', "warning", warnings);
        csv.row(headings.into_iter().map(str::to_owned).collect());
        csv
    }

    /// Its first row is to hold the headings.
    pub fn separated_by(delimiter: u8, warning_heading: &str, warnings: &[String]) -> Self {
        // Without a byte-order mark Excel takes UTF-8 for the local code page.
        let writer = csv::WriterBuilder::new().delimiter(delimiter).from_writer("\u{feff}".into());
        let cells = [warning_heading.to_owned(), text(&warnings.join(" "))];
        Self { writer, warning_cells: (!warnings.is_empty()).then(|| cells.into()) }
    }

    /// Cells come from [`text`] and [`number`].
    pub fn row(&mut self, mut cells: Vec<String>) {
        if let Some(warning_cells) = &mut self.warning_cells {
            cells.push(warning_cells.pop_front().unwrap_or_default());
        }
        self.writer.write_record(cells).expect(IN_MEMORY);
    }

    pub fn finish(self) -> Vec<u8> {
        self.writer.into_inner().expect(IN_MEMORY)
    }
}

/// An apostrophe keeps a spreadsheet from running what looks like a formula.
/// Where a semicolon is the separator, what follows one starts a cell too.
pub fn text(text: &str) -> String {
    let guard = |part: &str| {
        let looks_like_formula = part.trim_start_matches([' ', '"']).starts_with(['=', '+', '-', '@']);
        if looks_like_formula { format!("'{part}") } else { part.to_owned() }
    };
    printable(text).split(';').map(guard).collect::<Vec<_>>().join(";")
}

/// With every digit needed to read it back.
pub fn number(number: Option<f64>) -> String {
    number.filter(|number| number.is_finite()).map(|number| (number + 0.0).to_string()).unwrap_or_default()
}
