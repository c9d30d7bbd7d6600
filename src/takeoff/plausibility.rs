//! Stated against measured: filling what is missing, and replacing what cannot be true.

use super::element::Correction;
use super::materials::Makeup;
use super::measured::Body;
use super::{Element, Field, GeometryMode, Quantity, Source, vocabulary};
use crate::geometry::Measure;
use crate::ifc::{Dimension, Model};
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

/// Settles the element's quantities. Returns the volume that its layers are to share, or `None` if
/// each layer is the element's area × its thickness.
pub fn settle(model: &Model<'_>, mode: GeometryMode, element: &mut Element, body: Option<&Body>) -> Option<Quantity> {
    let stated_area = element.quantities[Field::Area].clone();
    let checked = body.filter(|_| mode == GeometryMode::Check);
    match checked {
        Some(body) => check_volume(element, body),
        None => drop(check_unit(model, mode, element)),
    }
    if let Some(body) = body {
        fill(element, body);
    }
    let shared = settle_layers(element, stated_area, checked);
    if let Some(body) = checked {
        check_area(element, &body.measure);
    }
    shared
}

fn is_impossible(stated: f64, measured: f64) -> bool {
    (stated > MOST * measured || stated < LEAST * measured) && (stated - measured).abs() > NOTHING_M3
}

fn check_volume(element: &mut Element, body: &Body) {
    let (Some(stated), measured) = (element.quantities[Field::Volume].clone(), body.measure.volume_m3) else { return };
    let is_declared = matches!(stated.source, Source::Declared(_));
    if let Some(replacement) = judge(element, stated.clone(), body) {
        element.quantities[Field::Volume] = Some(replacement);
        element.is_envelope = body.is_envelope;
    } else if body.is_envelope && !is_declared {
        // Authoring tools state the volume of what was drawn, which is then the same envelope.
        element.is_envelope = stated.value >= HOLLOW * measured && body.measure.fill > SOLID_FILL;
    }
}

/// Tests a volume against the body, warns, and gives the measured one if it is to be replaced.
fn judge(element: &mut Element, stated: Quantity, body: &Body) -> Option<Quantity> {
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
    (code == WarningCode::VolumeCorrected).then(|| {
        element.corrections.push(Correction { field: Field::Volume, stated, counted: measured });
        Quantity { value: measured, source: Source::Corrected }
    })
}

/// Without a body, a volume in the cube of the length unit shows against length × width × height.
fn check_unit(model: &Model<'_>, mode: GeometryMode, element: &mut Element) -> Option<()> {
    let metres = model.units().factor(Dimension::Length).filter(|_| !model.units().is_declared(Dimension::Volume))?;
    let height = element.value(Field::Height).or(element.value(Field::Depth))?;
    let outer =
        Some(element.value(Field::Length)? * element.value(Field::Width)? * height).filter(|outer| *outer > 0.0)?;
    for (field, power, largest) in
        [(Field::Volume, 3, outer), (Field::Area, 2, 6.0 * element.value(Field::Length)?.max(height).powi(2))]
    {
        let stated = element.quantities[field].clone().filter(|_| !model.units().is_declared(field.dimension()))?;
        let rescaled = Some(stated.value * metres.powi(power))
            .filter(|rescaled| stated.value > MOST * largest && *rescaled <= MOST * largest)?;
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
            element.quantities[field] = Some(Quantity { value: rescaled, source });
            element.corrections.push(Correction { field, stated, counted: rescaled });
        }
    }
    Some(())
}

fn fill(element: &mut Element, body: &Body) {
    let measure = &body.measure;
    element.measured_volume_m3 = Some(measure.volume_m3);
    element.is_envelope |= body.is_envelope && element.quantities[Field::Volume].is_none();
    for (field, value) in [
        (Field::Volume, Some(measure.volume_m3)),
        (Field::Area, measure.side_area_m2),
        (Field::Length, measure.length_m),
    ] {
        if element.quantities[field].is_none() {
            element.quantities[field] = value.map(|value| Quantity { value, source: Source::Measured });
        }
    }
}

fn settle_layers(element: &mut Element, stated_area: Option<Quantity>, checked: Option<&Body>) -> Option<Quantity> {
    let materials = element.materials.clone()?;
    let (thickness, own) = (materials.thickness_m()?, element.quantities[Field::Volume].clone());
    let Some(area) = stated_area.filter(|_| materials.makeup == Makeup::Layers) else { return own };
    let sum = area.value * thickness;
    let differs = own.as_ref().is_some_and(|own| (sum - own.value).abs() > LAYER_MISMATCH * own.value + NOTHING_M3);
    let is_overruled = own.as_ref().is_some_and(|own| matches!(own.source, Source::Declared(_)));
    let was_rescaled = element.corrections.iter().any(|correction| correction.field == Field::Area);
    if is_overruled || was_rescaled || (differs && matches!(area.source, Source::Guessed(_))) {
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

/// Replaces the area where a volume has shown the stated figures to be off, and the area is off too.
fn check_area(element: &mut Element, measure: &Measure) -> Option<()> {
    let stated = element.quantities[Field::Area]
        .clone()
        .filter(|area| !matches!(area.source, Source::Declared(_) | Source::Measured))?;
    let thickness = element.materials.as_ref().and_then(|materials| materials.thickness_m());
    let is_side = vocabulary::may_be_side_area(stated.source.as_str());
    let side = measure.side_area_m2.or(thickness.map(|thickness| measure.volume_m3 / thickness));
    let measured = side.filter(|_| is_side).or(measure.surface_m2)?;
    let is_suspect = !element.corrections.is_empty()
        || thickness.is_some_and(|thickness| is_side && stated.value * thickness > MOST * measure.volume_m3)
        || stated.value * LEAST > measured;
    let is_too_small = is_side && side.is_some() && stated.value < LEAST * measured;
    if is_suspect && (stated.value > MOST * measured + NOTHING_M3 || is_too_small) {
        let cause = format!("the area from {} does not fit the body; the measured area is counted", stated.source);
        let both = format!("stated {} m², measured {} m²", brief(stated.value), brief(measured));
        element.notes.warn(Notice::new(WarningCode::AreaCorrected, cause).with(both));
        element.quantities[Field::Area] = Some(Quantity { value: measured, source: Source::Corrected });
        element.corrections.push(Correction { field: Field::Area, stated, counted: measured });
    }
    Some(())
}
