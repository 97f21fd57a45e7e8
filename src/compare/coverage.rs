//! Compares the files' coordinate systems, and lists what the files hold that is not compared.

use super::explanation::Side;
use super::line::Line;
use super::outcome::Pair;
use crate::format::printable;
use crate::model::{Alignment, Layer, Network};

/// How the coordinate systems of two files relate.
pub enum Systems {
    /// They agree, or neither file names one.
    Same,
    Different([String; 2]),
    /// One is a code and the other a name, so they may or may not agree.
    Incomparable([String; 2]),
    OnlyOne(Side, String),
}

/// In capitals, without spaces and punctuation.
fn normalised(name: &str) -> String {
    name.chars().filter(|letter| letter.is_alphanumeric()).flat_map(char::to_uppercase).collect()
}

/// The number after "EPSG", or a name that is only a number.
fn epsg_code(name: &str) -> Option<u32> {
    let capitals = name.to_ascii_uppercase();
    let Some((_, rest)) = capitals.split_once("EPSG") else { return name.trim().parse().ok() };
    rest.split(|letter: char| !letter.is_ascii_digit()).find(|digits| digits.len() >= 4)?.parse().ok()
}

fn system_name(network: &Network) -> Option<String> {
    let is_placeholder =
        |name: &&str| ["", "UNKNOWN", "NONE", "UNDEFINED", "EPSG0"].contains(&normalised(name).as_str());
    network.crs.as_deref().filter(|name| !is_placeholder(name)).map(printable)
}

pub fn systems(networks: [&Network; 2]) -> Systems {
    match networks.map(system_name) {
        [None, None] => Systems::Same,
        [Some(name), None] => Systems::OnlyOne(Side::First, name),
        [None, Some(name)] => Systems::OnlyOne(Side::Second, name),
        [Some(a), Some(b)] => match [epsg_code(&a), epsg_code(&b)] {
            _ if normalised(&a) == normalised(&b) => Systems::Same,
            [Some(code), Some(other)] if code == other => Systems::Same,
            [Some(_), None] | [None, Some(_)] => Systems::Incomparable([a, b]),
            _ => Systems::Different([a, b]),
        },
    }
}

pub fn not_compared(networks: [&Network; 2], pairs: &[Pair]) -> Vec<String> {
    let in_a_file = |test: fn(&Network) -> bool| networks.into_iter().any(test);
    let in_a_line = |test: fn(&Alignment) -> bool| networks.iter().flat_map(|network| &network.alignments).any(test);
    let on_one_side = |test: fn(&Line) -> bool| {
        pairs.iter().any(|pair| Side::only(pair.overlay.lines.each_ref().map(test)).is_some())
    };
    let states_gauge =
        |line: &Line| line.alignment.preferred.cant.as_ref().is_some_and(|cant| cant.rail_head_distance.is_some());
    let lacks_plan =
        |alignment: &Alignment| alignment.preferred.plan.as_ref().is_none_or(|plan| plan.pieces().next().is_none());
    let has_both = |alignment: &Alignment| !alignment.layout.is_empty() && !alignment.geometry.is_empty();
    let topics = [
        ("names", !pairs.is_empty()),
        ("coordinate systems", matches!(systems(networks), Systems::OnlyOne(..) | Systems::Incomparable(_))),
        ("design speeds that only one file states", on_one_side(|line| !line.alignment.speeds.segments.is_empty())),
        ("a gauge that only one file states", on_one_side(states_gauge)),
        ("alignments without a plan", in_a_line(lacks_plan)),
        ("segments that cannot be evaluated", in_a_line(has_broken_segment)),
        ("IFC geometry where there is also a layout", in_a_line(has_both)),
        ("ground lines", in_a_line(|alignment| alignment.ground.is_some())),
        ("groups and spatial structure", in_a_line(|line| !line.groups.is_empty() || !line.spatial.is_empty())),
        ("property sets", in_a_file(|network| network.properties.values().any(|sets| !sets.is_empty()))),
        ("objects along the line", in_a_file(|network| !network.objects.groups.is_empty())),
    ];
    topics.into_iter().filter(|(_, applies)| *applies).map(|(topic, _)| topic.to_owned()).collect()
}

fn has_broken_segment(alignment: &Alignment) -> bool {
    let curves = &alignment.preferred;
    Layer::ALL.into_iter().any(|layer| curves.has(layer) && !curves.is_whole(layer))
}
