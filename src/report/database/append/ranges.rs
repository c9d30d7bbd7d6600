//! Letting the filters, tables and checks that cover the products take in the new rows and columns.

use roxmltree::{Document, Node};

use super::area::Area;
use super::cell::escaped;
use super::xml::{Edits, is, named, prefix};

/// How the list of products grows.
pub struct Growth {
    /// From the header to the last product.
    pub old: Area,
    /// The row of the last new product.
    pub bottom: usize,
    /// The names of the columns that follow the old ones.
    pub columns: Vec<String>,
}

impl Growth {
    pub fn whole(&self) -> Area {
        Area { bottom: self.bottom, right: self.old.right + self.columns.len(), ..self.old }
    }

    /// What becomes of a filter or a table. `None` unless it starts with the header.
    fn of_list(&self, reference: &str) -> Option<Area> {
        let area = Area::parse(reference).filter(|area| area.top == self.old.top && area.meets(self.old))?;
        let right = if area.right >= self.old.right { area.right.max(self.whole().right) } else { area.right };
        Some(Area { bottom: area.bottom.max(self.bottom), right, ..area })
    }

    fn grow(&self, list: Node<'_, '_>, edits: &mut Edits<'_>) {
        if let Some(area) = list.attribute("ref").and_then(|reference| self.of_list(reference)) {
            edits.set(list, "ref", area);
        }
    }

    /// The sheet's extent and filter, and its lists to pick from and conditional formats that cover all products.
    pub fn in_sheet(&self, sheet: &Document<'_>, edits: &mut Edits<'_>) {
        for node in sheet.root_element().children() {
            if is(node, "dimension") {
                let stated = node.attribute("ref").and_then(Area::parse);
                edits.set(node, "ref", stated.unwrap_or(self.old).union(self.whole()));
            } else if is(node, "autoFilter") {
                self.grow(node, edits);
            }
        }
        let lengthened = |reference: &str| {
            let area = Area::parse(reference)?;
            let covers_all = area.top <= self.old.top + 1 && area.bottom >= self.old.bottom.max(self.old.top + 1);
            (covers_all && area.bottom < self.bottom).then(|| Area { bottom: self.bottom, ..area }.to_string())
        };
        for node in named(sheet, "dataValidation").chain(named(sheet, "conditionalFormatting")) {
            let references = node.attribute("sqref").unwrap_or_default().split_whitespace();
            let references: Vec<String> =
                references.map(|own| lengthened(own).unwrap_or_else(|| escaped(own))).collect();
            edits.set(node, "sqref", references.join(" "));
        }
    }

    /// The XML of a table, if that holds the products. A row of totals cannot move, so such a table stays.
    pub fn in_table(&self, table: &Document<'_>) -> Option<String> {
        let (root, mut edits) = (table.root_element(), Edits::of(table));
        let reference = root.attribute("ref").filter(|_| totals_row(table).is_none())?;
        let (old, new) = (Area::parse(reference)?, self.of_list(reference)?);
        for list in std::iter::once(root).chain(named(table, "autoFilter")) {
            edits.set(list, "ref", new);
        }
        let columns: Vec<Node<'_, '_>> = named(table, "tableColumn").collect();
        let last = columns.last()?;
        let last_id = columns.iter().filter_map(|column| column.attribute("id")?.parse::<u32>().ok()).max()?;
        let added = self.columns.iter().take(new.right - old.right);
        edits.set(last.parent()?, "count", columns.len() + added.len());
        for (id, name) in (u64::from(last_id) + 1..).zip(added) {
            edits.insert(last.range().end, format!("<{}tableColumn id=\"{id}\" name=\"{name}\"/>", prefix(*last)));
        }
        Some(edits.apply())
    }

    /// The XML of the workbook, which repeats the filter of the sheet in this place as a hidden name.
    pub fn in_workbook(&self, book: &Document<'_>, place: usize) -> Option<String> {
        let place = place.to_string();
        let name = named(book, "definedName").find(|name| {
            name.attribute("name") == Some("_xlnm._FilterDatabase") && name.attribute("localSheetId") == Some(&place)
        })?;
        let stretch = name.first_child()?.range();
        let (sheet, reference) = book.input_text()[stretch.clone()].rsplit_once('!')?;
        let mut edits = Edits::of(book);
        edits.replace(stretch, format!("{sheet}!{}", self.of_list(reference)?.absolute()));
        Some(edits.apply())
    }
}

pub fn area_of(table: &Document<'_>) -> Option<Area> {
    Area::parse(table.root_element().attribute("ref")?)
}

pub fn totals_row(table: &Document<'_>) -> Option<Area> {
    table.root_element().attribute("totalsRowCount").filter(|count| *count != "0")?;
    area_of(table).map(|area| Area { top: area.bottom, ..area })
}
