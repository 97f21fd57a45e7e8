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
    assert!(said(&model, "element-end").starts_with("The Spiral on line 20 misses its own End by 133"));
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
        ("<Start>5000 2100</Start>", "<Start>5000,0 2100,0</Start>", "its Start is no northing and easting"),
        ("radiusEnd=\"500\"", "radiusEnd=\"NaN\"", "its radiusEnd, \"NaN\", is no number"),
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
