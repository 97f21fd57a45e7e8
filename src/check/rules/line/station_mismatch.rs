use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::check::{Check, Rule, Run, Severity};
use crate::model::{Alignment, Layer, ProblemKind, Referent};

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
const MOST: usize = 3;

fn run(check: &mut Check) {
    let network = check.network;
    // A referent that could not be read may have been an equation.
    let broken = network.problems.iter().filter(|own| own.kind == ProblemKind::BROKEN && own.place.is_none());
    let damaged: FxHashSet<_> = broken.filter_map(|own| own.alignment).collect();
    for alignment in network.alignments.iter().filter(|own| own.stationing.referents.len() > 1) {
        if damaged.contains(&alignment.id) {
            check.abstains();
            continue;
        }
        if network.parent(alignment).is_none_or(|parent| !Arc::ptr_eq(&parent.stationing, &alignment.stationing)) {
            // Two stations and two distances are each rounded by half a step.
            let step = alignment.preferred.plan.as_ref().map_or(0.0, |plan| network.plan_rounding(plan).step);
            check.allowing(2.0 * step, |check| check_stations(check, alignment));
        }
    }
}

fn check_stations(check: &mut Check, alignment: &Alignment) {
    let (stationing, format, tolerance) = (&alignment.stationing, check.format, check.tolerance);
    let mut residuals: Vec<(&Referent, f64, f64)> = Vec::new();
    let start = stationing.stretches[0];
    let is_start =
        |own: &&Referent| own.distance == start.distance && own.incoming.or(own.station) == Some(start.station);
    let start = stationing
        .referents
        .iter()
        .find(is_start)
        .or(stationing.referents.iter().find(|own| own.station.is_some()))
        .map(|own| own.id);
    for referent in stationing.referents.iter().filter(|own| own.station.is_some() && Some(own.id) != start) {
        let is_own = check.places.get(referent.id).is_some_and(|place| place.alignment == alignment.id);
        let Some(stated) = referent.incoming.or(referent.station).filter(|_| is_own) else { continue };
        check.applies();
        // A marker that stands on an equation may bear either of its stations.
        let (behind, ahead) =
            (stationing.station_before(referent.distance - 1e-6), stationing.station(referent.distance + 1e-6));
        let is_anchor = referent.is_equation() || referent.is_increasing.is_some();
        let expected = if !is_anchor && (stated - ahead).abs() < (stated - behind).abs() { ahead } else { behind };
        residuals.push((referent, stated, stated - expected));
    }
    // Referents that agree with each other share one cause, at the first of them.
    let runs = residuals.chunk_by(|a, b| {
        (a.2 - b.2).abs() <= tolerance && (a.2.abs() > tolerance) == (b.2.abs() > tolerance) && !a.0.is_equation()
    });
    let runs: Vec<_> = runs.filter(|run| run[0].2.abs() > tolerance + 2e-6).collect();
    let report_all = |check: &mut Check| {
        for run in &runs {
            let (referent, stated, residual) = run[0];
            let advice = match () {
                () if (stated - referent.distance).abs() <= tolerance => {
                    "It holds its distance: add the start station to it.".to_owned()
                }
                () if referent.incoming.is_some() => "Correct it, or the referent's distance.".to_owned(),
                () if run.len() > 1 => format!(
                    "The {} after it agree with it: if the stations jump here, add an IncomingStation; else correct the one before.",
                    run.len() - 1
                ),
                () => "Correct it or the referent's distance; if the stations jump here, add an IncomingStation."
                    .to_owned(),
            };
            let message = format!(
                "The referent #{} has the {} {}, but counting on from the one before gives {}, a difference of {}. {advice}",
                referent.id,
                if referent.incoming.is_some() { "incoming station" } else { "station" },
                format.station(stated),
                format.station(stated - residual),
                format.fine(residual.abs()),
            );
            check
                .report(referent.id, message)
                .titled(format!("A station is off by {}", format.fine(residual.abs())))
                .at(Layer::Plan, referent.distance, referent.distance)
                .measured(residual.abs(), tolerance);
        }
    };
    if runs.len() > MOST { check.as_one(report_all) } else { report_all(check) }
}
