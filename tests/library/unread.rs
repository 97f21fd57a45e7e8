//! Data that is not read is reported, and a rule that cannot check something does not pass.

use chainage::Verdict;

use crate::fixture::*;

#[test]
fn whatever_could_move_the_line_is_named() {
    let offset = "@axis.Items = (@offset) | @offset = IFCOFFSETCURVEBYDISTANCES(@profile_curve,(@start_point),$)";
    let cases = [
        ("@context.WorldCoordinateSystem = @ramp_axes", "world coordinate system at (100.000, 0.000, 0.000)"),
        ("@placement = IFCGRIDPLACEMENT($,$,$)", "(IfcGridPlacement) is not evaluated"),
        ("@placement.RelativePlacement = @full_cant_axes", "tilted placement"),
        (
            "@child_nests.RelatedObjects = (@vertical,@second) | @second = IFCALIGNMENTVERTICAL('',$,$,$,$,$,$)",
            "second vertical",
        ),
        ("@footprint.Items = (@mapped) | @mapped = IFCMAPPEDITEM($,$)", "(IFCMAPPEDITEM) represents an alignment"),
        (&format!("{offset} | @start_point.OffsetLongitudinal = 2."), "longitudinal offsets"),
        (
            "@footprint.Items = (@mixed) | @mixed = IFCPOLYLINE((@straight_start,@high)) | @high = IFCCARTESIANPOINT((9.,0.,5.))",
            "No height",
        ),
        ("@arc_axes = IFCAXIS2PLACEMENT3D(@arc_start,@down,$) | @down = IFCDIRECTION((0.,0.,-1.))", "upside down"),
        ("@start = IFCREFERENT('',$,$,$,$,$,$,.STATION.,500.) | -#74", "RestartDistance"),
    ];
    for (changes, part) in cases {
        let text = said(&base_with(changes), "not-read");
        assert!(text.contains(part), "{changes}: {text}");
    }
}

#[test]
fn a_rule_that_meets_what_it_cannot_judge_does_not_pass() {
    let found = verdicts("@clothoid.Type = .WIGGLE. | @clothoid_cut.ParentCurve = @east");
    let rules = ["plan-gap", "plan-kink", "geometry-mismatch", "cant-wrong-side", "ALS016"];
    assert_eq!(rules.map(|rule| found[rule]), [Verdict::NotApplicable; 5]);
    let on_a_spline = "@start_point.BasisCurve = @spline | @spline = IFCBSPLINECURVEWITHKNOTS($)";
    assert_eq!([verdicts("")["LIP002"], verdicts(on_a_spline)["LIP002"]], [Verdict::Pass, Verdict::NotApplicable]);
}

#[test]
fn a_flag_that_gives_a_curve_its_side_must_be_set() {
    assert!(said(&read(&edited(IFC4X1, "#32: .T. -> $")), "broken-record").contains("has no turn (IsCCW)"));
    assert!(said(&read(&edited(IFC4X1, "#42: .T. -> $")), "broken-record").contains("has no IsConvex"));
}

#[test]
fn a_decimal_comma_in_geometry_is_no_other_number() {
    assert!(said(&base_with("@circle: 500. -> 500,5"), "broken-record").contains("decimal comma"));
}

#[test]
fn a_type_of_the_release_candidates_is_named_as_unread() {
    assert!(
        said(&layouts_with("@clothoid.Type = .CUBICSPIRAL."), "segment-parameters")
            .contains("does not read the CUBICSPIRAL")
    );
}
