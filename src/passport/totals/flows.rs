//! How much of the final building is recycled, renewable or reusable.

use super::slice::Slice;
use super::sums::{Sum, ratio};
use crate::passport::counting::{inputs, outputs};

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
    /// Of the lines with a known mass.
    pub mass_kg: Option<f64>,
    /// With the estimated lines.
    pub expected_mass_kg: Option<f64>,
    /// The share of the expected mass for which it is known.
    pub coverage: Option<f64>,
}

#[derive(Clone, Copy, Default)]
struct FlowTally {
    known: Sum,
    expected: Sum,
    covered_mass: f64,
}

/// One per [`Flow`], in order.
pub fn flows<'e>(slices: impl Iterator<Item = &'e Slice<'e>>) -> Vec<FlowTotal> {
    let (mut tallies, mut whole) = ([FlowTally::default(); Flow::ALL.len()], 0.0);
    for slice in slices.filter(|slice| !slice.is_air) {
        let Some(mass) = slice.expected_mass_kg().map(|mass| mass.likely) else { continue };
        let declared = slice.line.declared(&slice.entry.element);
        let product = slice.line.likely_product().map(|listed| &listed.product);
        let (inputs, outputs) = (inputs(&declared, product), outputs(&declared, product));
        whole += mass;
        for (tally, flow) in tallies.iter_mut().zip(Flow::ALL) {
            let share = match flow {
                Flow::RecycledInput => inputs.as_ref().map(|own| own.recycled),
                Flow::RenewableInput => inputs.as_ref().map(|own| own.renewable),
                Flow::ReusedInput => inputs.as_ref().map(|own| own.reused),
                Flow::ReusableOutput => outputs.as_ref().map(|own| own.reused),
                Flow::RecyclableOutput => outputs.as_ref().map(|own| own.recycled),
            };
            let Some(share) = share else { continue };
            tally.known.add(slice.mass_kg().map(|known| known * share));
            tally.expected.add(Some(mass * share));
            tally.covered_mass += mass;
        }
    }
    let totals = tallies.iter().zip(Flow::ALL).map(|(tally, flow)| FlowTotal {
        flow: *flow,
        mass_kg: tally.known.0,
        expected_mass_kg: tally.expected.0,
        coverage: ratio(tally.covered_mass, whole),
    });
    totals.collect()
}
