//! No output hides a geometry error that affects it, and no other output mentions one.

use chainage::{
    Aspect, CheckOptions, CompareOptions, Export, ExportOptions, Exported, Layer, LocateOptions, Model, Report,
    SampleOptions, Source, Standing,
};

use crate::fixture::*;

const PLAN_GAP: &str = "@straight_start: 0.) -> 0.03)";
const PROFILE_GAP: &str = "@climb: 50. -> 50.07";

/// Everything that holds positions or heights of the child.
const DOCUMENTS: [Export; 7] = [
    Export::SettingOut,
    Export::Stakeout,
    Export::Sheets,
    Export::Dxf,
    Export::LandXml,
    Export::Ifc,
    Export::Drawing(Layer::Profile),
];

fn checked(model: &Model) -> Report {
    model.check(&CheckOptions::default()).unwrap()
}

fn of_alignment(id: u64) -> ExportOptions {
    let mut options = ExportOptions::default();
    options.alignment = Some(id);
    options
}

fn exported(model: &Model, what: Export) -> Exported {
    model.export_with_remarks(what, &checked(model), &of_alignment(OPTION)).unwrap()
}

fn text(exported: &Exported) -> String {
    String::from_utf8_lossy(&exported.bytes).into_owned()
}

fn is_warned(model: &Model, what: Export, id: u64) -> bool {
    !model.warnings(what, &checked(model), &of_alignment(id)).unwrap().is_empty()
}

#[test]
fn each_document_states_the_error_that_affects_it() {
    let model = layouts_with(PROFILE_GAP);
    for what in DOCUMENTS.into_iter().chain([Export::Segments(Layer::Profile)]) {
        let exported = exported(&model, what);
        let [warning] = &exported.warnings[..] else { panic!("{what:?}: {:?}", exported.warnings) };
        assert!(warning.contains("\"Option\"") && warning.contains("70 mm"), "{what:?}: {warning}");
        assert!(text(&exported).contains("Geometry error in alignment"), "{what:?}");
        assert_eq!(model.warnings(what, &checked(&model), &of_alignment(OPTION)).unwrap(), exported.warnings);
    }
}

#[test]
fn every_output_that_a_planted_error_changes_is_warned() {
    let errors_of_layouts = [
        PLAN_GAP,
        PROFILE_GAP,
        "@ramp.EndCantRight = 0.07",
        &right_rail_at("90."),
        "@arc.StartRadius = -500. | @arc.EndRadius = -500.",
        "-@clothoid_start",
        "-@crest",
        "@start_point.DistanceAlong = IFCLENGTHMEASURE(10,5)",
    ];
    let errors_of_geometry =
        ["@straight_cut_start.Coordinates = (0.,0.5)", "@crest_cut_start.Coordinates = (120.,52.)"];
    for error in errors_of_layouts {
        assert_changes_are_warned(&layouts_with(""), &layouts_with(error), error);
    }
    for error in errors_of_geometry {
        assert_changes_are_warned(&read(BASE), &base_with(error), error);
    }
}

fn assert_changes_are_warned(clean: &Model, faulty: &Model, error: &str) {
    assert_eq!(checked(faulty).verdict.line, Standing::Error, "{error}");
    let mut hidden = Vec::new();
    let mut outputs = DOCUMENTS.to_vec();
    outputs.extend([Layer::Plan, Layer::Profile, Layer::Cant].map(Export::Segments));
    outputs.extend([Export::Drawing(Layer::Plan), Export::Drawing(Layer::Cant)]);
    for what in outputs {
        for id in [MAIN, OPTION] {
            for source in [Source::Auto, Source::Geometry] {
                let mut options = of_alignment(id);
                options.sample.source = source;
                // Without a report the drawings mark no findings, so only their geometry can differ.
                let export = |model: &Model| model.export_with_remarks(what, &Report::default(), &options);
                let (Ok(before), Ok(after)) = (export(clean), export(faulty)) else { continue };
                if after.bytes != before.bytes && after.warnings.is_empty() {
                    hidden.push(format!("{what:?} of #{id} from {source:?}"));
                }
            }
        }
    }
    assert!(hidden.is_empty(), "{error}: {hidden:?}");
}

#[test]
fn a_file_without_errors_gets_no_warning_and_no_room_for_one() {
    let model = read(BASE);
    for what in DOCUMENTS {
        let exported = exported(&model, what);
        assert!(exported.warnings.is_empty(), "{what:?}");
        for trace in ["Geometry error", "GEOMETRY-ERRORS", ",warning", ",Warning", " desc=", "Comment ["] {
            assert!(!text(&exported).contains(trace), "{what:?} has {trace}");
        }
    }
}

#[test]
fn an_error_of_another_layer_or_alignment_is_not_mentioned() {
    let model = layouts_with(PROFILE_GAP);
    for what in [Export::Segments(Layer::Plan), Export::Segments(Layer::Cant), Export::Drawing(Layer::Plan)] {
        assert!(!is_warned(&model, what, OPTION), "{what:?}");
    }
    let warnings_of = |id| model.sample_warnings(id, &Report::default(), SampleOptions::default()).unwrap();
    assert_eq!(warnings_of(MAIN).len(), 0);
    assert_eq!(warnings_of(OPTION).len(), 1);
}

#[test]
fn an_error_of_the_parents_plan_affects_the_child() {
    let model = layouts_with(PLAN_GAP);
    assert!(exported(&model, Export::Stakeout).warnings[0].contains("\"Main\""));
    assert!(!is_warned(&model, Export::Segments(Layer::Cant), OPTION));
}

#[test]
fn a_report_that_leaves_the_geometry_out_hides_nothing() {
    let model = layouts_with(PROFILE_GAP);
    let mut conformance_only = CheckOptions::default();
    conformance_only.aspects = vec![Aspect::File];
    for report in [Report::default(), model.check(&conformance_only).unwrap()] {
        for what in [Export::Stakeout, Export::Report] {
            let exported = model.export_with_remarks(what, &report, &of_alignment(OPTION)).unwrap();
            assert!(exported.warnings.len() == 1 && text(&exported).contains("70 mm"), "{what:?}");
        }
    }
}

#[test]
fn an_error_that_is_accepted_or_within_the_tolerance_is_not_open() {
    let model = layouts_with(PROFILE_GAP);
    let mut accepted = checked(&model);
    accepted.causes.iter_mut().for_each(|cause| cause.comment = Some("Agreed with the client".to_owned()));
    let mut lenient = CheckOptions::default();
    lenient.tolerance = 0.1;
    for report in [accepted, model.check(&lenient).unwrap()] {
        assert!(model.warnings(Export::Stakeout, &report, &of_alignment(OPTION)).unwrap().is_empty());
    }
}

#[test]
fn a_table_keeps_its_rows_and_gains_a_last_column() {
    let warned = exported(&layouts_with(PROFILE_GAP), Export::SettingOut);
    let clean = exported(&layouts_with(""), Export::SettingOut);
    let headings = |exported: &Exported| text(exported).lines().next().unwrap().to_owned();
    assert_eq!(headings(&warned), headings(&clean) + ",warning");
    let rows = csv_rows(&warned.bytes);
    assert_eq!(rows.len(), csv_rows(&clean.bytes).len());
    assert_eq!(rows[0]["warning"], warned.warnings[0]);
    assert!(rows[1..].iter().all(|row| row["warning"].is_empty()));
}

#[test]
fn located_points_carry_the_warning() {
    let locate = |model: Model| model.locate_points(OPTION, b"name,x,y\nP1,40,2\n", &LocateOptions::default()).unwrap();
    let located = locate(layouts_with(PLAN_GAP));
    assert!(located.warnings[0].contains("30 mm"));
    assert_eq!(csv_rows(&located.bytes)[0]["warning"], located.warnings[0]);
    assert!(locate(read(BASE)).warnings.is_empty());
}

#[test]
fn a_comparison_names_the_file_that_has_the_error() {
    let clean = read(BASE);
    let mut options = CompareOptions::default();
    options.file_names = ["old.ifc".to_owned(), "new.ifc".to_owned()];
    let comparison = clean.compare(&layouts_with(PROFILE_GAP), &options).unwrap();
    let [warning] = &comparison.warnings.clone()[..] else { panic!("{:?}", comparison.warnings) };
    assert!(warning.starts_with("new.ifc: Geometry error"));

    let mut export_options = ExportOptions::default();
    export_options.comparison = Some(("new.ifc".to_owned(), comparison));
    for what in [Export::Differences, Export::Report, Export::Drawing(Layer::Plan)] {
        let exported = clean.export_with_remarks(what, &checked(&clean), &export_options).unwrap();
        assert!(text(&exported).contains("new.ifc: Geometry error"), "{what:?}");
    }
    assert!(clean.compare(&clean, &options).unwrap().warnings.is_empty());
}

#[test]
fn two_files_with_the_same_error_are_the_same_but_warned() {
    let model = layouts_with(PROFILE_GAP);
    let comparison = model.compare(&model, &CompareOptions::default()).unwrap();
    assert!(comparison.same);
    assert!(comparison.warnings[0].starts_with("First file: ") && comparison.warnings[1].starts_with("Second file: "));
}

#[test]
fn a_name_in_a_warning_stays_text() {
    let model = layouts_with(&format!("{PROFILE_GAP} | @child: Option -> <i>''a''&[b]\\X\\0A\\X\\1B"));
    for what in DOCUMENTS {
        assert!(!text(&exported(&model, what)).contains('\x1b'), "{what:?}");
    }
    for what in [Export::Sheets, Export::LandXml, Export::Drawing(Layer::Profile)] {
        assert!(!text(&exported(&model, what)).contains("<i>"), "{what:?}");
    }
    for what in [Export::Ifc, Export::LandXml] {
        let written = Model::from_bytes(&exported(&model, what).bytes).unwrap();
        assert!(!rules_raised(&written).contains(&"broken-record"), "{what:?}");
    }
}
