//! A comparison as JSON, with one material or element to a line.

use std::collections::BTreeSet;
use std::io::{self, Write};

use serde::{Serialize, Serializer};
use serde_json::json;

use crate::diff::amounts::{Amounts, Balance, Cause, Figure};
use crate::diff::comparison::{Diff, MaterialChange};
use crate::diff::elements::{Aspect, ElementChange};
use crate::diff::version::Version;
use crate::input::printable_json;

/// The version of this form.
const FORMAT_VERSION: u32 = 1;

pub fn write(diff: &Diff<'_>, out: &mut dyn Write) -> io::Result<()> {
    let side = |version: &Version| json!({"name": version.name, "elements": version.elements.len()});
    let counts = json!({
        "added": diff.added.len(),
        "removed": diff.removed.len(),
        "changed": diff.changed.len(),
        "unchanged": diff.unchanged,
    });
    write!(out, "{{\n  \"format_version\": {FORMAT_VERSION}")?;
    field(out, "generator", &concat!("ifcpass ", env!("CARGO_PKG_VERSION")))?;
    field(out, "old", &side(diff.old))?;
    field(out, "new", &side(diff.new))?;
    field(out, "estimates", &diff.has_estimates)?;
    field(out, "counts", &counts)?;
    field(out, "totals", &Sums::from(&diff.whole))?;
    list(out, "warnings", diff.cautions.iter())?;
    list(out, "by_material", diff.materials.iter().map(Material::from))?;
    for (name, changes) in [("added", &diff.added), ("removed", &diff.removed), ("changed", &diff.changed)] {
        list(out, name, changes.iter().map(Element::from))?;
    }
    writeln!(out, "\n}}")
}

fn field(out: &mut dyn Write, name: &str, value: &impl Serialize) -> io::Result<()> {
    write!(out, ",\n  \"{name}\": {}", printable_json(&serde_json::to_string(value)?))
}

fn list(out: &mut dyn Write, name: &str, members: impl Iterator<Item = impl Serialize>) -> io::Result<()> {
    write!(out, ",\n  \"{name}\": [")?;
    let mut is_empty = true;
    for member in members {
        write!(out, "{}\n    {}", if is_empty { "" } else { "," }, printable_json(&serde_json::to_string(&member)?))?;
        is_empty = false;
    }
    write!(out, "{}]", if is_empty { "" } else { "\n  " })
}

impl Serialize for Amounts {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        /// To the milligram, which hides what is left of subtracting large sums.
        const STEPS_PER_KG: f64 = 1e6;
        let rounded = |figure: Figure| self[figure].map(|kg| (kg * STEPS_PER_KG).round() / STEPS_PER_KG + 0.0);
        serializer.collect_map(Figure::ALL.iter().map(|figure| (figure, rounded(*figure))))
    }
}

#[derive(Serialize)]
struct Sums {
    old: Amounts,
    new: Amounts,
    change: Amounts,
    by_cause: ByCause,
}

#[derive(Serialize)]
struct ByCause {
    model_quantity: Amounts,
    model_material: Amounts,
    product: Amounts,
}

impl From<&Balance> for Sums {
    fn from(balance: &Balance) -> Self {
        let by_cause = ByCause {
            model_quantity: balance.effect(Cause::Quantity),
            model_material: balance.effect(Cause::Material),
            product: balance.effect(Cause::Product),
        };
        Self { old: balance.old.amounts(), new: balance.new.amounts(), change: balance.change(), by_cause }
    }
}

#[derive(Serialize)]
struct Material<'d> {
    material: Option<&'d str>,
    old_products: &'d BTreeSet<&'d str>,
    new_products: &'d BTreeSet<&'d str>,
    #[serde(flatten)]
    sums: Sums,
}

impl<'d> From<&'d MaterialChange<'d>> for Material<'d> {
    fn from(MaterialChange { name, old_products, new_products, balance, .. }: &'d MaterialChange<'d>) -> Self {
        Self { material: *name, old_products, new_products, sums: balance.into() }
    }
}

#[derive(Serialize)]
struct Element<'d> {
    global_id: &'d str,
    ifc_class: &'d str,
    name: Option<&'d str>,
    type_name: Option<&'d str>,
    storey: Option<&'d str>,
    materials: &'d [String],
    cause: &'static str,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    changes: &'d [Aspect],
    #[serde(flatten)]
    sums: Sums,
}

impl<'d> From<&'d ElementChange<'d>> for Element<'d> {
    fn from(change: &'d ElementChange<'d>) -> Self {
        let element = change.element;
        Self {
            global_id: &element.global_id,
            ifc_class: &element.ifc_class,
            name: element.name.as_deref(),
            type_name: element.type_name.as_deref(),
            storey: element.storey.as_deref(),
            materials: &element.materials,
            cause: match (change.is_by_model(), change.is_by_product()) {
                (true, true) => "both",
                (false, true) => "product",
                (_, false) => "model",
            },
            changes: &change.aspects,
            sums: (&change.balance).into(),
        }
    }
}
