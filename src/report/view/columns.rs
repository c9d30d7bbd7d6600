//! The parts and their meshes as columns of integers. Lengths are in millimetres.
//!
//! | One row per | Columns |
//! |---|---|
//! | Mesh | `meshPoints` and `meshTriangles`: how many rows of `points` and threes of `corners` are its |
//! | Turn | `turns`: three axes, in [`TURN_UNIT`]s |
//! | Part | `entry`, `turn`, `origin`, what it is coloured by, and how many `pieces` and `layers` are its |
//! | Piece | `mesh`, its `offset` along the part's axes, and its `surface` |
//! | Layered part | `layerNormal`, in its own axes and in [`TURN_UNIT`]s |
//! | Layer | `layerFamily`, and but for a part's last, `layerEnd`: its distance along that normal |

use std::hash::Hash;

use glam::{DVec3, I64Vec3};
use rustc_hash::FxHashMap;

use super::budget::{BUDGET, Simplified};
use super::encoding::Columns;
use super::meshes::{Library, Mesh, UNITS_PER_METRE};
use super::parts::Part;
use crate::database::Family;
use crate::inventory::overlaps::room::family_of;
use crate::takeoff::ElementGroup;

const TURN_UNIT: f64 = (1 << 20) as f64;

pub struct Scene<'p> {
    pub columns: Columns,
    /// What the column `storey` counts in.
    pub storeys: Vec<Option<&'p str>>,
    pub simplification: Option<Simplification>,
}

pub struct Simplification {
    pub detail_mm: i32,
    pub elements: usize,
}

/// In the order of `SURFACES` in `script/scene.js`.
#[derive(Clone, Copy)]
enum Surface {
    Closed,
    Open,
    Clear,
}

struct Piece {
    mesh: usize,
    offset: I64Vec3,
    surface: Surface,
}

/// A part of which something is left to draw.
struct Visible<'v> {
    part: &'v Part<'v>,
    pieces: Vec<Piece>,
}

impl<'p> Scene<'p> {
    /// `None` if there is nothing to draw.
    pub fn of(parts: &'p [Part<'p>]) -> Option<Self> {
        let mut library = Library::of(parts.iter().map(|part| &part.placed.shape));
        let mut copies = vec![0; library.meshes.len()];
        for own in parts.iter().flat_map(|part| library.uses_in(&part.placed.shape)) {
            copies[own.mesh] += 1;
        }
        let simplified = BUDGET.enforce(&mut library.meshes, &copies);
        let visible = parts.iter().map(|part| Visible { part, pieces: pieces(part, &library, simplified.as_ref()) });
        let visible: Vec<Visible<'p>> = visible.filter(|own| !own.pieces.is_empty()).collect();
        if visible.is_empty() {
            return None;
        }
        let mut columns = Columns::default();
        add_meshes(&mut columns, &library.meshes);
        add_places(&mut columns, &visible);
        add_layers(&mut columns, &visible);
        let storeys = add_classes(&mut columns, &visible);
        let simplification = simplified.map(|Simplified { detail_mm, is_changed }| {
            let is_concerned =
                |part: &Part<'_>| library.uses_in(&part.placed.shape).iter().any(|own| is_changed[own.mesh]);
            let entries = parts.chunk_by(|a, b| a.place == b.place);
            Simplification { detail_mm, elements: entries.filter(|parts| parts.iter().any(is_concerned)).count() }
        });
        Some(Self { columns, storeys, simplification })
    }
}

fn pieces(part: &Part<'_>, library: &Library, simplified: Option<&Simplified>) -> Vec<Piece> {
    let (shape, is_glass) = (&part.placed.shape, part.panes.is_empty() && part.family() == Some(Family::Glass));
    let uses = library.uses_in(shape).iter().enumerate();
    let pieces = uses.filter(|(_, own)| !library.meshes[own.mesh].triangles.is_empty()).map(|(at, own)| {
        let is_changed = simplified.is_some_and(|simplified| simplified.is_changed[own.mesh]);
        let surface = if part.panes.binary_search(&at).is_ok() || (is_glass && shape.pieces.len() == 1) {
            Surface::Clear
        } else if shape.pieces[at].is_closed && !is_changed {
            Surface::Closed
        } else {
            Surface::Open
        };
        Piece { mesh: own.mesh, offset: own.offset, surface }
    });
    pieces.collect()
}

fn add_meshes(columns: &mut Columns, meshes: &[Mesh]) {
    columns.add("meshPoints", meshes.iter().map(|mesh| mesh.points.len()));
    columns.add("meshTriangles", meshes.iter().map(|mesh| mesh.triangles.len()));
    columns.add_steps("points", meshes.iter().flat_map(|mesh| &mesh.points).map(|point| point.as_i64vec3().into()));
    let corners = meshes.iter().flat_map(|mesh| mesh.triangles.as_flattened());
    columns.add_steps("corners", corners.map(|corner| [i64::from(*corner)]));
}

fn add_places(columns: &mut Columns, visible: &[Visible<'_>]) {
    let transforms = || visible.iter().map(|own| own.part.placed.transform);
    let turns =
        Numbered::of(transforms().map(|own| own.matrix3.to_cols_array().map(|part| (part * TURN_UNIT).round() as i64)));
    columns.add_steps("turns", turns.distinct.into_iter());
    columns.add("turn", turns.numbers.into_iter());
    // The browser draws in 32-bit numbers, which are exact enough only near their origin.
    let middle = DVec3::from([0, 1, 2].map(|axis| {
        let mut places: Vec<f64> = transforms().map(|own| own.translation[axis]).collect();
        places.select_nth_unstable_by(visible.len() / 2, f64::total_cmp).1.round()
    }));
    let origins = transforms().map(|own| ((own.translation - middle) * UNITS_PER_METRE).round().as_i64vec3().into());
    columns.add_steps("origin", origins);
    columns.add("pieces", visible.iter().map(|own| own.pieces.len()));
    let pieces = || visible.iter().flat_map(|own| &own.pieces);
    columns.add_steps("mesh", pieces().map(|piece| [piece.mesh as i64]));
    columns.add_steps("offset", pieces().map(|piece| piece.offset.into()));
    columns.add("surface", pieces().map(|piece| piece.surface as usize));
}

fn add_layers(columns: &mut Columns, visible: &[Visible<'_>]) {
    let layered = || visible.iter().filter_map(|own| own.part.layers.as_ref());
    columns.add("layers", visible.iter().map(|own| own.part.layers.as_ref().map_or(0, |layers| layers.lines.len())));
    columns
        .add_steps("layerNormal", layered().map(|own| (own.layering.normal * TURN_UNIT).round().as_i64vec3().into()));
    let ends = layered().flat_map(|own| &own.layering.levels);
    columns.add_steps("layerEnd", ends.map(|end| [(end * UNITS_PER_METRE).round() as i64]));
    columns.add("layerFamily", layered().flat_map(|own| &own.lines).map(|line| code_of(family_of(line))));
}

/// No family is one past the last.
fn code_of(family: Option<Family>) -> usize {
    family.map_or(Family::ALL.len(), |family| family as usize)
}

/// Gives the names of the storeys.
fn add_classes<'p>(columns: &mut Columns, visible: &[Visible<'p>]) -> Vec<Option<&'p str>> {
    let parts = || visible.iter().map(|own| own.part);
    let storeys = Numbered::of(parts().map(|part| part.entry.element.situation.storey.as_deref()));
    columns.add_steps("entry", parts().map(|part| [part.place as i64]));
    columns.add("storey", storeys.numbers.into_iter());
    columns.add("family", parts().map(|part| code_of(part.family())));
    columns.add("phase", parts().map(|part| part.entry.element.situation.phase as usize));
    columns.add("layer", parts().map(|part| part.entry.element.situation.shearing_layer as usize));
    let group = |group: Option<ElementGroup>| group.map_or(ElementGroup::ALL.len(), |group| group as usize);
    columns.add("group", parts().map(|part| group(part.entry.element.situation.group)));
    columns.add("certainty", parts().map(|part| part.sureness() as usize));
    columns.add("role", parts().map(|part| part.role() as usize));
    columns.add("hasCarbon", parts().map(|part| usize::from(part.carbon_kg.is_some())));
    // The legend's limits are whole kilograms, and its lowest class is open below.
    columns.add("carbon", parts().map(|part| part.carbon_kg.unwrap_or(0.0) as u32 as usize));
    storeys.distinct
}

/// Values as their places among the distinct ones.
struct Numbered<T> {
    distinct: Vec<T>,
    numbers: Vec<usize>,
}

impl<T: Copy + Eq + Hash> Numbered<T> {
    fn of(values: impl Iterator<Item = T>) -> Self {
        let (mut distinct, mut places) = (Vec::new(), FxHashMap::default());
        let numbers = values.map(|value| {
            *places.entry(value).or_insert_with(|| {
                distinct.push(value);
                distinct.len() - 1
            })
        });
        Self { numbers: numbers.collect(), distinct }
    }
}
