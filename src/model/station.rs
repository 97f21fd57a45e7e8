//! The labels that referents give to distances.

use glam::DVec2;

use super::Id;

/// Metres. Stations that differ by less are the same, whatever tolerance the checks use.
const SAME: f64 = 1e-3;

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
    pub incoming: Option<f64>,
    pub is_increasing: Option<bool>,
    /// A road's superelevation there, left and right, as a ratio with the file's sign.
    pub crossfall: [Option<f64>; 2],
}

impl Referent {
    pub fn is_equation(&self) -> bool {
        self.station.zip(self.incoming).is_some_and(|(station, incoming)| (station - incoming).abs() > SAME)
    }
}

/// From `distance` to the next stretch, stations run evenly.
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
                [] if referent.is_equation() && referent.distance > SAME => {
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
                    if (last.distance - stretch.distance).abs() < SAME && (last.station - station).abs() < SAME =>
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

    /// These stations with a child's referents added, unless those count otherwise from their first station on.
    pub fn joined_by(&self, referents: &[Referent]) -> Option<Self> {
        let agrees = |referent: &Referent| {
            let stations = [self.station_before(referent.distance), self.station(referent.distance)];
            referent
                .incoming
                .or(referent.station)
                .is_none_or(|stated| stations.iter().any(|known| (known - stated).abs() <= 2.0 * SAME))
        };
        let mut stationed = referents.iter().filter(|referent| referent.station.is_some());
        let restarts = |referent: &Referent| {
            referent.distance <= SAME && (!stationed.clone().all(agrees) || referent.is_equation())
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
    fn rank(&self, distance: f64) -> usize {
        self.stretches[1..].partition_point(|stretch| stretch.distance <= distance)
    }

    /// At an equation, the station ahead.
    pub fn station(&self, distance: f64) -> f64 {
        self.stretches[self.rank(distance)].station_at(distance)
    }

    /// At an equation, the station behind.
    pub fn station_before(&self, distance: f64) -> f64 {
        self.stretches[self.rank(distance - 1e-9)].station_at(distance)
    }

    /// The stretches that touch `from..=to`, each with the part of that range that it covers.
    pub fn spans(&self, from: f64, to: f64) -> impl Iterator<Item = (Stretch, f64, f64)> {
        let first = self.rank(from);
        let last = self.rank(to);
        (first..=last).map(move |rank| {
            let stretch = self.stretches[rank];
            let end = if rank == last { to } else { self.stretches[rank + 1].distance };
            (stretch, if rank == first { from } else { stretch.distance }, end)
        })
    }

    /// The distances in `from..=to` that bear a station: none in a gap, and two in an overlap.
    pub fn distances(&self, station: f64, from: f64, to: f64) -> Vec<f64> {
        let mut found: Vec<f64> = Vec::new();
        for (stretch, start, end) in self.spans(from, to) {
            let distance = stretch.distance_at(station);
            // Half of `SAME` lets a station that was printed to the millimetre reach the very end.
            if (start - SAME / 2.0..=end + SAME / 2.0).contains(&distance) {
                found.push(distance.max(start).min(end));
            }
        }
        found.dedup_by(|a, b| (*a - *b).abs() < SAME);
        found
    }
}
