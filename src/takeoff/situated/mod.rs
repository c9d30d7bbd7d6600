//! The second stage: each element among the others, as a [`Situated`].
//!
//! The classification system is chosen for the model as a whole, children inherit through the [`Tree`],
//! and each element gets its [`Situation`]. No body is measured yet.

mod candidate;
mod choice;
mod classification;
mod inheritance;
mod omission;
mod part;
mod role;
mod selection;
mod shearing;
mod situation;
mod tree;

use rayon::prelude::*;

pub use candidate::Reference;
pub use omission::Omission;
pub use part::{BuildingPart, ElementGroup, GroupGround};
pub use role::Role;
pub use selection::Selection;
pub use situation::{Situated, Situation};
pub use tree::Tree;

use super::codes::{self, ClassificationSystem};
use super::rules::Rules;
use super::stated::Statement;
use crate::ifc::Model;
use crate::step::Entity;
use classification::Classified;

/// The elements of a model, in file order.
pub struct SituatedModel {
    pub elements: Vec<Situated>,
    /// Places in `elements`, with every parent before its children.
    pub top_down: Vec<usize>,
    pub classification_system: Option<ClassificationSystem>,
}

pub fn situate<'m>(
    model: &'m Model<'m>,
    rules: &Rules,
    entities: &[Entity<'m>],
    mut tree: Tree,
    mut statements: Vec<Statement>,
) -> SituatedModel {
    let candidates = candidate::read(model, rules, entities, &statements);
    let list = rules.classification_list.as_ref();
    let is_service = |place: usize| shearing::is_service(model.class(entities[place]));
    let classification_system = rules.classification.or_else(|| choice::choose(&candidates, is_service, list));
    let mut table = classification_system.map(|system| codes::table_with(system, list));
    let mut classified: Vec<Classified> = (statements.iter_mut().zip(candidates))
        .map(|(statement, candidates)| classification::classify(&candidates, table.as_mut(), &mut statement.notes))
        .collect();

    let roles = tree.derive(|place, _| {
        let Some(parent) = tree.parents[place] else { return Role::default() };
        let is_aggregated = model.wholes_of(entities[place]).any(|whole| whole == entities[parent]);
        Role::of(&statements[place].identity, &statements[parent].identity, is_aggregated)
    });
    tree.hand_down(&mut statements, |place, child, parent| inheritance::of_statement(child, roles[place], parent));
    tree.hand_down(&mut classified, |_, child, parent| inheritance::of_classification(child, parent));
    let layers = tree.derive(|place, of_parent| {
        let of_code = classified[place].chosen.as_ref().and_then(|chosen| chosen.shearing_layer);
        of_code.unwrap_or_else(|| shearing::infer(model.class(entities[place]), &statements[place].hints, of_parent))
    });
    let parts = tree.derive(|place, of_parent| BuildingPart::of(&statements[place].identity, layers[place], of_parent));
    let selections = tree.derive(|place, of_parent| {
        let has_parts = tree.children[place].iter().any(|child| roles[*child].is_in_product());
        Selection::of(
            model,
            rules,
            entities[place],
            &statements[place],
            has_parts,
            of_parent.filter(|_| roles[place] != Role::Hosted),
        )
    });

    let all = (statements, classified, std::mem::take(&mut tree.children)).into_par_iter().enumerate();
    let elements = all.map(|(place, (statement, classified, children))| {
        let Statement { identity, storey, phase, building_shares, substance, sizes, notes, hints } = statement;
        let situation = Situation {
            parent: tree.parents[place],
            children,
            role: roles[place],
            storey,
            building_shares,
            phase: phase.as_ref().map_or(rules.default_phase, |stated| stated.fate.phase()),
            phase_source: phase.map(|stated| stated.source),
            classification: classified.chosen,
            other_references: classified.others,
            shearing_layer: layers[place],
            part: parts[place],
            group: None,
            group_ground: GroupGround::default(),
            is_external: hints.is_external,
            is_load_bearing: hints.is_load_bearing,
            selection: selections[place],
        };
        Situated { identity, situation, substance, stated: sizes, notes }
    });
    SituatedModel { elements: elements.collect(), top_down: tree.top_down, classification_system }
}
