//! The area of a building's floors, from its slabs.

use std::collections::BTreeMap;

use glam::DVec2;

use super::surfaces::{self, Triangle};
use crate::ifc::Model;
use crate::takeoff::quantity::Field;
use crate::takeoff::rules::Phase;
use crate::takeoff::settled::Element;
use crate::takeoff::situated::BuildingPart;

/// Less room than this above a slab, in metres, makes no floor: it is a crawl space, or the gap to a finish.
const HEADROOM: f64 = 1.8;
/// The side of a cell of the plan, in metres. It grows where that would give too many hits.
const LEAST_CELL: f64 = 0.25;
const MOST_HITS: f64 = 200_000.0;

/// Where the covered floor is less than this share of the open slab, the roof is not modelled, and that slab is floor too.
const LEAST_COVERED: f64 = 0.25;

fn is_in_final_building(element: &Element) -> bool {
    let situation = &element.situation;
    !situation.is_excluded() && situation.phase != Phase::Demolition && situation.part != BuildingPart::ExternalWorks
}

fn is_floor(element: &Element) -> bool {
    element.identity.class.is_a("IfcSlab") && element.situation.part != BuildingPart::Roof
}

/// Without geometry: in each storey, the slabs of the type that covers most, since finishes lie on top of those.
pub fn by_storey_m2(elements: &[Element]) -> Option<f64> {
    let mut storeys: BTreeMap<Option<&str>, BTreeMap<Option<&str>, f64>> = BTreeMap::new();
    for slab in elements.iter().filter(|element| is_floor(element) && is_in_final_building(element)) {
        let of_volume =
            slab.value(Field::Volume).zip(slab.substance.thickness_m()).map(|(volume, depth)| volume / depth);
        let types = storeys.entry(slab.situation.storey.as_deref()).or_default();
        *types.entry(slab.identity.type_name.as_deref()).or_default() +=
            of_volume.or(slab.value(Field::Area)).unwrap_or(0.0);
    }
    let area: f64 = storeys.values().map(|types| types.values().copied().fold(0.0, f64::max)).sum();
    (area > 0.0).then_some(area)
}

/// Where a vertical line through the middle of a cell meets a surface.
struct Hit {
    cell: [i64; 2],
    height: f64,
    is_floor: bool,
}

/// The area of slab that has headroom, and a slab, ceiling or roof above that. `elements` are the model's.
pub fn covered_m2<'m>(model: &'m Model<'m>, elements: &[Element]) -> Option<f64> {
    let is_cover = |element: &Element| {
        element.identity.class.is_any(&["IfcSlab", "IfcCovering"]) || element.situation.part == BuildingPart::Roof
    };
    let mut covers: Vec<_> = model.elements().into_iter().zip(elements).collect();
    covers.retain(|(_, element)| is_cover(element) && is_in_final_building(element));
    if !covers.iter().any(|(_, element)| is_floor(element)) {
        return None;
    }
    let has_roof = covers.iter().any(|(_, element)| element.situation.part == BuildingPart::Roof);
    let surfaces = surfaces::of(model, covers.iter().map(|(entity, _)| *entity));
    let cell = cell_side(&surfaces);
    let mut hits = Vec::new();
    for (surface, (_, element)) in surfaces.iter().zip(covers) {
        let is_floor = is_floor(element) || element.identity.predefined_type.as_deref() == Some("FLOORING");
        surface.iter().for_each(|triangle| add_hits(triangle, cell, is_floor, &mut hits));
    }
    hits.sort_unstable_by(|a, b| {
        a.cell.cmp(&b.cell).then(a.height.total_cmp(&b.height)).then(a.is_floor.cmp(&b.is_floor))
    });
    let is_room = |pair: &&[Hit]| pair[0].is_floor && pair[1].height - pair[0].height >= HEADROOM;
    let columns = || hits.chunk_by(|a, b| a.cell == b.cell);
    let covered: usize = columns().map(|column| column.windows(2).filter(is_room).count()).sum();
    let open = columns().filter(|column| column[column.len() - 1].is_floor).count();
    let lacks_roof = !has_roof && (covered as f64) < LEAST_COVERED * open as f64;
    let area = (covered + if lacks_roof { open } else { 0 }) as f64 * cell * cell;
    area.is_normal().then_some(area)
}

/// It goes by bounding rectangles, not areas, so that long slivers cannot make the work large.
fn cell_side(surfaces: &[Vec<Triangle>]) -> f64 {
    let sizes = || surfaces.iter().flatten().map(plan_size);
    let searched: f64 = sizes().map(DVec2::element_product).sum();
    let longest: f64 = sizes().map(DVec2::max_element).sum();
    LEAST_CELL.max((searched / MOST_HITS).sqrt()).max(longest / (10.0 * MOST_HITS))
}

fn plan_size([a, b, c]: &Triangle) -> DVec2 {
    (a.max(*b).max(*c) - a.min(*b).min(*c)).truncate()
}

fn add_hits([a, b, c]: &Triangle, cell: f64, is_floor: bool, hits: &mut Vec<Hit>) {
    let (ab, ac) = (*b - *a, *c - *a);
    let twice_area = ab.truncate().perp_dot(ac.truncate());
    if twice_area.abs() < 1e-9 {
        return;
    }
    let first = (a.min(*b).min(*c) / cell - 0.5).ceil().as_i64vec3();
    let last = (a.max(*b).max(*c) / cell - 0.5).floor().as_i64vec3();
    for x in first.x..=last.x {
        for y in first.y..=last.y {
            let offset = (DVec2::new(x as f64, y as f64) + 0.5) * cell - a.truncate();
            let (u, v) = (offset.perp_dot(ac.truncate()) / twice_area, ab.truncate().perp_dot(offset) / twice_area);
            if u.min(v).min(1.0 - u - v) >= -1e-9 {
                hits.push(Hit { cell: [x, y], height: a.z + u * ab.z + v * ac.z, is_floor });
            }
        }
    }
}
