//! Strings and reals as ISO 10303-21 writes them.

use std::fmt::Write;

/// A string with its apostrophes, in printable ASCII.
pub fn string(text: &str) -> String {
    let mut encoded = String::from("'");
    for character in text.chars() {
        match character {
            '\'' | '\\' => encoded.extend([character; 2]),
            ' '..='~' => encoded.push(character),
            '\0'..='\u{FFFF}' => drop(write!(encoded, r"\X2\{:04X}\X0\", u32::from(character))),
            _ => drop(write!(encoded, r"\X4\{:08X}\X0\", u32::from(character))),
        }
    }
    encoded + "'"
}

/// Whether what stands between a string's apostrophes is as the standard wants it.
pub fn is_well_formed(mut raw: &[u8]) -> bool {
    let is_hex = |byte: &u8| matches!(byte, b'0'..=b'9' | b'A'..=b'F');
    loop {
        raw = match raw {
            [] => return true,
            [b'\'', b'\'', rest @ ..] | [b'\\', b'\\', rest @ ..] | [b'\\', b'P', b'A'..=b'I', b'\\', rest @ ..] => {
                rest
            }
            // Readers disagree on whether the apostrophe of `\S\'` is doubled.
            [b'\\', b'S', b'\\', low @ b' '..=b'~', rest @ ..] if *low != b'\'' => rest,
            [b'\\', b'X', b'\\', high, low, rest @ ..] if is_hex(high) && is_hex(low) => rest,
            [b'\\', b'X', width @ (b'2' | b'4'), b'\\', rest @ ..] => {
                let digits = rest.iter().take_while(|byte| is_hex(byte)).count();
                match rest[digits..].strip_prefix(br"\X0\") {
                    Some(rest) if digits > 0 && digits % (if *width == b'2' { 4 } else { 8 }) == 0 => rest,
                    _ => return false,
                }
            }
            [b'\'' | b'\\', ..] => return false,
            [b' '..=b'~', rest @ ..] => rest,
            _ => return false,
        };
    }
}

/// The shortest digits that give the same real back, with the full stop that the standard asks for.
pub fn real(value: f64) -> String {
    // Adding zero turns -0 into 0.
    let digits = (value + 0.0).to_string();
    if digits.contains('.') { digits } else { digits + "." }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_is_encoded_as_the_standard_says() {
        assert_eq!(string("it's a\\b Ø\n🧱"), r"'it''s a\\b \X2\00D8\X0\\X2\000A\X0\\X4\0001F9F1\X0\'");
    }

    #[test]
    fn only_standard_strings_are_well_formed() {
        for raw in [r"it''s", r"a\\b", r"\PE\\S\P", r"\X\E5", r"\X2\00D800E5\X0\"] {
            assert!(is_well_formed(raw.as_bytes()), "{raw}");
        }
        for raw in ["it's", r"C:\Temp", "Blå", "two\nlines", r"\X2\00D\X0\", r"\X\e5", r"\S\'"] {
            assert!(!is_well_formed(raw.as_bytes()), "{raw}");
        }
    }
}
