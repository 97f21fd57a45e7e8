use super::joints::turns_wrong_way;
use crate::check::{Check, Rule, Run, Severity};
use crate::model::{Alignment, Cant, Id, Layer, Plan, Rails};

pub static RULE: Rule = Rule {
    name: "cant-wrong-side",
    severity: Severity::Warning,
    title: "Cant on the wrong side",
    checks: "In a curve the outer rail is the higher one: the right rail in a left curve. More than 30 mm \
        of adverse cant over more than 200 m is an error.",
    why: "Adverse cant adds to the sideways force that cant should balance. Outside turnouts it nearly always \
        means that left and right are swapped.",
    mend: "Swap the left and right values there, or correct the sign of the radius.",
    run: Run::Line(run),
};

/// Metres. Adverse cant beyond both of these is not that of a turnout in a canted curve.
const LONGEST_TURNOUT: f64 = 200.0;
const SLIGHT: f64 = 0.03;

/// Consecutive places where the inner rail is higher.
struct Adverse {
    from: f64,
    to: f64,
    /// The most by which it is higher well inside a curve, with the cant segment and the curvature there.
    worst: Option<(f64, Id, f64)>,
}

fn run(check: &mut Check) {
    for (alignment, cant) in check.cants() {
        let Some(plan) = alignment.preferred.plan.as_deref().filter(|plan| plan.is_measurable()) else {
            check.abstains();
            continue;
        };
        check.applies_to(plan);
        check.applies_to(&cant.chain);
        let (stretches, is_ever_right) = survey(plan, cant, check.tolerance);
        let report_all = |check: &mut Check| stretches.iter().for_each(|own| report(check, alignment, own));
        if !is_ever_right { check.as_one(report_all) } else { report_all(check) }
    }
}

fn report(check: &mut Check, alignment: &Alignment, &Adverse { from, to, worst }: &Adverse) {
    let Some((height, id, curvature)) = worst else { return };
    let side = if curvature > 0.0 { "left" } else { "right" };
    let (stretch, amount, tolerance) = (check.stretch(alignment, from, to), check.format.fine(height), check.tolerance);
    let message = format!(
        "In the {side} curve {stretch} the {side} rail, the inner one, is up to {amount} higher than the outer. Swap left \
         and right there, unless that is intended."
    );
    let finding = check.report(id, message).at(Layer::Cant, from, to).measured(height, tolerance);
    finding.titled(format!("The inner rail is up to {amount} higher than the outer"));
    if to - from > LONGEST_TURNOUT && height > SLIGHT {
        finding.severity = Severity::Error;
    }
}

pub fn is_swapped_throughout(plan: &Plan, cant: &Cant, tolerance: f64) -> bool {
    matches!(survey(plan, cant, tolerance), (stretches, false) if stretches.len() > 1)
}

/// The adverse stretches, and whether any curve is canted the right way.
fn survey(plan: &Plan, cant: &Cant, tolerance: f64) -> (Vec<Adverse>, bool) {
    const STEPS: u32 = 4;
    let (mut stretches, mut is_ever_right): (Vec<Adverse>, bool) = (Vec::new(), false);
    for ramp in cant.chain.within(0.0, plan.length()) {
        for bend in plan.within(ramp.start, ramp.end()) {
            // A radius of the wrong sign is plan-gap's finding, and the cant there is probably right.
            let next = plan.index_at(bend.end(), true).and_then(|index| plan.segments.get(index + 1)?.curve.as_ref());
            if bend
                .curve
                .as_ref()
                .zip(next)
                .is_some_and(|(own, next)| turns_wrong_way(&own.piece, next.piece.start.point, tolerance))
            {
                continue;
            }
            let (start, end) = (ramp.start.max(bend.start), ramp.end().min(bend.end()));
            let Some([k0, k1]) = bend.curve.as_ref().map(|own| own.curvatures).filter(|_| end - start > 0.01) else {
                continue;
            };
            let at = |step: f64| start + (end - start) * step / f64::from(STEPS);
            for step in (0..STEPS).map(f64::from) {
                let Some(Rails { left, right }) = ramp.rails(at(step + 0.5)) else { continue };
                let curvature = k0 + (k1 - k0) * bend.form.blend().at((at(step + 0.5) - bend.start) / bend.length);
                let adverse = if curvature.abs() > 1e-9 { (left - right) * curvature.signum() } else { 0.0 };
                // Where a ramp and a transition change sides a little apart, the curve is all but straight.
                let is_curved = curvature.abs() >= 0.5 * k0.abs().max(k1.abs());
                is_ever_right |= is_curved && -adverse > tolerance;
                if adverse <= 0.0 {
                    continue;
                }
                let worst =
                    (is_curved && adverse > tolerance && end - start > 1.0).then_some((adverse, ramp.id, curvature));
                match stretches.last_mut().filter(|last| at(step) - last.to < 0.05) {
                    Some(last) => {
                        last.to = at(step + 1.0);
                        last.worst =
                            if worst.map(|own| own.0) > last.worst.map(|own| own.0) { worst } else { last.worst };
                    }
                    None => stretches.push(Adverse { from: at(step), to: at(step + 1.0), worst }),
                }
            }
        }
    }
    stretches.retain(|stretch| stretch.worst.is_some());
    (stretches, is_ever_right)
}
