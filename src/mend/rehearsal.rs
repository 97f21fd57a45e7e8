//! Finds edits that are safe to write, by trying them in memory first. In each *trial* the editor repairs the original
//! file (the *source*), and the *proof* compares the result with it and raises an *objection* to whatever has moved or
//! broken without the user's consent. Edits come in *steps*, such as rebuilding one curve: those closest to an
//! objection are *dropped* until a trial passes, and those that were only suspected are then tried again.
//!
//! A *chosen* step is one that the user asked for although it moves something, and all others are *safe*. A rule is
//! *excused* if it fails only because of chosen steps, which is reported and does not stop the repair.

use std::collections::{BTreeMap, BTreeSet};

use super::choice::Choice;
use super::edit::{Editor, Edits};
use super::proof::{Objection, Proof};
use super::step::{Action, Step};
use super::survey::Survey;
use super::{InMemoryFile, Version};
use crate::Error;
use crate::check::Report;

/// Each trial checks the whole file, so the retries of dropped steps are limited. Beyond this number a harmless step
/// may stay dropped.
const MOST_RETRIES: usize = 40;

pub struct Rehearsal<'a> {
    pub source: Version<'a>,
    pub report: &'a Report,
    pub survey: &'a Survey,
    pub choice: &'a Choice,
}

/// Why a step is dropped.
#[derive(Clone)]
struct DropReason {
    reason: String,
    /// False if the step was only one of several that may have caused the objection.
    is_certain: bool,
}

type Dropped = BTreeMap<Step, DropReason>;

/// One set of edits, and what the proof says of it.
struct Trial<'a> {
    edits: Edits<'a>,
    objections: Vec<Objection>,
}

/// How closely a step is related to an objection, the closest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Closeness {
    SameRecord,
    SameLayer,
    SameAlignment,
    /// The two alignments have the same topmost parent.
    SameFamily,
    Elsewhere,
    /// The user asked for it, so every safe step is dropped before it is.
    Chosen,
}

impl<'a> Rehearsal<'a> {
    pub fn proven_edits(&self) -> Result<Edits<'a>, Error> {
        let mut dropped = Dropped::new();
        let mut trial = self.attempt(self.choice, &dropped, &[])?;
        let mut excused_rules = self.rules_failed_by_choice(&trial)?;
        if !excused_rules.is_empty() {
            trial = self.attempt(self.choice, &dropped, &excused_rules)?;
        }
        // Every round drops a step that was made or excuses a rule, so the loop ends.
        while !trial.objections.is_empty() {
            for objection in &trial.objections {
                let has_only_chosen_steps = trial.edits.steps.iter().all(|step| step.action.is_chosen());
                match objection.failed_rule.filter(|_| has_only_chosen_steps) {
                    Some(rule) if excused_rules.contains(&rule) => {}
                    Some(rule) => excused_rules.push(rule),
                    None => self.drop_suspects(objection, &trial.edits, &mut dropped)?,
                }
            }
            trial = self.attempt(self.choice, &dropped, &excused_rules)?;
        }
        let mut edits = trial.edits;
        for steps in groups_to_retry(&dropped).into_iter().take(MOST_RETRIES) {
            if let Some(better) = self.retry(&steps, &mut dropped, &excused_rules)? {
                edits = better;
            }
        }
        self.add_remarks(&mut edits, &dropped, &excused_rules);
        Ok(edits)
    }

    fn attempt(&self, choice: &Choice, dropped: &Dropped, excused_rules: &[&'static str]) -> Result<Trial<'a>, Error> {
        let dropped_steps = dropped.keys().copied().collect();
        let mut edits = Editor::new(self.source, self.report, self.survey, choice, dropped_steps).run();
        edits.intent.excused_rules = excused_rules.to_vec();
        if edits.steps.is_empty() {
            return Ok(Trial { edits, objections: Vec::new() });
        }
        let copy = InMemoryFile::of(edits.store())?;
        let proof = Proof {
            source: self.source,
            source_report: self.report,
            copy: copy.version(),
            copy_report: &copy.version().check(&self.report.options)?,
            dependents: &self.survey.dependents,
            intent: &edits.intent,
        };
        let objections = proof.objections();
        Ok(Trial { edits, objections })
    }

    /// The rules that fail with the chosen repairs and not without them, as when geometry is rebuilt from design
    /// parameters that have a gap. The safe repairs must not be blamed for those.
    fn rules_failed_by_choice(&self, trial: &Trial) -> Result<Vec<&'static str>, Error> {
        let failed_rules = |trial: &Trial| -> BTreeSet<&'static str> {
            trial.objections.iter().filter_map(|objection| objection.failed_rule).collect()
        };
        let with_choice = failed_rules(trial);
        if with_choice.is_empty() || self.choice.is_empty() {
            return Ok(Vec::new());
        }
        let no_choice = Choice { faulty_layouts: self.choice.faulty_layouts.clone(), ..Choice::default() };
        let without_choice = failed_rules(&self.attempt(&no_choice, &Dropped::new(), &[])?);
        Ok(with_choice.difference(&without_choice).copied().collect())
    }

    fn drop_suspects(&self, objection: &Objection, edits: &Edits, dropped: &mut Dropped) -> Result<(), Error> {
        let last_editor = objection.record.and_then(|record| edits.last_step_on(record));
        let closeness = |step: &Step| self.closeness(step, objection, last_editor);
        let closest = edits.steps.iter().map(closeness).min().ok_or_else(|| objection.refusal())?;
        let suspects: Vec<Step> = edits.steps.iter().copied().filter(|step| closeness(step) == closest).collect();
        let is_certain = closest == Closeness::SameRecord && suspects.len() == 1 && objection.failed_rule.is_none();
        for step in suspects {
            dropped.entry(step).or_insert_with(|| DropReason { reason: objection.reason.clone(), is_certain });
        }
        Ok(())
    }

    /// `last_editor` is the step that last changed the record that the objection names.
    fn closeness(&self, step: &Step, objection: &Objection, last_editor: Option<Step>) -> Closeness {
        let changes_curve = step.layer.is_some() && step.record.is_some() && step.record == objection.record;
        let is_direct = changes_curve || last_editor == Some(*step) && step.action != Action::UpgradeSchema;
        if step.action.is_chosen() && !(is_direct && objection.failed_rule.is_none()) {
            return Closeness::Chosen;
        }
        let top_parent = |alignment| {
            let network = self.source.network;
            std::iter::successors(network.alignment(alignment), |child| network.parent(child))
                .last()
                .map(|root| root.id)
        };
        match step.alignment.zip(objection.alignment) {
            _ if is_direct => Closeness::SameRecord,
            Some((a, b)) if a == b && step.layer == objection.layer => Closeness::SameLayer,
            Some((a, b)) if a == b => Closeness::SameAlignment,
            Some((a, b)) if top_parent(a) == top_parent(b) => Closeness::SameFamily,
            _ => Closeness::Elsewhere,
        }
    }

    /// Makes dropped steps again. Returns the new edits if the proof accepts them.
    fn retry(
        &self,
        steps: &[Step],
        dropped: &mut Dropped,
        excused_rules: &[&'static str],
    ) -> Result<Option<Edits<'a>>, Error> {
        let mut still_dropped = dropped.clone();
        still_dropped.retain(|step, _| !steps.contains(step));
        if still_dropped.len() == dropped.len() {
            return Ok(None);
        }
        let trial = self.attempt(self.choice, &still_dropped, excused_rules)?;
        let Some(objection) = trial.objections.first() else {
            *dropped = still_dropped;
            return Ok(Some(trial.edits));
        };
        // A step may fail only because another step of its layer is still dropped. So this objection becomes the
        // reported reason only if all the dropped steps of the layer were tried.
        let is_partner = |step: &&Step| step.alignment == steps[0].alignment && step.layer == steps[0].layer;
        if dropped.keys().filter(is_partner).count() <= steps.len() {
            for step in steps {
                dropped.entry(*step).and_modify(|why| why.reason.clone_from(&objection.reason));
            }
        }
        Ok(None)
    }

    fn add_remarks(&self, edits: &mut Edits, dropped: &Dropped, excused_rules: &[&'static str]) {
        for (step, why) in dropped {
            // A curve that cannot be rebuilt from its design parameters is rebuilt from its own geometry next. The user
            // then needs to hear only of that second attempt.
            let in_place = Step { action: Action::RebuildCurveInPlace, ..*step };
            let has_successor = edits.steps.contains(&in_place) || dropped.contains_key(&in_place);
            if step.action != Action::RebuildCurveFromLayout || !has_successor {
                edits.remarks.push(step.dropped(self.source.network, &why.reason));
            }
        }
        for rule in excused_rules {
            edits
                .remarks
                .push(format!("After the selected repairs, the copy fails rule {rule}, which the original passed."));
        }
    }
}

/// The steps that were dropped on suspicion alone. Those of one layer (plan, profile or cant) are first retried
/// together, because one may need another: design parameters and their curve must both get a closing segment. Then each
/// is retried alone.
fn groups_to_retry(dropped: &Dropped) -> Vec<Vec<Step>> {
    let suspected: Vec<Step> = dropped.iter().filter(|(_, why)| !why.is_certain).map(|(step, _)| *step).collect();
    let mut by_layer: BTreeMap<_, Vec<Step>> = BTreeMap::new();
    for step in &suspected {
        by_layer.entry((step.alignment, step.layer)).or_default().push(*step);
    }
    let groups = by_layer.into_values().filter(|steps| steps.len() > 1);
    groups.chain(suspected.into_iter().map(|step| vec![step])).collect()
}
