//! Runs all the edits of a repair in order: the schema, each alignment's curves and design parameters, and then
//! representations, placements and relationships. The editor decides only what is worth trying. Each edit belongs to a
//! [`Step`], and if the *proof*, which compares the result with the original file (the *source*), objects to a step,
//! the editor is run again with that step *dropped*.
//!
//! Each *layer* of an alignment (plan, profile or cant) has a *layout* of design parameters and *geometry* that draws
//! it, and is *closed* by a segment of zero length. The [`Choice`] holds the repairs that the user wants although they
//! move something, and the [`Survey`] what a pass over the whole text has found.

mod corrections;
mod form;
mod geometry;
mod georeference;
mod layouts;
mod placements;
mod relations;
mod representations;
mod upgrade;
mod verb;

use std::collections::BTreeSet;

use enum_map::EnumMap;
use rustc_hash::{FxHashMap, FxHashSet};

use super::choice::Choice;
use super::patch::Patch;
use super::proof::Intent;
use super::splice::Splice;
use super::step::{Part, Step};
use super::survey::Survey;
use super::{Repair, Version};
use crate::check::{Finding, Fix, Report, RuleId};
use crate::ifc::{Evidence, File, is_final};
use crate::model::{Alignment, Curves, Id, Layer, Network};
use crate::step::Store;
use crate::write::tidied;

const FINAL_SCHEMA: &[u8] = b"FILE_SCHEMA(('IFC4X3_ADD2'));";

/// Why geometry is not rebuilt in a file that cannot be upgraded. It follows the word "because".
const SCHEMA_TOO_OLD: &str = "the geometry cannot be rebuilt in this version of IFC";

/// What one run of the editor has done.
pub struct Edits<'a> {
    patch: Patch<'a>,
    schema: Schema,
    /// The steps that changed something.
    pub steps: BTreeSet<Step>,
    /// What the proof must allow to change.
    pub intent: Intent,
    /// The repairs that move nothing.
    pub repairs: Vec<Repair>,
    /// Sentences for the user, mostly on what could not be done.
    pub remarks: Vec<String>,
}

#[derive(Clone, Copy, PartialEq)]
enum Schema {
    /// The file stays in an earlier schema, where the start and the length of a curve segment cannot be negative.
    /// Curves cannot be rebuilt in it.
    Earlier,
    /// The source declares IFC4X3_ADD2, and any records of an earlier schema in it are converted.
    Final,
    /// The source declares an earlier schema. Its records and its header are converted to IFC4X3_ADD2.
    Upgraded,
}

impl Edits<'_> {
    /// The step that last changed a record.
    pub fn last_step_on(&self, record: Id) -> Option<Step> {
        self.patch.last_steps.get(&record).copied()
    }

    /// The records of the copy that loading would keep, which are those that the alignments need.
    pub fn store(&self) -> Store {
        let mut store = self.patch.store();
        if self.schema == Schema::Upgraded {
            store.set_header(FINAL_SCHEMA);
        }
        store
    }

    /// In rising order, by their place in the source.
    pub fn splices(&self, survey: &Survey) -> Vec<Splice> {
        let mut splices = self.patch.splices(survey);
        if self.schema != Schema::Earlier {
            splices.extend(survey.upgrades.iter().cloned());
        }
        if self.schema == Schema::Upgraded {
            splices.extend(survey.schema.clone().map(|range| Splice { range, bytes: FINAL_SCHEMA.to_vec() }));
        }
        splices.sort_by_key(|splice| splice.range.start);
        splices
    }
}

/// What the user's choices do to one layout.
#[derive(Clone, Copy, Default, PartialEq)]
enum LayoutChange {
    #[default]
    None,
    /// Its segments keep their types, and get other values.
    Corrected,
    /// Its segments are replaced by those of the geometry.
    Replaced,
}

/// What the user's choices do to one layer of the geometry.
#[derive(Clone, Copy, Default, PartialEq)]
enum GeometryChange {
    #[default]
    Stays,
    /// It is rebuilt from the layout, wherever that lies.
    FollowsLayout,
}

/// What a curve holds after the editor has handled it.
#[derive(Clone, Copy, PartialEq)]
enum CurveState {
    RebuiltFromLayout,
    /// It is unchanged, or was only closed or rewritten in another form.
    OwnGeometry,
}

/// One alignment with the user's choices applied to its layouts.
struct Target {
    alignment: Alignment,
    /// Its layouts as they are written: each closed, and each segment of the type that its numbers make it.
    layouts: Curves,
    layout_changes: EnumMap<Layer, LayoutChange>,
    geometry_changes: EnumMap<Layer, GeometryChange>,
}

/// A rule that has a finding in the source. Each finding is noted both with and without its layer.
#[derive(PartialEq, Eq, Hash)]
struct Failure {
    rule: RuleId,
    alignment: Option<Id>,
    layer: Option<Layer>,
}

pub struct Editor<'a, 'c> {
    network: &'a Network,
    evidence: &'a Evidence,
    file: &'a File,
    survey: &'a Survey,
    choice: &'c Choice,
    tolerance: f64,
    failures: FxHashSet<Failure>,
    findings: &'c [Finding],
    /// The layouts whose closing segment is not at their end. Those findings are not among the failures.
    misplaced_closings: FxHashSet<Part>,
    dropped_steps: FxHashSet<Step>,
    /// How many curves list each segment.
    segment_use_counts: FxHashMap<Id, usize>,
    /// The curves that have been handled already, since several alignments may share one.
    visited_curves: FxHashMap<Id, CurveState>,
    /// The context of new representations, once one has been needed.
    context: Option<Id>,
    edits: Edits<'a>,
}

impl<'a, 'c> Editor<'a, 'c> {
    pub fn new(
        source: Version<'a>,
        report: &'c Report,
        survey: &'a Survey,
        choice: &'c Choice,
        dropped_steps: FxHashSet<Step>,
    ) -> Self {
        let mut failures = FxHashSet::default();
        let mut misplaced_closings = FxHashSet::default();
        for finding in &report.findings {
            if finding.is_at_closing {
                misplaced_closings.extend(Part::of(finding));
            } else {
                let failure = |layer| Failure { rule: finding.rule_id, alignment: finding.alignment, layer };
                failures.extend([finding.layer, None].map(failure));
            }
        }
        let edits = Edits {
            patch: Patch::new(source.network, source.evidence, survey.highest_id),
            schema: Schema::Earlier,
            steps: BTreeSet::new(),
            intent: Intent::default(),
            repairs: Vec::new(),
            remarks: choice.remarks.clone(),
        };
        Self {
            network: source.network,
            evidence: source.evidence,
            file: &source.evidence.file,
            survey,
            choice,
            tolerance: report.options.tolerance,
            failures,
            findings: &report.findings,
            misplaced_closings,
            dropped_steps,
            segment_use_counts: geometry::segment_use_counts(&source.evidence.file),
            visited_curves: FxHashMap::default(),
            context: None,
            edits,
        }
    }

    pub fn run(mut self) -> Edits<'a> {
        for &record in &self.choice.unit_records {
            self.edits.patch.write_from_memory(record);
        }
        if let Some(unit) = self.choice.angle_unit {
            self.edits.patch.writer.angle = unit;
        }
        self.upgrade();

        // Parents come before their children, which may rest on the parent's plan.
        let mut targets: Vec<Target> = Vec::new();
        let mut curves_by_alignment = FxHashMap::default();
        for alignment in &self.network.alignments {
            let parent = alignment.parent.map(|id| &targets[self.network.index[&id]]);
            let target = self.apply_choices(alignment, parent);
            let curves =
                self.repair_geometry(&target, alignment.plan_parent().and_then(|id| curves_by_alignment.get(&id)));
            self.repair_layouts(&target, &curves);
            curves_by_alignment.insert(alignment.id, curves);
            targets.push(target);
        }
        if is_final(&self.network.schema) {
            for Target { alignment, .. } in &targets {
                self.repair_representations(alignment, &curves_by_alignment);
                self.repair_object_placements(alignment);
                self.repair_nesting(alignment);
                self.nest_referents(alignment);
            }
            self.repair_aggregation();
            self.repair_containment();
            self.repair_positions();
        }
        self.repair_georeferencing();
        self.edits.patch.remove_unused(self.survey);
        self.edits.steps.extend(self.edits.patch.last_steps.values());
        self.edits.intent.alignments = targets.into_iter().map(|target| target.alignment).collect();
        self.edits
    }

    /// Attributes the following edits to `step`. Returns false if the step has been dropped, and must not be made.
    fn start_step(&mut self, step: Step) -> bool {
        self.edits.patch.step = Some(step);
        !self.dropped_steps.contains(&step)
    }

    /// Notes that the current step has changed something.
    fn note_change(&mut self) {
        self.edits.steps.extend(self.edits.patch.step);
    }

    /// Adds one safe repair to the list that the user sees.
    fn count_repair(&mut self, verb: verb::Verb, object: &str) {
        let verb::Forms { planned, done } = verb.forms();
        let title = format!("{done} {object}");
        self.note_change();
        match self.edits.repairs.iter_mut().find(|repair| repair.title == title) {
            Some(known) => known.count += 1,
            None => self.edits.repairs.push(Repair { title, plan: format!("{planned} {object}"), count: 1 }),
        }
    }

    fn remark(&mut self, sentence: String) {
        if !self.edits.remarks.contains(&sentence) {
            self.edits.remarks.push(sentence);
        }
    }

    /// Whether the source has a finding of the rule in the alignment, and in the layer if one is given.
    fn fails(&self, rule: RuleId, alignment: &Alignment, layer: Option<Layer>) -> bool {
        self.failures.contains(&Failure { rule, alignment: Some(alignment.id), layer })
    }

    /// The records for which a rule has found a fault that it knows to be safe to repair.
    fn safely_repairable(&self, rule: RuleId) -> Vec<Id> {
        let findings = self.findings.iter().filter(|finding| finding.rule_id == rule && finding.fix == Some(Fix::Safe));
        findings.filter_map(|finding| finding.entity).collect()
    }

    fn may_write_geometry(&self) -> bool {
        self.edits.schema != Schema::Earlier
    }
}

impl Target {
    fn new(alignment: Alignment) -> Self {
        let layouts = tidied(&alignment.layout);
        Self { alignment, layouts, layout_changes: EnumMap::default(), geometry_changes: EnumMap::default() }
    }

    fn replace(&mut self, alignment: Alignment) {
        self.layouts = tidied(&alignment.layout);
        self.alignment = alignment;
    }
}
