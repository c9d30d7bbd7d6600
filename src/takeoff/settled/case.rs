//! One element while its sizes are being settled.

use super::body::Body;
use super::sizes::{Correction, Sizes};
use crate::finding::Fault;
use crate::geometry::{Measurement, Outline};
use crate::ifc::Model;
use crate::step::Entity;
use crate::takeoff::notes::Notes;
use crate::takeoff::quantity::{Field, Quantity};
use crate::takeoff::rules::GeometryMode;
use crate::takeoff::stated::{Identity, Makeup, Sense, StatedValues, Substance};

/// The evidence, and the sizes as far as they are settled. They start as the documented reading.
pub struct Case<'e> {
    pub model: &'e Model<'e>,
    pub entity: Entity<'e>,
    pub mode: GeometryMode,
    pub identity: &'e Identity,
    pub substance: &'e Substance,
    pub stated: StatedValues,
    pub body: Option<&'e Body>,
    pub sizes: Sizes,
    pub notes: &'e mut Notes,
}

/// Whether a value is within a share of a reference.
pub fn is_near(value: f64, reference: f64, share: f64) -> bool {
    (value - reference).abs() <= share * reference
}

impl<'e> Case<'e> {
    pub fn value(&self, field: Field) -> Option<f64> {
        self.sizes.quantities.value(field)
    }

    /// What the name of the documented value says of it.
    pub fn sense(&self, field: Field) -> Option<Sense> {
        self.stated.documented(field).map(|value| value.sense)
    }

    pub fn is_declared(&self, field: Field) -> bool {
        self.sizes.quantities[field].as_ref().is_some_and(|own| own.source.is_declared())
    }

    pub fn is_corrected(&self, field: Field) -> bool {
        self.sizes.corrections.iter().any(|correction| correction.field == field)
    }

    pub fn measure(&self) -> Option<&'e Measurement> {
        self.body?.measure.as_ref()
    }

    pub fn outline(&self) -> Option<Outline> {
        self.body?.outline
    }

    /// Whether it is a floor or a flat roof. One without a place in the world is taken to be.
    pub fn lies_flat(&self) -> bool {
        /// Flat roofs fall by less than this.
        const STEEPEST: f64 = 0.1;
        let is_level =
            |own: Outline| own.height_m.is_none_or(|height| height <= own.sides_m[0] + STEEPEST * own.sides_m[1]);
        !self.identity.class.is_a("IfcWall") && self.outline().is_some_and(is_level)
    }

    pub fn has_layers(&self) -> bool {
        self.substance.materials.as_ref().is_some_and(|materials| materials.makeup == Makeup::Layers)
    }

    pub fn has_openings(&self) -> bool {
        self.model.openings_of(self.entity).next().is_some()
    }

    /// Counts another value than the stated one, and warns.
    pub fn correct(&mut self, field: Field, fault: Fault, counted: Quantity) {
        let by = counted.source.clone();
        if let Some(finding) = self.replace(field, counted).map(|correction| correction.finding(fault, &by)) {
            self.notes.warn(finding);
        }
    }

    /// Counts another value, and keeps the one that it replaces.
    pub fn replace(&mut self, field: Field, counted: Quantity) -> Option<&Correction> {
        let value = counted.value;
        let stated = self.sizes.quantities[field].replace(counted)?;
        self.sizes.corrections.reserve_exact(1);
        self.sizes.corrections.push(Correction { field, stated, counted: value });
        self.sizes.corrections.last()
    }
}
