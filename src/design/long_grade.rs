//! Checks the limits that apply to a gradient over a length: its mean, and how long it may continue.

use super::breach::{Breach, Kind};
use super::judge::RELATIVE_TOLERANCE;
use super::limit::Limit;
use super::precision::Precision;
use super::rulebook::Rulebook;
use super::stretch::SHORTEST_ELEMENT;
use crate::model::{Alignment, Form, Id, Profile, Span};

/// Metres between the starts of the lengths that are averaged, in addition to those that start or end at a joint.
const SPACING: f64 = 10.0;
const MOST_SAMPLES: f64 = 20_000.0;

/// A part of the profile that rises or falls too much.
struct Climb {
    from: f64,
    to: f64,
    /// Negative where it falls.
    gradient: f64,
    record: Id,
}

pub fn breaches(alignment: &Alignment, precision: &Precision, rulebook: &Rulebook, limit: &Limit) -> Vec<Breach> {
    let Some(profile) = alignment.preferred.profile.as_deref() else { return Vec::new() };
    let Some(steepest) = limit.value.map(|number| limit.unit.to_base(number)) else { return Vec::new() };
    let length_unit = rulebook.length_unit();
    let breach = |climb: &Climb, kind: Kind| Breach {
        quantity: limit.quantity,
        alignment: alignment.id,
        record: climb.record,
        level: limit.level,
        span: Span::new(climb.from, climb.to),
        value: climb.gradient.abs(),
        limit: steepest,
        stated: limit.clone(),
        kind,
    };
    let mut breaches = Vec::new();
    if let Some(length) = limit.mean_over.map(|length| length_unit.to_base(length)) {
        let climbs = steep_means(profile, alignment.length(), length, steepest);
        breaches.extend(climbs.iter().map(|climb| breach(climb, Kind::MeanGradient { length })));
    }
    if let Some(longest) = limit.for_at_most.map(|longest| length_unit.to_base(longest)) {
        let climbs = steep_grades(profile, alignment.length(), precision, steepest);
        let too_long = climbs.iter().filter(|climb| climb.to - climb.from > longest * (1.0 + RELATIVE_TOLERANCE));
        breaches.extend(too_long.map(|climb| breach(climb, Kind::LongGrade { longest })));
    }
    breaches
}

/// Where the mean gradient over a length of `window` is steeper than `steepest`. Windows that overlap are one climb.
fn steep_means(profile: &Profile, alignment_length: f64, window: f64, steepest: f64) -> Vec<Climb> {
    let Some(Span { from: start, to: end }) = profile.extent() else { return Vec::new() };
    let first = start.max(0.0);
    let last = end.min(alignment_length) - window;
    let count = ((last - first) / SPACING).ceil().clamp(1.0, MOST_SAMPLES);
    let mut starts: Vec<f64> = (0..count as u32).map(|step| first + (last - first) * f64::from(step) / count).collect();
    starts.push(last);
    starts.extend(profile.segments.iter().flat_map(|segment| [segment.start, segment.start - window]));
    starts.retain(|from| (first..=last).contains(from));
    starts.sort_by(f64::total_cmp);
    let mean_from = |from: f64| {
        let rise = profile.grade(from + window)?.height - profile.grade(from)?.height;
        Some(Climb { from, to: from + window, gradient: rise / window, record: profile.segment_at(from)?.id })
    };
    let mut climbs: Vec<Climb> = Vec::new();
    for mean in starts
        .into_iter()
        .filter_map(mean_from)
        .filter(|mean| mean.gradient.abs() > steepest * (1.0 + RELATIVE_TOLERANCE))
    {
        match climbs.last_mut().filter(|climb| climb.to >= mean.from && climb.gradient * mean.gradient > 0.0) {
            Some(climb) => climb.extend(&mean),
            None => climbs.push(mean),
        }
    }
    climbs
}

/// Where the gradient stays at `threshold` or above without interruption.
fn steep_grades(profile: &Profile, length: f64, precision: &Precision, threshold: f64) -> Vec<Climb> {
    let mut climbs: Vec<Climb> = Vec::new();
    for element in profile.order.iter().map(|&index| index as usize) {
        let segment = &profile.segments[element];
        let Some(curve) = segment.curve.as_ref() else { continue };
        let gradient = curve.first.gradient;
        // A vertical curve counts only if it is steep enough at both ends, and in the same direction.
        let flattest = match segment.form {
            Form::Gradient => gradient.abs(),
            _ => gradient.abs().min(curve.last.gradient * gradient.signum()),
        };
        let grade = Climb { from: segment.start.max(0.0), to: segment.end().min(length), gradient, record: segment.id };
        if grade.to <= grade.from
            || flattest + precision.gradient_error(element) < threshold * (1.0 - RELATIVE_TOLERANCE)
        {
            continue;
        }
        match climbs
            .last_mut()
            .filter(|climb| grade.from - climb.to < SHORTEST_ELEMENT && climb.gradient * gradient > 0.0)
        {
            Some(climb) => climb.extend(&grade),
            None => climbs.push(grade),
        }
    }
    climbs
}

impl Climb {
    fn extend(&mut self, next: &Self) {
        self.to = next.to;
        if next.gradient.abs() > self.gradient.abs() {
            self.gradient = next.gradient;
        }
    }
}
