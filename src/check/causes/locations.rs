//! Finds the findings at a location, and lists each location of a cause once.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Place;
use crate::check::Finding;
use crate::model::{Chain, Form, Id, Layer, Segment, Span};

/// Metres. Layout and geometry may put one joint this far apart.
const NEAR: f64 = 0.05;

/// The plan, profile or cant of one alignment. Locations are compared only within one of these.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct AlignmentLayer {
    alignment: Option<Id>,
    layer: Option<Layer>,
}

impl AlignmentLayer {
    pub fn of(finding: &Finding) -> Self {
        Self { alignment: finding.alignment, layer: finding.layer }
    }
}

/// The locations of some findings. Each is stored as a segment of a chain, which can be searched by distance, and holds
/// the index of its finding.
pub struct LocationIndex(FxHashMap<AlignmentLayer, Chain<usize>>);

impl LocationIndex {
    pub fn of(findings: &[Finding], indices: &[usize]) -> Self {
        let mut by_layer: FxHashMap<AlignmentLayer, Vec<Segment<usize>>> = FxHashMap::default();
        for &index in indices {
            let widened = |location: &Span| {
                Segment::new(0, Form::Unknown, location.from - NEAR, location.length() + 2.0 * NEAR, Some(index))
            };
            let finding = &findings[index];
            by_layer.entry(AlignmentLayer::of(finding)).or_default().extend(finding.locations.iter().map(widened));
        }
        Self(by_layer.into_iter().map(|(layer, segments)| (layer, Chain::new(0, segments))).collect())
    }

    /// The indices of the findings that touch a location.
    pub fn at(&self, layer: AlignmentLayer, location: Span) -> impl Iterator<Item = usize> {
        let near = self.0.get(&layer).into_iter().flat_map(move |chain| chain.within(location.from, location.to));
        near.filter(move |segment| segment.end() >= location.from).filter_map(|segment| segment.curve)
    }
}

/// The places of a cause. A follower adds only those that no leader has.
pub fn places(findings: &[Finding], leaders: &[usize], followers: &[usize]) -> Vec<Place> {
    let of_leaders = LocationIndex::of(findings, leaders);
    let mut places = Vec::new();
    let mut seen_alignments = FxHashSet::default();
    let mut seen_locations = FxHashSet::default();
    for (rank, &index) in leaders.iter().chain(followers).enumerate() {
        let finding = &findings[index];
        let layer = AlignmentLayer::of(finding);
        let is_leader = rank < leaders.len();
        let whole = Place { finding: index, alignment: finding.alignment, range: None, layer: finding.layer };
        let is_new_alignment = seen_alignments.insert(finding.alignment);
        if finding.locations.is_empty() && (is_leader || is_new_alignment) {
            places.push(whole);
        }
        for &location in &finding.locations {
            let is_wanted = is_leader || of_leaders.at(layer, location).next().is_none();
            if is_wanted && seen_locations.insert((layer, (location.from / NEAR).round() as i64)) {
                places.push(Place { range: Some(location.into()), ..whole });
            }
        }
    }
    places
}
