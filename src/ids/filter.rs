//! Choosing elements by material, outside any IDS.

use std::fmt;

use super::constraint::Constraint;
use super::datum::Quoted;
use super::facet::{MaterialFacet, Verdict, material};
use super::pattern::Compiler;
use crate::error::Error;
use crate::ifc::Model;
use crate::step::Entity;

/// Accepts the elements that meet an IDS Material facet. The default accepts every element.
#[derive(Debug, Clone, Default)]
pub struct MaterialFilter {
    /// Any one of them will do.
    facets: Vec<MaterialFacet>,
}

impl MaterialFilter {
    /// Accepts a name or category that equals any of `values`, or matches any of `patterns` as a
    /// whole. Both heed letter case, and the patterns are in XML Schema's dialect.
    pub fn new(values: &[String], patterns: &[String]) -> Result<Self, Error> {
        let mut compiler = Compiler::default();
        let mut by_pattern = Constraint::default();
        for source in patterns {
            let refused = |cause| Error::new(format_args!("material pattern {}", Quoted(source)), cause);
            by_pattern.patterns.push(compiler.compile(source).map_err(refused)?);
        }
        let by_value = (!values.is_empty()).then(|| Constraint::one_of(values.iter().cloned()));
        let constraints = by_value.into_iter().chain((!patterns.is_empty()).then_some(by_pattern));
        Ok(Self { facets: constraints.map(|value| MaterialFacet { value: Some(value) }).collect() })
    }

    /// Whether it has neither value nor pattern, and so accepts every element.
    pub fn is_empty(&self) -> bool {
        self.facets.is_empty()
    }

    /// Its values and its patterns, each as it reads after the word `material`.
    pub(crate) fn constraints(&self) -> impl Iterator<Item = String> {
        self.facets.iter().filter_map(|facet| facet.value.as_ref().map(Constraint::to_string))
    }

    pub(crate) fn accepts(&self, model: &Model<'_>, element: Entity<'_>) -> bool {
        self.is_empty() || self.facets.iter().any(|facet| facet.verdict(model, element) == Verdict::Met)
    }
}

/// Such as `material "Brick" or material matching /CON[0-9]{2}/`.
impl fmt::Display for MaterialFilter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let facets: Vec<String> = self.facets.iter().map(MaterialFacet::to_string).collect();
        f.write_str(&if self.is_empty() { "any material or none".to_owned() } else { facets.join(" or ") })
    }
}

/// The names and categories by which a [`MaterialFilter`] would find an element, sorted and distinct.
pub(crate) fn material_names(model: &Model<'_>) -> Vec<String> {
    let definitions = model.elements().into_iter().flat_map(|element| material::definitions_of(model, element));
    material::names_in(model, definitions.collect()).into_iter().map(String::from).collect()
}
