//! The one error type of the library: a file, a place in it, and a cause.

use std::fmt;

/// An input that could not be used. It displays as `file, line 12: cause`.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub struct Error {
    file: String,
    line: Option<usize>,
    cause: String,
    further: Vec<Error>,
}

impl Error {
    pub(crate) fn new(file: impl fmt::Display, cause: impl fmt::Display) -> Self {
        Self { file: file.to_string(), line: None, cause: cause.to_string(), further: Vec::new() }
    }

    pub(crate) fn at(file: impl fmt::Display, line: usize, cause: impl fmt::Display) -> Self {
        Self { line: Some(line), ..Self::new(file, cause) }
    }

    /// `Ok` if there are none, else the first, which holds the others.
    pub(crate) fn gather(errors: Vec<Self>) -> Result<(), Self> {
        let mut errors = errors.into_iter();
        errors.next().map_or(Ok(()), |first| Err(Self { further: errors.collect(), ..first }))
    }

    /// The other faults that were found in the same input.
    pub fn further(&self) -> &[Self] {
        &self.further
    }

    /// The file at fault, as the caller named it.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// The line or row at fault, counted from 1, where the fault has a place.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// What is wrong.
    pub fn cause(&self) -> &str {
        &self.cause
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            Some(line) => write!(f, "{}, line {line}: {}", self.file, self.cause),
            None => write!(f, "{}: {}", self.file, self.cause),
        }
    }
}
