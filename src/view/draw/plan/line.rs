//! Draws the selected plan, with a pen for each type of segment.

use enum_map::{Enum, EnumMap};

use crate::curve::Piece;
use crate::format::{Vocabulary, capitalised};
use crate::model::{Form, Plan, Span};
use crate::view::scene::{Ink, Part, Pen, Projection, Scene, Tracer};

/// Pixels. A shorter segment cannot show its type, and is drawn like a straight.
const SMALLEST_STYLED: f64 = 3.0;

#[derive(Clone, Copy, Enum)]
pub enum Style {
    Straight,
    Arc,
    Transition,
}

impl Style {
    pub const ALL: [Self; 3] = [Self::Straight, Self::Arc, Self::Transition];

    /// An offset curve has no type of its own, so it takes the style of the shape that it has.
    fn of(form: Form, piece: &Piece) -> Self {
        match form {
            Form::Line => Self::Straight,
            Form::Offset if piece.bend < 1e-9 => Self::Straight,
            Form::Arc => Self::Arc,
            Form::Offset if (piece.start.curvature - piece.end.curvature).abs() < 0.1 * piece.bend => Self::Arc,
            _ => Self::Transition,
        }
    }

    /// The pens differ in weight and dash as well as in colour.
    pub fn pen(self) -> Pen {
        match self {
            Self::Straight => Ink::LINE.pen(1.6),
            Self::Arc => Ink::ARC.pen(4.0),
            Self::Transition => Ink::TRANSITION.pen(3.0).dashed(&[5.0, 2.5]),
        }
    }

    pub fn name(self, words: Vocabulary) -> String {
        capitalised(match self {
            Self::Straight => words.straight,
            Self::Arc => "arc",
            Self::Transition => words.transition,
        })
    }
}

/// Returns the spans of the plan that are in view.
pub fn draw_line(plan: &Plan, projection: &Projection, scene: &mut Scene) -> Vec<Span> {
    let mut tracers: EnumMap<Style, Tracer> = EnumMap::from_fn(|_| Tracer::new(projection.area()));
    let mut seen: Vec<Span> = Vec::new();
    let mut see = |from: f64, to: f64| match seen.last_mut() {
        Some(last) if (from - last.to).abs() < 1e-6 => last.to = to,
        _ => seen.push(Span::new(from, to)),
    };
    projection.parts(plan, f64::MIN, f64::MAX, |part| match part {
        Part::Speck { start, end } => {
            if tracers[Style::Straight].line(start.pixel, end.pixel).is_some() {
                see(start.distance, end.distance);
            }
        }
        Part::Segment(segment) => {
            let Some(piece) = segment.curve.as_ref().map(|curve| &curve.piece) else { return };
            let is_tiny = segment.length * projection.camera.scale < SMALLEST_STYLED;
            let style = if is_tiny { Style::Straight } else { Style::of(segment.form, piece) };
            let mut see_within = |from: f64, to: f64| see(segment.start + from, segment.start + to);
            projection.piece(piece, Span::new(0.0, segment.length), &mut tracers[style], &mut see_within);
        }
    });
    for (style, tracer) in tracers {
        scene.reserve_line(&tracer.points);
        scene.stroke(style.pen(), tracer.points);
    }
    seen
}
