//! One element, with all that bears on what is written for it.

use super::sets::Existing;
use crate::estimate::Approach;
use crate::inventory::{Entry, Line};
use crate::takeoff::{Field, Source};

pub struct Recipient<'f> {
    pub entry: &'f Entry,
    /// The same element as it reads without geometry, before anything is added.
    pub plain: &'f Entry,
    pub existing: &'f Existing<'f>,
    /// Whether the plain reading gives other volumes, masses or materials.
    pub is_misread: bool,
    /// Whether its phase is only the default, in the place of a word that is unknown.
    pub has_unknown_phase: bool,
    /// The names of the user's databases.
    pub own_databases: &'f [&'f str],
}

impl Recipient<'_> {
    pub fn is_split(&self) -> bool {
        self.entry.lines.iter().any(|line| line.number.is_some())
    }

    pub fn source(&self, field: Field) -> Option<&Source> {
        self.entry.element.sizes.quantities[field].as_ref().map(|quantity| &quantity.source)
    }

    pub fn volume_m3(&self) -> Option<f64> {
        self.entry.lines.iter().filter_map(Line::volume_m3).reduce(|a, b| a + b)
    }

    pub fn declares(&self, field: Field) -> bool {
        matches!(self.source(field), Some(Source::Declared(_)))
    }
}

/// Whether the line has a volume that was found not to be that of its material.
pub fn is_as_drawn(line: &Line) -> bool {
    let is_withdrawn = line.estimate().is_some_and(|estimate| {
        let is_hollow = matches!(estimate.approach, Approach::DrawnSolid | Approach::MostlyAir);
        estimate.mass_kg.is_some() && (is_hollow || line.product.is_some())
    });
    line.mass_kg().is_none() && line.material_volume_m3().is_some() && (is_withdrawn || line.not_material().is_some())
}
