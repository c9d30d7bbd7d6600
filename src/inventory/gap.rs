//! What a line lacks, and the name under which a drafted row supplies it.
//!
//! Drafting and matching both ask [`Name::of_gap`], so a row applies to the lines that it was drafted for.

use super::line::Line;
use crate::database::{DraftKey, Module, Target, plain_class};
use crate::takeoff::Element;

/// The first thing that a line lacks.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Gap {
    Product,
    Mass,
    Carbon,
}

impl Gap {
    pub fn of<V>(line: &Line<V>) -> Option<Self> {
        match line.listed() {
            None => Some(Self::Product),
            Some(_) if line.is_air() => None,
            Some(_) if line.mass_kg().is_none() => Some(Self::Mass),
            Some(listed) => listed.product.gwp(Module::A1A3).is_none().then_some(Self::Carbon),
        }
    }
}

/// A material or a type, within one class.
#[derive(Debug, Clone, Copy)]
pub struct Name<'e> {
    pub on: Target,
    pub text: &'e str,
    pub class: &'e str,
}

impl<'e> Name<'e> {
    /// The element's type name, else its own name, else its class.
    pub fn of_type(element: &'e Element) -> Self {
        let identity = &element.identity;
        let class = plain_class(identity.class.name());
        let names = [identity.type_name.as_deref(), identity.name.as_deref()];
        let text = names.into_iter().flatten().map(str::trim).find(|name| !name.is_empty()).unwrap_or(class);
        Self { on: Target::TypeName, text, class }
    }

    pub fn of_material<V>(element: &'e Element, line: &'e Line<V>) -> Option<Self> {
        let text = line.material.as_deref().map(str::trim).filter(|material| !material.is_empty())?;
        Some(Self { on: Target::Material, text, class: plain_class(element.identity.class.name()) })
    }

    /// `None` for a line that lacks nothing, and for a layer without a name, which only the model can mend.
    pub fn of_gap<V>(element: &'e Element, line: &'e Line<V>) -> Option<Self> {
        let gap = Gap::of(line)?;
        // A mass per metre or per piece belongs to a type, whatever that is made of.
        let is_weighed_by_type = gap == Gap::Mass && line.number.is_none() && line.material_volume_m3().is_none();
        Self::of_material(element, line)
            .filter(|_| !is_weighed_by_type)
            .or_else(|| (!line.is_layer()).then(|| Self::of_type(element)))
    }

    pub fn draft_key(&self) -> DraftKey {
        DraftKey::new(self.on, self.text, self.class)
    }
}
