//! The estimates by rule, and what was given none for being no material.

use std::collections::BTreeMap;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::slice::Slice;
use super::sums::{Distinct, Sum, ratio};
use super::tally::Total;
use crate::database::Listed;
use crate::estimate::{Approach, Estimate, Ground, NotMaterial, Range};

/// The lines that one rule took for one product, on one kind of evidence.
#[derive(Debug, Clone)]
pub struct Assumption {
    pub rule: Arc<str>,
    pub approach: Approach,
    pub ground: Ground,
    pub product: Option<Arc<Listed>>,
    pub elements: usize,
    pub mass_kg: Option<Range>,
    pub gwp_kg_co2e: Option<Range>,
    /// Of the expected carbon over all phases.
    pub share_of_gwp: Option<f64>,
    /// The place of the entry with the largest line, and that line's evidence.
    pub example: usize,
    pub evidence: Arc<str>,
}

/// The elements that are no building material for one reason.
#[derive(Debug, Clone)]
pub struct LeftOut {
    pub reason: NotMaterial,
    pub elements: usize,
    /// The place of the first entry.
    pub example: usize,
}

struct Gathered<'e> {
    elements: Distinct,
    mass: Sum<Range>,
    gwp: Sum<Range>,
    example: usize,
    largest: &'e Estimate,
    largest_size: [f64; 2],
}

/// Carbon first, since that is what a wrong assumption harms most.
fn size(gwp: Option<Range>, mass: Option<Range>) -> [f64; 2] {
    [gwp, mass].map(|range| range.map_or(0.0, |range| range.likely.abs()))
}

/// Largest first.
pub fn assumptions(slices: &[Slice<'_>], all: &Total) -> Vec<Assumption> {
    let mut gathered: FxHashMap<_, Gathered<'_>> = FxHashMap::default();
    for slice in slices {
        let Some(estimate) = slice.line().estimate() else { continue };
        let key = (&*estimate.rule, estimate.ground, estimate.product.as_ref().map(|listed| &listed.product.id));
        let (mass_kg, gwp_kg_co2e) = (slice.line().estimated_mass_kg(), slice.impact.estimated_gwp_kg_co2e());
        let (example, largest_size) = (slice.place(), size(gwp_kg_co2e, mass_kg));
        let (elements, mass, gwp) = Default::default();
        let own =
            gathered.entry(key).or_insert(Gathered { elements, mass, gwp, example, largest: estimate, largest_size });
        own.elements.add(example);
        own.mass.add(mass_kg);
        own.gwp.add(gwp_kg_co2e);
        if largest_size > own.largest_size {
            (own.example, own.largest, own.largest_size) = (example, estimate, largest_size);
        }
    }
    let in_order: BTreeMap<_, _> = gathered.into_iter().collect();
    let whole = all.gwp_kg_co2e.expected().map_or(0.0, |gwp| gwp.likely);
    let assumptions = in_order.into_values().map(|Gathered { elements, mass, gwp, example, largest, .. }| Assumption {
        rule: Arc::clone(&largest.rule),
        approach: largest.approach,
        ground: largest.ground,
        product: largest.product.clone(),
        elements: elements.count,
        mass_kg: mass.0,
        gwp_kg_co2e: gwp.0,
        share_of_gwp: gwp.0.and_then(|gwp| ratio(gwp.likely, whole)),
        example,
        evidence: Arc::clone(&largest.evidence),
    });
    let mut assumptions: Vec<Assumption> = assumptions.collect();
    assumptions.sort_by(|a, b| {
        let ([gwp_a, mass_a], [gwp_b, mass_b]) = (size(a.gwp_kg_co2e, a.mass_kg), size(b.gwp_kg_co2e, b.mass_kg));
        gwp_b.total_cmp(&gwp_a).then(mass_b.total_cmp(&mass_a))
    });
    assumptions
}

pub fn left_out(slices: &[Slice<'_>]) -> Vec<LeftOut> {
    let of_reason = |reason: NotMaterial| {
        let lines = slices.iter().filter(|slice| slice.line().not_material() == Some(reason));
        let mut places: Vec<usize> = lines.map(Slice::place).collect();
        places.dedup();
        places.first().map(|first| LeftOut { reason, elements: places.len(), example: *first })
    };
    NotMaterial::ALL.iter().copied().filter_map(of_reason).collect()
}
