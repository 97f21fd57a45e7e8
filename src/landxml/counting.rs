//! How the stations of a profile, a cant or the speeds become distances.
//!
//! LandXML wants internal stations, which ignore the equations. Some programs write the stations that they display.

use super::resolver::Resolver;
use crate::model::{Consequence, Id, Plan, ProblemKind, Stationing, Topic};

const AHEAD: ProblemKind =
    Topic::Convention.kind(Consequence::DoubtfulLine, "Stations appear to include the station equations");
/// Metres. Stations that differ by less are the same, also in a file that is rounded to 0.01 ft.
pub const SAME_STATION: f64 = 0.01;
/// Each station is looked for in each stretch, so this bounds the work.
const MOST_STRETCHES: usize = 256;

#[derive(Clone, Copy, PartialEq)]
pub enum Counting {
    /// Evenly, from this station at distance 0.
    From(f64),
    /// As displayed, with the jump of each equation.
    Ahead,
}

/// The line that stations are counted along.
pub struct Baseline<'a> {
    pub start: f64,
    pub plan: Option<&'a Plan>,
    pub stationing: &'a Stationing,
}

/// Turns stations into distances in the file's order, which decides where an equation repeats a station.
pub struct Counter<'a> {
    baseline: &'a Baseline<'a>,
    counting: Counting,
    previous: f64,
    /// Every station so far exists, and none lies before the one before it.
    is_consistent: bool,
}

impl Counter<'_> {
    pub fn distance(&mut self, station: f64) -> f64 {
        let distance = match self.counting {
            Counting::From(origin) => station - origin,
            Counting::Ahead if station.is_nan() => station,
            Counting::Ahead => self.displayed(station),
        };
        self.is_consistent &= distance.is_nan() || distance >= self.previous - SAME_STATION;
        self.previous = if distance.is_nan() { self.previous } else { distance };
        distance
    }

    fn displayed(&mut self, station: f64) -> f64 {
        let Baseline { stationing, .. } = self.baseline;
        let length = self.baseline.length();
        let mut places: Vec<f64> = Vec::new();
        for (stretch, from, to) in stationing.spans(0.0, length) {
            let distance = stretch.distance_at(station);
            if (from - SAME_STATION..=to + SAME_STATION).contains(&distance) {
                places.push(distance.max(from).min(to));
            }
        }
        let before_start = stationing.stretches.first().map(|stretch| stretch.distance_at(station));
        let beyond_end = stationing.stretches.last().map(|stretch| stretch.distance_at(station));
        places.extend(before_start.filter(|distance| *distance < 0.0));
        places.extend(beyond_end.filter(|distance| *distance > length));
        let onward = places.iter().find(|distance| **distance >= self.previous - SAME_STATION);
        if let Some(distance) = onward.or(places.first()) {
            return *distance;
        }
        // An equation skips this station, so it is put at that equation.
        self.is_consistent = false;
        let next = stationing.stretches.iter().find(|stretch| stretch.distance_at(station) < stretch.distance);
        next.map_or(length, |stretch| stretch.distance)
    }
}

/// How well a list of stations fits the line under one counting.
pub struct Trial {
    pub is_consistent: bool,
    /// How many lie on a joint of the plan.
    pub on_joints: usize,
    /// The most by which one lies outside the line.
    overhang: f64,
    /// The distance between the last one and the end of the line.
    end_miss: f64,
}

impl Baseline<'_> {
    pub fn length(&self) -> f64 {
        self.plan.map_or(0.0, Plan::length)
    }

    pub fn internal(&self) -> Counting {
        Counting::From(self.start)
    }

    pub fn counter(&self, counting: Counting) -> Counter<'_> {
        Counter { baseline: self, counting, previous: f64::MIN, is_consistent: true }
    }

    pub fn has_equations(&self) -> bool {
        (2..=MOST_STRETCHES).contains(&self.stationing.stretches.len())
    }

    pub fn trial(&self, counting: Counting, stations: &[f64]) -> Trial {
        let length = self.length();
        let mut counter = self.counter(counting);
        let distances: Vec<f64> = stations.iter().map(|station| counter.distance(*station)).collect();
        let is_joint = |distance: f64| {
            let segment = self.plan.and_then(|plan| plan.segment_at(distance.max(0.0).min(length)));
            segment.is_some_and(|segment| {
                (distance - segment.start).abs().min((segment.end() - distance).abs()) < SAME_STATION
            })
        };
        Trial {
            is_consistent: counter.is_consistent,
            on_joints: distances.iter().filter(|distance| is_joint(**distance)).count(),
            overhang: distances.iter().map(|distance| (distance - length).max(-distance)).fold(0.0, f64::max),
            end_miss: distances.last().map_or(0.0, |last| (last - length).abs()),
        }
    }

    /// Internal stations, unless the list fits the line clearly better as displayed ones.
    pub fn counting_by_extent(&self, stations: &[f64]) -> Counting {
        if !self.has_equations() {
            return self.internal();
        }
        let internal = self.trial(self.internal(), stations);
        let ahead = self.trial(Counting::Ahead, stations);
        // The rounding of the plan's lengths adds up towards its end.
        let same = 3.0 * SAME_STATION;
        let ends_together = ahead.end_miss < same && internal.end_miss > ahead.end_miss + same;
        // Any jump ahead shortens an overhang, so it has to explain most of it.
        let overhangs_less = internal.overhang > 2.0 * ahead.overhang.max(ahead.end_miss) + same;
        let only_fit = !internal.is_consistent && ahead.overhang < same;
        if ahead.is_consistent && (ends_together || overhangs_less || only_fit) {
            Counting::Ahead
        } else {
            self.internal()
        }
    }
}

impl Resolver<'_> {
    /// `part` is what has the stations, such as "profile".
    pub fn report_counting(&mut self, counting: Counting, id: Id, part: &str) {
        if counting == Counting::Ahead {
            let message = format!(
                "The stations of the {part} fit the alignment only if they include its station equations, and are read so. Other programs will misplace them after an equation: export internal stations, which are staStart plus the distance."
            );
            self.report(AHEAD, id, message);
        }
    }
}
