//! Summing lines, and keeping count of what the sums leave out.

use std::ops::Index;

use super::entry::Entry;
use super::line::Line;
use crate::takeoff::ShearingLayer;

named_enum! {
    /// Something that a line has or lacks.
    pub enum Measure: "measure" {
        Material = "material",
        Volume = "volume",
        Classification = "classification",
        Match = "match",
        Mass = "mass",
        Gwp = "gwp",
        Circularity = "circularity",
        Detachability = "detachability",
    }
}

impl Measure {
    /// What a model and a database are judged by.
    pub const QUALITY: [Self; 5] = [Self::Material, Self::Volume, Self::Classification, Self::Match, Self::Mass];
    /// What totals are given for.
    pub const TOTALLED: [Self; 5] = [Self::Volume, Self::Mass, Self::Gwp, Self::Circularity, Self::Detachability];

    /// Air is no gap in anything, and a membrane none in volume.
    fn is_met(self, entry: &Entry, line: &Line) -> bool {
        let (element, has_mass) = (&entry.element, line.mass_kg.is_some());
        match self {
            Self::Classification => element.situation.classification.is_some(),
            _ if line.is_air() => true,
            Self::Material => {
                line.material.is_some() || (line.number.is_none() && !element.substance.names().is_empty())
            }
            Self::Volume => line.volume.is_some() || line.is_membrane(),
            Self::Match => line.product.is_some(),
            Self::Mass => has_mass,
            Self::Gwp => line.gwp_kg_co2e.is_some(),
            Self::Circularity => has_mass && line.circularity.is_some(),
            Self::Detachability => {
                has_mass && line.detachability.is_some() && element.situation.shearing_layer != ShearingLayer::Stuff
            }
        }
    }
}

/// How much of a total's subject is covered. Each is `None` where there is nothing to cover.
#[derive(Debug, Clone, Copy, Default)]
pub struct Share {
    /// Of the counted elements, those that have it on all their lines.
    pub by_count: Option<f64>,
    /// Of the known volume, without envelopes.
    pub by_volume: Option<f64>,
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
    coverage: [Share; Measure::ALL.len()],
}

impl Index<Measure> for Total {
    type Output = Share;

    fn index(&self, measure: Measure) -> &Share {
        &self.coverage[measure as usize]
    }
}

/// A line, or the part of one that falls to a group.
#[derive(Clone, Copy)]
pub struct Slice {
    /// Tells elements apart. The lines of one element must be added one after the other.
    element: usize,
    met: [bool; Measure::ALL.len()],
    is_air: bool,
    volume_m3: Option<f64>,
    envelope_volume_m3: f64,
    pub mass_kg: Option<f64>,
    pub gwp_kg_co2e: Option<f64>,
    circularity: Option<f64>,
    detachability: Option<f64>,
}

impl Slice {
    pub fn of(element: usize, entry: &Entry, line: &Line) -> Self {
        let met: [bool; Measure::ALL.len()] = std::array::from_fn(|measure| Measure::ALL[measure].is_met(entry, line));
        Self {
            element,
            met,
            is_air: line.is_air(),
            volume_m3: line.material_volume_m3(),
            envelope_volume_m3: line.volume_m3().filter(|_| line.is_envelope).unwrap_or(0.0),
            mass_kg: line.mass_kg,
            gwp_kg_co2e: line.gwp_kg_co2e,
            circularity: line.circularity,
            detachability: line.detachability.filter(|_| met[Measure::Detachability as usize]),
        }
    }

    /// The part with these shares of the volume, the mass and the carbon.
    pub fn part(self, volume: f64, mass: f64, gwp: f64) -> Self {
        Self {
            volume_m3: self.volume_m3.map(|all| all * volume),
            envelope_volume_m3: self.envelope_volume_m3 * volume,
            mass_kg: self.mass_kg.map(|all| all * mass),
            gwp_kg_co2e: self.gwp_kg_co2e.map(|all| all * gwp),
            ..self
        }
    }
}

/// Counts elements whose lines come one after the other.
#[derive(Clone, Copy, Default)]
pub struct Distinct {
    pub count: usize,
    last: Option<usize>,
}

impl Distinct {
    pub fn add(&mut self, element: usize) {
        self.count += usize::from(self.last.replace(element) != Some(element));
    }
}

/// A sum that remembers whether anything was known.
#[derive(Clone, Copy, Default)]
struct Sum(Option<f64>);

impl Sum {
    fn add(&mut self, amount: Option<f64>) {
        if let Some(amount) = amount {
            *self.0.get_or_insert(0.0) += amount;
        }
    }
}

#[derive(Clone, Copy, Default)]
struct Mean {
    weighted: f64,
    mass: f64,
}

impl Mean {
    fn add(&mut self, value: Option<f64>, mass: Option<f64>) {
        if let Some((value, mass)) = value.zip(mass) {
            self.weighted += value * mass;
            self.mass += mass;
        }
    }
}

#[derive(Clone, Default)]
pub struct Tally {
    elements: Distinct,
    lines: usize,
    lines_of_air: usize,
    volume: Sum,
    envelope_volume: f64,
    mass: Sum,
    gwp: Sum,
    circularity: Mean,
    detachability: Mean,
    /// Per measure: the elements that lack it, and the volume that has it.
    covered: [(Distinct, f64); Measure::ALL.len()],
    /// The volume that is not air.
    solid_volume: f64,
}

impl Tally {
    pub fn add(&mut self, slice: &Slice) {
        self.elements.add(slice.element);
        self.lines += 1;
        self.volume.add(slice.volume_m3);
        self.envelope_volume += slice.envelope_volume_m3;
        // Air counts neither for nor against, so that it cannot make an unknown mass look like 0.
        let solid_volume = slice.volume_m3.filter(|_| !slice.is_air).unwrap_or(0.0);
        self.solid_volume += solid_volume;
        if slice.is_air {
            self.lines_of_air += 1;
        } else {
            self.mass.add(slice.mass_kg);
            self.gwp.add(slice.gwp_kg_co2e);
        }
        self.circularity.add(slice.circularity, slice.mass_kg);
        self.detachability.add(slice.detachability, slice.mass_kg);
        for ((lacking, volume), is_met) in self.covered.iter_mut().zip(slice.met) {
            if is_met { *volume += solid_volume } else { lacking.add(slice.element) }
        }
    }

    pub fn total(&self) -> Total {
        let ratio = |part: f64, whole: f64| (whole > 0.0).then(|| part / whole);
        let of_matter = |sum: Sum| sum.0.or((self.lines == self.lines_of_air).then_some(0.0));
        let elements = self.elements.count;
        let coverage = self.covered.map(|(lacking, volume)| Share {
            by_count: ratio((elements - lacking.count) as f64, elements as f64),
            by_volume: ratio(volume, self.solid_volume),
        });
        let has_every_volume = self.covered[Measure::Volume as usize].0.count == 0;
        Total {
            elements,
            lines: self.lines,
            volume_m3: self.volume.0.or(has_every_volume.then_some(0.0)),
            envelope_volume_m3: self.envelope_volume,
            mass_kg: of_matter(self.mass),
            gwp_kg_co2e: of_matter(self.gwp),
            circularity: ratio(self.circularity.weighted, self.circularity.mass),
            detachability: ratio(self.detachability.weighted, self.detachability.mass),
            coverage,
        }
    }
}
