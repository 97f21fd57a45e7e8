//! Layout segments against closed forms, and the older schemas.

use chainage::{Model, Severity};

use crate::fixture::*;

#[test]
fn a_child_is_a_full_curve_on_its_parents_plan() {
    let model = read(BASE);
    // The clothoid's series, with A² = 30,000.
    let (s, a2) = (30.0_f64, 30_000.0_f64);
    let (x, y) = (
        s - s.powi(5) / (40.0 * a2 * a2) + s.powi(9) / (3456.0 * a2.powi(4)),
        s.powi(3) / (6.0 * a2) - s.powi(7) / (336.0 * a2.powi(3)),
    );
    let own = at(&model, OPTION, 130.0);
    assert_near([own.x, own.y, own.direction, own.curvature], [100.0 + x, y, 0.015, 0.001], 1e-9);
    assert_near(
        [Some(own.station), own.z, own.gradient, own.cant_left, own.cant_right],
        [1130.0, 51.2875, 0.0075, 0.0, 0.045],
        1e-12,
    );
    let parent = at(&model, MAIN, 130.0);
    assert_eq!((parent.x, parent.z, parent.cant_left), (own.x, None, None));
}

#[test]
fn what_is_not_defined_is_absent() {
    let beyond = at(&read(BASE), OPTION, 200.1);
    assert_eq!([beyond.x, beyond.z, beyond.direction, beyond.cant_right], [None; 4]);
}

#[test]
fn a_child_takes_its_parents_placement() {
    let model = base_with(
        "#8: #6 -> #200 | #200=IFCAXIS2PLACEMENT3D(#201,$,#202) | #201=IFCCARTESIANPOINT((10.,20.,30.)) | #202=IFCDIRECTION((0.,2.,0.))",
    );
    let own = at(&model, OPTION, 50.0);
    assert_near([own.x, own.y, own.z, own.direction], [10.0, 70.0, 80.5, std::f64::consts::FRAC_PI_2], 1e-12);
}

#[test]
fn a_gap_is_not_closed() {
    let model = base_with("#34: 0.) -> 0.03)");
    assert_near([at(&model, MAIN, 99.999).y, at(&model, MAIN, 100.0).y], [0.03, 0.0], 1e-12);
}

#[test]
fn a_viennese_bend_leans_by_its_childs_cant() {
    let bend =
        format!("{LAYOUTS_ONLY} | #31: $,.CLOTHOID. -> 1.8,.VIENNESEBEND. | #161: LINEARTRANSITION -> VIENNESEBEND");
    let t = 0.25_f64;
    let blend = t.powi(4) * (35.0 - 84.0 * t + 70.0 * t * t - 20.0 * t.powi(3));
    let lean = -420.0 * 1.8 * (0.09 / 1.5) / 3600.0 * t * t * (1.0 - 4.0 * t + 5.0 * t * t - 2.0 * t.powi(3));
    assert_near([at(&base_with(&bend), MAIN, 115.0).curvature], [blend / 500.0 + lean], 1e-15);

    let uncanted = base_with(&format!("{bend} | #103: #110,#150 -> #110"));
    assert_near([at(&uncanted, MAIN, 115.0).curvature], [blend / 500.0], 1e-15);
    assert_eq!(rules_raised(&uncanted), ["segment-parameters"]);

    let second = "#14: #100 -> #100,#200 | #200=IFCALIGNMENT('',$,'Other',$,$,$,$,$) | #201=IFCRELNESTS('',$,$,$,#200,(#202))
        #202=IFCALIGNMENTCANT('',$,$,$,$,$,$,1.5) | #203=IFCRELNESTS('',$,$,$,#202,(#204)) | #204=IFCALIGNMENTSEGMENT('',$,$,$,$,$,$,#205)
        #205=IFCALIGNMENTCANTSEGMENT($,$,100.,60.,0.,$,0.,0.12,.VIENNESEBEND.)";
    let found = findings(&base_with(&format!("{bend} | {second}")));
    assert!(
        found.iter().any(|finding| finding.message.contains("by 90 mm in \"Option\" and by 120 mm in \"Other\"")),
        "{found:?}"
    );
}

fn cubic(next_start: (f64, f64)) -> Model {
    base_with(&format!(
        "{LAYOUTS_ONLY} | #31: CLOTHOID -> CUBIC | #36=IFCCARTESIANPOINT(({:?},{:?}))",
        next_start.0, next_start.1
    ))
}

#[test]
fn a_cubic_parabola_is_measured_along_the_curve() {
    let own = at(&cubic((0.0, 9.0)), MAIN, 150.0);
    let (x, a) = (own.x.unwrap() - 100.0, 1.0 / (6.0 * 500.0 * 60.0));
    let arc = x + 0.9 * a * a * x.powi(5) - 1.125 * a.powi(4) * x.powi(9);
    assert_near([own.y, Some(arc)], [a * x.powi(3), 50.0], 1e-8);
}

#[test]
fn a_cubic_parabola_of_another_railway_is_recognised() {
    // With a = 1 / (6 R X), the arc is X + X³ / (40 R²) to within a micrometre.
    let x = (0..9).fold(60.0_f64, |x, _| 60.0 - x.powi(3) / 1e7 + x.powi(5) / 7.2e13);
    let model = cubic((100.0 + x, x * x / 3000.0));
    assert_near([at(&model, MAIN, 159.999_999).y], [x * x / 3000.0], 1e-6);
    assert!(
        findings(&model)
            .iter()
            .any(|finding| finding.severity == Severity::Note && finding.message.contains("(6 R X)"))
    );
}

#[test]
fn a_vertical_circle_has_a_centre() {
    let model =
        base_with(&format!("{LAYOUTS_ONLY} | #121: 0.01,-0.01,-4000.,.PARABOLICARC. -> 0.75,-0.75,$,.CIRCULARARC."));
    // The sines are ±0.6, so the radius is 80 / 1.2.
    let radius = 80.0_f64 / 1.2;
    for x in [-30.0, 0.0, 12.0] {
        assert_near([at(&model, OPTION, 160.0 + x).z], [51.2 - 0.8 * radius + (radius * radius - x * x).sqrt()], 1e-11);
    }
}

#[test]
fn a_vertical_clothoid_is_straight_where_it_meets_a_gradient() {
    let clothoid = format!("{LAYOUTS_ONLY} | #121: -4000.,.PARABOLICARC. -> $,.CLOTHOID.");
    // Half way, a quarter of the turn is done if it starts straight, and three quarters if it ends so.
    let entering = base_with(&format!("{clothoid} | #122: CONSTANTGRADIENT -> CIRCULARARC"));
    let leaving = base_with(&format!("{clothoid} | #120: CONSTANTGRADIENT -> CIRCULARARC"));
    assert_near([at(&entering, OPTION, 160.0).gradient, at(&leaving, OPTION, 160.0).gradient], [0.005, -0.005], 1e-6);
    assert_near([at(&entering, OPTION, 200.0).z], [51.2 + 0.8 - 0.02 * 80.0 / 3.0], 1e-4);
}

#[test]
fn a_segment_that_cannot_be_evaluated_costs_only_itself() {
    let model = base_with(&format!("{LAYOUTS_ONLY} | #31: CLOTHOID -> WIGGLE"));
    assert_eq!(at(&model, MAIN, 130.0).x, None);
    assert_eq!(at(&model, OPTION, 180.0), at(&read(BASE), OPTION, 180.0));
    let found = findings(&model);
    assert_eq!(
        found.iter().map(|finding| (finding.severity, finding.from, finding.to)).collect::<Vec<_>>(),
        [(Severity::Error, Some(100.0), Some(160.0))]
    );
}

fn assert_is_base(model: &Model, id: u64, has_cant: bool) {
    for distance in [0.0, 50.0, 130.0, 199.0] {
        let (own, base) = (at(model, id, distance), at(&read(BASE), OPTION, distance));
        let expected = [base.station, base.x.unwrap(), base.y.unwrap(), base.z.unwrap()];
        assert_near([Some(own.station), own.x, own.y, own.z], expected, 1e-9);
        assert_eq!(own.cant_right, base.cant_right.filter(|_| has_cant));
    }
}

#[test]
fn ifc_4_1_gives_the_same_curve() {
    assert_is_base(&read(IFC4X1), MAIN, false);
    assert_eq!(rules_raised(&read(IFC4X1)), ["segment-parameters", "schema-version"]);
    // Its profile may count from zero as well as from the start station.
    assert_is_base(&read(&edited(IFC4X1, "#41: 1000. -> 0. | #42: 1120. -> 120.")), MAIN, false);
    let right = read(&edited(IFC4X1, "#32: .T. -> .F. | #42: PARABOLICARC -> CIRCULARARC"));
    assert_near([at(&right, MAIN, 180.0).curvature, at(&right, MAIN, 200.0).gradient], [-0.002, -0.01], 2e-6);
}

#[test]
fn release_candidates_give_the_same_curve() {
    let first = "#50=IFCLINEARAXISWITHINCLINATION(#11,#51) | #51=IFCALIGNMENT2DCANT((#52,#53,#54),1.5)
        #52=IFCALIGNMENT2DCANTSEGLINE($,$,$,1000.,100.,0.,$,0.,$) | #54=IFCALIGNMENT2DCANTSEGLINE($,$,$,1160.,40.,0.,$,0.09,$)
        #53=IFCALIGNMENT2DCANTSEGTRANSITION($,$,$,1100.,60.,0.,$,0.,0.09,$,$,.T.,.T.,.CLOTHOIDCURVE.)";
    assert_is_base(&read(&edited(IFC4X1, first)), MAIN, true);
    let second =
        "-#21 | #20: $) -> $,0.,(#30,#31,#32,#33)) | #13: #70,#20 -> #70 | #200=IFCRELAGGREGATES('',$,$,$,#10,(#20))";
    assert_is_base(&base_with(&format!("{LAYOUTS_ONLY} | {second}")), OPTION, true);
    assert_is_base(
        &base_with(",.CONSTANTCANT. => ,$,.CONSTANTCANT. | ,.LINEARTRANSITION. => ,$,.LINEARTRANSITION."),
        OPTION,
        true,
    );
}

#[test]
fn radians_that_are_declared_as_gon_are_drawn_as_radians() {
    let gon = "#3=IFCCONVERSIONBASEDUNIT(*,.PLANEANGLEUNIT.,'GRADIAN',#200) | #200=IFCMEASUREWITHUNIT(IFCREAL(0.015707963),#201)
        #201=IFCSIUNIT(*,.PLANEANGLEUNIT.,$,.RADIAN.)";
    assert_is_base(&base_with(gon), OPTION, true);
    assert_eq!(rules_raised(&base_with(gon)), ["unit-suspect"]);
}

#[test]
fn the_first_alignment_extension_gives_the_same_curve() {
    assert_is_base(&read(&edited(IFC4X1, "#10: #11,$ -> $,#20,#40,$")), MAIN, false);
}

#[test]
fn the_largest_finite_number_is_an_infinite_radius() {
    assert_eq!(findings(&base_with("@straight.StartRadius = 1.7976931348623157E308")), []);
}
