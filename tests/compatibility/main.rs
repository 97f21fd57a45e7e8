//! A program written against the released Rust interface. It must build and pass with every later release, so it is
//! only ever added to.

mod release_8a24bbe;

use std::collections::BTreeMap;
use std::io::Cursor;
use std::process::Command;

use chainage::{
    AlignmentInfo, CheckOptions, Error, Export, ExportOptions, Finding, Info, Layer, LengthUnit, Location, Model,
    Named, Property, PropertySet, ReferentInfo, Report, Rule, Sample, SampleOptions, Severity, Source, Speed, Verdict,
};

const PATH: &str = "tests/fixtures/base.ifc";
const RULES: &str = "broken-record unit-suspect plan-gap profile-gap cant-jump geometry-mismatch foreign-base-curve
    segment-parameters plan-kink profile-kink cant-wrong-side cant-scale layout-extent cant-geometry-mismatch
    station-mismatch spatial-containment layout-order curvature-jump footprint-missing schema-version ALB002 ALB003 ALB004
    ALB010 ALB012 ALB015 ALB021 ALB022 ALB023 ALB030 ALB031 ALB032 ALS004 ALS005 ALS006 ALS007 ALS008 ALS010 ALS011 ALS012
    ALS015 ALS016 ALS017 LIP002";

fn with_cant_jump() -> Result<Model, Error> {
    Model::from_bytes(std::fs::read_to_string(PATH).unwrap().replace("0.,0.09,.LINEAR", "0.,0.07,.LINEAR").as_bytes())
}

fn is_shareable<T: Send + Sync + 'static>(_: &T) -> bool {
    true
}

#[test]
fn reading() -> Result<(), Box<dyn std::error::Error>> {
    let model = Model::open_with_progress(PATH, |_done: u64, _size: u64| {})?;
    assert!(is_shareable(&model));
    assert_eq!(Model::read(Cursor::new(std::fs::read(PATH)?), |_, _| {})?.info(), model.info());
    let Info { schema, exporter, project, length_unit, crs, has_map_conversion, alignments, .. } = model.info();
    let LengthUnit { name: unit, metres, .. } = length_unit;
    assert_eq!([schema, exporter, project, unit], ["IFC4X3_ADD2", "Test exporter", "Test", "metre"]);
    assert_eq!((metres, crs, has_map_conversion), (1.0, None::<String>, false));

    let AlignmentInfo { id, global_id, name, parent, length, length_3d, start_station, end_station, .. } =
        &alignments[1];
    assert_eq!((*id, model.find(global_id)?, model.find(name)?, *parent), (100, 100, 100, Some(10)));
    assert_eq!((*length, length_3d.is_some(), *start_station, *end_station), (200.0, true, 1000.0, 1200.0));
    let AlignmentInfo { layout, geometry, groups, spatial, property_sets, design_speeds, .. } = &alignments[0];
    assert_eq!([layout, geometry], [&["plan"]; 2]);
    assert_eq!(groups.iter().chain(spatial).map(|Named { id, name, .. }| (id, name)).next(), None);
    assert_eq!(
        design_speeds.iter().map(|Speed { from, to, metres_per_second, .. }| to - from + metres_per_second).next(),
        None
    );
    for PropertySet { name, properties, .. } in property_sets.iter().chain(model.property_sets(10)) {
        assert!(properties.iter().all(|Property { name: own, value, .. }| own != name || value.is_empty()));
    }
    let ReferentInfo { id, name, distance, x, y, station, incoming_station, .. } = model.referents(10)?.remove(0);
    assert_eq!((id, name.as_str(), distance), (70, "Start", 0.0));
    assert_eq!([x, y, station, incoming_station], [Some(0.0), Some(0.0), Some(1000.0), None]);
    assert_eq!(model.record(2).as_deref(), Some("#2=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);"));
    Ok(())
}

#[test]
fn sampling() -> Result<(), Error> {
    let (model, mut options) = (Model::open(PATH)?, SampleOptions::default());
    for source in [Source::Geometry, Source::Layout, Source::Auto] {
        (options.source, options.map) = (source, false);
        assert_eq!(model.steps(100, 150.0, options)?.len(), 3);
    }
    let Sample { distance, station, x, y, z, direction, curvature, gradient, cant_left, cant_right, .. } =
        model.sample(100, 50.0, options)?;
    assert_eq!([distance, station], [50.0, 1050.0]);
    assert_eq!(
        [x, y, z, direction, curvature, gradient, cant_left, cant_right],
        [50.0, 0.0, 50.5, 0.0, 0.0, 0.01, 0.0, 0.0].map(Some)
    );
    let Location { distance, station, offset, .. } = model.locate(100, 50.0, 3.0, options)?;
    assert_eq!([distance, station, offset].map(f64::round), [50.0, 1050.0, 3.0]);
    assert_eq!(model.distances(10, 1050.0)?, [50.0]);
    assert_eq!([model.format_station(1050.0), model.format_length(2.0)], ["1+050.000", "2.000 m"]);
    Ok(())
}

#[test]
fn checking() -> Result<(), Error> {
    let mut options = CheckOptions::default();
    (options.tolerance, options.angle_tolerance, options.ignore) = (0.002, 0.001, vec!["ALS016".to_owned()]);
    options.validate()?;
    let report: Report = with_cant_jump()?.check(&options)?;
    let rules: &BTreeMap<&'static str, Verdict> = &report.rules;
    // These two are matched whole, so neither may gain a variant.
    let [Verdict::Pass | Verdict::Fail | Verdict::NotApplicable] = [rules["cant-jump"]];
    let [Severity::Error | Severity::Warning | Severity::Note] = [report.findings[0].severity];
    let Finding { rule, severity, message, entity, line, alignment, from, to, measured, limit, .. } =
        report.findings[0].clone();
    assert_eq!(
        (rule, severity.name(), entity, line, alignment),
        ("cant-jump", "error", Some(162), Some(97), Some(100))
    );
    assert_eq!(
        (message.is_empty(), from, to, measured.is_some(), limit),
        (false, Some(160.0), Some(160.0), true, Some(0.002))
    );
    assert_eq!(
        (report.count(Severity::Error), report.tally().is_empty(), Report::default().findings.len()),
        (1, false, 0)
    );
    for released in RULES.split_whitespace() {
        let rule @ Rule { name, severity: _, title, checks, why, mend, .. } = Rule::named(released)?;
        assert!(*name == released && [title, checks, why, mend].iter().all(|text| !text.is_empty()));
        assert!(Rule::all().iter().any(|own| own.name == *name && own.is_official() == rule.is_official()));
    }
    Ok(())
}

#[test]
fn exporting() -> Result<(), Error> {
    let (model, mut options) = (with_cant_jump()?, ExportOptions::default());
    let report = model.check(&CheckOptions::default())?;
    (options.alignment, options.sample, options.step, options.feet) = (Some(100), SampleOptions::default(), 50.0, None);
    (options.file_name, options.unix_time) = ("line.ifc".to_owned(), 0_i64);
    let text = |what| model.export(what, &report, &options).map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    let beginnings = [
        (
            Export::SettingOut,
            "\u{feff}alignment,point,label,unit,distance,station,x,y,z,direction,curvature,gradient,cant_left,cant_right",
        ),
        (
            Export::Segments(Layer::Plan),
            "\u{feff}alignment,id,type,unit,station,distance,length,start_radius,end_radius,x,y,direction",
        ),
        (
            Export::Findings,
            "\u{feff}rule,severity,message,entity,line,alignment,alignment_name,from,to,from_station,to_station,measured,limit",
        ),
        (Export::Bcf, "PK"),
        (Export::Drawing(Layer::Cant), "<svg"),
        (Export::Report, "<!doctype html>"),
    ];
    for (what, beginning) in beginnings {
        assert!(text(what)?.starts_with(beginning), "{what:?}");
    }
    let [Layer::Plan | Layer::Profile | Layer::Cant] = [Layer::Profile];
    Ok(())
}

#[test]
fn the_command_line() {
    let lines = [
        "info FILE --json",
        "check FILE FILE --json --tolerance 0.01 --angle-tolerance 0.01 --ignore ALS016,ALS017 --fail-on warning",
        "sample FILE --alignment Option --source geometry --step 50",
        "sample FILE --at -1,50",
        "export FILE setting-out --alignment #100 --step 10 --units feet",
        "explain plan-gap",
    ];
    let kinds = "horizontal vertical cant findings-json findings-csv bcf plan-svg profile-svg cant-svg report";
    let exports = kinds.split(' ').map(|kind| format!("export FILE {kind} --alignment Option"));
    for line in lines.map(str::to_owned).into_iter().chain(exports) {
        let output =
            Command::new(env!("CARGO_BIN_EXE_chainage")).args(line.replace("FILE", PATH).split(' ')).output().unwrap();
        assert!(output.status.success() && !output.stdout.is_empty(), "{line}");
    }
}
