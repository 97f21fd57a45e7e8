//! Checks a cant limit that depends on the radius, such as (R - 50) / 1.5 mm. It applies only in a curve below a given
//! radius that has a steep ramp.

use super::breach::{Breach, Kind};
use super::judge::RELATIVE_TOLERANCE;
use super::limit::Limit;
use super::precision::Precision;
use super::rulebook::Rulebook;
use super::stretch::SHORTEST_ELEMENT;
use super::track::{Point, Track};
use crate::model::{Alignment, Cant, CantCurve, Rails, Segment, Span};

/// Metres. A smaller change of cant is no ramp and no step.
const SAME_CANT: f64 = 5e-4;

pub fn breaches(alignment: &Alignment, precision: &Precision, rulebook: &Rulebook, limit: &Limit) -> Vec<Breach> {
    let curves = &alignment.preferred;
    let Some(formula) = limit.by_radius else { return Vec::new() };
    let Some(cant) = curves.cant.as_deref() else { return Vec::new() };
    let Some(track) = Track::new(curves, Some(rulebook)) else { return Vec::new() };
    let lengths = rulebook.length_unit();
    let radius = |point: &Point| point.curvature.abs().recip();
    let allowed = |point: &Point| {
        limit.unit.to_base((lengths.number(radius(point)) - formula.minus) / formula.divided_by).max(0.0)
    };
    let surplus =
        |point: &Point| point.cant.abs() - allowed(point) * (1.0 + RELATIVE_TOLERANCE) - precision.cant_height;
    let is_tight = |point: &Point| radius(point) < lengths.to_base(formula.below) * (1.0 - RELATIVE_TOLERANCE);
    let points = track.all_points();
    let mut breaches = Vec::new();
    for curve in points.chunk_by(|a, b| is_tight(a) && is_tight(b) && a.hand() == b.hand()) {
        let too_high: Vec<&Point> = curve.iter().filter(|point| is_tight(point) && surplus(point) > 0.0).collect();
        let Some(worst) = too_high.iter().max_by(|a, b| surplus(a).total_cmp(&surplus(b))) else { continue };
        let from = too_high[0].distance;
        let to = too_high[too_high.len() - 1].distance;
        if !has_steep_ramp(cant, from, to, formula.ramp_above / 1000.0, precision) {
            continue;
        }
        breaches.push(Breach {
            quantity: limit.quantity,
            alignment: alignment.id,
            record: cant.chain.segment_at(from.midpoint(to)).map_or(cant.chain.id, |segment| segment.id),
            level: limit.level,
            span: Span::new(from, to),
            value: worst.cant.abs(),
            limit: allowed(worst),
            stated: limit.clone(),
            kind: Kind::CantForRadius { radius: radius(worst), ramp_above: formula.ramp_above },
        });
    }
    breaches
}

fn applied(segment: &Segment<CantCurve>, distance: f64) -> f64 {
    segment.rails(distance).map_or(0.0, Rails::applied)
}

fn rise(segment: &Segment<CantCurve>) -> f64 {
    applied(segment, segment.end()) - applied(segment, segment.start)
}

/// How many of the segments it takes to pass the constant cant and the first ramp after it.
fn count_through_ramp<'a>(segments: impl Iterator<Item = &'a Segment<CantCurve>> + Clone) -> usize {
    let is_ramp = |segment: &&Segment<CantCurve>| rise(segment).abs() > SAME_CANT;
    let is_canted = |segment: &&Segment<CantCurve>| applied(segment, segment.start).abs() > SAME_CANT;
    let level = segments.clone().take_while(|segment| !is_ramp(segment) && is_canted(segment)).count();
    // Where there is no ramp, the next segment is needed to see the step.
    level + segments.skip(level).take_while(is_ramp).count().max(1)
}

/// Whether a ramp within `from..to`, or one that leads to it or from it, is steeper than `gradient`.
/// A step in the cant counts as such a ramp.
fn has_steep_ramp(cant: &Cant, from: f64, to: f64, gradient: f64, precision: &Precision) -> bool {
    const SAMPLES: u32 = 64;
    let segments: Vec<_> =
        cant.chain.within(f64::MIN, f64::MAX).filter(|segment| segment.length >= SHORTEST_ELEMENT).collect();
    let first_within = segments.partition_point(|segment| segment.end() <= from + SHORTEST_ELEMENT);
    let first_after = segments.partition_point(|segment| segment.start < to - SHORTEST_ELEMENT).max(first_within);
    let first = first_within.saturating_sub(count_through_ramp(segments[..first_within].iter().rev().copied()));
    let end = (first_after + count_through_ramp(segments[first_after..].iter().copied())).min(segments.len());
    let is_steep = |ramp: &&Segment<CantCurve>| {
        let step = ramp.length / f64::from(SAMPLES);
        let at = |index: u32| applied(ramp, ramp.start + step * f64::from(index));
        let steepest = (0..SAMPLES).map(|index| (at(index + 1) - at(index)).abs() / step).fold(0.0, f64::max);
        steepest
            > gradient * (1.0 + RELATIVE_TOLERANCE + precision.cant_distance / ramp.length)
                + precision.cant_height / ramp.length
    };
    let is_step = |pair: &[&Segment<CantCurve>]| {
        (applied(pair[1], pair[1].start) - applied(pair[0], pair[0].end())).abs() > SAME_CANT
    };
    segments[first..end].iter().any(is_steep) || segments[first..end].windows(2).any(is_step)
}
