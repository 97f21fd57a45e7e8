//! Writes CSV whose text stays text in a spreadsheet.

use crate::model::printable;

const IN_MEMORY: &str = "a row has a cell for each heading, and memory takes every byte";

pub struct Csv(csv::Writer<Vec<u8>>);

impl Csv {
    pub fn new<'a>(headings: impl IntoIterator<Item = &'a str>) -> Self {
        let mut csv = Self::separated_by(b',');
        csv.0.write_record(headings).expect(IN_MEMORY);
        csv
    }

    /// Its first row is to hold the headings.
    pub fn separated_by(delimiter: u8) -> Self {
        // Without a byte-order mark Excel takes UTF-8 for the local code page.
        Self(csv::WriterBuilder::new().delimiter(delimiter).from_writer("\u{feff}".into()))
    }

    /// Cells come from [`text`] and [`number`].
    pub fn row(&mut self, cells: Vec<String>) {
        self.0.write_record(cells).expect(IN_MEMORY);
    }

    pub fn finish(self) -> Vec<u8> {
        self.0.into_inner().expect(IN_MEMORY)
    }
}

/// An apostrophe keeps a spreadsheet from running what looks like a formula.
/// Where a semicolon is the separator, what follows one starts a cell too.
pub fn text(text: &str) -> String {
    let guard = |part: &str| match part.trim_start_matches([' ', '"']).starts_with(['=', '+', '-', '@']) {
        true => format!("'{part}"),
        false => part.to_owned(),
    };
    printable(text).split(';').map(guard).collect::<Vec<_>>().join(";")
}

/// With every digit needed to read it back.
pub fn number(number: Option<f64>) -> String {
    number.filter(|number| number.is_finite()).map(|number| (number + 0.0).to_string()).unwrap_or_default()
}
