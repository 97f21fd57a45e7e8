//! Recognises the reviewed findings among those of a new check, by their rule and their place.
//!
//! Findings are matched location by location, and not issue by issue, because a revision may gather the same findings
//! into other issues: a fourth gap turns three issues into one.

use rustc_hash::FxHashMap;

use super::alignments::Counterparts;
use super::stored::{Stored, StoredFinding, StoredLocation};
use super::{Checked, record};
use crate::check::Report;
use crate::check::finding::Measure;
use crate::model::{Alignment, Chain, Form, Id, Layer, Segment, Source, Span};

/// Metres. Two locations are the same one if they come this close.
const SLACK: f64 = 1.0;
/// Metres. A reviewed location is looked for this far beside the revised alignment.
const FURTHEST_OFFSET: f64 = 5.0;
/// A size must grow by more than this share, since a new export changes the last digits.
const NOISE_SHARE: f64 = 0.01;

/// What one location of a new finding was in the review.
#[derive(Clone, Copy)]
pub struct Match {
    /// The index of the reviewed issue.
    pub issue: usize,
    pub has_grown: bool,
}

pub struct Matches {
    /// For each cause of the report, the match of each location of its findings. None is a new location.
    pub of_cause: Vec<Vec<Option<Match>>>,
    /// For each reviewed issue, whether anything of it was found again.
    pub is_found_again: Vec<bool>,
}

/// Only locations with the same key can match.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Key<'a> {
    rule: &'a str,
    variant: &'a str,
    /// An index into the alignments of the file that is checked now.
    alignment: Option<usize>,
    layer: Option<Layer>,
    /// Empty for a finding that has a location.
    record_type: &'a str,
}

/// One location of a finding. A finding without any has one entry, with no span.
struct Entry<'a> {
    /// The index of its issue.
    issue: usize,
    finding: &'a StoredFinding,
    key: Key<'a>,
    span: Option<Span>,
    measure: Measure,
    /// False for the consequence of an issue on another aspect. Those come and go as the exporter writes more or less.
    bears_on_status: bool,
}

/// What is equal only for the very same finding in the very same file.
#[derive(PartialEq, Eq, Hash)]
struct Fingerprint<'a> {
    key: Key<'a>,
    record: Option<Id>,
    start_in_millimetres: i64,
}

impl<'a> Entry<'a> {
    fn all_of(issue: usize, finding: &'a StoredFinding, alignment: Option<usize>, spans: Vec<Span>) -> Vec<Self> {
        let record_type = if spans.is_empty() { finding.record_type.as_str() } else { "" };
        let key = Key { rule: &finding.rule, variant: &finding.variant, alignment, layer: finding.layer, record_type };
        let entry = |span: Option<Span>, location: Option<&StoredLocation>| Self {
            issue,
            finding,
            key,
            span,
            measure: finding.measure_at(location),
            bears_on_status: true,
        };
        if spans.is_empty() {
            return vec![entry(None, None)];
        }
        spans.into_iter().zip(&finding.locations).map(|(span, location)| entry(Some(span), Some(location))).collect()
    }

    fn span(&self) -> Span {
        self.span.unwrap_or_default()
    }

    fn fingerprint(&self) -> Fingerprint<'a> {
        let start_in_millimetres = (self.span().from * 1e3).round() as i64;
        Fingerprint { key: self.key, record: self.finding.record, start_in_millimetres }
    }

    /// A long location may fall into several shorter ones. Any other stands for one finding only.
    fn is_long(&self) -> bool {
        self.span().length() > 2.0 * SLACK
    }

    fn distance_to(&self, other: &Self) -> f64 {
        (self.span().from - other.span().from).abs() + (self.span().to - other.span().to).abs()
    }

    fn has_grown_from(&self, earlier: &Self) -> bool {
        let is_longer = self.span().from < earlier.span().from - SLACK || self.span().to > earlier.span().to + SLACK;
        is_longer
            || self.finding.severity < earlier.finding.severity
            || self.finding.others > earlier.finding.others
            || is_larger(self.measure, earlier.measure)
    }
}

/// A finding's size is how far its value lies from its limit. The earlier limit is tried too, so that a wider tolerance
/// or a lower speed does not hide a value that has got worse.
fn is_larger(measure: Measure, earlier: Measure) -> bool {
    let Some(value) = measure.value else { return earlier.value.is_some() };
    let Some(earlier_value) = earlier.value else { return true };
    let earlier_limit = earlier.limit.unwrap_or(0.0);
    let size = (value - measure.limit.unwrap_or(0.0)).abs().max((value - earlier_limit).abs());
    let earlier_size = (earlier_value - earlier_limit).abs();
    size > earlier_size * (1.0 + NOISE_SHARE) + 1e-9
}

/// Where a reviewed location lies along the revised alignment.
pub fn relocated(location: &StoredLocation, alignment: Option<&Alignment>) -> Span {
    let shift = || {
        let alignment = alignment?;
        let point = location.point?.position();
        let there = record::point_at(alignment, location.from);
        if there.is_some_and(|there| there.position().distance(point) <= SLACK / 2.0) {
            return None;
        }
        let nearest = alignment.locate(point, Source::Auto)?;
        (nearest.offset.abs() <= FURTHEST_OFFSET).then_some(nearest.distance - location.from)
    };
    let shift = shift().unwrap_or(0.0);
    Span::new(location.from + shift, location.to + shift)
}

/// The entries of the review, but for those whose alignment is gone.
fn reviewed_entries<'a>(stored: &'a Stored, counterparts: &Counterparts, checked: Checked) -> Vec<Entry<'a>> {
    let mut entries = Vec::new();
    for (issue, reviewed) in stored.issues.iter().enumerate() {
        for finding in &reviewed.findings {
            let index = finding.alignment.and_then(|index| counterparts[index]);
            if finding.alignment.is_some() && index.is_none() {
                continue;
            }
            let alignment = index.map(|index| &checked.network.alignments[index]);
            let spans = finding.locations.iter().map(|location| relocated(location, alignment)).collect();
            entries.extend(Entry::all_of(issue, finding, index, spans));
        }
    }
    entries
}

/// For each key, the indices of the entries, as the segments of a chain so that they can be searched by distance.
fn by_distance<'a>(entries: &[Entry<'a>]) -> FxHashMap<Key<'a>, Chain<usize>> {
    let mut by_key: FxHashMap<Key, Vec<Segment<usize>>> = FxHashMap::default();
    for (index, entry) in entries.iter().enumerate() {
        let span = entry.span();
        let widened = Segment::new(0, Form::Unknown, span.from - SLACK, span.length() + 2.0 * SLACK, Some(index));
        by_key.entry(entry.key).or_default().push(widened);
    }
    by_key.into_iter().map(|(key, segments)| (key, Chain::new(0, segments))).collect()
}

/// For each current entry, the index of the reviewed one that is the very same finding.
fn identical(reviewed: &[Entry], current: &[Entry]) -> Vec<Option<usize>> {
    let mut unused: FxHashMap<Fingerprint, Vec<usize>> = FxHashMap::default();
    for (index, entry) in reviewed.iter().enumerate().rev() {
        unused.entry(entry.fingerprint()).or_default().push(index);
    }
    current.iter().map(|entry| unused.get_mut(&entry.fingerprint())?.pop()).collect()
}

pub fn find(stored: &Stored, counterparts: &Counterparts, checked: Checked, report: &Report) -> Matches {
    let findings: Vec<StoredFinding> =
        report.findings.iter().map(|found| record::finding(checked, report, found)).collect();
    let mut current = Vec::new();
    for (issue, cause) in report.causes.iter().enumerate() {
        for &index in cause.findings.iter().filter(|&&index| index < findings.len()) {
            let finding = &findings[index];
            let bears_on_status = report.findings[index].aspect == cause.aspect;
            let spans = finding.locations.iter().map(|location| Span::new(location.from, location.to)).collect();
            let entries = Entry::all_of(issue, finding, finding.alignment, spans);
            current.extend(entries.into_iter().map(|entry| Entry { bears_on_status, ..entry }));
        }
    }
    let reviewed = reviewed_entries(stored, counterparts, checked);
    let chains = by_distance(&reviewed);
    let partners = identical(&reviewed, &current);
    let mut is_used = vec![false; reviewed.len()];
    for &index in partners.iter().flatten() {
        is_used[index] = true;
    }

    let mut matches =
        Matches { of_cause: vec![Vec::new(); report.causes.len()], is_found_again: vec![false; stored.issues.len()] };
    for (entry, mut partner) in current.iter().zip(partners) {
        if partner.is_none()
            && let Some(chain) = chains.get(&entry.key)
        {
            let Span { from, to } = entry.span();
            let touching = chain.within(from, to).filter(|segment| segment.end() >= from);
            let candidates: Vec<usize> = touching.filter_map(|segment| segment.curve).collect();
            // A long location that has swallowed others has not resolved them.
            for &index in candidates.iter().filter(|_| entry.is_long()) {
                matches.is_found_again[reviewed[index].issue] = true;
            }
            let free = candidates.into_iter().filter(|&index| !is_used[index] || reviewed[index].is_long());
            partner = free.min_by(|&a, &b| entry.distance_to(&reviewed[a]).total_cmp(&entry.distance_to(&reviewed[b])));
        }
        if let Some(index) = partner {
            is_used[index] = true;
            matches.is_found_again[reviewed[index].issue] = true;
        }
        let earlier = partner.map(|index| &reviewed[index]);
        let found = earlier.map(|earlier| Match { issue: earlier.issue, has_grown: entry.has_grown_from(earlier) });
        if entry.bears_on_status {
            matches.of_cause[entry.issue].push(found);
        }
    }
    matches
}
