//! Reads a Spiral. Programs mean different curves by one spiType, so the End decides between them.

use std::sync::Arc;

use glam::DVec2;

use super::document::Node;
use super::plan::{Built, hand};
use super::resolver::Resolver;
use super::unreadable::{Outcome, Unreadable};
use crate::curve::{Bearing, Cubic, Impossible, Parametric, Path, Piece, root};
use crate::model::{Bend, Form, Horizontal, REACH};

/// A spiType of a Spiral, or a transitionType of a ramp of cant.
pub struct Transition {
    pub name: &'static str,
    pub form: Form,
    /// It is given by a formula for y, and so differs from IFC's curve of that form.
    pub is_graph: bool,
}

pub const TRANSITIONS: [Transition; 9] = [
    Transition { name: "clothoid", form: Form::Clothoid, is_graph: false },
    Transition { name: "bloss", form: Form::Bloss, is_graph: false },
    Transition { name: "sinusoid", form: Form::Sine, is_graph: false },
    Transition { name: "cosine", form: Form::Cosine, is_graph: false },
    Transition { name: "biquadratic", form: Form::Helmert, is_graph: false },
    Transition { name: "cubicParabola", form: Form::Cubic, is_graph: false },
    Transition { name: "cubic", form: Form::Cubic, is_graph: true },
    Transition { name: "biquadraticParabola", form: Form::Helmert, is_graph: true },
    Transition { name: "sineHalfWave", form: Form::Cosine, is_graph: true },
];

impl Transition {
    pub fn named(name: &str) -> Option<&'static Self> {
        TRANSITIONS.iter().find(|transition| transition.name.eq_ignore_ascii_case(name))
    }
}

/// Metres. A greater radius is a straight.
const STRAIGHT: f64 = 1e9;
/// Civil 3D ends a half wave at X = L - this × L³ / R², the first term of the series for its arc length.
const HALF_WAVE_SHORTENING: f64 = 0.022_668_944_7;

/// A graph is a spiral given by a formula y(x). This is how far along x its second derivative changes, and where it
/// stops. L is the stated length.
#[derive(Clone, Copy)]
enum Extent {
    /// It blends over x = L, and stops where its arc length is L.
    Length,
    /// It blends and stops where its arc length is L.
    Projection,
    /// It blends and stops at Civil 3D's approximation of that place.
    Series,
}

/// One of the curves that a spiType may stand for.
#[derive(Clone, Copy)]
enum Interpretation {
    AsInIfc,
    Graph(Extent),
    Parabola(Cubic),
    CubicSpiral(Bearing),
}

/// The curves that programs mean by a spiType. The usual one comes first.
fn interpretations(transition: &Transition) -> &'static [Interpretation] {
    match transition.form {
        Form::Helmert if transition.is_graph => {
            &[Interpretation::Graph(Extent::Length), Interpretation::Graph(Extent::Projection), Interpretation::AsInIfc]
        }
        Form::Cosine if transition.is_graph => &[
            Interpretation::Graph(Extent::Projection),
            Interpretation::Graph(Extent::Series),
            Interpretation::Graph(Extent::Length),
            Interpretation::AsInIfc,
        ],
        Form::Cubic => &[
            Interpretation::AsInIfc,
            Interpretation::Parabola(Cubic::Projected),
            Interpretation::Parabola(Cubic::Sine),
            Interpretation::Parabola(Cubic::ExactRadius),
            Interpretation::CubicSpiral(Bearing::Clothoid),
            Interpretation::CubicSpiral(Bearing::Tangent),
        ],
        _ => &[Interpretation::AsInIfc],
    }
}

impl Interpretation {
    /// The curve from the origin, heading along x.
    fn build(self, form: Form, curvatures: [f64; 2], length: f64) -> Result<Piece, Impossible> {
        let [first, last] = curvatures;
        let interpretation = if first == last || length == 0.0 { Self::AsInIfc } else { self };
        let curve = match interpretation {
            Self::AsInIfc => {
                let bend = Bend { point: DVec2::ZERO, direction: 0.0, curvatures, lean: 0.0 };
                return Horizontal::designed(form, length, bend).map(|curve| Arc::unwrap_or_clone(curve.piece));
            }
            Self::Graph(extent) => graph(form, curvatures, extent, length),
            Self::Parabola(cubic) => cubic.build(first, last, length),
            Self::CubicSpiral(bearing) => {
                let rate = (last - first) / length;
                Parametric::new(Path::CubicSpiral { rate, bearing }, first / rate, last / rate)
            }
        };
        Piece::parametric(DVec2::ZERO, 0.0, curve?)
    }
}

/// A graph that leaves a curve is the one that enters it, walked backwards.
fn graph(form: Form, [first, last]: [f64; 2], extent: Extent, length: f64) -> Result<Parametric, Impossible> {
    let is_leaving = first.abs() > last.abs();
    let bends = if is_leaving { [-last, -first] } else { [first, last] };
    let over = |span: f64| Path::Graph { blend: form.blend(), bends, span };
    let along = match extent {
        Extent::Length => length,
        Extent::Projection => root(length / 2.0, length, &|x| over(x).arc(0.0, x) - length),
        Extent::Series => (length - HALF_WAVE_SHORTENING * length.powi(3) * bends[1].powi(2)).max(length / 2.0),
    };
    let path = over(along);
    let end = match extent {
        Extent::Series => along,
        Extent::Length | Extent::Projection => path.advance(0.0, length),
    };
    if is_leaving { Parametric::new(path, end, 0.0) } else { Parametric::new(path, 0.0, end) }
}

/// The points that a Spiral states.
struct Points {
    start: DVec2,
    pi: Option<DVec2>,
    end: DVec2,
}

impl Points {
    fn place(&self, piece: &Piece) -> Result<Piece, Impossible> {
        let heading = match self.pi {
            Some(pi) => (pi - self.start).to_angle(),
            None => (self.end - self.start).to_angle() - piece.end.point.to_angle(),
        };
        piece.moved(heading, self.start)
    }

    fn end_miss(&self, piece: &Piece) -> f64 {
        piece.end.point.distance(self.end)
    }

    /// Interpretations that end at one point may still differ in their direction there, which the PI tells.
    fn misfit(&self, piece: &Piece) -> f64 {
        let pi_miss = self.pi.map_or(0.0, |pi| piece.end.tangent().perp_dot(pi - self.end).abs());
        self.end_miss(piece) + pi_miss
    }

    /// How far rounding to `step` can move the End. The direction to a near PI swings the whole curve.
    fn rounding(&self, step: f64) -> f64 {
        let leverage = self.pi.map_or(0.0, |pi| self.start.distance(self.end) / self.start.distance(pi));
        step * (2.0 + 1.5 * leverage.min(5.0))
    }
}

impl Resolver<'_> {
    pub fn spiral(&self, node: &Node) -> Outcome<Built> {
        let transition = Transition::named(node.get("spiType").unwrap_or("clothoid")).ok_or_else(|| {
            let name = self.text(node, "spiType");
            Unreadable::from(format!("its spiType, \"{name}\", is not supported")).advising("Export it as a clothoid.")
        })?;
        let start = self.required(node, "Start")?;
        let end = self.required(node, "End")?;
        let curvatures = [self.curvature(node, "radiusStart")?, self.curvature(node, "radiusEnd")?];
        let constant = self.length(node, "constant").ok().flatten();
        let by_constant = constant.map(|constant| constant * constant * (curvatures[1] - curvatures[0]).abs());
        let length = self.stated_length(node)?.or(by_constant).ok_or("it has no length")?;
        let points = Points { start, pi: self.point(node, "PI")?.filter(|pi| *pi != start), end };

        let build = |interpretation: &Interpretation| {
            points.place(&interpretation.build(transition.form, curvatures, length)?)
        };
        let interpretations = interpretations(transition);
        let mut piece = build(&interpretations[0])?;
        if interpretations.len() > 1 && points.misfit(&piece) >= REACH {
            let allowed = REACH + points.rounding(self.plan_step);
            let best = (interpretations.iter().flat_map(build))
                .filter(|candidate| points.end_miss(candidate) < allowed)
                .min_by(|a, b| points.misfit(a).total_cmp(&points.misfit(b)));
            piece = best.unwrap_or(piece);
        }
        piece.length = length;
        let form = match curvatures {
            [0.0, 0.0] => Form::Line,
            [first, last] if first == last => Form::Arc,
            _ => transition.form,
        };
        Ok(Built { form, curve: Horizontal { piece: Arc::new(piece), curvatures, stated_end: None }, end })
    }

    fn curvature(&self, node: &Node, name: &str) -> Outcome<f64> {
        let hand = hand(node)?;
        let radius = node.number(name)?.ok_or_else(|| format!("it has no {name}"))?.abs() * self.units.length.metres;
        Ok(if radius == 0.0 || radius > STRAIGHT { 0.0 } else { hand / radius })
    }
}
