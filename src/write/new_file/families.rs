//! Groups alignments that run on the same plan. IFC writes such a family as a parent with the horizontal layout, and a
//! child for each profile.

use rustc_hash::FxHashMap;

use super::line::Line;
use crate::model::{Horizontal, Plan, Segment, Stationing, Stretch};

/// Metres. Plans and stations that agree this closely are the same.
const TOLERANCE: f64 = 1e-5;

pub struct Family<'a> {
    /// The alignment whose plan and stations the family has. Without children, it is written as it is.
    pub head: Line<'a>,
    /// The source has no parent for these children. One is made from the plan of the head, which is also the first child.
    pub is_new_parent: bool,
    pub children: Vec<Line<'a>>,
}

impl<'a> Family<'a> {
    pub fn alone(head: Line<'a>) -> Self {
        Self { head, is_new_parent: false, children: Vec::new() }
    }

    /// The head, and then the children.
    pub fn lines(&self) -> impl Iterator<Item = &Line<'a>> {
        [&self.head].into_iter().chain(&self.children)
    }

    /// A family has at most one member that is a plan alone, which is its parent. Every other member needs a profile.
    fn accepts(&self, line: &Line) -> bool {
        let head_has_profile = self.head.curves.profile.is_some();
        let has_room = if line.has_plan_only() {
            head_has_profile
        } else {
            line.curves.profile.is_some() && (head_has_profile || self.head.has_plan_only())
        };
        has_room && can_share_plan(&self.head, line)
    }

    fn add(&mut self, line: Line<'a>) {
        if !self.head.has_plan_only() && !self.is_new_parent {
            self.children.push(self.head.clone());
            self.is_new_parent = true;
        }
        if line.has_plan_only() {
            self.head = line;
            self.is_new_parent = false;
        } else {
            self.children.push(line);
        }
    }
}

/// Each line joins the latest family that accepts it, or else starts one.
pub fn by_plan<'a>(lines: impl Iterator<Item = Line<'a>>) -> Vec<Family<'a>> {
    let mut families: Vec<Family> = Vec::new();
    let mut indices_by_key: FxHashMap<Option<PlanKey>, Vec<usize>> = FxHashMap::default();
    for line in lines {
        let candidates = indices_by_key.entry(line.curves.plan.as_deref().map(PlanKey::of)).or_default();
        if let Some(&index) = candidates.iter().rfind(|&&index| families[index].accepts(&line)) {
            families[index].add(line);
        } else {
            candidates.push(families.len());
            families.push(Family::alone(line));
        }
    }
    families
}

/// Only plans with the same key are compared, which keeps a file with many alignments quick.
#[derive(PartialEq, Eq, Hash)]
struct PlanKey {
    segment_count: usize,
    whole_metres: i64,
}

impl PlanKey {
    fn of(plan: &Plan) -> Self {
        // Without the odd offset, two plans of a length such as 100.5 m could be rounded different ways.
        Self { segment_count: plan.segments.len(), whole_metres: (plan.length() + 0.123).round() as i64 }
    }
}

/// A child takes its parent's stations, so the two must have the same, unless the source has them as parent and child.
fn can_share_plan(head: &Line, line: &Line) -> bool {
    let is_child_already = line.alignment.parent == Some(head.alignment.id);
    let plans = head.curves.plan.as_ref().zip(line.curves.plan.as_ref());
    head.placement == line.placement
        && (is_child_already || is_same_stationing(&head.alignment.stationing, &line.alignment.stationing))
        && plans.is_some_and(|(plan, other)| is_same_plan(plan, other))
}

/// A stretch runs from the start or from a station equation. The first may begin anywhere if it gives the same stations.
fn is_same_stationing(stationing: &Stationing, other: &Stationing) -> bool {
    let gives_same_stations =
        |a: &Stretch, b: &Stretch| (a.station_at(b.distance) - b.station).abs() < TOLERANCE && a.sense == b.sense;
    let pairs = || stationing.stretches.iter().zip(&other.stretches);
    stationing.stretches.len() == other.stretches.len()
        && pairs().all(|(a, b)| gives_same_stations(a, b))
        && pairs().skip(1).all(|(a, b)| (a.distance - b.distance).abs() < TOLERANCE)
}

fn is_same_plan(plan: &Plan, other: &Plan) -> bool {
    plan.segments.len() == other.segments.len()
        && plan.segments.iter().zip(&other.segments).all(|(a, b)| is_same_segment(a, b))
}

/// Whether the two have the same form, and meet at their start, their middle and their end.
fn is_same_segment(segment: &Segment<Horizontal>, other: &Segment<Horizontal>) -> bool {
    let point = |of: &Segment<Horizontal>, share: f64| Some(of.curve.as_ref()?.piece.pose(share * of.length).point);
    let meet_at =
        |share| point(segment, share).zip(point(other, share)).is_some_and(|(a, b)| a.distance(b) < TOLERANCE);
    segment.form == other.form && [0.0, 0.5, 1.0].into_iter().all(meet_at)
}
