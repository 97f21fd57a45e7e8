//! Writes a cant layout as CantStations, and the design speeds as SpeedStations.

use super::writer::AlignmentWriter;
use crate::design::SpeedUnit;
use crate::export::xml::Xml;
use crate::format::trimmed;
use crate::landxml::TRANSITIONS;
use crate::model::{Cant, Form, INCH, Origin, REACH, Rails};

/// Metres by which the middles of two rails lie further apart than their running edges.
const RAIL_HEAD: f64 = 0.065;
/// So many linear ramps stand in for a ramp whose type LandXML has no name for.
const PARTS: u32 = 24;

struct CantStation {
    distance: f64,
    rails: Rails,
    /// The type of the ramp that starts here.
    ramp: &'static str,
}

/// The point of the track whose height stays closest to the profile.
fn rotation_point(stations: &[CantStation]) -> &'static str {
    let miss =
        |height: fn(Rails) -> f64| stations.iter().map(|station| height(station.rails).abs()).fold(0.0, f64::max);
    let misses = [
        ("insideRail", miss(|rails| rails.left.min(rails.right))),
        ("center", miss(|rails| rails.left.midpoint(rails.right))),
        ("outsideRail", miss(|rails| rails.left.max(rails.right))),
        ("leftRail", miss(|rails| rails.left)),
        ("rightRail", miss(|rails| rails.right)),
    ];
    let [(mut best, mut least), others @ ..] = misses;
    for (name, miss) in others {
        if miss < least - 1e-9 {
            best = name;
            least = miss;
        }
    }
    best
}

fn stations(cant: &Cant) -> Vec<CantStation> {
    let mut stations: Vec<CantStation> = Vec::new();
    for segment in cant.chain.within(f64::MIN, f64::MAX) {
        let Some(curve) = segment.curve else { continue };
        // LandXML calls a linear ramp a clothoid.
        let name = match segment.form {
            _ if curve.first == curve.last => Some("clothoid"),
            Form::Ramp | Form::ConstantCant => Some("clothoid"),
            _ if cant.chain.origin != Origin::Layout && curve.blend != segment.form.blend() => None,
            Form::Viennese => Some("weinerBogen"),
            form => TRANSITIONS.iter().find(|transition| transition.form == form).map(|transition| transition.name),
        };
        let count = if name.is_some() { 1 } else { PARTS };
        let ramp = name.unwrap_or("clothoid");
        // Where the cant is continuous, one station ends a segment and starts the next.
        stations.pop_if(|last| last.distance > segment.start - REACH && last.rails.distance(curve.first) < 1e-9);
        for distance in (0..=count).map(|index| segment.start + segment.length * f64::from(index) / f64::from(count)) {
            let distance = stations.last().map_or(distance, |last| distance.max(last.distance));
            stations.extend(segment.rails(distance).map(|rails| CantStation { distance, rails, ramp }));
        }
    }
    stations
}

impl AlignmentWriter<'_> {
    pub(super) fn cant(&self, xml: &mut Xml, name: &str) {
        let Some(cant) = self.line.alignment.preferred.cant.as_deref().filter(|cant| !cant.is_assumed) else { return };
        let stations = stations(cant);
        let gauge = trimmed((cant.contact_width() - RAIL_HEAD) / self.unit, 4);
        xml.parent("Cant", &[("name", name), ("gauge", &gauge), ("rotationPoint", rotation_point(&stations))], |xml| {
            for station in &stations {
                self.cant_station(xml, station);
            }
            self.speed_stations(xml);
        });
    }

    /// LandXML gives a cant no sign. It states the hand of the curve, and whether the cant is adverse to that.
    fn cant_station(&self, xml: &mut Xml, &CantStation { distance, rails, ramp }: &CantStation) {
        let applied = rails.applied();
        let curvature = self.line.plan().and_then(|plan| plan.pose(distance)).map(|pose| pose.curvature);
        let hand = curvature.filter(|curvature| curvature.abs() > 1e-7).unwrap_or(applied);
        let inch_or_millimetre = if self.is_imperial { INCH } else { 1e-3 };
        let size = trimmed(applied.abs() / inch_or_millimetre, 6);
        let station = self.station(distance);
        let mut attributes = vec![
            ("station", station.as_str()),
            ("appliedCant", &size),
            ("curvature", if hand > 0.0 { "ccw" } else { "cw" }),
            ("transitionType", ramp),
        ];
        attributes.extend((hand * applied < 0.0).then_some(("adverse", "true")));
        xml.empty("CantStation", &attributes);
    }

    fn speed_stations(&self, xml: &mut Xml) {
        let alignment = &self.line.alignment;
        let unit = if self.is_imperial { SpeedUnit::Miles } else { SpeedUnit::Kilometres };
        let mut joints: Vec<f64> =
            alignment.speeds.segments.iter().flat_map(|segment| [segment.start, segment.end()]).collect();
        joints.sort_by(f64::total_cmp);
        let mut previous_speed = None;
        for distance in joints {
            let Some(speed) = alignment.speed_at(distance + 2.0 * REACH) else { continue };
            if previous_speed.replace(speed) != Some(speed) {
                xml.empty(
                    "SpeedStation",
                    &[("station", &self.station(distance)), ("speed", &trimmed(speed / unit.size(), 3))],
                );
            }
        }
    }
}
