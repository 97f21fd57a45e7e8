//! Where on Earth a file lies: positions, the diagnosis of wrong ones, and the systems that are written.

use std::io::Cursor;

use chainage::{CheckOptions, Export, ExportOptions, Exported, FixOptions, Model, SampleOptions, Severity};
use serde_json::Value;

use crate::fixture::*;
use crate::landxml;
use crate::mend::mend;

pub const NEAR_STUTTGART: &str = "@crs = IFCPROJECTEDCRS('EPSG:25832',$,$,$,$,$,@length_unit)
    @conversion = IFCMAPCONVERSION(@context,@crs,540000.,5410000.,0.,1.,0.,$)";
pub const SECOND_CONTEXT: &str = "@drawing = IFCGEOMETRICREPRESENTATIONCONTEXT($,'Plan',2,1.E-05,@world_axes,$)";
/// The longitude and latitude of that origin, from PROJ.
const STUTTGART: [f64; 2] = [9.5451529, 48.8416835];
const GRID_TEXT: &str = "PROJCS[\"Valley grid\",PROJECTION[\"Transverse_Mercator\"]]";

fn placed(changes: &str) -> String {
    edited(BASE, &format!("{NEAR_STUTTGART} | {changes}"))
}

fn start(model: &Model) -> Result<[Option<f64>; 2], String> {
    let mut options = SampleOptions::default();
    options.geographic = true;
    let first = model.info().alignments[0].id;
    model.sample(first, 0.0, options).map(|at| [at.longitude, at.latitude]).map_err(|error| error.to_string())
}

fn with_crs(text: &str, code: &str) -> Model {
    let mut model = read(text);
    model.set_crs(code).unwrap();
    model
}

fn export(model: &Model, what: Export) -> Exported {
    let report = model.check(&CheckOptions::default()).unwrap();
    model.export_with_remarks(what, &report, &ExportOptions::default()).unwrap()
}

fn faults(model: &Model) -> Vec<&'static str> {
    findings(model).iter().filter(|finding| finding.severity != Severity::Note).map(|finding| finding.rule).collect()
}

/// A straight in LandXML that starts at these coordinates.
fn straight(unit: &str, system: &str, [east, north]: [f64; 2]) -> String {
    format!(
        r#"<LandXML><Units>{unit}</Units><CoordinateSystem {system}/><Alignments><Alignment name="A" staStart="0">
        <CoordGeom><Line><Start>{north} {east}</Start><End>{north} {}</End></Line></CoordGeom></Alignment></Alignments></LandXML>"#,
        east + 300.0
    )
}

const METRES: &str = r#"<Metric linearUnit="meter"/>"#;
const FEET: &str = r#"<Imperial linearUnit="foot"/>"#;

#[test]
fn a_position_goes_through_the_map_conversion_in_any_unit() {
    assert_near(start(&read(&placed(""))).unwrap(), STUTTGART, 1e-6);
    let in_millimetres = "@length_unit.Prefix = .MILLI. | @metre = IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)
        @crs: @length_unit -> @metre | @conversion: $ -> 0.001";
    assert_near(start(&read(&placed(in_millimetres))).unwrap(), STUTTGART, 1e-6);
    let system = read(&placed("")).system().unwrap();
    assert_eq!([system.name, &system.unit, &system.country.unwrap()], ["ETRS89 / UTM zone 32N", "metre", "Germany"]);
}

#[test]
fn numbers_in_either_foot_are_those_of_the_systems_own() {
    let at = |unit: &str| start(&read(&straight(unit, r#"epsgCode="2227""#, [6_000_000.0, 2_100_000.0]))).unwrap();
    assert_near(at(FEET), at(r#"<Imperial linearUnit="USSurveyFoot"/>"#).map(Option::unwrap), 1e-9);
}

#[test]
fn no_system_is_guessed_from_a_name() {
    let named = read(&placed("@crs: EPSG:25832 -> ETRS89_UTM_zone_32N"));
    let refusal = start(&named).unwrap_err();
    assert!(refusal.contains("--crs") && refusal.contains("EPSG:25832 (ETRS89 / UTM zone 32N) fits"), "{refusal}");
    assert!(named.system().is_none() && said(&named, "crs-unknown").contains("was not checked"));
    assert!(start(&read(BASE)).unwrap_err().starts_with("The file names no coordinate system."));
    let unsupported = start(&with_crs(BASE, "EPSG:27200")).unwrap_err();
    assert!(unsupported.contains("cannot project the coordinate system EPSG:27200"), "{unsupported}");
}

#[test]
fn only_a_projected_system_can_be_chosen_and_the_result_says_so() {
    let refusal = |code: &str| read(BASE).set_crs(code).unwrap_err().to_string();
    assert!(refusal("EPSG:4326").contains("not a projected system"));
    assert!(refusal("EPSG:99999").contains("not the code of a known"));
    assert!(refusal("UTM 32").contains("such as EPSG:25832"));
    let model = with_crs(&placed("@crs: 25832 -> 2263"), "25832");
    assert_near(start(&model).unwrap(), STUTTGART, 1e-6);
    let summary = model.check(&CheckOptions::default()).unwrap().summary();
    assert!(summary.rows[0].detail.contains("EPSG:25832 was chosen by the user. The file names \"EPSG:2263\"."));
}

#[test]
fn each_usual_mistake_is_diagnosed() {
    let title = |text: String| {
        let report = read(&text).check(&CheckOptions::default()).unwrap();
        report.causes.first().map(|cause| cause.title.clone()).unwrap_or_default()
    };
    let at = |unit: &str, code: u32, point: [f64; 2]| title(straight(unit, &format!("epsgCode='{code}'"), point));
    assert_eq!(at(METRES, 25832, [540e3, 5410e3]), "");
    assert!(at(METRES, 25832, [5410e3, 540e3]).contains("swapped"));
    assert!(at(METRES, 25832, [32540e3, 5410e3]).contains("have a zone prefix"));
    assert!(at(METRES, 31467, [540e3, 5410e3]).contains("lack the zone prefix"));
    assert!(at(METRES, 2227, [6000e3, 2100e3]).contains("appear to be feet"));
    assert!(at(FEET, 25832, [540e3, 5410e3]).contains("declared as feet"));
    assert!(at(METRES, 27700, [400e6, 300e6]).contains("in millimetres"));
    assert!(at(METRES, 25832, [100.0, 200.0]).contains("are local"));
    assert!(title(placed("@conversion: 540000.,5410000. -> 0.,0.")).contains("are local"));
    assert!(title(placed("@conversion: 540000.,5410000. -> 5410000.,540000.")).contains("swapped"));
    assert!(at(METRES, 27700, [100.0, 200.0]).contains("are local"));
    assert_eq!(at(METRES, 27700, [90_500.0, 10_500.0]), "", "the Isles of Scilly");
    assert_eq!(at(METRES, 6677, [100.0, 200.0]), "", "the origin of this grid is on land");
    assert_eq!(at(METRES, 5513, [743e3, 1043e3]), "", "Prague");
    assert_eq!(at(METRES, 21781, [2683e3, 1251e3]), "Alignment lies outside the area of EPSG:21781");
    assert_eq!(at(METRES, 6174, [452e3, 4539e3]), "Alignment lies outside the area of EPSG:6174");
}

#[test]
fn coordinates_that_are_converted_twice_are_one_issue() {
    let model = read(&placed("@origin.Coordinates = (540000.,5410000.,0.)"));
    let report = model.check(&CheckOptions::default()).unwrap();
    let twice = report.causes.iter().find(|cause| cause.title.contains("twice")).unwrap();
    assert_eq!(twice.rules(&report), ["map-conversion", "crs-area"]);
}

#[test]
fn certain_mistakes_of_georeferencing_are_repaired() {
    let rigid = "@conversion = IFCRIGIDOPERATION(@context,@crs,IFCREAL(540000.),IFCLENGTHMEASURE(5410000.),$)";
    let cases = [
        ("@crs: EPSG:25832 -> epsg 25832".to_owned(), "GRF006", "IFCPROJECTEDCRS('EPSG:25832'"),
        ("@crs: EPSG:25832 -> EPSG: 25832".to_owned(), "GRF004", "IFCPROJECTEDCRS('EPSG:25832'"),
        (format!("@crs: 'EPSG:25832',$ -> 'WKT','{GRID_TEXT}'"), "GRF006", "IFCWELLKNOWNTEXT('PROJCS"),
        (
            format!("@crs: EPSG:25832 -> Valley | @text = IFCWELLKNOWNTEXT('{GRID_TEXT}',@crs)"),
            "GRF006",
            "('WKT','Valley'",
        ),
        ("@crs: $,$,$,$,$ -> $,$,'EPSG:1170',$,$".to_owned(), "GRF004", "'EPSG:7837'"),
        (SECOND_CONTEXT.to_owned(), "GRF001", "IFCMAPCONVERSION(#302,#300,540000."),
        (rigid.to_owned(), "GRF008", "IFCLENGTHMEASURE(540000."),
        (
            "@parent_nests.RelatedObjects = (@horizontal) | @nest = IFCRELNESTS('',$,$,$,@horizontal,(@start))"
                .to_owned(),
            "RFT001",
            "#10,(#70))",
        ),
    ];
    for (changes, rule, written) in cases {
        let source = placed(&changes);
        assert!(faults(&read(&source)).contains(&rule), "{changes}");
        let (copy, mending) = mend(&source, "");
        assert!(copy.contains(written) && faults(&read(&copy)).is_empty(), "{changes}: {:?}", mending.remarks);
    }
}

#[test]
fn a_scale_that_omits_the_units_is_corrected_only_on_request() {
    let source = placed(
        "@length_unit.Prefix = .MILLI. | @metre = IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.) | @crs: @length_unit -> @metre",
    );
    assert!(faults(&read(&mend(&source, "").0)).contains(&"GRF005"));
    let copy = read(&mend(&source, "GRF005").0);
    assert!(!faults(&copy).contains(&"GRF005"));
    assert_near(start(&copy).unwrap(), STUTTGART, 1e-6);
}

#[test]
fn a_chosen_system_is_written_by_the_repair_and_by_the_exports() {
    let on_map = edited(BASE, &format!("@origin.Coordinates = (540000.,5410000.,0.) | {SECOND_CONTEXT}"));
    let with_text = format!("@crs: EPSG:25832 -> WKT | @text = IFCWELLKNOWNTEXT('{GRID_TEXT}',@crs)");
    for source in [placed("@crs: EPSG:25832 -> Site grid"), placed(&with_text), placed("@crs: 25832 -> 2263"), on_map] {
        let model = with_crs(&source, "EPSG:25832");
        let mut repaired = Cursor::new(Vec::new());
        model.fix(Cursor::new(&source), &mut repaired, &FixOptions::default()).unwrap();
        for bytes in [repaired.into_inner(), export(&model, Export::Ifc).bytes, export(&model, Export::LandXml).bytes] {
            let copy = Model::from_bytes(&bytes).unwrap();
            assert_eq!(copy.info().crs.as_deref(), Some("EPSG:25832"));
            assert_near(start(&copy).unwrap(), STUTTGART, 1e-6);
            assert!(!faults(&copy).iter().any(|rule| rule.starts_with("GRF") || rule.starts_with("crs")));
        }
    }
}

#[test]
fn a_code_that_contradicts_the_well_known_text_is_reported_and_not_used() {
    let with = |code: u32| {
        let system = format!(r#"epsgCode="{code}" ogcWktCode='PROJCS["UTM 32",AUTHORITY["EPSG","25832"]]'"#);
        read(&straight(METRES, &system, [540e3, 5410e3]))
    };
    assert_eq!(faults(&with(25833)), ["crs-unknown"]);
    assert!(start(&with(25833)).unwrap_err().contains("defines another system, EPSG:25832"));
    assert!(export(&with(25833), Export::Ifc).remarks.concat().contains("two different coordinate systems"));
    assert!(faults(&with(3044)).is_empty(), "the same grid with the northing first");
}

fn repaired_with(source: &str, code: &str) -> (String, String) {
    let mut copy = Cursor::new(Vec::new());
    let mending = with_crs(source, code).fix(Cursor::new(source), &mut copy, &FixOptions::default()).unwrap();
    (String::from_utf8(copy.into_inner()).unwrap(), mending.remarks.concat())
}

#[test]
fn the_system_of_heights_survives_a_choice_and_an_export() {
    let two_codes = placed("@crs: EPSG:25832 -> EPSG:25832+7837");
    for what in [Export::Ifc, Export::LandXml] {
        assert!(String::from_utf8(export(&read(&two_codes), what).bytes).unwrap().contains("EPSG:7837"));
    }
    let compound = placed("@crs: 25832 -> 6172");
    assert!(repaired_with(&compound, "25832").0.contains("'NN54 height'"));
    assert!(repaired_with(&compound, "5972").1.contains("has NN2000 height, but the file's heights are in \"NN54"));
}

#[test]
fn a_repair_writes_the_chosen_system_whole() {
    let geographic = placed("@crs = IFCGEOGRAPHICCRS('EPSG:4326',$,$,$,$,$)");
    let second_name = placed(&format!(
        "{SECOND_CONTEXT} | @named = IFCPROJECTEDCRS('ETRS89 UTM32',$,$,$,$,$,@length_unit)
        @other = IFCMAPCONVERSION(@drawing,@named,540000.,5410000.,0.,1.,0.,$)"
    ));
    let in_millimetres = edited(BASE, "@origin.Coordinates = (540.E6,5410.E6,0.) | @length_unit.Prefix = .MILLI.");
    for source in [geographic, second_name, in_millimetres] {
        let (text, _) = repaired_with(&source, "25832");
        let copy = read(&text);
        assert!(!text.contains("GEOGRAPHIC") && !faults(&copy).iter().any(|rule| rule.starts_with("GRF")), "{text}");
        assert_near(start(&copy).unwrap(), STUTTGART, 1e-6);
    }
}

#[test]
fn a_code_of_zero_leaves_the_name() {
    let model = read(&straight(METRES, r#"epsgCode="0" name="ETRS89 / UTM zone 32N""#, [540e3, 5410e3]));
    assert!(said(&model, "crs-unknown").contains("EPSG:25832"));
}

#[test]
fn a_new_file_passes_the_rules_whatever_the_source_names() {
    let base_code = r#"epsgCode="4258" ogcWktCode='PROJCS["Grid",GEOGCS["G",AUTHORITY["EPSG","4258"]]]'"#;
    let sources = [
        (straight(METRES, r#"name="Valley grid""#, [540e3, 5410e3]), "Valley grid", true),
        (straight(METRES, base_code, [540e3, 5410e3]), "Grid", false),
        (placed("@crs: 25832 -> 99999"), "EPSG:99999", true),
        (placed("@crs: $,$,$,$,$ -> $,'EPSG:1','EPSG:1170',$,$ | @conversion: $ -> 0.9996"), "EPSG:25832", false),
        (straight(r#"<Metric linearUnit="millimeter"/>"#, "epsgCode='25832'", [540e6, 5410e6]), "EPSG:25832", false),
    ];
    for (source, name, asks_for_code) in sources {
        let exported = export(&read(&source), Export::Ifc);
        let copy = Model::from_bytes(&exported.bytes).unwrap();
        assert!(!faults(&copy).iter().any(|rule| rule.starts_with("GRF")), "{name}: {:?}", faults(&copy));
        assert_eq!(copy.info().crs.as_deref(), Some(name));
        assert_eq!(exported.remarks.iter().any(|remark| remark.contains("--crs")), asks_for_code, "{name}");
    }
}

#[test]
fn geojson_has_a_line_for_each_alignment_and_then_the_issues() {
    let model = read(&placed(&format!("{LAYOUTS_ONLY} | @clothoid_start.Coordinates = (100.,0.03)")));
    let collection: Value = serde_json::from_slice(&export(&model, Export::GeoJson).bytes).unwrap();
    let features = collection["features"].as_array().unwrap();
    let types: Vec<_> = features.iter().map(|feature| feature["geometry"]["type"].as_str().unwrap()).collect();
    assert_eq!(types[..3], ["LineString", "LineString", "Point"]);
    let first = &features[0]["geometry"]["coordinates"][0];
    assert_near([first[0].as_f64(), first[1].as_f64()], STUTTGART, 1e-6);
    assert_eq!([&features[2]["properties"]["rule"], &features[2]["properties"]["station"]], ["plan-gap", "1+100.000"]);
    assert!(collection["warnings"][0].as_str().unwrap().starts_with("Geometry error"));
}

#[test]
fn kml_keeps_names_as_text() {
    let model = read(&placed("@parent: Main -> <img src=x>"));
    let text = String::from_utf8(export(&model, Export::Kml).bytes).unwrap();
    assert!(text.contains(&format!("<coordinates>{},{} ", STUTTGART[0], STUTTGART[1])) && !text.contains("&lt;img"));
    let unplaced = landxml::with(&[(r#"epsgCode="6676""#, "")]);
    let refusal = unplaced.export(Export::Kml, &Default::default(), &ExportOptions::default()).unwrap_err();
    assert!(refusal.to_string().contains("--crs"));
}
