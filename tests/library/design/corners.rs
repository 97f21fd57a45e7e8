//! Angle points and breaks of grade count as curves of radius zero.

use chainage::Standing;

use super::*;

fn cornered(angle: f64) -> Model {
    Draft::default().plan(&[(Form::Line, 200.0, 0.0), (Form::Line, 200.0, 0.0)]).turned(angle).model()
}

#[test]
fn an_angle_point_is_one_finding_and_permits_no_speed_in_every_standard() {
    for (name, options, verdict) in [
        ("tsi-inf", "", Standing::Error),
        ("tsi-inf", "line=existing", Standing::Error),
        ("ebo", "", Standing::Warning),
        ("fra", "", Standing::Error),
        ("aashto-us", "", Standing::Error),
        ("aashto-metric", "", Standing::Error),
        ("dmrb", "", Standing::Warning),
    ] {
        for model in [cornered(0.5), read(&as_landxml(&cornered(-0.01)))] {
            let report = judged(&model, named(name, options), 50);
            assert_eq!((report.verdict.design, report.findings.len()), (verdict, 1), "{name}");
            assert!(report.causes[0].title.starts_with("Angle point of"), "{name}");
            assert!(report.findings[0].message.starts_with("The direction changes by"), "{name}");
            assert_eq!(line(&report).permitted_speed, Some(0.0), "{name}");
        }
    }
}

#[test]
fn the_angle_tolerance_excuses_a_corner() {
    let mut options = options(named("tsi-inf", ""), 100);
    assert_eq!(rules(&cornered(0.002).design(&options).unwrap()), ["design-radius"]);
    options.angle_tolerance = 0.003;
    assert_eq!(cornered(0.002).design(&options).unwrap().findings, []);
}

#[test]
fn a_very_short_curve_hides_no_corner() {
    let plan = [(Form::Line, 200.0, 0.0), (Form::Arc, 0.05, 0.2), (Form::Line, 200.0, 0.0)];
    let report = judged(&Draft::default().plan(&plan).model(), named("tsi-inf", ""), 100);
    assert_eq!(rules(&report), ["design-radius"]);
    assert_eq!(rules(&judged(&hill(0.05, -0.02, 0.02), named("tsi-inf", ""), 100)), ["design-sag"]);
}

#[test]
fn a_break_of_grade_is_a_crest_or_a_sag() {
    let found = |name: &str, first: f64, last: f64| {
        let report = judged(&hill(0.0, first, last), named(name, ""), 100);
        (report.verdict.design, rules(&report))
    };
    assert_eq!(found("aashto-metric", -0.06, 0.06), (Standing::Error, vec!["design-sag"]));
    assert_eq!(found("aashto-metric", 0.06, -0.06), (Standing::Error, vec!["design-crest"]));
    assert_eq!(found("aashto-metric", 0.002, -0.002), (Standing::Warning, vec!["design-crest"]));
    assert_eq!(found("tsi-inf", 0.002, -0.002), (Standing::Error, vec!["design-crest"]));
    assert_eq!(found("ebo", 0.002, 0.003), (Standing::Error, vec!["design-gradient-jump"]));
    assert_eq!(found("ebo", 0.002, 0.00205), (Standing::Pass, vec![]));
}

#[test]
fn a_step_in_the_cant_is_a_ramp_without_a_length() {
    let stepped = |cant: f64| {
        let cants = [(Form::ConstantCant, 100.0, 0.05), (Form::ConstantCant, 100.0, cant)];
        let model = Draft::default().plan(&[(Form::Arc, 200.0, 1000.0)]).cant(&cants).model();
        rules(&judged(&model, named("ebo", ""), 80))
    };
    assert_eq!([stepped(0.051), stepped(0.07)], [vec![], vec!["design-cant-gradient"]]);
}

#[test]
fn a_standard_may_allow_a_small_break_of_grade() {
    let text = with_limits(
        r#"{"quantity": "sagRadius", "level": "limit", "unit": "m", "value": 2000},
        {"quantity": "gradientJump", "level": "limit", "unit": "‰", "value": 2}"#,
    );
    let found = |last: f64| rules(&judged(&hill(0.0, 0.0, last), Standard::from_json(text.as_bytes()).unwrap(), ""));
    assert_eq!([found(0.002), found(0.003)], [vec![], vec!["design-gradient-jump"]]);
}

#[test]
fn a_warning_on_a_crest_hides_no_error_of_its_sight_distance() {
    let text = with_limits(
        r#"{"quantity": "crestRadius", "level": "desirable", "unit": "m", "value": 5000},
        {"quantity": "sightDistance", "level": "limit", "unit": "m", "value": 185}"#,
    );
    let report = judged(&hill(100.0, 0.03, -0.03), Standard::from_json(text.as_bytes()).unwrap(), "");
    assert_eq!(report.verdict.design, Standing::Error);
}

#[test]
fn a_corner_that_fails_at_every_speed_needs_no_speed() {
    let sag = hill(0.0, -0.06, 0.06);
    for (model, name, options, verdict) in [
        (&cornered(0.5), "tsi-inf", "line=existing", Standing::Error),
        (&cornered(-0.5), "fra", "", Standing::Error),
        (&cornered(0.5), "aashto-us", "", Standing::Error),
        (&cornered(0.5), "dmrb", "", Standing::Warning),
        (&sag, "aashto-metric", "", Standing::Error),
        (&sag, "dmrb", "", Standing::Warning),
        (&hill(0.0, 0.1, -0.1), "aashto-us", "", Standing::Error),
        // At a low speed this crest leaves the sight distance.
        (&hill(0.0, 0.01, -0.01), "aashto-metric", "", Standing::Warning),
    ] {
        for model in [model, &read(&as_landxml(model))] {
            let report = judged(model, named(name, options), "");
            assert_eq!((report.verdict.design, report.findings.len()), (verdict, 1), "{name}");
            assert!(report.findings[0].message.contains("fails at every speed"), "{name}");
        }
    }
}

#[test]
fn a_break_that_is_allowed_at_some_speed_needs_a_speed() {
    let text = with_limits(
        r#"{"quantity": "gradientJump", "level": "limit", "unit": "‰",
        "bySpeed": [{"upTo": 40, "value": 10}, {"value": 2}]}"#,
    );
    let found = |last: f64| rules(&judged(&hill(0.0, 0.0, last), Standard::from_json(text.as_bytes()).unwrap(), ""));
    assert_eq!([found(0.005), found(0.02)], [vec![], vec!["design-gradient-jump"]]);
}
