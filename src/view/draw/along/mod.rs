//! Draws what lies along the line: objects, crossings and surveyed points.
//!
//! Together they are *features*, and the *chosen* one, which the user has selected, gets a ring. Their symbols are
//! drawn at once, and their names are returned as captions for [`write_captions`].

mod crossings;
mod objects;
mod points;
#[cfg(test)]
mod tests;
mod thin;

use glam::DVec2;
use kurbo::Rect;

use crate::model::Alignment;
use crate::view::context::View;
use crate::view::draw::strip::{Scale, Strip};
use crate::view::scene::{Ink, Scene, Text, holds, ring};
use crate::view::state::Task;

/// Pixels around the chosen feature.
const RING_RADIUS: f64 = 11.0;
/// Pixels between a feature and its caption.
const NEAR_GAP: f64 = 11.0;
/// The second try, which the muted names of objects do not get.
const FAR_GAP: f64 = 28.0;

/// A name that is written after the line's labels, so it gets only the room that they leave.
pub struct Caption {
    point: DVec2,
    /// The first that has room is written.
    texts: Vec<String>,
    ink: Ink,
}

/// A profile as it is drawn.
#[derive(Clone, Copy)]
pub struct DrawnProfile<'a> {
    pub strip: Strip,
    pub scale: Scale,
    /// The line that features are measured from.
    pub line: &'a Alignment,
}

impl View<'_> {
    pub fn draw_along_plan(&self, scene: &mut Scene) -> Vec<Caption> {
        if !self.state.settings.includes(Task::Survey) {
            return Vec::new();
        }
        let objects = objects::in_plan(self, scene);
        let captions = [crossings::in_plan(self, scene), points::in_plan(self, scene), objects];
        self.ring_chosen(scene);
        captions.into_iter().flatten().collect()
    }

    pub fn draw_along_profile(&self, profile: DrawnProfile, scene: &mut Scene) -> Vec<Caption> {
        if !self.state.settings.includes(Task::Survey) {
            return Vec::new();
        }
        let objects = objects::in_profile(self, profile, scene);
        let captions = [crossings::in_profile(self, profile, scene), points::in_profile(self, profile, scene), objects];
        self.ring_chosen(scene);
        captions.into_iter().flatten().collect()
    }

    fn ring_chosen(&self, scene: &mut Scene) {
        let chosen = self.state.along.chosen.filter(|_| !self.state.settings.is_for_export);
        if let Some(drawn) = scene.features.iter().find(|drawn| Some(drawn.feature) == chosen) {
            scene.stroke(Ink::ACCENT.pen(2.0), ring(drawn.pixel, RING_RADIUS));
        }
    }

    /// The y of an alignment's profile, if that is in view.
    fn profile_y(&self, profile: DrawnProfile, alignment: &Alignment, distance: f64) -> Option<f64> {
        let y =
            profile.scale.y(self.height(alignment, self.curves(alignment).profile.as_ref()?.grade(distance)?.height));
        holds(profile.strip.area, DVec2::new(profile.strip.x(distance), y)).then_some(y)
    }
}

pub fn write_captions(captions: Vec<Caption>, area: Rect, scene: &mut Scene) {
    const SIDES: [DVec2; 6] = [
        DVec2::NEG_Y,
        DVec2::Y,
        DVec2::new(0.7, -0.7),
        DVec2::new(-0.7, 0.7),
        DVec2::new(0.7, 0.7),
        DVec2::new(-0.7, -0.7),
    ];
    for Caption { point, texts, ink } in captions {
        let try_write = |scene: &mut Scene, text: &String, gap: f64| {
            scene.label_beside(Text::new(text.clone(), ink), point, &SIDES, gap, area)
        };
        texts
            .iter()
            .any(|text| try_write(scene, text, NEAR_GAP) || ink != Ink::MUTED && try_write(scene, text, FAR_GAP));
    }
}
