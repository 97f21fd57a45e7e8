//! Finds each alignment's geometry. The standard does not say who owns it: the alignment, a layout or the parent.

use std::sync::Arc;

use glam::DAffine3;
use rustc_hash::FxHashMap;

use crate::ifc::resolver::Resolver;
use crate::ifc::{Entity, Kind, Result};
use crate::model::{Alignment, Curves, Id, Layer, ProblemKind, Profile};

/// Of several curves the richest counts, and of equally rich ones that made of segments.
fn richness((kind, curves): &(Kind, Curves)) -> (bool, bool, bool) {
    (curves.cant.is_some(), curves.profile.is_some(), !kind.is_free_curve())
}

/// How far a curve's heights lie from a layout's, at the layout's joints.
fn misfit(curves: &Curves, layout: &Profile) -> f64 {
    let off =
        |distance: f64| Some((curves.profile.as_ref()?.grade(distance)?.height - layout.grade(distance)?.height).abs());
    layout.segments.iter().take(16).map(|segment| off(segment.start + segment.length / 2.0).unwrap_or(1e3)).sum()
}

impl Resolver<'_> {
    pub(super) fn read_shapes(&mut self, alignments: &mut [Alignment], index: &FxHashMap<Id, usize>) {
        let mut shapes: Vec<Vec<(Kind, Curves)>> = alignments.iter().map(|own| self.own_curves(own)).collect();
        for (alignment, own) in alignments.iter_mut().zip(&shapes) {
            alignment.shapes = own.iter().map(|(_, curves)| curves.clone()).collect();
        }
        for position in 0..alignments.len() {
            let Some(parent) = alignments[position].parent.map(|id| index[&id]) else { continue };
            if shapes[position].is_empty() && alignments[parent].layout.profile.is_none() {
                shapes[position] = claim(&mut shapes[parent], &alignments[position].layout);
            }
        }
        for (alignment, mut own) in alignments.iter_mut().zip(shapes) {
            own.reverse();
            let plan = own.iter().find_map(|(_, curves)| curves.plan.clone());
            let best = own.into_iter().max_by_key(richness).map(|(_, curves)| curves).unwrap_or_default();
            alignment.geometry = Curves { plan: best.plan.clone().or(plan), ..best };
        }
        for position in 0..alignments.len() {
            let lent = alignments[position].lender();
            let parent_plan = lent.and_then(|id| alignments[index[&id]].geometry.plan.clone());
            let on_own_plan = alignments[position].children.iter().map(|id| &alignments[index[id]]);
            let mut on_own_plan = on_own_plan.filter(|child| child.lender().is_some());
            let child_plan = on_own_plan.find_map(|child| {
                child.geometry.plan.clone().filter(|plan| self.file.is(plan.id, Kind::CompositeCurve))
            });
            let alignment = &mut alignments[position];
            // A child without layouts whose curve is not its parent's, such as an offset curve, runs on that curve.
            let runs_apart = alignment
                .geometry
                .plan
                .as_ref()
                .is_some_and(|own| !parent_plan.as_ref().is_some_and(|lent| Arc::ptr_eq(own, lent)));
            if alignment.reuses_plan
                && runs_apart
                && alignment.layout.profile.is_none()
                && alignment.layout.cant.is_none()
            {
                (alignment.layout, alignment.reuses_plan) = (Curves::default(), false);
            }
            alignment.geometry.plan = alignment.geometry.plan.take().or(parent_plan).or(child_plan);
            let width = alignment.layout.cant.as_ref().and_then(|cant| cant.rail_head_distance);
            if let (Some(cant), Some(width)) = (&mut alignment.geometry.cant, width) {
                *cant = Arc::new(cant.with_width(width));
            }
            alignment.preferred = alignment.layout.or(&alignment.geometry);
        }
    }

    /// The curves in the representations of an alignment and of its layouts, in the file's order.
    fn own_curves(&mut self, alignment: &Alignment) -> Vec<(Kind, Curves)> {
        let id = alignment.id;
        self.alignment = Some(id);
        let axis = self.file.reference(id, 7).and_then(|axis| self.file.entity(axis));
        // IFC 4.1 has one description only. Curves in its representations are girders and edges.
        if axis.as_ref().is_some_and(|axis| axis.kind == Kind::AlignmentCurve) {
            return Vec::new();
        }
        // Without layouts, what is passed over may be the line itself.
        let unread = if alignment.layout.is_empty() { ProblemKind::UNREAD } else { ProblemKind::PASSED_OVER };
        let mut found = self.represented_by(id, unread);
        let drawn: Vec<Id> = found.iter().flat_map(|(_, own)| own.plan.as_ref().map(|plan| plan.id)).collect();
        for layout in Layer::ALL.into_iter().flat_map(|layer| self.file.layouts(id, layer)).collect::<Vec<_>>() {
            let mut curves = self.represented_by(layout, unread);
            let is_drawn = |own: &Curves| own.plan.as_ref().is_some_and(|plan| drawn.contains(&plan.id));
            if let Some(own) = self.object_placement(layout).filter(|own| !own.abs_diff_eq(alignment.placement, 1e-7)) {
                let shift = alignment.placement.inverse() * own;
                let has_own_curve = curves.iter().any(|(_, curves)| !is_drawn(curves));
                curves
                    .iter_mut()
                    .filter(|(_, curves)| !is_drawn(curves))
                    .for_each(|(_, curves)| *curves = curves.moved(shift));
                // Exporters give a layout the identity without meaning anything by it.
                if has_own_curve || own != DAffine3::IDENTITY {
                    let what = "has another placement than its alignment. Its segments are read in the alignment's, and only a curve of its own in this one: give both the same";
                    self.remark(ProblemKind::UNREAD, layout, what);
                }
            }
            found.extend(curves);
        }
        // Release candidates keep the curve in an attribute.
        if let Some(draft) = axis.as_ref().filter(|axis| self.has_draft_segments(axis)) {
            self.remark(
                unread,
                draft.id,
                "represents an alignment, but is in the form of IFC 4.3 RC2 that Chainage does not read",
            );
        }
        found.extend(axis.filter(|axis| axis.kind.is_curve()).map(|axis| (axis.kind, self.curve(&axis))));
        found.retain(|(_, curves)| !curves.is_empty());
        found
    }

    /// `unread` is what to call an item that is no curve that Chainage reads.
    fn represented_by(&mut self, owner: Id, unread: ProblemKind) -> Vec<(Kind, Curves)> {
        let mut found = Vec::new();
        let outcome = self.collect_curves(owner, unread, &mut found);
        self.ok(outcome);
        found
    }

    fn collect_curves(&mut self, owner: Id, unread: ProblemKind, found: &mut Vec<(Kind, Curves)>) -> Result<()> {
        let Some(owner) = self.file.entity(owner) else { return Ok(()) };
        let Some(shape) = owner.optional_link(6, "Representation", &[Kind::ProductDefinitionShape])? else {
            return Ok(());
        };
        for id in shape.members(2, "Representations")? {
            let Some(representation) = self.ok(shape.follow(id, "Representations", &[])) else { continue };
            // Tick marks and labels are curves too.
            let is_axis =
                representation.text(1).is_none_or(|name| !["Annotation", "Body", "Box"].contains(&name.as_str()));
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
                let form = if other.kind.is_curve() { "in the form of IFC 4.3 RC2" } else { "of a kind" };
                self.remark(
                    unread,
                    other.id,
                    &format!("represents an alignment, but is {form} that Chainage does not read"),
                );
            }
            found.extend(items.iter().map(|item| (item.kind, self.curve(item))));
        }
        Ok(())
    }
}

/// Takes a child's curves from among its parent's: those that fit its profile best, or else the next in line.
fn claim(parents: &mut Vec<(Kind, Curves)>, layout: &Curves) -> Vec<(Kind, Curves)> {
    let candidates = parents.iter().filter(|(kind, curves)| !kind.is_free_curve() && curves.profile.is_some());
    let score = |curves: &Curves| layout.profile.as_ref().map_or(0.0, |profile| misfit(curves, profile));
    let best = candidates.map(|(_, curves)| (score(curves), curves)).min_by(|a, b| a.0.total_cmp(&b.0));
    let Some((_, Curves { profile: Some(profile), plan, .. })) = best.map(|(score, curves)| (score, curves.clone()))
    else {
        return Vec::new();
    };
    let is_same =
        |(_, curves): &mut (Kind, Curves)| curves.profile.as_ref().is_some_and(|own| Arc::ptr_eq(own, &profile));
    let claimed = parents.extract_if(.., is_same).collect();
    if parents.is_empty() {
        parents.push((Kind::CompositeCurve, Curves { plan, ..Curves::default() }));
    }
    claimed
}
