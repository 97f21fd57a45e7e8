//! Finds EPSG codes in the names that files give their systems, and in well-known text (WKT).

pub fn numbers(text: &str) -> impl Iterator<Item = &str> {
    text.split(|letter: char| !letter.is_ascii_digit()).filter(|digits| !digits.is_empty())
}

/// The code after "EPSG", however that is spelt: `EPSG:25832`, `epsg 25832` or `urn:ogc:def:crs:EPSG:9.1:25832`.
pub fn stated_code(name: &str) -> Option<u32> {
    let capitals = name.to_ascii_uppercase();
    let (_, rest) = capitals.split_once("EPSG")?;
    numbers(rest).find(|digits| digits.len() >= 4)?.parse().ok().filter(|&code| code > 0)
}

/// As `stated_code`, or a name that is only a number.
pub fn code(name: &str) -> Option<u32> {
    stated_code(name).or_else(|| name.trim().parse().ok())
}

/// The code of a name that is spelt exactly as IFC wants it.
pub fn exact_code(name: &str) -> Option<u32> {
    stated_code(name).filter(|code| name == format!("EPSG:{code}"))
}

/// In capitals, without spaces and punctuation, and without the "height" that EPSG adds to a vertical datum's name.
pub fn normalised(name: &str) -> String {
    let capitals: String =
        name.chars().filter(|letter| letter.is_alphanumeric()).flat_map(char::to_uppercase).collect();
    capitals.trim_end_matches("HEIGHT").to_owned()
}

/// Whether it is what exporters write where they have no system.
pub fn is_placeholder(name: &str) -> bool {
    let name = normalised(name);
    ["", "UNKNOWN", "NONE", "UNDEFINED", "WKT"].contains(&name.as_str()) || name.trim_end_matches('0') == "EPSG"
}

/// Whether a text is WKT, as far as its start and its end tell.
pub fn is_wkt(text: &str) -> bool {
    let Some((keyword, rest)) = text.trim().split_once('[') else { return false };
    let is_keyword = keyword.ends_with("CS") || keyword.ends_with("CRS");
    is_keyword && !keyword.contains(' ') && rest.trim_start().starts_with('"') && rest.ends_with(']')
}

/// Whether WKT describes a projected system, alone or inside a compound one.
pub fn is_projected_wkt(definition: &str) -> bool {
    ["PROJCS", "PROJCRS", "PROJECTEDCRS"].iter().any(|keyword| definition.contains(keyword))
}

/// The name of the system that WKT starts with.
pub fn wkt_name(definition: &str) -> Option<&str> {
    let (_, rest) = definition.split_once(['[', '('])?;
    let (name, _) = rest.trim_start().strip_prefix('"')?.split_once('"')?;
    Some(name)
}

/// The part of WKT that starts with the first of these keywords that it has.
pub fn wkt_part<'a>(definition: &'a str, keywords: &[&str]) -> &'a str {
    keywords.iter().find_map(|keyword| definition.find(keyword)).map_or("", |start| &definition[start..])
}

/// The code of the system that WKT starts with. Its datum and its units have codes too, nested deeper.
pub fn wkt_code(definition: &str) -> Option<u32> {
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
                    return stated_code(element.split([']', ')']).next()?);
                }
            }
            _ => {}
        }
    }
    None
}
