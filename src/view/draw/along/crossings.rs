//! Crossings and joins in plan and profile.

use std::rc::Rc;

use glam::DVec2;
use kurbo::Rect;

use super::{Caption, DrawnProfile};
use crate::along::Crossing;
use crate::model::Alignment;
use crate::view::context::View;
use crate::view::scene::{Ink, Scene, Thing, holds, ring, shortened};

/// Pixels. Nearer than this to the one before, a crossing is not marked.
const APART: f64 = 6.0;
/// With this much room on both sides, the profile gives its figures.
const ROOMY: f64 = 170.0;

impl<'a> View<'a> {
    /// With their indices, and the pixels to the nearer neighbour.
    fn marked_crossings(&self, scale: f64) -> Vec<(usize, Crossing, f64)> {
        let all = if self.state.along.hides_crossings { Rc::default() } else { self.crossings() };
        let mut last = f64::MIN;
        let marked = |(index, own): (usize, &Crossing)| {
            let away = |other: usize| {
                all.get(other).map_or(f64::MAX, |other| (other.distances[0] - own.distances[0]).abs() * scale)
            };
            let is_marked =
                (own.distances[0] - last) * scale > APART || self.state.along.chosen == Some(Thing::Crossings(index));
            last = if is_marked { own.distances[0] } else { last };
            is_marked.then(|| (index, own.clone(), away(index + 1).min(away(index.wrapping_sub(1)))))
        };
        all.iter().enumerate().filter_map(marked).collect()
    }
}

fn mark(scene: &mut Scene, at: DVec2, index: usize, strokes: &mut Vec<DVec2>) {
    strokes.extend(ring(at, 5.0));
    scene.things.push((at, Thing::Crossings(index)));
    scene.reserve(Rect::from_center_size((at.x, at.y), (10.0, 10.0)));
}

fn title(crossing: &Crossing, other: &Alignment) -> String {
    format!("{} {}", shortened(&other.label(), 24), if crossing.is_join { "joins" } else { "crosses" })
}

pub fn in_plan(view: &View, scene: &mut Scene) -> Vec<Caption> {
    let (mut strokes, mut captions) = (Vec::new(), Vec::new());
    for (index, crossing, _) in view.marked_crossings(view.state.camera.scale) {
        let Some([own, other]) = view.meeting(&crossing) else { continue };
        let pose = view.curves(own).plan.as_ref().and_then(|own| own.pose(crossing.distances[0]));
        if let Some(point) =
            pose.map(|pose| view.projection(own).point(pose.point)).filter(|own| holds(scene.bounds(), *own))
        {
            mark(scene, point, index, &mut strokes);
            captions.push(Caption { point, texts: vec![title(&crossing, other)], ink: Ink::series(4) });
        }
    }
    scene.stroke(Ink::series(4).pen(1.4), strokes);
    captions
}

/// The ring lies at the other line's height, or at the edge if that is out of view.
pub fn in_profile(view: &View, profile_area: DrawnProfile, scene: &mut Scene) -> Vec<Caption> {
    let (strip, mut strokes, mut captions) = (profile_area.strip, Vec::new(), Vec::new());
    for (index, crossing, room) in view.marked_crossings(strip.scale) {
        let distance = crossing.distances[0];
        let Some([_, other]) = view.meeting(&crossing).filter(|_| (strip.from..=strip.to).contains(&distance)) else {
            continue;
        };
        let (x, level) =
            (strip.x(distance), view.profile_y(profile_area, profile_area.line, distance).unwrap_or(strip.area.y1));
        let y = level - view.clearance(&crossing).unwrap_or(0.0) * profile_area.scale.scale;
        let point = DVec2::new(x, y.min(strip.area.y1 - 6.0).max(strip.area.y0 + 6.0));
        strokes.extend([DVec2::NAN, DVec2::new(x, level), point]);
        mark(scene, point, index, &mut strokes);
        let figures = view.crossing_figures(&crossing).filter(|_| room > ROOMY).map(|[own, theirs, angle, height]| {
            format!("{} at {own}, its {theirs}, {angle}, {height}", title(&crossing, other))
                .trim_end_matches([',', ' '])
                .to_owned()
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
