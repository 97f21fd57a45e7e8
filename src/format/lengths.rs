//! Lengths and stations.

use super::{fixed, trimmed};
use crate::model::{FOOT, LengthUnit, MapConversion, Network, SURVEY_FOOT};

/// Writes lengths and stations in one unit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Format {
    /// The length of the unit.
    pub metres: f64,
    pub symbol: &'static str,
}

impl Format {
    pub const METRES: Self = Self { metres: 1.0, symbol: "m" };
    pub const FEET: Self = Self { metres: FOOT, symbol: "ft" };

    /// The file's own unit, where it has a usual symbol.
    pub fn of_file(unit: &LengthUnit) -> Self {
        let known = [(1e-3, "mm"), (1e-2, "cm"), (FOOT, "ft"), (FOOT / 12.0, "in")];
        let found = known.into_iter().find(|(metres, _)| (unit.metres / metres - 1.0).abs() < 1e-4);
        found.map_or(Self::METRES, |(_, symbol)| Self { metres: unit.metres, symbol })
    }

    pub fn is_imperial(self) -> bool {
        matches!(self.symbol, "ft" | "in")
    }

    pub fn is_survey_foot(self) -> bool {
        (self.metres / SURVEY_FOOT - 1.0).abs() < 5e-7
    }

    /// The symbol for a heading, where it must tell the two feet apart.
    pub fn exact_symbol(self) -> &'static str {
        if self.is_survey_foot() { "US survey ft" } else { self.symbol }
    }

    /// Metres or feet, as drawings and stations use.
    pub fn for_drawing(self) -> Self {
        match self.symbol {
            "ft" => self,
            "in" => Self { metres: self.metres * 12.0, symbol: "ft" },
            _ => Self::METRES,
        }
    }

    /// The unit of x and y. On a map in feet it is the map's own foot: the two feet differ by 0.6 m in 300 km.
    pub fn on_map(self, map: Option<&MapConversion>) -> Self {
        let map_foot = map.map(|map| map.unit).filter(|unit| (unit / self.metres - 1.0).abs() < 1e-4);
        Self { metres: map_foot.unwrap_or(self.metres), ..self }
    }

    /// The unit of cant.
    pub fn small(self) -> Self {
        if self.is_imperial() {
            Self { metres: FOOT / 12.0, symbol: "in" }
        } else {
            Self { metres: 1e-3, symbol: "mm" }
        }
    }

    /// To about a millimetre, without the symbol.
    pub fn number(self, metres: f64) -> String {
        let decimals = match self.symbol {
            "mm" | "cm" => 1,
            "in" => 2,
            _ => 3,
        };
        fixed(metres / self.metres, decimals)
    }

    pub fn length(self, metres: f64) -> String {
        format!("{} {}", self.number(metres), self.symbol)
    }

    /// Without trailing zeros, as for a radius.
    pub fn short(self, metres: f64) -> String {
        trimmed(metres / self.metres, if metres.abs() < 1000.0 * self.metres { 2 } else { 1 })
    }

    /// A deviation or a limit: small ones keep three digits, however small they are.
    pub fn fine(self, metres: f64) -> String {
        let unit = if self.symbol == "m" && metres.abs() < 1.0 { self.small() } else { self };
        let value = metres / unit.metres;
        let decimals = if value == 0.0 { 0.0 } else { (2.0 - value.abs().log10().floor()).clamp(0.0, 15.0) };
        let decimals = (decimals as usize).max(match unit.symbol {
            "mm" => 1,
            "in" => 2,
            _ => 3,
        });
        format!("{} {}", trimmed(value, decimals), unit.symbol)
    }

    /// As [`Self::fine`], but in inches for a file in feet.
    pub fn cant(self, metres: f64) -> String {
        if self.is_imperial() { self.small() } else { self }.fine(metres)
    }

    /// 12+345.678 in metres, 123+45.67 in feet.
    pub fn station(self, metres: f64) -> String {
        self.station_to(metres, if self.is_imperial() { 2 } else { 3 })
    }

    pub fn station_to(self, metres: f64, decimals: usize) -> String {
        let value = fixed(metres / self.for_drawing().metres, decimals);
        let (sign, digits) = value.split_at(usize::from(value.starts_with('-')));
        let tail = if self.is_imperial() { 2 } else { 3 } + if decimals > 0 { decimals + 1 } else { 0 };
        let padded = "0".repeat((tail + 1).saturating_sub(digits.len())) + digits;
        let (whole, part) = padded.split_at(padded.len() - tail);
        format!("{sign}{whole}+{part}")
    }

    /// Reads `12+345.6`, `12345,6`, `km 12.345` or `-0+150` as a station in metres.
    pub fn parse_station(self, text: &str) -> Option<f64> {
        let text = text.to_ascii_lowercase().replace(',', ".").replace('−', "-");
        let words: Vec<&str> = text.split_whitespace().collect();
        let is_numeric = |c: char| c.is_ascii_digit() || c == '.';
        // "12 345" may as well be two numbers as one.
        if words.windows(2).any(|pair| pair[0].ends_with(is_numeric) && pair[1].starts_with(is_numeric)) {
            return None;
        }
        let text = words.concat();
        match text.strip_prefix("km").or(text.strip_suffix("km")) {
            Some(rest) if rest.contains('+') => Self::METRES.parse_digits(rest),
            Some(rest) => Self::METRES.parse_digits(rest).map(|kilometres| kilometres * 1e3),
            None => self.parse_digits(&text),
        }
    }

    fn parse_digits(self, text: &str) -> Option<f64> {
        let (sign, digits) = text.strip_prefix('-').map_or((1.0, text), |digits| (-1.0, digits));
        let number = |part: &str| part.parse::<f64>().ok().filter(|number| number.is_finite() && *number >= 0.0);
        let value = match digits.split_once('+') {
            Some((whole, part)) => number(whole)? * if self.is_imperial() { 100.0 } else { 1000.0 } + number(part)?,
            None => number(digits)?,
        };
        Some(sign * value * self.for_drawing().metres)
    }
}

impl Network {
    /// The format of the file's own unit.
    pub fn format(&self) -> Format {
        Format::of_file(&self.length_unit)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn writes_stations() {
        assert_eq!(Format::METRES.station(12_345.678), "12+345.678");
        assert_eq!(Format::METRES.station(999.9996), "1+000.000");
        assert_eq!(Format::METRES.station(-153.1), "-0+153.100");
        assert_eq!(Format::METRES.station(-1e-9), "0+000.000");
        assert_eq!(Format::FEET.station(12_345.67 * FOOT), "123+45.67");
        assert_eq!(Format::FEET.station_to(5.0 * FOOT, 0), "0+05");
    }

    #[test]
    fn reads_stations() {
        assert_eq!(Format::METRES.parse_station("12 + 345,5"), Some(12_345.5));
        assert_eq!(Format::METRES.parse_station("-0+150"), Some(-150.0));
        assert_eq!(Format::FEET.parse_station("1+00"), Some(100.0 * FOOT));
        for text in ["km 12.345", "KM12,345", "12.345 km", "km 12+345", "km 12,3 + 45"] {
            assert!((Format::FEET.parse_station(text).unwrap() - 12_345.0).abs() < 1e-9, "{text}");
        }
        for text in ["inf", "12 345", "1+200 1+300", "12. 5", "1,200.5", "km"] {
            assert_eq!(Format::METRES.parse_station(text), None, "{text}");
        }
    }

    #[test]
    fn small_deviations_keep_their_digits() {
        assert_eq!(Format::METRES.fine(0.03), "30 mm");
        assert_eq!(Format::METRES.fine(1.234e-5), "0.0123 mm");
        assert_eq!(Format::METRES.fine(450.0), "450 m");
    }
}
