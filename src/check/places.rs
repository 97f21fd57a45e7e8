//! Where on which alignment each record lies, so that a rule needs only name the record.

use rustc_hash::FxHashMap;

use crate::model::{Alignment, Chain, Curves, Id, Layer, Network};

#[derive(Clone, Copy)]
pub struct Place {
    pub alignment: Id,
    /// None for what concerns the whole length.
    pub layer: Option<Layer>,
    pub from: f64,
    pub to: f64,
}

impl Place {
    fn whole(alignment: &Alignment) -> Self {
        Self { alignment: alignment.id, layer: None, from: 0.0, to: alignment.length() }
    }
}

#[derive(Default)]
pub struct Places(FxHashMap<Id, Place>);

impl Places {
    pub fn new(network: &Network) -> Self {
        let mut places = Self::default();
        // Parents come first, and so get what they share with their children.
        for alignment in &network.alignments {
            let whole = Place::whole(alignment);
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
            alignment.shapes.iter().for_each(|curves| places.add_curves(curves, Place::whole(alignment)));
        }
        places
    }

    /// Puts records that have no place yet on the whole of an alignment.
    pub fn add_parts(&mut self, alignment: &Alignment, parts: impl Iterator<Item = Id>) {
        for part in parts {
            self.0.entry(part).or_insert(Place::whole(alignment));
        }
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
