//! Which of several leads names what an element is made of, rather than what it is faced with.

use rustc_hash::FxHashMap;

use super::leads::Lead;
use crate::database::{Family, Product};
use crate::estimate::figure::Ground;
use crate::tsv;

named_enum! {
    /// When a lead to a material still counts, although the element is too thick to be of it.
    #[derive(Default)]
    enum Otherwise: "fate of a lead" {
        #[default]
        Never = "drop",
        Always = "keep",
        InName = "name",
    }
}

#[derive(Default, Clone, Copy)]
struct Row {
    thickest_m: Option<f64>,
    otherwise: Otherwise,
    carbon_of: &'static str,
}

pub struct MaterialTable(FxHashMap<&'static str, Row>);

impl MaterialTable {
    pub fn read() -> Self {
        let rows = tsv::rows(include_str!("../tables/materials.tsv")).map(|[name, thickest, otherwise, carbon_of]| {
            let otherwise = if otherwise.is_empty() { Otherwise::Never } else { otherwise.parse().expect("a fate") };
            (name, Row { thickest_m: thickest.parse().ok(), otherwise, carbon_of })
        });
        Self(rows.collect())
    }

    fn row(&self, product: &Product) -> Row {
        self.0.get(product.id.as_str()).or_else(|| self.0.get(product.family().name())).copied().unwrap_or_default()
    }

    /// The first lead to a material that can be this thick, else the first to a facing that shows a way of building.
    pub fn choose<'l>(
        &self,
        leads: impl Iterator<Item = &'l Lead> + Clone,
        thickness_m: Option<f64>,
    ) -> Option<&'l Lead> {
        let can_be_bulk = |lead: &&Lead| {
            let thickest = self.row(&lead.product.product).thickest_m;
            thickest.is_none_or(|thickest| thickest > 0.0 && thickness_m.is_none_or(|own| own <= thickest))
        };
        let is_kept = |lead: &&Lead| match self.row(&lead.product.product).otherwise {
            Otherwise::Always => true,
            Otherwise::InName => lead.ground == Ground::Name,
            Otherwise::Never => false,
        };
        leads.clone().find(can_be_bulk).or_else(|| leads.into_iter().find(is_kept))
    }

    /// The id of the built-in product that is typical of a family.
    pub fn typical_of(&self, family: Family) -> Option<&'static str> {
        self.0.get(family.name()).map(|row| row.carbon_of)
    }

    /// The id of the built-in product whose carbon stands in for that of this product.
    pub fn carbon_of(&self, product: &Product) -> Option<&'static str> {
        let own = self.0.get(product.id.as_str()).filter(|row| !row.carbon_of.is_empty());
        own.map(|row| row.carbon_of).or_else(|| self.typical_of(product.family()))
    }
}
