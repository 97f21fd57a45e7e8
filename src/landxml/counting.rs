//! Converts the stations of a profile, a cant or the speeds to distances along the alignment.
//!
//! LandXML requires internal stations, which ignore station equations. Some programs write the ahead stations that they
//! display, which jump at each equation. A `Counting` is one of these conventions. The file does not say which one it
//! uses, so the reader tries each against the plan. A stretch is the part of an alignment between two equations.

use super::resolver::Resolver;
use crate::model::{Consequence, Id, Plan, ProblemKind, Stationing, Topic};

const AHEAD: ProblemKind =
    Topic::Convention.kind(Consequence::DoubtfulLine, "Stations appear to include the station equations");
const AMBIGUOUS: ProblemKind =
    Topic::Convention.kind(Consequence::DoubtfulLine, "Unclear whether stations include a station equation");
/// Metres. Stations that differ by less are the same, also in a file that is rounded to 0.01 ft.
pub const SAME_STATION: f64 = 0.01;
/// Metres. The rounding of the plan's lengths adds up towards its end, so more is allowed there.
const SAME_END: f64 = 3.0 * SAME_STATION;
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
    /// No station so far is skipped by an equation, and none goes backwards.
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
    /// How many stations lie on a joint of the plan.
    pub on_joints: usize,
    /// The most by which one lies outside the line.
    overhang: f64,
    /// The distance between the last one and the end of the line.
    end_miss: f64,
    /// The last one is the end's station, even if an equation repeats it and it was placed earlier.
    ends_at_end_station: bool,
    distances: Vec<f64>,
}

impl Trial {
    fn ends_with_plan(&self) -> bool {
        self.end_miss < SAME_END
    }

    /// Whether the stations could well be meant so, although `taken` is preferred.
    fn is_plausible_beside(&self, taken: &Self) -> bool {
        let is_outdone = taken.ends_with_plan() && !self.ends_at_end_station || taken.on_joints > self.on_joints + 1;
        // Running a little beyond the line is no less likely than stopping far short of its end.
        let tolerated_overhang = taken.overhang.max(taken.end_miss / 2.0) + SAME_END;
        self.is_consistent && !is_outdone && self.overhang <= tolerated_overhang
    }
}

/// The first equation after which two plausible countings put a station in different places.
struct Ambiguity {
    back_station: f64,
    ahead_station: f64,
    /// The distance between those two places.
    shift: f64,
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
        let end_station = match counting {
            Counting::From(origin) => Some(origin + length),
            Counting::Ahead => self.stationing.stretches.last().map(|stretch| stretch.station_at(length)),
        };
        Trial {
            ends_at_end_station: stations
                .last()
                .zip(end_station)
                .is_some_and(|(last, end)| (last - end).abs() < SAME_END),
            is_consistent: counter.is_consistent,
            on_joints: distances.iter().filter(|distance| is_joint(**distance)).count(),
            overhang: distances.iter().map(|distance| (distance - length).max(-distance)).fold(0.0, f64::max),
            end_miss: distances.last().map_or(0.0, |last| (last - length).abs()),
            distances,
        }
    }

    /// Internal stations, unless the list fits the line clearly better as displayed ones.
    pub fn counting_by_extent(&self, stations: &[f64]) -> Counting {
        if !self.has_equations() {
            return self.internal();
        }
        let internal = self.trial(self.internal(), stations);
        let ahead = self.trial(Counting::Ahead, stations);
        let ends_together = ahead.ends_with_plan() && internal.end_miss > ahead.end_miss + SAME_END;
        // Any jump ahead shortens an overhang, so it has to explain most of it.
        let overhangs_less = internal.overhang > 2.0 * ahead.overhang.max(ahead.end_miss) + SAME_END;
        let only_fit = !internal.is_consistent && ahead.overhang < SAME_END;
        if ahead.is_consistent && (ends_together || overhangs_less || only_fit) {
            Counting::Ahead
        } else {
            self.internal()
        }
    }

    /// None if the stations fit only the counting that was taken, or if both countings give the same distances.
    fn ambiguity(&self, taken: Counting, stations: &[f64]) -> Option<Ambiguity> {
        if !self.has_equations() {
            return None;
        }
        let internal = self.trial(self.internal(), stations);
        let ahead = self.trial(Counting::Ahead, stations);
        let is_other_plausible = match taken {
            // Internal stations are what LandXML prescribes, so an overhang alone does not rule them out.
            Counting::Ahead => {
                internal.is_consistent && !ahead.ends_with_plan() && ahead.on_joints <= internal.on_joints + 1
            }
            Counting::From(_) => ahead.is_plausible_beside(&internal),
        };
        if !is_other_plausible {
            return None;
        }
        let mut places = internal.distances.iter().zip(&ahead.distances);
        let (if_internal, if_ahead) = places.find(|(a, b)| (*a - *b).abs() > SAME_STATION)?;
        let stretches = &self.stationing.stretches;
        let index = stretches.iter().rposition(|stretch| stretch.distance <= *if_ahead).unwrap_or(0).max(1);
        let equation = &stretches[index];
        Some(Ambiguity {
            back_station: stretches[index - 1].station_at(equation.distance),
            ahead_station: equation.station,
            shift: (if_internal - if_ahead).abs(),
        })
    }
}

impl Resolver<'_> {
    /// Warns if the stations are read with the equations. `part` is what has the stations, such as "ground line".
    pub fn report_counting(&mut self, counting: Counting, id: Id, part: &str) {
        if counting == Counting::Ahead {
            let found = format!(
                "The stations of the {part} fit the alignment only if they include its station equations, so they are \
                 read that way."
            );
            let advice = "Export internal stations, which are the start station (staStart) plus the distance. \
                Otherwise, other programs will misplace everything after an equation.";
            self.advise(AHEAD, id, found, advice);
        }
    }

    /// As `report_counting`, and it also warns if the other counting is plausible. It is for the parts that move the
    /// line.
    pub fn report_counting_or_doubt(
        &mut self,
        taken: Counting,
        baseline: &Baseline,
        stations: &[f64],
        id: Id,
        part: &str,
    ) {
        let Some(ambiguity) = baseline.ambiguity(taken, stations) else {
            return self.report_counting(taken, id, part);
        };
        let interpretation = match taken {
            Counting::Ahead => "ahead stations, which include it",
            Counting::From(_) => "internal stations, which ignore it",
        };
        let found = format!(
            "The stations of the {part} fit the alignment both with and without the station equation {} = {}, and are \
             read as {interpretation}.",
            self.format.station(ambiguity.back_station),
            self.format.station(ambiguity.ahead_station),
        );
        let advice = format!(
            "Compare a station after the equation with the design. If this assumption is wrong, the {part} is shifted \
             by {} there. LandXML expects internal stations, which are the start station (staStart) plus the \
             distance.",
            self.format.length(ambiguity.shift)
        );
        self.advise(AMBIGUOUS, id, found, advice);
    }
}
