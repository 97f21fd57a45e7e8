//! Decodes the text of strings.

const WINDOWS_1252: &str = "€\u{fffd}‚ƒ„…†‡ˆ‰Š‹Œ\u{fffd}Ž\u{fffd}\u{fffd}‘’“”•–—˜™š›œ\u{fffd}žŸ";
const LATIN_2: &str =
    "\u{a0}Ą˘Ł¤ĽŚ§¨ŠŞŤŹ\u{ad}ŽŻ°ą˛ł´ľśˇ¸šşťź˝žżŔÁÂĂÄĹĆÇČÉĘËĚÍÎĎĐŃŇÓÔŐÖ×ŘŮÚŰÜÝŢßŕáâăäĺćçčéęëěíîďđńňóôőö÷řůúűüýţ˙";

/// UTF-8 where the bytes are valid as such, else Windows-1252.
pub fn decode_bytes(bytes: &[u8]) -> String {
    if let Ok(text) = str::from_utf8(bytes) {
        return text.to_owned();
    }
    let legacy = |byte: u8| byte.checked_sub(0x80).and_then(|at| WINDOWS_1252.chars().nth(at.into()));
    bytes.iter().map(|&byte| legacy(byte).unwrap_or(byte.into())).collect()
}

/// Resolves `''`, `\\`, `\X\`, `\X2\`, `\X4\`, `\S\` and `\P?\`. A backslash that starts none of them stays.
pub fn unescape_string(raw: &str) -> String {
    let raw = raw.replace("''", "'");
    let mut text = String::with_capacity(raw.len());
    let mut rest = raw.as_str();
    let mut page = b'A';
    while let Some((before, escaped)) = rest.split_once('\\') {
        text.push_str(before);
        rest = unescape(escaped, &mut page, &mut text).unwrap_or_else(|| {
            text.push('\\');
            escaped
        });
    }
    text + rest
}

/// Resolves the escape that follows a backslash, and returns the rest. `page` is the part of ISO 8859 that is in force.
fn unescape<'a>(escaped: &'a str, page: &mut u8, text: &mut String) -> Option<&'a str> {
    let length = match escaped.as_bytes() {
        [b'\\', ..] => {
            text.push('\\');
            1
        }
        [b'P', name @ b'A'..=b'I', b'\\', ..] => {
            *page = *name;
            3
        }
        [b'S', b'\\', low @ 0x20..0x7f, ..] => {
            text.push(upper_half(*page, low + 0x80).unwrap_or(char::REPLACEMENT_CHARACTER));
            3
        }
        [b'X', b'\\', ..] => {
            text.push(u8::from_str_radix(escaped.get(2..4)?, 16).ok()?.into());
            4
        }
        [b'X', width @ (b'2' | b'4'), b'\\', digits @ ..] => {
            let count = digits.iter().take_while(|byte| byte.is_ascii_hexdigit()).count();
            digits[count..].strip_prefix(b"\\X0\\")?;
            let codes = digits[..count].chunks(2 * usize::from(width - b'0')).map(hexadecimal);
            if *width == b'2' {
                text.extend(
                    char::decode_utf16(codes.map(|code| code as u16))
                        .map(|letter| letter.unwrap_or(char::REPLACEMENT_CHARACTER)),
                );
            } else {
                text.extend(codes.map(|code| char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER)));
            }
            count + 7
        }
        _ => return None,
    };
    escaped.get(length..)
}

fn hexadecimal(digits: &[u8]) -> u32 {
    digits.iter().fold(0, |code, &digit| code << 4 | char::from(digit).to_digit(16).unwrap_or(0))
}

/// ISO 8859 parts 1 and 2, and the letters of parts 5 (Cyrillic) and 7 (Greek).
fn upper_half(page: u8, byte: u8) -> Option<char> {
    match (page, byte) {
        (b'A', _) => Some(byte.into()),
        (b'B', _) => LATIN_2.chars().nth(usize::from(byte - 0xa0)),
        (b'E', 0xa1..=0xac | 0xae..=0xef | 0xf1..=0xfc | 0xfe) => char::from_u32(u32::from(byte) + 0x360),
        (b'G', 0xb8..=0xba | 0xbe..) => char::from_u32(u32::from(byte) + 0x2d0),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn decode_string(bytes: &[u8]) -> String {
        unescape_string(&decode_bytes(bytes))
    }

    #[test]
    fn resolves_escapes() {
        let escaped = br"it''s \X\D6 \S\V \X2\00D6D83DDE86\X0\ \X4\0001F686\X0\ \PB\\S\3 a\\b C:\Temp";
        assert_eq!(decode_string(escaped), r"it's Ö Ö Ö🚆 🚆 ł a\b C:\Temp");
    }

    #[test]
    fn falls_back_to_windows_1252() {
        assert_eq!(decode_string(b"S\xfcd \x96 5\x80"), "Süd – 5€");
        assert_eq!(decode_string("Süd".as_bytes()), "Süd");
    }
}
