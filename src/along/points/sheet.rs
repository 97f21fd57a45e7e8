//! Splits a list of points into cells and numbers, whatever its delimiter and its decimal mark.

use csv::{ReaderBuilder, StringRecord};

use super::mixture;

/// In the order of preference. A space stands for any run of white space.
pub const DELIMITERS: [u8; 5] = *b"\t;| ,";
/// How many rows are looked at to tell the list's form.
const TRIAL_ROWS: usize = 200;
const THOUSANDS_SEPARATORS: [char; 7] = ['.', ',', ' ', '\u{a0}', '\u{202f}', '\'', '’'];

pub struct Row {
    /// In the text, counted from 1.
    pub line: usize,
    pub cells: Vec<String>,
}

impl Row {
    /// How many cells hold a number or a station. Stations count as one, since two of them are a range in a title.
    fn figures(&self) -> usize {
        let numbers = self.cells.iter().filter(|cell| is_number(cell)).count();
        numbers + usize::from(self.cells.iter().any(|cell| is_station(cell)))
    }

    /// It is later than `line` if a quoted cell holds line breaks.
    pub fn last_line(&self) -> usize {
        self.line + self.cells.iter().map(|cell| cell.matches('\n').count()).sum::<usize>()
    }

    /// Empty if there is no such column.
    pub fn cell(&self, column: Option<usize>) -> &str {
        column.and_then(|column| self.cells.get(column)).map_or("", String::as_str)
    }
}

pub struct Sheet {
    /// What stands above the first point.
    pub titles: Vec<Row>,
    pub rows: Vec<Row>,
    /// The lines above the first point that have coordinates with another delimiter. They are not among the titles.
    pub unreadable_lines: Vec<usize>,
    pub decimal_mark: char,
}

impl Sheet {
    pub fn read(text: &str) -> Result<Self, String> {
        let is_zip = text.starts_with("PK\u{3}\u{4}");
        if is_zip || text.contains('\0') {
            return Err("The list is not a text file. If it is an Excel workbook, save it as CSV.".to_owned());
        }
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        mixture::refuse(&text)?;
        let mut titles = split(&text, delimiter(&text), usize::MAX);
        // A point has two figures, or one in a list of bare stations.
        let figures_of_point = titles.iter().take(TRIAL_ROWS).map(Row::figures).max().unwrap_or(0).clamp(1, 2);
        let first_point = titles
            .iter()
            .position(|row| row.figures() >= figures_of_point)
            .ok_or("The list contains no points. Write one point on each line, such as: P1, 452300.12, 4539420.55")?;
        let rows = titles.split_off(first_point);
        let lines: Vec<&str> = text.lines().take(rows[0].line).collect();
        let (unreadable, titles): (Vec<Row>, _) = titles
            .into_iter()
            .partition(|row| lines.get(row.line - 1).is_some_and(|line| mixture::has_coordinates(line)));
        let unreadable_lines = unreadable.iter().map(|row| row.line).collect();
        Ok(Self { decimal_mark: decimal_mark(&rows)?, titles, rows, unreadable_lines })
    }

    pub fn number(&self, row: &Row, column: Option<usize>) -> Option<f64> {
        number(row.cell(column), self.decimal_mark)
    }

    /// Whether most cells of a column that are not empty pass a test.
    pub fn mostly(&self, column: usize, test: impl Fn(&Row) -> bool) -> bool {
        let filled = || self.rows.iter().take(TRIAL_ROWS).filter(|row| !row.cell(Some(column)).is_empty());
        2 * filled().filter(|row| test(row)).count() > filled().count()
    }

    pub fn width(&self) -> usize {
        self.rows.iter().take(TRIAL_ROWS).map(|row| row.cells.len()).max().unwrap_or(0)
    }
}

/// Thousands may be set off by the other mark, a space or an apostrophe, but only in threes.
fn number(cell: &str, decimal_mark: char) -> Option<f64> {
    let cell = cell.replace('−', "-");
    let (whole, fraction) = cell.split_once(decimal_mark).unwrap_or((&cell, ""));
    let groups: Vec<&str> = whole.split(THOUSANDS_SEPARATORS).collect();
    let leading = groups[0].trim_start_matches(['-', '+']);
    let is_in_threes = (1..=3).contains(&leading.len())
        && !leading.starts_with('0')
        && groups[1..].iter().all(|group| group.len() == 3);
    if groups.len() > 1 && !is_in_threes || cell.ends_with(',') {
        return None;
    }
    let text = if cell.contains(decimal_mark) { format!("{}.{fraction}", groups.concat()) } else { groups.concat() };
    text.parse().ok().filter(|value: &f64| value.is_finite())
}

/// With either decimal mark.
pub fn either_number(cell: &str) -> Option<f64> {
    number(cell, '.').or_else(|| number(cell, ','))
}

fn is_number(cell: &str) -> bool {
    either_number(cell).is_some()
}

/// Such as 1+200.5.
pub fn is_station(cell: &str) -> bool {
    let lower = cell.to_ascii_lowercase();
    let parts = lower.trim_start_matches("km").trim().split_once('+');
    parts.is_some_and(|(before, after)| is_number(before) && is_number(after))
}

/// The one that gives most rows two figures.
fn delimiter(text: &str) -> u8 {
    let figures =
        |delimiter: &u8| -> usize { split(text, *delimiter, TRIAL_ROWS).iter().map(|row| row.figures().min(2)).sum() };
    // Of equals, `max_by_key` gives the last.
    DELIMITERS.into_iter().rev().max_by_key(figures).unwrap_or(b',')
}

/// Leaves out empty rows.
fn split(text: &str, delimiter: u8, most_rows: usize) -> Vec<Row> {
    let bytes = text.as_bytes();
    let mut reader = ReaderBuilder::new().has_headers(false).flexible(true).delimiter(delimiter).from_reader(bytes);
    let mut line = 1;
    let mut counted_to = 0;
    let row = |record: StringRecord| {
        // Lines are counted here, because the reader's count is wrong after blank lines.
        let position = record.position().map_or(0, |position| position.byte() as usize);
        let start = position + bytes[position..].iter().take_while(|byte| **byte == b'\n').count();
        line += memchr::memchr_iter(b'\n', &bytes[counted_to..start]).count();
        counted_to = start;
        let cells = record.iter().map(str::trim).filter(|cell| delimiter != b' ' || !cell.is_empty());
        Row { line, cells: cells.map(str::to_owned).collect() }
    };
    let is_filled = |row: &Row| row.cells.iter().any(|cell| !cell.is_empty());
    reader.records().flatten().map(row).filter(is_filled).take(most_rows).collect()
}

fn decimal_mark(rows: &[Row]) -> Result<char, String> {
    // A cell that is a number with only one of the marks decides for that mark.
    let line_deciding_for = |mark: char, other: char| {
        let decides = |cell: &String| number(cell, mark).is_some() && number(cell, other).is_none();
        // Before two more figures, the first cell may be a name such as 12.1.
        let names = |row: &Row| usize::from(row.figures() > 2);
        rows.iter().find(|row| row.cells.iter().skip(names(row)).any(decides)).map(|row| row.line)
    };
    let occurs = |mark: char| {
        rows.iter().flat_map(|row| &row.cells).any(|cell| cell.contains(mark) && number(cell, mark).is_some())
    };
    match (line_deciding_for('.', ','), line_deciding_for(',', '.')) {
        (Some(point), Some(comma)) => Err(format!(
            "Line {point} has a decimal point and line {comma} has a decimal comma. Use the same decimal mark in all lines."
        )),
        (None, None) if occurs(',') && occurs('.') => {
            let message = "The list has numbers like both 1,234 and 1.234, so the decimal mark is not clear. Save the \
                           list without thousands separators.";
            Err(message.to_owned())
        }
        (None, Some(_)) => Ok(','),
        (None, None) if occurs(',') => Ok(','),
        _ => Ok('.'),
    }
}
