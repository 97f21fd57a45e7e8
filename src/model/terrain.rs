//! The triangles of a terrain near the alignments, in project coordinates, and the ground that they give.
//!
//! Triangles of any size must be found quickly, and the index must grow a little at a time so that a page can stay
//! responsive. So there is a grid for each size of triangle, and a triangle is listed in the one cell that holds the
//! lowest corner of its box.

use glam::{DVec2, DVec3, Vec3Swizzles};
use rustc_hash::FxHashMap;

use super::{Blocks, Face};

/// A cell is this many times as wide as the largest triangle that it may list.
const CELL_WIDTH: f64 = 4.0;
/// Square metres. A triangle with less area in plan is a wall, and has no height to give.
const LEAST_AREA: f64 = 1e-10;
/// Metres by which a point may lie outside a triangle, so that rounding opens no crack along an edge.
const ON_EDGE: f64 = 1e-7;

#[derive(Clone, Copy)]
pub struct Triangle(pub [DVec3; 3]);

impl Triangle {
    /// Twice its area in plan. It is positive if the corners run counter-clockwise.
    fn double_area(&self) -> f64 {
        let [a, b, c] = self.0.map(DVec3::xy);
        (b - a).perp_dot(c - a)
    }

    /// The lowest and the highest corner of its box in plan.
    pub fn bounds(&self) -> [DVec2; 2] {
        let [a, b, c] = self.0.map(DVec3::xy);
        [a.min(b).min(c), a.max(b).max(c)]
    }

    /// The height of its plane, also outside it.
    fn height_at(&self, point: DVec2) -> f64 {
        let [a, b, c] = self.0;
        let offset = point - a.xy();
        let towards_b = offset.perp_dot(c.xy() - a.xy());
        let towards_c = (b.xy() - a.xy()).perp_dot(offset);
        a.z + (towards_b * (b.z - a.z) + towards_c * (c.z - a.z)) / self.double_area()
    }

    /// The part of a straight line that lies in it. Its corners must run counter-clockwise.
    fn cut(&self, from: DVec2, to: DVec2) -> Option<Slope> {
        let mut enter = 0.0_f64;
        let mut leave = 1.0_f64;
        for corner in 0..3 {
            let start = self.0[corner].xy();
            let edge = self.0[(corner + 1) % 3].xy() - start;
            let [first, last] = [from, to].map(|point| edge.perp_dot(point - start));
            if first.max(last) < 0.0 && first.max(last).powi(2) > ON_EDGE * ON_EDGE * edge.length_squared() {
                return None;
            }
            // A line along the edge belongs to the triangle, on whichever side rounding has put it.
            if first.min(last) >= 0.0 || first.min(last).powi(2) <= ON_EDGE * ON_EDGE * edge.length_squared() {
                continue;
            }
            let crossing = first / (first - last);
            if first < last {
                enter = enter.max(crossing);
            } else {
                leave = leave.min(crossing);
            }
        }
        let heights = [enter, leave].map(|share| self.height_at(from.lerp(to, share)));
        (enter <= leave).then_some(Slope { from: enter, to: leave, heights })
    }
}

/// Straight ground along a part of a line. `from` and `to` are shares of the line's length.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Slope {
    pub from: f64,
    pub to: f64,
    pub heights: [f64; 2],
}

impl Slope {
    fn height_at(&self, share: f64) -> f64 {
        let [first, last] = self.heights;
        first + (last - first) * (share - self.from) / (self.to - self.from)
    }
}

/// The cells for triangles of one size.
struct Grid {
    /// Metres. No triangle here is wider or longer.
    size: f64,
    cells: FxHashMap<[i64; 2], Vec<Face>>,
}

impl Grid {
    fn cell(&self, point: DVec2) -> [i64; 2] {
        (point / (CELL_WIDTH * self.size)).floor().to_array().map(|number| number as i64)
    }

    /// Calls `each` with the faces that may reach into a box.
    fn faces_near(&self, low: DVec2, high: DVec2, each: &mut impl FnMut(Face)) {
        let [west, south] = self.cell(low - self.size - ON_EDGE);
        let [east, north] = self.cell(high + ON_EDGE);
        let count = (east as f64 - west as f64 + 1.0) * (north as f64 - south as f64 + 1.0);
        if count > self.cells.len() as f64 {
            let is_inside = |[x, y]: &[i64; 2]| (west..=east).contains(x) && (south..=north).contains(y);
            return self
                .cells
                .iter()
                .filter(|(cell, _)| is_inside(cell))
                .flat_map(|(_, faces)| faces)
                .copied()
                .for_each(each);
        }
        for cell in (west..=east).flat_map(|x| (south..=north).map(move |y| [x, y])) {
            self.cells.get(&cell).into_iter().flatten().copied().for_each(&mut *each);
        }
    }
}

#[derive(Default)]
pub struct Terrain {
    /// The name of the surface.
    pub name: String,
    points: Blocks<DVec3>,
    grids: Vec<Grid>,
    pub triangle_count: usize,
    /// The lowest and the highest corner of its box in plan. None while it is empty.
    pub bounds: Option<[DVec2; 2]>,
    /// What contours are drawn from: its own triangles, or larger ones if it has too many.
    pub relief: Vec<Triangle>,
}

impl Terrain {
    pub fn named(name: String) -> Self {
        Self { name, ..Self::default() }
    }

    /// Returns the index by which a face names the point.
    pub fn add_point(&mut self, point: DVec3) -> u32 {
        self.points.push(point);
        self.points.len() as u32 - 1
    }

    pub fn add_face(&mut self, [a, b, c]: Face) {
        const SMALLEST_SIZE: f64 = 0.25;
        let triangle = self.triangle([a, b, c]);
        let area = triangle.double_area();
        if area.abs() < LEAST_AREA {
            return;
        }
        let [low, high] = triangle.bounds();
        let size =
            (((high - low).max_element() / SMALLEST_SIZE).ceil() as u64).next_power_of_two() as f64 * SMALLEST_SIZE;
        let index = self.grids.iter().position(|grid| grid.size == size).unwrap_or_else(|| {
            self.grids.push(Grid { size, cells: FxHashMap::default() });
            self.grids.len() - 1
        });
        let grid = &mut self.grids[index];
        grid.cells.entry(grid.cell(low)).or_default().push(if area > 0.0 { [a, b, c] } else { [a, c, b] });
        self.bounds = Some(self.bounds.map_or([low, high], |[lowest, highest]| [lowest.min(low), highest.max(high)]));
        self.triangle_count += 1;
    }

    fn triangle(&self, face: Face) -> Triangle {
        Triangle(face.map(|corner| self.points[corner as usize]))
    }

    /// With a step of 1, all of them.
    pub fn every_nth_triangle(&self, step: usize) -> impl Iterator<Item = Triangle> {
        self.grids.iter().flat_map(|grid| grid.cells.values().flatten()).step_by(step).map(|&face| self.triangle(face))
    }

    /// Calls `each` with the part of a straight line in each triangle that it meets.
    fn cuts(&self, from: DVec2, to: DVec2, mut each: impl FnMut(Slope)) {
        if !(from + to).is_finite() {
            return;
        }
        for grid in &self.grids {
            grid.faces_near(from.min(to), from.max(to), &mut |face| {
                self.triangle(face).cut(from, to).into_iter().for_each(&mut each)
            });
        }
    }

    /// None in a hole and beyond the edge. Where triangles overlap, as in a closed body, it is the highest.
    pub fn height_at(&self, point: DVec2) -> Option<f64> {
        let mut highest: Option<f64> = None;
        self.cuts(point, point, |Slope { heights: [height, _], .. }| {
            highest = Some(height.max(highest.unwrap_or(height)))
        });
        highest
    }

    /// The ground along a straight line, in order, with a joint at each edge that the line crosses.
    pub fn section(&self, from: DVec2, to: DVec2) -> Vec<Slope> {
        let mut slopes = Vec::new();
        let shortest = ON_EDGE / from.distance(to);
        self.cuts(from, to, |slope| slopes.extend((slope.to - slope.from > shortest).then_some(slope)));
        upper_envelope(slopes, shortest)
    }
}

/// The highest of the slopes between each two of their ends. Ends that lie within `shortest` count as one.
fn upper_envelope(mut slopes: Vec<Slope>, shortest: f64) -> Vec<Slope> {
    slopes.sort_by(|a, b| a.from.total_cmp(&b.from));
    let mut ends: Vec<f64> = slopes.iter().flat_map(|slope| [slope.from, slope.to]).collect();
    ends.sort_by(f64::total_cmp);
    ends.dedup_by(|next, kept| *next - *kept <= shortest);
    let mut waiting = slopes.iter().peekable();
    let mut open: Vec<&Slope> = Vec::new();
    let mut envelope = Vec::new();
    for pair in ends.windows(2) {
        let middle = pair[0].midpoint(pair[1]);
        open.extend(std::iter::from_fn(|| waiting.next_if(|slope| slope.from <= middle)));
        open.retain(|slope| slope.to >= middle);
        if let Some(highest) = open.iter().max_by(|a, b| a.height_at(middle).total_cmp(&b.height_at(middle))) {
            let heights = [pair[0], pair[1]].map(|share| highest.height_at(share));
            envelope.push(Slope { from: pair[0], to: pair[1], heights });
        }
    }
    envelope
}
