//! The box round some points.

use glam::DVec3;

/// A box along the axes.
#[derive(Debug, Clone, Copy)]
pub struct Bounds {
    pub min: DVec3,
    pub max: DVec3,
}

impl Bounds {
    pub fn of(points: impl IntoIterator<Item = DVec3>) -> Self {
        let empty = Self { min: DVec3::INFINITY, max: DVec3::NEG_INFINITY };
        points.into_iter().fold(empty, |bounds, point| Self { min: bounds.min.min(point), max: bounds.max.max(point) })
    }

    pub fn size(self) -> DVec3 {
        (self.max - self.min).max(DVec3::ZERO)
    }

    pub fn volume(self) -> f64 {
        self.size().element_product()
    }

    pub fn common(self, other: Self) -> Self {
        Self { min: self.min.max(other.min), max: self.max.min(other.max) }
    }

    /// Whether the boxes share more than `depth` in every direction. A negative depth admits a gap.
    pub fn overlaps(self, other: Self, depth: f64) -> bool {
        let common = self.common(other);
        (common.max - common.min).min_element() > depth
    }
}
