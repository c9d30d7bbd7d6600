//! The models that stand together, in one frame near their middle.

use glam::{DAffine3, DVec2, DVec3, Vec3Swizzles};
use rayon::prelude::*;

use super::bulk::Bulk;
use super::levels;
use super::nature::Nature;
use super::plan::{self, Plan, WELL_M2};
use super::region::Region;
use super::survey::{Sighting, Survey};
use crate::inventory::Entry;
use crate::takeoff::{Phase, ShearingLayer};
use crate::world::Alignment;

/// What lies further than this from the middle, in metres, is a stray, and would coarsen the polygons of all the rest.
const FARTHEST: f64 = 20_000.0;
/// A slab whose underside is this much larger than its shadow slopes by 10°, and is no floor.
const SLOPED: f64 = 1.015;
/// A footing of less than this many m² is under a column, and not under a room.
const LEAST_RAFT_M2: f64 = 20.0;

/// An element or a room, as it shows in a plan.
pub struct Piece {
    pub bulk: Bulk,
    pub shadow: Region,
    pub area_m2: f64,
}

pub struct Member {
    /// Its place among the entries.
    pub entry: usize,
    pub nature: Nature,
    pub piece: Piece,
    /// Whether it is part of the final building.
    pub stays: bool,
}

pub struct Room {
    pub piece: Piece,
    pub is_gross: bool,
}

pub struct Site {
    /// Its models, each with what takes it to this frame.
    frames: Vec<Option<DAffine3>>,
    pub members: Vec<Member>,
    pub rooms: Vec<Room>,
    /// Where its walls, columns and footings stand.
    pub supports: Vec<DVec2>,
    pub is_civil: bool,
    /// Lowest first.
    pub plans: Vec<Plan>,
}

impl Piece {
    fn of(bulk: &Bulk, voids: &[Bulk], frame: &DAffine3) -> Option<Self> {
        let bulk = bulk.moved(frame);
        bulk.any_point().filter(|point| point.xy().length() < FARTHEST)?;
        let voids: Vec<Region> = voids.iter().map(|void| void.moved(frame).shadow()).collect();
        let shadow = bulk.shadow().minus(&Region::union(voids.iter().filter(|void| void.area_m2() >= WELL_M2)));
        Some(Self { area_m2: shadow.area_m2(), shadow, bulk })
    }

    /// About how long a wall is.
    pub fn length_m(&self) -> f64 {
        self.shadow.perimeter_m() / 2.0
    }
}

impl Site {
    pub fn all(surveys: &[Survey], alignment: &Alignment, entries: &[Entry], sightings: &[&Sighting]) -> Vec<Self> {
        let firsts = (0..surveys.len()).filter(|model| alignment.sites[*model] == *model);
        let site = |first: usize| {
            let frames =
                alignment.transforms.iter().zip(&alignment.sites).map(|(own, site)| (*site == first).then_some(*own));
            Self::of(frames.collect(), surveys, entries, sightings)
        };
        firsts.map(site).collect()
    }

    fn of(mut frames: Vec<Option<DAffine3>>, surveys: &[Survey], entries: &[Entry], sightings: &[&Sighting]) -> Self {
        let rooms =
            || surveys.iter().enumerate().flat_map(|(model, own)| own.rooms.iter().map(move |room| (model, room)));
        let of_entries =
            entries.iter().zip(sightings).filter_map(|(entry, own)| Some((entry.model, own.bulk.as_deref()?)));
        let bulks = of_entries.chain(rooms().map(|(model, room)| (model, &room.bulk)));
        let middle = middle(
            bulks.filter_map(|(model, bulk)| Some(frames[model]?.transform_point3(bulk.any_point()?))).collect(),
        );
        frames.iter_mut().flatten().for_each(|frame| frame.translation -= middle.extend(0.0));

        let member = |(place, (entry, sighting)): (usize, (&Entry, &&Sighting))| {
            let piece = Piece::of(sighting.bulk.as_deref()?, &sighting.voids, frames[entry.model].as_ref()?)?;
            let is_sloped = sighting.nature == Nature::Slab && piece.bulk.slope_factor() > SLOPED;
            let nature = match sighting.nature {
                _ if is_sloped => Nature::Roof,
                Nature::Slab if piece.area_m2 < LEAST_RAFT_M2 && entry.element.identity.class.is_a("IfcFooting") => {
                    Nature::Footing
                }
                own => own,
            };
            Some(Member { entry: place, nature, piece, stays: stays(entry) })
        };
        let members = entries.par_iter().zip(sightings).enumerate().filter_map(member).collect();
        let room = |(model, room): (usize, &super::survey::Room)| {
            Some(Room { piece: Piece::of(&room.bulk, &[], frames[model].as_ref()?)?, is_gross: room.is_gross })
        };
        let rooms = rooms().collect::<Vec<_>>().into_par_iter().filter_map(room).collect();
        let is_civil = surveys.iter().zip(&frames).all(|(survey, frame)| frame.is_none() || survey.is_civil);
        let mut site = Self { frames, members, rooms, supports: Vec::new(), is_civil, plans: Vec::new() };
        let is_support = |(entry, own): &(&Entry, &&Sighting)| {
            (entry.element.identity.class.is_a("IfcFooting")
                || matches!(own.nature, Nature::Wall | Nature::Footing | Nature::Column))
                && stays(entry)
        };
        site.supports = entries
            .iter()
            .zip(sightings)
            .filter(is_support)
            .filter_map(|(entry, _)| Some(site.middle_of(entry)?.xy()))
            .collect();
        if !is_civil {
            site.plans = plan::draw(&site, &levels::find(&site));
        }
        site
    }

    pub fn holds(&self, entry: &Entry) -> bool {
        self.frames[entry.model].is_some()
    }

    /// The middle of an element's box.
    pub fn middle_of(&self, entry: &Entry) -> Option<DVec3> {
        let [middle, _] = entry.element.sizes.shape.as_ref()?.outline.place_m?;
        Some(self.frames[entry.model]?.transform_point3(middle.into()))
    }

    /// Those of the final building that are of these natures.
    pub fn pieces<'s>(&'s self, natures: &'s [Nature]) -> impl Iterator<Item = &'s Piece> + Clone {
        self.members.iter().filter(|own| own.stays && natures.contains(&own.nature)).map(|own| &own.piece)
    }
}

fn stays(entry: &Entry) -> bool {
    let situation = &entry.element.situation;
    let is_coded_as_site = !situation.is_layer_inferred() && situation.shearing_layer == ShearingLayer::Surroundings;
    let is_nothing = !entry.lines.is_empty() && entry.lines.iter().all(|line| line.not_material().is_some());
    situation.phase != Phase::Demolition && !situation.is_excluded() && !is_coded_as_site && !is_nothing
}

/// The median, to a whole metre.
fn middle(mut points: Vec<DVec3>) -> DVec2 {
    let half = points.len() / 2;
    let mut along = |axis: usize| match points.is_empty() {
        true => 0.0,
        false => points.select_nth_unstable_by(half, |a, b| a[axis].total_cmp(&b[axis])).1[axis].round(),
    };
    DVec2::new(along(0), along(1))
}
