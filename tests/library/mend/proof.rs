//! A safe repair that would move or lose something is dropped and named, and the others are still made.

use chainage::Source;

use super::{EARLIER, NO_CLOSING, left, line_of, mend};
use crate::fixture::*;

/// The arc is trimmed by its angle, which makes the repair want to rebuild the plan curve.
const ARC_BY_ANGLE: &str = "@arc_cut.SegmentLength = IFCPARAMETERVALUE(0.08)";

fn placed_on(curve: &str, distance: &str, offsets: &str) -> String {
    format!(
        "@signal = IFCSIGNAL('',$,'Signal',$,$,@signal_placement,$,$,$)
        @signal_placement = IFCLINEARPLACEMENT(@placement,@signal_axes,$)
        @signal_axes = IFCAXIS2PLACEMENTLINEAR(@signal_point,$,$)
        @signal_point = IFCPOINTBYDISTANCEEXPRESSION({distance},{offsets},{curve})"
    )
}

/// Holds that the plan curve stays as it is, that the remark names the reason, and that another repair is still made.
#[track_caller]
fn assert_plan_is_held(changes: &str, reason: &str) {
    let source = edited(BASE, &format!("{changes} | {ARC_BY_ANGLE} | @crest.Radius = 4000."));
    let (copy, mending) = mend(&source, "");
    assert_eq!(line_of(&copy, "#43"), line_of(&source, "#43"));
    let is_named =
        |remark: &String| remark.contains("plan geometry of \"Main\" (#40) was not rebuilt") && remark.contains(reason);
    assert!(mending.remarks.iter().any(is_named), "{:?}", mending.remarks);
    assert!(line_of(&copy, "#121").contains("-4000.0"));
}

#[test]
fn a_parameter_holds_the_plan_through_every_curve_that_rests_on_it() {
    let offset = "@side = IFCOFFSETCURVEBYDISTANCES(@cant_curve,(@side_point),$)
        @side_point = IFCPOINTBYDISTANCEEXPRESSION(IFCLENGTHMEASURE(0.),2.,$,$,@cant_curve)";
    for curve in ["@plan_curve", "@profile_curve", "@cant_curve", "@side"] {
        let pipe = format!("@pipe = IFCSWEPTDISKSOLID({curve},0.1,$,0.,160.04)");
        assert_plan_is_held(&format!("{pipe} | {offset}"), "the swept shape #300 refers to it by a parameter");
    }
    assert_plan_is_held(
        "@point = IFCPOINTONCURVE(@profile_curve,160.02)",
        "the point #300 refers to it by a parameter",
    );
}

#[test]
fn a_user_that_cannot_be_evaluated_holds_its_curve() {
    assert_plan_is_held("@grid_line = IFCGRIDAXIS('A',@plan_curve,.T.)", "#300 (IFCGRIDAXIS) depends on it");
}

#[test]
fn a_layer_keeps_the_record_that_it_lists() {
    let layer = "@layer = IFCPRESENTATIONLAYERASSIGNMENT('Curves',$,(@circle),$)";
    assert_plan_is_held(layer, "#300 (IFCPRESENTATIONLAYERASSIGNMENT) would lose the record #57");
}

#[test]
fn a_style_follows_its_rebuilt_segment() {
    let (copy, mending) =
        mend(&edited(BASE, &format!("{ARC_BY_ANGLE} | @style = IFCSTYLEDITEM(@arc_cut,(@world_axes),$)")), "");
    assert!(line_of(&copy, "#40").contains("#43") && left(&mending).is_empty());
}

#[test]
fn a_point_far_beside_the_line_is_not_swung_by_a_small_turn() {
    // The arc's geometry is turned by 0.02 mrad, which stays within 1 mm of the layout, and moves the signal by 4 mm.
    let turned = "@arc_direction.Ratios = (0.998199340455,0.059983970478)";
    let signal = placed_on("@plan_curve", "IFCLENGTHMEASURE(161.)", "200.,$,$");
    let source = edited(BASE, &format!("{turned} | {signal} | {ARC_BY_ANGLE}"));
    let copy = read(&mend(&source, "").0);
    let direction = |model: &chainage::Model| model.sample(MAIN, 161.0, from(Source::Geometry)).unwrap().direction;
    assert_near([direction(&copy)], [direction(&read(&source)).unwrap()], 1e-9);
    assert!(!rules_raised(&copy).contains(&"ALS012"));
}

#[test]
fn a_cant_curve_on_the_plan_is_raised_only_if_asked() {
    let source = edited(BASE, "@cant_curve.BaseCurve = @plan_curve | @ramp_cut.Transition = .DISCONTINUOUS.");
    assert_eq!(line_of(&mend(&source, "").0, "#170"), line_of(&source, "#170"));
    let (copy, mending) = mend(&source, "geometry-mismatch");
    assert_near([read(&copy).sample(OPTION, 100.0, from(Source::Geometry)).unwrap().z], [51.0], 1e-9);
    assert_eq!(left(&mending), [""; 0]);
}

#[test]
fn cant_that_differs_between_its_joints_is_a_finding_and_changes_only_if_asked() {
    let source = edited(BASE, &format!("@ramp.Type = .BLOSSCURVE. | {EARLIER}"));
    let right_rail = |text: &str| read(text).sample(OPTION, 112.0, from(Source::Geometry)).unwrap().cant_right;
    let (copy, mending) = mend(&source, "");
    assert!(left(&mending).contains(&"cant-geometry-mismatch"));
    assert_near([right_rail(&copy), right_rail(&mend(&source, "cant-geometry-mismatch").0)], [0.018, 0.00936], 1e-9);
}

#[test]
fn representations_with_another_purpose_stay() {
    let solid = "@solid = IFCSWEPTDISKSOLID(@x_axis,0.1,$,0.,1.)";
    let cases = [
        format!("{} | {solid}", represented("@arc_segment", "'Body','AdvancedSweptSolid'", "@solid")),
        represented("@horizontal", "'Reference','Curve2D'", "@plan_curve"),
        "@child_shape.Representations = (@axis,@extra)
        @extra = IFCSHAPEREPRESENTATION(@context,'Survey','Curve3D',(@profile_curve))"
            .to_owned(),
    ];
    for changes in cases {
        let source = edited(BASE, &format!("{changes} | {ARC_BY_ANGLE}"));
        let copy = mend(&source, "").0;
        let shapes = |text: &str| -> Vec<String> {
            text.lines().filter(|line| line.contains("SHAPE")).map(str::to_owned).collect()
        };
        assert_eq!(shapes(&copy), shapes(&source));
        assert!(!copy.contains("IFCPARAMETERVALUE"));
    }
}

#[test]
fn a_shape_that_another_product_shares_is_not_changed() {
    let rail = "@rail = IFCRAIL('',$,$,$,$,@placement,@child_shape,$,$)";
    let source = edited(BASE, &format!("@axis.Items = (@profile_curve,@cant_curve) | {rail}"));
    let (copy, mending) = mend(&source, "");
    assert_eq!(copy, source);
    assert!(mending.remarks[0].contains("#300 (IFCRAIL) also uses the record #101"), "{:?}", mending.remarks);
}

#[test]
fn a_repair_that_would_break_a_rule_is_dropped() {
    // The curve has a closing segment that the layout lacks, and lacks the arc, so the two have equally many segments.
    let source =
        edited(BASE, "@horizontal_nests: ,#25) -> ) | -@plan_end_segment | @plan_curve: #43,#44 -> #44 | -@arc_cut");
    let (_, mending) = mend(&source, "");
    assert!(!left(&mending).contains(&"ALB022"));
    assert!(mending.remarks.iter().any(|remark| remark.contains("would fail rule ALB022")), "{:?}", mending.remarks);
}

#[test]
fn a_long_number_survives_the_upgrade() {
    let number = format!("49.{}", "9".repeat(70));
    let sweep = format!(
        "#300 = IFCFIXEDREFERENCESWEPTAREASOLID($,$,@plan_curve,$,IFCNONNEGATIVELENGTHMEASURE({number}),@east)"
    );
    let (copy, _) = mend(&edited(BASE, &format!("{EARLIER} | {NO_CLOSING} | {sweep}")), "");
    assert!(line_of(&copy, "#300").ends_with(&format!(",IFCLENGTHMEASURE({number}),#50);")));
}

#[test]
fn no_position_is_written_where_programs_differ() {
    let polyline = "@ramp_line = IFCPOLYLINE((@origin,@top)) | @top = IFCCARTESIANPOINT((100.,0.,10.))";
    let cases = [
        (format!("{} | {polyline}", placed_on("@ramp_line", "IFCLENGTHMEASURE(50.)", "$,$,$")), "on the slope"),
        (placed_on("@plan_curve", "IFCLENGTHMEASURE(230.)", "$,$,$"), "beyond the ends"),
        (
            format!("{} | {ARC_BY_ANGLE}", placed_on("@plan_curve", "IFCPARAMETERVALUE(160.04)", "$,$,$")),
            "placed by a curve parameter",
        ),
    ];
    for (changes, reason) in cases {
        let (copy, mending) = mend(&edited(BASE, &changes), "");
        assert!(line_of(&copy, "#301").ends_with(",$);"));
        assert!(mending.remarks.iter().any(|remark| remark.contains(reason)), "{:?}", mending.remarks);
    }
}

#[test]
fn a_position_on_an_offset_curve_follows_a_chosen_move() {
    let offset = "@side = IFCOFFSETCURVEBYDISTANCES(@plan_curve,(@side_point),$)
        @side_point = IFCPOINTBYDISTANCEEXPRESSION(IFCLENGTHMEASURE(0.),5.,$,$,@plan_curve)";
    let shifted = "@straight_axes.Location = @beside | @beside = IFCCARTESIANPOINT((0.,2.))";
    let source =
        edited(BASE, &format!("{} | {offset} | {shifted}", placed_on("@side", "IFCLENGTHMEASURE(50.)", "$,$,$")));
    let positioned = mend(&source, "").0;
    assert!(positioned.contains("((50.0,7.0,0.0))"));
    let moved = mend(&positioned, "geometry-mismatch").0;
    assert!(moved.contains("((50.0,5.0,0.0))") && !moved.contains("((50.0,7.0,0.0))"));
}

#[test]
fn correcting_a_unit_says_whether_it_moves_anything() {
    let effect = |name: &str, size: &str| {
        let far = "@placement.RelativePlacement = @far_axes | @far_axes = IFCAXIS2PLACEMENT3D(@far,$,$)
            @far = IFCCARTESIANPOINT((1000000.,0.,0.))";
        let source = edited(BASE, &format!("{} | {far}", length_unit("@length_unit", name, size)));
        mend(&source, "").1.moves.remove(0).effect
    };
    assert!(effect("foot", "3.2808").contains("No alignment moves"));
    assert!(
        effect("US survey foot", "0.3048").contains("moves points by up to 2"),
        "{}",
        effect("US survey foot", "0.3048")
    );
}

#[test]
fn a_missing_placement_does_not_move_an_annotation() {
    let placed = "@placement.RelativePlacement = @far_axes | @far_axes = IFCAXIS2PLACEMENT3D(@far,$,$)
        @far = IFCCARTESIANPOINT((1000.,2000.,10.))";
    let annotation = represented("@straight_segment", "'Annotation','Curve2D'", "@x_axis");
    let source = edited(BASE, &format!("{placed} | {annotation}"));
    let (copy, mending) = mend(&source, "");
    assert_eq!(line_of(&copy, "#22"), line_of(&source, "#22"));
    assert!(mending.remarks[0].contains("the shape of #22 would move"), "{:?}", mending.remarks);
}

#[test]
fn a_styled_curve_stays_an_item_of_its_representation() {
    let source = edited(
        BASE,
        "@axis.Items = (@profile_curve,@cant_curve) | @style = IFCSTYLEDITEM(@profile_curve,(@world_axes),$)",
    );
    let (copy, mending) = mend(&source, "");
    assert_eq!(copy, source);
    assert!(mending.remarks[0].contains("would lose the curve #130"), "{:?}", mending.remarks);
}
