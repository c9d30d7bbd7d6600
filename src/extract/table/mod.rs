//! A part as tables.
//!
//! A [`Graph`] is the part read back from its own IFC, so that every format shows the very same
//! instances and references. It hands out each as an [`Instance`], with its attributes by name.

pub mod csv;
pub mod json;
mod sheets;
pub mod xlsx;

use std::borrow::Cow;
use std::fmt;
use std::io::{self, Write};

use super::Extract;
use crate::ifc::Model;
use crate::input::ModelFile;
use crate::step::{Entity, Piece, Value};

pub struct Graph<'g> {
    extract: &'g Extract<'g>,
    part: &'g Model<'g>,
}

pub struct Instance<'g> {
    pub entity: Entity<'g>,
    pub class: &'g str,
    /// Whether the selection named it.
    pub is_selected: bool,
    pub attributes: Vec<Named<'g>>,
}

/// An attribute of an instance.
pub struct Named<'g> {
    pub name: Cow<'static, str>,
    pub value: Value<'g>,
}

pub fn write(
    extract: &Extract<'_>,
    format: fn(&Graph<'_>, &mut dyn Write) -> io::Result<()>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut bytes = Vec::new();
    super::step::write(extract, &mut bytes)?;
    let files = ModelFile::read(extract.model.name(), bytes.as_slice()).map_err(io::Error::other)?;
    drop(bytes);
    files.iter().try_for_each(|file| {
        let part = Model::parse(file, None).map_err(io::Error::other)?;
        format(&Graph { extract, part: &part }, out)
    })
}

impl<'g> Graph<'g> {
    /// In file order.
    fn instances(&self) -> impl Iterator<Item = Instance<'g>> {
        self.part.file().entities().map(|entity| self.instance(entity))
    }

    fn is_selected(&self, entity: Entity<'_>) -> bool {
        self.extract.model.file().get(entity.id()).is_some_and(|original| self.extract.selected.contains(original))
    }

    fn instance(&self, entity: Entity<'g>) -> Instance<'g> {
        // A complex instance lists its attributes class by class, in the order of the alphabet.
        let names = if entity.is_complex() { &[] } else { self.part.layout(entity).names() };
        let values = entity.values().unwrap_or_else(|| entity.pieces().map(as_written).collect());
        let named = values
            .into_iter()
            .enumerate()
            .map(|(position, value)| Named { name: attribute_name(names, position), value });
        let class = self.part.class(entity).name();
        Instance { entity, class, is_selected: self.is_selected(entity), attributes: named.collect() }
    }
}

/// A malformed record is shown piece by piece.
fn as_written(piece: Piece<'_>) -> Value<'_> {
    let (Piece::Code(bytes) | Piece::Text(bytes)) = piece;
    Value::Unreadable(bytes)
}

/// An attribute that the schema does not know goes by its position, counted from 1.
fn attribute_name(names: &[&'static str], position: usize) -> Cow<'static, str> {
    names.get(position).map_or_else(|| format!("Attribute{}", position + 1).into(), |name| Cow::Borrowed(*name))
}

/// The data type that a value states, such as `IFCLABEL`.
fn data_type<'v>(value: &Value<'v>) -> Option<&'v str> {
    if let Value::Typed(keyword, _) = *value { Some(keyword) } else { None }
}

/// A value as the text of one cell. Only inside a list does it keep its quotation marks and its data type.
fn cell_text<'g>(holder: Entity<'g>, value: &Value<'g>) -> Cow<'g, str> {
    match value.untyped() {
        Value::Null | Value::Derived => Cow::Borrowed(""),
        Value::Text(raw) => holder.decode(raw),
        other => Member(holder, other).to_string().into(),
    }
}

struct Member<'v, 'g>(Entity<'g>, &'v Value<'g>);

impl fmt::Display for Member<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(holder, value) = *self;
        match value {
            Value::Null | Value::Derived => f.write_str("null"),
            Value::Integer(integer) => integer.fmt(f),
            Value::Real(real) => write!(f, "{real:?}"),
            Value::Text(raw) => write!(f, "\"{}\"", holder.decode(raw).replace('"', "\"\"")),
            Value::Enumeration(name) => match value.boolean() {
                Some(boolean) => boolean.fmt(f),
                None => f.write_str(enumeration(name)),
            },
            Value::Binary(digits) => f.write_str(digits),
            Value::Reference(id) => write!(f, "#{id}"),
            Value::Typed(keyword, inner) => write!(f, "{keyword}({})", Member(holder, inner)),
            Value::Unreadable(bytes) => f.write_str(&String::from_utf8_lossy(bytes)),
            Value::List(members) => {
                f.write_str("(")?;
                for (place, member) in members.iter().enumerate() {
                    write!(f, "{}{}", if place == 0 { "" } else { ", " }, Member(holder, member))?;
                }
                f.write_str(")")
            }
        }
    }
}

/// An enumeration that is no boolean, with the logical `.U.` spelt out.
fn enumeration(name: &str) -> &str {
    if name == "U" { "UNKNOWN" } else { name }
}
