//! Text files in any encoding.

use std::path::Path;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::file::read_side_file;
use super::recognise;
use crate::error::Error;

/// A database, list, settings file or IDS, decoded.
#[derive(Debug, Clone)]
pub struct TextFile {
    name: String,
    text: String,
    /// Where the first byte that is no UTF-8 stands, if the file does not say what it is instead.
    guessed_from_line: Option<usize>,
}

impl TextFile {
    /// Reads UTF-8 or UTF-16, with or without a byte-order mark, or the code page that XML declares,
    /// and else Windows-1252.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::of_bytes(path.as_ref().display().to_string(), read_side_file(path.as_ref())?)
    }

    /// Like [`open`](Self::open), from memory. `name` stands for the file in errors.
    pub fn decode(name: impl Into<String>, bytes: &[u8]) -> Result<Self, Error> {
        Self::of_bytes(name.into(), bytes.to_vec())
    }

    /// UTF-8 is not copied, so a large file takes its own size in memory.
    pub(crate) fn of_bytes(name: String, bytes: Vec<u8>) -> Result<Self, Error> {
        let mut guessed_from_line = None;
        let mut text = match utf16(&bytes) {
            Some(encoding) => encoding.decode(&bytes).0.into_owned(),
            None => String::from_utf8(bytes).unwrap_or_else(|error| {
                let (bytes, valid) = (error.as_bytes(), error.utf8_error().valid_up_to());
                let declared = declared_code_page(bytes);
                guessed_from_line = declared.is_none().then(|| crate::step::line_of(bytes, valid));
                declared.unwrap_or(WINDOWS_1252).decode(bytes).0.into_owned()
            }),
        };
        // DOS editors end a file with Ctrl-Z.
        text.truncate(text.trim_end_matches(['\u{1A}', '\0']).len());
        text.drain(..text.len() - text.trim_start_matches('\u{FEFF}').len());
        recognise::expect_content(&name, &text)?;
        Ok(Self { name, text: with_line_feeds(text), guessed_from_line })
    }

    /// The path as given.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The content. Every line ends in LF.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// A warning, if Windows-1252 was a guess.
    pub fn doubt(&self) -> Option<Error> {
        let cause = "the text is not UTF-8, and was read as Windows-1252; if names look wrong, save it as UTF-8";
        self.guessed_from_line.map(|line| Error::at(&self.name, line, cause))
    }
}

/// The text with LF for each CR and CRLF, in the memory that it has.
fn with_line_feeds(text: String) -> String {
    if !text.contains('\r') {
        return text;
    }
    let (mut bytes, mut previous) = (text.into_bytes(), 0);
    bytes.retain_mut(|byte| {
        let follows_return = std::mem::replace(&mut previous, *byte) == b'\r';
        let is_kept = !(follows_return && *byte == b'\n');
        if *byte == b'\r' {
            *byte = b'\n';
        }
        is_kept
    });
    String::from_utf8(bytes).expect("only ASCII has changed")
}

/// The `encoding` of an XML declaration, if that is a code page.
fn declared_code_page(bytes: &[u8]) -> Option<&'static Encoding> {
    let declaration = bytes.trim_ascii_start().strip_prefix(b"<?xml")?.split(|byte| *byte == b'>').next()?;
    let after_name = &declaration[memchr::memmem::find(declaration, b"encoding")?..];
    let label = after_name.split(|byte| matches!(byte, b'"' | b'\'')).nth(1)?;
    Encoding::for_label(label).filter(|encoding| encoding.is_ascii_compatible() && *encoding != encoding_rs::UTF_8)
}

/// The byte order of UTF-16, going by its mark or by the zero bytes of ASCII text.
pub fn utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    match bytes {
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, 1..=0x7F, 0, ..] => Some(UTF_16LE),
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, 0, 1..=0x7F, ..] => Some(UTF_16BE),
        _ => None,
    }
}
