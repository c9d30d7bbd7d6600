//! Summing lines, and keeping count of what the sums leave out.

use std::ops::Index;

use super::cycles::{CycleTally, CycleTotal};
use super::measure::Measure;
use super::slice::Slice;
use super::sums::{Distinct, Mean, Sum, ratio};
use crate::estimate::Range;

/// How much of a total's subject is covered. Each is `None` where there is nothing to cover.
#[derive(Debug, Clone, Copy, Default)]
pub struct Share {
    /// Of the counted elements, those that have it on all their lines.
    pub by_count: Option<f64>,
    /// Of the known volume, without envelopes.
    pub by_volume: Option<f64>,
    /// How many elements lack it on a line.
    pub lacking: usize,
}

/// Mass and embodied carbon, each with its range.
#[derive(Debug, Clone, Copy, Default)]
pub struct Ranges {
    pub mass_kg: Option<Range>,
    pub gwp_kg_co2e: Option<Range>,
}

/// The sums over some lines. A sum is `None` if there are lines and it is known for none of them.
#[derive(Debug, Clone, Default)]
pub struct Total {
    pub elements: usize,
    pub lines: usize,
    pub volume_m3: Option<f64>,
    pub envelope_volume_m3: f64,
    pub mass_kg: Option<f64>,
    pub gwp_kg_co2e: Option<f64>,
    /// Means weighted by mass.
    pub circularity: Option<f64>,
    pub detachability: Option<f64>,
    /// The estimates alone. `None` where there are none.
    pub estimated: Ranges,
    /// Known plus estimated.
    pub expected: Ranges,
    /// Of the known lines.
    pub life_cycle: CycleTotal,
    pub expected_life_cycle: CycleTotal,
    coverage: [Share; Measure::ALL.len()],
}

impl Total {
    /// How much of the expected mass is known.
    pub fn known_share_of_mass(&self) -> Option<f64> {
        known_share(self.mass_kg, self.estimated.mass_kg)
    }

    pub fn known_share_of_gwp(&self) -> Option<f64> {
        known_share(self.gwp_kg_co2e, self.estimated.gwp_kg_co2e)
    }
}

/// By size, since carbon with a biogenic credit may be negative.
fn known_share(known: Option<f64>, estimated: Option<Range>) -> Option<f64> {
    let known = known.unwrap_or(0.0).abs();
    ratio(known, known + estimated.map_or(0.0, |range| range.likely.abs()))
}

impl Index<Measure> for Total {
    type Output = Share;

    fn index(&self, measure: Measure) -> &Share {
        &self.coverage[measure as usize]
    }
}

#[derive(Clone, Copy, Default)]
struct Covered {
    lacking: Distinct,
    volume: f64,
}

#[derive(Clone, Default)]
pub struct Tally {
    elements: Distinct,
    lines: usize,
    lines_of_air: usize,
    volume: Sum,
    envelope_volume: f64,
    /// The volume that is not air.
    solid_volume: f64,
    mass: Sum,
    gwp: Sum,
    estimated_mass: Sum<Range>,
    estimated_gwp: Sum<Range>,
    circularity: Mean,
    detachability: Mean,
    covered: [Covered; Measure::ALL.len()],
    cycles: CycleTally,
}

impl Tally {
    pub fn add(&mut self, slice: &Slice<'_>) {
        let (line, shares) = (slice.line, slice.shares);
        let volume = line.volume_m3().map(|volume| volume * shares.volume);
        self.elements.add(slice.place);
        self.lines += 1;
        if line.is_envelope {
            self.envelope_volume += volume.unwrap_or(0.0);
        } else {
            self.volume.add(volume);
        }
        // Air counts neither for nor against, so that it cannot make an unknown mass look like 0.
        if slice.is_air {
            self.lines_of_air += 1;
        } else {
            self.add_matter(slice);
        }
        let solid_volume = if slice.is_air || line.is_envelope { 0.0 } else { volume.unwrap_or(0.0) };
        self.solid_volume += solid_volume;
        for (covered, is_met) in self.covered.iter_mut().zip(slice.met) {
            if is_met { covered.volume += solid_volume } else { covered.lacking.add(slice.place) }
        }
    }

    fn add_matter(&mut self, slice: &Slice<'_>) {
        let (line, shares) = (slice.line, slice.shares);
        self.mass.add(slice.mass_kg());
        self.gwp.add(line.gwp_kg_co2e.map(|gwp| gwp * shares.gwp));
        if let Some(estimate) = &line.estimate {
            self.estimated_mass.add(estimate.mass_kg.map(|mass| mass * shares.mass));
            self.estimated_gwp.add(estimate.gwp_kg_co2e.map(|gwp| gwp * shares.gwp));
        }
        self.circularity.add(line.circularity, slice.mass_kg());
        if slice.met[Measure::Detachability as usize] {
            self.detachability.add(line.detachability, slice.mass_kg());
        }
        self.cycles.add(slice);
    }

    /// With the tally of other elements added.
    pub fn merged(&self, other: &Self) -> Self {
        let mut sum = self.clone();
        sum.elements.merge(other.elements);
        sum.lines += other.lines;
        sum.lines_of_air += other.lines_of_air;
        sum.volume.add(other.volume.0);
        sum.envelope_volume += other.envelope_volume;
        sum.solid_volume += other.solid_volume;
        sum.mass.add(other.mass.0);
        sum.gwp.add(other.gwp.0);
        sum.estimated_mass.add(other.estimated_mass.0);
        sum.estimated_gwp.add(other.estimated_gwp.0);
        sum.circularity.merge(other.circularity);
        sum.detachability.merge(other.detachability);
        for (covered, more) in sum.covered.iter_mut().zip(other.covered) {
            covered.lacking.merge(more.lacking);
            covered.volume += more.volume;
        }
        sum.cycles.merge(&other.cycles);
        sum
    }

    pub fn total(&self) -> Total {
        let (elements, has_no_matter) = (self.elements.count, self.lines == self.lines_of_air);
        let coverage = self.covered.map(|Covered { lacking, volume }| Share {
            by_count: ratio((elements - lacking.count) as f64, elements as f64),
            by_volume: ratio(volume, self.solid_volume),
            lacking: lacking.count,
        });
        let (mass_kg, gwp_kg_co2e) = (self.mass.or_zero_if(has_no_matter), self.gwp.or_zero_if(has_no_matter));
        let with_known = |mut estimated: Sum<Range>, known: Option<f64>| {
            estimated.add(known.map(Range::exact));
            estimated.0
        };
        Total {
            elements,
            lines: self.lines,
            volume_m3: self.volume.or_zero_if(coverage[Measure::Volume as usize].lacking == 0),
            envelope_volume_m3: self.envelope_volume,
            mass_kg,
            gwp_kg_co2e,
            circularity: self.circularity.value(),
            detachability: self.detachability.value(),
            estimated: Ranges { mass_kg: self.estimated_mass.0, gwp_kg_co2e: self.estimated_gwp.0 },
            expected: Ranges {
                mass_kg: with_known(self.estimated_mass, mass_kg),
                gwp_kg_co2e: with_known(self.estimated_gwp, gwp_kg_co2e),
            },
            life_cycle: self.cycles.known(elements),
            expected_life_cycle: self.cycles.expected(elements),
            coverage,
        }
    }
}
