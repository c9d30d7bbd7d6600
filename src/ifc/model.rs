//! A model: its file, its classes and its instances by class.

use std::sync::OnceLock;

use encoding_rs::Encoding;
use glam::DAffine3;
use rayon::prelude::*;

use super::attributes::project;
use super::projects::Project;
use super::relations::Relations;
use super::{Class, Layout, Schema, Units};
use crate::error::Error;
use crate::input::ModelFile;
use crate::memo::Memo;
use crate::step::{Entity, File, InstanceId};

/// Classes that make up nearly all of a file, and that are reached only from other instances.
const BULK: &[&str] =
    &["IfcGeometricRepresentationItem", "IfcTopologicalRepresentationItem", "IfcProperty", "IfcPhysicalQuantity"];

/// A parsed IFC model.
pub struct Model<'a> {
    name: &'a str,
    file: File<'a>,
    schema: Schema,
    classes: Vec<Class>,
    pub(super) layouts: OnceLock<Vec<Layout>>,
    /// The positions of each class's instances; `None` for the [`BULK`] classes.
    instances: Vec<Option<Vec<u32>>>,
    units: Units,
    /// Empty unless the file holds several.
    pub(super) projects: Vec<Project>,
    pub(super) relations: Relations,
    pub placements: Placements,
}

/// What is known of the placements that others are relative to, by their position, so that each chain is climbed once.
#[derive(Default)]
pub struct Placements {
    /// Whether the chain above it never ends.
    pub is_circular: Memo<u32, bool>,
    /// Its frame in the world, or the placement in its chain that cannot be read.
    pub frames: Memo<u32, Result<DAffine3, InstanceId>>,
}

impl<'a> Model<'a> {
    pub fn parse(source: &'a ModelFile, code_page: Option<&'static Encoding>) -> Result<Self, Error> {
        let name = source.name();
        let file = source.index(code_page)?;
        let schema = schema_of(&file).map_err(|cause| Error::new(name, cause))?;
        let classes: Vec<Class> = file.classes().iter().map(|keyword| Class::new(keyword, schema)).collect();
        let instances = list_instances(&file, &classes);
        let (units, relations) = (Units::default(), Relations::default());
        let mut model = Self {
            name,
            file,
            schema,
            classes,
            layouts: OnceLock::new(),
            instances,
            units,
            projects: Vec::new(),
            relations,
            placements: Placements::default(),
        };
        let assignment = model.instances_of("IfcProject").into_iter().find_map(|found| found.follow(project::UNITS));
        model.units =
            Units::read(&model, assignment.or_else(|| model.instances_of("IfcUnitAssignment").first().copied()));
        model.projects = Project::read_several(&model);
        Ok(model)
    }

    /// What errors and reports call the model.
    pub fn name(&self) -> &'a str {
        self.name
    }

    pub fn file(&self) -> &File<'a> {
        &self.file
    }

    pub fn schema(&self) -> Schema {
        self.schema
    }

    /// Those of the first project. See [`units_of`](Self::units_of) for a file that holds several.
    pub fn units(&self) -> &Units {
        &self.units
    }

    #[inline]
    pub fn class(&self, entity: Entity<'_>) -> &Class {
        &self.classes[entity.class()]
    }

    /// The classes that occur, by [`Entity::class`].
    pub fn classes(&self) -> &[Class] {
        &self.classes
    }

    /// The instances of a class and its subclasses, in file order.
    pub fn instances_of(&self, class: &str) -> Vec<Entity<'_>> {
        self.instances_where(|candidate| candidate.is_a(class))
    }

    /// The instances of the classes that pass a test, in file order.
    pub fn instances_where(&self, is_wanted: impl Fn(&Class) -> bool) -> Vec<Entity<'_>> {
        let wanted: Vec<bool> = self.classes.iter().map(is_wanted).collect();
        let lists = self.instances.iter().zip(&wanted).filter(|(_, is_wanted)| **is_wanted);
        let Some(lists) = lists.map(|(list, _)| list.as_deref()).collect::<Option<Vec<&[u32]>>>() else {
            return self.file.entities().filter(|entity| wanted[entity.class()]).collect();
        };
        let mut positions = lists.concat();
        positions.sort();
        positions.into_iter().map(|position| self.file.at(position)).collect()
    }

    /// The physical elements, in file order: every `IfcElement` but openings and virtual ones. An instance
    /// of a class that no release has, as pre-releases do, is one if it has a place in the building and a body.
    pub fn elements(&self) -> Vec<Entity<'_>> {
        let mut elements = self.instances_where(|class| {
            !class.is_known()
                || (class.is_a("IfcElement") && !class.is_any(&["IfcFeatureElementSubtraction", "IfcVirtualElement"]))
        });
        let is_placed = |entity: Entity<'_>| self.containers_of(entity).chain(self.wholes_of(entity)).next().is_some();
        elements
            .retain(|entity| self.class(*entity).is_known() || (is_placed(*entity) && self.body_of(*entity).is_some()));
        elements
    }
}

/// The positions of each class's instances, but for the [`BULK`] classes.
fn list_instances(file: &File<'_>, classes: &[Class]) -> Vec<Option<Vec<u32>>> {
    /// The records that are looked at on one core.
    const BATCH: usize = 1 << 18;
    let is_listed: Vec<bool> = classes.iter().map(|class| !class.is_any(BULK)).collect();
    let count = file.entities().len();
    let batches = (0..count).into_par_iter().step_by(BATCH).map(|start| {
        let mut lists = vec![Vec::new(); classes.len()];
        let entities = (start..count.min(start + BATCH)).map(|position| file.at(position as u32));
        entities.filter(|own| is_listed[own.class()]).for_each(|own| lists[own.class()].push(own.position()));
        lists
    });
    let batches: Vec<Vec<Vec<u32>>> = batches.collect();
    let whole = |class: usize| batches.iter().map(|lists| lists[class].as_slice()).collect::<Vec<_>>().concat();
    is_listed.iter().enumerate().map(|(class, is_listed)| is_listed.then(|| whole(class))).collect()
}

fn schema_of(file: &File<'_>) -> Result<Schema, String> {
    let declared: Vec<&String> = file.header().schemas.iter().filter(|name| !name.trim().is_empty()).collect();
    match (declared.iter().find_map(|name| Schema::from_name(name)), declared.first()) {
        (Some(schema), _) => Ok(schema),
        (None, Some(name)) => Err(format!("a STEP file with the schema {name}, not IFC2X3, IFC4 or IFC4X3")),
        (None, None) if file.classes().iter().any(|keyword| keyword.starts_with("IFC")) => Ok(Schema::Ifc4),
        (None, None) => Err("a STEP file that names no schema and holds no IFC instances".to_owned()),
    }
}
