//! Cant against speed.

use crate::model::Alignment;
use crate::view::context::View;

/// Standard gravity, in m/s².
const GRAVITY: f64 = 9.80665;

/// Cant against speed at one place. Both are signed as applied cant is: positive in a left curve.
#[derive(Clone, Copy)]
pub struct Balance {
    pub equilibrium: f64,
    pub applied: f64,
}

impl Balance {
    pub fn signed_deficiency(self) -> f64 {
        self.equilibrium - self.applied
    }

    /// Positive where cant is lacking, whichever way the curve turns.
    pub fn deficiency(self) -> f64 {
        if self.equilibrium == 0.0 { -self.applied.abs() } else { self.signed_deficiency() * self.equilibrium.signum() }
    }
}

impl<'a> View<'a> {
    pub fn speed(&self, alignment: &Alignment, distance: f64) -> Option<f64> {
        self.state.settings.speed.or_else(|| alignment.speed_at(distance))
    }

    /// v² κ b / g, beside the cant that is applied.
    pub fn balance(&self, alignment: &'a Alignment, distance: f64) -> Option<Balance> {
        let (curves, speed) = (self.curves(alignment), self.speed(alignment, distance)?);
        let (cant, curvature) = (curves.cant.as_ref()?, curves.plan.as_ref()?.curvature(distance)?);
        let [left, right] = cant.rails(distance)?;
        Some(Balance { equilibrium: speed * speed * curvature * cant.contact_width() / GRAVITY, applied: right - left })
    }
}
