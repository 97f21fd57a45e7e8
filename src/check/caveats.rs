//! Says which open geometry errors affect an output, so that no table, drawing or file is handed on without them.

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
    /// The description that it reads, and whether it depends on the map conversion.
    pub sample: SampleOptions,
    /// Where one description includes the map conversion, it takes the other.
    pub takes_right_description: bool,
}

impl<'a> Scope<'a> {
    /// Every layer of every alignment, on the map.
    pub fn whole(network: &'a Network) -> Self {
        Self::on_map(network.alignments.iter().collect())
    }

    /// Every layer of these alignments, on the map.
    pub fn on_map(alignments: Vec<&'a Alignment>) -> Self {
        let sample = SampleOptions { source: Source::Auto, map: true };
        Self { alignments, layers: Layer::ALL.into(), sample, takes_right_description: false }
    }

    /// A new IFC or LandXML file of these alignments.
    pub fn of_new_file(alignments: Vec<&'a Alignment>, source: Source) -> Self {
        let sample = SampleOptions { source, map: true };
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

    /// Whether the report that it was given has these errors among its causes.
    pub fn are_in_report(&self) -> bool {
        matches!(self.report, Cow::Borrowed(_))
    }

    /// The causes in which a layout includes the map conversion.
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
        if reads_right_description(cause, scope) {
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
        if !worst.is_habit && cause.support.is_none() && relevant.iter().all(|error| error.alignment != worst.alignment)
        {
            sentence += &format!(" (it is largest{})", self.in_alignments(&[worst]));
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

    fn affects(&self, error: &Finding, scope: &Scope) -> bool {
        if error.rule_id == RuleId::MapConversion {
            return scope.sample.map;
        }
        let Some(owner) = error.alignment.and_then(|id| self.network.alignment(id)) else { return true };
        let mut alignments = scope.alignments.iter();
        if concerns_stations(error, owner) {
            return alignments.any(|alignment| counts_stations_of(alignment, owner));
        }
        let Some(layer) = error.layer else {
            return alignments.any(|alignment| uses_layer_of(alignment, owner, Layer::Plan));
        };
        scope.layers.contains(&layer)
            && !self.spares_source(error, owner, scope.sample.source)
            && alignments.any(|alignment| uses_layer_of(alignment, owner, layer))
    }

    /// A wrong base curve leaves the plan of the layouts as it is. Any other error counts for both descriptions:
    /// where they agree both have it, and where they disagree either may be the wrong one.
    fn spares_source(&self, error: &Finding, owner: &Alignment, source: Source) -> bool {
        error.rule_id == RuleId::ForeignBaseCurve
            && owner.curves(source).origin(Layer::Plan) == Some(Origin::Layout)
            && self.network.parent(owner).is_some_and(|parent| parent.plan_placement() == owner.plan_placement())
    }
}

/// Whether the output reads only the description that the map conversion shows to be right. Otherwise `Source::Auto`
/// does not count, because an output of it may also show objects, which rest on the geometry.
fn reads_right_description(cause: &Cause, scope: &Scope) -> bool {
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

fn lists_geometry_errors(report: &Report) -> bool {
    !report.rules.is_empty() && report.options.asks(Aspect::Line)
}

/// Referents are marked on the plan, but their stations label every layer.
fn concerns_stations(error: &Finding, owner: &Alignment) -> bool {
    error.rule_id == RuleId::StationMismatch
        || owner.stationing.referents.iter().any(|referent| Some(referent.id) == error.entity)
}

fn counts_stations_of(alignment: &Alignment, owner: &Alignment) -> bool {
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
