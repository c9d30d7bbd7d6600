//! The view's numbers as text: columns of integers, as differences, in as few bytes as each needs, deflated.
//!
//! `script/scene.js` reads them by their names.

use std::io::{self, Write};

use base64::Engine;
use flate2::Compression;
use flate2::write::DeflateEncoder;
use serde::Serialize;

#[derive(Serialize)]
pub struct Packed {
    columns: Vec<Column>,
    /// The number of bytes once they are inflated.
    size: usize,
    /// In base 64.
    packed: String,
}

#[derive(Serialize)]
struct Column {
    name: &'static str,
    length: usize,
    /// Each value is stored less the one that is this many places before it. With 0 it is stored as it is.
    stride: usize,
}

#[derive(Default)]
pub struct Columns {
    columns: Vec<Column>,
    bytes: Vec<u8>,
}

impl Columns {
    /// For counts and codes.
    pub fn add(&mut self, name: &'static str, values: impl Iterator<Item = usize>) {
        self.add_rows(name, values.map(|value| [value as i64]), false);
    }

    /// For rows that are each near the one before, such as points.
    pub fn add_steps<const N: usize>(&mut self, name: &'static str, rows: impl Iterator<Item = [i64; N]>) {
        self.add_rows(name, rows, true);
    }

    fn add_rows<const N: usize>(&mut self, name: &'static str, rows: impl Iterator<Item = [i64; N]>, as_steps: bool) {
        let (mut last, mut length) = ([0; N], 0);
        for row in rows {
            for (value, last) in row.into_iter().zip(last) {
                self.push(value.wrapping_sub(last));
            }
            length += N;
            if as_steps {
                last = row;
            }
        }
        self.columns.push(Column { name, length, stride: if as_steps { N } else { 0 } });
    }

    /// The sign goes in the lowest bit. Each byte holds seven bits, and its eighth says that more follow.
    fn push(&mut self, value: i64) {
        let mut rest = ((value << 1) ^ (value >> 63)) as u64;
        while rest >= 0x80 {
            self.bytes.push(rest as u8 | 0x80);
            rest >>= 7;
        }
        self.bytes.push(rest as u8);
    }

    pub fn pack(self) -> io::Result<Packed> {
        let mut encoder = DeflateEncoder::new(Vec::new(), Compression::default());
        encoder.write_all(&self.bytes)?;
        let packed = base64::engine::general_purpose::STANDARD.encode(encoder.finish()?);
        Ok(Packed { columns: self.columns, size: self.bytes.len(), packed })
    }
}
