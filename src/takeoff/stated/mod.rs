//! The first stage: what the model says of each element, as a [`Statement`].
//!
//! The names of properties and the shared materials are resolved once. Each pass then reads one thing from an
//! element's [`Facts`](facts::Facts), and knows nothing of other elements or of geometry. Where several
//! values compete for a quantity, all are kept as [`StatedValues`], each with its [`Sense`].

mod associations;
mod bar_sizes;
mod building_numbers;
mod catalogue;
mod declared_materials;
mod density;
mod detachability;
mod facts;
mod hints;
mod identifiers;
mod madaster_names;
mod madaster_pset;
mod marks;
mod materials;
mod meaning;
mod phase;
mod quantities;
mod sense;
mod skins;
mod statement;
mod vocabulary;
mod weights;

use rayon::prelude::*;

pub use building_numbers::BuildingShare;
pub use detachability::{Aspect, Detachability};
pub use hints::{DeclaredCode, Hints};
pub use identifiers::{Gtin, Identifiers};
pub use madaster_names::Declaration;
pub use madaster_pset::{Combination, Declared};
pub use materials::{Makeup, Materials, Part, Substance};
pub use phase::StatedPhase;
pub use quantities::StatedSizes;
pub use sense::{Sense, StatedValue, StatedValues};
pub use statement::{Identity, Statement};
pub use weights::{MassUnit, NamedWeight};

use super::notes::Notes;
use super::rules::Rules;
use crate::finding::{Cause, Finding};
use crate::ifc::{Model, PropertyIndex};
use crate::step::Entity;
use associations::MaterialLibrary;
use catalogue::Catalogue;
use facts::Paths;

/// One statement per entity. `findings` gets what concerns no single element.
pub fn read<'m>(
    model: &'m Model<'m>,
    properties: &'m PropertyIndex<'m>,
    rules: &'m Rules,
    entities: &[Entity<'m>],
    findings: &mut Vec<Finding>,
) -> Vec<Statement> {
    let catalogue = Catalogue::new(model, properties, rules);
    let library = MaterialLibrary::read(model, &catalogue, entities, findings);
    findings.extend(building_numbers::check_used(rules, &catalogue));
    findings.extend(phase::check_used(rules, &catalogue));
    let read = |paths: &mut Paths, entity: &Entity<'m>| read_one(model, rules, &catalogue, &library, paths, *entity);
    entities.par_iter().map_init(Paths::default, read).collect()
}

fn read_one<'m>(
    model: &'m Model<'m>,
    rules: &Rules,
    catalogue: &Catalogue<'m>,
    library: &MaterialLibrary<'m>,
    paths: &mut Paths,
    entity: Entity<'m>,
) -> Statement {
    let mut identity = Identity::read(model, entity);
    let is_explained = rules.explained.as_deref().is_some_and(|wanted| identity.answers_to(wanted));
    let mut notes = Notes::new(entity.id(), is_explained);
    let associated = library.of(entity, &mut notes);
    let facts = catalogue.of(entity, associated.as_ref().and_then(|materials| materials.only_material()));
    let declared = madaster_pset::read(&facts, &mut notes);
    identity.rename(&facts);
    let associated = associated.map(|materials| skins::divide(materials, &facts));
    let materials = declared_materials::read(&facts, associated.as_deref(), &mut notes).or(associated);
    let phase = phase::read(&facts, rules, paths, &mut notes);
    if !model.class(entity).is_known() {
        notes.warn(Cause::UnknownClass { class: identity.class.name().into() });
    }
    let building_shares = building_numbers::read(&facts, &mut notes);
    let identifiers = identifiers::read(&facts, &mut notes);
    let mut sizes = quantities::read(&facts, &identity.class, materials.as_deref(), paths, &mut notes);
    sizes.values.bar_sizes = bar_sizes::read(model, entity, &facts);
    Statement {
        identity,
        storey: model.storey_of(entity).map(|storey| model.name_of_storey(storey).into()),
        phase,
        building_shares,
        substance: Substance {
            materials,
            is_inherited: false,
            identifiers,
            declared,
            own_density_kg_m3: density::of_element(&facts),
        },
        sizes,
        hints: Hints::read(&facts),
        notes,
    }
}
