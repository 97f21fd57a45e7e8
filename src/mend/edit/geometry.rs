//! Rebuilds, closes and adds curves. A curve keeps its number, so all that rests on it needs no change.

use std::sync::Arc;

use enum_map::EnumMap;
use rustc_hash::FxHashMap;

use super::{Editor, GeometryChange, SCHEMA_TOO_OLD, Target};
use crate::check::RuleId;
use crate::curve::wrap;
use crate::ifc::{File, Kind, Representation, is_final};
use crate::mend::step::{Action, Part, Step};
use crate::mend::wording::geometry_name;
use crate::model::{Curves, Id, Layer, Origin, Plan};
use crate::write::{Ref, closing, curve_record, tidied};

const SEGMENTS: usize = 0;
const BASE_CURVE: usize = 2;
const END_POINT: usize = 3;
const TRANSITION: usize = 0;
const SEGMENT_LENGTH: usize = 3;

/// An alignment's curves after the repair.
pub type Drawn = EnumMap<Layer, DrawnCurve>;

#[derive(Clone, Default)]
pub struct DrawnCurve {
    pub id: Option<Id>,
    pub is_rebuilt_from_layout: bool,
    /// For each segment of the layout, the curve segments that draw it. It is empty if the two lists do not match.
    pub segments: Vec<Vec<Id>>,
}

/// One layer of one alignment.
struct Task<'a> {
    target: &'a Target,
    layer: Layer,
    /// The highest of the alignment's curves beneath this layer.
    base: Option<Id>,
}

impl Task<'_> {
    fn step(&self, action: Action) -> Step {
        Step::in_part(action, Part { alignment: self.target.alignment.id, layer: self.layer })
    }

    fn may_move(&self) -> bool {
        self.target.geometry_changes[self.layer] == GeometryChange::FollowsLayout
    }

    /// A cant curve that rests on the plan is raised onto the profile only if the user asked for the profile's heights.
    fn may_raise_cant(&self) -> bool {
        self.target.geometry_changes[Layer::Profile] == GeometryChange::FollowsLayout
    }
}

/// For each segment of a layout, the texts of the curve segments that draw it.
type Cuts = Vec<Vec<String>>;

impl Editor<'_, '_> {
    /// `parent` holds the curves of the alignment whose plan this one shares.
    pub(super) fn repair_geometry(&mut self, target: &Target, parent: Option<&Drawn>) -> Drawn {
        let mut drawn = Drawn::default();
        if !is_final(&self.network.schema) {
            return drawn;
        }
        let mut base = None;
        for layer in Layer::ALL {
            let task = Task { target, layer, base };
            drawn[layer] = self.repair_curves(&task);
            if layer == Layer::Plan && drawn[layer].id.is_none() {
                drawn[layer].id = parent.and_then(|parent| parent[layer].id);
            }
            if drawn[layer].id.is_none() && self.may_add(&task, &drawn) && self.begin(task.step(Action::AddCurve)) {
                drawn[layer] = self.add_curve(&task);
            }
            if let (Layer::Cant, Some(curve)) = (layer, drawn[layer].id) {
                self.raise_cant(&task, curve, drawn[Layer::Profile].id);
            }
            base = drawn[layer].id.or(base);
        }
        drawn
    }

    /// An alignment may have several copies of a curve, as when its FootPrint is not the base of its Axis. Each is
    /// repaired, and the one that its geometry uses is returned.
    fn repair_curves(&mut self, task: &Task) -> DrawnCurve {
        let alignment = &task.target.alignment;
        let layer = task.layer;
        // Without a layout of this layer, the further curves are those that a parent holds for its children.
        let copies = alignment.shapes.iter().filter(|_| alignment.layout.has(layer));
        let mut main = DrawnCurve::default();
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

    fn repair_curve(&mut self, task: &Task, curves: &Curves) -> DrawnCurve {
        let Task { target, layer, .. } = *task;
        let mut drawn = DrawnCurve { id: curves.id(layer), ..DrawnCurve::default() };
        // A layout's own curve may lie in that layout's placement, and its numbers are then not those of `curves`.
        let is_in_place = |id: &Id| {
            self.evidence
                .curves
                .get(id)
                .is_some_and(|stated| layer == Layer::Cant || stated.apart(curves, layer) == 0.0)
        };
        let Some(id) = drawn.id.filter(is_in_place) else {
            if let Some(id) = drawn.id.filter(|_| task.may_move()) {
                let step = task.step(Action::MoveCurve).on(id);
                self.remark(
                    step.dropped(self.network, "the design parameters have a different placement from the alignment"),
                );
            }
            return drawn;
        };
        let curves = &with_layout_width(curves, &target.layouts);
        // The extent of a curve with an unreadable segment is not known, so the proof decides on that one.
        let agrees = match curves.is_whole(layer) {
            true => target.layouts.coincides(curves, layer, self.tolerance),
            false => {
                !task.may_move() && target.layouts.has(layer) && target.layouts.apart(curves, layer) <= self.tolerance
            }
        };
        let is_moved = task.may_move() && !agrees && target.layouts.has(layer);
        let cuts = if agrees || is_moved { self.edits.patch.writer.cuts(&target.layouts, layer) } else { Cuts::new() };
        if !self.visited_curves.contains_key(&id) || is_moved && !self.visited_curves[&id] {
            let action = if is_moved { Action::MoveCurve } else { Action::RebuildCurveFromLayout };
            let is_rebuilt = self.rebuild_or_close(task, id, curves, &cuts, action);
            self.visited_curves.insert(id, is_rebuilt);
            drawn.is_rebuilt_from_layout = is_rebuilt;
        }
        let mut segments = self.edits.patch.references(id, SEGMENTS).into_iter();
        if (agrees || self.visited_curves[&id]) && segments.len() == cuts.iter().map(Vec::len).sum::<usize>() {
            drawn.segments = cuts.iter().map(|cuts| segments.by_ref().take(cuts.len()).collect()).collect();
        }
        drawn
    }

    /// Tries the repairs of a curve from the fullest to the least, and returns whether it was rebuilt from its layout.
    /// `layout_cuts` is empty if the layout may not be used.
    fn rebuild_or_close(&mut self, task: &Task, id: Id, curves: &Curves, layout_cuts: &Cuts, action: Action) -> bool {
        if action == Action::MoveCurve && !self.may_write_geometry() {
            let step = task.step(action).on(id);
            self.remark(step.dropped(self.network, SCHEMA_TOO_OLD));
        }
        if self.may_write_geometry() && !layout_cuts.is_empty() {
            if action != Action::MoveCurve && !self.needs_rebuilding(task, id, curves, layout_cuts) {
                return false;
            }
            if self.begin(task.step(action).on(id)) {
                self.rebuild(task, id, layout_cuts, action);
                return true;
            }
        }
        // This is empty for cant, since programs differ on what lies between its joints.
        let own_cuts = self.edits.patch.writer.cuts(&tidied(curves), task.layer);
        if self.may_write_geometry() && !own_cuts.is_empty() {
            if !self.needs_rebuilding(task, id, curves, &own_cuts) {
                return false;
            }
            if self.begin(task.step(Action::RebuildCurveInPlace).on(id)) {
                self.rebuild(task, id, &own_cuts, Action::RebuildCurveInPlace);
                return false;
            }
        }
        if self.begin(task.step(Action::CloseCurve).on(id)) {
            self.close_curve(id, curves, task.layer);
        }
        false
    }

    fn needs_rebuilding(&self, task: &Task, id: Id, curves: &Curves, cuts: &Cuts) -> bool {
        let Task { target: Target { alignment, .. }, layer, .. } = *task;
        let cuts: Vec<&String> = cuts.iter().flatten().collect();
        let fails_rule = [RuleId::Alb023, RuleId::Als016, RuleId::Als017]
            .iter()
            .any(|&rule| self.fails(rule, alignment, Some(layer)));
        // ALS016 judges a plan curve only once it has its FootPrint.
        let will_fail_rule = layer == Layer::Plan
            && self.fails(RuleId::FootprintMissing, alignment, None)
            && curves.plan.as_deref().is_some_and(has_rough_joint);
        let is_wanted =
            fails_rule || will_fail_rule || !curves.is_whole(layer) || !self.is_well_formed(id, layer, &cuts);

        let patch = &self.edits.patch;
        let segments = self.file.references(id, SEGMENTS);
        let is_same = |(segment, cut): (&Id, &&String)| {
            patch.text(*segment).is_some_and(|text| patch.is_same(&text, format!("{cut};").as_bytes()))
        };
        is_wanted && !(segments.len() == cuts.len() && segments.iter().zip(&cuts).all(is_same))
    }

    fn rebuild(&mut self, task: &Task, id: Id, cuts: &Cuts, action: Action) {
        self.write_curve(task, id, cuts);
        if action == Action::MoveCurve {
            self.edits.intent.moved_curves.insert(id);
        } else {
            if let Some(end_point) = self.file.reference(id, END_POINT) {
                self.edits.patch.set_reference(id, END_POINT, end_point);
            }
            self.count("Rebuilt the curve in a form that other programs can read");
        }
    }

    /// Do not generate geometry from a faulty layout: programs that ignore layouts would inherit the fault.
    fn may_add(&self, task: &Task, drawn: &Drawn) -> bool {
        let Task { target: Target { alignment, layouts, .. }, layer, .. } = *task;
        let is_faulty = self.choice.faulty_layouts.contains(&Part { alignment: alignment.id, layer })
            || layer == Layer::Cant && !task.may_move() && self.fails(RuleId::CantScale, alignment, None);
        let is_disputed = layer == Layer::Plan
            && self.network.children(alignment).any(|child| self.fails(RuleId::GeometryMismatch, child, Some(layer)));
        let has_base = layer.beneath().is_none_or(|beneath| drawn[beneath].id.is_some());
        let would_raise_cant = layer == Layer::Profile && alignment.geometry.has(Layer::Cant) && !task.may_raise_cant();
        let is_free = alignment.shapes.iter().any(|curves| curves.origin(Layer::Plan) == Some(Origin::Free));
        let is_foreign = |representation: &Representation| {
            representation.identifier.as_deref() == Some("Axis") && !self.shows_curves(representation)
        };
        let has_other_axis = is_free || self.file.representations(alignment.id).iter().any(is_foreign);
        // A new curve is kept only if a representation shows it.
        let can_show = !self.dropped_steps.contains(&Step::in_alignment(Action::RepresentAlignment, alignment.id));
        let is_possible = self.may_write_geometry() && layouts.has(layer) && has_base && can_show;
        is_possible && !is_faulty && !is_disputed && !would_raise_cant && !has_other_axis
    }

    fn add_curve(&mut self, task: &Task) -> DrawnCurve {
        let writer = &mut self.edits.patch.writer;
        let id = writer.add(String::new()).0;
        let cuts = writer.cuts(&task.target.layouts, task.layer);
        let segments = self.write_curve(task, id, &cuts);
        let geometry = geometry_name(task.layer, self.network.format().words());
        self.count(&format!("Generated the missing {geometry} from the design parameters"));
        DrawnCurve { id: Some(id), is_rebuilt_from_layout: true, segments }
    }

    fn raise_cant(&mut self, task: &Task, curve: Id, profile: Option<Id>) {
        let base = self.edits.patch.references(curve, BASE_CURVE).pop();
        let rests_on_plan = base.is_some_and(|base| self.file.is(base, Kind::CompositeCurve));
        if let Some(profile) = profile.filter(|_| rests_on_plan && task.may_raise_cant())
            && self.begin(task.step(Action::MoveCurve).on(curve))
        {
            self.edits.patch.set_reference(curve, BASE_CURVE, profile);
            self.edits.intent.moved_curves.insert(curve);
        }
    }

    /// Returns the numbers of the segments, grouped as `cuts` is.
    fn write_curve(&mut self, task: &Task, id: Id, cuts: &Cuts) -> Vec<Vec<Id>> {
        let mut old_segments = self.file.references(id, SEGMENTS).into_iter();
        let mut place = |cut: &String| {
            // A segment that another curve or another product uses must stay as it is.
            let is_reusable = |&segment: &Id| {
                self.file.is(segment, Kind::CurveSegment)
                    && self.listings.get(&segment) == Some(&1)
                    && self.survey.dependents.outside_owner(segment).is_none()
            };
            match old_segments.next().filter(is_reusable) {
                Some(segment) => {
                    self.edits.patch.replace(segment, format!("{cut};").into_bytes());
                    segment
                }
                None => self.edits.patch.writer.add(cut.clone()).0,
            }
        };
        let segments: Vec<Vec<Id>> = cuts.iter().map(|cuts| cuts.iter().map(&mut place).collect()).collect();
        let stated_base = self.file.reference(id, BASE_CURVE).filter(|&base| self.file.kind(base).is_some());
        let base = stated_base.or(task.base).filter(|_| task.layer != Layer::Plan);
        let members: Vec<Ref> = segments.iter().flatten().copied().map(Ref).collect();
        self.edits.patch.replace(id, format!("{};", curve_record(task.layer, &members, base.map(Ref))).into_bytes());
        segments
    }

    /// Gives a curve that is not rebuilt its closing segment, and marks only that one as discontinuous.
    fn close_curve(&mut self, id: Id, curves: &Curves, layer: Layer) {
        let is_final_schema = self.may_write_geometry();
        let patch = &mut self.edits.patch;
        let mut segments = patch.references(id, SEGMENTS);
        let last = segments.last().and_then(|&segment| self.file.entity(segment));
        let Some(last) = last.filter(|segment| segment.kind == Kind::CurveSegment) else { return };
        let mut is_changed = false;
        if last.get(SEGMENT_LENGTH).number().is_some_and(|length| length != 0.0) {
            let Some(cut) = patch.writer.cuts(&closing(curves), layer).concat().pop() else { return };
            let cut = if is_final_schema { cut } else { cut.replace("IFCLENGTH", "IFCNONNEGATIVELENGTH") };
            segments.push(patch.writer.add(cut).0);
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
            self.count("Added or corrected the zero-length closing segment of the geometry");
        }
    }
}

/// Cant geometry states only a tilt, so its rails can be compared with a layout's only at the same width.
fn with_layout_width(curves: &Curves, layouts: &Curves) -> Curves {
    let widened = curves.cant.as_ref().zip(layouts.cant.as_ref()).map(|(cant, layout)| cant.with_width(layout.width()));
    Curves { cant: widened.map(Arc::new).or_else(|| curves.cant.clone()), ..curves.clone() }
}

/// Whether a joint is open by more than the precision that IFC assumes.
fn has_rough_joint(plan: &Plan) -> bool {
    plan.joints().any(|joint| {
        let kink = wrap(joint.curve_after.piece.start.direction - joint.curve_before.piece.end.direction).abs();
        joint.gap() + kink * joint.before.length > 1e-5
    })
}

/// How often each segment is listed in a curve.
pub fn listings(file: &File) -> FxHashMap<Id, usize> {
    let mut counts = FxHashMap::default();
    let curves = Layer::ALL.into_iter().flat_map(|layer| file.all(Kind::curve(layer)));
    for segment in curves.flat_map(|&curve| file.references(curve, SEGMENTS)) {
        *counts.entry(segment).or_default() += 1;
    }
    counts
}
