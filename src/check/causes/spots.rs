//! Finds the findings at a place, and lists a cause's places once each.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Place;
use crate::check::Finding;
use crate::model::{Chain, Form, Id, Layer, Segment};

/// Metres. Layout and geometry may put one joint this far apart.
const NEAR: f64 = 0.05;

/// The spots of some findings, by alignment and layer.
pub struct Spots(FxHashMap<(Option<Id>, Option<Layer>), Chain<usize>>);

impl Spots {
    pub fn of(findings: &[Finding], indices: &[usize]) -> Self {
        let mut lists: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for &index in indices {
            let own = &findings[index];
            let spots = own
                .spots
                .iter()
                .map(|(from, to)| Segment::new(0, Form::Unknown, from - NEAR, to - from + 2.0 * NEAR, Some(index)));
            lists.entry((own.alignment, own.layer)).or_default().extend(spots);
        }
        Self(lists.into_iter().map(|(key, spots)| (key, Chain::new(0, spots))).collect())
    }

    /// Those that touch one spot of a finding.
    pub fn at(&self, finding: &Finding, (from, to): (f64, f64)) -> impl Iterator<Item = usize> {
        let near =
            self.0.get(&(finding.alignment, finding.layer)).into_iter().flat_map(move |own| own.within(from, to));
        near.filter(move |own| own.end() >= from).filter_map(|own| own.curve)
    }
}

/// A follower adds only the places that no leader has.
pub fn places(findings: &[Finding], leaders: &[usize], followers: &[usize]) -> Vec<Place> {
    let (led, mut places) = (Spots::of(findings, leaders), Vec::new());
    let mut seen = FxHashSet::default();
    for (rank, &finding) in leaders.iter().chain(followers).enumerate() {
        let (own, is_leader) = (&findings[finding], rank < leaders.len());
        let place = Place { finding, alignment: own.alignment, range: None, layer: own.layer };
        let is_new = seen.insert((own.alignment, None));
        if own.spots.is_empty() && (is_leader || is_new) {
            places.push(place);
        }
        for &spot in own.spots.iter().filter(|&&spot| is_leader || led.at(own, spot).next().is_none()) {
            if seen.insert((own.alignment, Some((own.layer, (spot.0 / NEAR).round() as i64)))) {
                places.push(Place { range: Some(spot), ..place });
            }
        }
    }
    places
}
