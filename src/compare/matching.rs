//! Decides which alignment of the second file is which of the first. Exports rename them, and put them under parents.

use glam::{DVec2, DVec3};
use rustc_hash::{FxHashMap, FxHashSet};

use super::line::Line;
use super::outcome::Pair;
use crate::model::Id;
use crate::sort::SortByNumber;

/// Metres. Half the distance between two tracks.
const SAME_PLACE: f64 = 2.0;
/// Of the lines whose ends and middle lie nearest, so many are measured.
const CANDIDATES: usize = 6;
const PROBES: u32 = 7;

/// Indices of a line in each file, and what matched them.
type Match = (usize, usize, &'static str);

struct Matcher<'a> {
    lines: &'a [Vec<Line>; 2],
    is_taken: [Vec<bool>; 2],
    matches: Vec<Match>,
}

pub fn matches(lines: &[Vec<Line>; 2], chosen: &[(Id, Option<Id>)]) -> Vec<Match> {
    let mut matcher =
        Matcher { lines, is_taken: lines.each_ref().map(|own| vec![false; own.len()]), matches: Vec::new() };
    for (a, b) in chosen {
        let index = |side: usize, id: Id| lines[side].iter().position(|own| own.alignment.id == id);
        match (index(0, *a), b.and_then(|id| index(1, id))) {
            (Some(a), Some(b)) => matcher.take(a, b, "choice"),
            (Some(a), None) => matcher.is_taken[0][a] = true,
            _ => {}
        }
    }
    let name = |own: &Line| own.alignment.name.trim().to_lowercase();
    let full_name = |own: &Line| format!("{}\n{}", own.family.as_deref().unwrap_or_default(), name(own));
    let is_near = |a: &Line, b: &Line| apart(a, b) < SAME_PLACE;
    matcher.by_key("globalId", &|own| own.alignment.global_id.clone(), &|_, _| true);
    matcher.by_key("name", &name, &is_near);
    matcher.by_key("name", &full_name, &is_near);
    matcher.by_place();
    matcher.by_key("name", &full_name, &|_, _| true);
    matcher.by_key("name", &name, &|_, _| true);
    matcher.by_key("name", &|own| own.family.clone().unwrap_or_else(|| own.alignment.name.clone()), &|_, _| true);
    matcher.by_length();
    matcher.matches.sort_by_number(|own| own.0 as f64);
    matcher.matches
}

/// A parent that only lends its plan is not missed while its children are there.
pub fn unmatched(lines: &[Line], pairs: &[Pair], side: usize) -> Vec<Id> {
    let matched: FxHashSet<Id> = pairs.iter().map(|own| [own.a, own.b][side]).collect();
    let is_there = |own: &Line| own.is_holder() && own.alignment.children.iter().any(|id| matched.contains(id));
    lines.iter().filter(|own| !is_there(own)).map(|own| own.alignment.id).filter(|id| !matched.contains(id)).collect()
}

/// How far the shorter line mostly lies from the longer, and a little more for what else differs.
fn cost(a: &Line, b: &Line) -> (f64, f64) {
    let (short, long) = if a.length() < b.length() { (a, b) } else { (b, a) };
    let (mut distances, mut rest) = (Vec::new(), 1.0 - short.length() / long.length());
    let damped = |a: Option<f64>, b: Option<f64>| match a.zip(b) {
        Some((a, b)) => 1.0 - 1.0 / (1.0 + (a - b).abs()),
        None => f64::from(u8::from(a.is_some() != b.is_some())),
    };
    for distance in (0..PROBES).map(|index| short.length() * (f64::from(index) + 0.5) / f64::from(PROBES)) {
        let Some(point) = short.point(distance) else { continue };
        let Some(there) = long.nearest(point).map(|own| own.clamp(0.0, long.length())) else { continue };
        distances.extend(long.point(there).map(|own| own.distance(point)));
        let cants = [short.cant(distance), long.cant(there)].map(|own| own.map(f64::abs));
        rest += 0.01 * (damped(short.height(distance), long.height(there)) + damped(cants[0], cants[1]));
    }
    distances.sort_by_number(|own| *own);
    let mean = distances.iter().sum::<f64>() / f64::from(PROBES);
    (distances.get(distances.len() / 2).copied().unwrap_or(f64::INFINITY), mean + rest)
}

fn apart(a: &Line, b: &Line) -> f64 {
    cost(a, b).0
}

/// Its start, middle and end.
fn outline(line: &Line) -> [DVec3; 3] {
    [0.0, 0.5, 1.0].map(|share| {
        let distance = share * line.length();
        line.point(distance).unwrap_or(DVec2::ZERO).extend(0.01 * line.height(distance).unwrap_or(0.0))
    })
}

impl Matcher<'_> {
    fn take(&mut self, a: usize, b: usize, by: &'static str) {
        if !self.is_taken[0][a] && !self.is_taken[1][b] {
            (self.is_taken[0][a], self.is_taken[1][b]) = (true, true);
            self.matches.push((a, b, by));
        }
    }

    fn free(&self, side: usize) -> Vec<usize> {
        (0..self.lines[side].len()).filter(|&index| !self.is_taken[side][index]).collect()
    }

    /// A line with a profile is one of the other's children, and not the parent that has its name.
    fn may_match(&self, a: usize, b: usize) -> bool {
        let (a, b) = (&self.lines[0][a], &self.lines[1][b]);
        (!a.is_holder() || b.is_flat()) && (!b.is_holder() || a.is_flat())
    }

    /// Only a key that each side has once tells anything.
    fn by_key(&mut self, by: &'static str, key: &dyn Fn(&Line) -> String, agree: &dyn Fn(&Line, &Line) -> bool) {
        let mut groups: FxHashMap<String, [Vec<usize>; 2]> = FxHashMap::default();
        for (side, index) in [0, 1].into_iter().flat_map(|side| self.free(side).into_iter().map(move |own| (side, own)))
        {
            let line = &self.lines[side][index];
            if let Some(key) = Some(key(line)).filter(|own| !own.trim().is_empty()) {
                groups.entry(format!("{} {key}", line.is_holder())).or_default()[side].push(index);
            }
        }
        for [first, second] in groups.into_values() {
            if let ([a], [b]) = (&first[..], &second[..])
                && agree(&self.lines[0][*a], &self.lines[1][*b])
            {
                self.take(*a, *b, by);
            }
        }
    }

    fn by_place(&mut self) {
        let others: Vec<(usize, [DVec3; 3])> =
            self.free(1).into_iter().map(|b| (b, outline(&self.lines[1][b]))).collect();
        let mut offers = Vec::new();
        for a in self.free(0) {
            let (line, own) = (&self.lines[0][a], outline(&self.lines[0][a]));
            let mut nearest: Vec<(usize, f64)> = Vec::new();
            for (b, other) in others.iter().filter(|own| self.may_match(a, own.0)) {
                let ends = |first: usize, last: usize| own[0].distance(other[first]) + own[2].distance(other[last]);
                let (middles, reach) = (own[1].distance(other[1]), (line.length() + self.lines[1][*b].length()) / 2.0);
                let away = middles + ends(0, 2).min(ends(2, 0));
                if middles < reach + 100.0 && nearest.get(CANDIDATES - 1).is_none_or(|last| away < last.1) {
                    nearest.insert(nearest.partition_point(|own| own.1 <= away), (*b, away));
                    nearest.truncate(CANDIDATES);
                }
            }
            // One that lies right on it leaves only its equals in question.
            let exact = nearest.first().map(|own| own.1).filter(|own| *own < 1e-3);
            nearest.retain(|own| exact.is_none() || own.1 < 1e-3);
            let costs = nearest.into_iter().map(|(b, _)| (a, b, cost(line, &self.lines[1][b])));
            offers.extend(costs.filter(|own| own.2.0 < SAME_PLACE));
        }
        offers.sort_by_number(|own| own.2.1);
        offers.into_iter().for_each(|(a, b, _)| self.take(a, b, "place"));
    }

    /// For a file that lies elsewhere and has other names. Of files with one line each, those two are meant.
    fn by_length(&mut self) {
        let is_alone = |side: usize| self.lines[side].iter().filter(|own| !own.is_holder()).count() == 1;
        let (are_alone, others) = (is_alone(0) && is_alone(1), self.free(1));
        if !are_alone && self.matches.iter().any(|own| own.2 == "place") {
            return;
        }
        for a in self.free(0) {
            let is_as_long = |b: usize| (self.lines[0][a].length() - self.lines[1][b].length()).abs() < 2e-3;
            let found =
                others.iter().find(|&&b| !self.is_taken[1][b] && self.may_match(a, b) && (are_alone || is_as_long(b)));
            found.into_iter().for_each(|&b| self.take(a, b, "length"));
        }
    }
}
