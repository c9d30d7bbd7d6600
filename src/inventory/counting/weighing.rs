//! The known mass of lines.
//!
//! The user's own product goes first. Then come the model's net weight and its density, where they are
//! plausible, and then the built-in product. A weight that is neither net nor plausible is the last resort.
//! A product of the user's that cannot say how much there is leaves that to the built-in one for the same name.

use std::sync::Arc;

use super::Line;
use super::densities::{self, Voided};
use super::faces;
use super::sums::Sums;
use crate::database::{Family, Figure, Library, Listed, Unit};
use crate::finding::{Cause, Detail, Finding, Need, Number, Size};
use crate::inventory::line::{KnownMass, Mass, MassBasis};
use crate::memo::Memo;
use crate::takeoff::{Element, WeightStanding};

/// Where no one density can be tested, a weight is plausible within this factor of what the products give.
const WITHIN_FACTOR: f64 = 2.0;

/// A user's density within this share of the built-in one is the usual one for the material.
const USUAL_WITHIN: f64 = 0.1;

/// cadwork gives a material without a density one of about 1 kg/m³. Nothing that is built is as light as this.
const LIGHTEST_KG_M3: f64 = 4.0;

pub struct Scales {
    voided: Voided,
    /// By the name of a material, and the family that it is taken to be of.
    named_densities: Memo<(Arc<str>, Family), Option<f64>>,
}

impl Scales {
    pub fn new(library: &Library) -> Self {
        Self { voided: Voided::new(library), named_densities: Memo::default() }
    }

    /// Gives an element's lines their mass.
    pub fn weigh(&self, element: &Element, amounts: &Sums, lines: &mut [Line], findings: &mut Vec<Finding>) {
        for line in lines.iter_mut() {
            faces::apply(element, amounts, line, findings);
            line.is_mass_borrowed = needs_generic(line) || self.mistakes_voids(element, line);
            let mass = self.mass(element, line, findings);
            set(line, mass);
        }
        if let Some(weight_kg) = amounts.weight_kg {
            apply_weight(lines, weight_kg, amounts.weight_standing, findings);
        }
        findings.extend(lines.iter().filter_map(|line| want_of_mass(line).or_else(|| borrowing(line))));
    }

    fn mass(&self, element: &Element, line: &Line, findings: &mut Vec<Finding>) -> Option<KnownMass> {
        if line.is_air() {
            return Some(KnownMass { kg: 0.0, basis: MassBasis::Air });
        }
        let listed = line.weighed_as();
        let by_product = listed.and_then(|listed| mass_by_product(line, listed));
        if by_product.is_some() && !listed.is_some_and(Listed::is_builtin) {
            return by_product;
        }
        let Some(volume) = line.material_volume_m3() else { return by_product };
        let has_voids = listed.is_some_and(|listed| self.voided.solid_density(listed).is_some());
        let is_net = has_voids && element.sizes.is_net_of_voids;
        let is_usable = |density: &f64| is_net || !listed.is_some_and(|own| self.voided.is_of_solid(own, *density));
        let of_model = model_density(element, line, findings).or_else(|| self.named_density(line)).filter(is_usable);
        let of_model = of_model.map(|density| KnownMass { kg: volume * density, basis: MassBasis::ModelDensity });
        let of_solid = listed.and_then(|listed| self.voided.solid_density(listed)).filter(|_| is_net);
        of_model
            .or(of_solid.map(|density| KnownMass { kg: volume * density, basis: MassBasis::SolidDensity }))
            .or(by_product)
    }

    /// Whether the user's density is that of the solid and the volume holds the voids, or the other way round.
    fn mistakes_voids(&self, element: &Element, line: &Line) -> bool {
        let Some((own, generic)) = own_and_generic(line) else { return false };
        let Some((solid, density)) = self.voided.solid_density(generic).zip(own.product[Figure::Density]) else {
            return false;
        };
        let is_mistaken = match element.sizes.is_net_of_voids {
            true => !self.voided.is_of_solid(generic, density),
            false => density >= (1.0 - USUAL_WITHIN) * solid,
        };
        is_mistaken && mass_by_product(line, own).is_some_and(|mass| mass.basis == MassBasis::Density)
    }

    /// A density in the name of a solid material says better than the built-in figure which kind of it this is.
    fn named_density(&self, line: &Line) -> Option<f64> {
        let (name, listed) = line.material.as_ref().zip(line.weighed_as()).filter(|(_, own)| !is_mostly_air(own))?;
        let family = listed.product.family();
        let named = self.named_densities.get(&(Arc::clone(name), family), || densities::in_name(name, family));
        named.filter(|density| densities::suits_material(Some(listed), *density))
    }
}

/// A product of the user's, with the built-in one that stands behind it.
fn own_and_generic(line: &Line) -> Option<(&Listed, &Listed)> {
    line.listed().and_then(|own| Some((own, own.generic.as_deref()?)))
}

/// Whether a product of the user's gives the line no mass, or only has the density of a sheet that is drawn as a layer.
fn needs_generic(line: &Line) -> bool {
    let Some((own, generic)) = own_and_generic(line) else { return false };
    match (mass_by_product(line, own), mass_by_product(line, generic)) {
        (None, _) => true,
        (Some(by_own), Some(by_generic)) if by_own.basis == MassBasis::Density && by_generic.basis != by_own.basis => {
            own.product[Figure::Density] == generic.product[Figure::Density] || !is_alike(by_own.kg, by_generic.kg)
        }
        _ => false,
    }
}

/// Such a density says what the material is, and nothing against a weight that the model states.
fn has_usual_density(own: &Listed) -> bool {
    let usual = own.generic.as_ref().and_then(|generic| generic.product[Figure::Density]);
    usual.zip(own.product[Figure::Density]).is_some_and(|(usual, own)| (own - usual).abs() <= USUAL_WITHIN * usual)
}

fn is_alike(kg: f64, other_kg: f64) -> bool {
    (1.0 / WITHIN_FACTOR..=WITHIN_FACTOR).contains(&(kg / other_kg))
}

/// A built-in stud layer or profiled sheet has no density, because it is mostly air. The model's is the steel's.
fn is_mostly_air(listed: &Listed) -> bool {
    use Family::{Block, Brick, Concrete, Earth, Insulation, Mortar};
    let is_bulk = matches!(listed.product.family(), Concrete | Block | Brick | Insulation | Earth | Mortar);
    let is_sheet = listed.product[Figure::KgPerM2].is_some();
    listed.is_builtin() && listed.product[Figure::Density].is_none() && (is_sheet || !is_bulk)
}

fn set(line: &mut Line, mass: Option<KnownMass>) {
    line.mass = mass.map_or(Mass::Unknown, Mass::Known);
}

/// By the first way that both the product and the line allow.
fn mass_by_product(line: &Line, listed: &Listed) -> Option<KnownMass> {
    let product = &listed.product;
    let ways = [
        (MassBasis::PerPiece, Figure::KgPerPiece, Unit::Piece),
        (MassBasis::PerMetre, Figure::KgPerM, Unit::M),
        (MassBasis::PerSquareMetre, Figure::KgPerM2, Unit::M2),
        (MassBasis::Density, Figure::Density, Unit::M3),
    ];
    ways.into_iter()
        .find_map(|(basis, figure, unit)| Some(KnownMass { kg: product[figure]? * line.amount_in(unit)?, basis }))
}

/// The density that the model states for a line's material, if it suits that and the line is solid material.
fn model_density(element: &Element, line: &Line, findings: &mut Vec<Finding>) -> Option<f64> {
    let density = match line.number {
        Some(_) => line.portion(element)?.density_kg_m3?,
        None => element.substance.density_kg_m3()?,
    };
    if line.weighed_as().is_some_and(is_mostly_air) {
        return None;
    }
    if !densities::suits_material(line.weighed_as(), density) {
        findings.push(Cause::ImplausibleDensity { kg_m3: Number(density), material: line.material.clone() }.into());
        return None;
    }
    Some(density)
}

/// The stated weight is of all lines together.
fn apply_weight(lines: &mut [Line], weight_kg: f64, standing: WeightStanding, findings: &mut Vec<Finding>) {
    let mut solid: Vec<&mut Line> = lines.iter_mut().filter(|line| !line.is_air()).collect();
    if solid.iter().all(|line| line.mass_kg().is_none()) {
        let volume: f64 = solid.iter().filter_map(|line| line.material_volume_m3()).sum();
        if weight_kg < LIGHTEST_KG_M3 * volume && standing != WeightStanding::Declared {
            return findings.push(Cause::WeightOfAir.with(Detail::Weight { kg: weight_kg, m3: volume }));
        }
        share_weight(&mut solid, weight_kg);
        if standing == WeightStanding::Misleading {
            findings.push(Cause::WeightNotNet.into());
        }
        return;
    }
    let is_users = |line: &Line| {
        let Some(own) = line.weighed_as().filter(|own| !own.is_builtin()) else { return false };
        // The density of a metal says nothing of how much there is of it in a tube that is drawn solid.
        let is_hollow =
            line.mass_kg().is_some_and(|kg| own.product.family().is_metal() && kg > WITHIN_FACTOR * weight_kg);
        line.mass_basis() != Some(MassBasis::ModelDensity)
            && !(line.mass_basis() == Some(MassBasis::Density) && (is_hollow || has_usual_density(own)))
    };
    let sum: Option<f64> = solid.iter().map(|line| line.mass_kg().filter(|_| !is_users(line))).sum();
    let Some(sum) = sum.filter(|sum| *sum > 0.0 && standing.is_net()) else { return };
    let is_plausible = match &solid[..] {
        [line] => match line.material_volume_m3().filter(|volume| *volume > 0.0) {
            Some(volume) if line.mass_basis() != Some(MassBasis::PerSquareMetre) => {
                densities::suits_body(line.weighed_as(), weight_kg / volume)
            }
            _ => is_alike(weight_kg, sum),
        },
        _ => is_alike(weight_kg, sum),
    };
    if !is_plausible {
        let both = Detail::Counted { size: Size::Weight, stated: weight_kg, counted: sum };
        return findings.push(Cause::ImplausibleWeight.with(both));
    }
    for line in solid {
        set(line, line.mass_kg().map(|kg| KnownMass { kg: weight_kg * (kg / sum), basis: MassBasis::StatedWeight }));
    }
}

/// By volume, else by thickness, else all to the first line.
fn share_weight(solid: &mut [&mut Line], weight_kg: f64) {
    let by_volume = solid.iter().any(|line| line.volume_m3().is_some_and(|volume| volume > 0.0));
    let size = |line: &Line| if by_volume { line.volume_m3() } else { line.thickness_m };
    let total: f64 = solid.iter().filter_map(|line| size(line)).sum();
    for (place, line) in solid.iter_mut().enumerate() {
        let share = if total > 0.0 { size(line).map(|size| size / total) } else { (place == 0).then_some(1.0) };
        set(line, share.map(|share| KnownMass { kg: weight_kg * share, basis: MassBasis::StatedWeight }));
    }
}

/// Says why a line with a product and a size still has no mass, since the database can mend that.
fn want_of_mass(line: &Line) -> Option<Finding> {
    let (Some(listed), None) = (line.listed(), line.mass_kg()) else { return None };
    let need = if line.is_envelope {
        Need::PerLengthOrPiece
    } else if line.is_membrane() && line.area_m2().is_some() {
        Need::PerArea
    } else if line.volume_m3().is_some() {
        Need::Density
    } else {
        return None;
    };
    Some(Cause::MassUnknown { product: listed.product.name.as_str().into(), need }.into())
}

fn borrowing(line: &Line) -> Option<Finding> {
    let is_by_figure = !matches!(line.mass_basis()?, MassBasis::StatedWeight | MassBasis::ModelDensity);
    let [own, generic] = [line.listed()?, line.weighed_as()?];
    (line.is_mass_borrowed && is_by_figure).then(|| {
        let [product, generic] = [own, generic].map(|listed| listed.product.name.as_str().into());
        Cause::MassBorrowed { product, generic }.into()
    })
}
