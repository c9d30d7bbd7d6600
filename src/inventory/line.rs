//! A line: one material of one element, with its amounts.

use std::sync::Arc;

use super::row::Amounts;
use crate::database::{Family, Listed, Module, Unit};
use crate::estimate::{Estimate, NotMaterial, Range, Verdict};
use crate::matching::Match;
use crate::takeoff::{Declared, Element, Portion, Quantity, Source};

/// Counting makes a `Line<()>`. Only estimating can give it its [`Verdict`], which all later stages need.
#[derive(Debug, Clone)]
pub struct Line<V = Verdict> {
    /// Counted from 1 among its element's lines. `None` where the line is the whole element.
    pub number: Option<usize>,
    pub material: Option<Arc<str>>,
    pub thickness_m: Option<f64>,
    pub is_envelope: bool,
    pub product: Option<Match>,
    pub(super) extent: Extent,
    pub(super) mass: Mass,
    /// Whether it is weighed by the built-in product that stands behind the user's.
    pub(super) is_mass_borrowed: bool,
    /// How much of its extent and its mass is counted. The methods that give amounts allow for it.
    pub(super) share: f64,
    pub(super) verdict: V,
}

#[derive(Debug, Clone)]
pub struct Extent {
    pub volume: Option<Quantity>,
    pub area_m2: Option<f64>,
    pub length_m: Option<f64>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Mass {
    Unknown,
    Known(KnownMass),
    /// What was drawn is not what is built, so the mass that it gave was taken away.
    Withdrawn,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct KnownMass {
    pub kg: f64,
    pub basis: MassBasis,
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

impl<V> Line<V> {
    pub fn id(&self, element: &Element) -> String {
        self.number.map_or_else(
            || element.identity.global_id.to_string(),
            |number| format!("{}-{number}", element.identity.global_id),
        )
    }

    pub fn listed(&self) -> Option<&Listed> {
        self.product.as_ref().map(|found| &*found.listed)
    }

    /// The product whose mass figures apply.
    pub fn weighed_as(&self) -> Option<&Listed> {
        self.listed().and_then(|listed| if self.is_mass_borrowed { listed.generic.as_deref() } else { Some(listed) })
    }

    pub fn volume_m3(&self) -> Option<f64> {
        self.extent.volume.as_ref().map(|volume| volume.value * self.share)
    }

    pub fn volume_source(&self) -> Option<&Source> {
        self.extent.volume.as_ref().map(|volume| &volume.source)
    }

    pub fn area_m2(&self) -> Option<f64> {
        self.extent.area_m2.map(|area| area * self.share)
    }

    pub fn length_m(&self) -> Option<f64> {
        self.extent.length_m.map(|length| length * self.share)
    }

    fn known_mass(&self) -> Option<KnownMass> {
        if let Mass::Known(known) = self.mass { Some(known) } else { None }
    }

    /// The known mass.
    pub fn mass_kg(&self) -> Option<f64> {
        self.known_mass().map(|known| known.kg * self.share)
    }

    pub fn mass_basis(&self) -> Option<MassBasis> {
        self.known_mass().map(|known| known.basis)
    }

    pub fn is_withdrawn(&self) -> bool {
        self.mass == Mass::Withdrawn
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

    /// Those of the whole line, as the model gives them.
    pub(super) fn drawn_amounts(&self) -> Amounts {
        let Extent { volume, area_m2, length_m } = &self.extent;
        Amounts {
            mass_kg: self.known_mass().map(|known| known.kg),
            volume_m3: volume.as_ref().map(|volume| volume.value).filter(|_| !self.is_envelope),
            area_m2: area_m2.filter(|_| !self.is_envelope),
            length_m: *length_m,
            pieces: self.number.is_none().then_some(1.0),
        }
    }

    /// How many of a unit it is known to be. A piece stays one, whatever share of it is counted.
    pub fn amount_in(&self, unit: Unit) -> Option<f64> {
        self.drawn_amounts().in_unit(unit).map(|amount| if unit == Unit::Piece { amount } else { amount * self.share })
    }

    /// Whether it has a mass, and no figure of a product to price that with.
    pub fn lacks_factor(&self) -> bool {
        let has_factor = self.listed().is_some_and(|Listed { product, .. }| {
            self.drawn_amounts().times(product.gwp(Module::A1A3), product.gwp_per_kg(Module::A1A3)).is_some()
        });
        self.known_mass().is_some() && !self.is_air() && !has_factor
    }
}

impl Line<()> {
    pub(super) fn judged(self, verdict: Verdict) -> Line {
        let Self {
            number,
            material,
            thickness_m,
            is_envelope,
            product,
            extent,
            mass,
            is_mass_borrowed,
            share,
            verdict: (),
        } = self;
        Line { number, material, thickness_m, is_envelope, product, extent, mass, is_mass_borrowed, share, verdict }
    }
}

impl Line {
    /// Its amounts are those of the whole line.
    pub fn estimate(&self) -> Option<&Estimate> {
        if let Verdict::Estimated(estimate) = &self.verdict { Some(estimate) } else { None }
    }

    /// Why it gets no estimate.
    pub fn not_material(&self) -> Option<NotMaterial> {
        if let Verdict::NotMaterial(reason) = self.verdict { Some(reason) } else { None }
    }

    pub fn estimated_mass_kg(&self) -> Option<Range> {
        Some(self.estimate()?.whole_mass_kg()? * self.share)
    }

    /// The known mass, else the estimated one.
    pub fn expected_mass_kg(&self) -> Option<Range> {
        self.mass_kg().map(Range::exact).or_else(|| self.estimated_mass_kg())
    }

    /// What its estimate takes it to be made of, else its product.
    pub fn likely_product(&self) -> Option<&Arc<Listed>> {
        let assumed = self.estimate().filter(|own| own.mass_kg.is_some()).and_then(|own| own.product.as_ref());
        assumed.or(self.product.as_ref().map(|found| &found.listed))
    }

    /// Whether it is of what floors and ceilings are finished with.
    pub fn is_finish(&self) -> bool {
        const COVERINGS: &[&str] = &[
            "parquet",
            "laminate-flooring",
            "carpet",
            "linoleum",
            "vinyl-flooring",
            "rubber-flooring",
            "terrazzo",
            "stone-engineered",
            "granite",
            "marble",
            "slate",
            "ceiling-tile",
            "paint",
            "resin",
        ];
        self.likely_product().is_some_and(|listed| {
            let product = listed.generic.as_ref().map_or(&listed.product, |generic| &generic.product);
            matches!(listed.product.family(), Family::Ceramic | Family::Mortar | Family::Gypsum)
                || COVERINGS.contains(&product.id.as_str())
        })
    }
}
