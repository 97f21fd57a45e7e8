//! The records that were kept from a file, with their relationships. Both the reader and the IFC rules query it.

use super::entity::{describe, type_name};
use super::graph::Graph;
use super::product::ProductCache;
use super::{Entity, Kind, attribute};
use crate::model::{Layer, Problem};
use crate::step::{Damage, Id, Store, Value, parse_attributes, references};

/// Whether a schema is IFC 4.3 as published, for which buildingSMART's rules are written.
pub fn is_final(schema: &str) -> bool {
    matches!(schema, "IFC4X3" | "IFC4X3_ADD1" | "IFC4X3_ADD2")
}

pub struct File {
    pub store: Store,
    pub graph: Graph,
    /// A relationship, or what may have been one, could not be read.
    pub has_lost_links: bool,
    /// The ids of the records, indexed by the tag that the store keeps for their kind.
    by_tag: Vec<Vec<Id>>,
    pub(super) products: ProductCache,
}

impl File {
    pub fn new(store: Store, problems: &mut Vec<Problem>) -> Self {
        let mut by_tag = vec![Vec::new(); usize::from(Kind::Other.tag()) + 1];
        store.tags().for_each(|(id, tag)| by_tag[usize::from(tag)].push(id));
        by_tag.iter_mut().for_each(|ids| ids.sort_unstable());
        let mut has_lost_links = store.damage.iter().any(|damage| matches!(damage, Damage::Unreadable { .. }));
        let mut file = Self { store, has_lost_links, graph: Graph::default(), by_tag, products: Default::default() };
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
                let is_kept = |id| file.kind(id).is_some();
                let added = Entity::read(&file.store, id).and_then(|relation| graph.add(&relation, &is_kept));
                has_lost_links |= added.is_err() && matches!(kind, Kind::RelNests | Kind::RelAggregates);
                problems.extend(added.err().map(|problem| *problem));
            }
        }
        file.graph = graph;
        file.has_lost_links = has_lost_links;
        file
    }

    /// The ids of all records of a kind, in ascending order.
    pub fn all(&self, kind: Kind) -> &[Id] {
        &self.by_tag[usize::from(kind.tag())]
    }

    pub fn kind(&self, id: Id) -> Option<Kind> {
        self.store.tag(id).map(Kind::from_tag)
    }

    pub fn is(&self, id: Id, kind: Kind) -> bool {
        self.kind(id) == Some(kind)
    }

    /// None if it is missing or malformed, which the reading of the alignment has reported.
    pub fn entity(&self, id: Id) -> Option<Entity<'_>> {
        Entity::read(&self.store, id).ok()
    }

    /// The line that a record starts on.
    pub fn line(&self, id: Id) -> Option<u32> {
        self.store.get(id).map(|record| record.line)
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
            Value::Text(text) => Some(self.store.decode_string(text)),
            _ => None,
        }
    }

    /// The label in FILE_SCHEMA, in capitals.
    pub fn schema(&self) -> String {
        const SCHEMA_IDENTIFIERS: usize = 0;
        self.header("FILE_SCHEMA", SCHEMA_IDENTIFIERS).unwrap_or_default().trim().to_ascii_uppercase()
    }

    /// The layouts of one kind that an object nests.
    pub fn layouts(&self, owner: Id, layer: Layer) -> Vec<Id> {
        self.graph.nested.targets(owner).filter(|&id| self.is(id, Kind::layout(layer))).collect()
    }

    /// The reference in one attribute, or the first in its list. It is quicker than parsing the record.
    pub fn reference(&self, id: Id, index: usize) -> Option<Id> {
        self.references(id, index).first().copied()
    }

    pub fn references(&self, id: Id, index: usize) -> Vec<Id> {
        let mut found = Vec::new();
        let attributes = self.store.get(id).map_or(&[][..], |record| record.attributes);
        references(attributes, &mut |attribute, id| found.extend((attribute == index).then_some(id)));
        found
    }

    /// A curve, and then each curve that it rests on or is offset from. The chain is cut short if it has a cycle.
    pub fn curves_beneath(&self, curve: Id) -> impl Iterator<Item = Id> {
        const LONGEST_CHAIN: usize = 20;
        const BASE_CURVE: usize = 2;
        const BASIS_CURVE: usize = 0;
        let beneath = |&curve: &Id| match self.kind(curve)? {
            Kind::GradientCurve | Kind::SegmentedReferenceCurve => self.reference(curve, BASE_CURVE),
            Kind::OffsetCurveByDistances | Kind::TrimmedCurve => self.reference(curve, BASIS_CURVE),
            _ => None,
        };
        std::iter::successors(Some(curve), beneath).take(LONGEST_CHAIN)
    }

    /// The Transition of a curve segment, in capitals.
    pub fn transition(&self, segment: Id) -> String {
        const TRANSITION: usize = 0;
        self.entity(segment).map(|segment| segment.word(TRANSITION)).unwrap_or_default()
    }

    /// The name of a rooted object, or an empty string.
    pub fn name(&self, id: Id) -> String {
        self.entity(id).and_then(|object| object.text(attribute::NAME)).unwrap_or_default()
    }
}
