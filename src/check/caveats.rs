//! Writes the warnings that go on an output, such as a table, a drawing or an exported file, when it is made from
//! geometry that has errors.
//!
//! A `Scope` says what an output is made from: which alignments, which of their layers (plan, profile and cant), and
//! which description. An IFC file has two descriptions: the layouts (design parameters) and the geometry. `Caveats`
//! holds the file's issues, which the code calls causes, and gives one sentence for each geometry error that touches
//! the scope and that no reviewer has accepted.
//!
//! The owner of an error is the alignment for which it was reported. The error also affects other alignments that share
//! the owner's curve or stations, such as a child alignment that uses its parent's plan.

use std::borrow::Cow;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::{Aspect, Cause, CheckOptions, Finding, Report, Severity, Support, Terms, check};
use crate::check::RuleId;
use crate::error::Error;
use crate::format::{listed, plural};
use crate::ifc::Evidence;
use crate::model::{Alignment, Layer, Network, Origin, REACH, Source, Trust};
use crate::request::SampleOptions;

/// A longer list would not be read, and would crowd a drawing. The worst errors come first.
const MOST_ERRORS: usize = 5;
/// More alignments are only counted, since their names would bury the error itself.
const MOST_NAMES: usize = 3;
/// A very long name must not push the error itself out of a drawing.
const LONGEST_NAME: usize = 60;

/// What an output is made from.
#[derive(Clone)]
pub struct Scope<'a> {
    pub alignments: Vec<&'a Alignment>,
    pub layers: Vec<Layer>,
    /// The description that the output reads, and whether the output is in map coordinates.
    pub sample: SampleOptions,
    /// If one description wrongly includes the map conversion, the output is made from the other one, and so is not
    /// affected by that error.
    pub takes_right_description: bool,
}

impl<'a> Scope<'a> {
    /// Every layer of every alignment, on the map.
    pub fn whole(network: &'a Network) -> Self {
        Self::on_map(network.alignments.iter().collect())
    }

    /// Every layer of these alignments, on the map.
    pub fn on_map(alignments: Vec<&'a Alignment>) -> Self {
        let sample = SampleOptions { map: true, ..SampleOptions::default() };
        Self { alignments, layers: Layer::ALL.into(), sample, takes_right_description: false }
    }

    /// A new IFC or LandXML file of these alignments.
    pub fn of_new_file(alignments: Vec<&'a Alignment>, source: Source) -> Self {
        let sample = SampleOptions { source, map: true, ..SampleOptions::default() };
        Self { sample, takes_right_description: source == Source::Auto, ..Self::on_map(alignments) }
    }
}

/// The geometry errors of one file.
pub struct Caveats<'a> {
    network: &'a Network,
    report: Cow<'a, Report>,
}

impl<'a> Caveats<'a> {
    /// If `report` leaves the geometry out, or is of no check at all, the geometry is checked now with its tolerances.
    pub fn new(network: &'a Network, evidence: Option<&Evidence>, report: &'a Report) -> Result<Self, Error> {
        if lists_geometry_errors(report) {
            return Ok(Self { network, report: Cow::Borrowed(report) });
        }
        let options = CheckOptions {
            aspects: vec![Aspect::Line],
            standard: None,
            speed: None,
            deficiency_limit: None,
            ..report.options.clone()
        };
        Ok(Self { network, report: Cow::Owned(check(network, evidence, &options)?) })
    }

    /// Whether the report given to `new` lists these errors itself, so that an output of that report need not repeat
    /// them.
    pub fn are_in_report(&self) -> bool {
        matches!(self.report, Cow::Borrowed(_))
    }

    /// The issues in which a layout is already in map coordinates, so that the map conversion is applied to it twice.
    pub fn converted_layouts(&self) -> impl Iterator<Item = &Cause> {
        self.report.causes.iter().filter(|cause| cause.support == Some(Support::MapConversion(Trust::Geometry)))
    }

    /// A sentence for each error that affects the output and has not been accepted, the worst first.
    pub fn of(&self, scope: &Scope) -> Vec<String> {
        let is_open_error =
            |cause: &&Cause| cause.aspect == Aspect::Line && cause.severity == Severity::Error && !cause.is_accepted();
        let open_errors = self.report.causes.iter().filter(is_open_error);
        let mut sentences: Vec<String> = open_errors.filter_map(|cause| self.sentence(cause, scope)).collect();
        // A single further error takes no more room than the sentence that would count it.
        if sentences.len() > MOST_ERRORS + 1 {
            let rest = plural(sentences.len() - MOST_ERRORS, "more geometry error");
            sentences.truncate(MOST_ERRORS);
            sentences.push(format!("There are {rest}. Check the file to see them all."));
        }
        sentences
    }

    /// None if the cause does not affect the output.
    fn sentence(&self, cause: &Cause, scope: &Scope) -> Option<String> {
        if avoids_double_conversion(cause, scope) {
            return None;
        }
        let findings = cause.findings.iter().filter_map(|&index| self.report.findings.get(index));
        let errors: Vec<&Finding> =
            findings.filter(|finding| finding.aspect == Aspect::Line && finding.severity == Severity::Error).collect();
        let relevant: Vec<&Finding> = errors.iter().copied().filter(|error| self.affects(error, scope)).collect();
        let first_relevant = relevant.first()?;
        let worst = errors.first()?;

        let place = self.in_alignments(&relevant) + &self.stations(&relevant);
        let mut sentence = format!("Geometry error{place}: {}", cause.title);
        // The title has the size at the worst location, which may be on another alignment.
        if !worst.is_systematic
            && cause.support.is_none()
            && relevant.iter().all(|error| error.alignment != worst.alignment)
        {
            sentence += &format!(" (the largest value is{})", self.in_alignments(&[worst]));
        }
        sentence.push('.');
        // Such a title names only the kind of error, so the finding has to say what was found.
        if worst.headline.is_none() && worst.diagnosis.is_none() {
            sentence.push(' ');
            sentence += &first_relevant.found;
        }
        Some(sentence)
    }

    /// Such as " at 1+200.000". Empty unless the errors have just one location.
    fn stations(&self, errors: &[&Finding]) -> String {
        let [error] = errors else { return String::new() };
        let (Some(id), &[span]) = (error.alignment, error.locations.as_slice()) else { return String::new() };
        let terms = Terms::new(self.network, None);
        if span.length() < REACH {
            format!(" at {}", terms.station(id, span.from))
        } else {
            format!(" {}", terms.stretch(id, span))
        }
    }

    /// Such as ` in alignment "Main"`. Empty for errors of the file as a whole.
    fn in_alignments(&self, errors: &[&Finding]) -> String {
        let mut seen = FxHashSet::default();
        let ids = errors.iter().filter_map(|error| error.alignment).filter(|&id| seen.insert(id));
        let names: Vec<String> = ids.filter_map(|id| self.network.alignment(id)).map(quoted_name).collect();
        match names.len() {
            0 => String::new(),
            1 => format!(" in alignment {}", names[0]),
            2..=MOST_NAMES => format!(" in alignments {}", listed(&names)),
            count => format!(" in {count} alignments"),
        }
    }

    /// Whether an error is in the data that the output is made from.
    fn affects(&self, error: &Finding, scope: &Scope) -> bool {
        if error.rule_id == RuleId::MapConversion {
            return scope.sample.map;
        }
        let Some(owner) = error.alignment.and_then(|id| self.network.alignment(id)) else { return true };
        let mut alignments = scope.alignments.iter();
        if concerns_stations(error, owner) {
            return alignments.any(|alignment| uses_stations_of(alignment, owner));
        }
        let Some(layer) = error.layer else {
            return alignments.any(|alignment| uses_layer_of(alignment, owner, Layer::Plan));
        };
        scope.layers.contains(&layer)
            && !self.leaves_source_intact(error, owner, scope.sample.source)
            && alignments.any(|alignment| uses_layer_of(alignment, owner, layer))
    }

    /// Whether the error leaves the description in `source` untouched. That is so only if a child's geometry is based
    /// on the wrong plan curve and the output reads the layouts. Any other error counts for both descriptions:
    /// where they agree both have it, and where they disagree either may be the wrong one.
    fn leaves_source_intact(&self, error: &Finding, owner: &Alignment, source: Source) -> bool {
        error.rule_id == RuleId::ForeignBaseCurve
            && owner.curves(source).origin(Layer::Plan) == Some(Origin::Layout)
            && self.network.parent(owner).is_some_and(|parent| parent.plan_placement() == owner.plan_placement())
    }
}

/// Whether the issue is a map conversion applied twice to one description, and the output reads only the other one.
/// `Source::Auto` alone is not enough, because such an output may also show objects that are placed on the geometry.
fn avoids_double_conversion(cause: &Cause, scope: &Scope) -> bool {
    let Some(Support::MapConversion(right)) = cause.support else { return false };
    scope.takes_right_description
        || matches!((right, scope.sample.source), (Trust::Layout, Source::Layout) | (Trust::Geometry, Source::Geometry))
}

fn quoted_name(alignment: &Alignment) -> String {
    let label = alignment.label();
    match label.char_indices().nth(LONGEST_NAME) {
        Some((end, _)) => format!("\"{}…\"", &label[..end]),
        None => format!("\"{label}\""),
    }
}

/// A default report has run no rules, and a report on other aspects has left the geometry errors out.
fn lists_geometry_errors(report: &Report) -> bool {
    !report.rules.is_empty() && report.options.asks(Aspect::Line)
}

/// Whether the error is in a station marker. It is reported in plan, but wrong stations affect every layer.
fn concerns_stations(error: &Finding, owner: &Alignment) -> bool {
    error.rule_id == RuleId::StationMismatch
        || owner.stationing.referents.iter().any(|referent| Some(referent.id) == error.entity)
}

fn uses_stations_of(alignment: &Alignment, owner: &Alignment) -> bool {
    uses_layer_of(alignment, owner, Layer::Plan) || Arc::ptr_eq(&alignment.stationing, &owner.stationing)
}

/// A curve that several alignments share is checked once, and its errors are reported for the first of them.
fn uses_layer_of(alignment: &Alignment, owner: &Alignment, layer: Layer) -> bool {
    let shares_curve = || {
        let curve = owner.preferred.id(layer);
        curve.is_some() && curve == alignment.preferred.id(layer)
    };
    match layer {
        _ if alignment.id == owner.id => true,
        // An error of the parent's plan is reported for the parent, so one that a child has is the child's alone.
        Layer::Plan if owner.plan_parent().is_some() => false,
        Layer::Plan => alignment.plan_parent() == Some(owner.id) || shares_curve(),
        Layer::Profile | Layer::Cant => shares_curve(),
    }
}
