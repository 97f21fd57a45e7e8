//! Splits a list of points into cells and numbers, however it was saved.

use csv::ReaderBuilder;

/// In the order of preference. A space stands for any run of white space.
const DELIMITERS: [u8; 5] = *b"\t;| ,";
/// The lines by which the delimiter is chosen.
const TRIAL: usize = 200;

pub struct Row {
    pub line: usize,
    pub cells: Vec<String>,
}

pub struct Sheet {
    /// What stands above the first point.
    pub titles: Vec<Row>,
    pub rows: Vec<Row>,
    pub decimal_mark: char,
}

/// Thousands may be set off by the other mark, a space or an apostrophe, but only in threes.
fn number(cell: &str, mark: char) -> Option<f64> {
    let cell = cell.replace('−', "-");
    let (whole, part) = cell.split_once(mark).unwrap_or((&cell, ""));
    let groups: Vec<&str> = whole.split(['.', ',', ' ', '\u{a0}', '\u{202f}', '\'', '’']).collect();
    let leading = groups[0].trim_start_matches(['-', '+']);
    let is_grouped =
        (1..=3).contains(&leading.len()) && !leading.starts_with('0') && groups[1..].iter().all(|own| own.len() == 3);
    let text = if cell.contains(mark) { format!("{}.{part}", groups.concat()) } else { groups.concat() };
    text.parse().ok().filter(|own: &f64| own.is_finite() && (groups.len() == 1 || is_grouped) && !cell.ends_with(','))
}

/// Such as 1+200.5.
pub fn is_station(cell: &str) -> bool {
    let is_number = |part: &str| number(part, '.').or(number(part, ',')).is_some();
    cell.to_ascii_lowercase()
        .trim_start_matches("km")
        .trim()
        .split_once('+')
        .is_some_and(|(a, b)| is_number(a) && is_number(b))
}

impl Row {
    fn figures(&self) -> usize {
        self.cells.iter().filter(|own| is_station(own) || number(own, '.').or(number(own, ',')).is_some()).count()
    }

    pub fn cell(&self, column: Option<usize>) -> &str {
        column.and_then(|own| self.cells.get(own)).map_or("", String::as_str)
    }
}

fn split(text: &str, delimiter: u8, most: usize) -> Vec<Row> {
    let mut reader =
        ReaderBuilder::new().has_headers(false).flexible(true).delimiter(delimiter).from_reader(text.as_bytes());
    let (mut line, mut counted) = (1, 0);
    let row = |record: csv::StringRecord| {
        // The reader's own count is wrong after blank lines.
        let position = record.position().map_or(0, |own| own.byte() as usize);
        let start = position + text.as_bytes()[position..].iter().take_while(|own| **own == b'\n').count();
        line += memchr::memchr_iter(b'\n', &text.as_bytes()[counted..start]).count();
        counted = start;
        let cells = record.iter().map(|own| own.trim().to_owned()).filter(|own| delimiter != b' ' || !own.is_empty());
        Row { line, cells: cells.collect() }
    };
    reader.records().flatten().map(row).filter(|own| own.cells.iter().any(|own| !own.is_empty())).take(most).collect()
}

impl Sheet {
    pub fn read(text: &str) -> Result<Self, String> {
        if text.starts_with("PK\u{3}\u{4}") || text.contains('\0') {
            return Err("This is not text. Save a workbook as CSV.".to_owned());
        }
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        let merit =
            |delimiter: &u8| split(&text, *delimiter, TRIAL).iter().map(|own| own.figures().min(2)).sum::<usize>();
        let delimiter = DELIMITERS.into_iter().rev().max_by_key(merit).unwrap_or(b',');
        let mut titles = split(&text, delimiter, usize::MAX);
        let least = titles.iter().take(TRIAL).map(Row::figures).max().unwrap_or(0).clamp(1, 2);
        let first = titles
            .iter()
            .position(|own| own.figures() >= least)
            .ok_or("It holds no point. A point is a line such as: P1, 452300.12, 4539420.55")?;
        let rows = titles.split_off(first);
        // A cell that is a number with one mark only decides for that mark.
        let witness = |mark: char, other: char| {
            let decides = |own: &String| number(own, mark).is_some() && number(own, other).is_none();
            rows.iter()
                .find(|own| own.cells.iter().skip(usize::from(own.figures() > 2)).any(decides))
                .map(|own| own.line)
        };
        let has = |mark: char| {
            rows.iter().flat_map(|own| &own.cells).any(|own| own.contains(mark) && number(own, mark).is_some())
        };
        let decimal_mark = match (witness('.', ','), witness(',', '.')) {
            (Some(point), Some(comma)) => return Err(format!("Line {point} has a decimal point and line {comma} a decimal comma. Use one of them throughout.")),
            (None, Some(_)) => ',',
            (None, None) if has(',') && has('.') => return Err("Numbers such as 1,234 and 1.234 both occur, so the decimal mark is not clear. Save it without thousands separators.".to_owned()),
            (None, None) if has(',') => ',',
            _ => '.',
        };
        Ok(Self { titles, rows, decimal_mark })
    }

    pub fn number(&self, row: &Row, column: Option<usize>) -> Option<f64> {
        number(row.cell(column), self.decimal_mark)
    }

    /// Whether most cells of a column that are not empty pass a test.
    pub fn mostly(&self, column: usize, test: impl Fn(&Row) -> bool) -> bool {
        let filled = || self.rows.iter().take(TRIAL).filter(|own| !own.cell(Some(column)).is_empty());
        2 * filled().filter(|own| test(own)).count() > filled().count()
    }

    pub fn width(&self) -> usize {
        self.rows.iter().take(TRIAL).map(|own| own.cells.len()).max().unwrap_or(0)
    }
}
