//! Repairs the relationships of an alignment: its aggregation to the project, its spatial containment, and the order in
//! which it nests its *layouts* (the horizontal, vertical and cant design parameters). These edits follow those of the
//! geometry, and move nothing.
//!
//! `fails` says whether the original file breaks a rule. `start_step` returns false for an edit that an earlier trial
//! found harmful.

use super::Editor;
use super::verb::Verb;
use crate::check::RuleId;
use crate::ifc::Kind;
use crate::ifc::attribute_index::NESTED_OBJECTS;
use crate::mend::step::{Action, Step};
use crate::model::{Alignment, Id, Layer};
use crate::step::list;
use crate::write::Ref;

// The positions of attributes in a relationship of spatial containment or reference.
const SPATIAL_MEMBERS: usize = 4;
const SPATIAL_ELEMENT: usize = 5;

const SPATIAL_REFERENCE: &str = "IFCRELREFERENCEDINSPATIALSTRUCTURE";

impl Editor<'_, '_> {
    /// ALB004 requires every alignment to be aggregated to the project, directly or through its parent.
    pub(super) fn repair_aggregation(&mut self) {
        let Some(&project) = self.file.all(Kind::Project).first() else { return };
        let is_unaggregated = |alignment: &&Alignment| {
            self.fails(RuleId::Alb004, alignment, None) && self.file.graph.wholes.of(alignment.id).is_empty()
        };
        let unaggregated: Vec<Ref> =
            self.network.alignments.iter().filter(is_unaggregated).map(|alignment| Ref(alignment.id)).collect();
        if self.start_step(Step::in_file(Action::Aggregate)) {
            self.edits.patch.writer.relate("IFCRELAGGREGATES", Ref(project), &unaggregated);
            unaggregated.iter().for_each(|_| self.count_repair(Verb::Link, "the alignment to the project"));
        }
    }

    /// An alignment may be referenced in a spatial element, but not contained in one.
    pub(super) fn repair_containment(&mut self) {
        for &relation in self.file.all(Kind::RelContainedInSpatialStructure) {
            if self.start_step(Step::in_file(Action::ReferenceSpatially).on(relation)) {
                self.reference_instead_of_containing(relation);
            }
        }
    }

    fn reference_instead_of_containing(&mut self, relation: Id) {
        let file = self.file;
        let is_contained_alignment = |&id: &Id| {
            self.network.alignment(id).is_some_and(|alignment| self.fails(RuleId::SpatialContainment, alignment, None))
        };
        let members = self.edits.patch.references(relation, SPATIAL_MEMBERS);
        let (alignments, others): (Vec<Id>, Vec<Id>) = members.into_iter().partition(is_contained_alignment);
        let Some(spatial_element) = file.reference(relation, SPATIAL_ELEMENT).filter(|_| !alignments.is_empty()) else {
            return;
        };
        let is_unreferenced = |&id: &Id| file.graph.referenced_in.targets(id).all(|other| other != spatial_element);
        let unreferenced: Vec<Id> = alignments.iter().copied().filter(is_unreferenced).collect();

        let patch = &mut self.edits.patch;
        if !others.is_empty() {
            patch.set_references(relation, SPATIAL_MEMBERS, &others);
            if !unreferenced.is_empty() {
                let members = list(unreferenced.into_iter().map(Ref));
                patch.writer.rooted(SPATIAL_REFERENCE, &format!("$,$,{members},{}", Ref(spatial_element)));
            }
        } else if let Some(record) = file.store.get(relation).filter(|_| !unreferenced.is_empty()) {
            // The two relationships have the same attributes, so the record keeps its GlobalId.
            patch.replace(relation, [SPATIAL_REFERENCE.as_bytes(), record.attributes].concat());
            patch.set_references(relation, SPATIAL_MEMBERS, &unreferenced);
        } else {
            patch.remove(relation);
        }
        alignments.iter().for_each(|_| {
            self.count_repair(Verb::Replace, "an alignment's spatial containment with a spatial reference")
        });
    }

    /// RFT001 requires referents to be nested in the alignment itself. Those of the horizontal layout count for the
    /// stations after the alignment's own, and a new relationship keeps that order.
    pub(super) fn nest_referents(&mut self, alignment: &Alignment) {
        let file = self.file;
        let layouts = file.layouts(alignment.id, Layer::Plan);
        let links = layouts.iter().flat_map(|&layout| file.graph.nested.of(layout));
        let links: Vec<_> = links.filter(|link| file.is(link.target, Kind::Referent)).collect();
        if links.is_empty() || !self.start_step(Step::in_alignment(Action::NestReferents, alignment.id)) {
            return;
        }
        let patch = &mut self.edits.patch;
        for nesting in links.chunk_by(|a, b| a.relation == b.relation) {
            let relation = nesting[0].relation;
            let mut members = patch.references(relation, NESTED_OBJECTS);
            members.retain(|&member| !file.is(member, Kind::Referent));
            if members.is_empty() {
                patch.remove(relation);
            } else {
                patch.set_references(relation, NESTED_OBJECTS, &members);
            }
        }
        let is_nested = |referent: &Id| file.graph.nested_in.targets(*referent).any(|host| host == alignment.id);
        let referents: Vec<Ref> = links.iter().map(|link| link.target).filter(|id| !is_nested(id)).map(Ref).collect();
        patch.writer.relate("IFCRELNESTS", Ref(alignment.id), &referents);
        links
            .iter()
            .for_each(|_| self.count_repair(Verb::Move, "a referent from the horizontal layout to its alignment"));
    }

    /// A *nesting* is one `IfcRelNests`. An alignment may have several, which list its layouts and its referents.
    pub(super) fn repair_nesting(&mut self, alignment: &Alignment) {
        if !self.start_step(Step::in_alignment(Action::OrderNesting, alignment.id)) {
            return;
        }
        let file = self.file;
        let layer = |id: Id| file.kind(id).and_then(Kind::layer);
        let nestings = file.graph.nested.of(alignment.id).chunk_by(|a, b| a.relation == b.relation);
        let relations: Vec<Id> = nestings.clone().map(|links| links[0].relation).collect();
        let mut lists: Vec<Vec<Id>> = nestings.map(|links| links.iter().map(|link| link.target).collect()).collect();
        if self.fails(RuleId::LayoutOrder, alignment, None) {
            // The sort is stable, so the referents keep their order, on which the stations depend.
            lists.iter_mut().for_each(|members| members.sort_by_key(|&id| layer(id)));
        }
        // buildingSMART's validator looks for the layouts in the first nesting only.
        if let Some(index) = lists.iter().position(|members| members.iter().any(|&id| layer(id).is_some())) {
            lists[..=index].rotate_right(1);
        }
        let mut is_changed = false;
        for (relation, members) in relations.into_iter().zip(&lists) {
            is_changed |= self.edits.patch.set_references(relation, NESTED_OBJECTS, members);
        }
        if is_changed {
            self.count_repair(Verb::Put, "an alignment's layouts in the required order");
        }
    }
}
