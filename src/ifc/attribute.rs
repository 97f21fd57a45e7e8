//! The indices of the attributes that several modules read, counted from 0.

// Of an object, such as an alignment or a referent, and of a property set.
pub const GLOBAL_ID: usize = 0;
pub const NAME: usize = 2;
pub const DESCRIPTION: usize = 3;
pub const OBJECT_PLACEMENT: usize = 5;
pub const REPRESENTATION: usize = 6;

// Of an alignment before the final IFC 4.3.
pub const AXIS: usize = 7;

// Of a local or linear placement.
pub const PLACEMENT_REL_TO: usize = 0;
pub const RELATIVE_PLACEMENT: usize = 1;

// Of a shape representation.
pub const REPRESENTATION_IDENTIFIER: usize = 1;

// Of a property.
pub const PROPERTY_NAME: usize = 0;
pub const NOMINAL_VALUE: usize = 2;
