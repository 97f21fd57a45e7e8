//! Writes the size of the selected angle point, change of gradient or step in cant at its joint.
//!
//! The `focus` is the finding that the user has selected. A close-up writes the size itself, so it gets no callout.

use glam::DVec2;
use kurbo::Rect;

use crate::check::RuleId;
use crate::model::Layer;
use crate::view::context::View;
use crate::view::scene::{Ink, Scene, Text, Tracer, holds};

/// Pixels between the dashed line and its caption. The first that has room is taken.
const LABEL_GAPS: [f64; 2] = [10.0, 28.0];

pub struct Callout {
    pub distance: f64,
    pub text: Text,
}

impl View<'_> {
    /// None unless the selected finding is an angle point, a change of gradient or a step in cant, in that layer.
    pub fn callout(&self, layer: Layer) -> Option<Callout> {
        let focus = self.state.focus.filter(|_| !self.state.is_close_up)?;
        let finding = self.report.findings.get(focus.finding).filter(|finding| finding.layer == Some(layer))?;
        let name = match finding.rule_id {
            RuleId::PlanKink => "Angle point".to_owned(),
            RuleId::ProfileKink => format!("Change of {}", self.words().gradient),
            RuleId::CantJump => "Step".to_owned(),
            _ => return None,
        };
        let caption = format!("{name} {}", self.measured_value(finding)?.text);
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
        LABEL_GAPS.into_iter().any(|away| scene.label_beside(text.clone(), joint.midpoint(end), &sides, away, area));
    }
}
