//! Units as people and declarations spell them, and the row of units that may stand under a header.

use unicode_normalization::UnicodeNormalization;

use super::conventions::Unit;
use super::product::Figure;
use crate::tsv;

/// A unit in terms of one of ours: a tonne is 1000 of `kg`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Measure {
    pub size: f64,
    pub unit: Unit,
}

/// One spelling for `[kg CO₂-eq./m³]`, `kg CO2e per m^3` and their like.
pub fn plain(text: &str) -> String {
    let lower = text.nfkc().collect::<String>().to_lowercase().replace(" per ", "/");
    let bare: String = lower.chars().filter(|c| !c.is_whitespace() && !"[]()^*.-".contains(*c)).collect();
    ["co2equiv", "co2eq", "co2äquiv", "co2äq"].iter().fold(bare, |text, long| text.replace(long, "co2e"))
}

/// The unit of this spelling, which must be [`plain`].
pub fn named(plain: &str) -> Option<Measure> {
    let mut rows = tsv::rows::<3>(include_str!("units.tsv"));
    let [_, unit, size] = rows.find(|[spellings, ..]| spellings.split('|').any(|spelling| spelling == plain))?;
    Some(Measure { size: size.parse().ok()?, unit: unit.parse().ok()? })
}

/// Whether a cell looks like a unit of any kind, and not like a value.
pub fn looks_like_one(text: &str) -> bool {
    let plain = plain(text);
    let above = plain.split('/').next().unwrap_or_default();
    let is_of_mass = named(above.trim_end_matches("co2e").trim_end_matches("co2")).is_some();
    is_of_mass || ["%", "a", "years", "share", "fraction"].contains(&plain.as_str())
}

/// Whether a cell gives the unit that a figure is in. `declared` are the units that the table's products have.
pub fn is_that_of(figure: Figure, text: &str, declared: &[Unit]) -> bool {
    let plain = plain(text);
    let (above, below) = plain.split_once('/').map_or((plain.as_str(), None), |(above, below)| (above, Some(below)));
    let is_per = |unit: Unit| below.and_then(named) == Some(Measure { size: 1.0, unit });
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
