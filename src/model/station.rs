//! Converts between distances along an alignment and stations.
//!
//! A *referent* is a marker at a distance, which may state a station. The first one gives the start station. One whose
//! incoming station (back) differs from its station (ahead) is a station equation, and starts a new *stretch*.

use glam::DVec2;

use super::Id;

/// Metres. Stations that differ by less are the same, whatever tolerance the checks use.
const SAME_STATION: f64 = 1e-3;

#[derive(Clone, Debug, Default)]
pub struct Referent {
    pub id: Id,
    pub name: String,
    pub distance: f64,
    /// In project coordinates.
    pub position: Option<DVec2>,
    /// Set if the file places it by project coordinates, and not along the line.
    pub coordinates: Option<DVec2>,
    pub station: Option<f64>,
    /// The station back of an equation.
    pub incoming: Option<f64>,
    pub is_increasing: Option<bool>,
    /// A road's superelevation there, left and right, as a ratio with the file's sign.
    pub crossfall: [Option<f64>; 2],
}

impl Referent {
    pub fn is_equation(&self) -> bool {
        self.station.zip(self.incoming).is_some_and(|(station, incoming)| (station - incoming).abs() > SAME_STATION)
    }
}

/// A part of an alignment without a station equation. It starts at `distance` with `station`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stretch {
    pub distance: f64,
    pub station: f64,
    /// 1, or -1 where stations count down.
    pub sense: f64,
}

impl Stretch {
    pub fn station_at(&self, distance: f64) -> f64 {
        self.station + self.sense * (distance - self.distance)
    }

    pub fn distance_at(&self, station: f64) -> f64 {
        self.distance + self.sense * (station - self.station)
    }
}

#[derive(Debug)]
pub struct Stationing {
    /// By rising distance.
    pub referents: Vec<Referent>,
    /// Never empty. The first also reaches back before its own distance.
    pub stretches: Vec<Stretch>,
}

impl Stationing {
    /// Of `referents` the first with a station gives the start. `start` is the station at distance 0 if none has one.
    pub fn new(mut referents: Vec<Referent>, start: f64) -> Self {
        let first_listed = referents.iter().find(|referent| referent.station.is_some()).map(|referent| referent.id);
        referents.sort_by(|a, b| a.distance.total_cmp(&b.distance));
        let mut stretches: Vec<Stretch> = Vec::new();
        for (referent, station) in referents.iter().filter_map(|referent| Some((referent, referent.station?))) {
            let sense = referent.is_increasing.map(|rises| if rises { 1.0 } else { -1.0 });
            let stretch = Stretch { distance: referent.distance, station, sense: sense.unwrap_or(1.0) };
            match &mut stretches[..] {
                [] if referent.is_equation() && referent.distance > SAME_STATION => {
                    stretches.push(Stretch { station: referent.incoming.unwrap_or(station), ..stretch });
                }
                // The start referent overrules markers that lie before it.
                [only]
                    if Some(referent.id) == first_listed
                        && !referent.is_equation()
                        && sense.is_none_or(|sense| sense == only.sense) =>
                {
                    *only = Stretch { sense: only.sense, ..stretch };
                    continue;
                }
                [.., last] if !referent.is_equation() && sense.is_none_or(|sense| sense == last.sense) => continue,
                // A child may repeat its parent's equation.
                [.., last]
                    if (last.distance - stretch.distance).abs() < SAME_STATION
                        && (last.station - station).abs() < SAME_STATION =>
                {
                    continue;
                }
                _ => {}
            }
            stretches.push(stretch);
        }
        if stretches.is_empty() {
            stretches.push(Stretch { distance: 0.0, station: start, sense: 1.0 });
        }
        Self { referents, stretches }
    }

    /// This stationing with a child's referents added. None if the child starts a different stationing of its own.
    pub fn joined_by(&self, referents: &[Referent]) -> Option<Self> {
        let agrees = |referent: &Referent| {
            let stations = [self.station_before(referent.distance), self.station(referent.distance)];
            referent
                .incoming
                .or(referent.station)
                .is_none_or(|stated| stations.iter().any(|known| (known - stated).abs() <= 2.0 * SAME_STATION))
        };
        let mut stationed = referents.iter().filter(|referent| referent.station.is_some());
        let restarts = |referent: &Referent| {
            referent.distance <= SAME_STATION && (!stationed.clone().all(agrees) || referent.is_equation())
        };
        if stationed.clone().next().is_some_and(|first| !agrees(first) || restarts(first)) {
            return None;
        }
        let has_start = self.referents.iter().any(|referent| referent.station.is_some());
        let joined = Self::new([&self.referents, referents].concat(), self.station(0.0));
        let keeps_stations = !has_start && !stationed.any(Referent::is_equation);
        Some(if keeps_stations { Self { stretches: self.stretches.clone(), ..joined } } else { joined })
    }

    /// The index of the stretch that a distance lies in.
    fn stretch_index(&self, distance: f64) -> usize {
        self.stretches[1..].partition_point(|stretch| stretch.distance <= distance)
    }

    /// At an equation, the station ahead.
    pub fn station(&self, distance: f64) -> f64 {
        self.stretches[self.stretch_index(distance)].station_at(distance)
    }

    /// At an equation, the station back.
    pub fn station_before(&self, distance: f64) -> f64 {
        self.stretches[self.stretch_index(distance - 1e-9)].station_at(distance)
    }

    /// The stretches that touch `from..=to`, each with the part of that range that it covers.
    pub fn spans(&self, from: f64, to: f64) -> impl Iterator<Item = (Stretch, f64, f64)> {
        let first = self.stretch_index(from);
        let last = self.stretch_index(to);
        (first..=last).map(move |index| {
            let stretch = self.stretches[index];
            let end = if index == last { to } else { self.stretches[index + 1].distance };
            (stretch, if index == first { from } else { stretch.distance }, end)
        })
    }

    /// The distances in `from..=to` that have this station: none in a gap, and two in an overlap.
    pub fn distances(&self, station: f64, from: f64, to: f64) -> Vec<f64> {
        let mut found: Vec<f64> = Vec::new();
        for (stretch, start, end) in self.spans(from, to) {
            let distance = stretch.distance_at(station);
            // Half of `SAME_STATION` lets a station that was printed to the millimetre reach the very end.
            if (start - SAME_STATION / 2.0..=end + SAME_STATION / 2.0).contains(&distance) {
                found.push(distance.max(start).min(end));
            }
        }
        found.dedup_by(|a, b| (*a - *b).abs() < SAME_STATION);
        found
    }
}
