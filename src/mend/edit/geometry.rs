//! Rebuilds, closes and adds the curves that make up an alignment's geometry, after the user's choices have been
//! applied to its design parameters. A curve keeps its record number, so nothing that refers to it needs to change.
//!
//! Each *layer* (plan, profile or cant) has a *layout*, which holds the design parameters, and a *curve* of
//! `IfcCurveSegment`s that must end with a *closing segment* of zero length; the cant curve is based on the profile
//! curve, and that on the plan curve. `start_step` returns false for an edit that an earlier trial has shown to move or
//! lose something. `fails` says whether the original file breaks a rule.

use std::sync::Arc;

use enum_map::EnumMap;
use rustc_hash::FxHashMap;

use super::verb::Verb;
use super::{CurveState, Editor, GeometryChange, SCHEMA_TOO_OLD, Target};
use crate::check::RuleId;
use crate::curve::wrap;
use crate::ifc::attribute_index::{BASE_CURVE, SEGMENT_LENGTH, SEGMENTS, TRANSITION};
use crate::ifc::{File, Kind, Representation, is_final};
use crate::mend::step::{Action, Part, Step};
use crate::mend::wording::geometry_name;
use crate::model::{Curves, Id, Layer, Origin, Plan};
use crate::write::{Ref, SegmentRecords, closing, curve_record, tidied};

/// The position of the attribute in a gradient or segmented reference curve.
const END_POINT: usize = 3;

/// Metres. The precision that IFC assumes where a file states none.
pub const DEFAULT_PRECISION: f64 = 1e-5;

/// The buildingSMART rules that rebuilding a curve can satisfy.
const RULES_MET_BY_REBUILDING: [RuleId; 3] = [
    // Each curve segment must have the type of its layout segment.
    RuleId::Alb023,
    // The segments of a plan curve must meet as smoothly as their transition codes say.
    RuleId::Als016,
    // The same for a profile curve.
    RuleId::Als017,
];

/// An alignment's curves after the repair.
pub type RepairedCurves = EnumMap<Layer, RepairedCurve>;

#[derive(Clone, Default)]
pub struct RepairedCurve {
    pub id: Option<Id>,
    pub is_rebuilt_from_layout: bool,
    /// For each segment of the layout, the curve segments that draw it. It is empty if the two lists do not match.
    pub segments: Vec<Vec<Id>>,
}

/// One layer of one alignment, whose curve is to be repaired.
struct Task<'a> {
    /// The alignment, with the user's chosen corrections applied to its layouts.
    target: &'a Target,
    layer: Layer,
    /// The highest of the alignment's curves beneath this layer.
    base: Option<Id>,
}

impl Task<'_> {
    fn step(&self, action: Action) -> Step {
        Step::in_part(action, Part { alignment: self.target.alignment.id, layer: self.layer })
    }

    /// Whether the user has chosen a repair that moves this curve onto its layout.
    fn may_move(&self) -> bool {
        self.target.geometry_changes[self.layer] == GeometryChange::FollowsLayout
    }

    /// Some files base the cant curve directly on the plan curve. Basing it on the profile raises everything that is
    /// placed along it, so that is done only if the user has chosen to move the profile geometry.
    fn may_raise_cant(&self) -> bool {
        self.target.geometry_changes[Layer::Profile] == GeometryChange::FollowsLayout
    }
}

/// How a curve compares with its layout.
#[derive(Clone, Copy, PartialEq)]
enum Agreement {
    /// They agree within the tolerance, so rebuilding the curve from the layout moves nothing.
    Agrees,
    /// They differ, and the user has chosen to move the curve onto the layout.
    MustMove,
    /// They differ or there is no layout, and the curve must stay where it is.
    Differs,
}

impl Editor<'_, '_> {
    /// `parent` holds the curves of the alignment whose plan this one shares.
    pub(super) fn repair_geometry(&mut self, target: &Target, parent: Option<&RepairedCurves>) -> RepairedCurves {
        let mut repaired = RepairedCurves::default();
        // The drafts of IFC 4.3 and the versions before it have other entities for geometry.
        if !is_final(&self.network.schema) {
            return repaired;
        }
        let mut base = None;
        for layer in Layer::ALL {
            let task = Task { target, layer, base };
            repaired[layer] = self.repair_curves(&task);
            if layer == Layer::Plan && repaired[layer].id.is_none() {
                repaired[layer].id = parent.and_then(|parent| parent[layer].id);
            }
            if repaired[layer].id.is_none()
                && self.may_add(&task, &repaired)
                && self.start_step(task.step(Action::AddCurve))
            {
                repaired[layer] = self.add_curve(&task);
            }
            if let (Layer::Cant, Some(curve)) = (layer, repaired[layer].id) {
                self.raise_cant(&task, curve, repaired[Layer::Profile].id);
            }
            base = repaired[layer].id.or(base);
        }
        repaired
    }

    /// An alignment may have several copies of a curve, for example one plan curve in its FootPrint representation and
    /// another beneath its Axis. Each is repaired, and the one that Chainage reads as its geometry is returned.
    fn repair_curves(&mut self, task: &Task) -> RepairedCurve {
        let alignment = &task.target.alignment;
        let layer = task.layer;
        // Without a layout of this layer, the further curves are those that a parent holds for its children.
        let copies = alignment.shapes.iter().filter(|_| alignment.layout.has(layer));
        let mut main = RepairedCurve::default();
        for curves in copies.chain([&alignment.geometry]).filter(|curves| curves.origin(layer) == Some(Origin::Curve)) {
            let repaired = self.repair_curve(task, curves);
            let is_rebuilt_from_layout = main.is_rebuilt_from_layout || repaired.is_rebuilt_from_layout;
            if main.id.is_none() || repaired.id == alignment.geometry.id(layer) {
                main = repaired;
            }
            main.is_rebuilt_from_layout = is_rebuilt_from_layout;
        }
        main
    }

    /// Repairs the curve that `curves` has in the task's layer.
    fn repair_curve(&mut self, task: &Task, curves: &Curves) -> RepairedCurve {
        let Some(id) = curves.id(task.layer) else { return RepairedCurve::default() };
        let mut repaired = RepairedCurve { id: Some(id), ..RepairedCurve::default() };
        if !self.is_in_alignment_coordinates(id, curves, task.layer) {
            if task.may_move() {
                let step = task.step(Action::MoveCurve).on(id);
                let reason = "the design parameters have a different placement from the alignment";
                self.remark(step.dropped(self.network, reason));
            }
            return repaired;
        }
        let layouts = &task.target.layouts;
        let curves = &with_layout_width(curves, layouts);
        let agreement = self.agreement(task, curves);
        let layout_records = match agreement {
            Agreement::Agrees | Agreement::MustMove => self.edits.patch.writer.segment_records(layouts, task.layer),
            Agreement::Differs => SegmentRecords::new(),
        };
        // A curve that several alignments share is handled once, unless a later one of them has to move it.
        let needs_visit = match self.visited_curves.get(&id) {
            None => true,
            Some(CurveState::OwnGeometry) => agreement == Agreement::MustMove,
            Some(CurveState::RebuiltFromLayout) => false,
        };
        if needs_visit {
            let state = self.rebuild_or_close(task, id, curves, &layout_records, agreement);
            self.visited_curves.insert(id, state);
            repaired.is_rebuilt_from_layout = state == CurveState::RebuiltFromLayout;
        }
        if agreement == Agreement::Agrees || self.visited_curves[&id] == CurveState::RebuiltFromLayout {
            repaired.segments = grouped_like(self.edits.patch.references(id, SEGMENTS), &layout_records);
        }
        repaired
    }

    /// A curve that belongs to a layout may be stated in that layout's own placement. Its records then have other
    /// coordinates than `curves`, which are in the alignment's placement, and cannot be rewritten from them.
    fn is_in_alignment_coordinates(&self, id: Id, curves: &Curves, layer: Layer) -> bool {
        let Some(stated) = self.evidence.curves.get(&id) else { return false };
        layer == Layer::Cant || stated.apart(curves, layer) == 0.0
    }

    fn agreement(&self, task: &Task, curves: &Curves) -> Agreement {
        let layouts = &task.target.layouts;
        let layer = task.layer;
        let agrees = if curves.is_whole(layer) {
            layouts.coincides(curves, layer, self.tolerance)
        } else {
            // The length of a curve with an unreadable segment is not known, so only the readable part is compared.
            !task.may_move() && layouts.has(layer) && layouts.apart(curves, layer) <= self.tolerance
        };
        if agrees {
            Agreement::Agrees
        } else if task.may_move() && layouts.has(layer) {
            Agreement::MustMove
        } else {
            Agreement::Differs
        }
    }

    /// Makes the first of three repairs that is possible: it rebuilds the curve from its layout, rebuilds it from its
    /// own geometry, or only closes it. `layout_records` is empty if the layout may not be used.
    fn rebuild_or_close(
        &mut self,
        task: &Task,
        id: Id,
        curves: &Curves,
        layout_records: &SegmentRecords,
        agreement: Agreement,
    ) -> CurveState {
        let must_move = agreement == Agreement::MustMove;
        let action = if must_move { Action::MoveCurve } else { Action::RebuildCurveFromLayout };
        if must_move && !self.may_write_geometry() {
            self.remark(task.step(action).on(id).dropped(self.network, SCHEMA_TOO_OLD));
        }
        if self.may_write_geometry() && !layout_records.is_empty() {
            if !must_move && !self.needs_rebuilding(task, id, curves, layout_records) {
                return CurveState::OwnGeometry;
            }
            if self.start_step(task.step(action).on(id)) {
                self.rebuild(task, id, layout_records, action);
                return CurveState::RebuiltFromLayout;
            }
        }
        // This is empty for a cant curve, because programs disagree on its shape between the ends of a segment.
        let geometry_records = self.edits.patch.writer.segment_records(&tidied(curves), task.layer);
        if self.may_write_geometry() && !geometry_records.is_empty() {
            if !self.needs_rebuilding(task, id, curves, &geometry_records) {
                return CurveState::OwnGeometry;
            }
            if self.start_step(task.step(Action::RebuildCurveInPlace).on(id)) {
                self.rebuild(task, id, &geometry_records, Action::RebuildCurveInPlace);
                return CurveState::OwnGeometry;
            }
        }
        if self.start_step(task.step(Action::CloseCurve).on(id)) {
            self.close_curve(id, curves, task.layer);
        }
        CurveState::OwnGeometry
    }

    /// Whether the curve has a defect, and replacing its segments by `records` would change anything.
    fn needs_rebuilding(&self, task: &Task, id: Id, curves: &Curves, records: &SegmentRecords) -> bool {
        let alignment = &task.target.alignment;
        let layer = task.layer;
        let records: Vec<&String> = records.iter().flatten().collect();
        let fails_rule = RULES_MET_BY_REBUILDING.iter().any(|&rule| self.fails(rule, alignment, Some(layer)));
        // The rule on the joints of a plan curve applies only in a 2D representation, which the repair is about to add.
        let will_fail_rule = layer == Layer::Plan
            && self.fails(RuleId::FootprintMissing, alignment, None)
            && curves.plan.as_deref().is_some_and(has_rough_joint);
        let has_defect =
            fails_rule || will_fail_rule || !curves.is_whole(layer) || !self.is_well_formed(id, layer, &records);
        has_defect && !self.has_segments(id, &records)
    }

    /// Whether the curve's segments already say the same as `records`.
    fn has_segments(&self, curve: Id, records: &[&String]) -> bool {
        let patch = &self.edits.patch;
        let segments = self.file.references(curve, SEGMENTS);
        let is_same = |(segment, record): (&Id, &&String)| {
            patch.text(*segment).is_some_and(|text| patch.is_same(&text, format!("{record};").as_bytes()))
        };
        segments.len() == records.len() && segments.iter().zip(records).all(is_same)
    }

    fn rebuild(&mut self, task: &Task, id: Id, records: &SegmentRecords, action: Action) {
        self.write_curve(task, id, records);
        if action == Action::MoveCurve {
            self.edits.intent.moved_curves.insert(id);
        } else {
            // The curve has not moved, so its stated end point is still right.
            if let Some(end_point) = self.file.reference(id, END_POINT) {
                self.edits.patch.set_reference(id, END_POINT, end_point);
            }
            self.count_repair(Verb::Rebuild, "the curve in a form that other programs can read");
        }
    }

    /// Whether a missing curve may be generated from its layout. `repaired` holds the curves of the lower layers.
    fn may_add(&self, task: &Task, repaired: &RepairedCurves) -> bool {
        let Task { target: Target { alignment, layouts, .. }, layer, .. } = *task;
        // Do not generate geometry from a faulty layout: programs that ignore layouts would inherit the fault.
        let is_faulty = self.choice.faulty_layouts.contains(&Part { alignment: alignment.id, layer })
            || layer == Layer::Cant && !task.may_move() && self.fails(RuleId::CantScale, alignment, None);
        let differs_from_child = layer == Layer::Plan
            && self.network.children(alignment).any(|child| self.fails(RuleId::GeometryMismatch, child, Some(layer)));
        let would_raise_cant = layer == Layer::Profile && alignment.geometry.has(Layer::Cant) && !task.may_raise_cant();

        // An alignment that is drawn by a polyline or an offset curve must not get a second, competing axis.
        let has_free_curve = alignment.shapes.iter().any(|curves| curves.origin(Layer::Plan) == Some(Origin::Free));
        let is_other_axis = |representation: &Representation| {
            representation.identifier.as_deref() == Some("Axis") && !self.shows_curves(representation)
        };
        let has_other_axis = has_free_curve || self.file.representations(alignment.id).iter().any(is_other_axis);

        let has_base = layer.beneath().is_none_or(|beneath| repaired[beneath].id.is_some());
        // A new curve that no representation shows would be removed again as unused.
        let can_show = !self.dropped_steps.contains(&Step::in_alignment(Action::RepresentAlignment, alignment.id));
        let is_possible = self.may_write_geometry() && layouts.has(layer) && has_base && can_show;
        is_possible && !is_faulty && !differs_from_child && !would_raise_cant && !has_other_axis
    }

    fn add_curve(&mut self, task: &Task) -> RepairedCurve {
        let writer = &mut self.edits.patch.writer;
        // The empty record reserves a number, and `write_curve` fills it in.
        let id = writer.add(String::new()).0;
        let records = writer.segment_records(&task.target.layouts, task.layer);
        let segments = self.write_curve(task, id, &records);
        let geometry = geometry_name(task.layer, self.network.format().words());
        self.count_repair(Verb::Generate, &format!("the missing {geometry} from the design parameters"));
        RepairedCurve { id: Some(id), is_rebuilt_from_layout: true, segments }
    }

    /// Changes the base of a cant curve from the plan curve to the profile curve, if the user has chosen that.
    fn raise_cant(&mut self, task: &Task, curve: Id, profile: Option<Id>) {
        let base = self.edits.patch.references(curve, BASE_CURVE).pop();
        let rests_on_plan = base.is_some_and(|base| self.file.is(base, Kind::CompositeCurve));
        if let Some(profile) = profile.filter(|_| rests_on_plan && task.may_raise_cant())
            && self.start_step(task.step(Action::MoveCurve).on(curve))
        {
            self.edits.patch.set_reference(curve, BASE_CURVE, profile);
            self.edits.intent.moved_curves.insert(curve);
        }
    }

    /// Replaces the segments of a curve by `records`, reusing the old record numbers where it can. Returns the numbers
    /// of the segments, grouped as `records` is.
    fn write_curve(&mut self, task: &Task, id: Id, records: &SegmentRecords) -> Vec<Vec<Id>> {
        let mut old_segments = self.file.references(id, SEGMENTS).into_iter();
        let mut write_segment = |record: &String| {
            // A segment that another curve or another product uses must stay as it is.
            let is_reusable = |&segment: &Id| {
                self.file.is(segment, Kind::CurveSegment)
                    && self.segment_use_counts.get(&segment) == Some(&1)
                    && self.survey.dependents.essential_user(segment).is_none()
            };
            match old_segments.next().filter(is_reusable) {
                Some(segment) => {
                    self.edits.patch.replace(segment, format!("{record};").into_bytes());
                    segment
                }
                None => self.edits.patch.writer.add(record.clone()).0,
            }
        };
        let segments: Vec<Vec<Id>> =
            records.iter().map(|group| group.iter().map(&mut write_segment).collect()).collect();
        let stated_base = self.file.reference(id, BASE_CURVE).filter(|&base| self.file.kind(base).is_some());
        let base = stated_base.or(task.base).filter(|_| task.layer != Layer::Plan);
        let members: Vec<Ref> = segments.iter().flatten().copied().map(Ref).collect();
        self.edits.patch.replace(id, format!("{};", curve_record(task.layer, &members, base.map(Ref))).into_bytes());
        segments
    }

    /// The smallest repair, for a curve that cannot be rebuilt. It appends the closing segment if that is missing, and
    /// corrects the transition codes: IFC requires DISCONTINUOUS on the last segment, and forbids it on the others.
    fn close_curve(&mut self, id: Id, curves: &Curves, layer: Layer) {
        let is_add2 = self.may_write_geometry();
        let patch = &mut self.edits.patch;
        let mut segments = patch.references(id, SEGMENTS);
        let last = segments.last().and_then(|&segment| self.file.entity(segment));
        let Some(last) = last.filter(|segment| segment.kind == Kind::CurveSegment) else { return };
        let mut is_changed = false;
        if last.get(SEGMENT_LENGTH).number().is_some_and(|length| length != 0.0) {
            let Some(record) = patch.writer.segment_records(&closing(curves), layer).concat().pop() else { return };
            // Before IFC4X3_ADD2, the start and the length of a segment have the type IfcNonNegativeLengthMeasure.
            let record = if is_add2 { record } else { record.replace("IFCLENGTH", "IFCNONNEGATIVELENGTH") };
            segments.push(patch.writer.add(record).0);
            is_changed = patch.set_references(id, SEGMENTS, &segments);
        }
        for (index, &segment) in segments.iter().enumerate() {
            let is_last = index + 1 == segments.len();
            let is_discontinuous = self.file.transition(segment) == "DISCONTINUOUS";
            if self.file.is(segment, Kind::CurveSegment) && is_discontinuous != is_last {
                is_changed |= patch.set(segment, TRANSITION, if is_last { ".DISCONTINUOUS." } else { ".CONTINUOUS." });
            }
        }
        if is_changed {
            self.count_repair(Verb::AddOrCorrect, "the zero-length closing segment of the geometry");
        }
    }
}

/// Splits a curve's segments into one group for each segment of its layout. Empty if their numbers do not match.
fn grouped_like(segments: Vec<Id>, layout_records: &SegmentRecords) -> Vec<Vec<Id>> {
    if segments.len() != layout_records.iter().map(Vec::len).sum::<usize>() {
        return Vec::new();
    }
    let mut remaining = segments.into_iter();
    layout_records.iter().map(|group| remaining.by_ref().take(group.len()).collect()).collect()
}

/// A cant curve states the angle of the track, and a cant layout the heights of the rails. To compare the two, the
/// curve's rail heights are calculated with the layout's distance between the rails.
fn with_layout_width(curves: &Curves, layouts: &Curves) -> Curves {
    let widened = curves.cant.as_ref().zip(layouts.cant.as_ref()).map(|(cant, layout)| cant.with_width(layout.width()));
    Curves { cant: widened.map(Arc::new).or_else(|| curves.cant.clone()), ..curves.clone() }
}

/// Whether a joint has a gap or an angle beyond the default precision. An angle counts by how far it moves the other
/// end of the segment before the joint.
fn has_rough_joint(plan: &Plan) -> bool {
    plan.joints().any(|joint| {
        let angle = wrap(joint.curve_after.piece.start.direction - joint.curve_before.piece.end.direction).abs();
        joint.gap() + angle * joint.before.length > DEFAULT_PRECISION
    })
}

/// How often each segment is listed in a curve.
pub fn segment_use_counts(file: &File) -> FxHashMap<Id, usize> {
    let mut counts = FxHashMap::default();
    let curves = Layer::ALL.into_iter().flat_map(|layer| file.all(Kind::curve(layer)));
    for segment in curves.flat_map(|&curve| file.references(curve, SEGMENTS)) {
        *counts.entry(segment).or_default() += 1;
    }
    counts
}
