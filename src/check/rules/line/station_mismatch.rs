//! Finds referents whose station does not follow from the stations before them.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::check::message::{Message, Terms, Text};
use crate::check::{Check, Rule, Run, Severity};
use crate::model::{Alignment, Id, Layer, ProblemKind, Referent, Stationing};

pub static RULE: Rule = Rule {
    name: "station-mismatch",
    severity: Severity::Warning,
    title: "A station does not follow from the one before",
    checks: "A referent's Station, or its IncomingStation if it has one, is what the start station, the equations \
        before it and its distance give, within the tolerance.",
    why: "Programs count stations from different referents, and so give the same point different stations.",
    mend: "Correct the station or the referent's distance. If the stations really jump, make it an equation: add \
        an IncomingStation.",
    run: Run::Line(run),
};

/// More mismatches than this on one alignment are a habit of the exporter, not separate faults.
const MOST_MISMATCHES: usize = 3;
/// Metres. Stations are read this far to each side of a referent, in case it stands on an equation.
const NUDGE: f64 = 1e-6;

fn run(check: &mut Check) {
    let network = check.network;
    // A referent that could not be read may have been an equation.
    let broken =
        network.problems.iter().filter(|problem| problem.kind == ProblemKind::BROKEN && problem.place.is_none());
    let damaged: FxHashSet<Id> = broken.filter_map(|problem| problem.alignment).collect();
    for alignment in network.alignments.iter().filter(|alignment| alignment.stationing.referents.len() > 1) {
        if damaged.contains(&alignment.id) {
            check.abstains();
            continue;
        }
        let has_parents_stations =
            network.parent(alignment).is_some_and(|parent| Arc::ptr_eq(&parent.stationing, &alignment.stationing));
        if !has_parents_stations {
            // Two stations and two distances are each rounded by half a step.
            let step = alignment.preferred.plan.as_ref().map_or(0.0, |plan| network.plan_rounding(plan).step);
            check.allowing(2.0 * step, |check| check_stations(check, alignment));
        }
    }
}

/// The station that a referent states, and by how much that exceeds the one that counting gives.
struct Reading<'a> {
    referent: &'a Referent,
    stated: f64,
    excess: f64,
}

fn check_stations(check: &mut Check, alignment: &Alignment) {
    let tolerance = check.tolerance;
    let readings = readings(check, alignment);
    if !readings.is_empty() {
        check.applies();
    }
    // Referents that agree with each other share one cause, at the first of them.
    let agree = |first: &Reading, second: &Reading| {
        (first.excess - second.excess).abs() <= tolerance
            && (first.excess.abs() > tolerance) == (second.excess.abs() > tolerance)
            && !first.referent.is_equation()
    };
    let runs: Vec<_> = readings.chunk_by(agree).filter(|run| run[0].excess.abs() > tolerance + 2.0 * NUDGE).collect();
    let report_all = |check: &mut Check| {
        for run in &runs {
            report(check, &run[0], run.len() - 1);
        }
    };
    if runs.len() > MOST_MISMATCHES { check.as_one(report_all) } else { report_all(check) }
}

/// One for each of the alignment's referents that has a station, apart from the one that gives the start station.
fn readings<'a>(check: &Check, alignment: &'a Alignment) -> Vec<Reading<'a>> {
    let stationing = &alignment.stationing;
    let start = start_referent(stationing);
    let mut readings = Vec::new();
    for referent in stationing.referents.iter().filter(|referent| Some(referent.id) != start) {
        let belongs_here = check.places.get(referent.id).is_some_and(|place| place.alignment == alignment.id);
        let Some(station) = referent.station.filter(|_| belongs_here) else { continue };
        let stated = referent.incoming.unwrap_or(station);
        let behind = stationing.station_before(referent.distance - NUDGE);
        let ahead = stationing.station(referent.distance + NUDGE);
        // A mere marker that stands on an equation may bear either of its stations.
        let is_marker = !referent.is_equation() && referent.is_increasing.is_none();
        let expected = if is_marker && (stated - ahead).abs() < (stated - behind).abs() { ahead } else { behind };
        readings.push(Reading { referent, stated, excess: stated - expected });
    }
    readings
}

fn start_referent(stationing: &Stationing) -> Option<Id> {
    let start = stationing.stretches[0];
    let gives_start = |referent: &&Referent| {
        referent.distance == start.distance && referent.incoming.or(referent.station) == Some(start.station)
    };
    let first_with_station = || stationing.referents.iter().find(|referent| referent.station.is_some());
    stationing.referents.iter().find(gives_start).or_else(first_with_station).map(|referent| referent.id)
}

/// `followers` is the number of referents after it that agree with it.
fn report(check: &mut Check, reading: &Reading, followers: usize) {
    let Reading { referent, stated, excess } = *reading;
    let tolerance = check.tolerance;
    let mismatch = Mismatch {
        referent: referent.id,
        stated,
        excess,
        is_incoming: referent.incoming.is_some(),
        holds_distance: (stated - referent.distance).abs() <= tolerance,
        followers,
    };
    let finding = check.report(referent.id, mismatch);
    finding.at(Layer::Plan, referent.distance, referent.distance).measured(excess.abs(), tolerance);
}

struct Mismatch {
    referent: Id,
    stated: f64,
    excess: f64,
    /// The stated value is the station back of an equation.
    is_incoming: bool,
    /// The stated value is the referent's distance from the start.
    holds_distance: bool,
    followers: usize,
}

impl Message for Mismatch {
    fn write(&self, terms: &Terms) -> Text {
        let amount = terms.format.fine(self.excess.abs());
        let found = format!(
            "The referent #{} has the {} {}, but counting on from the one before gives {}, a difference of {amount}.",
            self.referent,
            if self.is_incoming { terms.by_format("incoming station", "staBack") } else { "station" },
            terms.format.station(self.stated),
            terms.format.station(self.stated - self.excess),
        );
        let distance = terms.by_format("the referent's distance", "its staInternal");
        let advice = if self.holds_distance {
            "It holds its distance: add the start station to it.".to_owned()
        } else if self.is_incoming {
            format!("Correct it, or {distance}.")
        } else if self.followers > 0 {
            format!(
                "The {} after it agree with it: if the stations jump here, add an IncomingStation; else correct the \
                 one before.",
                self.followers
            )
        } else {
            format!("Correct it or {distance}; if the stations jump here, add an IncomingStation.")
        };
        Text::new(found, advice).titled(format!("A station is off by {amount}"))
    }
}
