//! The cursor, which is a scene of its own so that moving it repaints no curve.
//!
//! A scene is a list of what to draw, and the cursor is a distance along the selected alignment. In a *strip* (the
//! profile or the cant diagram) it is a vertical line, with a dot on each alignment's line and its station on a tag
//! below. A *member* is one of the alignments on the selected plan.

use glam::DVec2;

use super::cant::cross_section;
use super::ground::ground_section;
use super::plan::{draw_cursor, draw_hover};
use super::strip::Strip;
use crate::model::{Alignment, Layer};
use crate::view::context::{DrawnCant, View};
use crate::view::scene::{Ink, Item, Scene, Text, corners, crisp, holds};

/// Pixels from the foot of the plotting area to the middle of the station's tag.
const TAG_DROP: f64 = 11.0;

impl View<'_> {
    /// `beneath` is the view as last drawn.
    pub fn overlay(&self, layer: Layer, beneath: &Scene) -> Scene {
        let mut scene = Scene::new(self.state.sizes[layer]);
        if layer == Layer::Plan {
            draw_hover(self, beneath, &mut scene);
        }
        match (self.selected(), self.state.cursor) {
            (Some(selected), Some(cursor)) if layer == Layer::Plan => {
                draw_cursor(self, selected, cursor, beneath, &mut scene);
                self.write_position(selected, &mut scene);
            }
            (Some(selected), Some(cursor)) => self.strip_cursor(selected, layer, cursor, beneath, &mut scene),
            _ => {}
        }
        if let Some(selected) = self.selected().filter(|_| layer != Layer::Plan && self.difference_pair().is_none()) {
            self.sections(selected, &Strip::new(self, layer), &mut scene);
        }
        scene
    }

    /// In the corner of the plan, if the ground has taken its room in the read-out.
    fn write_position(&self, selected: &Alignment, scene: &mut Scene) {
        const CORNER_INSET: DVec2 = DVec2::new(6.0, 10.0);
        if let Some(position) = self.position_at_cursor(selected).filter(|_| selected.ground.is_some()) {
            let text = Text::new(position, Ink::TEXT).beside(scene.size - CORNER_INSET, DVec2::NEG_X, 0.0);
            scene.fill(Ink::BACKGROUND, 1.0, corners(text.bounds.inflate(4.0, 2.0)));
            scene.foreground.push(Item::Text(text));
        }
    }

    fn sections(&self, selected: &Alignment, strip: &Strip, scene: &mut Scene) {
        if strip.layer == Layer::Profile {
            ground_section(self, selected, strip, scene);
        } else if let [DrawnCant { cant, .. }] = self.drawn_cants()[..] {
            cross_section(self, selected, cant, strip, scene);
        }
    }

    fn strip_cursor(&self, selected: &Alignment, layer: Layer, cursor: f64, beneath: &Scene, scene: &mut Scene) {
        let strip = Strip::new(self, layer);
        if !(strip.from..=strip.to).contains(&cursor) {
            return;
        }
        let x = crisp(strip.x(cursor));

        scene.line(Ink::ACCENT.pen(1.0), DVec2::new(x, strip.area.y0), DVec2::new(x, scene.size.y));
        let shows_lines = self.difference_pair().is_none();
        let cants = if layer == Layer::Cant && shows_lines { self.drawn_cants() } else { Vec::new() };
        let mut values: Vec<(Ink, f64)> = Vec::new();
        for member in self.visible().into_iter().filter(|_| layer == Layer::Profile && shows_lines) {
            let grade = self.curves(member.alignment).profile.as_ref().and_then(|profile| profile.grade(cursor));
            values.extend(grade.map(|grade| (Ink::series(member.series), self.height(member.alignment, grade.height))));
        }
        for DrawnCant { member, cant } in &cants {
            let ink = if cants.len() == 1 { Ink::TEXT } else { Ink::series(member.series) };
            values.extend(cant.applied(cursor).map(|applied| (ink, applied)));
        }
        for (ink, value) in values {
            let point = DVec2::new(x, beneath.ordinate.y(value));
            if holds(strip.area, point) {
                scene.dot(ink, point, 3.0);
            }
        }
        let text = Text::new(self.format().station(selected.stationing.station(cursor)), Ink::BACKGROUND);
        let plate = scene.tag(text, DVec2::new(x, strip.area.y1 + TAG_DROP));
        // A station label that the tag half covers would be misread, so it is hidden.
        for item in &beneath.foreground {
            if let Item::Text(label) = item
                && label.bounds.overlaps(plate.inflate(2.0, -2.0))
            {
                scene.fill(Ink::BACKGROUND, 1.0, corners(label.bounds));
            }
        }
    }
}
