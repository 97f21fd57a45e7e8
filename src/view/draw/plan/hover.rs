//! Highlights and names the alignment that the pointer is over, in the plan or in the page's list.
//!
//! It is drawn with the cursor, so that the plan beneath is not painted again. A `Track` is the part of an alignment
//! that is in view, and a *tag* is a text on a plate of the accent colour. Sizes are in pixels with y down.

use glam::DVec2;

use super::names::name_text;
use super::track::Track;
use crate::model::Alignment;
use crate::view::context::{View, plan_key};
use crate::view::scene::{Ink, Scene, Text, ring};

/// A shorter track is easy to miss, and gets a ring of this radius.
const RING_RADIUS: f64 = 14.0;
/// From a point to the middle of the tag's left edge. The cursor's own tag stands below the pointer.
const TAG_OFFSET: DVec2 = DVec2::new(16.0, -22.0);

/// `beneath` is the plan as last drawn.
pub fn draw_hover(view: &View, beneath: &Scene, scene: &mut Scene) {
    let state = view.state;
    // A single line needs no telling apart.
    let hovered = state.hovered.filter(|_| view.shown_plans().nth(1).is_some());
    let alignment = hovered.or(state.highlighted).and_then(|id| view.network.alignment(id));
    let Some(alignment) = alignment.filter(|alignment| !view.is_hidden(alignment)) else { return };
    let Some(track) = Track::in_view(view, alignment) else { return point_out_of_view(view, alignment, scene) };
    let Some(middle) = track.anchor(0.5).map(|anchor| anchor.pixel) else { return };
    if track.length < RING_RADIUS {
        scene.stroke(Ink::ACCENT.pen(1.5), ring(middle, RING_RADIUS));
    }
    scene.stroke(Ink::ACCENT.pen(9.0).faded(0.22), track.points.clone());
    // The selected line keeps the pens that show its types of segment.
    if !share_plan(view, view.selected(), alignment) {
        scene.stroke(Ink::ACCENT.pen(2.2), track.points);
    }

    let text = name_text(alignment, Ink::BACKGROUND).bold();
    let pointer = state.pointer.filter(|_| hovered.is_some());
    let written = match pointer {
        Some(pointer) => beneath.name_at(pointer),
        // A child's tag covers the name of its parent.
        None => beneath.names.iter().find(|name| share_plan(view, view.network.alignment(name.alignment), alignment)),
    };
    let beside_line = pointer.unwrap_or(middle) + TAG_OFFSET + DVec2::X * text.size().x / 2.0;
    scene.tag(text, written.map_or(beside_line, |name| DVec2::new(name.bounds.center().x, name.bounds.center().y)));
}

fn share_plan(view: &View, first: Option<&Alignment>, second: &Alignment) -> bool {
    let key = |line: &Alignment| Some(plan_key(line, line.curves(view.source()).plan.as_ref()?));
    first.and_then(key) == key(second)
}

/// Puts the tag at the edge beyond which the alignment lies.
fn point_out_of_view(view: &View, alignment: &Alignment, scene: &mut Scene) {
    let Some(pose) = view.curves(alignment).plan.as_ref().and_then(|plan| plan.pose(plan.length() / 2.0)) else {
        return;
    };
    let name = name_text(alignment, Ink::BACKGROUND).text;
    let text = Text::new(format!("{name} (out of view)"), Ink::BACKGROUND).bold();
    scene.tag(text, view.projection(alignment).point(pose.point));
}
