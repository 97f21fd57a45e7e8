//! The Rust items and the rule names. The type annotations are part of the test.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::Cursor;

use chainage::{
    Angles, Aspect, Cause, Change, CheckOptions, CompareOptions, Comparison, Design, Dimension, Export, ExportOptions,
    Exported, Extreme, Fix, FixOptions, Horizontals, Largest, LineDesign, LocateOptions, Mending, Model, Move, Pair,
    Paper, Place, Quantity, Range, Repair, Report, Rule, SampleOptions, Severity, Speed, Spot, Standard, Standing,
    Statement, Verdicts, sha256,
};

use super::{BASE, LANDXML, RAIL_STANDARD, REPAIRABLE, ROAD_STANDARD};

type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

const RULES: &str = "map-conversion element-end length-radius curve-overlap cant-out-of-step referent-position not-read
    empty-alignment where-rule text-encoding convention-guessed design-speed design-radius design-element-length
    design-cant design-deficiency design-excess design-cant-gradient design-cant-rate design-deficiency-rate
    design-deficiency-jump design-gradient design-gradient-jump design-crest design-sag design-sight-distance";

fn design_options(standard_path: &str, speed: &str) -> Outcome<CheckOptions> {
    let mut options = CheckOptions::default();
    options.standard = Some(Standard::from_json(&fs::read(standard_path)?)?);
    options.speed = Some(speed.to_owned());
    Ok(options)
}

#[test]
fn rule_names() -> Outcome {
    for name in RULES.split_whitespace() {
        assert_eq!(Rule::named(name)?.name, name);
    }
    Ok(())
}

#[test]
fn reading() -> Outcome {
    assert!(Model::open(LANDXML)?.info().schema.starts_with("LandXML"));
    assert_eq!(Model::open(BASE)?.with_encoding("shift_jis")?.find("Main")?, 10);
    assert_eq!(sha256(&b"abc"[..])?, "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
    Ok(())
}

#[test]
fn verdicts_and_causes() -> Outcome {
    let mut options = CheckOptions::default();
    options.aspects = vec![Aspect::Line, Aspect::File, Aspect::Design];
    assert_eq!(options.aspects.iter().map(|aspect| aspect.name()).collect::<Vec<_>>(), ["line", "file", "design"]);
    let report = crate::with_cant_jump()?.check(&options)?;

    let Verdicts { line, file, design, .. } = report.verdict;
    assert_eq!([line, design], [Standing::Error, Standing::NotApplicable]);
    assert_eq!(report.verdict.of(Aspect::File), file);
    // `Standing` and `Fix` are matched whole, so neither may gain a variant.
    let (Standing::Pass | Standing::Warning | Standing::Error | Standing::NotApplicable) = file;
    let (None | Some(Fix::Safe | Fix::Moves)) = report.causes[0].fix;

    let Statement { aspect, standing, summary, detail, .. } = report.statements().remove(0);
    assert_eq!((aspect, standing), (Aspect::Line, Standing::Error));
    let _: [String; 2] = [summary, detail];

    let Cause { title, message, aspect, severity, findings, places, comment, .. } = report.causes[0].clone();
    let _: [String; 2] = [title, message];
    assert_eq!((aspect, severity, comment), (Aspect::Line, Severity::Error, None::<String>));
    assert_eq!(report.findings[findings[0]].aspect, Aspect::Line);
    assert!(report.causes[0].rules(&report).contains(&"cant-jump"));
    let Place { finding, alignment, range, .. } = places[0];
    assert!(findings.contains(&finding));
    assert_eq!(alignment, Some(100_u64));
    let _: Option<(f64, f64)> = range;
    Ok(())
}

#[test]
fn standards() -> Outcome {
    for name in ["tsi-inf", "ebo", "fra", "aashto-us", "aashto-metric", "dmrb"] {
        assert!(Standard::names().contains(&name));
        assert_eq!(Standard::from_json(Standard::json(name)?.as_bytes())?, Standard::named(name)?);
    }
    let standard = Standard::from_json(&fs::read(RAIL_STANDARD)?)?.with_options("line=branch")?;
    assert_eq!(
        [standard.name(), standard.title(), standard.edition(), standard.source()],
        ["our-railway", "Our railway", "First edition", "Invented for a test"]
    );
    let report = Model::open(BASE)?.design(&design_options(ROAD_STANDARD, "100")?)?;
    assert!(report.findings.iter().any(|finding| finding.rule == "design-radius"));
    Ok(())
}

#[test]
fn designing() -> Outcome {
    let model = Model::open(BASE)?;
    let mut options = design_options(RAIL_STANDARD, "72")?;
    options.deficiency_limit = Some(0.11);
    options.design_of = Some(100_u64);
    let report: Report = model.design(&options)?;
    assert_eq!(report.verdict.design, Standing::Error);
    let summary: Vec<String> = model.design_summary(&report);
    assert!(!summary.is_empty());

    let Design { standard, not_limited, not_assessed, assumed, alignments, .. } = report.design.unwrap();
    assert_eq!(standard.as_deref(), Some("our-railway"));
    assert!(not_limited.contains(&Quantity::SagRadius));
    let _: [Vec<String>; 2] = [not_assessed, assumed];
    let LineDesign { id, permitted_speed, desirable_speed, running_time, worst, speeds, .. } = alignments[0].clone();
    assert_eq!(id, 100_u64);
    let _: [Option<f64>; 3] = [permitted_speed, desirable_speed, running_time];
    let speeds: Vec<Speed> = speeds;
    assert_eq!(speeds[0].metres_per_second.round(), 20.0);
    let worst: BTreeMap<Quantity, Extreme> = worst;
    let Extreme { value, distance, .. } = worst[&Quantity::Cant];
    assert!((value - 0.09).abs() < 1e-9 && (0.0..=200.0).contains(&distance));

    use Quantity::*;
    let of_plan = [Radius, ElementLength];
    let of_cant = [Cant, Deficiency, Excess, CantGradient, CantRate, DeficiencyRate, DeficiencyJump];
    let of_profile = [Gradient, GradientJump, CrestRadius, SagRadius, SightDistance];
    assert!(of_plan.iter().chain(&of_cant).chain(&of_profile).all(|quantity| !quantity.noun().is_empty()));
    Ok(())
}

#[test]
fn comparing() -> Outcome {
    let model = Model::open(BASE)?;
    let mut options = CompareOptions::default();
    options.tolerance = 0.002;
    options.matches = vec![(100_u64, Some(100_u64))];
    options.shift = None::<[f64; 3]>;
    let comparison: Comparison = model.compare(&crate::with_cant_jump()?, &options)?;
    let table: Vec<String> = model.comparison_summary(&comparison);
    assert!(!table.is_empty() && Comparison::default().pairs.is_empty());

    let Comparison { same, summary, detail, tolerance, only_a, only_b, pairs, changes, shift, applied_shift, .. } =
        comparison;
    assert_eq!((same, tolerance), (false, 0.002));
    let _: [String; 2] = [summary, detail];
    let _: [Vec<u64>; 2] = [only_a, only_b];
    assert_eq!([shift, applied_shift], [None::<[f64; 3]>; 2]);

    let Pair { a, b, matched_by, plan, height, cant, station, ranges, .. } =
        pairs.into_iter().find(|pair| pair.a == 100).unwrap();
    assert_eq!([a, b], [100_u64; 2]);
    let _: &'static str = matched_by;
    let _: [Option<Largest>; 3] = [plan, height, station];
    let Largest { max, distance, .. } = cant.unwrap();
    assert!((max.abs() - 0.02).abs() < 1e-3 && distance > 0.0);
    let Range { quantity, from, to, max, distance, .. } = ranges[0];
    assert!(quantity == Dimension::Cant && (from..=to).contains(&distance) && max.abs() > tolerance);

    let Change { title, is_note, places, .. } = changes[0].clone();
    let Spot { name, a, b, quantity, range, .. } = places[0].clone();
    let _: [String; 2] = [title, name];
    let _: (f64, f64) = range;
    assert_eq!((is_note, a, b), (false, Some(100_u64), Some(100_u64)));
    assert!(![Dimension::Plan, Dimension::Height, Dimension::Station, Dimension::Extent].contains(&quantity));
    Ok(())
}

#[test]
fn repairing() -> Outcome {
    let mut options = FixOptions::default();
    options.check = CheckOptions::default();
    options.also = vec!["all".to_owned()];
    options.causes = Vec::<usize>::new();
    let mut copy = Cursor::new(Vec::new());
    let Mending { changed, repairs, moves, remarks, left, .. } =
        Model::open(REPAIRABLE)?.fix(File::open(REPAIRABLE)?, &mut copy, &options)?;
    assert!(changed && copy.get_ref().starts_with(b"ISO-10303-21;"));
    let _: (Vec<String>, Report) = (remarks, left);
    let Repair { title, count, .. } = repairs[0].clone();
    let _: (String, usize) = (title, count);
    let Move { cause, rule, title, effect, chosen, .. } = moves[0].clone();
    let _: (usize, String, String) = (cause, title, effect);
    assert!(chosen && Rule::named(rule).is_ok());
    assert!(!Mending::default().changed);
    Ok(())
}

#[test]
fn locating_points() -> Outcome {
    let mut options = LocateOptions::default();
    options.sample = SampleOptions::default();
    options.columns = Some("name,easting,northing".to_owned());
    options.feet = false;
    let Exported { bytes, remarks, .. } = Model::open(BASE)?.locate_points(100, b"P1,50,3", &options)?;
    let _: Vec<String> = remarks;
    assert!(String::from_utf8(bytes)?.contains("1050"));
    Ok(())
}

#[test]
fn exporting() -> Outcome {
    let model = Model::open(BASE)?;
    let report = model.check(&design_options(RAIL_STANDARD, "120")?)?;
    let mut options = ExportOptions::default();
    options.alignment = Some(100);
    options.offsets = vec![-2.5, 2.5];
    options.decimal_comma = true;
    options.per_mille = true;
    options.scale = Some(500.0);
    options.sha256 = Some(sha256(File::open(BASE)?)?);
    options.comparison = Some(("other.ifc".to_owned(), model.compare(&model, &CompareOptions::default())?));
    assert_eq!((options.angles, options.paper), (Angles::Degrees, Paper::A3));
    // This one is matched whole, so it may not gain a variant.
    let (Horizontals::Shared | Horizontals::Separate) = options.horizontal;
    options.horizontal = Horizontals::Separate;
    options.paper = Paper::A4;

    let beginnings = [
        (Export::Ifc, "ISO-10303-21;"),
        (Export::LandXml, "<?xml"),
        (Export::Sheets, "<!doctype html>"),
        (Export::Design, "\u{feff}"),
        (Export::Differences, "\u{feff}"),
        (Export::Objects, "\u{feff}"),
    ];
    for (what, beginning) in beginnings {
        let exported = model.export_with_remarks(what, &report, &options)?;
        assert!(exported.bytes.starts_with(beginning.as_bytes()), "{what:?}");
    }
    assert!(model.export(Export::Dxf, &report, &options)?.trim_ascii_end().ends_with(b"EOF"));
    options.angles = Angles::Dms;
    let in_dms = model.export(Export::Stakeout, &report, &options)?;
    options.angles = Angles::Gon;
    assert_ne!(model.export(Export::Stakeout, &report, &options)?, in_dms);
    Ok(())
}
