//! Clauses that need more than one value at one point.

use chainage::Standing;

use super::*;
use crate::fixture::assert_near;

#[test]
fn the_tsi_limits_the_cant_of_a_tight_curve_with_a_steep_ramp() {
    let limits = |options: &str, ramp: f64, radius: f64, cant: f64| -> Vec<_> {
        let report = judged(&curve(Form::Clothoid, ramp, radius, cant), named("tsi-inf", options), 40);
        report.findings.iter().map(|finding| (finding.limit.unwrap() * 1000.0).round()).collect()
    };
    assert_eq!(limits("", 70.0, 200.0, 0.101), [100.0]);
    assert_eq!(limits("", 70.0, -260.0, -0.15), [140.0]);
    assert!(limits("", 70.0, 200.0, 0.1).is_empty());
    assert!(limits("", 150.0, 200.0, 0.15).is_empty());
    assert!(limits("track=passenger only", 70.0, 200.0, 0.15).is_empty());
    assert!(limits("line=existing", 70.0, 200.0, 0.15).is_empty());
}

#[test]
fn the_tsi_limits_long_grades() {
    let messages = |profile: &[(f64, f64, f64)]| -> Vec<String> {
        let length = profile.iter().map(|grade| grade.0).sum();
        let model = Draft::default().plan(&[(Form::Line, length, 0.0)]).profile(profile).model();
        let report = judged(&model, named("tsi-inf", "line=new P1 passenger"), 300);
        report.findings.into_iter().map(|finding| finding.message).collect()
    };
    assert!(messages(&[(12_000.0, 0.025, 0.025)]).is_empty());
    let [mean] = &messages(&[(12_000.0, -0.026, -0.026)])[..] else { panic!() };
    assert!(mean.contains("26 mm/m over 10000 m"), "{mean}");
    assert!(messages(&[(6000.0, 0.035, 0.035), (500.0, 0.035, 0.0), (5000.0, 0.0, 0.0)]).is_empty());
    let [long] = &messages(&[(3000.0, -0.035, -0.035), (3100.0, -0.035, -0.035)])[..] else { panic!() };
    assert!(long.contains("for 6100 m"), "{long}");
}

#[test]
fn the_tsi_lists_what_it_does_not_check() {
    let report = judged(&hill(100.0, 0.01, 0.0), named("tsi-inf", "line=new P1 passenger"), 100);
    let listed = report.design.unwrap().not_assessed.join(" ");
    assert!(listed.contains("reverse curves") && listed.contains("mean gradient over 10000 m"), "{listed}");
}

#[test]
fn the_ebo_limits_the_speed() {
    let model = hill(100.0, 0.01, 0.0);
    for (options, highest) in [("line=main", 250), ("line=branch", 100)] {
        let [kept, broken] = [highest, highest + 1].map(|speed| judged(&model, named("ebo", options), speed));
        assert_eq!([kept.verdict.design, broken.verdict.design], [Standing::Pass, Standing::Error]);
        assert_near([line(&broken).desirable_speed], [f64::from(highest) * KM_H], 1e-9);
    }
}

#[test]
fn a_top_speed_alone_is_no_permitted_speed() {
    let tight = Draft::default().plan(&[(Form::Arc, 20.0, 10.0)]).model();
    for (name, model) in [("ebo", &tight), ("dmrb", &tight), ("dmrb", &hill(0.0, -0.06, 0.06))] {
        let report = judged(model, named(name, ""), 50);
        assert_eq!(line(&report).permitted_speed, None, "{name}");
        assert!(line(&report).desirable_speed.is_some_and(|speed| speed < 12.0 * KM_H), "{name}");
    }
    // The deficiency is judged on the children, so nothing has tested the parent's curves.
    let family = judged(&read(&railways::samples::sound()), named("tsi-inf", ""), "");
    assert_eq!(line(&family).permitted_speed, None);
    let straight = judged(&hill(100.0, 0.01, 0.0), named("tsi-inf", ""), 50);
    assert_near([line(&straight).permitted_speed], [350.0 * KM_H], 1e-9);
}

#[test]
fn the_ebo_and_the_fra_list_the_clauses_that_they_do_not_check() {
    for (name, clause) in [("ebo", "§ 6(2)"), ("ebo", "§ 6(3)"), ("fra", "§ 213.55")] {
        let design = judged(&hill(100.0, 0.01, 0.0), named(name, ""), 50).design.unwrap();
        assert!(design.not_assessed.iter().any(|sentence| sentence.contains(clause)), "{clause}");
    }
}
