//! Shades cut and fill between a profile and the ground, and names the deepest of each.
//!
//! A `Strip` maps distances to x, and a `Scale` heights to y.

use glam::DVec2;

use crate::model::{Alignment, Deepest};
use crate::view::context::View;
use crate::view::draw::strip::{Scale, Strip};
use crate::view::scene::{Ink, Scene, Text, holds};

const SHADE_OPACITY: f64 = 0.2;
/// Pixels between a label and its dimension line. The nearest that has room is taken.
const LABEL_GAPS: [f64; 4] = [5.0, 14.0, 26.0, 40.0];

/// Both heights at one distance, as they are shown.
#[derive(Clone, Copy)]
pub struct DepthSample {
    pub distance: f64,
    ground: f64,
    profile: f64,
}

impl DepthSample {
    /// It is negative in a cut.
    pub fn fill(self) -> f64 {
        self.profile - self.ground
    }

    /// Where the profile passes through the ground, on the way to `next`.
    fn crossing(self, next: Self) -> Self {
        let share = self.fill() / (self.fill() - next.fill());
        let height = self.ground + share * (next.ground - self.ground);
        Self { distance: self.distance + share * (next.distance - self.distance), ground: height, profile: height }
    }
}

/// A list for each cut and each fill in view. `ground` has points of (distance, height), broken by ones that are not
/// numbers.
pub fn depths(view: &View, alignment: &Alignment, ground: &[DVec2]) -> Vec<Vec<DepthSample>> {
    let Some(profile) = &alignment.curves(view.source()).profile else { return Vec::new() };
    let sample = |point: &DVec2| {
        let grade = profile.grade(Some(point.x).filter(|distance| distance.is_finite())?)?;
        Some(DepthSample { distance: point.x, ground: point.y, profile: view.height(alignment, grade.height) })
    };
    let mut runs = Vec::new();
    let mut run: Vec<DepthSample> = Vec::new();
    for next in ground.iter().map(sample).chain([None]) {
        match (run.last(), next) {
            (_, None) => runs.push(std::mem::take(&mut run)),
            (Some(&last), Some(next)) if (last.fill() < 0.0) != (next.fill() < 0.0) => {
                let crossing = last.crossing(next);
                run.push(crossing);
                runs.push(std::mem::replace(&mut run, vec![crossing, next]));
            }
            (_, Some(next)) => run.push(next),
        }
    }
    runs.retain(|run| run.len() > 1);
    runs
}

pub fn shade(runs: &[Vec<DepthSample>], strip: &Strip, vertical: &Scale, scene: &mut Scene) {
    let area = strip.area;
    let pixel = |distance: f64, height: f64| DVec2::new(strip.x(distance), vertical.y(height).clamp(area.y0, area.y1));
    for run in runs {
        let along_ground = run.iter().map(|sample| pixel(sample.distance, sample.ground));
        let back_along_profile = run.iter().rev().map(|sample| pixel(sample.distance, sample.profile));
        let ink = Ink::earthwork(run.iter().map(|sample| sample.fill()).sum());
        scene.fill(ink, SHADE_OPACITY, along_ground.chain(back_along_profile).collect());
    }
}

/// They are those of the whole alignment, and are drawn if they are in view.
pub fn label_deepest(view: &View, alignment: &Alignment, strip: &Strip, vertical: &Scale, scene: &mut Scene) {
    let Some(works) = view.earthworks(alignment) else { return };
    for (name, deepest, upwards) in
        [("Deepest cut", works.cut.deepest, -1.0), ("Highest fill", works.fill.deepest, 1.0)]
    {
        let Some(Deepest { distance, depth }) = deepest else { continue };
        let Some(level) = alignment.ground.as_ref().and_then(|ground| ground.level(distance)) else { continue };
        let ground = view.height(alignment, level);
        let ends = [ground, ground + upwards * depth].map(|height| DVec2::new(distance, height));
        let foot = DVec2::new(strip.x(distance), vertical.y(ground));
        if !holds(strip.area, foot) {
            continue;
        }
        let ink = Ink::earthwork(upwards);
        strip.plot(scene, vertical, ink.pen(1.2), &ends);
        let text = Text::new(format!("{name} {}", view.depth(depth)), ink);
        // The side of the ground that faces away from the profile has no other labels.
        let sides = [[0.0, 1.0], [0.7, 0.7], [-0.7, 0.7], [1.0, 0.0], [-1.0, 0.0], [0.0, -1.0]];
        let sides = sides.map(|[x, y]| DVec2::new(x, y * upwards));
        for gap in LABEL_GAPS {
            if scene.label_beside(text.clone(), foot, &sides, gap, strip.area) {
                break;
            }
        }
    }
}
