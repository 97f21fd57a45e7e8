//! The topics of a BCF file. The browser tests have an independent reader take one.

use chainage::{CheckOptions, Export, ExportOptions, Model, Report, Reviewer, Severity, Topics};

use crate::fixture::*;

/// The name and the text of each entry.
fn entries(model: &Model) -> Vec<(String, String)> {
    entries_of(model, &model.check(&CheckOptions::default()).unwrap(), Topics::Findings)
}

fn entries_of(model: &Model, report: &Report, topics: Topics) -> Vec<(String, String)> {
    let mut options = ExportOptions::default();
    options.topics = topics;
    let bytes = model.export(Export::Bcf, report, &options).unwrap();
    let archive = rawzip::ZipArchive::from_slice(&bytes).unwrap();
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    let entries = archive.entries().map(Result::unwrap);
    entries
        .map(|entry| (text(entry.file_path().as_ref()), text(archive.get_entry(entry.wayfinder()).unwrap().data())))
        .collect()
}

fn with_gap(size: &str) -> Vec<(String, String)> {
    entries(&layouts_with(&format!("@straight_start.Coordinates = (0.,{size})")))
}

#[test]
fn each_topic_has_a_folder_whose_name_survives_another_message() {
    let names = |size| with_gap(size).into_iter().map(|(name, _)| name).collect::<Vec<_>>();
    let (first, second) = (names("0.03"), names("0.05"));
    assert_eq!(first, second);
    assert_eq!(first[2..], ["markup.bcf", "viewpoint.bcfv"].map(|file| format!("{}{file}", first[1])));
}

#[test]
fn the_camera_on_a_parent_stands_above_its_children() {
    let viewpoint = with_gap("0.03").pop().unwrap().1;
    let height = viewpoint.split(['<', '>']).skip_while(|word| *word != "Z").nth(1).unwrap().parse().ok();
    // The child's height is 51 m there, and the camera is 60 m away at 45°.
    assert_near([height], [51.0 + 60.0 / 2f64.sqrt()], 1e-9);
}

#[test]
fn unrelated_files_share_no_topic() {
    let topic = |name: &str, north: u32| {
        let model = read(&format!(
            r#"<LandXML><Units><Metric linearUnit="meter"/></Units><Alignments><Alignment name="{name}"><CoordGeom>
            <Line><Start>{north} 0</Start><End>{north} 100</End></Line>
            <Line><Start>{north} 101</Start><End>{north} 200</End></Line>
            </CoordGeom></Alignment></Alignments></LandXML>"#
        ));
        entries(&model).swap_remove(1).0
    };
    assert_eq!(topic("A", 0), topic("A", 0));
    assert_ne!(topic("A", 0), topic("B", 0));
    assert_ne!(topic("A", 0), topic("A", 5000));
}

/// The markup of each topic.
fn topics(model: &Model, report: &Report, topics: Topics) -> Vec<String> {
    let entries = entries_of(model, report, topics).into_iter();
    entries.filter(|(name, _)| name.ends_with("markup.bcf")).map(|(_, markup)| markup).collect()
}

#[test]
fn each_issue_is_one_topic_with_its_number_and_severity() {
    let faulty = read(&railways::samples::faulty());
    let with_all_severities = layouts_with(
        "@straight_start.Coordinates = (0.,0.03) | @crest.StartGradient = 0.012 | @child_nests.RelatedObjects = (@cant,@vertical)",
    );
    for model in [&faulty, &with_all_severities] {
        let report = model.check(&CheckOptions::default()).unwrap();
        let of_issues = topics(model, &report, Topics::Issues);
        assert_eq!(of_issues.len(), report.causes.len());
        assert_eq!(topics(model, &report, Topics::Findings).len(), report.findings.len());
        for ((markup, issue), number) in of_issues.iter().zip(&report.causes).zip(1..) {
            let kind = match issue.severity {
                Severity::Error => "Error",
                Severity::Warning => "Warning",
                Severity::Note => "Info",
            };
            assert!(markup.contains(&format!(r#"TopicType="{kind}" TopicStatus="Open""#)), "{markup}");
            assert!(markup.contains(&format!("<Index>{number}</Index>")), "{markup}");
            assert!(markup.contains(&format!("({})</Title>", issue.location)), "{markup}");
        }
    }
}

#[test]
fn an_accepted_issue_is_closed_with_its_reason_and_keeps_its_topic() {
    let model = read(&railways::samples::faulty());
    let mut report = model.check(&CheckOptions::default()).unwrap();
    let names =
        |report: &Report| Vec::from_iter(entries_of(&model, report, Topics::Issues).into_iter().map(|(name, _)| name));
    let names_while_open = names(&report);
    let mut reviewer = Reviewer::default();
    reviewer.name = "A. Meier".to_owned();
    report.reviewer = Some(reviewer);
    report.causes[1].comment = Some("Tie-in to <existing> track".to_owned());

    let topics = topics(&model, &report, Topics::Issues);
    let is_closed = Vec::from_iter(topics.iter().map(|markup| markup.contains(r#"TopicStatus="Closed""#)));
    assert_eq!(is_closed, [false, true, false, false]);
    assert!(topics[1].contains("<Comment>Accepted. Tie-in to &lt;existing&gt; track</Comment>"));
    assert!(topics[1].contains("<Author>A. Meier</Author>"));
    assert_eq!(names(&report), names_while_open);
}
