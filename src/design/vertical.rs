//! Measures a profile: its gradients, breaks of grade, vertical curves and sight distances.

use rustc_hash::FxHashMap;

use super::quantity::Quantity;
use super::rulebook::Sight;
use super::sight::Outlook;
use super::stretch::{Beside, Corner, Reading, SHORTEST, Slack, Stretch};
use crate::curve::Rise;
use crate::model::{Form, Profile, Segment, Vertical};

/// The least radius on a segment, negative on a crest. None on a constant gradient.
fn radius(segment: &Segment<Vertical>) -> Option<f64> {
    let curve = segment.curve.as_ref()?;
    let mean = curve.shown_radius(segment.length)?;
    Some(match &*curve.rise {
        Rise::Plane(piece) if segment.form == Form::Clothoid => (1.0 / piece.bend).copysign(mean),
        _ => mean,
    })
}

/// For each element that hides an object, the view with the shortest sight distance.
fn shortest_views(outlooks: &[Vec<Outlook>; 2]) -> FxHashMap<usize, Outlook> {
    let mut shortest: FxHashMap<usize, Outlook> = FxHashMap::default();
    for outlook in outlooks.iter().flatten().filter(|outlook| outlook.reach.is_finite()) {
        let known = shortest.entry(outlook.segment).or_insert(*outlook);
        if outlook.reach < known.reach {
            *known = *outlook;
        }
    }
    shortest
}

/// Each quantity's stretches from the start of the line to `length`, by rising distance.
pub fn survey(
    profile: &Profile,
    length: f64,
    breaks: &[Corner],
    sight: Option<Sight>,
    outlooks: &[Vec<Outlook>; 2],
) -> Vec<Stretch> {
    let views = shortest_views(outlooks);
    let breaks: FxHashMap<usize, Corner> = breaks.iter().map(|corner| (corner.element, *corner)).collect();
    let mut stretches = Vec::new();
    for element in profile.order.iter().map(|&index| index as usize) {
        let segment = &profile.segments[element];
        let from = segment.start.max(0.0);
        let to = segment.end().min(length);
        let Some(curve) = segment.curve.as_ref().filter(|_| to > from) else { continue };
        let mut add = |quantity: Quantity, to: f64, readings: Vec<Reading>, beside: Beside| {
            let slack = Slack::default();
            stretches.push(Stretch { quantity, from, to, element, record: segment.id, readings, beside, slack });
        };
        let radius = radius(segment).filter(|_| to - from >= SHORTEST);
        let crest = radius.filter(|radius| *radius < 0.0).map(f64::abs);
        let view = views.get(&element);
        if let Some(view) = view {
            let end = if crest.is_some() { to } else { from };
            let readings = vec![Reading::fixed(view.distance, view.reach)];
            add(Quantity::SightDistance, end, readings, crest.map_or(Beside::Nothing, Beside::Crest));
        }
        if to - from < SHORTEST {
            continue;
        }
        let ends =
            [from, to].map(|distance| Reading::fixed(distance, curve.rise.at(distance - segment.start).gradient));
        add(Quantity::Gradient, to, ends.into(), Beside::Nothing);

        match breaks.get(&element).filter(|_| segment.start > 0.0) {
            None => add(Quantity::GradientJump, from, vec![Reading::fixed(from, 0.0)], Beside::Nothing),
            Some(&corner) => {
                let is_crest = corner.turn < 0.0;
                let reach = |sight: Sight| view.map_or(sight.over_break(-corner.turn), |view| view.reach);
                let beside = Beside::Break { corner, sight: sight.filter(|_| is_crest).map(reach) };
                let quantity = if is_crest { Quantity::CrestRadius } else { Quantity::SagRadius };
                let jump = vec![Reading::fixed(from, corner.turn)];
                add(Quantity::GradientJump, from, jump, Beside::Break { corner, sight: None });
                add(quantity, from, vec![Reading::fixed(from, 0.0)], beside);
            }
        }

        let Some(radius) = radius else { continue };
        let readings = [from, to].map(|distance| Reading::fixed(distance, radius)).into();
        if crest.is_some() {
            let reach = |sight: Sight| view.map_or(sight.over_crest(-radius, segment.length), |view| view.reach);
            add(Quantity::CrestRadius, to, readings, sight.map(reach).map_or(Beside::Nothing, Beside::Sight));
        } else {
            add(Quantity::SagRadius, to, readings, Beside::Nothing);
        }
    }
    stretches
}
