//! The largest differences of two lines, and the ranges beyond a tolerance.
//!
//! Between the joints of both, every difference is smooth. So a few samples find each peak, and it is then narrowed down.

use std::sync::Arc;

use super::explain::explain;
use super::outcome::{Dimension, Largest, Pair, Range, Shared};
use super::overlay::{Beside, Overlay};

const SAMPLES: f64 = 6.0;
/// Metres. Layouts answer this near to a joint for either side of it.
const INSET: f64 = 2e-3;
/// Metres. Ranges that are nearer are one, as where a difference passes through zero.
const NEAR: f64 = 1.0;
/// Metres. Exporters end a profile this much before or after its plan.
const SHORTEST_PROFILE: f64 = 0.01;

pub struct Sample {
    pub distance: f64,
    pub beside: Beside,
}

struct Gauge<'a> {
    overlay: &'a Overlay,
    dimension: Dimension,
    tolerance: f64,
    largest: Option<Largest>,
    ranges: Vec<Range>,
}

impl Gauge<'_> {
    fn size(&self, distance: f64) -> f64 {
        self.overlay.difference(distance, self.dimension).map_or(0.0, f64::abs)
    }

    /// The top of a peak, by ever shorter steps uphill.
    fn peak(&self, (mut distance, mut size): (f64, f64), mut step: f64, (from, to): (f64, f64)) -> (f64, f64) {
        for _ in 0..10 {
            step /= 2.0;
            for own in [(distance - step).max(from), (distance + step).min(to)] {
                (distance, size) = Some((own, self.size(own))).filter(|own| own.1 > size).unwrap_or((distance, size));
            }
        }
        (distance, size)
    }

    /// Where it passes the tolerance, between a place within it and one beyond.
    fn crossing(&self, mut within: f64, mut beyond: f64) -> f64 {
        while (within - beyond).abs() > 5e-3 {
            let middle = within.midpoint(beyond);
            *(if self.size(middle) > self.tolerance { &mut beyond } else { &mut within }) = middle;
        }
        beyond
    }

    fn take(&mut self, samples: &[Sample], (from, to): (f64, f64)) {
        let value = |own: &Sample| Some((own.distance, own.beside.differences[self.dimension as usize]?.abs()));
        let mut points: Vec<(f64, f64)> = samples.iter().filter_map(value).collect();
        let (Some(&first), Some(&last)) = (points.first(), points.last()) else { return };
        let (sampled, step) = (points.clone(), (to - from) / (samples.len() - 1) as f64);
        for (index, own) in sampled.iter().enumerate() {
            let beside = [index.saturating_sub(1), (index + 1).min(sampled.len() - 1)].map(|index| sampled[index].1);
            // A smooth peak rises above its best sample by less than that does above its neighbours.
            let rise = own.1 - beside[0].min(beside[1]);
            let may_count = own.1 + rise > self.largest.map_or(0.0, |own| own.max).min(self.tolerance);
            if own.1 >= beside[0].max(beside[1]) && rise > 1e-7 && may_count {
                points[index] = self.peak(*own, step, (first.0, last.0));
            }
        }
        for (index, &(distance, size)) in points.iter().enumerate() {
            if self.largest.is_none_or(|own| size > own.max + 1e-9) {
                self.largest = Some(Largest { max: size, distance });
            }
            if size > self.tolerance {
                let end = |other: Option<&(f64, f64)>, end: f64| match other {
                    Some(other) if other.1 > self.tolerance => other.0,
                    Some(other) => self.crossing(other.0, distance),
                    None => end,
                };
                let range = (end(points[..index].last(), from), end(points.get(index + 1), to));
                self.add(range, distance, size);
            }
        }
    }

    fn add(&mut self, (from, to): (f64, f64), distance: f64, max: f64) {
        let is_new = self.ranges.last().is_none_or(|last| from - last.to > NEAR);
        if is_new {
            self.ranges.push(Range {
                quantity: self.dimension,
                from,
                to,
                max: 0.0,
                distance,
                is_positive: false,
                is_of_profile: false,
            });
        }
        let Some(last) = self.ranges.last_mut() else { return };
        last.to = to;
        if max > last.max + 1e-9 {
            let is_positive = self.overlay.difference(distance, self.dimension).is_some_and(|own| own > 0.0);
            (last.max, last.distance, last.is_positive) = (max, distance, is_positive);
        }
    }
}

fn sample(overlay: &Overlay, (from, to): (f64, f64)) -> Vec<Sample> {
    let piece = overlay.lines[0].plan().and_then(|own| own.segment_at(from.midpoint(to))?.curve.as_ref());
    // Beside a curve that turns far, a mere shift goes through several peaks.
    let count = (SAMPLES + piece.map_or(0.0, |own| 4.0 * own.piece.bend * (to - from))).floor().min(400.0);
    let inset = INSET.min((to - from) / 3.0);
    let distances = (0..=count as u32).map(|index| from + inset + (to - from - 2.0 * inset) * f64::from(index) / count);
    distances.filter_map(|distance| Some(Sample { distance, beside: overlay.beside(distance)? })).collect()
}

fn extent(from: f64, to: f64, is_positive: bool, is_of_profile: bool) -> Range {
    Range {
        quantity: Dimension::Extent,
        from,
        to,
        max: to - from,
        distance: from.midpoint(to),
        is_positive,
        is_of_profile,
    }
}

/// The stretches at the ends that only one line has. `ends` are the second's, as distances on the first.
fn overhangs(overlay: &Overlay, ends: [Option<f64>; 2]) -> Vec<Range> {
    let [first, second] = &overlay.lines;
    let (length, is_reversed) = (first.length(), overlay.sense < 0.0);
    let overhang = |is_start: bool| {
        let (own, other) = (if is_start { 0.0 } else { length }, usize::from(is_start == is_reversed));
        let there = overlay.across(own)?;
        let spare = if other == 0 { there } else { second.length() - there };
        let reached = || ends[other].map(|own| own.clamp(0.0, length));
        Some(match (spare > 0.0, is_start) {
            (true, true) => extent(-spare.min(second.length()), 0.0, true, false),
            (true, false) => extent(length, length + spare.min(second.length()), true, false),
            (false, true) => extent(0.0, reached()?, false, false),
            (false, false) => extent(reached()?, length, false, false),
        })
    };
    [true, false].into_iter().filter_map(overhang).collect()
}

pub fn pair(overlay: Overlay, matched_by: &'static str, tolerance: f64) -> Pair {
    let mut gauges = Dimension::MEASURED.map(|dimension| Gauge {
        overlay: &overlay,
        dimension,
        tolerance,
        largest: None,
        ranges: Vec::new(),
    });
    let ((stretches, ends), mut all, mut lacks) = (overlay.stretches(), Vec::new(), Vec::<Range>::new());
    let has_profiles = overlay.lines.iter().all(|own| own.alignment.preferred.profile.is_some());
    for (from, to) in stretches {
        let samples = sample(&overlay, (from, to));
        gauges.iter_mut().for_each(|own| own.take(&samples, (from, to)));
        if let Some([a, b]) =
            samples.get(samples.len() / 2).map(|own| own.beside.has_heights).filter(|[a, b]| a != b && has_profiles)
        {
            match lacks.last_mut().filter(|last| from - last.to < NEAR && last.is_positive != a) {
                Some(last) => *last = extent(last.from, to, b, true),
                None => lacks.push(extent(from, to, b, true)),
            }
        }
        all.extend(samples);
    }
    let [mut plan, height, cant, station] = gauges.each_ref().map(|own| own.largest);
    let mut ranges: Vec<Range> = gauges.into_iter().flat_map(|own| own.ranges).collect();
    let [first, second] = &overlay.lines;
    match first.point(0.0).zip(second.point(0.0)).filter(|_| plan.is_none()) {
        // Nothing of the second lies beside the first.
        Some((a, b)) => {
            plan = Some(Largest { max: a.distance(b), distance: 0.0 });
            let whole =
                Range { quantity: Dimension::Plan, max: a.distance(b), ..extent(0.0, first.length(), true, false) };
            ranges.extend(Some(whole).filter(|own| own.max > tolerance));
        }
        None => ranges.extend(overhangs(&overlay, ends).into_iter().filter(|own| own.max > tolerance)),
    }
    ranges.extend(lacks.into_iter().filter(|own| own.max > SHORTEST_PROFILE.max(tolerance)));
    let explanations = explain(&overlay, &all, &ranges, tolerance);
    let (a, b) = (first.alignment.id, second.alignment.id);
    Pair { a, b, matched_by, plan, height, cant, station, ranges, explanations, overlay: Shared(Arc::new(overlay)) }
}
