//! The virtual parents of elements that share an `ElementInstanceCombinationId` in `Pset_Madaster`.

use rustc_hash::FxHashMap;

use super::element::Element;
use super::sizes::Sizes;
use crate::ifc::{Class, Model};
use crate::step::{Entity, InstanceId};
use crate::takeoff::notes::Notes;
use crate::takeoff::rules::Phase;
use crate::takeoff::situated::{Role, Selection, Situation};
use crate::takeoff::stated::{Combination, Identity, Substance};

/// Elements under different parents, or in different phases, cannot be one line.
#[derive(PartialEq, Eq, Hash)]
struct Key<'e> {
    id: &'e str,
    parent: Option<usize>,
    phase: Phase,
}

/// Appends a parent per combination. Its instance number follows the file's last.
pub fn add(model: &Model<'_>, elements: &mut Vec<Element>, top_down: &mut Vec<usize>) {
    let groups = groups(elements);
    if groups.is_empty() {
        return;
    }
    let mut step_id = model.file().entities().map(Entity::id).max().unwrap_or_default();
    let first_virtual = elements.len();
    for members in groups {
        step_id = step_id.wrapping_add(1);
        let (place, parent) = (elements.len(), parent_of(model, elements, members, step_id));
        for &member in &parent.situation.children {
            elements[member].situation.parent = Some(place);
            elements[member].situation.role = Role::Part;
        }
        if let Some(above) = parent.situation.parent {
            let siblings = &mut elements[above].situation.children;
            siblings.retain(|sibling| parent.situation.children.binary_search(sibling).is_err());
            siblings.push(place);
        }
        elements.push(parent);
    }
    let mut is_placed = vec![false; elements.len()];
    for place in std::mem::take(top_down) {
        let parent = elements[place].situation.parent.filter(|parent| *parent >= first_virtual && !is_placed[*parent]);
        if let Some(parent) = parent {
            is_placed[parent] = true;
            top_down.push(parent);
        }
        top_down.push(place);
    }
}

fn combination(element: &Element) -> Option<&Combination> {
    element.substance.declared.as_ref()?.combination.as_ref()
}

/// The places of each combination's members, in file order.
fn groups(elements: &[Element]) -> Vec<Vec<usize>> {
    let mut groups: FxHashMap<Key<'_>, Vec<usize>> = FxHashMap::default();
    for (place, element) in elements.iter().enumerate() {
        let Some(Combination { id, .. }) = combination(element) else { continue };
        let Situation { parent, phase, .. } = element.situation;
        let of_parent = parent.and_then(|parent| combination(&elements[parent]));
        if of_parent.is_none_or(|above| above.id != *id) {
            groups.entry(Key { id, parent, phase }).or_default().push(place);
        }
    }
    let mut groups: Vec<Vec<usize>> = groups.into_values().collect();
    groups.sort();
    groups
}

fn parent_of(model: &Model<'_>, elements: &[Element], members: Vec<usize>, step_id: InstanceId) -> Element {
    let all = || members.iter().map(|member| &elements[*member]);
    let first = &elements[members[0]];
    let type_name = all().find_map(|member| combination(member)?.type_name.as_deref());
    let identity = Identity {
        step_id,
        global_id: format!("{}-combination", first.identity.global_id).into(),
        class: Class::new("IfcElementAssembly", model.schema()),
        predefined_type: None,
        name: type_name.or(combination(first).map(|own| own.id.as_str())).map(Into::into),
        type_name: type_name.map(Into::into),
        has_body: false,
        is_attachment: false,
        is_virtual: true,
    };
    let is_filtered_out = all().all(|member| member.situation.selection.is_filtered_out);
    let selection = Selection { is_filtered_out, ..Selection::default() };
    Element {
        identity,
        situation: Situation { selection, children: members, ..first.situation.clone() },
        substance: Substance::default(),
        sizes: Sizes::default(),
        portions: Vec::new(),
        notes: Notes::new(step_id, false),
    }
}
