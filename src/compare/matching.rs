//! Decides which alignment of the second file is which of the first. Exports rename them, and put them under parents.

use glam::{DVec2, DVec3};
use rustc_hash::{FxHashMap, FxHashSet};

use super::line::Line;
use crate::model::Id;

/// Metres. Half the distance between two tracks.
const SAME_PLACE: f64 = 2.0;
/// Of the lines whose ends and middle lie nearest, so many are measured.
const MOST_CANDIDATES: usize = 6;
const PROBES: u32 = 7;

/// What shows two lines to be the same.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Criterion {
    Choice,
    GlobalId,
    Name,
    Place,
    Length,
}

impl Criterion {
    /// As a user reads it.
    pub fn in_words(self) -> &'static str {
        match self {
            Self::Choice => "matched by the user",
            Self::GlobalId => "matched by GlobalId",
            Self::Name => "matched by name",
            Self::Place => "matched by location",
            Self::Length => "matched by length",
        }
    }

    /// Its value in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Choice => "choice",
            Self::GlobalId => "globalId",
            Self::Name => "name",
            Self::Place => "place",
            Self::Length => "length",
        }
    }
}

/// The indices of one line in each file.
pub struct Match {
    pub first: usize,
    pub second: usize,
    pub by: Criterion,
}

/// In the first file's order. `chosen` are the user's matches, where None leaves a line without one.
pub fn matches([first, second]: &[Vec<Line>; 2], chosen: &[(Id, Option<Id>)]) -> Vec<Match> {
    let mut matcher = Matcher { first: Pool::new(first), second: Pool::new(second), matches: Vec::new() };
    for &(first_id, second_id) in chosen {
        let Some(a) = matcher.first.index_of(first_id) else { continue };
        match second_id.and_then(|id| matcher.second.index_of(id)) {
            Some(b) => matcher.take(a, b, Criterion::Choice),
            None => matcher.first.is_taken[a] = true,
        }
    }
    let name = |line: &Line| line.alignment.name.trim().to_lowercase();
    let full_name = |line: &Line| format!("{}\n{}", line.family.as_deref().unwrap_or_default(), name(line));
    let family_name = |line: &Line| line.family.clone().unwrap_or_else(|| line.alignment.name.clone());
    // Two tracks may have swapped their names, so the place counts before a name that lies elsewhere.
    matcher.by_key(Criterion::GlobalId, &|line| line.alignment.global_id.clone(), Whereabouts::Anywhere);
    matcher.by_key(Criterion::Name, &name, Whereabouts::SamePlace);
    matcher.by_key(Criterion::Name, &full_name, Whereabouts::SamePlace);
    matcher.by_place();
    matcher.by_key(Criterion::Name, &full_name, Whereabouts::Anywhere);
    matcher.by_key(Criterion::Name, &name, Whereabouts::Anywhere);
    matcher.by_key(Criterion::Name, &family_name, Whereabouts::Anywhere);
    matcher.by_length();
    matcher.matches.sort_by_key(|found| found.first);
    matcher.matches
}

/// A parent that only lends its plan is not missed while one of its children is matched.
pub fn unmatched(lines: &[Line], matched: impl Iterator<Item = Id>) -> Vec<Id> {
    let matched: FxHashSet<Id> = matched.collect();
    let is_matched = |line: &Line| {
        matched.contains(&line.alignment.id)
            || line.is_holder() && line.alignment.children.iter().any(|id| matched.contains(id))
    };
    lines.iter().filter(|line| !is_matched(line)).map(|line| line.alignment.id).collect()
}

/// How unlike two lines are.
struct Separation {
    /// The median distance of the shorter line from the longer.
    usual_distance: f64,
    /// The mean distance, and a little more for differences of length, height and cant.
    cost: f64,
}

impl Separation {
    fn between(a: &Line, b: &Line) -> Self {
        let [short, long] = if a.length() < b.length() { [a, b] } else { [b, a] };
        let mut distances = Vec::new();
        let mut penalty = 1.0 - short.length() / long.length();
        for index in 0..PROBES {
            let here = short.length() * (f64::from(index) + 0.5) / f64::from(PROBES);
            let Some(point) = short.point(here) else { continue };
            let Some(there) = long.nearest(point) else { continue };
            let there = there.clamp(0.0, long.length());
            distances.extend(long.point(there).map(|foot| foot.distance(point)));
            let of_height = unlikeness(short.height(here), long.height(there));
            let of_cant = unlikeness(short.cant(here).map(f64::abs), long.cant(there).map(f64::abs));
            penalty += 0.01 * (of_height + of_cant);
        }
        distances.sort_by(f64::total_cmp);
        let mean = distances.iter().sum::<f64>() / f64::from(PROBES);
        let usual_distance = distances.get(distances.len() / 2).copied().unwrap_or(f64::INFINITY);
        Self { usual_distance, cost: mean + penalty }
    }

    fn is_same_place(&self) -> bool {
        self.usual_distance < SAME_PLACE
    }
}

/// From 0 for equal values to 1 for very different ones, or where only one line has a value.
fn unlikeness(a: Option<f64>, b: Option<f64>) -> f64 {
    match (a, b) {
        (Some(a), Some(b)) => 1.0 - 1.0 / (1.0 + (a - b).abs()),
        (None, None) => 0.0,
        _ => 1.0,
    }
}

/// Three points of a line, to rule out most others cheaply. Heights count a hundredth, enough to tell profiles apart.
struct Outline {
    index: usize,
    length: f64,
    start: DVec3,
    middle: DVec3,
    end: DVec3,
}

impl Outline {
    fn new(index: usize, line: &Line) -> Self {
        let length = line.length();
        let at = |distance: f64| {
            line.point(distance).unwrap_or(DVec2::ZERO).extend(0.01 * line.height(distance).unwrap_or(0.0))
        };
        Self { index, length, start: at(0.0), middle: at(0.5 * length), end: at(length) }
    }

    /// The sum of the three distances, whichever way the other runs. None if the lines are too far apart to overlap.
    fn distance(&self, other: &Self) -> Option<f64> {
        let middles = self.middle.distance(other.middle);
        let forwards = self.start.distance(other.start) + self.end.distance(other.end);
        let backwards = self.start.distance(other.end) + self.end.distance(other.start);
        (middles < (self.length + other.length) / 2.0 + 100.0).then(|| middles + forwards.min(backwards))
    }
}

/// Where two lines with the same key must lie to be matched.
#[derive(Clone, Copy, PartialEq)]
enum Whereabouts {
    SamePlace,
    Anywhere,
}

/// The lines of one file, and which of them are settled.
struct Pool<'a> {
    lines: &'a [Line],
    is_taken: Vec<bool>,
}

impl<'a> Pool<'a> {
    fn new(lines: &'a [Line]) -> Self {
        Self { lines, is_taken: vec![false; lines.len()] }
    }

    fn index_of(&self, id: Id) -> Option<usize> {
        self.lines.iter().position(|line| line.alignment.id == id)
    }

    fn free(&self) -> Vec<usize> {
        (0..self.lines.len()).filter(|&index| !self.is_taken[index]).collect()
    }

    fn outlines(&self) -> Vec<Outline> {
        self.free().into_iter().map(|index| Outline::new(index, &self.lines[index])).collect()
    }

    fn has_one_line(&self) -> bool {
        self.lines.iter().filter(|line| !line.is_holder()).count() == 1
    }

    /// The free lines by their keys. A parent that only lends its plan may share its key with a child.
    fn by_key(&self, key: &dyn Fn(&Line) -> String) -> FxHashMap<Key, Vec<usize>> {
        let mut groups: FxHashMap<Key, Vec<usize>> = FxHashMap::default();
        for index in self.free() {
            let line = &self.lines[index];
            let text = key(line);
            if !text.trim().is_empty() {
                groups.entry(Key { text, is_holder: line.is_holder() }).or_default().push(index);
            }
        }
        groups
    }
}

#[derive(PartialEq, Eq, Hash)]
struct Key {
    text: String,
    is_holder: bool,
}

/// A line of the second file that may be the one sought.
struct Candidate {
    index: usize,
    outline_distance: f64,
}

struct Matcher<'a> {
    first: Pool<'a>,
    second: Pool<'a>,
    matches: Vec<Match>,
}

impl Matcher<'_> {
    fn take(&mut self, first: usize, second: usize, by: Criterion) {
        if !self.first.is_taken[first] && !self.second.is_taken[second] {
            self.first.is_taken[first] = true;
            self.second.is_taken[second] = true;
            self.matches.push(Match { first, second, by });
        }
    }

    /// A line with a profile or cant belongs with a child in the other file, not with the parent that lends the plan.
    fn may_match(&self, first: usize, second: usize) -> bool {
        let a = &self.first.lines[first];
        let b = &self.second.lines[second];
        (!a.is_holder() || b.is_flat()) && (!b.is_holder() || a.is_flat())
    }

    fn separation(&self, first: usize, second: usize) -> Separation {
        Separation::between(&self.first.lines[first], &self.second.lines[second])
    }

    /// Only a key that each file has once tells anything.
    fn by_key(&mut self, by: Criterion, key: &dyn Fn(&Line) -> String, whereabouts: Whereabouts) {
        let in_second = self.second.by_key(key);
        for (key, in_first) in self.first.by_key(key) {
            if let (&[a], Some(&[b])) = (in_first.as_slice(), in_second.get(&key).map(Vec::as_slice))
                && (whereabouts == Whereabouts::Anywhere || self.separation(a, b).is_same_place())
            {
                self.take(a, b, by);
            }
        }
    }

    /// The few of `others` whose outlines lie nearest, the nearest first.
    fn candidates(&self, outline: &Outline, others: &[Outline]) -> Vec<Candidate> {
        let mut nearest: Vec<Candidate> = Vec::new();
        for other in others.iter().filter(|other| self.may_match(outline.index, other.index)) {
            let Some(outline_distance) = outline.distance(other) else { continue };
            let rank = nearest.partition_point(|candidate| candidate.outline_distance <= outline_distance);
            nearest.insert(rank, Candidate { index: other.index, outline_distance });
            nearest.truncate(MOST_CANDIDATES);
        }
        // If one coincides with the line, only others that also do are still in question.
        let coincides = |candidate: &Candidate| candidate.outline_distance < 1e-3;
        if nearest.first().is_some_and(coincides) {
            nearest.retain(coincides);
        }
        nearest
    }

    /// The most alike are matched first.
    fn by_place(&mut self) {
        let others = self.second.outlines();
        let mut offers: Vec<(f64, Match)> = Vec::new();
        for outline in self.first.outlines() {
            for candidate in self.candidates(&outline, &others) {
                let separation = self.separation(outline.index, candidate.index);
                if separation.is_same_place() {
                    let offer = Match { first: outline.index, second: candidate.index, by: Criterion::Place };
                    offers.push((separation.cost, offer));
                }
            }
        }
        offers.sort_by(|(cost, _), (other_cost, _)| cost.total_cmp(other_cost));
        for (_, offer) in offers {
            self.take(offer.first, offer.second, offer.by);
        }
    }

    /// For a file that lies elsewhere and has other names. Files with one line each are matched whatever their lengths.
    fn by_length(&mut self) {
        let have_one_each = self.first.has_one_line() && self.second.has_one_line();
        if !have_one_each && self.matches.iter().any(|found| found.by == Criterion::Place) {
            return;
        }
        let others = self.second.free();
        for a in self.first.free() {
            let is_as_long = |b: usize| (self.first.lines[a].length() - self.second.lines[b].length()).abs() < 2e-3;
            let fits =
                |&b: &usize| !self.second.is_taken[b] && self.may_match(a, b) && (have_one_each || is_as_long(b));
            if let Some(b) = others.iter().copied().find(fits) {
                self.take(a, b, Criterion::Length);
            }
        }
    }
}
