use std::f64::consts::FRAC_PI_2;

use chainage::Quantity::*;

use super::*;
use crate::fixture::assert_near;

fn on_rails(model: &Model, speed: f64) -> Report {
    judged(model, named("tsi-inf", ""), speed)
}

#[test]
fn a_curve_of_1000_m_with_60_mm_at_90_km_h() {
    for hand in [1.0, -1.0] {
        let report = on_rails(&curve(Form::Clothoid, 40.0, hand * 1000.0, hand * 0.06), 90.0);
        let found = [Cant, Deficiency, CantGradient, CantRate, DeficiencyRate, DeficiencyJump]
            .map(|quantity| worst(&report, quantity));
        assert_near(found, [0.06, 0.03558, 0.0015, 0.0375, 0.02224, 0.0], 5e-6);
        assert_near([Radius, ElementLength].map(|quantity| worst(&report, quantity)), [1000.0, 100.0], 1e-6);
    }
}

#[test]
fn each_transition_peaks_above_its_mean() {
    let factors = [
        (Form::Clothoid, 1.0),
        (Form::Bloss, 1.5),
        (Form::Cosine, FRAC_PI_2),
        (Form::Sine, 2.0),
        (Form::Helmert, 2.0),
        (Form::Viennese, 35.0 / 16.0),
    ];
    for (form, factor) in factors {
        let report = on_rails(&curve(form, 100.0, 1000.0, 0.1), 90.0);
        assert_near(
            [CantGradient, CantRate].map(|quantity| worst(&report, quantity)),
            [0.001 * factor, 0.025 * factor],
            1e-6,
        );
        // 95.58 mm of equilibrium cant, less 100.
        assert_near([worst(&report, DeficiencyRate)], [25.0 * 0.00442 / 100.0 * factor], 1e-6);
    }
}

#[test]
fn the_equilibrium_does_not_take_the_gauge_from_the_file() {
    let text = Draft::default().plan(&[(Form::Arc, 100.0, 1000.0)]).cant(&[(Form::ConstantCant, 100.0, 0.14)]).text();
    assert!(text.contains(",1.5);"));
    assert_near([worst(&on_rails(&read(&text.replace(",1.5);", ",1.435);")), 160.0), Deficiency)], [0.16208], 1e-9);
}

#[test]
fn adverse_cant_adds_and_a_straight_has_no_deficiency() {
    assert_near([worst(&on_rails(&curve(Form::Clothoid, 40.0, 1000.0, -0.02), 90.0), Deficiency)], [0.11558], 1e-9);
    let straight =
        Draft::default().plan(&[(Form::Line, 100.0, 0.0)]).cant(&[(Form::ConstantCant, 100.0, 0.05)]).model();
    assert_eq!([Deficiency, Excess].map(|quantity| worst(&on_rails(&straight, 90.0), quantity)), [Some(0.0); 2]);
}

#[test]
fn the_excess_is_at_the_speed_of_the_slow_trains() {
    let report = judged(&curve(Form::Clothoid, 80.0, 1000.0, 0.12), named("tsi-inf", "slowSpeed=50"), 140);
    assert_near([worst(&report, Excess)], [0.12 - 0.0295], 1e-9);
}

#[test]
fn a_ramp_is_read_where_it_lies() {
    let level = Form::ConstantCant;
    let late = Draft::default()
        .plan(&[(Form::Line, 100.0, 0.0), (Form::Clothoid, 40.0, 1000.0), (Form::Arc, 200.0, 1000.0)])
        .cant(&[(level, 120.0, 0.0), (Form::Ramp, 40.0, 0.06), (level, 180.0, 0.06)]);
    let report = on_rails(&late.model(), 90.0);
    let deficiency = line(&report).worst[&Deficiency];
    assert_near([deficiency.value, deficiency.distance].map(Some), [0.09558 - 0.03, 140.0], 1e-9);
    assert_near([worst(&report, DeficiencyRate)], [25.0 * 0.09558 / 40.0], 1e-9);
}

#[test]
fn both_sides_of_a_reverse_curve_add_and_a_rounding_between_them_gives_no_extreme() {
    let reverse =
        Draft::default().plan(&[(Form::Arc, 100.0, 1000.0), (Form::Arc, 0.05, 20.0), (Form::Arc, 100.0, -500.0)]);
    let report = on_rails(&reverse.model(), 90.0);
    assert_near([DeficiencyJump, Radius].map(|quantity| worst(&report, quantity)), [3.0 * 0.09558, 500.0], 1e-9);
}

#[test]
fn the_profile_gives_gradient_jump_and_radii() {
    let draft = Draft::default().plan(&[(Form::Line, 500.0, 0.0)]);
    let profile =
        [(100.0, 0.02, 0.02), (100.0, 0.02, -0.03), (100.0, -0.025, -0.025), (100.0, -0.025, 0.0), (100.0, 0.0, 0.0)];
    let report = on_rails(&draft.profile(&profile).model(), 90.0);
    assert_near(
        [Gradient, GradientJump, CrestRadius, SagRadius].map(|quantity| worst(&report, quantity)),
        [0.03, 0.005, 2000.0, 4000.0],
        1e-6,
    );
}

#[test]
fn sight_agrees_with_the_closed_forms() {
    let sight = |model: &Model| worst(&judged(model, named("aashto-metric", ""), 100), SightDistance);
    let heights = (1.08_f64.sqrt() + 0.6_f64.sqrt()).powi(2);
    // Eye and object both on a long crest; both beyond a short one; and a bare break of grade.
    assert_near([sight(&hill(400.0, 0.04, -0.04))], [(2.0 * 5000.0 * heights).sqrt()], 0.1);
    assert_near([sight(&hill(40.0, 0.01, -0.01))], [40.0 / 2.0 + heights / 0.02], 0.1);
    assert_near([sight(&hill(0.0, 0.03, -0.01))], [heights / 0.04], 0.1);
    assert_eq!([sight(&hill(200.0, -0.02, 0.02)), sight(&hill(20.0, 0.0005, 0.0))], [None; 2]);
}

#[test]
fn sight_is_taken_in_both_directions() {
    // The crest is near one end, so only the lower object can stand on that side of it.
    let near = |profile: &[(f64, f64, f64)]| {
        let model = Draft::default().plan(&[(Form::Line, 540.0, 0.0)]).profile(profile).model();
        worst(&judged(&model, named("aashto-metric", ""), 100), SightDistance).unwrap()
    };
    let [early, late] =
        [near(&[(40.0, 0.02, 0.02), (500.0, -0.02, -0.02)]), near(&[(500.0, 0.02, 0.02), (40.0, -0.02, -0.02)])];
    assert_near([Some(early), Some(late)], [82.25; 2], 0.1);
}

#[test]
fn the_running_time_is_at_the_permitted_speed_up_to_the_design_speed() {
    let report = on_rails(&curve(Form::Clothoid, 100.0, 1000.0, 0.14), 200.0);
    let permitted = (293.0_f64 * 1000.0 / 11.8).sqrt() * KM_H;
    assert_near(
        [line(&report).permitted_speed, line(&report).running_time],
        [permitted, 300.0 / permitted + 400.0 / (200.0 * KM_H)],
        0.005,
    );
}
