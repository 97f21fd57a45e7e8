//! A comparison names a cause only where the files show it, and no cause hides another change.

use chainage::{CompareOptions, Comparison, Dimension, Model};
use glam::DVec2;
use railways::railway::{Dialect, Random, write_on};

use crate::fixture::read;

const SURVEY_FOOT: f64 = 1200.0 / 3937.0;

/// A straight, a curve of 120 m to the left unless the radius is None, and another straight. In metres.
#[derive(Clone, Copy)]
struct Road {
    start: DVec2,
    direction: f64,
    straights: [f64; 2],
    radius: Option<f64>,
    height: f64,
    station: f64,
    /// The unit that the file declares, and the size of the one that its numbers are in.
    unit: &'static str,
    unit_size: f64,
    system: &'static str,
    extra: &'static str,
}

const ROAD: Road = Road {
    start: DVec2::new(400_000.0, 5_000_000.0),
    direction: 0.4,
    straights: [250.0, 300.0],
    radius: Some(400.0),
    height: 80.0,
    station: 0.0,
    unit: r#"Metric linearUnit="meter""#,
    unit_size: 1.0,
    system: "",
    extra: "",
};

impl Road {
    fn model(self) -> Model {
        let number = |metres: f64| format!("{:.7}", metres / self.unit_size);
        let point = |tag: &str, at: DVec2| format!("<{tag}>{} {}</{tag}>", number(at.y), number(at.x));
        let line = |from: DVec2, to: DVec2| format!("<Line>{}{}</Line>", point("Start", from), point("End", to));
        let ahead = DVec2::from_angle(self.direction);
        let mut length = self.straights[0];
        let joint = self.start + ahead * length;
        let mut plan = line(self.start, joint);
        if let Some(radius) = self.radius {
            let centre = joint + ahead.perp() * radius;
            let onward = DVec2::from_angle(self.direction + 120.0 / radius);
            let end = centre - onward.perp() * radius;
            let points = [point("Start", joint), point("Center", centre), point("End", end)].concat();
            plan += &format!(r#"<Curve rot="ccw">{points}</Curve>{}"#, line(end, end + onward * self.straights[1]));
            length += 120.0 + self.straights[1];
        }
        let pvi = |at: f64| format!("<PVI>{} {}</PVI>", number(self.station + at), number(self.height + 0.01 * at));
        let Self { unit, system, extra, .. } = self;
        read(&format!(
            r#"<LandXML><Units><{unit}/></Units><CoordinateSystem {system}/><Alignments>
            <Alignment name="A" staStart="{}"><CoordGeom>{plan}</CoordGeom>
            <Profile><ProfAlign>{}{}</ProfAlign></Profile>{extra}</Alignment></Alignments></LandXML>"#,
            number(self.station),
            pvi(0.0),
            pvi(length)
        ))
    }
}

fn compared(first: Road, second: Road) -> Comparison {
    first.model().compare(&second.model(), &CompareOptions::default()).unwrap()
}

fn titles(first: Road, second: Road) -> Vec<String> {
    compared(first, second).changes.into_iter().map(|change| change.title).collect()
}

#[track_caller]
fn assert_named(titles: &[String], expected: &[&str]) {
    assert!(expected.iter().all(|words| titles.iter().any(|title| title.contains(words))), "{titles:#?}");
}

#[track_caller]
fn assert_only(titles: &[String], expected: &[&str]) {
    assert_named(titles, expected);
    assert_eq!(titles.len(), expected.len(), "{titles:#?}");
}

fn is_listed(comparison: &Comparison, topic: &str) -> bool {
    comparison.not_compared.iter().any(|listed| listed.contains(topic))
}

#[test]
fn a_shift_with_another_radius_hides_no_change_of_height() {
    for first_straight in [250.0, 40.0] {
        for east in [7.0, 900.0] {
            let first = Road { straights: [first_straight, 300.0], ..ROAD };
            let second = Road { start: ROAD.start + DVec2::X * east, radius: Some(450.0), height: 83.0, ..first };
            let titles = titles(first, second);
            assert_named(
                &titles,
                &[&format!("shifted by {east:.3} m in x"), "further right", "Heights are 3 m higher"],
            );
            assert!(!titles.concat().to_lowercase().contains("stations"), "{titles:#?}");
        }
    }
}

#[test]
fn a_straight_may_be_shifted_or_rotated_and_extended() {
    let first = Road { radius: None, ..ROAD };
    let longer = Road { straights: [330.0, 0.0], ..first };
    let shifted = Road { start: ROAD.start + DVec2::new(15.0, 25.0), ..longer };
    assert_only(
        &titles(first, shifted),
        &["shifted by 15.000 m in x and 25.000 m in y", "80 m is missing from the first file"],
    );
    assert_only(&titles(first, Road { direction: 0.9, ..first }), &["rotated by 28.64789° counter"]);
    assert_only(
        &titles(first, Road { direction: 0.9, ..longer }),
        &["rotated by 28.64789°", "80 m is missing from the first file"],
    );
}

#[test]
fn a_rotation_is_found_beside_another_change() {
    let rotated = Road { direction: -0.1, start: ROAD.start + 300.0, ..ROAD };
    let shorter = Road { straights: [250.0, 100.0], ..rotated };
    assert_only(&titles(ROAD, shorter), &["rotated by 28.64789° clockwise", "200 m is missing from the second file"]);
    let wider = Road { radius: Some(450.0), height: 83.0, ..rotated };
    assert_named(&titles(ROAD, wider), &["rotated by 28.64789° clockwise", "Heights are 3 m higher", "further right"]);
}

#[test]
fn another_radius_alone_is_neither_a_shift_nor_a_rotation() {
    for first_straight in [250.0, 12.0] {
        let first = Road { straights: [first_straight, 900.0], ..ROAD };
        let all = titles(first, Road { radius: Some(450.0), ..first }).concat();
        assert!(all.contains("further right") && !all.contains("shifted") && !all.contains("rotated"), "{all}");
    }
}

#[test]
fn heights_that_could_not_be_compared_are_listed() {
    let unrelated = Road { start: ROAD.start + 5000.0, straights: [170.0, 90.0], radius: Some(250.0), ..ROAD };
    assert!(is_listed(&compared(ROAD, unrelated), "heights where"));
    assert!(!is_listed(&compared(ROAD, Road { start: unrelated.start, ..ROAD }), "heights where"));
}

#[test]
fn cant_where_there_was_none_is_no_multiple() {
    let level = r#"<Cant gauge="1.435"><CantStation station="0" appliedCant="0" curvature="ccw"/>
        <CantStation station="670" appliedCant="0" curvature="ccw"/></Cant>"#;
    let canted = level.replace(r#"appliedCant="0""#, r#"appliedCant="50""#).leak();
    let titles = titles(Road { extra: level, ..ROAD }, Road { extra: canted, ..ROAD });
    assert_only(&titles, &["The cant differs by up to 50 mm"]);
}

#[test]
fn cant_that_is_far_too_small_hides_no_displacement() {
    let canted = |from: u32, highest: f64| {
        let station = |(after, cant): (u32, f64)| {
            format!(r#"<CantStation station="{}" appliedCant="{cant}" curvature="ccw"/>"#, from + after)
        };
        let stations = [(0, 0.0), (40, highest), (100, highest), (140, 0.0)].map(station).concat();
        Road { extra: format!(r#"<Cant gauge="1.435">{stations}</Cant>"#).leak(), ..ROAD }
    };
    // The reader takes values this small for metres, so the first file has 0.09 mm.
    assert_only(&titles(canted(200, 0.00009), canted(200, 90.0)), &["1000 times as large"]);
    assert_only(&titles(canted(200, 0.00009), canted(290, 90.0)), &["1000 times as large", "shifted 90 m forward"]);
}

fn with_cant(stations: &[(u32, u32)]) -> Road {
    let station =
        |(at, cant): &(u32, u32)| format!(r#"<CantStation station="{at}" appliedCant="{cant}" curvature="ccw"/>"#);
    let stations: String = stations.iter().map(station).collect();
    Road { extra: format!(r#"<Cant gauge="1.435">{stations}</Cant>"#).leak(), ..ROAD }
}

#[test]
fn shifted_cant_has_its_own_size_and_leads_to_its_steepest_ramp() {
    let canted = |shift: u32, at_end: u32| {
        let shifted = [(50, 0), (150, 100), (350, 100), (400, 0)].map(|(at, cant)| (at + shift, cant));
        with_cant(&[&[(0, 0)], &shifted[..], &[(600, 0), (670, at_end)]].concat())
    };
    let changes = compared(canted(0, 0), canted(5, 80)).changes;
    let [other, shift] = &changes[..] else { panic!("{changes:#?}") };
    assert!(other.title.starts_with("The cant differs by up to 80 mm"), "{other:?}");
    assert!(shift.title.contains("shifted 5 m") && shift.title.ends_with("(up to 10 mm)"), "{shift:?}");
    let names: Vec<&str> = shift.places.iter().map(|place| place.name.as_str()).collect();
    assert_eq!(names, ["A from 0+351 to 0+404 (up to 10 mm)", "A from 0+051 to 0+154 (up to 5 mm)"]);
    assert_eq!(shift.places[0].quantity, Dimension::Cant);
}

#[test]
fn a_long_change_leads_to_its_largest_difference() {
    let peaked = |cant: u32| with_cant(&[(0, 0), (500, cant), (670, 0)]);
    // A difference without a cause, cant that is lost, and cant in one file only.
    for (first, second) in [(peaked(60), peaked(100)), (peaked(60), peaked(0)), (ROAD, peaked(60))] {
        let change = compared(first, second).changes.remove(0);
        let [close_up, whole] = &change.places[..] else { panic!("{change:#?}") };
        assert_eq!(close_up.name, "A from 0+475 to 0+525 (the largest difference)");
        assert_eq!(close_up.quantity, Dimension::Cant);
        assert!(whole.range.1 - whole.range.0 > 600.0);
    }
}

#[test]
fn the_other_foot_must_show_in_the_geometry() {
    let feet = Road { unit: r#"Imperial linearUnit="USSurveyFoot""#, unit_size: SURVEY_FOOT, ..ROAD };
    let first = Road { station: 20_000.0, ..feet };
    assert_only(&titles(first, Road { station: 20_000.04, ..first }), &["Stations are 0.13"]);
    let mislabelled =
        Road { unit: r#"Imperial linearUnit="foot""#, station: 200.0, straights: [250.0, 2000.0], ..feet };
    let titles = titles(Road { straights: mislabelled.straights, ..ROAD }, mislabelled);
    assert_only(&titles, &["uses the international foot", "Stations are 200 m higher"]);
}

#[test]
fn systems_are_told_apart_however_they_are_stated() {
    let compare = |first, second| compared(Road { system: first, ..ROAD }, Road { system: second, ..ROAD });
    let west = r#"ogcWktCode='PROJCS["Grid",GEOGCS["G",AUTHORITY["EPSG","4314"]],AUTHORITY["EPSG","31467"]]'"#;
    let east = r#"ogcWktCode='PROJCRS["Grid",BASEGEOGCRS["G",ID["EPSG",4314]],ID["EPSG",31468]]'"#;
    for [first, second] in [
        [west, east],
        [r#"epsgCode="25832""#, r#"name="ETRS89 / UTM zone 33N""#],
        [r#"epsgCode="3877" name="GK23FIN""#, r#"name="GK25FIN""#],
        [r#"verticalDatum="NN54""#, r#"verticalCoordinateSystemName="NN2000""#],
    ] {
        assert!(!compare(first, second).same, "{first} and {second}");
    }
    for [first, second] in [[west, r#"epsgCode="31467""#], [r#"epsgCode="3877" name="GK23FIN""#, r#"name="GK23FIN""#]] {
        assert!(compare(first, second).changes.is_empty(), "{first} and {second}");
    }
    let one_sided = compare(r#"verticalDatum="NN54""#, "");
    assert!(one_sided.same && is_listed(&one_sided, "vertical datums"));
}

#[test]
fn the_vertical_datum_of_ifc_is_compared() {
    let text = write_on(("EPSG:25832", (0.0, 0.0)), "Any", &[Random(1).railway("Line", 1, 1)], Dialect::PLAIN);
    let (before, rest) = text.split_once("IFCPROJECTEDCRS(").unwrap();
    let (_, after) = rest.split_once(';').unwrap();
    let on = |datum: &str| read(&format!("{before}IFCPROJECTEDCRS('EPSG:25832',$,$,'{datum}',$,$,$);{after}"));
    let comparison = on("EPSG:5783").compare(&on("EPSG:7837"), &CompareOptions::default()).unwrap();
    assert!(comparison.detail.starts_with("The vertical datum is EPSG:5783 in the first file and EPSG:7837"));
}

#[test]
fn what_the_reader_passes_over_is_listed() {
    let listed = |extra, topic| is_listed(&compared(ROAD, Road { extra, ..ROAD }), topic);
    assert!(listed("<Superelevation/>", "LandXML superelevation"));
    assert!(listed("<CoordGeom/>", "reports as not read"));
    assert!(!listed("", "superelevation") && !listed("", "not read"));
}
