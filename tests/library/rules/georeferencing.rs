//! The rules on coordinate systems.

use super::{SITE, rule};
use crate::earth::{NEAR_STUTTGART, SECOND_CONTEXT};

#[test]
fn crs_area() {
    // The zone reaches 12° east. These eastings lie 1.1° and 0.9° beyond that.
    rule("crs-area")
        .given(NEAR_STUTTGART)
        .raised_by("@conversion: 540000. -> 801000.")
        .but_not_by("@conversion: 540000. -> 786000.");
}

#[test]
fn crs_unknown() {
    rule("crs-unknown").given(NEAR_STUTTGART).raised_by("@crs: 25832 -> 4258").but_not_by("@crs: 25832 -> 5555");
}

#[test]
fn grf001() {
    rule("GRF001")
        .given(&format!("{NEAR_STUTTGART} | {SECOND_CONTEXT}"))
        .raised_by("@other = IFCMAPCONVERSION(@drawing,@crs,540001.,5410000.,0.,1.,0.,$)")
        .but_not_by(
            "@same = IFCPROJECTEDCRS('EPSG:25832',$,$,$,$,$,@length_unit)
            @other = IFCMAPCONVERSION(@drawing,@same,5.4E5,5410000.,0.,1.,0.,$)",
        );
}

#[test]
fn grf003() {
    rule("GRF003").raised_by("@road = IFCROAD('',$,'A road',$,$,$,$,$,$,$)").but_not_by(SITE);
}

#[test]
fn grf004() {
    rule("GRF004")
        .given(NEAR_STUTTGART)
        .raised_by("@crs = IFCPROJECTEDCRS('EPSG:99999',$,'EPSG:1168','EPSG:1170',$,$,$)")
        .but_not_by("@crs = IFCPROJECTEDCRS('EPSG:25832',$,'EPSG:4258','DHHN2016',$,$,$)");
}

#[test]
fn grf005() {
    rule("GRF005")
        .given(&format!("{NEAR_STUTTGART} | @crs: @length_unit -> $ | @length_unit.Prefix = .MILLI."))
        .raised_by("")
        .but_not_by("@conversion: $ -> 0.001");
}

#[test]
fn grf006() {
    rule("GRF006")
        .given(&format!("{NEAR_STUTTGART} | @crs: EPSG:25832 -> WKT"))
        .raised_by("")
        .but_not_by("@text = IFCWELLKNOWNTEXT('PROJCS[\"Grid\"]',@crs)");
}

#[test]
fn grf007() {
    rule("GRF007")
        .given(NEAR_STUTTGART)
        .raised_by("@crs = IFCPROJECTEDCRS('EPSG:25832',$,$,'EPSG:4258',$,$,$)")
        .but_not_by("@crs = IFCPROJECTEDCRS('EPSG:25832',$,$,'EPSG:5555',$,$,$)");
}

#[test]
fn grf008() {
    rule("GRF008")
        .given(NEAR_STUTTGART)
        .raised_by("@conversion = IFCRIGIDOPERATION(@context,@crs,IFCREAL(540000.),IFCLENGTHMEASURE(5410000.),$)")
        .but_not_by(
            "@conversion = IFCRIGIDOPERATION(@context,@crs,IFCLENGTHMEASURE(540000.),IFCLENGTHMEASURE(5410000.),$)",
        );
}

#[test]
fn rft001() {
    rule("RFT001")
        .given("@parent_nests.RelatedObjects = (@horizontal)")
        .raised_by("@nest = IFCRELNESTS('',$,$,$,@straight_segment,(@start))")
        .but_not_by("@nest = IFCRELNESTS('',$,$,$,@parent,(@start))");
}
