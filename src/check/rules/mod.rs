mod alb002;
mod alb003;
mod alb004;
mod alb010;
mod alb012;
mod alb015;
mod alb021;
mod alb022;
mod alb023;
mod alb030;
mod alb031;
mod alb032;
mod als004;
mod als005;
mod als006;
mod als007;
mod als008;
mod als010;
mod als011;
mod als012;
mod als015;
mod als016;
mod als017;
mod broken_record;
mod cant_geometry_mismatch;
mod cant_jump;
mod cant_scale;
mod cant_wrong_side;
mod curvature_jump;
mod footprint_missing;
mod foreign_base_curve;
mod geometry_mismatch;
mod layout_extent;
mod layout_order;
mod lip002;
mod plan_gap;
mod plan_kink;
mod profile_gap;
mod profile_kink;
mod schema_version;
mod segment_parameters;
mod spatial_containment;
mod station_mismatch;
mod unit_suspect;

use super::Rule;

/// What spoils the line itself comes first, since that is the order of the findings.
pub static RULES: &[&Rule] = &[
    &broken_record::RULE,
    &unit_suspect::RULE,
    &plan_gap::RULE,
    &profile_gap::RULE,
    &cant_jump::RULE,
    &geometry_mismatch::RULE,
    &foreign_base_curve::RULE,
    &segment_parameters::RULE,
    &plan_kink::RULE,
    &profile_kink::RULE,
    &cant_wrong_side::RULE,
    &cant_scale::RULE,
    &layout_extent::RULE,
    &cant_geometry_mismatch::RULE,
    &station_mismatch::RULE,
    &spatial_containment::RULE,
    &layout_order::RULE,
    &curvature_jump::RULE,
    &footprint_missing::RULE,
    &schema_version::RULE,
    &alb002::RULE,
    &alb003::RULE,
    &alb004::RULE,
    &alb010::RULE,
    &alb012::RULE,
    &alb015::RULE,
    &alb021::RULE,
    &alb022::RULE,
    &alb023::RULE,
    &alb030::RULE,
    &alb031::RULE,
    &alb032::RULE,
    &als004::RULE,
    &als005::RULE,
    &als006::RULE,
    &als007::RULE,
    &als008::RULE,
    &als010::RULE,
    &als011::RULE,
    &als012::RULE,
    &als015::RULE,
    &als016::RULE,
    &als017::RULE,
    &lip002::RULE,
];
