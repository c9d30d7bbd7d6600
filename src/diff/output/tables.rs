//! A comparison as tables of text, for people.

use std::collections::BTreeSet;

use crate::diff::amounts::{Amounts, Cause, Figure};
use crate::diff::comparison::{Diff, MaterialChange};
use crate::diff::elements::ElementChange;
use crate::diff::wording::{amount, cause_title, figure_title, number, percent, signed};
use crate::input::printable;

pub struct Table {
    pub title: &'static str,
    /// Of the columns of numbers.
    pub headings: Vec<&'static str>,
    pub rows: Vec<Row>,
    /// How many smaller rows are not shown.
    pub left_out: usize,
}

pub struct Row {
    pub label: String,
    pub detail: String,
    pub cells: Vec<String>,
    /// Its change in carbon, for a chart.
    pub gwp_change: Option<f64>,
}

const MASS: &str = "Mass, kg";
const CARBON: &str = "kg CO₂e";

pub fn headline(diff: &Diff<'_>) -> String {
    let [added, removed, changed, unchanged] =
        [diff.added.len(), diff.removed.len(), diff.changed.len(), diff.unchanged].map(|count| number(count as f64));
    format!("Elements: {added} added, {removed} removed, {changed} changed, {unchanged} unchanged.")
}

pub fn scope(diff: &Diff<'_>) -> &'static str {
    if shows_estimates(diff) {
        "The final building; carbon is modules A1-A3. Below the totals, figures include estimates, and ~ \
         marks those that rest on one."
    } else {
        "The final building; carbon is modules A1-A3. Figures cover what is known."
    }
}

/// The totals and then, where something changed, its causes, materials and elements, with at most `most_rows` each.
pub fn of(diff: &Diff<'_>, most_rows: usize) -> Vec<Table> {
    let mut tables = vec![totals(diff)];
    if !diff.materials.is_empty() {
        let cause_row = |cause: &Cause| row(cause_title(*cause), "", diff.whole.effect(*cause));
        tables.push(changes("Change by cause", Cause::ALL, usize::MAX, cause_row));
        let mut materials = changes("Change by material", &diff.materials, most_rows, material_row);
        materials.headings.extend(["by model", "by product"]);
        tables.push(materials);
    }
    for (title, elements) in [("Added", &diff.added), ("Removed", &diff.removed), ("Changed", &diff.changed)] {
        tables.extend((!elements.is_empty()).then(|| changes(title, elements, most_rows, element_row)));
    }
    tables
}

fn shows_estimates(diff: &Diff<'_>) -> bool {
    [diff.whole.old, diff.whole.new].iter().any(|sum| {
        let amounts = sum.amounts();
        amounts[Figure::Mass] != amounts[Figure::ExpectedMass] || amounts[Figure::Gwp] != amounts[Figure::ExpectedGwp]
    })
}

fn totals(diff: &Diff<'_>) -> Table {
    let (old, new, change) = (diff.whole.old.amounts(), diff.whole.new.amounts(), diff.whole.change());
    let row = |&figure: &Figure| {
        let share = change[figure].zip(old[figure]).map(|(change, old)| change / old.abs());
        let share = share.filter(|share| share.is_finite()).map(|share| {
            let text = percent(share);
            if share > 0.0 && text != "0%" { format!("+{text}") } else { text }
        });
        let cells = vec![amount(old[figure]), amount(new[figure]), signed(change[figure]), share.unwrap_or_default()];
        Row { label: figure_title(figure).to_owned(), detail: String::new(), cells, gwp_change: None }
    };
    let figures = if shows_estimates(diff) { Figure::ALL } else { &[Figure::Mass, Figure::Gwp] };
    let rows = figures.iter().map(row).collect();
    Table { title: "Totals", headings: vec!["Old", "New", "Change", ""], rows, left_out: 0 }
}

fn changes<T>(title: &'static str, all: &[T], most_rows: usize, row: impl Fn(&T) -> Row) -> Table {
    Table {
        title,
        headings: vec![MASS, CARBON],
        rows: all.iter().take(most_rows).map(row).collect(),
        left_out: all.len().saturating_sub(most_rows),
    }
}

fn row(label: &str, detail: &str, change: Amounts) -> Row {
    Row {
        label: printable(label).into_owned(),
        detail: printable(detail).into_owned(),
        cells: vec![cell(change, Figure::Mass, Figure::ExpectedMass), carbon_cell(change)],
        gwp_change: change[Figure::ExpectedGwp],
    }
}

fn carbon_cell(change: Amounts) -> String {
    cell(change, Figure::Gwp, Figure::ExpectedGwp)
}

/// The expected change, marked if it does not read as the known one.
fn cell(change: Amounts, known: Figure, expected: Figure) -> String {
    let text = signed(change[expected]);
    if text == signed(change[known]) || text == "0" { text } else { format!("~{text}") }
}

fn material_row(material: &MaterialChange<'_>) -> Row {
    let list = |products: &BTreeSet<&str>| Vec::from_iter(products.iter().copied()).join(", ");
    let (old, new) = (list(&material.old_products), list(&material.new_products));
    let balance = &material.balance;
    let detail = match (balance.old.is_empty(), balance.new.is_empty()) {
        (false, false) if old != new => {
            [old, new].map(|list| if list.is_empty() { "no product".to_owned() } else { list }).join(" → ")
        }
        (true, _) => "new".to_owned(),
        (_, true) => "gone".to_owned(),
        _ => String::new(),
    };
    let mut row = row(material.name.unwrap_or("(no single material)"), &detail, balance.change());
    let by_model = balance.effect(Cause::Quantity).plus(balance.effect(Cause::Material));
    row.cells.extend([by_model, balance.effect(Cause::Product)].map(carbon_cell));
    row
}

fn element_row(change: &ElementChange<'_>) -> Row {
    let element = change.element;
    let name = element.name.as_deref().or(element.type_name.as_deref()).unwrap_or(&element.ifc_class);
    let mut detail = format!("{} {}", element.ifc_class, element.global_id);
    if !change.aspects.is_empty() {
        let aspects: Vec<&str> = change.aspects.iter().map(|aspect| aspect.name()).collect();
        detail = format!("{detail}: {}", aspects.join(", "));
    }
    row(name, &detail, change.balance.change())
}
