//! Messages on standard error.

use std::io::Write;

use ifcpass::printable;

/// Writes one line. Control characters are spelt out, and a closed stream is no error.
pub fn line(text: &str) {
    let _ = writeln!(std::io::stderr().lock(), "{}", printable(text));
}

pub fn warning(text: &str) {
    line(&format!("warning: {text}"));
}

pub fn error(error: &anyhow::Error) {
    line(&format!("error: {error:#}"));
}
