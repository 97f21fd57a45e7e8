//! What is said of an open joint in a profile.

use super::OpeningKind;
use crate::check::message::{Message, Terms, Text};
use crate::check::rules::line::segment_name::SegmentName;
use crate::format::trimmed;
use crate::model::Id;

pub struct OpenProfileJoint {
    pub alignment: Id,
    pub distance: f64,
    pub before: SegmentName,
    pub after: SegmentName,
    pub gradient_before: f64,
    /// Metres for a gap, and a difference of gradients for a kink.
    pub limit: f64,
    pub flaw: Flaw,
}

/// A kink is the change of gradient at the joint.
#[derive(Clone, Copy)]
pub enum Flaw {
    /// The step leads from the end of one segment to the start of the next.
    Gap {
        axis: Axis,
        step: f64,
        reason: GapReason,
    },
    /// The segment after the joint starts on a wrong gradient, which opens a gap at its end.
    Askew {
        kink: f64,
        next_gap: f64,
    },
    Kink {
        kink: f64,
    },
}

#[derive(Clone, Copy, PartialEq)]
pub enum Axis {
    Distance,
    Height,
}

#[derive(Clone, Copy)]
pub enum GapReason {
    /// The segment after the joint lies off both of its neighbours by the same step.
    Displaced,
    /// The gradients are a hundred times too large.
    Percentages,
    /// Only the segment of zero length that closes the profile follows.
    ClosingSegment {
        end_height: f64,
    },
    /// The segment before the joint climbs where it should fall, or the reverse.
    WrongSign,
    /// The segment before the joint ends on a wrong gradient as well as at a wrong height.
    WrongGradients,
    Unknown,
}

impl Flaw {
    pub fn kind(self) -> OpeningKind {
        match self {
            Self::Gap { .. } | Self::Askew { .. } => OpeningKind::Gap,
            Self::Kink { .. } => OpeningKind::Kink,
        }
    }

    pub fn size(self) -> f64 {
        match self {
            Self::Gap { step, .. } => step.abs(),
            Self::Askew { next_gap, .. } => next_gap,
            Self::Kink { kink } => kink.abs(),
        }
    }

    /// Whether it concerns all of the segment after the joint, and so explains that segment's other joint too.
    pub fn is_of_whole_segment(self) -> bool {
        matches!(self, Self::Gap { reason: GapReason::Displaced, .. } | Self::Askew { .. })
    }
}

impl Message for OpenProfileJoint {
    fn write(&self, terms: &Terms) -> Text {
        let Self { before, after, .. } = self;
        let format = terms.format;
        let station = terms.station(self.alignment, self.distance);
        let text = match self.flaw {
            Flaw::Gap { axis, step, reason } => {
                let side = match axis {
                    Axis::Distance if step > 0.0 => "after",
                    Axis::Distance => "before",
                    Axis::Height if step > 0.0 => "above",
                    Axis::Height => "below",
                };
                let found = format!(
                    "At {station} the {after} starts {} {side} the end of the {before}; the tolerance is {}.",
                    format.fine(step.abs()),
                    format.fine(self.limit)
                );
                Text::new(found, self.gap_advice(terms, axis, reason))
            }
            Flaw::Askew { kink, next_gap } => Text::new(
                format!(
                    "At {station} the {after} sets off at {}, and misses the next segment by {}.",
                    percent(self.gradient_before + kink),
                    format.fine(next_gap)
                ),
                format!("It closes at {}: correct its gradient.", percent(self.gradient_before)),
            ),
            Flaw::Kink { kink } => Text::new(
                format!(
                    "At {station} the gradient breaks from {} on the {before} to {} on the {after}; the tolerance is {}.",
                    percent(self.gradient_before),
                    percent(self.gradient_before + kink),
                    percent(self.limit)
                ),
                if after.has_zero_length {
                    "Give it the gradient on which the profile ends."
                } else {
                    "Add a vertical curve, or correct a gradient."
                },
            ),
        };
        text.titled(match self.flaw.kind() {
            OpeningKind::Gap => format!("The profile has a gap of {}", format.fine(self.flaw.size())),
            OpeningKind::Kink => format!("The gradient breaks by {} %", trimmed(100.0 * self.flaw.size(), 3)),
        })
    }
}

impl OpenProfileJoint {
    fn gap_advice(&self, terms: &Terms, axis: Axis, reason: GapReason) -> String {
        let attribute = match axis {
            Axis::Distance => terms.by_format("StartDistAlong", "station"),
            Axis::Height => terms.by_format("StartHeight", "height"),
        };
        match reason {
            GapReason::Displaced => format!("Its end is off by as much: correct its {attribute}."),
            GapReason::Percentages => {
                "It closes if the gradients are read as percentages: write 1 % as 0.01.".to_owned()
            }
            GapReason::ClosingSegment { end_height } => format!(
                "It only closes the list: give it the distance {} and the height {}, where the profile ends.",
                terms.format.length(self.distance),
                terms.format.length(end_height)
            ),
            GapReason::WrongSign => "It closes if the gradient before it has the other sign.".to_owned(),
            GapReason::WrongGradients => {
                "The gradient breaks there too: check the gradients of the segment before.".to_owned()
            }
            GapReason::Unknown if axis == Axis::Distance => {
                let reminder = terms.by_format(", which is a distance and not a station", "");
                format!("Check its {attribute}{reminder}, and the length before it.")
            }
            GapReason::Unknown => format!("Check its {attribute}, and the gradients before it."),
        }
    }
}

fn percent(gradient: f64) -> String {
    format!("{} %", trimmed(100.0 * gradient, 4))
}
