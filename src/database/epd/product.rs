//! From a declaration to a product: figures for one unit, in one scenario.

use super::declaration::{Declaration, Stage};
use super::remarks::{Remark, Topic};
use super::scenario::{self, Selection};
use super::{Choices, family, mass};
use crate::database::carbon::Module;
use crate::database::conventions::Unit;
use crate::database::product::{Figure, Product};
use crate::database::{IGNORE_ID, cells};
use crate::warning::brief;

/// The molar masses of CO₂ and of carbon.
const CO2_PER_CARBON: f64 = 44.0 / 12.0;

pub struct Made {
    pub product: Product,
    pub remarks: Vec<Remark>,
    other_scenarios: Option<String>,
}

pub fn make(declaration: &Declaration, choices: &Choices) -> Result<Made, String> {
    let (reference, gwp) = (&declaration.reference, &declaration.gwp);
    let declared = reference.measure()?;
    let selection = scenario::select(declaration, &choices.scenarios);
    let has_id = !declaration.id.is_empty() && declaration.id != IGNORE_ID;
    let id = if has_id { declaration.id.clone() } else { format!("epd-{}", Product::slug(declaration.name())) };
    let product = Product {
        family: family::of(declaration),
        external_id: has_id.then(|| id.clone()),
        source: Some(source(declaration)),
        gwp_unit: Some(declared.unit),
        standard: gwp.standard,
        stated_biogenic: gwp.biogenic,
        scenario: joined(&selection.taken, "|"),
        valid_until: declaration.valid_until,
        ..Product::new(&id, declaration.name())
    };
    let mut made = Made { product, remarks: Vec::new(), other_scenarios: joined(&selection.passed_over, ", ") };
    for module in Module::ALL {
        made.set(module.figure(), selection.kg_co2e(*module).map(|kg| kg / declared.size));
    }
    made.set(Figure::StoredCo2, reference.biogenic_carbon_kg.map(|kg| kg * CO2_PER_CARBON / declared.size));
    made.set(Figure::ServiceLife, declaration.service_life_years);
    made.set(Figure::Thickness, mass::thickness_m(reference).filter(|_| declared.unit == Unit::M2));
    match mass::of(reference, declared) {
        Some(mass) => made.set(mass.figure, Some(mass.value)),
        None => made.remark(Topic::NoMass, mass::describe_absence(reference, declared)),
    }
    made.product.stated_biogenic = made.product.biogenic();
    made.remark_on_modules(declaration, &selection, choices);
    let doubts = declaration.doubts.iter().cloned().chain(mass::disagreement(reference, declared));
    doubts.chain(made.product.implausibilities()).for_each(|doubt| made.remark(Topic::Figure, doubt));
    let lasting: Vec<&str> = made.remarks.iter().map(|remark| remark.text.as_str()).collect();
    let other_names: Vec<&str> = declaration.names.iter().skip(1).map(String::as_str).collect();
    made.product.notes = vec![
        ("note_other_names", joined(&other_names, " | ").into()),
        ("note_other_scenarios", made.other_scenarios.clone().into()),
        ("note_thickness_m", mass::thickness_m(reference).into()),
        ("note_import", joined(&lasting, "; ").into()),
    ];
    // This one depends on the day, so it stays out of the file.
    if let Some(expiry) = choices.valid_on.and_then(|day| made.product.expiry(day)) {
        made.remark(Topic::Expired, expiry);
    }
    Ok(made)
}

fn joined(texts: &[&str], between: &str) -> Option<String> {
    (!texts.is_empty()).then(|| texts.join(between))
}

/// It holds no file name, so that one declaration is known again in another file or format.
fn source(declaration: &Declaration) -> String {
    let parts = [
        Some(format!("EPD {}", if declaration.id.is_empty() { declaration.name() } else { &declaration.id })),
        declaration.version.as_ref().map(|version| format!("version {version}")),
        declaration.registration.clone(),
        declaration.owner.clone(),
        declaration.gwp.method.as_ref().map(|method| format!("GWP by {method}")),
    ];
    parts.into_iter().flatten().collect::<Vec<_>>().join(", ")
}

impl Made {
    fn remark(&mut self, topic: Topic, text: String) {
        self.remarks.push(Remark::new(topic, text));
    }

    /// A value that no database may hold is left out.
    fn set(&mut self, figure: Figure, value: Option<f64>) {
        let Some(value) = value else { return };
        match cells::fault_of(figure, value) {
            Some(fault) => self.remark(Topic::Figure, format!("its {figure} of {value:e} {fault}, and is left out")),
            None => self.product[figure] = Some(value),
        }
    }

    fn remark_on_modules(&mut self, declaration: &Declaration, selection: &Selection<'_>, choices: &Choices) {
        if self.product[Figure::GwpA1A3].is_none() {
            self.remark(Topic::NoCarbon, "it declares no GWP for the whole of A1-A3".to_owned());
        }
        let Some(taken) = self.product.scenario.clone() else { return };
        if !choices.scenarios.is_empty() && !selection.is_chosen {
            self.remark(Topic::Scenario, format!("it has none of the chosen scenarios, so {taken} is taken"));
        }
        for module in Module::ALL {
            let is_declared = declaration.gwp.values.iter().any(|value| value.stage == Stage::Whole(*module));
            if is_declared && selection.kg_co2e(*module).is_none() {
                let text = format!("its {} is unknown, as only another scenario than {taken} has it", module.figure());
                self.remark(Topic::Scenario, text);
            }
        }
    }

    /// One line for the person who imports it.
    pub fn describe(&self) -> String {
        let product = &self.product;
        let carbon =
            product.gwp(Module::A1A3).map(|own| format!("A1-A3 {} kg CO2e per {}", brief(own.kg_co2e), own.unit));
        let mass = Figure::MASSES.iter().find_map(|figure| Some(format!("{figure} {}", brief(product[*figure]?))));
        let scenario = product.scenario.as_ref().map(|taken| format!("scenario {taken}"));
        let others = self.other_scenarios.as_ref().map(|others| format!("--scenario can take {others}"));
        let parts: Vec<String> =
            [Some(product.name.clone()), carbon, mass, scenario, others].into_iter().flatten().collect();
        format!("{}: {}", product.id, parts.join("; "))
    }
}
