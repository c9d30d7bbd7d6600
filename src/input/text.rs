//! Text files in any encoding, and users' text on its way back out.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::recognise;
use crate::{Error, limits};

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
        Self::decode(path.as_ref().display().to_string(), &read_side_file(path.as_ref())?)
    }

    /// Like [`open`](Self::open), from memory. `name` stands for the file in errors.
    pub fn decode(name: impl Into<String>, bytes: &[u8]) -> Result<Self, Error> {
        let name = name.into();
        let mut guessed_from_line = None;
        let text = match (utf16(bytes), std::str::from_utf8(bytes)) {
            (Some(encoding), _) => encoding.decode(bytes).0,
            (None, Ok(text)) => Cow::Borrowed(text),
            (None, Err(error)) => {
                let declared = declared_code_page(bytes);
                guessed_from_line = declared.is_none().then(|| crate::step::line_of(bytes, error.valid_up_to()));
                declared.unwrap_or(WINDOWS_1252).decode(bytes).0
            }
        };
        // DOS editors end a file with Ctrl-Z.
        let text = text.trim_start_matches('\u{FEFF}').trim_end_matches(['\u{1A}', '\0']);
        recognise::expect_content(&name, text)?;
        Ok(Self { name, text: text.replace("\r\n", "\n").replace('\r', "\n"), guessed_from_line })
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

/// Reads a file that is not a model, within the limit for those.
pub fn read_side_file(path: &Path) -> Result<Vec<u8>, Error> {
    let (file, _) = open_within(path, limits::SIDE_FILE_BYTES)?;
    let mut bytes = Vec::new();
    let read = file.take(limits::SIDE_FILE_BYTES + 1).read_to_end(&mut bytes);
    let size = read.map_err(|error| Error::new(path.display(), describe_io(&error)))?;
    expect_within(path.display(), size as u64, limits::SIDE_FILE_BYTES)?;
    Ok(bytes)
}

/// Opens a file and gives its size, unless that is past `limit`.
pub fn open_within(path: &Path, limit: u64) -> Result<(File, u64), Error> {
    let failed = |error| Error::new(path.display(), describe_io(&error));
    let file = File::open(path).map_err(failed)?;
    let size = file.metadata().map_err(failed)?.len();
    expect_within(path.display(), size, limit)?;
    Ok((file, size))
}

pub fn expect_within(file: impl std::fmt::Display, size: u64, limit: u64) -> Result<(), Error> {
    if size > limit {
        return Err(Error::new(file, format!("the file is larger than the limit of {}", limits::describe(limit))));
    }
    Ok(())
}

pub fn describe_io(error: &io::Error) -> String {
    match error.kind() {
        io::ErrorKind::NotFound => "no such file".to_owned(),
        io::ErrorKind::IsADirectory => "this is a folder, not a file".to_owned(),
        _ => format!("cannot be read: {error}"),
    }
}

/// Whether a character is a control character, or reorders or breaks the text around it.
fn steers_terminal(character: char) -> bool {
    character.is_control() || matches!(character, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// Text that is safe to show on one line of a terminal. Control characters are spelt out, as in `\u{1b}`.
pub fn printable(text: &str) -> Cow<'_, str> {
    if !text.contains(steers_terminal) {
        return Cow::Borrowed(text);
    }
    text.chars().map(|c| if steers_terminal(c) { c.escape_default().to_string() } else { c.to_string() }).collect()
}

/// Finished JSON, with the control characters escaped that JSON allows as they are and a terminal would obey.
pub fn printable_json(json: &str) -> Cow<'_, str> {
    let is_unsafe = |c: char| c != '\n' && steers_terminal(c);
    if !json.contains(is_unsafe) {
        return Cow::Borrowed(json);
    }
    json.chars().map(|c| if is_unsafe(c) { format!("\\u{:04x}", u32::from(c)) } else { c.to_string() }).collect()
}

/// A spreadsheet takes a cell that starts with one of these for a formula.
pub const FORMULA_STARTS: [char; 6] = ['=', '+', '-', '@', '\t', '\r'];

/// Whether a spreadsheet may take a cell for a formula. Some trim a cell before they look.
pub fn looks_like_formula(text: &str) -> bool {
    text.starts_with(FORMULA_STARTS) || text.trim_start().starts_with(FORMULA_STARTS)
}

/// Text that stays text when a spreadsheet opens the CSV file that it is in.
fn spreadsheet_text(text: &str) -> Cow<'_, str> {
    if looks_like_formula(text) { Cow::Owned(format!("'{text}")) } else { Cow::Borrowed(text) }
}

/// A CSV cell that neither a spreadsheet nor a terminal acts on. CSV can hold line breaks and tabs, so those stay.
pub fn inert_cell(text: &str) -> Cow<'_, str> {
    let is_unsafe = |c: char| !matches!(c, '\n' | '\t') && steers_terminal(c);
    let guarded = spreadsheet_text(text);
    if !guarded.contains(is_unsafe) {
        return guarded;
    }
    guarded.chars().map(|c| if is_unsafe(c) { c.escape_default().to_string() } else { c.to_string() }).collect()
}

/// The known word that `word` is most likely a misspelling of.
pub fn closest<'k>(word: &str, known: impl IntoIterator<Item = &'k str>) -> Option<&'k str> {
    let word = word.to_lowercase();
    let scored = known.into_iter().map(|name| (strsim::jaro_winkler(&word, &name.to_lowercase()), name));
    scored.filter(|(score, _)| *score > 0.84).max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, name)| name)
}
