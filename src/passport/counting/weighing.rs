//! The known mass and carbon of lines.
//!
//! The user's own product goes first. Then come the model's net weight and its density, where they are
//! plausible, and then the built-in product. A weight that is neither net nor plausible is the last resort.

use super::amounts::Amounts;
use super::densities::{self, Voided};
use super::faces;
use crate::database::{Family, Figure, Library, Listed, Module, Unit};
use crate::passport::line::{Line, MassBasis};
use crate::takeoff::{Element, WeightStanding};
use crate::warning::{Notice, WarningCode, brief};

/// Where no one density can be tested, a weight is plausible within this factor of what the products give.
const WITHIN_FACTOR: f64 = 2.0;

/// cadwork gives a material without a density one of about 1 kg/m³. Nothing that is built is as light as this.
const LIGHTEST_KG_M3: f64 = 4.0;

pub struct Scales {
    voided: Voided,
}

#[derive(Clone, Copy)]
struct Mass {
    kg: f64,
    basis: MassBasis,
}

impl Scales {
    pub fn new(library: &Library) -> Self {
        Self { voided: Voided::new(library) }
    }

    /// Gives an element's lines their mass and carbon.
    pub fn weigh(&self, element: &Element, amounts: &Amounts, lines: &mut [Line], notices: &mut Vec<Notice>) {
        for line in lines.iter_mut() {
            faces::apply(element, amounts, line, notices);
            let mass = self.mass(element, line, notices);
            set(line, mass);
        }
        if let Some(weight_kg) = amounts.weight_kg {
            apply_weight(lines, weight_kg, amounts.weight_standing, notices);
        }
        for line in lines {
            line.gwp_kg_co2e = if line.is_air() { Some(0.0) } else { line.carbon(Module::A1A3) };
            notices.extend(mass_notice(line));
        }
    }

    fn mass(&self, element: &Element, line: &Line, notices: &mut Vec<Notice>) -> Option<Mass> {
        let by_product = mass_by_product(line);
        let listed = line.listed();
        if line.is_air() || (by_product.is_some() && !listed.is_some_and(densities::is_builtin)) {
            return by_product;
        }
        let Some(volume) = line.material_volume_m3() else { return by_product };
        let has_voids = listed.is_some_and(|listed| self.voided.solid_density(listed).is_some());
        let is_net = has_voids && element.sizes.is_net_of_voids;
        let is_usable = |density: &f64| is_net || !listed.is_some_and(|own| self.voided.is_of_solid(own, *density));
        let of_model = model_density(element, line, notices).filter(is_usable);
        let of_model = of_model.map(|density| Mass { kg: volume * density, basis: MassBasis::ModelDensity });
        let of_solid = listed.and_then(|listed| self.voided.solid_density(listed)).filter(|_| is_net);
        of_model
            .or(of_solid.map(|density| Mass { kg: volume * density, basis: MassBasis::SolidDensity }))
            .or(by_product)
    }
}

fn set(line: &mut Line, mass: Option<Mass>) {
    (line.mass_kg, line.mass_basis) = (mass.map(|mass| mass.kg), mass.map(|mass| mass.basis));
}

/// By the first way that both the product and the line allow.
fn mass_by_product(line: &Line) -> Option<Mass> {
    if line.is_air() {
        return Some(Mass { kg: 0.0, basis: MassBasis::Air });
    }
    let product = &line.listed()?.product;
    let ways = [
        (MassBasis::PerPiece, Figure::KgPerPiece, Unit::Piece),
        (MassBasis::PerMetre, Figure::KgPerM, Unit::M),
        (MassBasis::PerSquareMetre, Figure::KgPerM2, Unit::M2),
        (MassBasis::Density, Figure::Density, Unit::M3),
    ];
    ways.into_iter()
        .find_map(|(basis, figure, unit)| Some(Mass { kg: product[figure]? * line.amount_in(unit)?, basis }))
}

/// The density that the model states for a line's material, if it suits that and the line is solid material.
fn model_density(element: &Element, line: &Line, notices: &mut Vec<Notice>) -> Option<f64> {
    let density = match line.number {
        Some(_) => line.portion(element)?.density_kg_m3?,
        None => element.substance.density_kg_m3()?,
    };
    // A built-in stud layer or profiled sheet has no density, because it is mostly air. The model's is the steel's.
    let is_mostly_air = |listed: &Listed| {
        let is_bulk = matches!(
            listed.product.family(),
            Family::Concrete | Family::Block | Family::Brick | Family::Insulation | Family::Earth | Family::Mortar
        );
        let is_sheet = listed.product[Figure::KgPerM2].is_some();
        densities::is_builtin(listed) && listed.product[Figure::Density].is_none() && (is_sheet || !is_bulk)
    };
    if line.listed().is_some_and(is_mostly_air) {
        return None;
    }
    if !densities::suits_material(line.listed(), density) {
        let name = line.material.as_deref().unwrap_or("the element");
        let cause =
            format!("the model's density of {} kg/m³ for {name} is implausible, and is passed over", brief(density));
        notices.push(Notice::new(WarningCode::ImplausibleWeight, cause));
        return None;
    }
    Some(density)
}

/// The stated weight is of all lines together.
fn apply_weight(lines: &mut [Line], weight_kg: f64, standing: WeightStanding, notices: &mut Vec<Notice>) {
    let mut solid: Vec<&mut Line> = lines.iter_mut().filter(|line| !line.is_air()).collect();
    if solid.iter().all(|line| line.mass_kg.is_none()) {
        let volume: f64 = solid.iter().filter_map(|line| line.material_volume_m3()).sum();
        if weight_kg < LIGHTEST_KG_M3 * volume && standing != WeightStanding::Declared {
            let cause = "the stated weight is hardly more than that of air, and is passed over";
            let both = format!("{} kg for {} m³", brief(weight_kg), brief(volume));
            return notices.push(Notice::new(WarningCode::ImplausibleWeight, cause).with(both));
        }
        share_weight(&mut solid, weight_kg);
        if standing == WeightStanding::Misleading {
            let cause = "the mass is the first weight that the element states, although its net weight differs";
            notices.push(Notice::new(WarningCode::MisleadingQuantity, cause));
        }
        return;
    }
    let is_users = |line: &Line| {
        line.mass_basis != Some(MassBasis::ModelDensity) && !line.listed().is_some_and(densities::is_builtin)
    };
    let sum: Option<f64> = solid.iter().map(|line| line.mass_kg.filter(|_| !is_users(line))).sum();
    let Some(sum) = sum.filter(|sum| *sum > 0.0 && standing.is_net()) else { return };
    let is_alike = (1.0 / WITHIN_FACTOR..=WITHIN_FACTOR).contains(&(weight_kg / sum));
    let is_plausible = match &solid[..] {
        [line] => match line.material_volume_m3().filter(|volume| *volume > 0.0) {
            Some(volume) if line.mass_basis != Some(MassBasis::PerSquareMetre) => {
                densities::suits_body(line.listed(), weight_kg / volume)
            }
            _ => is_alike,
        },
        _ => is_alike,
    };
    if !is_plausible {
        let cause = "the stated weight is implausible for the element's materials, and is passed over";
        let both = format!("stated {} kg, counted {} kg", brief(weight_kg), brief(sum));
        return notices.push(Notice::new(WarningCode::ImplausibleWeight, cause).with(both));
    }
    for line in solid {
        set(line, line.mass_kg.map(|kg| Mass { kg: weight_kg * (kg / sum), basis: MassBasis::StatedWeight }));
    }
}

/// By volume, else by thickness, else all to the first line.
fn share_weight(solid: &mut [&mut Line], weight_kg: f64) {
    let by_volume = solid.iter().any(|line| line.volume_m3().is_some_and(|volume| volume > 0.0));
    let size = |line: &Line| if by_volume { line.volume_m3() } else { line.thickness_m };
    let total: f64 = solid.iter().filter_map(|line| size(line)).sum();
    for (place, line) in solid.iter_mut().enumerate() {
        let share = if total > 0.0 { size(line).map(|size| size / total) } else { (place == 0).then_some(1.0) };
        set(line, share.map(|share| Mass { kg: weight_kg * share, basis: MassBasis::StatedWeight }));
    }
}

/// Says why a line with a product and a size still has no mass, since the database can mend that.
fn mass_notice(line: &Line) -> Option<Notice> {
    let (Some(listed), None) = (line.listed(), line.mass_kg) else { return None };
    let needed = if line.is_envelope {
        "kg_per_m or kg_per_piece, since the volume is an envelope"
    } else if line.is_membrane() && line.area_m2.is_some() {
        "kg_per_m2, since the layer has no thickness"
    } else if line.volume.is_some() {
        "density_kg_m3"
    } else {
        return None;
    };
    let cause = format!("'{}' gives no mass here; that needs {needed}", listed.product.name);
    Some(Notice::new(WarningCode::MassUnknown, cause))
}
