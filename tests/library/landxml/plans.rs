//! The less usual ways to write a plan.

use std::f64::consts::{PI, TAU};

use chainage::Severity;

use super::*;
use crate::fixture::{assert_near, at, findings, rules_raised, said};

const RADIUS: f64 = 300.0;
const LENGTH: f64 = 100.0;

/// The curved end of a transition that starts at the origin, heading east and turning left.
struct CurvedEnd {
    x: f64,
    y: f64,
    angle: f64,
}

impl CurvedEnd {
    fn of_half_wave() -> Self {
        let x = LENGTH - 0.022_668_944_7 * LENGTH.powi(3) / RADIUS.powi(2);
        Self { x, y: x * x / RADIUS * (0.25 - 1.0 / (PI * PI)), angle: (x / (2.0 * RADIUS)).atan() }
    }

    fn of_cubic_spiral() -> Self {
        let angle = LENGTH / (2.0 * RADIUS);
        Self { x: LENGTH * (1.0 - angle.powi(2) / 10.0 + angle.powi(4) / 216.0), y: LENGTH * angle / 3.0, angle }
    }

    /// The entering and the leaving spiral. `side` is 1 for the left of the straight, and -1 for the right.
    fn spirals(&self, name: &str, side: f64, decimals: usize) -> [Model; 2] {
        let curved = format!("{:.decimals$} {:.decimals$}", side * self.y, self.x);
        let pi = self.x - self.y / self.angle.tan();
        let spiral = |rot: &str, radii: &str, start: &str, end: &str| {
            bare(&format!(
                r#"<Spiral spiType="{name}" length="100" rot="{rot}" {radii}><Start>{start}</Start><PI>0 {pi:.decimals$}</PI><End>{end}</End></Spiral>"#
            ))
        };
        let [entering, leaving] = if side > 0.0 { ["ccw", "cw"] } else { ["cw", "ccw"] };
        [
            spiral(entering, r#"radiusStart="INF" radiusEnd="300""#, "0 0", &curved),
            spiral(leaving, r#"radiusStart="300" radiusEnd="INF""#, &curved, "0 0"),
        ]
    }
}

#[test]
fn half_waves_and_cubic_spirals_meet_their_ends_in_both_directions_and_hands() {
    for (name, end) in [("sineHalfWave", CurvedEnd::of_half_wave()), ("cubic", CurvedEnd::of_cubic_spiral())] {
        for (side, decimals, tolerance) in [(1.0, 6, 1e-5), (-1.0, 6, 1e-5), (1.0, 3, 3e-3), (-1.0, 3, 3e-3)] {
            let [entering, leaving] = end.spirals(name, side, decimals);
            let curved = at(&entering, 1, LENGTH);
            let straight = at(&leaving, 1, LENGTH);
            assert_near([curved.x, curved.y, straight.x, straight.y], [end.x, side * end.y, 0.0, 0.0], tolerance);
            assert_near([curved.direction], [side * end.angle], tolerance / 10.0);
        }
    }
    let [cubic, _] = CurvedEnd::of_cubic_spiral().spirals("cubic", 1.0, 6);
    assert_near([at(&cubic, 1, 60.0).y], [60f64.powi(3) / (6.0 * RADIUS * LENGTH)], 1e-6);
}

#[test]
fn slivers_take_the_direction_of_their_neighbours() {
    let long = "<Line><Start>0 0</Start><End>40 30</End></Line>";
    let next = "<Line><Start>40 30</Start><End>80 60</End></Line>";
    let across = "<Line><Start>0.0001 -0.0002</Start><End>0 0</End></Line>";
    let backwards = "<Line><Start>40 30</Start><End>39.99936 29.99952</End></Line>";
    let point = r#"<Line length="0.0002"><Start>40 30</Start><End>40 30</End></Line>"#;
    let arc = r#"<Curve rot="cw" radius="50" length="0.0003"><Start>40 30</Start><End>40 30.0003</End></Curve>"#;
    for elements in [[across, across, long], [long, backwards, next], [long, point, point], [long, arc, next]] {
        let model = bare(&elements.concat());
        assert!(rules_raised(&model).iter().all(|rule| *rule == "curvature-jump"), "{elements:?}");
        assert_near([at(&model, 1, 0.0).direction, at(&model, 1, 50.0001).direction], [4f64.atan2(3.0); 2], 1e-5);
    }
    let corner = "<Line><Start>40 30</Start><End>40 60</End></Line>";
    assert_eq!(rules_raised(&bare(&[long, point, corner].concat())), ["plan-kink"]);
}

#[test]
fn a_curve_that_ends_at_its_start_is_a_full_circle_unless_the_alignment_is_too_short() {
    let circle = bare(r#"<Curve rot="ccw"><Start>0 0</Start><Center>20 0</Center><End>0 0</End></Curve>"#);
    assert_near([Some(circle.info().alignments[0].length), at(&circle, 1, 20.0 * PI).y], [20.0 * TAU, 40.0], 1e-9);
    let closed =
        r#"<Curve rot="ccw"><Start>5000 2000</Start><Center>5020 2000</Center><End>5000 2000</End></Curve><Line"#;
    for (stated, length) in [(r#"length="240""#, 240.0), (r#"length="365.7""#, 240.0 + 20.0 * TAU)] {
        let model = with(&[("<Line", closed), (r#"length="999""#, stated)]);
        assert_near([Some(model.info().alignments[0].length)], [length], 1e-9);
    }
}

#[test]
fn a_reference_may_lead_through_other_references_but_not_in_a_cycle() {
    let first = r#"<Line><Start pntRef="A"/><End name="joint" pntRef="B"/></Line>"#;
    let chained = bare(&format!(r#"{first}<Line><Start pntRef="joint"/><End pntRef="C"/></Line>"#));
    assert_near([at(&chained, 1, 50.0).x, at(&chained, 1, 50.0).y], [30.0, 20.0], 1e-9);
    let cycle = bare(r#"<Line><Start name="p" pntRef="q"/><End name="q" pntRef="p"/></Line>"#);
    assert!(said(&cycle, "segment-parameters").contains("form a cycle"));
    let twice = bare(r#"<Line><Start name="p">0 0</Start><End name="p">0 9</End></Line><Chain>p C</Chain>"#);
    assert!(said(&twice, "segment-parameters").contains("several different points"));
}

#[test]
fn the_easting_first_is_one_error_and_is_read_so() {
    let quarter = "<Start>100 0</Start><Center>100 50</Center><End>150 50</End>";
    for elements in [
        format!(r#"<Curve rot="ccw" length="78.54">{quarter}</Curve>"#),
        format!(r#"<Line><Start>0 0</Start><End>100 0</End></Line><Curve rot="ccw">{quarter}</Curve>"#),
    ] {
        let model = bare(&elements);
        let end = at(&model, 1, model.info().alignments[0].length);
        assert_near([end.x, end.y], [150.0, 50.0], 1e-3);
        let errors: Vec<_> = findings(&model).into_iter().filter(|found| found.severity == Severity::Error).collect();
        assert!(matches!(&errors[..], [only] if only.message.contains("swapped")), "{errors:?}");
    }
    let one_wrong_rot = with(&[(r#"<Curve rot="ccw""#, r#"<Curve rot="cw""#)]);
    assert_near([at(&one_wrong_rot, 1, 0.0).x], [2000.0], 1e-9);
}

#[test]
fn lines_outside_the_alignments_are_read_or_named() {
    let stray = with(&[("<Alignments>", ""), ("</Alignments>", "")]);
    assert_eq!((stray.info().alignments.len(), findings(&stray)), (1, vec![]));
    let buried = with(&[("<Alignments>", "<Site><Alignments>"), ("</Alignments>", "</Alignments></Site>")]);
    assert!(said(&buried, "not-read").contains("1 Alignment inside other elements"));
    let beside =
        with(&[("<Surfaces>", "<PlanFeatures><PlanFeature><CoordGeom/></PlanFeature></PlanFeatures><Surfaces>")]);
    assert!(said(&beside, "not-read").contains("1 PlanFeature"));
    assert_eq!(findings(&beside).iter().map(|found| found.severity).collect::<Vec<_>>(), [Severity::Note]);
}
