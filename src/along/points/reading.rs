//! Settles how to read a list of points, by its headings and by where the points then lie.

use super::columns::{Columns, Role};
use super::sheet::Sheet;
use super::{Frame, Refusal};
use crate::sort::SortByNumber;

/// Metres. Points that lie further from the line hardly belong to it.
pub const NEAR: f64 = 500.0;
/// Of two readings within that, one wins if it is this near and the other ten times as far.
const CLOSE: f64 = 50.0;
const SAMPLES: usize = 15;

/// How far the middle one of some points lies from the line.
fn remoteness(sheet: &Sheet, columns: &Columns, frame: &Frame) -> f64 {
    let rows = sheet.rows.iter().step_by(sheet.rows.len().div_ceil(SAMPLES));
    let away = rows.filter_map(|row| {
        let [x, y] = [Role::East, Role::North].map(|own| sheet.number(row, columns.of(own)));
        let at = frame.alignment.locate(frame.in_project(x?, y?), frame.source)?;
        Some(at.offset.hypot(at.distance - at.distance.clamp(0.0, frame.alignment.length())))
    });
    let mut away: Vec<f64> = away.collect();
    away.sort_by_number(|own| *own);
    away.get(away.len().saturating_sub(1) / 2).copied().unwrap_or(f64::INFINITY)
}

/// Those that put the points near the line: one, unless the points cannot tell.
fn fitting(sheet: &Sheet, candidates: &[Columns], frame: &Frame) -> Vec<Columns> {
    let all = candidates.iter().map(|own| (remoteness(sheet, own, frame), own));
    let all: Vec<_> = all.filter(|own| own.0 < NEAR).collect();
    let least = all.iter().map(|own| own.0).fold(f64::MAX, f64::min);
    let rivals = |away: f64| least > CLOSE || away < (10.0 * least).max(CLOSE);
    all.into_iter().filter(|own| rivals(own.0)).map(|own| own.1.clone()).collect()
}

/// `frames` are those that may be used, and `others` those that are only named if the points would fit there.
/// `with_flag` says how to name the columns, such as " with --columns".
pub fn settle<'a>(
    sheet: &Sheet,
    with_flag: &str,
    stated: Option<Columns>,
    [frames, others]: [&[Frame<'a>]; 2],
    remarks: &mut Vec<String>,
) -> Result<(Columns, Frame<'a>), Refusal> {
    let candidates = match &stated {
        Some(own) if own.may_be_swapped => vec![own.clone(), own.swapped()],
        Some(own) => vec![own.clone()],
        None => Columns::possible(sheet),
    };
    let first = candidates.first().ok_or("It has no two numbers side by side, and no station such as 1+200.")?;
    let say = |own: &Columns| format!("The columns are read as {}.", own.text().replace(',', ", "));
    if !first.has_coordinates() {
        remarks.extend(stated.is_none().then(|| say(first)));
        return Ok((first.clone(), frames[0]));
    }
    for (rank, frame) in frames.iter().enumerate() {
        let fits = fitting(sheet, &candidates, frame);
        let is_as_stated = stated.as_ref().is_some_and(|own| remoteness(sheet, own, frame) < NEAR);
        let chosen = match &fits[..] {
            [] => continue,
            [only] if is_as_stated && only != first => {
                remarks.push(
                    "x is read as the easting, though the points would lie nearer the line if it were the northing."
                        .to_owned(),
                );
                first
            }
            _ if is_as_stated => first,
            [only] => only,
            _ => {
                let choices: Vec<String> = fits.iter().map(Columns::text).collect();
                return Err(Refusal {
                    message: format!(
                        "The columns may be {}: each puts the points near the line. Name the columns{with_flag}.",
                        choices.join(" or ")
                    ),
                    choices,
                });
            }
        };
        remarks.extend((!is_as_stated).then(|| format!("{} That puts the points near the line.", say(chosen))));
        remarks.extend(
            (rank > 0)
                .then(|| format!("They are read as {}, since only so do they lie near the line.", frame.describe())),
        );
        return Ok((chosen.clone(), *frame));
    }
    let swapped = [first.swapped()];
    let cure = match others.iter().find(|own| !fitting(sheet, &candidates, own).is_empty()) {
        Some(own) => format!(" As {} they would lie near it.", own.describe()),
        None if !fitting(sheet, &swapped, &frames[0]).is_empty() => {
            " With easting and northing swapped they would lie near it.".to_owned()
        }
        None => String::new(),
    };
    let far = format!(
        "As {}, the points lie more than {NEAR} m from {}.{cure}",
        frames[0].describe(),
        frames[0].alignment.label()
    );
    if stated.is_none() {
        return Err(Refusal {
            message: format!("{far} To locate them as they are, name the columns{with_flag}."),
            choices: candidates.iter().map(Columns::text).collect(),
        });
    }
    remarks.push(far);
    Ok((first.clone(), frames[0]))
}
