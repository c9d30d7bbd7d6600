//! The heights at which a building has floors. They are found from its bodies, since a model's storeys may be missing,
//! or be there for a parapet or the top of a footing.

use std::collections::BTreeMap;

use super::nature::Nature;
use super::site::{Piece, Site};

/// Floors within this of each other, in metres, are one level: a slab, its finish, and a few steps up.
pub const ONE_LEVEL: f64 = 1.2;
/// A wall of this height, in metres, bounds a room. A lower one is a parapet, a knee wall or a footing.
pub const ROOM_HEIGHT: f64 = 2.0;
/// Heights are sorted into steps of this many metres.
const STEP: f64 = 0.1;
/// How many m² of floor a metre of wall counts as. It is few, so that the floor decides where there is one.
const WALL_WEIGHT: f64 = 0.25;
/// Bounds the work for bodies that are scattered over kilometres of height. The tallest buildings have 170 floors.
const MOST_LEVELS: usize = 400;

pub const FLOORS: &[Nature] = &[Nature::Slab, Nature::Flooring];

/// Lowest first.
pub struct Levels(pub Vec<f64>);

impl Levels {
    /// The place of the level that a floor or the foot of a wall at this height belongs to.
    pub fn at(&self, height: f64) -> Option<usize> {
        let above = self.0.partition_point(|level| *level < height);
        let gap = |place: &usize| (self.0[*place] - height).abs();
        let near = above.saturating_sub(1)..self.0.len().min(above + 1);
        near.min_by(|a, b| gap(a).total_cmp(&gap(b))).filter(|place| gap(place) <= ONE_LEVEL + STEP)
    }
}

pub fn is_tall(piece: &Piece) -> bool {
    piece.bulk.top - piece.bulk.bottom >= ROOM_HEIGHT
}

/// The height with the most floor is a level, then that with the most of what is not near it, and so on.
pub fn find(site: &Site) -> Levels {
    let floors = site.pieces(FLOORS).map(|piece| (piece.bulk.top, piece.area_m2));
    let rooms = site.rooms.iter().map(|room| (room.piece.bulk.bottom, room.piece.area_m2));
    let walls = site.pieces(&[Nature::Wall]).filter(|wall| is_tall(wall));
    let mut steps: BTreeMap<i64, (f64, f64)> = BTreeMap::new();
    for (height, weight) in
        floors.chain(rooms).chain(walls.map(|wall| (wall.bulk.bottom, WALL_WEIGHT * wall.length_m())))
    {
        steps.entry((height / STEP).round() as i64).or_insert((height, 0.0)).1 += weight;
    }
    let mut steps: Vec<(f64, f64)> = steps.into_values().collect();
    steps.sort_by(|a, b| b.1.round().total_cmp(&a.1.round()));
    let mut levels: Vec<f64> = Vec::new();
    for (height, _) in steps {
        if levels.len() < MOST_LEVELS && levels.iter().all(|level| (level - height).abs() > ONE_LEVEL) {
            levels.push(height);
        }
    }
    levels.sort_by(f64::total_cmp);
    Levels(levels)
}
