//! Writes the records of an alignment's *layouts*, which hold the design parameters of each *layer*: plan, profile and
//! cant. It runs after the curves have been repaired. It makes the changes that the user chose, adds the zero-length
//! *closing segments*, and corrects types and radii that follow from a segment's other values.
//!
//! The `Target` is the alignment as it should become, and a `Design` holds the attributes that one segment should have.
//! `start_step` returns false for an edit that an earlier trial found harmful, and `fails` says whether the original
//! file breaks a rule.

use super::geometry::RepairedCurves;
use super::verb::Verb;
use super::{Editor, LayoutChange, Target};
use crate::check::RuleId;
use crate::ifc::attribute_index::NESTED_OBJECTS;
use crate::ifc::{Entity, Kind, is_final};
use crate::mend::step::{Action, Part, Step};
use crate::model::{Alignment, Id, Layer};
use crate::write::Design;

// The positions of attributes in a segment's design parameters. The first parameter follows StartTag and EndTag.
const FIRST_PARAMETER: usize = 2;
const VERTICAL_OR_CANT_LENGTH: usize = 3;
const HORIZONTAL_SEGMENT_LENGTH: usize = 6;
const VERTICAL_RADIUS: usize = 7;
const TYPE: usize = 8;

/// The position of the attribute in an `IfcAlignmentCant`.
const RAIL_HEAD_DISTANCE: usize = 7;

/// One segment of a layout, as the file states it and as it should be.
struct SegmentEdit<'a> {
    stated: Entity<'a>,
    design: &'a Design,
    layer: Layer,
    is_closing: bool,
}

impl Editor<'_, '_> {
    pub(super) fn repair_layouts(&mut self, target: &Target, repaired: &RepairedCurves) {
        let alignment = &target.alignment;
        for layer in Layer::ALL.into_iter().filter(|&layer| layer != Layer::Plan || !alignment.reuses_plan) {
            let Some(layout) = target.layouts.id(layer).filter(|&id| self.file.is(id, Kind::layout(layer))) else {
                continue;
            };
            let part = Part { alignment: alignment.id, layer };
            let change = target.layout_changes[layer];
            let designs = self.edits.patch.writer.designs(&target.layouts, layer);
            let last_with_length = designs.iter().rposition(|design| design.length > 0.0).unwrap_or(0);
            for (index, design) in designs.iter().enumerate() {
                let Some(stated) = self.file.entity(design.id).filter(|_| design.id != 0) else {
                    self.append_segment(layout, part, design);
                    continue;
                };
                let segment = SegmentEdit { stated, design, layer, is_closing: index > last_with_length };
                if change != LayoutChange::None && self.start_step(Step::in_part(Action::CorrectLayout, part)) {
                    self.correct_segment(&segment, change);
                }
                if self.start_step(Step::in_part(Action::TidyLayout, part)) {
                    self.tidy_segment(&segment, alignment, repaired);
                }
            }
            if let (Layer::Cant, LayoutChange::Corrected, Some(cant)) = (layer, change, &target.layouts.cant)
                && self.start_step(Step::in_part(Action::CorrectLayout, part))
            {
                let width = self.edits.patch.writer.length(cant.width());
                self.edits.patch.set(layout, RAIL_HEAD_DISTANCE, &width);
            }
        }
    }

    /// Adds a closing segment, or an extra segment of a layout that was derived from a curve with more segments.
    fn append_segment(&mut self, layout: Id, part: Part, design: &Design) {
        let action = if design.length > 0.0 { Action::CorrectLayout } else { Action::CloseLayout };
        let nesting = self.file.graph.nested.of(layout).last().filter(|_| is_final(&self.network.schema));
        let Some(nesting) = nesting.filter(|_| self.start_step(Step::in_part(action, part))) else { return };
        let patch = &mut self.edits.patch;
        let parameters = patch.writer.add(design.record(part.layer));
        let segment = patch.writer.rooted("IFCALIGNMENTSEGMENT", &format!("$,$,$,$,$,{parameters}"));
        let mut members = patch.references(nesting.relation, NESTED_OBJECTS);
        members.push(segment.0);
        if patch.set_references(nesting.relation, NESTED_OBJECTS, &members) && action == Action::CloseLayout {
            self.count_repair(Verb::Add, "the zero-length closing segment to the design parameters");
        }
    }

    fn correct_segment(&mut self, segment: &SegmentEdit, change: LayoutChange) {
        if change == LayoutChange::Corrected {
            self.set_parameters(segment);
            return;
        }
        for index in FIRST_PARAMETER..=TYPE {
            let value = &segment.design.attributes[index];
            // A horizontal segment keeps the height of its centre of gravity, which no geometry states.
            if segment.layer != Layer::Plan || value != "$" {
                self.edits.patch.set(segment.design.id, index, value);
            }
        }
    }

    fn tidy_segment(&mut self, segment: &SegmentEdit, alignment: &Alignment, repaired: &RepairedCurves) {
        let layer = segment.layer;
        if segment.is_closing
            && self.misplaced_closings.contains(&Part { alignment: alignment.id, layer })
            && self.set_parameters(segment)
        {
            self.count_repair(Verb::Move, "the closing segment to the end of the last element");
        }
        // ALB012 allows a vertical radius only on a curve, and requires it to match the length and the gradients.
        if repaired[layer].is_rebuilt_from_layout || self.fails(RuleId::Alb012, alignment, Some(layer)) {
            self.correct_type(segment);
        }
        let length_index = if layer == Layer::Plan { HORIZONTAL_SEGMENT_LENGTH } else { VERTICAL_OR_CANT_LENGTH };
        let is_negative = segment.stated.get(length_index).number().is_some_and(|length| length < 0.0);
        if is_negative && segment.design.length == 0.0 && self.edits.patch.set(segment.design.id, length_index, "0.") {
            self.count_repair(Verb::Set, "a slightly negative segment length to zero");
        }
        let has_wrong_radii = self.fails(RuleId::Alb012, alignment, None)
            || self.fails(RuleId::SegmentParameters, alignment, Some(layer));
        if layer == Layer::Profile && has_wrong_radii && !self.fails(RuleId::ProfileGap, alignment, None) {
            self.correct_radius(segment);
        }
    }

    /// Sets the values that the file states, and returns whether any changed. Unset attributes stay unset, since they
    /// follow from the others. The height of a centre of gravity and the radius of a closing segment are left alone.
    fn set_parameters(&mut self, segment: &SegmentEdit) -> bool {
        // The attribute before the type is that height in plan, the radius in a profile, and a rail's height in a cant.
        let sets_last = segment.layer == Layer::Cant || segment.layer == Layer::Profile && !segment.is_closing;
        let end = if sets_last { TYPE } else { TYPE - 1 };
        let mut is_changed = false;
        for index in (FIRST_PARAMETER..end).filter(|&index| segment.stated.is_set(index)) {
            is_changed |= self.edits.patch.set(segment.design.id, index, &segment.design.attributes[index]);
        }
        is_changed
    }

    /// A segment without length, or a transition between equal values, takes the type of the geometry that draws it.
    fn correct_type(&mut self, segment: &SegmentEdit) {
        let design = segment.design;
        if segment.stated.values.len() != TYPE + 1 || !self.edits.patch.set(design.id, TYPE, &design.attributes[TYPE]) {
            return;
        }
        self.set_parameters(segment);
        if segment.layer == Layer::Profile {
            self.edits.patch.set(design.id, VERTICAL_RADIUS, "$");
        }
        self.count_repair(Verb::Change, "a segment's type to match its parameters");
    }

    /// Called only for a profile without gaps. Its gradients are then right, so the radius can be calculated from them.
    fn correct_radius(&mut self, segment: &SegmentEdit) {
        // This is the tolerance of the official rule, in the file's unit.
        const TOLERANCE: f64 = 1e-3;
        let expected = &segment.design.attributes[VERTICAL_RADIUS];
        let is_wrong =
            |radius: f64| expected.parse().map_or(true, |expected: f64| (expected - radius).abs() > TOLERANCE);
        if segment.stated.get(VERTICAL_RADIUS).number().is_some_and(is_wrong)
            && self.edits.patch.set(segment.design.id, VERTICAL_RADIUS, expected)
        {
            let gradient = self.network.format().words().gradient;
            self.count_repair(Verb::Correct, &format!("a vertical curve's radius to match its {gradient}s"));
        }
    }
}
