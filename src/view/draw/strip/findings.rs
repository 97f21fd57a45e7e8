//! Draws the findings on the profile or the cant diagram.
//!
//! A `Strip` is either diagram, and a *mark* is one location of an issue. Each mark gets a pin, and an error or warning
//! with a length also gets a bar along the top. The *focused* issue is the one that the user has selected: its range is
//! shaded, and a *callout* gives its size at a joint.

use glam::DVec2;
use kurbo::Rect;

use super::Strip;
use crate::check::Severity;
use crate::model::Layer;
use crate::view::context::View;
use crate::view::draw::findings::{draw_callout, draw_pins};
use crate::view::scene::{Ink, Scene, corners};
use crate::view::state::Mark;

/// Pixels. A shorter range gets only its pin.
const NARROWEST_BAR: f64 = 2.0;
/// In pixels.
const BAR_HEIGHT: f64 = 3.0;
/// Keeps a frame fast on a line with many findings.
const MOST_BARS: usize = 500;
/// Pixels for which a callout continues the gradient before a kink.
const CALLOUT_LENGTH: f64 = 110.0;

impl Strip {
    /// Shades the selected segment and the ranges of findings, and pins the findings at the y that `y_of` gives.
    pub fn draw_findings(&self, view: &View, scene: &mut Scene, y_of: &dyn Fn(&Mark, f64) -> Option<f64>) {
        if let Some(rect) = view.highlighted().and_then(|span| self.between(span.from, span.to)) {
            scene.fill(Ink::ACCENT, 0.12, corners(rect));
        }
        let is_related = view.related_alignments();
        let layer = self.layer;
        // Errors and warnings of the plan are shown in both diagrams too.
        let belongs = |mark: &Mark| mark.layer == layer || mark.layer == Layer::Plan && mark.severity != Severity::Note;
        let marks = || {
            view.marks().filter(|(_, mark)| {
                is_related[mark.alignment] && belongs(mark) && mark.to >= self.from && mark.from <= self.to
            })
        };
        let ranges = marks()
            .map(|(_, mark)| mark)
            .filter(|mark| (mark.to - mark.from) * self.scale > NARROWEST_BAR && mark.severity != Severity::Note);
        for (mark, rect) in ranges.filter_map(|mark| Some((mark, self.between(mark.from, mark.to)?))).take(MOST_BARS) {
            let ink = view.ink_of(mark);
            scene.fill(ink, 0.7, corners(Rect { y1: rect.y0 + BAR_HEIGHT, ..rect }));
            if view.is_focused(mark) {
                scene.fill(ink, 0.1, corners(rect));
            }
        }
        let mut feet = marks().map(|(index, mark)| {
            let distance = mark.pin.clamp(self.from, self.to);
            let y = y_of(mark, distance).filter(|y| y.is_finite()).unwrap_or(self.area.y1);
            (index, DVec2::new(self.x(distance), y.clamp(self.area.y0, self.area.y1)))
        });
        draw_pins(view, &is_related, scene, self.area.inflate(0.5, 0.5), &mut feet);
        let focused = marks().map(|(_, mark)| mark).find(|mark| view.is_focused(mark) && mark.layer == layer);
        if let Some(mark) = focused
            && let Some(callout) = view.callout(layer)
            && let Some(ends) = self.callout_line(callout.distance, &|distance| y_of(mark, distance))
        {
            draw_callout(scene, self.area, callout.text, ends);
        }
    }

    /// The dashed line at a joint: across a jump in cant, or onwards at the gradient before a kink.
    fn callout_line(&self, joint: f64, y_at: &dyn Fn(f64) -> Option<f64>) -> Option<[DVec2; 2]> {
        let beside_joint = |pixels: f64| Some(DVec2::new(self.x(joint) + pixels, y_at(joint + pixels / self.scale)?));
        if self.layer == Layer::Cant {
            return Some([beside_joint(-0.1)?, beside_joint(0.1)?]);
        }
        let start = beside_joint(0.0)?;
        let ahead = (start - beside_joint(-1.0)?).normalize_or_zero();
        Some([start, start + ahead * CALLOUT_LENGTH])
    }
}
