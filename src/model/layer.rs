//! The three parts of an alignment.

/// One of an alignment's three layouts, and the view that shows it.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, enum_map::Enum, serde::Serialize, serde::Deserialize,
)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Layer {
    /// The horizontal alignment.
    Plan,
    /// The vertical alignment.
    Profile,
    /// The cant (superelevation), as the heights of the two rails.
    Cant,
}

impl Layer {
    pub(crate) const ALL: [Self; 3] = [Self::Plan, Self::Profile, Self::Cant];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Plan => "plan",
            Self::Profile => "profile",
            Self::Cant => "cant",
        }
    }

    /// The layer whose curve this layer's curve is based on.
    pub(crate) fn beneath(self) -> Option<Self> {
        match self {
            Self::Plan => None,
            Self::Profile => Some(Self::Plan),
            Self::Cant => Some(Self::Profile),
        }
    }

    /// As in "the vertical layout".
    pub(crate) fn layout(self) -> &'static str {
        match self {
            Self::Plan => "horizontal",
            Self::Profile => "vertical",
            Self::Cant => "cant",
        }
    }
}
