//! Rules that need only the model, and so serve every file format.

mod deviation;
mod joints;

pub mod broken_record;
pub mod cant_geometry_mismatch;
pub mod cant_jump;
pub mod cant_scale;
pub mod cant_wrong_side;
pub mod curvature_jump;
pub mod foreign_base_curve;
pub mod geometry_mismatch;
pub mod layout_extent;
pub mod plan_gap;
pub mod plan_kink;
pub mod profile_gap;
pub mod profile_kink;
pub mod segment_parameters;
pub mod station_mismatch;
pub mod unit_suspect;
