//! The terms that differ between metric and American practice.

use serde::Serialize;

use super::Format;
use crate::model::Layer;

/// Each term is in lower case, for the middle of a sentence.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct Vocabulary {
    pub height: &'static str,
    pub gradient: &'static str,
    pub straight: &'static str,
    pub transition: &'static str,
    pub cant: &'static str,
}

impl Vocabulary {
    pub const METRIC: Self =
        Self { height: "height", gradient: "gradient", straight: "straight", transition: "transition", cant: "cant" };
    pub const AMERICAN: Self = Self {
        height: "elevation",
        gradient: "grade",
        straight: "tangent",
        transition: "spiral",
        cant: "superelevation",
    };

    pub fn layer(self, layer: Layer) -> &'static str {
        match layer {
            Layer::Plan => "plan",
            Layer::Profile => "profile",
            Layer::Cant => self.cant,
        }
    }
}

impl Format {
    /// Feet and inches go with the American terms.
    pub fn words(self) -> Vocabulary {
        if self.is_imperial() { Vocabulary::AMERICAN } else { Vocabulary::METRIC }
    }
}
