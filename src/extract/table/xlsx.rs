//! A workbook: an index, the selection, and a table per class.
//!
//! The rows are laid out once to learn where each instance lands, and once more to write them with
//! their hyperlinks.

use std::collections::{BTreeMap, HashSet};
use std::io::{self, Write};

use rust_xlsxwriter::{DocProperties, ExcelDateTime, Format, Url, Workbook, Worksheet, XlsxError};

use super::sheets::{Block, Cell, MOST_ATTRIBUTES, Pager, Place, data_types, text_cells};
use super::{Graph, attribute_name};
use crate::step::Entity;

/// A workbook is built in memory, at about 2 kB a row.
const MOST_ROWS: usize = 2_000_000;
/// Excel's limit for the name of a sheet.
const NAME_CHARACTERS: usize = 31;
const COLUMN_WIDTH: f64 = 24.0;
/// The table of complex instances, and of classes that no schema knows.
const OTHER_CLASSES: &str = "Other classes";
const INDEX: &str = "Index";
const SELECTION: &str = "Selection";
const FIRST_COLUMNS: [&str; 2] = ["Instance", "Class"];

/// Instances that share their columns.
struct Table<'g> {
    title: &'g str,
    members: Vec<Entity<'g>>,
    kind: Kind,
    /// The columns after [`FIRST_COLUMNS`].
    columns: Vec<String>,
    sheet_names: Vec<String>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    /// Links to the instances' own rows.
    Selection,
    Attributes {
        width: usize,
        has_data_types: bool,
    },
}

/// The table that holds an instance's attributes, and its first row there.
#[derive(Clone, Copy, Default)]
struct Home {
    table: usize,
    place: Place,
}

struct Book<'b, 'g> {
    graph: &'b Graph<'g>,
    tables: Vec<Table<'g>>,
    /// By the instance's position.
    homes: Vec<Home>,
    bold: Format,
}

pub fn write(graph: &Graph<'_>, out: &mut dyn Write) -> io::Result<()> {
    let bytes = Book::plan(graph)?.save().map_err(io::Error::other)?;
    out.write_all(&bytes)
}

impl<'b, 'g> Book<'b, 'g> {
    fn plan(graph: &'b Graph<'g>) -> io::Result<Self> {
        let mut homes = vec![Home::default(); graph.part.file().entities().len()];
        let (mut tables, mut rows) = (tables(graph), 0);
        let mut taken = HashSet::new();
        for (number, table) in tables.iter_mut().enumerate() {
            let mut pager = Pager::default();
            for &member in &table.members {
                let block = table.block(graph, member);
                let first = pager.next(block.links_in(0));
                for row in 1..block.height() {
                    pager.next(block.links_in(row));
                }
                if table.kind != Kind::Selection {
                    homes[member.position() as usize] = Home { table: number, place: first };
                }
                rows += block.height();
                if rows > MOST_ROWS {
                    let cause = format!(
                        "it needs more than the limit of {MOST_ROWS} rows; select less, or write .csv or .json"
                    );
                    return Err(io::Error::other(cause));
                }
            }
            table.sheet_names = (0..pager.sheets()).map(|_| free_name(table.title, &mut taken)).collect();
        }
        Ok(Self { graph, tables, homes, bold: Format::new().set_bold() })
    }

    fn save(&self) -> Result<Vec<u8>, XlsxError> {
        let mut workbook = Workbook::new();
        // The present time would make every run's bytes differ.
        workbook.set_properties(&DocProperties::new().set_creation_datetime(&ExcelDateTime::from_ymd(2000, 1, 1)?));
        workbook.push_worksheet(self.index()?);
        for table in &self.tables {
            self.sheets(table)?.into_iter().for_each(|sheet| workbook.push_worksheet(sheet));
        }
        workbook.save_to_buffer()
    }

    fn sheet<'h>(&self, name: &str, headers: impl IntoIterator<Item = &'h str>) -> Result<Worksheet, XlsxError> {
        let mut sheet = Worksheet::new();
        sheet.set_name(name)?.set_freeze_panes(1, 1)?;
        for (column, header) in (0..).zip(headers) {
            sheet.write_string_with_format(0, column, header, &self.bold)?.set_column_width(column, COLUMN_WIDTH)?;
        }
        Ok(sheet)
    }

    fn index(&self) -> Result<Worksheet, XlsxError> {
        let mut sheet = self.sheet(INDEX, ["Sheet", "Table", "Instances in the table"])?;
        let sheets = self.tables.iter().flat_map(|table| table.sheet_names.iter().map(move |name| (table, name)));
        for (row, (table, name)) in (1..).zip(sheets) {
            sheet.write_url(row, 0, link(name, 0, name))?.write_string(row, 1, table.title)?;
            if *name == table.sheet_names[0] {
                sheet.write_number(row, 2, table.members.len() as f64)?;
            }
        }
        Ok(sheet)
    }

    fn sheets(&self, table: &Table<'g>) -> Result<Vec<Worksheet>, XlsxError> {
        let headers = || FIRST_COLUMNS.into_iter().chain(table.columns.iter().map(String::as_str));
        let sheets = table.sheet_names.iter().map(|name| self.sheet(name, headers()));
        let mut sheets = sheets.collect::<Result<Vec<_>, _>>()?;
        let mut pager = Pager::default();
        for &member in &table.members {
            let block = table.block(self.graph, member);
            for row in 0..block.height() {
                let place = pager.next(block.links_in(row));
                let sheet = &mut sheets[place.sheet as usize];
                // Every row names its instance, so that sorting and filtering keep a list together.
                let first =
                    [Cell::instance_number(member.id()), Cell::Text(self.graph.part.class(member).name().into())];
                let rest = block.row(row).map(|(column, cell)| (column + first.len(), cell));
                for (column, cell) in first.iter().enumerate().chain(rest) {
                    self.write_cell(sheet, place.row, column as u16, cell)?;
                }
            }
        }
        Ok(sheets)
    }

    fn write_cell(&self, sheet: &mut Worksheet, row: u32, column: u16, cell: &Cell<'_>) -> Result<(), XlsxError> {
        match cell {
            Cell::Text(text) => sheet.write_string(row, column, text.as_ref()),
            Cell::Number(number) => sheet.write_number(row, column, *number),
            Cell::Boolean(boolean) => sheet.write_boolean(row, column, *boolean),
            Cell::Link(label, id) => match self.graph.part.file().get(*id) {
                Some(target) => {
                    let Home { table, place } = self.homes[target.position() as usize];
                    let name = &self.tables[table].sheet_names[place.sheet as usize];
                    sheet.write_url(row, column, link(name, place.row, label))
                }
                None => sheet.write_string(row, column, label),
            },
        }
        .map(drop)
    }
}

impl<'g> Table<'g> {
    fn block(&self, graph: &Graph<'g>, member: Entity<'g>) -> Block<'g> {
        let Kind::Attributes { width, has_data_types } = self.kind else {
            let text = |name| graph.part.text_named(member, name).map(text_cells).unwrap_or_default();
            let link = Cell::Link(format!("#{}", member.id()), member.id());
            return Block(vec![vec![link], text("GlobalId"), text("Name")]);
        };
        let instance = graph.instance(member);
        let mut block = Block::of(&instance);
        if has_data_types {
            block.0.resize(width, Vec::new());
            block.0.push(text_cells(data_types(&instance).into()));
        }
        block
    }

    fn of_class(graph: &Graph<'g>, title: &'g str, members: Vec<Entity<'g>>) -> Self {
        let names = if title == OTHER_CLASSES { &[] } else { graph.part.layout(members[0]).names() };
        let (mut width, mut has_data_types) = (names.len(), false);
        for instance in members.iter().map(|member| graph.instance(*member)) {
            width = width.max(instance.attributes.len().min(MOST_ATTRIBUTES));
            has_data_types |= !data_types(&instance).is_empty();
        }
        let attributes = (0..width).map(|position| attribute_name(names, position).into_owned());
        let columns = attributes.chain(has_data_types.then(|| "Data types".to_owned())).collect();
        Self { title, members, kind: Kind::Attributes { width, has_data_types }, columns, sheet_names: Vec::new() }
    }
}

/// The selection, if there is one, and then the classes by name.
fn tables<'g>(graph: &Graph<'g>) -> Vec<Table<'g>> {
    let mut by_class: BTreeMap<&'g str, Vec<Entity<'g>>> = BTreeMap::new();
    for entity in graph.part.file().entities() {
        let class = graph.part.class(entity);
        let title = if class.is_known() && !entity.is_complex() { class.name() } else { OTHER_CLASSES };
        by_class.entry(title).or_default().push(entity);
    }
    let members: Vec<Entity<'g>> = graph.part.file().entities().filter(|entity| graph.is_selected(*entity)).collect();
    let columns = ["Row", "GlobalId", "Name"].map(str::to_owned).into();
    let selection = Table { title: SELECTION, members, kind: Kind::Selection, columns, sheet_names: Vec::new() };
    let classes = by_class.into_iter().map(|(title, members)| Table::of_class(graph, title, members));
    Some(selection).filter(|table| !table.members.is_empty()).into_iter().chain(classes).collect()
}

/// A sheet's name: the title as far as Excel allows, with a number where that is taken.
fn free_name(title: &str, taken: &mut HashSet<String>) -> String {
    let cut = |length: usize| title.chars().take(length).collect::<String>();
    let numbered =
        (2..).map(|number| format!(" ({number})")).map(|suffix| cut(NAME_CHARACTERS - suffix.len()) + &suffix);
    std::iter::once(cut(NAME_CHARACTERS)).chain(numbered).find(|name| taken.insert(name.clone())).unwrap_or_default()
}

/// A hyperlink to a row, counted from 0.
fn link(sheet: &str, row: u32, label: &str) -> Url {
    Url::new(format!("internal:'{sheet}'!A{}", row + 1)).set_text(label)
}
