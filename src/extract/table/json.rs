//! One object per instance, each on a line of its own.

use std::io::{self, Write};

use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use super::{Graph, Instance, Named, cell_text};
use crate::input::printable_json;
use crate::step::{Entity, Value};

const FORMAT_VERSION: u32 = 1;

pub fn write(graph: &Graph<'_>, out: &mut dyn Write) -> io::Result<()> {
    let (model, schema) = (serde_json::to_string(graph.part.name())?, graph.part.schema().name());
    let model = printable_json(&model);
    write!(out, r#"{{"format_version":{FORMAT_VERSION},"model":{model},"schema":"{schema}","instances":["#)?;
    for (place, instance) in graph.instances().enumerate() {
        out.write_all(if place == 0 { b"\n" } else { b",\n" })?;
        let json = InstanceJson {
            step_id: instance.entity.id(),
            ifc_class: instance.class,
            selected: instance.is_selected,
            attributes: AttributesJson(&instance),
        };
        out.write_all(printable_json(&serde_json::to_string(&json)?).as_bytes())?;
    }
    out.write_all(b"\n]}\n")
}

#[derive(Serialize)]
struct InstanceJson<'i, 'g> {
    step_id: u64,
    ifc_class: &'g str,
    selected: bool,
    attributes: AttributesJson<'i, 'g>,
}

struct AttributesJson<'i, 'g>(&'i Instance<'g>);

impl Serialize for AttributesJson<'_, '_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer
            .collect_map(self.0.attributes.iter().map(|Named { name, value }| (name, ValueJson(self.0.entity, value))))
    }
}

struct ValueJson<'v, 'g>(Entity<'g>, &'v Value<'g>);

impl Serialize for ValueJson<'_, '_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self(holder, value) = *self;
        match value {
            Value::Null | Value::Derived => serializer.serialize_none(),
            Value::Integer(integer) => integer.serialize(serializer),
            Value::Real(real) => real.serialize(serializer),
            Value::Reference(id) => serializer.collect_map([("ref", id)]),
            Value::List(members) => serializer.collect_seq(members.iter().map(|member| ValueJson(holder, member))),
            Value::Typed(keyword, inner) => {
                let mut typed = serializer.serialize_map(Some(2))?;
                typed.serialize_entry("type", keyword)?;
                typed.serialize_entry("value", &ValueJson(holder, inner))?;
                typed.end()
            }
            _ => match value.boolean() {
                Some(boolean) => boolean.serialize(serializer),
                None => cell_text(holder, value).serialize(serializer),
            },
        }
    }
}
