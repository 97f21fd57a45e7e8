//! Works out, once for all frames, where the issues are marked on the drawings.
//!
//! A `Cause` is an issue: the findings that one fault explains. Each of its `Place`s that has an alignment, a layer and
//! a range of distances becomes a `Mark`. A pin's point lies on the `preferred` plan: that of the design parameters if
//! there is one, else that of the geometry.

use glam::DVec2;

use crate::check::{Aspect, Cause, Finding, Place, Report, Severity};
use crate::model::{Alignment, Layer, Network, Plan, REACH, Span};

/// Metres. A location further than this beyond an end of the plan gets no point on it.
const BEYOND_ENDS: f64 = 1.0;

/// A part of the list of causes, whose marks are shown or hidden together.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "web", derive(serde::Deserialize, tsify::Tsify), serde(rename_all = "lowercase"))]
pub enum Section {
    /// Geometry.
    Line,
    /// Design criteria.
    Design,
    /// Conformance of the file to its format.
    File,
    Notes,
}

impl Section {
    pub fn of(cause: &Cause) -> Self {
        match cause.aspect {
            // Notes are listed together, whatever they are about.
            _ if cause.severity == Severity::Note => Self::Notes,
            Aspect::Line => Self::Line,
            Aspect::Design => Self::Design,
            Aspect::File => Self::File,
        }
    }
}

/// How much of its alignment a location covers.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Extent {
    Joint,
    Stretch,
    Whole,
}

impl Extent {
    pub fn of(finding: &Finding, location: Span, alignment: &Alignment) -> Self {
        const NEARLY_ALL: f64 = 0.9;
        if finding.pin(location) == location.from || location.length() < REACH {
            Self::Joint
        } else if location.length() >= NEARLY_ALL * alignment.length() {
            Self::Whole
        } else {
            Self::Stretch
        }
    }
}

/// One location of an issue.
#[derive(Clone, Copy)]
pub struct Mark {
    /// An index into the report's causes.
    pub cause: usize,
    pub place: Place,
    pub section: Section,
    pub severity: Severity,
    /// An index into the alignments.
    pub alignment: usize,
    pub layer: Layer,
    pub from: f64,
    pub to: f64,
    pub extent: Extent,
    /// The distance of its pin, and that place on the alignment's own plan.
    pub pin: f64,
    pub point: Option<DVec2>,
}

pub fn mark_causes(network: &Network, report: &Report) -> Vec<Mark> {
    let mark = |cause_index: usize, place: Place| {
        let cause = &report.causes[cause_index];
        let layer = place.layer?;
        let (from, to) = place.range?;
        let alignment = *network.index.get(&place.alignment?)?;
        let finding = report.findings.get(place.finding)?;
        let pin = finding.pin(Span::new(from, to));
        let plan = network.alignments[alignment].preferred.plan.as_ref();
        let point = plan
            .filter(|plan| from <= plan.length() + BEYOND_ENDS && to >= -BEYOND_ENDS)
            .and_then(|plan| point_on(plan, pin));
        let section = Section::of(cause);
        Some(Mark {
            cause: cause_index,
            place,
            section,
            severity: cause.severity,
            alignment,
            layer,
            from,
            to,
            extent: Extent::of(finding, Span::new(from, to), &network.alignments[alignment]),
            pin,
            point,
        })
    };
    let mut marks = Vec::new();
    for (index, cause) in report.causes.iter().enumerate() {
        marks.extend(cause.places.iter().filter_map(|&place| mark(index, place)));
    }
    marks
}

fn point_on(plan: &Plan, distance: f64) -> Option<DVec2> {
    let distance = distance.clamp(0.0, plan.length());
    let segment = &plan.segments[plan.index_before(distance)?];
    // A segment that cannot be drawn is pinned to the last point before it.
    let before = plan.pieces().take_while(|(start, _)| *start < distance);
    let last_drawn_point = || before.last().map(|(_, piece)| piece.end.point);
    segment.curve.as_ref().map(|curve| curve.piece.pose(distance - segment.start).point).or_else(last_drawn_point)
}
