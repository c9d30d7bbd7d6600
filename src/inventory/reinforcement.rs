//! Modelled bars take the place of the reinforcement that a built-in product assumes.

use std::sync::Arc;

use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

use super::entry::Entry;
use super::line::Line;
use crate::database::{Family, Listed};
use crate::estimate::Verdict;
use crate::finding::{Cause, Finding, ModelFinding};
use crate::takeoff::Phase;

/// Bars that weigh less than this share of what is assumed are starter bars or dowels, and not the reinforcement.
const LEAST_SHARE: f64 = 0.15;

/// An element of reinforced concrete.
struct Host {
    entry: usize,
    assumed_kg: f64,
    modelled_kg: f64,
}

/// The share of a product's mass that is steel in concrete.
pub fn share_in(listed: &Listed) -> Option<f64> {
    concrete_of(listed)?;
    listed.materials.iter().find(|(own, _)| own.product.family() == Family::Steel).map(|(_, share)| *share)
}

fn concrete_of(listed: &Listed) -> Option<&Arc<Listed>> {
    listed.materials.iter().map(|(own, _)| own).find(|own| own.product.family() == Family::Concrete)
}

/// The mass of an element that is reinforcement.
pub fn bars_kg(entry: &Entry) -> Option<f64> {
    let lines = entry.element.identity.class.name().starts_with("IfcReinforcing").then_some(&entry.lines)?;
    lines.iter().filter_map(|line| Some(line.expected_mass_kg()?.likely)).reduce(|a, b| a + b)
}

fn assumed_kg(line: &Line) -> Option<f64> {
    Some(share_in(line.likely_product().filter(|listed| listed.is_builtin())?)? * line.expected_mass_kg()?.likely)
}

/// A bar is in the smallest such element whose box holds its middle. The models are taken to share their coordinates.
pub fn replace_assumed(entries: &mut [Entry], findings: &mut Vec<ModelFinding>) {
    let bars: Vec<(&Entry, f64)> = entries.iter().filter_map(|entry| Some((entry, bars_kg(entry)?))).collect();
    if bars.is_empty() {
        return;
    }
    let hosts = entries.iter().enumerate().filter_map(|(place, entry)| {
        let assumed_kg = entry.lines.iter().filter_map(assumed_kg).reduce(|a, b| a + b)?;
        Some(Host { entry: place, assumed_kg, modelled_kg: 0.0 })
    });
    let mut hosts: Vec<Host> = hosts.collect();
    let boxes = hosts.iter().enumerate().filter_map(|(place, host)| {
        let [middle, reach] = place_of(&entries[host.entry])?;
        let [least, most] =
            [-1.0, 1.0].map(|way| std::array::from_fn::<_, 3, _>(|axis| middle[axis] + way * reach[axis]));
        Some(GeomWithData::new(Rectangle::from_corners(least, most), place))
    });
    let boxes = RTree::bulk_load(boxes.collect());
    let is_demolished = |entry: &Entry| entry.element.situation.phase == Phase::Demolition;
    for (bar, kg) in bars {
        let Some([middle, _]) = place_of(bar) else { continue };
        let around = boxes.locate_in_envelope_intersecting(AABB::from_point(middle)).map(|found| found.data);
        let in_phase = around.filter(|place| is_demolished(&entries[hosts[*place].entry]) == is_demolished(bar));
        let smallest = in_phase.min_by(|a, b| hosts[*a].assumed_kg.total_cmp(&hosts[*b].assumed_kg).then(a.cmp(b)));
        if let Some(place) = smallest {
            hosts[place].modelled_kg += kg;
        }
    }
    for host in hosts.iter().filter(|host| host.modelled_kg >= LEAST_SHARE * host.assumed_kg && host.modelled_kg > 0.0)
    {
        let Entry { model, element, lines, .. } = &mut entries[host.entry];
        let causes = lines.iter_mut().filter_map(leave_plain);
        findings
            .extend(causes.map(|cause| Finding::from(cause).about(element.identity.step_id).in_model(Some(*model))));
    }
}

fn place_of(entry: &Entry) -> Option<[[f64; 3]; 2]> {
    entry
        .element
        .sizes
        .shape
        .as_ref()?
        .outline
        .place_m
        .filter(|place| place.as_flattened().iter().all(|m| m.is_finite()))
}

/// Makes a line of built-in reinforced concrete one of its concrete alone.
fn leave_plain(line: &mut Line) -> Option<Cause> {
    assumed_kg(line)?;
    let reinforced = Arc::clone(line.likely_product()?);
    let plain = Arc::clone(concrete_of(&reinforced)?);
    match (&mut line.verdict, &mut line.product) {
        (Verdict::Estimated(estimate), _) if estimate.mass_kg.is_some() => estimate.product = Some(plain),
        (_, Some(found)) => found.listed = plain,
        (_, None) => return None,
    }
    Some(Cause::ReinforcementReplaced { product: reinforced.product.name.as_str().into() })
}
