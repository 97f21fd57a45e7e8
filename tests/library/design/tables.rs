//! Every cell of the standards that are built in, as the limit that a finding states.

use chainage::Severity::{self, Error, Warning};

use super::*;
use crate::fixture::assert_near;

/// It breaks every limit at every speed.
fn dreadful() -> Model {
    let level = Form::ConstantCant;
    Draft::default()
        .plan(&[(Form::Line, 200.0, 0.0), (Form::Arc, 3.0, 1.5), (Form::Line, 227.0, 0.0)])
        .cant(&[(level, 200.0, 0.0), (Form::Ramp, 10.0, -0.25), (level, 220.0, -0.25)])
        .profile(&[
            (100.0, 0.2, 0.2),
            (10.0, 0.2, -0.2),
            (100.0, -0.2, -0.2),
            (10.0, -0.2, 0.2),
            (100.0, 0.2, 0.2),
            (110.0, -0.2, -0.2),
        ])
        .model()
}

fn limit(report: &Report, rule: &str) -> Option<(f64, Severity)> {
    report
        .findings
        .iter()
        .find(|finding| finding.rule == rule)
        .map(|finding| (finding.limit.unwrap(), finding.severity))
}

#[track_caller]
fn assert_limit(report: &Report, rule: &str, value: f64, severity: Severity) {
    let found = limit(report, rule);
    assert!(
        found.is_some_and(|(limit, level)| (limit / value - 1.0).abs() < 1e-9 && level == severity),
        "{rule}: {found:?}, not {value}"
    );
}

#[test]
fn tsi_inf() {
    let model = dreadful();
    let at = |options: &str, speed: f64| judged(&model, named("tsi-inf", options), speed);
    for (options, speed, rule, value) in [
        ("line=new P1 passenger", 100.0, "design-gradient", 0.035),
        ("line=new P1 passenger", 100.0, "design-radius", 150.0),
        ("", 100.0, "design-radius", 150.0),
        ("", 100.0, "design-crest", 500.0),
        ("", 100.0, "design-sag", 900.0),
        ("", 100.0, "design-cant", 0.16),
        ("track=mixed without ballast", 100.0, "design-cant", 0.17),
        ("track=passenger only", 100.0, "design-cant", 0.18),
        ("", 300.0, "design-deficiency", 0.153),
        ("", 301.0, "design-deficiency", 0.1),
        ("stock=freight", 160.0, "design-deficiency", 0.13),
        ("", 40.0, "design-deficiency-jump", 0.13),
        ("", 60.0, "design-deficiency-jump", 0.13),
        ("", 61.0, "design-deficiency-jump", 0.125),
        ("", 200.0, "design-deficiency-jump", 0.125),
        ("", 201.0, "design-deficiency-jump", 0.085),
        ("", 230.0, "design-deficiency-jump", 0.085),
        ("", 231.0, "design-deficiency-jump", 0.025),
    ] {
        assert_limit(&at(options, speed), rule, value, Error);
    }
    assert_eq!(
        [limit(&at("", 100.0), "design-gradient"), limit(&at("line=existing", 100.0), "design-radius")],
        [None; 2]
    );
    assert_eq!(limit(&at("", 350.0), "design-speed"), None);
    assert_limit(&at("", 351.0), "design-speed", 350.0 * KM_H, Warning);
    assert_limit(&at("stock=freight", 161.0), "design-speed", 160.0 * KM_H, Warning);
}

#[test]
fn tsi_inf_allows_a_jump_of_150_mm_between_two_small_deficiencies_at_40_km_h() {
    let jump = |radii: [f64; 2], speed: f64| {
        let model = Draft::default().plan(&radii.map(|radius| (Form::Arc, 50.0, radius))).model();
        limit(&judged(&model, named("tsi-inf", ""), speed), "design-deficiency-jump").map(|(value, _)| value)
    };
    // 73 mm on each side; 82 and 63 mm; 74 mm on each side, but faster.
    assert_eq!(
        [jump([260.0, -260.0], 40.0), jump([230.0, -300.0], 40.0), jump([268.0, -268.0], 41.0)],
        [None, Some(0.13), Some(0.13)]
    );
}

#[test]
fn ebo() {
    let model = dreadful();
    for (options, radius, ramp, gradient) in [("", 300.0, 400.0, 0.0125), ("line=branch", 180.0, 300.0, 0.04)] {
        let report = judged(&model, named("ebo", options), 100);
        assert_limit(&report, "design-radius", radius, Warning);
        assert_limit(&report, "design-cant", 0.18, Error);
        assert_limit(&report, "design-cant-gradient", 1.0 / ramp, Error);
        assert_limit(&report, "design-gradient", gradient, Warning);
        assert_limit(&report, "design-deficiency", 0.15, Warning);
        assert!(line(&report).desirable_speed.is_some_and(|speed| speed < 100.0 * KM_H));
    }
}

#[test]
fn fra() {
    let model = dreadful();
    assert_limit(&judged(&model, named("fra", ""), 50), "design-cant", 7.0 * 0.0254, Error);
    assert_limit(&judged(&model, named("fra", "class=1 or 2"), 50), "design-cant", 8.0 * 0.0254, Error);
    assert_limit(&judged(&model, named("fra", ""), 50), "design-deficiency", 3.0 * 0.0254, Error);
    let permitted = |degree: f64, inches: f64| {
        let radius = 50.0 * FOOT / (degree / 2.0).to_radians().sin();
        let draft =
            Draft::default().plan(&[(Form::Arc, 100.0, radius)]).cant(&[(Form::ConstantCant, 100.0, inches * 0.0254)]);
        line(&judged(&draft.model(), named("fra", ""), "")).permitted_speed.unwrap() / MPH
    };
    assert_eq!([permitted(0.5, 0.0), permitted(0.5, 0.5), permitted(1.0, 6.0)].map(f64::round), [93.0, 100.0, 113.0]);
    assert_near([Some(permitted(12.0, 4.0))], [(7.0_f64 / 0.0084).sqrt()], 0.005);
}

/// For each speed: the sight distance, the two K, and the radius at that speed and at one just above the row before.
fn assert_road(
    name: &str,
    unit: f64,
    severity: Severity,
    rows: impl Iterator<Item = [f64; 4]>,
    radius: impl Fn(usize, f64) -> f64,
) {
    let model = dreadful();
    let mut before = 9.0;
    // A crest that is too sharp would speak for the sight distance.
    let mut without_crests: serde_json::Value = serde_json::from_str(Standard::json(name).unwrap()).unwrap();
    without_crests["limits"].as_array_mut().unwrap().retain(|limit| limit["quantity"] != "crestRadius");
    let without_crests = Standard::from_json(without_crests.to_string().as_bytes()).unwrap();
    for (index, [speed, sight, crest, sag]) in rows.enumerate() {
        for speed in [before + 1.0, speed] {
            let report = judged(&model, named(name, ""), speed);
            assert_limit(
                &judged(&model, without_crests.clone(), speed),
                "design-sight-distance",
                sight * unit,
                severity,
            );
            assert_limit(&report, "design-crest", 100.0 * crest * unit, severity);
            assert_limit(&report, "design-sag", 100.0 * sag * unit, severity);
            assert_limit(&report, "design-radius", radius(index, speed) * unit, severity);
        }
        before = speed;
    }
    assert!(limit(&judged(&model, named(name, ""), before + 1.0), "design-speed").is_some());
}

fn rows<const N: usize>(columns: [[u32; N]; 4]) -> impl Iterator<Item = [f64; 4]> {
    (0..N).map(move |index| columns.map(|column| f64::from(column[index])))
}

#[test]
fn aashto_us() {
    let table = rows([
        [15, 20, 25, 30, 35, 40, 45, 50, 55, 60, 65, 70, 75, 80],
        [80, 115, 155, 200, 250, 305, 360, 425, 495, 570, 645, 730, 820, 910],
        [3, 7, 12, 19, 29, 44, 61, 84, 114, 151, 193, 247, 312, 384],
        [10, 17, 26, 37, 49, 64, 79, 96, 115, 136, 157, 181, 206, 231],
    ]);
    let friction = [0.32, 0.27, 0.23, 0.2, 0.18, 0.16, 0.15, 0.14, 0.13, 0.12, 0.11, 0.1, 0.09, 0.08];
    assert_road("aashto-us", FOOT, Error, table, |index, speed| speed * speed / (15.0 * (0.08 + friction[index])));
    let sight = worst(&judged(&hill(600.0, 0.05, -0.05), named("aashto-us", ""), 60), Quantity::SightDistance);
    assert_near([sight], [(2.0 * 6000.0 * FOOT).sqrt() * (3.5_f64.sqrt() + 2_f64.sqrt())], 0.1);
}

#[test]
fn aashto_metric() {
    let table = [
        [20, 30, 40, 50, 60, 70, 80, 90, 100, 110, 120, 130],
        [20, 35, 50, 65, 85, 105, 130, 160, 185, 220, 250, 285],
        [1, 2, 4, 7, 11, 17, 26, 39, 52, 74, 95, 124],
        [3, 6, 9, 13, 18, 23, 30, 38, 45, 55, 63, 73],
    ];
    let friction = [0.35, 0.28, 0.23, 0.19, 0.17, 0.15, 0.14, 0.13, 0.12, 0.11, 0.09, 0.08];
    let model = dreadful();
    let rounded = |k: f64| ((k * 10.0).round() / 10.0).ceil();
    assert!(
        rows(table)
            .all(|[_, s, crest, sag]| [rounded(s * s / 658.0), rounded(s * s / (120.0 + 3.5 * s))] == [crest, sag])
    );
    assert_road("aashto-metric", 1.0, Error, rows(table), |index, speed| {
        speed * speed / (127.0 * (0.08 + friction[index]))
    });
    let radius = |options: &str| {
        limit(&judged(&model, named("aashto-metric", options), 100), "design-radius").unwrap().0.round()
    };
    assert_eq!([radius(""), radius("superelevation=6")], [394.0, 437.0]);
}

#[test]
fn dmrb() {
    let table = rows([
        [50, 60, 70, 85, 100, 120],
        [70, 90, 120, 160, 215, 295],
        [10, 17, 30, 55, 100, 182],
        [9, 13, 20, 20, 26, 37],
    ]);
    assert_road("dmrb", 1.0, Warning, table, |index, _| [180.0, 255.0, 360.0, 510.0, 720.0, 1020.0][index]);
}

#[test]
fn a_crest_at_its_k_passes_though_the_table_rounds() {
    for (name, speed, k) in [("aashto-metric", 100, 52.0), ("dmrb", 120, 182.0), ("dmrb", 50, 10.0)] {
        assert_eq!(judged(&hill(10.0 * k, 0.05, -0.05), named(name, ""), speed).findings, [], "{name}");
    }
}
