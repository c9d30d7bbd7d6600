//! What is kept of a model for reading the building, once its file is closed.

use std::sync::Arc;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::bulk::Bulk;
use super::nature::{Nature, Natures};
use crate::geometry::{self, Outline, world};
use crate::ifc::{Dimension, Model, PropertyIndex};
use crate::inventory::Entry;
use crate::step::{Entity, InstanceId};
use crate::takeoff::building::Space;
use crate::takeoff::{Element, GeometryMode, TakeOff, drawing_request};

/// A body that fills this share of its box is that box.
const FULL: f64 = 0.98;
/// A wall whose box is thicker than this is bent or curved.
const THICKEST_WALL_M: f64 = 0.8;
/// A thing of less plan than this is not drawn again, however it is shaped.
const LEAST_DRAWN_M2: f64 = 1.0;
/// A mullion or a trim that is narrower than this closes no gap in a facade.
const LEAST_WIDTH_M: f64 = 0.2;
/// A body of more items than this is an ornament or a roof with its tiles, for which its box will do.
const MOST_ITEMS: usize = 24;

const CIVIL: &[&str] = &["IfcBridge", "IfcRoad", "IfcRailway", "IfcMarineFacility"];

pub struct Survey {
    /// One per element, in file order.
    sightings: Vec<Sighting>,
    pub(super) rooms: Vec<Room>,
    /// Each with its height in the model's coordinates.
    pub(super) storeys: Vec<(Arc<str>, f64)>,
    /// Whether it is of a bridge, a road or the like.
    pub(super) is_civil: bool,
}

/// What an element is, and where it stands.
pub struct Sighting {
    step_id: InstanceId,
    pub nature: Nature,
    /// Whether it is a slab that says that it is a raft or a pad.
    pub is_base: bool,
    /// Only for what shapes a plan.
    pub bulk: Option<Box<Bulk>>,
    /// The openings in a floor.
    pub voids: Box<[Bulk]>,
}

pub struct Room {
    pub bulk: Bulk,
    /// Whether it is the outline of a whole storey.
    pub is_gross: bool,
}

impl Survey {
    pub fn of<'m>(
        model: &'m Model<'m>,
        properties: &PropertyIndex<'m>,
        take_off: &TakeOff,
        mode: GeometryMode,
    ) -> Self {
        let (mut sightings, mut rooms) = (sightings(take_off), Vec::new());
        if mode != GeometryMode::Off {
            let spaces = Space::indoors(properties);
            let ((), bulks) = rayon::join(
                || find_bulks(model, &take_off.elements, &mut sightings),
                || draw(model, spaces.iter().map(|space| space.entity).collect()),
            );
            let drawn = spaces.iter().zip(bulks);
            rooms.extend(drawn.filter_map(|(space, bulk)| Some(Room { bulk: bulk?, is_gross: space.is_gross })));
        }
        let has = |classes: &[&str]| model.classes().iter().any(|class| class.is_any(classes));
        Self { sightings, rooms, storeys: storeys(model), is_civil: has(CIVIL) && !has(&["IfcBuildingStorey"]) }
    }
}

/// The sighting of each entry. Entries are in the order of the elements, but lack those that an earlier model holds.
pub fn of_entries<'s>(surveys: &'s [Survey], entries: &[Entry]) -> Vec<&'s Sighting> {
    let mut rests: Vec<_> = surveys.iter().map(|survey| survey.sightings.iter()).collect();
    let find = |entry: &Entry| rests[entry.model].find(|own| own.step_id == entry.element.identity.step_id);
    entries.iter().map(find).map(|found| found.expect("each entry is of an element")).collect()
}

fn sightings(take_off: &TakeOff) -> Vec<Sighting> {
    let (natures, elements) = (Natures::read(), &take_off.elements);
    let mut by_class = FxHashMap::default();
    let mut found = vec![Nature::Unknown; elements.len()];
    for &place in &take_off.top_down {
        let Element { identity, situation, .. } = &elements[place];
        let (class, predefined_type) = (&identity.class, identity.predefined_type.as_deref());
        let own =
            by_class.entry((class.name(), predefined_type)).or_insert_with(|| natures.of_class(class, predefined_type));
        found[place] = natures.of(&elements[place], *own, situation.parent.map(|parent| found[parent]));
    }
    let sighting = |(element, nature): (&Element, Nature)| Sighting {
        step_id: element.identity.step_id,
        nature,
        is_base: nature == Nature::Slab && natures.is_base(element),
        bulk: None,
        voids: Box::default(),
    };
    elements.par_iter().zip(found).map(sighting).collect()
}

/// Most walls and slabs are their boxes, which are known already. The others are drawn again, without their openings.
fn find_bulks<'m>(model: &'m Model<'m>, elements: &[Element], sightings: &mut [Sighting]) {
    use Nature::{Ceiling, Covering, Flooring, Glazing, Opening, Roof, Slab, Wall};
    let entities = model.elements();
    let mut to_draw = Vec::new();
    for (place, (element, sighting)) in elements.iter().zip(&mut *sightings).enumerate().take(entities.len()) {
        let is_upright = match sighting.nature {
            _ if !element.identity.has_body || element.situation.is_excluded() => continue,
            Wall | Glazing | Opening => true,
            Slab | Roof | Ceiling | Flooring | Covering => false,
            _ => continue,
        };
        let outline = element.sizes.shape.as_ref().map(|shape| &shape.outline).filter(|own| own.place_m.is_some());
        if outline.is_some_and(|own| own.sides_m[1] < LEAST_WIDTH_M && sighting.nature != Wall) {
            continue;
        }
        sighting.bulk = outline.and_then(Bulk::of_box).map(Box::new);
        if !outline.is_some_and(|outline| {
            matches!(sighting.nature, Opening | Ceiling | Covering) || is_its_box(element, outline, is_upright)
        }) {
            to_draw.push(place);
        }
    }
    for (place, bulk) in to_draw.iter().zip(draw(model, to_draw.iter().map(|place| entities[*place]).collect())) {
        sightings[*place].bulk = bulk.map(Box::new).or(sightings[*place].bulk.take());
    }
    to_draw.retain(|place| matches!(sightings[*place].nature, Slab | Flooring));
    let openings: Vec<Vec<Entity<'m>>> =
        to_draw.iter().map(|place| model.openings_of(entities[*place]).collect()).collect();
    let mut voids = draw(model, openings.concat()).into_iter();
    for (place, own) in to_draw.into_iter().zip(openings) {
        sightings[place].voids = voids.by_ref().take(own.len()).flatten().collect();
    }
}

fn is_its_box(element: &Element, outline: &Outline, is_upright: bool) -> bool {
    let [thin, middle, long] = outline.sides_m;
    let plan_m2 = outline.place_m.map_or(0.0, |[_, [x, y, _]]| 4.0 * x * y);
    let is_full = element.sizes.measured_volume_m3.is_some_and(|volume| volume >= FULL * thin * middle * long);
    let stands_on_its_edge = outline.height_m.is_some_and(|height| height > 1.1 * thin);
    let is_ornate = element.sizes.shape.as_ref().is_some_and(|shape| shape.shares.len() > MOST_ITEMS);
    plan_m2 < LEAST_DRAWN_M2 || is_ornate || is_full || (is_upright && thin <= THICKEST_WALL_M && stands_on_its_edge)
}

/// `None` for a product whose body cannot be drawn.
fn draw<'m>(model: &'m Model<'m>, products: Vec<Entity<'m>>) -> Vec<Option<Bulk>> {
    let request = |(place, product): (usize, &Entity<'m>)| Some((place, drawing_request(model, *product, Vec::new())?));
    let (places, requests): (Vec<usize>, Vec<_>) = products.iter().enumerate().filter_map(request).unzip();
    let drawn: Vec<_> = world::place(model, &requests).into_par_iter().map(|body| Bulk::of_body(&body.ok()?)).collect();
    let mut bulks = vec![None; products.len()];
    for (place, bulk) in places.into_iter().zip(drawn) {
        bulks[place] = bulk;
    }
    bulks
}

/// Some tools place their storeys, and others place them all at one height and state their elevations from there.
fn storeys(model: &Model<'_>) -> Vec<(Arc<str>, f64)> {
    let read = |storey: Entity<'_>| {
        let metres = model.units_of(storey).factor(Dimension::Length)?;
        let placed = geometry::in_world(model, storey).map_or(0.0, |frame| frame.translation.z * metres);
        let stated = model.value_named(storey, "Elevation").number().map_or(0.0, |elevation| elevation * metres);
        (placed + stated).is_finite().then(|| (Arc::from(model.name_of_storey(storey)), placed, stated))
    };
    let storeys: Vec<(Arc<str>, f64, f64)> =
        model.instances_of("IfcBuildingStorey").into_iter().filter_map(read).collect();
    let are_placed = match storeys.as_slice() {
        [(_, placed, _)] => *placed != 0.0,
        several => several.windows(2).any(|pair| pair[0].1 != pair[1].1),
    };
    storeys
        .into_iter()
        .map(|(name, placed, stated)| (name, if are_placed { placed } else { placed + stated }))
        .collect()
}
