//! How far a file's rounding can move each quantity, so that a design that lies exactly on a limit keeps passing.

use super::quantity::Quantity;
use super::stretch::{Allowance, LimitContext, Stretch};
use crate::model::{Alignment, Form, Network, Profile, Rounding};

/// Rounding never excuses more than this share of a limit.
const LARGEST_SHARE: f64 = 0.025;

pub struct Precision<'a> {
    alignment: &'a Alignment,
    pub plan: Rounding,
    pub profile: Rounding,
    /// Metres by which a cant may be off.
    pub cant_height: f64,
    /// Metres by which the length of a ramp may be off.
    pub cant_distance: f64,
    /// LandXML states only the heights of the PVIs, so its gradients are as exact as those heights.
    has_gradients_from_heights: bool,
}

impl<'a> Precision<'a> {
    pub fn of(network: &Network, alignment: &'a Alignment) -> Self {
        let curves = &alignment.preferred;
        let plan = curves.plan.as_deref().map(|plan| network.plan_rounding(plan)).unwrap_or_default();
        let profile = curves.profile.as_deref().map(|profile| network.profile_rounding(alignment, profile));
        let cant = curves.cant.as_deref().map(|cant| network.cant_rounding(alignment, cant));
        // Cant is designed in whole millimetres or in fractions of an inch. Only decimals of a foot fail to hold it.
        let has_cant_in_feet = cant.is_some() && !network.is_landxml() && network.format().is_imperial();
        Self {
            alignment,
            cant_height: if has_cant_in_feet { plan.step } else { 0.0 },
            cant_distance: cant.map_or(0.0, |cant| cant.step),
            profile: profile.unwrap_or_default(),
            plan,
            has_gradients_from_heights: network.is_landxml(),
        }
    }

    pub fn allowance(&self, stretch: &Stretch) -> Allowance {
        let share = |share: f64| Allowance { share: share.min(LARGEST_SHARE), amount: 0.0 };
        let amount = |amount: f64| Allowance { share: 0.0, amount };
        if let LimitContext::GradeBreak { corner, .. } = stretch.context {
            return if stretch.quantity == Quantity::GradientJump {
                amount(corner.rounding)
            } else {
                Allowance::default()
            };
        }
        // An angle point already exceeds the rounding. With an allowance, it would pass at a very low speed.
        if stretch.has_zero_radius() {
            return Allowance::default();
        }
        match stretch.quantity {
            Quantity::Radius | Quantity::ElementLength => amount(2.0 * self.plan.step),
            Quantity::Cant | Quantity::Deficiency | Quantity::Excess | Quantity::DeficiencyJump => {
                amount(self.cant_height)
            }
            Quantity::CantGradient | Quantity::CantRate | Quantity::DeficiencyRate => share(self.ramp_share(stretch)),
            Quantity::Gradient => {
                let steepest = stretch.samples.iter().map(|sample| sample.constant.abs()).fold(0.0, f64::max);
                amount(self.gradient_error(stretch.element).min(LARGEST_SHARE * steepest))
            }
            Quantity::GradientJump => Allowance::default(),
            Quantity::CrestRadius | Quantity::SagRadius | Quantity::SightDistance => {
                share(self.vertical_curve_share(stretch.element))
            }
        }
    }

    fn ramp_share(&self, stretch: &Stretch) -> f64 {
        let cant = self.alignment.preferred.cant.as_deref();
        let ramp = cant.and_then(|cant| cant.chain.segment_at(stretch.from.midpoint(stretch.to)));
        let length = ramp.map_or(stretch.to - stretch.from, |ramp| ramp.length);
        let rise = ramp.and_then(|ramp| cant?.change(ramp.start, ramp.end())).filter(|rise| *rise != 0.0);
        self.cant_distance.max(self.plan.step) / length + rise.map_or(0.0, |rise| self.cant_height / rise.abs())
    }

    /// By how much the gradients of one element of the profile may be off.
    pub fn gradient_error(&self, element: usize) -> f64 {
        let Some(profile) = self.alignment.preferred.profile.as_deref() else { return 0.0 };
        if !self.has_gradients_from_heights {
            let before = element.checked_sub(1).map_or(0.0, |index| self.profile.after(index).kink);
            return before.max(self.profile.after(element).kink);
        }
        let [behind, ahead] = distances_to_pvis(profile, element);
        let gradient = profile.segments[element].curve.as_ref().map_or(0.0, |curve| curve.first.gradient.abs());
        let lever = if profile.segments[element].form == Form::Gradient { behind + ahead } else { behind.min(ahead) };
        self.profile.step * (1.0 + gradient) / lever
    }

    fn vertical_curve_share(&self, element: usize) -> f64 {
        let Some(profile) = self.alignment.preferred.profile.as_deref() else { return 0.0 };
        let segment = &profile.segments[element];
        let change = segment.curve.as_ref().map_or(0.0, |curve| (curve.last.gradient - curve.first.gradient).abs());
        if change == 0.0 {
            0.0
        } else {
            2.0 * self.gradient_error(element) / change + self.profile.drift / segment.length
        }
    }
}

/// From the middle of an element to the PVI behind it and to the one ahead. A curve has its PVI at its middle.
fn distances_to_pvis(profile: &Profile, element: usize) -> [f64; 2] {
    let half = profile.segments[element].length / 2.0;
    let is_on_curve = profile.segments[element].form != Form::Gradient;
    [-1, 1].map(|direction: isize| {
        let beside = |steps: isize| profile.segments.get(element.checked_add_signed(steps * direction)?);
        let half_curve = |steps: isize| {
            beside(steps).filter(|segment| segment.form != Form::Gradient).map_or(0.0, |curve| curve.length / 2.0)
        };
        match beside(1) {
            Some(grade) if is_on_curve && grade.form == Form::Gradient => half + grade.length + half_curve(2),
            _ => half + half_curve(1),
        }
    })
}
