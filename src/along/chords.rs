//! A plan as chords in a tree of boxes, to find quickly where it comes near another.

use std::ops::ControlFlow;

use glam::{DAffine2, DVec2};
use kurbo::Rect;

use crate::curve::Piece;
use crate::model::{Plan, Span};

/// Metres by which a chord may miss its curve.
const SAGITTA: f64 = 0.25;
const MOST_CHORDS_OF_A_PIECE: f64 = 256.0;

pub struct Chord<'a> {
    /// The curve that the chord cuts across.
    pub piece: &'a Piece,
    /// The distance along the plan at which the piece starts.
    pub piece_start: f64,
    /// The part of the piece that the chord stands for, measured from the piece's start.
    pub span: Span,
    ends: [DVec2; 2],
}

impl Chord<'_> {
    /// Whether the other's curve lies wholly on one side of this one's.
    fn is_clear_of(&self, other: &Self) -> bool {
        let [start, end] = self.ends;
        let ahead = (end - start).normalize_or_zero();
        let [first_offset, last_offset] = other.ends.map(|point| ahead.perp_dot(point - start));
        first_offset.min(last_offset) > 2.0 * SAGITTA || first_offset.max(last_offset) < -2.0 * SAGITTA
    }

    /// A box that holds its curve.
    fn bounds(&self) -> Rect {
        let [start, end] = self.ends;
        Rect::from_points((start.x, start.y), (end.x, end.y)).inflate(SAGITTA, SAGITTA)
    }
}

/// One box of the tree.
#[derive(Clone, Copy)]
struct Node {
    level: usize,
    index: usize,
}

impl Node {
    /// The later one comes first, so that a stack gives them back in order.
    fn children(self) -> [Self; 2] {
        [1, 0].map(|half| Self { level: self.level - 1, index: 2 * self.index + half })
    }
}

pub struct Chords<'a> {
    all: Vec<Chord<'a>>,
    /// The first level has a box for each chord, and each further level has one for every two of the level before.
    levels: Vec<Vec<Rect>>,
}

impl<'a> Chords<'a> {
    pub fn new(plan: &'a Plan, placement: DAffine2) -> Self {
        let mut all = Vec::new();
        for (piece_start, piece) in plan.pieces() {
            let needed = piece.length * (piece.bend / (8.0 * SAGITTA)).sqrt();
            let count = needed.ceil().clamp(1.0, MOST_CHORDS_OF_A_PIECE);
            let mut from = 0.0;
            let mut start = piece.start.point;
            for step in 1..=count as u32 {
                let to = piece.length * f64::from(step) / count;
                let end = if step == count as u32 { piece.end.point } else { piece.pose(to).point };
                let ends = [start, end].map(|point| placement.transform_point2(point));
                all.push(Chord { piece, piece_start, span: Span::new(from, to), ends });
                from = to;
                start = end;
            }
        }
        let mut levels = vec![Vec::from_iter(all.iter().map(Chord::bounds))];
        while let Some(boxes) = levels.last().filter(|boxes| boxes.len() > 1) {
            levels.push(boxes.chunks(2).map(|pair| pair[0].union(pair[pair.len() - 1])).collect());
        }
        Self { all, levels }
    }

    fn root(&self) -> Node {
        Node { level: self.levels.len() - 1, index: 0 }
    }

    fn bounds(&self, node: Node) -> Option<Rect> {
        self.levels[node.level].get(node.index).copied()
    }

    /// Calls `visit` with every pair of chords whose curves may touch, until it breaks off.
    pub fn near(&self, other: &Self, visit: &mut dyn FnMut(&Chord, &Chord) -> ControlFlow<()>) {
        let mut pending = vec![[self.root(), other.root()]];
        while let Some([node, other_node]) = pending.pop() {
            if !self.bounds(node).zip(other.bounds(other_node)).is_some_and(|(a, b)| a.overlaps(b)) {
                continue;
            }
            if node.level > other_node.level {
                pending.extend(node.children().map(|child| [child, other_node]));
            } else if other_node.level > 0 {
                pending.extend(other_node.children().map(|child| [node, child]));
            } else {
                let chord = &self.all[node.index];
                let other_chord = &other.all[other_node.index];
                let may_touch = !chord.is_clear_of(other_chord) && !other_chord.is_clear_of(chord);
                if may_touch && visit(chord, other_chord).is_break() {
                    return;
                }
            }
        }
    }
}
