//! Polylines and offset curves against closed forms.

use std::f64::consts::{FRAC_PI_2, PI};

use crate::fixture::*;

#[test]
fn they_raise_nothing() {
    assert_eq!(findings(&read(FREE_CURVES)), []);
}

#[test]
fn a_polyline_is_measured_in_plan() {
    let model = read(FREE_CURVES);
    let (first, second) = (at(&model, 10, 25.0), at(&model, 10, 100.0));
    assert_near([first.x, first.y, first.z, first.gradient], [15.0, 20.0, 10.5, 0.02], 1e-12);
    assert_near([second.x, second.y, second.z, second.direction], [30.0, 90.0, 10.0, FRAC_PI_2], 1e-12);
    let info = &model.info().alignments[0];
    assert_near([Some(info.length), info.length_3d], [150.0, 50f64.hypot(1.0) + 100f64.hypot(2.0)], 1e-12);
}

#[test]
fn an_indexed_curve_has_true_arcs() {
    let model = read(FREE_CURVES);
    let own = at(&model, 20, 150.0);
    assert_near(
        [own.x, own.y, own.curvature],
        [100.0 + 100.0 * 0.5f64.sin(), 100.0 - 100.0 * 0.5f64.cos(), 0.01],
        1e-11,
    );
    assert_eq!(own.z, None);
    assert_near([Some(model.info().alignments[1].length)], [100.0 + 50.0 * PI], 1e-11);
}

#[test]
fn a_tilted_arc_is_an_ellipse_in_plan() {
    let model = read(FREE_CURVES);
    let info = &model.info().alignments[2];
    // Half the perimeter of the ellipse by Ramanujan's second formula, which is exact to 1e-12 here.
    let h = (10.0_f64 / 90.0).powi(2);
    assert_near(
        [Some(info.length), info.length_3d],
        [45.0 * PI * (1.0 + 3.0 * h / (10.0 + (4.0 - 3.0 * h).sqrt())), 50.0 * PI],
        1e-6,
    );
    let top = at(&model, 30, info.length / 2.0);
    assert_near([top.x, top.y, top.z, top.gradient, top.curvature], [0.0, 40.0, 30.0, 0.0, 40.0 / 2500.0], 1e-9);
    let [x, y, z] = [at(&model, 30, 20.0)].map(|sample| [sample.x, sample.y, sample.z].map(Option::unwrap))[0];
    assert_near([Some(x.hypot(y).hypot(z)), Some(z)], [50.0, 0.75 * y], 1e-9);
}

#[test]
fn an_offset_is_linear_between_its_values_and_holds_beyond_them() {
    let model = read(FREE_CURVES);
    let (before, widening, beside_arc) = (at(&model, 40, 10.0), at(&model, 40, 60.0), at(&model, 40, 150.0));
    assert_near([before.y, widening.x, widening.y, widening.direction], [2.0, 60.0, 6.0, 0.1f64.atan()], 1e-12);
    let expected = [100.0 + 90.0 * 0.5f64.sin(), 100.0 - 90.0 * 0.5f64.cos(), 1.0 / 90.0];
    assert_near([beside_arc.x, beside_arc.y, beside_arc.curvature], expected, 1e-11);
}

#[test]
fn an_offset_of_an_offset_runs_on_the_first_basis() {
    let own = at(&read(FREE_CURVES), 50, 150.0);
    assert_near(
        [own.x, own.y, own.curvature],
        [100.0 + 120.0 * 0.5f64.sin(), 100.0 - 120.0 * 0.5f64.cos(), 1.0 / 120.0],
        1e-11,
    );
}

#[test]
fn a_widening_offset_of_a_circle_is_an_archimedean_spiral() {
    let model = read(&edited(FREE_CURVES, "#44: (20.),2. -> (100.),0. | #45: (100.),10. -> (200.),-20."));
    // r = 100 + 20 θ, at θ = 0.5.
    let (r, slope) = (110.0_f64, 20.0_f64);
    assert_near([at(&model, 40, 150.0).curvature], [(r * r + 2.0 * slope * slope) / r.hypot(slope).powi(3)], 1e-10);
}

#[test]
fn an_offset_of_a_3d_curve_has_a_profile() {
    let offset = "#200=IFCALIGNMENT('',$,'Kerb',$,$,$,#201,$) | #201=IFCPRODUCTDEFINITIONSHAPE($,$,(#202))
        #202=IFCSHAPEREPRESENTATION(#7,'Axis','Curve3D',(#203)) | #203=IFCOFFSETCURVEBYDISTANCES(#130,(#204,#205),$)
        #204=IFCPOINTBYDISTANCEEXPRESSION(IFCLENGTHMEASURE(0.),-3.,0.,$,#130) | #205=IFCPOINTBYDISTANCEEXPRESSION(IFCLENGTHMEASURE(100.),-3.,1.,$,#130)";
    // As a child it must still run on its own curve, not on its parent's horizontal.
    for parent in ["", "#14: #100 -> #100,#200"] {
        let own = at(&base_with(&format!("{offset} | {parent}")), 200, 50.0);
        assert_near([own.x, own.y, own.z, own.gradient], [50.0, -3.0, 51.0, 0.02], 1e-9);
    }
}
