//! One rule a file, in folders by what they need.

pub mod design;
pub mod file;
mod line;

pub use line::cant_wrong_side::is_swapped_throughout;
pub use line::displacement::{Displacement, displaced};
pub use line::joints::turns_wrong_way;
pub use line::layout_extent::whole_shift;
pub use line::unit_suspect::MILLIMETRES;

use super::rule::Rule;

/// The rules that tell whether a correction of the layouts has helped.
pub static ON_TRIAL: &[&Rule] = &[
    &line::plan_gap::RULE,
    &line::profile_gap::RULE,
    &line::cant_jump::RULE,
    &line::cant_out_of_step::RULE,
    &line::geometry_mismatch::RULE,
    &line::foreign_base_curve::RULE,
    &line::plan_kink::RULE,
    &line::profile_kink::RULE,
    &line::cant_wrong_side::RULE,
    &line::cant_scale::RULE,
    &line::layout_extent::RULE,
    &line::cant_geometry_mismatch::RULE,
    &line::station_mismatch::RULE,
];

/// What spoils the line itself comes first, since that is the order of the findings.
pub static RULES: &[&Rule] = &[
    &line::broken_record::RULE,
    &line::unit_suspect::RULE,
    &line::map_conversion::RULE,
    &line::element_end::RULE,
    &line::length_radius::RULE,
    &line::curve_overlap::RULE,
    &line::plan_gap::RULE,
    &line::profile_gap::RULE,
    &line::cant_jump::RULE,
    &line::cant_out_of_step::RULE,
    &line::geometry_mismatch::RULE,
    &line::foreign_base_curve::RULE,
    &line::segment_parameters::RULE,
    &line::plan_kink::RULE,
    &line::profile_kink::RULE,
    &line::cant_wrong_side::RULE,
    &line::cant_scale::RULE,
    &line::layout_extent::RULE,
    &line::cant_geometry_mismatch::RULE,
    &line::station_mismatch::RULE,
    &line::referent_position::RULE,
    &line::not_read::RULE,
    &line::empty_alignment::RULE,
    &design::SPEED,
    &design::GAUGE,
    &design::RADIUS,
    &design::ELEMENT_LENGTH,
    &design::CANT,
    &design::DEFICIENCY,
    &design::EXCESS,
    &design::CANT_GRADIENT,
    &design::CANT_RATE,
    &design::DEFICIENCY_RATE,
    &design::DEFICIENCY_JUMP,
    &design::GRADIENT,
    &design::GRADIENT_JUMP,
    &design::CREST,
    &design::SAG,
    &design::SIGHT,
    &file::spatial_containment::RULE,
    &file::layout_order::RULE,
    &file::where_rule::RULE,
    &line::curvature_jump::RULE,
    &line::rounding::RULE,
    &line::text_encoding::RULE,
    &line::convention_guessed::RULE,
    &file::footprint_missing::RULE,
    &file::schema_version::RULE,
    &file::alb002::RULE,
    &file::alb003::RULE,
    &file::alb004::RULE,
    &file::alb010::RULE,
    &file::alb012::RULE,
    &file::alb015::RULE,
    &file::alb021::RULE,
    &file::alb022::RULE,
    &file::alb023::RULE,
    &file::alb030::RULE,
    &file::alb031::RULE,
    &file::alb032::RULE,
    &file::als004::RULE,
    &file::als005::RULE,
    &file::als006::RULE,
    &file::als007::RULE,
    &file::als008::RULE,
    &file::als010::RULE,
    &file::als011::RULE,
    &file::als012::RULE,
    &file::als015::RULE,
    &file::als016::RULE,
    &file::als017::RULE,
    &file::lip002::RULE,
];
