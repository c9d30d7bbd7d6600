//! Writing a comparison out. The summary and the page show the same [`tables`].

mod html;
mod json;
mod summary;
mod tables;

use std::io::{self, Write};

use super::comparison::Diff;

named_enum! {
    /// A form in which a comparison can be written.
    #[non_exhaustive]
    pub enum Format: "format" {
        /// Plain text for a terminal, with the largest changes.
        Summary = "summary",
        /// Everything, for programs.
        Json = "json",
        /// One self-contained page.
        Html = "html",
    }
}

impl Diff<'_> {
    /// Writes the comparison. The same two versions always give the same bytes.
    pub fn write(&self, format: Format, out: &mut dyn Write) -> io::Result<()> {
        match format {
            Format::Summary => summary::write(self, out),
            Format::Json => json::write(self, out),
            Format::Html => html::write(self, out),
        }
    }
}
