//! No representation, layer or style may lose its owner, and no product may show something else afterwards.

use glam::DAffine3;
use rustc_hash::FxHashSet;

use super::curves::SegmentDefinition;
use super::{Objection, Proof};
use crate::ifc::{File, Kind, Probe, Representation};
use crate::mend::survey::{Role, is_resource};
use crate::model::{Alignment, Id, Layer};
use crate::step::references;

impl Proof<'_> {
    pub(super) fn changed_shapes(&self) -> Vec<Objection> {
        let shown_after = self.shown_records(&self.copy.evidence.file);
        let mut probes = [Probe::of(self.source.evidence), Probe::of(self.copy.evidence)];
        let mut objections = self.changes_for_outsiders();
        objections.extend(self.lost_decorations(&shown_after));
        let file = &self.source.evidence.file;
        for alignment in &self.source.network.alignments {
            let mut products = vec![(alignment.id, None)];
            for layer in Layer::ALL {
                for layout in file.layouts(alignment.id, layer) {
                    products.extend(
                        [layout].into_iter().chain(file.graph.nested.targets(layout)).map(|id| (id, Some(layer))),
                    );
                }
            }
            for (product, layer) in products {
                for before in file.representations(product) {
                    let owner = Owner { alignment, product, layer };
                    if let Err(reason) = self.prove_representation(&owner, before, &shown_after, &mut probes) {
                        let is_placed_anew = self.is_unchanged(before.id) && !self.is_unchanged(product);
                        let objection = Objection::to_record(if is_placed_anew { product } else { before.id }, reason);
                        objections.push(Objection { alignment: Some(alignment.id), layer, ..objection });
                    }
                }
            }
        }
        objections
    }

    /// Another product may share a shape, a representation or a segment with an alignment.
    fn changes_for_outsiders(&self) -> Vec<Objection> {
        let source = &self.source.evidence.file;
        let has_changed = |id: Id| match source.kind(id) {
            Some(Kind::CurveSegment) => {
                SegmentDefinition::of(source, id) != SegmentDefinition::of(&self.copy.evidence.file, id)
            }
            Some(Kind::ShapeRepresentation) => !self.is_unchanged(id),
            Some(Kind::ProductDefinitionShape) => {
                !self.is_unchanged(id) || source.references(id, 2).iter().any(|&member| !self.is_unchanged(member))
            }
            _ => false,
        };
        let changed = self.dependents.outside_users.keys().copied().filter(|&id| has_changed(id));
        let objection = |id: Id| {
            let user = self.dependents.outside_owner(id)?;
            let culprit = [id].into_iter().chain(source.references(id, 2)).find(|&record| !self.is_unchanged(record));
            let reason = format!("#{} ({}) also uses the record #{id}, and would change too", user.id, user.type_name);
            Some(Objection::to_record(culprit.unwrap_or(id), reason))
        };
        changed.filter_map(objection).collect()
    }

    fn lost_decorations(&self, shown_after: &FxHashSet<Id>) -> Vec<Objection> {
        let mut objections = Vec::new();
        let source = &self.source.evidence.file;
        let mut shown_before = None;
        for (&id, users) in self.dependents.outside_users.iter().filter(|(id, _)| !shown_after.contains(id)) {
            let Some(decoration) = users.iter().find(|user| user.role == Role::Decorates) else { continue };
            if shown_before.get_or_insert_with(|| self.shown_records(source)).contains(&id) {
                let reason = format!(
                    "#{} ({}) would lose the record #{id} that it applies to",
                    decoration.id, decoration.type_name
                );
                objections.push(Objection { reason, record: self.former_holder(id), ..Objection::default() });
            }
        }
        objections
    }

    /// The changed curve or representation that led to a record in the source.
    fn former_holder(&self, lost: Id) -> Option<Id> {
        let source = &self.source.evidence.file;
        let kinds =
            [Kind::CompositeCurve, Kind::GradientCurve, Kind::SegmentedReferenceCurve, Kind::ShapeRepresentation];
        let mut holders = kinds.into_iter().flat_map(|kind| source.all(kind)).copied();
        holders.find(|&holder| holder != lost && resources_of(source, [holder]).contains(&lost))
    }

    /// All geometry that some product shows.
    fn shown_records(&self, file: &File) -> FxHashSet<Id> {
        let kinds = [Kind::Alignment, Kind::AlignmentSegment].into_iter().chain(Layer::ALL.map(Kind::layout));
        let products = kinds.flat_map(|kind| file.all(kind)).copied();
        let shared =
            self.dependents.outside_users.keys().copied().filter(|&id| self.dependents.outside_owner(id).is_some());
        resources_of(file, products.chain(shared))
    }

    fn prove_representation(
        &self,
        owner: &Owner,
        before: &Representation,
        shown_after: &FxHashSet<Id>,
        probes: &mut [Probe; 2],
    ) -> Result<(), String> {
        let source = &self.source.evidence.file;
        let id = before.id;
        let after = self.copy.evidence.file.representations(owner.product).iter().find(|after| after.id == id);
        let after = after.ok_or_else(|| format!("the representation #{id} would be lost"))?;
        let shows_segments = before.items.iter().all(|&item| source.is(item, Kind::CurveSegment));
        let shows_curves = before.items.iter().all(|&item| source.kind(item).and_then(Kind::curve_layer).is_some());
        if !self.is_unchanged(id) && (before.has_other_purpose() || !shows_segments && !shows_curves) {
            return Err(format!("the representation #{id}, which is not an Axis, would change"));
        }
        if !shows_segments && !shows_curves || before.has_other_purpose() {
            return self.prove_placement(owner);
        }
        if shows_segments {
            return self.prove_segments(owner, before, after, probes);
        }
        // A layer or a style has an effect only on a curve that a representation lists itself.
        for &curve in before.items.iter().filter(|item| !after.items.contains(item)) {
            let mut users = self.dependents.outside_users.get(&curve).into_iter().flatten();
            if let Some(user) =
                users.find(|user| user.role == Role::Decorates).filter(|_| !self.is_listed_in_copy(curve))
            {
                return Err(format!(
                    "#{} ({}) would lose the curve #{curve} that it applies to",
                    user.id, user.type_name
                ));
            }
        }
        // A curve that is no longer shown must have been a copy of one that is.
        for &curve in before.items.iter().filter(|item| shows_curves && !shown_after.contains(item)) {
            let layer = source.kind(curve).and_then(Kind::curve_layer).unwrap_or(Layer::Plan);
            let geometry = self.copy.network.alignment(owner.alignment.id).map(|alignment| &alignment.geometry);
            let is_copy =
                geometry.is_some_and(|geometry| geometry.coincides(&probes[0].curve(curve), layer, self.tolerance()));
            if !is_copy && !self.may_move(curve) {
                return Err(format!("the curve #{curve} would no longer be shown"));
            }
        }
        Ok(())
    }

    fn is_listed_in_copy(&self, item: Id) -> bool {
        let copy = &self.copy.evidence.file;
        copy.all(Kind::ShapeRepresentation)
            .iter()
            .any(|&representation| copy.references(representation, 3).contains(&item))
    }

    /// Other programs draw a product without a placement at the origin. Its axis belongs with the alignment in any case,
    /// but anything else that it shows may be meant where it is.
    fn prove_placement(&self, owner: &Owner) -> Result<(), String> {
        let [before, after] = [self.source, self.copy].map(|version| version.evidence.file.reference(owner.product, 5));
        let stays = before == after
            || owner.alignment.placement == DAffine3::IDENTITY
            || self.intent.moved_alignments.contains(&owner.product);
        if stays { Ok(()) } else { Err(format!("the shape of #{} would move with the new placement", owner.product)) }
    }

    /// A segment's representation must start and end where it did.
    fn prove_segments(
        &self,
        owner: &Owner,
        before: &Representation,
        after: &Representation,
        [source_probe, copy_probe]: &mut [Probe; 2],
    ) -> Result<(), String> {
        let definitions = |file: &File, items: &[Id]| -> Vec<_> {
            items
                .iter()
                .map(|&item| SegmentDefinition::of(file, item))
                .filter(|segment| !segment.is_closing())
                .collect()
        };
        let stated = definitions(&self.source.evidence.file, &before.items);
        let Some(layer) = owner.layer else { return Ok(()) };
        let is_asked_to_move =
            owner.alignment.geometry.id(layer).is_some_and(|curve| self.may_move(curve))
                || self.intent.alignments.get(self.source.network.index[&owner.alignment.id]).is_some_and(|intended| {
                    !intended.layout.coincides(&owner.alignment.layout, layer, self.tolerance())
                });
        if stated.is_empty() || stated == definitions(&self.copy.evidence.file, &after.items) || is_asked_to_move {
            return Ok(());
        }
        let ends = source_probe.segment_ends(&before.items, layer).zip(copy_probe.segment_ends(&after.items, layer));
        match ends.map(|(before, after)| before.distance(&after)) {
            Some(moved) if moved <= self.tolerance() => Ok(()),
            Some(moved) => {
                Err(format!("the segment in representation #{} would move by {}", before.id, self.length(moved)))
            }
            None => Err(format!("the segment in representation #{} cannot be evaluated", before.id)),
        }
    }
}

/// The product that has a representation: an alignment, one of its layouts, or one of their segments.
struct Owner<'a> {
    alignment: &'a Alignment,
    product: Id,
    /// None for the alignment itself.
    layer: Option<Layer>,
}

/// The records, and all geometry that they lead to.
fn resources_of(file: &File, roots: impl IntoIterator<Item = Id>) -> FxHashSet<Id> {
    let mut pending: Vec<Id> = roots.into_iter().collect();
    let mut found: FxHashSet<Id> = pending.iter().copied().collect();
    while let Some(id) = pending.pop() {
        references(file.store.get(id).map_or(&[], |record| record.attributes), &mut |_, target| {
            if file.kind(target).is_some_and(is_resource) && found.insert(target) {
                pending.push(target);
            }
        });
    }
    found
}
