//! The largest differences of two lines, and the ranges beyond a tolerance.
//!
//! Between the joints of both, every difference is smooth. So a few samples find each peak, and it is then narrowed down.

use super::dimension::{Dimension, Largest, Range};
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
    /// The length of line that it stands for.
    pub weight: f64,
    pub beside: Beside,
}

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
            let Some(difference) = sample.beside.difference(dimension) else { continue };
            total += sample.weight;
            if test(difference) {
                passing += sample.weight;
            }
        }
        if total > 0.0 { passing / total } else { 0.0 }
    }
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
            for neighbour in [(distance - step).max(from), (distance + step).min(to)] {
                let size_there = self.size(neighbour);
                if size_there > size {
                    distance = neighbour;
                    size = size_there;
                }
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
        let value = |sample: &Sample| Some((sample.distance, sample.beside.difference(self.dimension)?.abs()));
        let mut points: Vec<(f64, f64)> = samples.iter().filter_map(value).collect();
        let (Some(&first), Some(&last)) = (points.first(), points.last()) else { return };
        let (sampled, step) = (points.clone(), (to - from) / (samples.len() - 1) as f64);
        for (index, &(distance, size)) in sampled.iter().enumerate() {
            let beside = [index.saturating_sub(1), (index + 1).min(sampled.len() - 1)].map(|index| sampled[index].1);
            // A smooth peak rises above its best sample by less than that does above its neighbours.
            let rise = size - beside[0].min(beside[1]);
            let may_count = size + rise > self.largest.map_or(0.0, |largest| largest.max).min(self.tolerance);
            if size >= beside[0].max(beside[1]) && rise > 1e-7 && may_count {
                points[index] = self.peak((distance, size), step, (first.0, last.0));
            }
        }
        for (index, &(distance, size)) in points.iter().enumerate() {
            if self.largest.is_none_or(|largest| size > largest.max + 1e-9) {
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
            let is_positive =
                self.overlay.difference(distance, self.dimension).is_some_and(|difference| difference > 0.0);
            last.max = max;
            last.distance = distance;
            last.is_positive = is_positive;
        }
    }
}

fn sample(overlay: &Overlay, (from, to): (f64, f64)) -> Vec<Sample> {
    let curve = overlay.lines[0].plan().and_then(|plan| plan.segment_at(from.midpoint(to))?.curve.as_ref());
    // Beside a curve that turns far, a mere shift goes through several peaks.
    let count = (SAMPLES + curve.map_or(0.0, |curve| 4.0 * curve.piece.bend * (to - from))).floor().min(400.0);
    let inset = INSET.min((to - from) / 3.0);
    let distances = (0..=count as u32).map(|index| from + inset + (to - from - 2.0 * inset) * f64::from(index) / count);
    let weight = (to - from) / (count + 1.0);
    distances.filter_map(|distance| Some(Sample { distance, weight, beside: overlay.beside(distance)? })).collect()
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
        let end = if is_start { 0.0 } else { length };
        let other = usize::from(is_start == is_reversed);
        let there = overlay.across(end)?;
        let spare = if other == 0 { there } else { second.length() - there };
        let reached = || ends[other].map(|end| end.clamp(0.0, length));
        Some(match (spare > 0.0, is_start) {
            (true, true) => extent(-spare.min(second.length()), 0.0, true, false),
            (true, false) => extent(length, length + spare.min(second.length()), true, false),
            (false, true) => extent(0.0, reached()?, false, false),
            (false, false) => extent(reached()?, length, false, false),
        })
    };
    [true, false].into_iter().filter_map(overhang).collect()
}

pub fn measure(overlay: &Overlay, tolerance: f64) -> Measurement {
    let mut gauges =
        Dimension::MEASURED.map(|dimension| Gauge { overlay, dimension, tolerance, largest: None, ranges: Vec::new() });
    let (stretches, ends) = overlay.stretches();
    let has_profiles = overlay.lines.iter().all(|line| line.alignment.preferred.profile.is_some());
    let mut all_samples = Vec::new();
    let mut missing_heights: Vec<Range> = Vec::new();
    for (from, to) in stretches {
        let samples = sample(overlay, (from, to));
        gauges.iter_mut().for_each(|gauge| gauge.take(&samples, (from, to)));
        let has_heights = samples.get(samples.len() / 2).map(|middle| middle.beside.has_heights);
        if let Some([in_first, in_second]) = has_heights.filter(|[a, b]| a != b && has_profiles) {
            match missing_heights.last_mut().filter(|last| from - last.to < NEAR && last.is_positive != in_first) {
                Some(last) => *last = extent(last.from, to, in_second, true),
                None => missing_heights.push(extent(from, to, in_second, true)),
            }
        }
        all_samples.extend(samples);
    }
    let [mut plan, height, cant, station] = gauges.each_ref().map(|gauge| gauge.largest);
    let mut ranges: Vec<Range> = gauges.into_iter().flat_map(|gauge| gauge.ranges).collect();
    let [first, second] = &overlay.lines;
    match first.point(0.0).zip(second.point(0.0)).filter(|_| plan.is_none()) {
        // Nothing of the second lies beside the first.
        Some((a, b)) => {
            let max = a.distance(b);
            plan = Some(Largest { max, distance: 0.0 });
            if max > tolerance {
                ranges.push(Range { quantity: Dimension::Plan, max, ..extent(0.0, first.length(), true, false) });
            }
        }
        None => ranges.extend(overhangs(overlay, ends).into_iter().filter(|range| range.max > tolerance)),
    }
    ranges.extend(missing_heights.into_iter().filter(|range| range.max > SHORTEST_PROFILE.max(tolerance)));
    Measurement { plan, height, cant, station, ranges, samples: all_samples }
}
