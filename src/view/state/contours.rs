//! The contours of a terrain. They are traced once for each unit and datum of the heights, and kept between frames.

use std::cell::RefCell;
use std::rc::Rc;

use glam::{DVec2, DVec3, Vec3Swizzles};
use rustc_hash::FxHashMap;

use crate::model::Triangle;
use crate::view::scene::round_step;

/// The interval is chosen so that there are about this many straight pieces at most, which a frame can draw.
const MOST_PIECES: f64 = 12_000.0;
const MOST_LEVELS: f64 = 40.0;
/// In the unit shown.
const LEAST_INTERVAL: f64 = 0.5;
/// Every so many contours are drawn stronger, and labelled.
const MAJOR_EVERY: i64 = 5;

/// Turns a height of the project into the number that is shown.
#[derive(Clone, Copy, PartialEq)]
pub struct ShownHeights {
    pub factor: f64,
    pub shift: f64,
}

pub struct Contour {
    /// As it is shown.
    pub height: f64,
    pub is_major: bool,
    /// In project coordinates.
    pub points: Vec<DVec2>,
}

pub struct Contours {
    heights: ShownHeights,
    /// In the unit shown.
    pub interval: f64,
    pub lines: Vec<Contour>,
}

#[derive(Clone, Default)]
pub struct KnownContours(RefCell<Option<Rc<Contours>>>);

impl KnownContours {
    pub fn get(&self, relief: &[Triangle], heights: ShownHeights) -> Rc<Contours> {
        let mut known = self.0.borrow_mut();
        known.take_if(|contours| contours.heights != heights);
        known.get_or_insert_with(|| Rc::new(Contours::trace(relief, heights))).clone()
    }
}

impl Contours {
    fn trace(relief: &[Triangle], heights: ShownHeights) -> Self {
        // With the corners by rising height, two triangles calculate the same point on the edge that they share.
        let rising = |Triangle(corners): &Triangle| {
            let mut corners = corners.map(|corner| corner.with_z(corner.z * heights.factor + heights.shift));
            corners.sort_by(|a, b| a.z.total_cmp(&b.z));
            corners
        };
        let triangles: Vec<[DVec3; 3]> = relief.iter().map(rising).collect();
        let interval = interval(&triangles);
        let mut pieces: FxHashMap<i64, Vec<[DVec2; 2]>> = FxHashMap::default();
        for &[low, middle, high] in &triangles {
            for level in ((low.z / interval).floor() as i64).saturating_add(1)..=(high.z / interval).floor() as i64 {
                let height = level as f64 * interval;
                let on_edge = |from: DVec3, to: DVec3| from.xy().lerp(to.xy(), (height - from.z) / (to.z - from.z));
                let on_short_edge = if height <= middle.z { on_edge(low, middle) } else { on_edge(middle, high) };
                pieces.entry(level).or_default().push([on_edge(low, high), on_short_edge]);
            }
        }
        let of_level = |(level, pieces): (i64, Vec<[DVec2; 2]>)| {
            let contour =
                move |points| Contour { height: level as f64 * interval, is_major: level % MAJOR_EVERY == 0, points };
            joined(&pieces).into_iter().map(contour)
        };
        Self { heights, interval, lines: pieces.into_iter().flat_map(of_level).collect() }
    }
}

/// Stray points, such as those at a height of zero, must not leave the rest of the terrain without contours. So the
/// range of heights is that of the middle nine tenths.
fn interval(triangles: &[[DVec3; 3]]) -> f64 {
    let total_rise: f64 = triangles.iter().map(|[low, _, high]| high.z - low.z).sum();
    let mut heights: Vec<f64> =
        triangles.iter().step_by(triangles.len() / 1000 + 1).map(|[_, middle, _]| middle.z).collect();
    heights.sort_by(f64::total_cmp);
    let usual = &heights[heights.len() / 20..heights.len() - heights.len() / 20];
    let range = usual.last().zip(usual.first()).map_or(0.0, |(highest, lowest)| highest - lowest);
    round_step((total_rise / MOST_PIECES).max(range / MOST_LEVELS).max(LEAST_INTERVAL))
}

/// Joins the pieces whose ends are equal into longer lines, which are quicker to draw.
fn joined(pieces: &[[DVec2; 2]]) -> Vec<Vec<DVec2>> {
    let key = |point: DVec2| point.to_array().map(f64::to_bits);
    let mut at_point: FxHashMap<[u64; 2], Vec<usize>> = FxHashMap::default();
    for (index, piece) in pieces.iter().enumerate() {
        piece.iter().for_each(|&end| at_point.entry(key(end)).or_default().push(index));
    }
    let mut is_used = vec![false; pieces.len()];
    let mut lines = Vec::new();
    for (first, piece) in pieces.iter().enumerate() {
        if std::mem::replace(&mut is_used[first], true) {
            continue;
        }
        let mut line = piece.to_vec();
        for _each_end in 0..2 {
            line.reverse();
            let mut end = line[line.len() - 1];
            while let Some(&next) = at_point[&key(end)].iter().find(|&&index| !is_used[index]) {
                is_used[next] = true;
                let [from, to] = pieces[next];
                end = if key(from) == key(end) { to } else { from };
                line.push(end);
            }
        }
        lines.push(line);
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_contour_runs_through_neighbouring_triangles_as_one_line_at_a_round_shown_height() {
        let [a, b, c, d] = [[0.0, 0.0, 0.1], [10.0, 0.0, 0.1], [10.0, 10.0, 0.5], [0.0, 10.0, 0.5]].map(DVec3::from);
        let contours =
            Contours::trace(&[Triangle([a, b, c]), Triangle([a, c, d])], ShownHeights { factor: 1.0, shift: 99.7 });
        let [Contour { height, is_major, points }] = &contours.lines[..] else { panic!("not one line") };
        assert_eq!((*height, *is_major, points.len()), (100.0, true, 3));
        assert!(points.iter().all(|point| (point.y - 5.0).abs() < 1e-9));
    }
}
