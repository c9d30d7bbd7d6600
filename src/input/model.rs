//! The bytes of a model.

use std::fs::File;
use std::io::Read;
use std::ops::Range;
use std::path::Path;

use encoding_rs::Encoding;
use memmap2::Mmap;

use super::file::{Opened, describe_io, expect_within, open_within};
use super::{archive, recognise, text};
use crate::error::Error;
use crate::limits;
use crate::step::{self, Mapping, Pages};

/// One IFC model, unpacked but not yet parsed.
pub struct ModelFile {
    name: String,
    content: Content,
}

enum Content {
    Mapped(Mmap),
    Owned(Vec<u8>),
}

impl ModelFile {
    /// Opens an `.ifc` or an `.ifczip`, told apart by content. An archive may hold several models.
    pub fn open(path: impl AsRef<Path>) -> Result<Vec<Self>, Error> {
        let name = path.as_ref().display().to_string();
        let Opened { file, size } = open_within(path.as_ref(), limits::MODEL_BYTES)?;
        match map(&file).filter(|_| size > 0) {
            Some(map) => Self { name, content: Content::Mapped(map) }.unpack(),
            None => Self::read(name, file),
        }
    }

    /// Like [`open`](Self::open), from a stream. `name` stands for it in reports and errors.
    pub fn read(name: impl Into<String>, stream: impl Read) -> Result<Vec<Self>, Error> {
        let name = name.into();
        let mut bytes = Vec::new();
        let mut stream = stream.take(limits::MODEL_BYTES + 1);
        let failed = |error| Error::new(&name, describe_io(&error));
        // An endless stream of something else is refused by its start, not after filling the memory.
        stream.by_ref().take(recognise::SAMPLE_BYTES as u64).read_to_end(&mut bytes).map_err(failed)?;
        if !archive::is_archive(&bytes) && text::utf16(&bytes).is_none() {
            recognise::expect_step(&name, &bytes)?;
        }
        stream.read_to_end(&mut bytes).map_err(failed)?;
        expect_within(&name, bytes.len() as u64, limits::MODEL_BYTES)?;
        Self { name, content: Content::Owned(bytes) }.unpack()
    }

    /// The path as given, followed by the member's name for one of several models in an archive.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// A changed copy of the model, under the same name.
    pub(crate) fn with_content(&self, bytes: Vec<u8>) -> Self {
        Self { name: self.name.clone(), content: Content::Owned(bytes) }
    }

    pub(crate) fn bytes(&self) -> &[u8] {
        match &self.content {
            Content::Mapped(map) => map,
            Content::Owned(bytes) => bytes,
        }
    }

    /// Indexes the model's records.
    pub(crate) fn index(&self, code_page: Option<&'static Encoding>) -> Result<step::File<'_>, Error> {
        let pages = match &self.content {
            Content::Mapped(map) => Pages::new(map, map.len(), rayon::current_num_threads()),
            Content::Owned(_) => Pages::default(),
        };
        step::File::parse(self.bytes(), pages, code_page)
            .map_err(|error| Error::at(&self.name, error.line, error.cause))
    }

    fn unpack(self) -> Result<Vec<Self>, Error> {
        if !archive::is_archive(self.bytes()) {
            return Ok(vec![self.checked()?]);
        }
        let members = archive::models(&self.name, self.bytes())?;
        let is_alone = members.len() == 1;
        let models = members.into_iter().map(|member| {
            let name = if is_alone { self.name.clone() } else { format!("{}/{}", self.name, member.name) };
            Self { name, content: Content::Owned(member.content) }.checked()
        });
        models.collect()
    }

    fn checked(mut self) -> Result<Self, Error> {
        if let Some(encoding) = text::utf16(self.bytes()) {
            self.content = Content::Owned(encoding.decode(self.bytes()).0.into_owned().into_bytes());
        }
        expect_within(&self.name, self.bytes().len() as u64, limits::MODEL_BYTES)?;
        recognise::expect_step(&self.name, self.bytes())?;
        Ok(self)
    }
}

/// Mapping spares a copy of the whole file. Pipes and some file systems cannot be mapped.
fn map(file: &File) -> Option<Mmap> {
    // SAFETY: the map is only read. As with every mapped file, another process must not shorten it meanwhile.
    unsafe { Mmap::map(file) }.ok()
}

impl Mapping for Mmap {
    #[cfg(unix)]
    fn release(&self, range: Range<usize>) {
        // SAFETY: the map is of a file and is never written, so what is read afterwards is what was there before.
        // If the system declines, the pages only stay.
        let _ = unsafe { self.unchecked_advise_range(memmap2::UncheckedAdvice::DontNeed, range.start, range.len()) };
    }

    /// Windows trims a process's mapped pages by itself.
    #[cfg(not(unix))]
    fn release(&self, _: Range<usize>) {}
}
