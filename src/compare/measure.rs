//! Measures two lines against each other: their largest differences, and the ranges beyond a tolerance.

use super::dimension::{Dimension, Largest, Range};
use super::explanation::Side;
use super::overlay::{Division, Overlay, Sample};
use super::peaks::{JOINING_GAP, PeakFinder};
use crate::model::Span;

/// The fewest and the most intervals into which a smooth stretch is divided.
const FEWEST_INTERVALS: f64 = 6.0;
const MOST_INTERVALS: f64 = 400.0;
/// Metres. Samples keep this far from a joint, because nearer to it a layout may give the value of either side.
const INSET: f64 = 2e-3;
/// Metres. Exporters end a profile up to this much before or after its plan.
const SHORTEST_PROFILE: f64 = 0.01;

/// All that was measured between two lines.
pub struct Measurement {
    pub plan: Option<Largest>,
    pub height: Option<Largest>,
    pub cant: Option<Largest>,
    pub station: Option<Largest>,
    pub ranges: Vec<Range>,
    pub samples: Vec<Sample>,
}

impl Measurement {
    pub fn ranges_of(&self, dimension: Dimension) -> impl Iterator<Item = &Range> {
        self.ranges.iter().filter(move |range| range.quantity == dimension)
    }

    pub fn differs_in(&self, dimension: Dimension) -> bool {
        self.ranges_of(dimension).next().is_some()
    }

    /// The share of the length with a value in that dimension on which the value passes a test.
    pub fn share(&self, dimension: Dimension, test: impl Fn(f64) -> bool) -> f64 {
        let mut passing = 0.0;
        let mut total = 0.0;
        for sample in &self.samples {
            let Some(difference) = sample.deviation.difference(dimension) else { continue };
            total += sample.weight;
            if test(difference) {
                passing += sample.weight;
            }
        }
        if total > 0.0 { passing / total } else { 0.0 }
    }
}

pub fn measure(overlay: &Overlay, tolerance: f64) -> Measurement {
    let mut finders = Dimension::MEASURED.map(|dimension| PeakFinder::new(overlay, dimension, tolerance));
    let division = overlay.division();
    let has_profiles = overlay.lines.iter().all(|line| line.alignment.preferred.profile.is_some());
    let mut samples = Vec::new();
    let mut one_sided_heights = Vec::new();
    for &stretch in &division.stretches {
        let on_stretch = sample(overlay, stretch);
        for finder in &mut finders {
            finder.add_stretch(&on_stretch, stretch);
        }
        let middle = on_stretch.get(on_stretch.len() / 2).filter(|_| has_profiles);
        if let Some(side) = middle.and_then(|middle| middle.deviation.only_height) {
            add_one_sided_heights(&mut one_sided_heights, stretch, side);
        }
        samples.extend(on_stretch);
    }
    let [mut plan, height, cant, station] = finders.each_ref().map(|finder| finder.largest);
    let mut ranges: Vec<Range> = finders.into_iter().flat_map(|finder| finder.ranges).collect();
    let [first, second] = &overlay.lines;
    match first.point(0.0).zip(second.point(0.0)) {
        // Nothing of the second lies beside the first, so the distance between their starts stands for the whole.
        Some((start, other_start)) if plan.is_none() => {
            let max = start.distance(other_start);
            plan = Some(Largest { max, distance: 0.0 });
            if max > tolerance {
                let whole = only_in(Side::Second, Span::new(0.0, first.length()));
                ranges.push(Range { quantity: Dimension::Plan, max, ..whole });
            }
        }
        _ => {
            let overhangs = [overhang_at_start(overlay, &division), overhang_at_end(overlay, &division)];
            ranges.extend(overhangs.into_iter().flatten().filter(|range| range.max > tolerance));
        }
    }
    ranges.extend(one_sided_heights.into_iter().filter(|range| range.max > SHORTEST_PROFILE.max(tolerance)));
    Measurement { plan, height, cant, station, ranges, samples }
}

fn sample(overlay: &Overlay, stretch: Span) -> Vec<Sample> {
    let curve = overlay.lines[0].plan().and_then(|plan| plan.segment_at(stretch.middle())?.curve.as_ref());
    // Beside a curve that turns far, a mere shift goes through several peaks.
    let for_turning = curve.map_or(0.0, |curve| 4.0 * curve.piece.bend * stretch.length());
    let intervals = (FEWEST_INTERVALS + for_turning).floor().min(MOST_INTERVALS);
    let inset = INSET.min(stretch.length() / 3.0);
    let weight = stretch.length() / (intervals + 1.0);
    let at_index = |index: u32| {
        let distance = stretch.from + inset + (stretch.length() - 2.0 * inset) * f64::from(index) / intervals;
        Some(Sample { distance, weight, deviation: overlay.deviation(distance)? })
    };
    (0..=intervals as u32).filter_map(at_index).collect()
}

/// A stretch that only one line has.
fn only_in(side: Side, span: Span) -> Range {
    Range {
        quantity: Dimension::Extent,
        from: span.from,
        to: span.to,
        max: span.length(),
        distance: span.middle(),
        is_positive: side == Side::Second,
        is_of_profile: false,
    }
}

/// Adds a stretch on which only one line has heights, and joins it to the last if it continues that.
fn add_one_sided_heights(ranges: &mut Vec<Range>, stretch: Span, side: Side) {
    let is_continued =
        |last: &mut Range| stretch.from - last.to < JOINING_GAP && last.is_positive == (side == Side::Second);
    let from = ranges.pop_if(is_continued).map_or(stretch.from, |last| last.from);
    ranges.push(Range { is_of_profile: true, ..only_in(side, Span::new(from, stretch.to)) });
}

/// What only one line has, before the other begins.
fn overhang_at_start(overlay: &Overlay, division: &Division) -> Option<Range> {
    let [first, second] = &overlay.lines;
    let is_reversed = overlay.sense < 0.0;
    let there = overlay.across(0.0)?;
    let surplus = if is_reversed { second.length() - there } else { there };
    if surplus > 0.0 {
        return Some(only_in(Side::Second, Span::new(-surplus.min(second.length()), 0.0)));
    }
    let begins = if is_reversed { division.second_end } else { division.second_start }?;
    Some(only_in(Side::First, Span::new(0.0, begins.clamp(0.0, first.length()))))
}

/// What only one line has, after the other has ended.
fn overhang_at_end(overlay: &Overlay, division: &Division) -> Option<Range> {
    let [first, second] = &overlay.lines;
    let is_reversed = overlay.sense < 0.0;
    let length = first.length();
    let there = overlay.across(length)?;
    let surplus = if is_reversed { there } else { second.length() - there };
    if surplus > 0.0 {
        return Some(only_in(Side::Second, Span::new(length, length + surplus.min(second.length()))));
    }
    let ends = if is_reversed { division.second_start } else { division.second_end }?;
    Some(only_in(Side::First, Span::new(ends.clamp(0.0, length), length)))
}
