//! Turns the user's decisions into instructions for the editor, which writes the repairs. Each *selection* is one issue
//! (its `cause`) whose repair moves something, and says whether the user has chosen that repair.
//!
//! A *correction* undoes a diagnosed mistake, such as swapped axes, in a *layout*: the design parameters of one
//! [`Part`], which is an alignment's plan, profile or cant. Where a layout and its curves (the *geometry*) disagree,
//! `trust` names the one to keep, and `support` is the file's own evidence for one of them.

use rustc_hash::{FxHashMap, FxHashSet};

use super::selection::Selection;
use super::step::Part;
use super::{Version, units};
use crate::check::{RuleId, Support};
use crate::model::{Correction, Id, Trust};

#[derive(Default)]
pub struct Choice {
    /// The mistakes to undo in the layouts, each with its alignment.
    pub corrections: Vec<(Id, Correction)>,
    /// The description to keep, for each layer whose disagreement is to be settled.
    pub trusted: FxHashMap<Part, Trust>,
    /// Layouts with a known mistake that the user has not chosen to undo. No geometry is generated from them.
    pub faulty_layouts: FxHashSet<Part>,
    /// The child alignments whose geometry is to be moved onto the plan of their parent.
    pub children_to_rebase: FxHashSet<Id>,
    /// Whether to replace each CartesianPosition that contradicts its linear placement.
    pub replaces_positions: bool,
    /// The declared angle unit in radians, if the directions are to be converted to it.
    pub angle_unit: Option<f64>,
    /// The records of units that have been corrected before the editor starts.
    pub unit_records: Vec<Id>,
    /// Warnings about the choices, for the user.
    pub remarks: Vec<String>,
}

impl Choice {
    pub fn new(source: Version, selections: &[Selection]) -> Self {
        let mut choice = Self::default();
        for selection in selections {
            match (selection.is_chosen, selection.trust) {
                (false, _) => choice.note_unchosen(selection),
                (true, Some(trust)) => choice.settle_disagreement(selection, trust),
                (true, None) => choice.add_repair(source, selection),
            }
        }
        // Gradients are refitted to the distances and heights that the other corrections leave, so that comes last.
        choice.corrections.sort_by_key(|(_, correction)| *correction == Correction::RefittedGradients);
        choice
    }

    pub fn is_empty(&self) -> bool {
        self.corrections.is_empty()
            && self.trusted.is_empty()
            && self.children_to_rebase.is_empty()
            && !self.replaces_positions
            && self.angle_unit.is_none()
    }

    fn note_unchosen(&mut self, selection: &Selection) {
        let corrections = selection.cause.corrections.iter();
        let layouts = corrections
            .filter_map(|(alignment, correction)| Some(Part { alignment: *alignment, layer: correction.layer()? }));
        self.faulty_layouts.extend(layouts);
    }

    fn settle_disagreement(&mut self, selection: &Selection, trust: Trust) {
        if matches!(selection.cause.support, Some(Support::MapConversion(supported)) if supported != trust) {
            let warning = match trust {
                Trust::Layout => "The design parameters were kept as you asked, but the file shows that they are wrong",
                Trust::Geometry => "The geometry was kept as you asked, but the file shows that it is wrong",
            };
            self.remarks.push(format!("{warning}. {}.", selection.cause.title_and_location()));
        }
        if trust == Trust::Geometry && !selection.cause.corrections.is_empty() {
            // Taking the map conversion out of a layout keeps the designer's radii and lengths exactly.
            self.corrections.extend(selection.cause.corrections.iter().cloned());
        } else {
            self.trusted.extend(selection.disputed_parts().into_iter().map(|part| (part, trust)));
        }
    }

    fn add_repair(&mut self, source: Version, selection: &Selection) {
        if !selection.cause.corrections.is_empty() {
            // Millimetres are declared together with the other units, before the editor starts.
            let corrections = selection.cause.corrections.iter();
            self.corrections.extend(corrections.filter(|(_, kind)| *kind != Correction::Millimetres).cloned());
            return;
        }
        for finding in selection.leading_findings() {
            match finding.rule_id {
                // LIP002: a linear placement's Cartesian position contradicts its distance and offsets.
                RuleId::Lip002 => self.replaces_positions = true,
                // The Scale is corrected with the units.
                RuleId::Grf005 => {}
                RuleId::ForeignBaseCurve => self.children_to_rebase.extend(finding.alignment),
                _ => self.angle_unit = self.angle_unit.or(units::ignored_angle_unit(source.evidence, finding)),
            }
        }
    }
}
