//! LandXML, read and written.

mod container;
mod findings;
mod inframodel;
mod plans;
mod profiles;
mod reading;
mod writing;

use chainage::Model;

use crate::fixture::read;

pub const LINE: &str = include_str!("../../fixtures/line.xml");

/// With each text put in the place of the one before it, which must be there.
#[track_caller]
pub fn changed(changes: &[(&str, &str)]) -> String {
    changes.iter().fold(LINE.to_owned(), |text, (from, to)| {
        assert!(text.contains(from), "{from}");
        text.replace(from, to)
    })
}

#[track_caller]
pub fn with(changes: &[(&str, &str)]) -> Model {
    read(&changed(changes))
}

/// One alignment that has only these elements.
fn bare(elements: &str) -> Model {
    read(&format!(
        r#"<LandXML><Units><Metric linearUnit="meter"/></Units>
<CgPoints><CgPoint name="A">0 0</CgPoint><CgPoints><CgPoint name="B">0 30</CgPoint></CgPoints><CgPoint name="C">40 30</CgPoint></CgPoints>
<Alignments><Alignment name="Bare"><CoordGeom>{elements}</CoordGeom></Alignment></Alignments></LandXML>"#
    ))
}

/// From straight to a radius of 300 m over 100 m, with y'' in Helmert's shape: its End and its direction there.
fn graph() -> (f64, f64, f64) {
    const STEP: f64 = 1e-3;
    let mut x = 0.0;
    let mut y = 0.0;
    let mut slope = 0.0_f64;
    let mut arc = 0.0;
    while arc < 100.0 {
        let step = STEP.min((100.0 - arc) / slope.hypot(1.0) + 1e-12);
        let t = (x + step / 2.0) / 100.0;
        let bend = if t < 0.5 { 2.0 * t * t } else { 1.0 - 2.0 * (1.0 - t) * (1.0 - t) } / 300.0;
        let mean = slope + bend * step / 2.0;
        x += step;
        y += mean * step;
        slope += bend * step;
        arc += step * mean.hypot(1.0);
    }
    (x, y, slope.atan())
}

/// That graph, and the same walked back to its start.
fn graphs() -> [Model; 2] {
    let (x, y, angle) = graph();
    let corner = x - y / angle.tan();
    let spiral = |turn: &str, start: &str, end: &str| {
        bare(&format!(
            r#"<Spiral spiType="biquadraticParabola" length="100" {turn}><Start>{start}</Start><PI>0 {corner}</PI><End>{end}</End></Spiral>"#
        ))
    };
    let end = format!("{y} {x}");
    [
        spiral(r#"rot="ccw" radiusStart="INF" radiusEnd="300""#, "0 0", &end),
        spiral(r#"rot="cw" radiusStart="300" radiusEnd="5.9E+300""#, &end, "0 0"),
    ]
}
