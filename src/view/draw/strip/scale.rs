//! The vertical axis of a diagram: maps a value, such as a height or a cant, to y.
//!
//! Positions are in pixels with y down. `LEFT` is the width of the margin in which the axis is labelled.

use glam::DVec2;
use kurbo::Rect;

use super::LEFT;
use crate::format::fixed;
use crate::view::scene::{Ink, Ordinate, Scene, Text, crisp, decimals, multiples, round_step};

/// Between a value's label and the plotting area.
const LABEL_GAP: f64 = 6.0;
/// A wider label is squeezed, to stay within the margin.
const WIDEST_LABEL: f64 = LEFT - 7.0;

/// An area, and its mapping of a value to y.
#[derive(Clone, Copy)]
pub struct Scale {
    pub area: Rect,
    /// The value in the middle, and the pixels for each unit of it.
    pub middle: f64,
    pub scale: f64,
}

impl Scale {
    pub fn spanning(area: Rect, Interval { low, high }: Interval) -> Self {
        Self { area, middle: (low + high) / 2.0, scale: area.height() / (high - low) }
    }

    pub fn y(&self, value: f64) -> f64 {
        self.area.center().y - (value - self.middle) * self.scale
    }

    /// The same mapping in the form that a drawing keeps, so that the cursor can be drawn over it later.
    pub fn ordinate(&self) -> Ordinate {
        Ordinate { value_at_top: self.middle + self.area.center().y / self.scale, value_per_pixel: 1.0 / self.scale }
    }

    /// Grid lines with their values, in a unit of so many metres.
    pub fn draw_axis(&self, scene: &mut Scene, unit: f64) {
        let least_pixels_apart = (self.area.height() / 7.0).clamp(14.0, 32.0);
        let step = round_step(least_pixels_apart / self.scale / unit);
        let half_range = self.area.height() / 2.0 / self.scale;
        let mut lines = Vec::new();
        for value in multiples((self.middle - half_range) / unit, (self.middle + half_range) / unit, step) {
            let y = crisp(self.y(value * unit));
            lines.extend([DVec2::NAN, DVec2::new(self.area.x0, y), DVec2::new(self.area.x1, y)]);
            let mut text = Text::new(fixed(value, decimals(step)), Ink::MUTED);
            text.bounds.x1 = text.bounds.x1.min(WIDEST_LABEL);
            let centre = DVec2::new(self.area.x0 - LABEL_GAP - text.size().x / 2.0, y);
            // Any lower, it would meet the title of the row under the diagram.
            if y < self.area.y1 - 3.0 {
                scene.label(text.centred(centre));
            }
        }
        scene.stroke(Ink::GRID.pen(1.0), lines);
    }
}

/// A range of values on a vertical axis.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Interval {
    pub low: f64,
    pub high: f64,
}

impl Interval {
    pub fn new(low: f64, high: f64) -> Self {
        Self { low, high }
    }

    /// From the least to the greatest value among points of (distance, value).
    pub fn of<'a>(points: impl Iterator<Item = &'a DVec2>) -> Option<Self> {
        let values = points.map(|point| point.y).filter(|value| value.is_finite());
        values.fold(None, |interval: Option<Self>, value| {
            Some(interval.unwrap_or(Self::new(value, value)).including(value))
        })
    }

    pub fn including(self, value: f64) -> Self {
        Self::new(self.low.min(value), self.high.max(value))
    }

    /// With a margin above and below.
    pub fn widened(self, margin: f64) -> Self {
        Self::new(self.low - margin, self.high + margin)
    }

    pub fn size(self) -> f64 {
        self.high - self.low
    }
}
