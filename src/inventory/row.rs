//! A row: how much there is of one product, whose it is, and how sure that is.

use std::sync::Arc;

use super::certainty::{Certainty, Rated};
use super::entry::Entry;
use super::line::{Line, MassBasis};
use crate::database::{Factor, Family, Figure, Listed, Module, Unit};
use crate::estimate::{Estimate, Range};
use crate::takeoff::{BuildingPart, Element, ElementGroup};

#[derive(Clone, Copy)]
pub struct Row<'i> {
    pub owner: Owner<'i>,
    /// What an estimate takes it to be made of, else the matched product.
    pub product: Option<&'i Arc<Listed>>,
    /// That of its mass.
    pub certainty: Certainty,
    /// Of the whole line, or of this material in it.
    whole_mass_kg: Option<Range>,
    half: Half,
}

/// A layer of studs with insulation is one line, and two materials.
#[derive(Clone, Copy, PartialEq)]
enum Half {
    Whole,
    Frame,
    Filling,
}

/// The line that a row comes from.
#[derive(Clone, Copy)]
pub struct Owner<'i> {
    /// The entry's place in the inventory.
    pub place: usize,
    pub entry: &'i Entry,
    pub line: &'i Line,
}

/// How much there is of a thing, in each unit that a product's figures can be for.
#[derive(Clone, Copy, Default)]
pub struct Amounts {
    pub mass_kg: Option<f64>,
    pub volume_m3: Option<f64>,
    pub area_m2: Option<f64>,
    pub length_m: Option<f64>,
    pub pieces: Option<f64>,
}

impl Amounts {
    pub fn in_unit(&self, unit: Unit) -> Option<f64> {
        match unit {
            Unit::Kg => self.mass_kg,
            Unit::M3 => self.volume_m3,
            Unit::M2 => self.area_m2,
            Unit::M => self.length_m,
            Unit::Piece => self.pieces,
        }
    }

    /// A product's figure times the amount in its declared unit, else times the mass. It comes with the unit that was used.
    pub fn times(&self, declared: Option<Factor>, per_kg: Option<f64>) -> Option<(f64, Unit)> {
        let as_declared = declared.and_then(|factor| Some((factor.kg_co2e * self.in_unit(factor.unit)?, factor.unit)));
        as_declared.or_else(|| Some((per_kg? * self.mass_kg?, Unit::Kg)))
    }
}

impl<'i> Row<'i> {
    pub(super) fn of(owner: Owner<'i>) -> Self {
        let (line, estimated) = (owner.line, owner.line.estimate().and_then(Estimate::whole_mass_kg));
        Self {
            owner,
            product: line.likely_product(),
            certainty: if estimated.is_some() { Certainty::Estimated } else { Certainty::Known },
            whole_mass_kg: estimated.or(line.drawn_amounts().mass_kg.map(Range::exact)),
            half: Half::Whole,
        }
    }

    /// A row for the studs or the pipe and one for the insulation, if it holds both.
    pub fn halves(self) -> Option<[Self; 2]> {
        let estimate = self.owner.line.estimate().filter(|_| self.half == Half::Whole)?;
        let filling = estimate.filling.as_deref()?;
        Some([
            Self { whole_mass_kg: estimate.mass_kg, half: Half::Frame, ..self },
            Self { product: Some(&filling.product), whole_mass_kg: Some(filling.mass_kg), half: Half::Filling, ..self },
        ])
    }

    pub fn element(&self) -> &'i Element {
        &self.owner.entry.element
    }

    /// That of its element, except that a finish in a slab is a finish.
    pub fn group(&self) -> Option<ElementGroup> {
        if self.is_finish_in_slab() { Some(ElementGroup::Finishes) } else { self.element().situation.group }
    }

    pub fn building_part(&self) -> BuildingPart {
        if self.is_finish_in_slab() { BuildingPart::Fittings } else { self.element().situation.part }
    }

    fn is_finish_in_slab(&self) -> bool {
        let Owner { entry, line, .. } = self.owner;
        let is_slab = match entry.element.situation.group {
            Some(ElementGroup::Floors) => true,
            Some(ElementGroup::Foundations) => entry.element.identity.class.is_a("IfcSlab"),
            _ => false,
        };
        is_slab && (line.number.is_some() || entry.parent.is_some()) && line.is_finish()
    }

    /// The estimate that says how to price it. A filling needs none, as it has a product with figures.
    pub fn estimate(&self) -> Option<&'i Estimate> {
        self.owner.line.estimate().filter(|_| self.half != Half::Filling)
    }

    /// The amounts of the whole line, of which the row holds a [`share`](Self::share).
    pub fn whole_amounts(&self) -> Amounts {
        let (line, drawn) = (self.owner.line, self.owner.line.drawn_amounts());
        if self.certainty == Certainty::Known {
            // A sheet or a hollow slab does not fill the space that it is drawn as.
            let density = line.listed().filter(|_| line.is_mass_borrowed).and_then(|own| match line.mass_basis()? {
                MassBasis::PerSquareMetre => own.product[Figure::Density].or_else(|| metal_density(own)),
                _ => own.product[Figure::Density],
            });
            let is_void = line.is_withdrawn() || line.not_material().is_some();
            let volume_m3 = drawn.mass_kg.zip(density).map(|(mass, density)| mass / density).or(drawn.volume_m3);
            return if is_void { Amounts::default() } else { Amounts { volume_m3, ..drawn } };
        }
        // The drawn volume is not that of the material. The other sizes hold for the product that the user gave the line.
        let mass_kg = self.whole_mass_kg.map(|mass| mass.likely);
        let own_density = self.product.and_then(|listed| listed.product[Figure::Density]);
        let of_generic = || self.product?.generic.as_ref()?.product[Figure::Density];
        let of_stand_in = || self.estimate()?.stand_in.as_ref()?.product[Figure::Density];
        let density = own_density.or_else(of_generic).or_else(of_stand_in).or_else(|| metal_density(self.product?));
        let is_matched =
            self.product.zip(line.product.as_ref()).is_some_and(|(own, found)| Arc::ptr_eq(own, &found.listed));
        let volume_m3 = mass_kg.zip(density).map(|(mass, density)| mass / density);
        Amounts { mass_kg, volume_m3, ..if is_matched { drawn } else { Amounts::default() } }
    }

    /// Whether it is an estimated mass of a product whose carbon is for a unit that it cannot be put in.
    pub fn lacks_declared_unit(&self) -> bool {
        let product = self.product.filter(|_| self.certainty == Certainty::Estimated).map(|listed| &listed.product);
        product.is_some_and(|product| {
            let declared = product.gwp(Module::A1A3);
            declared.is_some() && self.whole_amounts().times(declared, product.gwp_per_kg(Module::A1A3)).is_none()
        })
    }

    /// How sure the amount in a unit is.
    pub fn certainty_of(&self, unit: Unit) -> Certainty {
        if matches!(unit, Unit::Kg | Unit::M3) { self.certainty } else { Certainty::Known }
    }

    /// How many of a unit are counted. A piece stays one, whatever share of it that is.
    pub fn amount_in(&self, unit: Unit) -> Option<f64> {
        self.whole_amounts()
            .in_unit(unit)
            .map(|amount| if unit == Unit::Piece { amount } else { amount * self.share() })
    }

    /// How much of the line is counted here. The rest is space that others fill, or is in another building.
    pub fn share(&self) -> f64 {
        self.owner.line.share
    }

    pub fn mass_kg(&self) -> Option<Rated<Range>> {
        self.whole_mass_kg.map(|mass| Rated { value: mass * self.share(), certainty: self.certainty })
    }

    /// The range of its mass, as factors on the likeliest.
    pub fn spread(&self) -> Range {
        self.whole_mass_kg
            .filter(|mass| mass.likely > 0.0)
            .map_or(Range::exact(1.0), |mass| mass.map(|kg| kg / mass.likely))
    }
}

/// A declaration per m³ of studs or of a profiled sheet is for a m³ of their metal.
fn metal_density(listed: &Listed) -> Option<f64> {
    match listed.product.family() {
        _ if listed.product.gwp_unit != Some(Unit::M3) => None,
        Family::Steel => Some(7850.0),
        Family::Aluminium => Some(2700.0),
        _ => None,
    }
}
