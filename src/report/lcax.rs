//! The final building as an LCAx project: an assembly per element, and a product per line.
//!
//! LCAx multiplies a quantity by a factor and does nothing else. So each product is given in the unit of its
//! factors, with its replacements as a factor of their own. It knows no estimates, which go in the metadata.

use std::io::{self, Write};

use rustc_hash::FxHashMap;
use serde::{Serialize, Serializer};
use serde_json::{Value, json};

use super::tidy;
use crate::assessment::{Assessed, ByStage, Stage};
use crate::database::{Module, Unit};
use crate::input::printable_json;
use crate::inventory::{Certainty, Entry};
use crate::passport::Passport;
use crate::takeoff::Phase;

/// The release of LCAx whose schema this follows.
const FORMAT_VERSION: &str = "3.8.0";

const SCOPE: &str = "Embodied carbon of the final building, from known quantities only. What is unknown or only \
                     estimated has no factor and adds nothing. Operational energy is not included. B4 holds the \
                     replacements, so do not derive them from the service lives again.";

pub fn write(passport: &Passport, out: &mut dyn Write) -> io::Result<()> {
    let (basis, total) = (&passport.basis, &passport.figures.whole.last);
    let study_period = basis.method.study_period_years;
    let mut uses: FxHashMap<&str, usize> = FxHashMap::default();
    let standing =
        passport.entries().iter().enumerate().filter(|(_, entry)| entry.element.situation.phase != Phase::Demolition);
    let assemblies =
        standing.filter(|(_, entry)| entry.lines.iter().any(|line| !line.is_air())).map(|(place, entry)| {
            let global_id = &*entry.element.identity.global_id;
            let uses = uses.entry(global_id).and_modify(|uses| *uses += 1).or_insert(1);
            // Tools key on the id, and GlobalIds are not always unique.
            let id = if *uses == 1 { global_id.to_owned() } else { format!("{global_id}~{uses}") };
            Assembly::of(id, entry, passport.rows_of(place), study_period)
        });
    let model = basis.models.first();
    let name = basis.document.title.as_deref().or(model.and_then(|model| model.project.as_deref()));
    let project = Project {
        id: model.and_then(|model| model.project.as_deref()).unwrap_or("project"),
        name: name.unwrap_or("Material passport"),
        description: SCOPE,
        owner: basis.document.client.as_deref(),
        format_version: FORMAT_VERSION,
        location: json!({"country": "unknown", "address": basis.document.address}),
        reference_study_period: u8::try_from(study_period.round() as u64).ok(),
        life_cycle_modules: Stage::ALL.iter().copied().map(module_name).collect(),
        impact_categories: ["gwp"],
        project_phase: "other",
        software_info: json!({"lcaSoftware": "ifcpass", "lcaSoftwareVersion": env!("CARGO_PKG_VERSION")}),
        results: Impacts { gwp: Modules(ByStage::from_fn(|stage| total.life_cycle[stage].kg_co2e.known())) },
        meta_data: json!({
            "building": passport.building,
            "materialFilter": basis.material_filter.as_ref().map(ToString::to_string),
            "floorAreaM2": passport.floor_area.as_ref().map(|area| tidy(area.value)),
            "knownMassKg": total.known_mass_kg().map(tidy),
            "gwpWithEstimates": Modules(ByStage::from_fn(|stage| total.life_cycle[stage].kg_co2e.expected())),
        }),
        assemblies: assemblies.collect(),
    };
    writeln!(out, "{}", printable_json(&serde_json::to_string(&project)?))
}

fn module_name(stage: Stage) -> &'static str {
    if stage == Stage::A1A3 { "a1a3" } else { stage.name() }
}

fn unit_name(unit: Unit) -> &'static str {
    if unit == Unit::Piece { "pcs" } else { unit.name() }
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Project<'p> {
    id: &'p str,
    name: &'p str,
    description: &'static str,
    owner: Option<&'p str>,
    format_version: &'static str,
    location: Value,
    /// LCAx holds no more than 255 years.
    reference_study_period: Option<u8>,
    life_cycle_modules: Vec<&'static str>,
    impact_categories: [&'static str; 1],
    project_phase: &'static str,
    software_info: Value,
    results: Impacts,
    meta_data: Value,
    assemblies: Vec<Assembly<'p>>,
}

#[derive(Serialize)]
struct Impacts {
    gwp: Modules,
}

/// Unknown modules are left out.
struct Modules(ByStage<Option<f64>>);

impl Serialize for Modules {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(Stage::ALL.iter().filter_map(|stage| Some((module_name(*stage), tidy(self.0[*stage]?)))))
    }
}

/// Neither it nor a product has a description: LCAx multiplies by the study period where one says "annual".
#[derive(Serialize)]
#[serde(tag = "type", rename = "assembly", rename_all = "camelCase")]
struct Assembly<'p> {
    id: String,
    name: &'p str,
    quantity: u8,
    unit: &'static str,
    classification: Vec<Classification<'p>>,
    meta_data: ElementFacts<'p>,
    products: Vec<Product<'p>>,
}

#[derive(Serialize)]
struct Classification<'p> {
    system: &'static str,
    code: &'p str,
    name: &'p str,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct ElementFacts<'p> {
    global_id: &'p str,
    ifc_class: &'p str,
    type_name: Option<&'p str>,
    storey: Option<&'p str>,
    phase: Phase,
}

impl<'p> Assembly<'p> {
    fn of(id: String, entry: &'p Entry, rows: impl Iterator<Item = Assessed<'p>>, study_period: f64) -> Self {
        let (identity, situation) = (&entry.element.identity, &entry.element.situation);
        let rows = rows.filter(|own| !own.row.owner.line.is_air());
        let classification = situation.classification.iter();
        Self {
            name: identity.name.as_deref().or(identity.type_name.as_deref()).unwrap_or(identity.class.name()),
            quantity: 1,
            unit: unit_name(Unit::Piece),
            classification: classification
                .map(|own| Classification { system: own.system.name(), code: &own.code, name: &own.title })
                .collect(),
            meta_data: ElementFacts {
                global_id: &identity.global_id,
                ifc_class: identity.class.name(),
                type_name: identity.type_name.as_deref(),
                storey: situation.storey.as_deref(),
                phase: situation.phase,
            },
            products: rows.map(|own| Product::of(&id, own, study_period)).collect(),
            id,
        }
    }
}

#[derive(Serialize)]
#[serde(tag = "type", rename = "product", rename_all = "camelCase")]
struct Product<'p> {
    id: String,
    name: &'p str,
    reference_service_life: u32,
    quantity: f64,
    unit: &'static str,
    /// Empty for a line without known carbon.
    impact_data: Vec<GenericData<'p>>,
    meta_data: LineFacts,
}

/// LCAx tags generic data as an EPD too, and tells the two apart by their fields.
#[derive(Serialize)]
#[serde(tag = "type", rename = "EPD", rename_all = "camelCase")]
struct GenericData<'p> {
    id: String,
    name: &'p str,
    declared_unit: &'static str,
    source: Option<Source<'p>>,
    impacts: Impacts,
}

#[derive(Serialize)]
struct Source<'p> {
    name: &'p str,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct LineFacts {
    mass_kg: Option<f64>,
    replacements: u32,
    /// The modules for which a default stands in.
    default_modules: Vec<&'static str>,
    estimated_mass_kg: Option<f64>,
    estimated_gwp: Option<Modules>,
}

impl<'p> Product<'p> {
    fn of(assembly_id: &str, Assessed { row, impact }: Assessed<'p>, study_period: f64) -> Self {
        let line = row.owner.line;
        let (id, listed) = (format!("{assembly_id}-{}", line.number.unwrap_or(0)), line.listed());
        let declared = listed.and_then(|listed| listed.product.gwp(Module::A1A3)).map(|factor| factor.unit);
        let mut units = declared.into_iter().chain([Unit::Kg, Unit::M3, Unit::M2, Unit::M]);
        let unit = units.find(|unit| line.amount_in(*unit).is_some_and(|amount| amount > 0.0)).unwrap_or(Unit::Piece);
        let quantity = line.amount_in(unit).unwrap_or(1.0);
        let product_name = listed.map(|listed| listed.product.name.as_str());
        let name = line.material.as_deref().or(product_name).unwrap_or("Unknown material");
        let factors =
            ByStage::from_fn(|stage| impact.kg_co2e(stage, Certainty::Known).map(|kg_co2e| kg_co2e / quantity));
        let defaults: Vec<Stage> = impact.defaults(Certainty::Known).collect();
        // One id must mean one set of factors. Defaults are per kg, so per any other unit they vary by line.
        let shared = listed.filter(|_| unit == Unit::Kg || defaults.is_empty());
        let data = Stage::ALL.iter().any(|stage| factors[*stage].is_some()).then(|| GenericData {
            id: shared.map_or_else(
                || id.clone(),
                |listed| format!("{}:{}:{unit}:{}", listed.database, listed.product.id, impact.replacements),
            ),
            name: product_name.unwrap_or(name),
            declared_unit: unit_name(unit),
            source: listed.map(|listed| Source { name: &listed.database }),
            impacts: Impacts { gwp: Modules(factors) },
        });
        Self {
            id,
            name,
            reference_service_life: impact.life.years.unwrap_or(study_period).round().max(1.0) as u32,
            quantity: tidy(quantity),
            unit: unit_name(unit),
            impact_data: data.into_iter().collect(),
            meta_data: LineFacts {
                mass_kg: line.mass_kg().map(tidy),
                replacements: impact.replacements,
                default_modules: defaults.into_iter().map(module_name).collect(),
                estimated_mass_kg: line.estimated_mass_kg().map(|mass| tidy(mass.likely)),
                estimated_gwp: line
                    .estimate()
                    .map(|_| Modules(ByStage::from_fn(|stage| impact.kg_co2e(stage, Certainty::Estimated)))),
            },
        }
    }
}
