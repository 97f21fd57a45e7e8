//! The vertical alignment. A `Grade` is a height with its gradient, and a `Rise` gives one at each distance.

use std::sync::Arc;

use super::{Chain, Neighbours};
use crate::curve::{Grade, Rise, integrate};

#[derive(Clone)]
pub struct Vertical {
    pub rise: Arc<Rise>,
    pub first: Grade,
    pub last: Grade,
    /// The radius that the file states, if it states one.
    pub stated_radius: Option<f64>,
    /// Rounding of the gradients explains why they give another radius than the stated one.
    pub has_rounded_gradients: bool,
}

impl Vertical {
    pub fn new(rise: Rise, length: f64) -> Self {
        Self {
            first: rise.at(0.0),
            last: rise.at(length),
            rise: Arc::new(rise),
            stated_radius: None,
            has_rounded_gradients: false,
        }
    }

    /// Negative on a crest, and None on a constant gradient. Of a transition it is the mean.
    pub fn radius(&self, length: f64) -> Option<f64> {
        let radius = match *self.rise {
            Rise::Circle { curvature, .. } => 1.0 / curvature,
            _ => length / (self.last.gradient - self.first.gradient),
        };
        (radius.abs() < 1e9 && length > 0.0).then_some(radius)
    }

    /// Its length along the slope, given its horizontal length.
    pub fn along_slope(&self, length: f64) -> f64 {
        integrate(0.0, length, |x| self.rise.at(x).gradient.hypot(1.0))
    }

    /// The radius to label the curve with, and to compare with design criteria.
    pub fn shown_radius(&self, length: f64) -> Option<f64> {
        let consistent = self.consistent_radius(length)?;
        Some(self.stated_radius.filter(|_| self.has_rounded_gradients).unwrap_or(consistent))
    }

    /// The stated radius if it agrees with the gradients, which are often rounded. Otherwise it is `radius`.
    pub fn consistent_radius(&self, length: f64) -> Option<f64> {
        let implied = self.radius(length)?;
        let stated = self.stated_radius.map(|stated| stated.copysign(implied));
        Some(stated.filter(|stated| (stated / implied - 1.0).abs() < 0.005).unwrap_or(implied))
    }
}

impl Neighbours<'_, Vertical> {
    /// Positive if the second segment starts above the end of the first.
    pub fn step(&self) -> f64 {
        self.curve_after.first.height - self.curve_before.last.height
    }

    /// In distance and in height together.
    pub fn gap(&self) -> f64 {
        glam::dvec2(self.after.start - self.before.end(), self.step()).length()
    }
}

pub type Profile = Chain<Vertical>;

impl Profile {
    pub fn grade(&self, distance: f64) -> Option<Grade> {
        let segment = self.segment_at(distance)?;
        Some(segment.curve.as_ref()?.rise.at(distance - segment.start))
    }
}
