//! Writes property sets. Those of an IFC source are copied record by record, so that their values keep their types.

use super::{GLOBAL_ID, NAME, NewFile};
use crate::format::printable;
use crate::ifc::Kind;
use crate::model::{Alignment, Id};
use crate::step::{in_ascii, list, quoted, real, with_references};
use crate::write::Ref;

/// The position of the attribute in an `IfcPropertySet`.
const HAS_PROPERTIES: usize = 4;

/// Only properties, units and their parts are copied. The names of their entities begin or end with one of these.
const COPIED_ENTITIES: [&str; 5] =
    ["IFCPROPERTY", "PROPERTY", "UNIT", "IFCDERIVEDUNITELEMENT", "IFCDIMENSIONALEXPONENTS"];

// Limits on one copy, against records that refer to each other in a circle. A property with its unit is well within both.
const MAX_DEPTH: usize = 8;
const MAX_RECORDS: usize = 1000;

impl NewFile<'_> {
    /// Copies a property or a unit with all that it refers to. If any of that cannot be copied, nothing is added.
    pub(super) fn copy(&mut self, id: Id) -> Option<Ref> {
        let count_before = self.writer.records.len();
        let copy = self.copy_within(id, MAX_DEPTH, count_before + MAX_RECORDS);
        if copy.is_none() {
            self.writer.records.truncate(count_before);
        }
        copy
    }

    /// Gives up below `depth` levels of references, or once the file has `record_limit` records.
    fn copy_within(&mut self, id: Id, depth: usize, record_limit: usize) -> Option<Ref> {
        if depth == 0 || self.writer.records.len() >= record_limit {
            return None;
        }
        let store = &self.source_file()?.store;
        let record = store.get(id).filter(|record| !record.abridged)?;
        let entity = record.name.to_ascii_uppercase();
        if !is_property_or_unit(&entity) {
            return None;
        }
        let mut copy_referenced = |referenced| self.copy_within(referenced, depth - 1, record_limit).map(|Ref(id)| id);
        let attributes = with_references(record.attributes, &mut copy_referenced)?;
        let text = store.decode(&[entity, attributes].concat());
        Some(self.writer.add(in_ascii(text.trim_end().trim_end_matches(';'))))
    }

    /// Gives `object` the property sets of the source's record `source_id`.
    pub(super) fn copy_properties(&mut self, source_id: Id, object: Ref) {
        let Some(file) = self.source_file() else { return };
        for set in file.graph.property_sets.targets(source_id).filter_map(|id| file.entity(id)) {
            let name = set.text(NAME).unwrap_or_default();
            // A referent's stations are written from the model instead.
            if name.eq_ignore_ascii_case("Pset_Stationing") && file.is(source_id, Kind::Referent) {
                continue;
            }
            let members = if set.kind == Kind::PropertySet { set.ids(HAS_PROPERTIES) } else { Vec::new() };
            let copies: Vec<Ref> = members.iter().filter_map(|&member| self.copy(member)).collect();
            if copies.is_empty() || copies.len() < members.len() {
                let remark = format!(
                    "Part of the property set \"{}\" is left out, because only simple properties can be copied.",
                    printable(&name)
                );
                if !self.remarks.contains(&remark) {
                    self.remarks.push(remark);
                }
            }
            self.property_set(object, &set.text(GLOBAL_ID).unwrap_or_default(), &name, &copies);
        }
    }

    /// Adds nothing if there are no properties. With an empty `global_id`, the set gets a new one.
    pub(super) fn property_set(&mut self, owner: Ref, global_id: &str, name: &str, properties: &[Ref]) {
        if !properties.is_empty() {
            let name = quoted(if name.is_empty() { "Properties" } else { name });
            let set = self.rooted("IFCPROPERTYSET", global_id, &format!("{name},$,{}", list(properties)));
            self.writer.rooted("IFCRELDEFINESBYPROPERTIES", &format!("$,$,({owner}),{set}"));
        }
    }

    /// `value` includes its type, as in `IFCBOOLEAN(.T.)`.
    pub(super) fn property(&mut self, name: &str, value: &str) -> Ref {
        self.writer.add(format!("IFCPROPERTYSINGLEVALUE('{name}',$,{value},$)"))
    }

    /// Writes the design speed of an alignment that has no such property to copy: one that takes its speed from its road,
    /// from LandXML, or from a parent that it no longer has.
    pub(super) fn inherited_speed(&mut self, alignment: &Alignment, object: Ref) {
        let network = self.network;
        let mut properties =
            network.properties.get(&alignment.id).into_iter().flatten().flat_map(|set| &set.properties);
        let states_speed = properties.any(|property| property.name.to_ascii_lowercase().ends_with("speed"));
        let speeds = &alignment.speeds.segments;
        let changes_along = network.is_landxml() && speeds.len() != 1;
        if states_speed || changes_along {
            return;
        }
        // A speed that holds for the whole alignment has the id of an alignment, and not of a segment.
        let of_whole = speeds.iter().rfind(|stretch| network.index.contains_key(&stretch.id));
        let Some(speed) = of_whole.and_then(|stretch| stretch.curve) else { return };
        let unit = self.source.and_then(|source| source.units.speed).unwrap_or(1.0);
        let property = self.property("DesignSpeed", &format!("IFCLINEARVELOCITYMEASURE({})", real(speed / unit)));
        self.property_set(object, "", "Design", &[property]);
    }
}

/// `entity` is in capitals. It is empty for a complex instance, which here is a unit.
fn is_property_or_unit(entity: &[u8]) -> bool {
    let matches = |affix: &&str| entity.starts_with(affix.as_bytes()) || entity.ends_with(affix.as_bytes());
    entity.is_empty() || COPIED_ENTITIES.iter().any(matches)
}
