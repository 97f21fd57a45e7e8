//! The design criteria in the HTML report.

use super::*;
use crate::report::{assert_holds, between, checked_against, close_up, dimension_length, html_of};

#[test]
fn a_design_value_is_drawn_against_the_limit_that_it_fails() {
    let plan =
        [(Form::Line, 100.0, 0.0), (Form::Arc, 100.0, 500.0), (Form::Line, 100.0, 0.0), (Form::Arc, 100.0, -400.0)];
    let model = read(&Draft::default().plan(&plan).text());
    let report = checked_against(&model, "tsi-inf", "160");
    let change = close_up(&model, &report, "design-deficiency-jump");
    assert_holds(&change, &[">Cant deficiency (mm)<", "755 mm, max 125 mm<", ">max 125 mm<"]);
    assert!(!change.contains("max 153 mm") && dimension_length(&change) > 60.0);
    assert!(dimension_length(&close_up(&model, &report, "design-deficiency")) > 60.0);

    // There is one row for each criterion, with its worst value and the number of its locations.
    let html = html_of(&model, &report);
    let failures = between(&html, "Limits that are not met", "</table>");
    assert_eq!(failures.matches("755 mm").count(), 2, "{failures}");
    assert_holds(failures, &["<td>2 <small>", "<td>3 <small>", "No. 1, 3, 4 <small>error"]);
    assert!(!failures.contains("604 mm"));
}

#[test]
fn a_calculated_minimum_radius_is_rounded_as_its_remedy_is() {
    let model = read(&Draft::default().plan(&[(Form::Arc, 100.0, 60.0)]).text());
    for speed in ["60", "70", "80", "90", "100"] {
        let html = html_of(&model, &checked_against(&model, "aashto-metric", speed));
        let remedy = between(&html, "Increase the radius to ", " m");
        assert_holds(&html, &[&format!("minimum is {remedy} m"), &format!("60 m <small>min {remedy} m")]);
    }
}

#[test]
fn the_running_time_is_in_minutes_and_whole_seconds() {
    let model = read(&Draft::default().plan(&[(Form::Line, 3598.0, 0.0)]).text());
    assert_holds(&html_of(&model, &checked_against(&model, "tsi-inf", "36")), &["<td>6 min 0 s "]);
}

#[test]
fn a_cant_that_ends_early_on_a_straight_is_titled_and_drawn_with_its_size() {
    let draft = Draft::default().plan(&[(Form::Line, 100.0, 0.0)]).cant(&[(Form::ConstantCant, 75.0, 0.0)]);
    let model = read(&draft.text());
    let report = model.check(&CheckOptions::default()).unwrap();
    assert_holds(&html_of(&model, &report), &["Cant ends 25 m before the plan"]);
    assert_holds(&close_up(&model, &report, "layout-extent"), &[">Difference 25 m<", ">Cant<", ">Plan<"]);
}
