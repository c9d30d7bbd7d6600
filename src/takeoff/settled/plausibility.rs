//! Stated against measured: filling what is missing, and replacing what cannot be true.

use super::measured::Body;
use super::sizes::{Correction, Sizes};
use crate::geometry::Measure;
use crate::ifc::{Dimension, Model};
use crate::takeoff::notes::Notes;
use crate::takeoff::quantity::{Field, Quantities, Quantity, Source};
use crate::takeoff::rules::GeometryMode;
use crate::takeoff::stated::{Makeup, Substance};
use crate::warning::{Notice, WarningCode, brief};

/// A body holds its material, so more than this share of it cannot be true.
const MOST: f64 = 1.1;
/// Less than this share of a body is an error of unit.
const LEAST: f64 = 1.0 / 500.0;
/// Less than this share stands, since things can be hollow, but is worth a look.
const HOLLOW: f64 = 0.75;
/// Layers and their element may differ by this share before that is worth a look.
const LAYER_MISMATCH: f64 = 0.1;
/// A body that fills more of its box than this is drawn solid.
const SOLID_FILL: f64 = 0.5;
/// Volumes below this, a cubic millimetre, are the same as none.
const NOTHING_M3: f64 = 1e-9;

pub struct Settlement {
    pub sizes: Sizes,
    /// The volume that the layers are to share, or `None` if each is the element's area × its thickness.
    pub layer_volume: Option<Quantity>,
}

/// An element whose sizes are being settled.
struct Case<'e> {
    substance: &'e Substance,
    sizes: Sizes,
    notes: &'e mut Notes,
}

pub fn settle(
    model: &Model<'_>,
    mode: GeometryMode,
    substance: &Substance,
    stated: Quantities,
    body: Option<&Body>,
    notes: &mut Notes,
) -> Settlement {
    let stated_area = stated[Field::Area].clone();
    let sizes = Sizes { quantities: stated, measured_volume_m3: None, corrections: Vec::new(), is_envelope: false };
    let mut element = Case { substance, sizes, notes };
    let checked = body.filter(|_| mode == GeometryMode::Check);
    match checked {
        Some(body) => check_volume(&mut element, body),
        None => check_unit(model, mode, &mut element),
    }
    if let Some(body) = body {
        fill(&mut element, body);
    }
    let layer_volume = settle_layers(&mut element, stated_area, checked);
    if let Some(body) = checked {
        check_area(&mut element, &body.measure);
    }
    Settlement { sizes: element.sizes, layer_volume }
}

fn is_impossible(stated: f64, measured: f64) -> bool {
    (stated > MOST * measured || stated < LEAST * measured) && (stated - measured).abs() > NOTHING_M3
}

fn check_volume(element: &mut Case<'_>, body: &Body) {
    let (Some(stated), measured) = (element.sizes.quantities[Field::Volume].clone(), body.measure.volume_m3) else {
        return;
    };
    let is_declared = matches!(stated.source, Source::Declared(_));
    if let Some(replacement) = judge(element, stated.clone(), body) {
        element.sizes.quantities[Field::Volume] = Some(replacement);
        element.sizes.is_envelope = body.is_envelope;
    } else if body.is_envelope && !is_declared {
        // Authoring tools state the volume of what was drawn, which is then the same envelope.
        element.sizes.is_envelope = stated.value >= HOLLOW * measured && body.measure.fill > SOLID_FILL;
    }
}

/// Tests a volume against the body, warns, and gives the measured one if it is to be replaced.
fn judge(element: &mut Case<'_>, stated: Quantity, body: &Body) -> Option<Quantity> {
    let measured = body.measure.volume_m3;
    let (code, outcome) = match is_impossible(stated.value, measured) {
        true if matches!(stated.source, Source::Declared(_)) => {
            (WarningCode::ImplausibleVolume, "cannot be true, but stands as declared")
        }
        true if stated.value > measured => {
            (WarningCode::VolumeCorrected, "is larger than the body; the measured volume is counted")
        }
        true => (WarningCode::VolumeCorrected, "is under 1/500 of the body; the measured volume is counted"),
        false if stated.value < HOLLOW * measured && !body.is_envelope => {
            (WarningCode::VolumeBelowBody, "is under 75% of the body, and stands")
        }
        false => return None,
    };
    let both = format!("stated {} m³, measured {} m³", brief(stated.value), brief(measured));
    element.notes.warn(Notice::new(code, format!("the volume from {} {outcome}", stated.source)).with(both));
    if code != WarningCode::VolumeCorrected {
        return None;
    }
    element.sizes.corrections.push(Correction { field: Field::Volume, stated, counted: measured });
    Some(Quantity { value: measured, source: Source::Corrected })
}

/// Without a body, a volume in the cube of the length unit shows against length × width × height.
fn check_unit(model: &Model<'_>, mode: GeometryMode, element: &mut Case<'_>) {
    let units = model.units();
    let height = element.sizes.quantities.value(Field::Height).or(element.sizes.quantities.value(Field::Depth));
    let (Some(metres), Some(length), Some(width), Some(height)) = (
        units.factor(Dimension::Length),
        element.sizes.quantities.value(Field::Length),
        element.sizes.quantities.value(Field::Width),
        height,
    ) else {
        return;
    };
    let outer = length * width * height;
    if outer <= 0.0 {
        return;
    }
    // The area is only in doubt once the volume has proved to be in the length unit.
    for (field, power, largest) in [(Field::Volume, 3, outer), (Field::Area, 2, 6.0 * length.max(height).powi(2))] {
        let Some(stated) = element.sizes.quantities[field].clone() else { return };
        let rescaled = stated.value * metres.powi(power);
        let fits_only_rescaled = stated.value > MOST * largest && rescaled <= MOST * largest;
        if units.is_declared(field.dimension()) || !fits_only_rescaled {
            return;
        }
        let may_replace = mode == GeometryMode::Check && !matches!(stated.source, Source::Declared(_));
        let (code, outcome) = match (may_replace, field) {
            (true, Field::Volume) => (WarningCode::VolumeCorrected, "so it is read in that unit"),
            (true, _) => (WarningCode::AreaCorrected, "so it is read in that unit"),
            (false, _) => (WarningCode::ImplausibleVolume, "but stands as stated"),
        };
        let cause = format!(
            "{} has no declared unit and fits length × width × height only in the length unit, {outcome}",
            stated.source
        );
        element.notes.warn(Notice::new(code, cause).with(format!(
            "stated {}, or {} in SI",
            brief(stated.value),
            brief(rescaled)
        )));
        if may_replace {
            let source = Source::Rescaled(format!("{} in the length unit", stated.source).into());
            element.sizes.quantities[field] = Some(Quantity { value: rescaled, source });
            element.sizes.corrections.push(Correction { field, stated, counted: rescaled });
        }
    }
}

fn fill(element: &mut Case<'_>, body: &Body) {
    let measure = &body.measure;
    element.sizes.measured_volume_m3 = Some(measure.volume_m3);
    element.sizes.is_envelope |= body.is_envelope && element.sizes.quantities[Field::Volume].is_none();
    for (field, value) in [
        (Field::Volume, Some(measure.volume_m3)),
        (Field::Area, measure.side_area_m2),
        (Field::Length, measure.length_m),
    ] {
        if element.sizes.quantities[field].is_none() {
            element.sizes.quantities[field] = value.map(|value| Quantity { value, source: Source::Measured });
        }
    }
}

fn settle_layers(element: &mut Case<'_>, stated_area: Option<Quantity>, checked: Option<&Body>) -> Option<Quantity> {
    let materials = element.substance.materials.clone()?;
    let (thickness, own) = (materials.thickness_m()?, element.sizes.quantities[Field::Volume].clone());
    let Some(area) = stated_area.filter(|_| materials.makeup == Makeup::Layers) else { return own };
    let sum = area.value * thickness;
    let differs = own.as_ref().is_some_and(|own| (sum - own.value).abs() > LAYER_MISMATCH * own.value + NOTHING_M3);
    let is_overruled = own.as_ref().is_some_and(|own| matches!(own.source, Source::Declared(_) | Source::Corrected));
    let was_rescaled = element.sizes.corrections.iter().any(|correction| correction.field == Field::Area);
    if is_overruled || was_rescaled || (differs && matches!(area.source, Source::Guessed(_))) {
        return own;
    }
    if let Some(measured) = checked.and_then(|body| side_for_footprint(element, &area, sum, body)) {
        correct_area(element, area, measured);
        return own;
    }
    let described = format!("{} × the layers' thickness", area.source).into();
    let source = if matches!(area.source, Source::Declared(_)) {
        Source::Declared(described)
    } else {
        Source::Derived(described)
    };
    if let Some(replacement) = checked.and_then(|body| judge(element, Quantity { value: sum, source }, body)) {
        return Some(replacement);
    }
    if let Some(own) = own.filter(|_| differs) {
        let cause = format!(
            "the layers, from {} × thickness, differ by over 10% from the volume from {}",
            area.source, own.source
        );
        let both = format!("layers {} m³, element {} m³", brief(sum), brief(own.value));
        element.notes.warn(Notice::new(WarningCode::LayerVolumeMismatch, cause).with(both));
    }
    None
}

/// The documented order may land on a wall's footprint, and its layers are then a fraction of it. Where
/// the element's volume fills the body, nothing is hollow, so this gives the side area to use instead.
fn side_for_footprint(element: &Case<'_>, area: &Quantity, sum: f64, body: &Body) -> Option<f64> {
    let (measured, own) = (body.measure.volume_m3, element.sizes.quantities.value(Field::Volume)?);
    let is_misleading = ["FootprintArea", "CrossSectionArea"].iter().any(|name| area.source.as_str().ends_with(name))
        && sum < HOLLOW * measured
        && own >= HOLLOW * measured;
    is_misleading
        .then(|| body.measure.side_area_m2.unwrap_or(area.value * measured / sum))
        .filter(|area| area.is_finite())
}

fn correct_area(element: &mut Case<'_>, stated: Quantity, measured: f64) {
    let cause = format!("the area from {} does not fit the body; the measured area is counted", stated.source);
    let both = format!("stated {} m², measured {} m²", brief(stated.value), brief(measured));
    element.notes.warn(Notice::new(WarningCode::AreaCorrected, cause).with(both));
    element.sizes.quantities[Field::Area] = Some(Quantity { value: measured, source: Source::Corrected });
    element.sizes.corrections.push(Correction { field: Field::Area, stated, counted: measured });
}

/// Replaces the area where a volume has shown the stated figures to be off, and the area is off too.
fn check_area(element: &mut Case<'_>, measure: &Measure) {
    let Some(stated) = element.sizes.quantities[Field::Area].clone() else { return };
    if matches!(stated.source, Source::Declared(_) | Source::Measured) {
        return;
    }
    let thickness = element.substance.thickness_m();
    let is_side = !["SurfaceArea", "CrossSectionArea"].iter().any(|name| stated.source.as_str().ends_with(name));
    let side = measure.side_area_m2.or(thickness.map(|thickness| measure.volume_m3 / thickness));
    let Some(measured) = side.filter(|_| is_side).or(measure.surface_m2) else { return };
    let is_suspect = !element.sizes.corrections.is_empty()
        || thickness.is_some_and(|thickness| is_side && stated.value * thickness > MOST * measure.volume_m3)
        || stated.value * LEAST > measured;
    let is_too_small = is_side && side.is_some() && stated.value < LEAST * measured;
    if is_suspect && (stated.value > MOST * measured + NOTHING_M3 || is_too_small) {
        correct_area(element, stated, measured);
    }
}
