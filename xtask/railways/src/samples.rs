//! The viewer's two samples.

use crate::railway::{Bend, Break, Dialect, Fault, Railway, Transition, Variant, write};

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

pub fn sound() -> String {
    write("Valley line options", &[valley_line()], Dialect::PLAIN)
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
