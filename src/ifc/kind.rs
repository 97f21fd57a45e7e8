//! The entity types that alignments are made of.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use crate::model::Layer;

macro_rules! kinds {
    ($($kind:ident)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Kind { $($kind,)* Other }

        const KINDS: &[Kind] = &[$(Kind::$kind),*];
        const NAMES: &[&str] = &[$(concat!("Ifc", stringify!($kind))),*];
    };
}

kinds! {
    Alignment AlignmentHorizontal AlignmentVertical AlignmentCant AlignmentSegment
    AlignmentHorizontalSegment AlignmentVerticalSegment AlignmentCantSegment Referent

    CompositeCurve GradientCurve SegmentedReferenceCurve CurveSegment CompositeCurveSegment OffsetCurveByDistances
    Polyline IndexedPolyCurve TrimmedCurve Line Circle Clothoid PolynomialCurve SecondOrderPolynomialSpiral
    ThirdOrderPolynomialSpiral SeventhOrderPolynomialSpiral CosineSpiral SineSpiral

    CartesianPoint CartesianPointList2D CartesianPointList3D Direction Vector Axis2Placement2D Axis2Placement3D
    Axis2PlacementLinear LocalPlacement LinearPlacement GridPlacement PointByDistanceExpression
    ProductDefinitionShape ShapeRepresentation GeometricRepresentationContext GeometricRepresentationSubContext

    Project UnitAssignment SIUnit ConversionBasedUnit MeasureWithUnit DerivedUnit DerivedUnitElement
    MapConversion MapConversionScaled RigidOperation ProjectedCRS GeographicCRS WellKnownText
    Facility Road Railway Bridge Building MarineFacility

    RelNests RelAggregates RelDefinesByProperties RelContainedInSpatialStructure RelReferencedInSpatialStructure
    RelAssignsToGroup PropertySet PropertySingleValue PropertyEnumeratedValue PropertyListValue PropertyBoundedValue
    PropertyTableValue ComplexProperty

    AlignmentCurve Alignment2DHorizontal Alignment2DHorizontalSegment LineSegment2D CircularArcSegment2D
    TransitionCurveSegment2D Alignment2DVertical Alignment2DVerSegLine Alignment2DVerSegCircularArc
    Alignment2DVerSegParabolicArc Alignment2DCant Alignment2DCantSegLine Alignment2DCantSegTransition
    LinearAxisWithInclination DistanceExpression

    ComplexInstance
}

/// Earlier names, and subtypes that read the same.
const ALIASES: &[(&str, Kind)] = &[
    // It has no name of its own, only a list of its parts.
    ("", Kind::ComplexInstance),
    ("IfcCosine", Kind::CosineSpiral),
    ("IfcSine", Kind::SineSpiral),
    ("IfcConversionBasedUnitWithOffset", Kind::ConversionBasedUnit),
    ("IfcRelAssignsToGroupByFactor", Kind::RelAssignsToGroup),
];

static BY_NAME: LazyLock<FxHashMap<Vec<u8>, Kind>> = LazyLock::new(|| {
    let all = NAMES.iter().copied().zip(KINDS.iter().copied()).chain(ALIASES.iter().copied());
    all.map(|(name, kind)| (name.to_ascii_uppercase().into_bytes(), kind)).collect()
});

impl Kind {
    /// `IfcFacility` and its subtypes.
    pub const FACILITIES: [Self; 6] =
        [Self::Facility, Self::Road, Self::Railway, Self::Bridge, Self::Building, Self::MarineFacility];

    pub fn of(name: &[u8]) -> Self {
        let found = BY_NAME.get(name).or_else(|| {
            name.iter().any(u8::is_ascii_lowercase).then(|| BY_NAME.get(&name.to_ascii_uppercase())).flatten()
        });
        found.copied().unwrap_or(Self::Other)
    }

    /// The number under which the store keeps a record's kind.
    pub(super) fn tag(self) -> u8 {
        self as u8
    }

    pub fn from_tag(tag: u8) -> Self {
        KINDS.get(usize::from(tag)).copied().unwrap_or(Self::Other)
    }

    pub fn name(self) -> &'static str {
        NAMES.get(usize::from(self.tag())).copied().unwrap_or("other entity")
    }

    /// The numbers of attributes that are accepted in any schema. Only kinds that a wrong count would shift silently,
    /// as after a decimal comma, are limited.
    pub fn attributes(self) -> std::ops::RangeInclusive<usize> {
        match self {
            Self::AlignmentHorizontalSegment | Self::AlignmentVerticalSegment => 0..=9,
            Self::AlignmentCantSegment => 0..=10,
            Self::Alignment => 7..=11,
            Self::Referent => 7..=9,
            Self::AlignmentCant | Self::AlignmentHorizontal | Self::MapConversion => 0..=10,
            Self::MapConversionScaled => 0..=11,
            Self::RigidOperation | Self::CurveSegment | Self::PointByDistanceExpression | Self::DistanceExpression => {
                0..=5
            }
            Self::CircularArcSegment2D => 0..=5,
            Self::Circle | Self::Clothoid | Self::Vector | Self::MeasureWithUnit | Self::Alignment2DHorizontal => 0..=2,
            Self::LineSegment2D | Self::CosineSpiral => 0..=3,
            Self::SecondOrderPolynomialSpiral | Self::SineSpiral => 0..=4,
            Self::ThirdOrderPolynomialSpiral => 0..=5,
            Self::Alignment2DVerSegLine => 0..=7,
            Self::TransitionCurveSegment2D => 0..=8,
            Self::SeventhOrderPolynomialSpiral
            | Self::Alignment2DVerSegCircularArc
            | Self::Alignment2DVerSegParabolicArc => 0..=9,
            Self::PropertySingleValue => 3..=4,
            Self::PropertySet => 5..=5,
            _ => 0..=usize::MAX,
        }
    }

    /// The layer that a layout describes.
    pub fn layer(self) -> Option<Layer> {
        Layer::ALL.into_iter().find(|&layer| Self::layout(layer) == self)
    }

    pub fn layout(layer: Layer) -> Self {
        match layer {
            Layer::Plan => Self::AlignmentHorizontal,
            Layer::Profile => Self::AlignmentVertical,
            Layer::Cant => Self::AlignmentCant,
        }
    }

    /// The kind that holds the design parameters of a layout's segments.
    pub fn design(layer: Layer) -> Self {
        match layer {
            Layer::Plan => Self::AlignmentHorizontalSegment,
            Layer::Profile => Self::AlignmentVerticalSegment,
            Layer::Cant => Self::AlignmentCantSegment,
        }
    }

    pub fn curve(layer: Layer) -> Self {
        match layer {
            Layer::Plan => Self::CompositeCurve,
            Layer::Profile => Self::GradientCurve,
            Layer::Cant => Self::SegmentedReferenceCurve,
        }
    }

    /// The layer that a curve of segments describes.
    pub fn curve_layer(self) -> Option<Layer> {
        Layer::ALL.into_iter().find(|&layer| Self::curve(layer) == self)
    }

    /// The curves that stand for an alignment without mirroring its layouts.
    pub fn is_free_curve(self) -> bool {
        matches!(self, Self::Polyline | Self::IndexedPolyCurve | Self::OffsetCurveByDistances)
    }
}
