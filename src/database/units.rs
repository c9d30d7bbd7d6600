//! Units as people and declarations spell them.

use unicode_normalization::UnicodeNormalization;

use super::conventions::Unit;
use crate::tsv;

/// A unit in terms of one of ours: a tonne is 1000 of `kg`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct UnitMultiple {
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
pub fn named(plain: &str) -> Option<UnitMultiple> {
    let mut rows = tsv::rows::<3>(include_str!("units.tsv"));
    let [_, unit, size] = rows.find(|[spellings, ..]| spellings.split('|').any(|spelling| spelling == plain))?;
    Some(UnitMultiple { size: size.parse().ok()?, unit: unit.parse().ok()? })
}

/// Like [`named`], and also reads `kgco2e` as the mass that it is.
pub fn named_of_carbon(plain: &str) -> Option<UnitMultiple> {
    named(plain.trim_end_matches("co2e").trim_end_matches("co2"))
}
