//! A line: one material of one element, with its mass and indicators.

use std::sync::Arc;

use super::counting::Amounts;
use super::indicators;
use crate::database::{Family, Figure, Listed};
use crate::matching::Match;
use crate::takeoff::{Declared, Element, Field, Portion, Quantity};
use crate::warning::{Notice, WarningCode};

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
    pub(super) fn whole(element: &Element, amounts: &Amounts, product: Option<Match>) -> Self {
        let of_layers = element.materials.as_ref().and_then(|materials| materials.thickness_m());
        let line = Self {
            material: element.only_material_name().cloned(),
            thickness_m: of_layers.or(element.value(Field::Thickness)),
            volume: amounts.volume.clone(),
            area_m2: amounts.area_m2,
            length_m: amounts.length_m,
            is_envelope: amounts.is_envelope,
            product,
            ..Self::default()
        };
        line.rated(element, None)
    }

    pub(super) fn of_portion(element: &Element, place: usize, portion: &Portion, product: Option<Match>) -> Self {
        let line = Self {
            number: Some(place + 1),
            material: portion.material.clone(),
            thickness_m: portion.thickness_m,
            volume: portion.volume.clone(),
            area_m2: portion.area_m2,
            length_m: element.value(Field::Length).filter(|_| portion.is_full_length),
            is_envelope: element.is_envelope,
            product,
            ..Self::default()
        };
        line.rated(element, portion.declared.as_deref())
    }

    /// Adds the indicators. The element's values beat its material's, and those the product's.
    fn rated(mut self, element: &Element, of_material: Option<&Declared>) -> Self {
        let declared = [element.declared.as_deref(), of_material];
        let product = self.listed().map(|listed| &listed.product);
        let is_air = self.is_air();
        (self.circularity, self.detachability) = if is_air {
            (None, None)
        } else {
            (indicators::circularity(&declared, product), indicators::detachability(&declared, product))
        };
        self
    }

    pub fn id(&self, element: &Element) -> String {
        self.number.map_or_else(|| element.global_id.to_string(), |number| format!("{}-{number}", element.global_id))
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

    /// The part of the line that belongs to one building.
    pub(super) fn scaled(mut self, share: f64) -> Self {
        let volume = self.volume.as_mut().map(|volume| &mut volume.value);
        let amounts =
            [&mut self.area_m2, &mut self.length_m, &mut self.mass_kg, &mut self.gwp_kg_co2e].into_iter().flatten();
        amounts.chain(volume).for_each(|amount| *amount *= share);
        self
    }

    /// By the first way that both the product and the line allow.
    fn mass_by_product(&self) -> Option<(f64, MassBasis)> {
        if self.is_air() {
            return Some((0.0, MassBasis::Air));
        }
        let product = &self.listed()?.product;
        let ways = [
            (MassBasis::PerPiece, Figure::KgPerPiece, self.number.is_none().then_some(1.0)),
            (MassBasis::PerMetre, Figure::KgPerM, self.length_m),
            (MassBasis::PerSquareMetre, Figure::KgPerM2, self.area_m2.filter(|_| !self.is_envelope)),
            (MassBasis::Density, Figure::Density, self.material_volume_m3()),
        ];
        ways.into_iter().find_map(|(basis, figure, amount)| Some((product[figure]? * amount?, basis)))
    }

    /// Says why a line with a product and a size still has no mass, since the database can mend that.
    pub(super) fn mass_notice(&self) -> Option<Notice> {
        let product = &self.listed().filter(|_| self.mass_kg.is_none())?.product;
        let needed = match (self.is_envelope, self.is_membrane(), &self.volume) {
            (true, ..) => "kg_per_m or kg_per_piece, since the volume is an envelope",
            (_, true, _) if self.area_m2.is_some() => "kg_per_m2, since the layer has no thickness",
            (_, _, Some(_)) => "density_kg_m3",
            _ => return None,
        };
        Some(Notice::new(
            WarningCode::MassUnknown,
            format!("'{}' gives no mass here; that needs {needed}", product.name),
        ))
    }
}

/// Gives an element's lines their mass and carbon.
pub(super) fn weigh(amounts: &Amounts, mut lines: Vec<Line>) -> Vec<Line> {
    for line in &mut lines {
        (line.mass_kg, line.mass_basis) = line.mass_by_product().unzip();
    }
    // The stated weight is of all lines together, so it serves only where none has a mass of its own.
    if let Some(weight) = amounts.weight_kg.filter(|_| lines.iter().all(|line| line.is_air() || line.mass_kg.is_none()))
    {
        let mut solid: Vec<&mut Line> = lines.iter_mut().filter(|line| !line.is_air()).collect();
        let by_volume = solid.iter().any(|line| line.volume_m3().is_some_and(|volume| volume > 0.0));
        let size = |line: &Line| if by_volume { line.volume_m3() } else { line.thickness_m };
        let total: f64 = solid.iter().filter_map(|line| size(line)).sum();
        for (place, line) in solid.iter_mut().enumerate() {
            let share = if total > 0.0 { size(line).map(|size| size / total) } else { (place == 0).then_some(1.0) };
            (line.mass_kg, line.mass_basis) = share.map(|share| (weight * share, MassBasis::StatedWeight)).unzip();
        }
    }
    for line in &mut lines {
        let gwp = if line.is_air() { Some(0.0) } else { line.listed().and_then(|listed| listed.product[Figure::Gwp]) };
        line.gwp_kg_co2e = line.mass_kg.zip(gwp).map(|(mass, gwp)| mass * gwp);
    }
    lines
}
