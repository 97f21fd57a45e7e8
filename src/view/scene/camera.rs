//! Where the views look: the centre, scale and turn of the plan, and the distances that profile and cant show.

use glam::{DAffine2, DVec2};

use crate::model::Span;

/// Metres. Profile and cant cannot be moved further along than this.
const FURTHEST_DISTANCE: f64 = 1e14;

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
    /// Pixels a metre: from 100,000 km across a screen to 20 pixels for a hundredth of a millimetre.
    const LEAST_SCALE: f64 = 1e-6;
    const MOST_SCALE: f64 = 2e6;
    /// Metres that profile and cant may span.
    const LEAST_SPAN: f64 = 1e-3;
    const MOST_SPAN: f64 = 1e9;

    /// A step on the plan, in pixels.
    pub fn on_screen(&self, step: DVec2) -> DVec2 {
        DVec2::new(step.dot(self.right), step.perp_dot(self.right)) * self.scale
    }

    /// The reverse of `on_screen`.
    pub fn on_ground(&self, pixels: DVec2) -> DVec2 {
        (self.right * pixels.x - self.right.perp() * pixels.y) / self.scale
    }

    /// With the plan at another centre and scale. Values that are not numbers leave it as it is.
    pub fn with_plan(self, centre: DVec2, scale: f64) -> Self {
        let is_valid = centre.is_finite() && !scale.is_nan();
        if is_valid { Self { centre, scale: scale.clamp(Self::LEAST_SCALE, Self::MOST_SCALE), ..self } } else { self }
    }

    /// The same view in other coordinates.
    pub fn moved(self, change: DAffine2) -> Self {
        let right = change.transform_vector2(self.right).normalize_or(DVec2::X);
        Self { right, ..self.with_plan(change.transform_point2(self.centre), self.scale) }
    }

    /// With profile and cant on other distances. Values that are not numbers leave it as it is.
    pub fn with_range(self, from: f64, to: f64) -> Self {
        let middle = (from + to) / 2.0;
        let half = (to - from).clamp(Self::LEAST_SPAN, Self::MOST_SPAN) / 2.0;
        if middle.abs() < FURTHEST_DISTANCE && half.is_finite() {
            Self { range: (middle - half, middle + half), ..self }
        } else {
            self
        }
    }

    /// The distances that profile and cant show.
    pub fn distances(&self) -> Span {
        self.range.into()
    }

    pub fn span(&self) -> f64 {
        self.distances().length()
    }

    /// A step of the flight to another camera, for `progress` from 0 to 1. It zooms evenly, about the place that it
    /// ends at.
    pub fn towards(self, goal: Self, progress: f64) -> Self {
        if progress >= 1.0 {
            return goal;
        }
        let plan_zoom = Zoom::between(1.0 / self.scale, 1.0 / goal.scale, progress);
        let plan = self.with_plan(self.centre.lerp(goal.centre, plan_zoom.share_moved), 1.0 / plan_zoom.width);
        let range_zoom = Zoom::between(self.span(), goal.span(), progress);
        let start = self.distances().from;
        let from = start + (goal.distances().from - start) * range_zoom.share_moved;
        let right = self.right.rotate(DVec2::from_angle(self.right.angle_to(goal.right) * progress));
        Self { lift: goal.lift, right, ..plan.with_range(from, from + range_zoom.width) }
    }
}

/// One moment of a zoom that changes the width in view by the same factor in each step.
struct Zoom {
    width: f64,
    /// How much of the way the view has moved. It follows the width, so that the goal stays still on the screen.
    share_moved: f64,
}

impl Zoom {
    fn between(first_width: f64, last_width: f64, progress: f64) -> Self {
        let ratio = last_width / first_width;
        // This is `first_width` times `ratio` to the power of `progress`.
        let width = first_width * (ratio.log10() * std::f64::consts::LN_10 * progress).exp();
        let only_pans = (ratio - 1.0).abs() < 0.01;
        let share_moved = if only_pans { progress } else { (width - first_width) / (last_width - first_width) };
        Self { width, share_moved }
    }
}
