//! Which bodies are measured, and what their measures mean for each class.

use rayon::prelude::*;

use crate::geometry::{self, Failure, Form, Measure, Request, Wanted};
use crate::ifc::{Class, Model};
use crate::step::Entity;
use crate::takeoff::quantity::Field;
use crate::takeoff::rules::GeometryMode;
use crate::takeoff::situated::Situated;
use crate::takeoff::stated::Makeup;
use crate::warning::{Notice, WarningCode, brief};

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

/// A body's measure, and whether it is only the space that the element takes up.
#[derive(Clone)]
pub struct Body {
    pub measure: Measure,
    pub is_envelope: bool,
}

/// One entry per element. A parent without a body gets its children's volume, to be tested against.
pub fn measure<'m>(
    model: &'m Model<'m>,
    mode: GeometryMode,
    entities: &[Entity<'m>],
    top_down: &[usize],
    elements: &mut [Situated],
) -> Vec<Option<Body>> {
    let mut bodies = vec![None; elements.len()];
    if mode == GeometryMode::Off {
        return bodies;
    }
    let openings = openings(model, entities, top_down, elements);
    let requests = elements.par_iter_mut().zip(entities).zip(openings).enumerate().filter_map(
        |(place, ((element, entity), openings))| {
            if geometry::has_circular_placement(model, *entity) {
                element
                    .notes
                    .warn(Notice::new(WarningCode::PlacementCycle, "the element's placement is relative to itself"));
            }
            let form = form(model.class(*entity));
            let is_wanted = !element.situation.is_excluded() && (mode == GeometryMode::Check || has_gap(element, form));
            let body = model.body_of(*entity).filter(|_| is_wanted)?;
            // An envelope is a rough figure that gives no mass, so it is not worth cutting its overlaps out.
            let wanted = Wanted {
                form,
                side_area: element.stated.documented.value(Field::Area).is_none(),
                overlaps_cut: !model.class(*entity).is_any(ENVELOPES),
            };
            Some((place, Request { element: *entity, body, openings, wanted }))
        },
    );
    let (places, requests): (Vec<usize>, Vec<Request<'m>>) = requests.unzip();
    for (place, outcome) in places.into_iter().zip(geometry::measure(model, &requests)) {
        let notes = &mut elements[place].notes;
        match outcome {
            Ok(measure) => {
                if let Some(overlap) = measure.uncut_overlap_m3 {
                    let cause = "the solids of the body overlap, and that could not be cut out of its volume";
                    notes.warn(
                        Notice::new(WarningCode::OverlappingSolids, cause).with(format!("about {} m³", brief(overlap))),
                    );
                }
                bodies[place] = Some(Body { measure, is_envelope: model.class(entities[place]).is_any(ENVELOPES) });
            }
            Err(failure) => {
                let code = if failure == Failure::Open { WarningCode::OpenBody } else { WarningCode::UnmeasurableBody };
                notes.warn(Notice::new(code, format!("the body has no measured volume: {failure}")));
            }
        }
    }
    if mode == GeometryMode::Check {
        add_up_children(top_down, elements, &mut bodies);
    }
    bodies
}

fn form(class: &Class) -> Form {
    FORMS.iter().find(|(_, classes)| class.is_any(classes)).map_or(Form::Neither, |(form, _)| *form)
}

fn has_gap(element: &Situated, form: Form) -> bool {
    let lacks = |field| element.stated.documented.value(field).is_none();
    lacks(Field::Volume)
        || (matches!(form, Form::Sheet | Form::Either) && lacks(Field::Area))
        || (matches!(form, Form::Linear | Form::Either) && lacks(Field::Length))
        || element.substance.materials.as_ref().is_some_and(|materials| materials.makeup == Makeup::List)
}

/// Each element's openings with those of its parents. A door or a window fills an opening of its parent.
fn openings<'m>(
    model: &'m Model<'m>,
    entities: &[Entity<'m>],
    top_down: &[usize],
    elements: &[Situated],
) -> Vec<Vec<Entity<'m>>> {
    let mut openings: Vec<Vec<Entity<'m>>> = vec![Vec::new(); entities.len()];
    for &place in top_down {
        let parent = elements[place]
            .situation
            .parent
            .filter(|_| !model.class(entities[place]).is_any(&["IfcDoor", "IfcWindow"]));
        let inherited = parent.map(|parent| openings[parent].clone()).unwrap_or_default();
        openings[place] = model.openings_of(entities[place]).chain(inherited).collect();
    }
    openings
}

/// Gives a parent that states a volume, and has no body, the volume of its children if all are measured.
fn add_up_children(top_down: &[usize], elements: &[Situated], bodies: &mut [Option<Body>]) {
    let mut volumes: Vec<Option<f64>> = bodies.iter().map(|body| Some(body.as_ref()?.measure.volume_m3)).collect();
    for &place in top_down.iter().rev() {
        let element = &elements[place];
        if !element.identity.has_body
            && element.situation.children.iter().any(|child| !elements[*child].identity.is_attachment)
        {
            volumes[place] = element.situation.children.iter().map(|child| volumes[*child]).sum();
            let is_envelope = element
                .situation
                .children
                .iter()
                .all(|child| bodies[*child].as_ref().is_some_and(|body| body.is_envelope));
            let volume = volumes[place].filter(|_| element.stated.documented.value(Field::Volume).is_some());
            bodies[place] =
                volume.map(|volume_m3| Body { measure: Measure { volume_m3, ..Measure::default() }, is_envelope });
        }
    }
}
