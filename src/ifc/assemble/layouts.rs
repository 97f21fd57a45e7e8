//! Finds each alignment's layouts and builds them, a shared horizontal only once.

use std::sync::Arc;

use enum_map::EnumMap;
use rustc_hash::FxHashMap;

use crate::ifc::layout::{Draft, NamedCant};
use crate::ifc::resolver::{Explanation, Resolver};
use crate::ifc::{Entity, Kind, attribute, layout_name};
use crate::model::{Alignment, Id, Layer, ProblemKind, Segment};

/// The records of an alignment's three layouts, and of the `IfcAlignmentCurve` that held them before IFC 4.3.
#[derive(Default)]
struct LayoutRecords<'a> {
    layouts: EnumMap<Layer, Option<Entity<'a>>>,
    axis: Option<Id>,
}

impl<'a> Resolver<'a> {
    /// Returns the start station that each alignment's horizontal states, as those before the final schema may.
    pub(super) fn read_layouts(
        &mut self,
        alignments: &mut [Alignment],
        index: &FxHashMap<Id, usize>,
    ) -> Vec<Option<f64>> {
        let found: Vec<LayoutRecords> = alignments.iter().map(|alignment| self.find_layouts(alignment.id)).collect();
        let mut drafts: Vec<_> = found
            .iter()
            .map(|records| records.layouts[Layer::Plan].as_ref().map(|layout| self.horizontal_draft(layout)))
            .collect();
        self.settle_angle_unit(&drafts.iter().flatten().collect::<Vec<_>>());

        // For each alignment, the position of the one whose horizontal it runs on: itself or an ancestor. Parents come
        // first, so theirs is known.
        let mut plan_owners: Vec<usize> = Vec::with_capacity(alignments.len());
        let mut cants = vec![Vec::new(); alignments.len()];
        for (position, alignment) in alignments.iter_mut().enumerate() {
            self.alignment = Some(alignment.id);
            let id_of = |position: usize| drafts[position].as_ref().map(|draft| draft.id);
            let inherited = alignment.parent.map(|parent| plan_owners[index[&parent]]);
            let plan_owner = inherited
                .filter(|&inherited| id_of(position).is_none_or(|id| Some(id) == id_of(inherited)))
                .unwrap_or(position);
            plan_owners.push(plan_owner);
            let start = drafts[plan_owner].as_ref().and_then(Draft::start_station);
            let length = drafts[plan_owner].as_ref().and_then(|draft| draft.segments.last()).map_or(0.0, Segment::end);
            let layouts = &found[position].layouts;
            alignment.layout.profile = layouts[Layer::Profile].as_ref().map(|layout| {
                let mut draft = self.vertical_draft(layout);
                self.count_from_zero(&mut draft, start, length);
                Arc::new(self.build_vertical(draft))
            });
            alignment.layout.cant = layouts[Layer::Cant].as_ref().map(|layout| {
                let mut draft = self.cant_draft(layout);
                self.count_from_zero(&mut draft, start, length);
                Arc::new(self.build_cant(draft))
            });
            cants[plan_owner]
                .extend(alignment.layout.cant.clone().map(|cant| NamedCant { alignment: alignment.label(), cant }));
        }

        // The horizontals come last, because a Viennese bend takes its shape from the cant.
        let starts =
            plan_owners.iter().map(|&plan_owner| drafts[plan_owner].as_ref().and_then(Draft::start_station)).collect();
        for (position, &plan_owner) in plan_owners.iter().enumerate() {
            self.alignment = Some(alignments[position].id);
            let plan = if plan_owner == position {
                drafts[position].take().map(|draft| Arc::new(self.build_horizontal(draft, &cants[position])))
            } else {
                alignments[plan_owner].layout.plan.clone()
            };
            let alignment = &mut alignments[position];
            alignment.reuses_plan = plan_owner != position && plan.is_some();
            alignment.layout.plan = plan;
            self.curves.extend(found[position].axis.map(|axis| (axis, alignment.layout.clone())));
        }
        starts
    }

    fn find_layouts(&mut self, id: Id) -> LayoutRecords<'a> {
        self.alignment = Some(id);
        let file = self.file;
        let mut found = LayoutRecords::default();
        // The second release candidate aggregates the layouts that later ones nest.
        for link in file.graph.nested.of(id).iter().chain(file.graph.parts.of(id)) {
            match file.kind(link.target).map(Kind::layer) {
                Some(Some(layer)) if found.layouts[layer].is_none() => {
                    found.layouts[layer] = self.layout_record(link.target);
                }
                Some(Some(layer)) if found.layouts[layer].as_ref().is_some_and(|first| first.id != link.target) => {
                    let name = layout_name(layer, self.format.words());
                    self.explain(
                        ProblemKind::UNREAD,
                        link.target,
                        Explanation {
                            title: &format!("Second {name} layout is not read"),
                            what: &format!("is a second {name} layout of its alignment, and only the first is drawn"),
                            advice: "Move it to a separate alignment.",
                        },
                    );
                }
                None if file.store.lacks(link.target) => {
                    let missing = self
                        .entity(link.relation)
                        .and_then(|relation| relation.follow(link.target, "related objects", &[]));
                    self.ok(missing);
                }
                _ => {}
            }
        }
        if let Some(alignment) = file.entity(id) {
            self.find_legacy_layouts(&alignment, &mut found);
        }
        found
    }

    /// The schemas before the second release candidate of IFC 4.3 refer to the layouts by attributes.
    fn find_legacy_layouts(&mut self, alignment: &Entity<'a>, found: &mut LayoutRecords<'a>) {
        const DIRECTRIX: usize = 0;
        let file = self.file;
        // The first alignment extension has them on the alignment itself.
        const VERTICAL: usize = 9;
        if alignment.values.len() > VERTICAL {
            found.layouts[Layer::Plan] =
                self.ok(alignment.optional_link(8, "Horizontal", &[Kind::Alignment2DHorizontal])).flatten();
            found.layouts[Layer::Profile] =
                self.ok(alignment.optional_link(VERTICAL, "Vertical", &[Kind::Alignment2DVertical])).flatten();
        }
        if alignment.id_at(attribute::AXIS).is_none() {
            return;
        }
        let mut axis = self.ok(alignment.link(attribute::AXIS, "Axis", &[]));
        if let Some(inclined) = axis.take_if(|axis| axis.kind == Kind::LinearAxisWithInclination) {
            axis = self.ok(inclined.link(DIRECTRIX, "Directrix", &[]));
        }
        if let Some(curve) = axis.filter(|axis| axis.kind == Kind::AlignmentCurve) {
            found.axis = Some(curve.id);
            found.layouts[Layer::Plan] = self.ok(curve.link(0, "Horizontal", &[Kind::Alignment2DHorizontal]));
            found.layouts[Layer::Profile] =
                self.ok(curve.optional_link(1, "Vertical", &[Kind::Alignment2DVertical])).flatten();
            let mut inclined = file.all(Kind::LinearAxisWithInclination).iter().filter_map(|&id| file.entity(id));
            let inclined = inclined.find(|axis| axis.id_at(DIRECTRIX) == Some(curve.id));
            found.layouts[Layer::Cant] =
                inclined.and_then(|axis| self.ok(axis.link(1, "Inclinating", &[Kind::Alignment2DCant])));
        }
    }

    /// A layout whose own record is malformed still has its segments, which a relationship lists.
    fn layout_record(&mut self, id: Id) -> Option<Entity<'a>> {
        self.ok(self.entity(id)).or_else(|| Entity::unparsed(&self.file.store, id))
    }
}
