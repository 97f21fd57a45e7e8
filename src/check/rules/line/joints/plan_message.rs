//! The messages for a gap or an angle point (a kink) between two segments in plan.

use glam::DVec2;

use super::OpeningKind;
use crate::check::message::{Message, Terms, Text};
use crate::check::phrases::degrees;
use crate::check::rules::line::segment_name::SegmentName;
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
    Rotated {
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
            Self::Displaced { .. } | Self::Gap { .. } | Self::Rotated { next_gap: Some(_), .. } => OpeningKind::Gap,
            Self::Rotated { next_gap: None, .. } | Self::Kink { .. } => OpeningKind::Kink,
        }
    }

    /// Metres for a gap, and radians for a kink.
    pub fn size(self) -> f64 {
        match self {
            Self::Displaced { size } | Self::Gap { size, .. } | Self::Rotated { next_gap: Some(size), .. } => size,
            Self::Rotated { angle, next_gap: None } | Self::Kink { angle } => angle.abs(),
        }
    }

    /// Whether it concerns all of the segment after the joint, and so explains that segment's other joint too.
    pub fn is_of_whole_segment(self) -> bool {
        matches!(self, Self::Displaced { .. } | Self::Rotated { .. })
    }
}

impl Message for OpenPlanJoint {
    fn write(&self, terms: &Terms) -> Text {
        let before = self.before.in_words(terms);
        let after = self.after.in_words(terms);
        let format = terms.format;
        let station = terms.station(self.alignment, self.distance);
        let kind = self.flaw.kind();
        let size = if kind == OpeningKind::Gap { format.fine(self.flaw.size()) } else { degrees(self.flaw.size()) };
        let limit = if kind == OpeningKind::Gap { format.fine(self.limit) } else { degrees(self.limit) };
        let found = match self.flaw {
            Flaw::Displaced { .. } => format!("the {after} is offset by {size} from the segments before and after it"),
            Flaw::Gap { .. } => format!("the {before} ends {size} away from the start of the {after}"),
            Flaw::Rotated { angle, next_gap: Some(_) } => {
                format!("the {after} is rotated by {}, which leaves a gap of {size} at its end", degrees(angle))
            }
            Flaw::Rotated { next_gap: None, .. } => {
                format!("the {after} is rotated by {size} relative to the segments before and after it")
            }
            Flaw::Kink { angle } => {
                let side = if angle > 0.0 { "left" } else { "right" };
                format!("the direction changes by {size} to the {side} between the {before} and the {after}")
            }
        };
        let advice = match self.flaw {
            Flaw::Displaced { .. } => terms.by_format("Correct its start point.", "Correct its points.").to_owned(),
            Flaw::Gap { reason, .. } => reason.advice(terms),
            Flaw::Rotated { .. } => terms.by_format("Correct its start direction.", "Correct its points.").to_owned(),
            Flaw::Kink { .. } if self.after.has_zero_length => {
                "Give the zero-length segment the direction in which the alignment ends.".to_owned()
            }
            Flaw::Kink { .. } => {
                "Correct the direction of the later segment, or insert a curve if the change is intended.".to_owned()
            }
        };
        let title = match kind {
            OpeningKind::Gap => format!("Gap of {size} in plan"),
            OpeningKind::Kink => format!("Angle point of {size} in plan"),
        };
        Text::new(format!("At {station}, {found}; the tolerance is {limit}."), advice).titled(title)
    }
}

impl GapReason {
    fn advice(self, terms: &Terms) -> String {
        let format = terms.format;
        match self {
            Self::ClosingSegmentAtOrigin => {
                "Move the zero-length segment from (0, 0) to the end point of the alignment.".to_owned()
            }
            Self::WrongSign => wrong_sign_advice(terms).to_owned(),
            Self::WrongDirection { turn } => {
                format!(
                    "Check the direction of the earlier segment: the gap closes if it is rotated by {}.",
                    degrees(turn)
                )
            }
            Self::WrongLength { shortfall } => {
                let change = if shortfall > 0.0 { "longer" } else { "shorter" };
                let amount = format.fine(shortfall.abs());
                format!("Check the length of the earlier segment: the gap closes if it is {amount} {change}.")
            }
            Self::WrongRadius { radius } => {
                format!(
                    "Check the radius of the earlier segment: the gap closes with a radius of {}.",
                    format.length(radius)
                )
            }
            Self::Unknown { end, kink } => {
                let on_kink = kink.map(|angle| format!(" The directions also differ by {}.", degrees(angle)));
                format!(
                    "Check the direction, radius and length of the earlier segment, and the start point of the later \
                     one. The earlier segment ends at easting {}, northing {}.{}",
                    format.number(end.x),
                    format.number(end.y),
                    on_kink.unwrap_or_default()
                )
            }
        }
    }
}

/// The advice for a curve that would meet the next segment if it turned the other way.
pub fn wrong_sign_advice(terms: &Terms) -> &'static str {
    terms.by_format(
        "Reverse the direction of the curve, whose radius has the wrong sign. In IFC, a left-hand curve is positive.",
        "Reverse the direction of the curve (rot): the gap closes if it turns the other way.",
    )
}
