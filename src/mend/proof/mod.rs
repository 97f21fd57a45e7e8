//! Compares a repaired file (the *copy*) with the original (the *source*). It knows what the user asked to move, and
//! nothing of how the edits were made, so any other movement, loss or newly failed rule is an *objection*.
//!
//! The proof runs on each trial in memory, where an objection makes the repair leave out the step that caused it. It
//! runs once more on the written copy, where an objection is an error. A *layout* holds the design parameters of one
//! *layer*: plan, profile or cant.

mod alignments;
mod curves;
mod positions;
mod records;
mod shapes;

use glam::DVec3;
use rustc_hash::FxHashSet;

use super::Version;
use super::survey::Dependents;
use crate::Error;
use crate::check::{Report, Verdict};
use crate::model::{Alignment, Id, Layer};

/// What the user has asked to change.
#[derive(Default)]
pub struct Intent {
    /// The source's alignments, with the chosen corrections made to their layouts and stations.
    pub alignments: Vec<Alignment>,
    /// The curves that may lie elsewhere, together with all that rests on them.
    pub moved_curves: FxHashSet<Id>,
    /// The linear placements whose CartesianPosition may be replaced.
    pub moved_positions: FxHashSet<Id>,
    /// The children that may get their parent's placement.
    pub moved_alignments: FxHashSet<Id>,
    /// The rules that may fail on the copy, because the requested changes make them fail.
    pub excused_rules: Vec<&'static str>,
}

/// Something that the copy has changed or lost, and where.
#[derive(Default)]
pub struct Objection {
    /// The end of a sentence, after the word "because".
    pub reason: String,
    pub record: Option<Id>,
    pub alignment: Option<Id>,
    pub layer: Option<Layer>,
    /// Set if the objection is that this rule now fails.
    pub failed_rule: Option<&'static str>,
}

impl Objection {
    fn to_record(record: Id, reason: String) -> Self {
        Self { reason, record: Some(record), ..Self::default() }
    }

    /// The error for an objection that cannot be met by leaving out a step of the repair.
    pub fn refusal(&self) -> Error {
        Error::new(format!(
            "The file was not repaired, because {}. This is a bug in Chainage. Please report it.",
            self.reason
        ))
    }
}

pub struct Proof<'a> {
    pub source: Version<'a>,
    pub source_report: &'a Report,
    pub copy: Version<'a>,
    pub copy_report: &'a Report,
    /// The records that rely on the alignments' geometry, such as objects placed along a curve.
    pub dependents: &'a Dependents,
    pub intent: &'a Intent,
}

impl Proof<'_> {
    /// Returns the objections of the first test that has any. The earlier tests name the responsible record, and the later
    /// ones would only repeat their objections less precisely.
    pub fn objections(&self) -> Vec<Objection> {
        let tests = [
            Self::broken_records,
            Self::moved_on_map,
            Self::moved_curves,
            Self::changed_shapes,
            Self::changed_alignments,
            Self::moved_positions,
            Self::failed_rules,
        ];
        tests.iter().map(|test| test(self)).find(|objections| !objections.is_empty()).unwrap_or_default()
    }

    fn tolerance(&self) -> f64 {
        self.source_report.options.tolerance
    }

    fn length(&self, metres: f64) -> String {
        self.source.network.format().fine(metres)
    }

    /// Whether the curve, or one that it rests on in the source or in the copy, was asked to move.
    fn may_move(&self, curve: Id) -> bool {
        let mut beneath =
            [self.source, self.copy].into_iter().flat_map(|version| version.evidence.file.curves_beneath(curve));
        beneath.any(|curve| self.intent.moved_curves.contains(&curve))
    }

    /// Whether the copy has a record with the same text as the source.
    fn is_unchanged(&self, id: Id) -> bool {
        let [before, after] = [self.source, self.copy].map(|version| version.evidence.file.store.get(id));
        before
            .zip(after)
            .is_some_and(|(before, after)| before.name == after.name && before.attributes == after.attributes)
    }

    /// A file without a conversion may get one that changes no coordinate.
    fn moved_on_map(&self) -> Vec<Objection> {
        let [before, after] = [self.source, self.copy].map(|version| version.network.map);
        let is_unmoved = match (before, after) {
            (Some(before), Some(after)) => before.agrees_with(&after),
            (None, Some(added)) => added.position(DVec3::ONE) == DVec3::ONE,
            (before, None) => before.is_none(),
        };
        let reason = "the map coordinates would change".to_owned();
        let record = after.or(before).map(|map| map.id);
        Vec::from_iter((!is_unmoved).then(|| Objection { reason, record, ..Objection::default() }))
    }

    fn failed_rules(&self) -> Vec<Objection> {
        let is_new_failure = |rule: &'static str| {
            self.source_report.rules.get(rule) == Some(&Verdict::Pass)
                && self.copy_report.rules.get(rule) == Some(&Verdict::Fail)
                && !self.intent.excused_rules.contains(&rule)
        };
        let findings = self.copy_report.findings.iter().filter(|finding| is_new_failure(finding.rule));
        let mut places = FxHashSet::default();
        findings
            .filter(|finding| places.insert((finding.rule, finding.alignment, finding.layer)))
            .map(|finding| Objection {
                reason: format!("the copy would fail rule {}, which the original passes", finding.rule),
                record: finding.entity,
                alignment: finding.alignment,
                layer: finding.layer,
                failed_rule: Some(finding.rule),
            })
            .collect()
    }
}
