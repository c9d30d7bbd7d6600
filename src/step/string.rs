//! Decoding a string: doubled apostrophes, escapes, and bytes that the standard does not allow.

use std::borrow::Cow;

use encoding_rs::Encoding;

/// Decodes what stands between a string's apostrophes, in one pass from the left.
///
/// Raw bytes are UTF-8 where they can be, and else Windows-1252. `code_page` replaces that, and also
/// the ISO 8859 pages of `\X\` and `\S\`, for exporters that put another code page's bytes there.
/// A backslash that starts no escape is kept. Line breaks are layout, not text.
#[inline]
pub fn decode<'a>(raw: &'a [u8], code_page: Option<&'static Encoding>) -> Cow<'a, str> {
    // Without an early exit the test runs on many bytes at once.
    let is_plain = !raw.iter().fold(false, |found, byte| found | matches!(byte, b'\\' | b'\'' | b'\r' | b'\n'));
    let text = match std::str::from_utf8(raw) {
        Ok(text) => Cow::Borrowed(text),
        Err(_) => code_page.unwrap_or(encoding_rs::WINDOWS_1252).decode_without_bom_handling(raw).0,
    };
    if is_plain { text } else { Cow::Owned(unescape(&text, code_page)) }
}

/// Whether a text holds the control characters that another code page's bytes turn into.
pub fn looks_misread(text: &str) -> bool {
    text.contains(|character| ('\u{80}'..'\u{A0}').contains(&character))
}

fn unescape(text: &str, code_page: Option<&'static Encoding>) -> String {
    let mut decoder = Decoder { text: String::with_capacity(text.len()), pending: Vec::new(), code_page, page: b'A' };
    let unwrapped = text.replace(['\r', '\n'], "");
    let mut rest = unwrapped.as_str();
    while let Some(first) = rest.chars().next() {
        rest = decoder.escape(rest).unwrap_or_else(|| {
            decoder.push_char(first);
            &rest[first.len_utf8()..]
        });
    }
    decoder.flush();
    decoder.text
}

struct Decoder {
    text: String,
    /// Bytes of `code_page` that may be part of one character.
    pending: Vec<u8>,
    code_page: Option<&'static Encoding>,
    /// The letter of the last `\P?\`.
    page: u8,
}

impl Decoder {
    /// Consumes the escape that `input` starts with, if it does.
    fn escape<'t>(&mut self, input: &'t str) -> Option<&'t str> {
        let length = match input.as_bytes() {
            [first @ b'\'', b'\'', ..] | [first @ b'\\', b'\\', ..] => {
                self.push_char(char::from(*first));
                2
            }
            [b'\\', b'S', b'\\', low @ b' '..=b'~', rest @ ..] => {
                self.push_byte(low + 0x80, iso_8859(self.page));
                4 + usize::from(*low == b'\'' && rest.first() == Some(low))
            }
            [b'\\', b'P', page @ b'A'..=b'I', b'\\', ..] => {
                self.page = *page;
                4
            }
            [b'\\', b'X', b'\\', rest @ ..] => {
                self.push_byte(u8::try_from(hex(rest.get(..2)?)?).ok()?, None);
                5
            }
            [b'\\', b'X', width @ (b'2' | b'4'), b'\\', rest @ ..] => {
                let digits = rest.iter().take_while(|byte| byte.is_ascii_hexdigit()).count();
                let width = if *width == b'2' { 4 } else { 8 };
                if digits % width != 0 || !rest[digits..].starts_with(b"\\X0\\") {
                    return None;
                }
                self.push_wide(rest[..digits].chunks(width).filter_map(hex));
                digits + 8
            }
            _ => return None,
        };
        Some(&input[length..])
    }

    fn push_char(&mut self, character: char) {
        match u8::try_from(character) {
            Ok(byte) if byte.is_ascii() && !self.pending.is_empty() => self.pending.push(byte),
            _ => {
                self.flush();
                self.text.push(character);
            }
        }
    }

    fn push_byte(&mut self, byte: u8, page: Option<&'static Encoding>) {
        match (self.code_page, page) {
            (Some(_), _) => self.pending.push(byte),
            (None, Some(page)) => self.text.push_str(&page.decode_without_bom_handling(&[byte]).0),
            (None, None) => self.text.push(char::from(byte)),
        }
    }

    fn push_wide(&mut self, units: impl Iterator<Item = u32>) {
        self.flush();
        let mut utf16 = Vec::new();
        for unit in units {
            match u16::try_from(unit) {
                Ok(unit) => utf16.push(unit),
                Err(_) => {
                    let character = char::from_u32(unit).unwrap_or(char::REPLACEMENT_CHARACTER);
                    utf16.extend_from_slice(character.encode_utf16(&mut [0; 2]));
                }
            }
        }
        self.text.push_str(&String::from_utf16_lossy(&utf16));
    }

    fn flush(&mut self) {
        if let Some(code_page) = self.code_page.filter(|_| !self.pending.is_empty()) {
            self.text.push_str(&code_page.decode_without_bom_handling(&self.pending).0);
            self.pending.clear();
        }
    }
}

fn hex(digits: &[u8]) -> Option<u32> {
    digits.iter().try_fold(0, |sum, &digit| Some(sum * 16 + char::from(digit).to_digit(16)?))
}

/// The part of ISO 8859 that a `\P?\` letter selects. Part 1 maps bytes to code points directly.
fn iso_8859(page: u8) -> Option<&'static Encoding> {
    Some(match page {
        b'B' => encoding_rs::ISO_8859_2,
        b'C' => encoding_rs::ISO_8859_3,
        b'D' => encoding_rs::ISO_8859_4,
        b'E' => encoding_rs::ISO_8859_5,
        b'F' => encoding_rs::ISO_8859_6,
        b'G' => encoding_rs::ISO_8859_7,
        b'H' => encoding_rs::ISO_8859_8,
        b'I' => encoding_rs::WINDOWS_1254,
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::decode;

    #[test]
    fn escapes_are_decoded_in_one_pass() {
        for (raw, text) in [
            (r"Bl\X\E5 stein", "Blå stein"),
            (r"B\S\dr", "Bär"),
            (r"\X2\00D8\X0\l", "Øl"),
            (r"\X4\0001F9F1\X0\", "🧱"),
            (r"\X2\D83EDDF1\X0\", "🧱"),
            (r"it''s", "it's"),
            (r"a\\b", r"a\b"),
            (r"\\X\\E5", r"\X\E5"),
            (r"\X\5CX\E5", r"\X\E5"),
            (r"\PE\\S\P\PA\\S\P", "аÐ"),
            (r"\S\' 1 \S\'' 2", "§ 1 § 2"),
            (r"C:\Temp\X\new\X2\", r"C:\Temp\X\new\X2\"),
            ("two\r\n lines \\X2\\00\nD8\\X0\\", "two lines Ø"),
        ] {
            assert_eq!(decode(raw.as_bytes(), None), text, "{raw}");
        }
    }

    #[test]
    fn raw_bytes_are_utf8_or_windows_1252() {
        assert_eq!(decode("Blå €".as_bytes(), None), "Blå €");
        assert_eq!(decode(b"Bl\xE5 \x80", None), "Blå €");
    }

    #[test]
    fn a_code_page_reads_bytes_spread_over_escapes_and_letters() {
        // In Shift-JIS, 96 D8 is 木 and 83 68 83 41 is ドア.
        assert_eq!(decode(br"\X\96\S\X \X\83h\X\83A", Some(encoding_rs::SHIFT_JIS)), "木 ドア");
    }
}
