//! A product and its figures.

use std::ops::{Index, IndexMut};

use super::Criterion;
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
    }
}

impl Figure {
    pub const MASSES: [Self; 4] = [Self::KgPerPiece, Self::KgPerM, Self::KgPerM2, Self::Density];
    pub const INPUTS: [Self; 3] = [Self::RecycledInput, Self::ReusedInput, Self::RenewableInput];
    pub const OUTPUTS: [Self; 2] = [Self::RecycledOutput, Self::ReusedOutput];

    /// Whether it lies between 0 and 1.
    pub fn is_share(self) -> bool {
        self > Self::Gwp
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

    pub fn family(&self) -> Family {
        self.family.unwrap_or_default()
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
