//! A design that lies exactly on its limits keeps its verdict when it is written with few decimals.

use chainage::Standing;
use proptest::prelude::*;

use super::*;
use crate::fixture::seeded;

/// How a program writes its lengths.
struct Notation {
    units: &'static str,
    metres: f64,
    decimals: usize,
}

const NOTATIONS: [Notation; 2] = [
    Notation { units: r#"<Metric linearUnit="meter"/>"#, metres: 1.0, decimals: 3 },
    Notation { units: r#"<Imperial linearUnit="foot"/>"#, metres: FOOT, decimals: 2 },
];

/// A straight in four parts, with a crest and a sag between equal grades.
fn written(shares: [f64; 8], notation: &Notation, gradient: f64, radius: f64) -> Model {
    let mut shares = shares.into_iter();
    let mut between = |low: f64, high: f64| low + (high - low) * shares.next().unwrap();
    let number = |metres: f64| format!("{:.*}", notation.decimals, metres / notation.metres);
    let direction = between(0.0, 6.0);
    let point = |distance: f64| {
        format!(
            "{} {}",
            number(5_000.123_45 + distance * direction.sin()),
            number(700.765_43 + distance * direction.cos())
        )
    };
    let joints = [0.0, between(50.0, 60.0), between(62.0, 70.0), between(100.0, 200.0), 400.0];
    let lines: String = joints
        .windows(2)
        .map(|ends| format!("<Line><Start>{}</Start><End>{}</End></Line>", point(ends[0]), point(ends[1])))
        .collect();
    let plain = between(10.0, 30.0);
    let crest = between(80.0, 120.0);
    let sag = between(200.0, 280.0);
    let start = between(100.0, 101.0);
    let top = start + gradient * crest;
    let bottom = top - gradient * (sag - crest);
    let pvi = |distance: f64, height: f64| format!("{} {}", number(distance), number(height));
    let length = number(2.0 * gradient * radius);
    read(&format!(
        r#"<LandXML version="1.2"><Units>{}</Units><Alignments><Alignment name="A" staStart="0">
<CoordGeom>{lines}</CoordGeom><Profile><ProfAlign name="P"><PVI>{}</PVI><PVI>{}</PVI>
<ParaCurve length="{length}">{}</ParaCurve><ParaCurve length="{length}">{}</ParaCurve><PVI>{}</PVI>
</ProfAlign></Profile></Alignment></Alignments></LandXML>"#,
        notation.units,
        pvi(0.0, start),
        pvi(plain, start + gradient * plain),
        pvi(crest, top),
        pvi(sag, bottom),
        pvi(400.0, bottom + gradient * (400.0 - sag)),
    ))
}

fn standard() -> Standard {
    let text = with_limits(
        r#"{"quantity": "gradient", "level": "limit", "unit": "‰", "value": 12.5},
        {"quantity": "radius", "level": "limit", "unit": "m", "value": 300},
        {"quantity": "crestRadius", "level": "limit", "unit": "m", "value": 2000},
        {"quantity": "sagRadius", "level": "limit", "unit": "m", "value": 2000}"#,
    );
    Standard::from_json(text.as_bytes()).unwrap()
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn rounding_breaks_no_limit_and_hides_no_breach(shares in prop::array::uniform8(0.0..1.0)) {
        for notation in &NOTATIONS {
            let report = |gradient: f64, radius: f64| judged(&written(shares, notation, gradient, radius), standard(), 80);
            prop_assert_eq!(report(0.0125, 2000.0).findings, [], "{}", notation.units);
            prop_assert_eq!(report(0.0126, 2000.0).verdict.design, Standing::Error);
            prop_assert_eq!(rules(&report(0.0125, 1970.0)), ["design-crest", "design-sag"]);
        }
    }
}
