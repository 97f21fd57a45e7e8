//! Where the causes lie, worked out once for all frames.

use glam::DVec2;

use crate::check::{Aspect, Cause, Place, Report, Severity};
use crate::model::{Layer, Network, Plan};

/// A part of the list of causes, whose marks are shown or hidden together.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "web", derive(serde::Deserialize, tsify::Tsify), serde(rename_all = "lowercase"))]
pub enum Section {
    Line,
    Design,
    File,
    Notes,
}

impl Section {
    pub fn of(cause: &Cause) -> Self {
        match cause.aspect {
            _ if cause.severity == Severity::Note => Self::Notes,
            Aspect::Line => Self::Line,
            Aspect::Design => Self::Design,
            Aspect::File => Self::File,
        }
    }
}

/// One place of a cause.
#[derive(Clone, Copy)]
pub struct Mark {
    pub cause: usize,
    pub place: Place,
    pub section: Section,
    pub severity: Severity,
    /// An index into the alignments.
    pub alignment: usize,
    pub layer: Layer,
    pub from: f64,
    pub to: f64,
    /// The distance of its pin, and that place on the alignment's own plan.
    pub pin: f64,
    pub point: Option<DVec2>,
}

pub fn mark_causes(network: &Network, report: &Report) -> Vec<Mark> {
    let mark = |index: usize, cause: &Cause, place: Place| {
        let (layer, (from, to), alignment) = (place.layer?, place.range?, *network.index.get(&place.alignment?)?);
        let (finding, plan) =
            (report.findings.get(place.finding)?, network.alignments[alignment].preferred.plan.as_ref());
        let pin = finding.pin((from, to).into());
        let point = plan.filter(|plan| from <= plan.length() + 1.0 && to >= -1.0).and_then(|plan| point_on(plan, pin));
        Some(Mark {
            cause: index,
            place,
            section: Section::of(cause),
            severity: cause.severity,
            alignment,
            layer,
            from,
            to,
            pin,
            point,
        })
    };
    let places = report
        .causes
        .iter()
        .enumerate()
        .flat_map(|(index, cause)| cause.places.iter().map(move |&place| (index, cause, place)));
    places.filter_map(|(index, cause, place)| mark(index, cause, place)).collect()
}

fn point_on(plan: &Plan, distance: f64) -> Option<DVec2> {
    let distance = distance.clamp(0.0, plan.length());
    let segment = &plan.segments[plan.index_at(distance, true)?];
    // A segment that cannot be drawn is pinned to the last point before it.
    let before = plan.pieces().take_while(|(start, _)| *start < distance);
    let beside = || before.last().map(|(_, piece)| piece.end.point);
    segment.curve.as_ref().map(|curve| curve.piece.pose(distance - segment.start).point).or_else(beside)
}
