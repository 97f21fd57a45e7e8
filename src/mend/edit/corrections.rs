//! Applies the repairs that the user chose to one alignment, before its curves and segments are written. The result is
//! a `Target`: the alignment as it should become, and what must change in each *layer* (plan, profile or cant).
//!
//! A *correction* undoes a diagnosed mistake, such as swapped axes, in the stationing or in a *layout*, which holds a
//! layer's design parameters. Where a layout and its curves (the *geometry*) disagree, the user *trusts* one: either
//! the geometry follows the layout, or it is *adopted*, which derives a new layout from it. `start_step` returns false
//! for an edit that an earlier trial found harmful and *dropped*.

use super::{Editor, GeometryChange, LayoutChange, SCHEMA_TOO_OLD, Target};
use crate::check::RuleId;
use crate::ifc::Kind;
use crate::mend::step::{Action, Part, Step};
use crate::mend::wording::parameters_name;
use crate::mend::{Version, adoption};
use crate::model::{Alignment, Correction, Id, Layer, Trust};
use crate::write::tidied;

impl Editor<'_, '_> {
    pub(super) fn apply_choices(&mut self, alignment: &Alignment, parent: Option<&Target>) -> Target {
        let mut target = Target::new(alignment.clone());
        if let Some(parent) = parent {
            inherit(&mut target, parent);
        }
        if self.choice.angle_unit.is_some() {
            target.layout_changes[Layer::Plan] = LayoutChange::Corrected;
        }
        if self.choice.children_to_rebase.contains(&alignment.id) {
            target.geometry_changes[Layer::Plan] = GeometryChange::FollowsLayout;
        }
        let corrections = self.choice.corrections.iter().filter(|(id, _)| *id == alignment.id);
        for (_, correction) in corrections {
            match correction.layer() {
                Some(layer) => self.correct_layout(&mut target, layer, correction),
                None => self.correct_stationing(&mut target, correction),
            }
        }
        // A child on its parent's plan uses the parent's stations, so it follows their correction.
        for (parent, correction) in &self.choice.corrections {
            let is_made = !self.dropped_steps.contains(&Step::in_alignment(Action::CorrectLayout, *parent));
            if Some(*parent) == alignment.plan_parent() && correction.layer().is_none() && is_made {
                target.replace(correction.applied_to(&target.alignment));
            }
        }
        for layer in Layer::ALL {
            match self.choice.trusted.get(&Part { alignment: alignment.id, layer }) {
                Some(Trust::Layout) => target.geometry_changes[layer] = GeometryChange::FollowsLayout,
                Some(Trust::Geometry) => self.adopt_geometry(&mut target, layer),
                None => {}
            }
            self.report_remaining_disagreement(&target, layer);
        }
        target
    }

    /// Whether the geometry differs from its layout in the original file. If it does not, it has the layout's mistake
    /// too, and must follow the correction.
    fn is_disputed(&self, alignment: &Alignment, layer: Layer) -> bool {
        [RuleId::GeometryMismatch, RuleId::CantGeometryMismatch]
            .iter()
            .any(|&rule| self.fails(rule, alignment, Some(layer)))
    }

    /// Tells the user if a corrected layout still differs from its geometry. A repair of the repaired file can settle
    /// that.
    fn report_remaining_disagreement(&mut self, target: &Target, layer: Layer) {
        let alignment = &target.alignment;
        let size = alignment.layout.apart(&alignment.geometry, layer);
        let is_left = target.layout_changes[layer] == LayoutChange::Corrected
            && target.geometry_changes[layer] == GeometryChange::Stays;
        if is_left && size > self.tolerance && self.is_disputed(alignment, layer) {
            self.remark(format!(
                "The corrected {} of \"{}\" still differ from the geometry by up to {}. The geometry was not moved. \
                 Run the repair again on the copy to choose which of the two to keep.",
                parameters_name(layer, self.network.format().words()),
                alignment.label(),
                self.network.format().fine(size)
            ));
        }
    }

    fn correct_layout(&mut self, target: &mut Target, layer: Layer, correction: &Correction) {
        let part = Part { alignment: target.alignment.id, layer };
        let step = Step::in_part(Action::CorrectLayout, part);
        if !self.start_step(step) {
            return;
        }
        let corrected = correction.applied_to(&target.alignment);
        let is_conversion = matches!(correction, Correction::Unconverted(..));
        let geometry_follows = !is_conversion && !self.is_disputed(&corrected, layer);
        let obstacle = if self.choice.trusted.get(&part) == Some(&Trust::Geometry) {
            Some("you chose to keep the geometry")
        } else if geometry_follows && !self.may_write_geometry() && corrected.geometry.has(layer) {
            Some(SCHEMA_TOO_OLD)
        } else if !tidied(&corrected.layout).has(layer) {
            Some("one of the segments cannot be evaluated")
        } else {
            None
        };
        if let Some(obstacle) = obstacle {
            return self.remark(step.dropped(self.network, obstacle));
        }
        // `Unconverted` removes a map conversion from the layout by a rotation and a shift. If only the error of its
        // scale remains, the layout is derived from the geometry instead.
        let scale_error = self.network.map.map_or(0.0, |map| (map.scale - 1.0).abs().max_element());
        let remaining = corrected.layout.apart(&corrected.geometry, layer);
        let is_scaled = remaining > self.tolerance && remaining <= self.tolerance + scale_error * corrected.length();
        if is_conversion && is_scaled && self.adopt(target, layer).is_ok() {
            return;
        }
        if let Correction::Reflexed(Layer::Profile, segments) = correction {
            segments.iter().for_each(|&segment| self.flip_convexity(segment));
        }
        self.note_change();
        target.replace(corrected);
        target.layout_changes[layer] = LayoutChange::Corrected;
        if geometry_follows {
            target.geometry_changes[layer] = GeometryChange::FollowsLayout;
        }
    }

    fn adopt_geometry(&mut self, target: &mut Target, layer: Layer) {
        let part = Part { alignment: target.alignment.id, layer };
        let step = Step::in_part(Action::CorrectLayout, part);
        // A child's plan may already agree, because its parent has adopted the same geometry.
        let agrees = target.alignment.layout.coincides(&target.alignment.geometry, layer, self.tolerance);
        if !agrees
            && self.start_step(step)
            && let Err(obstacle) = self.adopt(target, layer)
        {
            self.remark(step.dropped(self.network, obstacle));
        }
    }

    fn adopt(&mut self, target: &mut Target, layer: Layer) -> Result<(), adoption::Obstacle> {
        let source = Version { network: self.network, evidence: self.evidence };
        let layout = adoption::layout_from_geometry(source, &target.alignment, layer, self.tolerance)?;
        let preferred = layout.or(&target.alignment.preferred);
        self.note_change();
        target.replace(Alignment { layout, preferred, ..target.alignment.clone() });
        target.layout_changes[layer] = LayoutChange::Replaced;
        target.geometry_changes[layer] = GeometryChange::Stays;
        Ok(())
    }

    fn correct_stationing(&mut self, target: &mut Target, correction: &Correction) {
        let Correction::CountDown(referents) = correction else { return };
        if self.start_step(Step::in_alignment(Action::CorrectLayout, target.alignment.id)) {
            referents.iter().for_each(|&referent| self.count_down_from(referent));
            target.replace(correction.applied_to(&target.alignment));
        }
    }

    /// Makes the stations decrease from a referent, by a flag in the property set that holds its station.
    fn count_down_from(&mut self, referent: Id) {
        const FLAG: &str = "HasIncreasingStation";
        // The positions of attributes in a property set and in a property.
        const PROPERTIES: usize = 4;
        const PROPERTY_NAME: usize = 0;
        let file = self.file;
        let find = |set: Id, name: &str| {
            let has_name = |&property: &Id| {
                file.entity(property)
                    .and_then(|entity| entity.text(PROPERTY_NAME))
                    .is_some_and(|text| text.eq_ignore_ascii_case(name))
            };
            file.references(set, PROPERTIES).into_iter().find(has_name)
        };
        let Some(set) = file.graph.property_sets.targets(referent).find(|&set| find(set, "Station").is_some()) else {
            return;
        };
        // The flag is a new property, because other referents may share the old one.
        let mut properties = file.references(set, PROPERTIES);
        properties.retain(|&property| Some(property) != find(set, FLAG));
        let patch = &mut self.edits.patch;
        properties.push(patch.writer.add(format!("IFCPROPERTYSINGLEVALUE('{FLAG}',$,IFCBOOLEAN(.F.),$)")).0);
        patch.set_references(set, PROPERTIES, &properties);
    }

    /// Turns a crest into a sag or the reverse. Only the vertical segments before IFC 4.3 have this flag.
    fn flip_convexity(&mut self, segment: Id) {
        const IS_CONVEX: usize = 8;
        let legacy = self.file.entity(segment).filter(|entity| entity.kind != Kind::AlignmentVerticalSegment);
        if let Some(is_convex) = legacy.and_then(|entity| entity.flag(IS_CONVEX)) {
            self.edits.patch.set(segment, IS_CONVEX, if is_convex { ".F." } else { ".T." });
        }
    }
}

/// A child that shares its parent's horizontal layout follows the changes to it.
fn inherit(child: &mut Target, parent: &Target) {
    if child.alignment.reuses_plan && parent.layout_changes[Layer::Plan] != LayoutChange::None {
        child.replace(child.alignment.on_plan_of(&parent.alignment));
        child.geometry_changes[Layer::Plan] = parent.geometry_changes[Layer::Plan];
    }
}
