//! The figures that a designer derives from a segment's parameters.

use crate::curve::root;
use crate::model::{CantCurve, Form, Horizontal, Rails, Segment, Vertical};

impl Segment<Horizontal> {
    /// A clothoid's A.
    pub fn parameter(&self) -> Option<f64> {
        let [first, last] = self.curve.as_ref().filter(|_| self.form == Form::Clothoid)?.curvatures;
        Some((self.length / (last - first).abs()).sqrt()).filter(|parameter| parameter.is_normal())
    }

    /// The change of direction over the segment, positive to the left. None on a straight.
    pub fn deflection(&self) -> Option<f64> {
        let piece = &self.curve.as_ref()?.piece;
        Some(piece.end.direction - piece.start.direction).filter(|angle| angle.abs() > 1e-12)
    }
}

impl Segment<Vertical> {
    /// The distance and the height at which a vertical curve's tangents meet.
    pub fn intersection(&self) -> Option<(f64, f64)> {
        let Vertical { first, last, .. } = *self.curve.as_ref().filter(|curve| curve.radius(self.length).is_some())?;
        let x = (last.height - first.height - last.gradient * self.length) / (first.gradient - last.gradient);
        x.is_finite().then_some((self.start + x, first.height + first.gradient * x))
    }

    /// The distance of a high or low point, and whether it is high.
    pub fn turning_point(&self) -> Option<(f64, bool)> {
        let curve = self.curve.as_ref()?;
        let first = curve.first.gradient;
        let last = curve.last.gradient;
        (first * last < 0.0 && first.abs().min(last.abs()) >= 1e-7)
            .then(|| (self.start + root(0.0, self.length, &|x| curve.rise.at(x).gradient * last.signum()), first > 0.0))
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
        ((last - first).abs() > 5e-5).then(|| (last - first) / self.length)
    }
}
