//! A vertical: its segments and its gradient curve.

use super::step::{Step, list, real};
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

    fn radius(&self) -> f64 {
        let (g0, g1) = self.gradients;
        self.length / if self.is_circular { g1.atan().sin() - g0.atan().sin() } else { g1 - g0 }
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
        for own in &self.breaks {
            ends.push((own.distance - own.length / 2.0, (gradient, gradient), false));
            ends.push((own.distance + own.length / 2.0, (gradient, own.gradient), own.is_circular));
            gradient = own.gradient;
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
            (distance, height) = (end, slope.height_at(slope.length));
            slopes.push(slope);
        }
        slopes
    }
}

pub fn layout(step: &mut Step, slopes: &[Slope]) -> String {
    let design = |slope: &Slope| {
        let (g0, g1) = slope.gradients;
        let (radius, kind) = match (g0 == g1, slope.is_circular) {
            (true, _) => ("$".to_owned(), "CONSTANTGRADIENT"),
            (false, is_circular) => {
                (step.length(slope.radius()), if is_circular { "CIRCULARARC" } else { "PARABOLICARC" })
            }
        };
        let [distance, length, height] = [slope.distance, slope.length, slope.height].map(|own| step.length(own));
        format!(
            "IFCALIGNMENTVERTICALSEGMENT($,$,{distance},{length},{height},{},{},{radius},.{kind}.)",
            real(g0),
            real(g1)
        )
    };
    let designs = slopes.iter().map(design).collect();
    step.layout("IFCALIGNMENTVERTICAL", "", designs)
}

pub fn curve(step: &mut Step, slopes: &[Slope], base: &str) -> String {
    let mut segments = Vec::new();
    for slope in slopes {
        let (g0, g1) = slope.gradients;
        let arc = simpson(0.0, slope.length, |x| slope.gradient_at(x).hypot(1.0));
        let (parent, length) = if g0 == g1 {
            (step.line.clone(), arc)
        } else if slope.is_circular {
            (
                step.add(format!("IFCCIRCLE({},{})", step.origin, step.length(slope.radius().abs()))),
                arc.copysign(g1 - g0),
            )
        } else {
            let square = real(step.dialect.length.1 / slope.radius() / 2.0);
            (step.add(format!("IFCPOLYNOMIALCURVE({},(0.,1.),(0.,{},{square}),$)", step.origin, real(g0))), arc)
        };
        let placement = step.placement((slope.distance, slope.height), g0.atan());
        segments.push(step.curve_segment(&placement, 0.0, length, &parent));
    }
    step.add(format!("IFCGRADIENTCURVE({},.F.,{base},$)", list(&segments)))
}
