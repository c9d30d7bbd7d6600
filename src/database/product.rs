//! A product and its figures.

use std::ops::{Index, IndexMut};

use super::conventions::{Biogenic, Standard, Unit};
use super::criterion::Criterion;
use super::date::Date;
use crate::takeoff::{Detachability, Gtin};

named_enum! {
    #[derive(Default)]
    pub enum Family: "family" {
        Concrete = "concrete",
        Steel = "steel",
        Aluminium = "aluminium",
        Metal = "metal",
        Block = "block",
        Brick = "brick",
        Stone = "stone",
        Wood = "wood",
        Glass = "glass",
        Gypsum = "gypsum",
        Plastic = "plastic",
        Earth = "earth",
        Insulation = "insulation",
        Mortar = "mortar",
        Ceramic = "ceramic",
        Bitumen = "bitumen",
        Air = "air",
        #[default]
        Other = "other",
    }
}

impl Family {
    pub fn is_metal(self) -> bool {
        matches!(self, Self::Steel | Self::Aluminium | Self::Metal)
    }
}

named_enum! {
    /// A number that a product may have.
    pub enum Figure: "figure" {
        Density = "density_kg_m3",
        KgPerM2 = "kg_per_m2",
        KgPerM = "kg_per_m",
        KgPerPiece = "kg_per_piece",
        Gwp = "gwp_kg_co2e_per_kg",
        RecycledInput = "recycled_input",
        ReusedInput = "reused_input",
        RenewableInput = "renewable_input",
        RecycledOutput = "recycled_output",
        ReusedOutput = "reused_output",
        InputEfficiency = "recycling_efficiency_input",
        OutputEfficiency = "recycling_efficiency_output",
        GwpA1A3 = "gwp_a1_a3",
        GwpA4 = "gwp_a4",
        GwpA5 = "gwp_a5",
        GwpC1 = "gwp_c1",
        GwpC2 = "gwp_c2",
        GwpC3 = "gwp_c3",
        GwpC4 = "gwp_c4",
        GwpD = "gwp_d",
        StoredCo2 = "biogenic_stored_kg_co2",
        ServiceLife = "service_life_years",
        /// The thickness that the figures per m² hold for.
        Thickness = "gwp_thickness_m",
    }
}

impl Figure {
    pub const MASSES: [Self; 4] = [Self::KgPerPiece, Self::KgPerM, Self::KgPerM2, Self::Density];
    pub const INPUTS: [Self; 3] = [Self::RecycledInput, Self::ReusedInput, Self::RenewableInput];
    pub const OUTPUTS: [Self; 2] = [Self::RecycledOutput, Self::ReusedOutput];
    /// Those that are for one `gwp_unit`.
    pub const PER_UNIT: [Self; 9] = [
        Self::GwpA1A3,
        Self::GwpA4,
        Self::GwpA5,
        Self::GwpC1,
        Self::GwpC2,
        Self::GwpC3,
        Self::GwpC4,
        Self::GwpD,
        Self::StoredCo2,
    ];

    /// Whether it is in kg CO₂e, and so may be negative.
    pub fn is_gwp(self) -> bool {
        self == Self::Gwp || (Self::GwpA1A3..=Self::GwpD).contains(&self)
    }

    /// Whether it lies between 0 and 1.
    pub fn is_share(self) -> bool {
        (Self::RecycledInput..=Self::OutputEfficiency).contains(&self)
    }
}

#[derive(Debug, Clone, Default)]
pub struct Product {
    pub id: String,
    pub name: String,
    pub family: Option<Family>,
    pub figures: [Option<f64>; Figure::ALL.len()],
    pub external_id: Option<String>,
    pub gtin: Option<Gtin>,
    pub article_number: Option<String>,
    pub gln: Option<String>,
    pub product_code: Option<String>,
    pub detachability: Detachability,
    pub composition: Vec<Component>,
    /// The id of a product whose figures fill in those that this one leaves empty.
    pub same_as: Option<String>,
    pub source: Option<String>,
    /// What the figures of [`Figure::PER_UNIT`] are for.
    pub gwp_unit: Option<Unit>,
    /// In the European List of Waste, as `17 01 01`.
    pub waste_code: Option<String>,
    pub standard: Option<Standard>,
    pub stated_biogenic: Option<Biogenic>,
    /// The scenarios of its declaration that the modules follow, joined with `|`.
    pub scenario: Option<String>,
    /// The last day on which its declaration is valid.
    pub valid_until: Option<Date>,
    pub criteria: Vec<Criterion>,
    /// Remarks for the person who fills the database in, by column. They are written, never read.
    pub notes: Vec<(&'static str, serde_json::Value)>,
    /// Where it starts in its file.
    pub line: usize,
}

/// One of the materials that a product is made of.
#[derive(Debug, Clone, PartialEq)]
pub struct Component {
    pub product: String,
    /// Of the mass.
    pub share: f64,
}

impl Product {
    pub fn new(id: &str, name: &str) -> Self {
        Self { id: id.to_owned(), name: name.to_owned(), ..Self::default() }
    }

    /// A name as it can stand in an id.
    pub fn slug(name: &str) -> String {
        const LONGEST: usize = 40;
        let lower: String = name.to_lowercase().chars().take(LONGEST).collect();
        let words: Vec<&str> = lower.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
        if words.is_empty() { "unnamed".to_owned() } else { words.join("-") }
    }

    /// Its id, then the same with `-2`, `-3` and so on.
    pub(super) fn id_variants(&self) -> impl Iterator<Item = String> {
        std::iter::once(self.id.clone()).chain((2..).map(|number| format!("{}-{number}", self.id)))
    }

    pub fn family(&self) -> Family {
        self.family.unwrap_or_default()
    }

    pub fn has_mass(&self) -> bool {
        Figure::MASSES.iter().any(|figure| self[*figure].is_some())
    }

    /// Whether its mass or its carbon goes by area.
    pub fn is_per_area(&self) -> bool {
        self[Figure::KgPerM2].is_some() || self.gwp_unit == Some(Unit::M2)
    }

    /// A copy that spares the cost of the criteria, of which the built-in database has thousands.
    pub fn without_criteria(&self) -> Self {
        Self {
            id: self.id.clone(),
            name: self.name.clone(),
            external_id: self.external_id.clone(),
            gtin: self.gtin.clone(),
            article_number: self.article_number.clone(),
            gln: self.gln.clone(),
            product_code: self.product_code.clone(),
            composition: self.composition.clone(),
            same_as: self.same_as.clone(),
            source: self.source.clone(),
            waste_code: self.waste_code.clone(),
            scenario: self.scenario.clone(),
            detachability: self.detachability.clone(),
            criteria: Vec::new(),
            notes: Vec::new(),
            ..*self
        }
    }
}

impl Index<Figure> for Product {
    type Output = Option<f64>;

    fn index(&self, figure: Figure) -> &Option<f64> {
        &self.figures[figure as usize]
    }
}

impl IndexMut<Figure> for Product {
    fn index_mut(&mut self, figure: Figure) -> &mut Option<f64> {
        &mut self.figures[figure as usize]
    }
}
