//! What an entry's lines say of the room that its body takes.

use crate::database::{Family, Figure};
use crate::estimate::{Approach, NotMaterial};
use crate::geometry::world::Layering;
use crate::inventory::entry::{Counted, Entry};
use crate::inventory::line::Line;
use crate::takeoff::ShearingLayer;
use crate::world::{Body, Filling};

/// A thing whose material fills less of its body than this is mostly air. A hollow-core slab fills about half.
const LEAST_FILL: f64 = 1.0 / 3.0;
/// That of aluminium, for a metal product that states none.
const LIGHTEST_METAL_KG_M3: f64 = 2700.0;

/// The layers of a body, each with its line.
pub struct Layers<'e, 'b> {
    pub layering: &'b Layering,
    pub lines: Vec<&'e Line>,
}

impl<'e, 'b> Layers<'e, 'b> {
    /// `None` unless the body is the entry's own, its layers are located, and each has a line.
    pub fn of(entry: &'e Entry, body: &'b Body) -> Option<Self> {
        let layering = body.layering.as_ref()?;
        let lines: Vec<&Line> = entry.lines.iter().filter(|line| !line.is_membrane()).collect();
        let is_line_per_layer = lines.len() == layering.count() && lines.iter().all(|line| line.number.is_some());
        (entry.element.identity.has_body && is_line_per_layer).then_some(Self { layering, lines })
    }
}

/// A wall that is counted through its parts may keep lines for its membranes, but its room is theirs.
pub fn takes_room(entry: &Entry) -> bool {
    let has_only_membranes = entry.counted == Counted::BesideChildren && entry.lines.iter().all(Line::is_membrane);
    !entry.lines.is_empty() && !has_only_membranes
}

pub fn family_of(line: &Line) -> Option<Family> {
    line.likely_product().map(|listed| listed.product.family())
}

pub fn filling_of(entry: &Entry, has_layering: bool) -> Filling {
    let is_soil =
        |line: &Line| line.not_material() == Some(NotMaterial::Terrain) || family_of(line) == Some(Family::Earth);
    if entry.element.situation.shearing_layer == ShearingLayer::Surroundings || entry.lines.iter().all(is_soil) {
        return Filling::Ground;
    }
    let material = || entry.lines.iter().filter(|line| !line.is_membrane() && !is_mostly_air(line));
    let counted: f64 = entry.lines.iter().filter_map(Line::volume_m3).sum();
    let body = entry.element.sizes.measured_volume_m3.unwrap_or(counted);
    // Where the layers are located, each answers for itself.
    let filled = if has_layering { counted } else { material().filter_map(Line::volume_m3).sum() };
    let is_hollow = counted > 0.0 && filled < LEAST_FILL * body;
    if entry.lines.iter().all(is_void) {
        Filling::Void
    } else if is_hollow || !has_layering && material().next().is_none() {
        Filling::Porous
    } else {
        Filling::Material
    }
}

/// A layer is no fuller than the `whole` that it is in.
pub fn filling_of_layer(line: &Line, whole: Filling) -> Filling {
    let own = if is_mostly_air(line) { Filling::Porous } else { Filling::Material };
    whole.max(if is_void(line) { Filling::Void } else { own })
}

fn is_void(line: &Line) -> bool {
    line.is_air() || line.not_material().is_some()
}

fn is_mostly_air(line: &Line) -> bool {
    is_void(line) || line.is_envelope || is_estimated_hollow(line) || is_too_light(line)
}

/// Whether a line's estimate says that its volume is not that of its material.
pub fn is_estimated_hollow(line: &Line) -> bool {
    use Approach::{BySize, DrawnSolid, Furniture, MostlyAir, Services};
    let approach = line.estimate().map(|estimate| estimate.approach);
    matches!(approach, Some(DrawnSolid | MostlyAir | BySize | Services | Furniture))
}

/// Whether the product says that the line cannot be solid, also where nothing is estimated.
fn is_too_light(line: &Line) -> bool {
    let Some(listed) = line.listed() else { return false };
    let is_metal = listed.product.family().is_metal();
    let density = listed.product[Figure::Density];
    match (line.expected_mass_kg(), density.or(is_metal.then_some(LIGHTEST_METAL_KG_M3)), line.volume_m3()) {
        (Some(mass), Some(density), Some(volume)) => mass.likely < LEAST_FILL * density * volume,
        // The built-in database gives no density to what is drawn solid and is not, such as a layer of studs.
        (None, ..) => listed.is_generic && density.is_none() && listed.materials.is_empty(),
        _ => false,
    }
}
