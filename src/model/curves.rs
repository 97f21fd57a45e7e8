//! One description of an alignment: its layouts, or its geometry.

use std::sync::Arc;

use super::{Cant, Chain, Id, Layer, Origin, Plan, Profile};

/// A plan, a profile and a cant, each of which may be absent. A child holds the same plan as its parent, not a copy.
#[derive(Clone, Default)]
pub struct Curves {
    pub plan: Option<Arc<Plan>>,
    pub profile: Option<Arc<Profile>>,
    pub cant: Option<Arc<Cant>>,
}

impl Curves {
    pub fn length(&self) -> f64 {
        self.plan.as_deref().map_or(0.0, Plan::length)
    }

    pub fn is_empty(&self) -> bool {
        self.plan.is_none() && self.profile.is_none() && self.cant.is_none()
    }

    pub fn has(&self, layer: Layer) -> bool {
        self.id(layer).is_some()
    }

    /// Whether it has that part, and every segment of it can be evaluated.
    pub fn is_whole(&self, layer: Layer) -> bool {
        match layer {
            Layer::Plan => self.plan.as_ref().is_some_and(|plan| plan.is_whole()),
            Layer::Profile => self.profile.as_ref().is_some_and(|profile| profile.is_whole()),
            Layer::Cant => self.cant.as_ref().is_some_and(|cant| cant.chain.is_whole()),
        }
    }

    /// The record of one layer.
    pub fn id(&self, layer: Layer) -> Option<Id> {
        match layer {
            Layer::Plan => self.plan.as_ref().map(|plan| plan.id),
            Layer::Profile => self.profile.as_ref().map(|profile| profile.id),
            Layer::Cant => self.cant.as_ref().map(|cant| cant.chain.id),
        }
    }

    pub fn origin(&self, layer: Layer) -> Option<Origin> {
        match layer {
            Layer::Plan => self.plan.as_ref().map(|plan| plan.origin),
            Layer::Profile => self.profile.as_ref().map(|profile| profile.origin),
            Layer::Cant => self.cant.as_ref().map(|cant| cant.chain.origin),
        }
    }

    pub fn has_segment(&self, layer: Layer, id: Id) -> bool {
        fn lists<C>(chain: &Chain<C>, id: Id) -> bool {
            chain.segments.iter().any(|segment| segment.id == id)
        }
        match layer {
            Layer::Plan => self.plan.as_ref().is_some_and(|plan| lists(plan, id)),
            Layer::Profile => self.profile.as_ref().is_some_and(|profile| lists(profile, id)),
            Layer::Cant => self.cant.as_ref().is_some_and(|cant| lists(&cant.chain, id)),
        }
    }

    /// The names of the parts that it has.
    pub fn layers(&self) -> Vec<&'static str> {
        Layer::ALL.into_iter().filter(|&layer| self.has(layer)).map(Layer::name).collect()
    }

    /// Each part from `self` if it has segments there, else from `other`.
    pub fn or(&self, other: &Self) -> Self {
        fn pick<T>(first: &Option<Arc<T>>, other: &Option<Arc<T>>, has_extent: fn(&T) -> bool) -> Option<Arc<T>> {
            first.as_ref().filter(|part| has_extent(part)).or(other.as_ref()).or(first.as_ref()).cloned()
        }
        Self {
            plan: pick(&self.plan, &other.plan, |plan| plan.extent().is_some()),
            profile: pick(&self.profile, &other.profile, |profile| profile.extent().is_some()),
            cant: pick(&self.cant, &other.cant, |cant| cant.chain.extent().is_some()),
        }
    }
}
