//! Finds *corners*: angle points in plan, and grade breaks in the profile. A corner is checked as a curve of radius
//! zero, once it is larger than the file's rounding can cause.

use super::stretch::{Corner, LARGEST_JOINT_GAP, SHORTEST_ELEMENT};
use crate::curve::wrap;
use crate::model::{Chain, Horizontal, Plan, Profile, Rounding, Segment};

/// Two elements that follow each other, with nothing but very short segments between them.
struct Neighbours<'a, C> {
    before: &'a C,
    between: &'a [Segment<C>],
    after: &'a C,
    after_index: usize,
    /// The turn between them that the file's rounding can cause.
    rounding: f64,
}

fn neighbours<'a, C>(chain: &'a Chain<C>, rounding: &Rounding) -> Vec<Neighbours<'a, C>> {
    let segments = &chain.segments;
    let elements: Vec<usize> =
        (0..segments.len()).filter(|&index| segments[index].length >= SHORTEST_ELEMENT).collect();
    let pair = |first: usize, second: usize| {
        // A hole in a layout is no joint, and the result lists it as not checked.
        if segments[second].start - segments[second - 1].end() > LARGEST_JOINT_GAP {
            return None;
        }
        Some(Neighbours {
            before: segments[first].curve.as_ref()?,
            between: &segments[first + 1..second],
            after: segments[second].curve.as_ref()?,
            after_index: second,
            // The uncertain direction of a very short segment must not excuse a corner between its neighbours.
            rounding: (first..second).map(|index| rounding.after(index).kink).fold(f64::INFINITY, f64::min),
        })
    };
    elements.windows(2).filter_map(|indices| pair(indices[0], indices[1])).collect()
}

/// `tolerance` is the turn, in radians, that is no corner however exact the file is.
pub fn in_plan(plan: &Plan, rounding: &Rounding, tolerance: f64) -> Vec<Corner> {
    let corner = |joint: &Neighbours<Horizontal>| {
        let allowed = joint.rounding.max(tolerance);
        let turn = wrap(joint.after.piece.start.direction - joint.before.piece.end.direction);
        let short_curves = joint.between.iter().filter_map(|segment| segment.curve.as_ref());
        let curved: f64 = short_curves.map(|curve| wrap(curve.piece.end.direction - curve.piece.start.direction)).sum();
        let length: f64 = joint.between.iter().map(|segment| segment.length.max(0.0)).sum();
        let sharper_side = joint.before.curvatures[1].abs().max(joint.after.curvatures[0].abs());
        // The turn is an angle point if the short curves do not account for it. If they do, it is a corner only where
        // they are sharper than the elements on both sides.
        let radius = if wrap(turn - curved).abs() > allowed {
            0.0
        } else if turn.abs() > allowed + sharper_side * length {
            length / turn.abs()
        } else {
            return None;
        };
        Some(Corner { element: joint.after_index, turn, radius, rounding: joint.rounding })
    };
    neighbours(plan, rounding).iter().filter_map(corner).collect()
}

pub fn in_profile(profile: &Profile, rounding: &Rounding, tolerance: f64) -> Vec<Corner> {
    let mut corners = Vec::new();
    for joint in neighbours(profile, rounding) {
        let turn = joint.after.first.gradient - joint.before.last.gradient;
        // A break that equals the tolerance must not depend on the last bits of a subtraction.
        if turn.abs() > joint.rounding.max(tolerance) + 1e-12 {
            corners.push(Corner { element: joint.after_index, turn, radius: 0.0, rounding: joint.rounding });
        }
    }
    corners
}
