//! The finished record of one element.

use super::sizes::{Portion, Sizes};
use crate::takeoff::notes::Notes;
use crate::takeoff::quantity::{Field, Source};
use crate::takeoff::situated::Situation;
use crate::takeoff::stated::{Identity, Makeup, Substance};

/// An element with all that is known of it before a database is asked.
#[derive(Debug, Clone)]
pub struct Element {
    pub identity: Identity,
    pub situation: Situation,
    pub substance: Substance,
    pub sizes: Sizes,
    /// Its materials, each with its part of the quantities. Empty if the element is not split.
    pub portions: Vec<Portion>,
    pub notes: Notes,
}

impl Element {
    pub fn value(&self, field: Field) -> Option<f64> {
        self.sizes.quantities.value(field)
    }

    /// The source of each value that it has, by the value's name in the report.
    pub fn sources(&self) -> impl Iterator<Item = (&'static str, &Source)> {
        let source = |field: Field| self.sizes.quantities[field].as_ref().map(|own| &own.source);
        let quantities = Field::ALL.iter().map(move |field| (field.name(), source(*field)));
        let others = [
            ("materials", self.substance.source()),
            ("classification", self.situation.classification.as_ref().map(|own| &own.source)),
            ("phase", self.situation.phase_source.as_ref()),
        ];
        quantities.chain(others).filter_map(|(name, source)| Some((name, source?)))
    }

    /// What criteria for type names are tried against, in order.
    pub fn type_names(&self) -> Vec<String> {
        let list = self.substance.materials.as_ref().filter(|materials| materials.makeup == Makeup::List);
        let names = [&self.identity.type_name, &self.identity.name].into_iter().flatten().map(ToString::to_string);
        names.chain(list.map(|list| list.names.join(", "))).collect()
    }
}
