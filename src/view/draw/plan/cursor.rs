//! The cursor on the plan, and the offset of the pointer from it.

use glam::DVec2;

use crate::model::Alignment;
use crate::view::context::View;
use crate::view::scene::{Ink, Scene, Text, Tracer, holds};

pub fn draw_cursor(view: &View, selected: &Alignment, cursor: f64, scene: &mut Scene) {
    let Some(pose) = view.curves(selected).plan.as_ref().and_then(|plan| plan.pose(cursor)) else { return };
    let projection = view.projection(selected);
    let point = projection.point(pose.point);
    let side = projection.direction(pose.tangent()).perp();
    if holds(projection.area(), point) {
        scene.line(Ink::ACCENT.pen(1.5), point - side * 13.0, point + side * 13.0);
        scene.dot(Ink::ACCENT, point, 3.5);
    }
    let Some(pointer) = view.state.pointer else { return };
    let ray = Tracer::polyline(projection.area(), &[point, pointer]);
    scene.stroke(Ink::ACCENT.pen(1.0).dashed(&[3.0, 3.0]), ray);
    let format = view.format();
    let away = projection.inverse(pointer) - pose.point;
    let along = away.dot(pose.tangent());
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
