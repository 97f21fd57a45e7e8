//! Groups, properties and names.

use crate::fixture::*;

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
    let speeds = [parent, child].map(|alignment| {
        alignment.design_speeds.iter().map(|speed| (speed.from, speed.to, speed.metres_per_second)).collect::<Vec<_>>()
    });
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

const SPEED: &str = "IFCPROPERTYSINGLEVALUE('DesignSpeed',$,IFCLINEARVELOCITYMEASURE(25.),$)";

fn with_property(owner: &str, property: &str) -> String {
    format!(
        "@link = IFCRELDEFINESBYPROPERTIES('',$,$,$,({owner}),@set) | @set = IFCPROPERTYSET('',$,'Set',$,(@own)) | @own = {property}"
    )
}

#[test]
fn a_road_gives_its_design_speed_to_the_alignments_of_its_parts() {
    let road = "@road = IFCROAD('',$,'Road',$,$,$,$,$,$,$) | @part = IFCROADPART('',$,'Part',$,$,$,$,$,$,$,$)
        @parts = IFCRELAGGREGATES('',$,$,$,@road,(@part)) | @in = IFCRELREFERENCEDINSPATIALSTRUCTURE('',$,$,$,(@parent),@part)";
    let info = base_with(&format!("{} | {road}", with_property("@road", SPEED))).info();
    assert_eq!(
        info.alignments.iter().map(|alignment| alignment.design_speeds[0].metres_per_second).collect::<Vec<_>>(),
        [25.0; 2]
    );
}

#[test]
fn a_table_property_shows_both_its_columns() {
    let table = "IFCPROPERTYTABLEVALUE('Limits',$,(IFCREAL(80.),IFCREAL(120.)),(IFCLABEL('a'),IFCLABEL('b')),$,$,$,$)";
    assert_eq!(base_with(&with_property("@parent", table)).property_sets(MAIN)[0].properties[0].value, "80: a, 120: b");
}

#[test]
fn containment_is_no_fault_where_the_schema_asks_for_it() {
    let contained =
        "@site = IFCSITE('',$,$,$,$,$,$,$,$,$,$,$,$,$) | @in = IFCRELCONTAINEDINSPATIALSTRUCTURE('',$,$,$,(#10),@site)";
    assert_eq!(rules_raised(&read(&edited(IFC4X1, contained))), rules_raised(&read(IFC4X1)));
    assert_eq!(rules_raised(&base_with(&format!("{contained} | IFC4X3_ADD2 => IFC4X3_RC4"))), ["schema-version"]);
}
