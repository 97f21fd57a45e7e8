//! The elements of the horizontal.

use std::f64::consts::{PI, TAU};

use super::{Fault, Railway, Transition, simpson};

#[derive(Clone, Copy, Debug)]
pub struct Element {
    pub distance: f64,
    pub length: f64,
    pub point: (f64, f64),
    pub direction: f64,
    pub curvatures: (f64, f64),
    /// None for a straight or an arc.
    pub transition: Option<Transition>,
}

impl Transition {
    /// The blend as polynomials in t, lowest power first, each with the t at which it takes over.
    fn polynomials(self) -> &'static [(f64, &'static [f64])] {
        match self {
            Self::Clothoid | Self::Sine => &[(0.0, &[0.0, 1.0])],
            Self::Bloss => &[(0.0, &[0.0, 0.0, 3.0, -2.0])],
            Self::Cosine => &[(0.0, &[0.5])],
            Self::Helmert => &[(0.0, &[0.0, 0.0, 2.0]), (0.5, &[-1.0, 4.0, -2.0])],
            Self::Viennese => &[(0.0, &[0.0, 0.0, 0.0, 0.0, 35.0, -84.0, 70.0, -20.0])],
        }
    }

    /// The integral of the blend from 0 to t.
    fn integral(self, t: f64) -> f64 {
        let parts = self.polynomials();
        let of_part = |(index, (from, terms)): (usize, &(f64, &[f64]))| {
            let to = parts.get(index + 1).map_or(t, |(next, _)| t.min(*next)).max(*from);
            terms.iter().zip(1..).map(|(term, n)| term * (to.powi(n) - from.powi(n)) / f64::from(n)).sum::<f64>()
        };
        let wave = match self {
            Self::Cosine => -(PI * t).sin() / TAU,
            Self::Sine => ((TAU * t).cos() - 1.0) / (TAU * TAU),
            _ => 0.0,
        };
        parts.iter().enumerate().map(of_part).sum::<f64>() + wave
    }
}

impl Element {
    pub fn direction_at(&self, s: f64) -> f64 {
        let (k0, k1) = self.curvatures;
        self.direction
            + k0 * s
            + self.transition.map_or(0.0, |transition| (k1 - k0) * self.length * transition.integral(s / self.length))
    }

    pub fn point_at(&self, s: f64) -> (f64, f64) {
        let (x, y) = (simpson(0.0, s, |s| self.direction_at(s).cos()), simpson(0.0, s, |s| self.direction_at(s).sin()));
        (self.point.0 + x, self.point.1 + y)
    }

    pub(super) fn moved_left(self, size: f64) -> Self {
        Self { point: (self.point.0 - size * self.direction.sin(), self.point.1 + size * self.direction.cos()), ..self }
    }
}

impl Railway {
    /// Four for each bend, then the last straight and the closing segment.
    pub fn elements(&self) -> Vec<Element> {
        let mut shapes = Vec::new();
        for bend in &self.bends {
            let (k, transition) = (1.0 / bend.radius, Some(bend.transition));
            shapes.extend([(bend.straight, (0.0, 0.0), None), (bend.ramp, (0.0, k), transition)]);
            shapes.extend([(bend.arc, (k, k), None), (bend.ramp, (k, 0.0), transition)]);
        }
        shapes.extend([(self.last_straight, (0.0, 0.0), None), (0.0, (0.0, 0.0), None)]);
        let (mut distance, mut point, mut direction) = (0.0, self.origin, self.direction);
        let mut elements = Vec::new();
        for (index, (length, curvatures, transition)) in shapes.into_iter().enumerate() {
            let mut element = Element { distance, length, point, direction, curvatures, transition };
            for fault in &self.faults {
                match *fault {
                    Fault::PlanGap { at, size } if at == index => element = element.moved_left(size),
                    Fault::PlanKink { at, size } if at == index => element.direction += size,
                    _ => {}
                }
            }
            (distance, point, direction) = (distance + length, element.point_at(length), element.direction_at(length));
            elements.push(element);
        }
        elements
    }
}
