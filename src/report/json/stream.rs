//! The report's outer objects and lists, written a member at a time, since some are too long to hold in memory.

use std::io::{self, Write};

use serde::Serialize;

use super::writer;

pub struct Stream<'o> {
    out: &'o mut dyn Write,
    bytes: Vec<u8>,
    depth: usize,
    /// Whether the innermost object or list has no member yet.
    is_empty: bool,
}

impl<'o> Stream<'o> {
    /// Writes a whole report, whose fields `fill` gives.
    pub fn report(out: &'o mut dyn Write, fill: impl FnOnce(&mut Self) -> io::Result<()>) -> io::Result<()> {
        let mut stream = Self { out, bytes: Vec::new(), depth: 0, is_empty: true };
        stream.enclose(*b"{}", fill)?;
        stream.bytes.push(b'\n');
        stream.flush()
    }

    pub fn field(&mut self, name: &str, value: impl Serialize) -> io::Result<()> {
        self.start(Some(name))?;
        writer::append(&value, self.depth, &mut self.bytes)
    }

    pub fn object(&mut self, name: &str, fill: impl FnOnce(&mut Self) -> io::Result<()>) -> io::Result<()> {
        self.start(Some(name))?;
        self.enclose(*b"{}", fill)
    }

    pub fn list(&mut self, name: &str, mut members: impl Iterator<Item = impl Serialize>) -> io::Result<()> {
        self.start(Some(name))?;
        self.enclose(*b"[]", |list| {
            members.try_for_each(|member| {
                list.start(None)?;
                writer::append(&member, list.depth, &mut list.bytes)
            })
        })
    }

    /// A list whose members `write` gives as text, each after its comma and its line break.
    pub fn written_list(&mut self, name: &str, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
        self.start(Some(name))?;
        self.enclose(*b"[]", |list| {
            list.flush()?;
            list.is_empty = false;
            write(list.out)
        })
    }

    fn start(&mut self, name: Option<&str>) -> io::Result<()> {
        const WORTH_WRITING: usize = 1 << 16;
        if self.bytes.len() >= WORTH_WRITING {
            self.flush()?;
        }
        if !std::mem::take(&mut self.is_empty) {
            self.bytes.push(b',');
        }
        writer::break_line(&mut self.bytes, self.depth);
        name.map_or(Ok(()), |name| write!(self.bytes, "\"{name}\": "))
    }

    fn enclose(&mut self, [open, close]: [u8; 2], fill: impl FnOnce(&mut Self) -> io::Result<()>) -> io::Result<()> {
        self.bytes.push(open);
        (self.depth, self.is_empty) = (self.depth + 1, true);
        fill(self)?;
        self.depth -= 1;
        if !std::mem::take(&mut self.is_empty) {
            writer::break_line(&mut self.bytes, self.depth);
        }
        self.bytes.push(close);
        Ok(())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.write_all(&self.bytes)?;
        self.bytes.clear();
        Ok(())
    }
}
