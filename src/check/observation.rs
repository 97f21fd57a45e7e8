//! A finding as a rule reports it: its data, before any of it is put into words.

use std::sync::Arc;

use super::diagnose::Diagnosis;
use super::finding::Measure;
use super::message::{Message, Terms};
use super::phrases::record_reference;
use super::places::RecordPlace;
use super::{Aspect, Finding, Fix, RuleId, Severity};
use crate::format::{plural, printable};
use crate::model::{Id, Layer, Span};

/// So many of the other records are named, where one finding speaks for several.
const NAMED_OTHERS: usize = 3;

#[derive(Clone)]
pub struct Observation {
    pub rule: RuleId,
    pub severity: Severity,
    pub aspect: Aspect,
    message: Arc<dyn Message>,
    /// The record that is wrong.
    pub entity: Option<Id>,
    /// Set only where the line is not the one that the entity starts on.
    pub line: Option<u32>,
    pub alignment: Option<Id>,
    pub layer: Option<Layer>,
    /// From its first location to its last.
    pub span: Option<Span>,
    /// The stretches to highlight. There are several if the same error recurs within `span`.
    pub locations: Vec<Span>,
    /// What is measured at each location. It is empty if `measured` and `limit` hold for them all.
    pub measures: Vec<Measure>,
    pub measured: Option<f64>,
    pub limit: Option<f64>,
    /// It concerns the segment of zero length that closes a layout or a curve.
    pub is_at_closing: bool,
    /// A short title by which similar findings are grouped. By default it is the rule's title.
    pub kind: &'static str,
    /// The error is systematic: the exporter makes it wherever it can, so all findings of this kind form one issue.
    pub is_systematic: bool,
    /// The index of the diagnosis that explains it.
    pub diagnosis: Option<usize>,
    /// For a finding on the design, the rule of a geometry error at the same place.
    pub geometry_error: Option<RuleId>,
    /// Set by a rule whose findings can be repaired only in some cases.
    pub fix: Option<Fix>,
    /// False if the cause is to be titled by the kind, whatever headline the message has.
    has_headline: bool,
    others: Others,
}

/// The further findings that one finding speaks for.
#[derive(Clone, Default)]
struct Others {
    count: usize,
    first_records: Vec<Id>,
}

impl Observation {
    /// `place` is where the entity lies, if it has a place.
    pub(super) fn new(rule: RuleId, entity: Option<Id>, place: Option<RecordPlace>, message: impl Message) -> Self {
        Self {
            rule,
            severity: rule.rule().severity,
            aspect: rule.rule().aspect(),
            message: Arc::new(message),
            entity,
            line: None,
            alignment: place.map(|place| place.alignment),
            layer: place.and_then(|place| place.layer),
            span: place.map(|place| place.span),
            locations: Vec::from_iter(place.filter(|place| place.layer.is_some()).map(|place| place.span)),
            measures: Vec::new(),
            measured: None,
            limit: None,
            is_at_closing: false,
            kind: rule.kind(),
            is_systematic: false,
            diagnosis: None,
            geometry_error: None,
            fix: None,
            has_headline: true,
            others: Others::default(),
        }
    }

    pub fn at(&mut self, layer: Layer, from: f64, to: f64) -> &mut Self {
        self.at_each(layer, [Span::new(from, to)])
    }

    pub fn at_each(&mut self, layer: Layer, locations: impl IntoIterator<Item = impl Into<Span>>) -> &mut Self {
        self.layer = Some(layer);
        self.locations = locations.into_iter().map(Into::into).collect();
        self.measures.clear();
        self.span = self.locations.iter().copied().reduce(Span::joined);
        self
    }

    /// Sets the value that was found, and the most that is allowed or the value that was expected.
    pub fn measured(&mut self, measured: f64, limit: f64) -> &mut Self {
        self.measured = measured.is_finite().then_some(measured);
        self.limit = limit.is_finite().then_some(limit);
        self
    }

    /// Marks the finding as a systematic error. All findings with the same `kind` then form one issue, which has `kind`
    /// as its title unless the message has a headline.
    pub fn systematic(&mut self, kind: &'static str) -> &mut Self {
        self.kind = kind;
        self.is_systematic = true;
        self
    }

    /// Says that it changes no position, height, cant or station, and so concerns only the file's conformance.
    pub fn of_file_only(&mut self, kind: &'static str) -> &mut Self {
        self.aspect = Aspect::File;
        self.severity = Severity::Warning;
        self.has_headline = false;
        self.systematic(kind)
    }

    /// Titles the issue by the message's headline, even after [`Self::of_file_only`].
    pub fn with_headline(&mut self) -> &mut Self {
        self.has_headline = true;
        self
    }

    /// Says that only the closing segment is wrong.
    pub fn at_closing(&mut self) -> &mut Self {
        self.is_at_closing = true;
        self.of_file_only("Closing segment does not match the end of the alignment")
    }

    /// Says that it speaks for `count` more findings, whose records begin with `records`.
    pub fn count_others(&mut self, count: usize, records: &[Id]) {
        self.others = Others { count, first_records: records.iter().copied().take(NAMED_OTHERS).collect() };
    }

    /// One for each location.
    pub fn measure_of_each(&self) -> Vec<Measure> {
        let common = Measure { value: self.measured, limit: self.limit };
        (0..self.locations.len()).map(|index| self.measures.get(index).copied().unwrap_or(common)).collect()
    }

    /// The length by which the line is off, for the rules that measure one.
    pub fn size(&self) -> Option<f64> {
        self.measured.filter(|_| self.rule.measures_displacement())
    }

    /// The only place where a message is put together. `diagnoses` is the list that `self.diagnosis` indexes.
    pub(super) fn to_finding(&self, terms: &Terms, diagnoses: &[Diagnosis]) -> Finding {
        let text = self.message.write(terms);
        let advice = self.diagnosis.map_or(&text.advice, |index| &diagnoses[index].advice);
        let doubt = self
            .geometry_error
            .map(|rule| format!("This value may be wrong, because the geometry has an error here ({}).", rule.name()));
        let sentences = [text.found.as_str(), advice, &self.others.sentence(terms), &doubt.unwrap_or_default()];
        let sentences: Vec<&str> = sentences.into_iter().filter(|sentence| !sentence.is_empty()).collect();
        Finding {
            rule: self.rule.name(),
            severity: self.severity,
            aspect: self.aspect,
            message: printable(&sentences.join(" ")),
            entity: self.entity,
            line: self.line,
            alignment: self.alignment,
            from: self.span.map(|span| span.from),
            to: self.span.map(|span| span.to),
            measured: self.measured,
            limit: self.limit,
            rule_id: self.rule,
            layer: self.layer,
            locations: self.locations.clone(),
            measures: self.measures.clone(),
            variant: self.message.variant(),
            is_at_closing: self.is_at_closing,
            kind: self.kind,
            is_systematic: self.is_systematic,
            headline: text.headline.filter(|_| self.has_headline),
            found: printable(&text.found),
            other_count: self.others.count,
            diagnosis: self.diagnosis,
            fix: self.fix,
        }
    }
}

impl Others {
    /// Empty if there are none.
    fn sentence(&self, terms: &Terms) -> String {
        if self.count == 0 {
            return String::new();
        }
        let mut records: Vec<String> = self.first_records.iter().map(|&id| record_reference(terms, id)).collect();
        let locations = plural(self.count, "more location");
        if records.is_empty() {
            return format!("The same applies at {locations}.");
        }
        if self.count > records.len() {
            records.push("…".to_owned());
        }
        format!("The same applies at {locations} ({}).", records.join(", "))
    }
}
