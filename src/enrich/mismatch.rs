//! How far two readings of one element are apart.

use std::collections::BTreeMap;

use crate::inventory::Entry;

/// Amounts that differ by less than this share are the same.
const TOLERANCE: f64 = 0.001;
/// So are those that differ by less than this, in any of our units.
const NOTHING: f64 = 1e-5;

/// Summed over the materials. The fields are in order of weight, so a smaller mismatch is a better one.
#[derive(Debug, Clone, Copy, Default, PartialEq, PartialOrd)]
pub struct Mismatch {
    /// The mass of materials that should have none.
    invented_kg: f64,
    pub mass_kg: f64,
    pub volume_m3: f64,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Material<'e> {
    name: Option<&'e str>,
    product_id: Option<&'e str>,
}

#[derive(Default, Clone, Copy)]
struct Amounts {
    mass_kg: f64,
    volume_m3: f64,
    envelope_m3: f64,
}

impl Mismatch {
    pub fn between(wanted: &Entry, found: &Entry) -> Self {
        let mut by_material: BTreeMap<Material<'_>, [Amounts; 2]> = BTreeMap::new();
        for (side, entry) in [wanted, found].into_iter().enumerate() {
            for line in &entry.lines {
                let product_id = line.listed().map(|listed| listed.product.id.as_str());
                let amounts =
                    &mut by_material.entry(Material { name: line.material.as_deref(), product_id }).or_default()[side];
                amounts.mass_kg += line.mass_kg().unwrap_or(0.0);
                let volume_m3 = if line.is_envelope { &mut amounts.envelope_m3 } else { &mut amounts.volume_m3 };
                *volume_m3 += line.volume_m3().unwrap_or(0.0);
            }
        }
        let apart = |a: f64, b: f64| if is_close(a, b) { 0.0 } else { (a - b).abs() };
        let mut mismatch = Self::default();
        for [wanted, found] in by_material.into_values() {
            let mass_kg = apart(wanted.mass_kg, found.mass_kg);
            mismatch.invented_kg += if wanted.mass_kg == 0.0 { mass_kg } else { 0.0 };
            mismatch.mass_kg += mass_kg;
            mismatch.volume_m3 +=
                apart(wanted.volume_m3, found.volume_m3).max(apart(wanted.envelope_m3, found.envelope_m3));
        }
        mismatch
    }

    pub fn is_none(self) -> bool {
        self == Self::default()
    }
}

pub fn is_close(a: f64, b: f64) -> bool {
    (a - b).abs() <= NOTHING + TOLERANCE * a.abs().max(b.abs())
}
