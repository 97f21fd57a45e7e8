//! The kept records with their relationships: what the reading of alignments and the official rules both look at.

use rustc_hash::FxHashMap;

use super::entity::{describe, type_name};
use super::graph::Graph;
use super::{Entity, Kind};
use crate::model::{Layer, Problem};
use crate::step::{Id, Store, Value, decode_string, parse_attributes};

/// The precision that the schema gives a context that states none.
const DEFAULT_PRECISION: f64 = 1e-5;

pub struct File {
    pub store: Store,
    pub graph: Graph,
    by_kind: FxHashMap<u8, Vec<Id>>,
}

pub struct Representation {
    pub id: Id,
    pub identifier: Option<String>,
    /// Its RepresentationType.
    pub label: Option<String>,
    pub items: Vec<Id>,
    context: Option<Id>,
}

impl File {
    pub fn new(store: Store, problems: &mut Vec<Problem>) -> Self {
        let mut kinds: Vec<(u64, u64)> =
            store.records().map(|record| (Kind::of(record.name) as u64, record.id)).collect();
        kinds.sort_unstable();
        let by_kind = kinds.chunk_by(|a, b| a.0 == b.0);
        let by_kind = by_kind.map(|run| (run[0].0 as u8, run.iter().map(|(_, id)| *id).collect())).collect();
        let mut file = Self { store, graph: Graph::default(), by_kind };
        let mut graph = Graph::default();
        for kind in [
            Kind::RelNests,
            Kind::RelAggregates,
            Kind::RelDefinesByProperties,
            Kind::RelContainedInSpatialStructure,
            Kind::RelReferencedInSpatialStructure,
            Kind::RelAssignsToGroup,
        ] {
            for &id in file.all(kind) {
                let is_kept = |id| file.store.get(id).is_some();
                let added = Entity::read(&file.store, id).and_then(|relation| graph.add(&relation, &is_kept));
                problems.extend(added.err().map(|problem| *problem));
            }
        }
        file.graph = graph;
        file
    }

    /// By rising id.
    pub fn all(&self, kind: Kind) -> &[Id] {
        self.by_kind.get(&(kind as u8)).map_or(&[], Vec::as_slice)
    }

    pub fn kind(&self, id: Id) -> Option<Kind> {
        self.store.get(id).map(|record| Kind::of(record.name))
    }

    pub fn is(&self, id: Id, kind: Kind) -> bool {
        self.kind(id) == Some(kind)
    }

    /// None if it is missing or malformed, which the reading of the alignment has reported.
    pub fn entity(&self, id: Id) -> Option<Entity<'_>> {
        Entity::read(&self.store, id).ok()
    }

    pub fn describe(&self, id: Id) -> String {
        self.store.get(id).map_or_else(|| format!("#{id}"), |record| describe(id, record.name))
    }

    pub fn type_name(&self, id: Id) -> String {
        self.store.get(id).map(|record| type_name(record.name)).unwrap_or_default()
    }

    /// The first text in one attribute of a header statement.
    pub fn header(&self, statement: &str, index: usize) -> Option<String> {
        let values = parse_attributes(self.store.header(statement)?).ok()?;
        let value = values.get(index)?;
        match value.list().map_or(Some(value), <[Value]>::first)? {
            Value::Text(text) => Some(decode_string(text)),
            _ => None,
        }
    }

    /// The layouts of one kind that an object nests.
    pub fn layouts(&self, owner: Id, layer: Layer) -> Vec<Id> {
        self.graph.nested.targets(owner).filter(|&id| self.is(id, Kind::layout(layer))).collect()
    }

    pub fn representations(&self, product: Id) -> Vec<Representation> {
        let shape = self.entity(product).and_then(|product| self.entity(product.id_at(6)?));
        let shape = shape.filter(|shape| shape.kind == Kind::ProductDefinitionShape);
        let shapes = shape.map(|shape| shape.ids(2)).unwrap_or_default().into_iter().filter_map(|id| self.entity(id));
        let read = |shape: Entity| Representation {
            id: shape.id,
            identifier: shape.text(1),
            label: shape.text(2),
            items: shape.ids(3),
            context: shape.id_at(0),
        };
        shapes.filter(|shape| shape.kind == Kind::ShapeRepresentation).map(read).collect()
    }

    /// In the file's length unit.
    pub fn precision(&self, representation: &Representation) -> f64 {
        let mut context = representation.context.and_then(|id| self.entity(id));
        if let Some(sub) = context.take_if(|context| context.kind == Kind::GeometricRepresentationSubContext) {
            context = sub.id_at(6).and_then(|id| self.entity(id));
        }
        let stated = context.and_then(|context| context.get(3).number());
        stated.filter(|precision| *precision > 0.0 && precision.is_finite()).unwrap_or(DEFAULT_PRECISION)
    }
}
