//! Where Inframodel's cant differs from LandXML's.

use super::*;
use crate::fixture::{assert_near, at, said};

const NAMESPACE: (&str, &str) = ("http://www.landxml.org/schema/LandXML-1.2", "http://www.inframodel.fi/inframodel");
const NO_RAMP_TYPE: (&str, &str) = (r#" transitionType="clothoid""#, "");

#[test]
fn the_left_or_the_right_rail_stays_in_either_curve_direction() {
    for (pivot, hand, rails) in [
        ("left", "ccw", [0.0, 0.06]),
        ("left", "cw", [0.0, -0.06]),
        ("right", "ccw", [-0.06, 0.0]),
        ("right", "cw", [0.06, 0.0]),
    ] {
        let model =
            with(&[NAMESPACE, ("insideRail", pivot), (r#"curvature="ccw""#, &format!(r#"curvature="{hand}""#))]);
        let sample = at(&model, 1, 200.0);
        assert_near([sample.cant_left, sample.cant_right], rails, 1e-9);
    }
}

#[test]
fn a_ramp_without_a_type_follows_its_spiral() {
    for (name, share_at_a_quarter) in [
        ("clothoid", 0.25),
        ("cubicParabola", 0.25),
        ("biquadratic", 0.125),
        ("biquadraticParabola", 0.125),
        ("bloss", 0.15625),
        ("cosine", 0.146_446_6),
        ("sineHalfWave", 0.146_446_6),
        ("sinusoid", 0.090_845_1),
    ] {
        let spiral = (r#"spiType="clothoid""#, &*format!(r#"spiType="{name}""#));
        let cant = |changes: &[(&str, &str)]| at(&with(changes), 1, 110.0).cant_right;
        assert_near([cant(&[NAMESPACE, NO_RAMP_TYPE, spiral])], [0.06 * share_at_a_quarter], 1e-8);
        assert_near([cant(&[NAMESPACE, spiral]), cant(&[NO_RAMP_TYPE, spiral])], [0.015; 2], 1e-9);
    }
}

#[test]
fn a_station_within_a_spiral_does_not_change_the_shape_of_its_ramp() {
    use std::f64::consts::{PI, TAU};
    type Shape = fn(f64) -> f64;
    let shapes: [(&str, Shape); 4] = [
        ("biquadratic", |t| if t < 0.5 { 2.0 * t * t } else { 1.0 - 2.0 * (1.0 - t).powi(2) }),
        ("bloss", |t| t * t * (3.0 - 2.0 * t)),
        ("cosine", |t| (1.0 - (PI * t).cos()) / 2.0),
        ("sinusoid", |t| t - (TAU * t).sin() / TAU),
    ];
    let end_of_ramp = r#"<CantStation station="1140""#;
    for (name, shape) in shapes {
        for along in [7.0, 20.0, 31.0] {
            let stations = format!(
                r#"<CantStation station="{}" appliedCant="{}" curvature="ccw"/>{end_of_ramp}"#,
                1100.0 + along,
                60.0 * shape(along / 40.0)
            );
            let model =
                with(&[NAMESPACE, NO_RAMP_TYPE, ("\"clothoid\"", &format!("\"{name}\"")), (end_of_ramp, &stations)]);
            for metre in (0..=40).map(f64::from) {
                assert_near([at(&model, 1, 100.0 + metre).cant_right], [0.06 * shape(metre / 40.0)], 1e-4);
            }
            assert_eq!(said(&model, "convention-guessed"), "");
        }
    }
}

#[test]
fn a_ramp_that_runs_beyond_its_spiral_is_linear_and_says_so() {
    let model = with(&[NAMESPACE, NO_RAMP_TYPE, ("\"clothoid\"", "\"bloss\""), ("\"1140\"", "\"1160\"")]);
    assert_near([at(&model, 1, 115.0).cant_right], [0.015], 1e-9);
    assert!(said(&model, "convention-guessed").contains("read as linear"));
}
