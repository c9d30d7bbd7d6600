//! The part of the building that each element is: from its code and its properties where they speak, and else from where
//! it stands.

use std::sync::LazyLock;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::nature::Nature;
use super::site::Site;
use super::standing::Standing;
use super::survey::Sighting;
use crate::database::Family;
use crate::estimate::NotMaterial;
use crate::inventory::{Entry, Line};
use crate::takeoff::{BuildingPart, Element, ElementGroup, Field, GroupGround, Role, ShearingLayer};
use crate::tsv;

/// A wall of masonry or concrete that is this thick is taken to bear, unless the model says otherwise.
const BEARING_M: f64 = 0.14;
/// A slab that is thicker than this is more than a finish.
const THICKEST_FINISH_M: f64 = 0.15;

#[derive(Clone, Copy)]
struct Sorted {
    group: Option<ElementGroup>,
    ground: GroupGround,
    faces_outside: Option<bool>,
}

/// The rows of `codes.tsv`, by system.
type Codes = FxHashMap<&'static str, Vec<(&'static str, ElementGroup)>>;

static CODES: LazyLock<Codes> = LazyLock::new(|| {
    let mut codes = Codes::default();
    for [group, system, starts] in tsv::rows(include_str!("tables/codes.tsv")) {
        let group = group.parse().expect("a test reads the built-in tables");
        codes.entry(system).or_default().extend(starts.split('|').map(|start| (start, group)));
    }
    codes
});

pub fn assign(sites: &[Site], sightings: &[&Sighting], entries: &mut [Entry]) {
    let standings = Standing::of_all(sites, entries);
    let unset = models_with_sides_unset(entries, &standings);
    let each = entries.par_iter().zip(sightings).zip(&standings);
    let mut sorted: Vec<Sorted> = each
        .map(|((entry, sighting), standing)| {
            let stated = entry.element.situation.is_external;
            let is_unset = unset.contains(&entry.model) && sighting.nature == Nature::Wall;
            sort(entry, sighting, standing, stated.filter(|_| !is_unset))
        })
        .collect();
    agree_within_wholes(entries, sightings, &mut sorted);
    let has_columns = entries.iter().any(|entry| entry.element.identity.class.is_a("IfcColumn"));
    entries.par_iter_mut().zip(sorted).for_each(|(entry, own)| {
        let part = building_part(entry, own, has_columns);
        let situation = &mut entry.element.situation;
        (situation.group, situation.group_ground, situation.part) = (own.group, own.ground, part);
    });
}

/// Tools call a new wall type external. So where every wall is, and many stand indoors, nobody has said which are.
fn models_with_sides_unset(entries: &[Entry], standings: &[Standing]) -> Vec<usize> {
    const LEAST_INDOORS: usize = 4;
    let mut indoors: FxHashMap<usize, Option<usize>> = FxHashMap::default();
    for (entry, standing) in entries.iter().zip(standings).filter(|(_, own)| own.nature == Some(Nature::Wall)) {
        let count = indoors.entry(entry.model).or_insert(Some(0));
        match (entry.element.situation.is_external, standing.faces_outside) {
            (Some(false), _) => *count = None,
            (Some(true), Some(false)) => *count = count.map(|count| count + 1),
            _ => {}
        }
    }
    indoors.into_iter().filter(|(_, count)| *count >= Some(LEAST_INDOORS)).map(|(model, _)| model).collect()
}

/// Whether it has more insulation than a wall between rooms needs.
fn is_insulated(entry: &Entry) -> bool {
    let is_thick = |line: &Line| line.thickness_m.is_some_and(|own| own >= 0.1);
    entry.lines.iter().any(|line| family(line) == Some(Family::Insulation) && is_thick(line))
}

fn by_code(element: &Element) -> Option<ElementGroup> {
    let own = element.situation.classification.as_ref()?;
    let fitting = CODES.get(own.system.name())?.iter().filter(|(start, _)| own.code.starts_with(start));
    fitting.max_by_key(|(start, _)| start.len()).map(|(_, group)| *group)
}

fn sort(entry: &Entry, sighting: &Sighting, standing: &Standing, is_external: Option<bool>) -> Sorted {
    use ElementGroup::{Reinforcement, Site, WindowsDoors};
    let faces_outside = is_external.or(standing.faces_outside);
    let reason = entry.lines.iter().map(Line::not_material).reduce(Option::and).flatten();
    let (group, ground) = match (reason, sighting.nature, by_code(&entry.element)) {
        (Some(NotMaterial::Terrain | NotMaterial::Planting), ..) => (Some(Site), GroupGround::Class),
        (Some(_), ..) => (None, GroupGround::Class),
        // These often have the code of the wall that they are in.
        (_, Nature::Reinforcement, _) => (Some(Reinforcement), GroupGround::Class),
        (_, Nature::Opening, code) if code != Some(Site) => (Some(WindowsDoors), GroupGround::Class),
        // A floor over rooms is no foundation, whatever its code.
        (_, _, Some(group)) if group != ElementGroup::Foundations || !standing.is_over_rooms => {
            (Some(group), GroupGround::Code)
        }
        (_, nature, _) => by_nature(entry, standing.nature.unwrap_or(nature), sighting.is_base, standing, is_external),
    };
    Sorted { group, ground, faces_outside }
}

fn by_nature(
    entry: &Entry,
    nature: Nature,
    is_base: bool,
    standing: &Standing,
    is_external: Option<bool>,
) -> (Option<ElementGroup>, GroupGround) {
    use ElementGroup::{
        Finishes, Floors, Foundations, Frame, Furniture, OuterWalls, Partitions, Roof, Services, Site, Stairs,
    };
    use GroupGround::{Class, Place, Property};
    let situation = &entry.element.situation;
    let (group, ground) = match nature {
        Nature::Reinforcement => (ElementGroup::Reinforcement, Class),
        Nature::Opening => (ElementGroup::WindowsDoors, Class),
        Nature::Services => (Services, Class),
        Nature::Furniture => (Furniture, Class),
        Nature::Site => (Site, Class),
        Nature::Stair | Nature::Railing => (Stairs, Class),
        Nature::Footing => (Foundations, Class),
        Nature::Slab if is_base && !standing.is_over_rooms => (Foundations, Class),
        Nature::Covering if standing.is_civil => (Site, Place),
        _ if standing.is_civil => (Frame, Place),
        Nature::Ceiling | Nature::Flooring => (Finishes, Class),
        Nature::Roof => (Roof, Class),
        Nature::Wall | Nature::Slab | Nature::Beam | Nature::Column if standing.is_below_floors => (Foundations, Place),
        Nature::Wall | Nature::Glazing => match (is_external, standing.faces_outside) {
            (Some(is_outer), _) => (if is_outer { OuterWalls } else { Partitions }, Property),
            (None, Some(is_outer)) => (if is_outer { OuterWalls } else { Partitions }, Place),
            (None, None) => {
                (if nature == Nature::Glazing || is_insulated(entry) { OuterWalls } else { Partitions }, Class)
            }
        },
        Nature::Slab | Nature::Covering if standing.is_on_top => (Roof, Place),
        Nature::Slab if standing.is_beside => (Site, Place),
        Nature::Slab if is_finish(entry, standing) => (Finishes, Place),
        Nature::Slab => (Floors, Class),
        Nature::Covering if is_external.or(standing.faces_outside) == Some(true) => (OuterWalls, Place),
        Nature::Covering => (Finishes, Class),
        Nature::Beam | Nature::Column | Nature::Member | Nature::Plate => (Frame, Class),
        Nature::Unknown => match situation.shearing_layer {
            ShearingLayer::Services => (Services, Class),
            ShearingLayer::Stuff => (Furniture, Class),
            ShearingLayer::Surroundings => (Site, Class),
            ShearingLayer::Structure if situation.is_load_bearing == Some(true) => (Frame, Property),
            _ => return (None, Class),
        },
    };
    (Some(group), ground)
}

/// A thin slab that is all of finishes, or that lies on another and is not its topping. Or a ceiling.
fn is_finish(entry: &Entry, standing: &Standing) -> bool {
    let element = &entry.element;
    let thickness_m =
        element.sizes.shape.as_ref().map(|shape| shape.outline.sides_m[0]).or(element.substance.thickness_m());
    let is_thin =
        thickness_m.is_some_and(|own| own <= THICKEST_FINISH_M) && element.situation.is_load_bearing != Some(true);
    let mut known = entry.lines.iter().filter(|line| line.product.is_some());
    let is_topping = known.clone().any(|line| family(line) == Some(Family::Concrete));
    let is_ceiling = !entry.lines.is_empty() && entry.lines.iter().all(|line| family(line) == Some(Family::Gypsum));
    is_ceiling
        || is_thin
            && ((standing.lies_on_slab && !is_topping)
                || (known.clone().next().is_some() && known.all(Line::is_finish)))
}

fn family(line: &Line) -> Option<Family> {
    line.likely_product().map(|listed| listed.product.family())
}

/// A whole without a body is what most of its parts are, and then its layers and pieces are what it is.
fn agree_within_wholes(entries: &[Entry], sightings: &[&Sighting], sorted: &mut [Sorted]) {
    let key = |entry: &Entry| (entry.model, entry.element.identity.step_id);
    let wholes = entries.iter().enumerate().filter(|(_, entry)| !entry.element.situation.children.is_empty());
    let wholes: FxHashMap<_, usize> = wholes.map(|(place, entry)| (key(entry), place)).collect();
    let whole_of = |entry: &Entry| {
        wholes.get(&(entry.model, entry.parent?)).copied().filter(|_| entry.element.situation.role != Role::Hosted)
    };
    let mut volumes: FxHashMap<usize, Vec<(Sorted, f64)>> = FxHashMap::default();
    for (entry, own) in entries.iter().zip(&*sorted).filter(|(_, own)| own.group.is_some()) {
        let Some(whole) = whole_of(entry) else { continue };
        let (sums, volume) = (volumes.entry(whole).or_default(), entry.element.value(Field::Volume).unwrap_or(0.0));
        match sums.iter_mut().find(|(other, _)| other.group == own.group) {
            Some((_, sum)) => *sum += volume,
            None => sums.push((*own, volume)),
        }
    }
    for (whole, sums) in volumes {
        let is_open = sorted[whole].ground == GroupGround::Class && !entries[whole].element.identity.has_body;
        let nature = sightings[whole].nature;
        let fits = |(own, _): &&(Sorted, f64)| match nature {
            Nature::Unknown => true,
            Nature::Wall | Nature::Glazing | Nature::Slab | Nature::Covering => own.ground != GroupGround::Class,
            _ => false,
        };
        if let Some((most, _)) = sums.iter().filter(fits).max_by(|a, b| a.1.total_cmp(&b.1)).filter(|_| is_open) {
            sorted[whole] = *most;
        }
    }
    for (place, entry) in entries.iter().enumerate() {
        let is_like_whole =
            |whole: &usize| sightings[*whole].nature == sightings[place].nature && sorted[*whole].group.is_some();
        let is_piece = !entry.element.identity.class.is_built_up();
        let is_open =
            sorted[place].ground == GroupGround::Class || (is_piece && sorted[place].ground == GroupGround::Place);
        if let Some(whole) = whole_of(entry).filter(is_like_whole).filter(|_| is_open) {
            sorted[place] = sorted[whole];
        }
    }
}

/// The coarser part, after Level(s), in which a wall that bears is frame.
fn building_part(entry: &Entry, sorted: Sorted, has_columns: bool) -> BuildingPart {
    let (element, situation) = (&entry.element, &entry.element.situation);
    let is_massive = |line: &Line| {
        let thickness_m = line.thickness_m.or(element.sizes.shape.as_ref().map(|shape| shape.outline.sides_m[0]));
        matches!(family(line), Some(Family::Concrete | Family::Block | Family::Brick | Family::Stone))
            && thickness_m.is_some_and(|own| own >= BEARING_M)
    };
    let is_open =
        situation.is_load_bearing.is_none() && situation.is_layer_inferred() && element.identity.class.is_a("IfcWall");
    let is_only_support =
        sorted.group == Some(ElementGroup::OuterWalls) && !has_columns && sorted.ground == GroupGround::Place;
    let bears = (situation.shearing_layer == ShearingLayer::Structure
        && !element.identity.class.is_any(&["IfcPlate", "IfcMember"]))
        || (is_open && (is_only_support || entry.lines.iter().any(is_massive)));
    match sorted.group {
        Some(ElementGroup::Foundations) => BuildingPart::Foundations,
        Some(ElementGroup::Floors | ElementGroup::Frame) => BuildingPart::Frame,
        Some(ElementGroup::OuterWalls | ElementGroup::Partitions | ElementGroup::Stairs) if bears => {
            BuildingPart::Frame
        }
        Some(ElementGroup::OuterWalls) => BuildingPart::Facades,
        Some(ElementGroup::Partitions) => BuildingPart::NonLoadBearing,
        Some(ElementGroup::WindowsDoors) if situation.is_layer_inferred() && situation.part != BuildingPart::Roof => {
            match sorted.faces_outside {
                Some(true) => BuildingPart::Facades,
                Some(false) => BuildingPart::NonLoadBearing,
                None => situation.part,
            }
        }
        Some(ElementGroup::Roof) => BuildingPart::Roof,
        Some(ElementGroup::Finishes | ElementGroup::Furniture) => BuildingPart::Fittings,
        Some(ElementGroup::Services) => BuildingPart::Services,
        Some(ElementGroup::Site) => BuildingPart::ExternalWorks,
        Some(ElementGroup::Stairs | ElementGroup::WindowsDoors | ElementGroup::Reinforcement) | None => situation.part,
    }
}
