//! Chooses the points of a line that are set out: its ends, joints, station equations and round stations.

use crate::error::Error;
use crate::model::{Alignment, Chain, Form, REACH, Span};
use crate::request::count_steps;
use crate::view::{View, joint_code};

pub const EQUATION: &str = "equation";

/// Metres. A point this close to an end of a range lies on that end. It covers a station that is rounded to 0.01 ft.
const END_TOLERANCE: f64 = 2e-3;

pub struct Point {
    pub distance: f64,
    /// Empty at a round station that is no other kind of point.
    pub names: Vec<&'static str>,
}

/// One reason to set out a point. Marks at the same distance become one point.
pub struct Mark {
    pub distance: f64,
    /// Empty for a round station.
    pub name: &'static str,
}

/// `name` names a joint from the forms before and after it.
fn joints<C>(chain: Option<&Chain<C>>, name: fn(Form, Form) -> &'static str) -> Vec<Mark> {
    let segments: Vec<_> = chain.iter().flat_map(|chain| chain.within(f64::MIN, f64::MAX)).collect();
    segments.windows(2).map(|pair| Mark { distance: pair[1].start, name: name(pair[0].form, pair[1].form) }).collect()
}

fn profile_code(before: Form, after: Form) -> &'static str {
    match (before, after) {
        (Form::Gradient, Form::Gradient) => "PVI",
        (Form::Gradient, _) => "BVC",
        (_, Form::Gradient) => "EVC",
        _ => "PCVC",
    }
}

/// The part of an alignment between two distances, which default to its ends.
pub fn range(view: &View, alignment: &Alignment, from: Option<f64>, to: Option<f64>) -> Result<Span, Error> {
    if let Some(end) = from.into_iter().chain(to).find(|end| !end.is_finite()) {
        return Err(Error::new(format!("The ends of a range must be finite numbers, not {end}.")));
    }
    if from.zip(to).is_some_and(|(from, to)| from > to) {
        return Err(Error::new("The range ends before it starts. Exchange its two ends."));
    }
    let length = alignment.curves(view.source()).length();
    if from.is_some_and(|from| from > length + END_TOLERANCE) || to.is_some_and(|to| to < -END_TOLERANCE) {
        let stations = view.stations(alignment, Span::new(0.0, length));
        let name = alignment.label();
        return Err(Error::new(format!("The range is outside alignment \"{name}\", which runs from {stations}.")));
    }
    let on_line = |distance: f64| distance.min(length).max(0.0);
    Ok(Span::new(from.map_or(0.0, on_line), to.map_or(length, on_line)))
}

/// The ends of `range`, and within it the joints, equations, stations that are multiples of `step`, and `further` points.
pub fn along(
    view: &View,
    alignment: &Alignment,
    range: Span,
    step: f64,
    further: Vec<Mark>,
) -> Result<Vec<Point>, Error> {
    let curves = alignment.curves(view.source());
    let length = curves.length();
    count_steps(range.length(), step)?;

    let mut marks = vec![Mark { distance: 0.0, name: "start" }, Mark { distance: length, name: "end" }];
    marks.extend(joints(curves.plan.as_deref(), joint_code));
    marks.extend(joints(curves.profile.as_deref(), profile_code));
    marks.extend(joints(curves.cant.as_ref().map(|cant| &cant.chain), |_, _| "cant"));
    marks.extend(further);
    for (stretch, from, to) in alignment.stationing.spans(0.0, length) {
        marks.extend((from > 0.0).then_some(Mark { distance: from, name: EQUATION }));
        if !range.touches(Span::new(from, to)) {
            continue;
        }
        // Stations may fall along a stretch, so either end may be the lower.
        let [start, end] = [from.max(range.from), to.min(range.to)].map(|distance| stretch.station_at(distance) / step);
        let first = start.min(end).ceil();
        let count = (start.max(end).floor() - first + 1.0) as usize;
        marks.extend(
            (0..count).map(|index| Mark { distance: stretch.distance_at((first + index as f64) * step), name: "" }),
        );
    }
    let kept = (range.from - END_TOLERANCE).max(0.0)..=(range.to + END_TOLERANCE).min(length);
    marks.retain(|mark| kept.contains(&mark.distance));
    for distance in [range.from, range.to] {
        if !marks.iter().any(|mark| (mark.distance - distance).abs() <= END_TOLERANCE) {
            marks.push(Mark { distance, name: "" });
        }
    }
    marks.sort_by(|a, b| a.distance.total_cmp(&b.distance));
    Ok(marks.chunk_by(|a, b| b.distance - a.distance < REACH.min(step) / 2.0).map(merged).collect())
}

fn merged(marks: &[Mark]) -> Point {
    let named = || marks.iter().filter(|mark| !mark.name.is_empty());
    // An equation's distance comes first, since any distance just before it would give the station back.
    let exact = named().find(|mark| mark.name == EQUATION).or(named().next()).unwrap_or(&marks[0]);
    Point { distance: exact.distance, names: named().map(|mark| mark.name).collect() }
}
