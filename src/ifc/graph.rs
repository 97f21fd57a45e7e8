//! The relationships between objects, indexed both ways.

use rustc_hash::FxHashMap;

use super::{Entity, Kind, Result};
use crate::model::Id;

/// One end of a relationship, and the record that states it.
#[derive(Clone, Copy)]
pub struct Link {
    pub relation: Id,
    pub target: Id,
}

/// The links of one kind of relationship, by the object that they start from.
#[derive(Default)]
pub struct Links(FxHashMap<Id, Vec<Link>>);

impl Links {
    pub fn of(&self, id: Id) -> &[Link] {
        self.0.get(&id).map_or(&[], Vec::as_slice)
    }

    pub fn targets(&self, id: Id) -> impl Iterator<Item = Id> {
        self.of(id).iter().map(|link| link.target)
    }

    fn add(&mut self, relation: Id, from: Id, target: Id) {
        self.0.entry(from).or_insert_with(|| Vec::with_capacity(1)).push(Link { relation, target });
    }
}

#[derive(Default)]
pub struct Graph {
    /// In the order of the relationships' ids, then of their lists.
    pub nested: Links,
    pub nested_in: Links,
    pub parts: Links,
    pub wholes: Links,
    pub property_sets: Links,
    pub contained_in: Links,
    pub referenced_in: Links,
    pub groups: Links,
}

/// The indices of a relationship's two attributes: the relating object, and the list of related objects.
struct Ends {
    relating: usize,
    related: usize,
}

impl Ends {
    fn of(relationship: Kind) -> Self {
        match relationship {
            Kind::RelNests | Kind::RelAggregates => Self { relating: 4, related: 5 },
            Kind::RelAssignsToGroup => Self { relating: 6, related: 4 },
            _ => Self { relating: 5, related: 4 },
        }
    }
}

impl Graph {
    /// `is_kept` spares the index the hundreds of thousands of elements that one spatial relationship may list.
    pub fn add(&mut self, relation: &Entity, is_kept: &dyn Fn(Id) -> bool) -> Result<()> {
        let Ends { relating, related } = Ends::of(relation.kind);
        let (to_members, to_owners) = match relation.kind {
            Kind::RelNests => (Some(&mut self.nested), &mut self.nested_in),
            Kind::RelAggregates => (Some(&mut self.parts), &mut self.wholes),
            Kind::RelDefinesByProperties => (None, &mut self.property_sets),
            Kind::RelContainedInSpatialStructure => (None, &mut self.contained_in),
            Kind::RelReferencedInSpatialStructure => (None, &mut self.referenced_in),
            Kind::RelAssignsToGroup => (None, &mut self.groups),
            _ => return Ok(()),
        };
        let members = relation.members(related, "related objects")?;
        let owners = relation.ids(relating);
        if owners.is_empty() {
            return Err(relation.broken("missing relating object", "has no relating object"));
        }
        for &member in members.iter().filter(|&&member| is_kept(member)) {
            owners.iter().for_each(|&owner| to_owners.add(relation.id, member, owner));
        }
        if let Some(to_members) = to_members {
            members.iter().for_each(|&member| to_members.add(relation.id, owners[0], member));
        }
        Ok(())
    }
}
