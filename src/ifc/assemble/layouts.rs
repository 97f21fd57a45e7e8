//! Finds each alignment's layouts and builds them, a shared horizontal only once.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::ifc::resolver::Resolver;
use crate::ifc::{Entity, Kind};
use crate::model::{Alignment, Id, Layer, ProblemKind, Segment};

/// The records of an alignment's three layouts, and of the `IfcAlignmentCurve` that held them before IFC 4.3.
#[derive(Default)]
struct Found<'a> {
    layouts: [Option<Entity<'a>>; 3],
    axis: Option<Id>,
}

impl<'a> Resolver<'a> {
    /// Returns the start station that each alignment's horizontal states, as those before the final schema may.
    pub(super) fn read_layouts(
        &mut self,
        alignments: &mut [Alignment],
        index: &FxHashMap<Id, usize>,
    ) -> Vec<Option<f64>> {
        let found: Vec<Found> = alignments.iter().map(|alignment| self.find_layouts(alignment.id)).collect();
        let mut drafts: Vec<_> =
            found.iter().map(|own| own.layouts[0].as_ref().map(|layout| self.horizontal_draft(layout))).collect();
        self.settle_angle_unit(&drafts.iter().flatten().collect::<Vec<_>>());

        // Whose horizontal each alignment runs on. Parents come first, so theirs is known.
        let mut holders: Vec<usize> = Vec::with_capacity(alignments.len());
        let mut cants = vec![Vec::new(); alignments.len()];
        for (position, alignment) in alignments.iter_mut().enumerate() {
            self.alignment = Some(alignment.id);
            let id_of = |position: usize| drafts[position].as_ref().map(|draft| draft.id);
            let lender = alignment.parent.map(|parent| holders[index[&parent]]);
            let holder = lender
                .filter(|&lender| id_of(position).is_none_or(|own| Some(own) == id_of(lender)))
                .unwrap_or(position);
            holders.push(holder);
            let start = drafts[holder].as_ref().and_then(|draft| draft.measure);
            let length = drafts[holder].as_ref().and_then(|draft| draft.segments.last()).map_or(0.0, Segment::end);
            let [_, vertical, cant] = &found[position].layouts;
            alignment.layout.profile = vertical.as_ref().map(|layout| {
                let mut draft = self.vertical_draft(layout);
                self.count_from_zero(&mut draft, start, length);
                Arc::new(self.build_vertical(draft))
            });
            alignment.layout.cant = cant.as_ref().map(|layout| {
                let mut draft = self.cant_draft(layout);
                self.count_from_zero(&mut draft, start, length);
                Arc::new(self.build_cant(draft))
            });
            cants[holder].extend(alignment.layout.cant.clone().map(|cant| (alignment.label(), cant)));
        }

        // The horizontals come last, because a Viennese bend takes its shape from the cant.
        let starts = holders.iter().map(|&holder| drafts[holder].as_ref().and_then(|draft| draft.measure)).collect();
        for (position, &holder) in holders.iter().enumerate() {
            self.alignment = Some(alignments[position].id);
            let plan = match holder == position {
                true => drafts[position].take().map(|draft| Arc::new(self.build_horizontal(draft, &cants[position]))),
                false => alignments[holder].layout.plan.clone(),
            };
            let alignment = &mut alignments[position];
            (alignment.reuses_plan, alignment.layout.plan) = (holder != position && plan.is_some(), plan);
            self.curves.extend(found[position].axis.map(|axis| (axis, alignment.layout.clone())));
        }
        starts
    }

    fn find_layouts(&mut self, id: Id) -> Found<'a> {
        self.alignment = Some(id);
        let (file, mut found) = (self.file, Found::default());
        // The second release candidate aggregates the layouts that later ones nest.
        for link in file.graph.nested.of(id).iter().chain(file.graph.parts.of(id)) {
            match file.kind(link.target).map(Kind::layer) {
                Some(Some(layer)) if found.layouts[layer as usize].is_none() => {
                    found.layouts[layer as usize] = self.layout_record(link.target);
                }
                Some(Some(layer))
                    if found.layouts[layer as usize].as_ref().is_some_and(|first| first.id != link.target) =>
                {
                    let what =
                        format!("is a second {} layout of its alignment, and only the first is drawn", layer.layout());
                    self.remark(ProblemKind::UNREAD, link.target, &what);
                }
                None if file.store.lacks(link.target) => {
                    let missing =
                        self.entity(link.relation).and_then(|own| own.follow(link.target, "related objects", &[]));
                    self.ok(missing);
                }
                _ => {}
            }
        }
        let Some(alignment) = file.entity(id) else { return found };
        // The first alignment extension has its layouts as attributes.
        if alignment.values.len() > 9 {
            found.layouts[0] =
                self.ok(alignment.optional_link(8, "Horizontal", &[Kind::Alignment2DHorizontal])).flatten();
            found.layouts[1] = self.ok(alignment.optional_link(9, "Vertical", &[Kind::Alignment2DVertical])).flatten();
        }
        if alignment.id_at(7).is_none() {
            return found;
        }
        let mut axis = self.ok(alignment.link(7, "Axis", &[]));
        if let Some(inclined) = axis.take_if(|axis| axis.kind == Kind::LinearAxisWithInclination) {
            axis = self.ok(inclined.link(0, "Directrix", &[]));
        }
        if let Some(curve) = axis.filter(|axis| axis.kind == Kind::AlignmentCurve) {
            found.axis = Some(curve.id);
            found.layouts[0] = self.ok(curve.link(0, "Horizontal", &[Kind::Alignment2DHorizontal]));
            found.layouts[1] = self.ok(curve.optional_link(1, "Vertical", &[Kind::Alignment2DVertical])).flatten();
            let mut inclined = file.all(Kind::LinearAxisWithInclination).iter().filter_map(|&id| file.entity(id));
            let inclined = inclined.find(|own| own.id_at(0) == Some(curve.id));
            found.layouts[Layer::Cant as usize] =
                inclined.and_then(|own| self.ok(own.link(1, "Inclinating", &[Kind::Alignment2DCant])));
        }
        found
    }

    /// A layout whose own record is malformed still has its segments, which a relationship lists.
    fn layout_record(&mut self, id: Id) -> Option<Entity<'a>> {
        self.ok(self.entity(id)).or_else(|| Entity::unparsed(&self.file.store, id))
    }
}
