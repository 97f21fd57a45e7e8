//! Says what kind of value a finding has measured, since the finding itself holds only a number.

use super::View;
use crate::check::{Finding, RuleId};
use crate::design::Quantity;
use crate::model::Layer;

#[derive(Clone, Copy, PartialEq)]
pub enum Measured {
    /// In metres, between the end of one segment and the start of the next.
    Gap,
    /// At a joint: an angle in radians in plan, or a change of gradient in the profile.
    ChangeOfDirection,
    /// In metres, between the design parameters and the geometry.
    Mismatch,
    /// Any other length, in metres.
    Length,
    /// In metres a second.
    Speed,
    /// A quantity that a design standard limits.
    Design(Quantity),
}

/// The quantity that a rule of the design criteria limits.
pub fn design_quantity(rule: RuleId) -> Option<Quantity> {
    Some(match rule {
        RuleId::DesignRadius => Quantity::Radius,
        RuleId::DesignElementLength => Quantity::ElementLength,
        RuleId::DesignCant => Quantity::Cant,
        RuleId::DesignDeficiency => Quantity::Deficiency,
        RuleId::DesignExcess => Quantity::Excess,
        RuleId::DesignCantGradient => Quantity::CantGradient,
        RuleId::DesignCantRate => Quantity::CantRate,
        RuleId::DesignDeficiencyRate => Quantity::DeficiencyRate,
        RuleId::DesignDeficiencyJump => Quantity::DeficiencyJump,
        RuleId::DesignGradient => Quantity::Gradient,
        RuleId::DesignGradientJump => Quantity::GradientJump,
        RuleId::DesignCrest => Quantity::CrestRadius,
        RuleId::DesignSag => Quantity::SagRadius,
        RuleId::DesignSight => Quantity::SightDistance,
        _ => return None,
    })
}

impl View<'_> {
    /// None for counts, and for other values that mean nothing without the finding's message.
    pub fn measured(&self, finding: &Finding) -> Option<Measured> {
        use RuleId::*;
        Some(match finding.rule_id {
            PlanGap | ProfileGap | CantJump => Measured::Gap,
            PlanKink | ProfileKink => Measured::ChangeOfDirection,
            // buildingSMART's two rules on continuity each report both gaps and changes of direction.
            Als016 | Als017 if self.has_measured_gap_in_geometry(finding) => Measured::Gap,
            Als016 | Als017 => Measured::ChangeOfDirection,
            GeometryMismatch | CantGeometryMismatch | ForeignBaseCurve => Measured::Mismatch,
            ElementEnd | LengthRadius | CurveOverlap | LayoutExtent | StationMismatch | Lip002 => Measured::Length,
            CantOutOfStep | CantWrongSide | CantScale => Measured::Length,
            DesignSpeed => Measured::Speed,
            rule => Measured::Design(design_quantity(rule)?),
        })
    }

    /// Whether the finding's number is exactly the gap at some joint of the curves that the file draws.
    fn has_measured_gap_in_geometry(&self, finding: &Finding) -> bool {
        let Some(alignment) = finding.alignment.and_then(|id| self.network.alignment(id)) else { return false };
        let is_measured = |gap: f64| Some(gap) == finding.measured;
        let mut representations = alignment.shapes.iter().chain([&alignment.geometry]);
        representations.any(|curves| match finding.layer {
            Some(Layer::Plan) => {
                curves.plan.iter().flat_map(|plan| plan.joints()).any(|joint| is_measured(joint.gap()))
            }
            _ => curves.profile.iter().flat_map(|profile| profile.joints()).any(|joint| is_measured(joint.gap())),
        })
    }
}
