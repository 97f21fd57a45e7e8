//! Where the views look.

use glam::{DAffine2, DVec2};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    /// The middle of the plan, in the coordinates shown.
    pub centre: DVec2,
    /// Pixels a metre.
    pub scale: f64,
    /// The direction, in the coordinates shown, that points to the right. It is of unit length.
    pub right: DVec2,
    /// The distances that profile and cant span.
    pub range: (f64, f64),
    /// Metres by which the profile was dragged up or down.
    pub lift: f64,
}

impl Camera {
    /// From 100,000 km across a screen down to 20 pixels a hundredth of a millimetre.
    const SCALES: (f64, f64) = (1e-6, 2e6);
    const SPANS: (f64, f64) = (1e-3, 1e9);

    /// A step on the plan, in pixels.
    pub fn on_screen(&self, step: DVec2) -> DVec2 {
        DVec2::new(step.dot(self.right), step.perp_dot(self.right)) * self.scale
    }

    /// The reverse of `on_screen`.
    pub fn on_ground(&self, pixels: DVec2) -> DVec2 {
        (self.right * pixels.x - self.right.perp() * pixels.y) / self.scale
    }

    pub fn with_plan(self, centre: DVec2, scale: f64) -> Self {
        let is_sound = centre.is_finite() && !scale.is_nan();
        if is_sound { Self { centre, scale: scale.clamp(Self::SCALES.0, Self::SCALES.1), ..self } } else { self }
    }

    /// The same view in other coordinates.
    pub fn moved(self, change: DAffine2) -> Self {
        let right = change.transform_vector2(self.right).normalize_or(DVec2::X);
        Self { right, ..self.with_plan(change.transform_point2(self.centre), self.scale) }
    }

    pub fn with_range(self, from: f64, to: f64) -> Self {
        let (middle, half) = ((from + to) / 2.0, (to - from).clamp(Self::SPANS.0, Self::SPANS.1) / 2.0);
        if middle.abs() < 1e14 && half.is_finite() {
            Self { range: (middle - half, middle + half), ..self }
        } else {
            self
        }
    }

    pub fn span(&self) -> f64 {
        self.range.1 - self.range.0
    }

    /// The way to another camera, for `t` from 0 to 1. It zooms evenly, and about the place that it ends at.
    pub fn towards(self, goal: Self, t: f64) -> Self {
        if t >= 1.0 {
            return goal;
        }
        let zoom = |from: f64, to: f64| {
            let now = from * ((to / from).log10() * std::f64::consts::LN_10 * t).exp();
            (now, if (to / from - 1.0).abs() < 0.01 { t } else { (now - from) / (to - from) })
        };
        let (width, share) = zoom(1.0 / self.scale, 1.0 / goal.scale);
        let plan = self.with_plan(self.centre.lerp(goal.centre, share), 1.0 / width);
        let (span, share) = zoom(self.span(), goal.span());
        let from = self.range.0 + (goal.range.0 - self.range.0) * share;
        let right = self.right.rotate(DVec2::from_angle(self.right.angle_to(goal.right) * t));
        Self { lift: goal.lift, right, ..plan.with_range(from, from + span) }
    }
}
