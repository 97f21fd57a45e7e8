//! The size of the selected kink or jump, written at its place.

use glam::DVec2;
use kurbo::Rect;

use crate::check::RuleId;
use crate::format::trimmed;
use crate::model::Layer;
use crate::view::context::View;
use crate::view::scene::{Ink, Scene, Text, Tracer, holds};

pub struct Callout {
    pub distance: f64,
    pub text: Text,
}

impl View<'_> {
    /// None unless the selected finding is a kink or a jump in that layer.
    pub fn callout(&self, layer: Layer) -> Option<Callout> {
        let focus = self.state.focus?;
        let finding = self.report.findings.get(focus.finding).filter(|finding| finding.layer == Some(layer))?;
        let size = finding.measured?;
        let caption = match finding.rule_id {
            RuleId::PlanKink => format!("kink {}°", trimmed(size.to_degrees(), 4)),
            RuleId::ProfileKink => format!("break {}", self.gradient(size).trim_start_matches('+')),
            RuleId::CantJump => format!("jump {}", self.format().fine(size)),
            _ => return None,
        };
        let text = Text::new(caption, Ink::severity(finding.severity)).bold();
        Some(Callout { distance: focus.location?.from, text })
    }
}

/// Draws a dashed line from the joint to where the line would have gone, and the caption beside that.
pub fn draw_callout(scene: &mut Scene, area: Rect, text: Text, [joint, end]: [DVec2; 2]) {
    if holds(area, joint) {
        let pen = text.ink.pen(1.5).dashed(&[3.0, 3.0]);
        let side = (end - joint).normalize_or(DVec2::X).perp();
        scene.stroke(pen, Tracer::polyline(area, &[joint, end]));
        scene.dot(text.ink, joint, 3.0);
        let sides = [side, -side, DVec2::Y, DVec2::X, DVec2::NEG_X];
        [10.0, 28.0].into_iter().any(|away| scene.label_beside(text.clone(), joint.midpoint(end), &sides, away, area));
    }
}
