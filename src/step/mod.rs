//! ISO 10303-21, the text format of IFC files. Nothing here knows of IFC.
//!
//! [`File::parse`] reads the header and indexes every instance in one parallel scan, without
//! decoding any. An [`Entity`] is a handle on one instance; asking it for an [`Attribute`] decodes
//! that one [`Value`], borrowing from the input. Faults that cost only a value are collected on the
//! file as [`Flaw`]s, and faults that cost the whole file are a [`SyntaxError`].

mod entity;
mod file;
mod flaw;
mod header;
mod index;
mod keywords;
mod lexical;
mod paging;
mod parser;
mod plain;
mod record;
mod scan;
mod search;
mod string;
mod value;
mod wrapping;

pub use entity::{Attribute, Entity};
pub use file::File;
pub use flaw::{Flaw, FlawKind, SyntaxError};
pub use header::{Header, starts_as_step};
pub use index::ClassId;
pub use lexical::{Piece, line_of};
pub use paging::{Mapping, Pages};
pub use string::looks_misread;
pub use value::Value;

/// An instance number: the 12 of `#12`.
pub type InstanceId = u64;
