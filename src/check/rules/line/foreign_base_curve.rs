use glam::DAffine2;

use crate::check::{Check, Rule, Run, Severity};
use crate::model::{Alignment, Layer, Origin, Plan};

pub static RULE: Rule = Rule {
    name: "foreign-base-curve",
    severity: Severity::Error,
    title: "A child's profile rests on another plan",
    checks: "The BaseCurve of a child's gradient curve is its parent's plan curve, or coincides with it within the \
        tolerance, and the child is placed as its parent is.",
    why: "The child says that it reuses the parent's horizontal, but its 3D curve runs elsewhere. Often it rests \
        on a copy that missed a later change.",
    mend: "Make the parent's IfcCompositeCurve the BaseCurve of every child's IfcGradientCurve.",
    run: Run::Line(run),
};

fn run(check: &mut Check) {
    let network = check.network;
    for child in network.alignments.iter().filter(|own| own.lender().is_some()) {
        let Some(parent) = network.parent(child).filter(|parent| parent.preferred.plan.is_some()) else { continue };
        let profile = child.geometry.profile.as_ref().filter(|profile| profile.origin == Origin::Curve);
        let Some((profile, base)) = profile.zip(child.geometry.plan.as_ref()) else {
            compare_placements(check, child, parent);
            continue;
        };
        check.applies();
        let placements = [child, parent].map(|own| own.plan_placement());
        if placements[0] == placements[1] && parent.geometry.plan.as_ref().is_some_and(|plan| plan.id == base.id) {
            continue;
        }
        let plans = [&parent.geometry.plan, &parent.layout.plan]
            .into_iter()
            .flatten()
            .filter(|plan| plan.is_whole() || plan.id == base.id);
        let Some((apart, from, to)) =
            plans.map(|plan| separation(base, plan, placements, check.tolerance)).min_by(|a, b| a.0.total_cmp(&b.0))
        else {
            continue;
        };
        if apart > check.tolerance {
            let message = format!(
                "The gradient curve #{} rests on #{}, which lies up to {} off the plan of the parent \"{}\" {}. {}",
                profile.id,
                base.id,
                check.format.fine(apart),
                parent.label(),
                check.stretch(child, from, to),
                if placements[0] == placements[1] {
                    "Make the parent's curve its BaseCurve."
                } else {
                    "Give the child its parent's placement."
                },
            );
            report(check, profile.id, message, (apart, from, to));
        }
    }
}

/// A child without a gradient curve has only its placement to take it off its parent's plan.
fn compare_placements(check: &mut Check, child: &Alignment, parent: &Alignment) {
    let (Some(own), Some(plan)) = (&child.preferred.plan, &parent.preferred.plan) else { return };
    if own.id != plan.id {
        return;
    }
    check.applies();
    let placements = [child, parent].map(Alignment::plan_placement);
    if placements[0] == placements[1] {
        return;
    }
    let (apart, from, to) = separation(plan, plan, placements, check.tolerance);
    if apart > check.tolerance {
        let message = format!(
            "{} is placed up to {} from its parent \"{}\", whose plan it shares. Give the child its parent's placement.",
            check.subject(child.id),
            check.format.fine(apart),
            parent.label()
        );
        report(check, child.id, message, (apart, from, to));
    }
}

fn report(check: &mut Check, entity: u64, message: String, (apart, from, to): (f64, f64, f64)) {
    let (tolerance, headline) =
        (check.tolerance, format!("A child runs up to {} off its parent's plan", check.format.fine(apart)));
    check.report(entity, message).at(Layer::Plan, from, to).measured(apart, tolerance).titled(headline);
}

/// The most that two plans lie apart at equal distances, and the range in which that exceeds the tolerance.
fn separation(own: &Plan, other: &Plan, placements: [DAffine2; 2], tolerance: f64) -> (f64, f64, f64) {
    let (mut most, mut from, mut to) = (0.0_f64, f64::MAX, 0.0_f64);
    let mut note = |apart: f64, start: f64, end: f64| {
        most = most.max(apart);
        if apart > tolerance {
            (from, to) = (from.min(start), to.max(end));
        }
    };
    for (start, piece) in own.pieces() {
        for s in [0.01, 0.25, 0.5, 0.75, 0.99].map(|t| t * piece.length) {
            let apart = other.pose(start + s).map_or(0.0, |pose| {
                placements[1].transform_point2(pose.point).distance(placements[0].transform_point2(piece.pose(s).point))
            });
            note(apart, start, start + piece.length);
        }
    }
    if own.is_whole() {
        let (shorter, longer) = (own.length().min(other.length()), own.length().max(other.length()));
        note(longer - shorter, shorter, longer);
    }
    (most, from.min(other.length()), to.min(other.length()))
}
