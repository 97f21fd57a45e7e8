//! Proves that the alignments, their *layouts* (the design parameters of plan, profile and cant) and the layouts'
//! segments show the same in the repaired file (the *copy*) as in the original (the *source*). Such a product *shows*
//! the items of its shape representations, and all geometry that those refer to. An *outside user* is any other record
//! that refers to that geometry, and a *decoration* is one that only gives it a presentation layer, a style or a name.
//!
//! Any change that the user did not ask for is an *objection* to the repair. Each `prove_…` function returns the reason
//! for one, as the end of a sentence after "because".

use glam::DAffine3;
use rustc_hash::FxHashSet;

use super::curves::SegmentDefinition;
use super::{Objection, Proof};
use crate::ifc::attribute_index::{ITEMS, OBJECT_PLACEMENT, REPRESENTATIONS};
use crate::ifc::{File, Kind, Probe, Representation};
use crate::mend::survey::{Role, is_resource};
use crate::model::{Alignment, Id, Layer};
use crate::step::references;

/// A product that may have representations: an alignment, one of its layouts, or one of their segments.
struct Owner<'a> {
    alignment: &'a Alignment,
    product: Id,
    /// None for the alignment itself.
    layer: Option<Layer>,
}

/// The evaluators of curves and segments, one for each file.
struct Probes<'a> {
    source: Probe<'a>,
    copy: Probe<'a>,
}

impl Proof<'_> {
    pub(super) fn changed_shapes(&self) -> Vec<Objection> {
        let source = &self.source.evidence.file;
        let shown_after = self.shown_records(&self.copy.evidence.file);
        let mut probes = Probes { source: Probe::of(self.source.evidence), copy: Probe::of(self.copy.evidence) };
        let mut objections = self.changed_shared_records();
        objections.extend(self.lost_decorations(&shown_after));
        for owner in self.source.network.alignments.iter().flat_map(|alignment| owners_in(source, alignment)) {
            for before in source.representations(owner.product) {
                if let Err(reason) = self.prove_representation(&owner, before, &shown_after, &mut probes) {
                    // The objection names the record that was edited, so that the repair can leave out that edit.
                    let only_product_changed = self.is_unchanged(before.id) && !self.is_unchanged(owner.product);
                    let edited = if only_product_changed { owner.product } else { before.id };
                    let objection = Objection::to_record(edited, reason);
                    objections.push(Objection { alignment: Some(owner.alignment.id), layer: owner.layer, ..objection });
                }
            }
        }
        objections
    }

    /// Another product may share a shape, a representation or a segment with an alignment. That must not change.
    fn changed_shared_records(&self) -> Vec<Objection> {
        let source = &self.source.evidence.file;
        let first_edited = |id: Id| {
            [id].into_iter().chain(source.references(id, REPRESENTATIONS)).find(|&record| !self.is_unchanged(record))
        };
        let has_changed = |id: Id| match source.kind(id) {
            Some(Kind::CurveSegment) => {
                SegmentDefinition::of(source, id) != SegmentDefinition::of(&self.copy.evidence.file, id)
            }
            Some(Kind::ShapeRepresentation) => !self.is_unchanged(id),
            Some(Kind::ProductDefinitionShape) => first_edited(id).is_some(),
            _ => false,
        };
        let changed = self.dependents.outside_users.keys().copied().filter(|&id| has_changed(id));
        let objection = |id: Id| {
            let user = self.dependents.essential_user(id)?;
            let reason = format!("#{} ({}) also uses the record #{id}, and would change too", user.id, user.type_name);
            Some(Objection::to_record(first_edited(id).unwrap_or(id), reason))
        };
        changed.filter_map(objection).collect()
    }

    /// A decorated record that was shown in the source must still be shown. `shown_after` is what the copy shows.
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

    /// A curve or a representation of the source that refers to the record, directly or through other geometry.
    fn former_holder(&self, lost: Id) -> Option<Id> {
        let source = &self.source.evidence.file;
        let kinds =
            [Kind::CompositeCurve, Kind::GradientCurve, Kind::SegmentedReferenceCurve, Kind::ShapeRepresentation];
        let mut holders = kinds.into_iter().flat_map(|kind| source.all(kind)).copied();
        holders.find(|&holder| holder != lost && resources_of(source, [holder]).contains(&lost))
    }

    /// All geometry that is shown by an alignment, its layouts and their segments, or by an outside user.
    fn shown_records(&self, file: &File) -> FxHashSet<Id> {
        let kinds = [Kind::Alignment, Kind::AlignmentSegment].into_iter().chain(Layer::ALL.map(Kind::layout));
        let products = kinds.flat_map(|kind| file.all(kind)).copied();
        let shared =
            self.dependents.outside_users.keys().copied().filter(|&id| self.dependents.essential_user(id).is_some());
        resources_of(file, products.chain(shared))
    }

    /// `before` is one of the owner's representations in the source.
    fn prove_representation(
        &self,
        owner: &Owner,
        before: &Representation,
        shown_after: &FxHashSet<Id>,
        probes: &mut Probes,
    ) -> Result<(), String> {
        let source = &self.source.evidence.file;
        let id = before.id;
        let after = self.copy.evidence.file.representations(owner.product).iter().find(|after| after.id == id);
        let after = after.ok_or_else(|| format!("the representation #{id} would be lost"))?;
        let shows_segments = before.items.iter().all(|&item| source.is(item, Kind::CurveSegment));
        let shows_curves = before.items.iter().all(|&item| source.kind(item).and_then(Kind::curve_layer).is_some());
        // Anything but the alignment's own curves, such as a Body or an Annotation, must stay exactly as it is.
        if before.has_other_purpose() || !(shows_segments || shows_curves) {
            if !self.is_unchanged(id) {
                return Err(format!("the representation #{id}, which is not an Axis, would change"));
            }
            return self.prove_placement(owner);
        }
        if shows_segments {
            return self.prove_segments(owner, before, after, probes);
        }
        self.prove_decorated_curves_listed(before, after)?;
        self.prove_curves_shown(owner, before, shown_after, &mut probes.source)
    }

    /// A layer or a style takes effect only on a curve that a representation lists directly as an item.
    fn prove_decorated_curves_listed(&self, before: &Representation, after: &Representation) -> Result<(), String> {
        for &curve in before.items.iter().filter(|item| !after.items.contains(item)) {
            let mut users = self.dependents.outside_users.get(&curve).into_iter().flatten();
            if let Some(user) = users.find(|user| user.role == Role::Decorates)
                && !self.is_listed_in_copy(curve)
            {
                let decoration = format!("#{} ({})", user.id, user.type_name);
                return Err(format!("{decoration} would lose the curve #{curve} that it applies to"));
            }
        }
        Ok(())
    }

    /// A curve may disappear only if it duplicates the alignment's geometry, or if the user has chosen to move it.
    fn prove_curves_shown(
        &self,
        owner: &Owner,
        before: &Representation,
        shown_after: &FxHashSet<Id>,
        source_probe: &mut Probe,
    ) -> Result<(), String> {
        let geometry = self.copy.network.alignment(owner.alignment.id).map(|alignment| &alignment.geometry);
        for &curve in before.items.iter().filter(|item| !shown_after.contains(item)) {
            let layer = self.source.evidence.file.kind(curve).and_then(Kind::curve_layer).unwrap_or(Layer::Plan);
            let is_duplicate = geometry
                .is_some_and(|geometry| geometry.coincides(&source_probe.curve(curve), layer, self.tolerance()));
            if !is_duplicate && !self.may_move(curve) {
                return Err(format!("the curve #{curve} would no longer be shown"));
            }
        }
        Ok(())
    }

    fn is_listed_in_copy(&self, item: Id) -> bool {
        let copy = &self.copy.evidence.file;
        copy.all(Kind::ShapeRepresentation)
            .iter()
            .any(|&representation| copy.references(representation, ITEMS).contains(&item))
    }

    /// Other programs draw a product without a placement at the origin. The repair gives such a product the placement of
    /// its alignment. That is right for an axis, but would move a Body or an Annotation.
    fn prove_placement(&self, owner: &Owner) -> Result<(), String> {
        let [before, after] =
            [self.source, self.copy].map(|version| version.evidence.file.reference(owner.product, OBJECT_PLACEMENT));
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
        probes: &mut Probes,
    ) -> Result<(), String> {
        let definitions = |file: &File, items: &[Id]| -> Vec<_> {
            items
                .iter()
                .map(|&item| SegmentDefinition::of(file, item))
                .filter(|segment| !segment.is_closing())
                .collect()
        };
        let Some(layer) = owner.layer else { return Ok(()) };
        let stated = definitions(&self.source.evidence.file, &before.items);
        let is_same = stated == definitions(&self.copy.evidence.file, &after.items);
        if stated.is_empty() || is_same || self.is_asked_to_move(owner.alignment, layer) {
            return Ok(());
        }
        let ends = probes.source.segment_ends(&before.items, layer).zip(probes.copy.segment_ends(&after.items, layer));
        match ends.map(|(before, after)| before.distance(&after)) {
            Some(moved) if moved <= self.tolerance() => Ok(()),
            Some(moved) => {
                Err(format!("the segment in representation #{} would move by {}", before.id, self.length(moved)))
            }
            None => Err(format!("the segment in representation #{} cannot be evaluated", before.id)),
        }
    }

    /// Whether the user has chosen a repair that moves the layer's curve or changes its layout.
    fn is_asked_to_move(&self, alignment: &Alignment, layer: Layer) -> bool {
        let moves_curve = alignment.geometry.id(layer).is_some_and(|curve| self.may_move(curve));
        let intended = self.intent.alignments.get(self.source.network.index[&alignment.id]);
        moves_curve
            || intended.is_some_and(|intended| !intended.layout.coincides(&alignment.layout, layer, self.tolerance()))
    }
}

/// The alignment, and then each of its layouts with its segments.
fn owners_in<'a>(file: &File, alignment: &'a Alignment) -> Vec<Owner<'a>> {
    let mut owners = vec![Owner { alignment, product: alignment.id, layer: None }];
    for layer in Layer::ALL {
        for layout in file.layouts(alignment.id, layer) {
            let products = [layout].into_iter().chain(file.graph.nested.targets(layout));
            owners.extend(products.map(|product| Owner { alignment, product, layer: Some(layer) }));
        }
    }
    owners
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
