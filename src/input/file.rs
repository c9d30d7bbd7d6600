//! Opening files within their limits of size.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use crate::error::Error;
use crate::limits;

pub struct Opened {
    pub file: File,
    /// In bytes. A pipe has 0, however much comes through it.
    pub size: u64,
}

/// Reads a file that is not a model, within the limit for those.
pub fn read_side_file(path: &Path) -> Result<Vec<u8>, Error> {
    let file = open_within(path, limits::SIDE_FILE_BYTES)?.file;
    let mut bytes = Vec::new();
    let read = file.take(limits::SIDE_FILE_BYTES + 1).read_to_end(&mut bytes);
    let size = read.map_err(|error| Error::new(path.display(), describe_io(&error)))?;
    expect_within(path.display(), size as u64, limits::SIDE_FILE_BYTES)?;
    Ok(bytes)
}

/// Opens a file, unless its size is past `limit`.
pub fn open_within(path: &Path, limit: u64) -> Result<Opened, Error> {
    let failed = |error| Error::new(path.display(), describe_io(&error));
    let file = File::open(path).map_err(failed)?;
    let size = file.metadata().map_err(failed)?.len();
    expect_within(path.display(), size, limit)?;
    Ok(Opened { file, size })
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
