//! Finds that the second line is the first in another unit, such as the other of the two feet.

use glam::{DAffine2, DVec2};

use super::explanation::{Cause, TWO_FEET};
use super::line::Line;
use super::pairing::{Pairing, probes, share_of_probes};
use super::placement::{Found, LEAST_SHARE};
use crate::model::FOOT;

const UNIT_RATIOS: [f64; 6] = [TWO_FEET, 1.0 / TWO_FEET, FOOT, 1.0 / FOOT, 1e3, 1e-3];

/// A line's height, station or cant at a distance.
type Quantity = fn(&Line, f64) -> Option<f64>;

pub fn other_unit(lines: &[Line; 2], tolerance: f64) -> Option<Found> {
    let [first, second] = lines;
    let fitting_share = |line: &Line, shift: DVec2| {
        let pairs = Pairing::FROM_START.at_probes(first, line);
        share_of_probes(pairs.iter().filter(|pair| pair.displacement().distance(shift) < 2.0 * tolerance).count())
    };
    let first_start = first.point(0.0)?;
    let start = second.point(0.0)?;
    let has_feet = first.is_in_feet || second.is_in_feet;
    // On a short line the two feet look like a shift. That is the likelier cause where neither file is in feet.
    let rival_shift = if has_feet { DVec2::ZERO } else { start - first_start };
    let rival_share = fitting_share(second, rival_shift);
    for ratio in UNIT_RATIOS {
        // Near the origin the two feet move the plan by less than the tolerance, yet they change a high station.
        let is_other_foot = has_feet
            && (ratio - 1.0).abs() < 0.1
            && shows_in_stations(lines, ratio, tolerance)
            && shows_in_lengths(lines, ratio);
        for centre in [DVec2::ZERO, second.project_origin] {
            // This cheap test spares most lines the full one.
            if (centre + (start - centre) / ratio).distance(first_start) > 2.0 * tolerance {
                continue;
            }
            let corrected = unscaled(lines, ratio, centre);
            let share = fitting_share(&corrected, DVec2::ZERO);
            if share >= LEAST_SHARE && (share > rival_share + LEAST_SHARE || is_other_foot) {
                return Some(Found { cause: Cause::Scaled(ratio), corrected });
            }
        }
        if is_other_foot {
            return Some(Found { cause: Cause::Scaled(ratio), corrected: unscaled(lines, ratio, start) });
        }
    }
    None
}

fn shows_in_stations([first, second]: &[Line; 2], ratio: f64, tolerance: f64) -> bool {
    let offset = second.station(0.0) - first.station(0.0);
    let miss = first.station(0.0) * ratio - second.station(0.0);
    offset.abs() > tolerance && miss.abs() < 0.01 * offset.abs()
}

/// Whether the segments that both plans have are longer by the ratio, rather than equally long.
fn shows_in_lengths([first, second]: &[Line; 2], ratio: f64) -> bool {
    let lengths = |line: &Line| -> Vec<f64> {
        let pieces = line.plan().into_iter().flat_map(|plan| plan.pieces());
        pieces.map(|(_, piece)| piece.length * scale(line)).collect()
    };
    let mut first_total = 0.0;
    let mut second_total = 0.0;
    for (first_length, second_length) in lengths(first).into_iter().zip(lengths(second)) {
        if (first_length - second_length).abs() < 0.01 {
            first_total += first_length;
            second_total += second_length;
        }
    }
    (second_total - ratio * first_total).abs() < (second_total - first_total).abs()
}

/// By how much a line's placement enlarges its plan.
fn scale(line: &Line) -> f64 {
    line.placement.matrix2.x_axis.length()
}

/// The second line, made smaller by a ratio about a centre. A wrong unit need not affect distances, heights, stations
/// and cant alike, so each is converted only if that brings it nearer to the first's.
fn unscaled([first, second]: &[Line; 2], ratio: f64, centre: DVec2) -> Line {
    let shrink = DAffine2::from_translation(centre)
        * DAffine2::from_scale(DVec2::splat(1.0 / ratio))
        * DAffine2::from_translation(-centre);
    let mut line = second.moved(shrink);
    let is_in_plan = (scale(second) / scale(first) - 1.0).abs() < 0.5 * (ratio - 1.0).abs().min(0.1);
    if is_in_plan {
        line.distance_factor = ratio;
    }
    let converted = Line {
        heights: line.heights.times(1.0 / ratio),
        stations: line.stations.times(1.0 / ratio),
        cant_factor: 1.0 / ratio,
        ..line.clone()
    };
    let is_nearer = |quantity: Quantity| {
        Mismatch::between(first, &converted, quantity).is_less_than(&Mismatch::between(first, &line, quantity))
    };
    Line {
        heights: if is_nearer(Line::height) { converted.heights } else { line.heights },
        stations: if is_nearer(|line, at| Some(line.station(at))) { converted.stations } else { line.stations },
        cant_factor: if is_nearer(Line::cant) { converted.cant_factor } else { line.cant_factor },
        ..line.clone()
    }
}

/// How much one quantity usually differs between two lines, at equal distances.
struct Mismatch {
    of_values: f64,
    /// Of the changes from one probe to the next, which an offset does not affect.
    of_steps: f64,
}

impl Mismatch {
    fn between(first: &Line, second: &Line, quantity: Quantity) -> Self {
        let both = |distance: f64| Some([quantity(first, distance)?, quantity(second, distance)?]);
        let values: Vec<[f64; 2]> = probes(first).filter_map(both).collect();
        let differences = values.iter().map(|[in_first, in_second]| (in_second - in_first).abs());
        let steps = values.windows(2).map(|ends| [0, 1].map(|side| ends[1][side] - ends[0][side]));
        let steps = steps.filter(|[in_first, _]| *in_first != 0.0);
        Self {
            of_values: median(differences.filter(|size| *size > 0.0).collect()),
            of_steps: median(steps.map(|[in_first, in_second]| (in_second - in_first).abs()).collect()),
        }
    }

    /// The steps decide where they differ clearly, because the values may have an offset as well.
    fn is_less_than(&self, other: &Self) -> bool {
        let steps_decide = self.of_steps.max(other.of_steps) > 10.0 * self.of_steps.min(other.of_steps) + 1e-9;
        if steps_decide { self.of_steps < other.of_steps } else { self.of_values < other.of_values }
    }
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values.get(values.len() / 2).copied().unwrap_or(0.0)
}
