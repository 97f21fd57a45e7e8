//! The less usual ways to write a profile, and stations that include the equations.

use super::*;
use crate::fixture::{assert_near, at, findings, rules_raised, said};

const CURVE: &str = r#"<ParaCurve length="40">1100 52</ParaCurve>"#;

#[test]
fn a_pvi_and_its_curve_are_one_corner_in_either_order() {
    let pvi = "<PVI>1100 52</PVI>";
    for entries in [[pvi, CURVE], [CURVE, pvi], [CURVE, CURVE], ["<PVI>1100.001 51.999</PVI>", CURVE]] {
        let model = with(&[(CURVE, &entries.concat())]);
        assert_near([at(&model, 1, 100.0).z, at(&model, 1, 200.0).z], [51.85, 51.0], 1e-9);
        assert_eq!(findings(&model), []);
    }
}

#[test]
fn two_heights_or_two_curves_at_one_station_are_an_error_that_costs_no_grade() {
    for second in ["<PVI>1100 53</PVI>", r#"<ParaCurve length="60">1100 52</ParaCurve>"#] {
        let model = with(&[(CURVE, &[CURVE, second].concat())]);
        assert!(rules_raised(&model).contains(&"segment-parameters"));
        assert_near([at(&model, 1, 50.0).z, at(&model, 1, 240.0).z], [51.0, 50.6], 1e-9);
    }
}

#[test]
fn stations_that_include_an_equation_are_read_so_with_a_warning() {
    // The equation at 1200 jumps ahead, back within the line, and back before its start.
    for ahead in [2000, 1230, 1180, 0] {
        let model = with(&[
            (r#"staAhead="2000""#, &format!(r#"staAhead="{ahead}""#)),
            ("1240", &(ahead + 40).to_string()),
            (r#"<SpeedStation station="1200""#, &format!(r#"<SpeedStation station="{}""#, ahead + 30)),
        ]);
        let end = at(&model, 1, 240.0);
        assert_near([end.z, end.cant_right], [50.6, 0.06], 1e-9);
        assert_eq!(model.info().alignments[0].design_speeds[1].from, 230.0);
        let messages: Vec<String> = findings(&model).into_iter().map(|found| found.message).collect();
        for part in ["profile", "cant", "ground line"] {
            assert!(
                messages.iter().any(|text| text.starts_with(&format!("The stations of the {part} fit"))),
                "{ahead}"
            );
        }
        assert!(rules_raised(&model).contains(&"convention-guessed"));
    }
}

#[test]
fn a_profile_that_runs_over_for_another_reason_keeps_its_internal_stations() {
    for (ahead, last_pvi) in [(r#"staAhead="1230""#, "1245 50.55"), (r#"staAhead="1210""#, "1290 50.1")] {
        let model = with(&[(r#"staAhead="2000""#, ahead), ("1240 50.6", last_pvi)]);
        assert_near([at(&model, 1, 240.0).z], [50.6], 1e-9);
        assert!(said(&model, "convention-guessed").contains("read as internal stations"));
    }
}

/// What is said of the profile's stations, when the equation at 1200 jumps to `ahead`. The plan ends at 1240.
fn warning_on_stations(ahead: u32, last_pvi: u32) -> Option<String> {
    let equation = format!(r#"staAhead="{ahead}""#);
    let model = with(&[(r#"staAhead="2000""#, &equation), ("1240 50.6", &format!("{last_pvi} 50.6"))]);
    let finding =
        findings(&model).into_iter().find(|found| found.message.starts_with("The stations of the profile"))?;
    assert_eq!(finding.severity, chainage::Severity::Warning);
    Some(finding.message)
}

#[test]
fn a_profile_that_fits_both_countings_names_the_equation_and_the_reading() {
    for (ahead, last_pvi, reading) in [
        (1207, 1242, "internal"),
        (1210, 1235, "internal"),
        (1180, 1218, "internal"),
        (1180, 1223, "internal"),
        (1220, 1265, "ahead"),
    ] {
        let warning = warning_on_stations(ahead, last_pvi).unwrap();
        assert!(warning.contains(&format!("equation 1+200.000 = 1+{}.000", ahead - 1000)), "{warning}");
        assert!(warning.contains(&format!("read as {reading} stations")), "{warning}");
    }
}

#[test]
fn equations_that_cancel_out_leave_the_stations_between_them_in_doubt() {
    let equations =
        r#"<StaEquation staInternal="1020" staAhead="1050"/><StaEquation staInternal="1220" staAhead="1220"/>"#;
    let model = with(&[
        (r#"<StaEquation staInternal="1200" staBack="1200" staAhead="2000"/>"#, equations),
        ("1100 52", "1110 52"),
    ]);
    let warnings = said(&model, "convention-guessed");
    assert!(
        warnings.contains("profile fit the alignment both with and without the station equation 1+020.000 = 1+050.000")
    );
}

#[test]
fn a_profile_that_fits_only_internal_stations_gets_no_warning() {
    // It ends with the plan, before the equation, at a station that is skipped, or far beyond the last ahead station.
    for (ahead, last_pvi) in [(1207, 1240), (1180, 1240), (1207, 1190), (2000, 1230), (1100, 1235)] {
        assert_eq!(warning_on_stations(ahead, last_pvi), None, "{ahead} {last_pvi}");
    }
}

#[test]
fn circular_curves_that_touch_do_not_overlap_for_their_rounding() {
    let profile = |radius: &str| {
        let curves = format!(
            r#"<CircCurve radius="{radius}">1080 50.401</CircCurve><CircCurve radius="{radius}">1160 50.160</CircCurve>"#
        );
        with(&[(CURVE, &curves), ("<PVI>1240 50.6", "<PVI>1240 50.560")])
    };
    assert_eq!(findings(&profile("10000")), []);
    assert!(said(&profile("10200"), "curve-overlap").contains("overlap by"));
}

#[test]
fn a_flat_circle_between_rounded_grades_keeps_its_stated_length() {
    // The radius and the rounded grades give 40 m, which would reach past the PVI before it.
    let entries =
        r#"<PVI>1098 51.960</PVI><CircCurve radius="80000" length="2">1100 52.001</CircCurve><PVI>1102 52.041</PVI>"#;
    let model = with(&[(CURVE, entries), ("<PVI>1240 50.6", "<PVI>1240 54.801")]);
    assert!(
        findings(&model).iter().all(|found| !["curve-overlap", "length-radius", "profile-gap"].contains(&found.rule))
    );
    assert_near([at(&model, 1, 90.0).z, at(&model, 1, 99.0).z], [51.8, 51.9805], 1e-6);
}

#[test]
fn a_circle_between_rounded_grades_is_judged_by_its_stated_radius() {
    // Its length and its rounded grades give a radius of 4000 m.
    let entries =
        r#"<PVI>1098 51.960</PVI><CircCurve radius="10000" length="2">1100 52.001</CircCurve><PVI>1102 52.041</PVI>"#;
    let model = with(&[(CURVE, entries), ("<PVI>1240 50.6", "<PVI>1240 54.801")]);
    let mut options = chainage::CheckOptions::default();
    options.standard = Some(chainage::Standard::named("tsi-inf").unwrap());
    let design = model.design(&options).unwrap().design.unwrap();
    assert_eq!(design.alignments[0].worst[&chainage::Quantity::CrestRadius].value, 10_000.0);
}

#[test]
fn a_speed_ends_at_its_sta_end() {
    let ranges = |speeds: &str| -> Vec<[f64; 3]> {
        let road =
            format!(r#"<Roadways><Roadway alignmentRefs="Gleis ä"><Speeds>{speeds}</Speeds></Roadway></Roadways>"#);
        let model = with(&[(r#" speed="90""#, ""), (r#" speed="72""#, ""), ("<Surfaces>", &(road + "<Surfaces>"))]);
        let speeds = &model.info().alignments[0].design_speeds;
        speeds.iter().map(|range| [range.from, range.to, (range.metres_per_second * 3.6).round()]).collect()
    };
    let zone = r#"<DesignSpeed staStart="1050" staEnd="1080" speed="50"/>"#;
    for outer in [r#"<DesignSpeed staStart="1000" staEnd="1240" speed="100"/>"#, r#"<DesignSpeed speed="100"/>"#] {
        assert_eq!(ranges(&[zone, outer].concat()), [[0.0, 50.0, 100.0], [50.0, 80.0, 50.0], [80.0, 240.0, 100.0]]);
    }
    let later = r#"<DesignSpeed staStart="1100" speed="50"/>"#;
    assert_eq!(ranges(&[zone, later].concat()), [[50.0, 80.0, 50.0], [100.0, 240.0, 50.0]]);
}
