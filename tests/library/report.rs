//! The HTML report: its first page, its close-ups and its design part.

use chainage::{Aspect, CheckOptions, Decision, Export, ExportOptions, Model, Report, Review, Reviewer, Standard};

use crate::fixture::*;

const CHILD_MOVED: &str = "@child.ObjectPlacement = @moved | @moved = IFCLOCALPLACEMENT($,@moved_axes)
    @moved_axes = IFCAXIS2PLACEMENT3D(@moved_origin,$,$) | @moved_origin = IFCCARTESIANPOINT((0.,0.02,0.))";
const PLAN_GAP: &str = "@straight_start.Coordinates = (0.,0.03)";
const ANGLE_POINT: &str = "@arc.StartDirection = 0.0615 | @horizontal_nests.RelatedObjects = (@straight_segment,@clothoid_segment,@arc_segment)";
const CHANGE_OF_GRADIENT: &str =
    "@climb.StartHeight = 50.24 | @climb.StartGradient = 0.008 | @climb.EndGradient = 0.008";
const SHIFTED_CANT: &str = "@level.HorizontalLength = 106. | @ramp.StartDistAlong = 106.
    @full_cant.StartDistAlong = 166. | @cant_end.StartDistAlong = 206.";
const LONG_PROFILE: &str = "@crest.HorizontalLength = 100.";
const PROFILE_STEP: &str = "@climb.StartHeight = 50.02";

fn checked(model: &Model) -> Report {
    model.check(&CheckOptions::default()).unwrap()
}

fn written(model: &Model, report: &Report, options: &ExportOptions) -> String {
    String::from_utf8(model.export(Export::Report, report, options).unwrap()).unwrap()
}

pub fn html_of(model: &Model, report: &Report) -> String {
    written(model, report, &ExportOptions::default())
}

#[track_caller]
pub fn between<'a>(text: &'a str, start: &str, end: &str) -> &'a str {
    let (_, rest) = text.split_once(start).unwrap_or_else(|| panic!("{start} is not in {text}"));
    rest.split_once(end).map_or(rest, |(inside, _)| inside)
}

#[track_caller]
pub fn assert_holds(text: &str, parts: &[&str]) {
    parts.iter().for_each(|part| assert!(text.contains(part), "{part} is not in {text}"));
}

/// The SVG of the first issue that has a finding of that rule.
#[track_caller]
pub fn close_up(model: &Model, report: &Report, rule: &str) -> String {
    let index = report.causes.iter().position(|issue| issue.rules(report).contains(&rule)).expect(rule);
    between(&html_of(model, report), &format!("<title>Close-up of issue {}</title>", index + 1), "</svg>").to_owned()
}

/// The length in pixels of the dimension line, which is the only solid line 2 px wide in the colour of a severity.
#[track_caller]
pub fn dimension_length(svg: &str) -> f64 {
    let is_dimension = |line: &&str| {
        ["#c81e1e", "#a85f00"].iter().any(|colour| line.contains(&format!(r#"{colour}" stroke-width="2"/>"#)))
    };
    let path = between(svg.lines().find(is_dimension).expect(svg), "d=\"M", "\"");
    let numbers: Vec<f64> = path.split([' ', 'L']).map(|number| number.parse().unwrap()).collect();
    let [x0, y0, x1, y1] = numbers[..] else { panic!("{path} is not one line") };
    (x1 - x0).hypot(y1 - y0)
}

#[test]
fn the_report_has_result_issues_and_drawings_and_fetches_nothing() {
    let model = base_with("#161: 0.09 -> 0.07");
    let report = checked(&model);
    let html = html_of(&model, &report);
    assert_eq!(between(&html, "id=\"total\">", "<"), "1 issue: 1 error");
    assert_holds(&html, &[">Failed<", "<dd>Test exporter</dd>", "<title>The cant of Option</title>"]);
    assert_holds(
        between(&html, "<article", "</article>"),
        &["the right rail steps up by 20 mm", "<td>1+160.000", "Rule"],
    );
    assert!(["<script", "src=", "href=", "url("].iter().all(|part| !html.contains(part)));
}

#[test]
fn the_table_has_a_row_for_each_issue_and_marks_the_accepted_ones() {
    let model = read(&railways::samples::faulty());
    let mut report = checked(&model);
    report.causes[2].comment = Some("Agreed <on site>".to_owned());
    let html = html_of(&model, &report);
    assert!(report.findings.len() > report.causes.len());
    assert_eq!(between(&html, "id=\"total\">", "<"), report.summary().total);
    assert_eq!(html.matches(r#"<tr data-severity="error" data-accepted="false">"#).count(), 3);
    assert_eq!(html.matches(r#"<tr data-severity="error" data-accepted="true">"#).count(), 1);
    assert_holds(&html, &["Accepted.</strong> Agreed &lt;on site&gt;"]);
    assert!(!html.contains("<th>Status</th>"));
}

#[test]
fn what_the_reviewer_has_not_entered_is_left_blank_to_sign() {
    let model = read(BASE);
    let mut report = checked(&model);
    let review = |report: &Report| between(&html_of(&model, report), "<dl class=\"review\">", "</dl>").to_owned();
    assert_eq!(review(&report).matches("class=\"blank\"").count(), 4);
    assert_eq!(review(&report).matches('☐').count(), 3);

    let mut reviewer = Reviewer::default();
    reviewer.name = "A. <Meier>".to_owned();
    reviewer.date = "2026-01-31".to_owned();
    reviewer.decision = Some(Decision::AcceptedWithComments);
    reviewer.comment = "First line\nSecond line".to_owned();
    report.reviewer = Some(reviewer);
    let signed = review(&report);
    assert_holds(&signed, &["A. &lt;Meier&gt;", "2026-01-31", "Accepted with comments", "First line<br>Second line"]);
    assert!(!signed.contains('☐'));
}

#[test]
fn a_later_revision_shows_the_status_of_each_issue_and_lists_the_resolved_ones() {
    let earlier = layouts_with(PLAN_GAP);
    let earlier_report = checked(&earlier);
    let mut options = ExportOptions::default();
    options.sha256 = Some("a".repeat(64));
    let review = Review::from_json(&earlier.export(Export::Review, &earlier_report, &options).unwrap()).unwrap();

    let later = layouts_with(PROFILE_STEP);
    let mut report = checked(&later);
    later.apply_review(&mut report, &review, &"b".repeat(64)).unwrap();
    let html = html_of(&later, &report);
    assert_holds(&html, &["1 resolved", "<th>Status</th>", "<td>New</td>"]);
    assert_holds(between(&html, "Resolved issues", "</table>"), &["30 mm", &earlier_report.causes[0].location]);
}

#[test]
fn a_close_up_magnifies_a_small_error_and_gives_its_size() {
    let cases = [
        (layouts_with(PLAN_GAP), "plan-gap", "Gap 30 mm"),
        (layouts_with(PROFILE_STEP), "profile-gap", "Step 20 mm"),
        (layouts_with("@ramp.EndCantRight = 0.087"), "cant-jump", "Step 3 mm"),
        (layouts_with(ANGLE_POINT), "plan-kink", "Angle point 0.086°"),
        (layouts_with(CHANGE_OF_GRADIENT), "profile-kink", "Change of gradient 0.2 %"),
        (base_with("@climb_cut_start.Coordinates = (0.,50.005)"), "geometry-mismatch", "Difference 5 mm"),
        (base_with("@straight_cut_start.Coordinates = (0.,0.005)"), "geometry-mismatch", "Difference 5 mm"),
        (layouts_with(CHILD_MOVED), "foreign-base-curve", "Difference 20 mm"),
        (layouts_with(&right_rail_at("-0.09")), "cant-wrong-side", "Inner rail 90 mm higher"),
        (layouts_with(SHIFTED_CANT), "cant-out-of-step", "Shift 6 m"),
        (layouts_with(LONG_PROFILE), "layout-extent", "Difference 20 m"),
    ];
    for (model, rule, label) in cases {
        let svg = close_up(&model, &checked(&model), rule);
        assert_holds(&svg, &[&format!(">{label}<")]);
        assert!(dimension_length(&svg) > 25.0, "{label} is only {} px long", dimension_length(&svg));
    }
}

#[test]
fn an_issue_that_no_drawing_shows_has_no_close_up() {
    let model = base_with("@child_nests.RelatedObjects = (@cant,@vertical)");
    let html = html_of(&model, &checked(&model));
    assert!(html.contains("<article") && !html.contains("<figure>"));
}

#[test]
fn a_file_with_hundreds_of_issues_lists_them_all_but_draws_only_the_first() {
    let model = layouts_with(PLAN_GAP);
    let mut report = checked(&model);
    report.causes = vec![report.causes[0].clone(); 300];
    report.causes[299].comment = Some("The last one".to_owned());
    let html = html_of(&model, &report);
    let counts = ["<tr data-severity", "<article", "<figure>"].map(|tag| html.matches(tag).count());
    assert_eq!(counts, [300, 201, 40]);
    assert_holds(&html, &["Only the first 200 issues", "Only the first 40 close-ups", "The last one"]);
}

#[test]
fn the_design_part_says_what_fails_and_what_governs_and_lists_all_elements_only_on_request() {
    let model = read(&railways::samples::sound());
    let mut check_options = CheckOptions::default();
    check_options.standard = Standard::named("tsi-inf").ok();
    let report = model.check(&check_options).unwrap();
    let html = html_of(&model, &report);
    assert_holds(between(&html, "Design speed</dt>", "</dd>"), &["140 km/h, from the file"]);
    assert_holds(between(&html, "Limits that are not met", "</table>"), &["At grade", "164 mm <small>max 153 mm"]);
    assert_holds(between(&html, "Elements that govern", "</table>"), &["137 km/h", "Cant deficiency", "Circular arc"]);
    assert_holds(&close_up(&model, &report, "design-deficiency"), &["164 mm, max 153 mm", ">max 153 mm<", "R 800"]);
    assert!(!html.contains("all elements"));

    let mut options = ExportOptions::default();
    options.element_tables = true;
    assert_holds(between(&written(&model, &report, &options), "all elements", "<h2"), &["<caption>Tunnel</caption>"]);
}

#[test]
fn a_check_that_leaves_the_design_out_does_not_claim_that_it_meets_its_limits() {
    let model = read(&railways::samples::sound());
    let mut options = CheckOptions::default();
    options.standard = Standard::named("tsi-inf").ok();
    options.aspects = vec![Aspect::Line];
    assert!(!html_of(&model, &model.check(&options).unwrap()).contains("meets every limit"));
}

pub fn checked_against(model: &Model, standard: &str, speed: &str) -> Report {
    let mut options = CheckOptions::default();
    options.standard = Standard::named(standard).ok();
    options.speed = Some(speed.to_owned());
    model.check(&options).unwrap()
}

#[test]
fn an_angle_point_is_named_in_place_of_a_speed_and_a_radius_of_zero() {
    let model = layouts_with(ANGLE_POINT);
    let html = html_of(&model, &checked_against(&model, "tsi-inf", "80"));
    assert_holds(between(&html, "Elements that govern", "</table>"), &["None: angle point at 1+160"]);
    assert_holds(between(&html, "Worst values", "</table>"), &["None: angle point at 1+160", "No curve <small>min"]);
    assert_holds(&html, &["there is no curve here. The minimum radius is 150 m (TSI Infrastructure, 4.2.3.4)."]);
    assert!(!html.contains(">0 km/h"));
}

#[test]
fn a_sharp_crest_is_drawn_beside_the_minimum_radius() {
    let model = read(BASE);
    let svg = close_up(&model, &checked_against(&model, "aashto-metric", "130"), "design-crest");
    assert_holds(&svg, &["above the incoming gradient", ">min K 124<"]);
    assert!(dimension_length(&svg) > 25.0);
}

#[test]
fn a_note_is_listed_without_an_aspect() {
    let model = layouts_with(PLAN_GAP);
    let mut report = checked(&model);
    let row = |report: &Report| between(&html_of(&model, report), "<tr data-severity", "</tr>").to_owned();
    assert_holds(&row(&report), &["<small>Geometry</small>"]);
    report.causes[0].severity = chainage::Severity::Note;
    assert!(!row(&report).contains("<small>"));
}
