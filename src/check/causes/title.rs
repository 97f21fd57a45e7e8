//! Titles a cause, with its size and its place.

use rustc_hash::FxHashSet;

use super::Place;
use super::grouping::Group;
use crate::check::{Aspect, Finding};
use crate::model::{Network, Span};

/// Metres. A shorter stretch is named by one station.
const SHORTEST_STRETCH: f64 = 2.0;

pub fn of(network: &Network, findings: &[Finding], group: &Group, places: &[Place]) -> String {
    let worst = &findings[group.leaders[0]];
    let leaders: FxHashSet<usize> = group.leaders.iter().copied().collect();
    let places: Vec<&Place> = places.iter().filter(|place| leaders.contains(&place.finding)).collect();
    let alignment_count = places.iter().map(|place| place.alignment).collect::<FxHashSet<_>>().len();
    let has_stations = alignment_count == 1 && worst.aspect != Aspect::File;
    let all_stations = if has_stations { stations(network, &places) } else { String::new() };

    if let Some(diagnosis) = group.diagnoses.first() {
        let size = worst.measured.filter(|_| !diagnosis.size_words.is_empty());
        let size = size.map(|size| format!(", {} {}", diagnosis.size_words, network.format().fine(size)));
        let place = if alignment_count == 1 { all_stations } else { format!(" on {alignment_count} alignments") };
        return format!("{}{place}{}", diagnosis.headline, size.unwrap_or_default());
    }
    let headline = worst.headline.as_deref().unwrap_or(worst.kind);
    let place_count = places.len();
    if worst.headline.is_some() && place_count > 1 && !worst.is_habit {
        format!("{headline}{}, the worst of {place_count} such places", stations(network, &places[..1]))
    } else if alignment_count > 1 {
        format!("{headline}, on {alignment_count} alignments")
    } else if place_count > 1 {
        format!("{headline}, in {place_count} places")
    } else {
        format!("{headline}{all_stations}")
    }
}

/// " at 1+200" or " from 1+200 to 1+350", for places on one alignment. It is empty if they have no distances.
fn stations(network: &Network, places: &[&Place]) -> String {
    let alignment = places.first().and_then(|place| network.alignment(place.alignment?));
    let span = places.iter().filter_map(|place| place.range).map(Span::from).reduce(Span::joined);
    let Some((alignment, span)) = alignment.zip(span) else { return String::new() };
    let format = network.format();
    let stationing = &alignment.stationing;
    if span.length() < SHORTEST_STRETCH {
        return format!(" at {}", format.station_to(stationing.station(span.from), 0));
    }
    // The stations are rounded inwards, so that both lie on what they name. They may count up or down.
    let unit = format.for_drawing().metres;
    let inwards = |station: f64, just_inside: f64| {
        let whole =
            if just_inside > station { (station / unit - 1e-3).ceil() } else { (station / unit + 1e-3).floor() };
        format.station_to(whole * unit, 0)
    };
    let first = inwards(stationing.station(span.from), stationing.station(span.from + 1e-3));
    let last = inwards(stationing.station_before(span.to), stationing.station(span.to - 1e-3));
    format!(" from {first} to {last}")
}
