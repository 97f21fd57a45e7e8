//! The line and the file are judged apart, and their findings are gathered into causes.

use chainage::{Aspect, CheckOptions, Export, ExportOptions, Report, Standing};
use railways::railway::{Dialect, Random, write};

use crate::fixture::*;

fn report_on(changes: &str) -> Report {
    base_with(changes).check(&CheckOptions::default()).unwrap()
}

fn words(report: &Report) -> Vec<String> {
    report.statements().iter().map(|own| format!("{} {}", own.summary, own.detail).trim().to_owned()).collect()
}

const GAP: &str = "@straight_start.Coordinates = (0.,0.03) | @straight_cut_start.Coordinates = (0.,0.03) | @start_placement.CartesianPosition = @there
    @there = IFCAXIS2PLACEMENT3D(@point,$,$) | @point = IFCCARTESIANPOINT((0.,0.03,0.))";
const NO_CLOSING: &str = "@horizontal_nests.RelatedObjects = (@straight_segment,@clothoid_segment,@arc_segment)
    @plan_curve.Segments = (@straight_cut,@clothoid_cut,@arc_cut)";

#[test]
fn a_sound_file_says_so() {
    let report = report_on("");
    assert_eq!(
        [report.verdict.line, report.verdict.file, report.verdict.design],
        [Standing::Pass, Standing::Pass, Standing::NotApplicable]
    );
    assert_eq!(words(&report), ["Geometry: Passed.", "IFC conformance: Passed."]);
}

#[test]
fn what_moves_nothing_concerns_the_file() {
    let formalities = [
        "@crest.Radius = 4000.",
        "@profile_end.HorizontalLength = -0.0004",
        "@plan_end.StartPoint = @straight_start",
        "@profile_end.StartHeight = 0.",
        "@cant_end.StartCantRight = 0.",
        &format!(
            "{LAYOUTS_ONLY} | @climb.StartDistAlong = -20. | @climb.HorizontalLength = 140. | @climb.StartHeight = 49.8"
        ),
        "@arc_cut.SegmentStart = $",
        NO_CLOSING,
    ];
    for changes in formalities {
        let report = report_on(changes);
        assert!(
            report.verdict.line == Standing::Pass && report.verdict.file != Standing::Pass,
            "{changes}: {report:#?}"
        );
    }
}

#[test]
fn a_gap_at_a_segment_without_length_inside_the_line_is_a_fault() {
    let hidden =
        "@horizontal_nests.RelatedObjects = (@straight_segment,@plan_end_segment,@clothoid_segment,@arc_segment)";
    assert_eq!(report_on(&format!("{LAYOUTS_ONLY} | {hidden}")).verdict.line, Standing::Error);
}

#[test]
fn the_line_comes_first_and_takes_in_what_follows_from_it() {
    let report = report_on(&format!("{GAP} | {NO_CLOSING}"));
    let causes: Vec<_> = report.causes.iter().map(|own| (own.title.as_str(), own.rules(&report))).collect();
    assert_eq!(
        causes,
        [
            ("Gap of 30 mm in plan", vec!["plan-gap", "ALS016"]),
            ("Closing segments are missing", vec!["ALB015", "ALS015"])
        ]
    );
    assert_eq!(words(&report), ["Geometry: 1 error. Gap of 30 mm in plan (Main, 1+100).", "IFC conformance: 1 error."]);
}

#[test]
fn a_large_mismatch_does_not_hide_under_a_small_gap() {
    let report = report_on("@straight_start.Coordinates = (0.,0.003) | @straight_cut_start.Coordinates = (0.,5.)");
    assert!(
        report.causes[0].title.contains("geometry") && report.causes[1].title.contains("Gap of 3 mm"),
        "{report:#?}"
    );
}

#[test]
fn a_habit_on_many_alignments_is_one_cause_and_every_finding_has_one() {
    let railways: Vec<_> = (0..6).map(|seed| Random(seed).railway("Line", 2, 2)).collect();
    let file = write("", &railways, Dialect::PLAIN).replace("IFCLENGTHMEASURE(0", "IFCPARAMETERVALUE(0");
    let report = read(&file).check(&CheckOptions::default()).unwrap();
    let trims: Vec<_> = report.causes.iter().filter(|own| own.rules(&report) == ["ALS012"]).collect();
    assert!(trims.len() == 1 && trims[0].findings.len() > 6, "{:#?}", report.causes);
    let mut indices: Vec<usize> = report.causes.iter().flat_map(|own| own.findings.clone()).collect();
    indices.sort_unstable();
    assert_eq!(indices, Vec::from_iter(0..report.findings.len()));
}

#[test]
fn where_only_conformance_fails_the_headline_says_so_and_counts_the_repairs() {
    let summary = report_on(NO_CLOSING).summary();
    assert_eq!((summary.title, summary.total.as_str()), ("Failed", "1 issue: 1 error"));
    assert_eq!(
        summary.detail,
        "The geometry passed. The IFC conformance error is of a kind that can be repaired automatically."
    );

    // No repair is promised while the geometry has an error, even an accepted one.
    let mut report = report_on(&format!("{GAP} | {NO_CLOSING}"));
    report.causes[0].comment = Some("Agreed".to_owned());
    assert!(!report.summary().detail.contains("repaired"), "{}", report.summary().detail);
}

#[test]
fn one_aspect_can_be_asked_for() {
    let mut options = CheckOptions::default();
    options.aspects = vec![Aspect::Line];
    let report = base_with(NO_CLOSING).check(&options).unwrap();
    assert_eq!((report.findings.len(), report.verdict.file), (0, Standing::NotApplicable));
    assert_eq!(words(&report), ["Geometry: Passed."]);
}

#[test]
fn a_pass_states_its_loose_terms_and_so_does_the_report() {
    let (model, mut options) = (base_with(GAP), CheckOptions::default());
    (options.tolerance, options.ignore) = (0.05, vec!["cant-jump".to_owned()]);
    let report = model.check(&options).unwrap();
    assert_eq!(
        words(&report)[0],
        "Geometry: Passed. Checked with wider tolerances: 50 mm and 0.0001 rad. 1 rule was switched off."
    );
    let mut export = ExportOptions::default();
    (export.unix_time, export.sha256) = (86_400, Some(chainage::sha256(&b"abc"[..]).unwrap()));
    let html = String::from_utf8(model.export(Export::Report, &report, &export).unwrap()).unwrap();
    for wanted in
        ["50 mm in position", "cant-jump", "1970-01-02", env!("CARGO_PKG_VERSION"), "ba7816bf8f01cfea414140de5dae2223"]
    {
        assert!(html.contains(wanted), "{wanted}");
    }
}

#[test]
fn an_accepted_cause_keeps_the_verdict_and_carries_its_comment() {
    let model = base_with(GAP);
    let mut report = model.check(&CheckOptions::default()).unwrap();
    report.causes[0].comment = Some("Survey <tie-in>".to_owned());
    assert_eq!(words(&report)[0], "Geometry: Passed, 1 accepted.");
    let html = String::from_utf8(model.export(Export::Report, &report, &ExportOptions::default()).unwrap()).unwrap();
    assert!(html.contains("Accepted.</strong> Survey &lt;tie-in&gt;") && html.contains("Close-up of issue 1"));
}
