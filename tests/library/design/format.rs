//! A standard's file.

use super::*;

const DEFICIENCY: &str = r#"{"quantity": "deficiency", "level": "limit", "unit": "mm", "value": 100, "clause": "§ 1"}"#;

#[track_caller]
fn assert_refused(text: &str, why: &str) {
    let message = Standard::from_json(text.as_bytes()).unwrap_err().to_string();
    assert!(message.contains(why), "{message}");
}

#[test]
fn those_that_are_built_in_name_their_edition_and_source() {
    assert_eq!(Standard::names(), ["tsi-inf", "ebo", "fra", "aashto-us", "aashto-metric", "dmrb"]);
    for name in Standard::names() {
        let standard = Standard::from_json(Standard::json(name).unwrap().as_bytes()).unwrap();
        assert!(standard.name() == name && !standard.edition().is_empty() && !standard.source().is_empty());
    }
}

#[test]
fn it_reads_the_same_however_it_was_saved() {
    let text = with_limits(DEFICIENCY);
    let utf16: Vec<u8> = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let latin: Vec<u8> = text.chars().map(|letter| letter as u8).collect();
    for bytes in [format!("\u{feff}{text}").into_bytes(), text.replace('\n', "\r\n").into_bytes(), utf16, latin] {
        assert_eq!(Standard::from_json(&bytes), Standard::from_json(text.as_bytes()));
    }
}

#[test]
fn nothing_in_it_is_passed_over() {
    let changed = |from: &str, to: &str| with_limits(DEFICIENCY).replace(from, to);
    assert_refused(&changed("\"clause\"", "\"cluase\""), "unknown key `cluase`");
    assert_refused(&changed("\"clause\"", "\"cluase\""), "at line 3 column");
    assert_refused(&changed("deficiency", "deficency"), "unknown value `deficency`");
    assert_refused(&changed("100,", "100, \"value\": 90,"), "duplicate key `value`");
    assert_refused(&changed("100,", "\"100\","), "expected a number at line 3");
    assert_refused(&changed("]}", "]"), "line 3");
    assert_refused(
        &changed("\"mm\"", "\"%\""),
        "limit 1 (deficiency) has the unit \"%\", but must have one of: mm, in",
    );
    assert_refused(&changed("100,", "0.153,"), "limit 1 (deficiency) is 0.153 mm, which is not a realistic limit");
    assert_refused(&changed("\"mm\"", "\"in\""), "is 100 in");
    assert_refused(&changed("\"value\": 100,", ""), "needs either \"value\" or \"bySpeed\"");
    let falling = r#""bySpeed": [{"upTo": 200, "value": 100}, {"upTo": 100, "value": 130}],"#;
    assert_refused(&changed("\"value\": 100,", falling), "increase from range to range");
    assert_refused(
        &changed("100,", r#"100, "when": {"line": ["main"]},"#),
        "\"line\", which is not one of the options",
    );
    assert_refused(&changed("11.8", "0.0118"), "\"factor\"");
    assert_refused(&changed("\"version\": 1,", "\"version\": 2, \"new\": 0,"), "its version is 2");
    assert_refused(&changed("\"version\": 1,", ""), "missing key `version`");
    assert_refused(&with_limits(""), "it has no limit");
    assert_refused("", "it is empty");
}

#[test]
fn options_and_speeds_that_are_wrong_are_named() {
    let refusal = |options: &str| Standard::named("ebo").unwrap().with_options(options).unwrap_err().to_string();
    assert!(refusal("line=mian").contains("is \"mian\", but must be one of: main, branch"));
    assert!(refusal("lien=main").contains("has no option \"lien\". Its options are: line, slowSpeed"));
    let model = hill(100.0, 0.01, 0.0);
    for speed in ["fast", "0", "-80", "9000", "NaN", "x=100", "0=100,0=120", "0=100,120"] {
        assert!(model.check(&options(named("ebo", ""), speed)).is_err(), "{speed}");
    }
}

#[test]
fn a_limit_may_hold_in_one_range_of_speed_alone() {
    let ranged = DEFICIENCY.replace("\"value\": 100", r#""bySpeed": [{"upTo": 150}, {"value": 100}]"#);
    let (model, standard) =
        (curve(Form::Clothoid, 100.0, 1000.0, 0.1), Standard::from_json(with_limits(&ranged).as_bytes()).unwrap());
    assert_eq!([150, 151].map(|speed| judged(&model, standard.clone(), speed).findings.len()), [0, 1]);
    assert_eq!(line(&judged(&model, standard, "")).permitted_speed, Some(150.0 * KM_H));
}

#[test]
fn the_manuals_example_is_a_standard_of_version_1() {
    let text = include_str!("../../../docs/design.md").split("```json").nth(1).unwrap().split("```").next().unwrap();
    let report =
        judged(&curve(Form::Clothoid, 100.0, 1000.0, 0.14), Standard::from_json(text.as_bytes()).unwrap(), 160);
    assert_eq!(
        report.findings.iter().map(|finding| finding.rule).collect::<Vec<_>>(),
        ["design-deficiency", "design-cant-rate", "design-cant-rate"]
    );
}

/// It has every key of the first release, and none that came later.
const FIRST_RELEASE: &str = r#"{
  "version": 1, "name": "house", "title": "House rules", "edition": "2nd", "source": "Our manual",
  "mode": "rail", "speedUnit": "km/h", "highestSpeed": 140, "slowSpeed": 40, "superelevation": 6,
  "equilibrium": {"factor": 11.8, "per": "radius"}, "sight": {"eye": 2, "object": 0.5, "unit": "m"},
  "options": [{"name": "line", "title": "Line", "choices": ["main", "yard"], "value": "main"}],
  "limits": [
    {"quantity": "cant", "level": "desirable", "unit": "mm", "value": 90, "clause": "1", "when": {"line": ["main"]}},
    {"quantity": "deficiency", "level": "limit", "unit": "mm", "bySpeed": [{"upTo": 100}, {"value": 136}]},
    {"quantity": "deficiencyJump", "level": "limit", "unit": "mm", "value": 50,
     "exception": {"upTo": 40, "deficiencyAtMost": 75, "value": 150}}
  ],
  "notAssessed": ["Platforms."]
}"#;

#[test]
fn a_file_of_the_first_release_opens_whole_and_means_the_same() {
    let standard = Standard::from_json(FIRST_RELEASE.as_bytes()).unwrap();
    assert_eq!([standard.title(), standard.edition(), standard.source()], ["House rules", "2nd", "Our manual"]);
    let model = curve(Form::Clothoid, 100.0, 500.0, 0.1);
    let report = judged(&model, standard.clone(), 150);
    let found: Vec<_> = report.findings.iter().map(|finding| (finding.rule, finding.severity.name())).collect();
    assert_eq!(found, [("design-deficiency", "error"), ("design-speed", "warning"), ("design-cant", "warning")]);
    crate::fixture::assert_near([line(&report).permitted_speed], [100.0 * KM_H], 0.01);
    let design = report.design.unwrap();
    assert_eq!(design.not_assessed, ["Platforms."]);
    assert!(design.assumed.is_empty());
    assert_eq!(judged(&model, standard.with_options("line=yard").unwrap(), 100).findings, []);
}

#[test]
fn a_condition_on_the_wrong_limit_is_refused() {
    let changed = |name: &str, from: &str, to: &str| Standard::json(name).unwrap().replace(from, to);
    assert_refused(&with_limits(&DEFICIENCY.replace("100,", r#"100, "meanOver": 500,"#)), "only if it is a gradient");
    assert_refused(&changed("tsi-inf", "10000", "10"), "needs a length between");
    assert_refused(&changed("tsi-inf", "\"dividedBy\": 1.5", "\"dividedBy\": 0"), "no realistic limit");
    assert_refused(&changed("tsi-inf", "\"gauge\": 1435", "\"gauge\": 1.435"), "in millimetres");
    assert_refused(&changed("ebo", "\"value\": 250", "\"value\": 0"), "speed limit 1 must be between");
}
