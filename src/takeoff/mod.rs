//! The extraction passes: a model in, one [`Element`] record per physical element out.
//!
//! [`take_off`] resolves the shared property sets and materials once, reads each element's own
//! values on all cores, lets children inherit, measures the bodies, and last splits each element
//! into its materials. The [`Rules`] hold what the user may change. No database is involved yet.

mod building_numbers;
mod classification;
mod detachability;
mod element;
mod exclusion;
mod facts;
mod flaws;
mod floor_area;
mod identifiers;
mod madaster_pset;
mod materials;
mod measured;
mod notes;
mod phase;
mod plausibility;
mod portions;
mod quantities;
mod rules;
mod tree;
mod vocabulary;

use std::sync::Arc;

use rayon::prelude::*;

pub use building_numbers::{BuildingProperty, BuildingShare};
pub use classification::{ClassificationList, ClassificationSystem, Reference, ShearingLayer};
pub use detachability::{Aspect, Detachability};
pub use element::{Correction, Element, Field, Origin, Portion, Quantity, Source};
pub use exclusion::Exclusion;
pub use identifiers::{Gtin, Identifiers};
pub use madaster_pset::Declared;
pub use phase::{Phase, PhaseAlias};
pub use rules::{GeometryMode, Rules, TextEncoding};

use crate::Error;
use crate::ifc::Model;
use crate::ifc::attributes::root;
use crate::step::Entity;
use crate::warning::{Notice, WarningCode};
use facts::Catalogue;
use materials::MaterialLibrary;
use notes::Notes;
use tree::Tree;

/// Everything that the passport needs of one model.
pub struct TakeOff {
    pub details: ModelDetails,
    /// In file order.
    pub elements: Vec<Element>,
    /// Places in `elements`, with every parent before its children.
    pub top_down: Vec<usize>,
    pub notices: Vec<Notice>,
}

#[derive(Debug, Clone)]
pub struct ModelDetails {
    pub name: String,
    pub schema: String,
    pub project: Option<String>,
    pub authoring_tool: String,
    pub exported: String,
    pub classification_system: Option<ClassificationSystem>,
    pub floor_area: Option<Quantity>,
}

pub fn take_off<'m>(model: &'m Model<'m>, rules: &Rules) -> Result<TakeOff, Error> {
    let entities = model.elements();
    let mut notices = Vec::new();
    let tree = Tree::read(model, &entities, &mut notices)?;
    let catalogue = Catalogue::read(model, rules, &entities);
    let library = MaterialLibrary::read(model, &catalogue, &entities, &mut notices);
    let read = |entity: &Entity<'m>| read_element(model, rules, &catalogue, &library, *entity);
    let mut elements: Vec<Element> = entities.par_iter().map(read).collect();
    notices.extend(building_numbers::check_used(rules, &catalogue));
    let floor_area = floor_area::read(model);
    drop((catalogue, library));
    tracing::debug!("read {} elements", elements.len());

    let classification_system = classification::assign(model, rules, &entities, &mut elements);
    tree.hand_down(&mut elements);
    classification::assign_shearing_layers(model, &entities, &tree.top_down, &mut elements);
    exclusion::apply(model, rules, &entities, &tree, &mut elements);
    let measures = measured::measure(model, rules, &entities, &tree, &mut elements);
    tracing::debug!("measured the bodies");
    elements.par_iter_mut().zip(measures).for_each(|(element, measure)| {
        let layer_volume = plausibility::settle(model, rules.geometry, element, measure.as_ref());
        element.portions = portions::split(model, element, layer_volume, measure.as_ref());
    });

    notices.extend(elements.iter_mut().flat_map(|element| std::mem::take(&mut element.notes.notices)));
    notices.extend(flaws::duplicate_global_ids(&elements));
    notices.extend(flaws::of_units(model, &elements));
    notices.extend(flaws::of_file(model.file()));
    if elements.is_empty() {
        notices.push(Notice::new(WarningCode::NoElements, "the model has no physical elements"));
    }
    let header = model.file().header();
    let details = ModelDetails {
        name: model.name().to_owned(),
        schema: header.schemas.join(", "),
        project: model.instances_of("IfcProject").first().and_then(|project| project.label(root::NAME)).map(Into::into),
        authoring_tool: header.originating_system.clone(),
        exported: header.time_stamp.clone(),
        classification_system,
        floor_area,
    };
    Ok(TakeOff { details, elements, top_down: tree.top_down, notices })
}

/// What an element and its type say, before anything is inherited or measured.
fn read_element<'m>(
    model: &'m Model<'m>,
    rules: &Rules,
    catalogue: &Catalogue<'m>,
    library: &MaterialLibrary<'m>,
    entity: Entity<'m>,
) -> Element {
    let global_id: Arc<str> = entity.label(root::GLOBAL_ID).unwrap_or_default().into();
    let is_explained =
        rules.explained.as_ref().is_some_and(|wanted| *wanted == *global_id || *wanted == format!("#{}", entity.id()));
    let mut notes = Notes::new(entity.id(), is_explained);
    let associated = library.of(entity, &mut notes);
    let facts = catalogue.of(entity, associated.as_ref().and_then(|materials| materials.only_material()));
    let declared = madaster_pset::read(&facts, &mut notes);
    let materials = madaster_pset::materials(&facts, &mut notes)
        .or_else(|| associated.map(|materials| materials::with_widths(materials, &facts)));
    let phase = phase::read(&facts, rules, &mut notes);
    let class = model.class(entity);
    if !class.is_known() {
        let cause = format!("no IFC release has the class {}; it is counted because it has a body", class.name());
        notes.warn(Notice::new(WarningCode::UnknownClass, cause));
    }
    Element {
        step_id: entity.id(),
        global_id,
        class: class.shared_name(),
        name: entity.label(root::NAME).map(Into::into),
        type_name: model.type_name_of(entity).map(Into::into),
        storey: model
            .storey_of(entity)
            .map(|storey| storey.label(root::NAME).map_or_else(|| format!("#{}", storey.id()).into(), Into::into)),
        phase: phase.as_ref().map_or(rules.default_phase, |(phase, _)| *phase),
        phase_source: phase.map(|(_, source)| source),
        building_shares: building_numbers::read(&facts, &mut notes),
        identifiers: identifiers::read(&facts, &mut notes),
        quantities: quantities::read(&facts, &mut notes),
        hints: classification::Hints::read(&facts),
        has_body: model.body_of(entity).is_some(),
        is_attachment: class.is_attachment(),
        materials,
        declared,
        notes,
        ..Element::default()
    }
}
