//! Surveyed points in plan and profile.

use glam::DVec2;
use rustc_hash::FxHashSet;

use super::{Caption, DrawnProfile};
use crate::along::Located;
use crate::view::context::View;
use crate::view::scene::{Ink, Scene, Thing, Tracer, holds, shortened};

/// Pixels. Of points in one such cell, only the first is drawn.
const CELL: f64 = 7.0;
/// More points in view get no names, and no lines to their feet.
const FEW: usize = 60;

/// Returns those that it has drawn.
fn crosses<'a>(
    view: &View<'a>,
    scene: &mut Scene,
    pixel: impl Fn(&Located) -> Option<DVec2>,
) -> Vec<(DVec2, &'a Located)> {
    let (mut cells, mut strokes, mut drawn) = (FxHashSet::default(), Vec::new(), Vec::new());
    for (index, own) in view.state.along.survey.points.iter().enumerate() {
        let Some(at) = pixel(own) else { continue };
        if cells.insert(((at.x / CELL) as i32, (at.y / CELL) as i32))
            || view.state.along.chosen == Some(Thing::Points(index))
        {
            strokes.extend(
                [DVec2::splat(3.5), DVec2::new(3.5, -3.5)].into_iter().flat_map(|arm| [DVec2::NAN, at - arm, at + arm]),
            );
            scene.things.push((at, Thing::Points(index)));
            drawn.push((at, own));
        }
    }
    scene.stroke(Ink::GEOMETRY.pen(1.6), strokes);
    if drawn.len() > FEW { Vec::new() } else { drawn }
}

fn captions(drawn: Vec<(DVec2, &Located)>) -> Vec<Caption> {
    let named = drawn.into_iter().filter(|own| !own.1.name.is_empty());
    named.map(|(point, own)| Caption { point, texts: vec![shortened(&own.name, 20)], ink: Ink::GEOMETRY }).collect()
}

pub fn in_plan(view: &View, scene: &mut Scene) -> Vec<Caption> {
    let projection = view.project_projection();
    let drawn = crosses(view, scene, |own| {
        Some(projection.point(own.point.truncate())).filter(|own| holds(projection.area(), *own))
    });
    let mut feet = Tracer::new(projection.area());
    for ((at, own), line) in
        drawn.iter().zip(view.network.alignment(view.state.along.survey.alignment).into_iter().cycle())
    {
        if let Some(pose) = view.curves(line).plan.as_ref().and_then(|plan| plan.pose_prolonged(own.distance)) {
            feet.line(*at, view.projection(line).point(pose.point));
        }
    }
    scene.stroke(Ink::GEOMETRY.pen(1.0).dashed(&[2.0, 3.0]), feet.points);
    captions(drawn)
}

pub fn in_profile(view: &View, DrawnProfile { strip, scale, .. }: DrawnProfile, scene: &mut Scene) -> Vec<Caption> {
    let is_measured = view.selected().is_some_and(|own| own.id == view.state.along.survey.alignment);
    captions(crosses(view, scene, |own| {
        let at = DVec2::new(strip.x(own.distance), scale.y(own.on(view.map()).0.z));
        (is_measured && holds(strip.area, at)).then_some(at)
    }))
}
