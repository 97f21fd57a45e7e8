//! Names the causes of a pair's differences. Each cause is taken out of the second line, and the lines are then measured
//! again, so that no cause can hide another difference.

use super::dimension::{Dimension, Largest, Range};
use super::explanation::{Cause, Explanation, Side};
use super::line::Line;
use super::measure::{Measurement, measure};
use super::overlay::{Overlay, Sample};
use super::{cant, placement, properties, stations, unit};

/// An offset is no explanation if more than this share of the line agrees without it.
const MOST_AGREEING: f64 = 0.05;
/// The offset at the start is taken for the whole line's if it holds for this share of it.
const LEAST_FROM_START: f64 = 0.15;
/// Metres. Between lines that are further apart, the nearest points are unrelated, and a pattern in their cant is chance.
const LARGEST_SEPARATION: f64 = 50.0;
/// Metres. More cant than this is in the wrong unit.
const MOST_REAL_CANT: f64 = 1.0;

pub struct Explained {
    pub explanations: Vec<Explanation>,
    pub remaining: Vec<Range>,
    /// Part of the shorter line has nothing beside it to be measured against.
    pub has_unmeasured_stretch: bool,
}

/// The two lines, without the causes that have been found so far.
struct Explainer {
    overlay: Overlay,
    measured: Measurement,
    tolerance: f64,
    explanations: Vec<Explanation>,
}

pub fn explain(overlay: Overlay, measured: Measurement, tolerance: f64) -> Explained {
    let mut explainer = Explainer { overlay, measured, tolerance, explanations: Vec::new() };
    // The placement comes first, because all else is measured at the nearest point.
    explainer.take_out_placement();
    explainer.take_out_direction();
    explainer.take_out_offset(Dimension::Station);
    explainer.take_out_equations();
    explainer.take_out_offset(Dimension::Height);
    explainer.take_out_cant();
    explainer.name_pivot();
    explainer.name_missing_layers();
    let Explainer { overlay, measured, mut explanations, .. } = explainer;
    explanations.extend(properties::differences(&overlay, tolerance));
    let is_separate = |range: &&Range| !follows_from_plan(range, &measured);
    let remaining = measured.ranges.iter().filter(is_separate).copied().collect();
    Explained { explanations, remaining, has_unmeasured_stretch: has_unmeasured_stretch(&overlay, &measured) }
}

fn has_unmeasured_stretch(overlay: &Overlay, measured: &Measurement) -> bool {
    let [first, second] = &overlay.lines;
    let side_by_side = measured.samples.iter().filter(|sample| sample.deviation.difference(Dimension::Plan).is_some());
    let measured_length: f64 = side_by_side.map(|sample| sample.weight).sum();
    measured.differs_in(Dimension::Plan) && measured_length < 0.99 * first.length().min(second.length())
}

/// Where a stretch has moved, its stations and its ends have moved with it, by no more than about as much.
fn follows_from_plan(range: &Range, measured: &Measurement) -> bool {
    const REACH: f64 = 1.0;
    if range.is_of_profile || !matches!(range.quantity, Dimension::Station | Dimension::Extent) {
        return false;
    }
    let overlap = |moved: &Range| (range.to.min(moved.to + REACH) - range.from.max(moved.from - REACH)).max(0.0);
    let covered: f64 = measured.ranges_of(Dimension::Plan).map(overlap).sum();
    let needed = if range.quantity == Dimension::Station { 0.5 * (range.to - range.from) } else { 0.0 };
    covered > needed && measured.plan.is_some_and(|largest| range.max <= 2.0 * largest.max)
}

impl Explainer {
    fn second(&self) -> Line {
        self.overlay.lines[1].clone()
    }

    fn name(&mut self, cause: Cause) {
        let largest = match cause {
            Cause::Rotated { .. } | Cause::Scaled(_) => self.measured.plan,
            Cause::CantScaled(_) => self.measured.cant,
            _ => None,
        };
        self.name_with_largest(cause, largest.filter(|largest| largest.max > self.tolerance));
    }

    fn name_with_largest(&mut self, cause: Cause, largest: Option<Largest>) {
        self.explanations.push(Explanation { largest, ..cause.between(0.0, self.overlay.lines[0].length()) });
    }

    fn measure_again(&mut self, second: Line) {
        self.overlay = Overlay::new(self.overlay.lines[0].clone(), second);
        self.measured = measure(&self.overlay, self.tolerance);
    }

    fn take_out_placement(&mut self) {
        if self.measured.ranges.is_empty() {
            return;
        }
        if let Some(found) = unit::other_unit(&self.overlay.lines, self.tolerance) {
            self.name(found.cause);
            self.measure_again(found.corrected);
        }
        if !self.measured.differs_in(Dimension::Plan) && !self.measured.differs_in(Dimension::Extent) {
            return;
        }
        if let Some(found) = placement::shift_or_rotation(&self.overlay.lines, &self.measured, self.tolerance) {
            self.name(found.cause);
            self.measure_again(found.corrected);
        }
    }

    fn take_out_direction(&mut self) {
        if self.overlay.sense > 0.0 {
            return;
        }
        self.name(Cause::Reversed);
        let Some(mirrored) = stations::mirrored(&self.overlay, &self.measured) else { return };
        let [first, second] = &self.overlay.lines;
        let start_offset = second.station(0.0) - first.station(0.0);
        if start_offset.abs() > self.tolerance {
            self.name(Cause::Restationed(start_offset));
        }
        self.measure_again(mirrored);
    }

    /// The offset that the whole line has, apart from local changes.
    fn offset(&self, dimension: Dimension) -> Option<f64> {
        let tolerance = self.tolerance;
        let share = |offset: f64, slack: f64| self.measured.share(dimension, |value| (value - offset).abs() <= slack);
        let mut values: Vec<f64> =
            self.measured.samples.iter().filter_map(|sample| sample.deviation.difference(dimension)).collect();
        let at_start = *values.first()?;
        if at_start.abs() <= tolerance || values.last()?.abs() <= tolerance || share(0.0, tolerance) > MOST_AGREEING {
            return None;
        }
        values.sort_by(f64::total_cmp);
        let median = values[values.len() / 2];
        let is_from_start = (at_start - median).abs() > tolerance && share(at_start, tolerance) >= LEAST_FROM_START;
        if is_from_start {
            return Some(at_start);
        }
        let is_usual = share(median, tolerance) > 0.5 || share(median, 0.01 * median.abs()) > 0.99;
        (is_usual && median.abs() > tolerance).then_some(median)
    }

    fn take_out_offset(&mut self, dimension: Dimension) {
        let Some(offset) = self.offset(dimension) else { return };
        let mut second = self.second();
        if dimension == Dimension::Height {
            second.heights.offset -= offset;
            self.name(Cause::Raised(offset));
        } else {
            second.stations.offset -= offset;
            self.name(Cause::Restationed(offset));
        }
        self.measure_again(second);
    }

    fn take_out_equations(&mut self) {
        if !self.measured.differs_in(Dimension::Station) {
            return;
        }
        let Some(found) = stations::changed_equations(&self.overlay, self.tolerance) else { return };
        let overlay = Overlay::new(self.overlay.lines[0].clone(), found.corrected);
        let measured = measure(&overlay, self.tolerance);
        // An equation may have been changed so as to keep the stations after it. Then it explains nothing.
        let total = |measured: &Measurement| -> f64 {
            let size =
                |sample: &Sample| sample.weight * sample.deviation.difference(Dimension::Station).map_or(0.0, f64::abs);
            measured.samples.iter().map(size).sum()
        };
        let agreeing =
            |measured: &Measurement| measured.share(Dimension::Station, |value| value.abs() <= self.tolerance);
        let agrees_at_start = measured.ranges_of(Dimension::Station).all(|range| range.from > 0.0);
        if total(&measured) < total(&self.measured)
            && (agrees_at_start || agreeing(&measured) > agreeing(&self.measured))
        {
            self.explanations.extend(found.explanations);
            self.overlay = overlay;
            self.measured = measured;
        }
    }

    fn take_out_cant(&mut self) {
        let is_mostly_near =
            self.measured.share(Dimension::Plan, |difference| difference.abs() < LARGEST_SEPARATION) > 0.5;
        if !self.measured.differs_in(Dimension::Cant) || !is_mostly_near {
            return;
        }
        if let Some(ratio) = cant::common_ratio(&self.overlay, &self.measured, self.tolerance) {
            self.name(Cause::CantScaled(ratio));
            let mut second = self.second();
            if ratio == 0.0 {
                second.alignment.preferred.cant = None;
                // The cant's other properties are still to be compared, so only the measurement goes without it.
                self.measured = measure(&Overlay::new(self.overlay.lines[0].clone(), second), self.tolerance);
            } else if ratio.abs() > 1.0 && second.highest_cant() < MOST_REAL_CANT {
                // It is the first that is too small. Shrinking the second would put every difference within tolerance.
                self.overlay.lines[0].cant_factor *= ratio.abs();
                second.cant_factor *= ratio.signum();
                self.measure_again(second);
            } else {
                second.cant_factor /= ratio;
                self.measure_again(second);
            }
        }
        let local = cant::take_out_local_causes(&self.overlay, &mut self.measured, self.tolerance);
        self.explanations.extend(local);
    }

    fn name_pivot(&mut self) {
        let with_same_cant = self.measured.samples.iter().filter(|sample| {
            sample.deviation.difference(Dimension::Cant).is_some_and(|cant| cant.abs() <= self.tolerance)
        });
        let pivot = |sample: &Sample| Some(Largest { max: sample.deviation.pivot?.abs(), distance: sample.distance });
        let largest = with_same_cant.filter_map(pivot).reduce(Largest::larger);
        if let Some(largest) = largest.filter(|largest| largest.max > self.tolerance) {
            self.name_with_largest(Cause::Pivot(largest.max), Some(largest));
        }
    }

    /// The highest cant of the one line that has any, as far as the two lie side by side.
    fn highest_sampled_cant(&self) -> Option<Largest> {
        let [first, second] = &self.overlay.lines;
        let cant = |sample: &Sample| {
            let cant = first.cant(sample.distance).or_else(|| second.cant(sample.deviation.distance_on_second))?;
            Some(Largest { max: cant.abs(), distance: sample.distance })
        };
        self.measured.samples.iter().filter_map(cant).reduce(Largest::larger)
    }

    fn name_missing_layers(&mut self) {
        let curves = self.overlay.lines.each_ref().map(|line| &line.alignment.preferred);
        let only_cant = Side::only(curves, |curves| curves.cant.is_some());
        let only_profile = Side::only(curves, |curves| curves.profile.is_some());
        let highest = curves.iter().find_map(|curves| curves.cant.as_ref()?.highest()).map_or(0.0, |(cant, _)| cant);
        if let Some(side) = only_cant.filter(|_| highest > self.tolerance) {
            self.name_with_largest(Cause::OnlyCant { side, highest }, self.highest_sampled_cant());
        }
        if let Some(side) = only_profile {
            self.name(Cause::OnlyProfile(side));
        }
    }
}
