//! Draws the findings on the profile or the cant diagram.

use glam::DVec2;
use kurbo::Rect;

use super::Strip;
use crate::check::Severity;
use crate::model::Layer;
use crate::view::context::View;
use crate::view::draw::findings::{draw_callout, draw_pins};
use crate::view::scene::{Ink, Scene, corners};
use crate::view::state::{Mark, Section};

impl Strip {
    /// Shades the selected segment and the ranges of findings, and pins the findings at the y that `level` gives.
    pub fn draw_findings(&self, view: &View, scene: &mut Scene, level: &dyn Fn(&Mark, f64) -> Option<f64>) {
        if let Some(rect) = view.highlighted().and_then(|(from, to)| self.between(from, to)) {
            scene.fill(Ink::ACCENT, 0.12, corners(rect));
        }
        let (concerned, layer) = (view.concerned(), self.layer);
        let belongs = |mark: &Mark| mark.layer == layer || mark.layer == Layer::Plan && mark.severity != Severity::Note;
        let marks = || {
            view.marks().filter(|(_, mark)| {
                concerned[mark.alignment] && belongs(mark) && mark.to >= self.from && mark.from <= self.to
            })
        };
        let ranges = marks()
            .map(|(_, mark)| mark)
            .filter(|mark| (mark.to - mark.from) * self.scale > 2.0 && mark.severity != Severity::Note);
        for (mark, rect) in ranges.filter_map(|mark| Some((mark, self.between(mark.from, mark.to)?))).take(500) {
            let ink = if mark.section == Section::File { Ink::MUTED } else { Ink::severity(mark.severity) };
            scene.fill(ink, 0.7, corners(Rect { y1: rect.y0 + 3.0, ..rect }));
            if view.is_focused(mark) {
                scene.fill(ink, 0.1, corners(rect));
            }
        }
        let mut feet = marks().map(|(rank, mark)| {
            let distance = mark.pin.clamp(self.from, self.to);
            let y = level(mark, distance).filter(|y| y.is_finite()).unwrap_or(self.area.y1);
            (rank, DVec2::new(self.x(distance), y.clamp(self.area.y0, self.area.y1)))
        });
        draw_pins(view, &concerned, scene, self.area.inflate(0.5, 0.5), &mut feet);
        let focused = marks().map(|(_, mark)| mark).find(|mark| view.is_focused(mark) && mark.layer == layer);
        if let Some(((at, text), mark)) = view.callout(layer).zip(focused) {
            // A pixel before the joint, and one after it.
            let pixel = |pixels: f64| Some(DVec2::new(self.x(at) + pixels, level(mark, at + pixels / self.scale)?));
            let ends = match layer {
                Layer::Cant => pixel(-0.1).zip(pixel(0.1)),
                _ => pixel(0.0)
                    .zip(pixel(-1.0))
                    .map(|(joint, before)| (joint, joint + (joint - before).normalize_or_zero() * 110.0)),
            };
            ends.into_iter().for_each(|ends| draw_callout(scene, self.area, text.clone(), ends.into()));
        }
    }
}
