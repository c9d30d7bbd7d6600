//! Adding products to JSON.

use std::collections::BTreeMap;

use serde_json::value::RawValue;

use super::text::Text;
use crate::database::Database;
use crate::input::printable_json;
use crate::named::is_same_name;
use crate::report::database::json::Fields;

pub fn append(database: &Database, file: &Text) -> Result<String, serde_json::Error> {
    let text = file.content.as_str();
    let end_of = |value: &RawValue| value.get().as_ptr().addr() - text.as_ptr().addr() + value.get().len();
    let root: &RawValue = serde_json::from_str(text)?;
    let is_bare = root.get().starts_with('[');
    let list = if is_bare {
        Some(root)
    } else {
        let fields: BTreeMap<String, &RawValue> = serde_json::from_str(root.get())?;
        fields.into_iter().find(|(name, _)| is_same_name(name, "products")).map(|(_, list)| list)
    };
    let products: Vec<Fields<'_>> = database.products.iter().map(Fields).collect();
    let written = printable_json(&serde_json::to_string_pretty(&products)?).into_owned();
    let written = written.replace('\n', &format!("{}{}", file.line_end(), if is_bare { "" } else { "  " }));
    // The new text takes the place of the bracket that closes the list, or else the whole.
    let (before, after) = text.split_at(end_of(list.unwrap_or(root)));
    let before = before[..before.len() - 1].trim_end();
    let comma = if before.ends_with(['[', '{']) { "" } else { "," };
    Ok(match list {
        Some(_) => format!("{before}{comma}{}{after}", &written[1..]),
        None => format!("{before}{comma}{0}  \"products\": {written}{0}}}{after}", file.line_end()),
    })
}
