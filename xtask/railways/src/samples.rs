//! The viewer's samples.

use crate::railway::{Bend, Break, Dialect, Fault, Railway, Transition, Variant, write, write_on};

fn valley_line() -> Railway {
    let bend = |straight, transition, ramp, radius, arc| Bend { straight, transition, ramp, radius, arc };
    let variant = |name: &str, gradient, breaks: &[(f64, f64, f64)], cant| Variant {
        name: name.to_owned(),
        height: 312.4,
        gradient,
        breaks: breaks
            .iter()
            .map(|&(distance, gradient, length)| Break { distance, gradient, length, is_circular: false })
            .collect(),
        cant,
    };
    Railway {
        name: "Valley line".to_owned(),
        origin: (1200.0, 800.0),
        direction: -0.22,
        bends: vec![
            bend(420.0, Transition::Clothoid, 140.0, 900.0, 480.0),
            bend(360.0, Transition::Bloss, 120.0, -1200.0, 760.0),
            bend(440.0, Transition::Clothoid, 160.0, 800.0, 320.0),
        ],
        last_straight: 380.0,
        start_station: 12_000.0,
        equation: Some((2800.0, 200.0)),
        marker_interval: None,
        speed: Some(140.0),
        // All three end at the same height, as options between two fixed points do.
        variants: vec![
            variant("At grade", 0.012, &[(1000.0, 0.004, 160.0), (2000.0, -0.01, 280.0), (3200.0, 0.005, 240.0)], None),
            variant("Cutting", 0.008, &[(1600.0, -0.004, 300.0), (3100.0, 0.002, 150.0)], Some(110.0)),
            variant("Tunnel", 0.005, &[(1200.0, -0.003, 200.0), (2600.0, 0.0045, 180.0)], Some(125.0)),
        ],
        faults: Vec::new(),
    }
}

/// Its line is sound. At its speed, the first option has too little cant in one curve.
pub fn sound() -> String {
    let mut line = valley_line();
    line.variants[0].cant = Some(100.0);
    write("Valley line options", &[line], Dialect::PLAIN)
}

/// For 55 mph. Its second crest is too sharp for that.
pub fn road() -> String {
    const FOOT: f64 = 0.3048;
    let bend = |[straight, ramp, radius, arc]: [f64; 4]| Bend {
        straight: straight * FOOT,
        transition: Transition::Clothoid,
        ramp: ramp * FOOT,
        radius: radius * FOOT,
        arc: arc * FOOT,
    };
    let curve = |(distance, gradient, length): (f64, f64, f64)| Break {
        distance: distance * FOOT,
        gradient,
        length: length * FOOT,
        is_circular: false,
    };
    let breaks = [(1400.0, -0.02, 700.0), (2900.0, 0.035, 700.0), (4500.0, -0.015, 400.0), (5900.0, 0.01, 400.0)];
    let road = Railway {
        name: "Ridge road".to_owned(),
        origin: (2000.0 * FOOT, 1000.0 * FOOT),
        direction: 0.35,
        bends: [[900.0, 200.0, -1500.0, 900.0], [1100.0, 200.0, 1200.0, 800.0], [800.0, 150.0, -2400.0, 700.0]]
            .map(bend)
            .into(),
        last_straight: 700.0 * FOOT,
        start_station: 10_000.0 * FOOT,
        equation: None,
        marker_interval: None,
        speed: Some(55.0 * 1.609344),
        variants: vec![Variant {
            name: "Finished grade".to_owned(),
            height: 860.0 * FOOT,
            gradient: 0.03,
            breaks: breaks.map(curve).into(),
            cant: None,
        }],
        faults: Vec::new(),
    };
    let dialect = Dialect { length: Dialect::LENGTHS[2], ..Dialect::PLAIN };
    write_on(("EPSG:2269", (7_600_000.0 * FOOT, 640_000.0 * FOOT)), "Ridge road", &[road], dialect)
}

pub fn faulty() -> String {
    let faults = vec![
        Fault::PlanGap { at: 8, size: 0.03 },
        Fault::ProfileGap { at: 2, size: 0.05 },
        Fault::CantJump { at: 2, size: 0.02 },
        Fault::CantSwapped { bend: 2 },
    ];
    write("Valley line options, with faults", &[Railway { faults, ..valley_line() }], Dialect::PLAIN)
}

/// One arc is drawn 250 mm beside its design parameters, and the schema is an earlier edition.
pub fn to_repair() -> String {
    let line = Railway { faults: vec![Fault::GeometryShift { at: 6, size: 0.25 }], ..valley_line() };
    write("Valley line options, to repair", &[line], Dialect::PLAIN).replace("IFC4X3_ADD2", "IFC4X3")
}
