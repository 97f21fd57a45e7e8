//! What a file says about an alignment beside its shape.

use serde::Serialize;

/// A group or a spatial element.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Named {
    /// The number of its record.
    pub id: u64,
    /// Empty if it has none.
    pub name: String,
}

/// The properties that a file gives an alignment, a layout or a segment under one name.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct PropertySet {
    /// Such as `Pset_AlignmentCantSegmentCommon`.
    pub name: String,
    /// In the file's order.
    pub properties: Vec<Property>,
}

/// One property.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Property {
    /// Its name.
    pub name: String,
    /// Its value as text, in the file's own units. Several values are joined by commas.
    pub value: String,
}

/// A design speed over a range of distance.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Speed {
    /// The distance where it starts.
    pub from: f64,
    /// The distance where it ends.
    pub to: f64,
    /// The speed.
    pub metres_per_second: f64,
}
