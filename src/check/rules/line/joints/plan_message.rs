//! What is said of an open joint in plan.

use glam::DVec2;

use super::OpeningKind;
use crate::check::message::{Message, Terms, Text};
use crate::check::rules::line::segment_name::SegmentName;
use crate::format::{Format, trimmed};
use crate::model::Id;

pub struct OpenPlanJoint {
    pub alignment: Id,
    pub distance: f64,
    pub before: SegmentName,
    pub after: SegmentName,
    /// Metres for a gap, and radians for a kink.
    pub limit: f64,
    pub flaw: Flaw,
}

/// Angles are in radians, and positive to the left.
#[derive(Clone, Copy)]
pub enum Flaw {
    /// The segment after the joint lies off both of its neighbours by the same step.
    Displaced {
        size: f64,
    },
    Gap {
        size: f64,
        reason: GapReason,
    },
    /// The segment after the joint is turned about its start. That may open a gap at its end.
    Askew {
        angle: f64,
        next_gap: Option<f64>,
    },
    Kink {
        angle: f64,
    },
}

/// The likely reason for a gap. Those that name a wrong value are about the segment before the joint.
#[derive(Clone, Copy)]
pub enum GapReason {
    ClosingSegmentAtOrigin,
    WrongSign,
    WrongDirection {
        turn: f64,
    },
    /// The shortfall is negative if the segment is too long.
    WrongLength {
        shortfall: f64,
    },
    /// This radius would close the joint.
    WrongRadius {
        radius: f64,
    },
    Unknown {
        end: DVec2,
        kink: Option<f64>,
    },
}

impl Flaw {
    pub fn kind(self) -> OpeningKind {
        match self {
            Self::Displaced { .. } | Self::Gap { .. } | Self::Askew { next_gap: Some(_), .. } => OpeningKind::Gap,
            Self::Askew { next_gap: None, .. } | Self::Kink { .. } => OpeningKind::Kink,
        }
    }

    /// Metres for a gap, and radians for a kink.
    pub fn size(self) -> f64 {
        match self {
            Self::Displaced { size } | Self::Gap { size, .. } | Self::Askew { next_gap: Some(size), .. } => size,
            Self::Askew { angle, next_gap: None } | Self::Kink { angle } => angle.abs(),
        }
    }

    /// Whether it concerns all of the segment after the joint, and so explains that segment's other joint too.
    pub fn is_of_whole_segment(self) -> bool {
        matches!(self, Self::Displaced { .. } | Self::Askew { .. })
    }
}

impl Message for OpenPlanJoint {
    fn write(&self, terms: &Terms) -> Text {
        let Self { before, after, .. } = self;
        let format = terms.format;
        let station = terms.station(self.alignment, self.distance);
        let text = match self.flaw {
            Flaw::Displaced { size } => Text::new(
                format!(
                    "At {station} the {after} lies {} off both its neighbours; the tolerance is {}.",
                    format.fine(size),
                    format.fine(self.limit)
                ),
                "Correct its start point.",
            ),
            Flaw::Gap { size, reason } => Text::new(
                format!(
                    "At {station} the {before} ends {} from where the {after} starts; the tolerance is {}.",
                    format.fine(size),
                    format.fine(self.limit)
                ),
                reason.advice(format),
            ),
            Flaw::Askew { angle, next_gap } => {
                let miss = next_gap.map(|size| format!(", and misses the next by {}", format.fine(size)));
                let miss = miss.unwrap_or_default();
                Text::new(
                    format!("At {station} the {after} lies {} askew to its neighbours{miss}.", degrees(angle)),
                    "Correct its start direction.",
                )
            }
            Flaw::Kink { angle } => Text::new(
                format!(
                    "At {station} the {after} starts {} to the {} of where the {before} points; the tolerance is {} rad.",
                    degrees(angle),
                    if angle > 0.0 { "left" } else { "right" },
                    trimmed(self.limit, 9)
                ),
                if after.has_zero_length {
                    "Give it the direction in which the alignment ends."
                } else {
                    "Check its start direction; a real corner needs a curve."
                },
            ),
        };
        text.titled(match self.flaw.kind() {
            OpeningKind::Gap => format!("The plan has a gap of {}", format.fine(self.flaw.size())),
            OpeningKind::Kink => format!("The plan has a kink of {}°", trimmed(self.flaw.size().to_degrees(), 4)),
        })
    }
}

impl GapReason {
    fn advice(self, format: Format) -> String {
        match self {
            Self::ClosingSegmentAtOrigin => {
                "That segment lies at (0, 0): give it the end point of the alignment.".to_owned()
            }
            Self::WrongSign => {
                "It closes if it turns the other way: its radius has the wrong sign. A left curve is positive."
                    .to_owned()
            }
            Self::WrongDirection { turn } => {
                format!("It closes if it is turned by {}: check its start direction.", degrees(turn))
            }
            Self::WrongLength { shortfall } => {
                let change = if shortfall > 0.0 { "longer" } else { "shorter" };
                format!("It closes if it is {} {change}: check its length.", format.fine(shortfall.abs()))
            }
            Self::WrongRadius { radius } => format!("It closes with a radius of {}.", format.length(radius)),
            Self::Unknown { end, kink } => format!(
                "It ends at ({}, {}).{} Check the next start point, and this segment's direction, radii and length.",
                format.number(end.x),
                format.number(end.y),
                kink.map(|angle| format!(" Their directions differ by {} too.", degrees(angle))).unwrap_or_default()
            ),
        }
    }
}

fn degrees(angle: f64) -> String {
    format!("{}° ({} rad)", trimmed(angle.abs().to_degrees(), 4), trimmed(angle.abs(), 6))
}
