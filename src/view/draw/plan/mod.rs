//! Draws the plan view. The selected alignment is styled by the types of its segments, and the others are thin lines.
//! Lines come first, from the back to the front. Labels follow, the most important first, since they compete for room.
//!
//! A *mark* is one location of an issue, and gets a pin. `is_related` says for each alignment whether its marks belong
//! to the selected one.

mod cursor;
mod frame;
mod grid;
mod hover;
mod labels;
mod line;
mod names;
mod second_file;
mod track;

pub use cursor::draw_cursor;
pub use hover::draw_hover;

use crate::check::Severity;
use crate::model::{Alignment, Layer, Plan, Span};
use crate::view::context::{View, plan_key};
use crate::view::draw::along::write_captions;
use crate::view::draw::findings::{draw_callout, draw_pins};
use crate::view::scene::{Ink, Pen, Projection, Scene, Tracer, geometry_pen, second_file_pen};
use crate::view::state::{Mark, Section, Shown};
use line::{Style, draw_line};
use track::Track;

/// Pixels. The callout at a focused joint continues the direction before the joint for this length.
const CALLOUT_LENGTH: f64 = 110.0;
/// Pixels. The range of a finding must be longer than this to be highlighted.
const SHORTEST_HIGHLIGHT: f64 = 2.0;

pub fn draw(view: &View, selected: &Alignment, scene: &mut Scene) {
    let projection = view.projection(selected);
    let plan = view.curves(selected).plan.as_deref().filter(|plan| plan.pieces().next().is_some());
    if view.plans().all(|(.., plan)| plan.pieces().next().is_none()) {
        return scene.explain(scene.bounds(), &view.missing_layer_message(selected, Layer::Plan));
    }
    let grid_labels = grid::draw(view, scene);
    let mut legend: Vec<(Pen, String)> = Style::ALL.map(|style| (style.pen(), style.name(view.words()))).into();
    legend.extend((view.state.settings.shown == Shown::Both).then(|| (geometry_pen(), "Geometry".to_owned())));
    legend.extend(view.drawn_comparison().map(|_| (second_file_pen(), view.second_file_name())));
    frame::draw(view, scene, legend);

    let is_other = |alignment: &Alignment, other: &Plan| {
        plan.is_none_or(|plan| plan_key(selected, plan) != plan_key(alignment, other))
    };
    let others = view.shown_plans().filter(|(_, alignment, other)| is_other(alignment, other));
    let others: Vec<Track> = others.filter_map(|(_, alignment, _)| Track::in_view(view, alignment)).collect();
    scene.stroke(Ink::OTHER.pen(1.3), others.iter().flat_map(|track| &track.points).copied().collect());

    let is_related = view.related_alignments();
    let spans_in_view = plan.map(|plan| {
        draw_highlights(view, plan, &projection, &is_related, scene);
        view.draw_differences(&projection, scene);
        draw_line(plan, &projection, scene)
    });
    view.draw_second_file(&projection, scene);
    if let Some(geometry) = selected.geometry.plan.as_ref().filter(|_| view.state.settings.shown == Shown::Both) {
        scene.stroke(geometry_pen(), projection.traced(geometry, f64::MIN, f64::MAX));
    }
    let captions = view.draw_along_plan(scene);
    // Notes would bury the other lines, so only the selected alignment shows its own.
    let marks = view.marks().filter(|(_, mark)| mark.severity != Severity::Note || is_related[mark.alignment]);
    let mut pin_points = marks.filter_map(|(index, mark)| {
        Some((index, view.projection(&view.network.alignments[mark.alignment]).point(mark.point?)))
    });
    draw_pins(view, &is_related, scene, scene.bounds(), &mut pin_points);

    if let Some(callout) = view.callout(Layer::Plan)
        && let Some(pose) = plan.and_then(|plan| plan.pose_before(callout.distance))
    {
        let ends = [0.0, CALLOUT_LENGTH / projection.camera.scale]
            .map(|ahead| projection.point(pose.point + pose.tangent() * ahead));
        draw_callout(scene, scene.bounds(), callout.text, ends);
    }
    match plan.zip(spans_in_view) {
        Some((plan, spans_in_view)) => labels::draw(view, selected, plan, &spans_in_view, scene),
        None => scene.explain(scene.bounds(), &view.missing_layer_message(selected, Layer::Plan)),
    }
    write_captions(captions, scene.bounds(), scene);
    names::name_others(others, scene);
    for text in grid_labels {
        scene.label(text);
    }
}

/// Draws broad strokes under the line. They mark the part that the profile and cant views show, the ranges of
/// findings, and the selected segment.
fn draw_highlights(view: &View, plan: &Plan, projection: &Projection, is_related: &[bool], scene: &mut Scene) {
    let Span { from, to } = view.state.camera.distances();
    if !view.state.settings.is_for_export && (from > 0.0 || to < plan.length()) {
        scene.stroke(Ink::ACCENT.pen(16.0).faded(0.16), projection.traced(plan, from, to));
    }
    for severity in [Severity::Warning, Severity::Error] {
        let mut tracer = Tracer::new(projection.area());
        let is_shown = |mark: &&Mark| {
            mark.severity == severity
                && mark.section != Section::File
                && is_related[mark.alignment]
                && (mark.layer == Layer::Plan || view.is_focused(mark))
        };
        for mark in view
            .marks()
            .map(|(_, mark)| mark)
            .filter(is_shown)
            .filter(|mark| (mark.to - mark.from) * projection.camera.scale > SHORTEST_HIGHLIGHT)
        {
            projection.plan(plan, mark.from, mark.to, &mut tracer);
        }
        scene.stroke(Ink::severity(severity).pen(10.0).faded(0.3), tracer.points);
    }
    if let Some(Span { from, to }) = view.highlighted() {
        scene.stroke(Ink::ACCENT.pen(11.0).faded(0.35), projection.traced(plan, from, to));
    }
}
