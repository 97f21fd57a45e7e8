//! Draws the plan, the profile or the cant diagram into a scene.

mod along;
mod bands;
mod cant;
mod cursor;
mod difference;
mod findings;
mod plan;
mod profile;
mod strip;

pub use strip::{Detail, DetailLine, ErrorShape, Interval, Joints, MARGINS, Strip, draw_dimension};

use crate::model::Layer;
use crate::view::context::{ComparedPair, Member, View};
use crate::view::scene::Scene;

impl<'a> View<'a> {
    pub fn scene(&self, layer: Layer) -> Scene {
        let mut scene = Scene::new(self.state.sizes[layer]);
        match (self.selected(), layer) {
            (None, _) => scene.explain(scene.bounds(), "The file contains no alignment."),
            _ if scene.size.min_element() < 60.0 => {}
            (Some(selected), Layer::Plan) => plan::draw(self, selected, &mut scene),
            (Some(selected), _) => match self.difference_pair() {
                Some(pair) => difference::draw(self, selected, pair, layer, &mut scene),
                None if layer == Layer::Profile => profile::draw(self, selected, &mut scene),
                None => cant::draw(self, selected, &mut scene),
            },
        }
        scene
    }

    /// A sentence that says why a view is empty at every station. None if it has something to show.
    pub fn why_empty(&self, layer: Layer) -> Option<String> {
        let selected = self.selected()?;
        let has = |member: &Member<'a>| self.curves(member.alignment).has(layer);
        let is_in_second_file = |compared: &ComparedPair| {
            let [_, second] = &compared.pair.overlay.lines;
            second.alignment.preferred.has(layer)
        };
        let has_content = match (layer, self.difference_pair()) {
            // The profile also holds the ground, and the bands of a comparison.
            (Layer::Profile, _) if selected.ground.is_some() || !self.compared_pairs().is_empty() => true,
            _ if self.compared_pairs().iter().any(is_in_second_file) => true,
            (Layer::Plan, _) => self.plans().next().is_some(),
            (_, Some(pair)) => pair.iter().any(has),
            (Layer::Profile, None) => self.family().iter().any(has),
            (Layer::Cant, None) => {
                !self.drawn_cants().is_empty() || cant::crossfall::events(selected).iter().any(|side| !side.is_empty())
            }
        };
        (!has_content).then(|| self.missing_layer_message(selected, layer))
    }
}
