//! How much of a model overlaps with itself, going by a sample. Nothing is taken off for it.

use glam::DAffine3;

use super::claims::Claims;
use super::deduction::Deduction;
use super::weight::{Scales, Weight};
use crate::world::{self, Sample};

pub fn estimate(model: usize, sample: &Sample, scales: Scales<'_>) -> Weight {
    let entries = scales.entries;
    let [start, end] = [model, model + 1].map(|model| entries.partition_point(|entry| entry.model < model));
    let claims = Claims::of(entries, start..end, |_| (&sample.bodies, DAffine3::IDENTITY));
    let weights = claims.claimants.iter().enumerate().filter_map(|(claim, claimant)| {
        Some((claim, *sample.weights.get(&entries[claimant.entry].element.identity.step_id)?))
    });
    let (measured, weights): (Vec<usize>, Vec<f64>) = weights.unzip();
    let losses = world::share_out_to(&claims.claims, &measured);
    let lost = measured.into_iter().zip(&losses).zip(weights).filter_map(|((claim, loss), weight)| {
        Some(Deduction::of(entries, &claims, claim, loss)?.weight(scales) * weight)
    });
    lost.sum()
}
