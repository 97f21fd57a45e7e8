//! Measures a profile: its gradients, grade breaks, vertical curves and sight distances. The result is a list of
//! *stretches*, each with the samples of one quantity on one element or at one joint.

use rustc_hash::FxHashMap;

use super::quantity::Quantity;
use super::rulebook::Sight;
use super::sight::{SightLine, SightLines};
use super::stretch::{Allowance, Corner, LimitContext, SHORTEST_ELEMENT, SpeedFunction, Stretch};
use crate::curve::Rise;
use crate::model::{Form, Profile, Segment, Vertical};

/// The smallest radius on a segment, negative on a crest. None on a constant gradient.
fn radius(segment: &Segment<Vertical>) -> Option<f64> {
    let curve = segment.curve.as_ref()?;
    let mean = curve.shown_radius(segment.length)?;
    Some(match &*curve.rise {
        Rise::Plane(piece) if segment.form == Form::Clothoid => (1.0 / piece.bend).copysign(mean),
        _ => mean,
    })
}

/// For each element that hides an object, the shortest sight line.
fn shortest_sight_lines(sight_lines: &SightLines) -> FxHashMap<usize, SightLine> {
    let mut shortest: FxHashMap<usize, SightLine> = FxHashMap::default();
    for sight_line in sight_lines.both_ways().filter(|sight_line| sight_line.length.is_finite()) {
        let known = shortest.entry(sight_line.segment).or_insert(*sight_line);
        if sight_line.length < known.length {
            *known = *sight_line;
        }
    }
    shortest
}

/// The stretches of each quantity from the start of the alignment to `length`, by rising distance.
pub fn survey(
    profile: &Profile,
    length: f64,
    breaks: &[Corner],
    sight: Option<Sight>,
    sight_lines: &SightLines,
) -> Vec<Stretch> {
    let shortest = shortest_sight_lines(sight_lines);
    let breaks: FxHashMap<usize, Corner> = breaks.iter().map(|corner| (corner.element, *corner)).collect();
    let mut stretches = Vec::new();
    for element in profile.order.iter().map(|&index| index as usize) {
        let segment = &profile.segments[element];
        let from = segment.start.max(0.0);
        let to = segment.end().min(length);
        let Some(curve) = segment.curve.as_ref().filter(|_| to > from) else { continue };
        let mut add = |quantity: Quantity, to: f64, samples: Vec<SpeedFunction>, context: LimitContext| {
            let allowance = Allowance::default();
            stretches.push(Stretch { quantity, from, to, element, record: segment.id, samples, context, allowance });
        };
        let radius = radius(segment).filter(|_| to - from >= SHORTEST_ELEMENT);
        let crest = radius.filter(|radius| *radius < 0.0).map(f64::abs);
        let sight_line = shortest.get(&element);
        if let Some(sight_line) = sight_line {
            let end = if crest.is_some() { to } else { from };
            let samples = vec![SpeedFunction::fixed(sight_line.distance, sight_line.length)];
            let context = crest.map_or(LimitContext::None, |radius| LimitContext::SightOverCrest { radius });
            add(Quantity::SightDistance, end, samples, context);
        }
        if to - from < SHORTEST_ELEMENT {
            continue;
        }
        let ends =
            [from, to].map(|distance| SpeedFunction::fixed(distance, curve.rise.at(distance - segment.start).gradient));
        add(Quantity::Gradient, to, ends.into(), LimitContext::None);

        match breaks.get(&element).filter(|_| segment.start > 0.0) {
            None => add(Quantity::GradientJump, from, vec![SpeedFunction::fixed(from, 0.0)], LimitContext::None),
            Some(&corner) => {
                let is_crest = corner.turn < 0.0;
                let available =
                    |sight: Sight| sight_line.map_or(sight.over_break(-corner.turn), |sight_line| sight_line.length);
                let sight_distance = sight.filter(|_| is_crest).map(available);
                let quantity = if is_crest { Quantity::CrestRadius } else { Quantity::SagRadius };
                let jump = vec![SpeedFunction::fixed(from, corner.turn)];
                add(Quantity::GradientJump, from, jump, LimitContext::GradeBreak { corner, sight_distance: None });
                add(
                    quantity,
                    from,
                    vec![SpeedFunction::fixed(from, 0.0)],
                    LimitContext::GradeBreak { corner, sight_distance },
                );
            }
        }

        let Some(radius) = radius else { continue };
        let samples = [from, to].map(|distance| SpeedFunction::fixed(distance, radius)).into();
        if crest.is_some() {
            let available = |sight: Sight| {
                sight_line.map_or(sight.over_crest(-radius, segment.length), |sight_line| sight_line.length)
            };
            let context =
                sight.map_or(LimitContext::None, |sight| LimitContext::Crest { sight_distance: available(sight) });
            add(Quantity::CrestRadius, to, samples, context);
        } else {
            add(Quantity::SagRadius, to, samples, LimitContext::None);
        }
    }
    stretches
}
