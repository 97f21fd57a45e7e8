//! The quantities that a standard may limit.

use serde::{Deserialize, Serialize};

use super::unit::Unit;
use crate::format::Vocabulary;
use crate::model::Layer;

/// Something that a standard may limit. Its values are in metres and seconds, and a gradient is a ratio.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Quantity {
    /// In plan.
    Radius,
    /// Of a straight or an arc.
    ElementLength,
    /// The applied cant.
    Cant,
    /// The cant that is lacking for equilibrium. It is zero on a straight.
    Deficiency,
    /// The cant above equilibrium, at the slow trains' speed if the standard has one.
    Excess,
    /// The change of cant with distance.
    CantGradient,
    /// The change of cant with time.
    CantRate,
    /// The change of deficiency with time.
    DeficiencyRate,
    /// The change of deficiency at a joint.
    DeficiencyJump,
    /// Of the profile.
    Gradient,
    /// The change of gradient at a joint.
    GradientJump,
    /// Of a crest curve. It is a hundred times the K value.
    CrestRadius,
    /// Of a sag curve. It is a hundred times the K value.
    SagRadius,
    /// How far an object stays in sight over the profile.
    SightDistance,
}

impl Quantity {
    pub(crate) const ALL: [Self; 14] = [
        Self::Radius,
        Self::ElementLength,
        Self::Cant,
        Self::Deficiency,
        Self::Excess,
        Self::CantGradient,
        Self::CantRate,
        Self::DeficiencyRate,
        Self::DeficiencyJump,
        Self::Gradient,
        Self::GradientJump,
        Self::CrestRadius,
        Self::SagRadius,
        Self::SightDistance,
    ];

    /// What it is called inside a sentence, such as "cant deficiency".
    pub fn noun(self) -> &'static str {
        match self {
            Self::Radius => "radius",
            Self::ElementLength => "element length",
            Self::Cant => "cant",
            Self::Deficiency => "cant deficiency",
            Self::Excess => "cant excess",
            Self::CantGradient => "cant gradient",
            Self::CantRate => "rate of change of cant",
            Self::DeficiencyRate => "rate of change of deficiency",
            Self::DeficiencyJump => "abrupt change of cant deficiency",
            Self::Gradient => "gradient",
            Self::GradientJump => "abrupt change of gradient",
            Self::CrestRadius => "crest curve",
            Self::SagRadius => "sag curve",
            Self::SightDistance => "sight distance",
        }
    }

    /// As [`Self::noun`], in a file's terms. The American rules also say "cant deficiency", so that term is kept.
    pub(crate) fn term(self, words: Vocabulary) -> &'static str {
        if words != Vocabulary::AMERICAN {
            return self.noun();
        }
        match self {
            Self::Cant => words.cant,
            Self::Excess => "excess superelevation",
            Self::CantGradient => "superelevation runoff rate",
            Self::CantRate => "rate of change of superelevation",
            Self::Gradient => words.gradient,
            Self::GradientJump => "grade break",
            _ => self.noun(),
        }
    }

    /// Its name in a standard and in JSON.
    pub(crate) fn key(self) -> &'static str {
        match self {
            Self::Radius => "radius",
            Self::ElementLength => "elementLength",
            Self::Cant => "cant",
            Self::Deficiency => "deficiency",
            Self::Excess => "excess",
            Self::CantGradient => "cantGradient",
            Self::CantRate => "cantRate",
            Self::DeficiencyRate => "deficiencyRate",
            Self::DeficiencyJump => "deficiencyJump",
            Self::Gradient => "gradient",
            Self::GradientJump => "gradientJump",
            Self::CrestRadius => "crestRadius",
            Self::SagRadius => "sagRadius",
            Self::SightDistance => "sightDistance",
        }
    }

    /// The units that a limit may be stated in.
    pub(crate) fn units(self) -> &'static [Unit] {
        use Unit::*;
        match self {
            Self::Radius => &[Metre, Foot, Friction],
            Self::ElementLength => &[Metre, Foot, Second],
            Self::Cant | Self::Deficiency | Self::Excess | Self::DeficiencyJump => &[Millimetre, Inch],
            Self::CantGradient => &[MillimetrePerMetre, OneIn, PerMille, PerCent],
            Self::CantRate | Self::DeficiencyRate => &[MillimetrePerSecond, InchPerSecond],
            Self::Gradient | Self::GradientJump => &[PerCent, PerMille, MillimetrePerMetre],
            Self::CrestRadius | Self::SagRadius => &[Metre, Foot, MetrePerCent, FootPerCent],
            Self::SightDistance => &[Metre, Foot],
        }
    }

    /// Whether its limit is a minimum, and not a maximum.
    pub(crate) fn has_minimum(self) -> bool {
        matches!(self, Self::Radius | Self::ElementLength | Self::CrestRadius | Self::SagRadius | Self::SightDistance)
    }

    /// The limit to write. A minimum that may be calculated from the speed is rounded up, as its remedy is.
    pub(crate) fn shown_limit(self, limit: f64, unit: Unit) -> f64 {
        if matches!(self, Self::Radius | Self::ElementLength) { unit.rounded_up(limit) } else { limit }
    }

    /// Whether the value stands for an angle point or a change of gradient, which are checked as curves of radius zero.
    pub(crate) fn is_missing_curve(self, value: f64) -> bool {
        self.is_radius() && value == 0.0
    }

    /// In plan or in profile.
    pub(crate) fn is_radius(self) -> bool {
        matches!(self, Self::Radius | Self::CrestRadius | Self::SagRadius)
    }

    /// What stands before its limit in a table or on a drawing.
    pub(crate) fn min_or_max(self) -> &'static str {
        if self.has_minimum() { "min" } else { "max" }
    }

    /// Whether `value` is worse than `other`.
    pub(crate) fn is_worse(self, value: f64, other: f64) -> bool {
        if self.has_minimum() { value < other } else { value > other }
    }

    /// The layout that it depends on, in addition to the plan.
    pub(crate) fn layer(self) -> Layer {
        match self {
            Self::Radius | Self::ElementLength => Layer::Plan,
            Self::Cant
            | Self::Deficiency
            | Self::Excess
            | Self::CantGradient
            | Self::CantRate
            | Self::DeficiencyRate
            | Self::DeficiencyJump => Layer::Cant,
            Self::Gradient | Self::GradientJump | Self::CrestRadius | Self::SagRadius | Self::SightDistance => {
                Layer::Profile
            }
        }
    }

    pub(crate) fn needs_speed(self) -> bool {
        matches!(self, Self::Deficiency | Self::Excess | Self::CantRate | Self::DeficiencyRate | Self::DeficiencyJump)
    }
}
