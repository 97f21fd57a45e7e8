//! Decides which columns of a list hold the coordinates, and which *frame* (coordinate system and unit) they are in.
//! Each possibility is tried, and the one that puts the points near the alignment is chosen.

use super::columns::{Columns, Role};
use super::frame::{Frame, NEAR};
use super::sheet::Sheet;

/// Metres. Of two column orders that both put the points near the alignment, one wins if it puts them this close and the other
/// puts them ten times as far.
const CLOSE: f64 = 50.0;
/// How many rows are tried.
const SAMPLES: usize = 15;

/// Why a list cannot be read as it is, and the columns that it may have.
#[derive(Debug)]
pub struct Refusal {
    reason: String,
    /// The words that ask the user to name the columns, if that would help.
    request: Option<&'static str>,
    pub choices: Vec<String>,
}

impl Refusal {
    pub fn asking_for_columns(reason: String, choices: Vec<String>) -> Self {
        Self { reason, request: Some("Specify the columns"), choices }
    }

    /// `columns_flag` is the flag that names the columns on the command line.
    pub fn message(&self, columns_flag: Option<&str>) -> String {
        match (self.request, columns_flag) {
            (Some(request), Some(flag)) => format!("{} {request} with {flag}.", self.reason),
            (Some(request), None) => format!("{} {request}.", self.reason),
            (None, _) => self.reason.clone(),
        }
    }
}

impl<Text: Into<String>> From<Text> for Refusal {
    fn from(reason: Text) -> Self {
        Self { reason: reason.into(), request: None, choices: Vec::new() }
    }
}

/// The median distance of the points from the alignment.
fn median_distance(sheet: &Sheet, columns: &Columns, frame: &Frame) -> f64 {
    let rows = sheet.rows.iter().step_by(sheet.rows.len().div_ceil(SAMPLES));
    let distances = rows.filter_map(|row| {
        let [east, north] = [Role::East, Role::North].map(|role| sheet.number(row, columns.of(role)));
        let location = frame.alignment.locate(frame.in_project(east?, north?), frame.source)?;
        let overhang = location.distance - location.distance.clamp(0.0, frame.alignment.length());
        Some(location.offset.hypot(overhang))
    });
    let mut distances: Vec<f64> = distances.collect();
    distances.sort_by(f64::total_cmp);
    distances.get(distances.len().saturating_sub(1) / 2).copied().unwrap_or(f64::INFINITY)
}

/// The candidates that put the points near the alignment. There are several only if the points cannot tell between them.
fn fitting(sheet: &Sheet, candidates: &[Columns], frame: &Frame) -> Vec<Columns> {
    let distances: Vec<f64> = candidates.iter().map(|columns| median_distance(sheet, columns, frame)).collect();
    let least = distances.iter().copied().fold(f64::MAX, f64::min);
    let limit = if least > CLOSE { NEAR } else { (10.0 * least).max(CLOSE) };
    let near = candidates.iter().zip(distances).filter(|(_, distance)| *distance < limit);
    near.map(|(columns, _)| columns.clone()).collect()
}

fn how_it_is_read(columns: &Columns, frame: &Frame) -> String {
    format!("The columns are read as {}.", columns.in_words(frame.words()))
}

/// `stated` are the columns that the user or the headings name. The first of the `allowed` frames is the one that was
/// asked for. The `others` are never used, but are suggested if the points would fit there.
pub fn settle<'a>(
    sheet: &Sheet,
    stated: Option<&Columns>,
    allowed: &[Frame<'a>],
    others: &[Frame<'a>],
    remarks: &mut Vec<String>,
) -> Result<(Columns, Frame<'a>), Refusal> {
    let candidates = match stated {
        Some(columns) if columns.may_be_swapped => vec![columns.clone(), columns.swapped()],
        Some(columns) => vec![columns.clone()],
        None => Columns::possible(sheet),
    };
    let first = candidates
        .first()
        .ok_or("The list has neither two neighbouring columns of coordinates nor a station such as 1+200.")?;
    let asked = allowed[0];
    if !first.has_coordinates() {
        if stated.is_none() {
            remarks.push(how_it_is_read(first, &asked));
        }
        return Ok((first.clone(), asked));
    }
    for (rank, frame) in allowed.iter().enumerate() {
        let Some(columns) = choose(sheet, stated, &candidates, frame, remarks)? else { continue };
        if rank > 0 {
            remarks.push(format!(
                "The points are read as {}, because only then are they near the alignment.",
                frame.describe()
            ));
        }
        return Ok((columns, *frame));
    }
    let warning = too_far(sheet, &candidates, &asked, others);
    if stated.is_none() {
        return Err(Refusal {
            reason: warning,
            request: Some("To locate them as they are, specify the columns"),
            choices: candidates.iter().map(Columns::text).collect(),
        });
    }
    remarks.push(warning);
    Ok((first.clone(), asked))
}

/// None if no candidate puts the points near the alignment in this frame.
fn choose(
    sheet: &Sheet,
    stated: Option<&Columns>,
    candidates: &[Columns],
    frame: &Frame,
    remarks: &mut Vec<String>,
) -> Result<Option<Columns>, Refusal> {
    let fits = fitting(sheet, candidates, frame);
    if let Some(stated) = stated.filter(|columns| median_distance(sheet, columns, frame) < NEAR) {
        if matches!(&fits[..], [only] if only != stated) {
            let remark = "Column x is read as the easting, but the points would be nearer to the alignment if it were the \
                 northing.";
            remarks.push(remark.to_owned());
        }
        return Ok(Some(stated.clone()));
    }
    match &fits[..] {
        [] => Ok(None),
        [only] => {
            remarks
                .push(format!("{} With this order, the points are near the alignment.", how_it_is_read(only, frame)));
            Ok(Some(only.clone()))
        }
        several => {
            let choices: Vec<String> = several.iter().map(Columns::text).collect();
            let either = choices.join(" or ");
            let reason = format!("The columns may be {either}, because each order puts the points near the alignment.");
            Err(Refusal::asking_for_columns(reason, choices))
        }
    }
}

/// Says that the points are far from the alignment, and what would bring them near it.
fn too_far(sheet: &Sheet, candidates: &[Columns], asked: &Frame, others: &[Frame]) -> String {
    let hint = match others.iter().find(|frame| !fitting(sheet, candidates, frame).is_empty()) {
        Some(frame) => format!(" They would be near it if they were read as {}.", frame.describe()),
        None if median_distance(sheet, &candidates[0].swapped(), asked) < NEAR => {
            " They would be near it if easting and northing were swapped.".to_owned()
        }
        None => String::new(),
    };
    format!(
        "The points are more than {} from {} when they are read as {}.{hint}",
        asked.write_near(),
        asked.alignment.label(),
        asked.describe()
    )
}
