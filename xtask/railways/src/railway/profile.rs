//! The segments of a vertical.

use super::{Fault, Variant, simpson};

#[derive(Clone, Copy, Debug)]
pub struct Slope {
    pub distance: f64,
    pub length: f64,
    pub height: f64,
    pub gradients: (f64, f64),
    pub is_circular: bool,
}

impl Slope {
    fn gradient_at(&self, x: f64) -> f64 {
        let ((g0, g1), t) = (self.gradients, if self.length > 0.0 { x / self.length } else { 0.0 });
        if self.is_circular {
            (g0.atan().sin() * (1.0 - t) + g1.atan().sin() * t).asin().tan()
        } else {
            g0 + (g1 - g0) * t
        }
    }

    pub fn height_at(&self, x: f64) -> f64 {
        self.height + simpson(0.0, x, |x| self.gradient_at(x))
    }
}

impl Variant {
    /// Two for each break, then the last gradient and the closing segment.
    pub fn slopes(&self, mut length: f64, faults: &[Fault]) -> Vec<Slope> {
        length += faults
            .iter()
            .map(|fault| if let Fault::ProfileTooLong { size } = fault { *size } else { 0.0 })
            .sum::<f64>();
        let mut ends = Vec::new();
        let mut gradient = self.gradient;
        for curve in &self.breaks {
            ends.push((curve.distance - curve.length / 2.0, (gradient, gradient), false));
            ends.push((curve.distance + curve.length / 2.0, (gradient, curve.gradient), curve.is_circular));
            gradient = curve.gradient;
        }
        ends.extend([(length, (gradient, gradient), false); 2]);
        let (mut distance, mut height) = (0.0, self.height);
        let mut slopes = Vec::new();
        for (index, (end, gradients, is_circular)) in ends.into_iter().enumerate() {
            height += faults
                .iter()
                .map(|fault| {
                    if let Fault::ProfileGap { at, size } = *fault
                        && at == index
                    {
                        size
                    } else {
                        0.0
                    }
                })
                .sum::<f64>();
            let slope = Slope { distance, length: end - distance, height, gradients, is_circular };
            distance = end;
            height = slope.height_at(slope.length);
            slopes.push(slope);
        }
        slopes
    }
}
