//! The quantities of a profile.

use rustc_hash::FxHashMap;

use super::quantity::Quantity;
use super::sight::Outlook;
use super::standard::Sight;
use super::stretch::{Beside, Reading, SHORTEST, Stretch};
use crate::curve::Rise;
use crate::model::{Form, Profile, Segment, Vertical};

/// The least on it, negative on a crest. None on a constant gradient.
fn radius(segment: &Segment<Vertical>) -> Option<f64> {
    let curve = segment.curve.as_ref()?;
    let mean = curve.shown_radius(segment.length)?;
    Some(match &*curve.rise {
        Rise::Plane(piece) if segment.form == Form::Clothoid => (1.0 / piece.bend).copysign(mean),
        _ => mean,
    })
}

/// Hands over each quantity's stretches within `range`, by rising distance.
pub fn survey(
    profile: &Profile,
    range: (f64, f64),
    sight: Option<Sight>,
    outlooks: &[Vec<Outlook>; 2],
    take: &mut dyn FnMut(Stretch),
) {
    let mut least: FxHashMap<usize, Outlook> = FxHashMap::default();
    for own in outlooks.iter().flatten().filter(|own| own.reach.is_finite()) {
        let known = least.entry(own.segment).or_insert(*own);
        *known = if own.reach < known.reach { *own } else { *known };
    }
    let mut before: Option<(f64, f64)> = None;
    for element in profile.order.iter().map(|&index| index as usize) {
        let segment = &profile.segments[element];
        let (from, to) = (segment.start.max(range.0), segment.end().min(range.1));
        let Some(curve) = segment.curve.as_ref().filter(|_| to > from) else { continue };
        let mut add = |quantity: Quantity, (from, to): (f64, f64), readings: Vec<Reading>, beside: Beside| {
            take(Stretch { quantity, from, to, element, record: segment.id, readings, beside });
        };
        let radius = radius(segment).filter(|_| to - from >= SHORTEST);
        let crest = radius.filter(|own| *own < 0.0).map(f64::abs);
        if let Some(own) = least.get(&element) {
            let range = if crest.is_some() { (from, to) } else { (from, from) };
            let readings = vec![Reading::fixed(own.distance, own.reach)];
            add(Quantity::SightDistance, range, readings, crest.map_or(Beside::Nothing, Beside::Crest));
        }
        if to - from < SHORTEST {
            continue;
        }
        let ends = [from, to].map(|own| Reading::fixed(own, curve.rise.at(own - segment.start).gradient));
        add(Quantity::Gradient, (from, to), ends.into(), Beside::Nothing);
        let jump = before.filter(|own| from - own.0 < 10.0 * SHORTEST).map_or(0.0, |own| ends[0].constant - own.1);
        add(Quantity::GradientJump, (from, from), vec![Reading::fixed(from, jump)], Beside::Nothing);
        before = Some((to, ends[1].constant));
        let Some(radius) = radius else { continue };
        let readings = [from, to].map(|own| Reading::fixed(own, radius)).into();
        let reach =
            |sight: Sight| least.get(&element).map_or(sight.over_crest(-radius, segment.length), |own| own.reach);
        match crest {
            Some(_) => add(
                Quantity::CrestRadius,
                (from, to),
                readings,
                sight.map(reach).map_or(Beside::Nothing, Beside::Sight),
            ),
            None => add(Quantity::SagRadius, (from, to), readings, Beside::Nothing),
        }
    }
}
