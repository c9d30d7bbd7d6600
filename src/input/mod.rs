//! Files as people save them, turned into clean bytes, text or rows.
//!
//! [`ModelFile`] is a model from a path, an archive or a stream. [`TextFile`] is any smaller text
//! file in whatever encoding it has, and [`Table`] is a CSV file or a workbook. Each enforces its
//! size limit, and says what a file is when it is not what was wanted. [`printable`] and its
//! like make text from such files safe to write out again.

mod archive;
mod encoding;
mod file;
mod inert;
mod misspelling;
mod model;
mod recognise;
mod table;
mod text;
mod xml;

pub use archive::{for_each_member, is_archive, open_archive, side_members};
pub use encoding::TextEncoding;
pub use file::read_side_file;
pub use inert::{inert_cell, printable, printable_json};
pub use misspelling::closest;
pub use model::ModelFile;
pub use table::{Cell, Row, Table};
pub use text::{TextFile, utf16};
pub use xml::parse_xml;
