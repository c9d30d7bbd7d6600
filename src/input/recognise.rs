//! Saying what a file is when it is not a model.

use crate::error::Error;
use crate::step::starts_as_step;

/// How much of a file's start is looked at.
pub const SAMPLE_BYTES: usize = 4096;

const LFS_POINTER: &str = "this is a Git LFS pointer, not the file itself; run `git lfs pull`";
const WEB_PAGE: &str = "this is an HTML page, not an IFC model; a download may have saved an error or login page";
const IFC_XML: &str = "this is ifcXML, which is not supported; export the model as IFC (STEP)";

/// Marks in lower case, each with what it means anywhere in the sample. The first hit decides.
const MARKS: &[(&str, &str)] = &[
    ("git-lfs.github.com/spec", LFS_POINTER),
    ("<!doctype html", WEB_PAGE),
    ("<html", WEB_PAGE),
    ("ifcxml", IFC_XML),
    ("iso_10303_28", IFC_XML),
    ("<?xml", "this is an XML file, not an IFC model"),
];

/// The same for marks that a file starts with.
const SIGNATURES: &[(&[u8], &str)] = &[
    (b"%PDF", "this is a PDF document, not an IFC model"),
    (b"\x1F\x8B", "this is a gzip archive; unpack it first, or use .ifczip"),
    (b"\xD0\xCF\x11\xE0", "this is a Revit or Office document, not an IFC model; export it as IFC"),
    (b"{", "this is JSON, not an IFC model in STEP form"),
];

/// Passes what may be a STEP file, and else names what the file is.
pub fn expect_step(file: &str, bytes: &[u8]) -> Result<(), Error> {
    let bytes = bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(bytes).trim_ascii_start();
    let sample = String::from_utf8_lossy(&bytes[..bytes.len().min(SAMPLE_BYTES)]).to_ascii_lowercase();
    if sample.is_empty() {
        return Err(Error::new(file, "the file is empty"));
    }
    if starts_as_step(bytes) || sample.starts_with("/*") {
        return Ok(());
    }
    let signed = SIGNATURES.iter().find(|(start, _)| bytes.starts_with(start)).map(|(_, cause)| *cause);
    let marked = || MARKS.iter().find(|(mark, _)| sample.contains(mark)).map(|(_, cause)| *cause);
    Err(Error::at(file, 1, signed.or_else(marked).unwrap_or("not an IFC file: it does not start with ISO-10303-21")))
}

/// Refuses a text file that is empty or only stands in for the real one.
pub fn expect_content(file: &str, text: &str) -> Result<(), Error> {
    let start: String = text.trim_start().chars().take(64).collect::<String>().to_ascii_lowercase();
    if start.is_empty() {
        Err(Error::new(file, "the file is empty"))
    } else if start.starts_with("version https://git-lfs") {
        Err(Error::at(file, 1, LFS_POINTER))
    } else if start.starts_with("<!doctype html") || start.starts_with("<html") {
        Err(Error::at(file, 1, "this is an HTML page; a download may have saved an error or login page"))
    } else if text.contains('\0') {
        Err(Error::new(file, "this is not a text file"))
    } else {
        Ok(())
    }
}
