//! Draws a finding from close by, for the report and for BCF snapshots.

use glam::DVec2;

use crate::model::Layer;
use crate::view::context::View;
use crate::view::scene::Scene;
use crate::view::state::{Focus, State};

impl View<'_> {
    /// The view that shows a finding best, on its place, at a size in pixels.
    pub fn close_up(&self, focus: Focus, size: DVec2) -> Option<Scene> {
        let finding = self.report.findings.get(focus.finding)?;
        let mut state = State {
            selected: *self.network.index.get(&finding.alignment?)?,
            focus: Some(focus),
            sizes: enum_map::enum_map! { _ => size },
            ..self.state.clone()
        };
        state.segment = None;
        state.cursor = None;
        state.settings.stands_alone = true;
        state.hidden.clear();
        state.settings.difference = None;
        state.camera = View { state: &state, ..*self }.frame_finding(finding, focus.location);
        Some(View { state: &state, ..*self }.scene(finding.layer.unwrap_or(Layer::Plan)))
    }
}
