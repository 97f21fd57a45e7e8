//! Finds referents whose station does not follow from the stations before them.
//!
//! A referent is a marker on an alignment, such as a kilometre post. One that has an incoming (back) station as well as
//! a station is a station equation.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::check::message::{Message, Terms, Text};
use crate::check::phrases::record_reference;
use crate::check::{Check, Rule, Run, Severity};
use crate::format::plural;
use crate::model::{Alignment, Id, Layer, ProblemKind, Referent, Stationing};

pub static RULE: Rule = Rule {
    name: "station-mismatch",
    severity: Severity::Warning,
    title: "Station does not match the distance along the alignment",
    checks: "The station of each marker, or the back station of each equation, agrees within the tolerance with the \
        station calculated from the start station, the earlier equations and the distance.",
    why: "Programs count stations from different markers, so they give different stations for the same point.",
    mend: "Correct the station or the position of the marker. If the stationing really changes there, make the marker \
        a station equation by adding an IncomingStation.",
    run: Run::Line(run),
};

/// More mismatches than this on one alignment are taken for a systematic error, and reported as one finding.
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
            check.cannot_check();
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

/// The station that a referent states. `excess` is that station minus the one calculated from the referents before it.
struct StatedStation<'a> {
    referent: &'a Referent,
    stated: f64,
    excess: f64,
}

fn check_stations(check: &mut Check, alignment: &Alignment) {
    let tolerance = check.tolerance;
    let stated_stations = stated_stations(check, alignment);
    if !stated_stations.is_empty() {
        check.applies();
    }
    // Referents that agree with each other share one cause, at the first of them.
    let agree = |first: &StatedStation, second: &StatedStation| {
        (first.excess - second.excess).abs() <= tolerance
            && (first.excess.abs() > tolerance) == (second.excess.abs() > tolerance)
            && !first.referent.is_equation()
    };
    let runs: Vec<_> =
        stated_stations.chunk_by(agree).filter(|run| run[0].excess.abs() > tolerance + 2.0 * NUDGE).collect();
    let report_all = |check: &mut Check| {
        for run in &runs {
            let [first, followers @ ..] = run else { continue };
            report(check, first, followers.len());
        }
    };
    if runs.len() > MOST_MISMATCHES { check.merge_findings(report_all) } else { report_all(check) }
}

/// One for each of the alignment's referents that has a station, apart from the one that gives the start station.
fn stated_stations<'a>(check: &Check, alignment: &'a Alignment) -> Vec<StatedStation<'a>> {
    let stationing = &alignment.stationing;
    let start = start_referent(stationing);
    let mut stated_stations = Vec::new();
    for referent in stationing.referents.iter().filter(|referent| Some(referent.id) != start) {
        let belongs_here = check.places.get(referent.id).is_some_and(|place| place.alignment == alignment.id);
        let Some(station) = referent.station.filter(|_| belongs_here) else { continue };
        let stated = referent.incoming.unwrap_or(station);
        let behind = stationing.station_before(referent.distance - NUDGE);
        let ahead = stationing.station(referent.distance + NUDGE);
        // A mere marker that stands on an equation may bear either of its stations.
        let is_marker = !referent.is_equation() && referent.is_increasing.is_none();
        let expected = if is_marker && (stated - ahead).abs() < (stated - behind).abs() { ahead } else { behind };
        stated_stations.push(StatedStation { referent, stated, excess: stated - expected });
    }
    stated_stations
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
fn report(check: &mut Check, station: &StatedStation, followers: usize) {
    let StatedStation { referent, stated, excess } = *station;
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
            "The {} {} has the {} {}, but the calculated station is {}, a difference of {amount}.",
            if self.is_incoming { "station equation" } else { "station marker" },
            record_reference(terms, self.referent),
            if self.is_incoming { "back station" } else { "station" },
            terms.format.station(self.stated),
            terms.format.station(self.stated - self.excess),
        );
        // In LandXML only equations state a station, so the last two cases arise only in IFC.
        let advice = if self.holds_distance {
            "Add the start station to the value, which is now the distance from the start of the alignment.".to_owned()
        } else if self.is_incoming {
            let attributes = terms.by_format("IncomingStation or DistanceAlong", "staBack or staInternal");
            format!("Correct the back station or the position of the equation ({attributes}).")
        } else if self.followers > 0 {
            format!(
                "The same difference continues at the next {}. If the stationing changes here, make this marker a \
                 station equation (IncomingStation); otherwise, correct the previous marker.",
                if self.followers == 1 { "marker".to_owned() } else { plural(self.followers, "marker") }
            )
        } else {
            "Correct the station or the position of the marker. If the stationing changes here, make the marker a \
             station equation (IncomingStation)."
                .to_owned()
        };
        Text::new(found, advice).titled(format!("Station differs from the calculated station by {amount}"))
    }
}
