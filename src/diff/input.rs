//! Telling a report from a model, by content.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::version::Version;
use crate::error::Error;
use crate::input::{ModelFile, utf16};
use crate::limits;

/// How much of a file's start is looked at.
const SAMPLE_BYTES: u64 = 4096;
const UTF8_MARK: &[u8] = b"\xEF\xBB\xBF";

/// One side of a comparison, as it is stored.
pub enum Input {
    /// A JSON report.
    Report(Version),
    /// A model, or the models of an archive, which are yet to be converted.
    Models(Vec<ModelFile>),
}

impl Input {
    /// Opens a JSON report, an `.ifc` or an `.ifczip`.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        let name = path.display().to_string();
        // What cannot be opened is left to the model's reader, which words the cause.
        let Ok(mut file) = File::open(path) else { return ModelFile::open(path).map(Self::Models) };
        let start = sample(&name, &mut file)?;
        // A model in a file is mapped. A pipe cannot be opened twice.
        if path.is_file() && !is_json(&start) {
            return ModelFile::open(path).map(Self::Models).map_err(|error| neither(&name, error));
        }
        Self::read(&name, start.as_slice().chain(file))
    }

    /// Like [`open`](Self::open), from a stream. `name` stands for it in the comparison and in errors.
    pub fn read(name: &str, mut stream: impl Read) -> Result<Self, Error> {
        let mut bytes = sample(name, &mut stream)?;
        if !is_json(&bytes) {
            let models = ModelFile::read(name, bytes.as_slice().chain(stream));
            return models.map(Self::Models).map_err(|error| neither(name, error));
        }
        stream.take(limits::MODEL_BYTES).read_to_end(&mut bytes).map_err(|error| unreadable(name, &error))?;
        // PowerShell's redirection writes UTF-16.
        let version = match utf16(&bytes) {
            Some(encoding) => Version::parse(name, encoding.decode(&bytes).0.as_bytes()),
            None => Version::parse(name, bytes.strip_prefix(UTF8_MARK).unwrap_or(&bytes)),
        };
        version.map(Self::Report)
    }
}

fn sample(name: &str, stream: &mut impl Read) -> Result<Vec<u8>, Error> {
    let mut start = Vec::new();
    stream.take(SAMPLE_BYTES).read_to_end(&mut start).map_err(|error| unreadable(name, &error))?;
    Ok(start)
}

fn is_json(start: &[u8]) -> bool {
    utf16(start).unwrap_or(encoding_rs::UTF_8).decode(start).0.trim_start().starts_with(['{', '['])
}

fn unreadable(name: &str, error: &io::Error) -> Error {
    Error::new(name, format!("cannot be read: {error}"))
}

/// A file that is not named as a model may have been meant as a report.
fn neither(name: &str, error: Error) -> Error {
    if [".ifc", ".ifczip"].iter().any(|extension| name.to_ascii_lowercase().ends_with(extension)) {
        return error;
    }
    Error::new(name, format!("neither a JSON report of `ifcpass convert` nor a model: {}", error.cause()))
}
