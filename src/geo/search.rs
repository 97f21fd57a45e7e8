//! Suggests systems for a file that names none by its code, and searches them by words. A suggestion is only shown to
//! the user, and never applied.

use std::cmp::Reverse;

use glam::DVec2;

use super::{LonLat, MapProjection, System, SystemKind, names};

/// These stand in so many names that they tell nothing.
const COMMON_WORDS: [&str; 7] = ["zone", "x", "y", "cs", "crs", "height", "epsg"];
/// Japan numbers its zones so, and its files use digits.
const ROMAN_NUMERALS: &str = "i ii iii iv v vi vii viii ix x xi xii xiii xiv xv xvi xvii xviii xix";
/// The percentage of the words in a file's name that a system's name must have too.
const LEAST_SHARED: usize = 60;

/// What a file tells of its system.
#[derive(Default)]
pub struct Clues {
    /// Its names and descriptions.
    pub names: Vec<String>,
    /// A point of the line on the map, in metres.
    pub point: Option<DVec2>,
}

#[derive(Clone, Copy)]
pub struct Candidate {
    pub system: System,
    /// Where the line would lie. None if that is not in the system's area.
    pub position: Option<LonLat>,
    #[cfg_attr(not(feature = "web"), allow(dead_code, reason = "only the viewer has a list to choose from"))]
    pub fits_name: bool,
}

/// EPSG writes "Gauss-Kruger" and "Reunion".
fn without_accent(letter: char) -> char {
    let accented =
        [("àáâãäå", 'a'), ("ç", 'c'), ("èéêë", 'e'), ("ìíîï", 'i'), ("ñ", 'n'), ("òóôõöø", 'o'), ("ùúûü", 'u')];
    accented
        .into_iter()
        .find(|(forms, _)| !letter.is_ascii() && forms.contains(letter))
        .map_or(letter, |(_, plain)| plain)
}

/// In lower case. Letters and digits are separate words, since files write both "UTM32" and "UTM zone 32".
fn words(name: &str) -> Vec<String> {
    let letters: Vec<char> = name.to_lowercase().chars().map(without_accent).collect();
    let runs = letters.chunk_by(|a, b| a.is_alphabetic() && b.is_alphabetic() || a.is_numeric() && b.is_numeric());
    runs.filter(|run| run[0].is_alphanumeric()).map(String::from_iter).collect()
}

/// The words that tell a name from others.
fn telling_words(name: &str) -> Vec<String> {
    let mut words = words(name);
    for index in 1..words.len() {
        let numeral = ROMAN_NUMERALS.split(' ').position(|numeral| numeral == words[index]);
        if let Some(value) = numeral.filter(|_| ["cs", "zone"].contains(&words[index - 1].as_str())) {
            words[index] = (value + 1).to_string();
        }
    }
    words.retain(|word| !COMMON_WORDS.contains(&word.as_str()));
    words
}

/// How well two names agree. The fields are percentages, and are compared in this order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Agreement {
    of_files_words: usize,
    of_systems_words: usize,
}

impl Agreement {
    const WHOLE: Self = Self { of_files_words: 100, of_systems_words: 100 };

    /// None if too few words agree. A number is the zone or the year of the datum, so each of the system's must.
    fn of(in_file: &[String], in_system: &[String]) -> Option<Self> {
        let is_number = |word: &&String| word.starts_with(char::is_numeric);
        let shared = in_file.iter().filter(|word| in_system.contains(word)).count();
        let of_files_words = 100 * shared / in_file.len().max(1);
        let has_numbers =
            |words: &[String], others: &[String]| words.iter().filter(is_number).all(|number| others.contains(number));
        let numbers_agree = has_numbers(in_file, in_system) || has_numbers(in_system, in_file);
        (shared >= 2 && of_files_words >= LEAST_SHARED && numbers_agree)
            .then(|| Self { of_files_words, of_systems_words: 100 * shared / in_system.len().max(shared) })
    }
}

fn with_grid() -> impl Iterator<Item = System> {
    System::all().filter(|system| system.grid().is_some())
}

impl Clues {
    fn candidate(&self, system: System, fits_name: bool) -> Candidate {
        let position = self.point.and_then(|point| MapProjection::of(system)?.position(point));
        let is_inside = |position: &LonLat| system.area.is_some_and(|area| area.holds(*position));
        Candidate { system, position: position.filter(is_inside), fits_name }
    }

    /// The system that fits the coordinates, and the name better than any other that does.
    pub fn best(&self) -> Option<Candidate> {
        let mut fitting = self.by_name().into_iter().filter(|(_, candidate)| candidate.position.is_some());
        let (agreement, best) = fitting.next()?;
        // Many datums have a "UTM zone 32N", so sharing all words of the file's name is not enough.
        let is_rival = |(other, candidate): (Agreement, Candidate)| {
            other.of_files_words == agreement.of_files_words && candidate.system.grid() != best.system.grid()
        };
        (agreement == Agreement::WHOLE || !fitting.any(is_rival)).then_some(best)
    }

    /// The systems whose names are like the file's. Those that fit the coordinates too come first.
    fn by_name(&self) -> Vec<(Agreement, Candidate)> {
        if self.names.is_empty() {
            return Vec::new();
        }
        let codes: Vec<u32> = self.names.iter().filter_map(|name| names::code(name)).collect();
        let in_file: Vec<Vec<String>> = self.names.iter().map(|name| telling_words(name)).collect();
        let agreement = |system: System| {
            if codes.contains(&system.code) {
                return Some(Agreement::WHOLE);
            }
            let in_system = telling_words(system.name);
            in_file.iter().filter_map(|words| Agreement::of(words, &in_system)).max().filter(|_| !system.is_deprecated)
        };
        let mut found: Vec<_> =
            with_grid().filter_map(|system| Some((agreement(system)?, self.candidate(system, true)))).collect();
        found.sort_by_key(|(agreement, candidate)| (candidate.position.is_none(), Reverse(*agreement)));
        found
    }

    /// Every system that has a grid, the likeliest first. This projects the point some thousand times.
    #[cfg_attr(not(feature = "web"), allow(dead_code, reason = "only the viewer has a list to choose from"))]
    pub fn ranked(&self) -> Vec<Candidate> {
        let mut ranked: Vec<Candidate> = self.by_name().into_iter().map(|(_, candidate)| candidate).collect();
        let named: Vec<u32> = ranked.iter().map(|candidate| candidate.system.code).collect();
        let others = with_grid().filter(|system| !named.contains(&system.code));
        let mut others: Vec<Candidate> = others.map(|system| self.candidate(system, false)).collect();
        // Any coordinates fit some zone of a system for the whole world, so a fit in a small area tells the most.
        others.sort_by_cached_key(|Candidate { system, position, .. }| {
            let is_inside = system.area.zip(*position).is_some_and(|(area, at)| area.degrees_outside(at) == 0.0);
            let square_degrees = system.area.filter(|_| position.is_some()).map(|area| area.size().element_product());
            let size = square_degrees.map(|size| (size * 100.0) as u32);
            (system.is_deprecated, position.is_none(), system.kind == SystemKind::Compound, !is_inside, size)
        });
        ranked.extend(others);
        ranked
    }
}

impl Candidate {
    /// Whether each word of a query is the code, or is in the name of the system, of its area or of `country`.
    #[cfg_attr(not(feature = "web"), allow(dead_code, reason = "only the viewer has a list to choose from"))]
    pub fn matches(&self, query: &str, country: &str) -> bool {
        let System { code, name, area_name, .. } = self.system;
        let text = format!("epsg {code} {name} {area_name} {country}").to_lowercase();
        let has = |word: &String| match word.starts_with(char::is_numeric) {
            // Zone 32 must not find every code that has these digits.
            true => {
                names::numbers(&text).any(|number| number == word)
                    || word.len() > 2 && code.to_string().starts_with(word)
            }
            false => text.contains(word),
        };
        words(query).iter().all(has)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn suggested(name: &str, point: [f64; 2]) -> Option<u32> {
        let clues = Clues { names: vec![name.to_owned()], point: Some(point.into()) };
        clues.best().map(|candidate| candidate.system.code)
    }

    #[test]
    fn names_as_exporters_write_them_suggest_their_code() {
        assert_eq!(suggested("GDA2020_MGA_Zone_55", [320_000.0, 5_810_000.0]), Some(7855));
        assert_eq!(suggested("IGM95 / UTM zone 33N", [290_000.0, 4_640_000.0]), Some(3065));
        assert_eq!(suggested("JGD2011 8(X,Y)", [10_000.0, 60_000.0]), Some(6676));
        assert_eq!(suggested("ETRS89.UTM-32N", [540_000.0, 5_410_000.0]), Some(25832));
        assert_eq!(suggested("UTM zone 32N", [540_000.0, 5_410_000.0]), None);
        assert_eq!(suggested("Site grid", [100.0, 100.0]), None);
    }

    #[test]
    fn without_a_name_the_coordinates_and_a_country_find_the_system() {
        let ranked = Clues { names: Vec::new(), point: Some(DVec2::new(2_683_000.0, 1_251_000.0)) }.ranked();
        let first = |query| ranked.iter().find(|candidate| candidate.matches(query, "")).unwrap().system.code;
        assert_eq!([first("switzerland"), first("EPSG:25832"), first("2583 32N")], [2056, 25832, 25832]);
        assert_eq!(first("Gauss-Krüger"), first("Gauss-Kruger"));
        assert!(ranked[..5].iter().any(|candidate| candidate.system.code == 2056));
    }
}
