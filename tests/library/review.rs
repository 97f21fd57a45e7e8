//! A review is saved, restored on the same file, and carried over to a later revision.

use chainage::{
    CheckOptions, CheckResult, Decision, Error, Export, ExportOptions, IssueStatus, Report, Review, Reviewer, Standard,
    Standing,
};
use serde_json::{Value, json};

use crate::fixture::*;

/// Layouts with a gap in plan at 100 m, and a step in the profile at 120 m. The sizes are in metres.
fn delivery(gap: f64, step: f64) -> String {
    let changes = format!("@straight_start.Coordinates = (0.,{gap:?}) | @climb.StartHeight = {:?}", 50.0 + step);
    edited(BASE, &format!("{LAYOUTS_ONLY} | {changes}"))
}

fn fingerprint(file: &str) -> String {
    chainage::sha256(file.as_bytes()).unwrap()
}

fn save(file: &str, report: &Report) -> Vec<u8> {
    let mut options = ExportOptions::default();
    options.file_name = "first.ifc".to_owned();
    options.sha256 = Some(fingerprint(file));
    read(file).export(Export::Review, report, &options).unwrap()
}

/// The saved review of a reviewer who has accepted every issue.
fn accept_all(file: &str, options: &CheckOptions) -> Vec<u8> {
    let mut report = read(file).check(options).unwrap();
    for cause in &mut report.causes {
        cause.comment = Some("Agreed on site".to_owned());
    }
    let mut reviewer = Reviewer::default();
    reviewer.name = "Checker".to_owned();
    reviewer.decision = Some(Decision::AcceptedWithComments);
    reviewer.comment = "See the reasons.".to_owned();
    report.reviewer = Some(reviewer);
    save(file, &report)
}

fn restore(file: &str, saved: &[u8]) -> Result<Report, Error> {
    let review = Review::from_json(saved)?;
    let model = read(file);
    let mut report = model.check(&review.options()?)?;
    model.apply_review(&mut report, &review, &fingerprint(file))?;
    Ok(report)
}

fn changed(saved: &[u8], change: impl Fn(&mut Value)) -> Vec<u8> {
    let mut review: Value = serde_json::from_slice(saved).unwrap();
    change(&mut review);
    serde_json::to_vec(&review).unwrap()
}

#[derive(Debug, PartialEq)]
struct Fate {
    status: Option<IssueStatus>,
    is_accepted: bool,
}

fn fate(report: &Report, rule: &str) -> Fate {
    let cause = report.causes.iter().find(|cause| cause.rules(report).contains(&rule)).unwrap();
    Fate { status: cause.status, is_accepted: cause.is_accepted() }
}

const STILL_ACCEPTED: Fate = Fate { status: Some(IssueStatus::Remaining), is_accepted: true };

#[test]
fn accepted_issues_are_counted_apart_and_do_not_fail_the_file() {
    let file = delivery(0.03, 0.04);
    let unreviewed = read(&file).check(&CheckOptions::default()).unwrap();
    assert_eq!((unreviewed.result(), unreviewed.summary().counts.errors), (CheckResult::Failed, 2));

    let report = restore(&file, &accept_all(&file, &CheckOptions::default())).unwrap();
    let counts = report.summary().counts;
    assert_eq!((report.result(), counts.errors, counts.accepted), (CheckResult::Passed, 0, report.causes.len()));
    assert_eq!(report.verdict.line, Standing::Error);
    assert_eq!(report.reviewer.unwrap().decision, Some(Decision::AcceptedWithComments));
    assert_eq!(report.revision, None);
}

#[test]
fn the_tolerances_the_standard_and_the_speeds_are_restored() {
    let mut options = CheckOptions::default();
    options.tolerance = 0.035;
    options.angle_tolerance = 0.002;
    options.ignore = vec!["cant-jump".to_owned()];
    options.standard = Some(Standard::named("tsi-inf").unwrap());
    options.speed = Some("1+000=100,1+100=140".to_owned());
    let file = delivery(0.03, 0.04);
    let checked = read(&file).check(&options).unwrap();
    assert_eq!(checked.verdict.design, Standing::Error);

    let restored = restore(&file, &accept_all(&file, &options)).unwrap();
    assert_eq!((&restored.findings, &restored.rules), (&checked.findings, &checked.rules));
    assert_eq!(restored.design, checked.design);
    assert!(restored.causes.iter().all(|cause| cause.is_accepted()));
}

#[test]
fn an_issue_is_recognised_by_its_rule_and_place_and_not_by_its_words() {
    let file = delivery(0.03, 0.04);
    let reworded = changed(&accept_all(&file, &CheckOptions::default()), |review| {
        for issue in review["issues"].as_array_mut().unwrap() {
            issue["title"] = json!("Other words");
            issue["location"] = json!("Other units");
        }
    });
    assert_eq!(restore(&file, &reworded).unwrap().result(), CheckResult::Passed);

    let elsewhere = changed(&reworded, |review| {
        review["issues"][0]["findings"][0]["locations"] = json!([{ "from": 20.0, "to": 20.0 }]);
    });
    assert_eq!(restore(&file, &elsewhere).unwrap().summary().counts.errors, 1);
}

#[test]
fn a_revision_shows_what_is_resolved_and_what_is_new() {
    let saved = accept_all(&delivery(0.03, 0.0), &CheckOptions::default());
    let report = restore(&delivery(0.0, 0.04), &saved).unwrap();
    assert_eq!(fate(&report, "profile-gap"), Fate { status: Some(IssueStatus::New), is_accepted: false });
    assert_eq!(report.result(), CheckResult::Failed);
    let revision = report.revision.unwrap();
    assert!(matches!(&revision.resolved[..], [issue] if issue.title.contains("30 mm")), "{revision:#?}");

    // The decision was about the earlier file.
    assert_eq!(revision.earlier_reviewer.decision, Some(Decision::AcceptedWithComments));
    assert_eq!(report.reviewer.unwrap().decision, None);
}

#[test]
fn an_acceptance_carries_over_only_if_the_issue_has_not_grown() {
    let saved = accept_all(&delivery(0.03, 0.04), &CheckOptions::default());
    let report = restore(&delivery(0.02, 0.05), &saved).unwrap();
    assert_eq!(fate(&report, "plan-gap"), STILL_ACCEPTED);
    assert_eq!(fate(&report, "profile-gap"), Fate { status: Some(IssueStatus::Grown), is_accepted: false });
    assert_eq!(report.result(), CheckResult::Failed);
}

#[test]
fn a_revision_may_rename_its_alignments() {
    let saved = accept_all(&delivery(0.03, 0.04), &CheckOptions::default());
    let renamed = edited(&delivery(0.03, 0.04), "@parent.Name = 'Track 1' | @child.Name = 'Track 1, profile'");
    let report = restore(&renamed, &saved).unwrap();
    assert_eq!([fate(&report, "plan-gap"), fate(&report, "profile-gap")], [STILL_ACCEPTED, STILL_ACCEPTED]);
}

#[test]
fn an_issue_of_a_missing_alignment_is_not_called_resolved() {
    let saved = accept_all(&delivery(0.0, 0.04), &CheckOptions::default());
    let without_child = edited(&delivery(0.0, 0.04), "-@child | -@children | -@child_nests");
    let revision = restore(&without_child, &saved).unwrap().revision.unwrap();
    assert!(revision.resolved.is_empty(), "{revision:#?}");
    assert!(revision.not_checked.iter().any(|issue| issue.title.contains("40 mm")), "{revision:#?}");
}

/// A LandXML file with one alignment of straights between these points, which are eastings and northings.
fn polyline(name: &str, points: &[[f64; 2]]) -> String {
    let line = |ends: &[[f64; 2]]| {
        format!("<Line><Start>{} {}</Start><End>{} {}</End></Line>", ends[0][1], ends[0][0], ends[1][1], ends[1][0])
    };
    let lines: String = points.windows(2).map(line).collect();
    format!(
        r#"<LandXML><Units><Metric linearUnit="meter"/></Units><Project name="Project"/><Alignments>
        <Alignment name="{name}" staStart="0"><CoordGeom>{lines}</CoordGeom></Alignment></Alignments></LandXML>"#
    )
}

fn at_speed(speed: &str) -> CheckOptions {
    let mut options = CheckOptions::default();
    options.standard = Some(Standard::named("tsi-inf").unwrap());
    options.speed = Some(speed.to_owned());
    options
}

#[test]
fn an_angle_point_that_fails_a_design_limit_grows_with_its_angle() {
    let with_corner = |offset: f64| polyline("A", &[[0.0, 0.0], [500.0, 0.0], [1000.0, offset]]);
    let saved = accept_all(&with_corner(0.5), &at_speed("100"));
    assert_eq!(fate(&restore(&with_corner(0.4), &saved).unwrap(), "design-radius"), STILL_ACCEPTED);
    let report = restore(&with_corner(20.0), &saved).unwrap();
    assert_eq!(fate(&report, "design-radius"), Fate { status: Some(IssueStatus::Grown), is_accepted: false });
    assert!(report.causes[0].earlier.as_ref().unwrap().title.contains("0.057°"), "{:#?}", report.causes);
}

#[test]
fn a_location_may_not_grow_behind_a_worse_one_of_the_same_finding() {
    let with_radii = |second: f64| {
        let changes = format!(
            "{LAYOUTS_ONLY} | @crest.HorizontalLength = 40. | @crest.EndGradient = 0. | @crest.Radius = -4000.5
            @rest = IFCALIGNMENTVERTICALSEGMENT($,$,160.,40.,51.4,0.,-0.01,{second:?},.PARABOLICARC.)
            @rest_segment = IFCALIGNMENTSEGMENT('0Fixture00000000000301',$,$,$,$,$,$,@rest)
            @vertical_nests.RelatedObjects = (@climb_segment,@crest_segment,@rest_segment,@profile_end_segment)"
        );
        edited(BASE, &changes)
    };
    let saved = accept_all(&with_radii(-4000.1), &CheckOptions::default());
    assert_eq!(fate(&restore(&with_radii(-4000.05), &saved).unwrap(), "ALB012"), STILL_ACCEPTED);
    assert_eq!(fate(&restore(&with_radii(-4000.4), &saved).unwrap(), "ALB012").status, Some(IssueStatus::Grown));
}

#[test]
fn accepting_a_gap_in_the_cant_does_not_accept_a_step_there() {
    let with = |changes: &str| edited(BASE, &format!("{LAYOUTS_ONLY} | {changes}"));
    let saved = accept_all(&with("@ramp.HorizontalLength = 59.9"), &CheckOptions::default());
    let report = restore(&with("@ramp.EndCantRight = 0.04"), &saved).unwrap();
    assert_eq!(fate(&report, "cant-jump"), Fate { status: Some(IssueStatus::New), is_accepted: false });
}

#[test]
fn a_consequence_that_the_revision_adds_does_not_make_an_issue_grow() {
    let saved = accept_all(&delivery(0.03, 0.0), &CheckOptions::default());
    let gap_in_both = "@straight_start.Coordinates = (0.,0.03) | @straight_cut_start.Coordinates = (0.,0.03)";
    let report = restore(&edited(BASE, gap_in_both), &saved).unwrap();
    assert!(report.causes[0].rules(&report).contains(&"ALS016"));
    assert_eq!(fate(&report, "plan-gap"), STILL_ACCEPTED);
}

#[test]
fn an_issue_that_only_a_less_strict_check_has_lost_is_not_called_resolved() {
    let revision_under = |file: &str, saved: &[u8], options: &CheckOptions| {
        let model = read(file);
        let mut report = model.check(options).unwrap();
        model.apply_review(&mut report, &Review::from_json(saved).unwrap(), &fingerprint(file)).unwrap();
        let revision = report.revision.unwrap();
        (revision.resolved.len(), revision.not_checked.is_empty())
    };
    let mut wider = CheckOptions::default();
    wider.tolerance = 0.05;
    let saved = accept_all(&delivery(0.03, 0.0), &CheckOptions::default());
    assert_eq!(revision_under(&delivery(0.045, 0.0), &saved, &wider), (0, false));

    let saved = accept_all(BASE, &at_speed("140"));
    assert_eq!(revision_under(&format!("{BASE}\n"), &saved, &at_speed("40")), (0, false));
}

#[test]
fn a_project_is_recognised_by_where_its_alignments_run() {
    let saved = accept_all(&polyline("A", &[[0.0, 0.0], [1000.0, 0.0]]), &CheckOptions::default());
    let is_revision = |name: &str, points: &[[f64; 2]]| restore(&polyline(name, points), &saved).is_ok();
    assert!(is_revision("A", &[[0.0, 0.0], [1400.0, 0.0]]));
    assert!(is_revision("A, revision B", &[[0.0, 0.0], [1005.0, 0.0]]));
    assert!(is_revision("A", &[[5000.0, 0.0], [5000.0, 1000.0]]), "It was only moved.");
    assert!(!is_revision("A", &[[4e6, 0.0], [4e6, 1040.0]]));
}

#[test]
fn the_review_of_another_project_is_refused_and_changes_nothing() {
    let review = Review::from_json(&accept_all(&delivery(0.03, 0.04), &CheckOptions::default())).unwrap();
    let other = railways::samples::faulty();
    let model = read(&other);
    let before = model.check(&CheckOptions::default()).unwrap();
    let mut report = before.clone();
    let refusal = model.apply_review(&mut report, &review, &fingerprint(&other)).unwrap_err().to_string();
    assert!(refusal.contains("another project") && refusal.contains("first.ifc"), "{refusal}");
    assert_eq!(report, before);
}

#[test]
fn a_malformed_review_is_refused_with_its_cause() {
    let saved = accept_all(&delivery(0.03, 0.04), &CheckOptions::default());
    let with =
        |pointer: &str, value: Value| changed(&saved, |review| *review.pointer_mut(pointer).unwrap() = value.clone());
    let cases = [
        (Vec::new(), "it is empty"),
        (saved[..saved.len() / 2].to_vec(), "it is incomplete"),
        (br#"{"version": 1, "limits": []}"#.to_vec(), "is not a review"),
        (with("/version", json!(2)), "it has version 2"),
        (with("/version", json!("1")), "must be a whole number"),
        (with("/file/sha256", json!("abc")), "64 hexadecimal digits"),
        (with("/reviewer/decision", json!("fine")), "unknown value `fine`"),
        (with("/settings/tolerance", json!(-1)), "tolerance"),
        (with("/settings/ignore", json!(["no-such-rule"])), "no-such-rule"),
        (with("/issues/0/findings", json!([])), "issue 1 has no findings"),
        (with("/issues/0/findings/0/alignment", json!(9)), "an alignment that the review does not list"),
        (changed(&saved, |review| review["issues"][0]["acepted"] = json!("")), "unknown key `acepted`"),
    ];
    for (bytes, cause) in cases {
        let refusal = Review::from_json(&bytes).unwrap_err().to_string();
        assert!(refusal.contains(cause), "{refusal}");
    }
}

#[test]
fn a_review_opens_however_an_editor_saved_it() {
    let file = delivery(0.03, 0.04);
    let text = String::from_utf8(accept_all(&file, &CheckOptions::default())).unwrap();
    let utf16: Vec<u8> = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [format!("\u{feff}{text}").into_bytes(), text.replace('\n', "\r\n").into_bytes(), utf16] {
        assert_eq!(restore(&file, &bytes).unwrap(), restore(&file, text.as_bytes()).unwrap());
    }
}

/// Never write this file again: it stands for the reviews that users have saved.
#[test]
fn a_review_of_version_1_opens_whole() {
    let report = restore(&delivery(0.03, 0.04), include_bytes!("../compatibility/review-version-1.json")).unwrap();
    let reasons: Vec<_> = report.causes.iter().filter_map(|cause| cause.comment.as_deref()).collect();
    assert_eq!((report.result(), report.revision.is_none()), (CheckResult::Passed, true));
    assert!(reasons.len() >= 2 && reasons.iter().all(|reason| *reason == "Agreed on site"), "{reasons:?}");
    assert_eq!(report.reviewer.unwrap().name, "Checker");
}
