//! Finds child alignments that claim to reuse their parent's plan, but run elsewhere.

use glam::DAffine2;

use crate::check::message::{Message, Terms, Text};
use crate::check::{Check, Rule, Run, Severity};
use crate::model::{Alignment, Id, Layer, Origin, Plan, Span};

pub static RULE: Rule = Rule {
    name: "foreign-base-curve",
    severity: Severity::Error,
    title: "Child alignment does not follow its parent's plan",
    checks: "The BaseCurve of a child alignment's IfcGradientCurve is the plan curve of its parent, or agrees with \
        that curve within the tolerance. The child has the same placement as its parent.",
    why: "The child alignment is declared to share its parent's plan, but its 3D curve is in a different position. \
        Often it is based on a copy of the plan that was not updated after a design change.",
    mend: "Use the parent's IfcCompositeCurve as the BaseCurve of each child's IfcGradientCurve.",
    run: Run::Line(run),
};

fn run(check: &mut Check) {
    let network = check.network;
    for child in network.alignments.iter().filter(|alignment| alignment.plan_parent().is_some()) {
        let Some(parent) = network.parent(child).filter(|parent| parent.preferred.plan.is_some()) else { continue };
        let gradient_curve = child.geometry.profile.as_ref().filter(|profile| profile.origin == Origin::Curve);
        match gradient_curve.zip(child.geometry.plan.as_ref()) {
            Some((gradient_curve, base)) => compare_base_curve(check, child, parent, gradient_curve.id, base),
            None => compare_placements(check, child, parent),
        }
    }
}

fn compare_base_curve(check: &mut Check, child: &Alignment, parent: &Alignment, gradient_curve: Id, base: &Plan) {
    check.applies();
    let is_placed_alike = child.plan_placement() == parent.plan_placement();
    if is_placed_alike && parent.geometry.plan.as_ref().is_some_and(|plan| plan.id == base.id) {
        return;
    }
    // It is enough if the base curve lies on either description of the parent's plan.
    let parent_plans = [&parent.geometry.plan, &parent.layout.plan].into_iter().flatten();
    let least = parent_plans
        .filter(|plan| plan.is_whole() || plan.id == base.id)
        .map(|plan| Separation::between(PlacedPlan::of(child, base), PlacedPlan::of(parent, plan), check.tolerance))
        .min_by(|a, b| a.largest.total_cmp(&b.largest));
    let Some(separation) = least else { return };
    let reason = Reason::BaseCurve { gradient_curve, base: base.id, is_placed_alike };
    report(check, gradient_curve, ChildOffPlan { child: child.id, parent: parent.id, separation, reason });
}

/// A child without a gradient curve can leave its parent's plan only by its placement.
fn compare_placements(check: &mut Check, child: &Alignment, parent: &Alignment) {
    let Some((child_plan, plan)) = child.preferred.plan.as_ref().zip(parent.preferred.plan.as_ref()) else { return };
    if child_plan.id != plan.id {
        return;
    }
    check.applies();
    if child.plan_placement() == parent.plan_placement() {
        return;
    }
    let separation = Separation::between(PlacedPlan::of(child, plan), PlacedPlan::of(parent, plan), check.tolerance);
    report(check, child.id, ChildOffPlan { child: child.id, parent: parent.id, separation, reason: Reason::Placement });
}

/// Nothing is reported within the tolerance.
fn report(check: &mut Check, entity: Id, message: ChildOffPlan) {
    let Separation { largest, span } = message.separation;
    let tolerance = check.tolerance;
    if largest > tolerance {
        check.report(entity, message).at_each(Layer::Plan, [span]).measured(largest, tolerance);
    }
}

struct PlacedPlan<'a> {
    plan: &'a Plan,
    placement: DAffine2,
}

impl<'a> PlacedPlan<'a> {
    fn of(alignment: &Alignment, plan: &'a Plan) -> Self {
        Self { plan, placement: alignment.plan_placement() }
    }
}

/// How far two plans lie apart at equal distances.
#[derive(Clone, Copy)]
struct Separation {
    largest: f64,
    /// Where it exceeds the tolerance.
    span: Span,
}

impl Separation {
    fn between(child: PlacedPlan, parent: PlacedPlan, tolerance: f64) -> Self {
        let mut largest = 0.0_f64;
        let mut span = Span::new(f64::MAX, 0.0);
        let mut record = |separation: f64, place: Span| {
            largest = largest.max(separation);
            if separation > tolerance {
                span = span.joined(place);
            }
        };
        for (start, piece) in child.plan.pieces() {
            for along in [0.01, 0.25, 0.5, 0.75, 0.99].map(|share| share * piece.length) {
                let Some(parent_pose) = parent.plan.pose(start + along) else { continue };
                let parent_point = parent.placement.transform_point2(parent_pose.point);
                let child_point = child.placement.transform_point2(piece.pose(along).point);
                record(parent_point.distance(child_point), Span::new(start, start + piece.length));
            }
        }
        let parent_length = parent.plan.length();
        if child.plan.is_whole() {
            let overhang = Span::between(child.plan.length(), parent_length);
            record(overhang.length(), overhang);
        }
        Self { largest, span: Span::new(span.from.min(parent_length), span.to.min(parent_length)) }
    }
}

enum Reason {
    BaseCurve { gradient_curve: Id, base: Id, is_placed_alike: bool },
    Placement,
}

struct ChildOffPlan {
    child: Id,
    parent: Id,
    separation: Separation,
    reason: Reason,
}

impl Message for ChildOffPlan {
    fn write(&self, terms: &Terms) -> Text {
        let amount = terms.format.fine(self.separation.largest);
        let parent = terms.network.alignment(self.parent).map(Alignment::label).unwrap_or_default();
        let found = match self.reason {
            Reason::BaseCurve { gradient_curve, base, .. } => format!(
                "The profile curve #{gradient_curve} is based on plan curve #{base}, which is up to {amount} away from \
                 the plan of the parent alignment \"{parent}\" {}.",
                terms.stretch(self.child, self.separation.span)
            ),
            Reason::Placement => format!(
                "{} shares the plan of its parent \"{parent}\", but is placed up to {amount} away from it.",
                terms.subject(self.child)
            ),
        };
        let advice = match self.reason {
            Reason::BaseCurve { is_placed_alike: true, .. } => {
                "Base the profile curve on the parent's plan curve (BaseCurve)."
            }
            _ => "Give the child alignment the same placement as its parent.",
        };
        Text::new(found, advice).titled(format!("Child alignment is up to {amount} away from its parent's plan"))
    }
}
