//! One instance, decoded an attribute at a time.

use std::borrow::Cow;
use std::ops::Range;

use super::lexical::{self, Piece};
use super::record::record_head;
use super::search::find;
use super::wrapping::skip_breaks;
use super::{ClassId, File, Flaw, FlawKind, InstanceId, Value, parser, string};

/// How many members of a list are made room for before it is read.
const MOST_RESERVED: usize = 32;

/// The position of an attribute in its record, counted from 0.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Attribute(pub usize);

/// A handle on one instance.
///
/// The typed readers give `None` for an absent value. They do so for a malformed value or a dangling
/// reference too, and note a [`Flaw`] on the file.
#[derive(Clone, Copy)]
pub struct Entity<'a> {
    pub(super) file: &'a File<'a>,
    pub(super) position: u32,
}

impl PartialEq for Entity<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.position == other.position
    }
}

impl<'a> Entity<'a> {
    /// Its place in file order: a dense key for tables.
    #[inline]
    pub fn position(self) -> u32 {
        self.position
    }

    pub fn id(self) -> InstanceId {
        lexical::split_number(&self.range()[1..]).map_or(0, |(id, _)| id)
    }

    #[inline]
    pub fn class(self) -> ClassId {
        self.file.index.class(self.position)
    }

    /// The line on which it starts. This counts from the start of the file, so keep it for errors.
    pub fn line(self) -> usize {
        lexical::line_of(&self.file.bytes, self.offset())
    }

    #[inline]
    fn offset(self) -> usize {
        self.file.index.offset(self.position).unwrap_or(0)
    }

    #[inline(always)]
    fn range(self) -> &'a [u8] {
        let end = self.file.index.offset(self.position + 1).unwrap_or(self.file.bytes.len());
        let start = self.offset();
        self.file.pages.touch(start);
        &self.file.bytes[start..end]
    }

    /// Brings the record into the processor's cache. Fetches in a row overlap, whereas reading waits for each in turn.
    #[inline]
    pub fn fetch(self) {
        let range = self.range();
        std::hint::black_box((range.first().copied(), range.last().copied()));
    }

    /// The record from its first bracket on, and whether it is a complex instance.
    #[inline(always)]
    fn body(self) -> (&'a [u8], bool) {
        let range = self.range();
        // The scan has checked the head, so without a comment in it the first bracket ends it.
        match find([b'(', b'/'], range).map(|at| range.split_at(at)) {
            Some((head, body @ [b'(', ..])) => (body, head.trim_ascii_end().ends_with(b"=")),
            _ => record_head(range).map_or((&[], false), |(_, keyword, body)| (body, keyword.is_empty())),
        }
    }

    /// Whether it is written as `(A() B())`, without a keyword of its own.
    pub fn is_complex(self) -> bool {
        self.body().1
    }

    /// The record as written, from its first bracket up to its semicolon.
    fn written(self) -> &'a [u8] {
        let (body, _) = self.body();
        &body[..lexical::record_end(body).map_or(body.len(), |end| end.semicolon)]
    }

    /// Where it stands in the input, from its `#` to the end of the line breaks after its semicolon.
    pub fn span(self) -> Range<usize> {
        let range = self.range();
        let after = lexical::record_end(range).map_or(&[][..], |end| skip_breaks(&range[end.semicolon + 1..]));
        self.offset()..self.offset() + range.len() - after.len()
    }

    /// The bracketed part of the record as written, without its comments.
    pub fn pieces(self) -> impl Iterator<Item = Piece<'a>> {
        lexical::pieces(self.written())
    }

    /// The numbers of all instances that it refers to, at any depth, without decoding it.
    pub fn referenced_ids(self) -> impl Iterator<Item = InstanceId> + 'a {
        lexical::code(self.written()).flat_map(|code| {
            memchr::memchr_iter(b'#', code).filter_map(|at| Some(lexical::split_number(&code[at + 1..])?.0))
        })
    }

    /// All attributes, or `None` if the record is malformed. Those of a complex instance follow each
    /// other in the order written.
    pub fn values(self) -> Option<Vec<Value<'a>>> {
        let values = match self.body() {
            (body, false) => parser::list(body).map(|(_, values)| values),
            (body, true) => parser::subsuper_record(body)
                .map(|(_, parts)| parts.into_iter().flat_map(|(_, values)| values).collect()),
        };
        values.inspect_err(|_| self.note(FlawKind::UnreadableRecord)).ok()
    }

    /// One attribute. It is null if the record has fewer, as records of older schemas do.
    pub fn value(self, attribute: Attribute) -> Value<'a> {
        let (body, is_complex) = self.body();
        if is_complex {
            return self.values().and_then(|values| values.into_iter().nth(attribute.0)).unwrap_or(Value::Null);
        }
        let parsed = parser::seek(body, attribute.0).and_then(|(rest, ())| match lexical::skip_trivia(rest) {
            [] | [b')', ..] => Ok((rest, Value::Null)),
            _ => parser::parameter(rest),
        });
        parsed.map_or(Value::Unreadable(body), |(_, value)| value)
    }

    fn read<T>(self, attribute: Attribute, convert: impl FnOnce(&Value<'a>) -> Option<T>) -> Option<T> {
        let value = self.value(attribute);
        let converted = convert(value.untyped());
        if converted.is_none() && !value.is_absent() {
            self.note_unreadable(attribute);
        }
        converted
    }

    pub fn text(self, attribute: Attribute) -> Option<Cow<'a, str>> {
        if let Some(raw) = self.raw_text(attribute) {
            return Some(self.decode(raw));
        }
        self.read(attribute, |value| match value {
            Value::Text(raw) => Some(self.decode(raw)),
            _ => None,
        })
    }

    /// The quick way, for an attribute that is nothing but a string: what stands between its apostrophes.
    #[inline]
    pub fn raw_text(self, attribute: Attribute) -> Option<&'a [u8]> {
        let (body, false) = self.body() else { return None };
        let (rest, ()) = parser::seek(body, attribute.0).ok()?;
        parser::string(rest).ok().map(|(_, raw)| raw)
    }

    /// Text without the white space around it, and `None` if nothing is left.
    pub fn label(self, attribute: Attribute) -> Option<Cow<'a, str>> {
        let label = match self.text(attribute)? {
            Cow::Borrowed(text) => Cow::Borrowed(text.trim()),
            Cow::Owned(text) => Cow::Owned(text.trim().to_owned()),
        };
        (!label.is_empty()).then_some(label)
    }

    /// The text of a [`Value::Text`] of this record.
    pub fn decode(self, raw: &'a [u8]) -> Cow<'a, str> {
        let text = string::decode(raw, self.file.code_page);
        if matches!(text, Cow::Owned(_)) && string::looks_misread(&text) {
            self.note(FlawKind::SuspectEncoding);
        }
        text
    }

    pub fn number(self, attribute: Attribute) -> Option<f64> {
        self.read(attribute, Value::number)
    }

    /// In the letter case of the file.
    pub fn enumeration(self, attribute: Attribute) -> Option<&'a str> {
        self.read(attribute, |value| match value {
            Value::Enumeration(name) => Some(*name),
            _ => None,
        })
    }

    /// A list of up to three reals, padded with zeros.
    pub fn triple(self, attribute: Attribute) -> Option<[f64; 3]> {
        let parsed = parser::seek(self.body().0, attribute.0).and_then(|(rest, ())| parser::triple(rest));
        parsed.ok().map(|(_, reals)| reals)
    }

    /// The instance that an attribute refers to.
    pub fn follow(self, attribute: Attribute) -> Option<Entity<'a>> {
        if let (body, false) = self.body()
            && let Ok(([b'#', digits @ ..], ())) = parser::seek(body, attribute.0)
            && let Some((id, [b',' | b')', ..])) = lexical::split_number(digits)
        {
            return self.reach(id);
        }
        self.resolve(attribute, &self.value(attribute))
    }

    /// The instances that an attribute lists, or the one that it refers to.
    pub fn follow_all(self, attribute: Attribute) -> Vec<Entity<'a>> {
        let mut found = Vec::new();
        self.follow_into(attribute, &mut found);
        found
    }

    /// Like [`follow_all`](Self::follow_all), into a list that is emptied first and so serves many records.
    pub fn follow_into(self, attribute: Attribute, found: &mut Vec<Entity<'a>>) {
        found.clear();
        if !self.follow_plain(attribute, found) {
            found.clear();
            found.extend(self.value(attribute).members().iter().filter_map(|member| self.resolve(attribute, member)));
        }
    }

    /// Like [`follow_all`](Self::follow_all), but `None` if any of them is missing.
    pub fn follow_every(self, attribute: Attribute) -> Option<Vec<Entity<'a>>> {
        let mut found = Vec::new();
        if self.follow_plain(attribute, &mut found) {
            return Some(found);
        }
        self.value(attribute).members().iter().map(|member| self.resolve(attribute, member)).collect()
    }

    /// The quick way. It says whether the attribute holds nothing but references that exist.
    fn follow_plain(self, attribute: Attribute, found: &mut Vec<Entity<'a>>) -> bool {
        let Ok((rest, ())) = parser::seek(self.body().0, attribute.0) else { return false };
        // A reference takes about eight bytes, and growing a list copies it.
        if rest.starts_with(b"(") {
            found.reserve_exact((rest.len() / 8).min(MOST_RESERVED));
        }
        let mut is_complete = true;
        let take = |id| match self.file.get(id) {
            Some(entity) => found.push(entity),
            None => is_complete = false,
        };
        parser::references(rest, take).is_ok() && is_complete
    }

    #[inline]
    fn resolve(self, attribute: Attribute, value: &Value<'a>) -> Option<Entity<'a>> {
        match *value.untyped() {
            Value::Reference(id) => return self.reach(id),
            Value::Null | Value::Derived => {}
            _ => self.note_unreadable(attribute),
        }
        None
    }

    /// The instance with a number that stands in this record.
    #[inline]
    pub fn reach(self, id: InstanceId) -> Option<Entity<'a>> {
        let found = self.file.get(id);
        if found.is_none() {
            self.note(FlawKind::DanglingReference(id));
        }
        found
    }

    /// Notes that an attribute holds something that it cannot.
    pub fn note_unreadable(self, attribute: Attribute) {
        self.note(FlawKind::UnreadableValue(attribute.0));
    }

    #[cold]
    fn note(self, kind: FlawKind) {
        self.file.note(Flaw { offset: self.offset(), instance: Some(self.id()), kind });
    }
}
