//! The changes to a model's bytes. All else is copied as it stands.

use std::io::{self, Write};
use std::ops::Range;

use super::records::{Records, Setting, references};
use super::sets::{Place, property_of};
use super::statement::Statement;
use crate::error::Error;
use crate::extract::text;
use crate::ifc::attributes::property_set;
use crate::ifc::{Model, Property};
use crate::step::{Attribute, Entity, InstanceId, Value};

/// What one element gets.
pub struct Addition<'a> {
    pub place: Place<'a>,
    pub statements: &'a [Statement],
}

/// In file order.
pub struct Patch(Vec<Splice>);

struct Splice {
    replaced: Range<usize>,
    lines: Vec<String>,
}

impl Patch {
    pub fn new<'a>(setting: &Setting<'_>, additions: impl Iterator<Item = Addition<'a>>) -> Result<Self, Error> {
        let (mut records, mut splices) = (Records::new(setting), Vec::new());
        for Addition { place, statements } in additions {
            let members = statements.iter().map(|own| records.property(own)).collect::<Result<Vec<_>, _>>()?;
            match place {
                Place::New { element, name } => records.set(element, name, &members)?,
                Place::Extended(set) => {
                    let lines = vec![extended(setting.model, set, statements, members)];
                    splices.push(Splice { replaced: set.span(), lines });
                }
            }
        }
        splices.sort_by_key(|splice| splice.replaced.start);
        let file = setting.model.file();
        if !records.lines.is_empty() {
            let end = file.at(file.entities().len() as u32 - 1).span().end;
            splices.push(Splice { replaced: end..end, lines: records.lines });
        }
        Ok(Self(splices))
    }

    pub fn apply(&self, original: &[u8], out: &mut dyn Write) -> io::Result<()> {
        let line_end = match memchr::memchr2(b'\n', b'\r', original).map(|at| &original[at..]) {
            Some([b'\r', b'\n', ..]) => "\r\n",
            Some([b'\r', ..]) => "\r",
            _ => "\n",
        };
        let mut copied = 0;
        for Splice { replaced, lines } in &self.0 {
            out.write_all(&original[copied..replaced.start])?;
            lines.iter().try_for_each(|line| write!(out, "{line}{line_end}"))?;
            copied = replaced.end;
        }
        out.write_all(&original[copied..])
    }
}

/// A set's record with more members. Those that they give a value to were blank, and go: names must be unique.
fn extended<'m>(model: &'m Model<'m>, set: Entity<'m>, statements: &[Statement], added: Vec<InstanceId>) -> String {
    let head = (0..property_set::PROPERTIES.0).map(|position| match set.value(Attribute(position)) {
        Value::Text(raw) => text::string(&set.decode(raw)),
        Value::Reference(number) => format!("#{number}"),
        _ => "$".to_owned(),
    });
    let mut kept = set.follow_all(property_set::PROPERTIES);
    kept.retain(|member| statements.iter().all(|own| property_of(Property::new(model, *member)) != Some(own.property)));
    let members: Vec<InstanceId> = kept.into_iter().map(Entity::id).chain(added).collect();
    format!("#{}=IFCPROPERTYSET({},{});", set.id(), head.collect::<Vec<_>>().join(","), references(&members))
}
