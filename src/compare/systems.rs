//! Compares the coordinate systems and the vertical datums that two files name.

use super::explanation::Side;
use crate::format::printable;
use crate::model::Network;

/// How two coordinate systems, or two vertical datums, relate.
pub enum Relation {
    /// They agree, or neither file names one.
    Same,
    Different([String; 2]),
    /// One is a code and the other a name, so they may or may not agree.
    Incomparable([String; 2]),
    OnlyOne(Side, String),
}

impl Relation {
    pub fn is_unknown(&self) -> bool {
        matches!(self, Self::Incomparable(_) | Self::OnlyOne(..))
    }
}

pub struct Systems {
    pub horizontal: Relation,
    pub vertical: Relation,
}

impl Systems {
    pub fn of(networks: [&Network; 2]) -> Self {
        Self { horizontal: relate(networks.map(horizontal)), vertical: relate(networks.map(vertical)) }
    }
}

/// How one file identifies a system.
struct Identity {
    /// As it is shown.
    label: String,
    epsg_code: Option<u32>,
    /// Normalised.
    name: Option<String>,
    utm_zone: Option<u32>,
}

impl Identity {
    /// From texts that each hold a code or a name, the most reliable first. None if they are all placeholders.
    fn from_texts(texts: &[&str]) -> Option<Self> {
        let is_stated = |text: &&str| !["", "UNKNOWN", "NONE", "UNDEFINED", "WKT"].contains(&normalised(text).as_str());
        let is_zero = |text: &&str| normalised(text).trim_end_matches('0') == "EPSG";
        let stated: Vec<&str> = texts.iter().copied().filter(|text| is_stated(text) && !is_zero(text)).collect();
        let code = stated.iter().find_map(|text| epsg_code(text));
        let name = stated.iter().find(|text| epsg_code(text).is_none());
        Some(Self {
            label: printable(stated.first()?),
            epsg_code: code,
            name: name.map(|name| normalised(name)),
            utm_zone: code.and_then(zone_of_code).or_else(|| zone_in_name(name?)),
        })
    }
}

fn horizontal(network: &Network) -> Option<Identity> {
    let definition = &network.system.well_known_text;
    let code = outer_epsg_code(definition).map(|code| format!("EPSG:{code}")).unwrap_or_default();
    let crs = network.crs.as_deref().unwrap_or_default();
    let mut identity = Identity::from_texts(&[crs, &code, first_quoted(definition), &network.system.name])?;
    // Two files may have the same name for different codes, so the label must show the code.
    if let Some(code) = identity.epsg_code.filter(|_| epsg_code(&identity.label).is_none()) {
        identity.label += &format!(" (EPSG:{code})");
    }
    Some(identity)
}

fn vertical(network: &Network) -> Option<Identity> {
    let definition = &network.system.well_known_text;
    let start = ["VERT_CS[", "VERTCS[", "VERTCRS["].into_iter().find_map(|keyword| definition.find(keyword));
    let part = start.map_or("", |start| &definition[start..]);
    let code = outer_epsg_code(part).map(|code| format!("EPSG:{code}")).unwrap_or_default();
    Identity::from_texts(&[&network.system.vertical_datum, &code, first_quoted(part)])
}

fn relate(identities: [Option<Identity>; 2]) -> Relation {
    match identities {
        [None, None] => Relation::Same,
        [Some(first), None] => Relation::OnlyOne(Side::First, first.label),
        [None, Some(second)] => Relation::OnlyOne(Side::Second, second.label),
        [Some(first), Some(second)] => match agree(&first, &second) {
            Some(true) => Relation::Same,
            Some(false) => Relation::Different([first.label, second.label]),
            None => Relation::Incomparable([first.label, second.label]),
        },
    }
}

/// None if the files do not say enough to tell.
fn agree(first: &Identity, second: &Identity) -> Option<bool> {
    if let Some((first_code, second_code)) = first.epsg_code.zip(second.epsg_code) {
        return Some(first_code == second_code);
    }
    if first.utm_zone.zip(second.utm_zone).is_some_and(|(first_zone, second_zone)| first_zone != second_zone) {
        return Some(false);
    }
    let first_name = first.name.as_ref()?;
    let second_name = second.name.as_ref()?;
    // Beside a code, a name is free text. It only tells systems apart where the wording is alike, as for two zones.
    let has_code = first.epsg_code.or(second.epsg_code).is_some();
    let letters = |name: &str| name.replace(|letter: char| letter.is_ascii_digit(), "");
    (!has_code || letters(first_name) == letters(second_name)).then_some(first_name == second_name)
}

/// In capitals, without spaces and punctuation, and without the "height" that EPSG adds to a vertical datum's name.
fn normalised(name: &str) -> String {
    let capitals: String =
        name.chars().filter(|letter| letter.is_alphanumeric()).flat_map(char::to_uppercase).collect();
    capitals.trim_end_matches("HEIGHT").to_owned()
}

fn numbers(text: &str) -> impl Iterator<Item = &str> {
    text.split(|letter: char| !letter.is_ascii_digit()).filter(|digits| !digits.is_empty())
}

/// The number after "EPSG", or a name that is only a number.
fn epsg_code(name: &str) -> Option<u32> {
    let capitals = name.to_ascii_uppercase();
    let Some((_, rest)) = capitals.split_once("EPSG") else { return name.trim().parse().ok() };
    numbers(rest).find(|digits| digits.len() >= 4)?.parse().ok()
}

/// EPSG numbers the UTM zones of these datums in order: ETRS89, NAD83, and WGS 84 north and south.
fn zone_of_code(code: u32) -> Option<u32> {
    matches!(code, 25828..=25838 | 26901..=26923 | 32601..=32660 | 32701..=32760).then_some(code % 100)
}

fn zone_in_name(name: &str) -> Option<u32> {
    let capitals = name.to_ascii_uppercase();
    let (_, rest) = capitals.split_once("UTM")?;
    numbers(rest).filter_map(|digits| digits.parse().ok()).find(|zone| (1..=60).contains(zone))
}

/// In well-known text, that is the system's name.
fn first_quoted(definition: &str) -> &str {
    definition.split('"').nth(1).unwrap_or_default()
}

/// The code of the system that well-known text starts with. Its datum and its units have codes too, nested deeper.
fn outer_epsg_code(definition: &str) -> Option<u32> {
    let mut depth = 0;
    let mut is_quoted = false;
    for (index, letter) in definition.char_indices() {
        match letter {
            '"' => is_quoted = !is_quoted,
            _ if is_quoted => {}
            '[' | '(' => depth += 1,
            ']' | ')' if depth <= 1 => return None,
            ']' | ')' => depth -= 1,
            ',' if depth == 1 => {
                let element = definition[index + 1..].trim_start();
                if element.starts_with("AUTHORITY") || element.starts_with("ID") {
                    return epsg_code(element.split([']', ')']).next()?);
                }
            }
            _ => {}
        }
    }
    None
}
