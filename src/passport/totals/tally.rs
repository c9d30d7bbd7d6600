//! Summing lines, and keeping count of what the sums leave out.

use std::ops::Index;

use super::cycles::{CycleTally, CycleTotal};
use super::measure::Measure;
use super::slice::Slice;
use super::sums::{Distinct, Mean, Sum, ratio};
use crate::assessment::Method;
use crate::estimate::Range;
use crate::inventory::Split;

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

/// The sums over some lines. A sum is `None` if there are lines and it is known for none of them.
#[derive(Debug, Clone, Default)]
pub struct Total {
    pub elements: usize,
    pub lines: usize,
    pub volume_m3: Option<f64>,
    pub envelope_volume_m3: f64,
    pub mass_kg: Split<Range>,
    pub gwp_kg_co2e: Split<Range>,
    /// Means weighted by the known mass.
    pub circularity: Option<f64>,
    pub detachability: Option<f64>,
    pub life_cycle: CycleTotal,
    coverage: [Share; Measure::ALL.len()],
}

impl Total {
    pub fn known_mass_kg(&self) -> Option<f64> {
        self.mass_kg.known().map(|range| range.likely)
    }

    pub fn known_gwp_kg_co2e(&self) -> Option<f64> {
        self.gwp_kg_co2e.known().map(|range| range.likely)
    }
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
    mass: Split<Range>,
    gwp: Split<Range>,
    circularity: Mean,
    detachability: Mean,
    covered: [Covered; Measure::ALL.len()],
    cycles: CycleTally,
}

impl Tally {
    pub fn add(&mut self, slice: &Slice<'_>) {
        let (line, shares) = (slice.line(), slice.shares);
        let volume = line.volume_m3().map(|volume| volume * shares.volume);
        self.elements.add(slice.place());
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
            if is_met { covered.volume += solid_volume } else { covered.lacking.add(slice.place()) }
        }
    }

    fn add_matter(&mut self, slice: &Slice<'_>) {
        let known_kg = slice.line().mass_kg().map(|mass| mass * slice.shares.mass);
        self.mass.add(slice.mass_kg());
        self.gwp.add(slice.gwp_kg_co2e());
        self.circularity.add(slice.impact.circularity, known_kg);
        if slice.met[Measure::Detachability as usize] {
            self.detachability.add(slice.impact.detachability, known_kg);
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
        sum.mass.merge(other.mass);
        sum.gwp.merge(other.gwp);
        sum.circularity.merge(other.circularity);
        sum.detachability.merge(other.detachability);
        for (covered, more) in sum.covered.iter_mut().zip(other.covered) {
            covered.lacking.merge(more.lacking);
            covered.volume += more.volume;
        }
        sum.cycles.merge(&other.cycles);
        sum
    }

    pub fn total(&self, method: &Method) -> Total {
        let (elements, has_no_matter) = (self.elements.count, self.lines == self.lines_of_air);
        let coverage = self.covered.map(|Covered { lacking, volume }| Share {
            by_count: ratio((elements - lacking.count) as f64, elements as f64),
            by_volume: ratio(volume, self.solid_volume),
            lacking: lacking.count,
        });
        Total {
            elements,
            lines: self.lines,
            volume_m3: self.volume.or_zero_if(coverage[Measure::Volume as usize].lacking == 0),
            envelope_volume_m3: self.envelope_volume,
            mass_kg: self.mass.or_zero_if(has_no_matter),
            gwp_kg_co2e: self.gwp.or_zero_if(has_no_matter),
            circularity: self.circularity.value(),
            detachability: self.detachability.value(),
            life_cycle: self.cycles.total(elements, method),
            coverage,
        }
    }
}
