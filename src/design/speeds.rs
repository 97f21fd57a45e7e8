//! The design speed along an alignment: the file's, or one that the user has typed.

use rustc_hash::FxHashMap;
use serde::Deserialize;

use super::speed_text::SpeedText;
use crate::error::Error;
use crate::format::{Format, printable, trimmed};
use crate::model::{Alignment, Id, KILOMETRE_AN_HOUR, MILE_AN_HOUR, Network, Speed};

/// The highest speed that is accepted or searched for, in metres a second.
pub const FASTEST: f64 = 200.0;

#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub enum SpeedUnit {
    #[default]
    #[serde(rename = "km/h")]
    Kilometres,
    #[serde(rename = "mph")]
    Miles,
}

impl SpeedUnit {
    /// In metres a second.
    pub fn size(self) -> f64 {
        match self {
            Self::Kilometres => KILOMETRE_AN_HOUR,
            Self::Miles => MILE_AN_HOUR,
        }
    }

    pub fn symbol(self) -> &'static str {
        match self {
            Self::Kilometres => "km/h",
            Self::Miles => "mph",
        }
    }

    pub fn write(self, speed: f64) -> String {
        format!("{} {}", self.write_number(speed), self.symbol())
    }

    pub fn write_number(self, speed: f64) -> String {
        trimmed(speed / self.size(), 1)
    }

    /// Whether a speed is above a limit in this unit, by more than the error of the conversion.
    pub fn exceeds(self, speed: f64, limit_in_unit: f64) -> bool {
        speed > limit_in_unit * self.size() * (1.0 + 1e-9)
    }

    /// A speed in this unit, rounded down to a whole number.
    pub fn whole(self, speed: f64) -> f64 {
        (speed / self.size() + 1e-6).floor()
    }

    /// 27.78 m/s means 100 km/h, and must not fall into the next range of a table.
    fn snapped(self, speed: f64) -> f64 {
        let whole = (speed / self.size()).round();
        if whole > 0.0 && (speed / self.size() - whole).abs() < 0.2 { whole * self.size() } else { speed }
    }

    fn read(self, text: &str) -> Result<f64, Error> {
        let lower = text.trim().to_ascii_lowercase().replace(',', ".");
        let named = [Self::Kilometres, Self::Miles]
            .into_iter()
            .find_map(|unit| Some((lower.strip_suffix(unit.symbol())?, unit)));
        let (number, unit) = named.unwrap_or((&lower, self));
        let speed = number.trim().parse().ok().map(|number: f64| number * unit.size());
        speed.filter(|speed| *speed > 0.0 && *speed <= FASTEST).ok_or_else(|| {
            let text = printable(text.trim());
            let most = self.write(self.whole(FASTEST) * self.size());
            Error::new(format!(
                "\"{text}\" is not a valid speed. Enter one speed of up to {most}, or a list of stations and speeds \
                 such as 0+000=120, 2+500=160."
            ))
        })
    }
}

/// A speed that the user has typed, and the station from which it holds.
struct TypedSpeed {
    /// [`FROM_THE_START`] if it was typed without a station.
    station: f64,
    metres_per_second: f64,
}

const FROM_THE_START: f64 = f64::MIN;

/// The speeds that are typed for one alignment or as the default, by rising station.
struct SpeedList(Vec<TypedSpeed>);

impl SpeedList {
    /// Reads `160`, or `0+000=120,2+500=160`. Where numbers have a decimal comma, semicolons separate the ranges.
    fn parse(text: &str, unit: SpeedUnit, format: Format) -> Result<Self, Error> {
        let separator = if text.contains(';') || !text.contains('=') { ';' } else { ',' };
        let mut speeds: Vec<TypedSpeed> = Vec::new();
        for part in text.split(separator).filter(|part| !part.trim().is_empty()) {
            let (station, speed) = match part.split_once('=') {
                Some((station, speed)) => (format.parse_station(station), speed),
                None => (speeds.is_empty().then_some(FROM_THE_START), part),
            };
            let is_new = |station: &f64| speeds.iter().all(|known| known.station != *station);
            let station = station.filter(is_new).ok_or_else(|| {
                let part = printable(part.trim());
                Error::new(format!(
                    "The speed entry \"{part}\" needs a valid station that no other entry uses, as in 2+500=160."
                ))
            })?;
            speeds.push(TypedSpeed { station, metres_per_second: unit.read(speed)? });
        }
        speeds.sort_by(|a, b| a.station.total_cmp(&b.station));
        Ok(Self(speeds))
    }

    fn stations(&self) -> impl Iterator<Item = f64> {
        self.0.iter().map(|speed| speed.station).filter(|station| *station > FROM_THE_START)
    }

    fn at_station(&self, station: f64) -> Option<f64> {
        self.0.iter().rfind(|speed| speed.station <= station).map(|speed| speed.metres_per_second)
    }
}

/// All that the user has typed.
pub struct TypedSpeeds {
    /// By alignment. The default has the key None.
    lists: FxHashMap<Option<Id>, SpeedList>,
    /// The alignments that a saved review gives a speed, but that this file lacks.
    pub unmatched: Vec<String>,
}

impl TypedSpeeds {
    pub fn parse(text: &SpeedText, unit: SpeedUnit, network: &Network) -> Result<Self, Error> {
        let mut lists = FxHashMap::default();
        for part in &text.0 {
            let id = part.alignment(network)?;
            let name = id.and_then(|id| network.alignment(id)).map(Alignment::label);
            let list = match (SpeedList::parse(part.speeds, unit, network.format()), &name) {
                (Ok(list), Some(name)) if list.0.is_empty() => {
                    return Err(Error::new(format!("The speed for \"{name}\" is missing after the colon.")));
                }
                (Err(error), Some(name)) => {
                    return Err(Error::new(format!("The speed for \"{name}\" cannot be used. {error}")));
                }
                (list, _) => list?,
            };
            if lists.insert(id, list).is_some() {
                return Err(Error::new(match name {
                    Some(name) => format!("Alignment \"{name}\" is given a speed twice. Remove one of them."),
                    None => "There are two speeds without an alignment. Name one, as in 160 | Crossover 1: 40.".into(),
                }));
            }
        }
        Ok(Self { lists, unmatched: Vec::new() })
    }

    /// The stations that are typed for an alignment itself, or with None for the default.
    pub fn stations(&self, alignment: Option<Id>) -> impl Iterator<Item = f64> {
        self.lists.get(&alignment).into_iter().flat_map(SpeedList::stations)
    }

    /// The design speeds by rising distance, without overlaps. At each station the first of these holds that has a
    /// speed there: the alignment's own list, its parent's, the default, and the file.
    pub fn along(&self, network: &Network, alignment: &Alignment, unit: SpeedUnit) -> Vec<Speed> {
        let keys = network.lineage(alignment).map(|owner| Some(owner.id)).chain([None]);
        let lists: Vec<&SpeedList> = keys.filter_map(|key| self.lists.get(&key)).collect();
        let length = alignment.length();
        let stationing = &alignment.stationing;
        let mut cuts = vec![0.0, length];
        cuts.extend(alignment.speeds.segments.iter().flat_map(|segment| [segment.start, segment.end()]));
        cuts.extend(stationing.stretches.iter().map(|stretch| stretch.distance));
        let stations = lists.iter().flat_map(|list| list.stations());
        cuts.extend(stations.flat_map(|station| stationing.distances(station, 0.0, length)));
        cuts.retain(|distance| (0.0..=length).contains(distance));
        cuts.sort_by(f64::total_cmp);
        let mut speeds: Vec<Speed> = Vec::new();
        for (from, to) in cuts.windows(2).map(|ends| (ends[0], ends[1])).filter(|(from, to)| to > from) {
            let middle = from.midpoint(to);
            let typed = lists.iter().find_map(|list| list.at_station(stationing.station(middle)));
            let Some(speed) = typed.or_else(|| Some(unit.snapped(alignment.speed_at(middle)?))) else { continue };
            match speeds.last_mut() {
                Some(last) if last.to == from && last.metres_per_second == speed => last.to = to,
                _ => speeds.push(Speed { from, to, metres_per_second: speed }),
            }
        }
        speeds
    }
}

/// The speed that a stretch is designed for: the highest on it, and at a joint the lower of its two sides.
pub fn speed_over(speeds: &[Speed], from: f64, to: f64) -> Option<f64> {
    /// Metres. Stations are typed to about this accuracy.
    const STATION_TOLERANCE: f64 = 0.05;
    let is_point = to - from <= 2.0 * STATION_TOLERANCE;
    let inwards = if is_point { -STATION_TOLERANCE } else { STATION_TOLERANCE };
    let first = speeds.partition_point(|speed| speed.to < from + inwards);
    let touching = speeds[first..].iter().take_while(|speed| speed.from <= to - inwards);
    touching.map(|speed| speed.metres_per_second).reduce(if is_point { f64::min } else { f64::max })
}
