//! Finds another unit, a shift or a rotation that lays the second plan on the first.

use glam::{DAffine2, DVec2};

use super::explanation::{Cause, TWO_FEET};
use super::line::Line;
use crate::sort::SortByNumber;

const UNIT_RATIOS: [f64; 6] = [TWO_FEET, 1.0 / TWO_FEET, 0.3048, 1.0 / 0.3048, 1e3, 1e-3];
const PROBES: u32 = 48;
/// A shift must lay at least this share of the line on the other. The rest is reported as changed.
const LEAST_SHARE: f64 = 0.15;
/// Radians. A stretch that turns by less could slide along itself, so it does not fix a shift.
const LEAST_TURN: f64 = 0.01;
/// How many curves of the same length and radius are tried as the same curve.
const MOST_CURVES: usize = 4;

pub struct Found {
    pub cause: Cause,
    /// The second line without that cause.
    pub corrected: Line,
}

fn probes(line: &Line) -> impl Iterator<Item = f64> {
    (0..=PROBES).map(|index| line.length() * f64::from(index) / f64::from(PROBES))
}

fn moved(line: &Line, by: DAffine2) -> Line {
    Line { placement: by * line.placement, ..line.clone() }
}

/// Pairs each distance on the first line with one on the second.
#[derive(Clone, Copy)]
struct Pairing {
    start: f64,
    pace: f64,
}

impl Pairing {
    const FROM_START: Self = Self { start: 0.0, pace: 1.0 };

    fn there(self, distance: f64) -> f64 {
        self.start + self.pace * distance
    }

    /// The second's point less the first's, where both lines have one.
    fn displacement(self, first: &Line, second: &Line, distance: f64) -> Option<DVec2> {
        let there = self.there(distance);
        let is_on_second = (-0.01..=second.length() + 0.01).contains(&there);
        Some(second.point(there).filter(|_| is_on_second)? - first.point(distance)?)
    }

    /// The probes at which the second line lies that far from the first.
    fn fitting(self, first: &Line, second: &Line, shift: DVec2, tolerance: f64) -> Vec<f64> {
        let fits = |distance: &f64| {
            self.displacement(first, second, *distance).is_some_and(|found| found.distance(shift) < 2.0 * tolerance)
        };
        probes(first).filter(fits).collect()
    }
}

fn share(fitting: &[f64]) -> f64 {
    fitting.len() as f64 / f64::from(PROBES + 1)
}

fn turns(line: &Line, distances: &[f64]) -> bool {
    let mut directions = distances.iter().filter_map(|&distance| line.motion(distance)).map(|(_, ahead)| ahead);
    directions.next().is_some_and(|first| directions.any(|other| first.angle_to(other).abs() > LEAST_TURN))
}

/// The median size of the difference of one quantity, at equal distances.
fn usual_difference(first: &Line, second: &Line, value: fn(&Line, f64) -> Option<f64>) -> f64 {
    let sizes = probes(first).filter_map(|distance| Some((value(second, distance)? - value(first, distance)?).abs()));
    let mut sizes: Vec<f64> = sizes.filter(|size| *size > 0.0).collect();
    sizes.sort_by_number(|size| *size);
    sizes.get(sizes.len() / 2).copied().unwrap_or(0.0)
}

/// The second line, made smaller by a ratio about a centre. A wrong unit need not affect distances, heights, stations
/// and cant alike, so each is converted only if that brings it nearer to the first's.
fn unscaled([first, second]: &[Line; 2], ratio: f64, centre: DVec2) -> Line {
    let shrink = DAffine2::from_translation(centre)
        * DAffine2::from_scale(DVec2::splat(1.0 / ratio))
        * DAffine2::from_translation(-centre);
    let mut line = moved(second, shrink);
    let pace = |line: &Line| line.placement.matrix2.x_axis.length();
    if (pace(second) / pace(first) - 1.0).abs() < 0.5 * (ratio - 1.0).abs().min(0.1) {
        line.distance_factor = ratio;
    }
    let converted = Line {
        heights: line.heights.times(1.0 / ratio),
        stations: line.stations.times(1.0 / ratio),
        cant_factor: 1.0 / ratio,
        ..line.clone()
    };
    let is_nearer = |value| usual_difference(first, &converted, value) < usual_difference(first, &line, value);
    Line {
        heights: if is_nearer(Line::height) { converted.heights } else { line.heights },
        stations: if is_nearer(|line, at| Some(line.station(at))) { converted.stations } else { line.stations },
        cant_factor: if is_nearer(Line::cant) { converted.cant_factor } else { line.cant_factor },
        ..line.clone()
    }
}

pub fn other_unit(lines: &[Line; 2], tolerance: f64) -> Option<Found> {
    let [first, second] = lines;
    let fit = |line: &Line, shift: DVec2| share(&Pairing::FROM_START.fitting(first, line, shift, tolerance));
    let start = second.point(0.0)?;
    let has_feet = first.is_in_feet || second.is_in_feet;
    // On a short line the two feet look like a shift. That is the likelier cause where neither file is in feet.
    let rival_shift = if has_feet { DVec2::ZERO } else { start - first.point(0.0)? };
    let rival = fit(second, rival_shift);
    let station_offset = second.station(0.0) - first.station(0.0);
    for ratio in UNIT_RATIOS {
        let station_miss = first.station(0.0) * ratio - second.station(0.0);
        let shows_in_stations = has_feet
            && (ratio - 1.0).abs() < 0.1
            && station_offset.abs() > tolerance
            && station_miss.abs() < 0.01 * station_offset.abs();
        for centre in [DVec2::ZERO, second.project_origin] {
            // This cheap test spares most lines the full one.
            if (centre + (start - centre) / ratio).distance(first.point(0.0)?) > 2.0 * tolerance {
                continue;
            }
            let corrected = unscaled(lines, ratio, centre);
            let fitting = fit(&corrected, DVec2::ZERO);
            if fitting >= LEAST_SHARE && (fitting > rival + LEAST_SHARE || shows_in_stations) {
                return Some(Found { cause: Cause::Scaled(ratio), corrected });
            }
        }
        if shows_in_stations {
            return Some(Found { cause: Cause::Scaled(ratio), corrected: unscaled(lines, ratio, start) });
        }
    }
    None
}

/// From the start, from the end, from a curve that both have, and backwards.
fn pairings([first, second]: &[Line; 2]) -> Vec<Pairing> {
    let mut all = vec![Pairing::FROM_START, Pairing { start: second.length() - first.length(), pace: 1.0 }];
    let pieces = |line| Line::plan(line).into_iter().flat_map(|plan| plan.pieces());
    for (start, curve) in pieces(first).filter(|(_, piece)| piece.start.curvature != 0.0).take(MOST_CURVES) {
        let same = pieces(second).find(|(_, other)| {
            (other.length - curve.length).abs() < 1e-3 && (other.start.curvature - curve.start.curvature).abs() < 1e-7
        });
        all.extend(same.map(|(there, _)| Pairing { start: there - start, pace: 1.0 }));
    }
    all.push(Pairing { start: second.length(), pace: -1.0 });
    all
}

/// `agreeing` is the share of the line on which the plans agree as they are.
pub fn shift(lines: &[Line; 2], agreeing: f64, tolerance: f64) -> Option<Found> {
    let [first, second] = lines;
    for pairing in pairings(lines) {
        let displacements: Vec<DVec2> =
            probes(first).filter_map(|distance| pairing.displacement(first, second, distance)).collect();
        // If a part has stayed where it was, then the rest was changed, and the line as a whole was not shifted.
        if displacements.iter().any(|displacement| displacement.length() <= tolerance) {
            return None;
        }
        let candidates = [displacements.first(), displacements.get(displacements.len() / 2), displacements.last()];
        for &shift in candidates.into_iter().flatten() {
            let fitting = pairing.fitting(first, second, shift, tolerance);
            let is_whole = share(&fitting) == 1.0 && (first.length() - second.length()).abs() < 2.0 * tolerance;
            if is_whole || share(&fitting) >= LEAST_SHARE.max(agreeing) && turns(first, &fitting) {
                let corrected = moved(second, DAffine2::from_translation(-shift));
                return Some(Found { cause: Cause::Shifted(shift), corrected });
            }
        }
    }
    None
}

pub fn rotation([first, second]: &[Line; 2], tolerance: f64) -> Option<Found> {
    let start = first.point(0.0)?;
    let other_start = second.point(0.0)?;
    // The furthest point gives the angle most exactly, even on a line that returns to its start.
    let reach = |distance: &f64| first.point(*distance).map_or(0.0, |point| point.distance(start));
    let furthest = probes(first).max_by(|a, b| reach(a).total_cmp(&reach(b)))?;
    let angle = (first.point(furthest)? - start).angle_to(second.point(furthest)? - other_start);
    let back = DAffine2::from_angle_translation(-angle, start) * DAffine2::from_translation(-other_start);
    let corrected = moved(second, back);
    let fitting = Pairing::FROM_START.fitting(first, &corrected, DVec2::ZERO, tolerance);
    let is_shown = share(&fitting) > 0.9 && turns(first, &fitting) && angle.abs() * reach(&furthest) > 4.0 * tolerance;
    is_shown.then_some(Found { cause: Cause::Rotated { angle, start_moved: start.distance(other_start) }, corrected })
}
