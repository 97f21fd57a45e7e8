//! A *track* is the part of an alignment's plan that is in view, as a line of pixels.

use glam::DVec2;

use crate::model::Alignment;
use crate::view::context::View;

pub struct Track<'a> {
    pub alignment: &'a Alignment,
    /// A point that is not a number lifts the pen.
    pub points: Vec<DVec2>,
    /// In pixels.
    pub length: f64,
}

/// A place on a track.
#[derive(Clone, Copy)]
pub struct Anchor {
    pub pixel: DVec2,
    /// The direction of travel, of unit length.
    pub ahead: DVec2,
}

impl<'a> Track<'a> {
    /// None if nothing of the alignment is in view.
    pub fn in_view(view: &View<'a>, alignment: &'a Alignment) -> Option<Self> {
        let points = view.projection(alignment).traced(view.curves(alignment).plan.as_ref()?, f64::MIN, f64::MAX);
        let length = chords(&points).map(|[from, to]| from.distance(to)).sum();
        (!points.is_empty()).then_some(Self { alignment, points, length })
    }

    /// The place at a share of its length.
    pub fn anchor(&self, share: f64) -> Option<Anchor> {
        let mut remaining = share * self.length;
        for [from, to] in chords(&self.points) {
            let length = from.distance(to);
            if remaining <= length {
                let ahead = (to - from).normalize_or(DVec2::X);
                return Some(Anchor { pixel: from + ahead * remaining, ahead });
            }
            remaining -= length;
        }
        None
    }
}

fn chords(points: &[DVec2]) -> impl Iterator<Item = [DVec2; 2]> {
    points.windows(2).map(|pair| [pair[0], pair[1]]).filter(|[from, to]| from.is_finite() && to.is_finite())
}
