//! Draws and lists what lies along the line.

mod crossings;
mod objects;
mod points;
#[cfg(test)]
mod tests;
mod thin;

use glam::DVec2;

use crate::model::Alignment;
use crate::view::context::View;
use crate::view::draw::strip::{Scale, Strip};
use crate::view::scene::{Ink, Scene, Text, holds, ring};

/// A name that is written once the line's own labels have had their room.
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
    /// The line that things are measured from.
    pub line: &'a Alignment,
}

impl View<'_> {
    pub fn draw_along_plan(&self, scene: &mut Scene) -> Vec<Caption> {
        let objects = objects::in_plan(self, scene);
        let captions = [crossings::in_plan(self, scene), points::in_plan(self, scene), objects];
        self.ring_chosen(scene);
        captions.into_iter().flatten().collect()
    }

    pub fn draw_along_profile(&self, profile_area: DrawnProfile, scene: &mut Scene) -> Vec<Caption> {
        let objects = objects::in_profile(self, profile_area, scene);
        let captions =
            [crossings::in_profile(self, profile_area, scene), points::in_profile(self, profile_area, scene), objects];
        self.ring_chosen(scene);
        captions.into_iter().flatten().collect()
    }

    fn ring_chosen(&self, scene: &mut Scene) {
        let chosen = self.state.along.chosen.filter(|_| !self.state.settings.stands_alone);
        if let Some(&(point, _)) = scene.things.iter().find(|own| Some(own.1) == chosen) {
            scene.stroke(Ink::ACCENT.pen(2.0), ring(point, 11.0));
        }
    }

    /// The y of an alignment's profile, if that is in view.
    fn profile_y(&self, profile_area: DrawnProfile, alignment: &Alignment, distance: f64) -> Option<f64> {
        let y = profile_area
            .scale
            .y(self.height(alignment, self.curves(alignment).profile.as_ref()?.grade(distance)?.height));
        holds(profile_area.strip.area, DVec2::new(profile_area.strip.x(distance), y)).then_some(y)
    }
}

pub fn write_captions(captions: Vec<Caption>, area: kurbo::Rect, scene: &mut Scene) {
    const SIDES: [DVec2; 6] = [
        DVec2::NEG_Y,
        DVec2::Y,
        DVec2::new(0.7, -0.7),
        DVec2::new(-0.7, 0.7),
        DVec2::new(0.7, 0.7),
        DVec2::new(-0.7, -0.7),
    ];
    for Caption { point, texts, ink } in captions {
        let fits = |scene: &mut Scene, text: &String, gap: f64| {
            scene.label_beside(Text::new(text.clone(), ink), point, &SIDES, gap, area)
        };
        texts.iter().any(|own| fits(scene, own, 11.0) || ink != Ink::MUTED && fits(scene, own, 28.0));
    }
}
