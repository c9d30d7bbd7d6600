//! The materials and the diameters in an element's properties.

use rayon::prelude::*;

use super::leads::{Lead, LeadReader};
use super::numbers::PipeSize;
use crate::estimate::figure::Ground;
use crate::ifc::{Dimension, Property, PropertyIndex, Units};
use crate::step::{Entity, Value};
use crate::tsv;

/// Fewer names than this are not worth another core.
const LEAST_BATCH: usize = 256;

named_enum! {
    enum Topic: "topic" {
        Material = "material",
        InnerDiameter = "inner_diameter",
        OuterDiameter = "outer_diameter",
    }
}

/// What a property's name shows it to be about. A lower rank counts first.
#[derive(Clone, Copy)]
struct Meaning {
    topic: Topic,
    rank: usize,
}

/// What an element's properties give.
pub struct Stated {
    pub leads: Vec<Lead>,
    pub pipe: Option<PipeSize>,
}

/// The properties of one model, and which of their names are evidence.
pub struct Properties<'m> {
    index: &'m PropertyIndex<'m>,
    /// By the place of the name.
    meanings: Vec<Option<Meaning>>,
}

impl<'m> Properties<'m> {
    pub fn new(index: &'m PropertyIndex<'m>) -> Self {
        let mut signs: Vec<(&str, Meaning)> = Vec::new();
        for (rank, [topic, parts]) in tsv::rows(include_str!("../tables/properties.tsv")).enumerate() {
            let topic = topic.parse().expect("a test reads the built-in tables");
            signs.extend(parts.split('|').map(|part| (part, Meaning { topic, rank })));
        }
        let meanings = index.names().par_iter().with_min_len(LEAST_BATCH).map(|name| {
            let lower = name.to_lowercase();
            signs.iter().find(|(part, _)| lower.contains(part)).map(|(_, meaning)| *meaning)
        });
        Self { index, meanings: meanings.collect() }
    }

    /// The element's own properties, and then its type's.
    pub fn of(&self, entity: Entity<'m>, reader: &LeadReader<'m>) -> Stated {
        let model = self.index.model();
        let diameter_m = |property| diameter_m(property, model.units_of(entity));
        let sets = std::iter::once(entity).chain(model.type_of(entity)).flat_map(|own| self.index.sets_of(own));
        let members = sets.filter(|set| !set.holds_quantities).flat_map(|set| set.members);
        let mut found: Vec<(Meaning, Property<'m>)> =
            members.filter_map(|own| Some((self.meanings[own.name.place()]?, self.index.property(*own)))).collect();
        found.sort_by_key(|(meaning, _)| meaning.rank);
        let (mut leads, mut inner, mut outer) = (Vec::new(), None, None);
        for (meaning, property) in found {
            match meaning.topic {
                Topic::Material => leads.extend(lead(property, reader)),
                Topic::InnerDiameter => inner = inner.or(diameter_m(property)),
                Topic::OuterDiameter => outer = outer.or(diameter_m(property)),
            }
        }
        let wall = |outer: f64| inner.map(|inner| (outer - inner) / 2.0).filter(|wall| *wall > 0.0);
        Stated { leads, pipe: outer.map(|diameter_m| PipeSize { diameter_m, wall_m: wall(diameter_m) }) }
    }
}

fn lead(property: Property<'_>, reader: &LeadReader<'_>) -> Option<Lead> {
    let value = property.value();
    let Value::Text(raw) = value.members().first()?.untyped() else { return None };
    reader.lead(Ground::Property, &property.entity.decode(raw))
}

fn diameter_m(property: Property<'_>, units: &Units) -> Option<f64> {
    let metres = property.value().number()? * property.factor_or(units.factor(Dimension::Length))?;
    Some(metres).filter(|metres| (0.004..=3.0).contains(metres))
}
