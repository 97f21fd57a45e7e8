//! Recognises the reviewed alignments in a later revision, whose exporter may have given them new GlobalIds or names.

use std::cmp::Reverse;

use super::record::{point_at, to_millimetres};
use super::stored::{Point, Stored, StoredAlignment};
use crate::model::{Alignment, Network, Source};

/// Metres. A revision may move an end of an alignment this far, and it is still at the same place.
const NEAR: f64 = 50.0;
/// Metres. An alignment with another name and another GlobalId is the same one only if it has moved less than this.
const UNMOVED: f64 = 1.0;
/// Metres.
const SAME_LENGTH: f64 = 0.1;

/// For each reviewed alignment, the index of the same alignment in the file that is checked now.
pub type Counterparts = Vec<Option<usize>>;

impl StoredAlignment {
    pub fn of(alignment: &Alignment) -> Self {
        let length = alignment.length();
        Self {
            name: alignment.name.trim().to_owned(),
            global_id: alignment.global_id.clone(),
            length: Some(to_millimetres(length)).filter(|length| length.is_finite()).unwrap_or(0.0),
            points: [0.0, length / 2.0, length]
                .into_iter()
                .filter_map(|distance| point_at(alignment, distance))
                .collect(),
        }
    }

    /// How many of its start, middle and end lie within `radius` of any point of an alignment.
    fn points_on(&self, alignment: &Alignment, radius: f64) -> usize {
        let distance_from_line = |point: &Point| {
            let nearest = alignment.locate(point.position(), Source::Auto)?;
            let foot = point_at(alignment, nearest.distance.clamp(0.0, alignment.length()))?;
            Some(foot.position().distance(point.position()))
        };
        self.points.iter().filter_map(distance_from_line).filter(|distance| *distance <= radius).count()
    }

    /// How many of its start, middle and end lie within `radius` of the other's.
    fn points_within(&self, other: &Self, radius: f64) -> usize {
        let pairs = self.points.iter().zip(&other.points);
        pairs.filter(|(first, second)| first.position().distance(second.position()) <= radius).count()
    }
}

/// What two alignments have in common. The fields are in the order of their weight.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Likeness {
    has_same_global_id: bool,
    has_same_name: bool,
    unmoved_points: usize,
    near_points: usize,
}

impl Likeness {
    fn between(reviewed: &StoredAlignment, current: &StoredAlignment) -> Self {
        Self {
            has_same_global_id: !reviewed.global_id.is_empty() && reviewed.global_id == current.global_id,
            has_same_name: reviewed.name == current.name,
            unmoved_points: reviewed.points_within(current, UNMOVED),
            near_points: reviewed.points_within(current, NEAR),
        }
    }

    fn is_enough(self) -> bool {
        self.has_same_global_id || self.has_same_name || self.unmoved_points == 3
    }
}

struct Candidate {
    reviewed: usize,
    current: usize,
    likeness: Likeness,
}

/// For the reviewed file itself.
pub fn in_order(reviewed: &[StoredAlignment], network: &Network) -> Counterparts {
    (0..reviewed.len()).map(|index| (index < network.alignments.len()).then_some(index)).collect()
}

/// Pairs the most alike first. Each alignment is used once.
pub fn recognise(reviewed: &[StoredAlignment], network: &Network) -> Counterparts {
    let current: Vec<StoredAlignment> = network.alignments.iter().map(StoredAlignment::of).collect();
    let mut candidates = Vec::new();
    for (reviewed_index, earlier) in reviewed.iter().enumerate() {
        for (current_index, later) in current.iter().enumerate() {
            let likeness = Likeness::between(earlier, later);
            if likeness.is_enough() {
                candidates.push(Candidate { reviewed: reviewed_index, current: current_index, likeness });
            }
        }
    }
    candidates.sort_by_key(|candidate| Reverse(candidate.likeness));
    let mut counterparts = vec![None; reviewed.len()];
    let mut is_taken = vec![false; current.len()];
    for candidate in candidates {
        if counterparts[candidate.reviewed].is_none() && !is_taken[candidate.current] {
            counterparts[candidate.reviewed] = Some(candidate.current);
            is_taken[candidate.current] = true;
        }
    }

    // What is left may have been renamed and also lengthened or shortened. Finding that takes a search along each line.
    for (earlier, counterpart) in reviewed.iter().zip(&mut counterparts).filter(|(_, found)| found.is_none()) {
        let runs_there =
            |&index: &usize| !is_taken[index] && earlier.points_on(&network.alignments[index], UNMOVED) >= 2;
        let mut candidates = (0..current.len()).filter(runs_there);
        // Of several on one plan, it cannot be told which it is.
        *counterpart = candidates.next().filter(|_| candidates.next().is_none());
        if let Some(index) = *counterpart {
            is_taken[index] = true;
        }
    }
    counterparts
}

/// Names such as "Alignment 1" recur in unrelated files, and so do the GlobalIds of a template. So one alignment must
/// also run where it did. If it was moved, as when swapped axes are corrected, it must have exactly its old length.
pub fn is_same_project(stored: &Stored, network: &Network, counterparts: &Counterparts) -> bool {
    let has_same_project_name = stored.file.project == network.project;
    if stored.alignments.is_empty() {
        return has_same_project_name;
    }
    stored.alignments.iter().zip(counterparts).any(|(reviewed, counterpart)| {
        let Some(alignment) = counterpart.map(|index| &network.alignments[index]) else { return false };
        let likeness = Likeness::between(reviewed, &StoredAlignment::of(alignment));
        let has_same_identity = likeness.has_same_global_id || likeness.has_same_name && has_same_project_name;
        match reviewed.points_on(alignment, NEAR) {
            0 => has_same_identity && (reviewed.length - alignment.length()).abs() <= SAME_LENGTH,
            1 => has_same_identity,
            _ => true,
        }
    })
}
