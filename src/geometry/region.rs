//! Flat areas.

use glam::DVec2;

/// One connected area of a profile: its outline, and then its holes.
pub type Region = Vec<Vec<DVec2>>;

pub fn area(regions: &[Region]) -> f64 {
    let area = |region: &Region| {
        let mut areas = region.iter().map(|ring| signed_area(ring).abs());
        areas.next().unwrap_or(0.0) - areas.sum::<f64>()
    };
    regions.iter().map(area).sum()
}

/// Positive for a ring that runs anticlockwise.
pub fn signed_area(ring: &[DVec2]) -> f64 {
    ring.windows(2).map(|pair| (pair[0] - ring[0]).perp_dot(pair[1] - ring[0])).sum::<f64>() / 2.0
}
