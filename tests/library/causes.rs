//! One mistake gives one finding, which names it.

use chainage::Rule;

use crate::fixture::*;

const RIGHT_ARC: &str = "@arc.StartRadius = -500. | @arc.EndRadius = -500.";
const CREST_SETS_OFF_TOO_STEEPLY: &str = "@crest.StartGradient = 0.012 | @crest.Radius = $";

#[test]
fn one_mistake_gives_one_finding_that_names_it() {
    let mistakes = [
        &format!("{RIGHT_ARC} | @child_nests.RelatedObjects = (@vertical)"),
        "@arc.StartRadius = 450. | @arc.EndRadius = 450.",
        "@arc.StartDirection = 0.07",
        "@clothoid_start.Coordinates = (100.,0.03)",
        "@straight.SegmentLength = 99.995",
        "@plan_end_point.Coordinates = (0.,0.)",
        "@plan_end.StartPoint = $",
        "@clothoid.SegmentLength = -60.",
        "@crest.StartHeight = 51.25",
        "@crest.Radius = 4000.",
        "@crest.Radius = -5000.",
        "@climb.StartGradient = 1. | @climb.EndGradient = 1.",
        "@climb.StartGradient = 0.012 | @climb.EndGradient = 0.012 | @climb.StartHeight = 49.76",
        "@climb.StartDistAlong = 1000. | @crest.StartDistAlong = 1120. | @profile_end.StartDistAlong = 1200.",
        "@full_cant.StartCantRight = 0.11",
        "@full_cant.StartDistAlong = 165. | @full_cant.HorizontalLength = 35.",
        &right_rail_at("0.00009"),
        "@length_unit = IFCCONVERSIONBASEDUNIT(*,.LENGTHUNIT.,'foot',@inverted)
        @inverted = IFCMEASUREWITHUNIT(IFCREAL(3.2808),@metre) | @metre = IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)",
        "@units.Units = (@angle_unit)",
        RIGHT_ARC,
        "@straight.StartDirection = 0.01",
        "@clothoid.SegmentLength = 65.",
        "@clothoid.EndRadius = 550.",
        CREST_SETS_OFF_TOO_STEEPLY,
        "@ramp.StartDistAlong = -100.",
        &format!("{} | @cant.RailHeadDistance = 1500.", right_rail_at("90.")),
    ];
    let mut snapshot = String::new();
    for changes in mistakes {
        let is_own = |rule: &str| !Rule::named(rule).unwrap().is_official() && rule != "curvature-jump";
        let text = messages(&format!("{LAYOUTS_ONLY} | {changes}"), is_own);
        assert_eq!(text.lines().count(), 2, "{changes}\n{text}");
        snapshot += &text;
    }
    insta::assert_snapshot!("one_mistake", snapshot);
}

#[test]
fn geometry_that_lies_on_the_layout_but_leaves_a_part_out_is_a_mismatch() {
    let cases = [
        ("@straight_cut.SegmentLength = IFCLENGTHMEASURE(70.)", "30 m shorter than"),
        ("@plan_curve.Segments = (@straight_cut,@arc_cut,@plan_end_cut)", "60 m shorter than"),
        ("@profile_curve.Segments = (@climb_cut)", "80 m shorter than"),
    ];
    for (changes, expected) in cases {
        let text = messages(changes, |rule| rule == "geometry-mismatch");
        assert!(text.lines().count() == 2 && text.contains(expected), "{changes}: {text}");
    }
}

#[test]
fn sound_geometry_is_not_blamed_for_a_layout_that_does_not_close() {
    for changes in [RIGHT_ARC, CREST_SETS_OFF_TOO_STEEPLY] {
        let text = messages(changes, |rule| rule == "geometry-mismatch");
        assert!(text.contains("does not meet the next one") || text.contains("wrong sign"), "{changes}: {text}");
    }
}

#[test]
fn a_child_that_is_placed_elsewhere_is_off_its_parents_plan() {
    let moved = "@child.ObjectPlacement = @further_east | @further_east = IFCLOCALPLACEMENT($,@ramp_axes)";
    assert_eq!(rules_raised(&base_with(moved)), ["foreign-base-curve"]);
}

#[test]
fn a_habit_gives_one_finding() {
    let every_sign_wrong = format!("@clothoid.EndRadius = -500. | {RIGHT_ARC}");
    assert_eq!(messages(&every_sign_wrong, |rule| rule == "plan-gap").lines().count(), 2);
}

#[test]
fn the_largest_fault_comes_first_and_a_closing_segment_last() {
    let three_gaps = "@straight_start.Coordinates = (0.,0.01) | @clothoid.EndRadius = 550.
        @plan_end.StartPoint = @straight_start";
    let found = findings(&layouts_with(three_gaps));
    assert_eq!(found[..3].iter().map(|finding| finding.from.unwrap()).collect::<Vec<_>>(), [160.0, 100.0, 200.0]);
}

#[test]
fn a_shift_by_the_map_height_is_named() {
    let changes = "@conversion = IFCMAPCONVERSION(@context,$,0.,0.,450.,$,$,$)
        @climb_cut_start.Coordinates = (0.,-400.) | @crest_cut_start.Coordinates = (120.,-398.8)
        @profile_end_cut_start.Coordinates = (200.,-398.8)";
    let text = messages(changes, |_| true);
    assert!(
        text.contains("is 450 m higher in the design parameters") && text.contains("so it is applied twice"),
        "{text}"
    );
}

#[test]
fn a_fault_of_the_shared_plan_is_reported_once_on_the_parent() {
    let found = findings(&layouts_with("@straight_start.Coordinates = (0.,0.03)"));
    assert_eq!(
        found.iter().map(|finding| (finding.rule, finding.alignment)).collect::<Vec<_>>(),
        [("plan-gap", Some(MAIN))]
    );
}

#[test]
fn a_closing_segment_with_the_wrong_code_is_not_called_missing() {
    let causes = base_with("@plan_end_cut.Transition = .CONTINUOUS.").check(&Default::default()).unwrap().causes;
    assert_eq!(causes[0].title, "Closing segment has an incorrect Transition code");
}

#[test]
fn any_number_in_a_closing_segments_direction_concerns_only_the_file() {
    for changes in [
        "@plan_end.StartDirection = 1.6E16",
        "@profile_end.StartGradient = -1.6E16 | @profile_end.EndGradient = -1.6E16",
    ] {
        let verdict = base_with(changes).check(&Default::default()).unwrap().verdict;
        assert_eq!((verdict.line, verdict.file), (chainage::Standing::Pass, chainage::Standing::Warning), "{changes}");
        assert_eq!(findings(&read(&crate::mend::mend(&edited(BASE, changes), "").0)), []);
    }
}

#[test]
fn a_post_that_swapped_axes_leave_aside_is_no_second_cause() {
    let post = "#300 = IFCREFERENT('',$,'Post',$,$,#301,$,.STATION.) | #301 = IFCLOCALPLACEMENT($,#302)
        #302 = IFCAXIS2PLACEMENT3D(#303,$,$) | #303 = IFCCARTESIANPOINT((90.,3.,0.))
        #304 = IFCRELNESTS('',$,$,$,@parent,(#300)) | #305 = IFCRELDEFINESBYPROPERTIES('',$,$,$,(#300),#306)
        #306 = IFCPROPERTYSET('',$,'Pset_Stationing',$,(#307))
        #307 = IFCPROPERTYSINGLEVALUE('Station',$,IFCLENGTHMEASURE(1090.),$)";
    let report =
        layouts_with(&format!("{} | {post}", crate::diagnoses::SWAPPED_AXES)).check(&Default::default()).unwrap();
    let titles: Vec<_> =
        report.causes.iter().filter(|cause| cause.aspect == chainage::Aspect::Line).map(|cause| &cause.title).collect();
    assert!(titles.len() == 1 && titles[0].starts_with("Northing and easting are swapped"), "{titles:?}");
}
