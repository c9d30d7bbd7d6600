//! The bodies of one model's elements.

use glam::DAffine3;
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::glazing::Glazing;
use super::rank::{self, Rank};
use crate::geometry::world::{self, Layering, Placed};
use crate::geometry::{Failure, Request};
use crate::ifc::Model;
use crate::step::InstanceId;
use crate::takeoff::{self, Element, TakeOff};

/// How many bodies that take no part in overlaps are drawn all the same, to tell where their model lies.
const SAMPLES: usize = 32;

/// An element's body.
#[derive(Debug)]
pub struct Body {
    pub placed: Placed,
    /// Where its portions lie, if they are layers. Membranes are not among them.
    pub layering: Option<Layering>,
    /// The places of its see-through pieces, in order.
    pub panes: Vec<usize>,
}

/// What is kept of a model's geometry once its file is closed.
#[derive(Debug, Default)]
pub struct Bodies {
    /// One per element, in file order.
    nodes: Vec<Node>,
    places: FxHashMap<InstanceId, usize>,
    pub(super) map_conversion: Option<DAffine3>,
}

#[derive(Debug)]
pub struct Node {
    /// `None` if it has no body, or one that was not asked for.
    body: Option<Result<Body, Failure>>,
    /// `None` if it takes no part in overlaps.
    pub rank: Option<Rank>,
    has_body: bool,
    children: Vec<usize>,
}

impl Bodies {
    /// Unless they are `for_view`, only the bodies that overlaps need are drawn.
    pub fn read<'m>(model: &'m Model<'m>, take_off: &TakeOff, for_view: bool) -> Self {
        let ranks = rank::of_all(take_off);
        let every = if for_view { 1 } else { ranks.len().div_ceil(SAMPLES) };
        let is_wanted: Vec<bool> =
            ranks.iter().enumerate().map(|(at, rank)| rank.is_some() || at % every == 0).collect();
        Self::of_some(model, take_off, ranks, &is_wanted, for_view)
    }

    /// `ranks` and `is_wanted` have one member per element.
    pub(super) fn of_some<'m>(
        model: &'m Model<'m>,
        take_off: &TakeOff,
        ranks: Vec<Option<Rank>>,
        is_wanted: &[bool],
        for_view: bool,
    ) -> Self {
        let (elements, requests) = (&take_off.elements, takeoff::body_requests(model, take_off));
        let wanted = requests.into_iter().enumerate().filter(|(at, _)| is_wanted[*at]);
        let (places, requests): (Vec<usize>, Vec<Request<'m>>) =
            wanted.filter_map(|(at, request)| Some((at, request?))).unzip();
        let read_glazing = || if for_view { Glazing::read(model) } else { Glazing::default() };
        let (glazing, placed) = rayon::join(read_glazing, || world::place(model, &requests));
        let finish = |placed: Placed, at: usize| {
            let (entity, thicknesses) = (requests[at].element, layer_thicknesses(&elements[places[at]]));
            Body {
                layering: thicknesses.and_then(|thicknesses| Layering::read(model, entity, &placed, &thicknesses)),
                panes: glazing.panes(model.class(entity), &placed.shape),
                placed,
            }
        };
        let bodies: Vec<Result<Body, Failure>> =
            placed.into_par_iter().enumerate().map(|(at, placed)| placed.map(|placed| finish(placed, at))).collect();

        let mut nodes: Vec<Node> = elements.iter().zip(ranks).map(|(element, rank)| Node::new(element, rank)).collect();
        for (place, body) in places.into_iter().zip(bodies) {
            nodes[place].body = Some(body);
        }
        tracing::debug!("placed {} bodies", requests.len());
        Self {
            places: elements.iter().enumerate().map(|(place, element)| (element.identity.step_id, place)).collect(),
            nodes,
            map_conversion: world::map_conversion(model),
        }
    }

    /// The elements whose bodies make up an element: itself, or if it has no body, the topmost under it that have.
    pub fn making_up(&self, element: InstanceId) -> Vec<&Node> {
        let (mut found, mut pending) = (Vec::new(), Vec::from_iter(self.places.get(&element)));
        while let Some(place) = pending.pop() {
            let node = &self.nodes[*place];
            if node.has_body { found.push(node) } else { pending.extend(node.children.iter().rev()) }
        }
        found
    }

    pub fn rank_of(&self, element: InstanceId) -> Option<Rank> {
        self.nodes[*self.places.get(&element)?].rank
    }

    pub(super) fn placed(&self) -> impl Iterator<Item = &Placed> {
        self.nodes.iter().filter_map(Node::drawn).map(|body| &body.placed)
    }
}

impl Node {
    fn new(element: &Element, rank: Option<Rank>) -> Self {
        let Element { identity, situation, .. } = element;
        let children = situation.children.clone();
        Self { body: None, rank, has_body: identity.has_body, children }
    }

    pub fn drawn(&self) -> Option<&Body> {
        self.body.as_ref()?.as_ref().ok()
    }

    /// Why a body that the model gives could not be drawn. One that its openings leave nothing of is no failure.
    pub fn failure(&self) -> Option<&Failure> {
        self.body.as_ref()?.as_ref().err().filter(|failure| **failure != Failure::Empty)
    }
}

/// `None` unless the element is split into several layers. Membranes are left out.
fn layer_thicknesses(element: &Element) -> Option<Vec<f64>> {
    let mut thicknesses: Vec<f64> =
        element.portions.iter().map(|portion| portion.thickness_m).collect::<Option<_>>()?;
    thicknesses.retain(|thickness| *thickness > 0.0);
    (thicknesses.len() > 1).then_some(thicknesses)
}
