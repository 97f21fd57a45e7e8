//! Transitions. Some of LandXML's are graphs y(x), and no spirals.

use std::sync::Arc;

use glam::DVec2;

use super::document::Node;
use super::plan::{Built, hand};
use super::resolver::{Outcome, Resolver};
use crate::curve::{Cubic, Impossible, Parametric, Path, Piece, root};
use crate::model::{Bend, Form, Horizontal, REACH};

/// Each spiType that is read, in a Spiral or in a ramp of cant, and whether it is a graph.
pub const TRANSITIONS: [(&str, Form, bool); 9] = [
    ("clothoid", Form::Clothoid, false),
    ("bloss", Form::Bloss, false),
    ("sinusoid", Form::Sine, false),
    ("cosine", Form::Cosine, false),
    ("biquadratic", Form::Helmert, false),
    ("cubicParabola", Form::Cubic, false),
    ("cubic", Form::Cubic, false),
    ("biquadraticParabola", Form::Helmert, true),
    ("sineHalfWave", Form::Cosine, true),
];

/// Metres. A greater radius is a straight.
const STRAIGHT: f64 = 1e9;

/// y'' blends between the curvatures over `span` along x, and the curve stops at the arc length `length`.
/// One that leaves a curve is that which enters it, walked backwards.
fn graph(form: Form, [first, last]: [f64; 2], span: Option<f64>, length: f64) -> Result<Parametric, Impossible> {
    let is_leaving = first.abs() > last.abs();
    let bends = if is_leaving { [-last, -first] } else { [first, last] };
    let path = |span: f64| Path::Graph { blend: form.blend(), bends, span };
    let path = path(span.unwrap_or_else(|| root(length / 2.0, length, &|x| path(x).arc(0.0, x) - length)));
    let end = path.advance(0.0, length);
    if is_leaving { Parametric::new(path, end, 0.0) } else { Parametric::new(path, 0.0, end) }
}

/// The readings of one type, the usual one first. Each starts at the origin, heading along x.
fn readings(form: Form, is_graph: bool, curvatures: [f64; 2], length: f64) -> Vec<Result<Piece, Impossible>> {
    let placed = |curve: Result<Parametric, Impossible>| Piece::parametric(DVec2::ZERO, 0.0, curve?);
    let spiral = Horizontal::designed(form, length, Bend { point: DVec2::ZERO, direction: 0.0, curvatures, lean: 0.0 });
    let mut all = vec![spiral.map(|own| (*own.piece).clone())];
    if curvatures[0] == curvatures[1] || length == 0.0 {
        return all;
    }
    if is_graph {
        let spans = if form == Form::Helmert { [Some(length), None] } else { [None, Some(length)] };
        all.splice(..0, spans.map(|span| placed(graph(form, curvatures, span, length))));
    } else if form == Form::Cubic {
        all.extend(Cubic::ALL[1..4].iter().map(|own| placed(own.build(curvatures[0], curvatures[1], length))));
    }
    all
}

impl Resolver<'_> {
    pub fn spiral(&self, node: &Node) -> Outcome<Built> {
        let name = node.get("spiType").unwrap_or("clothoid");
        let &(_, form, is_graph) =
            TRANSITIONS.iter().find(|own| own.0.eq_ignore_ascii_case(name)).ok_or_else(|| {
                format!(
                    "its spiType, \"{}\", is none whose shape is known. Export it as a clothoid",
                    self.text(node, "spiType")
                )
            })?;
        let (start, end, hand) = (self.required(node, "Start")?, self.required(node, "End")?, hand(node)?);
        let curvature = |name: &str| -> Outcome<f64> {
            let radius =
                node.number(name)?.ok_or_else(|| format!("it has no {name}"))?.abs() * self.units.length.metres;
            Ok(if radius == 0.0 || radius > STRAIGHT { 0.0 } else { hand / radius })
        };
        let curvatures = [curvature("radiusStart")?, curvature("radiusEnd")?];
        let by_parameter =
            self.length(node, "constant").ok().flatten().map(|own| own * own * (curvatures[1] - curvatures[0]).abs());
        let length = self.stated_length(node)?.or(by_parameter).ok_or("it has no length")?;
        let towards = self.point(node, "PI")?.filter(|own| *own != start);
        let place = |piece: Piece| {
            let heading =
                towards.map_or((end - start).to_angle() - piece.end.point.to_angle(), |own| (own - start).to_angle());
            piece.moved(heading, start)
        };
        let mut pieces = readings(form, is_graph, curvatures, length).into_iter().map(|own| own.and_then(place));
        let usual = pieces.next().ok_or("it has no shape")??;
        let meets = |own: &Piece| own.end.point.distance(end) < REACH;
        let other = if meets(&usual) { None } else { pieces.flatten().find(meets) };
        let mut piece = other.unwrap_or(usual);
        piece.length = length;
        let form = match curvatures {
            [0.0, 0.0] => Form::Line,
            [first, last] if first == last => Form::Arc,
            _ => form,
        };
        Ok(Built { form, curve: Horizontal { piece: Arc::new(piece), curvatures }, end })
    }
}
