//! A chain is the list of segments of one plan, profile or cant, with a fast search by distance.
//!
//! A file may list segments out of order, with overlaps or with zero length. The *rank* of a segment is its position
//! among those that have a length, sorted by their start.

use std::ops::Range;
use std::sync::OnceLock;

use super::search::Block;
use super::{Form, Id, Span};

/// Metres. A curve is still evaluated this far beyond a segment's end, since files round their distances.
pub const REACH: f64 = 1e-3;

/// One segment of a plan, a profile or a cant. `C` is the type of its curve.
#[derive(Clone)]
pub struct Segment<C> {
    /// The record that holds its numbers.
    pub id: Id,
    /// The record that its property sets are attached to.
    pub owner: Id,
    pub form: Form,
    pub start: f64,
    pub length: f64,
    /// None if it cannot be evaluated.
    pub curve: Option<C>,
    /// Its parameters are already reported, so the gaps that they cause are not reported again.
    pub is_doubtful: bool,
}

impl<C> Segment<C> {
    pub fn new(id: Id, form: Form, start: f64, length: f64, curve: Option<C>) -> Self {
        Self { id, owner: id, form, start, length, curve, is_doubtful: false }
    }

    pub fn with_curve<D>(&self, curve: Option<D>) -> Segment<D> {
        let Self { id, owner, form, start, length, is_doubtful, .. } = *self;
        Segment { id, owner, form, start, length, curve, is_doubtful }
    }

    pub fn end(&self) -> f64 {
        self.start + self.length
    }

    pub fn span(&self) -> Span {
        Span::new(self.start, self.end())
    }
}

/// Two segments that meet at a joint, with their curves.
pub struct Neighbours<'a, C> {
    pub before: &'a Segment<C>,
    pub after: &'a Segment<C>,
    pub curve_before: &'a C,
    pub curve_after: &'a C,
}

/// A record that may have property sets, and the distances that they would hold for.
#[derive(Clone, Copy)]
pub struct Owner {
    pub id: Id,
    pub span: Span,
}

/// How a file states a chain.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Origin {
    /// As a designer does, by each segment's parameters.
    Layout,
    /// As geometry whose segments mirror a layout's.
    Curve,
    /// As geometry of another kind: a polyline, or an offset from another curve.
    Free,
}

/// A layout or a curve: its segments in the file's order.
pub struct Chain<C> {
    pub id: Id,
    pub origin: Origin,
    pub segments: Vec<Segment<C>>,
    /// The indices of the segments that have a length, by rising start.
    pub order: Vec<u32>,
    /// For each of `order`, the furthest end so far, which is its own unless segments overlap.
    furthest_ends: Vec<f64>,
    /// Only a plan has these. They are worked out when it is first drawn or searched.
    pub(super) blocks: OnceLock<Vec<Block>>,
}

impl<C> Chain<C> {
    pub fn new(id: Id, segments: Vec<Segment<C>>) -> Self {
        let mut order: Vec<u32> =
            (0..segments.len() as u32).filter(|&index| segments[index as usize].length > 0.0).collect();
        order.sort_by(|&a, &b| segments[a as usize].start.total_cmp(&segments[b as usize].start));
        let furthest = |most: &mut f64, &index: &u32| {
            *most = most.max(segments[index as usize].end());
            Some(*most)
        };
        let furthest_ends = order.iter().scan(f64::MIN, furthest).collect();
        Self { id, origin: Origin::Layout, segments, order, furthest_ends, blocks: OnceLock::new() }
    }

    pub fn stated_as(self, origin: Origin) -> Self {
        Self { origin, ..self }
    }

    /// From the first distance that it covers to the last. None if no segment has a length.
    pub fn extent(&self) -> Option<Span> {
        Some(Span::new(self.segments[*self.order.first()? as usize].start, *self.furthest_ends.last()?))
    }

    /// The index of the segment at a distance. At a joint it is the segment that starts there.
    pub fn index_at(&self, distance: f64) -> Option<usize> {
        self.index_started_by(distance + 1e-9, distance)
    }

    /// The index of the segment at a distance. At a joint it is the segment that ends there.
    pub fn index_before(&self, distance: f64) -> Option<usize> {
        self.index_started_by(distance - 1e-9, distance)
    }

    /// Prefers the last segment that starts by `edge`.
    fn index_started_by(&self, edge: f64, distance: f64) -> Option<usize> {
        let segment = |rank: usize| &self.segments[self.order[rank] as usize];
        let after = self.order.partition_point(|&index| self.segments[index as usize].start <= edge);
        let rank = match after.checked_sub(1) {
            Some(rank) if distance <= segment(rank).end() + REACH => rank,
            Some(rank) if distance <= self.furthest_ends[rank] => {
                self.furthest_ends.partition_point(|&end| end < distance)
            }
            _ if after < self.order.len() && distance >= segment(after).start - REACH => after,
            _ => return None,
        };
        Some(self.order[rank] as usize)
    }

    pub fn segment_at(&self, distance: f64) -> Option<&Segment<C>> {
        self.index_at(distance).map(|index| &self.segments[index])
    }

    /// The ranks of the segments that may touch `from..=to`.
    pub(super) fn ranks(&self, from: f64, to: f64) -> Range<usize> {
        let first = self.furthest_ends.partition_point(|&end| end < from);
        first..first + self.order[first..].partition_point(|&index| self.segments[index as usize].start <= to)
    }

    /// The segments that have a length and may touch `from..=to`, by rising start.
    pub fn within(&self, from: f64, to: f64) -> impl Iterator<Item = &Segment<C>> {
        self.order[self.ranks(from, to)].iter().map(|&index| &self.segments[index as usize])
    }

    /// Of segments that overlap, the one that starts last; of those that start together, the last listed.
    pub fn innermost_at(&self, distance: f64) -> Option<&Segment<C>> {
        let started = self.order.partition_point(|&index| self.segments[index as usize].start <= distance);
        let candidates = (0..started).rev().take_while(|&rank| self.furthest_ends[rank] + REACH >= distance);
        candidates
            .map(|rank| &self.segments[self.order[rank] as usize])
            .find(|segment| distance <= segment.end() + REACH)
    }

    /// The curves of a segment and of the next one, if both can be evaluated.
    pub fn joint(&self, index: usize) -> Option<[&C; 2]> {
        Some([self.segments.get(index)?.curve.as_ref()?, self.segments.get(index + 1)?.curve.as_ref()?])
    }

    /// Each pair of neighbours that can both be evaluated.
    pub fn joints(&self) -> impl Iterator<Item = Neighbours<'_, C>> {
        self.segments.windows(2).filter_map(|pair| {
            let [before, after] = pair else { return None };
            Some(Neighbours { before, after, curve_before: before.curve.as_ref()?, curve_after: after.curve.as_ref()? })
        })
    }

    /// The layout as a whole, and then each of its segments.
    pub fn owners(&self) -> impl Iterator<Item = Owner> {
        let whole = Owner { id: self.id, span: self.extent().unwrap_or_default() };
        [whole].into_iter().chain(self.segments.iter().map(|segment| Owner { id: segment.owner, span: segment.span() }))
    }

    /// Whether no segment after that index has a length, so that the joint there is only that of a closing segment.
    pub fn ends_with(&self, index: usize) -> bool {
        self.segments[index + 1..].iter().all(|segment| segment.length == 0.0)
    }

    /// Whether every segment can be evaluated.
    pub fn is_whole(&self) -> bool {
        self.segments.iter().all(|segment| segment.curve.is_some())
    }
}
