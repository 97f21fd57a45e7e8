//! The points of a line that are set out.

use crate::error::Error;
use crate::model::{Alignment, Chain, Form, REACH};
use crate::request::count_steps;
use crate::sort::SortByNumber;
use crate::view::{View, joint_code};

pub const EQUATION: &str = "equation";

pub struct Point {
    pub distance: f64,
    /// None at a round station that is nothing else.
    pub names: Vec<&'static str>,
}

/// The distance and the name of each joint.
fn joints<C>(chain: Option<&Chain<C>>, name: fn(Form, Form) -> &'static str) -> Vec<(f64, &'static str)> {
    let segments: Vec<_> = chain.iter().flat_map(|chain| chain.within(f64::MIN, f64::MAX)).collect();
    segments.windows(2).map(|pair| (pair[1].start, name(pair[0].form, pair[1].form))).collect()
}

/// The ends, joints and equations, the stations that are multiples of `step`, and `further` points.
pub fn along(
    view: &View,
    alignment: &Alignment,
    step: f64,
    further: Vec<(f64, &'static str)>,
) -> Result<Vec<Point>, Error> {
    let curves = alignment.curves(view.source());
    let length = curves.length();
    count_steps(length, step)?;

    let mut points = vec![(0.0, "start"), (length, "end")];
    points.extend(joints(curves.plan.as_deref(), joint_code));
    points.extend(joints(curves.profile.as_deref(), |before, after| match (before, after) {
        (Form::Gradient, Form::Gradient) => "PVI",
        (Form::Gradient, _) => "BVC",
        (_, Form::Gradient) => "EVC",
        _ => "PCVC",
    }));
    points.extend(joints(curves.cant.as_ref().map(|cant| &cant.chain), |_, _| "cant"));
    points.extend(further);
    for (stretch, from, to) in alignment.stationing.spans(0.0, length) {
        points.extend((from > 0.0).then_some((from, EQUATION)));
        let [a, b] = [from, to].map(|distance| stretch.station_at(distance) / step);
        let (first, count) = (a.min(b).ceil(), (a.max(b).floor() - a.min(b).ceil() + 1.0) as usize);
        points.extend((0..count).map(|i| (stretch.distance_at((first + i as f64) * step), "")));
    }
    points.retain(|(distance, _)| (0.0..=length).contains(distance));
    points.sort_by_number(|own| own.0);

    let merged = |same: &[(f64, &'static str)]| {
        let named = || same.iter().filter(|(_, name)| !name.is_empty());
        // At an equation only its own distance gives the station ahead.
        let exact = named().find(|(_, name)| *name == EQUATION).or(named().next()).unwrap_or(&same[0]);
        Point { distance: exact.0, names: named().map(|(_, name)| *name).collect() }
    };
    Ok(points.chunk_by(|a, b| b.0 - a.0 < REACH.min(step) / 2.0).map(merged).collect())
}
