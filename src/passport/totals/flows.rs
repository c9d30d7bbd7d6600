//! How much of the final building is recycled, renewable or reusable.

use super::slice::Slice;
use super::sums::ratio;
use crate::assessment::Assessed;
use crate::assessment::indicators::{inputs, outputs};
use crate::inventory::Split;

named_enum! {
    pub enum Flow: "flow" {
        RecycledInput = "recycled_input",
        RenewableInput = "renewable_input",
        ReusedInput = "reused_input",
        ReusableOutput = "reusable_output",
        RecyclableOutput = "recyclable_output",
    }
}

#[derive(Debug, Clone, Copy)]
pub struct FlowTotal {
    pub flow: Flow,
    pub mass_kg: Split<f64>,
    /// The share of the expected mass for which it is known.
    pub coverage: Option<f64>,
}

#[derive(Clone, Copy, Default)]
struct FlowTally {
    mass_kg: Split<f64>,
    covered_mass: f64,
}

/// One per [`Flow`], in order.
pub fn flows<'e>(slices: impl Iterator<Item = &'e Slice<'e>>) -> Vec<FlowTotal> {
    let (mut tallies, mut whole) = ([FlowTally::default(); Flow::ALL.len()], 0.0);
    for Assessed { row, .. } in slices.filter(|slice| !slice.is_air).flat_map(Slice::materials) {
        let Some(mass) = row.mass_kg().map(|mass| mass.map(|range| range.likely)) else { continue };
        let declared = row.owner.line.declared(row.element());
        let product = row.product.map(|listed| &listed.product);
        let (inputs, outputs) = (inputs(&declared, product), outputs(&declared, product));
        whole += mass.value;
        for (tally, flow) in tallies.iter_mut().zip(Flow::ALL) {
            let share = match flow {
                Flow::RecycledInput => inputs.as_ref().map(|own| own.recycled),
                Flow::RenewableInput => inputs.as_ref().map(|own| own.renewable),
                Flow::ReusedInput => inputs.as_ref().map(|own| own.reused),
                Flow::ReusableOutput => outputs.as_ref().map(|own| own.reused),
                Flow::RecyclableOutput => outputs.as_ref().map(|own| own.recycled),
            };
            let Some(share) = share else { continue };
            tally.mass_kg.add(Some(mass.map(|kg| kg * share)));
            tally.covered_mass += mass.value;
        }
    }
    let totals = tallies.iter().zip(Flow::ALL).map(|(tally, flow)| FlowTotal {
        flow: *flow,
        mass_kg: tally.mass_kg,
        coverage: ratio(tally.covered_mass, whole),
    });
    totals.collect()
}
