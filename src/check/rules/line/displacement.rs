//! Finds cant that has the lengths of the curves, but is shifted along the line from them.

use std::ops::Range;

use crate::check::message::Terms;
use crate::check::phrases::{add_or_subtract, shift_in_words};
use crate::format::capitalised;
use crate::model::{Cant, CantCurve, Correction, Horizontal, Id, Layer, Plan, Position, Segment, Span};

/// Metres. Joints that lie this near to each other count as the same.
const SAME: f64 = 0.02;
/// So many segments at most propose a shift, because each shift costs a walk along the cant.
const MOST_TRIES: usize = 48;
/// Metres. Less cant counts as none.
const NO_CANT: f64 = 1e-6;
/// Metres. The accuracy to which cant is built.
const LAYING_ACCURACY: f64 = 0.003;

/// A shift along the alignment that puts some or all of the cant segments onto their curves.
pub struct Displacement {
    /// What must be added to the distances of the displaced segments.
    pub shift: f64,
    /// It puts every segment where it should be.
    pub correction: Correction,
    /// Where the cant is not what it should be.
    pub wrong_stretches: Vec<Span>,
    /// The most by which the cant is out there.
    pub error: f64,
    pub first_moved: Id,
    /// Every segment that has cant moves.
    moves_all: bool,
}

impl Displacement {
    pub fn find(plan: &Plan, cant: &Cant) -> Option<Self> {
        let segments = &cant.chain.segments;
        let Shift { amount: shift, fitted } = best_shift(plan, segments)?;
        let moved = whole_curves(segments, *fitted.first()?, *fitted.last()?);
        let canted = || segments[moved.clone()].iter().filter(|segment| is_canted(segment));
        let fits_an_arc = fitted.iter().map(|&index| applied(&segments[index])).any(|[first, last]| first == last);
        let has_enough_evidence = (fits_an_arc || fitted.len() > 1) && 3 * fitted.len() >= canted().count();
        let spoils_a_segment = canted().any(|segment| fits(plan, segment, 0.0) && !fits(plan, segment, shift));
        // A wrong length in the plan displaces all later curves, and opens a gap of that size.
        if !has_enough_evidence || spoils_a_segment || plan.has_gap_of(shift.abs()) {
            return None;
        }
        let shifts: Vec<f64> =
            (0..segments.len()).map(|index| if moved.contains(&index) { shift } else { 0.0 }).collect();
        let positions = positions_after_shift(segments, &shifts, plan.length())?;
        let correction = Correction::Distances(Layer::Cant, positions);
        let Difference { stretches, largest } = Difference::between(cant, &correction.cant(cant), plan.length());
        Some(Self {
            shift,
            correction,
            wrong_stretches: stretches,
            error: largest,
            first_moved: segments[moved.start].id,
            moves_all: canted().count() == segments.iter().filter(|segment| is_canted(segment)).count(),
        })
    }

    /// Whether the cant is out by less than the accuracy to which track is laid.
    pub fn is_slight(&self) -> bool {
        self.error < LAYING_ACCURACY
    }

    pub fn title(&self, terms: &Terms) -> String {
        format!("{} is shifted {} its curves", capitalised(terms.words.cant), shift_in_words(self.shift, terms.format))
    }

    pub fn advice(&self, terms: &Terms, start_station: f64) -> String {
        let cant = terms.words.cant;
        let change = add_or_subtract(self.shift, terms.format);
        let values = terms.by_format("start distances", "stations");
        let remedy = if self.moves_all {
            format!("{change} the {values} of all {cant} segments.")
        } else {
            format!("{change} the {values} of the {cant} segments in this range; the other segments are correct.")
        };
        if (self.shift.abs() - start_station.abs()).abs() >= SAME {
            return remedy;
        }
        let convention = terms.by_format(
            "StartDistAlong must be the distance from the start of the alignment",
            "each station must be staStart plus the distance",
        );
        format!("{remedy} The shift equals the start station: {convention}.")
    }
}

/// The applied cant at the start and at the end of a segment.
fn applied(segment: &Segment<CantCurve>) -> [f64; 2] {
    segment.curve.map_or([0.0; 2], |curve| [curve.first.applied(), curve.last.applied()])
}

fn is_canted(segment: &Segment<CantCurve>) -> bool {
    segment.length > 0.0 && applied(segment).iter().any(|cant| cant.abs() > NO_CANT)
}

/// Whether the cant could be that of the curve: as long, on its outer side, and rising as it tightens.
fn suits(cant_segment: &Segment<CantCurve>, plan_segment: &Segment<Horizontal>) -> bool {
    let sign = |value: f64, noise: f64| i8::from(value > noise) - i8::from(value < -noise);
    let [start_cant, end_cant] = applied(cant_segment);
    let [start_curvature, end_curvature] = plan_segment.curve.as_ref().map_or([0.0; 2], |curve| curve.curvatures);
    (cant_segment.length - plan_segment.length).abs() < SAME
        && sign(start_cant + end_cant, NO_CANT) == sign(start_curvature + end_curvature, 1e-9)
        && sign(end_cant - start_cant, NO_CANT) == sign(end_curvature - start_curvature, 1e-7)
}

/// Whether the shift puts the cant segment exactly on a plan segment that suits it.
fn fits(plan: &Plan, cant_segment: &Segment<CantCurve>, shift: f64) -> bool {
    let plan_segment = plan.segment_at(cant_segment.start + shift + cant_segment.length / 2.0);
    plan_segment.is_some_and(|plan_segment| {
        (plan_segment.start - cant_segment.start - shift).abs() < SAME && suits(cant_segment, plan_segment)
    })
}

struct Shift {
    amount: f64,
    /// The indices of the segments that fit the plan only with it.
    fitted: Vec<usize>,
}

/// The shift that makes most segments fit the plan. Of equally good ones it is the smallest.
fn best_shift(plan: &Plan, segments: &[Segment<CantCurve>]) -> Option<Shift> {
    let unfitted: Vec<usize> = (0..segments.len())
        .filter(|&index| is_canted(&segments[index]) && !fits(plan, &segments[index], 0.0))
        .collect();
    let mut amounts: Vec<f64> = Vec::new();
    for cant_segment in unfitted.iter().step_by(unfitted.len() / MOST_TRIES + 1).map(|&index| &segments[index]) {
        // The curve that a segment belongs to is the nearest that suits it, ahead or behind.
        let to_suited = plan
            .segments
            .iter()
            .filter(|plan_segment| suits(cant_segment, plan_segment))
            .map(|plan_segment| plan_segment.start - cant_segment.start);
        amounts.extend(to_suited.clone().filter(|amount| *amount > 0.0).reduce(f64::min));
        amounts.extend(to_suited.filter(|amount| *amount < 0.0).reduce(f64::max));
    }
    // The largest comes first, because `max_by_key` takes the last of equals.
    amounts.sort_by(|a, b| b.abs().total_cmp(&a.abs()));
    let shifts = amounts.into_iter().map(|amount| Shift {
        amount,
        fitted: unfitted.iter().copied().filter(|&index| fits(plan, &segments[index], amount)).collect(),
    });
    shifts.max_by_key(|shift| shift.fitted.len())
}

/// Widens the segments from `first` to `last` to where the cant is zero. A curve's cant moves as one, with the ramps
/// that match no transition.
fn whole_curves(segments: &[Segment<CantCurve>], first: usize, last: usize) -> Range<usize> {
    let starts_canted = |index: usize| {
        let [start_cant, _] = applied(&segments[index]);
        start_cant.abs() > NO_CANT
    };
    let start = (0..=first).rfind(|&index| !starts_canted(index)).unwrap_or(0);
    let end = (last + 1..segments.len()).find(|&index| !starts_canted(index)).unwrap_or(segments.len());
    start..end
}

/// Moves the canted segments, and stretches the level ones between them. None if they would then overlap.
fn positions_after_shift(segments: &[Segment<CantCurve>], shifts: &[f64], plan_length: f64) -> Option<Vec<Position>> {
    let mut positions: Vec<Position> = segments
        .iter()
        .zip(shifts)
        .map(|(segment, shift)| Position { start: segment.start + shift, length: segment.length })
        .collect();
    // An end of the layout moves only if that brings it nearer to the plan's end.
    let moved_end = |end: f64, shift: f64, plan_end: f64| {
        if (end + shift - plan_end).abs() < (end - plan_end).abs() { end + shift } else { end }
    };
    // Each run of level segments lies between two canted ones. None stands for an end of the layout.
    let canted = (0..segments.len()).filter(|&index| is_canted(&segments[index]));
    let bounds: Vec<Option<usize>> = [None].into_iter().chain(canted.map(Some)).chain([None]).collect();
    for (&before, &after) in bounds.iter().zip(&bounds[1..]) {
        let level_run = before.map_or(0, |index| index + 1)..after.unwrap_or(segments.len());
        let stated_length: f64 = segments[level_run.clone()].iter().map(|segment| segment.length).sum();
        let room = match (before, after) {
            (Some(before), Some(after)) => Span::new(positions[before].end(), positions[after].start),
            (None, Some(after)) => {
                let to = positions[after].start;
                Span::new(moved_end(segments[0].start, shifts[after], 0.0).min(to), to)
            }
            (Some(before), None) => {
                let from = positions[before].end();
                let stated_end = segments[before].end() + stated_length;
                Span::new(from, moved_end(stated_end, shifts[before], plan_length).max(from))
            }
            (None, None) => return None,
        };
        if room.to < room.from - SAME {
            return None;
        }
        let mut start = room.from;
        for index in level_run {
            let length =
                if stated_length > 0.0 { segments[index].length * room.length().max(0.0) / stated_length } else { 0.0 };
            positions[index] = Position { start, length };
            start += length;
        }
    }
    Some(positions)
}

/// Where along a plan two cants differ, and the most that they do.
#[derive(Default)]
struct Difference {
    stretches: Vec<Span>,
    largest: f64,
}

impl Difference {
    fn between(stated: &Cant, corrected: &Cant, plan_length: f64) -> Self {
        let segments = stated.chain.segments.iter().chain(&corrected.chain.segments);
        let ends = segments.flat_map(|segment| [segment.start, segment.end()]);
        let mut joints: Vec<f64> = ends.map(|end| end.clamp(0.0, plan_length)).collect();
        joints.sort_by(f64::total_cmp);
        let error_at = |distance: f64| {
            (stated.applied(distance).unwrap_or(0.0) - corrected.applied(distance).unwrap_or(0.0)).abs()
        };
        let mut difference = Self::default();
        for span in joints.windows(2).map(|pair| Span::new(pair[0], pair[1])).filter(|span| span.length() > SAME) {
            let errors = [0.001, 0.5, 0.999].map(|share| error_at(span.from + share * span.length()));
            let error = errors.into_iter().fold(0.0, f64::max);
            difference.largest = difference.largest.max(error);
            if error < NO_CANT {
                continue;
            }
            match difference.stretches.last_mut() {
                Some(last) if span.from - last.to < 1.0 => last.to = span.to,
                _ => difference.stretches.push(span),
            }
        }
        difference
    }
}
