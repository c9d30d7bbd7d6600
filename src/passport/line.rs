//! A line: one material of one element, with its mass and indicators.

use std::sync::Arc;

use crate::database::{Family, Listed};
use crate::estimate::{Estimate, NotMaterial, Range};
use crate::matching::Match;
use crate::takeoff::{Element, Quantity};

#[derive(Debug, Clone, Default)]
pub struct Line {
    /// Counted from 1 among its element's lines. `None` where the line is the whole element.
    pub number: Option<usize>,
    pub material: Option<Arc<str>>,
    pub thickness_m: Option<f64>,
    pub volume: Option<Quantity>,
    pub area_m2: Option<f64>,
    pub length_m: Option<f64>,
    pub is_envelope: bool,
    pub product: Option<Match>,
    pub mass_kg: Option<f64>,
    pub mass_basis: Option<MassBasis>,
    pub gwp_kg_co2e: Option<f64>,
    pub circularity: Option<f64>,
    pub detachability: Option<f64>,
    /// What it lacks of its mass and carbon.
    pub estimate: Option<Box<Estimate>>,
    /// Why it gets no estimate.
    pub not_material: Option<NotMaterial>,
}

named_enum! {
    /// What a mass was worked out from.
    pub enum MassBasis: "mass basis" {
        PerPiece = "kg_per_piece",
        PerMetre = "kg_per_m",
        PerSquareMetre = "kg_per_m2",
        Density = "density_kg_m3",
        StatedWeight = "stated_weight",
        Air = "air",
    }
}

impl Line {
    pub fn id(&self, element: &Element) -> String {
        self.number.map_or_else(
            || element.identity.global_id.to_string(),
            |number| format!("{}-{number}", element.identity.global_id),
        )
    }

    pub fn listed(&self) -> Option<&Listed> {
        self.product.as_ref().map(|found| &*found.listed)
    }

    pub fn volume_m3(&self) -> Option<f64> {
        self.volume.as_ref().map(|volume| volume.value)
    }

    /// The volume, unless it is an envelope.
    pub fn material_volume_m3(&self) -> Option<f64> {
        self.volume_m3().filter(|_| !self.is_envelope)
    }

    pub fn is_air(&self) -> bool {
        self.listed().is_some_and(|listed| listed.product.family() == Family::Air)
    }

    /// A layer without thickness, for which having no volume is no gap.
    pub fn is_membrane(&self) -> bool {
        self.number.is_some() && self.thickness_m == Some(0.0)
    }

    /// The known mass, else the estimated one.
    pub fn expected_mass_kg(&self) -> Option<Range> {
        self.mass_kg.map(Range::exact).or_else(|| self.estimate.as_ref()?.mass_kg)
    }

    pub fn expected_gwp_kg_co2e(&self) -> Option<Range> {
        self.gwp_kg_co2e.map(Range::exact).or_else(|| self.estimate.as_ref()?.gwp_kg_co2e)
    }

    /// What its estimate takes it to be made of, else its product.
    pub fn likely_product(&self) -> Option<&Arc<Listed>> {
        let assumed = self.estimate.as_ref().filter(|own| own.mass_kg.is_some()).and_then(|own| own.product.as_ref());
        assumed.or(self.product.as_ref().map(|found| &found.listed))
    }

    /// Keeps a share of every amount.
    pub fn scale(&mut self, share: f64) {
        let volume = self.volume.as_mut().map(|volume| &mut volume.value);
        let amounts = [&mut self.area_m2, &mut self.length_m, &mut self.mass_kg, &mut self.gwp_kg_co2e];
        amounts.into_iter().flatten().chain(volume).for_each(|amount| *amount *= share);
        if let Some(estimate) = &mut self.estimate {
            estimate.mass_kg = estimate.mass_kg.map(|mass| mass * share);
            estimate.gwp_kg_co2e = estimate.gwp_kg_co2e.map(|gwp| gwp * share);
        }
    }
}
