//! Finds the largest difference in one dimension, and the ranges in which it exceeds the tolerance.
//!
//! Between the joints of both lines, a difference is smooth. So a few samples find each peak, which is then narrowed down.

use super::dimension::{Dimension, Largest, Range};
use super::overlay::{Overlay, Sample};
use crate::model::Span;

/// Metres. Ranges that are nearer to each other are one, as where a difference passes through zero.
pub const JOINING_GAP: f64 = 1.0;
/// Metres. How exactly the ends of a range are found.
const END_PRECISION: f64 = 5e-3;
/// Metres. Of peaks that differ by less, the first counts.
const TIE: f64 = 1e-9;
/// Metres. A sample that exceeds its neighbours by less is not a peak.
const NOISE: f64 = 1e-7;
/// How often the step is halved on the way to the top of a peak.
const HALVINGS: u32 = 10;

/// The size of the difference at one distance.
#[derive(Clone, Copy)]
struct DifferenceSample {
    distance: f64,
    size: f64,
}

pub struct PeakFinder<'a> {
    overlay: &'a Overlay,
    dimension: Dimension,
    tolerance: f64,
    pub largest: Option<Largest>,
    pub ranges: Vec<Range>,
}

impl<'a> PeakFinder<'a> {
    pub fn new(overlay: &'a Overlay, dimension: Dimension, tolerance: f64) -> Self {
        Self { overlay, dimension, tolerance, largest: None, ranges: Vec::new() }
    }

    /// Takes the samples of the next stretch on which both lines are smooth.
    pub fn add_stretch(&mut self, samples: &[Sample], stretch: Span) {
        let refined = self.samples_with_peaks(samples, stretch);
        for (index, &sample) in refined.iter().enumerate() {
            if self.largest.is_none_or(|largest| sample.size > largest.max + TIE) {
                self.largest = Some(Largest { max: sample.size, distance: sample.distance });
            }
            if sample.size > self.tolerance {
                let end_towards = |neighbour: &DifferenceSample| self.end_of_excess(sample, *neighbour);
                let from = refined[..index].last().map_or(stretch.from, end_towards);
                let to = refined.get(index + 1).map_or(stretch.to, end_towards);
                self.add_excess(Span::new(from, to), sample);
            }
        }
    }

    fn sample_at(&self, distance: f64) -> DifferenceSample {
        DifferenceSample { distance, size: self.overlay.difference(distance, self.dimension).map_or(0.0, f64::abs) }
    }

    /// This dimension's part of each sample. One that is near a peak which may matter is moved to its top.
    fn samples_with_peaks(&self, samples: &[Sample], stretch: Span) -> Vec<DifferenceSample> {
        let in_dimension = |sample: &Sample| {
            Some(DifferenceSample {
                distance: sample.distance,
                size: sample.deviation.difference(self.dimension)?.abs(),
            })
        };
        let sampled: Vec<DifferenceSample> = samples.iter().filter_map(in_dimension).collect();
        let Some((first, last)) = sampled.first().zip(sampled.last()) else { return Vec::new() };
        let bounds = Span::new(first.distance, last.distance);
        let spacing = stretch.length() / (samples.len() - 1) as f64;
        let least_of_interest = self.largest.map_or(0.0, |largest| largest.max).min(self.tolerance);
        let moved_to_peak = |(index, &sample): (usize, &DifferenceSample)| {
            let before = sampled[index.saturating_sub(1)].size;
            let after = sampled.get(index + 1).unwrap_or(last).size;
            // A smooth peak exceeds its best sample by less than that sample exceeds its neighbours.
            let rise = sample.size - before.min(after);
            let is_peak = sample.size >= before.max(after) && rise > NOISE;
            if is_peak && sample.size + rise > least_of_interest { self.climb(sample, spacing, bounds) } else { sample }
        };
        sampled.iter().enumerate().map(moved_to_peak).collect()
    }

    /// The top of a peak, by ever shorter steps uphill.
    fn climb(&self, mut top: DifferenceSample, mut step: f64, bounds: Span) -> DifferenceSample {
        for _ in 0..HALVINGS {
            step /= 2.0;
            for distance in [(top.distance - step).max(bounds.from), (top.distance + step).min(bounds.to)] {
                let neighbour = self.sample_at(distance);
                if neighbour.size > top.size {
                    top = neighbour;
                }
            }
        }
        top
    }

    /// How far the difference stays beyond the tolerance, from a sample that exceeds it towards its neighbour.
    fn end_of_excess(&self, excessive: DifferenceSample, neighbour: DifferenceSample) -> f64 {
        if neighbour.size > self.tolerance {
            return neighbour.distance;
        }
        let mut within = neighbour.distance;
        let mut beyond = excessive.distance;
        while (within - beyond).abs() > END_PRECISION {
            let middle = within.midpoint(beyond);
            if self.sample_at(middle).size > self.tolerance {
                beyond = middle;
            } else {
                within = middle;
            }
        }
        beyond
    }

    fn add_excess(&mut self, span: Span, sample: DifferenceSample) {
        if self.ranges.last().is_none_or(|last| span.from - last.to > JOINING_GAP) {
            self.ranges.push(Range {
                quantity: self.dimension,
                from: span.from,
                to: span.to,
                max: 0.0,
                distance: sample.distance,
                is_positive: false,
                is_of_profile: false,
            });
        }
        let Some(range) = self.ranges.last_mut() else { return };
        range.to = span.to;
        if sample.size > range.max + TIE {
            let difference = self.overlay.difference(sample.distance, self.dimension);
            range.max = sample.size;
            range.distance = sample.distance;
            range.is_positive = difference.is_some_and(|difference| difference > 0.0);
        }
    }
}
