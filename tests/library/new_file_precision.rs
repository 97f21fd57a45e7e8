//! A new IFC file passes its own check, or is not written.

use chainage::{Error, Export, ExportOptions, Model, Report};

use crate::fixture::*;

fn new_file(model: &Model) -> Result<String, Error> {
    let bytes = model.export(Export::Ifc, &Report::default(), &ExportOptions::default())?;
    Ok(String::from_utf8(bytes).unwrap())
}

/// In the file's unit of length.
fn declared_precision(file: &str) -> f64 {
    let (_, rest) = file.split_once("IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,").unwrap();
    rest.split(',').next().unwrap().parse().unwrap()
}

fn breaks_continuity(file: &str) -> bool {
    rules_raised(&read(file)).iter().any(|rule| ["ALS016", "ALS017"].contains(rule))
}

#[test]
fn the_finest_precision_that_covers_the_gaps_is_declared() {
    for (gap, precision) in [(0.0, 1e-5), (0.00005, 1e-4), (0.0007, 1e-3), (0.004, 1e-2)] {
        let in_plan = format!("@straight_start: 0.) -> {gap:.5})");
        let in_profile = format!("@climb: 50. -> {:.5}", 50.0 + gap);
        for change in [in_plan, in_profile] {
            let file = new_file(&layouts_with(&change)).unwrap();
            assert_near([Some(declared_precision(&file))], [precision], 1e-12);
            assert!(!breaks_continuity(&file), "{change}");
        }
    }
}

#[test]
fn a_gap_that_is_too_large_for_rounding_stays_a_finding() {
    let file = new_file(&layouts_with("@straight_start: 0.) -> 0.03)")).unwrap();
    assert_near([Some(declared_precision(&file))], [1e-5], 1e-12);
    assert!(breaks_continuity(&file));
}

#[test]
fn a_file_whose_alignments_are_all_left_out_is_not_written() {
    let without_points = r#"<LandXML version="1.2"><Units><Metric linearUnit="meter"/></Units><Alignments>
        <Alignment name="Ramp" length="50" staStart="0"><CoordGeom><Curve rot="ccw" length="50" radius="200"/></CoordGeom>
        </Alignment></Alignments></LandXML>"#;
    let message = new_file(&read(without_points)).unwrap_err().to_string();
    assert!(message.contains("nothing to write") && message.contains("\"Ramp\" is left out"), "{message}");
}
