//! The things that a standard may limit.

use serde::{Deserialize, Serialize};

use super::unit::Unit;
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
    /// Its opposite, at the slow trains' speed if the standard has one.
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
    /// A hundred times its K.
    CrestRadius,
    /// A hundred times its K.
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
            Self::CantGradient => "ramp gradient",
            Self::CantRate => "rate of cant",
            Self::DeficiencyRate => "rate of deficiency",
            Self::DeficiencyJump => "jump of deficiency",
            Self::Gradient => "gradient",
            Self::GradientJump => "jump of gradient",
            Self::CrestRadius => "crest curve",
            Self::SagRadius => "sag curve",
            Self::SightDistance => "sight distance",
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
    pub(crate) fn is_least(self) -> bool {
        matches!(self, Self::Radius | Self::ElementLength | Self::CrestRadius | Self::SagRadius | Self::SightDistance)
    }

    /// Whether `value` is worse than `other`.
    pub(crate) fn is_worse(self, value: f64, other: f64) -> bool {
        if self.is_least() { value < other } else { value > other }
    }

    /// The layout that it depends on, beside the plan.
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
