//! Draws the plan view. The selected alignment is styled by the types of its segments, and the others are thin lines.
//! Lines come first, from the back to the front. Labels follow, the most important first, since they compete for room.

mod cursor;
mod frame;
mod grid;
mod hover;
mod issues;
mod labels;
mod line;
mod names;
mod second_file;
mod track;

pub use cursor::draw_cursor;
pub use hover::draw_hover;

use crate::model::{Alignment, Layer, Plan, Span};
use crate::view::context::{View, plan_key};
use crate::view::draw::along::write_captions;
use crate::view::draw::ground::{contour_legend, draw_contours, label_contours};
use crate::view::scene::{Ink, Pen, Projection, Scene, geometry_pen, second_file_pen};
use crate::view::state::Shown;
use line::{Style, draw_line};
use track::Track;

pub fn draw(view: &View, selected: &Alignment, scene: &mut Scene) {
    let projection = view.projection(selected);
    let plan = view.curves(selected).plan.as_deref().filter(|plan| plan.pieces().next().is_some());
    if view.plans().all(|(.., plan)| plan.pieces().next().is_none()) {
        return scene.explain(scene.bounds(), &view.missing_layer_message(selected, Layer::Plan));
    }
    let grid_labels = grid::draw(view, scene);
    let contour_labels = draw_contours(view, scene);
    let mut legend: Vec<(Pen, String)> = Style::ALL.map(|style| (style.pen(), style.name(view.words()))).into();
    legend.extend((view.state.settings.shown == Shown::Both).then(|| (geometry_pen(), "Geometry".to_owned())));
    legend.extend(view.drawn_comparison().map(|_| (second_file_pen(), view.second_file_name())));
    legend.extend(contour_legend(view));
    // The selected error's entries come first, since a narrow legend is cut short.
    let of_error = issues::legend(view);
    legend.retain(|entry| !of_error.contains(entry));
    frame::draw(view, scene, [of_error, legend].concat());

    let is_other = |alignment: &Alignment, other: &Plan| {
        plan.is_none_or(|plan| plan_key(selected, plan) != plan_key(alignment, other))
    };
    let others = view.shown_plans().filter(|(_, alignment, other)| is_other(alignment, other));
    let others: Vec<Track> = others.filter_map(|(_, alignment, _)| Track::in_view(view, alignment)).collect();
    scene.stroke(Ink::OTHER.pen(1.3), others.iter().flat_map(|track| &track.points).copied().collect());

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
    names::name_others(others, scene);
    for text in grid_labels {
        scene.label(text);
    }
    label_contours(contour_labels, scene);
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
