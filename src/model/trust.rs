//! The choice between an alignment's two descriptions.

use serde::Serialize;

/// Which description is kept where the layouts and the geometry of an alignment disagree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "web", derive(serde::Deserialize, tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Trust {
    /// The layout is right, and the geometry is rebuilt from it.
    Layout,
    /// The geometry is right, and the layout is corrected to match it.
    Geometry,
}

impl Trust {
    /// `layout` or `geometry`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Layout => "layout",
            Self::Geometry => "geometry",
        }
    }
}
