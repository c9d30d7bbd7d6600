//! The floor area, for figures per m².

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::{floors, spaces, stated_area};
use crate::ifc::PropertyIndex;
use crate::takeoff::quantity::Field;
use crate::takeoff::settled::Element;

/// The spaces' share of the floors. With less, rooms are missing; with more, zones lie over the rooms.
const SPACES_OF_FLOORS: RangeInclusive<f64> = 0.6..=1.3;

/// An assumption, far beyond any building: with more of its fabric on it, a derived area is a stray slab or room.
const MOST_VOLUME_PER_M2: f64 = 5.0;
const FABRIC: &[&str] = &["IfcWall", "IfcSlab", "IfcBeam", "IfcColumn", "IfcFooting"];

#[derive(Debug, Clone)]
pub struct FloorArea {
    pub value: f64,
    pub origin: AreaOrigin,
    /// How it was found, in words.
    pub source: Arc<str>,
}

named_enum! {
    /// From the surest to the least sure.
    pub enum AreaOrigin: "origin of a floor area" {
        Given = "given",
        Stated = "stated",
        Spaces = "spaces",
        Floors = "floors",
        Walls = "walls",
    }
}

impl FloorArea {
    /// One that the user gave.
    pub fn given(area_m2: Option<f64>) -> Option<Self> {
        area_m2.filter(|area| *area > 0.0).map(|area| Self::new(area, AreaOrigin::Given, "given"))
    }

    /// What the buildings or the storeys state, else the area of the spaces, else that of the floors. No body is looked at.
    pub fn of(properties: &PropertyIndex<'_>, elements: &[Element]) -> Option<Self> {
        for class in ["IfcBuilding", "IfcBuildingStorey"] {
            if let Some(stated) = stated_area::of_each(properties, class) {
                return Some(Self::new(
                    stated.area_m2,
                    AreaOrigin::Stated,
                    &format!("{} of each {class}", stated.name),
                ));
            }
        }
        let of_spaces = spaces::area_m2(properties)
            .map(|area| Self::new(area, AreaOrigin::Spaces, "derived: the sum of the indoor spaces"));
        let is_borne_out = |floors: &Option<Self>| match (&of_spaces, floors) {
            (Some(spaces), Some(floors)) => SPACES_OF_FLOORS.contains(&(spaces.value / floors.value)),
            (spaces, _) => spaces.is_some(),
        };
        let of_floors = floors::by_storey_m2(elements)
            .map(|area| Self::new(area, AreaOrigin::Floors, "derived: the main floor slabs of each storey"));
        let derived = if is_borne_out(&of_floors) { of_spaces } else { of_floors };
        derived.filter(|area| built_volume_m3(elements) <= MOST_VOLUME_PER_M2 * area.value)
    }

    fn new(value: f64, origin: AreaOrigin, source: &str) -> Self {
        Self { value, origin, source: source.into() }
    }
}

fn built_volume_m3(elements: &[Element]) -> f64 {
    let is_built = |element: &&Element| {
        let situation = &element.situation;
        situation.children.is_empty() && !situation.is_excluded() && element.identity.class.is_any(FABRIC)
    };
    elements.iter().filter(is_built).filter_map(|element| element.value(Field::Volume)).sum()
}
