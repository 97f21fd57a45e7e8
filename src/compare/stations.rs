//! Compares how two lines count their stations.

use std::sync::Arc;

use super::dimension::Dimension;
use super::explanation::{Cause, Explanation, Side};
use super::line::Line;
use super::measure::Measurement;
use super::overlay::Overlay;
use crate::model::{Stationing, Stretch};

/// Metres. Two files round the place of one equation differently, and put it up to this far apart.
const SAME_PLACE: f64 = 0.1;

#[derive(Clone, Copy)]
struct Equation {
    distance: f64,
    /// The ahead station less the back station.
    jump: f64,
}

pub struct ChangedEquations {
    pub explanations: Vec<Explanation>,
    /// The second line with the first's equations.
    pub corrected: Line,
}

/// For a second line that runs the other way, gives a copy whose stations count backwards and agree with the first's
/// where the lines begin to overlap. None if its stations already run like the first's.
pub fn mirrored(overlay: &Overlay, measured: &Measurement) -> Option<Line> {
    let [first, second] = &overlay.lines;
    let counts_up = |line: &Line| line.alignment.stationing.stretches[0].sense > 0.0;
    if counts_up(first) != counts_up(second) {
        return None;
    }
    let sample = measured.samples.iter().find(|sample| sample.deviation.difference(Dimension::Station).is_some())?;
    let mut mirrored = Line { stations: second.stations.times(-1.0), ..second.clone() };
    mirrored.stations.offset += first.station(sample.distance) - mirrored.station(sample.deviation.distance_on_second);
    Some(mirrored)
}

fn equations(line: &Line) -> Vec<Equation> {
    let equation = |stretches: &[Stretch]| Equation {
        distance: stretches[1].distance / line.distance_factor,
        jump: line.stations.factor * (stretches[1].station - stretches[0].station_at(stretches[1].distance)),
    };
    let all = line.alignment.stationing.stretches.windows(2).map(equation);
    all.filter(|equation| equation.distance > 0.0 && equation.distance < line.length()).collect()
}

/// None if the equations agree, or if the stations do not count upwards along both lines.
pub fn changed_equations(overlay: &Overlay, tolerance: f64) -> Option<ChangedEquations> {
    let [first, second] = &overlay.lines;
    let counts_up = |line: &Line| line.alignment.stationing.stretches.iter().all(|stretch| stretch.sense > 0.0);
    if overlay.sense < 0.0 || !counts_up(first) || !counts_up(second) {
        return None;
    }
    let mut unmatched = equations(second);
    let mut explanations = Vec::new();
    // The equations that the corrected line gets, at its distances.
    let mut placed = Vec::new();
    // Those of the first line that the second lacks at that place, each with the distance there.
    let mut elsewhere = Vec::new();
    for equation in equations(first) {
        let Some(there) = overlay.across(equation.distance).filter(|there| (0.0..second.length()).contains(there))
        else {
            continue;
        };
        placed.push(Equation { distance: there, ..equation });
        match unmatched.iter().position(|other| (other.distance - there).abs() <= SAME_PLACE) {
            Some(index) => {
                let jumps = [equation.jump, unmatched.remove(index).jump];
                if (jumps[0] - jumps[1]).abs() > tolerance {
                    explanations.push(Cause::EquationJump(jumps).between(equation.distance, equation.distance));
                }
            }
            None => elsewhere.push((equation, there)),
        }
    }
    for (Equation { distance, jump }, there) in elsewhere {
        let cause = match unmatched.iter().position(|other| (other.jump - jump).abs() <= tolerance) {
            Some(index) => Cause::EquationMoved(unmatched.remove(index).distance - there),
            None => Cause::OnlyEquation { side: Side::First, jump },
        };
        explanations.push(cause.between(distance, distance));
    }
    for equation in unmatched {
        let here = first.nearest(second.point(equation.distance)?)?;
        if (0.0..first.length()).contains(&here) {
            explanations.push(Cause::OnlyEquation { side: Side::Second, jump: equation.jump }.between(here, here));
        } else {
            placed.push(equation);
        }
    }
    (!explanations.is_empty()).then(|| ChangedEquations { explanations, corrected: with_equations(second, placed) })
}

/// A copy of the line with these equations in place of those that it has.
fn with_equations(line: &Line, mut equations: Vec<Equation>) -> Line {
    equations.sort_by(|a, b| a.distance.total_cmp(&b.distance));
    let stationing = &line.alignment.stationing;
    let mut last = Stretch { distance: 0.0, station: stationing.station(0.0), sense: 1.0 };
    let mut stretches = vec![last];
    for equation in equations {
        let distance = equation.distance * line.distance_factor;
        last = Stretch { distance, station: last.station_at(distance) + equation.jump / line.stations.factor, ..last };
        stretches.push(last);
    }
    let mut corrected = line.clone();
    corrected.alignment.stationing = Arc::new(Stationing { referents: stationing.referents.clone(), stretches });
    corrected
}
