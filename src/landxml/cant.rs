//! A Cant, whose stations become segments with the height of each rail.

use super::document::Node;
use super::resolver::{GUESSED, Outcome, Resolver};
use super::spiral::TRANSITIONS;
use crate::model::{Cant, CantCurve, Chain, Form, Id, Plan, ProblemKind, Segment};

/// Metres. A station this near to a joint lies on it.
const ON_JOINT: f64 = 0.01;

/// The shares of the applied cant that the left and the right rail get: if the left one is high, and if the right.
const PIVOTS: [(&str, [[f64; 2]; 2]); 5] = [
    ("insideRail", [[1.0, 0.0], [0.0, 1.0]]),
    ("center", [[0.5, -0.5], [-0.5, 0.5]]),
    ("outsideRail", [[0.0, -1.0], [-1.0, 0.0]]),
    ("leftRail", [[0.0, -1.0], [0.0, 1.0]]),
    ("rightRail", [[1.0, 0.0], [-1.0, 0.0]]),
];

struct Station<'a> {
    node: &'a Node,
    station: f64,
    /// In the file's unit of cant, and positive if the right rail is high.
    applied: f64,
}

impl Resolver<'_> {
    /// With the station that its own are counted from.
    pub fn cant(&mut self, node: &Node, plan: &Plan, start: f64) -> (Option<Cant>, f64) {
        let id = self.id(node);
        let stations = self.stations(node);
        let known = || stations.iter().flatten();
        let origin = self.origin(id, &known().map(|own| own.station).collect::<Vec<_>>(), plan, start);
        let most = known().map(|own| own.applied.abs()).fold(0.0, f64::max);
        let (unit, pivot) = (self.cant_unit(id, most), self.pivot(node, id, most));
        let rails =
            |own: &Station| pivot[usize::from(own.applied > 0.0)].map(|share| share * own.applied.abs() * unit + 0.0);
        let mut segments = Vec::new();
        for pair in stations.windows(2) {
            let [Some(from), Some(to)] = pair else { continue };
            let (first, last, length) = (rails(from), rails(to), to.station - from.station);
            if length > 0.0 {
                let id = self.id(from.node);
                let form = if first == last { Form::ConstantCant } else { self.ramp(from.node, id) };
                let curve = CantCurve { blend: form.blend(), first, last };
                segments.push(Segment::new(id, form, from.station - origin, length, Some(curve)));
            }
        }
        let gauge = self.gauge(node);
        let mut cant = Cant { chain: Chain::new(id, segments), rail_head_distance: gauge, is_assumed: false };
        cant.rail_head_distance = gauge.map(|_| cant.contact_width());
        (Some(cant).filter(|own| own.chain.extent().is_some()), origin)
    }

    /// None in the place of one that cannot be read.
    fn stations<'a>(&mut self, cant: &'a Node) -> Vec<Option<Station<'a>>> {
        let (mut stations, mut last) = (Vec::new(), f64::MIN);
        for node in cant.children.iter().filter(|own| own.name != "SpeedStation") {
            let station = self.station(node, last).inspect_err(|why| {
                let id = self.id(node);
                self.refuse(node, id, why, None);
            });
            last = station.as_ref().map_or(last, |own| own.station);
            stations.push(station.ok());
        }
        stations
    }

    fn station<'a>(&self, node: &'a Node, last: f64) -> Outcome<Station<'a>> {
        let station = self.length(node, "station")?.ok_or("it has no station")?;
        let size = node.number("appliedCant")?.filter(|own| own.abs() < 1e9).ok_or("it has no appliedCant")?.abs();
        let side = match node.get("curvature") {
            Some("ccw") => 1.0,
            Some("cw") => -1.0,
            _ if size == 0.0 => 0.0,
            _ => return Err("its curvature is neither cw nor ccw, so the high rail is not known".to_owned()),
        };
        if station < last - ON_JOINT {
            return Err("its station lies before that of the one before".to_owned());
        }
        let is_adverse = matches!(node.get("adverse"), Some("true" | "1"));
        Ok(Station { node, station: station.max(last), applied: size * if is_adverse { -side } else { side } })
    }

    /// Some exporters count from zero, though the alignment starts elsewhere.
    fn origin(&mut self, id: Id, stations: &[f64], plan: &Plan, start: f64) -> f64 {
        let is_joint = |distance: f64| {
            plan.segment_at(distance).is_some_and(|own| (distance - own.start).min(own.end() - distance) < ON_JOINT)
        };
        let [internal, from_zero] =
            [start, 0.0].map(|origin| stations.iter().filter(|own| is_joint(*own - origin)).count());
        if from_zero <= internal {
            return start;
        }
        let message = format!(
            "The stations of the cant are read as counting from zero, and not from the alignment's staStart. That puts {from_zero} of {} on the plan's joints, against {internal}.",
            stations.len()
        );
        self.report(GUESSED, id, message);
        0.0
    }

    /// In metres. The schema has millimetres or inches, and some exporters write the linear unit.
    fn cant_unit(&mut self, id: Id, most: f64) -> f64 {
        let (usual, name) = if self.units.is_imperial { (0.0254, "inches") } else { (1e-3, "millimetres") };
        if most == 0.0 || most >= 0.5 {
            return usual;
        }
        let (unit, read) = if self.units.is_imperial { (self.units.length.metres, "feet") } else { (1.0, "metres") };
        self.report(
            GUESSED,
            id,
            format!("The cant is read in {read}, and not in the schema's {name}, since its largest value is {most}."),
        );
        unit
    }

    fn pivot(&mut self, node: &Node, id: Id, most: f64) -> [[f64; 2]; 2] {
        let stated = PIVOTS.iter().find(|own| Some(own.0) == node.get("rotationPoint"));
        if stated.is_none() && most > 0.0 {
            let message =
                "The cant has no rotationPoint that is known, so the low rail is taken to stay on the profile.";
            self.report(GUESSED, id, message.to_owned());
        }
        stated.unwrap_or(&PIVOTS[0]).1
    }

    fn ramp(&mut self, node: &Node, id: Id) -> Form {
        let name = node.get("transitionType").unwrap_or("clothoid");
        match TRANSITIONS.iter().find(|own| own.0.eq_ignore_ascii_case(name)).map(|own| own.1) {
            Some(Form::Clothoid | Form::Cubic) => Form::Ramp,
            Some(form) => form,
            None if name == "weinerBogen" => Form::Viennese,
            None => {
                let message = format!(
                    "The transitionType \"{}\" on line {} is not known, and the ramp is drawn straight.",
                    self.text(node, "transitionType"),
                    node.line
                );
                self.report(ProblemKind::UNREAD, id, message);
                Form::Ramp
            }
        }
    }

    /// It may be in the linear unit, or in that of the cant.
    fn gauge(&self, node: &Node) -> Option<f64> {
        let (stated, small) = (node.number("gauge").ok()??, if self.units.is_imperial { 0.0254 } else { 1e-3 });
        [self.units.length.metres, small].into_iter().map(|unit| stated * unit).find(|own| Cant::WIDTHS.contains(own))
    }
}
