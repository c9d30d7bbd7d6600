//! The CSV export of Ökobaudat: one row for each dataset, module and scenario.

use rustc_hash::FxHashMap;

use super::declaration::{Declaration, Property, Reference, Scenario, Worded, english_first, tidy};
use super::ilcd::{self, Gwp, Outcome};
use crate::database::conventions::Biogenic;
use crate::database::number;
use crate::error::Error;
use crate::input::{Row, Table, TextFile};
use crate::named::is_same_name;

/// A column's German names, then its name in an English export.
type Names = &'static [&'static str];

const UUID: Names = &["UUID"];
const MODULE: Names = &["Modul", "Module"];
const AMOUNT: Names = &["Bezugsgroesse", "Bezugsgröße", "Ref. quantity"];
const UNIT: Names = &["Bezugseinheit", "Ref. unit"];
const VERSION: Names = &["Version"];
const ENGLISH_NAME: Names = &["Name (en)"];
const GERMAN_NAME: Names = &["Name (de)", "Name"];
const CATEGORY: Names = &["Kategorie (original)", "Category (original)"];
const VALID_UNTIL: Names = &["Gueltig bis", "Gültig bis", "Valid until"];
const OWNER: Names = &["Declaration owner"];
const REGISTRATION: Names = &["Registrierungsnummer", "Registration number"];
const CARBON: Names = &["biogener Kohlenstoffgehalt in kg", "Carbon content (biogenic) in kg"];
const SCENARIO: Names = &["Szenario", "Scenario"];
const DESCRIPTION: Names = &["Szenariobeschreibung", "Scenario description"];
const GWP: [(Gwp, Names); 2] = [(Gwp::TotalA2, &["GWPtotal (A2)"]), (Gwp::A1, &["GWP"])];
/// Their names are those of ILCD's material properties, in its units.
const PROPERTIES: [Names; 7] = [
    &["Rohdichte (kg/m3)", "Gross density (kg/m3)"],
    &["Schuettdichte (kg/m3)", "Bulk density (kg/m3)"],
    &["Flaechengewicht (kg/m2)", "Grammage (kg/m2)"],
    &["Laengengewicht (kg/m)", "Linear density (kg/m)"],
    &["Stueckgewicht (kg)", "Weight per piece (kg)"],
    &["Schichtdicke (m)", "Layer thickness (m)"],
    &["Umrechungsfaktor auf 1kg", "Umrechnungsfaktor auf 1kg", "Conversion factor to 1kg"],
];

pub struct Datasets {
    pub declarations: Vec<Declaration>,
    /// Set if the file breaks off. The dataset that it breaks off in is left out.
    pub truncation: Option<Error>,
}

/// `None` if the text is not such a table.
pub fn read(file: &TextFile) -> Result<Option<Datasets>, Error> {
    let is_header = |row: &Row| place(row, UUID).is_some() && place(row, MODULE).is_some();
    let table = Table::from_text(file, |rows| usize::from(rows.iter().any(is_header)))?;
    let Some(at) = table.rows.iter().take(50).position(is_header) else { return Ok(None) };
    let (header, rows) = (&table.rows[at], &table.rows[at + 1..]);
    let has_gwp = GWP.iter().any(|(_, names)| place(header, names).is_some());
    let needed = [AMOUNT, UNIT].into_iter().chain((!has_gwp).then_some(GWP[0].1));
    if let Some(names) = needed.into_iter().find(|names| place(header, names).is_none()) {
        return Err(Error::at(file.name(), header.line, format!("the column '{}' is missing", names[0])));
    }
    let columns = Columns::new(header, rows);
    let (mut places, mut datasets) = (FxHashMap::default(), Vec::<Vec<&Row>>::new());
    for row in rows.iter().filter(|row| !columns.text(row, UUID).is_empty()) {
        let place = *places.entry((columns.text(row, UUID), columns.text(row, VERSION))).or_insert(datasets.len());
        datasets.resize_with(datasets.len().max(place + 1), Vec::new);
        datasets[place].push(row);
    }
    let cut = rows.last().filter(|last| last.cells.len() < header.cells.len() && !file.text().ends_with('\n'));
    datasets.retain(|rows| cut.is_none_or(|cut| rows.iter().all(|row| row.line != cut.line)));
    Ok(Some(Datasets {
        declarations: datasets.iter().map(|rows| columns.declaration(rows)).collect(),
        truncation: cut.map(|cut| Error::at(file.name(), cut.line, "the file is truncated: it ends within this row")),
    }))
}

fn place(header: &Row, names: Names) -> Option<usize> {
    names.iter().find_map(|name| header.cells.iter().position(|cell| is_same_name(name, &cell.text)))
}

struct Columns {
    /// By a column's first name.
    places: FxHashMap<&'static str, usize>,
    decimal_mark: char,
}

impl Columns {
    fn new(header: &Row, rows: &[Row]) -> Self {
        let of_numbers = || GWP.iter().map(|(_, names)| *names).chain(PROPERTIES).chain([AMOUNT, CARBON]);
        let of_text = [
            UUID,
            MODULE,
            UNIT,
            VERSION,
            ENGLISH_NAME,
            GERMAN_NAME,
            CATEGORY,
            VALID_UNTIL,
            OWNER,
            REGISTRATION,
            SCENARIO,
            DESCRIPTION,
        ];
        let places = of_numbers().chain(of_text).filter_map(|names| Some((names[0], place(header, names)?)));
        let columns = Self { places: places.collect(), decimal_mark: '.' };
        let numbers = || rows.iter().flat_map(|row| of_numbers().map(|names| columns.text(row, names)));
        // A program wrote the file, without thousands, so the commoner mark is the decimal one.
        let count = |mark: char| {
            numbers().filter(|text| text.contains(mark) && number::parse(text, Some(mark)).is_ok()).count()
        };
        Self { decimal_mark: if count(',') > count('.') { ',' } else { '.' }, ..columns }
    }

    fn text<'r>(&self, row: &'r Row, names: Names) -> &'r str {
        self.places.get(names[0]).and_then(|place| row.cells.get(*place)).map_or("", |cell| &cell.text)
    }

    /// `rows` are those of one dataset, and there is at least one.
    fn declaration(&self, rows: &[&Row]) -> Declaration {
        let (text, mark) = (|names: Names| self.text(rows[0], names), self.decimal_mark);
        let names = [ENGLISH_NAME, GERMAN_NAME].map(|names| Worded { language: None, text: text(names) });
        let scenario = |row: &&Row| {
            let descriptions = tidy(self.text(row, DESCRIPTION)).into_iter().collect();
            Some(Scenario { name: tidy(self.text(row, SCENARIO))?, descriptions, ..Scenario::default() })
        };
        let mut declaration = Declaration {
            line: Some(rows[0].line),
            id: text(UUID).to_owned(),
            version: tidy(text(VERSION)),
            names: english_first(names.into_iter()),
            owner: tidy(text(OWNER)),
            registration: tidy(text(REGISTRATION)),
            categories: text(CATEGORY).split("' / '").filter_map(|class| tidy(class.trim_matches('\''))).collect(),
            scenarios: rows.iter().filter_map(scenario).collect(),
            ..Declaration::default()
        };
        declaration.set_validity(text(VALID_UNTIL));
        let properties = PROPERTIES.iter().filter_map(|names| {
            let value = declaration.number(names[0], text(names), mark)?;
            Some(Property { name: names[0].to_owned(), value, unit: String::new() })
        });
        declaration.reference = Reference {
            properties: properties.collect(),
            amount: declaration.number("declared amount", text(AMOUNT), mark),
            unit: text(UNIT).to_owned(),
            mass_kg: None,
            biogenic_carbon_kg: declaration.number("biogenic carbon", text(CARBON), mark),
        };
        let outcomes = GWP.map(|(kind, names)| {
            let value = |row: &&Row| {
                declaration.value(self.text(row, MODULE), Some(self.text(row, SCENARIO)), self.text(row, names), mark)
            };
            Outcome { kind, values: rows.iter().filter_map(value).collect() }
        });
        if let Some(gwp) = ilcd::best(outcomes.into()).filter(|gwp| !gwp.values.is_empty()) {
            declaration.gwp = gwp;
            // Ökobaudat counts it under +A1 too.
            declaration.gwp.biogenic = Some(Biogenic::Included);
        }
        declaration
    }
}
