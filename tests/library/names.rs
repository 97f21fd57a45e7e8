//! Names for the records of `base.ifc` and for their attributes, so that a test says what it changes.
//!
//! The parent runs 100 m straight, then over a clothoid of 60 m into a left arc of 40 m with a radius of 500 m. The child
//! climbs for 120 m at 1 % into a crest of 80 m, and its right rail rises to 90 mm over the clothoid.

/// A `…_cut` is the curve segment that draws a layout's segment, and `…_axes` is its placement.
const RECORDS: &str = "
    project=1 length_unit=2 angle_unit=3 units=4 origin=5 world_axes=6 context=7 placement=8 project_parts=9
    parent=10 parent_shape=11 footprint=12 parent_nests=13 children=14
    horizontal=20 horizontal_nests=21 straight_segment=22 clothoid_segment=23 arc_segment=24 plan_end_segment=25
    straight=30 clothoid=31 arc=32 plan_end=33 straight_start=34 clothoid_start=35 arc_start=36 plan_end_point=37
    plan_curve=40 straight_cut=41 clothoid_cut=42 arc_cut=43 plan_end_cut=44
    straight_axes=45 clothoid_axes=46 arc_axes=47 plan_end_axes=48 straight_cut_start=49
    east=50 arc_direction=51 plan_end_direction=52 x_axis=55 clothoid_curve=56 circle=57
    start=70 start_placement=71 start_axes=72 start_point=73 start_properties=75 start_station=76
    child=100 child_shape=101 axis=102 child_nests=103
    vertical=110 vertical_nests=111 climb_segment=112 crest_segment=113 profile_end_segment=114
    climb=120 crest=121 profile_end=122
    profile_curve=130 climb_cut=131 crest_cut=132 profile_end_cut=133
    climb_cut_start=137 crest_cut_start=138 profile_end_cut_start=139 rising=140 falling=141 parabola=142
    cant=150 cant_nests=151 level_segment=152 ramp_segment=153 full_cant_segment=154 cant_end_segment=155
    level=160 ramp=161 full_cant=162 cant_end=163
    cant_curve=170 level_cut=171 ramp_cut=172 full_cant_cut=173 cant_end_cut=174
    ramp_axes=175 full_cant_axes=176 cant_end_axes=177 full_cant_cut_start=179 cant_end_cut_start=180 tilt=181";

const PRODUCT: &str = "GlobalId OwnerHistory Name Description ObjectType ObjectPlacement Representation";
const RELATION: &str = "GlobalId OwnerHistory Name Description RelatingObject RelatedObjects";

pub fn record_id(name: &str) -> Option<u64> {
    RECORDS.split_whitespace().find_map(|pair| pair.strip_prefix(name)?.strip_prefix('=')?.parse().ok())
}

/// The position of an attribute, by its name in the schema.
pub fn attribute_index(entity: &str, attribute: &str) -> usize {
    let names = match entity.trim_start_matches("IFC") {
        "ALIGNMENT" | "ALIGNMENTHORIZONTAL" | "ALIGNMENTVERTICAL" | "ALIGNMENTSEGMENT" | "REFERENT" => PRODUCT,
        "ALIGNMENTCANT" => &format!("{PRODUCT} RailHeadDistance"),
        "RELNESTS" | "RELAGGREGATES" => RELATION,
        "ALIGNMENTHORIZONTALSEGMENT" => {
            "StartTag EndTag StartPoint StartDirection StartRadius EndRadius SegmentLength GravityCenterLineHeight Type"
        }
        "ALIGNMENTVERTICALSEGMENT" => {
            "StartTag EndTag StartDistAlong HorizontalLength StartHeight StartGradient EndGradient Radius Type"
        }
        "ALIGNMENTCANTSEGMENT" => {
            "StartTag EndTag StartDistAlong HorizontalLength StartCantLeft EndCantLeft StartCantRight EndCantRight Type"
        }
        "COMPOSITECURVE" | "GRADIENTCURVE" | "SEGMENTEDREFERENCECURVE" => "Segments SelfIntersect BaseCurve EndPoint",
        "CURVESEGMENT" => "Transition Placement SegmentStart SegmentLength ParentCurve",
        "CARTESIANPOINT" => "Coordinates",
        "DIRECTION" => "Ratios",
        "AXIS2PLACEMENT2D" => "Location RefDirection",
        "AXIS2PLACEMENT3D" | "AXIS2PLACEMENTLINEAR" => "Location Axis RefDirection",
        "LOCALPLACEMENT" | "LINEARPLACEMENT" => "PlacementRelTo RelativePlacement CartesianPosition",
        "POINTBYDISTANCEEXPRESSION" => "DistanceAlong OffsetLateral OffsetVertical OffsetLongitudinal BasisCurve",
        "PRODUCTDEFINITIONSHAPE" => "Name Description Representations",
        "SHAPEREPRESENTATION" => "Context Identifier Type Items",
        "GEOMETRICREPRESENTATIONCONTEXT" => "Identifier Type Dimension Precision WorldCoordinateSystem",
        "UNITASSIGNMENT" => "Units",
        "SIUNIT" => "Dimensions UnitType Prefix Name",
        "PROPERTYSET" => "GlobalId OwnerHistory Name Description HasProperties",
        "PROPERTYSINGLEVALUE" => "Name Description Value Unit",
        _ => "",
    };
    names.split(' ').position(|name| name == attribute).unwrap_or_else(|| panic!("{entity} has no {attribute}"))
}
