//! The coordinate grid under the plan.
//!
//! Lines stand at round coordinates. They slant when the plan is turned, and are labelled where they meet the top or
//! the left edge.

use glam::DVec2;

use crate::format::fixed;
use crate::view::context::View;
use crate::view::scene::{Ink, Scene, Text, Tracer, corners, crisp, decimals, multiples, round_step};

/// Pixels between grid lines.
const LEAST_SPACING: f64 = 90.0;

/// Returns the labels, which are placed last since they matter least.
pub fn draw(view: &View, scene: &mut Scene) -> Vec<Text> {
    let camera = view.state.camera;
    let unit = view.coordinate_format().metres;
    let size = scene.size;
    let step = round_step(LEAST_SPACING / camera.scale / unit);
    let names = if view.map().is_some() { ["E", "N"] } else { ["x", "y"] };
    // How far the view extends from its centre along each axis, in metres.
    let reach = corners(scene.bounds()).into_iter().map(|corner| camera.on_ground(corner - size / 2.0));
    let reach = reach.fold(DVec2::ZERO, DVec2::max);
    let mut lines = Vec::new();
    let mut labels = Vec::new();
    for (axis, across) in DVec2::AXES.into_iter().enumerate() {
        let centre = camera.centre[axis];
        let along = camera.on_screen(across.perp()).normalize() * size.length();
        for value in multiples((centre - reach[axis]) / unit, (centre + reach[axis]) / unit, step) {
            let middle = (size / 2.0 + camera.on_screen(across * (value * unit - centre))).map(crisp);
            let line = Tracer::polyline(scene.bounds(), &[middle - along, middle + along]);
            // A clipped line starts with a point that lifts the pen. It is empty if it misses the view.
            let [_, start, end] = line[..] else { continue };
            let text = Text::new(format!("{} {}", names[axis], fixed(value, decimals(step))), Ink::MUTED);
            // A steep line is named at the top, and a flat one at the left.
            let (edge_axis, inset) =
                if along.y.abs() > along.x.abs() { (1, 9.0) } else { (0, 5.0 + text.size().x / 2.0) };
            if start[edge_axis].min(end[edge_axis]) < 1.0 {
                labels.push(
                    text.centred(start.lerp(end, (inset - start[edge_axis]) / (end[edge_axis] - start[edge_axis]))),
                );
            }
            lines.extend(line);
        }
    }
    scene.stroke(Ink::GRID.pen(1.0), lines);
    labels
}
