//! What is said of geometry that disagrees with its layout.

use glam::DVec2;

use crate::check::message::{Message, Terms, Text};
use crate::format::{Format, trimmed};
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
        let name = self.layer.name();
        let relation = self.relation(terms.format);
        let stretch = terms.stretch(self.alignment, self.span);
        let limit = terms.format.fine(self.tolerance);
        let found = format!("The {name} geometry {relation} the layout, {stretch}; the tolerance is {limit}.");
        Text::new(found, self.advice(terms.format)).titled(format!("The {name} geometry {relation} its layout"))
    }
}

impl Mismatch {
    /// Such as "lies up to 12 mm above", to stand between the geometry and the layout in a sentence.
    fn relation(&self, format: Format) -> String {
        let amount = format.fine(self.kind.size());
        match self.kind {
            MismatchKind::Length { is_too_long: true, .. } => format!("is {amount} too long for"),
            MismatchKind::Length { is_too_long: false, .. } => format!("is {amount} too short for"),
            MismatchKind::Position { worst, is_constant, .. } => {
                let side = match self.layer {
                    Layer::Profile if worst.x > 0.0 => "further along than",
                    Layer::Profile if worst.x < 0.0 => "further back than",
                    Layer::Profile if worst.y > 0.0 => "above",
                    Layer::Profile => "below",
                    _ => "off",
                };
                if is_constant { format!("lies {amount} {side}") } else { format!("lies up to {amount} {side}") }
            }
        }
    }

    fn advice(&self, format: Format) -> String {
        let id = self.first_segment;
        let MismatchKind::Position { worst, reason, .. } = self.kind else {
            return format!("Check the length of the curve segment #{id}, and that none is missing beside it.");
        };
        match reason {
            Reason::CountsInStations => {
                "One of them counts in stations: both must count the distance from the start.".to_owned()
            }
            Reason::ConstantShift if self.layer == Layer::Plan => format!(
                "It is a constant shift, of {} in x and {} in y: correct the placements of those curve segments.",
                format.fine(worst.x),
                format.fine(worst.y)
            ),
            Reason::ConstantShift => {
                "It is a constant shift: correct the placements of those curve segments.".to_owned()
            }
            Reason::OpenLayout { segment } => {
                format!("The layout's segment #{segment} does not meet the next one: mend that first.")
            }
            Reason::FreeCurve => format!("Generate #{id} from the layout again."),
            Reason::SwappedAxes => format!("The curve segment #{id} has northing and easting the other way round."),
            Reason::WrongStart => format!("The curve segment #{id} already starts off it: check its placement."),
            Reason::WrongDirection { turn } => format!(
                "The curve segment #{id} sets off {}° askew: check the direction of its placement.",
                trimmed(turn.to_degrees(), 3)
            ),
            Reason::WrongShape => {
                format!("The curve segment #{id} starts right and then departs: check its parent curve and its cut.")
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
        let found = format!(
            "The cant curve #{} rests on the plan and has no heights, so it lies up to {amount} from the vertical layout.",
            self.curve
        );
        Text::new(found, "Make a gradient curve its BaseCurve.")
            .titled(format!("The geometry has no heights, and lies up to {amount} from the vertical layout"))
    }
}
