//! Gives alignments, their *layouts* (the design parameters of plan, profile and cant) and the layouts' segments the
//! shape representations that buildingSMART's rules ask for. It runs after the curves have been repaired, and lists
//! those curves as the items. A representation is never removed, and one that has another purpose, such as a Body, is
//! never changed.
//!
//! `start_step` returns false for an edit that an earlier trial found harmful. `fails` says whether the original file
//! breaks a rule.

use glam::DAffine3;
use rustc_hash::FxHashMap;

use super::geometry::{DEFAULT_PRECISION, RepairedCurve, RepairedCurves};
use super::verb::Verb;
use super::{CurveState, Editor};
use crate::check::RuleId;
use crate::ifc::attribute_index::{ITEMS, REPRESENTATIONS};
use crate::ifc::{Kind, Representation};
use crate::mend::step::{Action, Part, Step};
use crate::model::{Alignment, Id, Layer};
use crate::write::Ref;

const AXIS: &str = "Axis";
const FOOTPRINT: &str = "FootPrint";

/// The position of the attribute Representation in a product.
const PRODUCT_SHAPE: usize = 6;

// The positions of attributes in an `IfcShapeRepresentation`.
const CONTEXT_OF_ITEMS: usize = 0;
const IDENTIFIER: usize = 1;
const REPRESENTATION_TYPE: usize = 2;

/// A representation as buildingSMART's rules require it.
#[derive(Clone, Copy)]
struct Required<'a> {
    identifier: &'static str,
    /// Such as `Curve2D`.
    representation_type: &'static str,
    items: &'a [Id],
}

impl<'a> Required<'a> {
    fn of_curves(identifier: &'static str, layer: Layer, items: &'a [Id]) -> Self {
        Self { identifier, representation_type: if layer == Layer::Plan { "Curve2D" } else { "Curve3D" }, items }
    }
}

/// Whether it is meant to show the alignment. An unknown identifier is taken for a misnamed Axis if there is no Axis.
fn is_meant_as_axis(representation: &Representation, siblings: &[Representation]) -> bool {
    let is_misnamed = !representation.has_other_purpose() && !siblings.iter().any(|sibling| sibling.is_named(AXIS));
    representation.is_named(AXIS) || representation.is_named(FOOTPRINT) || is_misnamed
}

impl Editor<'_, '_> {
    pub(super) fn repair_representations(
        &mut self,
        alignment: &Alignment,
        curves_by_alignment: &FxHashMap<Id, RepairedCurves>,
    ) {
        let repaired = &curves_by_alignment[&alignment.id];
        let has_layouts = Layer::ALL.iter().any(|&layer| !self.file.layouts(alignment.id, layer).is_empty());
        if has_layouts && self.start_step(Step::in_alignment(Action::RepresentAlignment, alignment.id)) {
            let of_children = alignment.children.iter().flat_map(|child| curves_by_alignment[child].values());
            let childrens_curves: Vec<Id> = of_children.filter_map(|curve| curve.id).collect();
            self.represent_alignment(alignment, repaired, &childrens_curves);
        }
        for layer in Layer::ALL {
            let layout = alignment.layout.id(layer).filter(|id| self.file.layouts(alignment.id, layer).contains(id));
            let step = Step::in_part(Action::RepresentLayout, Part { alignment: alignment.id, layer });
            if let Some(layout) = layout.filter(|_| self.start_step(step)) {
                self.represent_layout(layout, layer, &repaired[layer]);
                self.represent_segments(alignment, layout, &repaired[layer]);
            }
        }
    }

    /// Whether it has items, and each is a plan, profile or cant curve.
    pub(super) fn shows_curves(&self, representation: &Representation) -> bool {
        let is_curve = |&item: &Id| self.file.kind(item).and_then(Kind::curve_layer).is_some();
        !representation.items.is_empty() && representation.items.iter().all(is_curve)
    }

    fn represent_layout(&mut self, layout: Id, layer: Layer, repaired: &RepairedCurve) {
        let all = self.file.representations(layout);
        for representation in all.iter().filter(|representation| is_meant_as_axis(representation, all)) {
            let has_right_items = representation.items.iter().all(|&item| self.file.is(item, Kind::curve(layer)));
            let items = if has_right_items { &representation.items[..] } else { repaired.id.as_slice() };
            if self.shows_curves(representation) && !items.is_empty() {
                self.correct_representation(representation, Required::of_curves(AXIS, layer, items));
            }
        }
    }

    fn represent_segments(&mut self, alignment: &Alignment, layout: Id, repaired: &RepairedCurve) {
        let file = self.file;
        // ALS004 requires a segment's representation to list curve segments, and ALS010 the right number of them.
        let needs_new_items = repaired.is_rebuilt_from_layout
            || [RuleId::Als004, RuleId::Als010].iter().any(|&rule| self.fails(rule, alignment, None));
        let segments = file.graph.nested.targets(layout).filter(|&id| file.is(id, Kind::AlignmentSegment));
        for (index, segment) in segments.enumerate() {
            let all = file.representations(segment);
            for representation in all.iter().filter(|representation| is_meant_as_axis(representation, all)) {
                if representation.items.iter().all(|&item| file.is(item, Kind::CurveSegment)) {
                    let items =
                        repaired.segments.get(index).filter(|_| needs_new_items).unwrap_or(&representation.items);
                    self.correct_representation(
                        representation,
                        Required { identifier: AXIS, representation_type: "Segment", items },
                    );
                }
            }
        }
    }

    /// The Axis shows only the top curve: the cant curve, else the profile curve, else the plan curve. The FootPrint
    /// shows the plan curve. Existing representations are corrected where possible, and the rest are added.
    fn represent_alignment(&mut self, alignment: &Alignment, repaired: &RepairedCurves, childrens_curves: &[Id]) {
        let Some(plan) = repaired[Layer::Plan].id else { return };
        let top_layer = Layer::ALL.into_iter().rfind(|&layer| repaired[layer].id.is_some()).unwrap_or(Layer::Plan);
        let axis = Required::of_curves(AXIS, top_layer, repaired[top_layer].id.as_slice());
        let footprint = Required::of_curves(FOOTPRINT, Layer::Plan, std::slice::from_ref(&plan));

        let all = self.file.representations(alignment.id);
        let is_known = |item: &Id| {
            let is_rebuilt_copy = self.visited_curves.get(item) == Some(&CurveState::RebuiltFromLayout);
            repaired.values().any(|curve| curve.id == Some(*item)) || childrens_curves.contains(item) || is_rebuilt_copy
        };
        let (mut reusable, others): (Vec<_>, Vec<_>) = all.iter().partition(|representation| {
            is_meant_as_axis(representation, all)
                && self.shows_curves(representation)
                && representation.items.iter().all(is_known)
        });
        let has_footprint = reusable.iter().any(|representation| representation.is_named(FOOTPRINT));
        let has_axis = reusable.iter().any(|representation| !representation.is_named(FOOTPRINT));
        let is_flat =
            top_layer == Layer::Plan && !alignment.layout.has(Layer::Profile) && !alignment.layout.has(Layer::Cant);
        // An alignment that has only a plan needs just one of the two, and gets an Axis if it has neither.
        let wants_axis = top_layer != Layer::Plan || is_flat && (has_axis || !has_footprint);
        // A child that shares its parent's plan needs no FootPrint.
        let wants_footprint = has_footprint || !is_flat && !alignment.reuses_plan;
        let mut missing: Vec<Required> =
            [wants_axis.then_some(axis), wants_footprint.then_some(footprint)].into_iter().flatten().collect();
        missing.retain(|required| !others.iter().any(|other| other.is_named(required.identifier)));

        // The best match is taken first: the right name and curve, then the right name, then any.
        let matches: [fn(&Representation, &Required) -> bool; 3] = [
            |stated, required| stated.is_named(required.identifier) && stated.items == required.items,
            |stated, required| stated.is_named(required.identifier),
            |_, _| true,
        ];
        for is_match in matches {
            missing.retain(|required| {
                let found = reusable.iter().position(|stated| is_match(stated, required));
                let Some(index) = found else { return true };
                self.correct_representation(reusable.remove(index), *required);
                false
            });
        }
        for duplicate in reusable {
            let is_axis = wants_axis && !duplicate.is_named(FOOTPRINT);
            self.correct_representation(duplicate, if is_axis { axis } else { footprint });
        }
        self.add_representations(alignment.id, &missing);
    }

    fn add_representations(&mut self, product: Id, missing: &[Required]) {
        if missing.is_empty() {
            return;
        }
        let first = self.file.representations(product).first();
        let context = first
            .and_then(|first| self.file.reference(first.id, CONTEXT_OF_ITEMS))
            .unwrap_or_else(|| self.model_context());
        let shape =
            self.file.reference(product, PRODUCT_SHAPE).filter(|&id| self.file.is(id, Kind::ProductDefinitionShape));
        let patch = &mut self.edits.patch;
        let shape = shape.unwrap_or_else(|| patch.writer.add("IFCPRODUCTDEFINITIONSHAPE($,$,())".to_owned()).0);
        let mut members = patch.references(shape, REPRESENTATIONS);
        for required in missing {
            let items: Vec<Ref> = required.items.iter().copied().map(Ref).collect();
            members.push(
                patch.writer.representation(Ref(context), required.identifier, required.representation_type, &items).0,
            );
        }
        patch.set_references(shape, REPRESENTATIONS, &members);
        patch.set_reference(product, PRODUCT_SHAPE, shape);
        for required in missing {
            self.count_repair(
                Verb::Add,
                if required.identifier == AXIS { "an Axis representation" } else { "a FootPrint representation" },
            );
        }
    }

    fn correct_representation(&mut self, representation: &Representation, required: Required) {
        let patch = &mut self.edits.patch;
        let mut is_changed = patch.set(representation.id, IDENTIFIER, &format!("'{}'", required.identifier));
        is_changed |= patch.set(representation.id, REPRESENTATION_TYPE, &format!("'{}'", required.representation_type));
        is_changed |= patch.set_references(representation.id, ITEMS, required.items);
        if is_changed {
            self.count_repair(Verb::Correct, "the identifier, type or items of a representation");
        }
    }

    /// The project's context for three dimensions. The project gets one if it has none.
    fn model_context(&mut self) -> Id {
        // The positions of attributes in a project and in a context.
        const CONTEXTS: usize = 7;
        const DIMENSIONS: usize = 2;
        let project = self.file.all(Kind::Project).first().copied().unwrap_or(0);
        let mut contexts = self.file.references(project, CONTEXTS);
        let is_spatial =
            |&id: &Id| self.file.entity(id).is_some_and(|context| context.get(DIMENSIONS).number() == Some(3.0));
        if let Some(known) = self.context.or_else(|| contexts.iter().copied().find(is_spatial)) {
            return known;
        }
        let patch = &mut self.edits.patch;
        let world = patch.writer.axes(DAffine3::IDENTITY);
        let precision = patch.writer.length(DEFAULT_PRECISION);
        let context =
            patch.writer.add(format!("IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,{precision},{world},$)")).0;
        contexts.push(context);
        patch.set_references(project, CONTEXTS, &contexts);
        *self.context.insert(context)
    }
}
