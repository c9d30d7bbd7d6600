//! One row per attribute, because classes do not share their columns.

use std::io::{self, Write};

use super::{Graph, Named, cell_text, data_type};
use crate::input::inert_cell;

const COLUMNS: [&str; 6] = ["step_id", "ifc_class", "selected", "attribute", "type", "value"];

pub fn write(graph: &Graph<'_>, out: &mut dyn Write) -> io::Result<()> {
    let mut table = csv::Writer::from_writer(out);
    // A closed pipe must stay recognisable, and the crate's own conversion hides it.
    let mut row = |cells: [&str; COLUMNS.len()]| {
        table.write_record(cells).map_err(|error| match error.into_kind() {
            csv::ErrorKind::Io(error) => error,
            other => io::Error::other(format!("{other:?}")),
        })
    };
    row(COLUMNS)?;
    for mut instance in graph.instances() {
        let (id, selected) = (instance.entity.id().to_string(), instance.is_selected.to_string());
        let class = inert_cell(instance.class);
        instance.attributes.retain(|attribute| !attribute.value.is_absent());
        if instance.attributes.is_empty() {
            row([&id, &class, &selected, "", "", ""])?;
        }
        for Named { name, value } in &instance.attributes {
            let text = cell_text(instance.entity, value);
            let cell = if value.number().is_some() { text.as_ref().into() } else { inert_cell(&text) };
            row([&id, &class, &selected, name, &inert_cell(data_type(value).unwrap_or_default()), &cell])?;
        }
    }
    table.flush()
}
