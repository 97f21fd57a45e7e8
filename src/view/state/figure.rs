//! What is drawn on the live view to show the error of the selected finding.
//!
//! A *figure* is worked out once, when the finding is selected. It holds curves and points of the model and no pixels,
//! so it stays right at any zoom. In plan its points are in the alignment's own coordinates. In the profile and the cant
//! diagram they are (distance, value), with heights as they are shown.

use std::sync::Arc;

use glam::DVec2;

use crate::model::{Cant, Layer, Plan, Profile, Rails, Span};
use crate::view::scene::{Ink, Pen};

#[derive(Clone)]
pub struct Figure {
    /// An index into the alignments.
    pub alignment: usize,
    pub layer: Layer,
    pub ink: Ink,
    /// The size of the error in words, such as "Step 30 mm".
    pub label: String,
    pub overlay: Overlay,
}

/// What a figure adds to the usual drawing.
#[derive(Clone)]
pub struct Overlay {
    /// The distances over which the error is best seen.
    pub range: Span,
    pub shape: Shape,
    /// The line as it is and as it should be. Empty if the usual line is enough.
    pub lines: Vec<FigureLine>,
}

#[derive(Clone, Copy)]
pub enum Shape {
    /// A dimension line between two points that should coincide.
    Dimension([DVec2; 2]),
    /// A change of direction at `apex`. `ends` lie ahead of it, on the incoming and on the outgoing direction. `change`
    /// is an angle to the left in radians, or an increase of the gradient.
    Turn { apex: DVec2, ends: [DVec2; 2], change: f64 },
    /// Only the label, beside the line at this distance.
    Label(f64),
}

#[derive(Clone)]
pub struct FigureLine {
    pub pen: Pen,
    pub name: String,
    pub course: Course,
}

/// The curve that a line of a figure follows.
#[derive(Clone)]
pub enum Course {
    Plan(Arc<Plan>),
    Profile(Arc<Profile>),
    /// The function gives the value to draw, such as the applied cant.
    Cant(Arc<Cant>, fn(Rails) -> f64),
    /// A cant of zero.
    Level,
}

impl Figure {
    /// Whether a view of these distances is zoomed to the error, so that its vertical scale should be fitted to it.
    pub fn fills(&self, in_view: Span) -> bool {
        const MOST_ZOOMED_OUT: f64 = 4.0;
        let Overlay { range, shape, .. } = self.overlay;
        !matches!(shape, Shape::Label(_))
            && in_view.touches(range)
            && in_view.length() < MOST_ZOOMED_OUT * range.length()
    }

    /// The points of the shape that a diagram of these distances must hold.
    pub fn points_within(&self, in_view: Span) -> Vec<DVec2> {
        let (Shape::Dimension(ends) | Shape::Turn { ends, .. }) = self.overlay.shape else { return Vec::new() };
        ends.into_iter().filter(|end| in_view.touches(Span::at(end.x))).collect()
    }
}
