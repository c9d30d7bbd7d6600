//! What stands in for the figures that a product lacks.

use crate::database::Family;

/// A row of a method's `families.tsv`.
pub struct FamilyDefaults {
    pub family: Family,
    pub a4_per_kg: f64,
    /// The share that is wasted on site.
    pub site_waste: f64,
    pub c3_per_kg: f64,
    pub c4_per_kg: f64,
    pub waste_code: &'static str,
}

impl FamilyDefaults {
    pub fn parse([family, a4, site_waste, c3, c4, waste_code]: [&'static str; 6]) -> Self {
        let [a4_per_kg, site_waste, c3_per_kg, c4_per_kg] =
            [a4, site_waste, c3, c4].map(|cell| cell.parse().expect("a number"));
        Self { family: family.parse().expect("a family"), a4_per_kg, site_waste, c3_per_kg, c4_per_kg, waste_code }
    }
}
