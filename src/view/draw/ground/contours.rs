//! Light contours under the plan.

use glam::DVec2;

use crate::format::trimmed;
use crate::view::context::View;
use crate::view::scene::{Ink, Pen, Scene, Text, Tracer, holds};

/// More would compete with the labels of the line.
const MOST_LABELS: usize = 6;
/// Along each contour, so many places are tried for its label.
const PLACES_TRIED: usize = 6;

fn pen(is_major: bool) -> Pen {
    Ink::GROUND.pen(1.0).faded(if is_major { 0.42 } else { 0.2 })
}

pub fn contour_legend(view: &View) -> Option<(Pen, String)> {
    let contours = view.contours()?;
    Some((pen(true), format!("Contours ({} {})", trimmed(contours.interval, 2), view.format().for_drawing().symbol)))
}

/// Returns possible labels for the major contours in view, the longest first.
pub fn draw_contours(view: &View, scene: &mut Scene) -> Vec<Text> {
    let Some(contours) = view.contours() else { return Vec::new() };
    let projection = view.project_projection();
    let mut minor = Tracer::new(projection.area());
    let mut major = Tracer::new(projection.area());
    let mut labels = Vec::new();
    for line in &contours.lines {
        let pixels: Vec<DVec2> = line.points.iter().map(|&point| projection.point(point)).collect();
        let tracer = if line.is_major { &mut major } else { &mut minor };
        let first = tracer.points.len();
        for pair in pixels.windows(2) {
            tracer.line(pair[0], pair[1]);
        }
        let traced = tracer.points.get(first..).filter(|_| line.is_major).unwrap_or_default();
        let places = traced.iter().step_by(traced.len() / PLACES_TRIED + 1).skip(1);
        for &place in places.filter(|place| holds(scene.bounds(), **place)) {
            labels.push((traced.len(), Text::new(trimmed(line.height, 2), Ink::GROUND).centred(place)));
        }
    }
    scene.stroke(pen(false), minor.points);
    scene.stroke(pen(true), major.points);
    labels.sort_by_key(|(point_count, _)| std::cmp::Reverse(*point_count));
    labels.into_iter().map(|(_, text)| text).collect()
}

/// Each height is written once, where nothing else is near.
pub fn label_contours(labels: Vec<Text>, scene: &mut Scene) {
    const CLEARANCE: f64 = 7.0;
    let mut written = Vec::new();
    for label in labels {
        let is_wanted = written.len() < MOST_LABELS && !written.contains(&label.text);
        if is_wanted && scene.is_free(label.bounds.inflate(CLEARANCE, CLEARANCE)) {
            written.push(label.text.clone());
            scene.label(label);
        }
    }
}
