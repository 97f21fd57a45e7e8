//! Reads a Cant element: the stretches between its CantStations become segments with the height of each rail.

use super::counting::{Baseline, Counter, Counting, SAME_STATION};
use super::document::Node;
use super::ramp::Ramp;
use super::resolver::{GUESSED, Resolver};
use super::unreadable::Outcome;
use crate::model::{Cant, Chain, Id, Rails, Span};

/// If no cant reaches this value, the values are in metres or feet instead of millimetres or inches.
const SMALLEST_IN_SCHEMA_UNIT: f64 = 0.5;

/// The rotation point: the point of the track that stays on the profile.
#[derive(Clone, Copy)]
enum Pivot {
    LowRail,
    Centre,
    HighRail,
    LeftRail,
    RightRail,
}

impl Pivot {
    /// Inframodel has `left` and `right`, where LandXML has `leftRail` and `rightRail`.
    fn named(name: &str) -> Option<Self> {
        match name.to_ascii_lowercase().as_str() {
            "insiderail" => Some(Self::LowRail),
            "center" => Some(Self::Centre),
            "outsiderail" => Some(Self::HighRail),
            "leftrail" | "left" => Some(Self::LeftRail),
            "rightrail" | "right" => Some(Self::RightRail),
            _ => None,
        }
    }

    /// `applied` is positive if the right rail is high.
    fn rails(self, applied: f64) -> Rails {
        let left = match self {
            Self::LowRail => (-applied).max(0.0),
            Self::Centre => -applied / 2.0,
            Self::HighRail => (-applied).min(0.0),
            Self::LeftRail => 0.0,
            Self::RightRail => -applied,
        };
        // Adding zero turns a negative zero into a plain one.
        Rails::new(left + 0.0, left + applied + 0.0)
    }
}

struct Station<'a> {
    node: &'a Node,
    distance: f64,
    /// In the file's unit of cant, and positive if the right rail is high.
    applied: f64,
}

impl Resolver<'_> {
    /// The cant, and how its stations count.
    pub fn cant(&mut self, node: &Node, baseline: &Baseline) -> (Option<Cant>, Counting) {
        let id = self.id(node);
        let counting = self.cant_counting(node, id, baseline);
        let stations = self.stations(node, baseline.counter(counting));
        let largest = stations.iter().flatten().map(|station| station.applied.abs()).fold(0.0, f64::max);
        let unit = self.cant_unit(id, largest);
        let pivot = self.pivot(node, id, largest);
        let followed_plan = baseline.plan.filter(|_| self.document.is_inframodel());
        let mut segments = Vec::new();
        for pair in stations.windows(2) {
            let [Some(from), Some(to)] = pair else { continue };
            if to.distance <= from.distance {
                continue;
            }
            let ramp = Ramp {
                node: from.node,
                id: self.id(from.node),
                span: Span::new(from.distance, to.distance),
                first: pivot.rails(from.applied * unit),
                last: pivot.rails(to.applied * unit),
            };
            segments.extend(self.ramp_segments(&ramp, followed_plan));
        }
        let gauge = self.gauge(node);
        let mut cant = Cant { chain: Chain::new(id, segments), rail_head_distance: gauge, is_assumed: false };
        cant.rail_head_distance = gauge.map(|_| cant.contact_width());
        (Some(cant).filter(|cant| cant.chain.extent().is_some()), counting)
    }

    /// A CantStation that cannot be read leaves a None, so that no ramp is drawn across it.
    fn stations<'a>(&mut self, cant: &'a Node, mut counter: Counter) -> Vec<Option<Station<'a>>> {
        let mut stations = Vec::new();
        let mut last = f64::MIN;
        for node in cant.children.iter().filter(|node| node.name != "SpeedStation") {
            match self.station(node, &mut counter, last) {
                Ok(station) => {
                    last = station.distance;
                    stations.push(Some(station));
                }
                Err(why) => {
                    let id = self.id(node);
                    self.refuse(node, id, why, None);
                    stations.push(None);
                }
            }
        }
        stations
    }

    fn station<'a>(&self, node: &'a Node, counter: &mut Counter, last: f64) -> Outcome<Station<'a>> {
        let distance = counter.distance(self.length(node, "station")?.ok_or("it has no station")?);
        let size = node.number("appliedCant")?.filter(|cant| cant.abs() < 1e9).ok_or("it has no appliedCant")?.abs();
        let side = match node.get("curvature") {
            Some("ccw") => 1.0,
            Some("cw") => -1.0,
            _ if size == 0.0 => 0.0,
            _ => return Err("its curvature is neither cw nor ccw, so it is not known which rail is higher".into()),
        };
        if distance < last - SAME_STATION {
            return Err("its station is lower than the previous station".into());
        }
        let is_adverse = matches!(node.get("adverse"), Some("true" | "1"));
        Ok(Station { node, distance: distance.max(last), applied: size * if is_adverse { -side } else { side } })
    }

    /// Some exporters count from zero, and some with the equations. The plan's joints tell which.
    fn cant_counting(&mut self, cant: &Node, id: Id, baseline: &Baseline) -> Counting {
        let stations: Vec<f64> =
            cant.all("CantStation").filter_map(|node| self.length(node, "station").ok()?).collect();
        let internal = baseline.trial(baseline.internal(), &stations).on_joints;
        let from_zero = baseline.trial(Counting::From(0.0), &stations).on_joints;
        if baseline.has_equations() {
            let ahead = baseline.trial(Counting::Ahead, &stations);
            let to_beat = internal.max(from_zero);
            let wins_tie = ahead.on_joints == to_beat && baseline.counting_by_extent(&stations) == Counting::Ahead;
            if ahead.is_consistent && (ahead.on_joints > to_beat || wins_tie) {
                self.report_counting_or_doubt(Counting::Ahead, baseline, &stations, id, self.format.words().cant);
                return Counting::Ahead;
            }
        }
        if from_zero <= internal {
            // Cant changes at the plan's joints, so a single one more is evidence enough.
            if baseline.has_equations() && baseline.trial(Counting::Ahead, &stations).on_joints >= internal {
                self.report_counting_or_doubt(baseline.internal(), baseline, &stations, id, self.format.words().cant);
            }
            return baseline.internal();
        }
        let cant = self.format.words().cant;
        let found = format!("The stations of the {cant} are read as counting from zero, not from the start station.");
        let advice = format!(
            "Compare one station with the design. Read this way, {from_zero} of {} stations are at the start or end of \
             an element in plan, compared with {internal} otherwise.",
            stations.len()
        );
        self.advise(GUESSED, id, found, advice);
        Counting::From(0.0)
    }

    /// The unit of appliedCant in metres. The schema has millimetres or inches, and some exporters write the linear
    /// unit.
    fn cant_unit(&mut self, id: Id, largest: f64) -> f64 {
        if largest == 0.0 || largest >= SMALLEST_IN_SCHEMA_UNIT {
            return self.units.of_cant();
        }
        let is_imperial = self.units.is_imperial;
        let units = if is_imperial { "feet instead of inches" } else { "metres instead of millimetres" };
        let cant = self.format.words().cant;
        let found = format!("The {cant} is read in {units}, because its largest value is only {largest}.");
        self.advise(GUESSED, id, found, "Compare one value with the design.");
        if is_imperial { self.units.length.metres } else { 1.0 }
    }

    fn pivot(&mut self, node: &Node, id: Id, largest: f64) -> Pivot {
        let stated = node.get("rotationPoint").and_then(Pivot::named);
        if stated.is_none() && largest > 0.0 {
            let found = format!(
                "The {} has no recognised rotation point, so the profile is assumed to be on the low rail.",
                self.format.words().cant
            );
            self.advise(GUESSED, id, found, "If that is wrong, export the file with a rotationPoint.");
        }
        stated.unwrap_or(Pivot::LowRail)
    }

    /// In metres. The file may state it in the linear unit or in that of the cant, and only one gives a possible gauge.
    fn gauge(&self, node: &Node) -> Option<f64> {
        let stated = node.number("gauge").ok()??;
        let candidates = [stated * self.units.length.metres, stated * self.units.of_cant()];
        candidates.into_iter().find(|gauge| Cant::WIDTHS.contains(gauge))
    }
}
