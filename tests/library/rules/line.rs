//! The rules that need only the model.

use super::rule;
use crate::fixture::*;

#[test]
fn broken_record() {
    rule("broken-record").raised_by("-@clothoid_start").but_not_by("@wall = IFCWALL('',$,$,$,$,#999,$,$,$)");
}

#[test]
fn unit_suspect() {
    let declares_degrees = "@angle_unit = IFCCONVERSIONBASEDUNIT(*,.PLANEANGLEUNIT.,'degree',@factor)
        @factor = IFCMEASUREWITHUNIT(IFCREAL(0.0174532925199433),@radian)
        @radian = IFCSIUNIT(*,.PLANEANGLEUNIT.,$,.RADIAN.)";
    rule("unit-suspect")
        .given(declares_degrees)
        .raised_by("@arc.StartDirection = 0.06 | @plan_end.StartDirection = 0.14")
        .but_not_by("@arc.StartDirection = 3.437746770785 | @plan_end.StartDirection = 8.021409131832");
}

#[test]
fn plan_gap() {
    rule("plan-gap")
        .given(LAYOUTS_ONLY)
        .raised_by("@straight_start.Coordinates = (0.,0.03)")
        .but_not_by("@straight_start.Coordinates = (0.,0.0009)");
}

#[test]
fn profile_gap() {
    rule("profile-gap")
        .given(LAYOUTS_ONLY)
        .raised_by("@climb.StartHeight = 50.05")
        .but_not_by("@climb.StartHeight = 50.0009");
}

#[test]
fn cant_jump() {
    rule("cant-jump")
        .given(LAYOUTS_ONLY)
        .raised_by("@ramp.EndCantRight = 0.07")
        .but_not_by("@ramp.EndCantRight = 0.0891");
}

#[test]
fn geometry_mismatch() {
    rule("geometry-mismatch")
        .raised_by(
            "@climb_cut_start.Coordinates = (0.,500.)
            @crest_cut_start.Coordinates = (120.,501.2)
            @profile_end_cut_start.Coordinates = (200.,501.2)",
        )
        .but_not_by("@climb_cut_start.Coordinates = (0.,50.0009)");
}

#[test]
fn foreign_base_curve() {
    let own_copy_of_the_plan = "@profile_curve.BaseCurve = @copy
        @copy = IFCCOMPOSITECURVE((@moved_cut,@clothoid_cut,@arc_cut,@plan_end_cut),.F.)
        @moved_cut = IFCCURVESEGMENT(.CONTINUOUS.,@moved_axes,IFCLENGTHMEASURE(0.),IFCLENGTHMEASURE(100.),@x_axis)
        @moved_axes = IFCAXIS2PLACEMENT2D(@copy_start,$)";
    rule("foreign-base-curve")
        .given(own_copy_of_the_plan)
        .raised_by("@copy_start = IFCCARTESIANPOINT((0.,0.5))")
        .but_not_by("@copy_start = IFCCARTESIANPOINT((0.,0.0009))");
}

#[test]
fn segment_parameters() {
    rule("segment-parameters")
        .given(LAYOUTS_ONLY)
        .raised_by("@straight.StartRadius = 800. | @straight.EndRadius = 800.")
        .but_not_by("@straight.StartRadius = 1.E20 | @straight.EndRadius = 1.E20");
}

#[test]
fn plan_kink() {
    rule("plan-kink")
        .given(LAYOUTS_ONLY)
        .raised_by("@plan_end.StartDirection = 0.142")
        .but_not_by("@plan_end.StartDirection = 0.14009");
}

#[test]
fn profile_kink() {
    rule("profile-kink")
        .given(LAYOUTS_ONLY)
        .raised_by("@climb.StartHeight = 51.2 | @climb.StartGradient = 0. | @climb.EndGradient = 0.")
        .but_not_by("@climb.StartHeight = 50.0108 | @climb.StartGradient = 0.00991 | @climb.EndGradient = 0.00991");
}

#[test]
fn cant_wrong_side() {
    rule("cant-wrong-side").given(LAYOUTS_ONLY).raised_by(&right_rail_at("-0.09")).but_not_by(&format!(
        "{} | @ramp.EndCantLeft = -0.045 | @full_cant.StartCantLeft = -0.045
            @cant_end.StartCantLeft = -0.045",
        right_rail_at("0.045")
    ));
}

#[test]
fn cant_scale() {
    rule("cant-scale").given(LAYOUTS_ONLY).raised_by(&right_rail_at("90.")).but_not_by(&right_rail_at("0.29"));
}

#[test]
fn layout_extent() {
    rule("layout-extent")
        .given(LAYOUTS_ONLY)
        .raised_by("@full_cant.HorizontalLength = 35. | @cant_end.StartDistAlong = 195.")
        .but_not_by("@full_cant.HorizontalLength = 39.991 | @cant_end.StartDistAlong = 199.991");
}

#[test]
fn cant_geometry_mismatch() {
    rule("cant-geometry-mismatch")
        .raised_by("@tilt.Ratios = (0.,-0.06,0.998198377077)")
        .but_not_by("@full_cant_cut_start.Coordinates = (160.,0.0459,0.)");
}

#[test]
fn station_mismatch() {
    rule("station-mismatch").raised_by(&referent(200, 50.0, "Station=1062.")).but_not_by(&referent(
        200,
        50.0,
        "IncomingStation=1050.0009 Station=2000.",
    ));
}

#[test]
fn curvature_jump() {
    rule("curvature-jump")
        .given(LAYOUTS_ONLY)
        .raised_by("@arc.StartRadius = 400. | @arc.EndRadius = 400.")
        .but_not_by("@arc.StartRadius = 500.1 | @arc.EndRadius = 500.1");
}

#[test]
fn map_conversion() {
    rule("map-conversion")
        .given("@conversion = IFCMAPCONVERSION(@context,$,512000.,5923000.,0.,$,$,$)")
        .raised_by("@origin.Coordinates = (512345.,5923456.,0.)")
        .but_not_by("@origin.Coordinates = (345.,456.,0.)");
}

#[test]
fn referent_position() {
    rule("referent-position")
        .raised_by(&referent(200, 230.0, "IncomingStation=1230. Station=2000."))
        .but_not_by(&referent(200, 200.009, "IncomingStation=1200.009 Station=2000."));
}

#[test]
fn not_read() {
    rule("not-read")
        .given("@context.WorldCoordinateSystem = @axes | @axes = IFCAXIS2PLACEMENT3D(@point,$,$)")
        .raised_by("@point = IFCCARTESIANPOINT((300.,400.,0.))")
        .but_not_by("@point = IFCCARTESIANPOINT((0.,0.,0.))");
}

#[test]
fn empty_alignment() {
    rule("empty-alignment")
        .given("@empty = IFCALIGNMENT('',$,'Siding',$,$,@placement,$,$)")
        .raised_by("@project_parts.RelatedObjects = (@parent,@empty)")
        .but_not_by("@children.RelatedObjects = (@child,@empty)");
}

#[test]
fn cant_out_of_step() {
    let no_ramp = "@cant_nests.RelatedObjects = (@level_segment,@ramp_segment,@full_cant_segment) | @full_cant.StartCantRight = 0.
        @ramp.EndCantRight = 0.";
    rule("cant-out-of-step")
        .given(&format!("{LAYOUTS_ONLY} | {no_ramp}"))
        .raised_by("@level.StartCantRight = 0.09 | @ramp.StartCantRight = 0.09")
        .but_not_by("@level.StartCantRight = 0.09 | @ramp.StartCantRight = 0.09 | @ramp.EndCantRight = 0.09 | @full_cant.StartCantRight = 0.09");
}
