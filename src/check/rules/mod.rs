//! One rule a file, in folders by what they need.

pub mod design;
pub mod file;
mod line;

pub use line::cant_wrong_side::is_swapped_throughout;
pub use line::displacement::Displacement;
#[cfg(feature = "web")]
pub use line::ground_distance::is_far_from_ground;
pub use line::joints::{turns_wrong_way, wrong_sign_advice};
pub use line::layout_extent::whole_shift;
pub use line::map_conversion::MISPLACED;
pub use line::unit_suspect::MILLIMETRES;

use super::rule::Rule;

/// Declares the rules in the order of their findings, and an id by which other code names each.
macro_rules! rules {
    ($($id:ident => $rule:path,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub enum RuleId { $($id,)* }

        pub static RULES: &[&Rule] = &[$(&$rule,)*];

        impl RuleId {
            pub const ALL: &[Self] = &[$(Self::$id,)*];

            pub fn rule(self) -> &'static Rule {
                match self { $(Self::$id => &$rule,)* }
            }
        }
    };
}

// The rules on what spoils the line itself come first.
rules! {
    BrokenRecord => line::broken_record::RULE,
    UnitSuspect => line::unit_suspect::RULE,
    MapConversion => line::map_conversion::RULE,
    CrsArea => line::crs_area::RULE,
    CrsUnknown => line::crs_unknown::RULE,
    ElementEnd => line::element_end::RULE,
    LengthRadius => line::length_radius::RULE,
    CurveOverlap => line::curve_overlap::RULE,
    PlanGap => line::plan_gap::RULE,
    ProfileGap => line::profile_gap::RULE,
    CantJump => line::cant_jump::RULE,
    CantOutOfStep => line::cant_out_of_step::RULE,
    GeometryMismatch => line::geometry_mismatch::RULE,
    ForeignBaseCurve => line::foreign_base_curve::RULE,
    SegmentParameters => line::segment_parameters::RULE,
    PlanKink => line::plan_kink::RULE,
    ProfileKink => line::profile_kink::RULE,
    CantWrongSide => line::cant_wrong_side::RULE,
    CantScale => line::cant_scale::RULE,
    LayoutExtent => line::layout_extent::RULE,
    CantGeometryMismatch => line::cant_geometry_mismatch::RULE,
    StationMismatch => line::station_mismatch::RULE,
    ReferentPosition => line::referent_position::RULE,
    NotRead => line::not_read::RULE,
    EmptyAlignment => line::empty_alignment::RULE,
    DesignSpeed => design::SPEED,
    DesignGauge => design::GAUGE,
    DesignRadius => design::RADIUS,
    DesignElementLength => design::ELEMENT_LENGTH,
    DesignCant => design::CANT,
    DesignDeficiency => design::DEFICIENCY,
    DesignExcess => design::EXCESS,
    DesignCantGradient => design::CANT_GRADIENT,
    DesignCantRate => design::CANT_RATE,
    DesignDeficiencyRate => design::DEFICIENCY_RATE,
    DesignDeficiencyJump => design::DEFICIENCY_JUMP,
    DesignGradient => design::GRADIENT,
    DesignGradientJump => design::GRADIENT_JUMP,
    DesignCrest => design::CREST,
    DesignSag => design::SAG,
    DesignSight => design::SIGHT,
    SpatialContainment => file::spatial_containment::RULE,
    LayoutOrder => file::layout_order::RULE,
    WhereRule => file::where_rule::RULE,
    CurvatureJump => line::curvature_jump::RULE,
    GroundDistance => line::ground_distance::RULE,
    Rounding => line::rounding::RULE,
    TextEncoding => line::text_encoding::RULE,
    ConventionGuessed => line::convention_guessed::RULE,
    FootprintMissing => file::footprint_missing::RULE,
    SchemaVersion => file::schema_version::RULE,
    Alb002 => file::alb002::RULE,
    Alb003 => file::alb003::RULE,
    Alb004 => file::alb004::RULE,
    Alb010 => file::alb010::RULE,
    Alb012 => file::alb012::RULE,
    Alb015 => file::alb015::RULE,
    Alb021 => file::alb021::RULE,
    Alb022 => file::alb022::RULE,
    Alb023 => file::alb023::RULE,
    Alb030 => file::alb030::RULE,
    Alb031 => file::alb031::RULE,
    Alb032 => file::alb032::RULE,
    Als004 => file::als004::RULE,
    Als005 => file::als005::RULE,
    Als006 => file::als006::RULE,
    Als007 => file::als007::RULE,
    Als008 => file::als008::RULE,
    Als010 => file::als010::RULE,
    Als011 => file::als011::RULE,
    Als012 => file::als012::RULE,
    Als015 => file::als015::RULE,
    Als016 => file::als016::RULE,
    Als017 => file::als017::RULE,
    Grf001 => file::grf001::RULE,
    Grf003 => file::grf003::RULE,
    Grf004 => file::grf004::RULE,
    Grf005 => file::grf005::RULE,
    Grf006 => file::grf006::RULE,
    Grf007 => file::grf007::RULE,
    Grf008 => file::grf008::RULE,
    Lip002 => file::lip002::RULE,
    Rft001 => file::rft001::RULE,
}
