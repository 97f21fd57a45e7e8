//! An alignment with its layouts, its geometry and its children.

use glam::DAffine3;

use super::NewFile;
use super::families::{Family, Line};
use crate::ifc::Kind;
use crate::model::{Curves, Id, Layer};
use crate::step::list;
use crate::write::{Ref, curve_record, tidied};

impl NewFile<'_> {
    pub(super) fn family(&mut self, Family { head, is_new_parent, children }: &Family) -> Ref {
        let placement = self.writer.local_placement(head.placement.unwrap_or(DAffine3::IDENTITY));
        let outer = head.placement.map(|_| placement);
        let drawn =
            self.dialect.keeps_plan_geometry.then(|| tidied(&head.alignment.geometry)).filter(|own| own.plan.is_some());
        // Referents need a curve to lie on, even in a file that shows none.
        let base = self.curve(drawn.as_ref().unwrap_or(&head.curves), Layer::Plan, None);
        // A Viennese bend takes its shape from the first cant that covers it.
        let cant = [head].into_iter().chain(children).find_map(|own| own.curves.cant.clone());
        let plan = Curves { cant, ..head.curves.clone() };
        if head.leans_without(&plan) {
            self.remarks.push(format!(
                "The Viennese bends of \"{}\" lose the shape that another alignment's cant gave them.",
                head.alignment.label()
            ));
        }
        let horizontal = Vec::from_iter(self.layout(&plan, Layer::Plan));
        let name = format!("{} (horizontal)", head.alignment.label());
        let parent = match (children.is_empty(), is_new_parent) {
            (true, _) => self.track(head, base, placement, horizontal),
            (false, true) => self.alignment(0, &name, placement, &[("FootPrint", base)], &horizontal),
            (false, false) => {
                self.alignment(head.alignment.id, &head.alignment.name, placement, &[("FootPrint", base)], &horizontal)
            }
        };
        self.referents(head, None, parent, base, outer);
        if !is_new_parent {
            self.lent_speed(head.alignment, parent);
        }
        let child = |line: &Line| {
            let child = self.track(line, base, placement, Vec::new());
            self.referents(line, Some(head), child, base, outer);
            if line.alignment.parent != Some(head.alignment.id) || *is_new_parent {
                self.lent_speed(line.alignment, child);
            }
            child
        };
        let children: Vec<Ref> = children.iter().map(child).collect();
        self.writer.relate("IFCRELAGGREGATES", parent, &children);
        parent
    }

    /// An alignment with its profile and cant. `layouts` has its horizontal, unless it is a child.
    fn track(&mut self, line: &Line, base: Ref, placement: Ref, mut layouts: Vec<Ref>) -> Ref {
        let (has_plan, mut top) = (!layouts.is_empty(), base);
        for layer in [Layer::Profile, Layer::Cant].into_iter().filter(|&layer| line.curves.has(layer)) {
            layouts.extend(self.layout(&line.curves, layer));
            if self.dialect.has_geometry && line.curves.profile.is_some() {
                top = self.curve(&line.curves, layer, Some(top));
            }
        }
        let shapes = match (top == base, has_plan) {
            (true, _) if line.curves.cant.is_some() => vec![("FootPrint", base)],
            (true, _) => vec![("Axis", base)],
            (false, true) => vec![("FootPrint", base), ("Axis", top)],
            (false, false) => vec![("Axis", top)],
        };
        self.alignment(line.alignment.id, &line.alignment.name, placement, &shapes, &layouts)
    }

    fn alignment(&mut self, id: Id, name: &str, placement: Ref, shapes: &[(&str, Ref)], layouts: &[Ref]) -> Ref {
        let mut shape = "$".to_owned();
        if self.dialect.has_geometry {
            let representation = |&(identifier, curve): &(&str, Ref)| {
                let is_flat = self.writer.records[curve.0 as usize - 1].starts_with("IFCCOMPOSITECURVE");
                self.writer.representation(
                    self.context,
                    identifier,
                    if is_flat { "Curve2D" } else { "Curve3D" },
                    &[curve],
                )
            };
            let representations = list(shapes.iter().map(representation));
            shape = self.writer.add(format!("IFCPRODUCTDEFINITIONSHAPE($,$,{representations})")).to_string();
        }
        let alignment = self.object(Kind::Alignment, id, name, &format!("$,{placement},{shape},$"));
        // buildingSMART's engine looks for the layouts in the first nesting only.
        self.writer.relate("IFCRELNESTS", alignment, layouts);
        alignment
    }

    fn layout(&mut self, curves: &Curves, layer: Layer) -> Option<Ref> {
        let id = curves.id(layer).filter(|_| self.dialect.has_layouts)?;
        let width = curves
            .cant
            .as_ref()
            .filter(|_| layer == Layer::Cant)
            .map(|own| format!(",{}", self.writer.length(own.width())));
        let layout = self.object(Kind::layout(layer), id, "", &format!("$,$,${}", width.unwrap_or_default()));
        let mut segments = Vec::new();
        for design in self.writer.designs(curves, layer) {
            let parameters = self.writer.add(design.record(layer));
            segments.push(self.object(Kind::AlignmentSegment, design.owner, "", &format!("$,$,$,{parameters}")));
        }
        self.writer.relate("IFCRELNESTS", layout, &segments);
        Some(layout)
    }

    fn curve(&mut self, curves: &Curves, layer: Layer, base: Option<Ref>) -> Ref {
        let segments: Vec<Ref> =
            self.writer.cuts(curves, layer).into_iter().flatten().map(|own| self.writer.add(own)).collect();
        self.writer.add(curve_record(layer, &segments, base))
    }
}
