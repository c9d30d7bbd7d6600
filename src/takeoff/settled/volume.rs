//! Which volume is counted: the documented one, unless the body disproves it.

use super::body::Body;
use super::case::{Case, is_near};
use crate::finding::{Cause, Detail, Disproof, Fault, Size};
use crate::geometry::Measurement;
use crate::takeoff::quantity::{Field, Quantity, Source};
use crate::takeoff::rules::GeometryMode;
use crate::takeoff::stated::{Sense, StatedValue};

/// A body holds its material, so more than this share of it cannot be true.
pub const MOST: f64 = 1.1;
/// Less than this share of a body is an error of unit.
pub const LEAST: f64 = 1.0 / 500.0;
/// Less than this share stands, since things can be hollow, but is worth a look.
pub const HOLLOW: f64 = 0.75;
/// No wall or slab has so many voids that less of it is left.
const LEAST_OF_MASSIVE: f64 = 0.125;
/// A value that is within this share of the body needs no rival.
const AGREES: f64 = 0.02;
/// A value that is within this share of a figure is taken to be that figure.
const SAME: f64 = 0.005;
/// A body that fills more of its box than this is drawn solid.
const SOLID_FILL: f64 = 0.5;
/// Volumes below this, a cubic millimetre, are the same as none.
const NOTHING_M3: f64 = 1e-9;
const FOOT: f64 = 0.3048;
/// What a slip between units divides a volume by. Round numbers are left out, as a hollow thing may be just that full.
const UNIT_FACTORS: [f64; 8] =
    [1.0 / FOOT, 1.0 / (FOOT * FOOT), 1.0 / (FOOT * FOOT * FOOT), 1000.0 * FOOT, 25.4, 1.0 / 0.0254, 16.387064, 27.0];
/// Classes that are drawn as the material that they are.
const MASSIVE: &[&str] = &["IfcWall", "IfcSlab", "IfcFooting"];

/// Settles the volume, and says how the documented one was disproved if it was.
pub fn settle(case: &mut Case<'_>) -> Option<Disproof> {
    follow_declared_area(case);
    let sense = case.sense(Field::Volume);
    let measured = case.body.zip(case.measure());
    case.sizes.measured_volume_m3 = case.measure().map(|measure| measure.volume_m3);
    let disproof = match (case.sizes.quantities[Field::Volume].clone(), measured) {
        (Some(stated), Some((body, measure))) if case.mode == GeometryMode::Check => {
            check(case, &stated, body, measure)
        }
        (None, Some((body, measure))) => {
            case.sizes.quantities[Field::Volume] =
                Some(Quantity { value: measure.volume_m3, source: Source::Measured });
            case.sizes.is_envelope = body.is_envelope;
            None
        }
        _ => {
            case.sizes.includes_projections =
                sense.is_some_and(|sense| sense != Sense::Gross) && !case.is_declared(Field::Volume);
            warn_unchecked(case);
            None
        }
    };
    case.sizes.is_envelope |= sense == Some(Sense::Envelope);
    disproof
}

/// What can be seen to be wrong with a volume that no body tests.
fn warn_unchecked(case: &mut Case<'_>) {
    let Some(documented) = case.stated.documented(Field::Volume) else { return };
    let is_contradicted = || {
        let own = case.stated.of(Field::Volume).find(|value| value.is_own && value.sense != Sense::Gross);
        own.is_some_and(|own| !is_near(documented.quantity.value, own.quantity.value, AGREES))
    };
    let fault = match documented.sense {
        Sense::Gross if case.has_openings() => Fault::Disproved(Disproof::WithOpenings),
        Sense::Net | Sense::Plain if !documented.is_own && is_contradicted() => Fault::OfType,
        _ => return,
    };
    case.notes.warn(Cause::UncheckedVolume { source: documented.quantity.source.name(), fault });
}

/// A declared area sets the size of the layers, so their sum is the volume that they add up to.
fn follow_declared_area(case: &mut Case<'_>) {
    if case.mode == GeometryMode::Off || !case.is_declared(Field::Area) || case.is_declared(Field::Volume) {
        return;
    }
    let thickness = case.substance.thickness_m().filter(|_| case.has_layers());
    if let (Some(area), Some(thickness)) = (&case.sizes.quantities[Field::Area], thickness) {
        let source = Source::Declared(format!("{} × the layers' thickness", area.source).into());
        case.sizes.quantities[Field::Volume] = Some(Quantity { value: area.value * thickness, source });
    }
}

fn check(case: &mut Case<'_>, stated: &Quantity, body: &Body, measure: &Measurement) -> Option<Disproof> {
    let measured = measure.volume_m3;
    let disproof = disproof(case, stated.value, body, measure);
    let is_declared = case.is_declared(Field::Volume);
    if let Some(disproof) = disproof.filter(|_| !is_declared) {
        let counted = rival(case, stated.value, measured).map(|value| value.quantity.clone());
        let counted = counted.unwrap_or(Quantity { value: measured, source: Source::Corrected });
        case.correct(Field::Volume, Fault::Disproved(disproof), counted);
        case.sizes.is_envelope = body.is_envelope;
        return Some(disproof);
    }
    let both = Detail::Measured { size: Size::Volume, stated: stated.value, measured };
    let is_hollow = stated.value < HOLLOW * measured && measured > NOTHING_M3;
    if disproof.is_some() && (stated.value > MOST * measured || stated.value < LEAST * measured) {
        case.notes.warn(Cause::ImpossibleVolume { source: stated.source.name() }.with(both));
    } else if is_hollow && !body.is_envelope {
        case.notes.warn(Cause::VolumeBelowBody { source: stated.source.name() }.with(both));
    }
    case.sizes.includes_projections = disproof == Some(Disproof::WithProjections);
    // Authoring tools state the volume of what was drawn, which is then the same envelope.
    case.sizes.is_envelope = body.is_envelope && !is_declared && !is_hollow && measure.fill > SOLID_FILL;
    None
}

fn disproof(case: &Case<'_>, stated: f64, body: &Body, measure: &Measurement) -> Option<Disproof> {
    let measured = measure.volume_m3;
    if (stated - measured).abs() <= NOTHING_M3.max(0.001 * measured) {
        return None;
    }
    let class = &case.identity.class;
    let sense = case.sense(Field::Volume);
    let is_rather =
        |other: f64| is_near(stated, other, 2.0 * SAME) && (stated - other).abs() < (stated - measured).abs();
    let is_cut = measure.uncut_volume_m3 > 1.001 * measured;
    let is_massive = class.is_any(MASSIVE);
    let is_set = class.is_a("IfcReinforcingElement") && measure.solids > 1;
    let is_off = !is_near(stated, measured, AGREES);
    let holds = |disproof: &Disproof| match disproof {
        Disproof::WithOpenings => {
            is_cut && (is_rather(measure.uncut_volume_m3) || (sense == Some(Sense::Gross) && stated > measured))
        }
        Disproof::WithProjections => body.projections_m3 > 0.0 && is_rather(measured + body.projections_m3),
        Disproof::OfWhole => body.repeats_volume && (stated > measured || (is_massive && is_off)),
        Disproof::OfOneBar => is_set && is_near(stated * measure.solids as f64, measured, MOST - 1.0),
        Disproof::TooLarge => stated > MOST * measured,
        Disproof::TooSmall => stated < LEAST * measured,
        Disproof::WrongUnit => UNIT_FACTORS.iter().any(|factor| is_near(stated * factor, measured, SAME)),
        Disproof::TooHollow => is_massive && stated < LEAST_OF_MASSIVE * measured,
        // The user's own choice of a property is not put to the vote.
        Disproof::Outvoted => is_off && sense != Some(Sense::Chosen) && is_outvoted(case, stated, measured),
    };
    Disproof::ALL.iter().copied().find(holds)
}

/// Whether another stated volume fits the body, or a stated face times the layers does.
fn is_outvoted(case: &Case<'_>, stated: f64, measured: f64) -> bool {
    // A tube that is drawn solid has that body's gross volume, and a net one that is truer.
    let is_own_net = case.stated.documented(Field::Volume).is_some_and(|own| own.is_own && own.sense == Sense::Net);
    let may_be_hollow = is_own_net && stated < measured && !case.identity.class.is_any(MASSIVE);
    let by_volume = rival(case, stated, measured).is_some_and(|value| !(may_be_hollow && value.sense == Sense::Gross));
    let by_layers = case.substance.thickness_m().is_some_and(|thickness| {
        let mut faces = case.stated.of(Field::Area).filter(|value| value.sense.may_be_face());
        faces.any(|face| is_near(face.quantity.value * thickness, measured, SAME))
    });
    by_volume || (by_layers && !may_be_hollow)
}

/// The stated volume that fits the body best, if that is clearly better than the documented one does.
fn rival<'c>(case: &'c Case<'_>, stated: f64, measured: f64) -> Option<&'c StatedValue> {
    let miss = |value: &StatedValue| (value.quantity.value - measured).abs();
    let best = case.stated.of(Field::Volume).skip(1).min_by(|a, b| miss(a).total_cmp(&miss(b)))?;
    (miss(best) <= 2.0 * SAME * measured && 2.0 * miss(best) < (stated - measured).abs()).then_some(best)
}
