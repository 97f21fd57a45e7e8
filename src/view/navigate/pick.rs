//! Finds what lies under the pointer: an alignment's name, a pin, an object or a segment.
//!
//! A `Scene` is a view as last drawn, and knows where its pins (markers) and features are. A pin stands for *marks*,
//! which are locations of issues (*causes*). A *strip* is the profile or the cant diagram, and its *members* are the
//! alignments that share the selected one's plan.

use glam::DVec2;

use crate::check::Place;
use crate::model::{Id, Layer};
use crate::view::context::View;
use crate::view::draw::Strip;
use crate::view::scene::{DrawnName, Feature, Marker, Scene};

/// Pixels within which a click picks a line.
const REACH: f64 = 10.0;
/// Pixels by which the selected line counts as nearer, since it is drawn wider.
const SELECTED_BONUS: f64 = 2.0;

/// A segment near the pointer.
struct Candidate {
    pixels_away: f64,
    /// An index into the alignments.
    alignment: usize,
    segment: usize,
}

/// What a click has picked.
#[derive(Debug, PartialEq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, tsify::Tsify), serde(tag = "kind", rename_all = "lowercase"))]
pub enum Hit {
    /// The locations that a pin stands for, the worst first.
    Places {
        places: Vec<Place>,
    },
    /// An alignment, and the index of its segment in the view's layer.
    Segment {
        alignment: u64,
        segment: usize,
    },
    Feature {
        feature: Feature,
    },
    Nothing,
}

impl<'a> View<'a> {
    /// `scene` is the view as last drawn.
    pub fn hit(&self, layer: Layer, pixel: DVec2, scene: &Scene) -> Hit {
        if let Some(hit) = scene.name_at(pixel).and_then(|name| self.hit_name(name)) {
            return hit;
        }
        if let Some(marker) = scene.marker_at(pixel) {
            return Hit::Places { places: marker.marks.iter().map(|&index| self.state.marks[index].place).collect() };
        }
        if let Some(feature) = scene.feature_at(pixel) {
            return Hit::Feature { feature };
        }
        let found = if layer == Layer::Plan { self.hit_plan(pixel) } else { self.hit_strip(layer, pixel, scene) };
        found.map_or(Hit::Nothing, |nearest| Hit::Segment {
            alignment: self.network.alignments[nearest.alignment].id,
            segment: nearest.segment,
        })
    }

    /// The alignment that a click in the plan would select.
    pub fn alignment_at(&self, pixel: DVec2, scene: &Scene) -> Option<Id> {
        match self.hit(Layer::Plan, pixel, scene) {
            Hit::Segment { alignment, .. } => Some(alignment),
            _ => None,
        }
    }

    /// The named alignment, with the segment that its name refers to.
    fn hit_name(&self, name: &DrawnName) -> Option<Hit> {
        let alignment = self.network.alignment(name.alignment).filter(|alignment| !self.is_hidden(alignment))?;
        let plan = self.curves(alignment).plan.as_ref()?;
        let (distance, _) = plan.nearest(self.projection(alignment).inverse(name.anchor), f64::INFINITY)?;
        Some(Hit::Segment { alignment: alignment.id, segment: plan.index_at(distance)? })
    }

    /// The titles of the issues that a pin stands for, or the facts of the object at that pixel.
    pub fn tooltip(&self, pixel: DVec2, scene: &Scene) -> Option<String> {
        const MOST_TITLES: usize = 5;
        let Some(Marker { causes, .. }) = scene.marker_at(pixel) else {
            let facts = self.describe(scene.feature_at(pixel)?)?.into_iter().filter(|fact| !fact.value.is_empty());
            return Some(facts.map(|fact| format!("{}: {}", fact.name, fact.value)).collect::<Vec<_>>().join("\n"));
        };
        let title = |&cause: &usize| format!("{}. {}", cause + 1, self.report.causes[cause].title_and_location());
        let mut lines: Vec<String> = causes.iter().take(MOST_TITLES).map(title).collect();
        if causes.len() > MOST_TITLES {
            lines.push(format!("and {} more", causes.len() - MOST_TITLES));
        }
        Some(lines.join("\n"))
    }

    fn nearest(&self, candidates: impl Iterator<Item = Candidate>) -> Option<Candidate> {
        let rank = |candidate: &Candidate| {
            candidate.pixels_away - if candidate.alignment == self.state.selected { SELECTED_BONUS } else { 0.0 }
        };
        candidates.min_by(|a, b| rank(a).total_cmp(&rank(b)))
    }

    fn hit_plan(&self, pixel: DVec2) -> Option<Candidate> {
        let selected =
            self.selected().and_then(|line| Some((self.state.selected, line, self.curves(line).plan.as_deref()?)));
        self.nearest(selected.into_iter().chain(self.shown_plans()).filter_map(|(index, alignment, plan)| {
            let projection = self.projection(alignment);
            let (distance, pose) = plan.nearest(projection.inverse(pixel), REACH / projection.camera.scale)?;
            let pixels_away = projection.point(pose.point).distance(pixel);
            Some(Candidate { pixels_away, alignment: index, segment: plan.index_at(distance)? })
        }))
    }

    fn hit_strip(&self, layer: Layer, pixel: DVec2, scene: &Scene) -> Option<Candidate> {
        // A diagram of the difference between two alignments shows no segments.
        if self.difference_pair().is_some() {
            return None;
        }
        let strip = Strip::new(self, layer);
        let distance = strip.distance(pixel.x);

        let members = self.visible();
        let near = members.iter().filter_map(|member| {
            let alignment = member.alignment;
            let curves = self.curves(member.alignment);
            let (value, segment) = if layer == Layer::Profile {
                let profile = curves.profile.as_ref()?;
                (self.height(alignment, profile.grade(distance)?.height), profile.index_at(distance)?)
            } else {
                let cant = curves.cant.as_ref()?;
                (cant.applied(distance)?, cant.chain.index_at(distance)?)
            };
            let index = self.network.index[&alignment.id];
            let pixels_away = (scene.ordinate.y(value) - pixel.y).abs();
            // The cant view shows a selected alignment alone, so anywhere above or below picks its segment.
            let is_alone = layer == Layer::Cant && index == self.state.selected;
            let is_drawn = layer == Layer::Profile || !members.iter().any(|member| self.is_selected(member.alignment));
            (is_alone || is_drawn && pixels_away < REACH).then_some(Candidate {
                pixels_away,
                alignment: index,
                segment,
            })
        });
        self.nearest(near)
    }
}
