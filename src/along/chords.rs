//! A plan as chords in a tree of boxes, to find where it comes near another.

use glam::{DAffine2, DVec2};
use kurbo::Rect;

use crate::curve::Piece;
use crate::model::Plan;

/// Metres by which a chord may miss its curve.
const SAGITTA: f64 = 0.25;
const MOST_A_PIECE: f64 = 256.0;

pub struct Chord<'a> {
    pub piece: &'a Piece,
    /// The distance at which the piece starts, and the chord's range on the piece.
    pub start: f64,
    pub range: (f64, f64),
    ends: [DVec2; 2],
}

pub struct Chords<'a> {
    all: Vec<Chord<'a>>,
    /// Each level has a box for every two of the level before. The first has one for each chord.
    levels: Vec<Vec<Rect>>,
}

impl Chord<'_> {
    /// Whether the other's curve lies wholly on one side of this one's.
    fn is_clear_of(&self, other: &Self) -> bool {
        let ahead = (self.ends[1] - self.ends[0]).normalize_or_zero();
        let [a, b] = other.ends.map(|own| ahead.perp_dot(own - self.ends[0]));
        a.min(b) > 2.0 * SAGITTA || a.max(b) < -2.0 * SAGITTA
    }
}

impl<'a> Chords<'a> {
    pub fn new(plan: &'a Plan, placement: DAffine2) -> Self {
        let mut all = Vec::new();
        for (start, piece) in plan.pieces() {
            let count = (piece.length * (piece.bend / (8.0 * SAGITTA)).sqrt()).ceil().clamp(1.0, MOST_A_PIECE);
            let mut before = (0.0, piece.start.point);
            for step in 1..=count as u32 {
                let at = piece.length * f64::from(step) / count;
                let point = if step == count as u32 { piece.end.point } else { piece.pose(at).point };
                let ends = [before.1, point].map(|own| placement.transform_point2(own));
                all.push(Chord { piece, start, range: (before.0, at), ends });
                before = (at, point);
            }
        }
        let bounds =
            |Chord { ends: [a, b], .. }: &Chord| Rect::from_points((a.x, a.y), (b.x, b.y)).inflate(SAGITTA, SAGITTA);
        let mut levels = vec![Vec::from_iter(all.iter().map(bounds))];
        while let Some(last) = levels.last().filter(|own| own.len() > 1) {
            levels.push(last.chunks(2).map(|pair| pair[0].union(pair[pair.len() - 1])).collect());
        }
        Self { all, levels }
    }

    /// Calls `each` with every pair of chords whose curves may touch, until it returns false.
    pub fn near(&self, other: &Self, each: &mut dyn FnMut(&Chord, &Chord) -> bool) {
        let mut due = vec![[(self.levels.len() - 1, 0), (other.levels.len() - 1, 0)]];
        while let Some([a, b]) = due.pop() {
            if !self.levels[a.0].get(a.1).zip(other.levels[b.0].get(b.1)).is_some_and(|(a, b)| a.overlaps(*b)) {
                continue;
            }
            let halves = |(level, index): (usize, usize)| [1, 0].map(|half| (level - 1, 2 * index + half));
            if a.0 > b.0 {
                due.extend(halves(a).map(|a| [a, b]));
            } else if b.0 > 0 {
                due.extend(halves(b).map(|b| [a, b]));
            } else {
                let (a, b) = (&self.all[a.1], &other.all[b.1]);
                if !a.is_clear_of(b) && !b.is_clear_of(a) && !each(a, b) {
                    return;
                }
            }
        }
    }
}
