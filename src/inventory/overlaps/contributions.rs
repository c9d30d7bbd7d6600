//! What each model adds to the passport and loses to the others, in the order given and in the reverse.

use std::iter::repeat;

use rayon::prelude::*;

use super::claims::Claims;
use super::deduction::Deduction;
use super::weight::{Scales, Weight};
use crate::world;

#[derive(Debug, Clone, Copy)]
pub struct Contribution {
    pub counted: Weight,
    pub lost: Weight,
    /// What would be counted with the models named the other way round. `None` if that is too much work to find.
    pub reversed: Option<Weight>,
}

/// One per model. The `scales` hold the entries before anything is taken off.
pub fn of(
    model_count: usize,
    scales: Scales<'_>,
    deductions: &[Deduction],
    claims: Claims<'_>,
    within_models: bool,
) -> Vec<Contribution> {
    let by_model = |weights: Vec<(usize, Weight)>| {
        let mut sums = vec![Weight::default(); model_count];
        for (entry, weight) in weights {
            let model = scales.entries[entry].model;
            sums[model] = sums[model] + weight;
        }
        sums
    };
    let lost_by =
        |deductions: &[Deduction]| by_model(deductions.par_iter().map(|own| (own.entry, own.weight(scales))).collect());
    let all = (0..scales.entries.len()).into_par_iter().map(|entry| (entry, scales.weigh(entry, repeat(1.0))));
    let (whole, lost) = (by_model(all.collect()), lost_by(deductions));
    let claims = claims.reversed();
    let losses = world::share_out(&claims.claims, within_models);
    let is_complete = !losses.iter().any(|loss| loss.is_cut_short);
    let lost_in_reverse = is_complete.then(|| lost_by(&Deduction::all(scales.entries, &claims, &losses)));
    let contribution = |model: usize| Contribution {
        counted: whole[model] - lost[model],
        lost: lost[model],
        reversed: lost_in_reverse.as_ref().map(|lost| whole[model] - lost[model]),
    };
    (0..model_count).map(contribution).collect()
}
