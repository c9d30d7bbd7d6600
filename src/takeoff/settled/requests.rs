//! Which bodies are measured, and what is asked of each.

use rayon::prelude::*;

use super::case::is_near;
use super::element::Element;
use super::length;
use crate::geometry::{Form, Request, Wanted};
use crate::ifc::{Class, Model};
use crate::step::Entity;
use crate::takeoff::quantity::Field;
use crate::takeoff::rules::GeometryMode;
use crate::takeoff::situated::{Role, Situated, Situation};
use crate::takeoff::stated::{Makeup, Sense};

/// The first row that a class falls under decides. Others have no side area or length.
const FORMS: [(Form, &[&str]); 3] = [
    (
        Form::Sheet,
        &[
            "IfcWall",
            "IfcSlab",
            "IfcRoof",
            "IfcPlate",
            "IfcCovering",
            "IfcCurtainWall",
            "IfcDoor",
            "IfcWindow",
            "IfcRamp",
            "IfcRampFlight",
            "IfcPavement",
            "IfcCourse",
            "IfcReinforcingMesh",
        ],
    ),
    (
        Form::Linear,
        &[
            "IfcBeam",
            "IfcColumn",
            "IfcMember",
            "IfcPile",
            "IfcReinforcingBar",
            "IfcTendon",
            "IfcFlowSegment",
            "IfcRailing",
            "IfcRail",
            "IfcKerb",
        ],
    ),
    (
        Form::Either,
        &[
            "IfcBuildingElementPart",
            "IfcBuildingElementProxy",
            "IfcFooting",
            "IfcShadingDevice",
            "IfcDiscreteAccessory",
        ],
    ),
];

/// Classes that are usually drawn solid although they are mostly air.
const ENVELOPES: &[&str] = &[
    "IfcDistributionElement",
    "IfcFurnishingElement",
    "IfcTransportElement",
    "IfcTransportationDevice",
    "IfcEquipmentElement",
    "IfcElectricalElement",
];

pub fn is_envelope(class: &Class) -> bool {
    class.is_any(ENVELOPES)
}

/// One entry per element: `None` if it has no body, or the mode does not ask for it.
pub fn for_measuring<'m>(
    model: &'m Model<'m>,
    mode: GeometryMode,
    entities: &[Entity<'m>],
    top_down: &[usize],
    elements: &[Situated],
) -> Vec<Option<Request<'m>>> {
    let openings = openings(model, entities, top_down, |place| &elements[place].situation);
    let requests = elements.par_iter().zip(entities).zip(openings).map(|((element, entity), openings)| {
        let (class, form) = (&element.identity.class, form(&element.identity.class));
        let is_wanted = element.situation.selection.excluded_by.is_none()
            && (mode == GeometryMode::Check || has_gap(element, form));
        if !is_wanted {
            return None;
        }
        // An envelope is a rough figure that gives no mass, so it is not worth cutting its overlaps out.
        let wanted = Wanted { form, side_area: !states_face(element), overlaps_cut: !is_envelope(class) };
        Some(Request { element: *entity, body: model.body_of(*entity)?, openings, wanted })
    });
    requests.collect()
}

/// The bodies that were measured, one entry per element: `None` if it has no body or is excluded.
pub fn for_drawing<'m>(model: &'m Model<'m>, elements: &[Element], top_down: &[usize]) -> Vec<Option<Request<'m>>> {
    let entities = model.elements();
    let openings = openings(model, &entities, top_down, |place| &elements[place].situation);
    let requests = elements.par_iter().zip(openings).enumerate().map(|(place, (element, openings))| {
        if element.identity.is_virtual || element.situation.is_excluded() {
            return None;
        }
        drawing_request(model, entities[place], openings)
    });
    requests.collect()
}

/// Asks for a body's surface alone, with these openings cut. `None` if it has no body.
pub fn drawing_request<'m>(
    model: &'m Model<'m>,
    element: Entity<'m>,
    openings: Vec<Entity<'m>>,
) -> Option<Request<'m>> {
    let wanted = Wanted { form: Form::Neither, side_area: false, overlaps_cut: false };
    Some(Request { element, body: model.body_of(element)?, openings, wanted })
}

fn form(class: &Class) -> Form {
    FORMS.iter().find(|(_, classes)| class.is_any(classes)).map_or(Form::Neither, |(form, _)| *form)
}

/// Whether a stated area can be taken for one face, which spares probing the body for that.
fn states_face(element: &Situated) -> bool {
    let mut areas = element.stated.values.of(Field::Area);
    match element.stated.documented.value(Field::Volume).zip(element.substance.thickness_m()) {
        Some((volume, thickness)) => areas.any(|area| {
            area.sense == Sense::Chosen
                || (area.sense.may_be_face() && is_near(area.quantity.value * thickness, volume, 0.02))
        }),
        None if element.substance.thickness_m().is_some() => areas.any(|area| area.sense == Sense::Chosen),
        None => areas.any(|area| area.sense.may_be_face()),
    }
}

fn has_gap(element: &Situated, form: Form) -> bool {
    let lacks = |field| element.stated.documented.value(field).is_none();
    let states_area = !lacks(Field::Area);
    lacks(Field::Volume)
        || ((matches!(form, Form::Sheet | Form::Either) || states_area) && !states_face(element))
        || (matches!(form, Form::Linear | Form::Either) && lacks(Field::Length))
        || element.identity.class.is_any(length::SETS)
        || element.substance.materials.as_ref().is_some_and(|materials| materials.makeup == Makeup::List)
}

/// Each element's openings with those of its parents. A door or a window fills an opening of its parent.
fn openings<'m, 's>(
    model: &'m Model<'m>,
    entities: &[Entity<'m>],
    top_down: &[usize],
    situation_of: impl Fn(usize) -> &'s Situation,
) -> Vec<Vec<Entity<'m>>> {
    let mut openings: Vec<Vec<Entity<'m>>> = vec![Vec::new(); top_down.len()];
    for &place in top_down {
        // A virtual parent has no entity.
        let (situation, entity) = (situation_of(place), entities.get(place).copied());
        let is_filling = || entity.is_some_and(|entity| model.class(entity).is_any(&["IfcDoor", "IfcWindow"]));
        let parent = situation.parent.filter(|_| situation.role != Role::Hosted && !is_filling());
        let inherited = parent.map(|parent| openings[parent].clone()).unwrap_or_default();
        openings[place] = entity.into_iter().flat_map(|entity| model.openings_of(entity)).chain(inherited).collect();
    }
    openings
}
