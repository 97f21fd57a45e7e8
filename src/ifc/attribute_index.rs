//! The positions, counted from 0, of the attributes of IFC 4.3 records that the rules and the repairs use.

/// Of an alignment, a layout or a segment.
pub const OBJECT_PLACEMENT: usize = 5;

/// Of an `IfcAlignmentHorizontalSegment`.
pub const HORIZONTAL_SEGMENT_LENGTH: usize = 6;

/// Of an `IfcAlignmentVerticalSegment` or an `IfcAlignmentCantSegment`.
pub const HORIZONTAL_LENGTH: usize = 3;

// Of an `IfcAlignmentVerticalSegment`.
pub const START_GRADIENT: usize = 5;
pub const END_GRADIENT: usize = 6;
pub const RADIUS_OF_CURVATURE: usize = 7;

/// Of a composite, gradient or segmented reference curve.
pub const SEGMENTS: usize = 0;

/// Of a gradient or segmented reference curve.
pub const BASE_CURVE: usize = 2;

/// Of an `IfcOffsetCurveByDistances`.
pub const BASIS_CURVE: usize = 0;

// Of an `IfcCurveSegment`.
pub const TRANSITION: usize = 0;
pub const SEGMENT_PLACEMENT: usize = 1;
pub const SEGMENT_START: usize = 2;
pub const SEGMENT_LENGTH: usize = 3;
pub const PARENT_CURVE: usize = 4;

/// The ParentCurve of an `IfcCompositeCurveSegment`.
pub const COMPOSITE_PARENT_CURVE: usize = 2;

/// The RelatedObjects of an `IfcRelNests`.
pub const NESTED_OBJECTS: usize = 5;

/// Of an `IfcLinearPlacement`.
pub const CARTESIAN_POSITION: usize = 2;

/// Of an `IfcProductDefinitionShape`.
pub const REPRESENTATIONS: usize = 2;

/// Of an `IfcShapeRepresentation`.
pub const ITEMS: usize = 3;

/// Of a clothoid or any other spiral.
pub const SPIRAL_POSITION: usize = 0;
