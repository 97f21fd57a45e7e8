//! Elements so short that their points do not tell their direction. They take that of a neighbour.

use std::f64::consts::{FRAC_PI_2, SQRT_2};
use std::sync::Arc;

use crate::curve::{Piece, wrap};
use crate::model::{Form, Horizontal, REACH, Segment};

/// Metres. A longer line always keeps its own direction.
const SHORT: f64 = 0.1;
/// Metres. Coordinates are never trusted further than this.
const FINEST: f64 = 1e-5;

/// Metres. Up to this length, an element whose points are rounded to `step` has no direction at all.
pub fn sliver_length(step: f64) -> f64 {
    REACH.max(1.5 * step)
}

/// Turns each such element to the direction in which the one before it ends.
pub fn straighten(segments: &mut [Segment<Horizontal>], step: f64) {
    let first_long = segments.iter().find(|segment| segment.length >= SHORT).and_then(|segment| segment.curve.as_ref());
    let mut heading = first_long.map(|curve| curve.piece.start.direction);
    for segment in segments {
        let Some(curve) = &mut segment.curve else {
            heading = None;
            continue;
        };
        if let Some(piece) = heading.and_then(|heading| turned(&curve.piece, segment.form, heading, step)) {
            curve.piece = Arc::new(piece);
        }
        heading = Some(curve.piece.end.direction);
    }
}

/// None if the piece's own direction can be told from `heading`.
fn turned(piece: &Piece, form: Form, heading: f64, step: f64) -> Option<Piece> {
    let angle = wrap(heading - piece.start.direction).abs();
    let is_sliver = piece.length <= sliver_length(step);
    let is_rounding = form == Form::Line && piece.length < SHORT && angle * piece.length < FINEST.max(SQRT_2 * step);
    if !is_sliver && !is_rounding {
        return None;
    }
    // A sliver that points backwards would open a gap of twice its length. Reversing it shares that between its joints.
    let is_reversed = angle > FRAC_PI_2 && piece.length > REACH / 2.0 && step < REACH / 2.0;
    let start = if is_reversed { piece.end.point } else { piece.start.point };
    Piece::new(start, heading, piece.length, piece.shape.clone()).ok()
}
