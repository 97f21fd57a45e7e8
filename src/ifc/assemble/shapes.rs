//! Finds each alignment's geometry. The standard does not say who owns it: the alignment, a layout or the parent.

use std::sync::Arc;

use glam::DAffine3;
use rustc_hash::FxHashMap;

use crate::ifc::resolver::{Explanation, Resolver};
use crate::ifc::{Entity, Kind, Result, attribute};
use crate::model::{Alignment, Curves, Id, Layer, ProblemKind, Profile};

/// An item of a representation, with the curves that were built from it.
struct Shape {
    kind: Kind,
    curves: Curves,
}

impl Shape {
    /// The shape with the highest rank is an alignment's geometry: that with the most layers, and of those one that is
    /// made of segments.
    fn rank(&self) -> impl Ord + use<> {
        (self.curves.cant.is_some(), self.curves.profile.is_some(), !self.kind.is_free_curve())
    }

    fn plan_id(&self) -> Option<Id> {
        self.curves.plan.as_ref().map(|plan| plan.id)
    }
}

/// How far a curve's heights lie from a layout's, summed over the middles of the layout's first segments.
fn misfit(curves: &Curves, layout: &Profile) -> f64 {
    let off =
        |distance: f64| Some((curves.profile.as_ref()?.grade(distance)?.height - layout.grade(distance)?.height).abs());
    layout.segments.iter().take(16).map(|segment| off(segment.start + segment.length / 2.0).unwrap_or(1e3)).sum()
}

impl Resolver<'_> {
    pub(super) fn read_shapes(&mut self, alignments: &mut [Alignment], index: &FxHashMap<Id, usize>) {
        let mut shapes: Vec<Vec<Shape>> = alignments.iter().map(|alignment| self.shapes_of(alignment)).collect();
        for (alignment, shapes) in alignments.iter_mut().zip(&shapes) {
            alignment.shapes = shapes.iter().map(|shape| shape.curves.clone()).collect();
        }
        for position in 0..alignments.len() {
            let Some(parent) = alignments[position].parent.map(|id| index[&id]) else { continue };
            if shapes[position].is_empty() && alignments[parent].layout.profile.is_none() {
                shapes[position] = take_from_parent(&mut shapes[parent], &alignments[position].layout);
            }
        }
        for (alignment, shapes) in alignments.iter_mut().zip(shapes) {
            alignment.geometry = best_curves(shapes);
        }
        for position in 0..alignments.len() {
            self.share_plan(alignments, position, index);
            let alignment = &mut alignments[position];
            // Only the layout states the rail head distance.
            let width = alignment.layout.cant.as_ref().and_then(|cant| cant.rail_head_distance);
            if let (Some(cant), Some(width)) = (&mut alignment.geometry.cant, width) {
                *cant = Arc::new(cant.with_width(width));
            }
            alignment.preferred = alignment.layout.or(&alignment.geometry);
        }
    }

    /// Gives an alignment without a plan curve that of its parent, or of a child, if they share the horizontal.
    fn share_plan(&self, alignments: &mut [Alignment], position: usize, index: &FxHashMap<Id, usize>) {
        let parent_plan =
            alignments[position].plan_parent().and_then(|id| alignments[index[&id]].geometry.plan.clone());
        let children = alignments[position].children.iter().map(|id| &alignments[index[id]]);
        let child_plan = children
            .filter(|child| child.plan_parent().is_some())
            .find_map(|child| child.geometry.plan.clone().filter(|plan| self.file.is(plan.id, Kind::CompositeCurve)));
        let alignment = &mut alignments[position];
        // A child without layouts whose curve is not its parent's, such as an offset curve, runs on that curve.
        let is_parents = |plan| parent_plan.as_ref().is_some_and(|parent_plan| Arc::ptr_eq(plan, parent_plan));
        let has_separate_curve = alignment.geometry.plan.as_ref().is_some_and(|plan| !is_parents(plan));
        let has_layouts = alignment.layout.profile.is_some() || alignment.layout.cant.is_some();
        if alignment.reuses_plan && has_separate_curve && !has_layouts {
            alignment.layout = Curves::default();
            alignment.reuses_plan = false;
        }
        alignment.geometry.plan = alignment.geometry.plan.take().or(parent_plan).or(child_plan);
    }

    /// The shapes in the representations of an alignment and of its layouts, in the file's order.
    fn shapes_of(&mut self, alignment: &Alignment) -> Vec<Shape> {
        let id = alignment.id;
        self.alignment = Some(id);
        let axis = self.file.reference(id, attribute::AXIS).and_then(|axis| self.file.entity(axis));
        // IFC 4.1 has one description only. Curves in its representations are girders and edges.
        if axis.as_ref().is_some_and(|axis| axis.kind == Kind::AlignmentCurve) {
            return Vec::new();
        }
        // Without layouts, an unread curve may be the only description of the alignment.
        let unread = if alignment.layout.is_empty() { ProblemKind::UNREAD } else { ProblemKind::PASSED_OVER };
        let mut found = self.represented_by(id, unread);
        let drawn_plans: Vec<Id> = found.iter().filter_map(Shape::plan_id).collect();
        let file = self.file;
        for layout in Layer::ALL.into_iter().flat_map(|layer| file.layouts(id, layer)) {
            let mut shapes = self.represented_by(layout, unread);
            self.apply_layout_placement(layout, &mut shapes, alignment, &drawn_plans);
            found.extend(shapes);
        }
        // Release candidates keep the curve in an attribute.
        if let Some(draft) = axis.as_ref().filter(|axis| self.has_draft_segments(axis)) {
            self.report_unread_curve(unread, draft);
        }
        found.extend(
            axis.filter(|axis| axis.kind.is_curve()).map(|axis| Shape { kind: axis.kind, curves: self.curve(&axis) }),
        );
        found.retain(|shape| !shape.curves.is_empty());
        found
    }

    /// Moves the shapes of a layout that has another placement than its alignment. Those on one of `drawn_plans`, which
    /// the alignment represents itself, stay where they are.
    fn apply_layout_placement(&mut self, layout: Id, shapes: &mut [Shape], alignment: &Alignment, drawn_plans: &[Id]) {
        let Some(placement) = self.object_placement(layout) else { return };
        if placement.abs_diff_eq(alignment.placement, 1e-7) {
            return;
        }
        let shift = alignment.placement.inverse() * placement;
        let mut has_moved = false;
        for shape in shapes.iter_mut().filter(|shape| shape.plan_id().is_none_or(|id| !drawn_plans.contains(&id))) {
            shape.curves = shape.curves.moved(shift);
            has_moved = true;
        }
        // Exporters give a layout the identity without meaning anything by it.
        if has_moved || placement != DAffine3::IDENTITY {
            let explanation = Explanation {
                title: "Layout and alignment have different placements",
                what: "has a different placement from its alignment",
                advice: "Give both the same placement. The design parameters are read in the alignment's placement, \
                    and only the layout's own curve uses the layout's placement.",
            };
            self.explain(ProblemKind::UNREAD, layout, explanation);
        }
    }

    /// Reports an item of a representation that is either a curve of IFC 4.3 RC2 or not a supported curve at all.
    fn report_unread_curve(&mut self, kind: ProblemKind, item: &Entity) {
        let explanation = if item.kind.is_curve() {
            Explanation {
                title: "Geometry in the IFC 4.3 RC2 format is not read",
                what: "represents an alignment, but uses the IFC 4.3 RC2 format, which Chainage does not read",
                advice: "Export the file as IFC4X3_ADD2.",
            }
        } else {
            Explanation {
                title: "Unsupported type of alignment geometry is not read",
                what: "represents an alignment, but Chainage does not read this type of geometry",
                advice: "Export the geometry as an IfcCompositeCurve, an IfcGradientCurve or an IfcPolyline.",
            }
        };
        self.explain(kind, item.id, explanation);
    }

    /// The shapes of one object. An item that Chainage cannot read is reported as a problem of the kind `unread`.
    fn represented_by(&mut self, owner: Id, unread: ProblemKind) -> Vec<Shape> {
        let mut found = Vec::new();
        let outcome = self.collect_curves(owner, unread, &mut found);
        self.ok(outcome);
        found
    }

    fn collect_curves(&mut self, owner: Id, unread: ProblemKind, found: &mut Vec<Shape>) -> Result<()> {
        let Some(owner) = self.file.entity(owner) else { return Ok(()) };
        let Some(shape) =
            owner.optional_link(attribute::REPRESENTATION, "Representation", &[Kind::ProductDefinitionShape])?
        else {
            return Ok(());
        };
        for id in shape.members(2, "Representations")? {
            let Some(representation) = self.ok(shape.follow(id, "Representations", &[])) else { continue };
            // Tick marks and labels are curves too.
            let is_axis = representation
                .text(attribute::REPRESENTATION_IDENTIFIER)
                .is_none_or(|name| !["Annotation", "Body", "Box"].contains(&name.as_str()));
            if representation.kind != Kind::ShapeRepresentation || !is_axis {
                continue;
            }
            let mut items: Vec<Entity> = representation
                .members(3, "Items")?
                .into_iter()
                .filter_map(|item| self.ok(representation.follow(item, "Items", &[])))
                .collect();
            let others: Vec<Entity> =
                items.extract_if(.., |item| !item.kind.is_curve() || self.has_draft_segments(item)).collect();
            if let Some(other) = others.first() {
                self.report_unread_curve(unread, other);
            }
            found.extend(items.iter().map(|item| Shape { kind: item.kind, curves: self.curve(item) }));
        }
        Ok(())
    }
}

/// The curves of the first shape of the highest rank. If it has no plan, it gets that of the last shape with one.
fn best_curves(shapes: Vec<Shape>) -> Curves {
    let last_plan = shapes.iter().rev().find_map(|shape| shape.curves.plan.clone());
    let best = shapes.into_iter().rev().max_by_key(Shape::rank).map(|shape| shape.curves).unwrap_or_default();
    Curves { plan: best.plan.or(last_plan), ..best }
}

/// Takes a child's shapes from among its parent's: those that fit its profile best, or else the next in line.
/// The parent keeps at least the plan.
fn take_from_parent(parent_shapes: &mut Vec<Shape>, layout: &Curves) -> Vec<Shape> {
    let candidates = parent_shapes.iter().filter(|shape| !shape.kind.is_free_curve() && shape.curves.profile.is_some());
    let score = |shape: &Shape| layout.profile.as_ref().map_or(0.0, |profile| misfit(&shape.curves, profile));
    let best = candidates.map(|shape| (score(shape), shape)).min_by(|(a, _), (b, _)| a.total_cmp(b));
    let Some(Curves { profile: Some(profile), plan, .. }) = best.map(|(_, shape)| shape.curves.clone()) else {
        return Vec::new();
    };
    let has_profile =
        |shape: &mut Shape| shape.curves.profile.as_ref().is_some_and(|other| Arc::ptr_eq(other, &profile));
    let taken = parent_shapes.extract_if(.., has_profile).collect();
    if parent_shapes.is_empty() {
        parent_shapes.push(Shape { kind: Kind::CompositeCurve, curves: Curves { plan, ..Curves::default() } });
    }
    taken
}
