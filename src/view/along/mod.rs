//! Draws and lists what lies along the line.

mod crossings;
mod objects;
mod points;
mod symbols;
mod tables;
#[cfg(test)]
mod tests;
mod thin;

use std::cell::RefCell;
use std::rc::Rc;

use glam::DVec2;
use rustc_hash::FxHashSet;

use super::context::View;
use super::scene::{Ink, Scene, Text, holds};
use super::strip::{Scale, Strip};
use crate::along::{Crossing, Entry, Survey};
use crate::model::{Alignment, Source};

/// Something beside the line that a click can pick.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(
    feature = "web",
    derive(serde::Serialize, serde::Deserialize, tsify::Tsify),
    serde(tag = "table", content = "at", rename_all = "lowercase")
)]
pub enum Thing {
    Objects(Entry),
    Crossings(usize),
    Points(usize),
}

/// With the index of the alignment and the description that they are of.
type KnownCrossings = (usize, Source, Rc<[Crossing]>);

#[derive(Clone, Default)]
pub struct Along {
    pub hidden_kinds: FxHashSet<String>,
    pub hides_crossings: bool,
    pub chosen: Option<Thing>,
    pub survey: Rc<Survey>,
    pub crossings: RefCell<Option<KnownCrossings>>,
}

/// A name that is written once the line's own labels have had their room.
pub struct Caption {
    point: DVec2,
    /// The first that has room is written.
    texts: Vec<String>,
    ink: Ink,
}

/// A profile as it is drawn.
#[derive(Clone, Copy)]
pub struct Section<'a> {
    pub strip: Strip,
    pub scale: Scale,
    /// The line that things are measured from.
    pub line: &'a Alignment,
}

impl View<'_> {
    pub(super) fn draw_along_plan(&self, scene: &mut Scene) -> Vec<Caption> {
        let objects = objects::in_plan(self, scene);
        let captions = [crossings::in_plan(self, scene), points::in_plan(self, scene), objects];
        self.ring_chosen(scene);
        captions.into_iter().flatten().collect()
    }

    pub(super) fn draw_along_profile(&self, section: Section, scene: &mut Scene) -> Vec<Caption> {
        let objects = objects::in_profile(self, section, scene);
        let captions = [crossings::in_profile(self, section, scene), points::in_profile(self, section, scene), objects];
        self.ring_chosen(scene);
        captions.into_iter().flatten().collect()
    }

    fn ring_chosen(&self, scene: &mut Scene) {
        let chosen = self.state.along.chosen.filter(|_| !self.state.settings.stands_alone);
        if let Some(&(point, _)) = scene.things.iter().find(|own| Some(own.1) == chosen) {
            scene.stroke(Ink::ACCENT.pen(2.0), symbols::ring(point, 11.0));
        }
    }

    /// The y of an alignment's profile, if that is in view.
    fn profile_y(&self, section: Section, alignment: &Alignment, distance: f64) -> Option<f64> {
        let y =
            section.scale.y(self.height(alignment, self.curves(alignment).profile.as_ref()?.grade(distance)?.height));
        holds(section.strip.area, DVec2::new(section.strip.x(distance), y)).then_some(y)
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
