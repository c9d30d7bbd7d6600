//! A few of a model's bodies, from which it can be told how much of the model overlaps.
//!
//! Measuring has left each element's box in the world. Those boxes say which elements may lose much, and only a sample
//! of these is placed, with the neighbours that they may lose it to.

use glam::DVec3;
use rayon::prelude::*;
use rstar::RTree;
use rstar::primitives::{GeomWithData, Rectangle};
use rustc_hash::FxHashMap;

use super::bodies::Bodies;
use super::rank::{self, Rank};
use crate::geometry::world::{Bounds, envelope};
use crate::ifc::{FARTHEST_M, Model};
use crate::step::InstanceId;
use crate::takeoff::{Element, Phase, ShearingLayer, TakeOff};

/// How many elements have their boxes compared with all others.
const SCREENED: usize = 256;
/// Of those, one is measured for each share of the model's volume that may be lost, within these limits.
const SHARE_PER_MEASURED: f64 = 0.02;
const MEASURED: [usize; 2] = [8, 24];
/// The most neighbours that are placed for one of those.
const MOST_NEIGHBOURS: usize = 12;
/// A neighbour whose box holds less than this share of an element is not placed for it.
const LEAST_NEIGHBOUR: f64 = 0.003;
/// Where the boxes share less than this of the volume, the bodies cannot share enough to matter.
const LEAST_SHARED: f64 = 0.02;

/// The elements that are measured, among the bodies that they may lose to.
#[derive(Debug)]
pub struct Sample {
    pub bodies: Bodies,
    /// How many times the loss of each one counts, as it stands for others too.
    pub weights: FxHashMap<InstanceId, f64>,
}

/// An element as it is known without its body.
struct Boxed<'e> {
    place: usize,
    element: &'e Element,
    rank: Rank,
    bounds: Bounds,
    volume_m3: f64,
}

/// An element that was screened.
struct Suspect<'b> {
    own: &'b Boxed<'b>,
    weight: f64,
    /// The most that it can lose.
    most_m3: f64,
    /// The places of those that are worth placing, each with the most that it can take.
    neighbours: Vec<(usize, f64)>,
}

impl Sample {
    /// `None` if too little can overlap.
    pub fn read<'m>(model: &'m Model<'m>, take_off: &TakeOff) -> Option<Self> {
        let ranks = rank::of_all(take_off);
        let elements = take_off.elements.iter().zip(&ranks).enumerate();
        let boxes: Vec<Boxed<'_>> =
            elements.filter_map(|(place, (element, rank))| Boxed::of(place, element, (*rank)?)).collect();
        let volumes: Vec<f64> = boxes.iter().map(|own| own.volume_m3).collect();
        let suspects = screen(&boxes, &draw(&volumes, SCREENED));
        let stakes: Vec<f64> = suspects.iter().map(|suspect| suspect.weight * suspect.most_m3).collect();
        let at_stake =
            Some(stakes.iter().sum::<f64>() / volumes.iter().sum::<f64>()).filter(|own| *own > LEAST_SHARED)?;
        let count = ((at_stake / SHARE_PER_MEASURED).ceil() as usize).clamp(MEASURED[0], MEASURED[1]);
        let (mut is_wanted, mut weights) = (vec![false; ranks.len()], FxHashMap::default());
        for (at, weight) in draw(&stakes, count) {
            let suspect = &suspects[at];
            is_wanted[suspect.own.place] = true;
            suspect.neighbours.iter().for_each(|(place, _)| is_wanted[*place] = true);
            weights.insert(suspect.own.element.identity.step_id, weight * suspect.weight);
        }
        Some(Self { bodies: Bodies::of_some(model, take_off, ranks, &is_wanted, false), weights })
    }
}

impl<'e> Boxed<'e> {
    /// Doors and windows stand in openings, and the ground displaces nothing, so their boxes would mislead.
    fn of(place: usize, element: &'e Element, rank: Rank) -> Option<Self> {
        let Element { identity, situation, sizes, .. } = element;
        let [middle, reach] = sizes.shape.as_ref()?.outline.place_m?.map(DVec3::from);
        let volume_m3 = sizes.measured_volume_m3.filter(|volume| *volume > 0.0)?;
        let is_left_out = situation.is_excluded()
            || situation.phase == Phase::Demolition
            || situation.shearing_layer == ShearingLayer::Surroundings
            || identity.class.is_any(&["IfcDoor", "IfcWindow"]);
        let bounds = Bounds { min: middle - reach, max: middle + reach };
        (!is_left_out && middle.length() + reach.length() < FARTHEST_M).then_some(Self {
            place,
            element,
            rank,
            bounds,
            volume_m3,
        })
    }

    /// The most that it can take from another. One of a later rank can do so only as a filler inside it.
    fn most_from(&self, other: &Self) -> f64 {
        /// The share of a filler's box that lies in that of its floor.
        const INSIDE: f64 = 0.95;
        let shared_m3 = self.bounds.common(other.bounds).volume();
        let is_before = self.rank <= other.rank || shared_m3 >= INSIDE * self.bounds.volume();
        let is_part = |part: &Self, whole: &Self| part.element.situation.parent == Some(whole.place);
        let is_same = self.place == other.place || is_part(self, other) || is_part(other, self);
        if is_before && !is_same { shared_m3.min(self.volume_m3).min(other.volume_m3) } else { 0.0 }
    }
}

/// Compares the boxes of the elements that are drawn by lot with all boxes.
fn screen<'b>(boxes: &'b [Boxed<'b>], drawn: &[(usize, f64)]) -> Vec<Suspect<'b>> {
    /// How many boxes one core takes at a time.
    const BATCH: usize = 4096;
    let places = drawn.iter().enumerate();
    let places = places.map(|(lot, (at, _))| GeomWithData::new(Rectangle::from(envelope(boxes[*at].bounds)), lot));
    let index = RTree::bulk_load(places.collect());
    let unscreened = || -> Vec<Suspect<'b>> {
        let suspect = |&(at, weight)| Suspect { own: &boxes[at], weight, most_m3: 0.0, neighbours: Vec::new() };
        drawn.iter().map(suspect).collect()
    };
    let of_batch = |batch: &[Boxed<'_>]| {
        let mut suspects = unscreened();
        for other in batch {
            for found in index.locate_in_envelope_intersecting(envelope(other.bounds)) {
                let suspect = &mut suspects[found.data];
                suspect.meet(other.place, other.most_from(suspect.own));
            }
        }
        suspects
    };
    let mut suspects = unscreened();
    for batch in boxes.par_chunks(BATCH).map(of_batch).collect::<Vec<_>>() {
        for (suspect, part) in suspects.iter_mut().zip(batch) {
            part.neighbours.into_iter().for_each(|(place, most_m3)| suspect.meet(place, most_m3));
        }
    }
    suspects
}

impl Suspect<'_> {
    fn meet(&mut self, place: usize, most_m3: f64) {
        if most_m3 >= LEAST_NEIGHBOUR * self.own.volume_m3 {
            self.most_m3 = (self.most_m3 + most_m3).min(self.own.volume_m3);
            self.neighbours.insert(self.neighbours.partition_point(|(_, other)| *other >= most_m3), (place, most_m3));
            self.neighbours.truncate(MOST_NEIGHBOURS);
        }
    }
}

/// Draws `count` places, each with a chance in proportion to its size, and gives one over that chance with each.
/// If there are no more than that, it takes all. The lots are the same in every run.
fn draw(sizes: &[f64], count: usize) -> Vec<(usize, f64)> {
    let mut by_size: Vec<usize> = (0..sizes.len()).filter(|at| sizes[*at] > 0.0).collect();
    by_size.sort_by(|a, b| sizes[*a].total_cmp(&sizes[*b]));
    let sums = by_size.iter().scan(0.0, |sum, at| {
        *sum += sizes[*at];
        Some(*sum)
    });
    let (sums, mut drawn): (Vec<f64>, _) = (sums.collect(), Vec::new());
    // The largest are sure to be drawn. The others are laid end to end, and one is taken at every stride.
    for (last, &largest) in by_size.iter().enumerate().rev() {
        let lots = count - drawn.len();
        let stride = sums[last] / lots as f64;
        if lots == 1 && last > 0 || last >= lots && sizes[largest] < stride {
            let at_lot = |lot: usize| by_size[sums[..last].partition_point(|sum| *sum < (lot as f64 + 0.5) * stride)];
            drawn.extend((0..lots).map(at_lot).map(|at| (at, stride / sizes[at])));
            break;
        }
        drawn.push((largest, 1.0));
    }
    drawn
}

#[cfg(test)]
mod tests {
    use super::draw;

    #[test]
    fn a_size_that_is_sure_to_be_drawn_stands_for_itself_and_the_others_for_the_rest() {
        assert_eq!(draw(&[1.0, 0.0, 3.0], 2), [(2, 1.0), (0, 1.0)]);
        assert_eq!(draw(&[1.0, 1.0, 90.0, 1.0, 1.0, 1.0, 1.0], 3), [(2, 1.0), (1, 3.0), (5, 3.0)]);
    }
}
