//! The cursor on the plan, and the offset of the pointer from it.
//!
//! The cursor is a distance along the selected alignment, drawn as a stroke across the line. A dashed line joins it to
//! the pointer, where a tag gives the station and the offset. If the pointer is not square to the line, as beyond its
//! ends, the tag gives the direct distance.

use glam::DVec2;

use crate::model::Alignment;
use crate::view::context::View;
use crate::view::scene::{Ink, Scene, Text, Tracer, holds};

/// Pixels that the cursor reaches to each side.
const HALF_STROKE: f64 = 13.0;

pub fn draw_cursor(view: &View, selected: &Alignment, cursor: f64, beneath: &Scene, scene: &mut Scene) {
    let Some(pose) = view.curves(selected).plan.as_ref().and_then(|plan| plan.pose(cursor)) else { return };
    let projection = view.projection(selected);
    let point = projection.point(pose.point);
    let side = projection.direction(pose.tangent()).perp();
    if holds(projection.area(), point) {
        scene.line(Ink::ACCENT.pen(1.5), point - side * HALF_STROKE, point + side * HALF_STROKE);
        scene.dot(Ink::ACCENT, point, 3.5);
    }
    // The offset of a name from the line means nothing.
    let Some(pointer) = view.state.pointer.filter(|&pointer| beneath.name_at(pointer).is_none()) else { return };
    let ray = Tracer::polyline(projection.area(), &[point, pointer]);
    scene.stroke(Ink::ACCENT.pen(1.0).dashed(&[3.0, 3.0]), ray);
    let format = view.format();
    let away = projection.inverse(pointer) - pose.point;
    let along = away.dot(pose.tangent());
    // Positive to the left. A mirrored placement swaps the sides.
    let offset = pose.tangent().perp_dot(away) * projection.placement.matrix2.determinant().signum();
    let station = format.station(selected.stationing.station(cursor));
    let is_square_to_line = along.abs() * projection.camera.scale <= 1.0;
    let caption = if is_square_to_line {
        let side = if offset < 0.0 { "right" } else { "left" };
        format!("{station}, {} {side}", format.length(offset.abs()))
    } else {
        format!("{} from {station}", format.length(away.length()))
    };
    let text = Text::new(caption, Ink::BACKGROUND);
    let centre = pointer + DVec2::new(text.size().x / 2.0 + 16.0, 22.0);
    scene.tag(text, centre);
}
