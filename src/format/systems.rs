//! Coordinate systems and places on the Earth, as text.

use super::{fixed, printable, trimmed};
use crate::geo::{LonLat, System, countries, names};
use crate::model::{FOOT, Georeference, Network, SURVEY_FOOT, Unplaced};

/// Such as "8.53868° E".
pub fn longitude(degrees: f64, decimals: usize) -> String {
    format!("{}° {}", fixed(degrees.abs(), decimals), if degrees < 0.0 { 'W' } else { 'E' })
}

/// Such as "47.40878° N".
pub fn latitude(degrees: f64, decimals: usize) -> String {
    format!("{}° {}", fixed(degrees.abs(), decimals), if degrees < 0.0 { 'S' } else { 'N' })
}

/// Such as "Albania", or "France or Germany" near their border. None at sea.
pub fn country(position: LonLat) -> Option<String> {
    Some(countries::at(position).join(" or ")).filter(|names| !names.is_empty())
}

/// Such as "in Albania" or "in the Netherlands".
pub fn in_country(country: &str) -> String {
    let has_article = ["United", "Netherlands", "Philippines", "Islands", "Republic"]
        .iter()
        .any(|word| country.split(" or ").next().is_some_and(|first| first.contains(word)));
    format!("in {}{country}", if has_article { "the " } else { "" })
}

/// Such as "in Albania (41.02° N, 20.43° E)".
pub fn whereabouts(position: LonLat) -> String {
    let place = country(position).map_or("at sea".to_owned(), |country| in_country(&country));
    format!("{place} ({}, {})", latitude(position.latitude, 2), longitude(position.longitude, 2))
}

/// The name of the length unit of that size.
pub fn unit_name(metres: f64) -> String {
    let known = [(1.0, "metre"), (1e-3, "millimetre"), (FOOT, "foot"), (SURVEY_FOOT, "US survey foot")];
    let found = known.into_iter().find(|(size, _)| (metres / size - 1.0).abs() < 1e-9);
    found.map_or_else(|| format!("{} m", trimmed(metres, 12)), |(_, name)| name.to_owned())
}

impl Unplaced {
    /// One sentence that says what is missing.
    pub fn sentence(self, network: &Network) -> String {
        let name = printable(network.crs.as_deref().unwrap_or_default());
        let label = |code: u32| System::find(code).map(System::label).unwrap_or_default();
        match self {
            Self::NoSystem => "The file names no coordinate system.".to_owned(),
            Self::OnlyName => format!("The coordinate system \"{name}\" has a name but no EPSG code."),
            Self::OnlyWellKnownText => format!(
                "The coordinate system \"{name}\" is defined by well-known text without an EPSG code, which Chainage \
                 cannot project."
            ),
            Self::TableMissing => "The table of coordinate systems could not be loaded.".to_owned(),
            Self::UnknownCode(code) => format!("EPSG:{code} is not the code of a known coordinate system."),
            Self::Contradiction { named, in_text } => {
                format!("The file names EPSG:{named}, but its well-known text defines another system, EPSG:{in_text}.")
            }
            Self::NoGrid(code) => {
                format!("{} is not a projected system, so it has no eastings and northings.", label(code))
            }
            Self::UnsupportedProjection(code) => {
                format!("Chainage cannot project the coordinate system {}.", label(code))
            }
            Self::UnusableConversion => "The map conversion of the file cannot be applied.".to_owned(),
        }
    }

    /// Whether the user can help by naming the system.
    pub fn needs_choice(self) -> bool {
        !matches!(self, Self::TableMissing | Self::UnsupportedProjection(_) | Self::UnusableConversion)
    }
}

impl Network {
    /// A sentence that names the system which fits both the file's name for it and its coordinates, if one does.
    pub fn suggested_system(&self) -> Option<String> {
        let best = self.system_clues().best()?;
        let place = whereabouts(best.position?);
        Some(format!("{} fits the name, and puts the line {place}.", best.system.label()))
    }

    /// A sentence if the user has chosen a compound system whose heights are not those that the file names.
    pub fn conflict_of_heights(&self) -> Option<String> {
        let chosen = self.system.choice.as_ref()?.system;
        let of_chosen = chosen.name_of_heights()?;
        let stated = Some(self.system.vertical_datum.clone()).filter(|datum| !datum.is_empty());
        let in_file = stated.or_else(|| self.heights_within_system())?;
        let by_code = names::stated_code(&in_file).and_then(System::find);
        let name = by_code.map_or(in_file.as_str(), |system| system.name_of_heights().unwrap_or(system.name));
        (names::normalised(name) != names::normalised(of_chosen)).then(|| {
            format!(
                "{} has {of_chosen}, but the file's heights are in \"{}\". No height was converted, so check which is \
                 right.",
                chosen.identifier(),
                printable(name)
            )
        })
    }

    /// Sentences on what longitudes and latitudes are calculated from, and how accurate they are.
    pub fn origin_of_positions(&self, georeference: &Georeference) -> String {
        let system = georeference.system;
        let accuracy = match system.grid().and_then(|grid| grid.accuracy) {
            Some(..=5.0) => "They are accurate to a few metres".to_owned(),
            Some(metres) => format!("They are accurate to about {metres} m"),
            None => "Its datum has no known shift to WGS 84, so they may be off by hundreds of metres".to_owned(),
        };
        let lacks_conversion = self.map.is_none() && !self.is_landxml();
        let assumption = " The file has no map conversion, so its coordinates are taken as map coordinates.";
        format!(
            "Longitudes and latitudes are calculated from {}. {accuracy}.{}",
            system.label(),
            if lacks_conversion { assumption } else { "" }
        )
    }

    /// A sentence that says that the user has chosen the system, if so.
    pub fn system_choice(&self) -> Option<String> {
        let choice = self.system.choice.as_ref()?;
        let chosen = choice.system.identifier();
        let in_file = match &choice.replaced {
            Some(name) if *name == chosen => return None,
            Some(name) => format!("The file names \"{}\".", printable(name)),
            None => "The file names none.".to_owned(),
        };
        Some(format!("The coordinate system {chosen} was chosen by the user. {in_file}"))
    }
}
