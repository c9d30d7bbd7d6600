//! Where an element stands in the building: what is lowest, what is on top, and what faces outside.

use glam::DVec2;
use rayon::prelude::*;

use super::areas;
use super::levels::ONE_LEVEL;
use super::nature::Nature;
use super::plan::{Plan, THICKEST_WALL};
use super::site::{Member, Piece, Site};
use crate::inventory::Entry;

/// The length of wall, in metres, for which one look is taken at what is beside it.
const STRIDE: f64 = 1.5;
const MOST_LOOKS: f64 = 16.0;
/// One face of a wall is half of its outline. So with this share of that outside, half of a face is.
const OUTSIDE: f64 = 0.25;
/// Faces that are nearer than this, in metres, lie on each other.
const TOUCH: f64 = 0.06;

#[derive(Clone, Default)]
pub struct Standing {
    /// What its body shows it to be.
    pub nature: Option<Nature>,
    pub is_civil: bool,
    /// It ends under the lowest floor.
    pub is_below_floors: bool,
    /// It lies over rooms, and under the sky.
    pub is_on_top: bool,
    pub is_over_rooms: bool,
    /// It lies on the ground outside the building.
    pub is_beside: bool,
    pub lies_on_slab: bool,
    /// `None` if there are no plans to tell by.
    pub faces_outside: Option<bool>,
}

impl Standing {
    /// One per entry.
    pub fn of_all(sites: &[Site], entries: &[Entry]) -> Vec<Self> {
        let mut standings = vec![Self::default(); entries.len()];
        for site in sites {
            let storeys = Storeys::of(site);
            let found: Vec<Self> = site.members.par_iter().map(|member| storeys.standing(member)).collect();
            for (member, standing) in site.members.iter().zip(found) {
                standings[member.entry] = standing;
            }
            for (entry, standing) in entries.iter().zip(&mut standings).filter(|(entry, _)| site.holds(entry)) {
                let height = entry.element.sizes.shape.as_ref().and_then(|shape| shape.outline.height_m);
                let top = site.middle_of(entry).zip(height).map(|(middle, height)| middle.z + height / 2.0);
                let depth = if standing.nature == Some(Nature::Slab) { ONE_LEVEL / 2.0 } else { -TOUCH };
                standing.is_below_floors =
                    top.zip(storeys.lowest_floor).is_some_and(|(top, floor)| top < floor - depth);
                standing.is_civil = site.is_civil;
            }
        }
        standings
    }
}

struct Storeys<'s> {
    /// The plans that are more than landings, lowest first.
    plans: Vec<&'s Plan>,
    /// By the height of their tops.
    slabs: Vec<&'s Piece>,
    lowest_floor: Option<f64>,
    has_walls: bool,
}

impl<'s> Storeys<'s> {
    fn of(site: &'s Site) -> Self {
        let mut slabs: Vec<&Piece> = site.pieces(&[Nature::Slab]).collect();
        slabs.sort_by(|a, b| a.bulk.top.total_cmp(&b.bulk.top));
        let plans: Vec<&Plan> = site.plans.iter().filter(|plan| plan.is_main).collect();
        let is_building = areas::is_building(site) && areas::stray_floors(site).is_none();
        let lowest = areas::with_floor(site).next().filter(|_| is_building);
        Self {
            has_walls: lowest.is_some_and(|plan| plan.evidence.walls),
            lowest_floor: lowest.map(|plan| plan.height),
            plans,
            slabs,
        }
    }

    fn standing(&self, Member { nature, piece, .. }: &Member) -> Standing {
        let mut standing = Standing { nature: Some(*nature), ..Standing::default() };
        let is_lying = piece.area_m2 > piece.length_m() * (piece.bulk.top - piece.bulk.bottom) / 2.0;
        match nature {
            Nature::Slab => self.place_lying(piece, &mut standing),
            Nature::Covering if is_lying => self.place_lying(piece, &mut standing),
            Nature::Wall | Nature::Glazing | Nature::Opening | Nature::Covering => {
                standing.faces_outside = self.faces_outside(piece)
            }
            _ => {}
        }
        standing
    }

    fn place_lying(&self, piece: &Piece, standing: &mut Standing) {
        let top = piece.bulk.top;
        let below = || self.plans.iter().rev().filter(|plan| plan.height < top - ONE_LEVEL);
        let own = self.plans.iter().filter(|plan| (plan.height - top).abs() <= ONE_LEVEL);
        let is_open =
            own.map(|plan| piece.shadow.share_in(&plan.sheltered)).reduce(f64::max).is_some_and(|share| share < 0.5);
        standing.is_over_rooms = below().take(4).any(|plan| piece.shadow.share_in(&plan.indoors) >= 0.5);
        standing.is_on_top = is_open && standing.is_over_rooms;
        standing.is_beside =
            is_open && self.has_walls && below().all(|plan| plan.gross.is_empty()) && !standing.is_over_rooms;
        let first = self.slabs.partition_point(|slab| slab.bulk.top < piece.bulk.bottom - TOUCH);
        let under = self.slabs[first..].iter().take_while(|slab| slab.bulk.top < top.min(piece.bulk.bottom + TOUCH));
        let point = piece
            .shadow
            .edges()
            .next()
            .map(|[from, to]| from.midpoint(to) + (to - from).normalize_or_zero().perp() * TOUCH);
        standing.lies_on_slab = point.is_some_and(|point| under.into_iter().any(|slab| slab.shadow.contains(point)));
    }

    /// Looks a wall's thickness away from its faces, to see past the other leaves of the same wall.
    fn faces_outside(&self, piece: &Piece) -> Option<bool> {
        let middle = piece.bulk.bottom.midpoint(piece.bulk.top).min(piece.bulk.bottom + 2.0 * ONE_LEVEL);
        let place = self.plans.partition_point(|plan| plan.height <= middle).saturating_sub(1);
        let holds_rooms = |plan: &&&Plan| plan.indoors.area_m2() > plan.indoors.perimeter_m() * THICKEST_WALL;
        let Some(plan) = self.plans.get(place).filter(holds_rooms) else {
            // It stands on the roof, or under the lowest floor.
            let is_on_roof = self.plans[..place].iter().any(|plan| holds_rooms(&plan));
            return is_on_roof.then_some(true).or_else(|| Some(is_outer(piece, self.plans.iter().find(holds_rooms)?)));
        };
        Some(is_outer(piece, plan))
    }
}

fn is_outer(piece: &Piece, plan: &Plan) -> bool {
    let longest = piece.shadow.edges().map(|[from, to]| from.distance(to)).fold(0.0, f64::max);
    let (mut outside, mut all) = (0.0, 0.0);
    // The ends of a partition look through the outer wall.
    for [from, to] in piece.shadow.edges().filter(|[from, to]| from.distance(*to) >= THICKEST_WALL.min(0.5 * longest)) {
        let (length, outwards): (f64, DVec2) = (from.distance(to), -(to - from).normalize_or_zero().perp());
        let looks = (length / STRIDE).ceil().clamp(1.0, MOST_LOOKS);
        let point = |look: usize| from.lerp(to, (look as f64 + 0.5) / looks) + outwards * THICKEST_WALL;
        outside +=
            (0..looks as usize).filter(|look| !plan.indoors.contains(point(*look))).count() as f64 * length / looks;
        all += length;
    }
    outside > OUTSIDE * all
}
