//! A parsed file: its header, its index, and the flaws met while reading it.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::sync::{Mutex, PoisonError};

use encoding_rs::Encoding;

use super::index::Index;
use super::paging::Pages;
use super::{Entity, Flaw, Header, InstanceId, SyntaxError, header, wrapping};

/// An indexed exchange file. It can be read from many threads at once.
pub struct File<'a> {
    pub(super) bytes: Cow<'a, [u8]>,
    pub(super) pages: Pages<'a>,
    pub(super) index: Index,
    pub(super) code_page: Option<&'static Encoding>,
    header: Header,
    flaws: Mutex<BTreeSet<Flaw>>,
}

impl<'a> File<'a> {
    /// Indexes `bytes`. `code_page` overrules the standard's reading of non-ASCII bytes in strings.
    /// Of a mapped file, `pages` keeps only a part in memory.
    pub fn parse(bytes: &'a [u8], pages: Pages<'a>, code_page: Option<&'static Encoding>) -> Result<Self, SyntaxError> {
        match Self::index(Cow::Borrowed(bytes), pages, code_page) {
            Err(error) if error.is_split_token => {
                Self::index(Cow::Owned(wrapping::unwrapped(bytes)), Pages::default(), code_page)
            }
            indexed => indexed,
        }
    }

    fn index(
        bytes: Cow<'a, [u8]>,
        pages: Pages<'a>,
        code_page: Option<&'static Encoding>,
    ) -> Result<Self, SyntaxError> {
        let (header, data_start) = header::parse(&bytes)?;
        let mut index = Index::build(&bytes, data_start, &pages)?;
        let flaws = Mutex::new(std::mem::take(&mut index.flaws).into_iter().collect());
        Ok(Self { bytes, pages, index, code_page, header, flaws })
    }

    pub fn header(&self) -> &Header {
        &self.header
    }

    /// The input, in which line breaks may have moved within their statement.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The keywords that occur, in upper case, by [`ClassId`](super::ClassId). Those of a complex
    /// instance are joined by `+`.
    pub fn classes(&self) -> &[String] {
        &self.index.classes
    }

    /// Every instance, in file order.
    pub fn entities(&self) -> impl ExactSizeIterator<Item = Entity<'_>> {
        (0..self.index.len() as u32).map(|position| self.at(position))
    }

    /// The instance with this [`Entity::position`].
    #[inline]
    pub fn at(&self, position: u32) -> Entity<'_> {
        Entity { file: self, position }
    }

    /// The instance with this number.
    #[inline]
    pub fn get(&self, id: InstanceId) -> Option<Entity<'_>> {
        self.index.position(id).map(|position| self.at(position))
    }

    /// The flaws in what has been read so far, in file order.
    pub fn flaws(&self) -> Vec<Flaw> {
        self.flaws.lock().unwrap_or_else(PoisonError::into_inner).iter().copied().collect()
    }

    #[cold]
    pub(super) fn note(&self, flaw: Flaw) {
        self.flaws.lock().unwrap_or_else(PoisonError::into_inner).insert(flaw);
    }
}
