use chainage::{CheckOptions, Standing, Verdict};

use super::*;
use crate::fixture::{assert_near, at, findings, rules_raised, said};

#[test]
fn plan_profile_cant_stations_and_speeds_resolve_as_layouts() {
    let model = read(LINE);
    let info = model.info();
    assert_eq!(
        [&info.schema, &info.project, &info.exporter, info.crs.as_ref().unwrap()],
        ["LandXML 1.2", "Süd & Nord", "By hand 1", "EPSG:6676"]
    );
    let [alignment] = &info.alignments[..] else { panic!() };
    assert_eq!(
        (alignment.id, alignment.name.as_str(), alignment.length, &alignment.layout[..]),
        (1, "Gleis ä", 240.0, &["plan", "profile", "cant"][..])
    );
    assert_eq!(
        alignment.design_speeds.iter().map(|range| (range.to, range.metres_per_second.round())).collect::<Vec<_>>(),
        [(200.0, 25.0), (240.0, 20.0)]
    );
    let [crest, ramp, end] = [100.0, 120.0, 240.0].map(|distance| at(&model, 1, distance));
    assert_near([crest.x, crest.y, crest.z], [2100.0, 5000.0, 52.0 - 0.03 * 40.0 / 8.0], 1e-9);
    assert_near([ramp.curvature, ramp.cant_left, ramp.cant_right], [0.001, 0.0, 0.03], 1e-9);
    assert_near([end.x, end.y, end.direction, Some(end.station)], [2238.850246, 5014.464338, 0.24, 2040.0], 1e-5);
    let report = model.check(&CheckOptions::default()).unwrap();
    assert_eq!(
        (report.findings.len(), report.verdict.line, report.verdict.file),
        (0, Standing::Pass, Standing::NotApplicable)
    );
    assert_eq!([report.rules["ALB015"], report.rules["element-end"]], [Verdict::NotApplicable, Verdict::Pass]);
}

#[test]
fn what_an_element_leaves_out_follows_from_its_points() {
    let model =
        with(&[(r#" length="100.""#, ""), (r#" radius="500" length="100""#, ""), ("<PI>5000 2126.668902</PI>", "")]);
    let end = at(&model, 1, 240.0);
    assert_near([end.x, end.y], [2238.850246, 5014.464338], 1e-5);
    assert_eq!(findings(&with(&[("<Center>5500.133325 2119.998933</Center>", "")])), []);
}

#[test]
fn the_two_feet_are_told_apart() {
    let east = |unit: &str| {
        at(&with(&[(r#"Metric linearUnit="meter""#, &format!(r#"Imperial linearUnit="{unit}""#))]), 1, 0.0).x
    };
    assert_near([east("foot"), east("USSurveyFoot")], [609.6, 2000.0 * 1200.0 / 3937.0], 1e-9);
    assert!(said(&with(&[(r#"linearUnit="meter""#, "")]), "unit-suspect").contains("The metre is assumed"));
}

#[test]
fn points_may_be_named_and_lines_may_have_corners() {
    for elements in [
        "<Chain>A B C</Chain>",
        r#"<Line><Start pntRef="A"/><End pntRef="B"/></Line><Line><Start pntRef="A">0 30</Start><End pntRef="C"/></Line>"#,
        "<IrregularLine><Start>0 0</Start><End>40 30</End><PntList3D>0 0 9 0 30 9</PntList3D></IrregularLine>",
    ] {
        let sample = at(&bare(elements), 1, 50.0);
        assert_near([sample.x, sample.y], [30.0, 20.0], 1e-9);
    }
}

#[test]
fn a_biquadratic_parabola_is_a_graph_in_both_directions() {
    let ([entering, leaving], (x, y, _)) = (graphs(), graph());
    let ends = [at(&entering, 1, 100.0), at(&leaving, 1, 100.0)];
    assert_near([ends[0].x, ends[0].y, ends[1].x, ends[1].y], [x, y, 0.0, 0.0], 1e-5);
    assert_eq!([rules_raised(&entering), rules_raised(&leaving)], [[""; 0]; 2]);
}

#[test]
fn a_circle_in_the_profile_follows_its_radius_whatever_the_sign_and_the_length() {
    let (first, last) = (0.02_f64.atan(), (-0.01_f64).atan());
    let arc = 1000.0 * (first - last);
    let below = 1000.0 * (1.0 / ((first - last) / 2.0).cos() - 1.0);
    for attributes in [format!(r#"radius="1000" length="{arc}""#), r#"radius="-1000""#.to_owned()] {
        let model = with(&[(
            r#"<ParaCurve length="40">1100 52</ParaCurve>"#,
            &format!("<CircCurve {attributes}>1100 52</CircCurve>"),
        )]);
        assert_near([at(&model, 1, 100.0).z], [52.0 - below], 1e-5);
        assert_eq!(findings(&model), []);
    }
}

#[test]
fn an_unsymmetric_curve_is_two_parabolas() {
    let model = with(&[(
        r#"<ParaCurve length="40">1100 52</ParaCurve>"#,
        r#"<UnsymParaCurve lengthIn="20" lengthOut="60">1100 52</UnsymParaCurve>"#,
    )]);
    let sample = at(&model, 1, 100.0);
    assert_near([sample.z, sample.gradient], [52.0 - 0.03 * 20.0 * 60.0 / 160.0, (0.4 - 0.6) / 80.0], 1e-9);
    assert_eq!(findings(&model), []);
}

#[test]
fn several_profiles_become_children() {
    let model =
        with(&[("</Profile>", r#"<ProfAlign name="Low"><PVI>1000 40</PVI><PVI>1240 40</PVI></ProfAlign></Profile>"#)]);
    let all = model.info().alignments;
    assert_eq!(
        all.iter().map(|alignment| (alignment.name.as_str(), alignment.parent)).collect::<Vec<_>>(),
        [("Gleis ä", None), ("Design", Some(1)), ("Low", Some(1))]
    );
    let low = at(&model, all[2].id, 220.0);
    assert_near([low.z, low.cant_right, Some(low.station)], [40.0, 0.06, 2020.0], 1e-9);
}

#[test]
fn kilometre_posts_move_no_station_and_an_equation_may_count_down() {
    let post = with(&[(r#"staBack="1200" staAhead="2000""#, r#"staBack="999.2" staAhead="1200" desc="171""#)]);
    assert_eq!(
        (at(&post, 1, 220.0).station, findings(&post).len(), post.referents(1).unwrap()[1].name.as_str()),
        (1220.0, 0, "171")
    );
    assert_eq!(
        at(&with(&[(r#"staAhead="2000""#, r#"staAhead="2000" staIncrement="decreasing""#)]), 1, 220.0).station,
        1980.0
    );
    assert_eq!(rules_raised(&with(&[(r#"staBack="1200""#, r#"staBack="1201""#)])), ["station-mismatch"]);
}

#[test]
fn the_rails_follow_the_pivot_the_hand_and_the_ramp() {
    let rails = |changes: &[(&str, &str)], distance: f64| {
        let sample = at(&with(changes), 1, distance);
        [sample.cant_left, sample.cant_right]
    };
    assert_near(rails(&[("insideRail", "center")], 200.0), [-0.03, 0.03], 1e-9);
    assert_near(rails(&[("insideRail", "outsideRail")], 200.0), [-0.06, 0.0], 1e-9);
    assert_near(rails(&[(r#"curvature="ccw""#, r#"curvature="ccw" adverse="true""#)], 200.0), [0.06, 0.0], 1e-9);
    assert_near(
        rails(&[(r#"transitionType="clothoid""#, r#"transitionType="bloss""#)], 110.0),
        [0.0, 0.06 * 0.15625],
        1e-9,
    );
}
