//! The messages for a step, a gap or a change of gradient (a kink) between two segments of a profile.

use super::OpeningKind;
use crate::check::message::{Message, Terms, Text};
use crate::check::phrases::percent;
use crate::check::rules::line::segment_name::SegmentName;
use crate::format::Vocabulary;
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
    Tilted {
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
            Self::Gap { .. } | Self::Tilted { .. } => OpeningKind::Gap,
            Self::Kink { .. } => OpeningKind::Kink,
        }
    }

    pub fn size(self) -> f64 {
        match self {
            Self::Gap { step, .. } => step.abs(),
            Self::Tilted { next_gap, .. } => next_gap,
            Self::Kink { kink } => kink.abs(),
        }
    }

    /// Whether it concerns all of the segment after the joint, and so explains that segment's other joint too.
    pub fn is_of_whole_segment(self) -> bool {
        matches!(self, Self::Gap { reason: GapReason::Displaced, .. } | Self::Tilted { .. })
    }
}

impl Message for OpenProfileJoint {
    fn variant(&self) -> &'static str {
        if matches!(self.flaw, Flaw::Gap { axis: Axis::Distance, .. }) { "distance" } else { "" }
    }

    fn write(&self, terms: &Terms) -> Text {
        let before = self.before.in_words(terms);
        let after = self.after.in_words(terms);
        let format = terms.format;
        let gradient = terms.words.gradient;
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
                    "At {station}, the {after} starts {} {side} the end of the {before}; the tolerance is {}.",
                    format.fine(step.abs()),
                    format.fine(self.limit)
                );
                Text::new(found, self.gap_advice(terms, axis, reason))
            }
            Flaw::Tilted { kink, next_gap } => Text::new(
                format!(
                    "At {station}, the {after} starts with a {gradient} of {}, which leaves a step of {} at its end; \
                     the tolerance is {}.",
                    percent(self.gradient_before + kink),
                    format.fine(next_gap),
                    format.fine(self.limit)
                ),
                format!("Change its start {gradient} to {}, which removes the step.", percent(self.gradient_before)),
            ),
            Flaw::Kink { kink } => Text::new(
                format!(
                    "At {station}, the {gradient} changes from {} on the {before} to {} on the {after}; the tolerance \
                     is {}.",
                    percent(self.gradient_before),
                    percent(self.gradient_before + kink),
                    percent(self.limit)
                ),
                if self.after.has_zero_length {
                    format!("Give the zero-length segment the {gradient} at which the profile ends.")
                } else {
                    format!("Add a vertical curve, or correct one of the {gradient}s.")
                },
            ),
        };
        text.titled(self.title(terms))
    }
}

impl OpenProfileJoint {
    fn title(&self, terms: &Terms) -> String {
        let size = self.flaw.size();
        let defect = match self.flaw {
            Flaw::Kink { .. } => {
                return format!("Change of {} of {} without a vertical curve", terms.words.gradient, percent(size));
            }
            Flaw::Gap { axis: Axis::Distance, step, .. } if step > 0.0 => "Gap",
            Flaw::Gap { axis: Axis::Distance, .. } => "Overlap",
            Flaw::Gap { axis: Axis::Height, .. } | Flaw::Tilted { .. } => "Step",
        };
        format!("{defect} of {} in the profile", terms.format.fine(size))
    }

    fn gap_advice(&self, terms: &Terms, axis: Axis, reason: GapReason) -> String {
        let Vocabulary { gradient, height, .. } = terms.words;
        let start = match axis {
            Axis::Distance => terms.by_format("distance", "station"),
            Axis::Height => height,
        };
        let attribute = match axis {
            Axis::Distance => terms.by_format(" (StartDistAlong)", ""),
            Axis::Height => terms.by_format(" (StartHeight)", ""),
        };
        match reason {
            GapReason::Displaced => format!(
                "Correct the start {start} of the later segment{attribute}, because its end is off by the same amount."
            ),
            GapReason::Percentages => format!(
                "Check the {gradient}s of the earlier segment: the step disappears if they are read as percentages.{}",
                terms.by_format(" In IFC, 1 % is written as 0.01.", "")
            ),
            GapReason::ClosingSegment { end_height } => format!(
                "Move the zero-length segment to the end of the profile, at distance {} and {height} {}.",
                terms.format.length(self.distance),
                terms.format.length(end_height)
            ),
            GapReason::WrongSign => {
                format!("Check the {gradient} of the earlier segment: the step disappears if its sign is reversed.")
            }
            GapReason::WrongGradients => format!(
                "Check the {gradient}s of the earlier segment, because the {gradient} also changes abruptly there."
            ),
            GapReason::Unknown if axis == Axis::Distance => {
                let reminder = terms.by_format(" This value must be a distance, not a station.", "");
                format!(
                    "Check the length of the earlier segment and the start {start} of the later \
                     one{attribute}.{reminder}"
                )
            }
            GapReason::Unknown => {
                format!(
                    "Check the {gradient}s of the earlier segment and the start {start} of the later one{attribute}."
                )
            }
        }
    }
}
