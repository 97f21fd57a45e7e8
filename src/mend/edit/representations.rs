//! Gives alignments, layouts and segments the representations that the official rules ask for.

use glam::DAffine3;
use rustc_hash::FxHashMap;

use super::Mender;
use super::geometry::Drawn;
use crate::ifc::{Kind, Representation};
use crate::model::{Alignment, Id, Layer};
use crate::write::Ref;

const RELABELLED: &str = "Corrected the labels or the items of a representation";

impl Mender<'_> {
    pub(super) fn mend_representations(&mut self, alignment: &Alignment, all: &FxHashMap<Id, Drawn>) {
        let (file, drawn) = (self.file, &all[&alignment.id]);
        if Layer::ALL.iter().any(|&layer| !file.layouts(alignment.id, layer).is_empty()) {
            let childrens: Vec<Id> = alignment.children.iter().flat_map(|child| all[child].curves).flatten().collect();
            self.represent_alignment(alignment, drawn, &childrens);
        }
        for layer in Layer::ALL {
            let Some(layout) = alignment.layout.id(layer).filter(|id| file.layouts(alignment.id, layer).contains(id))
            else {
                continue;
            };
            for own in
                file.representations(layout).iter().filter(|own| self.layers_of(own).is_some()).collect::<Vec<_>>()
            {
                let is_fit = own.items.iter().all(|&item| file.is(item, Kind::curve(layer)));
                let items =
                    drawn.curves[layer as usize].filter(|_| !is_fit).map_or(own.items.clone(), |curve| vec![curve]);
                self.relabel(own, "Axis", if layer == Layer::Plan { "Curve2D" } else { "Curve3D" }, &items);
            }
            let segments = file.graph.nested.targets(layout).filter(|&id| file.is(id, Kind::AlignmentSegment));
            for (index, segment) in segments.enumerate() {
                for own in file.representations(segment) {
                    let is_fit = !drawn.is_written[layer as usize]
                        && !["ALS004", "ALS010"].iter().any(|rule| self.has(rule, alignment, None));
                    let cuts = drawn.segments[layer as usize].get(index).filter(|_| !is_fit);
                    if cuts.is_some() || own.items.iter().all(|&item| file.is(item, Kind::CurveSegment)) {
                        self.relabel(own, "Axis", "Segment", cuts.unwrap_or(&own.items));
                    }
                }
            }
        }
    }

    /// None unless all its items are curves of segments.
    pub(super) fn layers_of(&self, representation: &Representation) -> Option<Vec<Layer>> {
        let layers: Option<Vec<Layer>> =
            representation.items.iter().map(|&item| self.file.kind(item)?.curve_layer()).collect();
        layers.filter(|own| !own.is_empty())
    }

    /// The Axis has the top curve alone, and the FootPrint the plan.
    fn represent_alignment(&mut self, alignment: &Alignment, drawn: &Drawn, childrens: &[Id]) {
        let (Some(plan), Some(top)) = (drawn.curves[0], drawn.curves.into_iter().flatten().last()) else { return };
        let is_known = |item: &Id| {
            let is_own_copy = |layer: Layer| alignment.layout.has(layer) && self.file.is(*item, Kind::curve(layer));
            drawn.curves.contains(&Some(*item))
                || childrens.contains(item)
                || Layer::ALL.into_iter().any(is_own_copy) && self.written.contains_key(item)
        };
        let all = self.file.representations(alignment.id);
        let (ours, others): (Vec<_>, Vec<_>) =
            all.iter().partition(|own| self.layers_of(own).is_some() && own.items.iter().all(is_known));
        let is_named = |own: &Representation, name: &str| {
            own.identifier.as_deref().is_some_and(|own| own.eq_ignore_ascii_case(name))
        };
        let has_footprint = ours.iter().any(|own| is_named(own, "FootPrint"));
        let has_axis = ours.iter().any(|own| !is_named(own, "FootPrint"));
        let is_flat = top == plan && !alignment.layout.has(Layer::Profile) && !alignment.layout.has(Layer::Cant);
        let wants = [
            (top != plan || is_flat && (has_axis || !has_footprint)).then_some(("Axis", top)),
            (has_footprint || !is_flat && !alignment.reuses_plan).then_some(("FootPrint", plan)),
        ];
        let (mut spare, mut members) =
            (ours, self.shape_of(alignment.id).map(|shape| self.patch.references(shape, 2)).unwrap_or_default());
        let mut due: Vec<_> =
            wants.into_iter().flatten().filter(|(name, _)| !others.iter().any(|own| is_named(own, name))).collect();
        // First those that have the right curve, then the right name, then any.
        for round in 0..3 {
            due.retain(|&(name, curve)| {
                let fits = |own: &&Representation| {
                    [own.items == [curve] && is_named(own, name), is_named(own, name), true][round]
                };
                let Some(own) = spare.iter().position(fits).map(|rank| spare.remove(rank)) else { return true };
                self.relabel(own, name, if curve == plan { "Curve2D" } else { "Curve3D" }, &[curve]);
                false
            });
        }
        members.retain(|id| spare.iter().all(|own| own.id != *id));
        for (name, curve) in due {
            let context =
                Ref(all.first().and_then(|own| self.file.reference(own.id, 0)).unwrap_or_else(|| self.axis_context()));
            members.push(
                self.patch
                    .writer
                    .representation(context, name, if curve == plan { "Curve2D" } else { "Curve3D" }, &[Ref(curve)])
                    .0,
            );
            self.count(if name == "Axis" { "Added an Axis representation" } else { "Added a FootPrint" }, true);
        }
        self.count(RELABELLED, !spare.is_empty());
        let shape = self
            .shape_of(alignment.id)
            .unwrap_or_else(|| self.patch.writer.add("IFCPRODUCTDEFINITIONSHAPE($,$,())".to_owned()).0);
        if !members.is_empty() {
            self.patch.set_references(shape, 2, &members);
            self.patch.set_reference(alignment.id, 6, shape);
        }
    }

    fn shape_of(&self, product: Id) -> Option<Id> {
        self.file.reference(product, 6).filter(|&id| self.file.is(id, Kind::ProductDefinitionShape))
    }

    fn relabel(&mut self, own: &Representation, identifier: &str, label: &str, items: &[Id]) {
        let labels =
            [(1, identifier), (2, label)].map(|(index, text)| self.patch.set(own.id, index, &format!("'{text}'")));
        let is_done = self.patch.set_references(own.id, 3, items) || labels.contains(&true);
        self.count(RELABELLED, is_done);
    }

    /// The project's context for three dimensions, which it gets if it has none.
    fn axis_context(&mut self) -> Id {
        let project = self.file.all(Kind::Project).first().copied().unwrap_or(0);
        let contexts = self.file.references(project, 7);
        let known = contexts
            .iter()
            .copied()
            .find(|&id| self.file.entity(id).is_some_and(|own| own.get(2).number() == Some(3.0)));
        let context = self.context.or(known).unwrap_or_else(|| {
            let (world, precision) = (self.patch.writer.axes(DAffine3::IDENTITY), self.patch.writer.length(1e-5));
            let context = self
                .patch
                .writer
                .add(format!("IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,{precision},{world},$)"))
                .0;
            self.patch.set_references(project, 7, &[contexts, vec![context]].concat());
            context
        });
        *self.context.insert(context)
    }
}
