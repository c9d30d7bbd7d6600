//! A line: one material of one element, with its mass and indicators.

use std::sync::Arc;

use super::life_cycle::cycle::LifeCycle;
use crate::database::{Factor, Family, Listed, Module, Unit};
use crate::estimate::{Estimate, NotMaterial, Range};
use crate::matching::Match;
use crate::takeoff::{Declared, Element, Portion, Quantity};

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
    pub life_cycle: LifeCycle,
}

named_enum! {
    /// What a mass was worked out from.
    pub enum MassBasis: "mass basis" {
        PerPiece = "kg_per_piece",
        PerMetre = "kg_per_m",
        PerSquareMetre = "kg_per_m2",
        Density = "density_kg_m3",
        ModelDensity = "model_density",
        SolidDensity = "solid_density",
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

    /// Whether it is one of its element's layers, rather than the whole or a share of it.
    pub fn is_layer(&self) -> bool {
        self.number.is_some() && self.thickness_m.is_some()
    }

    /// A layer without thickness, for which having no volume is no gap.
    pub fn is_membrane(&self) -> bool {
        self.number.is_some() && self.thickness_m == Some(0.0)
    }

    /// The portion of its element that it stands for. `None` where it is the whole element.
    pub fn portion<'e>(&self, element: &'e Element) -> Option<&'e Portion> {
        self.number.and_then(|number| element.portions.get(number - 1))
    }

    /// What `Pset_Madaster` says of its element, and then of its material.
    pub fn declared<'e>(&self, element: &'e Element) -> [Option<&'e Declared>; 2] {
        [element.substance.declared.as_deref(), self.portion(element).and_then(|portion| portion.declared.as_deref())]
    }

    /// How many of a unit it is known to be.
    pub fn amount_in(&self, unit: Unit) -> Option<f64> {
        match unit {
            Unit::Kg => self.mass_kg,
            Unit::M3 => self.material_volume_m3(),
            Unit::M2 => self.area_m2.filter(|_| !self.is_envelope),
            Unit::M => self.length_m,
            Unit::Piece => self.number.is_none().then_some(1.0),
        }
    }

    /// Its product's carbon in a module. It needs no mass where it has the unit that the product is declared for.
    pub fn carbon(&self, module: Module) -> Option<f64> {
        let product = &self.listed()?.product;
        self.times(product.gwp(module), product.gwp_per_kg(module))
    }

    /// A figure times its amount in the declared unit, else times its mass.
    pub fn times(&self, declared: Option<Factor>, per_kg: Option<f64>) -> Option<f64> {
        let as_declared = declared.and_then(|factor| Some(factor.kg_co2e * self.amount_in(factor.unit)?));
        as_declared.or_else(|| Some(per_kg? * self.mass_kg?))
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
        self.life_cycle.scale(share);
        if let Some(estimate) = &mut self.estimate {
            estimate.mass_kg = estimate.mass_kg.map(|mass| mass * share);
            estimate.gwp_kg_co2e = estimate.gwp_kg_co2e.map(|gwp| gwp * share);
        }
    }
}
