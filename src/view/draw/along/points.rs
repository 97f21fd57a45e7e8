//! Surveyed points in plan and profile.
//!
//! A `Located` is a point with its distance along the alignment that it was measured from, and its *foot* is the place
//! on the line at that distance. Each point is drawn as a cross. Its name is returned as a `Caption`, to be written
//! after the line's own labels.

use glam::DVec2;
use rustc_hash::FxHashSet;

use super::{Caption, DrawnProfile};
use crate::along::Located;
use crate::view::context::View;
use crate::view::scene::{Feature, Ink, Scene, Tracer, holds, shortened};

/// Pixels. Of points in one such cell, only the first is drawn.
const CELL: f64 = 7.0;
/// More points in view get no names, and no lines to their feet.
const MOST_NAMED: usize = 60;

/// Draws a cross for each point that has a pixel. Returns those drawn, or none if they are too many to name.
fn draw_crosses<'a>(
    view: &View<'a>,
    scene: &mut Scene,
    pixel: impl Fn(&Located) -> Option<DVec2>,
) -> Vec<(DVec2, &'a Located)> {
    let mut cells = FxHashSet::default();
    let mut strokes = Vec::new();
    let mut drawn = Vec::new();
    for (index, located) in view.state.along.survey.points.iter().enumerate() {
        let Some(at) = pixel(located) else { continue };
        if cells.insert(((at.x / CELL) as i32, (at.y / CELL) as i32))
            || view.state.along.chosen == Some(Feature::Points(index))
        {
            strokes.extend(
                [DVec2::splat(3.5), DVec2::new(3.5, -3.5)].into_iter().flat_map(|arm| [DVec2::NAN, at - arm, at + arm]),
            );
            scene.add_feature(at, Feature::Points(index));
            drawn.push((at, located));
        }
    }
    scene.stroke(Ink::GEOMETRY.pen(1.6), strokes);
    if drawn.len() > MOST_NAMED { Vec::new() } else { drawn }
}

fn captions(drawn: Vec<(DVec2, &Located)>) -> Vec<Caption> {
    let named = drawn.into_iter().filter(|(_, located)| !located.name.is_empty());
    named
        .map(|(point, located)| Caption { point, texts: vec![shortened(&located.name, 20)], ink: Ink::GEOMETRY })
        .collect()
}

pub fn in_plan(view: &View, scene: &mut Scene) -> Vec<Caption> {
    let projection = view.project_projection();
    let drawn = draw_crosses(view, scene, |located| {
        Some(projection.point(located.point.truncate())).filter(|pixel| holds(projection.area(), *pixel))
    });
    let mut feet = Tracer::new(projection.area());
    if let Some(line) = view.network.alignment(view.state.along.survey.alignment)
        && let Some(plan) = &view.curves(line).plan
    {
        for (pixel, located) in &drawn {
            if let Some(foot) = plan.pose_prolonged(located.distance) {
                feet.line(*pixel, view.projection(line).point(foot.point));
            }
        }
    }
    scene.stroke(Ink::GEOMETRY.pen(1.0).dashed(&[2.0, 3.0]), feet.points);
    captions(drawn)
}

pub fn in_profile(view: &View, DrawnProfile { strip, scale, .. }: DrawnProfile, scene: &mut Scene) -> Vec<Caption> {
    let is_measured = view.selected().is_some_and(|selected| selected.id == view.state.along.survey.alignment);
    captions(draw_crosses(view, scene, |located| {
        let (point, _) = located.on(view.map());
        let at = DVec2::new(strip.x(located.distance), scale.y(point.z));
        (is_measured && holds(strip.area, at)).then_some(at)
    }))
}
