//! Draws the selected plan, with a pen for each type of segment.
//!
//! A `Projection` maps the plan to pixels, and a `Tracer` collects the lines of one pen. A `Piece` is a segment's
//! curve, whose `bend` is about its largest curvature. A *speck* is a run of segments that is too small to have a
//! shape.

use enum_map::{Enum, EnumMap};

use crate::curve::Piece;
use crate::format::{Vocabulary, capitalised};
use crate::model::{Form, Plan, Span};
use crate::view::scene::{Ink, Part, Pen, Projection, Scene, Tracer};

/// Pixels. A shorter segment cannot show its type, and is drawn like a straight.
const SMALLEST_STYLED: f64 = 3.0;
/// In 1/m. An offset curve that bends less is a straight.
const STRAIGHT_CURVATURE: f64 = 1e-9;
/// An offset curve is an arc if the curvatures at its ends differ by less than this share.
const ARC_VARIATION: f64 = 0.1;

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
            Form::Offset if piece.bend < STRAIGHT_CURVATURE => Self::Straight,
            Form::Arc => Self::Arc,
            Form::Offset if (piece.start.curvature - piece.end.curvature).abs() < ARC_VARIATION * piece.bend => {
                Self::Arc
            }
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
    let mut spans_in_view: Vec<Span> = Vec::new();
    let mut add_span = |from: f64, to: f64| match spans_in_view.last_mut() {
        Some(last) if (from - last.to).abs() < 1e-6 => last.to = to,
        _ => spans_in_view.push(Span::new(from, to)),
    };
    projection.parts(plan, f64::MIN, f64::MAX, |part| match part {
        Part::Speck { start, end } => {
            if tracers[Style::Straight].line(start.pixel, end.pixel).is_some() {
                add_span(start.distance, end.distance);
            }
        }
        Part::Segment(segment) => {
            let Some(piece) = segment.curve.as_ref().map(|curve| &curve.piece) else { return };
            let is_tiny = segment.length * projection.camera.scale < SMALLEST_STYLED;
            let style = if is_tiny { Style::Straight } else { Style::of(segment.form, piece) };
            let mut add_span_of_segment = |from: f64, to: f64| add_span(segment.start + from, segment.start + to);
            projection.piece(piece, Span::new(0.0, segment.length), &mut tracers[style], &mut add_span_of_segment);
        }
    });
    for (style, tracer) in tracers {
        scene.reserve_line(&tracer.points);
        scene.stroke(style.pen(), tracer.points);
    }
    spans_in_view
}
