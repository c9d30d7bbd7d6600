//! What a declaration states, in terms that all formats share.

use rustc_hash::FxHashMap;

use crate::database::carbon::Module;
use crate::database::conventions::{Biogenic, Standard};
use crate::database::criterion::normalise;
use crate::database::date::Date;
use crate::database::number;
use crate::database::units::{self, UnitMultiple};
use crate::input::TextFile;
use crate::takeoff::Gtin;

#[derive(Debug, Clone, Default)]
pub struct Declaration {
    pub file: String,
    /// Set for a dataset in a table.
    pub line: Option<usize>,
    /// Empty if it has none.
    pub id: String,
    pub version: Option<String>,
    /// The English one first.
    pub names: Vec<String>,
    pub owner: Option<String>,
    pub registration: Option<String>,
    /// The classes that it is filed under, from the widest.
    pub categories: Vec<String>,
    pub reference: Reference,
    pub gwp: Indicator,
    /// In the order in which they are declared.
    pub scenarios: Vec<Scenario>,
    pub valid_until: Option<Date>,
    pub service_life_years: Option<f64>,
    pub gtins: Vec<Gtin>,
    /// The values that are there and cannot be read.
    pub doubts: Vec<String>,
}

/// The amount of product that all figures are for, and what is stated about it.
#[derive(Debug, Clone, Default)]
pub struct Reference {
    pub amount: Option<f64>,
    /// As it is written.
    pub unit: String,
    /// Of the whole amount.
    pub mass_kg: Option<f64>,
    /// Of the whole amount, in kg of carbon and not of CO₂.
    pub biogenic_carbon_kg: Option<f64>,
    pub properties: Vec<Property>,
}

/// A material property such as `grammage`, as it is written.
#[derive(Debug, Clone)]
pub struct Property {
    pub name: String,
    pub value: f64,
    /// Empty if none is given.
    pub unit: String,
}

/// The global warming potential.
#[derive(Debug, Clone, Default)]
pub struct Indicator {
    pub standard: Option<Standard>,
    pub biogenic: Option<Biogenic>,
    /// The name of its method, where the standard does not tell it.
    pub method: Option<String>,
    pub values: Vec<Value>,
}

/// kg CO₂e in one module.
#[derive(Debug, Clone)]
pub struct Value {
    pub stage: Stage,
    pub scenario: Option<String>,
    pub kg_co2e: f64,
}

/// A module as declarations list them, which may have A1, A2 and A3 apart.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Stage {
    A1,
    A2,
    A3,
    Whole(Module),
}

#[derive(Debug, Clone, Default)]
pub struct Scenario {
    pub name: String,
    /// Scenarios of one group are alternatives.
    pub group: Option<String>,
    pub is_default: bool,
    pub descriptions: Vec<String>,
}

impl Declaration {
    pub fn name(&self) -> &str {
        self.names.first().unwrap_or(&self.id)
    }

    /// A number as declarations write it. `ND` and its like are unknown; other text is unknown and a doubt.
    pub fn number(&mut self, what: &str, text: &str, decimal_mark: char) -> Option<f64> {
        let text = text.trim();
        if text.is_empty() || number::is_unknown(text) || text.eq_ignore_ascii_case("not available") {
            return None;
        }
        let doubt = |cause| self.doubts.push(format!("its {what} is read as unknown: {cause}"));
        number::parse(text, Some(decimal_mark)).map_err(doubt).ok()
    }

    /// The value of a module, if that is one which we keep and it has a value.
    pub fn value(&mut self, module: &str, scenario: Option<&str>, text: &str, decimal_mark: char) -> Option<Value> {
        let stage = Stage::named(module)?;
        let kg_co2e = self.number(&format!("GWP in {module}"), text, decimal_mark)?;
        Some(Value { stage, scenario: scenario.and_then(tidy), kg_co2e })
    }

    pub fn set_file(&mut self, file: &TextFile) {
        file.name().clone_into(&mut self.file);
        // The table of Ökobaudat is published in Windows-1252, so there that is no guess.
        self.doubts.extend(file.doubt().filter(|_| self.line.is_none()).map(|doubt| doubt.cause().to_owned()));
    }

    /// Gives each scenario the spelling that it has first, as some files vary its case from module to module.
    pub fn unify_scenarios(&mut self) {
        let listed = self.scenarios.iter_mut().map(|scenario| &mut scenario.name);
        let mut spellings = FxHashMap::default();
        for name in listed.chain(self.gwp.values.iter_mut().filter_map(|value| value.scenario.as_mut())) {
            let first: &String = spellings.entry(normalise(name).to_lowercase()).or_insert_with(|| name.clone());
            name.clone_from(first);
        }
    }

    pub fn set_validity(&mut self, text: &str) {
        match text.parse() {
            Ok(date) => self.valid_until = Some(date),
            Err(_) if text.trim().is_empty() => {}
            Err(cause) => self.doubts.push(format!("its validity is read as unknown: {cause}")),
        }
    }

    pub fn add_gtin(&mut self, text: &str) {
        let gtin = Gtin(text.trim().to_owned());
        self.doubts.extend(gtin.fault().map(|fault| fault.to_string()));
        if !gtin.0.is_empty() && gtin.key().bytes().all(|digit| digit.is_ascii_digit()) {
            self.gtins.push(gtin);
        }
    }
}

impl Property {
    /// `None` for a value such as `> 500`, which gives no mass.
    pub fn read(name: String, value: &str, unit: Option<&str>) -> Option<Self> {
        Some(Self {
            name,
            value: number::parse(value.trim(), Some('.')).ok()?,
            unit: unit.unwrap_or_default().to_owned(),
        })
    }
}

impl Reference {
    /// The amount in one of our units.
    pub fn measure(&self) -> Result<UnitMultiple, String> {
        let (Some(amount), false) = (self.amount, self.unit.is_empty()) else {
            return Err("it has no declared unit".to_owned());
        };
        match units::named(&units::plain(&self.unit)) {
            None => Err(format!("it is declared per {}, and not per kg, m3, m2, m or piece", self.unit)),
            Some(_) if amount <= 0.0 || !amount.is_normal() => Err(format!("its declared amount is {amount}")),
            Some(one) => Ok(UnitMultiple { size: one.size * amount, ..one }),
        }
    }
}

impl Stage {
    /// Reads `A1-A3`, `A1A2A3`, `C3` and so on. The B modules are not kept.
    pub fn named(name: &str) -> Option<Self> {
        let plain: String = name.chars().filter(char::is_ascii_alphanumeric).collect();
        match plain.to_ascii_lowercase().as_str() {
            "a1" => Some(Self::A1),
            "a2" => Some(Self::A2),
            "a3" => Some(Self::A3),
            "a1a2a3" | "a13" => Some(Self::Whole(Module::A1A3)),
            other => other.parse().ok().map(Self::Whole),
        }
    }
}

/// Text on one line, unless it is empty.
pub fn tidy(text: &str) -> Option<String> {
    Some(text.split_whitespace().collect::<Vec<_>>().join(" ")).filter(|text| !text.is_empty())
}

/// A text in one language.
pub struct Worded<'t> {
    pub language: Option<&'t str>,
    pub text: &'t str,
}

/// The distinct texts, with the English one first.
pub fn english_first<'t>(texts: impl Iterator<Item = Worded<'t>>) -> Vec<String> {
    let mut texts: Vec<Worded<'t>> = texts.collect();
    texts.sort_by_key(|own| !own.language.is_some_and(|language| language.starts_with("en")));
    let mut distinct: Vec<String> = texts.iter().filter_map(|own| tidy(own.text)).collect();
    distinct.dedup();
    distinct
}
