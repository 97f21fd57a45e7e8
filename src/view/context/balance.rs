//! The equilibrium cant and the cant deficiency at the design speed.
//!
//! The equilibrium cant is the one at which a vehicle at that speed feels no lateral force. The deficiency is how far
//! the applied cant falls short of it.

use super::View;
use crate::design::Track;
use crate::model::Alignment;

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
        if self.equilibrium == 0.0 { 0.0 } else { self.signed_deficiency() * self.equilibrium.signum() }
    }
}

impl<'a> View<'a> {
    /// The design speed at a distance, in metres a second.
    pub fn speed(&self, alignment: &Alignment, distance: f64) -> Option<f64> {
        match self.report.design.as_ref().and_then(|design| design.line(alignment.id)) {
            Some(line) => line.speed_over(distance, distance),
            None => alignment.speed_at(distance),
        }
    }

    /// The standard's equilibrium cant, or without one v² κ b / g, beside the cant that is applied.
    pub fn balance(&self, alignment: &'a Alignment, distance: f64) -> Option<Balance> {
        let curves = self.curves(alignment);
        let speed = self.speed(alignment, distance)?;
        // There is no balance where the file gives no cant.
        curves.cant.as_ref()?.rails(distance)?;
        let point = Track::new(curves, self.report.design.as_ref().map(|design| &*design.rulebook))?.point(distance)?;
        // `point.balance` times the square of a speed gives the equilibrium cant.
        Some(Balance { equilibrium: speed * speed * point.balance, applied: point.cant })
    }
}
