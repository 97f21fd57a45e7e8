//! The design speed along a line: the file's, or one that is typed.

use serde::Deserialize;

use crate::error::Error;
use crate::format::{Format, printable, trimmed};
use crate::model::{Alignment, Speed};
use crate::sort::SortByNumber;

/// Metres a second.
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
        [1.0 / 3.6, 0.44704][self as usize]
    }

    pub fn symbol(self) -> &'static str {
        ["km/h", "mph"][self as usize]
    }

    pub fn write(self, speed: f64) -> String {
        format!("{} {}", trimmed(speed / self.size(), 1), self.symbol())
    }

    /// The whole number that is not above a speed.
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
        let named =
            [Self::Kilometres, Self::Miles].into_iter().find_map(|own| Some((lower.strip_suffix(own.symbol())?, own)));
        let (number, unit) = named.unwrap_or((&lower, self));
        let speed = number.trim().parse().ok().map(|number: f64| number * unit.size());
        speed.filter(|own| *own > 0.0 && *own <= FASTEST).ok_or_else(|| {
            let (text, most) = (printable(text.trim()), self.write(self.whole(FASTEST) * self.size()));
            Error::new(format!(
                "\"{text}\" is no speed. Type one up to {most}, or stations with the speed from each on, as in 0+000=120, 2+500=160."
            ))
        })
    }
}

/// Each speed with the station from which it holds, by rising station.
#[derive(Default)]
pub struct TypedSpeeds(Vec<(f64, f64)>);

impl TypedSpeeds {
    /// `160`, or `0+000=120,2+500=160`. Where numbers have a decimal comma, semicolons part the ranges.
    pub fn parse(text: &str, unit: SpeedUnit, format: Format) -> Result<Self, Error> {
        let separator = if text.contains(';') || !text.contains('=') { ';' } else { ',' };
        let mut ranges = Vec::new();
        for part in text.split(separator).filter(|own| !own.trim().is_empty()) {
            let (station, speed) = match part.split_once('=') {
                Some((station, speed)) => (format.parse_station(station), speed),
                None => (ranges.is_empty().then_some(f64::MIN), part),
            };
            let station = station.filter(|own| ranges.iter().all(|(known, _)| known != own)).ok_or_else(|| {
                let part = printable(part.trim());
                Error::new(format!("In the speeds, \"{part}\" needs a station of its own, as in 2+500=160."))
            })?;
            ranges.push((station, unit.read(speed)?));
        }
        ranges.sort_by_number(|own| own.0);
        Ok(Self(ranges))
    }

    pub fn stations(&self) -> impl Iterator<Item = f64> {
        self.0.iter().map(|own| own.0).filter(|own| *own > f64::MIN)
    }

    /// By rising distance, without overlaps. Before the first typed station, the file's speeds hold.
    pub fn along(&self, alignment: &Alignment, unit: SpeedUnit) -> Vec<Speed> {
        let (length, stationing) = (alignment.length(), &alignment.stationing);
        let mut cuts = vec![0.0, length];
        cuts.extend(alignment.speeds.segments.iter().flat_map(|own| [own.start, own.end()]));
        cuts.extend(stationing.stretches.iter().map(|own| own.distance));
        cuts.extend(self.stations().flat_map(|own| stationing.distances(own, 0.0, length)));
        cuts.retain(|own| (0.0..=length).contains(own));
        cuts.sort_by_number(|own| *own);
        let mut speeds: Vec<Speed> = Vec::new();
        for (from, to) in cuts.windows(2).map(|own| (own[0], own[1])).filter(|(from, to)| to > from) {
            let middle = from.midpoint(to);
            let typed = self.0.iter().rfind(|own| own.0 <= stationing.station(middle)).map(|own| own.1);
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
    // Metres. A station is typed to about this.
    const SLACK: f64 = 0.05;
    let is_point = to - from <= 2.0 * SLACK;
    let inwards = if is_point { -SLACK } else { SLACK };
    let touching = speeds[speeds.partition_point(|own| own.to < from + inwards)..].iter();
    let touching = touching.take_while(|own| own.from <= to - inwards).map(|own| own.metres_per_second);
    touching.reduce(if is_point { f64::min } else { f64::max })
}
