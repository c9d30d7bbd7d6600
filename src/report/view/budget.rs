//! Keeping a large model light: details go, from the smallest up, until it fits.

use glam::IVec3;
use rayon::prelude::*;

use super::meshes::Mesh;

/// The sizes of detail that are tried, in millimetres. Past the last, the page is heavy rather than wrong.
const DETAILS: [i32; 7] = [5, 10, 20, 50, 100, 200, 500];
/// A box has no detail to lose.
const TRIANGLES_OF_BOX: usize = 12;

#[derive(Clone, Copy)]
pub struct Budget {
    /// Triangles in the page, which decide its size.
    pub stored: usize,
    /// Triangles with every copy counted, which decide how fast it draws.
    pub drawn: usize,
}

pub const BUDGET: Budget = Budget { stored: 600_000, drawn: 3_000_000 };

/// What it took to fit.
pub struct Simplified {
    pub detail_mm: i32,
    /// One per mesh.
    pub is_changed: Vec<bool>,
}

impl Budget {
    /// `copies` says how often each mesh is drawn. `None` if they fit as they are.
    pub fn enforce(self, meshes: &mut [Mesh], copies: &[usize]) -> Option<Simplified> {
        let mut simplified: Option<Simplified> = None;
        for detail_mm in DETAILS {
            if self.admits(meshes, copies) {
                break;
            }
            let mut is_changed = simplified.map_or_else(|| vec![false; meshes.len()], |so_far| so_far.is_changed);
            meshes.par_iter_mut().zip(&mut is_changed).for_each(|(mesh, is_changed)| {
                if let Some(simpler) = without_details(mesh, detail_mm) {
                    (*mesh, *is_changed) = (simpler, true);
                }
            });
            simplified = Some(Simplified { detail_mm, is_changed });
        }
        simplified
    }

    fn admits(self, meshes: &[Mesh], copies: &[usize]) -> bool {
        let counts = meshes.iter().map(|mesh| mesh.triangles.len());
        counts.clone().sum::<usize>() <= self.stored
            && counts.zip(copies).map(|(count, copies)| count * copies).sum::<usize>() <= self.drawn
    }
}

/// `None` if it has none that small.
fn without_details(mesh: &Mesh, detail_mm: i32) -> Option<Mesh> {
    let size = mesh.size();
    let simpler = if size.max_element() < detail_mm {
        Mesh::default()
    } else if mesh.triangles.len() > TRIANGLES_OF_BOX {
        // At least two cells each way, so that a long bar or a thin sheet keeps a body.
        let cell = (size / 2 + 1).min(IVec3::splat(detail_mm));
        Mesh::merged(&mesh.points, &mesh.triangles, |point| point / cell)
    } else {
        return None;
    };
    (simpler.triangles.len() < mesh.triangles.len()).then_some(simpler)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A flat square of `side` × `side` cells, two triangles each.
    fn sheet(side: u32, cell_mm: i32) -> Mesh {
        let places = |count: u32| (0..count).flat_map(move |y| (0..count).map(move |x| (x, y)));
        let points = places(side + 1).map(|(x, y)| IVec3::new(x as i32, y as i32, 0) * cell_mm).collect();
        let halves = |at: u32| [[at, at + 1, at + side + 2], [at, at + side + 2, at + side + 1]];
        Mesh { points, triangles: places(side).flat_map(|(x, y)| halves(y * (side + 1) + x)).collect() }
    }

    #[test]
    fn the_smallest_details_go_first_and_no_more_than_must() {
        let (screw, grille, floor) = (sheet(2, 4), sheet(40, 5), sheet(4, 1000));
        let (all, copies) = ([screw, grille, floor], [100, 1, 1]);
        let drawn = 100 * 8 + 3200 + 32;
        assert!(Budget { stored: 8 + 3200 + 32, drawn }.enforce(&mut all.clone(), &copies).is_none());

        for budget in [Budget { stored: 1000, drawn }, Budget { stored: 4000, drawn: 1000 }] {
            let mut meshes = all.clone();
            let simplified = budget.enforce(&mut meshes, &copies).unwrap();
            assert_eq!((simplified.detail_mm, simplified.is_changed), (10, vec![true, true, false]));
            // The screw is under 10 mm, and the grille's 200 mm are now 20 cells.
            assert_eq!(meshes.map(|mesh| mesh.triangles.len()), [0, 2 * 20 * 20, 32]);
        }
    }
}
