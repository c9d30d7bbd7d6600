//! Where a model says that it stands: in its context's own system, and on the map.

use glam::{DAffine3, DQuat, DVec2, DVec3};

use crate::geometry::frame;
use crate::ifc::attributes::project;
use crate::ifc::{Dimension, FARTHEST_M, Model, PropertySet};
use crate::step::{Attribute, Entity};

const CONTEXT_TYPE: Attribute = Attribute(1);
const DIMENSIONS: Attribute = Attribute(2);
const WORLD_SYSTEM: Attribute = Attribute(4);
const TRUE_NORTH: Attribute = Attribute(5);
const PARENT_CONTEXT: Attribute = Attribute(6);
const DIRECTION_RATIOS: Attribute = Attribute(0);
const SOURCE: Attribute = Attribute(0);
const TARGET: Attribute = Attribute(1);
const FIRST_VALUE: usize = 2;
const FACTORS: [Attribute; 3] = [Attribute(8), Attribute(9), Attribute(10)];
const MAP_UNIT: Attribute = Attribute(6);
const OPERATIONS: [&str; 3] = ["IfcMapConversion", "IfcMapConversionScaled", "IfcRigidOperation"];
/// The values of an `IfcMapConversion` in order, by the names that they have as properties. An `IfcRigidOperation`
/// has the first three.
const VALUES: [&str; 6] = ["Eastings", "Northings", "OrthogonalHeight", "XAxisAbscissa", "XAxisOrdinate", "Scale"];
/// IFC2X3 has no class for it, and uses a property set.
const SETS: [&str; 2] = ["ePSet_MapConversion", "Pset_MapConversion"];
/// A projection stretches by less than this. A scale further from 1 is a change of unit.
const STRETCH: f64 = 0.01;
/// How many operations are followed from one reference system to the next.
const MOST_OPERATIONS: usize = 8;

/// What the context of a model's bodies says of their coordinates.
#[derive(Debug, Clone, Copy, Default)]
pub struct Context {
    /// Its `WorldCoordinateSystem`, in metres. A map conversion starts from where this takes the model.
    pub system: DAffine3,
    /// The direction of north in that system, if it is stated.
    pub north: Option<DVec2>,
}

impl Context {
    pub fn read<'m>(model: &'m Model<'m>) -> Self {
        let Some(context) = model_context(model) else { return Self::default() };
        let system = frame::frame(model, context, WORLD_SYSTEM).ok().map(|system| frame::in_metres(model, system));
        let north = context.follow(TRUE_NORTH).and_then(|north| north.triple(DIRECTION_RATIOS));
        Self {
            system: system.filter(is_on_earth).unwrap_or_default(),
            north: north.and_then(|[x, y, _]| DVec2::new(x, y).try_normalize()),
        }
    }
}

struct Conversion {
    values: [Option<f64>; VALUES.len()],
    /// Along the model's axes, on top of the scale.
    factors: DVec3,
    /// The map's unit in metres, if it names one.
    map_unit: Option<f64>,
}

/// Takes the context's coordinates to the map's, both in metres. `None` if the model does not say.
pub fn map_conversion<'m>(model: &'m Model<'m>) -> Option<DAffine3> {
    let own_unit = model.units().factor(Dimension::Length)?;
    let operations = model.instances_where(|class| class.is_any(&OPERATIONS));
    let Some(first) = operation_of_context(model, &operations) else { return from_properties(model)?.of(own_unit) };
    let mut conversion = from_record(model, first)?.of(own_unit)?;
    // One reference system may lead on to another.
    let next = |last: &Entity<'m>| starting_from(&operations, last.follow(TARGET)?);
    let mut followed = vec![first];
    while let Some(operation) = followed.last().and_then(next).filter(|own| !followed.contains(own))
        && followed.len() < MOST_OPERATIONS
    {
        let unit = unit_of(model, operation, SOURCE).unwrap_or(own_unit);
        let Some(onward) = from_record(model, operation).and_then(|own| own.of(unit)) else { break };
        conversion = onward * conversion;
        followed.push(operation);
    }
    Some(conversion).filter(is_on_earth)
}

impl Conversion {
    /// `own_unit` is that of the coordinates which it converts, in metres.
    fn of(self, own_unit: f64) -> Option<DAffine3> {
        let [east, north, height, abscissa, ordinate, scale] = self.values;
        let scales = self.factors * scale.filter(|scale| *scale > 0.0).unwrap_or(1.0);
        let is_stretch = |scale: &f64| (scale - 1.0).abs() < STRETCH;
        let map_unit = self.map_unit.unwrap_or(if is_stretch(&scales.x) { own_unit } else { own_unit / scales.x });
        // Exporters disagree on whether the scale includes the change of unit. None means to resize the building.
        let stretch = scales.map(|own| [own * map_unit / own_unit, own].into_iter().find(is_stretch).unwrap_or(1.0));
        let origin = DVec3::from([east, north, height].map(Option::unwrap_or_default)) * map_unit;
        let turn = DQuat::from_rotation_z(DVec2::new(abscissa.unwrap_or(0.0), ordinate.unwrap_or(0.0)).to_angle());
        Some(DAffine3::from_scale_rotation_translation(stretch, turn, origin)).filter(is_on_earth)
    }
}

fn is_on_earth(transform: &DAffine3) -> bool {
    transform.is_finite() && transform.translation.length() < FARTHEST_M
}

/// The context for bodies, rather than one for plans. Of several, the first that the project names.
fn model_context<'m>(model: &'m Model<'m>) -> Option<Entity<'m>> {
    const CLASS: &str = "IfcGeometricRepresentationContext";
    let named = model.instances_of("IfcProject").into_iter().flat_map(|own| own.follow_all(project::CONTEXTS));
    let contexts = named.chain(model.instances_of(CLASS)).filter(|own| model.class(*own).name() == CLASS);
    contexts.min_by_key(|context| {
        let is_model = context.label(CONTEXT_TYPE).is_some_and(|kind| kind.eq_ignore_ascii_case("Model"));
        (context.number(DIMENSIONS) == Some(2.0), !is_model)
    })
}

fn starting_from<'m>(operations: &[Entity<'m>], source: Entity<'m>) -> Option<Entity<'m>> {
    operations.iter().copied().find(|own| own.follow(SOURCE) == Some(source))
}

/// The operation of the bodies' context. Failing that one of a context under it, and then of any other.
fn operation_of_context<'m>(model: &'m Model<'m>, operations: &[Entity<'m>]) -> Option<Entity<'m>> {
    let context = operations.first().and_then(|_| model_context(model));
    let distance = |operation: Entity<'m>| match operation.follow(SOURCE) {
        Some(source) if Some(source) == context => Some(0),
        Some(source) if !model.class(source).is_a("IfcRepresentationContext") => None,
        Some(source) if model.class(source).is_a("IfcGeometricRepresentationSubContext") => {
            Some(if source.follow(PARENT_CONTEXT) == context { 1 } else { 2 })
        }
        _ => Some(2),
    };
    let ranked = operations.iter().filter_map(|own| Some((distance(*own)?, *own)));
    ranked.min_by_key(|(distance, _)| *distance).map(|(_, operation)| operation)
}

fn unit_of(model: &Model<'_>, operation: Entity<'_>, system: Attribute) -> Option<f64> {
    let system = operation.follow(system).filter(|own| model.class(*own).name() == "IfcProjectedCRS")?;
    model.unit_factor(system.follow(MAP_UNIT)?)
}

/// `None` for one that gives a longitude and a latitude, which are no place on a map.
fn from_record(model: &Model<'_>, operation: Entity<'_>) -> Option<Conversion> {
    let class = model.class(operation).name();
    if operation.follow(TARGET).is_some_and(|system| model.class(system).name() == "IfcGeographicCRS") {
        return None;
    }
    let stated = if class == "IfcRigidOperation" { 3 } else { VALUES.len() };
    let factor = |attribute| (class == "IfcMapConversionScaled").then(|| operation.number(attribute)).flatten();
    Some(Conversion {
        values: std::array::from_fn(|at| (at < stated).then(|| operation.number(Attribute(FIRST_VALUE + at)))?),
        factors: FACTORS.map(|attribute| factor(attribute).filter(|own| *own > 0.0).unwrap_or(1.0)).into(),
        map_unit: unit_of(model, operation, TARGET),
    })
}

fn from_properties<'m>(model: &'m Model<'m>) -> Option<Conversion> {
    let holders = model.instances_where(|class| class.is_any(&["IfcProject", "IfcSite"]));
    let sets = holders.into_iter().flat_map(|holder| model.property_sets_of(holder));
    let set = sets
        .filter_map(|set| PropertySet::read(model, set))
        .find(|set| SETS.iter().any(|name| name.eq_ignore_ascii_case(&set.name)))?;
    let value = |name: &str| {
        let named = set.properties.iter().find(|own| own.name().is_some_and(|own| own.eq_ignore_ascii_case(name)));
        named?.value().number()
    };
    Some(Conversion { values: VALUES.map(value), factors: DVec3::ONE, map_unit: None })
}
