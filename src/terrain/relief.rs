//! Chooses the triangles that contours are drawn from. A dense terrain has too many to draw, and is sampled on a grid.

use glam::{DVec2, DVec3};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::model::{Terrain, Triangle};

const MOST_TRIANGLES: usize = 60_000;
/// So many of the terrain's triangles show which land it covers.
const MOST_PROBED: usize = 50_000;
const SQUARES_A_STEP: usize = 400;

#[derive(Default)]
pub struct Resampling {
    /// The squares of the grid that are still to be sampled. None before the first step.
    squares: Option<Vec<[i64; 2]>>,
    /// Metres between the lines of the grid.
    spacing: f64,
    heights: FxHashMap<[i64; 2], Option<f64>>,
}

impl Resampling {
    /// Returns false if there was nothing left to do.
    pub fn advance(&mut self, terrain: &mut Terrain) -> bool {
        let Some(squares) = &mut self.squares else {
            self.start(terrain);
            return true;
        };
        let next = squares.split_off(squares.len().saturating_sub(SQUARES_A_STEP));
        for &[x, y] in &next {
            let [a, b, c, d] = [[x, y], [x + 1, y], [x + 1, y + 1], [x, y + 1]].map(|node| self.point(node, terrain));
            let halves = [[a, b, c], [a, c, d]].into_iter().filter_map(|[a, b, c]| Some(Triangle([a?, b?, c?])));
            terrain.relief.extend(halves);
        }
        !next.is_empty()
    }

    fn start(&mut self, terrain: &mut Terrain) {
        if terrain.triangle_count <= MOST_TRIANGLES {
            terrain.relief = terrain.every_nth_triangle(1).collect();
            self.squares = Some(Vec::new());
            return;
        }
        let step = terrain.triangle_count.div_ceil(MOST_PROBED);
        let probes: Vec<[DVec2; 2]> = terrain.every_nth_triangle(step).map(|triangle| triangle.bounds()).collect();
        // A triangle covers about half of its box, and a square of the grid makes two.
        let area: f64 = probes.iter().map(|[low, high]| (*high - *low).element_product() / 2.0).sum();
        self.spacing = (area * step as f64 / (MOST_TRIANGLES / 2) as f64).sqrt().max(0.01);
        let square = |[low, _]: &[DVec2; 2]| (*low / self.spacing).floor().to_array().map(|number| number as i64);
        let probed: FxHashSet<[i64; 2]> = probes.iter().map(square).collect();
        // The probes miss some squares, but hardly all neighbours of one.
        let with_neighbours = |&[x, y]: &[i64; 2]| [[x, y], [x + 1, y], [x - 1, y], [x, y + 1], [x, y - 1]];
        let squares: FxHashSet<[i64; 2]> = probed.iter().flat_map(with_neighbours).collect();
        self.squares = Some(squares.into_iter().collect());
    }

    fn point(&mut self, node: [i64; 2], terrain: &Terrain) -> Option<DVec3> {
        let point = DVec2::new(node[0] as f64, node[1] as f64) * self.spacing;
        Some(point.extend((*self.heights.entry(node).or_insert_with(|| terrain.height_at(point)))?))
    }
}
