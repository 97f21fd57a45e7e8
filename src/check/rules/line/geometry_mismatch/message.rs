//! The messages for geometry that differs from its layout, which users know as the design parameters.

use glam::DVec2;

use crate::check::message::{Message, Terms, Text};
use crate::check::phrases::degrees;
use crate::format::{Format, capitalised};
use crate::model::{Id, Layer, Span};

/// A stretch of consecutive curve segments that are off the layout.
pub struct Mismatch {
    pub alignment: Id,
    pub layer: Layer,
    pub span: Span,
    pub first_segment: Id,
    pub tolerance: f64,
    pub kind: MismatchKind,
}

#[derive(Clone, Copy)]
pub enum MismatchKind {
    /// The geometry lies on the layout, but covers a part of it twice or not at all.
    Length { size: f64, is_too_long: bool },
    /// `worst` is the largest step from the layout to the geometry. In a profile, x is distance and y height.
    Position { worst: DVec2, is_constant: bool, reason: Reason },
}

#[derive(Clone, Copy)]
pub enum Reason {
    /// The two profiles share no distance.
    CountsInStations,
    ConstantShift,
    /// This segment of the layout does not meet the next one.
    OpenLayout {
        segment: Id,
    },
    /// The geometry is a polyline or an offset curve, which has no parameters to blame.
    FreeCurve,
    SwappedAxes,
    WrongStart,
    WrongDirection {
        turn: f64,
    },
    WrongShape,
}

impl MismatchKind {
    pub fn size(self) -> f64 {
        match self {
            Self::Length { size, .. } => size,
            Self::Position { worst, .. } => worst.length(),
        }
    }
}

impl Message for Mismatch {
    fn write(&self, terms: &Terms) -> Text {
        let statement = self.statement(terms.format);
        let stretch = terms.stretch(self.alignment, self.span);
        let limit = terms.format.fine(self.tolerance);
        let found = format!("The {statement} {stretch}; the tolerance is {limit}.");
        let title = capitalised(&statement);
        Text::new(found, self.advice(terms.format)).titled(title)
    }
}

impl Mismatch {
    /// Such as "profile geometry is up to 12 mm above the design parameters". Of two heights it names the higher one,
    /// as the title of a map conversion that is applied twice does.
    fn statement(&self, format: Format) -> String {
        let name = self.layer.name();
        let amount = format.fine(self.kind.size());
        let relation = match self.kind {
            MismatchKind::Length { is_too_long: true, .. } => format!("{amount} longer than"),
            MismatchKind::Length { is_too_long: false, .. } => format!("{amount} shorter than"),
            MismatchKind::Position { worst, is_constant, .. } => {
                let amount = if is_constant { amount } else { format!("up to {amount}") };
                let side = match self.layer {
                    Layer::Profile if worst.x > 0.0 => "ahead of",
                    Layer::Profile if worst.x < 0.0 => "back from",
                    Layer::Profile if worst.y > 0.0 => "above",
                    Layer::Profile => {
                        return format!("{name} is {amount} higher in the design parameters than in the geometry");
                    }
                    _ => "away from",
                };
                format!("{amount} {side}")
            }
        };
        format!("{name} geometry is {relation} the design parameters")
    }

    fn advice(&self, format: Format) -> String {
        let id = self.first_segment;
        let MismatchKind::Position { worst, reason, .. } = self.kind else {
            return format!(
                "Check the length of curve segment #{id}, and check that no segment is missing next to it."
            );
        };
        match reason {
            Reason::CountsInStations => {
                "Measure both from the start of the alignment. One of them appears to use stations instead of \
                 distances."
                    .to_owned()
            }
            Reason::ConstantShift if self.layer == Layer::Plan => format!(
                "Correct the placements of these curve segments, which are all shifted by {} in x and {} in y.",
                format.fine(worst.x),
                format.fine(worst.y)
            ),
            Reason::ConstantShift => {
                "Correct the placements of these curve segments, which are all shifted by the same amount.".to_owned()
            }
            Reason::OpenLayout { segment } => {
                format!("Correct the design parameters first, because segment #{segment} does not meet the next one.")
            }
            Reason::FreeCurve => format!("Rebuild curve #{id} from the design parameters."),
            Reason::SwappedAxes => {
                format!("Correct the start point of curve segment #{id}, whose northing and easting are swapped.")
            }
            Reason::WrongStart => {
                format!("Check the placement of curve segment #{id}, which starts at the wrong position.")
            }
            Reason::WrongDirection { turn } => {
                format!("Check the start direction of curve segment #{id}, which differs by {}.", degrees(turn))
            }
            Reason::WrongShape => {
                format!(
                    "Check the shape and trimming of curve segment #{id} (ParentCurve, SegmentStart and \
                     SegmentLength), which starts correctly and then deviates."
                )
            }
        }
    }
}

/// A cant curve whose base is the plan, although there is a vertical layout.
pub struct CantWithoutHeights {
    pub curve: Id,
    /// The greatest height of the vertical layout, above or below zero.
    pub size: f64,
}

impl Message for CantWithoutHeights {
    fn write(&self, terms: &Terms) -> Text {
        let amount = terms.format.fine(self.size);
        let cant = terms.words.cant;
        let height = terms.words.height;
        let found = format!(
            "The {cant} curve #{} is based directly on the plan, so it has no {height}s and is up to {amount} away \
             from the designed profile.",
            self.curve
        );
        Text::new(found, format!("Base the {cant} curve on a profile curve (an IfcGradientCurve as its BaseCurve)."))
            .titled(format!("Geometry has no {height}s and is up to {amount} away from the designed profile"))
    }
}
