//! The types of segments.

use crate::curve::Blend;

/// What a segment is called.
#[allow(missing_docs, reason = "only the generator of samples sees it")]
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    Line,
    Arc,
    Clothoid,
    Cubic,
    Bloss,
    Cosine,
    Sine,
    Helmert,
    Viennese,
    Gradient,
    Parabola,
    ConstantCant,
    Ramp,
    Offset,
    Unknown,
}

#[allow(missing_docs, reason = "as above")]
impl Form {
    pub fn name(self) -> &'static str {
        match self {
            Self::Line => "Line",
            Self::Arc => "Circular arc",
            Self::Clothoid => "Clothoid",
            Self::Cubic => "Cubic parabola",
            Self::Bloss => "Bloss curve",
            Self::Cosine => "Cosine curve",
            Self::Sine => "Sine curve",
            Self::Helmert => "Helmert curve",
            Self::Viennese => "Viennese bend",
            Self::Gradient => "Constant gradient",
            Self::Parabola => "Parabolic arc",
            Self::ConstantCant => "Constant cant",
            Self::Ramp => "Linear transition",
            Self::Offset => "Offset curve",
            Self::Unknown => "Segment",
        }
    }

    /// The name inside a sentence, where only those named after a person or a city keep their capital.
    pub fn noun(self) -> String {
        let is_proper = matches!(self, Self::Bloss | Self::Helmert | Self::Viennese);
        if is_proper { self.name().to_owned() } else { self.name().to_ascii_lowercase() }
    }

    pub(crate) fn blend(self) -> Blend {
        match self {
            Self::Clothoid | Self::Cubic | Self::Ramp => Blend::Linear,
            Self::Bloss => Blend::Bloss,
            Self::Cosine => Blend::Cosine,
            Self::Sine => Blend::Sine,
            Self::Helmert => Blend::Helmert,
            Self::Viennese => Blend::Viennese,
            _ => Blend::Constant,
        }
    }
}
