//! The plan of each level: what is floor there, and what is indoors. All figures are assumptions, in metres.

use rayon::prelude::*;

use super::levels::{FLOORS, Levels, ONE_LEVEL, ROOM_HEIGHT, is_tall};
use super::nature::Nature;
use super::region::Region;
use super::site::{Piece, Room, Site};

/// With less room than this above it, a floor is a crawl space, a roof void or the foot of a sloping roof.
pub const HEADROOM: f64 = 1.8;
/// A hole in a floor of less than this many m² is a stair well or a shaft, and counts as floor.
pub const WELL_M2: f64 = 12.0;
/// The walls are cut between this height and the headroom. That is above parapets, and deeper than a slab between walls.
const EYE: f64 = 1.4;
/// How far a wall may stand beyond the edge of the slab over it.
const BEYOND_COVER: f64 = 0.45;
/// Lower walls without a slab, a door or a window are a plinth.
const LOWEST_CELLAR: f64 = 2.1;
/// No outer wall reaches further than this from the floor or the rooms that it bounds.
pub const THICKEST_WALL: f64 = 0.7;
/// Half the gaps between walls that are bridged: first those of a sloppy corner, and then those of a shop front.
const GAPS: [f64; 2] = [0.5, 2.5];
/// Half the gap that a wall leaves between two rooms.
const BETWEEN_ROOMS: f64 = 0.2;
/// Walls that hold less than this share of a floor are its core, and not its outline.
const OUTLINES: f64 = 0.35;
/// Where less than this share of a floor is covered, it is a roof, or its roof is not modelled.
const COVERED: f64 = 0.25;
/// Half the width of a niche or a doorway that an outline passes by.
pub const NICHE: f64 = 0.6;
const MOSTLY: f64 = 2.0 / 3.0;

const COVERS: &[Nature] = &[Nature::Slab, Nature::Roof, Nature::Ceiling, Nature::Covering];
const UPRIGHTS: &[Nature] = &[Nature::Wall, Nature::Glazing, Nature::Opening];

#[derive(Default)]
pub struct Plan {
    pub height: f64,
    /// To the outer faces of the walls.
    pub gross: Region,
    /// The rooms.
    pub net: Region,
    /// What has a roof or a floor over it, or must have one in the real building.
    pub sheltered: Region,
    /// What is within the outer walls, also where it has no floor.
    pub indoors: Region,
    /// The outer edge of all that, past its niches. The edge of a gallery or of an atrium is indoors.
    pub outline: Region,
    /// Covered floor that is outside the walls.
    pub outdoors_m2: f64,
    /// The mean height of the tops of the walls that it cuts.
    pub wall_top: Option<f64>,
    /// Whether it is more than a landing.
    pub is_main: bool,
    pub evidence: Evidence,
}

/// What a plan was drawn from.
#[derive(Default, Clone, Copy, PartialEq)]
pub struct Evidence {
    pub floors: bool,
    pub rooms: bool,
    pub walls: bool,
}

/// All that is at one level, and over it.
struct Section<'s> {
    height: f64,
    slabs: Vec<&'s Piece>,
    floors: Region,
    rooms: Vec<&'s Room>,
    /// The walls that it cuts, and the doors and windows.
    uprights: Vec<&'s Piece>,
    /// The mean height of the tops of the walls that it cuts.
    wall_top: Option<f64>,
    /// The length of the walls that start at it and are as high as a room.
    rising_m: f64,
    has_doors: bool,
    /// Whether it cuts a door, a window or a curtain wall.
    has_openings: bool,
    is_on_roof: bool,
    cover: Region,
    /// Where a sloping roof leaves no headroom.
    low: Region,
}

pub fn draw(site: &Site, levels: &Levels) -> Vec<Plan> {
    let mut sections: Vec<Section<'_>> =
        (0..levels.0.len()).into_par_iter().map(|place| section(site, levels, place)).collect();
    add_covers(site, &mut sections);
    let (covered_m2, floors_m2) = sections.iter().fold((0.0, 0.0), |(covered, all), own| {
        (covered + own.floors.within(&own.cover).area_m2(), all + own.floors.area_m2())
    });
    let whole = Whole {
        has_facades: site.pieces(&[Nature::Opening, Nature::Glazing]).next().is_some(),
        lacks_roof: site.pieces(&[Nature::Roof]).next().is_none() && covered_m2 <= COVERED * (floors_m2 - covered_m2),
        lowest: sections.iter().find(|own| own.rising_m > 0.0).map_or(0.0, |own| own.height),
    };
    let mut plans: Vec<Plan> = sections.par_iter().map(|section| section.plan(&whole)).collect();
    for upper in (1..plans.len()).rev() {
        let (lower, upper) = plans.split_at_mut(upper);
        if let Some(lower) = lower.last_mut().filter(|lower| upper[0].height - lower.height < ROOM_HEIGHT) {
            (lower.gross, lower.net) = (lower.gross.minus(&upper[0].gross), lower.net.minus(&upper[0].gross));
        }
    }
    plans.par_iter_mut().filter(|plan| !plan.gross.is_empty()).for_each(|plan| {
        plan.outline = Region::union([&plan.gross, &plan.indoors]).closed(NICHE, WELL_M2);
    });
    let size = |section: &Section<'_>, plan: &Plan| {
        section.floors.area_m2().max(plan.gross.area_m2()).max(4.0 * section.rising_m)
    };
    let sizes: Vec<f64> = sections.iter().zip(&plans).map(|(section, plan)| size(section, plan)).collect();
    for (place, plan) in plans.iter_mut().enumerate() {
        let is_near = |other: &usize| (levels.0[*other] - plan.height).abs() < ROOM_HEIGHT;
        plan.is_main = (place.saturating_sub(1)..sizes.len().min(place + 2))
            .filter(is_near)
            .all(|other| sizes[other] <= 3.0 * sizes[place]);
    }
    plans
}

/// What holds for the building as a whole.
struct Whole {
    /// Whether it has doors, windows or curtain walls, so that its outer walls are likely to be modelled too.
    has_facades: bool,
    lacks_roof: bool,
    /// The lowest level that walls start at.
    lowest: f64,
}

fn section<'s>(site: &'s Site, levels: &Levels, place: usize) -> Section<'s> {
    let height = levels.0[place];
    let is_here = |own: f64| (own - height).abs() < 2.0 * ONE_LEVEL && levels.at(own) == Some(place);
    let slabs: Vec<&Piece> = site.pieces(FLOORS).filter(|floor| is_here(floor.bulk.top)).collect();
    let cut =
        |natures| site.pieces(natures).filter(|own| own.bulk.bottom < height + HEADROOM && own.bulk.top > height + EYE);
    let is_room = |room: &&Room| {
        is_here(room.piece.bulk.bottom) && !(0.01..HEADROOM).contains(&(room.piece.bulk.top - room.piece.bulk.bottom))
    };
    let rising = |natures| site.pieces(natures).filter(|own| is_here(own.bulk.bottom) && is_tall(own));
    Section {
        height,
        floors: Region::union(slabs.iter().map(|slab| &slab.shadow)).filled(WELL_M2),
        slabs,
        rooms: site.rooms.iter().filter(is_room).collect(),
        uprights: cut(UPRIGHTS).collect(),
        wall_top: mean_top(cut(&[Nature::Wall, Nature::Glazing])),
        rising_m: rising(&[Nature::Wall, Nature::Glazing]).map(Piece::length_m).sum(),
        has_doors: rising(&[Nature::Opening]).next().is_some(),
        has_openings: cut(&[Nature::Opening, Nature::Glazing]).next().is_some(),
        is_on_roof: site.pieces(&[Nature::Roof]).any(|roof| is_here(roof.bulk.top)),
        cover: Region::default(),
        low: Region::default(),
    }
}

/// From the top down, so that each level adds only what is between it and the next.
fn add_covers(site: &Site, sections: &mut [Section<'_>]) {
    let (mut cover, mut done) = (Region::default(), f64::MAX);
    for section in sections.iter_mut().rev() {
        let (feet, head) = (section.height + 0.05, section.height + HEADROOM);
        let mut rings = Vec::new();
        let mut whole = vec![&cover];
        for Piece { bulk, shadow, .. } in
            site.pieces(COVERS).filter(|own| own.bulk.top > head && own.bulk.bottom < done)
        {
            if bulk.bottom >= head { whole.push(shadow) } else { rings.extend(bulk.shadow_between(head, f64::MAX)) }
        }
        let straddling = Region::of(rings);
        (cover, done) = (Region::union(whole.into_iter().chain([&straddling])).filled(WELL_M2), head);
        let roofs = site.pieces(&[Nature::Roof]).filter(|own| own.bulk.top > feet && own.bulk.bottom < head);
        section.low = Region::of(roofs.flat_map(|own| own.bulk.shadow_between(feet, head)).collect());
        section.cover = cover.clone();
    }
}

fn mean_top<'s>(walls: impl Iterator<Item = &'s Piece>) -> Option<f64> {
    let (sum, length) =
        walls.fold((0.0, 0.0), |(sum, all), own| (sum + own.bulk.top * own.length_m(), all + own.length_m()));
    (length > 0.0).then(|| sum / length)
}

/// What walls hold, if need be across their gaps.
fn enclosure(walls: &Region) -> Region {
    let tight = walls.closed(GAPS[0], f64::MAX);
    let loose = tight.closed(GAPS[1], f64::MAX);
    if tight.area_m2() >= 0.85 * loose.area_m2() { tight } else { loose }
}

impl Section<'_> {
    fn plan(&self, whole: &Whole) -> Plan {
        // A sloping roof is the wall of an attic.
        let walls = Region::union(self.uprights.iter().map(|own| &own.shadow).chain([&self.low]));
        let enclosure = enclosure(&walls);
        let stands_round = self.rising_m >= 0.5 * enclosure.perimeter_m() && self.rising_m > 0.0;
        // Walls as high as a room that stand round the open sky have a roof that is not modelled.
        let is_lowest = self.height <= whole.lowest;
        let is_unroofed = stands_round
            && (self.has_openings || is_lowest || !whole.has_facades)
            && enclosure.share_in(&self.cover) < COVERED
            && self.low.area_m2() < COVERED * enclosure.area_m2()
            && enclosure.area_m2() >= OUTLINES * self.floors.area_m2();
        let sheltered = match (is_unroofed, whole.lacks_roof) {
            (true, _) => Region::union([&self.cover, &enclosure]),
            (false, true) => Region::union([&self.cover, &self.floors]),
            (false, false) => self.cover.clone(),
        };
        let covered = self.floors.within(&sheltered);
        let is_outlined = whole.has_facades && covered.share_in(&enclosure) >= OUTLINES;
        let floors = if is_outlined { self.within_outline(&covered, &enclosure) } else { covered.clone() };
        let rooms = self.indoor_rooms(&Region::union([&sheltered, &enclosure]), whole);
        let net = Region::union(rooms.iter().filter(|room| !room.is_gross).map(|room| &room.piece.shadow));
        let outlines = rooms.iter().filter(|room| room.is_gross).map(|room| &room.piece.shadow);
        let core = Region::union(outlines.chain([&floors, &net]));
        let indoors = enclosure.within(&sheltered.grown(BEYOND_COVER));

        let is_cellar = is_lowest && self.wall_top.is_some_and(|top| top - self.height >= LOWEST_CELLAR);
        let is_storey = stands_round && (self.has_doors || is_cellar) && (whole.has_facades || !is_unroofed);
        let lacks_floor = is_storey && core.area_m2() < if is_lowest { 0.5 } else { 0.1 } * indoors.area_m2();
        let walls = if lacks_floor { indoors.clone() } else { walls.within(&core.grown(THICKEST_WALL)) };
        let gross = Region::union([&core, &walls]).closed(BETWEEN_ROOMS, WELL_M2).minus(&self.low);
        Plan {
            height: self.height,
            evidence: Evidence { floors: !floors.is_empty(), rooms: !rooms.is_empty(), walls: !walls.is_empty() },
            outdoors_m2: if is_outlined { covered.minus(&gross).minus(&self.low).area_m2() } else { 0.0 },
            net: net.within(&gross),
            indoors: if is_outlined { indoors } else { Region::union([&gross, &indoors]) },
            wall_top: self.wall_top,
            outline: Region::default(),
            is_main: true,
            sheltered: Region::union([&sheltered, &self.low]),
            gross,
        }
    }

    /// What lies within the walls. A slab that mostly does counts with its covered loggias and verandas.
    fn within_outline(&self, covered: &Region, enclosure: &Region) -> Region {
        let outside = covered.minus(enclosure);
        if outside.area_m2() < WELL_M2 {
            return covered.within(enclosure);
        }
        let mostly_inside =
            self.slabs.iter().map(|slab| &slab.shadow).filter(|slab| slab.share_in(enclosure) >= MOSTLY);
        covered.within(&Region::union(mostly_inside.chain([enclosure])))
    }

    /// Without those that are mostly in the open: a terrace, a garden, or the space over a flat roof.
    fn indoor_rooms(&self, sheltered: &Region, whole: &Whole) -> Vec<&Room> {
        let shares: Vec<f64> = self.rooms.iter().map(|room| room.piece.shadow.share_in(sheltered)).collect();
        let is_all_open = shares.iter().all(|share| *share < 0.5);
        let keeps_all = is_all_open && !self.is_on_roof && (self.floors.is_empty() || whole.lacks_roof);
        self.rooms.iter().zip(shares).filter(|(_, share)| keeps_all || *share >= 0.5).map(|(room, _)| *room).collect()
    }
}
