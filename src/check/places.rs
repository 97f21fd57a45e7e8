//! Where on which alignment each record lies, so that a rule needs only to name the record.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::model::{Alignment, Chain, Curves, Id, Layer, Network, Span};

#[derive(Clone, Copy)]
pub struct RecordPlace {
    pub alignment: Id,
    /// None for a record that concerns the whole alignment.
    pub layer: Option<Layer>,
    pub span: Span,
}

impl RecordPlace {
    fn whole(alignment: &Alignment) -> Self {
        Self { alignment: alignment.id, layer: None, span: Span::new(0.0, alignment.length()) }
    }
}

#[derive(Default)]
pub struct Places(FxHashMap<Id, RecordPlace>);

impl Places {
    pub fn new(network: &Network) -> Self {
        let mut places = Self::default();
        // A record keeps its first place. Parents come first, so they get the records that they share with children.
        for alignment in &network.alignments {
            let whole = RecordPlace::whole(alignment);
            places.0.insert(alignment.id, whole);
            places.add_curves(&alignment.layout, whole);
            places.add_curves(&alignment.geometry, whole);
            let parent = network.parent(alignment);
            if parent.is_none_or(|parent| !Arc::ptr_eq(&parent.stationing, &alignment.stationing)) {
                places.add_referents(alignment, whole);
            }
        }
        for alignment in &network.alignments {
            alignment.shapes.iter().for_each(|curves| places.add_curves(curves, RecordPlace::whole(alignment)));
        }
        places
    }

    /// Puts records that have no place yet on the whole of an alignment.
    pub fn add_parts(&mut self, alignment: &Alignment, parts: impl Iterator<Item = Id>) {
        for part in parts {
            self.0.entry(part).or_insert(RecordPlace::whole(alignment));
        }
    }

    pub fn get(&self, id: Id) -> Option<RecordPlace> {
        self.0.get(&id).copied()
    }

    fn add_referents(&mut self, alignment: &Alignment, whole: RecordPlace) {
        for referent in &alignment.stationing.referents {
            let place = RecordPlace { layer: Some(Layer::Plan), span: Span::at(referent.distance), ..whole };
            self.0.entry(referent.id).or_insert(place);
        }
    }

    fn add_curves(&mut self, curves: &Curves, whole: RecordPlace) {
        curves.plan.iter().for_each(|plan| self.add_chain(plan, Layer::Plan, whole));
        curves.profile.iter().for_each(|profile| self.add_chain(profile, Layer::Profile, whole));
        curves.cant.iter().for_each(|cant| self.add_chain(&cant.chain, Layer::Cant, whole));
    }

    fn add_chain<C>(&mut self, chain: &Chain<C>, layer: Layer, whole: RecordPlace) {
        if self.0.contains_key(&chain.id) {
            return;
        }
        self.0.insert(chain.id, whole);
        for segment in &chain.segments {
            let place = RecordPlace { layer: Some(layer), span: Span::new(segment.start, segment.end()), ..whole };
            for id in [segment.id, segment.owner] {
                self.0.entry(id).or_insert(place);
            }
        }
    }
}
