//! A profile or cant that is displaced along the line, as its ends or a hole in it show.

use super::{Case, Diagnosis, profile};
use crate::check::RuleId;
use crate::check::rules::{displaced, whole_shift};
use crate::model::{Chain, Correction, Layer};

pub fn of_profile(case: &Case) -> Vec<Diagnosis> {
    let Some(profile) = &case.alignment.layout.profile else { return Vec::new() };
    let closes = |correction: &Correction| {
        case.closes(&profile::misses(profile), &profile::misses(&correction.profile(profile)))
    };
    Vec::from_iter(
        of_whole(case, Layer::Profile, profile)
            .or_else(|| of_part(case, Layer::Profile, profile, RuleId::ProfileGap, closes)),
    )
}

pub fn of_cant(case: &Case) -> Vec<Diagnosis> {
    let Some(cant) = &case.alignment.layout.cant else { return Vec::new() };
    Vec::from_iter(
        of_whole(case, Layer::Cant, &cant.chain)
            .or_else(|| of_part(case, Layer::Cant, &cant.chain, RuleId::CantJump, |_| true)),
    )
}

fn of_whole<C>(case: &Case, layer: Layer, chain: &Chain<C>) -> Option<Diagnosis> {
    let (first, last) =
        (chain.segments.iter().find(|own| own.length > 0.0)?, chain.segments.iter().rfind(|own| own.length > 0.0)?);
    let (shift, advice) = whole_shift(case.alignment, (first.start, last.end()), case.tolerance, case.format)?;
    let spans = chain.segments.iter().map(|own| (own.start + shift, own.length)).collect();
    let diagnosis = Diagnosis::new(RuleId::LayoutExtent, displaced(layer, shift, case.format), advice);
    Some(diagnosis.undone_by(case, Correction::Distances(layer, spans)))
}

/// Put end to end from either end of the plan, the segments cover it exactly, and those that move all move alike.
fn of_part<C>(
    case: &Case,
    layer: Layer,
    chain: &Chain<C>,
    rule: RuleId,
    closes: impl Fn(&Correction) -> bool,
) -> Option<Diagnosis> {
    let limit = case.tolerance.max(0.01);
    let total: f64 = chain.segments.iter().map(|own| own.length).sum();
    let (first, last) = (chain.segments.first()?, chain.segments.last()?);
    let origin = match (total - case.alignment.length()).abs() <= limit {
        true => 0.0,
        // It does not cover the plan, but a part in its middle is out of place.
        false => Some(first.start).filter(|_| (last.end() - first.start - total).abs() <= limit)?,
    };
    let starts = chain.segments.iter().scan(origin, |end, own| Some(std::mem::replace(end, *end + own.length)));
    let shifts: Vec<f64> = starts.zip(&chain.segments).map(|(start, own)| start - own.start).collect();
    let moves = |shift: &f64| shift.abs() > limit;
    let shift = chain
        .segments
        .iter()
        .zip(&shifts)
        .find(|(own, shift)| own.length > 0.0 && moves(shift))
        .map(|(_, shift)| *shift)?;
    let spans = chain
        .segments
        .iter()
        .zip(&shifts)
        .map(|(own, by)| (own.start + if moves(by) { shift } else { 0.0 }, own.length));
    let correction = Correction::Distances(layer, spans.collect());
    let is_alike = shifts.iter().all(|own| !moves(own) || (own - shift).abs() <= limit);
    let advice = format!(
        "The {} closes if {} is added to the StartDistAlong of those segments. It is a distance from the start, and not a station.",
        layer.name(),
        case.format.length(shift)
    );
    let headline = displaced(layer, shift, case.format).replacen("The", "A part of the", 1);
    (is_alike && closes(&correction)).then(|| Diagnosis::new(rule, headline, advice).undone_by(case, correction))
}
