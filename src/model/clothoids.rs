//! Replaces a curve by a run of clothoids, for a format that cannot state the curve itself.

use super::{Bend, Form, Horizontal, Segment};
use crate::curve::{Piece, integrate, wrap};

/// Metres. The run is divided further until it stays this near to the curve.
const TOLERANCE: f64 = 1e-4;
const MOST_PARTS: u32 = 256;

/// The clothoid from one point of a piece to another that meets its direction at both.
fn fitted(piece: &Piece, from: f64, to: f64) -> Option<Horizontal> {
    let start = piece.pose(from);
    let end = piece.pose(to);
    let length = if piece.stretch == 1.0 { to - from } else { integrate(from, to, |s| piece.motion(s).1) };
    let mean = wrap(end.direction - start.direction) / length;
    // The clothoid whose curvature starts `spread` above the mean, and ends as far below it.
    let with = |spread: f64| {
        let curvatures = [mean + spread, mean - spread];
        Horizontal::designed(
            Form::Clothoid,
            length,
            Bend { point: start.point, direction: start.direction, curvatures, lean: 0.0 },
        )
        .ok()
    };
    // Moving curvature towards the start moves the end to the left by this, to first order.
    let aside = (end.point - start.point).normalize_or_zero().perp_dot(end.point - with(0.0)?.piece.end.point);
    with(if aside.abs() < 1e-9 { 0.0 } else { 6.0 * aside / (length * length) })
}

impl Segment<Horizontal> {
    /// A run of clothoids, and its largest deviation from the curve. Only the first keeps the segment's id.
    pub fn as_clothoids(&self) -> Option<(Vec<Self>, f64)> {
        let piece = &self.curve.as_ref()?.piece;
        let mut count = (piece.bend * self.length).ceil().clamp(1.0, f64::from(MOST_PARTS)) as u32;
        loop {
            let step = self.length / f64::from(count);
            let mut parts: Vec<Self> = Vec::new();
            let mut miss = 0.0;
            for from in (0..count).map(|index| step * f64::from(index)) {
                let clothoid = fitted(piece, from, from + step)?;
                let length = clothoid.piece.length;
                let apart = |t: f64| {
                    let pose = clothoid.piece.pose(t * length);
                    pose.tangent().perp_dot(piece.pose(from + t * step).point - pose.point).abs()
                };
                miss = [0.25, 0.5, 0.75, 1.0].map(apart).into_iter().fold(miss, f64::max);
                let (id, start) = parts.last().map_or((self.id, self.start), |last| (0, last.end()));
                let form = match clothoid.curvatures {
                    [first, last] if first != last => Form::Clothoid,
                    [only, _] if only.abs() > 1e-12 => Form::Arc,
                    _ => Form::Line,
                };
                parts.push(Self::new(id, form, start, length, Some(clothoid)));
            }
            if miss < TOLERANCE || count >= MOST_PARTS {
                return Some((parts, miss));
            }
            count *= 2;
        }
    }
}
