//! Builds a vertical layout, from gradients and lengths alone: exporters get the radius wrong too often.

use super::{Draft, VerticalDesign};
use crate::curve::{Grade, Impossible, Rise};
use crate::format::{plural, trimmed};
use crate::ifc::resolver::Resolver;
use crate::model::{
    Consequence, Form, Layer, Measurement, Problem, ProblemKind, Profile, REACH, Segment, Topic, Vertical,
};

/// Gradients that differ by less are the same.
const SAME_GRADIENT: f64 = 1e-4;

const FROM_START_STATION: ProblemKind =
    Topic::Segment.kind(Consequence::Remark, "Distances are measured from the start station");

const WRONG_SIGN: ProblemKind =
    Topic::Segment.kind(Consequence::IrregularFile, "Vertical curve radius has the wrong sign");

/// A vertical curve whose stated radius is right but for its sign.
struct WrongSign {
    segment_index: usize,
    stated: f64,
    implied: f64,
}

/// Builds a vertical clothoid, whose design does not say at which end it is straight. That is the end that meets a
/// constant gradient. Where the neighbours leave doubt, the variant that meets the next segment's height is taken.
fn clothoid(segments: &[Segment<VerticalDesign>], index: usize, start: Grade, last: f64) -> Result<Rise, Impossible> {
    let length = segments[index].length;
    let before = index.checked_sub(1).map(|index| &segments[index]);
    let after = segments.get(index + 1);
    let is_straight =
        |neighbour: Option<&Segment<_>>| neighbour.is_none_or(|neighbour| neighbour.form == Form::Gradient);
    // A share is the start's part of the sum of both curvatures: 0 starts straight, and 1 ends straight.
    // This one continues the curvature of the arc before.
    let arc_share = || {
        let arc = before.filter(|before| before.length > 0.0 && before.form != Form::Clothoid)?;
        let [g0, g1] = arc.curve?.gradients.map(f64::atan);
        Some((g1 - g0) / arc.length * length / (2.0 * (last.atan() - start.gradient.atan())))
    };
    let shares = match (is_straight(before), is_straight(after)) {
        (true, false) => return Rise::clothoid(start, last, length, 0.0),
        (true, true) => [0.0, 1.0, 0.0],
        (false, true) => [1.0, 0.0, 1.0],
        (false, false) => [arc_share().filter(|share| share.is_finite()).unwrap_or(1.0), 0.0, 1.0],
    };
    let next = after.and_then(|after| after.curve);
    let meets = |rise: &Rise| next.is_some_and(|next| (rise.at(length).height - next.height).abs() < REACH);
    let meeting = shares.iter().filter_map(|&share| Rise::clothoid(start, last, length, share).ok()).find(meets);
    meeting.map_or_else(|| Rise::clothoid(start, last, length, shares[0]), Ok)
}

impl Resolver<'_> {
    /// Before the final schema a horizontal could have a start station, and exporters differ on whether the other
    /// layouts count from that or from zero. This moves them to zero if that fits the plan better.
    pub fn count_from_zero<D>(&mut self, draft: &mut Draft<D>, start_station: Option<f64>, plan_length: f64) {
        let (Some(shift), Some(first), Some(last)) = (start_station, draft.segments.first(), draft.segments.last())
        else {
            return;
        };
        let misfit = |shift: f64| (first.start - shift).abs() + (last.end() - shift - plan_length).abs();
        if misfit(shift) < misfit(0.0) {
            draft.segments.iter_mut().for_each(|segment| segment.start -= shift);
            let what = format!(
                "matches the plan best if its distances include the start station, {}",
                self.format.length(shift)
            );
            self.advise(FROM_START_STATION, draft.id, &what, "The start station is subtracted from them.");
        }
    }

    pub fn build_vertical(&mut self, mut draft: Draft<VerticalDesign>) -> Profile {
        self.report_pending_problems(&mut draft, Layer::Profile);
        let mut segments = Vec::with_capacity(draft.segments.len());
        let mut wrong_signs = Vec::new();
        for (index, source) in draft.segments.iter().enumerate() {
            let mut segment = source.with_curve(None);
            if let Some(design) = source.curve {
                let [first, last] = design.gradients;
                let start = Grade { height: design.height, gradient: first };
                let rise = match segment.form {
                    _ if first.abs().max(last.abs()) > 1e4 => Err("it is almost vertical"),
                    _ if segment.length == 0.0 || first == last => Ok(Rise::parabola(start, first, 0.0)),
                    Form::Parabola => Ok(Rise::parabola(start, last, segment.length)),
                    Form::Arc => Ok(Rise::circle(start, last, segment.length)),
                    Form::Clothoid => clothoid(&draft.segments, index, start, last),
                    _ => Ok(Rise::parabola(start, first, 0.0)),
                };
                match rise {
                    Ok(rise) => {
                        segment.curve =
                            Some(Vertical { stated_radius: design.radius, ..Vertical::new(rise, segment.length) })
                    }
                    Err(why) => self.report_unevaluable(Layer::Profile, &segment, why),
                }
                if let Some(Measurement { found: stated, expected: implied }) =
                    self.compare_with_design(&mut segment, design)
                {
                    wrong_signs.push(WrongSign { segment_index: index, stated, implied });
                }
            }
            segments.push(segment);
        }
        self.report_wrong_signs(&segments, &wrong_signs);
        Profile::new(draft.id, segments)
    }

    /// Reports what contradicts the gradients. If it is only the radius's sign, returns it and the right radius.
    fn compare_with_design(&mut self, segment: &mut Segment<Vertical>, design: VerticalDesign) -> Option<Measurement> {
        let [first, last] = design.gradients;
        let curve = segment.curve.as_ref().filter(|_| segment.length > 0.0)?;
        let gradient_name = self.format.words().gradient;
        let percent = |gradient: f64| format!("{} %", trimmed(100.0 * gradient, 4));
        let stated = design.radius.filter(|radius| *radius != 0.0 && radius.abs() < 1e9);
        if segment.form == Form::Gradient && (first - last).abs() > SAME_GRADIENT {
            let from = percent(first);
            let advice = format!("Make the two {gradient_name}s equal, or change its type. It is drawn at {from}.");
            let problem = self
                .contradiction(segment, &format!("starts at {from} and ends at {}", percent(last)))
                .titled(format!("Segment of constant {gradient_name} has different start and end values"));
            self.report_contradiction(problem.advising(advice).values(last, first), Layer::Profile, segment);
            return None;
        }
        let stated = stated.filter(|_| matches!(segment.form, Form::Arc | Form::Parabola))?;
        let implied = curve.radius(segment.length);
        // Judged by the gradient that the stated radius would end on, since rounded gradients blur a short curve's.
        let change = implied.map_or(0.0, |radius| segment.length / radius);
        let tolerance = SAME_GRADIENT + 0.01 * change.abs();
        if (segment.length / stated.abs() - change.abs()).abs() > tolerance {
            let given = implied.map_or("no curve".to_owned(), |radius| self.format.length(radius));
            let what = format!(
                "states a radius of {}, but its {gradient_name}s ({} to {}) and its length give {given}",
                self.format.length(stated),
                percent(first),
                percent(last)
            );
            let problem = self
                .contradiction(segment, &what)
                .titled(format!("Vertical curve radius does not match its length and {gradient_name}s"))
                .advising(format!("Correct the value that is wrong. The curve is drawn from its {gradient_name}s."));
            let values = implied.map(|radius| Measurement { found: stated, expected: radius });
            // The segment is not marked as doubtful: the radius is not used, so it cannot cause a gap.
            self.report_at(Problem { values, ..problem }, Layer::Profile, segment);
            return None;
        }
        implied
            .filter(|radius| radius * stated < 0.0 && change.abs() > 1e-7)
            .map(|radius| Measurement { found: stated, expected: radius })
    }

    /// An exporter that has the sign wrong has it wrong everywhere, so a layout gets one finding.
    fn report_wrong_signs(&mut self, segments: &[Segment<Vertical>], wrong: &[WrongSign]) {
        let Some((&WrongSign { segment_index, stated, implied }, rest)) = wrong.split_first() else { return };
        let first = &segments[segment_index];
        let gradient_name = self.format.words().gradient;
        let found = format!(
            "The radius of the {} #{} has the wrong sign: it is {}, but the {gradient_name}s form a {}.",
            first.form.noun(),
            first.id,
            self.format.length(stated),
            if implied < 0.0 { "crest" } else { "sag" },
        );
        let others = match rest.len() {
            0 => String::new(),
            count => format!("The same applies to {} in this profile. ", plural(count, "more curve")),
        };
        let advice = format!(
            "{others}Use a negative radius for a crest and a positive one for a sag. The geometry is not affected."
        );
        let problem = Problem::new(WRONG_SIGN, first.id, found).advising(advice).values(stated, implied);
        let recurrences = rest.iter().map(|other| segments[other.segment_index].span()).collect();
        self.report_at(Problem { recurrences, ..problem }, Layer::Profile, first);
    }
}
