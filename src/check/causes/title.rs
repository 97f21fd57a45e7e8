//! Writes the two lines that head an issue: the title, which says what is wrong and by how much, and the location.

use rustc_hash::{FxHashMap, FxHashSet};

use super::grouping::Group;
use super::{Cause, Place};
use crate::check::{Aspect, Finding};
use crate::format::plural;
use crate::model::{Alignment, Id, Network, Span};

/// Metres. A shorter stretch is named by one station.
const SHORTEST_STRETCH: f64 = 2.0;

pub fn title(network: &Network, findings: &[Finding], group: &Group) -> String {
    let worst = &findings[group.leaders[0]];
    let Some(diagnosis) = group.diagnoses.first() else {
        return worst.headline.as_deref().unwrap_or(worst.kind).to_owned();
    };
    match worst.measured.filter(|_| !diagnosis.size_words.is_empty()) {
        Some(size) => format!("{}, {} {}", diagnosis.headline, diagnosis.size_words, network.format().fine(size)),
        None => diagnosis.headline.clone(),
    }
}

/// Such as "Main line, 1+200 to 1+350, 3 locations". The consequences of a mistake are not counted as its locations.
pub fn location(network: &Network, findings: &[Finding], group: &Group, places: &[Place]) -> String {
    let worst = &findings[group.leaders[0]];
    let leaders: FxHashSet<usize> = group.leaders.iter().copied().collect();
    let places: Vec<&Place> = places.iter().filter(|place| leaders.contains(&place.finding)).collect();
    let alignments: FxHashSet<Id> = places.iter().filter_map(|place| place.alignment).collect();
    let first_alignment = places.iter().find_map(|place| network.alignment(place.alignment?));
    let Some(label) = first_alignment.map(name_of) else {
        return match places.len() {
            0 | 1 => "Whole file".to_owned(),
            count => format!("{count} locations in the file"),
        };
    };
    // Such a title gives the size at the worst location, so that location is the one to name.
    let is_titled_by_worst = group.diagnoses.is_empty() && worst.headline.is_some() && !worst.is_systematic;
    if is_titled_by_worst && places.len() > 1 {
        let others = plural(places.len() - 1, "more location");
        return format!("{label}{} and {others}", stations(network, &places[..1]));
    }
    if alignments.len() > 1 {
        return format!("{} alignments", alignments.len());
    }
    let stations = if worst.aspect == Aspect::File { String::new() } else { stations(network, &places) };
    match places.len() {
        1 => format!("{label}{stations}"),
        count => format!("{label}{stations}, {count} locations"),
    }
}

/// A bare number such as "#110" would not be recognised as an alignment.
fn name_of(alignment: &Alignment) -> String {
    if alignment.name.trim().is_empty() { format!("Alignment #{}", alignment.id) } else { alignment.label() }
}

/// Extends the locations of issues that would otherwise look the same, as on two alignments with one name. They get
/// their line in the file if that tells them apart, and otherwise a number.
pub fn distinguish(causes: &mut [Cause], findings: &[Finding]) {
    let mut by_heading: FxHashMap<String, Vec<&mut Cause>> = FxHashMap::default();
    for cause in causes {
        by_heading.entry(cause.title_and_location()).or_default().push(cause);
    }
    let line_of = |cause: &Cause| findings[*cause.findings.first()?].line;
    for alike in by_heading.into_values().filter(|alike| alike.len() > 1) {
        let count = alike.len();
        let lines: FxHashSet<u32> = alike.iter().filter_map(|cause| line_of(cause)).collect();
        for (cause, number) in alike.into_iter().zip(1..) {
            cause.location += &match line_of(cause).filter(|_| lines.len() == count) {
                Some(line) => format!(", line {line} of the file"),
                None => format!(", issue {number} of {count}"),
            };
        }
    }
}

/// ", 1+200" or ", 1+200 to 1+350", for places on one alignment. It is empty if they have no distances.
fn stations(network: &Network, places: &[&Place]) -> String {
    let alignment = places.first().and_then(|place| network.alignment(place.alignment?));
    let span = places.iter().filter_map(|place| place.range).map(Span::from).reduce(Span::joined);
    let Some((alignment, span)) = alignment.zip(span) else { return String::new() };
    let format = network.format();
    let stationing = &alignment.stationing;
    if span.length() < SHORTEST_STRETCH {
        return format!(", {}", format.station_to(stationing.station(span.from), 0));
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
    format!(", {first} to {last}")
}
