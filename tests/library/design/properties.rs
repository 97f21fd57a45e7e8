//! Making a curve tighter or a vertical curve shorter, down to none at all, never improves the design.

use chainage::Standing;
use proptest::prelude::*;
use railways::railway::{Bend, Break, Fault, Railway, Transition, Variant, write};

use super::*;
use crate::fixture::seeded;

/// Each is sharper than the one before. At 0.0002 less than 0.1 m of the curve is left.
const SCALES: [f64; 6] = [1.0, 0.5, 0.15, 0.01, 0.0002, 0.0];

const STANDARDS: [(&str, &str); 8] = [
    ("tsi-inf", ""),
    ("tsi-inf", "line=existing"),
    ("tsi-inf", "line=new P1 passenger"),
    ("ebo", ""),
    ("fra", ""),
    ("aashto-us", ""),
    ("aashto-metric", ""),
    ("dmrb", ""),
];

/// One curve in plan and one in profile.
#[derive(Clone, Debug)]
struct Route {
    radius: f64,
    arc: f64,
    ramp: f64,
    cant: f64,
    gradients: [f64; 2],
    vertical_curve: f64,
    is_circular: bool,
}

fn routes() -> impl Strategy<Value = Route> {
    let radius = prop_oneof![400.0..4000.0, -4000.0..-400.0];
    let ramp = prop_oneof![Just(0.0), 40.0..120.0];
    let change = prop_oneof![0.001..0.008, -0.008..-0.001, 0.008..0.06, -0.06..-0.008];
    (radius, 30.0..200.0, ramp, 0.0..0.08, -0.012..0.012, change, 40.0..400.0, any::<bool>()).prop_map(
        |(radius, arc, ramp, cant, gradient, change, vertical_curve, is_circular)| Route {
            radius,
            arc,
            ramp,
            cant,
            gradients: [gradient, gradient + change],
            vertical_curve,
            is_circular,
        },
    )
}

impl Route {
    /// The curve keeps its deflection and the steepness of its ramps, so at a scale of zero it is an angle point.
    fn ifc(&self, plan_scale: f64, profile_scale: f64, is_railway: bool) -> String {
        let bend = Bend {
            straight: 500.0,
            transition: Transition::Clothoid,
            ramp: self.ramp * plan_scale,
            radius: self.radius * plan_scale,
            arc: self.arc * plan_scale,
        };
        let [gradient, next] = self.gradients;
        let length = self.vertical_curve * profile_scale;
        let mut railway = Railway {
            name: "Line".to_owned(),
            origin: (0.0, 0.0),
            direction: 0.3,
            bends: vec![bend],
            last_straight: 500.0,
            start_station: 0.0,
            equation: None,
            marker_interval: None,
            speed: None,
            variants: vec![Variant {
                name: "Option".to_owned(),
                height: 100.0,
                gradient,
                breaks: vec![Break { distance: 450.0, gradient: next, length, is_circular: self.is_circular }],
                cant: (is_railway && self.ramp > 0.0).then_some(self.cant * plan_scale * bend.radius.abs()),
            }],
            faults: Vec::new(),
        };
        if plan_scale == 0.0 {
            railway.bends = vec![Bend { radius: self.radius, ..bend }];
            railway.faults = vec![Fault::PlanKink { at: 1, size: (self.arc + self.ramp) / self.radius }];
        }
        write("Test", &[railway], Dialect::PLAIN)
    }
}

/// The verdict and both speeds, as numbers that fall as the design gets worse.
fn merits(report: &Report) -> [f64; 3] {
    let verdict = match report.verdict.design {
        Standing::Error => 0.0,
        Standing::Warning => 1.0,
        Standing::Pass | Standing::NotApplicable => 2.0,
    };
    let lines = &report.design.as_ref().unwrap().alignments;
    let lowest = |speed: fn(&LineDesign) -> Option<f64>| lines.iter().filter_map(speed).fold(f64::INFINITY, f64::min);
    [verdict, lowest(|line| line.permitted_speed), lowest(|line| line.desirable_speed)]
}

/// `ifc` writes the route at a scale, as a railway or as a road.
fn never_improves(speed: u32, ifc: impl Fn(f64, bool) -> String) -> Result<(), TestCaseError> {
    for is_railway in [true, false] {
        let from_ifc = SCALES.map(|scale| read(&ifc(scale, is_railway)));
        let from_landxml = from_ifc.each_ref().map(|model| read(&as_landxml(model)));
        let standards = if is_railway { &STANDARDS[..5] } else { &STANDARDS[5..] };
        for (format, models) in [("IFC", from_ifc), ("LandXML", from_landxml)] {
            for (name, options) in standards {
                let found = models
                    .each_ref()
                    .map(|model| merits(&judged(model, named(name, options), format!("{speed} km/h"))));
                let never_rises =
                    found.windows(2).all(|pair| (0..3).all(|index| pair[1][index] <= pair[0][index] + 1e-3));
                prop_assert!(never_rises, "{format}, {name} {options}: {found:?}");
            }
        }
    }
    Ok(())
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn a_tighter_curve_is_never_better(route in routes(), speed in 20..125_u32) {
        never_improves(speed, |scale, is_railway| route.ifc(scale, 1.0, is_railway))?;
    }

    #[test]
    fn a_shorter_vertical_curve_is_never_better(route in routes(), speed in 20..125_u32) {
        never_improves(speed, |scale, is_railway| route.ifc(1.0, scale, is_railway))?;
    }
}
