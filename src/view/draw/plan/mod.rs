//! Draws the plan view. The selected alignment is styled by the types of its segments, and the others are thin lines.
//! Lines come first, from the back to the front. Labels follow, the most important first, since they compete for room.

mod cursor;
mod frame;
mod grid;
mod issues;
mod labels;
mod line;
mod second_file;

pub use cursor::draw_cursor;

use glam::DVec2;

use crate::model::{Alignment, Layer, Plan, Span};
use crate::view::context::{View, plan_key};
use crate::view::draw::along::write_captions;
use crate::view::scene::{Ink, Pen, Projection, Scene, Tracer, geometry_pen, holds, second_file_pen};
use crate::view::state::Shown;
use line::{Style, draw_line};

/// How many of the other alignments are considered for a name label.
const MOST_NAMES: usize = 300;
/// Pixels. An alignment must be longer than this on screen to get a name label.
const SHORTEST_NAMED: f64 = 30.0;

pub fn draw(view: &View, selected: &Alignment, scene: &mut Scene) {
    let projection = view.projection(selected);
    let plan = view.curves(selected).plan.as_deref().filter(|plan| plan.pieces().next().is_some());
    if view.plans().all(|(.., plan)| plan.pieces().next().is_none()) {
        return scene.explain(scene.bounds(), &view.missing_layer_message(selected, Layer::Plan));
    }
    let grid_labels = grid::draw(view, scene);
    let mut legend: Vec<(Pen, String)> = Style::ALL.map(|style| (style.pen(), style.name(view.words()))).into();
    legend.extend((view.state.settings.shown == Shown::Both).then(|| (geometry_pen(), "Geometry".to_owned())));
    legend.extend(view.compared().map(|_| (second_file_pen(), view.second_file_name())));
    // The selected error's entries come first, since a narrow legend is cut short.
    let of_error = issues::legend(view);
    legend.retain(|entry| !of_error.contains(entry));
    frame::draw(view, scene, [of_error, legend].concat());

    let mut others = Tracer::new(projection.area());
    let is_other = |alignment: &Alignment, other: &Plan| {
        plan.is_none_or(|plan| plan_key(selected, plan) != plan_key(alignment, other))
    };
    for (_, alignment, other) in view.plans().filter(|(_, alignment, other)| is_other(alignment, other)) {
        view.projection(alignment).plan(other, f64::MIN, f64::MAX, &mut others);
    }
    scene.stroke(Ink::OTHER.pen(1.3), others.points);

    issues::draw_marks(view, scene);
    let spans_in_view = plan.map(|plan| {
        draw_highlights(view, plan, &projection, scene);
        view.draw_differences(&projection, scene);
        draw_line(plan, &projection, scene)
    });
    view.draw_second_file(&projection, scene);
    if let Some(geometry) = selected.geometry.plan.as_ref().filter(|_| view.state.settings.shown == Shown::Both) {
        scene.stroke(geometry_pen(), projection.traced(geometry, f64::MIN, f64::MAX));
    }
    let captions = view.draw_along_plan(scene);
    issues::draw_selected_error(view, scene);
    match plan.zip(spans_in_view) {
        Some((plan, spans_in_view)) => labels::draw(view, selected, plan, &spans_in_view, scene),
        None => scene.explain(scene.bounds(), &view.missing_layer_message(selected, Layer::Plan)),
    }
    write_captions(captions, scene.bounds(), scene);
    for text in grid_labels {
        scene.label(text);
    }
    for (_, alignment, other) in
        view.plans().filter(|(_, alignment, other)| is_other(alignment, other)).take(MOST_NAMES)
    {
        let middle = other.pose(other.length() / 2.0).map(|pose| view.projection(alignment).point(pose.point));
        let is_long_enough = other.length() * projection.camera.scale > SHORTEST_NAMED;
        if let Some(middle) = middle.filter(|&middle| is_long_enough && holds(scene.bounds(), middle)) {
            labels::name(scene, alignment, middle, Ink::MUTED, &[DVec2::NEG_Y, DVec2::Y, DVec2::X]);
        }
    }
}

/// Draws broad strokes under the line. They mark the part that the profile and cant views show, and the selected
/// segment.
fn draw_highlights(view: &View, plan: &Plan, projection: &Projection, scene: &mut Scene) {
    let Span { from, to } = view.state.camera.distances();
    // Over the band of the selected error, this one would muddy its colour.
    let is_wanted = !view.state.settings.is_for_export && view.state.figure.is_none();
    if is_wanted && (from > 0.0 || to < plan.length()) {
        scene.stroke(Ink::ACCENT.pen(16.0).faded(0.16), projection.traced(plan, from, to));
    }
    if let Some(Span { from, to }) = view.highlighted() {
        scene.stroke(Ink::ACCENT.pen(11.0).faded(0.35), projection.traced(plan, from, to));
    }
}
