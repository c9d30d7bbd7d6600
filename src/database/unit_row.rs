//! The row of units that may stand under a table's header.

use super::builder::Builder;
use super::column::Column;
use super::conventions::Unit;
use super::number;
use super::product::Figure;
use super::units::{self, UnitMultiple};
use crate::input::{Cell, Row};

/// Whether a row has no number, and has a unit where a figure belongs or else no id.
pub fn is_one(row: &Row, columns: &[Option<Column>]) -> bool {
    let figures = || columns.iter().zip(&row.cells).filter(|(column, _)| matches!(column, Some(Column::Figure(_))));
    let is_nameless = [Column::Id, Column::Criterion].iter().all(|column| column.cell_in(row, columns).is_none());
    figures().any(|(_, cell)| looks_like_unit(&cell.text) || (is_nameless && !cell.text.is_empty()))
        && figures().all(|(_, cell)| cell.number.is_none() && number::decimal_mark(&cell.text).is_none())
        && figures().all(|(_, cell)| cell.text.parse::<f64>().is_err())
}

/// Figures are never converted, so each unit must be its column's own.
pub fn check(builder: &mut Builder, units: &Row, rows: &[Row], columns: &[Option<Column>]) {
    let cells_of = |column: Column| rows.iter().filter_map(move |row| column.cell_in(row, columns));
    let declared = cells_of(Column::GwpUnit).filter_map(|cell| units::named(&units::plain(&cell.text)));
    let declared: Vec<Unit> = declared.map(|measure| measure.unit).collect();
    for (column, unit) in columns.iter().zip(&units.cells) {
        let Some(Column::Figure(figure)) = *column else { continue };
        let plain = units::plain(&unit.text);
        let shows_percent = |cell: &Cell| cell.text.ends_with('%') || number::is_unknown(&cell.text);
        let is_percent = figure.is_share() && plain == "%" && cells_of(Column::Figure(figure)).all(shows_percent);
        if !(plain.is_empty() || is_percent || is_that_of(figure, &unit.text, &declared)) {
            let cause = format!(
                "the row of units has '{}' under {figure}; give the figures in the column's own unit",
                unit.text
            );
            builder.fault(units.line, cause);
        }
    }
}

/// Whether a cell looks like a unit of any kind, and not like a value.
fn looks_like_unit(text: &str) -> bool {
    let plain = units::plain(text);
    let above = plain.split('/').next().unwrap_or_default();
    let is_measure = units::named_of_carbon(above).is_some();
    is_measure || ["%", "a", "years", "share", "fraction"].contains(&plain.as_str())
}

/// Whether a cell gives the unit that a figure is in. `declared` are the units that the table's products have.
fn is_that_of(figure: Figure, text: &str, declared: &[Unit]) -> bool {
    let plain = units::plain(text);
    let (above, below) = plain.split_once('/').map_or((plain.as_str(), None), |(above, below)| (above, Some(below)));
    let is_per = |unit: Unit| below.and_then(units::named) == Some(UnitMultiple { size: 1.0, unit });
    let is_carbon = ["kg", "kgco2", "kgco2e"].contains(&above);
    let is_per_any = below.is_none_or(|below| ["unit", "gwp_unit", "declaredunit", "du"].contains(&below));
    match figure {
        Figure::Density => above == "kg" && is_per(Unit::M3),
        Figure::KgPerM2 => above == "kg" && is_per(Unit::M2),
        Figure::KgPerM => above == "kg" && is_per(Unit::M),
        Figure::KgPerPiece => above == "kg" && (below.is_none() || is_per(Unit::Piece)),
        Figure::Gwp => is_carbon && (below.is_none() || is_per(Unit::Kg)),
        Figure::ServiceLife => ["a", "y", "yr", "yrs", "year", "years", "jaar", "jahre"].contains(&plain.as_str()),
        _ if figure.is_share() => ["01", "share", "fraction", "kg/kg"].contains(&plain.as_str()),
        _ => is_carbon && (is_per_any || (!declared.is_empty() && declared.iter().all(|unit| is_per(*unit)))),
    }
}
