//! Writing a part as an IFC file.
//!
//! Records are copied, not decoded, so numbers keep their digits and unknown classes survive. What
//! the standard forbids is mended on the way: the result is ASCII, with one record per line.

use std::io::{self, Write};

use rayon::prelude::*;

use super::{Extract, text};
use crate::step::{Entity, InstanceId, Piece};

const RECORDS_PER_TASK: usize = 4096;
/// Bounds how much of the output is in memory at once.
const TASKS_PER_WAVE: usize = 32;
/// In these a missing member stays as `$`: a polygon without one corner would be another shape.
const SHAPES: [&str; 3] = ["IfcRepresentationItem", "IfcRepresentation", "IfcProfileDef"];

pub fn write(extract: &Extract<'_>, out: &mut dyn Write) -> io::Result<()> {
    write_header(extract, out)?;
    let is_shape: Vec<bool> = extract.model.classes().iter().map(|class| class.is_any(&SHAPES)).collect();
    let positions: Vec<u32> = extract.kept.positions().collect();
    for wave in positions.chunks(RECORDS_PER_TASK * TASKS_PER_WAVE) {
        let written = wave.par_chunks(RECORDS_PER_TASK).map(|task| {
            let mut bytes = Vec::new();
            for record in task.iter().map(|position| extract.model.file().at(*position)) {
                Line { extract, record, is_shape: is_shape[record.class()], depth: 0, out: &mut bytes }.write();
            }
            bytes
        });
        written.collect::<Vec<_>>().iter().try_for_each(|bytes| out.write_all(bytes))?;
    }
    extract.edits.added().iter().try_for_each(|record| writeln!(out, "#{}={};", record.id, record.text))?;
    out.write_all(b"ENDSEC;\nEND-ISO-10303-21;\n")
}

/// The time stamp stays the model's, so that the same input gives the same bytes.
fn write_header(extract: &Extract<'_>, out: &mut dyn Write) -> io::Result<()> {
    let header = extract.model.file().header();
    let list = |texts: &[String], otherwise: &str| match texts.iter().all(|text| text.trim().is_empty()) {
        true => text::string(otherwise),
        false => texts.iter().map(|text| text::string(text)).collect::<Vec<_>>().join(","),
    };
    let (time_stamp, origin) = (text::string(&header.time_stamp), text::string(&header.originating_system));
    let writer = concat!(env!("CARGO_PKG_NAME"), " ", env!("CARGO_PKG_VERSION"));
    writeln!(out, "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(({}),'2;1');", list(&header.descriptions, ""))?;
    writeln!(out, "FILE_NAME('',{time_stamp},(''),(''),'{writer}',{origin},'');")?;
    writeln!(out, "FILE_SCHEMA(({}));\nENDSEC;\nDATA;", list(&header.schemas, extract.model.schema().name()))
}

/// One record on its way out.
struct Line<'l> {
    extract: &'l Extract<'l>,
    record: Entity<'l>,
    is_shape: bool,
    /// How many brackets are open.
    depth: usize,
    out: &'l mut Vec<u8>,
}

impl Line<'_> {
    fn write(mut self) {
        self.push_reference(self.record.id());
        self.out.push(b'=');
        if !self.record.is_complex() {
            self.out.extend_from_slice(self.extract.model.file().classes()[self.record.class()].as_bytes());
        }
        for piece in self.record.pieces() {
            match piece {
                Piece::Code(code) => self.push_code(code),
                Piece::Text(written) => self.push_text(written),
            }
        }
        // A record with an unclosed string must not take the next one with it.
        let unclosed = self.depth.max(usize::from(self.out.last() != Some(&b')')));
        self.out.extend(std::iter::repeat_n(b')', unclosed));
        self.out.extend_from_slice(b";\n");
    }

    fn push_text(&mut self, written: &[u8]) {
        let raw = written[1..].strip_suffix(b"'").unwrap_or(&written[1..]);
        if !self.extract.is_recoded && text::is_well_formed(raw) {
            self.out.extend([b"'", raw, b"'"].into_iter().flatten());
        } else {
            self.out.extend_from_slice(text::string(&self.record.decode(raw)).as_bytes());
        }
    }

    fn push_code(&mut self, mut code: &[u8]) {
        while let [byte, rest @ ..] = code {
            code = rest;
            match byte {
                b'#' if rest.first().is_some_and(u8::is_ascii_digit) => {
                    let (digits, after) = rest.split_at(rest.iter().take_while(|byte| byte.is_ascii_digit()).count());
                    self.push_target(str::from_utf8(digits).ok().and_then(|digits| digits.parse().ok()));
                    code = after;
                }
                // A member that was left out takes one of its commas with it.
                b',' if matches!(self.out.last(), Some(b'(' | b',')) && self.is_in_list() => {}
                b')' => {
                    let is_in_list = self.is_in_list();
                    self.out.pop_if(|last| *last == b',' && is_in_list);
                    self.out.push(b')');
                    self.depth = self.depth.saturating_sub(1);
                }
                // A slash is part of no value, and with the space after it gone it could open a comment.
                b'/' => self.out.push(b'?'),
                b'!'..=b'~' => {
                    self.depth += usize::from(*byte == b'(');
                    self.out.push(byte.to_ascii_uppercase());
                }
                _ => {}
            }
        }
    }

    /// Writes where a reference leads, if that is in the part.
    fn push_target(&mut self, id: Option<InstanceId>) {
        let Extract { model, kept, edits, .. } = self.extract;
        let is_kept = |id| model.file().get(id).is_some_and(|target| kept.contains(target));
        match id.and_then(|id| edits.target(self.record, id).filter(|target| *target != id || is_kept(id))) {
            Some(target) => self.push_reference(target),
            None if self.is_in_list() => {}
            None => self.out.push(b'$'),
        }
    }

    /// Whether the open bracket is that of a list from which members may be left out.
    fn is_in_list(&self) -> bool {
        self.depth > 1 && !self.is_shape && (self.depth > 2 || !self.record.is_complex())
    }

    fn push_reference(&mut self, id: InstanceId) {
        write!(self.out, "#{id}").expect("writing to memory does not fail");
    }
}
