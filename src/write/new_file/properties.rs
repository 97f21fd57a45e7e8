//! Property sets: copied record by record from an IFC source, so that their values keep their types.

use super::NewFile;
use crate::format::printable;
use crate::ifc::Kind;
use crate::model::{Alignment, Id};
use crate::step::{in_ascii, list, quoted, real, with_references};
use crate::write::Ref;

/// How the names of properties, of units and of their parts begin or end.
const PLAIN: [&str; 5] = ["IFCPROPERTY", "PROPERTY", "UNIT", "IFCDERIVEDUNITELEMENT", "IFCDIMENSIONALEXPONENTS"];
/// Deeper than a property with its unit is.
const MAX_DEPTH: usize = 8;

impl NewFile<'_> {
    /// A record with all that it refers to. None if a part of that was not read, or is an object of its own.
    pub(super) fn copy(&mut self, id: Id) -> Option<Ref> {
        let count = self.writer.records.len();
        self.copy_within(id, MAX_DEPTH, count).or_else(|| {
            self.writer.records.truncate(count);
            None
        })
    }

    fn copy_within(&mut self, id: Id, depth: usize, first: usize) -> Option<Ref> {
        const MOST_RECORDS: usize = 1000;
        let store = &self.source?.file.store;
        let record = store
            .get(id)
            .filter(|own| !own.abridged && depth > 0 && self.writer.records.len() < first + MOST_RECORDS)?;
        let name = record.name.to_ascii_uppercase();
        // A complex instance has no name, and is a unit.
        if !name.is_empty()
            && !PLAIN.iter().any(|own| name.starts_with(own.as_bytes()) || name.ends_with(own.as_bytes()))
        {
            return None;
        }
        let attributes =
            with_references(record.attributes, &mut |own| Some(self.copy_within(own, depth - 1, first)?.0))?;
        let text = store.decode(&[name, attributes].concat());
        Some(self.writer.add(in_ascii(text.trim_end().trim_end_matches(';'))))
    }

    /// A referent's stations are written anew.
    pub(super) fn copy_properties(&mut self, owner: Id, object: Ref) {
        let Some(file) = self.source.map(|own| &own.file) else { return };
        for set in file.graph.property_sets.targets(owner).filter_map(|id| file.entity(id)) {
            let (name, members) = (set.text(2).unwrap_or_default(), set.ids(4));
            if name.eq_ignore_ascii_case("Pset_Stationing") && file.is(owner, Kind::Referent) {
                continue;
            }
            let copies: Vec<Ref> =
                members.iter().filter(|_| set.kind == Kind::PropertySet).filter_map(|&id| self.copy(id)).collect();
            if copies.len() < members.len().max(1) {
                let remark =
                    format!("A part of \"{}\" is left out: it holds more than plain properties.", printable(&name));
                self.remarks.extend((!self.remarks.contains(&remark)).then_some(remark));
            }
            self.property_set(object, &set.text(0).unwrap_or_default(), &name, &copies);
        }
    }

    pub(super) fn property_set(&mut self, owner: Ref, global_id: &str, name: &str, properties: &[Ref]) {
        if !properties.is_empty() {
            let name = quoted(if name.is_empty() { "Properties" } else { name });
            let set = self.rooted("IFCPROPERTYSET", global_id, &format!("{name},$,{}", list(properties)));
            self.writer.rooted("IFCRELDEFINESBYPROPERTIES", &format!("$,$,({owner}),{set}"));
        }
    }

    pub(super) fn property(&mut self, name: &str, value: &str) -> Ref {
        self.writer.add(format!("IFCPROPERTYSINGLEVALUE('{name}',$,{value},$)"))
    }

    /// A speed that it has from its road, or from a parent that it no longer has.
    pub(super) fn lent_speed(&mut self, alignment: &Alignment, object: Ref) {
        let mut own = self.network.properties.get(&alignment.id).into_iter().flatten().flat_map(|set| &set.properties);
        let is_stated = own.any(|property| property.name.to_ascii_lowercase().ends_with("speed"));
        let whole = alignment.speeds.segments.iter().rfind(|own| self.network.index.contains_key(&own.id));
        if let Some(speed) = whole
            .and_then(|own| own.curve)
            .filter(|_| !is_stated && (!self.network.is_landxml() || alignment.speeds.segments.len() == 1))
        {
            let unit = self.source.and_then(|own| own.units.speed).unwrap_or(1.0);
            let property = self.property("DesignSpeed", &format!("IFCLINEARVELOCITYMEASURE({})", real(speed / unit)));
            self.property_set(object, "", "Design", &[property]);
        }
    }
}
