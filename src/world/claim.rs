//! The space that an element asks for, and which claims displace which.

use crate::database::Family;
use crate::geometry::world::{Face, Layering, Placed};

/// The cosine of the largest angle, 10°, between two flat things that may be one.
const PARALLEL: f64 = 0.985;
/// A wall or a floor that is this share as thick as a porous layer is that layer drawn again, and no part inside it.
const OF_POROUS_LAYER: f64 = 0.5;
/// One that is this share as thick as all the layers of another has that one's cavity drawn solid.
const OF_ALL_LAYERS: f64 = 0.8;

/// The space that a counted element asks for.
pub struct SpaceClaim<'b> {
    /// The place of its model in the order of priority.
    pub turn: usize,
    pub bodies: Vec<Placed>,
    pub face: Face,
    /// Where its layers lie, if it has one body and is measured layer by layer.
    pub layering: Option<&'b Layering>,
    /// One per layer of that, or just one.
    pub layers: Vec<Layer>,
    pub thing: Thing,
    pub is_demolished: bool,
}

#[derive(Clone, Copy)]
pub struct Layer {
    pub filling: Filling,
    pub family: Option<Family>,
    pub thickness_m: f64,
}

/// What a body or a layer is full of.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Filling {
    Material,
    /// Drawn solid and mostly air, as studs and hollow cores are.
    Porous,
    /// A cavity, or something that is no material.
    Void,
    /// Terrain and fill, which are drawn through whatever stands in them.
    Ground,
}

/// What an element is, as far as that tells whether another is a second drawing of it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Thing {
    Wall,
    /// A floor or a roof.
    Floor,
    Ceiling,
    /// A window or a door, or a sash or a leaf of one.
    Joinery,
    /// A light bar or panel, such as joinery is made of.
    Piece,
    Other,
}

impl Thing {
    fn is_fabric(self) -> bool {
        matches!(self, Self::Wall | Self::Floor | Self::Ceiling)
    }
}

impl SpaceClaim<'_> {
    /// That of its fullest layer.
    pub fn filling(&self) -> Filling {
        self.layers.iter().map(|layer| layer.filling).min().unwrap_or(Filling::Void)
    }

    pub(super) fn is_parallel_to(&self, other: &Self) -> bool {
        self.face.normal().dot(other.face.normal()).abs() >= PARALLEL
    }

    /// Whether any of its layers takes space from any of a later claim's.
    pub(super) fn can_displace(&self, other: &Self) -> bool {
        (0..self.layers.len()).any(|layer| (0..other.layers.len()).any(|others| self.fills(layer, other, others)))
    }

    /// Whether one of its layers takes the space that it shares with a layer of a later claim.
    pub(super) fn fills(&self, layer: usize, other: &Self, others_layer: usize) -> bool {
        use Filling::{Ground, Material, Porous, Void};
        let (own, others) = (self.layers[layer], other.layers[others_layer]);
        let is_alike = || self.thing.is_fabric() && self.thing == other.thing && self.is_parallel_to(other);
        let is_as_thick = |share: f64, thickness_m: f64| other.face.thickness_m() >= share * thickness_m;
        match (own.filling, others.filling) {
            (Material, _) | (Ground, Ground) | (Porous | Void, Void) => true,
            (Ground, _) | (_, Ground) => false,
            // A post or a door that is drawn solid is no part of the stud wall that it stands in.
            (Porous, Porous) => self.thing.is_fabric() == other.thing.is_fabric(),
            (Porous, Material) => {
                let is_of_one_family = own.family.is_some() && own.family == others.family;
                is_alike() && (is_of_one_family || is_as_thick(OF_POROUS_LAYER, own.thickness_m))
            }
            // Of two layered things, each says for itself where its cavity is.
            (Void, Material | Porous) => {
                let is_whole = other.layering.is_none() && is_as_thick(OF_ALL_LAYERS, self.face.thickness_m());
                self.filling() < Void && is_whole && is_alike()
            }
        }
    }
}
