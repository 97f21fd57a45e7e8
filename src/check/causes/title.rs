//! Names a cause, with its size and its place.

use rustc_hash::FxHashSet;

use super::{Group, Place};
use crate::check::{Aspect, Finding};
use crate::model::Network;

pub fn of(network: &Network, findings: &[Finding], group: &Group, places: &[Place]) -> String {
    let first = &findings[group.leaders[0]];
    let led: FxHashSet<usize> = group.leaders.iter().copied().collect();
    let places: Vec<&Place> = places.iter().filter(|own| led.contains(&own.finding)).collect();
    let alignments = places.iter().map(|own| own.alignment).collect::<FxHashSet<_>>().len();
    let span = span(network, if alignments == 1 && first.aspect != Aspect::File { &places } else { &[] });
    match (group.diagnoses.first(), &first.headline) {
        (Some(diagnosis), _) => {
            let size = first.measured.filter(|_| !diagnosis.size_words.is_empty());
            let size = size
                .map(|size| format!(", {} {}", diagnosis.size_words, network.format().fine(size)))
                .unwrap_or_default();
            match alignments {
                1 => format!("{}{span}{size}", diagnosis.headline),
                _ => format!("{} on {alignments} alignments{size}", diagnosis.headline),
            }
        }
        (None, Some(headline)) if places.len() > 1 && !first.is_habit => {
            format!("{headline}{}, the worst of {} such places", self::span(network, &places[..1]), places.len())
        }
        (None, headline) => {
            let headline = headline.as_deref().unwrap_or(first.kind);
            match (alignments, places.len()) {
                (2.., _) => format!("{headline}, on {alignments} alignments"),
                (_, count @ 2..) => format!("{headline}, in {count} places"),
                _ => format!("{headline}{span}"),
            }
        }
    }
}

/// " at 1+200" or " from 1+200 to 1+350", for places on one alignment.
fn span(network: &Network, places: &[&Place]) -> String {
    let alignment = places.first().and_then(|own| network.alignment(own.alignment?));
    let range = places.iter().filter_map(|own| own.range).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)));
    let Some((alignment, (from, to))) = alignment.zip(range) else { return String::new() };
    let (format, stationing) = (network.format(), &alignment.stationing);
    let unit = format.for_drawing().metres;
    if to - from < 2.0 {
        return format!(" at {}", format.station_to(stationing.station(from), 0));
    }
    // Rounded inwards, so that both stations lie on what they name.
    let inwards = |station: f64, inner: f64| {
        let whole = if inner > station { (station / unit - 1e-3).ceil() } else { (station / unit + 1e-3).floor() };
        format.station_to(whole * unit, 0)
    };
    let first = inwards(stationing.station(from), stationing.station(from + 1e-3));
    format!(" from {first} to {}", inwards(stationing.station_before(to), stationing.station(to - 1e-3)))
}
