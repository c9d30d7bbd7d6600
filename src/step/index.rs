//! The entity index: each instance's class and place, in file order and by number.

use rustc_hash::FxHashMap;

use super::paging::Pages;
use super::record::record_head;
use super::scan::{self, Chunk};
use super::{Flaw, FlawKind, InstanceId, SyntaxError, parser};
use crate::limits;

/// A class that occurs in the file, as a place in [`File::classes`](super::File::classes).
pub type ClassId = usize;

/// An offset and a class in six bytes, because a large model has tens of millions.
#[derive(Clone, Copy)]
struct Entry([u8; 6]);

impl Entry {
    fn new(offset: usize, class: ClassId) -> Self {
        let [bytes @ .., _, _] = (offset as u64 | (class as u64) << OFFSET_BITS).to_le_bytes();
        Self(bytes)
    }

    #[inline]
    fn bits(self) -> u64 {
        let [a, b, c, d, e, f] = self.0;
        u64::from_le_bytes([a, b, c, d, e, f, 0, 0])
    }
}

const OFFSET_BITS: u32 = limits::MODEL_BYTES.ilog2();
const _: () = assert!(OFFSET_BITS + limits::CLASSES.ilog2() <= 48);
const NO_INSTANCE: u32 = u32::MAX;
/// Instance numbers up to this many times the number of records index a table; the rest are hashed.
const TABLE_SPREAD: usize = 8;
const TABLE_FLOOR: usize = 1 << 16;

#[derive(Default)]
pub struct Index {
    entries: Vec<Entry>,
    by_small_number: Vec<u32>,
    by_large_number: FxHashMap<InstanceId, u32>,
    /// In upper case. The classes of a complex instance are joined by `+`.
    pub classes: Vec<String>,
    class_ids: FxHashMap<String, ClassId>,
    pub flaws: Vec<Flaw>,
}

impl Index {
    pub fn build(bytes: &[u8], data_start: usize, pages: &Pages<'_>) -> Result<Self, SyntaxError> {
        // Memory that is reserved and never written costs nothing, and saves copying on growth.
        let mut index = Self::default();
        let _ = (index.entries.try_reserve(bytes.len() / 40), index.by_small_number.try_reserve(bytes.len() / 20));
        scan::scan(bytes, data_start, |chunk| {
            pages.touch(chunk.start);
            index.add(bytes, chunk);
        })?;
        if index.classes.len() > limits::CLASSES {
            return Err(SyntaxError::at(
                bytes,
                data_start,
                format!("the file has more classes than the limit of {}", limits::CLASSES),
            ));
        }
        Ok(index)
    }

    fn add(&mut self, bytes: &[u8], chunk: Chunk<'_>) {
        let classes: Vec<Option<ClassId>> = (chunk.keywords.iter())
            .map(|keyword| (!keyword.is_empty()).then(|| self.class_id(&String::from_utf8_lossy(keyword))))
            .collect();
        self.flaws.extend(chunk.flaws);
        // Going by the file's size as well admits the large numbers that an unsorted file starts with.
        let table_limit = TABLE_FLOOR + (self.entries.len() * TABLE_SPREAD).max(bytes.len() / 20);
        for record in chunk.records {
            if self.position(record.id).is_some() {
                let kind = FlawKind::DuplicateInstance;
                self.flaws.push(Flaw { offset: record.offset, instance: Some(record.id), kind });
                continue;
            }
            let position = self.entries.len() as u32;
            match usize::try_from(record.id).ok().filter(|&id| id < table_limit) {
                Some(id) => {
                    if id >= self.by_small_number.len() {
                        self.by_small_number.resize(id + 4096, NO_INSTANCE);
                    }
                    self.by_small_number[id] = position;
                }
                None => drop(self.by_large_number.insert(record.id, position)),
            }
            let class = classes[record.keyword as usize]
                .unwrap_or_else(|| self.class_id(&complex_class(&bytes[record.offset..])));
            self.entries.push(Entry::new(record.offset, class));
        }
    }

    fn class_id(&mut self, keyword: &str) -> ClassId {
        *self.class_ids.entry(keyword.to_ascii_uppercase()).or_insert_with_key(|name| {
            self.classes.push(name.clone());
            self.classes.len() - 1
        })
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// The place in file order of the instance with this number.
    #[inline]
    pub fn position(&self, id: InstanceId) -> Option<u32> {
        match usize::try_from(id).ok().and_then(|id| self.by_small_number.get(id)) {
            Some(&position) if position != NO_INSTANCE => Some(position),
            _ => self.by_large_number.get(&id).copied(),
        }
    }

    /// Where the record at this position starts. Its range ends where the next one starts.
    #[inline]
    pub fn offset(&self, position: u32) -> Option<usize> {
        self.entries.get(position as usize).map(|entry| (entry.bits() & ((1 << OFFSET_BITS) - 1)) as usize)
    }

    #[inline]
    pub fn class(&self, position: u32) -> ClassId {
        (self.entries[position as usize].bits() >> OFFSET_BITS) as ClassId
    }
}

fn complex_class(record: &[u8]) -> String {
    let body = record_head(record).map_or(&[][..], |(_, _, body)| body);
    let parts = parser::subsuper_record(body).map(|(_, parts)| parts).unwrap_or_default();
    parts.iter().map(|(keyword, _)| *keyword).collect::<Vec<_>>().join("+")
}
