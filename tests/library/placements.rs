//! Placements along a curve, and those of layouts.

use std::f64::consts::FRAC_PI_2;

use chainage::{Source, Verdict};

use crate::fixture::*;

/// LIP002's verdict on a placement with `attributes` for its point, whose CartesianPosition is at `position`.
fn verdict_on(records: &str, attributes: &str, position: &str) -> Verdict {
    verdicts(&format!(
        "{records} | @own = IFCLINEARPLACEMENT($,@axes,@fallback) | @axes = IFCAXIS2PLACEMENTLINEAR(@point,$,$)
        @point = IFCPOINTBYDISTANCEEXPRESSION({attributes}) | @fallback = IFCAXIS2PLACEMENT3D(@position,$,$)
        @position = IFCCARTESIANPOINT(({position},0.))"
    ))["LIP002"]
}

#[track_caller]
fn assert_lies_at(records: &str, attributes: &str, position: &str) {
    assert_eq!(
        [position, "7.,7."].map(|stated| verdict_on(records, attributes, stated)),
        [Verdict::Pass, Verdict::Fail]
    );
}

const CORNER: &str = "@corner = IFCPOLYLINE((@straight_start,@straight_start,@clothoid_start,@north))
    @north = IFCCARTESIANPOINT((100.,40.))";

#[test]
fn at_a_kink_the_segment_before_gives_the_tangent() {
    assert_lies_at(CORNER, "IFCLENGTHMEASURE(100.),5.,$,$,@corner", "100.,5.");
}

#[test]
fn just_past_an_end_the_tangent_is_prolonged() {
    assert_lies_at(CORNER, "IFCLENGTHMEASURE(140.02),$,$,$,@corner", "100.,40.02");
    assert_lies_at("", "IFCLENGTHMEASURE(-0.5),$,$,$,@plan_curve", "-0.5,0.");
}

#[test]
fn a_parameter_counts_a_polylines_edges_the_repeated_points_too() {
    assert_lies_at(CORNER, "IFCPARAMETERVALUE(2.5),$,$,$,@corner", "100.,20.");
}

#[test]
fn a_line_and_a_circle_can_be_the_basis() {
    assert_lies_at("", "IFCLENGTHMEASURE(10.),2.,$,$,@x_axis", "10.,2.");
    assert_lies_at("", &format!("IFCPARAMETERVALUE({FRAC_PI_2}),20.,$,$,@circle"), "0.,480.");
}

#[test]
fn the_ref_direction_of_a_linear_placement_turns_what_it_places() {
    let model = base_with(
        "@child.ObjectPlacement = @own | @own = IFCLINEARPLACEMENT($,@axes,$) | @axes = IFCAXIS2PLACEMENTLINEAR(@point,$,@left)
        @point = IFCPOINTBYDISTANCEEXPRESSION(IFCLENGTHMEASURE(30.),$,$,$,@plan_curve) | @left = IFCDIRECTION((0.,1.,0.))",
    );
    let own = at(&model, OPTION, 50.0);
    assert_near([own.x, own.y, own.direction], [30.0, 50.0, FRAC_PI_2], 1e-9);
}

#[test]
fn a_layouts_own_curve_is_in_that_layouts_placement() {
    let model = base_with(&format!(
        "{LAYOUTS_ONLY} | {} | @horizontal.ObjectPlacement = @further_east | @further_east = IFCLOCALPLACEMENT($,@ramp_axes)",
        represented("@horizontal", "'Axis','Curve2D'", "@plan_curve")
    ));
    assert_near([model.sample(MAIN, 50.0, from(Source::Geometry)).unwrap().x], [150.0], 1e-9);
    assert!(said(&model, "not-read").contains("has a different placement from its alignment"));
}

#[test]
fn an_offset_curve_is_lifted_by_the_cant_of_its_basis() {
    let model = base_with(
        "#200=IFCALIGNMENT('',$,'Rail',$,$,@placement,@shape,$) | @shape = IFCPRODUCTDEFINITIONSHAPE($,$,(@own))
        @own = IFCSHAPEREPRESENTATION(@context,'Axis','Curve3D',(@offset))
        @offset = IFCOFFSETCURVEBYDISTANCES(@cant_curve,(@start_point),$)",
    );
    // Half way up the ramp the rails' mean is 22.5 mm, and it rises by 45 mm in 60 m.
    let own = at(&model, 200, 130.0);
    assert_near([own.z, own.gradient], [51.2875 + 0.0225, 0.0075 + 0.00075], 1e-8);
}

#[test]
fn a_child_without_geometry_must_be_placed_as_its_parent() {
    let model =
        layouts_with("@child.ObjectPlacement = @further_east | @further_east = IFCLOCALPLACEMENT($,@ramp_axes)");
    assert!(said(&model, "foreign-base-curve").contains("is placed up to 100 m away from it"));
}

#[test]
fn a_curve_segment_may_have_a_linear_placement() {
    let on_the_profile = "@ramp_axes = IFCAXIS2PLACEMENTLINEAR(@point,$,$)
        @point = IFCPOINTBYDISTANCEEXPRESSION(IFCLENGTHMEASURE(100.),$,$,$,@profile_curve)";
    let on_a_line = "@clothoid_axes = IFCAXIS2PLACEMENTLINEAR(@point,$,$)
        @point = IFCPOINTBYDISTANCEEXPRESSION(IFCLENGTHMEASURE(100.),$,$,$,@x_axis)";
    assert_eq!([on_the_profile, on_a_line].map(|changes| findings(&base_with(changes))), [[], []]);
}
