//! Checks each alignment of a file against a standard.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::breach::Breach;
use super::judge::Judge;
use super::limit::Limit;
use super::outcome::{Design, LineDesign};
use super::precision::Precision;
use super::quantity::Quantity;
use super::rulebook::Rulebook;
use super::speeds::TypedSpeeds;
use super::survey::{Survey, Surveyor};
use super::{long_grade, run, scope, tight_curve};
use crate::model::{Alignment, Id, Layer, Network};

/// What a file is checked against.
pub struct Terms {
    /// With only the limits that apply under the chosen options.
    pub rulebook: Arc<Rulebook>,
    pub speeds: TypedSpeeds,
    /// The one alignment to judge, or None for all.
    pub alignment: Option<Id>,
    /// In radians, and for gradients. A smaller turn at a joint is no corner, however exact the file is.
    pub angle_tolerance: f64,
}

/// A breach on a layout that several alignments share is reported once, for the first of them.
pub fn assess(network: &Network, terms: &Terms) -> (Design, Vec<Breach>) {
    let rulebook = &*terms.rulebook;
    let is_asked = |alignment: &&Alignment| terms.alignment.is_none_or(|id| id == alignment.id);
    let lines: Vec<&Alignment> = network.alignments.iter().filter(is_asked).collect();
    let mut alignments = Vec::new();
    let mut breaches = Vec::new();
    let mut seen = FxHashSet::default();
    for alignment in lines.iter().filter(|alignment| alignment.length() > 0.0) {
        let (line, found) = assess_line(network, alignment, terms);
        let is_new = |breach: &Breach| {
            let layouts = [Layer::Plan, breach.quantity.layer()].map(|layer| alignment.preferred.id(layer));
            seen.insert((breach.quantity, layouts, [breach.span.from, breach.value, breach.limit].map(f64::to_bits)))
        };
        breaches.extend(found.into_iter().filter(is_new));
        alignments.push(line);
    }
    let is_judged = |quantity: &Quantity| {
        let has_limit_along = rulebook.limits.iter().any(|limit| limit.quantity == *quantity && !limit.is_pointwise());
        let mut values =
            alignments.iter().flat_map(LineDesign::all_elements).filter_map(|element| element.value(*quantity));
        values.any(|value| value.limit.is_some() || has_limit_along)
            || breaches.iter().any(|breach| breach.quantity == *quantity)
    };
    let needs_speed = rulebook.limits.iter().any(Limit::depends_on_speed) || rulebook.speed_limit().is_some();
    let mut design = Design {
        standard: Some(rulebook.name.clone()).filter(|name| !name.is_empty()),
        not_limited: scope::not_limited(rulebook),
        not_assessed: Vec::new(),
        assumed: Vec::new(),
        judged: Quantity::ALL.into_iter().filter(is_judged).collect(),
        gauges: lines.iter().filter_map(|line| Some((line.id, scope::gauge(line, rulebook)?))).collect(),
        lacks_speed: needs_speed && alignments.iter().any(|line| !line.is_plan_only && line.lacks_speed()),
        alignments,
        rulebook: terms.rulebook.clone(),
        words: network.format().words(),
        has_geometry_errors: false,
    };
    let level = design.speed_level();
    for line in &mut design.alignments {
        line.running_time = line.running_time_at(level);
    }
    design.not_assessed = scope::not_assessed(&lines, &design);
    design.assumed = scope::assumed(&lines, &design, &terms.speeds);
    (design, breaches)
}

fn assess_line(network: &Network, alignment: &Alignment, terms: &Terms) -> (LineDesign, Vec<Breach>) {
    let rulebook = &*terms.rulebook;
    let curves = &alignment.preferred;
    let has_cant_on_this_plan = |child: &Alignment| child.plan_parent().is_some() && child.preferred.cant.is_some();
    let is_plan_only = terms.alignment.is_none()
        && curves.profile.is_none()
        && curves.cant.is_none()
        && network.children(alignment).any(has_cant_on_this_plan);
    let speeds = terms.speeds.along(network, alignment, rulebook.speed_unit);
    let precision = &Precision::of(network, alignment);
    let angle_tolerance = terms.angle_tolerance;
    let surveyor = Surveyor { alignment, rulebook, precision, speeds: &speeds, angle_tolerance, is_plan_only };
    let Survey { stretches, sight_lines } = surveyor.survey();

    let judge = Judge::new(rulebook);
    let runs = run::find(judge, &stretches, &speeds);
    let mut breaches: Vec<Breach> = runs.iter().map(|run| Breach::of_run(run, judge, alignment)).collect();
    let mut line = LineDesign { id: alignment.id, speeds, sight_lines, is_plan_only, ..LineDesign::default() };
    line.tabulate(alignment, &stretches, rulebook);
    for limit in rulebook.limits.iter().filter(|limit| !limit.is_pointwise()) {
        let long_grades = long_grade::breaches(alignment, precision, rulebook, limit);
        let tight_curves = tight_curve::breaches(alignment, precision, rulebook, limit);
        for breach in long_grades.into_iter().chain(tight_curves) {
            line.mark(&breach);
            breaches.push(breach);
        }
    }
    (line, breaches)
}
