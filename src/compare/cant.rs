//! Finds cant that is scaled, on the other rail or displaced along the line.

use super::dimension::{Dimension, Range};
use super::explanation::{Cause, Explanation};
use super::line::Line;
use super::measure::Measurement;
use super::overlay::Overlay;

/// What exports multiply cant by: -1 for the other rail, 1000 or 0.001 for the wrong unit, and 0 where they lose it.
const RATIOS: [f64; 6] = [-1.0, 1e3, -1e3, 1e-3, -1e-3, 0.0];
/// How many displacements along the line are tried.
const MOST_DISPLACEMENTS: usize = 12;

/// The cant of both lines at one place.
struct Cants {
    distance: f64,
    /// The distance on the second line.
    there: f64,
    first: f64,
    second: f64,
}

impl Cants {
    fn have_ratio(&self, ratio: f64, tolerance: f64) -> bool {
        let slack = if ratio == 0.0 { tolerance } else { tolerance * ratio.abs() };
        (self.first * ratio - self.second).abs() < slack
    }

    /// A large ratio has so much slack that it also fits where the first line has no cant. That is no evidence for it.
    fn show_ratio(&self, ratio: f64, tolerance: f64) -> bool {
        let miss = (self.first * ratio - self.second).abs();
        self.have_ratio(ratio, tolerance) && miss <= tolerance + 0.1 * self.second.abs()
    }

    /// Whether the second line has the first's cant further on, and the first has the second's further back.
    fn are_displaced(&self, overlay: &Overlay, shift: f64, tolerance: f64) -> bool {
        let [first, second] = &overlay.lines;
        let has = |line: &Line, distance: f64, wanted: f64| {
            !(0.0..line.length()).contains(&distance)
                || wanted.abs() < tolerance
                || line.cant(distance).is_some_and(|cant| (cant - wanted).abs() < 2.0 * tolerance)
        };
        has(second, self.there + overlay.sense * shift, overlay.sense * self.first)
            && has(first, self.distance - shift, self.second)
    }
}

/// By rising distance.
fn sampled(overlay: &Overlay, measured: &Measurement) -> Vec<Cants> {
    let [first, second] = &overlay.lines;
    let samples = measured.samples.iter().filter(|sample| sample.deviation.difference(Dimension::Cant).is_some());
    samples
        .filter_map(|sample| {
            let there = sample.deviation.distance_on_second;
            let first = first.cant(sample.distance)?;
            Some(Cants { distance: sample.distance, there, first, second: overlay.sense * second.cant(there)? })
        })
        .collect()
}

/// The ratio of the second's cant to the first's on the line as a whole, apart from local changes.
pub fn common_ratio(overlay: &Overlay, measured: &Measurement, tolerance: f64) -> Option<f64> {
    let mut canted = sampled(overlay, measured);
    canted.retain(|cants| cants.first.abs().max(cants.second.abs()) > 2.0 * tolerance);
    let share = |ratio: f64| {
        canted.iter().filter(|cants| cants.show_ratio(ratio, tolerance)).count() as f64 / canted.len() as f64
    };
    // A ratio of zero cannot be undone, so it must hold everywhere.
    let holds = |ratio: &f64| if *ratio == 0.0 { share(0.0) == 1.0 } else { share(*ratio) > 0.5 && share(1.0) < 0.02 };
    RATIOS.into_iter().find(holds).or_else(|| ratio_of_highest(overlay))
}

/// Cant in the wrong unit may be displaced as well. Then only the highest values show the ratio.
fn ratio_of_highest(overlay: &Overlay) -> Option<f64> {
    let [first, second] = overlay.lines.each_ref().map(Line::highest_cant);
    [1e3, 1e-3].into_iter().find(|ratio| (first * ratio - second).abs() < 0.1 * second)
}

/// A stretch on which the cant changes.
struct Ramp {
    middle: f64,
    length: f64,
}

fn ramps(line: &Line) -> Vec<Ramp> {
    let segments = line.alignment.preferred.cant.iter().flat_map(|cant| &cant.chain.segments);
    segments
        .filter(|segment| segment.curve.is_some_and(|curve| curve.first != curve.last))
        .map(|segment| Ramp {
            middle: (segment.start + segment.length / 2.0) / line.distance_factor,
            length: segment.length / line.distance_factor,
        })
        .collect()
}

/// How far the first ramp that differs lies from each ramp of its length in the second line, the nearest first.
fn displacements(overlay: &Overlay, measured: &Measurement) -> Vec<f64> {
    let [first, second] = &overlay.lines;
    let differs = |ramp: &Ramp| measured.ranges_of(Dimension::Cant).any(|range| range.contains(ramp.middle));
    let Some(ramp) = ramps(first).into_iter().find(differs) else { return Vec::new() };
    let Some(there) = overlay.across(ramp.middle) else { return Vec::new() };
    let alike = ramps(second).into_iter().filter(|other| (other.length - ramp.length).abs() < 0.02);
    // A displacement that moves most of the cant off the line could not be refuted.
    let plausible = 0.01..first.length() / 2.0;
    let mut shifts: Vec<f64> = alike
        .map(|other| overlay.sense * (other.middle - there))
        .filter(|shift| plausible.contains(&shift.abs()))
        .collect();
    shifts.sort_by(|a, b| a.abs().total_cmp(&b.abs()));
    shifts.truncate(MOST_DISPLACEMENTS);
    shifts
}

/// Removes each range of `measured` in which no sample differs any more once a displacement or a ratio is taken out.
pub fn take_out_local_causes(overlay: &Overlay, measured: &mut Measurement, tolerance: f64) -> Vec<Explanation> {
    let mut differing = sampled(overlay, measured);
    differing.retain(|cants| (cants.first - cants.second).abs() > tolerance);
    let explains = |cause: Cause, range: &Range| {
        let start = differing.partition_point(|cants| cants.distance < range.from);
        let end = differing.partition_point(|cants| cants.distance <= range.to);
        let on_range = differing.get(start..end).unwrap_or_default();
        let fits = || match cause {
            Cause::CantDisplaced(shift) => on_range.iter().all(|cants| cants.are_displaced(overlay, shift, tolerance)),
            Cause::CantScaledInPlaces(ratio) => {
                on_range.iter().all(|cants| cants.have_ratio(ratio, tolerance))
                    && 2 * on_range.iter().filter(|cants| cants.show_ratio(ratio, tolerance)).count() > on_range.len()
            }
            _ => false,
        };
        range.quantity == Dimension::Cant && !on_range.is_empty() && fits()
    };
    let count = |cause: Cause| measured.ranges.iter().filter(|range| explains(cause, range)).count();
    let displaced = displacements(overlay, measured).into_iter().map(Cause::CantDisplaced);
    // Of the displacements that explain most, `max_by_key` gives the last, which is then the smallest.
    let displaced = displaced.rev().max_by_key(|cause| count(*cause));
    let all = measured.ranges_of(Dimension::Cant).count();
    let displaced = displaced.filter(|cause| 2 * count(*cause) > all);
    let mut explanations = Vec::new();
    for cause in displaced.into_iter().chain(RATIOS.map(Cause::CantScaledInPlaces)) {
        let (explained, rest): (Vec<Range>, _) = measured.ranges.iter().partition(|range| explains(cause, range));
        measured.ranges = rest;
        explanations.extend(cause.on(explained));
    }
    explanations
}
