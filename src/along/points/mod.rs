//! Finds the station and offset of surveyed points, and the points at given stations and offsets.

mod columns;
mod frame;
mod further;
mod headings;
mod mixture;
mod note;
mod passes;
mod reading;
mod sheet;

use columns::{Columns, Role, Unit};
use frame::Frame;
pub use frame::Located;
use further::Further;
use note::Note;
use reading::Refusal;
use sheet::{Row, Sheet, is_station};

use crate::format::{Vocabulary, listed, plural};
use crate::model::{Id, Network};
use crate::request::SampleOptions;

/// How many of the skipped lines a remark names.
const MOST_NAMED: usize = 8;

/// How to read a list of points.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct LocateOptions {
    /// The description to measure from, and whether the points are on the map.
    pub sample: SampleOptions,
    /// Such as `name,northing,easting,height` or `station,offset`. By default the headings or the points tell.
    pub columns: Option<String>,
    /// The flag that sets `columns`. A refusal that asks for the columns names it. Only for the command line.
    #[doc(hidden)]
    pub columns_flag: Option<&'static str>,
    /// The list and the answer are in feet, and not in metres.
    pub feet: bool,
    /// Map or project coordinates, whichever puts the points near the alignment.
    pub(crate) may_change_frame: bool,
}

/// A list of points, located along one alignment.
#[derive(Debug, Default)]
pub struct Survey {
    pub alignment: Id,
    pub points: Vec<Located>,
    /// What was assumed or skipped.
    pub remarks: Vec<String>,
    pub is_on_map: bool,
    /// The headings of the list's columns that are neither measured nor the code.
    pub further_headings: Vec<String>,
}

/// Reads `text` as a list of points, and locates each along the alignment `id`.
pub fn survey(network: &Network, id: Id, text: &str, options: &LocateOptions) -> Result<Survey, Refusal> {
    let (alignment, map) = network.target(id, options.sample).map_err(|error| error.to_string())?;
    let source = options.sample.source;
    if alignment.curves(source).plan.as_ref().is_none_or(|plan| plan.pieces().next().is_none()) {
        return Err(alignment.lacks_plan_to_measure().into());
    }
    let words = network.format().words();
    let sheet = Sheet::read(text)?;
    let stated = match &options.columns {
        Some(names) => Some(Columns::parse(names)?),
        None => headings::columns(&sheet, words)?,
    };
    let asked_unit = if options.feet { Unit::Feet } else { Unit::Metres };
    let unit = stated.as_ref().and_then(|columns| columns.unit).unwrap_or(asked_unit);
    let mut remarks = Vec::new();
    if unit != asked_unit {
        remarks.push(format!("The values are read in {}, as the headings state.", unit.name()));
    }
    if sheet.decimal_mark == ',' {
        remarks.push("The comma is read as the decimal mark.".to_owned());
    }

    let asked = Frame { network, alignment, source, map, unit };
    let other_system = Frame { map: network.map.as_ref().filter(|_| map.is_none()), ..asked };
    let frames =
        [asked, other_system, Frame { unit: unit.other(), ..asked }, Frame { unit: unit.other(), ..other_system }];
    let (allowed, others) = frames.split_at(if options.may_change_frame { 2 } else { 1 });
    let (columns, frame) = reading::settle(&sheet, stated.as_ref(), allowed, others, &mut remarks)?;

    // A title row with a figure in it may be a point that has lost its other coordinate, or a station without an offset.
    let has_figure = |row: &&Row| {
        [Role::East, Role::North].iter().any(|&role| sheet.number(row, columns.of(role)).is_some())
            || is_station(row.cell(columns.of(Role::Station)))
    };
    let (with_figures, titles): (Vec<&Row>, _) = sheet.titles.iter().partition(has_figure);
    remarks.extend(remark_on_titles(&titles, headings::line(&sheet, words)));
    remarks.extend(remark_on_joined(&sheet));
    let further = Further::find(&sheet, &columns, &mut remarks);
    let mut points = Vec::new();
    let mut skipped_lines = sheet.unreadable_lines.clone();
    for row in with_figures.into_iter().chain(&sheet.rows) {
        let with_cells = |point: Located| Located { code: further.code(row), further: further.cells(row), ..point };
        match frame.points(&sheet, row, &columns) {
            Some(located) => points.extend(located.into_iter().map(with_cells)),
            None => skipped_lines.push(row.line),
        }
    }
    skipped_lines.sort_unstable();
    remarks.extend(remark_on_skipped(&skipped_lines, &columns, words));
    remarks.extend(remark_on_far(&points, &frame));
    remarks.extend(remark_on_passes(&points, words));
    if points.is_empty() {
        return Err(remarks.pop().unwrap_or_default().into());
    }
    Ok(Survey { alignment: id, points, remarks, is_on_map: frame.map.is_some(), further_headings: further.headings })
}

/// Such as "lines 2 and 4". None if there are no lines.
fn name_lines(lines: &[usize]) -> Option<String> {
    let mut named: Vec<String> = lines.iter().take(MOST_NAMED).map(usize::to_string).collect();
    if lines.len() > MOST_NAMED {
        named.push("more".to_owned());
    }
    let label = if lines.len() == 1 { "line" } else { "lines" };
    (!lines.is_empty()).then(|| format!("{label} {}", listed(&named)))
}

/// The line of headings is read, so it does not count as skipped.
fn remark_on_titles(titles: &[&Row], heading_line: Option<usize>) -> Option<String> {
    let lines: Vec<usize> = titles.iter().map(|row| row.line).filter(|&line| Some(line) != heading_line).collect();
    Some(format!("Skipped the text above the first point: {}.", name_lines(&lines)?))
}

/// A quotation mark that is not closed takes the following points into its cell.
fn remark_on_joined(sheet: &Sheet) -> Option<String> {
    let rows = sheet.titles.iter().chain(&sheet.rows);
    let lines: Vec<usize> = rows.flat_map(|row| row.line + 1..=row.last_line()).collect();
    Some(format!("A text in quotation marks continues into {}, so no point is read there.", name_lines(&lines)?))
}

fn remark_on_skipped(lines: &[usize], columns: &Columns, words: Vocabulary) -> Option<String> {
    let named = name_lines(lines)?;
    Some(format!(
        "Skipped {} that could not be read as {}: {named}.",
        plural(lines.len(), "line"),
        columns.in_words(words)
    ))
}

/// Where most points are far, the remark on how the list is read has said so already.
fn remark_on_far(points: &[Located], frame: &Frame) -> Option<String> {
    let far = points.iter().filter(|point| point.kind_of_note == Some(Note::Far)).count();
    if far == 0 || 2 * far > points.len() {
        return None;
    }
    let subject = if far == 1 { "1 point is".to_owned() } else { format!("{far} points are") };
    Some(format!("{subject} more than {} from the alignment.", frame.write_near()))
}

fn remark_on_passes(points: &[Located], words: Vocabulary) -> Option<String> {
    let ambiguous = points.iter().filter(|point| point.kind_of_note.is_some_and(Note::is_ambiguous)).count();
    (ambiguous > 0).then(|| {
        format!(
            "The alignment passes {} more than once, and the {} does not decide which station is meant. The station \
             that is nearest in plan is given.",
            plural(ambiguous, "point"),
            words.height
        )
    })
}
