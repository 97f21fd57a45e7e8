//! buildingSMART's rules.

use super::{SINGLE, SITE, rule};
use crate::fixture::*;

#[test]
fn alb002() {
    rule("ALB002")
        .raised_by("@children.RelatedObjects = (@child,@start)")
        .but_not_by("@parts = IFCRELAGGREGATES('',$,$,$,@project,(@start))");
}

#[test]
fn alb003() {
    rule("ALB003")
        .given(SITE)
        .raised_by("@parent_nests.RelatedObjects = (@start,@horizontal,@site)")
        .but_not_by("@nest = IFCRELNESTS('',$,$,$,@site,(@parent))");
}

#[test]
fn alb004() {
    rule("ALB004")
        .given(SITE)
        .raised_by("@project_parts.RelatingObject = @site")
        .but_not_by("@project_parts.RelatingObject = @site | @sites = IFCRELAGGREGATES('',$,$,$,@project,(@site))");
}

#[test]
fn alb010() {
    rule("ALB010").raised_by("@parent_nests.RelatedObjects = (@horizontal)").but_not_by(
        "@parent_nests.RelatedObjects = (@horizontal) | @own_nest = IFCRELNESTS('',$,$,$,@parent,(@start))",
    );
}

#[test]
fn alb012() {
    rule("ALB012").raised_by("@crest.Radius = -4000.002").but_not_by("@crest.Radius = -4000.0009");
}

#[test]
fn alb015() {
    rule("ALB015")
        .given(LAYOUTS_ONLY)
        .raised_by("@horizontal_nests.RelatedObjects = (@straight_segment,@clothoid_segment,@arc_segment)")
        .but_not_by("@plan_end.SegmentLength = 1.E-13");
}

#[test]
fn alb021() {
    rule("ALB021")
        .raised_by("@axis.Items = (@profile_curve)")
        .but_not_by("@axis.Items = (@profile_curve) | @child_nests.RelatedObjects = (@vertical)");
}

#[test]
fn alb022() {
    rule("ALB022")
        .raised_by("@horizontal_nests.RelatedObjects = (@straight_segment,@clothoid_segment,@arc_segment)")
        .but_not_by(
            "@horizontal_nests.RelatedObjects = (@straight_segment,@clothoid_segment,@arc_segment)
            @plan_curve.Segments = (@straight_cut,@clothoid_cut,@arc_cut)",
        );
}

#[test]
fn alb023() {
    rule("ALB023").raised_by("@clothoid.Type = .BLOSSCURVE.").but_not_by(
        "@straight_cut.ParentCurve = @polyline | @polyline = IFCPOLYLINE((@straight_start,@clothoid_start))",
    );
}

#[test]
fn alb030() {
    rule("ALB030").raised_by("@parent.ObjectPlacement = @start_placement").but_not_by("@parent.ObjectPlacement = $");
}

#[test]
fn alb031() {
    rule("ALB031").given(SINGLE).raised_by("@parent_nests.RelatedObjects = (@start,@horizontal,@cant)").but_not_by(
        "@parent_nests.RelatedObjects = (@start,@horizontal) | @nest = IFCRELNESTS('',$,$,$,@parent,(@vertical))",
    );
}

#[test]
fn alb032() {
    rule("ALB032")
        .raised_by("@child_nests.RelatedObjects = (@cant)")
        .but_not_by("@child_nests.RelatedObjects = (@vertical)");
}

#[test]
fn als004() {
    rule("ALS004")
        .raised_by(&represented("@straight_segment", "'Axis','Curve2D'", "@straight_cut"))
        .but_not_by(&represented("@straight_segment", "'Axis','Segment'", "@straight_cut"));
}

#[test]
fn als005() {
    rule("ALS005").raised_by("@footprint.Identifier = 'Footprint'").but_not_by(
        "@footprint.Items = (@indexed) | @indexed = IFCINDEXEDPOLYCURVE(@points,$,$)
            @points = IFCCARTESIANPOINTLIST2D(((0.,0.),(9.,0.)),$)",
    );
}

#[test]
fn als006() {
    rule("ALS006").raised_by(&represented("@horizontal", "'axis','Curve2D'", "@plan_curve")).but_not_by(&represented(
        "@horizontal",
        "'Axis','Curve2D'",
        "@plan_curve",
    ));
}

#[test]
fn als007() {
    rule("ALS007").raised_by(&represented("@vertical", "'Axis','Curve3D'", "@plan_curve")).but_not_by(&represented(
        "@vertical",
        "'axis',$",
        "@profile_curve",
    ));
}

#[test]
fn als008() {
    rule("ALS008").raised_by(&represented("@cant", "'Axis','Curve2D'", "@cant_curve")).but_not_by(&represented(
        "@cant",
        "'AXIS','Curve3D'",
        "@cant_curve",
    ));
}

#[test]
fn als010() {
    rule("ALS010")
        .raised_by(&represented("@straight_segment", "'Axis','Segment'", "@straight_cut,@clothoid_cut"))
        .but_not_by(&represented("@straight_segment", "'Axis','Segment'", "@straight_cut"));
}

#[test]
fn als011() {
    rule("ALS011")
        .given("@straight_cut = IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,@polyline)")
        .given("@polyline = IFCPOLYLINE((@straight_start,@clothoid_start))")
        .raised_by("@plan_curve.Segments = (@straight_cut,@clothoid_cut,@arc_cut,@plan_end_cut)")
        .but_not_by("@plan_curve.Segments = (@straight_cut)");
}

#[test]
fn als012() {
    rule("ALS012")
        .raised_by("@straight_cut.SegmentLength = IFCNONNEGATIVELENGTHMEASURE(100.)")
        .but_not_by("@straight_cut.SegmentLength = IfcLengthMeasure(100.)");
}

#[test]
fn als015() {
    rule("ALS015")
        .raised_by("@plan_end_cut.Transition = .CONTINUOUS.")
        .but_not_by("@plan_end_cut.SegmentLength = IFCLENGTHMEASURE(1.E-13)");
}

#[test]
fn als016() {
    rule("ALS016")
        .raised_by("@straight_cut_start.Coordinates = (0.,0.00002)")
        .but_not_by("@straight_cut_start.Coordinates = (0.,0.000009)");
}

#[test]
fn als017() {
    rule("ALS017")
        .raised_by("@falling.Ratios = (1.,0.01)")
        .but_not_by("@falling.Ratios = (1.,0.01) | @crest_cut.Transition = .CONTINUOUS.");
}

#[test]
fn lip002() {
    rule("LIP002").raised_by("@start_point.OffsetLateral = 0.0002").but_not_by("@start_point.OffsetLateral = 0.00009");
}

#[test]
fn als012_says_parameter_only_of_a_parameter() {
    let title = |length: &str| {
        let model = base_with(&format!("@straight_cut.SegmentLength = {length}(100.)"));
        model.check(&Default::default()).unwrap().causes.remove(0).title
    };
    assert_eq!(title("IFCPARAMETERVALUE"), "Curve segments are trimmed by parameter, not by length");
    assert_eq!(title("IFCNONNEGATIVELENGTHMEASURE"), "Curve segment lengths are not written as IfcLengthMeasure");
}

#[test]
fn a_file_in_feet_gets_american_terms() {
    let feet = "@length_unit = IFCCONVERSIONBASEDUNIT(*,.LENGTHUNIT.,'foot',@factor)
        @factor = IFCMEASUREWITHUNIT(IFCREAL(0.3048),@metre) | @metre = IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)";
    let in_feet = |changes: &str, rule: &str| said(&base_with(&format!("{feet} | {changes}")), rule);
    assert!(in_feet("@axis.Items = (@profile_curve)", "ALB021").contains("has a superelevation layout"));
    assert!(in_feet("@falling.Ratios = (1.,0.01)", "ALS017").contains("differ in grade by 2 %"));
    assert!(in_feet("@straight.StartRadius = 800.", "segment-parameters").contains("The tangent #30 has a radius"));
}

#[test]
fn an_exempt_joint_does_not_hide_a_later_gap() {
    let changes = "@straight_cut.Transition = .DISCONTINUOUS. | @plan_end_axes.Location = @arc_start";
    assert!(rules_raised(&base_with(changes)).contains(&"ALS016"));
}

#[test]
fn a_context_without_a_precision_has_the_schemas() {
    let changes = "@context.Precision = $ | @straight_cut_start.Coordinates = (0.,0.0005)";
    assert!(rules_raised(&base_with(changes)).contains(&"ALS016"));
}

#[test]
fn a_kink_is_found_after_a_negative_length() {
    let right_arc = "@plan_curve.Segments = (@arc_cut,@plan_end_cut) | @arc_cut.SegmentLength = IFCLENGTHMEASURE(-40.)
        @arc_axes = IFCAXIS2PLACEMENT2D(@straight_cut_start,$)
        @plan_end_point.Coordinates = (39.957346984586,-1.599146848690)";
    assert!(messages(right_arc, |rule| rule == "ALS016").contains("differ in direction"));
    let smooth = format!("{right_arc} | @plan_end_direction.Ratios = (0.996801706303,-0.079914693969)");
    assert_eq!(messages(&smooth, |rule| rule == "ALS016"), "");
}
