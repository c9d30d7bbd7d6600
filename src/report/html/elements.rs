//! The data of the page's element table. The page draws only the rows in view, so this may be long.

use rustc_hash::FxHashMap;
use serde::Serialize;

use crate::Passport;
use crate::report::{tidy, wording};

/// Texts repeat a great deal, so rows hold their places in one list.
#[derive(Serialize)]
pub struct Data {
    texts: Vec<String>,
    /// The name, GlobalId, class, storey, phase, code, material and product; then the volume, mass and
    /// carbon; then 1 for an envelope.
    rows: Vec<([usize; 8], [Option<f64>; 3], u8)>,
}

impl Data {
    pub fn of(passport: &Passport) -> Self {
        let (mut texts, mut places) = (Vec::new(), FxHashMap::default());
        let mut place = |text: &str| {
            places.get(text).copied().unwrap_or_else(|| {
                places.insert(text.to_owned(), texts.len());
                texts.push(text.to_owned());
                texts.len() - 1
            })
        };
        let rows = passport.lines().map(|(entry, line)| {
            let element = &entry.element;
            let names = if line.number.is_none() { element.substance.names().join(", ") } else { String::new() };
            let cells = [
                element.identity.name.as_deref().unwrap_or_default(),
                &element.identity.global_id,
                element.identity.class.name(),
                element.situation.storey.as_deref().unwrap_or_default(),
                &wording::capitalised(element.situation.phase.name()),
                element.situation.classification.as_ref().map_or("", |found| &found.code),
                line.material.as_deref().unwrap_or(&names),
                line.listed().map_or("", |listed| &listed.product.name),
            ];
            let amounts = [line.volume_m3(), line.mass_kg, line.gwp_kg_co2e].map(|amount| amount.map(tidy));
            (cells.map(&mut place), amounts, u8::from(line.is_envelope))
        });
        Self { rows: rows.collect(), texts }
    }
}
