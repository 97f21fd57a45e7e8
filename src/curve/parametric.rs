//! Curves given by a parameter, and measured by arc length.
//!
//! The parameter is called u. Arc length is integrated over panels, which are equal steps of u.

use glam::DVec2;

use super::numeric::{integrate, newton, polynomial, wrap};
use super::{Blend, Impossible, Pose};

#[derive(Clone, Debug)]
pub enum Path {
    /// Coefficients, lowest power first.
    Polynomial { x: Vec<f64>, y: Vec<f64> },
    /// `a` cos u + `b` sin u: a tilted circle seen from above.
    Ellipse { a: DVec2, b: DVec2 },
    /// y(x), whose second derivative blends from one of `bends` to the other as x goes from 0 to `span`.
    Graph { blend: Blend, bends: [f64; 2], span: f64 },
    /// The cubic spiral: at the distance u it has the x of a clothoid, and y = `rate` u³ / 6.
    CubicSpiral { rate: f64, bearing: Bearing },
}

/// The direction that a cubic spiral is given. The two differ by a few tenths of a milliradian at its curved end.
#[derive(Clone, Copy, Debug)]
pub enum Bearing {
    /// That of the clothoid which it approximates. Designers join the next element at this angle.
    Clothoid,
    /// The tangent to its own points.
    Tangent,
}

impl Path {
    /// The point and its first two derivatives.
    pub fn at(&self, u: f64) -> [DVec2; 3] {
        match self {
            Self::Polynomial { x, y } => {
                let x = polynomial(x, u);
                let y = polynomial(y, u);
                [0, 1, 2].map(|order| DVec2::new(x[order], y[order]))
            }
            Self::Ellipse { a, b } => {
                let (sin, cos) = u.sin_cos();
                [a * cos + b * sin, b * cos - a * sin, -a * cos - b * sin]
            }
            &Self::Graph { blend, bends: [first, last], span } => {
                let slope = |x: f64| first * x + (last - first) * span * blend.integral(x / span);
                // A Helmert blend changes its formula in the middle.
                let middle = u.min(span / 2.0);
                let y = integrate(0.0, middle, slope) + integrate(middle, u, slope);
                [DVec2::new(u, y), DVec2::new(1.0, slope(u)), DVec2::Y * (first + (last - first) * blend.at(u / span))]
            }
            &Self::CubicSpiral { rate, .. } => {
                let angle = |distance: f64| rate * distance * distance / 2.0;
                let point = DVec2::new(integrate(0.0, u, |distance| angle(distance).cos()), angle(u) * u / 3.0);
                [point, DVec2::new(angle(u).cos(), angle(u)), DVec2::new(-angle(u).sin(), 1.0) * rate * u]
            }
        }
    }

    /// As `at`, with the derivatives from which the direction and the curvature are taken.
    fn steered_at(&self, u: f64) -> [DVec2; 3] {
        match *self {
            Self::CubicSpiral { rate, bearing: Bearing::Clothoid } => {
                let tangent = DVec2::from_angle(rate * u * u / 2.0);
                let [point, ..] = self.at(u);
                [point, tangent, tangent.perp() * rate * u]
            }
            _ => self.at(u),
        }
    }

    fn velocity(&self, u: f64) -> DVec2 {
        let [_, velocity, _] = self.at(u);
        velocity
    }

    /// The arc length for each unit of the parameter.
    fn speed(&self, u: f64) -> f64 {
        match *self {
            // Its parameter is the distance itself.
            Self::CubicSpiral { .. } => 1.0,
            Self::Graph { blend, bends: [first, last], span } => {
                (first * u + (last - first) * span * blend.integral(u / span)).hypot(1.0)
            }
            _ => self.velocity(u).length(),
        }
    }

    /// Signed arc length.
    pub fn arc(&self, from: f64, to: f64) -> f64 {
        let panels = self.panels(from, to);
        let u = |i: usize| from + (to - from) * i as f64 / panels as f64;
        (0..panels).map(|i| integrate(u(i), u(i + 1), |u| self.speed(u))).sum()
    }

    /// One panel is exact to rounding error while the tangent changes little, as on any real alignment.
    fn panels(&self, from: f64, to: f64) -> usize {
        let [first, middle, last] = [from, (from + to) / 2.0, to].map(|u| self.velocity(u));
        if (first - middle).length() + (last - middle).length() < 0.4 * middle.length() { 1 } else { 16 }
    }

    /// The parameter that lies `arc` further on than `from`.
    pub fn advance(&self, from: f64, arc: f64) -> f64 {
        let speed = self.speed(from);
        let guess = from + if speed > 1e-9 { arc / speed } else { arc };
        newton(guess, &|u| (self.arc(from, u) - arc, self.speed(u)))
    }
}

/// A stretch of a path, in the frame of its own start.
#[derive(Clone, Debug)]
pub struct Parametric {
    pub path: Path,
    pub from: f64,
    pub to: f64,
    origin: DVec2,
    /// Turns the start tangent onto +x.
    rotation: DVec2,
    /// The arc length at the end of each panel.
    arcs: Vec<f64>,
    /// About the largest curvature on it.
    pub bend: f64,
}

impl Parametric {
    pub fn new(path: Path, from: f64, to: f64) -> Result<Self, Impossible> {
        let [origin, velocity, acceleration] = path.steered_at(from);
        let tangent = (velocity * 1f64.copysign(to - from)).try_normalize().or(acceleration.try_normalize());
        let tangent = tangent.ok_or("its curve has no direction at the start")?;
        let panels = path.panels(from, to);
        let rotation = DVec2::new(tangent.x, -tangent.y);
        let mut curve = Self { path, from, to, origin, rotation, arcs: Vec::with_capacity(panels), bend: 0.0 };
        let u = |i: usize, of: usize| from + (to - from) * i as f64 / of as f64;
        let mut arc = 0.0;
        for i in 0..panels {
            arc += integrate(u(i, panels), u(i + 1, panels), |u| curve.path.speed(u)).abs();
            curve.arcs.push(arc);
        }
        curve.bend = (0..=2 * panels).map(|i| curve.curvature_at(u(i, 2 * panels)).abs()).fold(0.0, f64::max);
        if arc.is_finite() { Ok(curve) } else { Err("its curve has no finite length") }
    }

    pub fn length(&self) -> f64 {
        self.arcs[self.arcs.len() - 1]
    }

    /// 1 if the parameter rises along the curve, and -1 if it falls.
    pub fn sense(&self) -> f64 {
        1f64.copysign(self.to - self.from)
    }

    /// The parameter at an arc length from the start.
    pub fn parameter(&self, distance: f64) -> f64 {
        if distance == 0.0 {
            return self.from;
        }
        if distance == self.length() {
            return self.to;
        }
        let panel = self.arcs.partition_point(|&arc| arc < distance).min(self.arcs.len() - 1);
        let before = if panel == 0 { 0.0 } else { self.arcs[panel - 1] };
        let step = (self.to - self.from) / self.arcs.len() as f64;
        let start = self.from + step * panel as f64;
        let guess = start + step * (distance - before) / (self.arcs[panel] - before).max(f64::MIN_POSITIVE);
        let arc = self.sense() * (distance - before);
        newton(guess, &|u| (integrate(start, u, |u| self.path.speed(u)) - arc, self.path.speed(u)))
    }

    fn curvature_at(&self, u: f64) -> f64 {
        let [_, velocity, acceleration] = self.path.steered_at(u);
        let curvature = self.sense() * velocity.perp_dot(acceleration) / velocity.length().powi(3);
        if curvature.is_finite() { curvature } else { 0.0 }
    }

    /// The point and its derivative by the parameter.
    pub fn motion_at(&self, u: f64) -> (DVec2, DVec2) {
        let [point, velocity, _] = self.path.steered_at(u);
        (self.rotation.rotate(point - self.origin), self.rotation.rotate(velocity))
    }

    pub fn pose_at(&self, u: f64) -> Pose {
        let (point, velocity) = self.motion_at(u);
        Pose { point, direction: wrap((velocity * self.sense()).to_angle()), curvature: self.curvature_at(u) }
    }
}
