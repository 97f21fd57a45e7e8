//! Draws whichever view is asked for.

use super::context::View;
use super::scene::Scene;
use super::{cant, plan, profile};
use crate::model::Layer;

impl<'a> View<'a> {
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
