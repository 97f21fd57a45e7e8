//! The geometry, in the forms that exporters write, against the layouts.

use chainage::Source;

use crate::fixture::*;

#[track_caller]
fn assert_matches_layout(changes: &str) {
    let (model, base) = (base_with(changes), read(BASE));
    for distance in [0.0, 50.0, 130.0, 170.0, 199.0] {
        let (own, layout) =
            (model.sample(OPTION, distance, from(Source::Geometry)).unwrap(), at(&base, OPTION, distance));
        let expected =
            [layout.x, layout.y, layout.z, layout.direction, layout.curvature, layout.gradient].map(Option::unwrap);
        assert_near([own.x, own.y, own.z, own.direction, own.curvature, own.gradient], expected, 1e-8);
    }
}

#[test]
fn it_is_sampled_alone() {
    assert_matches_layout("");
    assert_matches_layout(GEOMETRY_ONLY);
    let error = base_with(LAYOUTS_ONLY).sample(OPTION, 0.0, from(Source::Geometry)).unwrap_err();
    assert_eq!(error.to_string(), "Alignment \"Option\" has no geometry that can be read.");
}

#[test]
fn a_parameter_on_a_circle_is_an_angle() {
    assert_matches_layout("#43: IFCLENGTHMEASURE(40.) -> IFCPARAMETERVALUE(0.08)");
}

#[test]
fn a_parameter_on_a_clothoid_is_whichever_meets_the_next_segment() {
    assert_matches_layout("#42: IFCLENGTHMEASURE(60.) -> IFCPARAMETERVALUE(60.)");
    let u = 60.0 / (30_000.0 * std::f64::consts::PI).sqrt();
    assert_matches_layout(&format!("#42: IFCLENGTHMEASURE(60.) -> IFCPARAMETERVALUE({u})"));
}

#[test]
fn a_parameter_on_a_polynomial_is_its_variable() {
    assert_matches_layout(
        "#132=IFCCURVESEGMENT(.CONTINUOUS.,#135,IFCPARAMETERVALUE(-40.),IFCPARAMETERVALUE(80.),#142) | #142: 0.01 -> 0.",
    );
}

#[test]
fn a_parameter_on_a_line_counts_its_vector_and_on_a_polyline_its_edges() {
    let cut = "#41: IFCLENGTHMEASURE(100.),#55 -> IFCPARAMETERVALUE(2.),#200";
    assert_matches_layout(&format!("{cut} | #200=IFCLINE(#49,#201) | #201=IFCVECTOR(#50,50.)"));
    assert_matches_layout(&format!(
        "{cut} | #200=IFCPOLYLINE((#34,#201,#202)) | #201=IFCCARTESIANPOINT((0.,30.)) | #202=IFCCARTESIANPOINT((0.,100.))"
    ));
}

#[test]
fn a_negative_length_walks_the_parent_backwards() {
    assert_matches_layout("#42: (60.) -> (-60.)");
    let right = base_with("#43: (40.) -> (-40.)").sample(MAIN, 180.0, from(Source::Geometry)).unwrap();
    assert_near([right.curvature, right.direction], [-0.002, 0.02], 1e-11);
}

#[test]
fn the_parents_own_position_drops_out() {
    assert_matches_layout("#56: #45 -> #47 | #57: #45 -> #48 | #142: #45 -> #47");
}

#[test]
fn spirals_have_their_earlier_names_too() {
    let model = base_with("#56=IFCCOSINE(#45,-1000.,1000.)");
    assert_near([model.sample(MAIN, 120.0, from(Source::Geometry)).unwrap().curvature], [0.0005], 1e-15);
}

#[test]
fn a_composite_curve_may_take_its_parents_whole() {
    let parts = "#41=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.F.,#200) | #200=IFCPOLYLINE((#35,#34))
        #42=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,#201) | #201=IFCTRIMMEDCURVE(#202,(#35),(IFCPARAMETERVALUE(0.)),.T.,.PARAMETER.)
        #202=IFCCIRCLE(#203,50.) | #203=IFCAXIS2PLACEMENT2D(#204,$) | #204=IFCCARTESIANPOINT((100.,50.)) | #40: #42,#43,#44 -> #42";
    let model = base_with(&format!("{GEOMETRY_ONLY} | {parts}"));
    let (straight, arc) = (at(&model, MAIN, 30.0), at(&model, MAIN, 150.0));
    assert_near([straight.x, arc.x, arc.y], [30.0, 100.0 + 50.0 * 1f64.sin(), 50.0 - 50.0 * 1f64.cos()], 1e-9);
}

#[test]
fn it_is_found_on_a_layout_or_on_the_parent() {
    assert_matches_layout("#100: #101 -> $ | #150: $,1.5 -> #101,1.5");
    let on_parent = "#100: #101 -> $ | #11: #12 -> #12,#102";
    assert_matches_layout(on_parent);
    assert_eq!(at(&base_with(on_parent), MAIN, 10.0).z, None);
}

#[test]
fn its_cant_needs_a_rail_head_distance() {
    let own = read(BASE).sample(OPTION, 130.0, from(Source::Geometry)).unwrap();
    assert_near([own.cant_left, own.cant_right], [0.0, 0.045], 1e-9);
    assert_eq!(at(&base_with(GEOMETRY_ONLY), OPTION, 130.0).cant_right, None);
}

#[test]
fn its_cant_may_take_y_for_up() {
    assert_eq!(findings(&base_with("#181=IFCDIRECTION((0.,0.998198377078,-0.06))")), []);
}

#[test]
fn a_polyline_is_held_to_the_layout_at_its_corners_only() {
    let polyline = "#12: #40 -> #200 | #200=IFCPOLYLINE((#34,#35,#36,#37))";
    assert_eq!(findings(&base_with(polyline)), []);
    assert_eq!(
        rules_raised(&base_with(&format!("{polyline} | #200: #36 -> #201 | #201=IFCCARTESIANPOINT((160.,2.))"))),
        ["geometry-mismatch"]
    );
}

#[test]
fn where_no_reading_meets_the_next_segment_the_standards_holds() {
    // The next placement lies nearer to where a length of 0.08 would end than to where the angle does.
    let model = base_with(
        "@arc_cut.SegmentLength = IFCPARAMETERVALUE(0.08) | @plan_end_axes.Location = @near
        @near = IFCCARTESIANPOINT((160.1,1.2))",
    );
    assert_near(
        [model.sample(MAIN, 199.0, from(Source::Geometry)).unwrap().x],
        [at(&model, MAIN, 199.0).x.unwrap()],
        1e-9,
    );
}

#[test]
fn a_segment_that_cannot_be_evaluated_does_not_shift_those_after_it() {
    let model = base_with(
        "@clothoid_cut.SegmentLength = IFCPARAMETERVALUE(60.) | @clothoid_curve = IFCCLOTHOID(@straight_axes,1.E-9)",
    );
    assert_near(
        [model.sample(MAIN, 180.0, from(Source::Geometry)).unwrap().x],
        [at(&model, MAIN, 180.0).x.unwrap()],
        1e-3,
    );
}

#[test]
fn cant_geometry_is_checked_at_its_end_and_for_its_extent() {
    let ends_on_the_ramp = "@cant_curve.Segments = (@level_cut,@ramp_cut,@cant_end_cut) | @cant_end_cut_start.Coordinates = (160.,0.045,0.)";
    let text = said(
        &base_with(&format!("{ends_on_the_ramp} | @tilt.Ratios = (0.,-0.06,0.998198377077)")),
        "cant-geometry-mismatch",
    );
    assert!(
        text.contains("ends at 1+160.000, but the design parameters give 1+200.000")
            && text.contains("#174 has a cant of -90 mm"),
        "{text}"
    );
}
