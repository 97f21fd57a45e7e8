//! Writes an alignment with its layouts, its geometry and its children.

use glam::DAffine3;

use super::families::Family;
use super::line::Line;
use super::referents::Basis;
use super::{NOT_IN_SOURCE, NewFile};
use crate::ifc::Kind;
use crate::model::{Curves, Id, Layer};
use crate::step::list;
use crate::write::{Ref, curve_record, tidied};

/// The records that all alignments of a family share.
#[derive(Clone, Copy)]
struct Shared {
    placement: Ref,
    plan_curve: Ref,
}

/// One shape representation of an alignment.
struct Shape {
    identifier: &'static str,
    representation_type: &'static str,
    curve: Ref,
}

impl Shape {
    fn footprint(curve: Ref) -> Self {
        Self { identifier: "FootPrint", representation_type: "Curve2D", curve }
    }

    fn axis_2d(curve: Ref) -> Self {
        Self { identifier: "Axis", representation_type: "Curve2D", curve }
    }

    fn axis_3d(curve: Ref) -> Self {
        Self { identifier: "Axis", representation_type: "Curve3D", curve }
    }
}

impl NewFile<'_> {
    /// Returns the parent, or the one alignment of a family without children.
    pub(super) fn family(&mut self, family: &Family) -> Ref {
        let head = &family.head;
        let placement = self.writer.local_placement(head.placement.unwrap_or(DAffine3::IDENTITY));
        // Referents need a curve to lie on, so the plan curve is written even for a file without geometry.
        let plan_curve = self.plan_curve(head);
        let shared = Shared { placement, plan_curve };
        let basis = Basis { plan_curve, relative_to: head.placement.map(|_| placement) };
        let horizontal = self.horizontal_layout(family);

        let parent = if family.children.is_empty() {
            self.alignment_with_profile(head, shared, horizontal)
        } else {
            self.parent(family, shared, horizontal)
        };
        self.referents(head, None, parent, basis);
        if !family.is_new_parent {
            self.inherited_speed(head.alignment, parent);
        }

        let mut children = Vec::new();
        for line in &family.children {
            let child = self.alignment_with_profile(line, shared, None);
            self.referents(line, Some(head), child, basis);
            let keeps_its_parent = !family.is_new_parent && line.alignment.parent == Some(head.alignment.id);
            if !keeps_its_parent {
                self.inherited_speed(line.alignment, child);
            }
            children.push(child);
        }
        self.writer.relate("IFCRELAGGREGATES", parent, &children);
        parent
    }

    fn plan_curve(&mut self, head: &Line) -> Ref {
        let stated = self.dialect.keeps_plan_geometry.then(|| tidied(&head.alignment.geometry));
        let curves = stated.as_ref().filter(|geometry| geometry.plan.is_some()).unwrap_or(&head.curves);
        self.curve(curves, Layer::Plan, None)
    }

    fn horizontal_layout(&mut self, family: &Family) -> Option<Ref> {
        // The shape of a Viennese bend depends on a cant, which is the first in the family.
        let cant = family.lines().find_map(|line| line.curves.cant.clone());
        let curves = Curves { cant, ..family.head.curves.clone() };
        if has_viennese_bend_without_cant(&curves) {
            self.remarks.push(format!(
                "The Viennese bends of \"{}\" change shape, because they depend on the {} of another alignment.",
                family.head.alignment.label(),
                self.network.format().words().cant
            ));
        }
        self.layout(&curves, Layer::Plan)
    }

    /// An alignment that has only the plan of its children.
    fn parent(&mut self, family: &Family, shared: Shared, horizontal: Option<Ref>) -> Ref {
        let head = family.head.alignment;
        let shapes = [Shape::footprint(shared.plan_curve)];
        if family.is_new_parent {
            let name = format!("{} (horizontal)", head.label());
            self.alignment(NOT_IN_SOURCE, &name, shared.placement, &shapes, horizontal.as_slice())
        } else {
            self.alignment(head.id, &head.name, shared.placement, &shapes, horizontal.as_slice())
        }
    }

    /// An alignment with whatever profile and cant it has. A child has no `horizontal`.
    fn alignment_with_profile(&mut self, line: &Line, shared: Shared, horizontal: Option<Ref>) -> Ref {
        let Shared { placement, plan_curve } = shared;
        let mut layouts = Vec::from_iter(horizontal);
        // The gradient curve rests on the plan curve, and the curve of the cant on the gradient curve.
        let mut curve_3d = None;
        for layer in [Layer::Profile, Layer::Cant].into_iter().filter(|&layer| line.curves.has(layer)) {
            layouts.extend(self.layout(&line.curves, layer));
            if self.dialect.has_geometry && line.curves.profile.is_some() {
                curve_3d = Some(self.curve(&line.curves, layer, curve_3d.or(Some(plan_curve))));
            }
        }
        let shapes = match curve_3d {
            Some(axis) if horizontal.is_some() => vec![Shape::footprint(plan_curve), Shape::axis_3d(axis)],
            Some(axis) => vec![Shape::axis_3d(axis)],
            // The official rules forbid a 2D axis beside a cant layout.
            None if line.curves.cant.is_some() => vec![Shape::footprint(plan_curve)],
            None => vec![Shape::axis_2d(plan_curve)],
        };
        self.alignment(line.alignment.id, &line.alignment.name, placement, &shapes, &layouts)
    }

    fn alignment(&mut self, source_id: Id, name: &str, placement: Ref, shapes: &[Shape], layouts: &[Ref]) -> Ref {
        let shape = if self.dialect.has_geometry { self.product_shape(shapes).to_string() } else { "$".to_owned() };
        let alignment = self.object(Kind::Alignment, source_id, name, &format!("$,{placement},{shape},$"));
        // buildingSMART's validator looks for the layouts in the first IfcRelNests only, so they precede the referents.
        self.writer.relate("IFCRELNESTS", alignment, layouts);
        alignment
    }

    fn product_shape(&mut self, shapes: &[Shape]) -> Ref {
        let representations = list(shapes.iter().map(|shape| {
            self.writer.representation(self.context, shape.identifier, shape.representation_type, &[shape.curve])
        }));
        self.writer.add(format!("IFCPRODUCTDEFINITIONSHAPE($,$,{representations})"))
    }

    /// None if the curves lack the layer, or the file is to have no layouts.
    fn layout(&mut self, curves: &Curves, layer: Layer) -> Option<Ref> {
        let source_id = curves.id(layer).filter(|_| self.dialect.has_layouts)?;
        let attributes = match &curves.cant {
            Some(cant) if layer == Layer::Cant => format!("$,$,$,{}", self.writer.length(cant.width())),
            _ => "$,$,$".to_owned(),
        };
        let layout = self.object(Kind::layout(layer), source_id, "", &attributes);
        let mut segments = Vec::new();
        for design in self.writer.designs(curves, layer) {
            let parameters = self.writer.add(design.record(layer));
            segments.push(self.object(Kind::AlignmentSegment, design.owner, "", &format!("$,$,$,{parameters}")));
        }
        self.writer.relate("IFCRELNESTS", layout, &segments);
        Some(layout)
    }

    fn curve(&mut self, curves: &Curves, layer: Layer, base: Option<Ref>) -> Ref {
        let texts = self.writer.segment_records(curves, layer).into_iter().flatten();
        let segments: Vec<Ref> = texts.map(|text| self.writer.add(text)).collect();
        self.writer.add(curve_record(layer, &segments, base))
    }
}

/// Whether the plan has a Viennese bend that a cant has shaped, but along which the cant of `curves` does not change.
fn has_viennese_bend_without_cant(curves: &Curves) -> bool {
    curves.plan.iter().flat_map(|plan| &plan.segments).any(|segment| {
        let is_shaped_by_cant = segment.curve.as_ref().is_some_and(|curve| curve.bend().lean != 0.0);
        let roll = || curves.cant.as_ref()?.roll(segment.start, segment.end());
        is_shaped_by_cant && roll().is_none_or(|roll| roll == 0.0)
    })
}
