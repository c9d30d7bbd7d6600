//! A text file that goes back in the encoding and with the line ends that it came in.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::input::utf16;

const BYTE_ORDER_MARK: &str = "\u{FEFF}";

pub struct Text {
    /// Without the byte-order mark.
    pub content: String,
    encoding: &'static Encoding,
    has_mark: bool,
}

impl Text {
    pub fn decode(bytes: &[u8]) -> Self {
        let encoding = utf16(bytes).unwrap_or(if str::from_utf8(bytes).is_ok() { UTF_8 } else { WINDOWS_1252 });
        let text = encoding.decode_without_bom_handling(bytes).0;
        // DOS editors end a file with Ctrl-Z, and nothing after it would be read.
        let content = text.trim_start_matches(BYTE_ORDER_MARK).trim_end_matches(['\u{1A}', '\0']).to_owned();
        Self { content, encoding, has_mark: text.starts_with(BYTE_ORDER_MARK) }
    }

    /// That of its first line.
    pub fn line_end(&self) -> &'static str {
        match self.content.find(['\r', '\n']).map(|place| &self.content[place..]) {
            Some(rest) if rest.starts_with("\r\n") => "\r\n",
            Some(rest) if rest.starts_with('\r') => "\r",
            _ => "\n",
        }
    }

    /// A code page that lacks a letter of the new text gives way to UTF-8, with the mark that Excel needs.
    pub fn encode(&self) -> Vec<u8> {
        let text = format!("{}{}", if self.has_mark { BYTE_ORDER_MARK } else { "" }, self.content);
        if self.encoding == UTF_16LE {
            return text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        }
        if self.encoding == UTF_16BE {
            return text.encode_utf16().flat_map(u16::to_be_bytes).collect();
        }
        let (bytes, _, lacks_a_letter) = self.encoding.encode(&text);
        if lacks_a_letter { format!("{BYTE_ORDER_MARK}{}", self.content).into_bytes() } else { bytes.into_owned() }
    }
}
