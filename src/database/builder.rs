//! From cells to products: the checks that all forms of a database share.

use rustc_hash::FxHashMap;

use super::column::{Stranger, judge_stranger};
use super::{Column, Component, Criterion, Database, Family, Figure, Product, number};
use crate::Error;
use crate::input::Cell;
use crate::takeoff::Gtin;

/// Shares that miss 1 by less than this are taken to be rounded.
const ROUNDING: f64 = 0.011;
/// No material comes near this, and products of larger figures could overflow.
const LARGEST: f64 = 1e12;

pub struct Builder {
    pub database: Database,
    /// The decimal mark that the file's other numbers show.
    pub decimal_mark: Option<char>,
    places: FxHashMap<String, usize>,
}

impl Builder {
    pub fn new(file: &str) -> Self {
        Self {
            database: Database { file: file.to_owned(), ..Database::default() },
            decimal_mark: None,
            places: FxHashMap::default(),
        }
    }

    pub fn error(&self, line: usize, cause: impl std::fmt::Display) -> Error {
        Error::at(&self.database.file, line, cause)
    }

    /// Refuses an unknown field that looks misspelt, and remarks on any other.
    pub fn stranger(&mut self, what: &str, name: &str, missing: &[&str], line: usize) -> Result<(), Error> {
        match judge_stranger(what, name, missing) {
            Stranger::Misspelt(cause) => return Err(self.error(line, cause)),
            Stranger::Ignored(cause) if !self.database.remarks.iter().any(|remark| remark.cause() == cause) => {
                self.database.remarks.push(self.error(line, cause));
            }
            Stranger::Ignored(_) | Stranger::Note => {}
        }
        Ok(())
    }

    /// The place of the product with this id.
    pub fn find(&self, id: &str) -> Option<usize> {
        self.places.get(id).copied()
    }

    /// Starts a product, and notes a clash if its id is taken.
    pub fn start(&mut self, id: &str, line: usize) -> usize {
        let place = self.database.products.len();
        let first = *self.places.entry(id.to_owned()).or_insert(place);
        if first != place {
            let cause = format!("duplicate id '{id}': line {} has it too", self.database.products[first].line);
            self.database.clashes.push(self.error(line, cause));
        }
        self.database.products.push(Product { line, ..Product::new(id, "") });
        place
    }

    /// Sets a field from a cell that is not empty. A value that differs from an earlier one is a clash.
    pub fn set(&mut self, place: usize, column: Column, cell: &Cell, line: usize) -> Result<(), Error> {
        let value_of = |product: &Product| match column {
            Column::Figure(figure) => product[figure].map(|number| number.to_string()),
            _ => column.text_of(product).filter(|text| !text.is_empty()),
        };
        let product = &mut self.database.products[place];
        let before = value_of(product);
        let outcome = set(product, column, cell, self.decimal_mark);
        let (id, after) = (product.id.clone(), before.as_ref().and_then(|_| value_of(product)));
        outcome.map_err(|cause| self.error(line, format!("{} of '{id}': {cause}", column.name())))?;
        if let Some((before, after)) = before.zip(after).filter(|(before, after)| before != after) {
            let cause = format!("duplicate id '{id}': its {} is '{after}' here, and '{before}' above", column.name());
            self.database.clashes.push(self.error(line, cause));
        }
        Ok(())
    }

    /// A criterion from its text, type, language and target, of which the last three may be empty.
    pub fn criterion(&self, [text, kind, language, on]: [&str; 4], line: usize) -> Result<Criterion, Error> {
        if text.trim().is_empty() {
            return Err(self.error(line, "a criterion has no text"));
        }
        let language = language.trim().to_lowercase();
        let failed = |cause: String| self.error(line, cause);
        Ok(Criterion {
            text: text.trim().to_owned(),
            kind: if kind.is_empty() { Default::default() } else { kind.parse().map_err(failed)? },
            language: (!["", "*", "all"].contains(&language.as_str())).then_some(language),
            on: if on.is_empty() { Default::default() } else { on.parse().map_err(failed)? },
            line,
        })
    }

    pub fn finish(mut self) -> Result<Database, Error> {
        for product in &mut self.database.products {
            let (id, line) = (product.id.clone(), product.line);
            let at_product = |cause: String| Error::at(&self.database.file, line, format!("product '{id}' {cause}"));
            check(product).map_err(at_product)?;
            // Spreadsheets and other programs write 0 for what they do not know.
            for figure in Figure::MASSES.into_iter().filter(|_| product.family != Some(Family::Air)).collect::<Vec<_>>()
            {
                if product[figure].take_if(|mass| *mass == 0.0).is_some() {
                    self.database
                        .remarks
                        .push(at_product(format!("has an implausible {figure} of 0, which is read as unknown")));
                }
            }
        }
        Ok(self.database)
    }
}

fn set(product: &mut Product, column: Column, cell: &Cell, decimal_mark: Option<char>) -> Result<(), String> {
    let text = || Some(cell.text.clone());
    let is_code = matches!(column, Column::Gtin | Column::Gln | Column::ArticleNumber | Column::ProductCode);
    if is_code && cell.is_scientific() {
        return Err(format!(
            "a spreadsheet has turned the number into '{}' and lost digits; \
             format the column as text and enter it again",
            cell.text
        ));
    }
    match column {
        Column::Name => product.name.clone_from(&cell.text),
        Column::Family => product.family = Some(cell.text.parse()?),
        Column::SameAs => product.same_as = text(),
        Column::Figure(figure) => product[figure] = Some(read_figure(figure, cell, decimal_mark)?),
        Column::Composition => product.composition = composition(&cell.text)?,
        Column::ExternalId => product.external_id = text(),
        Column::Gtin => product.gtin = text().map(Gtin),
        Column::ArticleNumber => product.article_number = text(),
        Column::Gln => product.gln = text(),
        Column::ProductCode => product.product_code = text(),
        Column::Detachability(aspect) => product.detachability.set(aspect, &cell.text)?,
        Column::DetachabilityDetail => product.detachability.set_detail(&cell.text)?,
        Column::Source => product.source = text(),
        Column::Id | Column::Criterion | Column::Type | Column::Language | Column::On => {}
    }
    Ok(())
}

fn read_figure(figure: Figure, cell: &Cell, decimal_mark: Option<char>) -> Result<f64, String> {
    // Densities are in the thousands, so there a separator is in doubt whatever the other cells show.
    let number = cell
        .number
        .map_or_else(|| number::parse(&cell.text, decimal_mark.filter(|_| figure != Figure::Density)), Ok)?;
    let fault = match figure {
        _ if number.abs() > LARGEST => "is implausibly large",
        Figure::Gwp => return Ok(number),
        Figure::InputEfficiency | Figure::OutputEfficiency if number <= 0.0 => "must be above 0",
        _ if figure.is_share() && !(0.0..=1.0).contains(&number) => "is not a share from 0 to 1",
        _ if number < 0.0 => "is negative",
        _ => return Ok(number),
    };
    Err(format!("{} {fault}", cell.text))
}

/// Reads `concrete:0.96|rebar:0.04`.
fn composition(text: &str) -> Result<Vec<Component>, String> {
    let components = text.split(['|', ';']).filter(|entry| !entry.trim().is_empty()).map(|entry| {
        let (product, share) = entry.rsplit_once([':', '=']).ok_or_else(|| format!("'{entry}' is not ID:SHARE"))?;
        let share = number::parse(share, None)?;
        if share <= 0.0 {
            return Err(format!("the share of '{}' must be above 0", product.trim()));
        }
        Ok(Component { product: product.trim().to_owned(), share })
    });
    let components: Vec<Component> = components.collect::<Result<_, String>>()?;
    match components.iter().map(|component| component.share).sum::<f64>() {
        sum if (sum - 1.0).abs() > ROUNDING => {
            Err(format!("the shares add up to {}, not to 1", crate::warning::brief(sum)))
        }
        _ => Ok(components),
    }
}

fn check(product: &Product) -> Result<(), String> {
    if product.name.is_empty() {
        return Err("has no name".to_owned());
    }
    for (side, shares) in [("input", Figure::INPUTS.as_slice()), ("output", &Figure::OUTPUTS)] {
        if shares.iter().filter_map(|share| product[*share]).sum::<f64>() > 1.0 + ROUNDING {
            return Err(format!("has {side} shares that add up to more than 1"));
        }
    }
    Ok(())
}
