//! Marks the issues on the plan, and draws the selected error.
//!
//! A *mark* is one location of an issue. A stretch gets a band under the line, a joint a small symbol, and a whole
//! alignment a thin band with a spot at its middle. A drawing that stands alone has numbered pins in place of the symbols.

use std::sync::Arc;

use glam::DVec2;

use crate::check::Severity;
use crate::model::{Layer, Plan};
use crate::view::context::View;
use crate::view::draw::findings::{Emphasis, Markers, draw_figure, draw_joint_mark, draw_pins, figure_legend};
use crate::view::scene::{Pen, Scene, Target, holds, polygon};
use crate::view::state::{Course, Extent, Figure, FigureLine, Mark};

/// In pixels.
const BAND_WIDTH: f64 = 10.0;
const SELECTED_BAND_WIDTH: f64 = 14.0;
const THIN_BAND_WIDTH: f64 = 6.0;

/// The shown marks that have a point on the plan, each with its index and that point's pixel.
fn located<'a>(view: &'a View, is_related: &'a [bool]) -> impl Iterator<Item = (usize, &'a Mark, DVec2)> {
    // Notes would bury the other lines, so only the selected alignment shows its own.
    let marks = view.marks().filter(|(_, mark)| mark.severity != Severity::Note || is_related[mark.alignment]);
    marks.filter_map(|(index, mark)| {
        Some((index, mark, view.projection(&view.network.alignments[mark.alignment]).point(mark.point?)))
    })
}

/// Call it before the selected line is drawn, so that the bands lie under that.
pub fn draw_marks(view: &View, scene: &mut Scene) {
    let is_related = view.related_alignments();
    let mut markers = Markers::default();
    for (index, mark, middle) in located(view, &is_related) {
        let length = if mark.extent == Extent::Joint { 0.0 } else { (mark.to - mark.from) * view.state.camera.scale };
        if holds(scene.bounds().inflate(length, length), middle) {
            markers.add(view, index, middle, length, is_related[mark.alignment]);
        }
    }
    // The worst is painted last, so that it lies on top.
    for marker in markers.all.iter_mut().rev() {
        let mark = view.leading_mark(marker);
        marker.target = draw_mark(view, scene, mark, marker.centre, is_related[mark.alignment]);
    }
    scene.markers = markers.all;
    if view.state.settings.is_for_export {
        let mut feet = located(view, &is_related).map(|(index, _, foot)| (index, foot));
        draw_pins(view, &is_related, scene, scene.bounds(), &mut feet);
    }
}

/// Returns where a click finds it.
fn draw_mark(view: &View, scene: &mut Scene, mark: &Mark, middle: DVec2, is_related: bool) -> Target {
    let ink = view.ink_of(mark);
    let emphasis = Emphasis::of(view, mark);
    let (width, opacity) = match emphasis {
        Emphasis::Quiet => (BAND_WIDTH, 0.25),
        Emphasis::SelectedIssue => (BAND_WIDTH, 0.35),
        Emphasis::SelectedLocation => (SELECTED_BAND_WIDTH, 0.35),
    };
    let traced = || {
        let alignment = &view.network.alignments[mark.alignment];
        let plan = view.curves(alignment).plan.as_deref();
        plan.map(|plan| view.projection(alignment).traced(plan, mark.from, mark.to)).unwrap_or_default()
    };
    let is_long = (mark.to - mark.from) * view.state.camera.scale > BAND_WIDTH;
    match mark.extent {
        Extent::Joint => {
            if !view.state.settings.is_for_export && !view.is_drawn_as_figure(mark, Layer::Plan) {
                draw_joint_mark(view, scene, mark, middle);
            }
            Target::Dot
        }
        Extent::Stretch if is_long => {
            let band = traced();
            scene.stroke(ink.pen(width).faded(opacity), band.clone());
            Target::Line(band)
        }
        Extent::Stretch | Extent::Whole => {
            // Bands along all the other alignments would flood the plan. Only the spot takes clicks, so that the line
            // can still be picked.
            if is_long && is_related {
                scene.stroke(ink.pen(THIN_BAND_WIDTH).faded(0.6 * opacity), traced());
            }
            scene.fill(ink, opacity, polygon(middle, width / 2.0, 16));
            Target::Dot
        }
    }
}

/// The lines of the selected error that the plan does not draw anyway.
fn added_lines<'a>(view: &View, figure: &'a Figure) -> impl Iterator<Item = (&'a FigureLine, &'a Plan)> {
    let usual = view.curves(&view.network.alignments[figure.alignment]).plan.clone();
    figure.overlay.lines.iter().filter_map(move |line| match &line.course {
        Course::Plan(plan) if !usual.as_ref().is_some_and(|usual| Arc::ptr_eq(usual, plan)) => Some((line, &**plan)),
        _ => None,
    })
}

pub fn legend(view: &View) -> Vec<(Pen, String)> {
    let Some(figure) = view.figure(Layer::Plan) else { return Vec::new() };
    let lines = added_lines(view, figure).map(|(line, _)| (line.pen, line.name.clone()));
    lines.chain(figure_legend(view, figure)).collect()
}

pub fn draw_selected_error(view: &View, scene: &mut Scene) {
    let Some(figure) = view.figure(Layer::Plan) else { return };
    let alignment = &view.network.alignments[figure.alignment];
    let projection = view.projection(alignment);
    for (line, plan) in added_lines(view, figure) {
        let points = projection.traced(plan, f64::MIN, f64::MAX);
        scene.reserve_line(&points);
        scene.stroke(line.pen, points);
    }
    let on_line = |distance: f64| {
        let plan = view.curves(alignment).plan.as_deref()?;
        Some(projection.point(plan.pose(distance.min(plan.length()).max(0.0))?.point))
    };
    draw_figure(view, figure, scene, scene.bounds(), &|point| projection.point(point), &on_line);
}
