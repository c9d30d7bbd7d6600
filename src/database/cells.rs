//! What one cell means in each column.

use super::column::Column;
use super::conventions::{Standard, Unit};
use super::number;
use super::product::{Component, Figure, Product};
use crate::input::Cell;
use crate::takeoff::Gtin;

/// Shares that miss 1 by less than this are taken to be rounded.
pub const ROUNDING: f64 = 0.011;
/// No material comes near this, and products of larger figures could overflow.
const LARGEST: f64 = 1e12;

/// Sets a field from a cell that is not empty.
pub fn set(product: &mut Product, column: Column, cell: &Cell, decimal_mark: Option<char>) -> Result<(), String> {
    let text = || Some(cell.text.clone());
    let is_code = matches!(column, Column::Gtin | Column::Gln | Column::ArticleNumber | Column::ProductCode);
    if is_code && cell.is_scientific() {
        return Err(format!(
            "a spreadsheet has turned the number into '{}' and lost digits; \
             format the column as text and enter it again",
            cell.text
        ));
    }
    let has_fixed_form =
        column.is_of_life_cycle() || matches!(column, Column::Figure(_) | Column::Family | Column::Gtin);
    if has_fixed_form && number::is_unknown(&cell.text) {
        return Ok(());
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
        Column::GwpUnit => product.gwp_unit = Some(unit(&cell.text)?),
        Column::WasteCode => product.waste_code = Some(waste_code(&cell.text)?),
        Column::Standard => product.standard = Some(standard(&cell.text)?),
        Column::Biogenic => product.stated_biogenic = Some(cell.text.parse()?),
        Column::Scenario => product.scenario = text(),
        Column::ValidUntil => product.valid_until = Some(cell.text.parse()?),
        Column::Id
        | Column::Criterion
        | Column::Type
        | Column::Language
        | Column::On
        | Column::DraftedFor
        | Column::Precedence => {}
    }
    Ok(())
}

fn read_figure(figure: Figure, cell: &Cell, decimal_mark: Option<char>) -> Result<f64, String> {
    // Densities are in the thousands, so there a separator is in doubt whatever the other cells show.
    let number = cell
        .number
        .map_or_else(|| number::parse(&cell.text, decimal_mark.filter(|_| figure != Figure::Density)), Ok)?;
    fault_of(figure, number).map_or(Ok(number), |fault| Err(format!("{} {fault}", cell.text)))
}

/// Why a figure cannot have this value.
pub fn fault_of(figure: Figure, number: f64) -> Option<&'static str> {
    match figure {
        _ if !number.is_finite() || number.abs() > LARGEST => Some("is implausibly large"),
        _ if figure.is_gwp() => None,
        Figure::InputEfficiency | Figure::OutputEfficiency | Figure::ServiceLife | Figure::Thickness
            if number <= 0.0 =>
        {
            Some("must be above 0")
        }
        _ if figure.is_share() && !(0.0..=1.0).contains(&number) => Some("is not a share from 0 to 1"),
        _ if number < 0.0 => Some("is negative"),
        _ => None,
    }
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

/// Reads `m3`, and also `m³` or `kg CO2e/m3`.
fn unit(text: &str) -> Result<Unit, String> {
    let plain = super::units::plain(text);
    let named = super::units::named(plain.strip_prefix("kgco2e/").unwrap_or(&plain));
    match named {
        Some(measure) if measure.size == 1.0 => Ok(measure.unit),
        _ => text.parse(),
    }
}

/// Reads `EN 15804+A2`, `EN 15804:2012+A2:2019` or just `A2`.
fn standard(text: &str) -> Result<Standard, String> {
    let upper = text.to_ascii_uppercase();
    match upper.split(|c: char| !c.is_ascii_alphanumeric()).rfind(|word| ["A1", "A2"].contains(word)) {
        Some("A1") => Ok(Standard::A1),
        Some(_) => Ok(Standard::A2),
        None => text.parse(),
    }
}

/// A code of the European List of Waste, as `17 01 01`. A star marks hazardous waste.
fn waste_code(text: &str) -> Result<String, String> {
    let star = if text.ends_with('*') { "*" } else { "" };
    let digits: String = text.chars().filter(|c| !c.is_whitespace() && !".-*".contains(*c)).collect();
    if digits.len() != 6 || !digits.bytes().all(|digit| digit.is_ascii_digit()) {
        return Err(format!("'{text}' is not a waste code of six digits, such as 17 01 01"));
    }
    Ok(format!("{} {} {}{star}", &digits[..2], &digits[2..4], &digits[4..]))
}
