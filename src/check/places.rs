//! Where on which alignment each record lies, so that a rule needs only name the record.

use rustc_hash::FxHashMap;

use super::shapes::curves_of;
use crate::ifc::Evidence;
use crate::model::Id;
use crate::model::{Chain, Curves, Layer, Network};

#[derive(Clone, Copy)]
pub struct Place {
    pub alignment: Id,
    /// None for what concerns the whole length.
    pub layer: Option<Layer>,
    pub from: f64,
    pub to: f64,
}

#[derive(Default)]
pub struct Places(FxHashMap<Id, Place>);

impl Places {
    pub fn new(network: &Network, evidence: &Evidence) -> Self {
        let mut places = Self::default();
        let whole =
            |own: &crate::model::Alignment| Place { alignment: own.id, layer: None, from: 0.0, to: own.length() };
        // Parents come first, and so get what they share with their children.
        for alignment in &network.alignments {
            let whole = whole(alignment);
            places.0.insert(alignment.id, whole);
            places.add_curves(&alignment.layout, whole);
            places.add_curves(&alignment.geometry, whole);
            if network
                .parent(alignment)
                .is_none_or(|parent| !std::sync::Arc::ptr_eq(&parent.stationing, &alignment.stationing))
            {
                for referent in &alignment.stationing.referents {
                    let (from, to) = (referent.distance, referent.distance);
                    places.0.entry(referent.id).or_insert(Place { layer: Some(Layer::Plan), from, to, ..whole });
                }
            }
        }
        for alignment in &network.alignments {
            curves_of(evidence, alignment.id).for_each(|curves| places.add_curves(curves, whole(alignment)));
            for nested in evidence.file.graph.nested.targets(alignment.id) {
                places.0.entry(nested).or_insert(whole(alignment));
            }
        }
        places
    }

    pub fn get(&self, id: Id) -> Option<Place> {
        self.0.get(&id).copied()
    }

    fn add_curves(&mut self, curves: &Curves, whole: Place) {
        curves.plan.iter().for_each(|plan| self.add_chain(plan, Layer::Plan, whole));
        curves.profile.iter().for_each(|profile| self.add_chain(profile, Layer::Profile, whole));
        curves.cant.iter().for_each(|cant| self.add_chain(&cant.chain, Layer::Cant, whole));
    }

    fn add_chain<C>(&mut self, chain: &Chain<C>, layer: Layer, whole: Place) {
        if self.0.contains_key(&chain.id) {
            return;
        }
        self.0.insert(chain.id, whole);
        for segment in &chain.segments {
            for id in [segment.id, segment.owner] {
                self.0.entry(id).or_insert(Place {
                    layer: Some(layer),
                    from: segment.start,
                    to: segment.end(),
                    ..whole
                });
            }
        }
    }
}
