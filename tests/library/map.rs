//! The conversion to map coordinates.

use chainage::{CheckOptions, Export, ExportOptions, SampleOptions, Severity};

use crate::fixture::*;

const CRS: &str = "#201=IFCPROJECTEDCRS('EPSG:25832',$,$,$,$,$,$)";

fn on_map() -> SampleOptions {
    let mut options = SampleOptions::default();
    options.map = true;
    options
}

fn mapped(changes: &str, distance: f64) -> [Option<f64>; 3] {
    let sample = base_with(&format!("{CRS} | {changes}")).sample(OPTION, distance, on_map()).unwrap();
    [sample.x, sample.y, sample.z]
}

#[test]
fn a_map_conversion_scales_then_rotates_then_shifts() {
    let conversion = "#200=IFCMAPCONVERSION(#7,#201,1000.,2000.,300.,3.,4.,2.)";
    assert_near(mapped(conversion, 50.0), [1060.0, 2080.0, 401.0], 1e-9);
    assert_near(
        mapped("#200=IFCMAPCONVERSIONSCALED(#7,#201,1000.,2000.,300.,0.,1.,2.,0.5,1.,3.)", 50.0),
        [1000.0, 2050.0, 603.0],
        1e-9,
    );
    assert_near(
        mapped("#200=IFCRIGIDOPERATION(#7,#201,IFCLENGTHMEASURE(7.),IFCLENGTHMEASURE(8.),9.)", 50.0),
        [57.0, 8.0, 59.5],
        1e-9,
    );

    let model = base_with(&format!("{CRS} | {conversion}"));
    assert_eq!(model.info().crs.as_deref(), Some("EPSG:25832"));
    assert_eq!(at(&model, OPTION, 50.0).x, Some(50.0));
    assert_near([Some(model.locate(OPTION, 1060.0, 2080.0, on_map()).unwrap().distance)], [50.0], 1e-9);
}

#[test]
fn a_map_in_metres_takes_a_project_in_millimetres() {
    let metres = "#201: $) -> #202) | #202=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)";
    for (scale, unit) in [("0.001", metres), ("1.", metres), ("$", metres), ("0.001", "")] {
        let changes = format!("#2: $ -> .MILLI. | #200=IFCMAPCONVERSION(#7,#201,1000.,2000.,0.,$,$,{scale}) | {unit}");
        assert_near(mapped(&changes, 0.05), [1000.05, 2000.0, 0.0505], 1e-9);
    }
}

#[test]
fn map_coordinates_are_refused_without_a_conversion() {
    assert_eq!(
        read(BASE).sample(MAIN, 0.0, on_map()).unwrap_err().to_string(),
        "The file has no conversion to map coordinates."
    );
}

/// Without the findings on the coordinate system, which `earth.rs` tests.
fn remarks(changes: &str) -> Vec<(Severity, String)> {
    findings(&base_with(&format!("{CRS} | {changes}")))
        .into_iter()
        .filter(|finding| !finding.rule.starts_with("GRF") && finding.rule != "crs-area")
        .map(|finding| (finding.severity, finding.message))
        .collect()
}

#[track_caller]
fn assert_remark(changes: &str, severity: Severity, part: &str) {
    let found = remarks(changes);
    assert!(
        matches!(&found[..], [(found_severity, message)] if *found_severity == severity && message.contains(part)),
        "{found:?}"
    );
}

#[test]
fn the_projects_conversion_is_the_one_that_starts_at_its_context() {
    let changes = "#200=IFCRIGIDOPERATION(#201,#202,IFCLENGTHMEASURE(7.),IFCLENGTHMEASURE(8.),$)
        #202=IFCPROJECTEDCRS('Other',$,$,$,$,$,$) | #203=IFCMAPCONVERSION(@context,#201,500000.,5000000.,0.,$,$,$)";
    assert_near(mapped(changes, 50.0), [500_050.0, 5e6, 50.5], 1e-9);
    assert_remark(changes, Severity::Note, "#200 (IfcRigidOperation) converts from another coordinate system");
}

#[test]
fn two_conversions_of_the_project_must_agree() {
    let two = |east: &str| {
        format!(
            "#200=IFCMAPCONVERSION(@context,#201,500000.,5000000.,0.,$,$,$)
        #203=IFCMAPCONVERSION(@context,#201,{east},5000000.,0.,$,$,$)"
        )
    };
    assert_eq!(remarks(&two("500000.")), []);
    assert_remark(&two("500010."), Severity::Warning, "conflicts with the conversion #200");
}

#[test]
fn a_shift_in_the_wrong_unit_is_named() {
    let in_millimetres = "#200=IFCMAPCONVERSION(@context,#201,500000000.,5000000000.,0.,$,$,$)";
    assert_remark(in_millimetres, Severity::Warning, "plausible in a unit of 0.001 m");
    let in_metres = "@length_unit.Prefix = .MILLI. | #200=IFCMAPCONVERSION(@context,#201,500000.,5000000.,0.,$,$,$)";
    assert!(remarks(in_metres).iter().any(|(_, message)| message.contains("plausible in a unit of 1 m")));
}

#[test]
fn a_conversion_that_is_not_true_to_size_or_has_no_axis_is_doubted() {
    assert_remark(
        "#200=IFCMAPCONVERSION(@context,#201,500000.,5000000.,0.,$,$,2.)",
        Severity::Warning,
        "scales lengths by 2",
    );
    assert_remark("#200=IFCMAPCONVERSION(@context,#201,500000.,5000000.,0.,0.,0.,$)", Severity::Warning, "zero length");
}

#[test]
fn a_decimal_comma_does_not_pass_for_the_ten_attributes_of_ifc4x3() {
    let changes = "#200=IFCMAPCONVERSION(@context,#201,500000,5,5000000,5,0.,1.,0.,1.) | IFC4X3_ADD2 => IFC4X3";
    assert!(remarks(changes)[0].1.contains("decimal comma"));
    assert!(!base_with(&format!("{CRS} | {changes}")).info().has_map_conversion);
    assert_remark(
        "#200=IFCMAPCONVERSION(@context,#201,500000.,5000000.,0.,$,$,$,$,$)",
        Severity::Warning,
        "ten attributes",
    );
}

#[test]
fn a_crs_takes_its_name_from_well_known_text() {
    let changes =
        "#201=IFCPROJECTEDCRS('WKT',$,$,$,$,$,$) | #202=IFCWELLKNOWNTEXT('PROJCRS[\"Valley grid\",ID[\"X\",1]]',#201)";
    assert_eq!(base_with(changes).info().crs.as_deref(), Some("Valley grid"));
}

#[test]
fn feet_on_the_map_are_the_maps_own() {
    let model = base_with(&format!(
        "#201=IFCPROJECTEDCRS('EPSG:2263',$,$,$,$,$,@unit) | {}
        #200=IFCMAPCONVERSION(@context,#201,1000000.,200000.,0.,$,$,3.28083333333333)",
        length_unit("@unit", "US survey foot", "0.304800609601219")
    ));
    let mut options = ExportOptions::default();
    (options.sample, options.feet) = (on_map(), Some(true));
    let report = model.check(&CheckOptions::default()).unwrap();
    for (what, column) in [(Export::SettingOut, 6), (Export::Segments(chainage::Layer::Plan), 9)] {
        let csv = String::from_utf8(model.export(what, &report, &options).unwrap()).unwrap();
        assert_near([csv.lines().nth(1).unwrap().split(',').nth(column).unwrap().parse().ok()], [1e6], 1e-6);
    }
}
