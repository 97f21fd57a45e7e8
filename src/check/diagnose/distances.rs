//! Finds a profile or cant that is shifted along the alignment. Its ends show a shift of the whole, and a gap or
//! overlap inside it shows a shift of a part.

use super::{Case, Diagnosis, profile};
use crate::check::RuleId;
use crate::check::phrases::{add_or_subtract, shift_in_words};
use crate::check::rules::whole_shift;
use crate::format::capitalised;
use crate::model::{Chain, Correction, Layer, Position, Span};

pub fn of_profile(case: &Case) -> Vec<Diagnosis> {
    let Some(profile) = &case.alignment.layout.profile else { return Vec::new() };
    let closes = |part: &ShiftedPart| {
        case.closes(&profile::joint_gaps(profile), &profile::joint_gaps(&part.correction.profile(profile)))
    };
    let of_part = || {
        let part = ShiftedPart::find(case, Layer::Profile, profile).filter(closes)?;
        Some(part.diagnosis(case, RuleId::ProfileGap))
    };
    Vec::from_iter(of_whole(case, Layer::Profile, profile).or_else(of_part))
}

pub fn of_cant(case: &Case) -> Vec<Diagnosis> {
    let Some(cant) = &case.alignment.layout.cant else { return Vec::new() };
    let of_part = || Some(ShiftedPart::find(case, Layer::Cant, &cant.chain)?.diagnosis(case, RuleId::CantJump));
    Vec::from_iter(of_whole(case, Layer::Cant, &cant.chain).or_else(of_part))
}

fn of_whole<C>(case: &Case, layer: Layer, chain: &Chain<C>) -> Option<Diagnosis> {
    let first = chain.segments.iter().find(|segment| segment.length > 0.0)?;
    let last = chain.segments.iter().rfind(|segment| segment.length > 0.0)?;
    let shift = whole_shift(case.alignment, Span::new(first.start, last.end()), case.tolerance)?;
    let positions = chain
        .segments
        .iter()
        .map(|segment| Position { start: segment.start - shift.excess, length: segment.length })
        .collect();
    let name = capitalised(case.terms.words.layer(layer));
    let headline = format!("{name} is shifted {} the plan", shift_in_words(-shift.excess, case.terms.format));
    let diagnosis = Diagnosis::new(RuleId::LayoutExtent, headline, shift.advice(&case.terms));
    Some(diagnosis.undone_by(case, Correction::Distances(layer, positions)))
}

/// Some segments that are all out of place by the same amount.
struct ShiftedPart {
    layer: Layer,
    /// What must be added to their distances.
    shift: f64,
    correction: Correction,
}

impl ShiftedPart {
    /// Puts the segments end to end, and looks whether those that this moves all move alike.
    fn find<C>(case: &Case, layer: Layer, chain: &Chain<C>) -> Option<Self> {
        let limit = case.tolerance.max(0.01);
        let segments = &chain.segments;
        let total_length: f64 = segments.iter().map(|segment| segment.length).sum();
        let first = segments.first()?;
        let last = segments.last()?;
        let mut next_start = if (total_length - case.alignment.length()).abs() <= limit {
            0.0
        } else if (last.end() - first.start - total_length).abs() <= limit {
            // It does not cover the plan, but its ends agree with its lengths, so only its middle can be out of place.
            first.start
        } else {
            return None;
        };
        let mut shifts = Vec::new();
        for segment in segments {
            shifts.push(next_start - segment.start);
            next_start += segment.length;
        }
        let moves = |index: usize| shifts[index].abs() > limit;
        let first_moved = (0..segments.len()).find(|&index| segments[index].length > 0.0 && moves(index))?;
        let shift = shifts[first_moved];
        if !(0..segments.len()).all(|index| !moves(index) || (shifts[index] - shift).abs() <= limit) {
            return None;
        }
        let positions = segments.iter().enumerate().map(|(index, segment)| {
            let start = segment.start + if moves(index) { shift } else { 0.0 };
            Position { start, length: segment.length }
        });
        Some(Self { layer, shift, correction: Correction::Distances(layer, positions.collect()) })
    }

    fn diagnosis(self, case: &Case, rule: RuleId) -> Diagnosis {
        let terms = &case.terms;
        let name = terms.words.layer(self.layer);
        let shift = shift_in_words(self.shift, terms.format);
        let headline = format!("Part of the {name} is shifted {shift} its correct position");
        let values = terms.by_format(
            "the start distances of the shifted segments (StartDistAlong). These must be distances from the start of \
             the alignment, not stations",
            "the stations of the shifted segments. These must be internal stations, which ignore station equations",
        );
        let advice = format!("{} {values}.", add_or_subtract(self.shift, terms.format));
        Diagnosis::new(rule, headline, advice).undone_by(case, self.correction)
    }
}
