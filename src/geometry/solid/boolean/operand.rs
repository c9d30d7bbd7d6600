//! A closed mesh, made ready to be sliced by many planes.

use glam::{DMat3, DVec2, DVec3};

use crate::geometry::mesh::{Bounds, Mesh, Polygon, sides};

/// Rings are passed over this many at a time.
const RINGS_PER_BLOCK: usize = 16;
/// An edge that rises more than this per length is followed to the face's own plane. A flatter one would
/// meet that plane far away, or nowhere.
const STEEP: f64 = 0.05;

/// The plane of a face. Its first axis runs along the face's longest side, so rectangles stay rectangles.
pub struct Plane {
    origin: DVec3,
    axes: DMat3,
}

impl Plane {
    /// `None` for a face without area.
    pub fn of(polygon: Polygon<'_>) -> Option<Self> {
        let face = polygon.face();
        let z = face.area.try_normalize()?;
        let x = polygon.longest_side().reject_from_normalized(z).try_normalize()?;
        Some(Self { origin: face.point, axes: DMat3::from_cols(x, z.cross(x), z) })
    }

    pub fn flatten(&self, point: DVec3) -> DVec2 {
        let offset = point - self.origin;
        DVec2::new(offset.dot(self.axes.x_axis), offset.dot(self.axes.y_axis))
    }

    pub fn lift(&self, point: DVec2) -> DVec3 {
        self.origin + (self.axes.x_axis * point.x + self.axes.y_axis * point.y)
    }

    fn height(&self, point: DVec3) -> f64 {
        (point - self.origin).dot(self.axes.z_axis)
    }

    /// The least and the greatest coordinate of a box along one of the axes.
    fn reach(&self, bounds: Bounds, axis: usize) -> [f64; 2] {
        let direction = self.axes.col(axis);
        let middle = (bounds.min.midpoint(bounds.max) - self.origin).dot(direction);
        let half = (bounds.max - bounds.min).dot(direction.abs()) / 2.0;
        [middle - half, middle + half]
    }

    fn crossing(&self, from: DVec3, to: DVec3, level: f64) -> DVec2 {
        let (start, rise) = (self.height(from), self.height(to) - self.height(from));
        let is_steep = rise * rise > STEEP * STEEP * from.distance_squared(to);
        let level = if is_steep { 0.0 } else { level };
        self.flatten(from).lerp(self.flatten(to), (level - start) / rise)
    }
}

pub struct Operand<'m> {
    pub mesh: &'m Mesh,
    pub bounds: Bounds,
    rings: Vec<&'m [u32]>,
    blocks: Vec<Bounds>,
}

impl<'m> Operand<'m> {
    /// The mesh's faces must be flat.
    pub fn new(mesh: &'m Mesh) -> Self {
        let rings: Vec<&[u32]> = mesh.rings().collect();
        let around = |block: &[&[u32]]| Bounds::of(block.iter().copied().flatten().map(|corner| mesh.point(*corner)));
        let blocks: Vec<Bounds> = rings.chunks(RINGS_PER_BLOCK).map(around).collect();
        let bounds = Bounds::of(blocks.iter().flat_map(|block| [block.min, block.max]));
        Self { mesh, bounds, rings, blocks }
    }

    /// Hands `add` the sides of the section at `level` over the plane, which run anticlockwise round the
    /// material. Those outside `within` along the first axis may be left out. Gives the work that it took.
    pub fn slice(&self, plane: &Plane, level: f64, within: [f64; 2], mut add: impl FnMut(DVec2, DVec2)) -> usize {
        let mut work = self.blocks.len();
        for (block, rings) in self.blocks.iter().zip(self.rings.chunks(RINGS_PER_BLOCK)) {
            let [low, high] = plane.reach(*block, 2);
            if low > level || high < level {
                continue;
            }
            // A crossing that is followed to the plane may lie a little outside its ring.
            let ([left, right], margin) = (plane.reach(*block, 0), level.abs() / STEEP);
            if left > within[1] + margin || right < within[0] - margin {
                continue;
            }
            for ring in rings {
                work += ring.len();
                self.slice_ring(ring, plane, level, &mut add);
            }
        }
        work
    }

    /// A ring's crossings lie on one line, so it does not matter how they are paired: what overlaps cancels.
    fn slice_ring(&self, ring: &[u32], plane: &Plane, level: f64, add: &mut impl FnMut(DVec2, DVec2)) {
        let mut was_above = plane.height(self.mesh.point(ring[0])) > level;
        let mut unpaired = None;
        for side in sides(ring) {
            let [from, to] = side.map(|corner| self.mesh.point(corner));
            let is_above = plane.height(to) > level;
            if is_above == was_above {
                continue;
            }
            was_above = is_above;
            // From the lower end, so that both faces of an edge get the very same point.
            let crossing = if is_above { plane.crossing(from, to, level) } else { plane.crossing(to, from, level) };
            match unpaired.take() {
                None => unpaired = Some(crossing),
                Some(earlier) if is_above => add(earlier, crossing),
                Some(earlier) => add(crossing, earlier),
            }
        }
    }
}
