//! Draws a ring where another alignment crosses or joins the selected one, in plan and profile.
//!
//! Names are returned as `Caption`s, to be written after the line's own labels. The *clearance* is how far the other
//! line lies above the selected one.

use std::rc::Rc;

use glam::DVec2;
use kurbo::Rect;

use super::{Caption, DrawnProfile};
use crate::along::Crossing;
use crate::model::Alignment;
use crate::view::context::{CrossingFigures, View};
use crate::view::scene::{Feature, Ink, Scene, holds, ring, shortened};

/// Pixels. Nearer than this to the one before, a crossing is not marked.
const LEAST_SPACING: f64 = 6.0;
/// With this much room on both sides, the profile gives its figures.
const ROOM_FOR_FIGURES: f64 = 170.0;
/// Pixels between the edge of the profile and a ring whose height is out of view.
const EDGE_INSET: f64 = 6.0;

/// A crossing that gets a ring.
struct Marked {
    index: usize,
    crossing: Crossing,
    /// Along the selected alignment.
    distance: f64,
    /// Pixels to the nearer of its neighbours.
    room: f64,
}

impl View<'_> {
    /// `scale` is in pixels a metre.
    fn marked_crossings(&self, scale: f64) -> Vec<Marked> {
        let all = if self.state.along.hides_crossings { Rc::default() } else { self.crossings() };
        let along_selected = |&Crossing { distances: [distance, _], .. }: &Crossing| distance;
        let mut marked: Vec<Marked> = Vec::new();
        let is_hidden = |crossing: &Crossing| {
            self.network.alignment(crossing.other).is_some_and(|other| self.is_plan_hidden(other))
        };
        for (index, crossing) in all.iter().enumerate().filter(|(_, crossing)| !is_hidden(crossing)) {
            let distance = along_selected(crossing);
            let last_marked = marked.last().map_or(f64::MIN, |last| last.distance);
            if (distance - last_marked) * scale > LEAST_SPACING
                || self.state.along.chosen == Some(Feature::Crossings(index))
            {
                let pixels_to = |neighbour: usize| {
                    all.get(neighbour).map_or(f64::MAX, |other| (along_selected(other) - distance).abs() * scale)
                };
                let room = pixels_to(index + 1).min(pixels_to(index.wrapping_sub(1)));
                marked.push(Marked { index, crossing: crossing.clone(), distance, room });
            }
        }
        marked
    }
}

fn add_ring(scene: &mut Scene, at: DVec2, index: usize, strokes: &mut Vec<DVec2>) {
    strokes.extend(ring(at, 5.0));
    scene.add_feature(at, Feature::Crossings(index));
    scene.reserve(Rect::from_center_size((at.x, at.y), (10.0, 10.0)));
}

fn title(crossing: &Crossing, other: &Alignment) -> String {
    format!("{} {}", shortened(&other.label(), 24), if crossing.is_join { "joins" } else { "crosses" })
}

pub fn in_plan(view: &View, scene: &mut Scene) -> Vec<Caption> {
    let mut strokes = Vec::new();
    let mut captions = Vec::new();
    for Marked { index, crossing, distance, .. } in view.marked_crossings(view.state.camera.scale) {
        let Some([selected, other]) = view.alignments_at(&crossing) else { continue };
        let pose = view.curves(selected).plan.as_ref().and_then(|plan| plan.pose(distance));
        if let Some(point) =
            pose.map(|pose| view.projection(selected).point(pose.point)).filter(|point| holds(scene.bounds(), *point))
        {
            add_ring(scene, point, index, &mut strokes);
            captions.push(Caption { point, texts: vec![title(&crossing, other)], ink: Ink::series(4) });
        }
    }
    scene.stroke(Ink::series(4).pen(1.4), strokes);
    captions
}

/// The ring lies at the other line's height, or at the edge if that is out of view.
pub fn in_profile(view: &View, profile: DrawnProfile, scene: &mut Scene) -> Vec<Caption> {
    let strip = profile.strip;
    let mut strokes = Vec::new();
    let mut captions = Vec::new();
    for Marked { index, crossing, distance, room } in view.marked_crossings(strip.scale) {
        let Some([_, other]) = view.alignments_at(&crossing).filter(|_| (strip.from..=strip.to).contains(&distance))
        else {
            continue;
        };
        let x = strip.x(distance);
        let selected_y = view.profile_y(profile, profile.line, distance).unwrap_or(strip.area.y1);
        let y = selected_y - view.clearance(&crossing).unwrap_or(0.0) * profile.scale.scale;
        let point = DVec2::new(x, y.min(strip.area.y1 - EDGE_INSET).max(strip.area.y0 + EDGE_INSET));
        strokes.extend([DVec2::NAN, DVec2::new(x, selected_y), point]);
        add_ring(scene, point, index, &mut strokes);
        let figures = view.crossing_figures(&crossing).filter(|_| room > ROOM_FOR_FIGURES).map(|figures| {
            let CrossingFigures { station, other_station, angle, clearance } = figures;
            let meeting = format!("{} at {station} = {other_station}", title(&crossing, other));
            [meeting, angle].into_iter().chain(clearance).collect::<Vec<_>>().join(", ")
        });
        captions.push(Caption {
            point,
            texts: figures.into_iter().chain([title(&crossing, other)]).collect(),
            ink: Ink::series(4),
        });
    }
    scene.stroke(Ink::series(4).pen(1.4), strokes);
    captions
}
