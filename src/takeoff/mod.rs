//! The take-off: a model in, one [`Element`] record per physical element out.
//!
//! It has three stages, each a function from one type to the next, so that none can run early:
//!
//! | Stage | Makes | Which holds |
//! |---|---|---|
//! | [`stated`] | `Statement` | What an element and its type say |
//! | [`situated`] | `Situated` | With what it inherits, its classification and its place in the tree |
//! | [`settled`] | [`Element`] | With its quantities tested against its body, and split among its materials |
//!
//! The [`Rules`] hold what the user may change. No database is involved yet.

pub mod building;
mod codes;
mod flaws;
mod name_hints;
mod notes;
mod quantity;
mod revit_name;
mod rules;
mod settled;
mod situated;
mod stated;
pub mod words;

pub use building::ModelDetails;
pub use codes::{ClassificationList, ClassificationSystem, ShearingLayer};
pub use name_hints::NameHint;
pub use quantity::{Field, Origin, Quantity, Source};
pub use revit_name::RevitName;
pub use rules::{BuildingProperty, Exclusion, GeometryMode, Phase, PhaseAlias, Rules};
pub use settled::{Correction, Element, Portion, WeightStanding, drawing_request};
pub use situated::{BuildingPart, ElementGroup, GroupGround, Omission, Reference, Role};
pub use stated::{Aspect, Declaration, Declared, Detachability, Gtin, Identifiers, Makeup, Part};

use crate::error::Error;
use crate::finding::{Cause, Finding};
use crate::geometry::Request;
use crate::ifc::{Model, PropertyIndex};
use situated::{SituatedModel, Tree};

/// Everything that the passport needs of one model.
pub struct TakeOff {
    pub details: ModelDetails,
    /// In the order of [`Model::elements`], which is the file's. Any virtual parents follow.
    pub elements: Vec<Element>,
    /// Places in `elements`, with every parent before its children.
    pub top_down: Vec<usize>,
    pub findings: Vec<Finding>,
}

/// The bodies as they were measured, one entry per element: `None` if it has no body or is excluded.
pub fn body_requests<'m>(model: &'m Model<'m>, take_off: &TakeOff) -> Vec<Option<Request<'m>>> {
    settled::for_drawing(model, &take_off.elements, &take_off.top_down)
}

pub fn take_off<'m>(
    model: &'m Model<'m>,
    properties: &'m PropertyIndex<'m>,
    rules: &'m Rules,
) -> Result<TakeOff, Error> {
    let entities = model.elements();
    let mut findings = Vec::new();
    let tree = Tree::read(model, &entities, &mut findings)?;
    let statements = stated::read(model, properties, rules, &entities, &mut findings);
    tracing::debug!("read {} elements", statements.len());
    let SituatedModel { elements, mut top_down, classification_system } =
        situated::situate(model, rules, &entities, tree, statements);
    let mut elements = settled::settle(model, rules.geometry, &entities, &mut top_down, elements);
    let details = ModelDetails::read(model, classification_system);

    findings.extend(elements.iter_mut().flat_map(|element| std::mem::take(&mut element.notes.findings)));
    findings.extend(flaws::duplicate_global_ids(&elements));
    findings.extend(flaws::of_units(model, &elements));
    findings.extend(model.flaw_findings());
    if elements.is_empty() {
        findings.push(Cause::NoElements.into());
    }
    Ok(TakeOff { details, elements, top_down, findings })
}
