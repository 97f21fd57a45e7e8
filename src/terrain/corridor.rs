//! The land near the alignments, as square cells.

use glam::DVec2;
use rustc_hash::FxHashSet;

use crate::model::Network;

/// Metres. The corridor has the cells that a plan passes through, and two more on each side.
const CELL: f64 = 128.0;
const CELLS_BESIDE: i64 = 2;
/// Metres from a plan within which no triangle is dropped.
pub const REACH: f64 = 200.0;
/// It bounds the work on a line of absurd length.
const MOST_POINTS: f64 = 200_000.0;
/// The largest cells are wider than the Earth.
const LEVELS: usize = 20;

pub struct Corridor {
    /// Points along every plan, in project coordinates.
    pub points: Vec<DVec2>,
    /// Each level has cells of twice the width of the one before, so that a box of any size meets at most four.
    levels: Vec<FxHashSet<[i64; 2]>>,
}

fn cell(point: DVec2) -> [i64; 2] {
    const FURTHEST: f64 = 1e12;
    (point / CELL).floor().to_array().map(|number| number.clamp(-FURTHEST, FURTHEST) as i64)
}

impl Corridor {
    pub fn around(network: &Network) -> Self {
        let plans = || network.alignments.iter().filter(|alignment| network.is_first_on_its_plan(alignment));
        let step = (plans().map(|alignment| alignment.length()).sum::<f64>() / MOST_POINTS).max(CELL / 4.0);
        let mut points = Vec::new();
        for alignment in plans() {
            for (_, piece) in alignment.preferred.plan.iter().flat_map(|plan| plan.pieces()) {
                let steps = (piece.length / step).ceil().clamp(1.0, MOST_POINTS);
                let point = |index: u32| piece.pose(piece.length * f64::from(index) / steps).point;
                points
                    .extend((0..=steps as u32).map(|index| alignment.plan_placement().transform_point2(point(index))));
            }
        }
        points.retain(|point| point.is_finite());
        let on_line: FxHashSet<[i64; 2]> = points.iter().copied().map(cell).collect();
        let beside = || -CELLS_BESIDE..=CELLS_BESIDE;
        let around =
            |&[x, y]: &[i64; 2]| beside().flat_map(move |east| beside().map(move |north| [x + east, y + north]));
        let finest: FxHashSet<[i64; 2]> = on_line.iter().flat_map(around).collect();
        let coarser = |cells: &FxHashSet<[i64; 2]>| Some(cells.iter().map(|[x, y]| [x >> 1, y >> 1]).collect());
        Self { points, levels: std::iter::successors(Some(finest), coarser).take(LEVELS).collect() }
    }

    /// Whether a box may reach into the corridor. A large box that only comes near it may count too.
    pub fn meets(&self, [low, high]: [DVec2; 2]) -> bool {
        let [west, south] = cell(low);
        let [east, north] = cell(high);
        let fits = |level: &usize| (east >> level) - (west >> level) <= 1 && (north >> level) - (south >> level) <= 1;
        let Some(level) = (0..LEVELS).find(fits) else { return true };
        let mut cells =
            (west >> level..=east >> level).flat_map(|x| (south >> level..=north >> level).map(move |y| [x, y]));
        cells.any(|cell| self.levels[level].contains(&cell))
    }
}
