//! The positions, counted from 0, of the attributes that the rules read from IFC 4.3 records.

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
pub const SEGMENT_START: usize = 2;
pub const SEGMENT_LENGTH: usize = 3;
pub const PARENT_CURVE: usize = 4;

/// The ParentCurve of an `IfcCompositeCurveSegment`.
pub const COMPOSITE_PARENT_CURVE: usize = 2;
