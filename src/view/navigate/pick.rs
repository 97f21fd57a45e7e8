//! What a click has hit.

use glam::DVec2;

use crate::check::Place;
use crate::model::{Layer, Rails};
use crate::view::context::View;
use crate::view::draw::Strip;
use crate::view::scene::{Scene, Thing};

/// Pixels within which a click picks a line.
const REACH: f64 = 10.0;

/// What a click has picked.
#[derive(Debug, PartialEq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, tsify::Tsify), serde(tag = "kind", rename_all = "lowercase"))]
pub enum Hit {
    /// The places that a pin stands for, the worst first.
    Places {
        places: Vec<Place>,
    },
    /// An alignment, and the index of its segment in the view's layer.
    Segment {
        alignment: u64,
        segment: usize,
    },
    Thing {
        thing: Thing,
    },
    Nothing,
}

impl<'a> View<'a> {
    /// `scene` is the view as last drawn.
    pub fn hit(&self, layer: Layer, pixel: DVec2, scene: &Scene) -> Hit {
        if let Some(marker) = scene.marker_at(pixel) {
            return Hit::Places { places: marker.marks.iter().map(|&index| self.state.marks[index].place).collect() };
        }
        if let Some(thing) = scene.thing_at(pixel) {
            return Hit::Thing { thing };
        }
        let found = if layer == Layer::Plan { self.hit_plan(pixel) } else { self.hit_strip(layer, pixel, scene) };
        found.map_or(Hit::Nothing, |(index, segment)| Hit::Segment {
            alignment: self.network.alignments[index].id,
            segment,
        })
    }

    /// The titles of the causes that a pin stands for, or what stands there.
    pub fn tooltip(&self, pixel: DVec2, scene: &Scene) -> Option<String> {
        const MOST: usize = 5;
        let Some(causes) = scene.marker_at(pixel).map(|own| &own.causes) else {
            let facts = self.describe(scene.thing_at(pixel)?)?.into_iter().filter(|own| !own.value.is_empty());
            return Some(facts.map(|own| format!("{}: {}", own.name, own.value)).collect::<Vec<_>>().join("\n"));
        };
        let mut lines: Vec<String> =
            causes.iter().take(MOST).map(|&own| format!("{}. {}", own + 1, self.report.causes[own].title)).collect();
        lines.extend((causes.len() > MOST).then(|| format!("and {} more", causes.len() - MOST)));
        Some(lines.join("\n"))
    }

    fn hit_plan(&self, pixel: DVec2) -> Option<(usize, usize)> {
        let own = self.selected().and_then(|own| Some((self.state.selected, own, self.curves(own).plan.as_deref()?)));
        let near = own.into_iter().chain(self.plans()).filter_map(|(index, alignment, plan)| {
            let projection = self.projection(alignment);
            let (distance, pose) = plan.nearest(projection.inverse(pixel), REACH / projection.camera.scale)?;
            // The selected line is drawn wider, and wins a close call.
            let away =
                projection.point(pose.point).distance(pixel) - if index == self.state.selected { 2.0 } else { 0.0 };
            Some((away, index, plan.index_at(distance, false)?))
        });
        near.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, index, segment)| (index, segment))
    }

    fn hit_strip(&self, layer: Layer, pixel: DVec2, scene: &Scene) -> Option<(usize, usize)> {
        let strip = Some(Strip::new(self, layer)).filter(|_| self.pair().is_none())?;
        let distance = strip.distance(pixel.x);
        let (top, step) = scene.ordinate;
        let members = self.visible();
        let near = members.iter().filter_map(|member| {
            let (alignment, curves) = (member.alignment, self.curves(member.alignment));
            let (value, segment) = if layer == Layer::Profile {
                let profile = curves.profile.as_ref()?;
                (self.height(alignment, profile.grade(distance)?.height), profile.index_at(distance, false)?)
            } else {
                let cant = curves.cant.as_ref()?;
                (cant.rails(distance).map(Rails::applied)?, cant.chain.index_at(distance, false)?)
            };
            let index = self.network.index[&alignment.id];
            let away = ((top - value) / step - pixel.y).abs();
            // The cant view shows a selected alignment alone, so anywhere above or below picks its segment.
            let is_alone = layer == Layer::Cant && index == self.state.selected;
            let is_drawn = layer == Layer::Profile
                || members.iter().all(|own| self.selected().is_some_and(|selected| selected.id != own.alignment.id));
            (is_alone || is_drawn && away < REACH).then_some((
                away - if index == self.state.selected { 2.0 } else { 0.0 },
                index,
                segment,
            ))
        });
        near.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, index, segment)| (index, segment))
    }
}
