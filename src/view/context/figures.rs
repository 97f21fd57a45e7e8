//! The figures that a designer derives from a segment's parameters.

use crate::curve::root;
use crate::model::{CantCurve, Form, Horizontal, Rails, Segment, Vertical};

/// A smaller gradient at an end of a curve is level, so the curve has no turning point within it.
const LEVEL_GRADIENT: f64 = 1e-7;
/// Radians. A smaller change of direction is rounding.
const LEAST_DEFLECTION: f64 = 1e-12;
/// Metres. A cant that changes less is constant.
const LEAST_CANT_CHANGE: f64 = 5e-5;

/// A point of vertical intersection: where the two tangents of a vertical curve meet.
#[derive(Clone, Copy)]
pub struct Pvi {
    pub distance: f64,
    pub height: f64,
}

/// The high point of a crest, or the low point of a sag.
pub struct TurningPoint {
    pub distance: f64,
    pub is_high: bool,
}

impl Segment<Horizontal> {
    /// A clothoid's A, whose square is its length divided by its change of curvature.
    pub fn clothoid_parameter(&self) -> Option<f64> {
        let [first, last] = self.curve.as_ref().filter(|_| self.form == Form::Clothoid)?.curvatures;
        Some((self.length / (last - first).abs()).sqrt()).filter(|parameter| parameter.is_normal())
    }

    /// The change of direction over the segment, positive to the left. None on a straight.
    pub fn deflection(&self) -> Option<f64> {
        let piece = &self.curve.as_ref()?.piece;
        Some(piece.end.direction - piece.start.direction).filter(|angle| angle.abs() > LEAST_DEFLECTION)
    }
}

impl Segment<Vertical> {
    /// None unless the segment is a vertical curve.
    pub fn pvi(&self) -> Option<Pvi> {
        let Vertical { first, last, .. } = *self.curve.as_ref().filter(|curve| curve.radius(self.length).is_some())?;
        let along = (last.height - first.height - last.gradient * self.length) / (first.gradient - last.gradient);
        along.is_finite().then_some(Pvi { distance: self.start + along, height: first.height + first.gradient * along })
    }

    /// None unless the gradient changes its sign within the segment.
    pub fn turning_point(&self) -> Option<TurningPoint> {
        let curve = self.curve.as_ref()?;
        let first = curve.first.gradient;
        let last = curve.last.gradient;
        let changes_sign = first * last < 0.0 && first.abs().min(last.abs()) >= LEVEL_GRADIENT;
        changes_sign.then(|| {
            let level_at = root(0.0, self.length, &|along| curve.rise.at(along).gradient * last.signum());
            TurningPoint { distance: self.start + level_at, is_high: first > 0.0 }
        })
    }
}

impl Segment<CantCurve> {
    /// The applied cant at its start and at its end.
    pub fn applied(&self) -> Option<[f64; 2]> {
        self.curve.map(|curve| [curve.first, curve.last].map(Rails::applied))
    }

    /// The mean change of cant over distance. None where the cant is constant.
    pub fn ramp_gradient(&self) -> Option<f64> {
        let [first, last] = self.applied().filter(|_| self.length > 0.0 && self.form != Form::ConstantCant)?;
        ((last - first).abs() > LEAST_CANT_CHANGE).then(|| (last - first) / self.length)
    }
}
