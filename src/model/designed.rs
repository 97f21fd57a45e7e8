//! Curves from the parameters that a designer gives them.

use std::sync::Arc;

use glam::DVec2;

use super::{Form, Horizontal, Segment, Vertical};
use crate::curve::{Cubic, Grade, Impossible, Law, Piece, Rise, Shape};

/// What a horizontal segment states, besides its form and its length.
#[derive(Clone, Copy)]
pub struct Bend {
    pub point: DVec2,
    pub direction: f64,
    /// At the start and at the end.
    pub curvatures: [f64; 2],
    /// The cant term of a Viennese bend.
    pub lean: f64,
}

impl Horizontal {
    pub fn designed(form: Form, length: f64, bend: Bend) -> Result<Self, Impossible> {
        let Bend { point, direction, curvatures: [k0, k1], lean } = bend;
        let piece = match form {
            _ if length == 0.0 || k0 == k1 && form != Form::Viennese => {
                Piece::new(point, direction, length, Shape::Arc(k0))
            }
            Form::Cubic => Piece::new(
                point,
                direction,
                length,
                Shape::Parametric(Arc::new(Cubic::Standard.build(k0, k1, length)?)),
            ),
            form => Piece::spiral(point, direction, length, Law::Blended { blend: form.blend(), k0, k1, lean }),
        };
        Ok(Self { piece: Arc::new(piece?), curvatures: [k0, k1], stated_end: None })
    }

    pub fn bend(&self) -> Bend {
        let lean = match &self.piece.shape {
            Shape::Spiral(spiral) if let Law::Blended { lean, .. } = spiral.law => lean,
            _ => 0.0,
        };
        Bend { point: self.piece.start.point, direction: self.piece.start.direction, curvatures: self.curvatures, lean }
    }
}

impl Segment<Vertical> {
    /// Its curve from the same height, over another length or between other gradients.
    pub fn regraded(&self, length: f64, [first, last]: [f64; 2]) -> Option<Vertical> {
        let curve = self.curve.as_ref()?;
        let start = Grade { height: curve.first.height, gradient: first };
        let rise = match (self.form, &*curve.rise) {
            _ if length == 0.0 || first == last => Rise::parabola(start, first, 0.0),
            (Form::Parabola, _) => Rise::parabola(start, last, length),
            (Form::Arc, _) => Rise::circle(start, last, length),
            (Form::Clothoid, Rise::Plane(piece)) => {
                let share = piece.start.curvature / (piece.start.curvature + piece.end.curvature);
                Rise::clothoid(start, last, length, share).ok()?
            }
            _ => Rise::parabola(start, first, 0.0),
        };
        Some(Vertical { stated_radius: curve.stated_radius, ..Vertical::new(rise, length) })
    }
}
