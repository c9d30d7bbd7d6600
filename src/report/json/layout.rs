//! The report's white space: one element, group or warning per line, which suits `diff` and `grep`.

use std::io::{self, Write};

use serde_json::ser::Formatter;

/// The members of objects and lists down to these depths stand on lines of their own.
const OBJECT_DEPTH: usize = 2;
const LIST_DEPTH: usize = 3;

/// Adds a value as it is written inside `depth` levels of the report.
pub fn append(value: &impl serde::Serialize, depth: usize, bytes: &mut Vec<u8>) -> io::Result<()> {
    Ok(value.serialize(&mut serde_json::Serializer::with_formatter(bytes, Layout { depth, has_members: false }))?)
}

struct Layout {
    depth: usize,
    has_members: bool,
}

impl Layout {
    fn open<W: Write + ?Sized>(&mut self, out: &mut W, bracket: &[u8]) -> io::Result<()> {
        (self.depth, self.has_members) = (self.depth + 1, false);
        out.write_all(bracket)
    }

    fn member<W: Write + ?Sized>(&mut self, out: &mut W, is_first: bool, deepest: usize) -> io::Result<()> {
        self.has_members = true;
        if !is_first {
            out.write_all(b",")?;
        }
        self.break_line(out, self.depth <= deepest)
    }

    fn close<W: Write + ?Sized>(&mut self, out: &mut W, bracket: &[u8], deepest: usize) -> io::Result<()> {
        let is_spread = self.has_members && self.depth <= deepest;
        (self.depth, self.has_members) = (self.depth - 1, true);
        self.break_line(out, is_spread)?;
        out.write_all(bracket)
    }

    fn break_line<W: Write + ?Sized>(&self, out: &mut W, is_wanted: bool) -> io::Result<()> {
        if is_wanted { write!(out, "\n{:indent$}", "", indent = 2 * self.depth) } else { Ok(()) }
    }
}

impl Formatter for Layout {
    fn begin_array<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.open(out, b"[")
    }

    fn begin_array_value<W: Write + ?Sized>(&mut self, out: &mut W, is_first: bool) -> io::Result<()> {
        self.member(out, is_first, LIST_DEPTH)
    }

    fn end_array<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.close(out, b"]", LIST_DEPTH)
    }

    fn begin_object<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.open(out, b"{")
    }

    fn begin_object_key<W: Write + ?Sized>(&mut self, out: &mut W, is_first: bool) -> io::Result<()> {
        self.member(out, is_first, OBJECT_DEPTH)
    }

    fn begin_object_value<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        out.write_all(b": ")
    }

    fn end_object<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.close(out, b"}", OBJECT_DEPTH)
    }

    /// JSON allows some control characters as they are, but a terminal that shows the report would obey them.
    #[inline]
    fn write_string_fragment<W: Write + ?Sized>(&mut self, out: &mut W, fragment: &str) -> io::Result<()> {
        if fragment.bytes().fold(0, u8::max) < 0x7F {
            return out.write_all(fragment.as_bytes());
        }
        out.write_all(crate::input::printable_json(fragment).as_bytes())
    }
}
