//! What a body measures.

use std::sync::Arc;

use super::fingerprint::Fingerprint;
use crate::geometry::failure::Failure;

/// All that could be found out about one body.
#[derive(Debug, Clone)]
pub struct Survey {
    pub measure: Result<Measurement, Failure>,
    /// Also for a body that is open.
    pub outline: Option<Outline>,
}

/// The outside of a body, which it has whether it is closed or not.
#[derive(Debug, Clone, Copy)]
pub struct Outline {
    /// The sides of the box along its own main directions, shortest first.
    pub sides_m: [f64; 3],
    /// The area of all its faces.
    pub surface_m2: f64,
    /// How high that box stands in the world, if the body's place is known.
    pub height_m: Option<f64>,
    /// Its middle in the world, and how far it reaches from there along the world's axes.
    pub place_m: Option<[[f64; 3]; 2]>,
    /// From its middle to three of its faces, in the world.
    pub half_edges_m: Option<[[f32; 3]; 3]>,
}

/// What a closed body measures, with its openings cut.
#[derive(Debug, Clone, Default)]
pub struct Measurement {
    pub volume_m3: f64,
    /// The volume before its openings are cut.
    pub uncut_volume_m3: f64,
    /// The most that the volume can be off by, if small holes in the body's surface had to be closed.
    pub error_m3: Option<f64>,
    /// The area of one side, without the openings.
    pub side_area_m2: Option<f64>,
    pub length_m: Option<f64>,
    /// For a linear element, the sum of the lengths of its solids, as of a set of bars.
    pub total_length_m: Option<f64>,
    pub solids: usize,
    /// The share of its bounding box that the body fills.
    pub fill: f64,
    /// Whether a linear element is drawn hollow.
    pub has_bore: bool,
    pub shares: Arc<[ItemShare]>,
    /// How much the body's solids overlap where that could not be cut out, and so is counted twice.
    pub uncut_overlap_m3: Option<f64>,
    /// `None` if the element has no place, or the body no volume.
    pub fingerprint: Option<Fingerprint>,
}

/// What one representation item makes up of a body.
#[derive(Debug, Clone, Copy)]
pub struct ItemShare {
    /// The item's position in the file.
    pub item: u32,
    /// Of the volume.
    pub share: f64,
    pub surface_m2: f64,
}

impl Outline {
    /// Of a body whose place is not known.
    pub(super) fn new(sides_m: [f64; 3], surface_m2: f64) -> Self {
        Self { sides_m, surface_m2, height_m: None, place_m: None, half_edges_m: None }
    }

    /// For a body that is `scale` times as long.
    pub fn scaled(self, scale: f64) -> Self {
        Self {
            sides_m: self.sides_m.map(|side| side * scale),
            surface_m2: self.surface_m2 * scale.powi(2),
            height_m: self.height_m.map(|height| height * scale),
            place_m: None,
            half_edges_m: None,
        }
    }
}

impl Measurement {
    /// For a body that is `scale` times as long.
    pub fn scaled(self, scale: f64) -> Self {
        if scale == 1.0 {
            return self;
        }
        let times = |figure: Option<f64>, power: i32| figure.map(|figure| figure * scale.powi(power));
        let share = |share: &ItemShare| ItemShare { surface_m2: share.surface_m2 * scale.powi(2), ..*share };
        Self {
            volume_m3: self.volume_m3 * scale.powi(3),
            uncut_volume_m3: self.uncut_volume_m3 * scale.powi(3),
            error_m3: times(self.error_m3, 3),
            uncut_overlap_m3: times(self.uncut_overlap_m3, 3),
            side_area_m2: times(self.side_area_m2, 2),
            length_m: times(self.length_m, 1),
            total_length_m: times(self.total_length_m, 1),
            shares: self.shares.iter().map(share).collect(),
            ..self
        }
    }
}
