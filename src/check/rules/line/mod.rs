//! The rules on the geometry of an alignment. They need only the model, so they serve both IFC and LandXML.
//!
//! An IFC file describes an alignment twice: as layouts, which users know as the design parameters, and as geometry,
//! which is the curves of its shape representation. A LandXML file has only layouts.

mod deviation;
pub mod displacement;
pub mod ground_distance;
pub mod joints;
mod map_extent;
mod segment_name;

pub mod broken_record;
pub mod cant_geometry_mismatch;
pub mod cant_jump;
pub mod cant_out_of_step;
pub mod cant_scale;
pub mod cant_wrong_side;
pub mod convention_guessed;
pub mod crs_area;
pub mod crs_unknown;
pub mod curvature_jump;
pub mod curve_overlap;
pub mod element_end;
pub mod empty_alignment;
pub mod foreign_base_curve;
pub mod geometry_mismatch;
pub mod layout_extent;
pub mod length_radius;
pub mod map_conversion;
pub mod not_read;
pub mod plan_gap;
pub mod plan_kink;
pub mod profile_gap;
pub mod profile_kink;
pub mod referent_position;
pub mod rounding;
pub mod segment_parameters;
pub mod station_mismatch;
pub mod text_encoding;
pub mod unit_suspect;
