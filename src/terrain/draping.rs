//! Finds the ground line under each plan. A curve is followed in chords that stay within a millimetre of it, and each
//! chord gets a point wherever it crosses the edge of a triangle.

use std::sync::Arc;

use glam::DVec2;
use rustc_hash::FxHashMap;

use crate::curve::Piece;
use crate::model::{Alignment, Form, Ground, Id, Network, Segment, Terrain};

/// Metres by which a chord may miss its curve.
const SAGITTA: f64 = 0.001;
/// Metres. The triangles in the whole box of a chord are tested, so a long one would be slow.
const LONGEST_CHORD: f64 = 20.0;
/// It bounds the work on a segment of absurd length or radius.
const MOST_CHORDS: f64 = 100_000.0;
const CHORDS_A_STEP: u32 = 50;

#[derive(Default)]
pub struct Draping {
    /// By the id of the first alignment on each plan.
    grounds: FxHashMap<Id, Arc<Ground>>,
    next_alignment: usize,
    next_segment: usize,
    next_chord: u32,
    /// What the current alignment has so far.
    slopes: Vec<Segment<[f64; 2]>>,
}

impl Draping {
    /// Returns false if there was nothing left to do.
    pub fn advance(&mut self, network: &Network, terrain: &Terrain) -> bool {
        let Some(alignment) = network.alignments.get(self.next_alignment) else { return false };
        let plan = alignment.preferred.plan.as_ref().filter(|_| network.is_first_on_its_plan(alignment));
        let Some(segment) = plan.and_then(|plan| plan.segments.get(self.next_segment)) else {
            self.finish(alignment);
            return true;
        };
        let piece =
            segment.curve.as_ref().map(|curve| &*curve.piece).filter(|piece| may_meet(piece, alignment, terrain));
        let count = piece.map_or(0, chord_count);
        let end = count.min(self.next_chord + CHORDS_A_STEP);
        for (piece, chord) in
            piece.into_iter().flat_map(|piece| (self.next_chord..end).map(move |chord| (piece, chord)))
        {
            let [from, to] = [chord, chord + 1].map(|end| piece.length * f64::from(end) / f64::from(count));
            let [start, end] =
                [from, to].map(|along| alignment.plan_placement().transform_point2(piece.pose(along).point));
            for slope in terrain.section(start, end) {
                let distance = segment.start + from + (to - from) * slope.from;
                let heights = slope.heights.map(|height| alignment.own_height(height));
                self.slopes.push(Segment::new(
                    0,
                    Form::Gradient,
                    distance,
                    (to - from) * (slope.to - slope.from),
                    Some(heights),
                ));
            }
        }
        self.next_chord = end;
        if end == count {
            self.next_segment += 1;
            self.next_chord = 0;
        }
        true
    }

    fn finish(&mut self, alignment: &Alignment) {
        if !self.slopes.is_empty() {
            self.grounds.insert(alignment.id, Arc::new(Ground::new(0, std::mem::take(&mut self.slopes))));
        }
        self.next_alignment += 1;
        self.next_segment = 0;
    }

    pub fn has_found_ground(&self) -> bool {
        !self.grounds.is_empty()
    }

    /// Those with a plan of their own that get no ground.
    pub fn missed<'a>(&self, network: &'a Network) -> impl Iterator<Item = &'a Alignment> {
        let plans = network.alignments.iter().filter(|line| line.length() > 0.0 && network.is_first_on_its_plan(line));
        plans.filter(|line| !self.grounds.contains_key(&line.id))
    }

    pub fn apply_to(self, network: &mut Network, terrain: Arc<Terrain>) {
        let ground_of = |alignment| self.grounds.get(&network.first_on_plan_of(alignment).id).cloned();
        let grounds: Vec<_> = network.alignments.iter().map(ground_of).collect();
        network.alignments.iter_mut().zip(grounds).for_each(|(alignment, ground)| alignment.set_ground(ground));
        network.terrain = Some(terrain);
    }

    /// Gives another reading of a file, or its repaired copy, the terrain that the first has.
    pub fn repeat(first: &Network, other: &mut Network) {
        let Some(terrain) = &first.terrain else { return };
        let mut draping = Self::default();
        while draping.advance(other, terrain) {}
        draping.apply_to(other, terrain.clone());
    }
}

fn may_meet(piece: &Piece, alignment: &Alignment, terrain: &Terrain) -> bool {
    let start = alignment.plan_placement().transform_point2(piece.start.point);
    let distance = |[low, high]: [DVec2; 2]| start.distance(start.clamp(low, high));
    piece.length > 0.0 && terrain.bounds.is_some_and(|bounds| distance(bounds) <= piece.length * piece.stretch)
}

fn chord_count(piece: &Piece) -> u32 {
    let longest = (8.0 * SAGITTA / piece.bend).sqrt().min(LONGEST_CHORD);
    (piece.length * piece.stretch / longest).ceil().clamp(1.0, MOST_CHORDS) as u32
}
