//! Finds cant that has the lengths of the curves, but lies beside them.

use crate::format::{Format, trimmed};
use crate::model::{Alignment, Cant, CantCurve, Correction, Horizontal, Layer, Plan, Rails, Segment};
use crate::sort::SortByNumber;

/// Metres. Joints this near are one.
const SAME: f64 = 0.02;
/// Each try costs a walk along the cant.
const MOST_TRIES: usize = 48;

pub struct Displacement {
    /// What the distances lack.
    pub shift: f64,
    /// The start and the length that each segment should have.
    pub spans: Vec<(f64, f64)>,
    /// Where the cant is not what it should be, and the most that it is out.
    pub spoilt: Vec<(f64, f64)>,
    pub error: f64,
    /// The first segment that moves.
    pub first: u64,
    is_whole: bool,
}

/// "The cant lies 153.1 m early"
pub fn displaced(layer: Layer, shift: f64, format: Format) -> String {
    let (format, way) = (format.for_drawing(), if shift > 0.0 { "early" } else { "late" });
    format!("The {} lies {} {} {way}", layer.name(), trimmed(shift.abs() / format.metres, 2), format.symbol)
}

fn applied(segment: &Segment<CantCurve>) -> [f64; 2] {
    segment.curve.map_or([0.0; 2], |own| [own.first, own.last].map(Rails::applied))
}

fn is_canted(segment: &Segment<CantCurve>) -> bool {
    segment.length > 0.0 && applied(segment).iter().any(|own| own.abs() > 1e-6)
}

/// Whether the cant could be that of the curve: as long, on its outer side, and rising as it tightens.
fn suits(ramp: &Segment<CantCurve>, bend: &Segment<Horizontal>) -> bool {
    let sign = |value: f64, noise: f64| i8::from(value > noise) - i8::from(value < -noise);
    let ([first, last], [k0, k1]) = (applied(ramp), bend.curve.as_ref().map_or([0.0; 2], |own| own.curvatures));
    (ramp.length - bend.length).abs() < SAME
        && sign(first + last, 1e-6) == sign(k0 + k1, 1e-9)
        && sign(last - first, 1e-6) == sign(k1 - k0, 1e-7)
}

fn fits(plan: &Plan, ramp: &Segment<CantCurve>, shift: f64) -> bool {
    let bend = plan.segment_at(ramp.start + shift + ramp.length / 2.0);
    bend.is_some_and(|bend| (bend.start - ramp.start - shift).abs() < SAME && suits(ramp, bend))
}

impl Displacement {
    pub fn find(plan: &Plan, cant: &Cant) -> Option<Self> {
        let segments = &cant.chain.segments;
        let astray: Vec<usize> = (0..segments.len())
            .filter(|&index| is_canted(&segments[index]) && !fits(plan, &segments[index], 0.0))
            .collect();
        let mut shifts: Vec<f64> = Vec::new();
        for ramp in astray.iter().step_by(astray.len() / MOST_TRIES + 1).map(|&index| &segments[index]) {
            let suited = plan.segments.iter().filter(|bend| suits(ramp, bend)).map(|bend| bend.start - ramp.start);
            // A curve of its own is the nearest that suits, on one side or the other.
            let ahead = suited.clone().filter(|own| *own > 0.0).reduce(f64::min);
            shifts.extend([ahead, suited.filter(|own| *own < 0.0).reduce(f64::max)].into_iter().flatten());
        }
        shifts.sort_by_number(|own| -own.abs());
        let voters = |shift: f64| {
            astray.iter().copied().filter(|&index| fits(plan, &segments[index], shift)).collect::<Vec<_>>()
        };
        let (shift, voters) =
            shifts.into_iter().map(|shift| (shift, voters(shift))).max_by_key(|(_, voters)| voters.len())?;
        // A curve's cant moves as one, with the ramps that match no transition.
        let (first, last) = (*voters.first()?, *voters.last()?);
        let joins = |index: usize| applied(&segments[index])[0].abs() > 1e-6;
        let moved = (0..=first).rfind(|&index| !joins(index)).unwrap_or(0)
            ..(last + 1..segments.len()).find(|&index| !joins(index)).unwrap_or(segments.len());
        let canted = || segments[moved.clone()].iter().filter(|own| is_canted(own));
        let has_arc = voters.iter().map(|&index| applied(&segments[index])).any(|[first, last]| first == last);
        let is_sure = (has_arc || voters.len() > 1)
            && 3 * voters.len() >= canted().count()
            && !canted().any(|own| fits(plan, own, 0.0) && !fits(plan, own, shift));
        // A wrong length in the plan displaces all later curves, and opens a gap of that size.
        let is_sure = is_sure && !plan.has_gap_of(shift.abs());
        let shifts: Vec<f64> =
            (0..segments.len()).map(|index| if moved.contains(&index) { shift } else { 0.0 }).collect();
        let spans = respaced(segments, &shifts, plan.length()).filter(|_| is_sure)?;
        let (spoilt, error) =
            differences(cant, &Correction::Distances(Layer::Cant, spans.clone()).cant(cant), plan.length());
        let is_whole = canted().count() == segments.iter().filter(|own| is_canted(own)).count();
        Some(Self { shift, spans, spoilt, error, first: segments[moved.start].id, is_whole })
    }

    /// It is out by less than track is laid to.
    pub fn is_slight(&self) -> bool {
        self.error < 0.003
    }

    pub fn advice(&self, alignment: &Alignment, format: Format) -> String {
        let is_start = (self.shift.abs() - alignment.stationing.station(0.0).abs()).abs() < SAME;
        format!(
            "The cant fits the curves if {} is added to {}.{}",
            format.length(self.shift),
            if self.is_whole { "its distances" } else { "the distances of those segments; the rest fits as it is" },
            if is_start { " They are off by the start station: StartDistAlong counts from 0." } else { "" },
        )
    }
}

/// Moves the canted segments, and stretches the level ones between them. None if they would then overlap.
fn respaced(segments: &[Segment<CantCurve>], shifts: &[f64], length: f64) -> Option<Vec<(f64, f64)>> {
    let mut spans: Vec<(f64, f64)> =
        segments.iter().zip(shifts).map(|(own, shift)| (own.start + shift, own.length)).collect();
    let nearer =
        |end: f64, shift: f64, due: f64| if (end + shift - due).abs() < (end - due).abs() { end + shift } else { end };
    let anchors: Vec<usize> = (0..segments.len()).filter(|&index| is_canted(&segments[index])).collect();
    let bounds: Vec<Option<usize>> = [None].into_iter().chain(anchors.into_iter().map(Some)).chain([None]).collect();
    for pair in bounds.windows(2) {
        let run = pair[0].map_or(0, |index| index + 1)..pair[1].unwrap_or(segments.len());
        let total: f64 = segments[run.clone()].iter().map(|own| own.length).sum();
        let (from, to) = match (pair[0], pair[1]) {
            (Some(before), Some(after)) => (spans[before].0 + spans[before].1, spans[after].0),
            (None, Some(after)) => (nearer(segments[0].start, shifts[after], 0.0).min(spans[after].0), spans[after].0),
            (Some(before), None) => {
                let end = spans[before].0 + spans[before].1;
                (end, nearer(segments[before].end() + total, shifts[before], length).max(end))
            }
            (None, None) => return None,
        };
        if to < from - SAME {
            return None;
        }
        let mut start = from;
        for index in run {
            let length = if total > 0.0 { segments[index].length * (to - from).max(0.0) / total } else { 0.0 };
            spans[index] = (start, length);
            start += length;
        }
    }
    Some(spans)
}

/// The stretches of a plan on which two cants differ, and the most that they do.
fn differences(own: &Cant, due: &Cant, length: f64) -> (Vec<(f64, f64)>, f64) {
    let mut joints: Vec<f64> = own
        .chain
        .segments
        .iter()
        .chain(&due.chain.segments)
        .flat_map(|own| [own.start, own.end()].map(|end| end.clamp(0.0, length)))
        .collect();
    joints.sort_by_number(|own| *own);
    let at = |cant: &Cant, distance: f64| cant.rails(distance).map_or(0.0, Rails::applied);
    let (mut stretches, mut most) = (Vec::<(f64, f64)>::new(), 0.0_f64);
    for (from, to) in joints.windows(2).map(|pair| (pair[0], pair[1])).filter(|(from, to)| to - from > SAME) {
        let errors = [0.001, 0.5, 0.999]
            .map(|t| from + t * (to - from))
            .map(|distance| (at(own, distance) - at(due, distance)).abs());
        let error = errors.into_iter().fold(0.0, f64::max);
        most = most.max(error);
        match stretches.last_mut() {
            _ if error < 1e-6 => {}
            Some(last) if from - last.1 < 1.0 => last.1 = to,
            _ => stretches.push((from, to)),
        }
    }
    (stretches, most)
}
