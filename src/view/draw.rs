//! Draws whichever view is asked for.

use glam::DVec2;

use super::context::View;
use super::scene::Scene;
use super::state::{Focus, State};
use super::{cant, plan, profile};
use crate::model::Layer;

impl<'a> View<'a> {
    /// The view that shows a finding best, on its place, at a size in pixels.
    pub fn close_up(&self, focus: Focus, size: DVec2) -> Option<Scene> {
        let finding = self.report.findings.get(focus.finding)?;
        let mut state = State {
            selected: *self.network.index.get(&finding.alignment?)?,
            focus: Some(focus),
            sizes: [size; 3],
            ..self.state.clone()
        };
        (state.segment, state.cursor, state.settings.stands_alone) = (None, None, true);
        state.hidden.clear();
        state.camera = View { state: &state, ..*self }.frame_finding(finding, focus.spot);
        Some(View { state: &state, ..*self }.scene(finding.layer.unwrap_or(Layer::Plan)))
    }

    pub fn scene(&self, layer: Layer) -> Scene {
        let mut scene = Scene::new(self.state.sizes[layer as usize]);
        match (self.selected(), layer) {
            (None, _) => scene.explain(scene.bounds(), "The file holds no alignment."),
            _ if scene.size.min_element() < 60.0 => {}
            (Some(selected), Layer::Plan) => plan::draw(self, selected, &mut scene),
            (Some(selected), Layer::Profile) => profile::draw(self, selected, &mut scene),
            (Some(selected), Layer::Cant) => cant::draw(self, selected, &mut scene),
        }
        scene
    }
}
