//! One line in full: its product, and the working of its mass, carbon, estimate and life cycle.

use crate::assessment::{Assessed, Impact, Stage};
use crate::database::{Figure, Module, Target, Unit};
use crate::estimate::Range;
use crate::inventory::{Certainty, Line, MassBasis};
use crate::matching::{Key, Matcher};
use crate::report::wording::UNKNOWN;

/// Six significant digits: enough to check a product by hand.
pub fn exact(number: f64) -> f64 {
    format!("{number:.5e}").parse().unwrap_or(number)
}

#[derive(Default)]
struct Rows(Vec<String>);

impl Rows {
    fn add(&mut self, title: &str, text: impl std::fmt::Display) {
        self.0.push(format!("{title:<16}{text}"));
    }
}

pub fn rows(matcher: &Matcher, assessed: Assessed<'_>) -> Vec<String> {
    let (element, line, impact) = (assessed.row.element(), assessed.row.owner.line, assessed.impact);
    let mut rows = Rows::default();
    let without_name =
        if element.substance.names().is_empty() { "none" } else { "none, or several in unknown proportions" };
    let thickness = line.thickness_m.map(|thickness| format!(", {} m thick", exact(thickness))).unwrap_or_default();
    rows.add("material", format!("{}{thickness}", line.material.as_deref().unwrap_or(without_name)));
    let envelope = if line.is_envelope { ", an envelope" } else { "" };
    let volume = line
        .volume_m3()
        .zip(line.volume_source())
        .map(|(m3, source)| format!("{} m³ from {source}{envelope}", exact(m3)));
    rows.add("volume", volume.as_deref().unwrap_or(UNKNOWN));
    product(&mut rows, matcher, line);
    rows.add("mass", mass(line));
    rows.add("carbon", carbon(assessed));
    estimate(&mut rows, line, impact);
    if !line.is_air() {
        life_cycle(&mut rows, impact);
    }
    for (title, score) in [("circularity", impact.circularity), ("detachability", impact.detachability)] {
        if let Some(score) = score {
            rows.add(title, exact(score));
        }
    }
    rows.0
}

fn product(rows: &mut Rows, matcher: &Matcher, line: &Line) {
    match &line.product {
        Some(found) => {
            let (product, criterion) = (&found.listed.product, found.criterion.as_ref().map(|own| format!(": {own}")));
            rows.add(
                "product",
                format!("{} ({}, {}) in {}", product.name, product.id, product.family(), found.listed.database),
            );
            rows.add("matched by", format!("{}{}", found.key, criterion.unwrap_or_default()));
            if let Some(source) = &product.source {
                rows.add("figures", source);
            }
        }
        None if line.material.is_some() => rows.add("product", "none: no id, code or criterion fits"),
        None => rows.add("product", "none: without one material, only an id or a criterion on type_name can match"),
    }
    let is_decided_earlier = line.product.as_ref().is_some_and(|found| found.key != Key::MaterialName);
    for fate in line.material.iter().flat_map(|name| matcher.contest(Target::Material, name)) {
        rows.add("criterion", if is_decided_earlier { format!("{fate}, but an earlier key decided") } else { fate });
    }
}

fn mass(line: &Line) -> String {
    let Some((mass, basis)) = line.mass_kg().zip(line.mass_basis()) else { return UNKNOWN.to_owned() };
    let (unit, figure) = match basis {
        MassBasis::Air => return "none: it is air".to_owned(),
        MassBasis::StatedWeight => return format!("{} kg, from the element's stated weight", exact(mass)),
        MassBasis::ModelDensity => return by_other_density(line, mass, "which the model states"),
        MassBasis::SolidDensity => {
            return by_other_density(line, mass, "of the solid material, as the voids are drawn");
        }
        MassBasis::PerPiece => (Unit::Piece, Figure::KgPerPiece),
        MassBasis::PerMetre => (Unit::M, Figure::KgPerM),
        MassBasis::PerSquareMetre => (Unit::M2, Figure::KgPerM2),
        MassBasis::Density => (Unit::M3, Figure::Density),
    };
    let per_unit = line.weighed_as().and_then(|listed| listed.product[figure]);
    match line.amount_in(unit).zip(per_unit) {
        Some((amount, per_unit)) => {
            format!(
                "{} kg = {} {unit} × {} kg/{unit}",
                exact(mass),
                exact(amount),
                exact(per_unit),
                unit = symbol(unit)
            )
        }
        None => format!("{} kg", exact(mass)),
    }
}

fn by_other_density(line: &Line, mass: f64, which: &str) -> String {
    match line.volume_m3().filter(|volume| *volume > 0.0) {
        Some(volume) => format!("{} kg = {} m³ × {} kg/m³, {which}", exact(mass), exact(volume), exact(mass / volume)),
        None => format!("{} kg", exact(mass)),
    }
}

fn carbon(Assessed { row, impact }: Assessed<'_>) -> String {
    let line = row.owner.line;
    let Some(gwp) = impact.known_gwp_kg_co2e().map(exact) else { return UNKNOWN.to_owned() };
    let product = line.listed().map(|listed| &listed.product);
    let declared = product.and_then(|product| product.gwp(Module::A1A3)).filter(|factor| factor.unit != Unit::Kg);
    if let Some((factor, amount)) = declared.and_then(|factor| Some((factor, row.amount_in(factor.unit)?))) {
        let unit = symbol(factor.unit);
        return format!("{gwp} kg CO₂e = {} {unit} × {} per {unit}", exact(amount), exact(factor.kg_co2e));
    }
    let per_kg = product.and_then(|product| product.gwp_per_kg(Module::A1A3)).unwrap_or(0.0);
    format!("{gwp} kg CO₂e = mass × {} per kg", exact(per_kg))
}

fn symbol(unit: Unit) -> &'static str {
    match unit {
        Unit::M3 => "m³",
        Unit::M2 => "m²",
        _ => unit.name(),
    }
}

fn estimate(rows: &mut Rows, line: &Line, impact: &Impact) {
    if let Some(reason) = line.not_material() {
        rows.add("estimate", format!("none: it is no building material ({reason})"));
    }
    let Some(estimate) = line.estimate() else { return };
    let spread = |range: Range, unit: &str| {
        format!("{} {unit}, between {} and {}", exact(range.likely), exact(range.low), exact(range.high))
    };
    if let Some(mass) = line.estimated_mass_kg() {
        rows.add("estimated mass", spread(mass, "kg"));
    }
    if let Some(gwp) = impact.estimated_gwp_kg_co2e() {
        rows.add("estimated GWP", spread(gwp, "kg CO₂e"));
    }
    rows.add("estimate rule", format!("{} ({})", estimate.rule, estimate.approach));
    rows.add("evidence", &estimate.evidence);
    if let Some(listed) = &estimate.product {
        rows.add("taken to be", format!("{} ({})", listed.product.name, listed.product.id));
    }
    if let Some(filling) = &estimate.filling {
        rows.add("filled with", format!("{} ({})", filling.product.product.name, filling.product.product.id));
    }
}

fn life_cycle(rows: &mut Rows, impact: &Impact) {
    let Impact { life, replacements, .. } = impact;
    let years = life.years.map_or("as long as the building".to_owned(), |years| format!("{years} years"));
    rows.add("service life", format!("{years} ({}); replacements: {replacements}", life.source));
    for &certainty in Certainty::ALL {
        let described = Stage::ALL.iter().filter_map(|&stage| {
            let carbon = impact.modules[stage].filter(|carbon| carbon.certainty == certainty)?;
            Some(format!("{stage} {}{}", exact(carbon.kg_co2e), if carbon.is_default { " (default)" } else { "" }))
        });
        let modules: Vec<String> = described.collect();
        if !modules.is_empty() {
            let kind = if certainty == Certainty::Known { "life" } else { certainty.name() };
            rows.add(&format!("{kind} cycle"), format!("{} kg CO₂e", modules.join(", ")));
        }
    }
}
