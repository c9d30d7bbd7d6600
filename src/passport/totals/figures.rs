//! Everything that is summed for a passport.

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::assumptions::{self, Assumption, LeftOut};
use super::cycles::{CycleTally, CycleTotal};
use super::flows::{self, FlowTotal};
use super::groups::{self, Group, Grouping};
use super::slice::Slice;
use super::states::{ByPhase, States};
use super::sums::{Distinct, ratio};
use super::tally::{Tally, Total};
use crate::assessment::{Assessed, Assessment, Method};
use crate::database::Family;
use crate::estimate::Range;
use crate::inventory::{Entry, Inventory, Row};
use crate::passport::basis::Basis;
use crate::passport::quality::{self, Unmatched, Volumes};
use crate::takeoff::{BuildingPart, ElementGroup, Phase};

/// Fetching a line costs about as much as adding it, so one pass over the lines serves several groupings.
const GROUPINGS_PER_PASS: usize = 3;

pub struct Figures {
    pub whole: States,
    groups: Vec<Vec<Group>>,
    pub volumes: Volumes,
    pub unmatched: Vec<Unmatched>,
    /// Of the final building, and of what is known.
    pub mass_kg_per_m2: Option<f64>,
    pub gwp_kg_co2e_per_m2: Option<f64>,
    floor_area_m2: Option<f64>,
    /// Whether any figure comes from the built-in database.
    pub is_generic: bool,
    /// How much of the final building's embodied carbon is by the user's figures.
    pub own_share_of_gwp: Option<f64>,
    pub assumptions: Vec<Assumption>,
    pub left_out: Vec<LeftOut>,
    /// Of the final building.
    pub bill: Vec<BillRow<BuildingPart>>,
    pub bill_by_group: Vec<BillRow<Option<ElementGroup>>>,
    pub flows: Vec<FlowTotal>,
    /// The carbon of a renovation: all modules of what is new, and the end of life of what is demolished. `None`
    /// unless something is demolished, or something new is added to what stays.
    pub works: Option<CycleTotal>,
}

/// One family in one part of the building. An estimated line counts as what it is taken to be.
#[derive(Debug, Clone)]
pub struct BillRow<P> {
    pub part: P,
    pub family: Option<Family>,
    pub total: Total,
}

impl Figures {
    pub fn of(inventory: &Inventory, assessment: &Assessment, basis: &Basis, floor_area_m2: Option<f64>) -> Self {
        let slices: Vec<Slice<'_>> = assessment.rows(inventory).map(Slice::whole).collect();
        let batches = Grouping::ALL.par_chunks(GROUPINGS_PER_PASS);
        let by_grouping = || batches.flat_map_iter(|batch| groups::group(batch, &slices, basis)).collect();
        let ungrouped = || Self::ungrouped(inventory.entries(), &slices, &basis.method, floor_area_m2);
        let (groups, rest) = rayon::join(by_grouping, ungrouped);
        Self { groups, ..rest }
    }

    fn ungrouped(entries: &[Entry], slices: &[Slice<'_>], method: &Method, floor_area_m2: Option<f64>) -> Self {
        let mut whole = ByPhase::default();
        slices.iter().for_each(|slice| whole.add(slice));
        let whole = whole.states(method, &Tally::default().total(method).into());
        let per_m2 = |amount: Option<f64>| Some(amount? / floor_area_m2?);
        let last = || slices.iter().filter(|slice| slice.phase() != Phase::Demolition);
        Self {
            groups: Vec::new(),
            volumes: Volumes::of(entries),
            unmatched: quality::names(entries, |line| line.product.is_none()),
            mass_kg_per_m2: per_m2(whole.last.known_mass_kg()),
            gwp_kg_co2e_per_m2: per_m2(whole.last.known_gwp_kg_co2e()),
            floor_area_m2,
            is_generic: slices
                .iter()
                .filter_map(|slice| slice.row.product)
                .any(|listed| listed.is_generic || listed.generic.is_some()),
            own_share_of_gwp: own_share_of_gwp(last()),
            assumptions: assumptions::assumptions(slices, &whole.all),
            left_out: assumptions::left_out(slices),
            bill: bill(last(), method, |row| row.building_part()),
            bill_by_group: bill(last(), method, |row| row.group()),
            flows: flows::flows(last()),
            works: works(slices, method),
            whole,
        }
    }

    /// The groups add up to the whole.
    pub fn by(&self, grouping: Grouping) -> &[Group] {
        &self.groups[grouping as usize]
    }

    /// An amount over the floor area, if there is one.
    pub fn per_m2(&self, amount: f64) -> Option<f64> {
        self.floor_area_m2.map(|area| amount / area)
    }

    pub fn range_per_m2(&self, range: Range) -> Option<Range> {
        self.floor_area_m2.map(|area| range * area.recip())
    }
}

fn bill<'e, P: Copy + Ord>(
    slices: impl Iterator<Item = &'e Slice<'e>>,
    method: &Method,
    part_of: impl Fn(Row<'_>) -> P,
) -> Vec<BillRow<P>> {
    let mut tallies: BTreeMap<(P, Option<Family>), Tally> = BTreeMap::new();
    for slice in slices.filter(|slice| !slice.is_air && slice.line().not_material().is_none()) {
        slice.by_likely_material(|material, part| {
            let family = material.map(|material| material.product.family());
            tallies.entry((part_of(slice.row), family)).or_default().add(&part);
        });
    }
    tallies.into_iter().map(|((part, family), tally)| BillRow { part, family, total: tally.total(method) }).collect()
}

/// By size, since carbon with a biogenic credit may be negative.
fn own_share_of_gwp<'e>(slices: impl Iterator<Item = &'e Slice<'e>>) -> Option<f64> {
    let (mut own, mut whole) = (0.0, 0.0);
    for Assessed { impact, .. } in slices.flat_map(Slice::materials) {
        let size = impact.expected_gwp_kg_co2e().map_or(0.0, |gwp| gwp.likely.abs());
        own += if impact.has_own_carbon { size } else { 0.0 };
        whole += size;
    }
    ratio(own, whole)
}

fn works(slices: &[Slice<'_>], method: &Method) -> Option<CycleTotal> {
    let has = |phase: Phase| slices.iter().any(|slice| slice.phase() == phase);
    let is_renovation = has(Phase::Demolition) || (has(Phase::New) && has(Phase::Casco));
    if !is_renovation {
        return None;
    }
    let (mut tally, mut elements) = (CycleTally::default(), Distinct::default());
    for slice in slices.iter().filter(|slice| !slice.is_air) {
        match slice.phase() {
            Phase::Casco => continue,
            Phase::New => tally.add(slice),
            // The other modules of what is demolished lie in the past.
            Phase::Demolition => tally.add_stages(slice, method.stages(|rule| rule.is_end_of_life)),
        }
        elements.add(slice.place());
    }
    Some(tally.total(elements.count, method))
}
