//! Lays the tiles of a background map under the plan.
//!
//! Tiles are squares of the Web Mercator projection, numbered from the north-west. *World* coordinates run from 0 to 1
//! across that projection, so a tile at zoom `z` is `1 / 2^z` wide. The plan is in another projection and may be
//! turned, so each tile is cut into cells that are small enough for an affine map to put them in the right place.

use std::f64::consts::{PI, TAU};

use glam::DVec2;
use serde::Serialize;

use super::View;
use crate::geo::LonLat;
use crate::model::Georeference;
use crate::view::scene::{Projection, corners};

const TILE_PIXELS: f64 = 256.0;
/// Below the first, the grid is too distorted to be of use. Most servers have no tiles beyond the last.
const LEAST_ZOOM: f64 = 4.0;
const MOST_ZOOM: f64 = 19.0;
/// Tiles that would be enlarged by more zoom levels than this show nothing but a blur.
const MOST_ENLARGEMENT: f64 = 4.0;
/// Pixels by which a cell may be misplaced.
const TOLERANCE: f64 = 0.5;
const MOST_CELLS_A_SIDE: u32 = 8;
/// More than a very large screen needs. It stops a projection that has gone wrong from asking for the whole world.
const MOST_TILES: f64 = 400.0;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct Tile {
    pub z: u32,
    pub x: u32,
    pub y: u32,
    pub cells: Vec<TileCell>,
}

/// A square part of a tile, in shares of the tile's side.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct TileCell {
    pub left: f64,
    pub top: f64,
    pub side: f64,
    /// From the unit square to the plan's pixels, in the order of a canvas's `transform`.
    pub transform: [f64; 6],
}

fn in_world(position: LonLat) -> DVec2 {
    DVec2::new(position.longitude / 360.0 + 0.5, 0.5 - position.latitude.to_radians().tan().asinh() / TAU)
}

fn on_earth(world: DVec2) -> LonLat {
    LonLat { longitude: (world.x - 0.5) * 360.0, latitude: (PI - TAU * world.y).sinh().atan().to_degrees() }
}

/// Converts between world coordinates and the plan's pixels.
struct Mapping {
    georeference: Georeference,
    projection: Projection,
}

impl Mapping {
    fn world(&self, pixel: DVec2) -> Option<DVec2> {
        self.georeference.position(self.projection.inverse(pixel)).map(in_world)
    }

    fn pixel(&self, world: DVec2) -> Option<DVec2> {
        Some(self.projection.point(self.georeference.in_project(on_earth(world))?))
    }

    /// `origin` and `side` are the tile's, in world coordinates. Also returns the pixels by which the worst cell is off.
    fn cells(&self, origin: DVec2, side: f64, count: u32) -> Option<(Vec<TileCell>, f64)> {
        let share = 1.0 / f64::from(count);
        let mut cells = Vec::new();
        let mut worst: f64 = 0.0;
        for index in 0..count * count {
            let corner = DVec2::new(f64::from(index % count), f64::from(index / count)) * share;
            let at = |within: DVec2| self.pixel(origin + (corner + within * share) * side);
            let start = at(DVec2::ZERO)?;
            let across = at(DVec2::X)? - start;
            let down = at(DVec2::Y)? - start;
            for probe in [DVec2::ONE, DVec2::splat(0.5)] {
                worst = worst.max(at(probe)?.distance(start + across * probe.x + down * probe.y));
            }
            let transform = [across.x, across.y, down.x, down.y, start.x, start.y];
            cells.push(TileCell { left: corner.x, top: corner.y, side: share, transform });
        }
        Some((cells, worst))
    }

    fn tile(&self, z: u32, column: i64, row: i64) -> Option<Tile> {
        let count = 1_i64 << z;
        let side = 1.0 / count as f64;
        let origin = DVec2::new(column as f64, row as f64) * side;
        let y = u32::try_from(row).ok().filter(|_| row < count)?;
        let mut cells_a_side = 1;
        while cells_a_side <= MOST_CELLS_A_SIDE {
            let (cells, miss) = self.cells(origin, side, cells_a_side)?;
            if miss < TOLERANCE {
                return Some(Tile { z, x: column.rem_euclid(count) as u32, y, cells });
            }
            cells_a_side *= 2;
        }
        None
    }

    fn tiles(&self) -> Option<Vec<Tile>> {
        let centre = self.projection.size / 2.0;
        let middle = self.world(centre)?;
        // Across the 180th meridian, world coordinates run on beyond 0 and 1.
        let beside_middle = |world: DVec2| DVec2::new(world.x - (world.x - middle.x).round(), world.y);
        let world_per_pixel = beside_middle(self.world(centre + DVec2::X)?).distance(middle);
        let wanted_zoom = -(world_per_pixel * TILE_PIXELS).log2().round();
        if !(LEAST_ZOOM..=MOST_ZOOM + MOST_ENLARGEMENT).contains(&wanted_zoom) {
            return None;
        }
        let zoom = wanted_zoom.min(MOST_ZOOM);
        let area = self.projection.area();
        let edge = corners(area).into_iter().flat_map(|at| [at, at.with_x(centre.x), at.with_y(centre.y)]);
        let numbers =
            edge.filter_map(|pixel| self.world(pixel)).map(|world| (beside_middle(world) * zoom.exp2()).floor());
        let numbers: Vec<DVec2> = numbers.collect();
        let first = numbers.iter().copied().reduce(DVec2::min)?;
        let last = numbers.iter().copied().reduce(DVec2::max)?;
        if (last - first + 1.0).element_product() > 4.0 * MOST_TILES {
            return None;
        }
        let mut tiles = Vec::new();
        for row in first.y as i64..=last.y as i64 {
            let of_row = (first.x as i64..=last.x as i64).filter_map(|column| self.tile(zoom as u32, column, row));
            tiles.extend(of_row.filter(|tile| tile.cells.iter().any(|cell| cell.bounds().overlaps(area))));
        }
        Some(tiles)
    }
}

impl TileCell {
    fn bounds(&self) -> kurbo::Rect {
        kurbo::Affine::new(self.transform).transform_rect_bbox(kurbo::Rect::new(0.0, 0.0, 1.0, 1.0))
    }
}

impl View<'_> {
    /// The tiles under the plan. There are none if the file cannot be placed on the Earth, or at an extreme zoom.
    pub fn tiles(&self) -> Vec<Tile> {
        let Ok(georeference) = self.network.georeference() else { return Vec::new() };
        Mapping { georeference, projection: self.project_projection() }.tiles().unwrap_or_default()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Layer;
    use crate::view::{Lines, State};

    /// The pixel at which the tiles show a position.
    fn shown_at(tiles: &[Tile], position: LonLat) -> Option<DVec2> {
        let in_cell = |tile: &Tile, cell: &TileCell| {
            let in_tile = in_world(position) * f64::from(1 << tile.z) - DVec2::new(tile.x.into(), tile.y.into());
            let share = (in_tile - DVec2::new(cell.left, cell.top)) / cell.side;
            let is_inside = share.min_element() >= 0.0 && share.max_element() <= 1.0;
            is_inside.then(|| glam::DAffine2::from_cols_array(&cell.transform).transform_point2(share))
        };
        tiles.iter().find_map(|tile| tile.cells.iter().find_map(|cell| in_cell(tile, cell)))
    }

    #[test]
    fn tiles_cover_the_plan_within_a_pixel_at_any_turn_and_zoom() {
        let model = crate::Model::from_bytes(railways::samples::sound().as_bytes()).unwrap();
        let network = &model.network;
        let georeference = network.georeference().unwrap();
        let mut state = State::default();
        state.fit(network, Lines::All);
        for (scale, turn) in [(5e-4, 0.0), (3e-3, 2.0), (0.3, -0.7), (8.0, 1.0), (50.0, 3.0)] {
            state.camera.scale = scale;
            state.camera.right = DVec2::from_angle(turn);
            let view = View { network, report: &Default::default(), state: &state };
            let tiles = view.tiles();
            for step in 0..121 {
                let pixel = state.sizes[Layer::Plan] * DVec2::new(f64::from(step % 11), f64::from(step / 11)) / 10.0;
                let position = georeference.position(view.project_projection().inverse(pixel)).unwrap();
                let miss = shown_at(&tiles, position).expect("a tile there").distance(pixel);
                assert!(miss < 1.0, "{miss} px at {scale} px/m");
            }
        }
    }

    #[test]
    fn tiles_are_numbered_as_on_the_usual_servers() {
        let greenwich = in_world(LonLat { longitude: 0.001, latitude: 51.4778 }) * 1024.0;
        assert_eq!(greenwich.floor(), DVec2::new(512.0, 340.0));
    }
}
