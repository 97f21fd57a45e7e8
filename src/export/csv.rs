//! Writes CSV whose text stays text in a spreadsheet. The csv crate would bring a float parser into the download.

use crate::model::printable;

pub struct Csv(String);

impl Csv {
    /// `headings` stand between commas.
    pub fn new(headings: &str) -> Self {
        // Without a byte-order mark Excel takes UTF-8 for the local code page.
        Self(format!("\u{feff}{headings}\n"))
    }

    /// Cells come from [`text`] and [`number`].
    pub fn row(&mut self, cells: Vec<String>) {
        self.0 += &cells.join(",");
        self.0.push('\n');
    }

    pub fn finish(self) -> Vec<u8> {
        self.0.into_bytes()
    }
}

/// An apostrophe keeps a spreadsheet from running what looks like a formula.
/// Where a semicolon is the separator, what follows one starts a cell too.
pub fn text(text: &str) -> String {
    let guard = |part: &str| match part.trim_start_matches([' ', '"']).starts_with(['=', '+', '-', '@']) {
        true => format!("'{part}"),
        false => part.to_owned(),
    };
    let text = printable(text).split(';').map(guard).collect::<Vec<_>>().join(";");
    if text.contains([',', '"', ';']) { format!("\"{}\"", text.replace('"', "\"\"")) } else { text }
}

/// With every digit needed to read it back.
pub fn number(number: Option<f64>) -> String {
    number.filter(|number| number.is_finite()).map(|number| (number + 0.0).to_string()).unwrap_or_default()
}
