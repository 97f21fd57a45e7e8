//! Chainage's own rules about the records.

use super::{SINGLE, SITE, rule};

#[test]
fn spatial_containment() {
    rule("spatial-containment")
        .given(SITE)
        .raised_by("@link = IFCRELCONTAINEDINSPATIALSTRUCTURE('',$,$,$,(@parent),@site)")
        .but_not_by("@link = IFCRELREFERENCEDINSPATIALSTRUCTURE('',$,$,$,(@parent),@site)");
}

#[test]
fn layout_order() {
    rule("layout-order").raised_by("@child_nests.RelatedObjects = (@cant,@vertical)").but_not_by(
        "@parent_nests.RelatedObjects = (@horizontal) | @own_nest = IFCRELNESTS('',$,$,$,@parent,(@start))",
    );
}

#[test]
fn footprint_missing() {
    rule("footprint-missing")
        .given(SINGLE)
        .raised_by("@parent_shape.Representations = (@axis)")
        .but_not_by("@parent_shape.Representations = (@footprint,@axis)");
}

#[test]
fn schema_version() {
    rule("schema-version").raised_by("IFC4X3_ADD2 => IFC4X3_RC4").but_not_by("IFC4X3_ADD2 => ifc4x3_add2");
}

#[test]
fn where_rule() {
    rule("where-rule")
        .raised_by("@child.ObjectPlacement = $ | @clothoid_cut.Transition = .DISCONTINUOUS.")
        .but_not_by("@clothoid_cut.Transition = .CONTINUOUS.");
}
