//! The coordinate grid under the plan.

use glam::DVec2;

use crate::format::fixed;
use crate::view::context::View;
use crate::view::scene::{Ink, Scene, Text, Tracer, corners, crisp, decimals, multiples, round_step};

/// Returns the labels, which are placed last since they matter least.
pub fn draw(view: &View, scene: &mut Scene) -> Vec<Text> {
    let camera = view.state.camera;
    let unit = view.coordinate_format().metres;
    let size = scene.size;
    let step = round_step(90.0 / camera.scale / unit);
    let names = if view.map().is_some() { ["E", "N"] } else { ["x", "y"] };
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
            let [_, a, b] = line[..] else { continue };
            let text = Text::new(format!("{} {}", names[axis], fixed(value, decimals(step))), Ink::MUTED);
            // A steep line is named at the top, and a flat one at the left.
            let (side, inset) = if along.y.abs() > along.x.abs() { (1, 9.0) } else { (0, 5.0 + text.size().x / 2.0) };
            if a[side].min(b[side]) < 1.0 {
                labels.push(text.centred(a.lerp(b, (inset - a[side]) / (b[side] - a[side]))));
            }
            lines.extend(line);
        }
    }
    scene.stroke(Ink::GRID.pen(1.0), lines);
    labels
}
