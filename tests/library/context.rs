//! Georeferencing, groups, properties and names.

use chainage::SampleOptions;

use crate::fixture::*;

const CRS: &str = "#201=IFCPROJECTEDCRS('EPSG:25832',$,$,$,$,$,$)";

fn on_map() -> SampleOptions {
    let mut options = SampleOptions::default();
    options.map = true;
    options
}

fn mapped(changes: &str, distance: f64) -> [Option<f64>; 3] {
    let own = base_with(&format!("{CRS} | {changes}")).sample(OPTION, distance, on_map()).unwrap();
    [own.x, own.y, own.z]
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

#[test]
fn groups_places_and_properties_are_read() {
    let model = base_with(
        "#200=IFCGROUP('',$,'Options',$,$) | #201=IFCRELASSIGNSTOGROUP('',$,$,$,(#100),$,#200)
        #202=IFCRAILWAY('',$,'Line 9',$,$,$,$,$,$,$) | #203=IFCRELREFERENCEDINSPATIALSTRUCTURE('',$,$,$,(#100),#202)
        #204=IFCRELDEFINESBYPROPERTIES('',$,$,$,(#154),#205) | #205=IFCPROPERTYSET('',$,'Pset_AlignmentCantSegmentCommon',$,(#206))
        #206=IFCPROPERTYSINGLEVALUE('Speed',$,IFCREAL(90.),$)
        #207=IFCRELDEFINESBYPROPERTIES('',$,$,$,(#10),#208) | #208=IFCPROPERTYSET('',$,'Design',$,(#209))
        #209=IFCPROPERTYSINGLEVALUE('DesignSpeed',$,IFCLINEARVELOCITYMEASURE(30.),$)",
    );
    let info = model.info();
    let [parent, child] = &info.alignments[..] else { panic!("{info:?}") };
    assert_eq!((child.groups[0].name.as_str(), child.spatial[0].name.as_str()), ("Options", "Line 9"));
    assert_eq!(model.property_sets(154)[0].properties[0].value, "90");
    let speeds = [parent, child]
        .map(|own| own.design_speeds.iter().map(|own| (own.from, own.to, own.metres_per_second)).collect::<Vec<_>>());
    assert_eq!(speeds, [vec![(0.0, 200.0, 30.0)], vec![(0.0, 200.0, 30.0), (160.0, 200.0, 25.0)]]);
}

#[test]
fn an_alignment_is_found_by_id_global_id_or_name() {
    let model = read(BASE);
    assert_eq!(["#100", "0Fixture00000000000100", "Option"].map(|key| model.find(key).unwrap()), [OPTION; 3]);
    assert_eq!(
        model.find("x").unwrap_err().to_string(),
        "There is no alignment \"x\". The file has #10 \"Main\", #100 \"Option\"."
    );
    assert!(
        base_with("#100: Option -> Main").find("Main").unwrap_err().to_string().ends_with("Choose one of #10, #100.")
    );
}
