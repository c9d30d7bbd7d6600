//! Whom a passport is for, and in which language.

use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::sync::LazyLock;

use memchr::memmem;
use regex::Regex;

use crate::error::Error;
use crate::limits;

named_enum! {
    /// The language of the HTML, the workbook's overview and the summary.
    #[derive(Default)]
    #[non_exhaustive]
    pub enum ReportLanguage: "report language" {
        /// English.
        #[default]
        English = "en",
        /// Dutch.
        Dutch = "nl",
        /// German.
        German = "de",
    }
}

/// What heads a passport. Start from [`Document::default`], which takes it from the model, and set what differs.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Document {
    /// The title.
    pub title: Option<String>,
    /// Whom it is for.
    pub client: Option<String>,
    /// The building's address.
    pub address: Option<String>,
    /// Who made it.
    pub author: Option<String>,
    /// The date, as it is to be shown.
    pub date: Option<String>,
    /// The author's logo.
    pub logo: Option<Logo>,
    /// The language of the formats for people.
    pub language: ReportLanguage,
}

/// An image for the head of a passport.
#[derive(Debug, Clone)]
pub struct Logo {
    pub(crate) bytes: Vec<u8>,
    pub(crate) media_type: &'static str,
    /// The path as given.
    pub(crate) file: String,
}

/// Every page holds the logo whole.
const LARGEST_LOGO: u64 = 5 << 20;

impl Logo {
    /// Reads a PNG, JPEG, GIF, WebP or SVG image, told apart by content.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let (mut bytes, file) = (Vec::new(), path.as_ref().display());
        let read = File::open(&path).and_then(|opened| opened.take(LARGEST_LOGO + 1).read_to_end(&mut bytes));
        let size = read.map_err(|error| Error::new(&file, format!("the logo cannot be read: {error}")))?;
        if size as u64 > LARGEST_LOGO {
            return Err(Error::new(file, format!("a logo may be at most {}", limits::describe(LARGEST_LOGO))));
        }
        let media_type = match bytes.as_slice() {
            [0x89, b'P', b'N', b'G', ..] => "image/png",
            [0xFF, 0xD8, 0xFF, ..] => "image/jpeg",
            [b'G', b'I', b'F', b'8', ..] => "image/gif",
            [b'R', b'I', b'F', b'F', _, _, _, _, b'W', b'E', b'B', b'P', ..] => "image/webp",
            bytes if is_svg(bytes) => "image/svg+xml",
            _ => return Err(Error::new(file, "a logo must be a PNG, JPEG, GIF, WebP or SVG image, and this is none")),
        };
        Ok(Self { bytes, media_type, file: file.to_string() })
    }

    /// Whether it lacks the end that its kind of image has.
    pub(crate) fn is_cut_off(&self) -> bool {
        let (bytes, last) = (self.bytes.as_slice(), |mark: &[u8]| memmem::rfind(&self.bytes, mark));
        match bytes {
            [0x89, ..] => last(b"IEND\xAE\x42\x60\x82").is_none(),
            // The end of the image follows the start of its last scan.
            [0xFF, 0xD8, ..] => last(b"\xFF\xD9") <= last(b"\xFF\xDA"),
            [b'G', ..] => bytes.iter().rfind(|byte| **byte != 0 && !byte.is_ascii_whitespace()) != Some(&b';'),
            [b'R', _, _, _, a, b, c, d, rest @ ..] => rest.len() < u32::from_le_bytes([*a, *b, *c, *d]) as usize,
            _ => !has_end_of_svg(bytes),
        }
    }
}

/// Whether the first element is `svg`, after any declaration, comment or document type.
fn is_svg(bytes: &[u8]) -> bool {
    static START: LazyLock<Regex> = LazyLock::new(|| {
        let prolog = r"\s|<\?.*?\?>|<!--.*?-->|<!DOCTYPE\s+svg[^>\[]*(\[.*?\]\s*)?>";
        Regex::new(&format!(r"(?s)^({prolog})*<(\w+:)?svg[\s>/]")).expect("the pattern is valid")
    });
    // A byte-order mark decides the encoding, and is dropped.
    START.is_match(&encoding_rs::UTF_8.decode(bytes).0)
}

fn has_end_of_svg(bytes: &[u8]) -> bool {
    static END: LazyLock<Regex> =
        LazyLock::new(|| Regex::new(r"</(\w+:)?svg\s*>|<(\w+:)?svg[^>]*/>").expect("the pattern is valid"));
    END.is_match(&encoding_rs::UTF_8.decode(bytes).0)
}
