//! Terrains in both formats, and the ground that they give to samples, checks and exports.

use std::io::Cursor;

use chainage::{CheckOptions, Export, ExportOptions, GroundInfo, Model, SampleOptions, Severity};

use crate::fixture::*;

const RIDGE_XML: &str = include_str!("../fixtures/terrain.xml");
const RIDGE_IFC: &str = include_str!("../fixtures/terrain.ifc");
/// Distances on the straight, and the heights of the ridge there.
const ALONG: [f64; 3] = [10.0, 80.0, 95.0];
const RIDGE: [f64; 3] = [51.0, 58.0, 56.5];
const ON_MAP: &str = "@crs = IFCPROJECTEDCRS('EPSG:25832',$,$,$,$,$,$)
    @conversion = IFCMAPCONVERSION(@context,@crs,540000.,5410000.,300.,0.,1.,$)";

#[track_caller]
fn replaced(text: &str, changes: &[(&str, &str)]) -> String {
    changes.iter().fold(text.to_owned(), |text, (old, new)| {
        assert!(text.contains(old), "{old}");
        text.replace(old, new)
    })
}

fn grounded(line: &str, terrain: &str) -> (Model, GroundInfo) {
    let mut model = read(line);
    let info = model.read_ground(Cursor::new(terrain), None).unwrap();
    (model, info)
}

fn heights(model: &Model) -> [Option<f64>; 3] {
    ALONG.map(|distance| at(model, OPTION, distance).ground)
}

/// The ridge in LandXML, with each point of (easting, northing, height) moved.
fn moved_ridge(moved: impl Fn([f64; 3]) -> [f64; 3]) -> String {
    let line = |line: &str| {
        let Some((tag, rest)) = line.split_once('>').filter(|(tag, _)| tag.contains("<P id")) else {
            return line.to_owned();
        };
        let numbers: Vec<f64> = rest.trim_end_matches("</P>").split(' ').map(|word| word.parse().unwrap()).collect();
        let [east, north, height] = moved([numbers[1], numbers[0], numbers[2]]);
        format!("{tag}>{north} {east} {height}</P>")
    };
    RIDGE_XML.lines().map(line).collect::<Vec<_>>().join("\n")
}

fn exported(model: &Model, what: Export) -> String {
    let report = model.check(&CheckOptions::default()).unwrap();
    String::from_utf8(model.export(what, &report, &ExportOptions::default()).unwrap()).unwrap()
}

#[test]
fn every_form_of_one_terrain_gives_the_same_ground() {
    let network = "IFCTRIANGULATEDIRREGULARNETWORK(#11,$,.F.,((1,3,4),(1,4,2),(3,5,6),(3,6,4)),$,(0,0,0,0))";
    let face_set =
        replaced(RIDGE_IFC, &[(network, "IFCTRIANGULATEDFACESET(#11,$,.F.,((1,3,4),(1,4,2),(3,5,6),(3,6,4)),$)")]);
    let through_indices = "IFCTRIANGULATEDFACESET(#11,$,.F.,((6,4,3),(6,3,5),(4,2,1),(4,1,3)),(6,5,4,3,2,1))";
    let forms = [
        RIDGE_XML.to_owned(),
        moved_ridge(|point| point.map(|metres| metres / 0.3048))
            .replace(r#"Metric linearUnit="meter""#, r#"Imperial linearUnit="foot""#),
        RIDGE_IFC.to_owned(),
        replaced(RIDGE_IFC, &[(".TERRAIN.", "$"), ("IFCGEOGRAPHICELEMENT", "IFCBUILDINGELEMENTPROXY")]),
        replaced(RIDGE_IFC, &[(network, through_indices)]),
        replaced(&face_set, &[("IFCGEOGRAPHICELEMENT", "IFCSITE"), (".TERRAIN.", "$,$,$,$,$,$")]),
        face_set,
    ];
    for form in forms {
        let (model, info) = grounded(BASE, &form);
        assert_near(heights(&model), RIDGE, 1e-9);
        assert_eq!((info.surface.as_str(), info.triangles, info.remarks.len()), ("Slope", 4, 0), "{form}");
    }
}

#[test]
fn a_face_set_of_another_product_is_no_terrain() {
    let tree =
        replaced(RIDGE_IFC, &[("IRREGULARNETWORK", "FACESET"), (",(0,0,0,0)", ""), (".TERRAIN.", ".VEGETATION.")]);
    let refusal = read(BASE).read_ground(Cursor::new(tree), None).unwrap_err().to_string();
    assert!(refusal.starts_with("The file contains no terrain."), "{refusal}");
}

#[test]
fn each_file_is_placed_by_its_own_map_conversion() {
    let line = edited(BASE, ON_MAP);
    let on_map = moved_ridge(|[x, y, z]| [540_000.0 - y, 5_410_000.0 + x, z + 300.0]);
    let conversion = "#20=IFCPROJECTEDCRS('EPSG:25832',$,$,$,$,$,$);
        #21=IFCMAPCONVERSION(#7,#20,540000.,5409990.,340.,0.,1.,$);\nENDSEC;\nEND";
    let with_other_origin = replaced(RIDGE_IFC, &[("(0.,0.,40.)", "(10.,0.,0.)"), ("ENDSEC;\nEND", conversion)]);
    for terrain in [on_map, with_other_origin] {
        let (model, _) = grounded(&line, &terrain);
        assert_near(heights(&model), RIDGE, 1e-6);
        let mut options = SampleOptions::default();
        options.map = true;
        assert_near([model.sample(OPTION, 80.0, options).unwrap().ground], [358.0], 1e-6);
        assert!(exported(&model, Export::LandXml).contains(" 1080 358 "));
    }
}

#[test]
fn invisible_faces_are_holes_and_broken_ones_are_counted() {
    let invisible = replaced(RIDGE_XML, &[("<F>1 4 2", r#"<F i="1">1 4 2"#)]);
    let flagged = replaced(RIDGE_IFC, &[("(0,0,0,0)", "(0,-1,0,0)")]);
    let missing_point = replaced(RIDGE_XML, &[("<F>1 4 2", "<F>1 4 99")]);
    let beyond_list = replaced(RIDGE_IFC, &[("(1,4,2)", "(1,4,7)")]);
    for (terrain, skipped) in [(invisible, 0), (flagged, 0), (missing_point, 1), (beyond_list, 1)] {
        let (model, info) = grounded(BASE, &terrain);
        let [in_hole, beyond_it @ ..] = heights(&model);
        assert_eq!((in_hole, info.skipped, info.remarks.len()), (None, skipped, skipped));
        assert_near(beyond_it, [58.0, 56.5], 1e-9);
    }
}

#[test]
fn one_of_several_surfaces_must_be_named() {
    let surface = &RIDGE_XML[RIDGE_XML.find("<Surface ").unwrap()..RIDGE_XML.find("</Surfaces>").unwrap()];
    let both = replaced(RIDGE_XML, &[(surface, &(surface.replace("Slope", "Rock").replace(" 58<", " 38<") + surface))]);
    let mut model = read(BASE);
    let refusal = model.read_ground(Cursor::new(&both), None).unwrap_err().to_string();
    assert!(refusal.contains("\"Rock\" and \"Slope\""), "{refusal}");
    for (name, ridge) in [("Rock", 38.0), ("Slope", 58.0)] {
        model.read_ground(Cursor::new(&both), Some(name)).unwrap();
        assert_near([at(&model, MAIN, 80.0).ground], [ridge], 1e-9);
    }
}

#[test]
fn a_terrain_that_misses_the_line_says_how_far_away_it_is() {
    let (model, info) = grounded(BASE, &moved_ridge(|[x, y, z]| [x, y - 12_050.0, z]));
    assert!(!info.meets_line && heights(&model) == [None; 3]);
    assert_eq!(info.remarks, ["The terrain \"Slope\" misses the line. It is about 12 km away."]);
    let other_zone = moved_ridge(|[x, y, z]| [x + 100_000.0, y + 5_410_000.0, z])
        .replace("<Surfaces>", r#"<CoordinateSystem epsgCode="25833"/><Surfaces>"#);
    let remarks = grounded(&edited(BASE, ON_MAP), &other_zone).1.remarks.concat();
    assert!(remarks.contains("km away") && remarks.contains("EPSG:25833"), "{remarks}");
}

#[test]
fn a_line_far_from_the_ground_everywhere_gets_a_note() {
    let notes = |lowered: f64| findings(&grounded(BASE, &moved_ridge(|[x, y, z]| [x, y, z - lowered])).0);
    let [note] = &notes(450.0)[..] else { panic!("not one finding") };
    assert_eq!((note.rule, note.severity), ("ground-distance", Severity::Note));
    assert!(
        note.message.contains("442 m above the ground") && note.message.contains("share a datum"),
        "{}",
        note.message
    );
    // The ridge then comes within 97.8 m of the profile.
    assert_eq!(notes(105.0), []);
}

#[test]
fn a_located_point_gets_the_ground_under_itself() {
    let tilted = moved_ridge(|[x, y, z]| [x, y, z + y / 10.0]);
    let location = grounded(BASE, &tilted).0.locate(MAIN, 10.0, 30.0, SampleOptions::default()).unwrap();
    assert_near([location.ground], [54.0], 1e-9);
}

#[test]
fn the_exports_have_the_ground_with_a_point_at_each_edge_and_a_gap_at_a_hole() {
    let (model, _) = grounded(BASE, &replaced(RIDGE_XML, &[("<F>1 3 4", r#"<F i="1">1 3 4"#)]));
    let landxml = exported(&model, Export::LandXml);
    let lists = landxml.split("<PntList2D>").skip(1).map(|rest| rest.split('<').next().unwrap());
    let numbers: Vec<Vec<f64>> =
        lists.map(|list| list.split(' ').map(|word| word.parse().unwrap()).collect()).collect();
    let [before_hole, after_hole, ..] = &numbers[..] else { panic!("{landxml}") };
    assert_eq!([&before_hole[before_hole.len() - 2..], &after_hole[..2]], [[1030.0, 53.0], [1080.0, 58.0]]);
    let sheets = exported(&model, Export::Sheets);
    assert!(
        sheets.contains("Deepest cut 7.20 m")
            && sheets.contains("Highest fill 5.18 m")
            && sheets.contains("Ground: Slope")
    );
    assert!(exported(&model, Export::Stakeout).contains(",52.000,-1.800"));
}

#[test]
fn a_mapped_terrain_is_placed_by_its_operator_and_may_be_marked_by_its_type() {
    let mapped = "#13=IFCSHAPEREPRESENTATION(#7,'Body','MappedRepresentation',(#22));
        #20=IFCSHAPEREPRESENTATION(#7,'Body','Tessellation',(#12));
        #21=IFCREPRESENTATIONMAP(#6,#20);
        #22=IFCMAPPEDITEM(#21,#23);
        #23=IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,#24,$,$);
        #24=IFCCARTESIANPOINT((0.,0.,2.));
        #25=IFCGEOGRAPHICELEMENTTYPE('0Terrain00000000000025',$,'Soil',$,$,$,(#21),$,$,.TERRAIN.);
        #26=IFCRELDEFINESBYTYPE('0Terrain00000000000026',$,$,$,(#15),#25);";
    let direct = "#13=IFCSHAPEREPRESENTATION(#7,'Body','Tessellation',(#12));";
    let changes = [(".TERRAIN.", "$"), ("IRREGULARNETWORK", "FACESET"), (",(0,0,0,0)", ""), (direct, mapped)];
    assert_near(heights(&grounded(BASE, &replaced(RIDGE_IFC, &changes)).0), RIDGE.map(|height| height + 2.0), 1e-9);
}

#[test]
fn what_may_misplace_a_terrain_is_said() {
    let cases = [
        (replaced(RIDGE_IFC, &[("1.E-05,#6", "1.E-05,#9")]), "world coordinate system"),
        (replaced(RIDGE_IFC, &[("#10,#14", "#10,$")]), "No product was found"),
        (replaced(RIDGE_XML, &[("<Metric ", r#"<Metric elevationUnit="feet" "#)]), "elevationUnit"),
    ];
    for (terrain, remark) in cases {
        assert!(grounded(BASE, &terrain).1.remarks.concat().contains(remark), "{remark}");
    }
}

#[test]
fn an_alignment_that_the_terrain_misses_is_named_and_keeps_its_own_ground_line() {
    let straight = |name: &str, north: u32| {
        format!(
            r#"<Alignment name="{name}" staStart="0"><CoordGeom><Line><Start>{north} 0</Start><End>{north} 100</End></Line>
            </CoordGeom><Profile><ProfSurf><PntList2D>0 71 100 72</PntList2D></ProfSurf></Profile></Alignment>"#
        )
    };
    let lines = straight("Near", 0) + &straight("Far", 3000);
    let file =
        format!(r#"<LandXML><Units><Metric linearUnit="meter"/></Units><Alignments>{lines}</Alignments></LandXML>"#);
    let (model, info) = grounded(&file, RIDGE_XML);
    assert!(info.remarks[0].starts_with("The terrain does not reach \"Far\"."), "{:?}", info.remarks);
    let written = exported(&model, Export::LandXml);
    assert!(written.contains(">0 71 100 72<") && written.contains(r#"<ProfSurf name="Slope">"#), "{written}");
}
