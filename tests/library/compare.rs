use chainage::{CheckOptions, CompareOptions, Comparison, Dimension, Export, ExportOptions, Model};
use railways::railway::{Dialect, Fault, Railway, Random, write};

use crate::drawings::superelevation;
use crate::fixture::{assert_near, base_with, read};
use crate::landxml::{LINE, with};

fn compared(first: &Model, second: &Model) -> Comparison {
    first.compare(second, &CompareOptions::default()).unwrap()
}

fn titles(first: &Model, second: &Model) -> Vec<String> {
    compared(first, second).changes.into_iter().map(|change| change.title).collect()
}

#[track_caller]
fn assert_told(second: &Model, words: &str) {
    let all = titles(&read(LINE), second);
    assert!(all.len() == 1 && all[0].contains(words), "{all:?}");
}

/// Straight lines, each a name and its corners as northing and easting.
fn lines(all: &[(&str, &str)]) -> Model {
    let alignment = |(name, corners): &(&str, &str)| {
        format!(
            r#"<Alignment name="{name}"><CoordGeom><IrregularLine><PntList2D>{corners}</PntList2D></IrregularLine></CoordGeom></Alignment>"#
        )
    };
    read(&format!(
        r#"<LandXML><Units><Metric linearUnit="meter"/></Units><Alignments>{}</Alignments></LandXML>"#,
        all.iter().map(alignment).collect::<String>()
    ))
}

fn railway(change: impl Fn(&mut Railway), dialect: Dialect) -> Model {
    let mut line = Random(3).railway("Line", 5, 2);
    change(&mut line);
    read(&write("Any", &[line], dialect))
}

#[test]
fn the_same_line_in_other_units_or_other_segments_is_no_difference() {
    let feet = Dialect { length: Dialect::LENGTHS[3], ..Dialect::PLAIN };
    let comparison = compared(&railway(|_| {}, Dialect::PLAIN), &railway(|_| {}, feet));
    assert_eq!(
        (comparison.same, comparison.summary.as_str(), comparison.pairs.len()),
        (true, "Identical within 1 mm.", 3)
    );
    assert!(compared(&lines(&[("A", "0 0 0 100")]), &lines(&[("A", "0 0 0 33 0 34 0 100")])).same);
}

#[test]
fn a_planted_change_has_its_size_and_its_start() {
    let start = Random(3).railway("Line", 5, 2).elements()[6].distance;
    let moved = railway(|line| line.faults = vec![Fault::PlanGap { at: 6, size: 0.03 }], Dialect::PLAIN);
    let comparison = compared(&railway(|_| {}, Dialect::PLAIN), &moved);
    let range = comparison.pairs[0].ranges[0];
    assert_eq!((range.quantity, comparison.changes.len()), (Dimension::Plan, 1));
    assert_near([range.from, range.max].map(Some), [start, 0.03], 1e-4);
    assert!(comparison.detail.starts_with("The plan is up to 30 mm further left in the second file, on Line from"));
}

#[test]
fn a_maximum_is_the_true_one_wherever_it_lies() {
    // A longer crest lies lowest at the PVI, by the change of gradient times the change of length over 8.
    let pair = &compared(&read(LINE), &with(&[("<ParaCurve length=\"40\"", "<ParaCurve length=\"73\"")])).pairs[0];
    assert_near(
        [pair.height.map(|largest| largest.max), Some(pair.height.unwrap().distance / 1e5)],
        [0.03 * 33.0 / 8.0, 100.0 / 1e5],
        1e-6,
    );
    let edge = 36.5 - (2.0 * 0.001 * 73.0 / 0.03_f64).sqrt();
    assert_near([pair.ranges[0].from, pair.ranges[0].to].map(Some), [100.0 - edge, 100.0 + edge], 0.01);
    let spike = compared(&lines(&[("A", "0 0 0 5000")]), &lines(&[("A", "0 0 0 1234 0.02 1234.5 0 1235 0 5000")]));
    assert_near([spike.pairs[0].plan.map(|largest| largest.max)], [0.02], 1e-4);
}

#[test]
fn alignments_are_matched_by_name_and_by_place_and_the_user_may_choose() {
    let first = lines(&[("1", "0 0 0 100"), ("2", "4 0 4 100"), ("Moved", "90 0 90 100"), ("Lost", "8 0 8 100")]);
    let second = lines(&[("1", "4 0 4 100"), ("2", "0 0 0 100"), ("Moved", "99 0 99 100"), ("New", "12 0 12 100")]);
    let pairs = |comparison: &Comparison| {
        comparison.pairs.iter().map(|pair| (pair.a, pair.b, pair.matched_by)).collect::<Vec<_>>()
    };
    let comparison = compared(&first, &second);
    assert_eq!(pairs(&comparison), [(1, 2, "place"), (2, 1, "place"), (3, 3, "name")]);
    assert_eq!((&comparison.only_a[..], &comparison.only_b[..]), (&[4][..], &[4][..]));
    let mut options = CompareOptions::default();
    options.matches = vec![(4, Some(4)), (3, None)];
    assert_eq!(pairs(&first.compare(&second, &options).unwrap()), [(1, 2, "place"), (2, 1, "place"), (4, 4, "choice")]);
    options.matches = vec![(9, None)];
    assert!(first.compare(&second, &options).is_err());
}

#[test]
fn a_stretch_that_one_side_lacks_is_an_extent() {
    let comparison = compared(&lines(&[("A", "0 0 0 100")]), &lines(&[("B", "0 30 0 110")]));
    let ranges: Vec<_> =
        comparison.pairs[0].ranges.iter().map(|range| (range.quantity, range.from.round(), range.to.round())).collect();
    assert_eq!(
        ranges,
        [(Dimension::Station, 30.0, 100.0), (Dimension::Extent, 0.0, 30.0), (Dimension::Extent, 100.0, 110.0)]
    );
    assert_told(&with(&[("<PVI>1240 50.6", "<PVI>1200 51")]), "Only the first file has heights for a length of 40 m");
}

#[test]
fn a_line_that_closes_on_itself_is_followed_round() {
    let ring = lines(&[("Ring", "0 0 0 100 100 100 100 0 0 0")]);
    assert!(compared(&ring, &ring).same);
}

#[test]
fn one_thing_that_explains_the_differences_is_named() {
    assert_told(&with(&[(" 50<", " 500<"), (" 52<", " 502<"), (" 50.6<", " 500.6<")]), "Heights are 450 m higher");
    assert_told(&with(&[("appliedCant=\"60\"", "appliedCant=\"60000\"")]), "Cant is 1000 times as large");
    assert_told(&with(&[("curvature=\"ccw\"", "curvature=\"cw\"")]), "Cant is on the other rail");
    assert_told(
        &with(&[("station=\"1100\"", "station=\"1125\""), ("station=\"1140\"", "station=\"1165\"")]),
        "Cant is shifted 25 m forward",
    );
    assert_told(&with(&[("<Cant ", "<Lost "), ("</Cant>", "</Lost>")]), "Only the first file has cant");
    let in_feet = |unit: &str| with(&[("Metric linearUnit=\"meter\"", &format!("Imperial linearUnit=\"{unit}\""))]);
    assert!(
        titles(&in_feet("USSurveyFoot"), &in_feet("foot"))[0]
            .contains("uses the international foot where the first file uses the US survey foot")
    );
    let reversed = titles(&lines(&[("A", "0 0 0 100 50 200")]), &lines(&[("B", "50 200 0 100 0 0")]));
    assert!(reversed.len() == 1 && reversed[0].contains("is reversed in the second file"), "{reversed:?}");
}

#[test]
fn each_change_and_each_place_names_its_alignment_and_stations() {
    let both = lines(&[("A", "0 0 0 100"), ("B", "50 0 50 200")]);
    let shifted = titles(&both, &lines(&[("A", "1 0 1 100"), ("B", "51 0 51 200")]));
    assert!(shifted[0].ends_with("on A from 0+000 to 0+100, and on 1 other alignment"), "{shifted:?}");
    let removed = &compared(&both, &lines(&[("A", "0 0 0 100")])).changes[0];
    assert_eq!(removed.title, "Alignment \"B\" is only in the first file, from 0+000 to 0+200");
    assert_eq!(removed.places[0].name, "B from 0+000 to 0+200");
}

#[test]
fn another_pivot_is_a_note() {
    let comparison = compared(&read(LINE), &with(&[("insideRail", "center")]));
    assert!(comparison.same && comparison.changes[0].is_note && comparison.changes[0].title.ends_with("(up to 30 mm)"));
}

#[test]
fn the_offset_of_a_whole_file_can_be_removed() {
    let first = lines(&[("A", "0 0 0 100 50 200"), ("B", "9 0 9 70")]);
    let second = lines(&[("X", "5009 300 5009 370"), ("Y", "5000 300 5000 400 5050 500")]);
    let (comparison, mut options) = (compared(&first, &second), CompareOptions::default());
    assert_eq!((comparison.shift, comparison.changes.len()), (Some([300.0, 5000.0, 0.0]), 1));
    options.shift = comparison.shift;
    assert_eq!(first.compare(&second, &options).unwrap().summary, "Identical within 1 mm after removing the offset.");
}

#[test]
fn the_table_and_the_report_have_the_verdict_and_the_ranges() {
    let (model, mut options) = (read(LINE), ExportOptions::default());
    let report = model.check(&CheckOptions::default()).unwrap();
    assert!(model.export(Export::Differences, &report, &options).is_err());
    options.comparison =
        Some(("<b>.xml".to_owned(), compared(&model, &with(&[("appliedCant=\"60\"", "appliedCant=\"80\"")]))));
    let [csv, html] = [Export::Differences, Export::Report]
        .map(|what| String::from_utf8(model.export(what, &report, &options).unwrap()).unwrap());
    for text in [&csv, &html] {
        assert!(
            text.contains("The files differ: 1 change.")
                && text.contains("The cant differs by up to 20 mm, on Gleis ä from 1+102")
        );
    }
    assert!(
        csv.contains("range,1,1,Gleis ä,Gleis ä,cant,102.")
            && html.contains("&lt;b&gt;.xml")
            && html.contains("Δ cant")
    );
}

#[track_caller]
fn assert_changes(first: &Model, second: &Model, expected: &[&str]) {
    let all = titles(first, second);
    let is_named = |words: &&str| all.iter().any(|title| title.contains(words));
    assert!(all.len() == expected.len() && expected.iter().all(is_named), "{all:#?}");
}

/// A straight of 100 units from the origin, with more attributes and elements for its alignment.
fn straight(units: &str, attributes: &str, elements: &str) -> Model {
    read(&format!(
        r#"<LandXML><Units>{units}</Units><Alignments><Alignment name="A" {attributes}><CoordGeom>
        <Line><Start>0 0</Start><End>0 100</End></Line></CoordGeom>{elements}</Alignment></Alignments></LandXML>"#
    ))
}

const METRES: &str = r#"<Metric linearUnit="meter"/>"#;

#[test]
fn another_start_station_is_not_blamed_on_the_foot() {
    for (units, words) in [(METRES, "1000 m higher"), (r#"<Imperial linearUnit="USSurveyFoot"/>"#, "1000 ft higher")] {
        assert_changes(&straight(units, r#"staStart="0""#, ""), &straight(units, r#"staStart="1000""#, ""), &[words]);
    }
}

#[test]
fn a_changed_station_equation_is_named() {
    let with_equation = |back: u32, ahead: u32| {
        straight(METRES, "", &format!(r#"<StaEquation staInternal="{back}" staBack="{back}" staAhead="{ahead}"/>"#))
    };
    let first = with_equation(50, 70);
    assert_changes(&first, &with_equation(40, 60), &["equation is moved 10 m back"]);
    assert_changes(
        &first,
        &with_equation(50, 75),
        &["changes the station by 20 m in the first file and 25 m in the second"],
    );
    assert_changes(&first, &straight(METRES, "", ""), &["Only the first file has a station equation"]);
    assert_changes(&straight(METRES, "", ""), &first, &["Only the second file has a station equation"]);
}

#[test]
fn another_unit_hides_no_change_of_height() {
    let profile = |middle: u32| {
        format!(
            "<Profile><ProfAlign><PVI>0 10</PVI><PVI>60 10</PVI><PVI>80 {middle}</PVI><PVI>100 10</PVI></ProfAlign></Profile>"
        )
    };
    let first = straight(METRES, "", &profile(10));
    let in_feet = |middle| straight(r#"<Imperial linearUnit="foot"/>"#, "", &profile(middle));
    assert_changes(&first, &in_feet(10), &["0.3048 times as large"]);
    assert_changes(&first, &in_feet(12), &["0.3048 times as large", "up to 2 m higher"]);
}

#[test]
fn a_rotation_is_named() {
    let first = lines(&[("A", "0 0 0 100 50 200")]);
    assert_changes(&first, &lines(&[("A", "0 0 100 0 200 -50")]), &["rotated by 90° counter-clockwise"]);
}

#[test]
fn cant_on_the_other_rail_hides_no_other_change_of_cant() {
    let swapped = |line: &mut Railway| {
        line.faults = (0..5).map(|bend| Fault::CantSwapped { bend }).collect();
        line.faults.push(Fault::CantJump { at: 6, size: 0.02 });
    };
    let second = railway(swapped, Dialect::PLAIN);
    assert_changes(&railway(|_| {}, Dialect::PLAIN), &second, &["is on the other rail", "differs by up to 20 mm"]);
}

#[test]
fn speed_gauge_and_coordinate_system_are_compared() {
    assert_told(&with(&[("speed=\"72\"", "speed=\"80\"")]), "72 km/h in the first file and 80 km/h in the second");
    assert_told(&with(&[("gauge=\"1.435\"", "gauge=\"1.668\"")]), "The gauge differs");
    assert_told(&with(&[("6676", "6677")]), "EPSG:6676 in the first file and EPSG:6677 in the second");
    assert!(!compared(&read(LINE), &with(&[("6676", "6677")])).same);
}

#[test]
fn superelevation_is_compared() {
    let road = |ratio: &str| base_with(&superelevation(300, 20.0, "LEFT", ratio));
    assert_changes(&road("0.025"), &road("0.04"), &["The superelevation differs by up to 1.5 %"]);
    assert!(compared(&road("0.025"), &road("0.025")).same);
}

#[test]
fn what_is_not_compared_is_named() {
    let comparison = compared(&read(LINE), &with(&[("<CoordinateSystem ", "<Lost ")]));
    assert!(comparison.same && comparison.changes[0].title.contains("Only the first file names its coordinate system"));
    for topic in ["coordinate systems", "ground lines"] {
        assert!(comparison.not_compared.iter().any(|listed| listed == topic), "{:?}", comparison.not_compared);
    }
}

#[test]
fn the_files_are_called_by_their_names() {
    let first = read(LINE);
    let second = with(&[("speed=\"72\"", "speed=\"80\"")]);
    for (names, expected) in [
        (["a.xml", "b.xml"], "72 km/h in a.xml and 80 km/h in b.xml"),
        (["a.xml", "a.xml"], "72 km/h in a.xml (first file) and 80 km/h in a.xml (second file)"),
        (["a.xml", ""], "72 km/h in a.xml and 80 km/h in the second file"),
    ] {
        let mut options = CompareOptions::default();
        options.file_names = names.map(str::to_owned);
        let comparison = first.compare(&second, &options).unwrap();
        assert!(comparison.detail.contains(expected), "{}", comparison.detail);
        assert!(first.comparison_summary(&comparison)[0].starts_with("a.xml"));
    }
}

#[test]
fn a_file_in_feet_gets_american_terms() {
    let level_at = |height: u32| {
        let profile = format!("<Profile><ProfAlign><PVI>0 {height}</PVI><PVI>100 {height}</PVI></ProfAlign></Profile>");
        straight(r#"<Imperial linearUnit="foot"/>"#, "", &profile)
    };
    let first = level_at(10);
    let comparison = compared(&first, &level_at(12));
    assert!(comparison.detail.starts_with("Elevations are 2 ft higher"), "{}", comparison.detail);
    let headings = &first.comparison_summary(&comparison)[0];
    assert!(headings.contains("Elevation") && headings.contains("Superelevation"), "{headings}");
}
