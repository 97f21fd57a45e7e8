//! Compares the coordinate systems and the vertical datums that two files name.

use super::explanation::Side;
use crate::format::printable;
use crate::geo::names;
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
    /// A compound system has another code than its horizontal part, but the same eastings and northings.
    pub fn unless_same_grid(self, networks: [&Network; 2]) -> Self {
        match networks.map(|network| network.known_system().ok()?.grid()) {
            [Some(first), Some(second)] if first == second => Self::Same,
            _ => self,
        }
    }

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
        let stated: Vec<&str> = texts.iter().copied().filter(|text| !names::is_placeholder(text)).collect();
        let code = stated.iter().find_map(|text| names::code(text));
        let name = stated.iter().find(|text| names::code(text).is_none());
        Some(Self {
            label: printable(stated.first()?),
            epsg_code: code,
            name: name.map(|name| names::normalised(name)),
            utm_zone: code.and_then(zone_of_code).or_else(|| zone_in_name(name?)),
        })
    }
}

/// The code and the name of the system that well-known text starts with. Each is empty if it has none.
fn code_and_name(definition: &str) -> [String; 2] {
    let code = names::wkt_code(definition).map(|code| format!("EPSG:{code}"));
    [code.unwrap_or_default(), names::wkt_name(definition).unwrap_or_default().to_owned()]
}

fn horizontal(network: &Network) -> Option<Identity> {
    let crs = network.crs.as_deref().unwrap_or_default();
    if network.system.choice.is_some() {
        return Identity::from_texts(&[crs]);
    }
    let [code, name] = code_and_name(&network.system.well_known_text);
    let mut identity = Identity::from_texts(&[crs, &code, &name, &network.system.name])?;
    // Two files may have the same name for different codes, so the label must show the code.
    if let Some(code) = identity.epsg_code.filter(|_| names::code(&identity.label).is_none()) {
        identity.label += &format!(" (EPSG:{code})");
    }
    Some(identity)
}

fn vertical(network: &Network) -> Option<Identity> {
    let part = names::wkt_part(&network.system.well_known_text, &["VERT_CS[", "VERTCS[", "VERTCRS["]);
    let [code, name] = code_and_name(part);
    Identity::from_texts(&[&network.system.vertical_datum, &code, &name])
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

/// EPSG numbers the UTM zones of these datums in order: ETRS89, NAD83, and WGS 84 north and south.
fn zone_of_code(code: u32) -> Option<u32> {
    matches!(code, 25828..=25838 | 26901..=26923 | 32601..=32660 | 32701..=32760).then_some(code % 100)
}

fn zone_in_name(name: &str) -> Option<u32> {
    let capitals = name.to_ascii_uppercase();
    let (_, rest) = capitals.split_once("UTM")?;
    names::numbers(rest).filter_map(|digits| digits.parse().ok()).find(|zone| (1..=60).contains(zone))
}
