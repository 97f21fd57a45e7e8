//! Works out the edits that repair an IFC file (the *source*), and proves that the repaired file (the *copy*) has moved
//! only what the user asked for. A *safe* repair moves nothing and needs no consent; a [`Move`] is made only if the
//! user chooses it. A *cause* is one issue of a check's report, with all the findings that belong to it.
//!
//! Nothing here reads or writes a file. The caller streams the source through a [`Survey`], which locates its records,
//! calls [`plan`], streams the source through a [`Splicer`] to make the copy, reads the copy, and hands it to
//! [`Plan::verify`].

mod adoption;
mod choice;
mod edit;
mod effect;
mod outcome;
mod parameters;
mod patch;
mod proof;
mod rehearsal;
mod respelling;
mod selection;
mod splice;
mod step;
mod survey;
mod units;
mod wording;

use std::rc::Rc;

use choice::Choice;
pub use outcome::{Direction, FixOptions, Mending, Move, Repair};
use proof::{Intent, Proof};
use rehearsal::Rehearsal;
pub use splice::{Splice, Splicer};
use survey::Dependents;
pub use survey::Survey;

use crate::Error;
use crate::check::{Cause, CheckOptions, Report, check};
use crate::ifc::{Evidence, Products, resolve};
use crate::model::{Id, Layer, Network, Span};
use crate::step::Store;

/// An IFC file that has been read: its alignments, and the records behind them.
#[derive(Clone, Copy)]
pub struct Version<'a> {
    pub network: &'a Network,
    pub evidence: &'a Evidence,
}

/// An edited version of the file, read from records in memory. It is never written.
struct InMemoryFile {
    network: Network,
    evidence: Evidence,
}

impl InMemoryFile {
    fn of(store: Store) -> Result<Self, Error> {
        let (network, evidence) = resolve(store, Products::default())?;
        Ok(Self { network, evidence })
    }

    /// With the coordinate system that the user has chosen for the source, if any.
    fn with_system_of(mut self, source: &Network) -> Self {
        if let Some(choice) = &source.system.choice {
            self.network.choose_system(choice.system);
        }
        self
    }

    fn version(&self) -> Version<'_> {
        Version { network: &self.network, evidence: &self.evidence }
    }
}

impl Version<'_> {
    fn check(self, options: &CheckOptions) -> Result<Report, Error> {
        check(self.network, Some(self.evidence), options)
    }
}

/// The edits, and all that is needed to verify the copy that has them.
pub struct Plan {
    /// The replacements of bytes that turn the source into the copy, by rising offset.
    pub splices: Vec<Splice>,
    /// The outcome for the user. Its `left`, the check of the copy, is empty until the copy is verified.
    mending: Mending,
    /// The source with its units corrected, if the user asked for that. The copy is then compared with this.
    in_corrected_units: Option<InMemoryFile>,
    source_report: Report,
    /// What identifies the cause of each of the moves.
    move_causes: Vec<CauseKey>,
    /// The records that rely on the alignments' geometry, such as objects placed along a curve.
    dependents: Rc<Dependents>,
    /// What the proof allows to change.
    intent: Intent,
}

/// Identifies a cause of the source in the report on the copy, where it has another index.
struct CauseKey {
    title: String,
    rule: &'static str,
    alignment: Option<Id>,
    layer: Option<Layer>,
    /// The locations of its worst finding.
    locations: Vec<Span>,
}

impl CauseKey {
    fn of(cause: &Cause, report: &Report) -> Self {
        let worst = &report.findings[cause.findings[0]];
        Self {
            title: cause.title_and_location(),
            rule: worst.rule,
            alignment: worst.alignment,
            layer: worst.layer,
            locations: worst.locations.clone(),
        }
    }

    /// A cause that was only partly repaired has another size in its title, but is still at its location.
    fn is_same_as(&self, other: &Self) -> bool {
        let touches =
            |span: &Span| other.locations.iter().any(|theirs| span.from <= theirs.to && theirs.from <= span.to);
        let is_at_same_location =
            self.rule == other.rule && self.layer == other.layer && self.locations.iter().any(touches);
        self.alignment == other.alignment && (self.title == other.title || is_at_same_location)
    }
}

/// Works out the edits, tries them in memory, and drops those that would move or lose something.
pub fn plan(source: Version, survey: &Survey, options: &FixOptions) -> Result<Plan, Error> {
    let file = &source.evidence.file;
    if file.store.is_cut_short() || file.has_lost_links {
        return Err(Error::new(
            "The file cannot be repaired, because it is cut short or has unreadable records. Export it again from the \
             design program.",
        ));
    }
    let report = source.check(&options.whole_check())?;
    let selections = selection::select(&report, options)?;
    let moves = effect::describe(source, &selections, options.check.tolerance)?;
    let move_causes = selections.iter().map(|selection| CauseKey::of(selection.cause, &report)).collect();

    // The rest of the file can be judged only in the right units, so those are corrected first.
    let chosen = selections.iter().filter(|selection| selection.is_chosen);
    let unit_edits: Vec<_> = chosen.flat_map(|selection| units::edits(source.evidence, selection)).collect();
    let in_corrected_units = match unit_edits.is_empty() {
        true => None,
        false => Some(InMemoryFile::of(units::applied(&file.store, &unit_edits))?.with_system_of(source.network)),
    };
    let baseline = in_corrected_units.as_ref().map_or(source, InMemoryFile::version);
    let corrected_report = in_corrected_units.as_ref().map(|_| baseline.check(&options.whole_check())).transpose()?;
    let mut choice = match &corrected_report {
        Some(corrected) => Choice::new(baseline, &selection::select_again(&selections, corrected, options)?),
        None => Choice::new(baseline, &selections),
    };
    choice.unit_records = unit_edits.iter().map(|edit| edit.record).collect();

    let source_report = corrected_report.unwrap_or(report);
    let edits = Rehearsal { source: baseline, report: &source_report, survey, choice: &choice }.proven_edits()?;
    let splices = edits.splices(survey);
    let mending = Mending { repairs: edits.repairs, moves, remarks: edits.remarks, ..Mending::default() };
    let intent = edits.intent;
    let dependents = survey.dependents.clone();
    Ok(Plan { splices, mending, in_corrected_units, source_report, move_causes, dependents, intent })
}

impl Plan {
    /// LandXML has no repair that is certain, so its copy is the same text.
    pub fn of_landxml(network: &Network) -> Self {
        let remark = "LandXML is copied as it is, because only IFC files can be repaired. Correct the errors in the \
                      design program, or export the alignments as IFC and repair that file.";
        let mut remarks = vec![remark.to_owned()];
        if network.system.choice.is_some() {
            remarks.push("The chosen coordinate system is not written. An export as LandXML or IFC has it.".to_owned());
        }
        Self {
            splices: Vec::new(),
            mending: Mending { remarks, ..Mending::default() },
            in_corrected_units: None,
            source_report: Report::default(),
            move_causes: Vec::new(),
            dependents: Rc::default(),
            intent: Intent::default(),
        }
    }

    /// Repeats the proof on the copy that was really written, and notes which chosen moves have removed their causes.
    /// `source` and `copy_evidence` are None for LandXML.
    pub fn verify(
        &self,
        source: Option<Version>,
        copy: &Network,
        copy_evidence: Option<&Evidence>,
        options: &FixOptions,
    ) -> Result<Mending, Error> {
        let whole_report = check(copy, copy_evidence, &options.whole_check())?;
        if let Some((source, evidence)) = source.zip(copy_evidence) {
            let proof = Proof {
                source: self.in_corrected_units.as_ref().map_or(source, InMemoryFile::version),
                source_report: &self.source_report,
                copy: Version { network: copy, evidence },
                copy_report: &whole_report,
                dependents: &self.dependents,
                intent: &self.intent,
            };
            if let Some(objection) = proof.objections().first() {
                return Err(objection.refusal());
            }
        }
        let mut mending = Mending { changed: !self.splices.is_empty(), ..self.mending.clone() };
        let remaining: Vec<_> = whole_report.causes.iter().map(|cause| CauseKey::of(cause, &whole_report)).collect();
        for (asked, cause) in mending.moves.iter_mut().zip(&self.move_causes) {
            asked.made = asked.chosen && !remaining.iter().any(|left| left.is_same_as(cause));
        }
        mending.left = match options.check.aspects.is_empty() {
            true => whole_report,
            false => check(copy, copy_evidence, &options.check)?,
        };
        Ok(mending)
    }
}
