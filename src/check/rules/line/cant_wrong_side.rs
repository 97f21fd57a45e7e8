//! Finds negative (adverse) cant: curves on which the inner rail is higher than the outer rail.

use super::joints::turns_wrong_way;
use crate::check::message::{Message, Terms, Text};
use crate::check::{Check, Rule, Run, Severity};
use crate::model::{Cant, CantCurve, Horizontal, Id, Layer, Plan, Segment, Span};

pub static RULE: Rule = Rule {
    name: "cant-wrong-side",
    severity: Severity::Warning,
    title: "Negative cant on a curve",
    checks: "On a curve, the outer rail is higher than the inner rail. Negative cant of more than 30 mm over more than \
        200 m is an error.",
    why: "Negative cant increases the lateral acceleration that cant should reduce. Except in turnouts, it nearly \
        always means that the left and right rails are swapped.",
    mend: "Swap the values of the left and right rails, or correct the sign of the radius.",
    run: Run::Line(run),
};

/// Metres. Adverse cant beyond both of these is not that of a turnout in a canted curve.
const LONGEST_TURNOUT: f64 = 200.0;
const SLIGHT: f64 = 0.03;
/// Metres. A cant segment and a plan segment that overlap by less than this only touch.
const SHORTEST_OVERLAP: f64 = 0.01;
/// Metres. Adverse cant on a shorter overlap extends a stretch, but is not reported by itself.
const SHORTEST_REPORTED: f64 = 1.0;
/// Metres. Stretches that are closer together than this are joined.
const ADJOINING: f64 = 0.05;

fn run(check: &mut Check) {
    for (alignment, cant) in check.cants() {
        let Some(plan) = alignment.preferred.plan.as_deref().filter(|plan| plan.is_measurable()) else {
            check.cannot_check();
            continue;
        };
        check.applies_to(plan);
        check.applies_to(&cant.chain);
        let survey = Survey::of(plan, cant, check.tolerance);
        let report_all = |check: &mut Check| {
            for stretch in &survey.stretches {
                report(check, alignment.id, stretch);
            }
        };
        if survey.has_correct_curve { report_all(check) } else { check.merge_findings(report_all) }
    }
}

fn report(check: &mut Check, alignment: Id, stretch: &Stretch) {
    let Stretch { span, peak: Some(peak) } = *stretch else { return };
    let tolerance = check.tolerance;
    let finding = check.report(peak.segment, AdverseCant { alignment, span, peak });
    finding.at_each(Layer::Cant, [span]).measured(peak.height, tolerance);
    if span.length() > LONGEST_TURNOUT && peak.height > SLIGHT {
        finding.severity = Severity::Error;
    }
}

/// Whether several curves have adverse cant, and none has it the right way.
pub fn is_swapped_throughout(plan: &Plan, cant: &Cant, tolerance: f64) -> bool {
    let survey = Survey::of(plan, cant, tolerance);
    !survey.has_correct_curve && survey.stretches.len() > 1
}

/// Consecutive places where the inner rail is higher.
struct Stretch {
    span: Span,
    /// None while no place is well inside a curve and beyond the tolerance.
    peak: Option<Peak>,
}

/// Where the inner rail is highest above the outer.
#[derive(Clone, Copy)]
struct Peak {
    height: f64,
    segment: Id,
    curvature: f64,
}

/// The result of comparing the cant with the curvature along a whole alignment.
#[derive(Default)]
struct Survey {
    stretches: Vec<Stretch>,
    /// Some curve is canted the right way.
    has_correct_curve: bool,
}

impl Survey {
    fn of(plan: &Plan, cant: &Cant, tolerance: f64) -> Self {
        let mut survey = Self::default();
        for cant_segment in cant.chain.within(0.0, plan.length()) {
            for plan_segment in plan.within(cant_segment.start, cant_segment.end()) {
                // A radius of the wrong sign is plan-gap's finding, and the cant there is probably right.
                if !has_wrong_sign(plan, plan_segment, tolerance) {
                    survey.sample_overlap(cant_segment, plan_segment, tolerance);
                }
            }
        }
        survey.stretches.retain(|stretch| stretch.peak.is_some());
        survey
    }

    /// Divides the overlap of a cant segment and a plan segment into steps, and looks at the middle of each.
    fn sample_overlap(
        &mut self,
        cant_segment: &Segment<CantCurve>,
        plan_segment: &Segment<Horizontal>,
        tolerance: f64,
    ) {
        const STEPS: u32 = 4;
        let overlap = Span::new(cant_segment.start.max(plan_segment.start), cant_segment.end().min(plan_segment.end()));
        let Some(curve) = plan_segment.curve.as_ref().filter(|_| overlap.length() > SHORTEST_OVERLAP) else { return };
        let [start_curvature, end_curvature] = curve.curvatures;
        let distance_at = |step: f64| overlap.from + overlap.length() * step / f64::from(STEPS);
        for step in (0..STEPS).map(f64::from) {
            let middle = distance_at(step + 0.5);
            let Some(rails) = cant_segment.rails(middle) else { continue };
            let share = plan_segment.form.blend().at((middle - plan_segment.start) / plan_segment.length);
            let curvature = start_curvature + (end_curvature - start_curvature) * share;
            let adverse = if curvature.abs() > 1e-9 { -rails.applied() * curvature.signum() } else { 0.0 };
            // A ramp and a transition may change sides a little apart, so the flatter half of a transition is ignored.
            let is_curved = curvature.abs() >= 0.5 * start_curvature.abs().max(end_curvature.abs());
            self.has_correct_curve |= is_curved && -adverse > tolerance;
            if adverse <= 0.0 {
                continue;
            }
            let counts = is_curved && adverse > tolerance && overlap.length() > SHORTEST_REPORTED;
            let peak = counts.then_some(Peak { height: adverse, segment: cant_segment.id, curvature });
            self.add(Stretch { span: Span::new(distance_at(step), distance_at(step + 1.0)), peak });
        }
    }

    /// Extends the last stretch if the new one adjoins it.
    fn add(&mut self, stretch: Stretch) {
        let Some(last) = self.stretches.last_mut().filter(|last| stretch.span.from - last.span.to < ADJOINING) else {
            self.stretches.push(stretch);
            return;
        };
        last.span.to = stretch.span.to;
        if stretch.peak.map(|peak| peak.height) > last.peak.map(|peak| peak.height) {
            last.peak = stretch.peak;
        }
    }
}

fn has_wrong_sign(plan: &Plan, plan_segment: &Segment<Horizontal>, tolerance: f64) -> bool {
    let index = plan.index_before(plan_segment.end());
    let next = index.and_then(|index| plan.segments.get(index + 1)?.curve.as_ref());
    let curves = plan_segment.curve.as_ref().zip(next);
    curves.is_some_and(|(curve, next)| turns_wrong_way(&curve.piece, next.piece.start.point, tolerance))
}

struct AdverseCant {
    alignment: Id,
    span: Span,
    peak: Peak,
}

impl Message for AdverseCant {
    fn write(&self, terms: &Terms) -> Text {
        let side = if self.peak.curvature > 0.0 { "left" } else { "right" };
        let stretch = terms.stretch(self.alignment, self.span);
        let amount = terms.format.cant(self.peak.height);
        let found = format!(
            "On the {side}-hand curve {stretch}, the inner ({side}) rail is up to {amount} higher than the outer rail."
        );
        Text::new(found, "Swap the values of the left and right rails, unless this is intended, as in a turnout.")
            .titled(format!("Negative {} of {amount} on a curve", terms.words.cant))
    }
}
