//! Draws the plan, the profile or the cant diagram into a scene.
//!
//! A `Scene` is a list of strokes, fills and texts, in pixels. The selected alignment's *family* is those that share
//! its plan. If the user has chosen two of them as a *difference pair*, profile and cant show one minus the other; a
//! *compared pair* is an alignment with its counterpart in a second file.

mod along;
mod bands;
mod cant;
mod cursor;
mod difference;
mod findings;
mod ground;
mod plan;
mod profile;
mod strip;

pub use findings::draw_dimension;
pub use strip::{Detail, DetailLine, ErrorShape, Interval, Joints, MARGINS, Strip};

use crate::model::Layer;
use crate::view::context::{ComparedPair, Member, View};
use crate::view::scene::Scene;

/// Pixels. A narrower or lower view stays blank.
const SMALLEST_VIEW: f64 = 60.0;

impl<'a> View<'a> {
    pub fn scene(&self, layer: Layer) -> Scene {
        let mut scene = Scene::new(self.state.sizes[layer]);
        match (self.selected(), layer) {
            (None, _) => scene.explain(scene.bounds(), "The file contains no alignment."),
            _ if scene.size.min_element() < SMALLEST_VIEW => {}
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
            // The second file may have a layer that the first lacks.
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
