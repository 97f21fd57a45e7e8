//! Each diagnosis is named where it makes the file consistent, and not where it only might.

use chainage::{Aspect, Cause, CheckOptions, Model, Severity};

use crate::fixture::*;

fn causes_of(model: &Model) -> Vec<Cause> {
    let causes = model.check(&CheckOptions::default()).unwrap().causes;
    causes.into_iter().filter(|cause| cause.aspect == Aspect::Line && cause.severity != Severity::Note).collect()
}

#[track_caller]
fn assert_diagnosed(model: &Model, title: &str, advice: &str) {
    let causes = causes_of(model);
    let told: Vec<_> = causes.iter().map(|cause| format!("{}: {}", cause.title, cause.message)).collect();
    assert!(causes.len() == 1 && causes[0].title.starts_with(title) && causes[0].message.contains(advice), "{told:#?}");
}

#[track_caller]
fn assert_not_named(model: &Model, word: &str) {
    let titles: Vec<_> = causes_of(model).into_iter().map(|cause| cause.title).collect();
    assert!(!titles.is_empty() && titles.iter().all(|title| !title.contains(word)), "{titles:?}");
}

pub fn directions([straight, arc, end]: [f64; 3]) -> String {
    format!(
        "@straight.StartDirection = {straight:?} | @clothoid.StartDirection = {straight:?} | @arc.StartDirection = {arc:?}
        @plan_end.StartDirection = {end:?}"
    )
}

pub fn bearings(unit: f64) -> String {
    directions([0.0, 0.06, 0.14].map(|direction| (std::f64::consts::FRAC_PI_2 - direction) / unit))
}

pub const SWAPPED_AXES: &str =
    "@clothoid_start.Coordinates = (0.,100.) | @arc_start.Coordinates = (1.199691463915,159.978403599701)
    @plan_end_point.Coordinates = (5.191963325198,199.767957682097)";
pub const PERCENT: &str =
    "@climb.StartGradient = 1. | @climb.EndGradient = 1. | @crest.StartGradient = 1. | @crest.EndGradient = -1.
    @profile_end.StartGradient = -1. | @profile_end.EndGradient = -1.";
pub const CANT_EARLY: &str =
    "@level.HorizontalLength = 70. | @ramp.StartDistAlong = 70. | @full_cant.StartDistAlong = 130.
    @cant_end.StartDistAlong = 170.";
pub const PROFILE_LATE: &str =
    "@climb.StartDistAlong = 25. | @crest.StartDistAlong = 145. | @profile_end.StartDistAlong = 225.";
pub const ROUNDED: &str = "@climb.StartGradient = 0.0101 | @climb.EndGradient = 0.0101 | @crest.StartGradient = 0.0101
    @crest.StartHeight = 51.2165 | @crest.Radius = $ | @profile_end.StartHeight = 51.2235";

#[test]
fn bearings_are_named_in_any_unit() {
    assert_diagnosed(&layouts_with(&bearings(1.0)), "Directions are written as bearings", "clockwise from north");
    assert_diagnosed(
        &layouts_with(&bearings(std::f64::consts::PI / 200.0)),
        "Directions are written as bearings",
        "in gon",
    );
    assert_not_named(&layouts_with(&directions([1.5, 1.44, 1.36])), "bearings");
}

#[test]
fn swapped_axes_are_told_from_their_mirror_image_by_the_cant() {
    assert_diagnosed(&layouts_with(SWAPPED_AXES), "Northing and easting are swapped", "easting first");
    let mirrored = format!(
        "{SWAPPED_AXES} | @ramp.EndCantRight = -0.09 | @full_cant.StartCantRight = -0.09 | @cant_end.StartCantRight = -0.09"
    );
    assert_diagnosed(&layouts_with(&mirrored), "Directions are written as bearings", "right-hand curves positive");
}

#[test]
fn a_wrong_sign_takes_in_what_it_does_to_the_geometry() {
    assert_diagnosed(
        &base_with("@clothoid.EndRadius = -500."),
        "Radius has the wrong sign",
        "left-hand curve is positive",
    );
}

#[test]
fn gradients_in_percent_take_in_the_radii_and_the_geometry() {
    assert_diagnosed(&base_with(PERCENT), "Gradients are written in percent", "1 % becomes 0.01");
    assert_not_named(&layouts_with("@climb.StartGradient = 0.5 | @climb.EndGradient = 0.5"), "percent");
}

#[test]
fn gradients_rounded_to_a_hundredth_of_a_percent_are_a_warning_even_if_every_joint_is_open() {
    let model = layouts_with(
        "@climb.HorizontalLength = 60. | @climb.StartGradient = 0.0101 | @climb.EndGradient = 0.0101
        @middle = IFCALIGNMENTVERTICALSEGMENT($,$,60.,60.,50.608,0.0101,0.0101,$,.CONSTANTGRADIENT.)
        @middle_segment = IFCALIGNMENTSEGMENT('0Fixture00000000000301',$,$,$,$,$,$,@middle)
        @vertical_nests.RelatedObjects = (@climb_segment,@middle_segment,@crest_segment,@profile_end_segment)
        @crest.StartHeight = 51.217 | @crest.StartGradient = 0.0101 | @crest.Radius = $ | @profile_end.StartHeight = 51.224",
    );
    assert_diagnosed(&model, "Gradients are rounded", "0.01 %");
    assert_eq!(causes_of(&model)[0].severity, Severity::Warning);
}

#[test]
fn steps_of_rounding_are_a_warning_and_a_larger_one_is_not_rounding() {
    assert_diagnosed(&layouts_with(ROUNDED), "Gradients are rounded", "0.01 %");
    assert_eq!(causes_of(&layouts_with(ROUNDED))[0].severity, Severity::Warning);
    assert_not_named(&layouts_with(&format!("{ROUNDED} | @crest.StartHeight = 51.23")), "rounded");
}

#[test]
fn a_curve_that_bends_the_wrong_way_names_the_attribute_of_its_schema() {
    let sag = "@crest.EndGradient = 0.03 | @crest.Radius = $";
    assert_diagnosed(&layouts_with(sag), "Crest and sag are reversed", "EndGradient");
    let legacy =
        "#40: #42) -> #42,#43) | #41: 120., -> 100., | #41: 50., -> 50.2, | #42: 1120. -> 1100. | #42: .T. -> .F.
        #43 = IFCALIGNMENT2DVERSEGLINE($,$,$,1180.,20.,51.2,-0.01)";
    assert_diagnosed(&read(&crate::edits::edited(IFC4X1, legacy)), "Crest and sag are reversed", "IsConvex");
}

#[test]
fn level_and_sloping_lengths_are_named_in_layout_and_geometry() {
    let sloping = "@climb.HorizontalLength = 120.006 | @crest.HorizontalLength = 80.001333";
    assert_diagnosed(
        &layouts_with(sloping),
        "Slope lengths are used instead of horizontal lengths",
        "its horizontal length",
    );
    let level = "@climb_cut.SegmentLength = IFCLENGTHMEASURE(120.) | @crest_cut.SegmentLength = IFCLENGTHMEASURE(80.)";
    let causes = base_with(level).check(&CheckOptions::default()).unwrap().causes;
    assert!(
        causes.len() == 1 && causes[0].title.contains("horizontal lengths instead of slope lengths"),
        "{causes:#?}"
    );
}

#[test]
fn a_displaced_profile_is_named_whole_or_in_part() {
    assert_diagnosed(&base_with(PROFILE_LATE), "Profile is shifted 25 m ahead of the plan", "Subtract 25.000 m");
    let after_an_equation = "@crest.StartDistAlong = 150. | @profile_end.StartDistAlong = 230.";
    assert_diagnosed(&base_with(after_an_equation), "Part of the profile is shifted 30 m ahead", "Subtract 30.000 m");
    assert_not_named(&layouts_with("@climb.HorizontalLength = 90."), "shifted");
}

#[test]
fn displaced_cant_is_marked_on_the_straight_and_in_the_curve() {
    let model = base_with(CANT_EARLY);
    assert_diagnosed(&model, "Cant is shifted 30 m back from its curves", "Add 30.000 m");
    assert_eq!(causes_of(&model)[0].location, "Option, 1+070 to 1+200, 2 locations");
    let ranges: Vec<_> = causes_of(&model)[0].places.iter().filter_map(|place| place.range).collect();
    assert_eq!(ranges[..2], [(70.0, 160.0), (170.0, 200.0)]);
    let by_the_start = format!("{CANT_EARLY} | @start_station.Value = IFCLENGTHMEASURE(-30.)");
    assert_diagnosed(
        &base_with(&by_the_start),
        "Cant is shifted 30 m back from its curves",
        "equals the start station",
    );
}

#[test]
fn a_ramp_that_starts_before_its_transition_is_a_design() {
    let longer = "@level.HorizontalLength = 80. | @ramp.StartDistAlong = 80. | @ramp.HorizontalLength = 80.";
    assert_eq!(causes_of(&layouts_with(longer)), []);
}

#[test]
fn cant_in_the_wrong_unit_is_an_error_either_way() {
    assert_diagnosed(
        &layouts_with(&right_rail_at("90.")),
        "Cant is 1000 times too large",
        "Divide the cant values by 1000",
    );
    assert_diagnosed(&layouts_with(&right_rail_at("0.00009")), "Cant is 1000 times too small", "Multiply");
    assert_eq!(causes_of(&layouts_with(&right_rail_at("0.00009")))[0].severity, Severity::Error);
}

#[test]
fn two_mistakes_in_one_layout_are_two_causes() {
    let titles: Vec<_> = causes_of(&layouts_with(&format!("{CANT_EARLY} | {}", right_rail_at("90."))))
        .into_iter()
        .map(|cause| cause.title)
        .collect();
    assert!(
        titles.len() == 2 && titles.concat().contains("1000 times") && titles.concat().contains("30 m back"),
        "{titles:?}"
    );
}

pub fn post_at_100(station: &str) -> String {
    format!(
        "@post = IFCREFERENT('0Fixture00000000000300',$,'Post',$,$,@post_placement,$,.STATION.) | @parent_nests.RelatedObjects = (@start,@post,@horizontal)
        @post_placement = IFCLINEARPLACEMENT($,@post_axes,$) | @post_axes = IFCAXIS2PLACEMENTLINEAR(@post_point,$,$)
        @post_point = IFCPOINTBYDISTANCEEXPRESSION(IFCLENGTHMEASURE(100.),$,$,$,@plan_curve)
        @post_link = IFCRELDEFINESBYPROPERTIES('0Fixture00000000000301',$,$,$,(@post),@post_set)
        @post_set = IFCPROPERTYSET('0Fixture00000000000302',$,'Pset_Stationing',$,(@post_station))
        @post_station = IFCPROPERTYSINGLEVALUE('Station',$,IFCLENGTHMEASURE({station}),$)"
    )
}

#[test]
fn stations_that_count_down_lack_their_flag() {
    assert_diagnosed(&base_with(&post_at_100("900.")), "Decreasing stations", "HasIncreasingStation");
    assert_not_named(&base_with(&post_at_100("901.")), "Decreasing stations");
}

pub fn millimetres_as_metres() -> String {
    use railways::railway::{Dialect, Random, write};
    write("", &[Random(3).railway("Line", 4, 1)], Dialect { length: Dialect::LENGTHS[1], ..Dialect::PLAIN })
        .replace(".MILLI.", "$")
}

#[test]
fn millimetres_that_are_declared_as_metres_are_one_cause() {
    assert_diagnosed(&read(&millimetres_as_metres()), "Millimetres are declared as metres", "MILLI");
}

#[test]
fn a_ground_line_is_one_cause_with_a_place_at_each_break() {
    let (mut changes, mut height) = (String::new(), 50.0);
    for index in 0..10 {
        let (start, gradient) = (20.0 * f64::from(index), [0.02, -0.01, 0.005][index as usize % 3]);
        changes += &format!(
            "#{0} = IFCALIGNMENTSEGMENT('',$,$,$,$,$,$,#{1})
            #{1} = IFCALIGNMENTVERTICALSEGMENT($,$,{start:?},20.,{height:?},{gradient},{gradient},$,.CONSTANTGRADIENT.)\n",
            400 + index,
            500 + index
        );
        height += 20.0 * gradient;
    }
    let members: Vec<_> = (400..410).map(|id| format!("#{id}")).collect();
    let model = layouts_with(&format!("{changes} @vertical_nests.RelatedObjects = ({})", members.join(",")));
    assert_diagnosed(&model, "Profile appears to be a ground line", "designed profile");
    assert_eq!(causes_of(&model)[0].places.len(), 9);
}
