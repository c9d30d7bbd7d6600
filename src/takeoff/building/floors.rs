//! The area of a building's floors, from the quantities of its slabs.

use std::collections::BTreeMap;

use crate::takeoff::quantity::Field;
use crate::takeoff::rules::Phase;
use crate::takeoff::settled::Element;
use crate::takeoff::situated::BuildingPart;

fn is_in_final_building(element: &Element) -> bool {
    let situation = &element.situation;
    !situation.is_excluded() && situation.phase != Phase::Demolition && situation.part != BuildingPart::ExternalWorks
}

fn is_floor(element: &Element) -> bool {
    element.identity.class.is_a("IfcSlab") && element.situation.part != BuildingPart::Roof
}

/// In each storey, the slabs of the type that covers most, since finishes lie on top of those.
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
