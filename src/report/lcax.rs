//! The passport as an LCAx project.

use std::io::{self, Write};

use crate::passport::Passport;

pub fn write(_passport: &Passport, _out: &mut dyn Write) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}
