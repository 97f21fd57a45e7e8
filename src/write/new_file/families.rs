//! Decides which alignments are written, and which of them share a plan.

use glam::{DAffine3, DVec3};
use rustc_hash::FxHashMap;

use super::fitting::fitted;
use crate::model::{Alignment, Curves, Layer, Network, Plan, Stretch};
use crate::write::tidied;

/// Metres. Plans that agree this well are one.
const SAME: f64 = 1e-5;

#[derive(Clone)]
pub struct Line<'a> {
    pub alignment: &'a Alignment,
    /// Tidied, and in project coordinates unless there is a `placement`.
    pub curves: Curves,
    /// One that is tilted cannot be worked into the curves.
    pub placement: Option<DAffine3>,
}

pub struct Family<'a> {
    pub head: Line<'a>,
    /// The head only lends its plan to a parent that the source does not have.
    pub is_new_parent: bool,
    pub children: Vec<Line<'a>>,
}

impl<'a> Line<'a> {
    fn of(network: &Network, alignment: &'a Alignment, remarks: &mut Vec<String>) -> Option<Self> {
        let (frame, label) = (alignment.placement, alignment.label());
        let is_upright = frame.matrix3.z_axis.abs_diff_eq(DVec3::Z, 1e-12);
        let own = tidied(&if network.is_landxml() { fitted(alignment, remarks) } else { alignment.preferred.clone() });
        for layer in Layer::ALL
            .into_iter()
            .filter(|&layer| !own.has(layer) && (layer == Layer::Plan || alignment.preferred.has(layer)))
        {
            let why = match alignment.layout.has(layer) {
                true => "has no length, or a segment that cannot be evaluated",
                false if alignment.preferred.has(layer) => "is geometry that no layout can state",
                false => "is missing",
            };
            if layer == Layer::Plan {
                remarks.push(format!("\"{label}\" is left out: its plan {why}."));
                return None;
            }
            remarks.push(format!("The {} of \"{label}\" is left out: it {why}.", layer.name()));
        }
        if own.cant.is_some() && own.profile.is_none() {
            remarks
                .push(format!("The cant of \"{label}\" has no geometry, since there is no profile for it to rest on."));
        }
        if own.cant.is_some() && alignment.layout.cant.as_ref().is_some_and(|cant| cant.rail_head_distance.is_none()) {
            remarks.push(format!("\"{label}\" states no rail head distance, and is given 1.5 m."));
        }
        if alignment.stationing.referents.iter().any(|own| own.crossfall != [None; 2]) {
            remarks.push(format!("The superelevation events of \"{label}\" are left out."));
        }
        let curves = if is_upright && frame != DAffine3::IDENTITY { own.moved(frame) } else { own };
        Some(Self { alignment, curves, placement: (!is_upright).then_some(frame) })
    }

    fn is_flat(&self) -> bool {
        self.curves.profile.is_none() && self.curves.cant.is_none()
    }

    /// Children count their parent's stations unless they were read so before.
    fn could_lend_to(&self, other: &Self) -> bool {
        let is_same =
            |a: &Stretch, b: &Stretch| (a.station_at(b.distance) - b.station).abs() < SAME && a.sense == b.sense;
        let [own, others] = [self, other].map(|line| &line.alignment.stationing.stretches);
        let counts_alike = own.len() == others.len()
            && is_same(&own[0], &others[0])
            && own.iter().zip(others).skip(1).all(|(a, b)| is_same(a, b) && (a.distance - b.distance).abs() < SAME);
        let plans = self.curves.plan.as_ref().zip(other.curves.plan.as_ref());
        self.placement == other.placement
            && (counts_alike || other.alignment.parent == Some(self.alignment.id))
            && plans.is_some_and(|(a, b)| is_same_plan(a, b))
    }

    /// Whether its plan has a shape that its own cant cannot state.
    pub fn leans_without(&self, curves: &Curves) -> bool {
        let mut leaning = self
            .curves
            .plan
            .iter()
            .flat_map(|plan| &plan.segments)
            .filter(|own| own.curve.as_ref().is_some_and(|own| own.bend().lean != 0.0));
        leaning.any(|own| {
            curves.cant.as_ref().and_then(|cant| cant.roll(own.start, own.end())).is_none_or(|roll| roll == 0.0)
        })
    }
}

fn is_same_plan(plan: &Plan, other: &Plan) -> bool {
    let mut pairs = plan.segments.iter().zip(&other.segments);
    plan.segments.len() == other.segments.len()
        && pairs.all(|(a, b)| {
            let meets = |t: f64| {
                a.curve.as_ref().zip(b.curve.as_ref()).is_some_and(|(own, other)| {
                    own.piece.pose(t * a.length).point.distance(other.piece.pose(t * b.length).point) < SAME
                })
            };
            a.form == b.form && [0.0, 0.5, 1.0].into_iter().all(meets)
        })
}

pub fn of<'a>(network: &'a Network, shares_plans: bool, remarks: &mut Vec<String>) -> Vec<Family<'a>> {
    let mut families: Vec<Family> = Vec::new();
    // By their count of segments and their length, so that few plans need be compared.
    let mut alike: FxHashMap<(usize, i64), Vec<usize>> = FxHashMap::default();
    for line in network.alignments.iter().filter_map(|own| Line::of(network, own, remarks)) {
        let key = line
            .curves
            .plan
            .as_ref()
            .map_or((0, 0), |plan| (plan.segments.len(), (plan.length() + 0.123).round() as i64));
        let candidates = alike.entry(key).or_default();
        let is_open = |family: &Family| {
            let has_parent = family.head.is_flat();
            let may_join = if line.is_flat() { !has_parent } else { line.curves.profile.is_some() };
            shares_plans
                && may_join
                && (has_parent || family.head.curves.profile.is_some())
                && family.head.could_lend_to(&line)
        };
        let Some(rank) = candidates.iter().rev().copied().find(|&rank| is_open(&families[rank])) else {
            candidates.push(families.len());
            families.push(Family { head: line, is_new_parent: false, children: Vec::new() });
            continue;
        };
        let family = &mut families[rank];
        if !family.head.is_flat() && !family.is_new_parent {
            family.children.push(family.head.clone());
            family.is_new_parent = true;
        }
        match line.is_flat() {
            true => (family.head, family.is_new_parent) = (line, false),
            false => family.children.push(line),
        }
    }
    families
}
