//! Stationing, referents, and station and offset.

use chainage::SampleOptions;

use crate::fixture::*;

#[test]
fn a_station_in_a_gap_has_no_distance_and_one_in_an_overlap_has_two() {
    let equations = referent(200, 50.0, "IncomingStation=1050. Station=2000.")
        + &referent(220, 150.0, "IncomingStation=2100. Station=2080.");
    let model = base_with(&equations);
    assert_eq!(
        [49.0, 50.0, 149.0, 160.0].map(|distance| at(&model, OPTION, distance).station),
        [1049.0, 2000.0, 2099.0, 2090.0]
    );
    let distances = [999.0, 1020.0, 1500.0, 2090.0].map(|station| model.distances(OPTION, station).unwrap());
    assert_eq!(distances, [vec![], vec![20.0], vec![], vec![140.0, 160.0]]);
}

#[test]
fn stations_may_be_negative_or_count_down() {
    let negative = base_with("#76: 1000. -> -153.1");
    assert_eq!(negative.format_station(at(&negative, MAIN, 100.0).station), "-0+053.100");
    let down = "#75: #76 -> #76,#77 | #77=IFCPROPERTYSINGLEVALUE('HasIncreasingStation',$,IFCBOOLEAN(.F.),$)";
    let model = base_with(&format!(
        "{down} | {} | {}",
        referent(200, 50.0, "Station=950."),
        referent(220, 100.0, "IncomingStation=900. Station=500. HasIncreasingStation=.F.")
    ));
    assert_eq!([60.0, 120.0].map(|distance| at(&model, MAIN, distance).station), [940.0, 480.0]);
    assert_eq!(model.distances(MAIN, 450.0).unwrap(), [150.0]);
    assert!(!rules_raised(&model).contains(&"station-mismatch"));

    let silent = base_with(&format!("{down} | {}", referent(220, 100.0, "IncomingStation=900. Station=500.")));
    assert_eq!(at(&silent, MAIN, 120.0).station, 520.0);
    assert!(said(&silent, "referent-position").contains("so the stations increase after it"));
}

#[test]
fn a_station_may_have_a_unit_of_its_own() {
    assert_eq!(
        at(&base_with("#76: 1000.),$ -> 2.),#200 | #200=IFCSIUNIT(*,.LENGTHUNIT.,.KILO.,.METRE.)"), MAIN, 0.0).station,
        2000.0
    );
}

#[test]
fn without_referents_the_station_is_the_distance() {
    assert_eq!(at(&base_with("#13: #70,#20 -> #20"), OPTION, 12.5).station, 12.5);
}

#[test]
fn a_child_with_a_referent_of_its_own_has_its_own_stations() {
    let model = base_with(&format!("{} | #201: #10 -> #100", referent(200, 10.0, "Station=510.")));
    assert_eq!([MAIN, OPTION].map(|id| at(&model, id, 0.0).station), [1000.0, 500.0]);
}

#[test]
fn a_wrong_marker_moves_no_station_and_those_that_agree_with_it_add_no_finding() {
    let model = base_with(&(referent(200, 50.0, "Station=1062.") + &referent(220, 80.0, "Station=1092.")));
    assert_eq!(at(&model, MAIN, 60.0).station, 1060.0);
    assert_eq!(rules_raised(&model).iter().filter(|rule| **rule == "station-mismatch").count(), 1);
}

#[test]
fn referents_are_placed_by_distance_or_by_coordinates() {
    let offset = base_with(&format!("{} | #204: $,$,$ -> 4.,$,1.", referent(200, 50.0, "Station=1050.")));
    let marker = &offset.referents(OPTION).unwrap()[1];
    assert_near([Some(marker.distance), marker.x, marker.y], [50.0, 51.0, 4.0], 1e-12);
    let local = "#202=IFCLOCALPLACEMENT($,#203) | #203=IFCAXIS2PLACEMENT2D(#204,$) | #204=IFCCARTESIANPOINT((70.,-2.))";
    let model = base_with(&format!("{} | {local}", referent(200, 0.0, "Station=1070.")));
    assert_near([Some(model.referents(MAIN).unwrap()[1].distance)], [70.0], 1e-9);
}

fn locate(model: &chainage::Model, x: f64, y: f64) -> [Option<f64>; 2] {
    let place = model.locate(MAIN, x, y, SampleOptions::default()).unwrap();
    [Some(place.distance), Some(place.offset)]
}

#[test]
fn a_point_is_located_beside_a_joint_and_beyond_the_ends() {
    let model = read(BASE);
    assert_near(locate(&model, 99.9999, -25.0), [99.9999, -25.0], 1e-9);
    assert_near(locate(&model, 100.0001, 25.0), [100.0001, 25.0], 1e-6);
    assert_near(locate(&model, -8.0, 3.0), [-8.0, 3.0], 1e-12);
    let end = at(&model, MAIN, 200.0);
    assert_near(
        locate(&model, end.x.unwrap() + 5.0 * 0.14f64.cos(), end.y.unwrap() + 5.0 * 0.14f64.sin()),
        [205.0, 0.0],
        1e-9,
    );
}

#[test]
fn a_point_is_located_on_a_helix() {
    // More than three turns of one circle: every turn is as near, and the first counts.
    let circle = base_with(&format!(
        "{LAYOUTS_ONLY} | #21: #22,#23,#24,#25 -> #22 | #30: 0.,0.,100.,$,.LINE. -> 50.,50.,1000.,$,.CIRCULARARC."
    ));
    assert_near(locate(&circle, -45.0, 50.0), [75.0 * std::f64::consts::PI, 5.0], 1e-9);
    // A spiral that winds inwards: the nearest turn counts.
    let spiral = base_with(&format!(
        "{LAYOUTS_ONLY} | #21: #22,#23,#24,#25 -> #22 | #30: 0.,0.,100.,$,.LINE. -> 80.,30.,1000.,$,.CLOTHOID."
    ));
    let sample = at(&spiral, MAIN, 800.0);
    let (sin, cos) = sample.direction.unwrap().sin_cos();
    assert_near(locate(&spiral, sample.x.unwrap() - sin, sample.y.unwrap() + cos), [800.0, 1.0], 1e-8);
}

fn stations(model: &chainage::Model, id: u64) -> [f64; 2] {
    [0.0, 180.0].map(|distance| at(model, id, distance).station)
}

#[test]
fn the_first_nested_station_is_the_start() {
    let behind_a_landmark = "@parent_nests.RelatedObjects = (@landmark,@start,@horizontal) | @start.ObjectPlacement = $
        @landmark = IFCREFERENT('',$,'Bridge',$,$,@start_placement,$,.LANDMARK.)";
    assert_eq!(stations(&base_with(behind_a_landmark), MAIN), [1000.0, 1180.0]);
    let after_a_wrong_marker =
        base_with(&(referent(200, 5.0, "Station=7.") + "@start_point.DistanceAlong = IFCLENGTHMEASURE(20.)"));
    assert_eq!(stations(&after_a_wrong_marker, MAIN), [980.0, 1160.0]);
    assert!(said(&after_a_wrong_marker, "station-mismatch").contains("station marker #200"));
}

#[test]
fn a_start_referent_off_the_line_marks_the_start_and_is_reported() {
    let far_off =
        "@start.ObjectPlacement = @far | @far = IFCLOCALPLACEMENT($,@axes) | @axes = IFCAXIS2PLACEMENT2D(@point,$)
        @point = IFCCARTESIANPOINT((5000.,1.))";
    for changes in ["@start_point.DistanceAlong = IFCLENGTHMEASURE(1000.)", far_off] {
        let model = base_with(changes);
        assert_eq!(stations(&model, MAIN), [1000.0, 1180.0]);
        assert!(said(&model, "referent-position").contains("assumed to mark the start"));
    }
}

#[test]
fn an_equation_without_a_placement_is_put_at_its_incoming_station_or_reported_as_lost() {
    let unplaced = |incoming: &str| {
        base_with(
            &(referent(200, 0.0, &format!("IncomingStation={incoming} Station=5000.")) + "#200.ObjectPlacement = $"),
        )
    };
    assert_eq!(stations(&unplaced("1100."), MAIN), [1000.0, 5080.0]);
    assert!(said(&unplaced("1100."), "referent-position").contains("at a distance of 100.000 m"));
    assert!(said(&unplaced("9000."), "referent-position").contains("Its equation is not applied"));
}

#[test]
fn an_equation_that_no_alignment_nests_is_reported() {
    let model = base_with(&(referent(200, 100.0, "IncomingStation=1100. Station=5000.") + "-#201"));
    assert!(said(&model, "referent-position").contains("no alignment nests it"));
}

#[test]
fn a_marker_on_a_child_keeps_its_parents_equations() {
    let equation = referent(200, 100.0, "IncomingStation=1100. Station=5000.");
    let model = base_with(&(equation + &referent(220, 150.0, "Station=5050.") + "#221.RelatingObject = @child"));
    assert_eq!(stations(&model, OPTION), [1000.0, 5080.0]);
    assert_eq!(said(&model, "station-mismatch") + &said(&model, "referent-position"), "");
}

#[test]
fn stations_may_count_from_kilometre_posts() {
    let relative =
        "@start_station.Value = IFCLENGTHMEASURE(7900.) | @link = IFCRELDEFINESBYPROPERTIES('',$,$,$,(@parent),@set)
        @set = IFCPROPERTYSET('',$,'Pset_LinearReferencingMethod',$,(@method))
        @method = IFCPROPERTYENUMERATEDVALUE('LRMType',$,(IFCLABEL('LRM_RELATIVE')),$)";
    let markers = referent(200, 103.0, "IncomingStation=1003. Station=0.") + &referent(220, 153.0, "Station=50.");
    for name in ["'km 8'", "'Post'"] {
        let model = base_with(&format!("{markers} | {relative} | #200.Name = {name}"));
        assert_eq!(stations(&model, MAIN), [7900.0, 8077.0]);
        assert_eq!(said(&model, "station-mismatch"), "");
        assert_eq!(said(&model, "referent-position").contains("is read as the post at 8+000.000"), name == "'Post'");
    }
}
