//! Finding the models that are misaligned, among any number of them.
//!
//! Models that fit each other where they stand form a party. The parties are then tried on each other, the largest
//! first, so the result does not depend on the order of the models. Of those that belong together, one stays.

use glam::{DAffine3, DVec3};
use rayon::prelude::*;

use super::figure::Figure;
use super::fit::{Fit, Meeting, Overlay};
use super::footing::{Stand, core_of};
use super::sites::{self, gap};
use super::verdict::{self, IN_PLACE, Mend};
use crate::geometry::world::{Bounds, Placed};

/// Models that fit each other less well than this where they stand may do so by chance, or by an origin marker.
const LINK: Fit = Fit { score: 0.04, bodies: 2 };
/// How many larger models, or buildings, one is compared with.
const MOST_PARTNERS: usize = 16;
/// How many searches for a better place one run makes, among models and again among parties.
const MOST_SEARCHES: usize = 64;

/// A model that belongs elsewhere.
pub struct Misfit {
    pub model: usize,
    /// The largest of the models that stay.
    pub against: usize,
    pub mend: Mend,
}

pub struct Survey {
    pub misfits: Vec<Misfit>,
    /// For each model, whether it fits no other, where it stands or elsewhere.
    pub is_alone: Vec<bool>,
}

/// Models that stand together, the largest first, and what takes them to the first party of their building.
struct Party {
    models: Vec<usize>,
    mend: Mend,
}

struct Building<'m> {
    parties: Vec<Party>,
    figure: Figure<'m>,
}

/// `cores` are in the common frame. Of two parties, the one with the higher `holds` on its models stays.
pub fn survey(models: &[Stand<'_>], transforms: &[DAffine3], cores: &[Option<Bounds>], holds: &[f64]) -> Survey {
    let figures: Vec<Figure<'_>> = models.par_iter().zip(transforms).map(|(own, to)| Figure::of(*own, to)).collect();
    let mut order: Vec<usize> = (0..models.len()).filter(|model| !figures[*model].faces.is_empty()).collect();
    // Equal models differ in the last digits, by where they stand.
    order.sort_by_key(|model| std::cmp::Reverse((figures[*model].weight * 1e3).round() as u64));
    let mut survey = Survey { misfits: Vec::new(), is_alone: vec![true; models.len()] };
    if order.len() < 2 {
        return survey;
    }
    for building in buildings(parties(&order, &figures), &figures) {
        let members: Vec<usize> = building.parties.iter().flat_map(|party| party.models.iter().copied()).collect();
        members.iter().for_each(|model| survey.is_alone[*model] = members.len() == 1);
        let others = (0..models.len()).filter(|model| !members.contains(model)).filter_map(|model| cores[model]);
        let staying = building.staying(&Vec::from_iter(others), holds);
        for party in building.parties.iter().filter(|party| party.models != staying.models) {
            let pose = staying.mend.pose.inverse() * party.mend.pose;
            let mend = Mend { pose, is_sure: staying.mend.is_sure && party.mend.is_sure };
            survey.misfits.extend(party.models.iter().map(|&model| Misfit { model, against: staying.models[0], mend }));
        }
    }
    survey
}

/// The best fits are joined first, which spares most searches.
fn parties(order: &[usize], figures: &[Figure<'_>]) -> Vec<Vec<usize>> {
    let figure = |rank: usize| &figures[order[rank]];
    let pairs = (0..order.len()).flat_map(|own| {
        let larger = (0..own).filter(move |other| gap(figure(own).bounds, figure(*other).bounds) < 1.0);
        larger.take(MOST_PARTNERS).map(move |other| (own, other))
    });
    let link = |(own, other): (usize, usize)| {
        let fit = Overlay::of(figure(own), &DAffine3::IDENTITY, figure(other)).fit(0.0, Meeting::Touching);
        (fit.score >= LINK.score && fit.bodies >= LINK.bodies).then_some((fit.score, own, other))
    };
    let mut links: Vec<(f64, usize, usize)> = Vec::from_iter(pairs).into_par_iter().filter_map(link).collect();
    links.sort_by(|a, b| b.0.total_cmp(&a.0));
    let (mut sets, mut searches) = (Vec::from_iter(0..order.len()), 0..MOST_SEARCHES);
    let mut at_odds: Vec<(usize, usize)> = Vec::new();
    for (score, own, other) in links {
        let are_these = |&(a, b): &(usize, usize)| {
            [(a, b), (b, a)].map(|(a, b)| (sets[a], sets[b])).contains(&(sets[own], sets[other]))
        };
        if sets[own] == sets[other] || at_odds.iter().any(are_these) {
            continue;
        }
        let is_searched = score < IN_PLACE && searches.next().is_some();
        if is_searched && verdict::judge(figure(own), figure(other)).is_some() {
            at_odds.push((own, other));
        } else {
            sites::join(&mut sets, own, other);
        }
    }
    let members = |set: usize| (set..order.len()).filter(|rank| sets[*rank] == set).map(|rank| order[rank]).collect();
    (0..order.len()).filter(|rank| sets[*rank] == *rank).map(members).collect()
}

fn buildings<'m>(parties: Vec<Vec<usize>>, figures: &[Figure<'m>]) -> Vec<Building<'m>> {
    let joined = |models: &[usize]| Figure::joined(models.iter().map(|model| (&figures[*model], DAffine3::IDENTITY)));
    let mut parties: Vec<(Figure<'m>, Vec<usize>)> = parties.into_iter().map(|own| (joined(&own), own)).collect();
    parties.sort_by_key(|(figure, _)| std::cmp::Reverse((figure.weight * 1e3).round() as u64));
    let (mut buildings, mut searches) = (Vec::<Building<'m>>::new(), 0..MOST_SEARCHES);
    for (figure, models) in parties {
        let mut nearest: Vec<&mut Building<'m>> = buildings.iter_mut().collect();
        nearest.sort_by(|a, b| gap(a.figure.bounds, figure.bounds).total_cmp(&gap(b.figure.bounds, figure.bounds)));
        let mut tried = nearest.into_iter().take(MOST_PARTNERS).zip(&mut searches);
        let found = tried.find_map(|(own, _)| verdict::judge(&figure, &own.figure).map(|mend| (own, mend)));
        if let Some((building, mend)) = found {
            if mend.is_sure {
                building.figure = Figure::joined([(&building.figure, DAffine3::IDENTITY), (&figure, mend.pose)]);
            }
            building.parties.push(Party { models, mend });
        } else {
            let mend = Mend { pose: DAffine3::IDENTITY, is_sure: true };
            buildings.push(Building { parties: vec![Party { models, mend }], figure });
        }
    }
    buildings
}

impl Building<'_> {
    /// The party that most models stand with, and among equals that of the first model. A model that fits none, such
    /// as one of services, stands with a party as far as it would be within the building there.
    fn staying(&self, others: &[Bounds], holds: &[f64]) -> &Party {
        let own_core = core_of(&Vec::from_iter(self.figure.bodies.iter().map(Placed::bounds)));
        let support = |party: &Party| {
            let is_within = |point: DVec3| {
                let point = party.mend.pose.transform_point3(point);
                own_core.is_some_and(|core| gap(Bounds { min: point, max: point }, core) == 0.0)
            };
            let share_within = |core: &Bounds| {
                const STEPS: usize = 8;
                let steps = |at: usize| [at, at / STEPS, at / STEPS / STEPS].map(|own| (own % STEPS) as f64 + 0.5);
                let points = (0..STEPS.pow(3)).map(|at| core.min + core.size() * DVec3::from(steps(at)) / STEPS as f64);
                points.filter(|point| is_within(*point)).count() as f64 / STEPS.pow(3) as f64
            };
            party.models.iter().map(|model| holds[*model]).sum::<f64>() + others.iter().map(share_within).sum::<f64>()
        };
        let first = |party: &Party| party.models.iter().min().copied();
        let ranked = self.parties.iter().map(|party| (support(party), party));
        let best = ranked.max_by(|a, b| a.0.total_cmp(&b.0).then(first(b.1).cmp(&first(a.1))));
        best.map_or(&self.parties[0], |(_, party)| party)
    }
}
