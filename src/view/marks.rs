//! Where the findings lie, worked out once for all frames.

use glam::DVec2;

use crate::check::{Finding, Severity};
use crate::model::{Layer, Network, Plan};

/// One place of a finding.
#[derive(Clone, Copy)]
pub struct Mark {
    pub finding: usize,
    pub severity: Severity,
    /// An index into the alignments.
    pub alignment: usize,
    pub layer: Layer,
    pub from: f64,
    pub to: f64,
    /// The distance of its pin, if it has one, and that place on the alignment's own plan.
    pub pin: Option<f64>,
    pub point: Option<DVec2>,
}

pub fn mark_findings(network: &Network, findings: &[Finding]) -> Vec<Mark> {
    let mut marks = Vec::new();
    for (index, finding) in findings.iter().enumerate() {
        let (Some(layer), Some(&alignment)) = (finding.layer, finding.alignment.and_then(|id| network.index.get(&id)))
        else {
            continue;
        };
        let plan = network.alignments[alignment].preferred.plan.as_ref();
        // A habit that recurs along a curve is pinned at its first place only.
        for (rank, &(from, to)) in finding.spots.iter().enumerate().filter(|(rank, (from, to))| *rank == 0 || to > from)
        {
            let pin = finding.pin().filter(|_| rank == 0);
            let on_plan = plan.filter(|plan| from <= plan.length() + 1.0 && to >= -1.0);
            let point = on_plan.zip(pin).and_then(|(plan, pin)| point_on(plan, pin));
            marks.push(Mark { finding: index, severity: finding.severity, alignment, layer, from, to, pin, point });
        }
    }
    marks
}

fn point_on(plan: &Plan, distance: f64) -> Option<DVec2> {
    let distance = distance.clamp(0.0, plan.length());
    let segment = &plan.segments[plan.index_at(distance, true)?];
    // A segment that cannot be drawn is pinned to the last point before it.
    let before = plan.pieces().take_while(|(start, _)| *start < distance);
    let beside = || before.last().map(|(_, piece)| piece.end.point);
    segment.curve.as_ref().map(|curve| curve.piece.pose(distance - segment.start).point).or_else(beside)
}
