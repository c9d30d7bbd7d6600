//! An element with several body representations. They are its pieces, or else the same thing drawn again,
//! as a box and in detail or as a sweep and as faces.

use super::body::{self, Shapes};
use super::closed::Solid;
use super::item::{CORNERS_PER_ITEM, MOST_CORNERS};
use crate::geometry::failure::Failure;
use crate::geometry::mesh::Bounds;
use crate::ifc::Model;
use crate::step::Entity;

/// Two representations that share more than this of the smaller one show the same thing.
const SAME_THING: f64 = 0.5;

/// Of those that show the same thing, the first that is closed counts.
pub fn shapes<'m>(model: &'m Model<'m>, bodies: &[Entity<'m>]) -> Result<Shapes, Failure> {
    let mut pieces: Vec<Shapes> = Vec::new();
    let mut work_left = MOST_CORNERS;
    for &shape in bodies {
        let next = body::shapes(model, shape)?;
        let work = next.meshes().map(|mesh| mesh.size() + CORNERS_PER_ITEM).sum::<usize>() * (1 + pieces.len());
        work_left = work_left.checked_sub(work).ok_or(Failure::TooLarge)?;
        match pieces.iter_mut().find(|piece| is_same_thing(piece, &next)) {
            Some(piece) if !piece.sheets.is_empty() && next.sheets.is_empty() => *piece = next,
            Some(_) => {}
            None => pieces.push(next),
        }
    }
    let mut all = Shapes::default();
    for piece in pieces {
        all.solids.extend(piece.solids);
        all.sheets.extend(piece.sheets);
    }
    Ok(all)
}

fn is_same_thing(first: &Shapes, second: &Shapes) -> bool {
    // The margin gives a flat sheet a box with a volume.
    let [a, b] = [first, second].map(|shapes| {
        let Bounds { min, max } = Bounds::of(shapes.meshes().flat_map(|mesh| mesh.corner_points()));
        Bounds { min: min - 1e-4, max: max + 1e-4 }
    });
    if !a.overlaps(b, 0.0) {
        return false;
    }
    if first.sheets.is_empty()
        && second.sheets.is_empty()
        && let Ok(common) = common_volume(&first.solids, &second.solids)
    {
        return common > SAME_THING * volume(&first.solids).min(volume(&second.solids));
    }
    a.common(b).volume() > SAME_THING * a.volume().min(b.volume())
}

fn volume(solids: &[Solid]) -> f64 {
    solids.iter().map(|solid| solid.volume).sum()
}

fn common_volume(first: &[Solid], second: &[Solid]) -> Result<f64, Failure> {
    let mut left = second.to_vec();
    left.iter_mut().try_for_each(|solid| solid.cut(first))?;
    Ok(volume(second) - volume(&left))
}
