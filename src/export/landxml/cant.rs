//! A cant as stations, with the speeds.

use super::Scribe;
use crate::export::xml::Xml;
use crate::format::trimmed;
use crate::landxml::TRANSITIONS;
use crate::model::{Cant, Form, Origin, REACH, Rails};
use crate::sort::SortByNumber;

/// Metres by which the middles of two rails lie further apart than their running edges.
const RAIL_HEAD: f64 = 0.065;
/// The straight ramps that stand in for one of a type without a name.
const PARTS: u32 = 24;

/// The point that the most of its stations turn about.
fn pivot(stations: &[(f64, Rails, &str)]) -> &'static str {
    type Height = fn(Rails) -> f64;
    let pivots: [(&str, Height); 5] = [
        ("insideRail", |Rails { left, right }| left.min(right)),
        ("center", |Rails { left, right }| left.midpoint(right)),
        ("outsideRail", |Rails { left, right }| left.max(right)),
        ("leftRail", |rails| rails.left),
        ("rightRail", |rails| rails.right),
    ];
    let miss = |height: Height| stations.iter().map(|own| height(own.1).abs()).fold(0.0, f64::max);
    pivots.into_iter().reduce(|a, b| if miss(b.1) < miss(a.1) - 1e-9 { b } else { a }).map_or("", |own| own.0)
}

/// Each with its distance, its rails, and the type of the ramp that starts there.
fn stations(cant: &Cant) -> Vec<(f64, Rails, &'static str)> {
    let mut all: Vec<(f64, Rails, &str)> = Vec::new();
    for segment in cant.chain.within(f64::MIN, f64::MAX) {
        let Some(own) = segment.curve else { continue };
        let named = match segment.form {
            _ if own.first == own.last => Some("clothoid"),
            Form::Ramp | Form::ConstantCant => Some("clothoid"),
            _ if cant.chain.origin != Origin::Layout && own.blend != segment.form.blend() => None,
            Form::Viennese => Some("weinerBogen"),
            form => TRANSITIONS.iter().find(|transition| transition.form == form).map(|transition| transition.name),
        };
        let count = if named.is_some() { 1 } else { PARTS };
        all.pop_if(|last| last.0 > segment.start - REACH && last.1.distance(own.first) < 1e-9);
        for distance in (0..=count).map(|index| segment.start + segment.length * f64::from(index) / f64::from(count)) {
            let distance = all.last().map_or(distance, |last| distance.max(last.0));
            all.extend(segment.rails(distance).map(|rails| (distance, rails, named.unwrap_or("clothoid"))));
        }
    }
    all
}

impl Scribe<'_> {
    pub(super) fn cant(&self, xml: &mut Xml, name: &str) {
        let alignment = &self.line.alignment;
        let Some(cant) = alignment.preferred.cant.as_deref().filter(|own| !own.is_assumed) else { return };
        let (stations, gauge) = (stations(cant), trimmed((cant.contact_width() - RAIL_HEAD) / self.unit, 4));
        let (small, speed_unit) = if self.is_imperial { (0.0254, 0.44704) } else { (1e-3, 1.0 / 3.6) };
        xml.parent("Cant", &[("name", name), ("gauge", &gauge), ("rotationPoint", pivot(&stations))], |xml| {
            for &(distance, Rails { left, right }, ramp) in &stations {
                let bend = self
                    .line
                    .plan()
                    .and_then(|own| own.pose(distance))
                    .map(|own| own.curvature)
                    .filter(|own| own.abs() > 1e-7);
                let (hand, size) = (bend.unwrap_or(right - left), trimmed((right - left).abs() / small, 6));
                let (station, turn) = (self.station(distance), if hand > 0.0 { "ccw" } else { "cw" });
                let mut attributes = vec![
                    ("station", station.as_str()),
                    ("appliedCant", &size),
                    ("curvature", turn),
                    ("transitionType", ramp),
                ];
                attributes.extend((hand * (right - left) < 0.0).then_some(("adverse", "true")));
                xml.empty("CantStation", &attributes);
            }
            let mut changes: Vec<f64> =
                alignment.speeds.segments.iter().flat_map(|own| [own.start, own.end()]).collect();
            changes.sort_by_number(|own| *own);
            let mut speeds: Vec<_> =
                changes.into_iter().filter_map(|own| Some((own, alignment.speed_at(own + 2.0 * REACH)?))).collect();
            speeds.dedup_by(|later, earlier| later.1 == earlier.1);
            for (distance, speed) in speeds {
                xml.empty(
                    "SpeedStation",
                    &[("station", &self.station(distance)), ("speed", &trimmed(speed / speed_unit, 3))],
                );
            }
        });
    }
}
