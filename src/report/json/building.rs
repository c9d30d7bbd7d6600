//! The storeys and the areas of the building.

use std::sync::Arc;

use serde::Serialize;

use super::number::Number;
use crate::building::{Areas, Found};
use crate::passport::Passport;

#[derive(Serialize)]
pub struct Building<'p> {
    storeys: Vec<Storey<'p>>,
    floors: Vec<Floor<'p>>,
    gross_floor_area_m2: Option<Figure<'p>>,
    net_floor_area_m2: Option<Figure<'p>>,
    footprint_m2: Option<Figure<'p>>,
    perimeter_m: Option<Figure<'p>>,
    facade_area_m2: Option<Figure<'p>>,
    roof_area_m2: Option<Figure<'p>>,
}

#[derive(Serialize)]
struct Storey<'p> {
    name: &'p str,
    elevation_m: Number,
    names: &'p [Arc<str>],
}

#[derive(Serialize)]
struct Floor<'p> {
    storey: Option<&'p str>,
    elevation_m: Number,
    height_m: Number,
    gross_area_m2: Number,
    net_area_m2: Option<Number>,
    perimeter_m: Number,
    source: &'p str,
}

#[derive(Serialize)]
struct Figure<'p> {
    value: Number,
    source: &'p str,
}

impl<'p> Building<'p> {
    /// The plans are of all that is modelled, so the passport of one building number has none.
    pub fn of(passport: &'p Passport) -> Self {
        let building = &passport.basis.building;
        let areas = building.areas.as_ref().filter(|_| passport.building.is_none());
        let figure = |pick: fn(&Areas) -> Option<&Found>| {
            areas.and_then(pick).map(|own| Figure { value: Number(own.value), source: &own.source })
        };
        let storeys = building.storeys.iter().map(|own| Storey {
            name: &own.name,
            elevation_m: Number(own.elevation_m),
            names: &own.names,
        });
        let floors = areas.into_iter().flat_map(|areas| &areas.floors).map(|own| Floor {
            storey: own.storey.as_deref(),
            elevation_m: Number(own.elevation_m),
            height_m: Number(own.height_m),
            gross_area_m2: Number(own.gross_m2),
            net_area_m2: own.net_m2.map(Number),
            perimeter_m: Number(own.perimeter_m),
            source: &own.source,
        });
        Self {
            storeys: storeys.collect(),
            floors: floors.collect(),
            gross_floor_area_m2: figure(|areas| Some(&areas.gross_m2)),
            net_floor_area_m2: figure(|areas| areas.net_m2.as_ref()),
            footprint_m2: figure(|areas| Some(&areas.footprint_m2)),
            perimeter_m: figure(|areas| Some(&areas.perimeter_m)),
            facade_area_m2: figure(|areas| Some(&areas.facade_m2)),
            roof_area_m2: figure(|areas| Some(&areas.roof_m2)),
        }
    }
}
