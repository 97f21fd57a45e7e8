use chainage::{CheckOptions, FixOptions, Severity};

use super::*;
use crate::fixture::{assert_near, at, findings, said};

fn rule(name: &'static str) -> &'static str {
    name
}

/// The rule, the line and the severity of each cause.
fn causes(model: &Model) -> Vec<(&'static str, Option<u32>, Severity)> {
    let report = model.check(&CheckOptions::default()).unwrap();
    assert!(report.causes.iter().all(|cause| cause.fix.is_none()));
    let first = report.causes.iter().map(|cause| &report.findings[cause.findings[0]]);
    first
        .filter(|finding| finding.rule != "curvature-jump")
        .map(|finding| (finding.rule, finding.line, finding.severity))
        .collect()
}

#[test]
fn an_element_that_misses_its_end_is_one_cause_with_the_gap_that_it_opens() {
    let model = with(&[(r#"radiusEnd="500""#, r#"radiusEnd="400""#)]);
    assert_eq!(causes(&model), [(rule("element-end"), Some(20), Severity::Error)]);
    assert!(said(&model, "element-end").starts_with("The Spiral on line 20 ends 133"));
    assert!(model.record(findings(&model)[0].entity.unwrap()).unwrap().starts_with("<Spiral spiType=\"clothoid\""));
}

#[test]
fn a_length_that_contradicts_its_radius() {
    let arc = with(&[(r#"radius="500" length="100""#, r#"radius="500" length="100.005""#)]);
    assert_eq!(causes(&arc), [(rule("length-radius"), Some(23), Severity::Error)]);
    let crest = with(&[(
        r#"<ParaCurve length="40">1100 52</ParaCurve>"#,
        r#"<CircCurve length="40" radius="1000">1100 52</CircCurve>"#,
    )]);
    assert_eq!(causes(&crest), [("length-radius", Some(32), Severity::Warning)]);
}

#[test]
fn vertical_curves_that_overlap_are_an_error_if_their_heights_differ() {
    let second = |length: &str| {
        with(&[
            ("<PVI>1240", &format!(r#"<ParaCurve length="{length}">1150 51.5</ParaCurve><PVI>1240"#)),
            ("50.6", "53"),
        ])
    };
    assert_eq!(causes(&second("100")), [(rule("curve-overlap"), Some(33), Severity::Error)]);
    assert_eq!(causes(&second("60.1")), [("curve-overlap", Some(33), Severity::Note)]);
    assert_eq!(causes(&second("60")), []);
}

#[test]
fn a_note_says_which_convention_was_guessed() {
    let from_zero =
        [("station=\"1000\"", "station=\"0\""), ("station=\"11", "station=\"1"), ("station=\"12", "station=\"2")];
    for (changes, words) in [
        (&[("appliedCant=\"60\"", "appliedCant=\"0.06\"")][..], "read in metres"),
        (&from_zero, "counting from zero"),
        (&[(" rotationPoint=\"insideRail\"", "")], "the low rail"),
    ] {
        let model = with(changes);
        assert_eq!(causes(&model), [(rule("convention-guessed"), Some(10), Severity::Note)]);
        assert!(said(&model, "convention-guessed").contains(words));
        assert_near([at(&model, 1, 120.0).cant_right], [0.03], 1e-9);
    }
}

#[test]
fn an_element_that_cannot_be_read_is_named_and_costs_only_itself() {
    for (from, to, why) in [
        ("spiType=\"clothoid\"", "spiType=\"radioid\"", "its spiType, \"radioid\""),
        ("<Start>5000 2100</Start>", "<Start x=\"2100\" y=\"5000\"/>", "its Start has no coordinates"),
        ("<Start>5000 2100</Start>", "<Start>5000,0 2100,0</Start>", "its Start is not a valid northing and easting"),
        ("radiusEnd=\"500\"", "radiusEnd=\"NaN\"", "its radiusEnd, \"NaN\", is not a number"),
    ] {
        let model = with(&[(from, to)]);
        assert!(
            said(&model, "segment-parameters").starts_with(&format!("The Spiral on line 20 cannot be read: {why}")),
            "{to}"
        );
        assert_eq!((at(&model, 1, 120.0).x, causes(&model).len()), (None, 1), "{to}");
        assert_near([at(&model, 1, 240.0).x], [2238.850246], 1e-5);
    }
    let broken_ground = with(&[("1100 53", "1100 -")]);
    assert_eq!(causes(&broken_ground), [("not-read", Some(29), Severity::Note)]);
}

#[test]
fn mending_copies_it_and_says_so() {
    let mut copy = std::io::Cursor::new(Vec::new());
    let mending = read(LINE).fix(std::io::Cursor::new(LINE), &mut copy, &FixOptions::default()).unwrap();
    assert!(
        !mending.changed
            && mending.remarks[0].starts_with("LandXML is copied as it is")
            && copy.get_ref() == LINE.as_bytes()
    );
}

/// The title, location and message of every issue.
fn issue_texts(model: &Model) -> String {
    let causes = model.check(&CheckOptions::default()).unwrap().causes;
    causes.iter().map(|cause| format!("{}: {}\n", cause.title_and_location(), cause.message)).collect()
}

const GAP: (&str, &str) = ("<Start>5000 2000 0</Start><End>5000 2100", "<Start>5000.5 2000</Start><End>5000.5 2100");
const SHIFTED_PROFILE: [(&str, &str); 3] =
    [("<PVI>1000 ", "<PVI>1025 "), (">1100 52<", ">1125 52<"), ("<PVI>1240 ", "<PVI>1265 ")];
const NEGATIVE_CANT: (&str, &str) = (r#"curvature="ccw""#, r#"curvature="cw""#);
const NO_VERTICAL_CURVE: (&str, &str) = (r#"<ParaCurve length="40">1100 52</ParaCurve>"#, "<PVI>1100 52</PVI>");

#[test]
fn messages_name_lines_of_the_file_and_nothing_of_ifc() {
    for (changes, expected) in [
        (&[GAP][..], "the straight on line 19 ends 500 mm away from the start of the clothoid on line 20"),
        (&SHIFTED_PROFILE, "Subtract 25.000 m from each of its stations"),
        (&[(r#"staBack="1200""#, r#"staBack="1201""#)], "(staBack or staInternal)"),
        (&[(r#"<Curve rot="ccw""#, r#"<Curve rot="cw""#)], "(rot)"),
    ] {
        let text = issue_texts(&with(changes));
        assert!(text.contains(expected), "{text}");
        assert!(["IFC", "StartDistAlong", "Incoming", "#"].iter().all(|word| !text.contains(word)), "{text}");
    }
}

#[test]
fn a_file_in_feet_gets_american_terms() {
    let feet = (r#"Metric linearUnit="meter""#, r#"Imperial linearUnit="foot""#);
    let inches = (r#"appliedCant="60""#, r#"appliedCant="3""#);
    let text = issue_texts(&with(&[feet, inches, GAP, NEGATIVE_CANT, NO_VERTICAL_CURVE]));
    for expected in ["the tangent on line 19", "Negative superelevation of", "Change of grade of 3 %"] {
        assert!(text.contains(expected), "{text}");
    }
    assert!(["cant", "gradient", "straight", "height"].iter().all(|word| !text.contains(word)), "{text}");
}

#[test]
fn equal_issues_on_alignments_of_one_name_have_different_locations() {
    let text = changed(&[GAP]);
    let alignment = &text[text.find("<Alignment ").unwrap()..text.find("</Alignments>").unwrap()];
    let twice = text.replace(alignment, &alignment.repeat(2));
    let locations = |text: &str| -> Vec<String> {
        let causes = read(text).check(&CheckOptions::default()).unwrap().causes;
        causes.into_iter().filter(|cause| cause.title == "Gap of 500 mm in plan").map(|cause| cause.location).collect()
    };
    assert_eq!(locations(&text), ["Gleis ä, 1+100"]);
    let [first, second] = &locations(&twice)[..] else { panic!() };
    assert!(first == "Gleis ä, 1+100, line 19 of the file" && second.ends_with("of the file") && first != second);
    assert_eq!(locations(&twice.replace('\n', " ")), ["Gleis ä, 1+100, issue 1 of 2", "Gleis ä, 1+100, issue 2 of 2"]);
}
