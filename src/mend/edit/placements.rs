//! Adds the ObjectPlacements that IFC requires of an alignment and its parts, and writes the Cartesian positions of
//! linear placements. A *linear placement* locates an object by a distance along a curve, and its *Cartesian position*
//! is the same location in coordinates, for programs that cannot evaluate the curve. Positions are written last in a
//! repair, so that they follow the repaired curves.
//!
//! `start_step` returns false for an edit that an earlier trial found harmful. Whatever is moved on purpose is noted in
//! `intent`, so that the comparison with the original file allows it.

use glam::DAffine3;

use super::Editor;
use super::verb::Verb;
use crate::ifc::attribute_index::{CARTESIAN_POSITION, OBJECT_PLACEMENT};
use crate::ifc::{EvaluatedPlacement, File, Kind, LinearPlacement, Probe};
use crate::mend::parameters::by_trims;
use crate::mend::step::{Action, Part, Step};
use crate::model::{Alignment, Curves, Id, Layer, REACH, Rails, Segment, Vertical};

const MISSING_PLACEMENT: &str = "a placement that IFC requires";

impl Editor<'_, '_> {
    pub(super) fn repair_object_placements(&mut self, alignment: &Alignment) {
        let file = self.file;
        let is_unplaced = |id: Id| file.entity(id).is_some_and(|product| !product.is_set(OBJECT_PLACEMENT));
        let parent_placement =
            alignment.parent.and_then(|parent| self.edits.patch.references(parent, OBJECT_PLACEMENT).pop());
        let onto_parent = Step::in_part(Action::CorrectLayout, Part { alignment: alignment.id, layer: Layer::Plan });
        if let Some(placement) = parent_placement.filter(|_| self.choice.children_to_rebase.contains(&alignment.id))
            && self.start_step(onto_parent)
        {
            self.edits.patch.set_reference(alignment.id, OBJECT_PLACEMENT, placement);
            self.edits.intent.moved_alignments.insert(alignment.id);
        }
        if !self.start_step(Step::in_alignment(Action::AddPlacements, alignment.id)) {
            return;
        }
        if is_unplaced(alignment.id) {
            let placement =
                parent_placement.unwrap_or_else(|| self.edits.patch.writer.local_placement(DAffine3::IDENTITY).0);
            if self.edits.patch.set_reference(alignment.id, OBJECT_PLACEMENT, placement) {
                self.count_repair(Verb::Add, MISSING_PLACEMENT);
            }
        }
        let Some(placement) = self.edits.patch.references(alignment.id, OBJECT_PLACEMENT).pop() else { return };
        let layouts = Layer::ALL.into_iter().flat_map(|layer| file.layouts(alignment.id, layer));
        let with_segments = |layout: Id| [layout].into_iter().chain(file.graph.nested.targets(layout));
        for product in layouts.flat_map(with_segments) {
            let needs_placement = !file.representations(product).is_empty() && is_unplaced(product);
            if needs_placement && self.edits.patch.set_reference(product, OBJECT_PLACEMENT, placement) {
                self.count_repair(Verb::Add, MISSING_PLACEMENT);
            }
        }
    }

    /// Adds the missing Cartesian positions, and moves those that the user's choices make wrong.
    pub(super) fn repair_positions(&mut self) {
        let placements = &self.evidence.linear_placements;
        let may_move = self.choice.replaces_positions || !self.edits.intent.moved_curves.is_empty();
        if !may_move && placements.iter().all(|placement| placement.has_position) {
            return;
        }
        // Positions are worked out on the curves as they now are, offset curves included.
        let edited = File::new(self.edits.patch.store(), &mut Vec::new());
        let mut probe = Probe::new(&edited, self.evidence.units.angle);
        for placement in placements {
            let Some(evaluated) = probe.evaluate(placement.id) else { continue };
            let Some(action) = self.position_action(&edited, placement, evaluated.curve) else { continue };
            let step = Step::in_file(action).on(evaluated.curve);
            if !self.start_step(step) {
                continue;
            }
            match (reason_to_omit_position(&edited, &mut probe, &evaluated, self.tolerance), evaluated.frame) {
                (None, Some(frame)) => self.write_position(placement, frame),
                (doubt, _) => {
                    let reason = doubt.unwrap_or("that curve cannot be evaluated where an object is placed");
                    self.remark(step.dropped(self.network, reason));
                }
            }
        }
    }

    fn position_action(&self, edited: &File, placement: &LinearPlacement, curve: Id) -> Option<Action> {
        if !placement.has_position {
            return Some(Action::AddPositions);
        }
        let has_moved = edited.curves_beneath(curve).any(|curve| self.edits.intent.moved_curves.contains(&curve));
        (has_moved || self.choice.replaces_positions && placement.is_contradicted()).then_some(Action::MovePositions)
    }

    fn write_position(&mut self, placement: &LinearPlacement, frame: DAffine3) {
        let position = self.edits.patch.writer.axes(frame);
        if !self.edits.patch.set(placement.id, CARTESIAN_POSITION, &position.to_string()) {
            return;
        }
        if placement.has_position {
            self.edits.intent.moved_positions.insert(placement.id);
        } else {
            self.count_repair(Verb::Add, "the Cartesian position to a linear placement");
        }
    }
}

/// Writing a position would commit the file to one interpretation of a linear placement. Returns the reason for not
/// writing it, if programs interpret this placement differently.
fn reason_to_omit_position(
    file: &File,
    probe: &mut Probe,
    evaluated: &EvaluatedPlacement,
    tolerance: f64,
) -> Option<&'static str> {
    let curves = evaluated.curves.as_ref()?;
    let plan = curves.plan.as_ref()?;
    if is_on_sloping_polyline(file, evaluated, curves) {
        return Some("some programs measure distances along a 3D polyline in plan, and others on the slope");
    }
    if is_on_leaning_offset(file, probe, evaluated) {
        return Some("some programs tilt an offset curve with the track or road, and others keep its offsets level");
    }
    if !(-REACH..=plan.length() + REACH).contains(&evaluated.distance) {
        return Some("an object is placed beyond the ends of that curve");
    }
    // Some programs read a parameter as a length, and others as a sum of the segments' SegmentLength values.
    let by_its_trims = by_trims(file, plan, evaluated.parameter?).distance()?;
    ((by_its_trims - evaluated.distance).abs() > tolerance)
        .then_some("an object is placed by a curve parameter, which programs interpret differently")
}

fn is_on_sloping_polyline(file: &File, evaluated: &EvaluatedPlacement, curves: &Curves) -> bool {
    let is_polyline = |curve: Id| matches!(file.kind(curve), Some(Kind::Polyline | Kind::IndexedPolyCurve));
    let has_gradient_curve = file.curves_beneath(evaluated.curve).any(|curve| file.is(curve, Kind::GradientCurve));
    let extra_length = |segment: &Segment<Vertical>| {
        let length = segment.length.min(evaluated.distance - segment.start);
        segment.curve.as_ref().map_or(0.0, |vertical| vertical.along_slope(length) - length)
    };
    let before_object = curves.profile.iter().flat_map(|profile| profile.within(0.0, evaluated.distance));
    !has_gradient_curve
        && file.curves_beneath(evaluated.curve).any(is_polyline)
        && before_object.map(extra_length).sum::<f64>() > LinearPlacement::TOLERANCE
}

/// Chainage measures the offsets of an offset curve horizontally and vertically. IfcOpenShell tilts them with the
/// gradient and the cant of the basis curve.
fn is_on_leaning_offset(file: &File, probe: &mut Probe, evaluated: &EvaluatedPlacement) -> bool {
    const OFFSET_VALUES: usize = 1;
    const OFFSET_VERTICAL: usize = 2;
    let is_offset_curve = |&curve: &Id| file.is(curve, Kind::OffsetCurveByDistances);
    let Some(basis) = file.curves_beneath(evaluated.curve).find(|curve| !is_offset_curve(curve)) else { return false };
    if basis == evaluated.curve {
        return false;
    }
    let basis = probe.curve(basis);
    let is_canted =
        basis.cant.and_then(|cant| cant.rails(evaluated.distance)).is_some_and(|Rails { left, right }| left != right);
    let is_sloping =
        basis.profile.and_then(|profile| profile.grade(evaluated.distance)).is_some_and(|grade| grade.gradient != 0.0);
    let offset_curves = file.curves_beneath(evaluated.curve).take_while(is_offset_curve);
    let mut offsets =
        offset_curves.flat_map(|curve| file.references(curve, OFFSET_VALUES)).filter_map(|id| file.entity(id));
    is_canted || is_sloping && offsets.any(|offset| offset.get(OFFSET_VERTICAL).number().is_some_and(|up| up != 0.0))
}
