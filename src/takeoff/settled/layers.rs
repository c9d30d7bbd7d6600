//! Splitting an element among its layers.

use super::case::{Case, is_near};
use super::sizes::Portion;
use crate::finding::{Cause, Detail};
use crate::ifc::attributes::layer_set_usage;
use crate::ifc::{Dimension, LayerOffsets};
use crate::takeoff::quantity::{Field, Quantity, Source};
use crate::takeoff::rules::GeometryMode;
use crate::takeoff::stated::{Makeup, Materials, Part};

/// Layers and their element may differ by this share before that is worth a look. Joins do as much to a wall.
pub const MISMATCH: f64 = 0.1;
/// A floor or a roof that differs from its layers by this share has a fall.
const FALL: f64 = 0.02;

struct Layer<'p> {
    part: &'p Part,
    /// The share of the element's face that it covers.
    cover: f64,
}

impl Layer<'_> {
    /// Its thickness, were it spread over the whole face.
    fn depth_m(&self) -> f64 {
        self.part.thickness_m.unwrap_or(0.0) * self.cover
    }
}

/// `face` is the element's, with its source.
pub fn split(case: &mut Case<'_>, materials: &Materials, face: Option<&Quantity>) -> Vec<Portion> {
    let own = case.sizes.quantities[Field::Volume].clone();
    let is_shared =
        own.is_some() && (case.mode != GeometryMode::Off || is_shared_without_geometry(case, materials, face));
    if let (Some(face), Some(own)) = (face, &own) {
        compare(case, materials, face, own, is_shared);
    }
    warn_of_doubts(case, materials, face, is_shared);

    let layers: Vec<Layer<'_>> = materials.parts.iter().map(|part| Layer { part, cover: cover(case, part) }).collect();
    let depth: f64 = layers.iter().map(Layer::depth_m).sum();
    let of_face = face.filter(|_| !is_shared).map(|face| Quantity {
        value: face.value * depth,
        source: Source::Derived(format!("{} × thickness", face.source).into()),
    });
    let whole = of_face.or(own);
    let shares: Option<f64> = materials.parts.iter().map(|part| part.share).sum();
    let shares = shares.filter(|sum| *sum > 0.0);
    let portions = layers.iter().map(|layer| {
        let part = layer.part;
        let share = part.share.zip(shares).map_or(layer.depth_m() / depth, |(share, sum)| share / sum);
        // A layer without thickness is a membrane: it has an area, and no volume.
        let has_volume = part.thickness_m.is_some_and(|thickness| thickness > 0.0) || share > 0.0;
        // A skin that states its volume may be longer or shorter than the others.
        let own_m2 = part.volume_m3.and(whole.as_ref()).zip(part.thickness_m.filter(|own| *own > 0.0));
        let own_m2 = own_m2.map(|(whole, thickness)| whole.value * share / thickness);
        Portion {
            thickness_m: part.thickness_m,
            area_m2: own_m2.or(face.map(|face| face.value * layer.cover)),
            ..Portion::of(part, whole.as_ref().filter(|_| has_volume), share)
        }
    });
    portions.collect()
}

/// Layers that do not add up to the element's own volume show a taper, or else get a warning.
fn compare(case: &mut Case<'_>, materials: &Materials, face: &Quantity, own: &Quantity, is_shared: bool) {
    let is_plain = materials.parts.iter().all(|part| part.offsets.is_none() && part.share.is_none());
    if !is_plain {
        return;
    }
    let thickness = materials.thickness_m().unwrap_or(1.0);
    case.sizes.is_tapered = is_tapered(case, face.value, thickness, own.value);
    let is_excused = case.sizes.is_tapered
        || case.substance.is_inherited
        || case.is_declared(Field::Volume)
        || (is_shared && case.mode == GeometryMode::Off);
    if case.has_layers() && !is_excused {
        check_sum(case, face, thickness, own, is_shared);
    }
}

fn warn_of_doubts(case: &mut Case<'_>, materials: &Materials, face: Option<&Quantity>, is_shared: bool) {
    if !is_shared && let Some((face, doubt)) = face.zip(case.sizes.face_doubt) {
        case.notes.warn(Cause::LayersOnDoubtfulArea { source: face.source.name(), doubt });
    }
    if case.mode == GeometryMode::Off && materials.parts.iter().any(|part| part.offsets.is_some()) {
        case.notes.warn(Cause::LayerOffsetsIgnored);
    }
}

/// The published process makes each layer the area × its thickness. These cases are beyond it.
fn is_shared_without_geometry(case: &Case<'_>, materials: &Materials, face: Option<&Quantity>) -> bool {
    let (Some(face), Some(volume), Some(thickness)) = (face, case.value(Field::Volume), materials.thickness_m()) else {
        return true;
    };
    // Archicad's `Fläche` is a wall's footprint.
    let is_wrong_guess =
        matches!(face.source, Source::Guessed(_)) && !is_near(face.value * thickness, volume, MISMATCH);
    materials.makeup == Makeup::Widths || case.is_declared(Field::Volume) || is_wrong_guess
}

/// Only offsets make a layer cover more or less than the element's face.
fn cover(case: &Case<'_>, part: &Part) -> f64 {
    let offsets = part.offsets.filter(|_| case.mode != GeometryMode::Off);
    let covered = offsets.and_then(|offsets| Some(1.0 + offsets.gain_m / reference_extent(case, offsets)?));
    covered.filter(|share| *share > 0.0).unwrap_or(1.0)
}

/// What the offsets are from: the extent in the layers' usage, else the element's own height or length.
fn reference_extent(case: &Case<'_>, offsets: LayerOffsets) -> Option<f64> {
    let (model, entity) = (case.model, case.entity);
    let usage = model.materials_of(entity).find(|own| model.class(*own).is_a("IfcMaterialLayerSetUsage"));
    let of_usage = usage.and_then(|usage| usage.number(layer_set_usage::REFERENCE_EXTENT));
    let of_usage =
        of_usage.zip(model.units_of(entity).factor(Dimension::Length)).map(|(extent, metres)| extent * metres);
    let height = case.value(Field::Height).or(case.outline().and_then(|outline| outline.height_m));
    let length = || case.value(Field::Length).or(case.outline().map(|outline| outline.sides_m[2]));
    of_usage.or(if offsets.is_vertical { height } else { length() }).filter(|extent| *extent > 0.0)
}

/// Whether the body is not as thick as its layers because it is not equally thick everywhere.
fn is_tapered(case: &Case<'_>, face: f64, thickness: f64, volume: f64) -> bool {
    let (Some(measure), Some(outline)) = (case.measure(), case.outline()) else { return false };
    let allowed = if case.identity.class.is_a("IfcWall") { MISMATCH } else { FALL };
    // A wall or a pitched roof that holds less than its layers has bevelled edges.
    let may_vary = face * thickness < volume || case.lies_flat();
    measure.side_area_m2.is_some()
        && may_vary
        && !case.substance.is_inherited
        && is_near(volume, measure.volume_m3, FALL)
        && !is_near(face * thickness, volume, allowed)
        && outline.sides_m[0] * face > (1.0 + FALL) * volume
}

fn check_sum(case: &mut Case<'_>, face: &Quantity, thickness: f64, own: &Quantity, is_shared: bool) {
    let sum = face.value * thickness;
    if (sum - own.value).abs() <= MISMATCH * own.value + 1e-9 {
        return;
    }
    let cause = Cause::LayersMismatch { area_source: face.source.name(), volume_source: own.source.name(), is_shared };
    case.notes.warn(cause.with(Detail::Layers { layers_m3: sum, element_m3: own.value }));
}
