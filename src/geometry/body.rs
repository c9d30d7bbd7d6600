//! From a representation to its solids.

use glam::{DAffine3, DVec3};
use rustc_hash::FxHashMap;

use super::faceted::{self, every};
use super::mesh::Mesh;
use super::solid::Solid;
use super::{Failure, kernel, placement, prism};
use crate::ifc::attributes::{brep, representation};
use crate::ifc::{Dimension, Model};
use crate::step::Entity;

/// The most corners that one body's faces may have together.
const MOST_CORNERS: usize = 20_000_000;
/// Counted for every item, so that mapping small items over and over is bounded too.
const CORNERS_PER_ITEM: usize = 100;
/// Mapped items nested deeper than this are taken to be circular.
pub const MOST_MAPPINGS: usize = 32;
/// Items that draw something beside the body, and bound no volume.
const DRAWINGS: &[&str] = &[
    "IfcCurve",
    "IfcPoint",
    "IfcGeometricSet",
    "IfcTextLiteral",
    "IfcAnnotationFillArea",
    "IfcBoundingBox",
    "IfcStyledItem",
];

/// The solids of a representation, in metres.
pub fn solids<'m>(model: &'m Model<'m>, shape: Entity<'m>) -> Result<Vec<Solid>, Failure> {
    let metres = model.units().factor(Dimension::Length).ok_or(Failure::Unreadable)?;
    let mut reader = Reader { model, metres, corners_left: MOST_CORNERS, mapped: FxHashMap::default() };
    let Shapes { mut solids, sheets } = reader.representation(shape, 0)?;
    // Some exporters give each face, or each colour, as an item of its own.
    if let Some((_, item)) = sheets.first() {
        let mut joined = Mesh::default();
        sheets.iter().for_each(|(sheet, _)| joined.append(sheet));
        solids.push(Solid::from_surface(joined, *item).map_err(|_| Failure::Open)?);
    }
    Ok(solids)
}

/// A transform in the model's length unit, for use on coordinates in metres.
pub fn in_metres(model: &Model<'_>, mut transform: DAffine3) -> DAffine3 {
    transform.translation *= model.units().factor(Dimension::Length).unwrap_or(1.0);
    transform
}

#[derive(Clone, Default)]
struct Shapes {
    solids: Vec<Solid>,
    /// The meshes that are not closed by themselves, each with its item.
    sheets: Vec<(Mesh, u32)>,
}

struct Reader<'m> {
    model: &'m Model<'m>,
    metres: f64,
    corners_left: usize,
    /// The representations that this body has mapped before.
    mapped: FxHashMap<u32, Shapes>,
}

impl<'m> Reader<'m> {
    fn representation(&mut self, shape: Entity<'m>, depth: usize) -> Result<Shapes, Failure> {
        let mut shapes = Shapes::default();
        for item in every(shape, representation::ITEMS)? {
            self.spend(CORNERS_PER_ITEM)?;
            match self.model.class(item) {
                class if class.name() == "IfcMappedItem" => self.add_mapped(item, depth, &mut shapes)?,
                class if class.is_any(DRAWINGS) => {}
                _ => self.add_item(item, &mut shapes)?,
            }
        }
        Ok(shapes)
    }

    fn add_mapped(&mut self, item: Entity<'m>, depth: usize, shapes: &mut Shapes) -> Result<(), Failure> {
        if depth >= MOST_MAPPINGS {
            return Err(Failure::Circular);
        }
        let (source, transform) = placement::mapping(self.model, item)?;
        let transform = in_metres(self.model, transform);
        if !self.mapped.contains_key(&source.position()) {
            let read = self.representation(source, depth + 1)?;
            self.mapped.insert(source.position(), read);
        }
        let Shapes { solids, sheets } = self.mapped[&source.position()].clone();
        for mut solid in solids {
            self.spend(solid.mesh.size() + CORNERS_PER_ITEM)?;
            solid.transform(&transform);
            shapes.solids.push(solid);
        }
        for (mut sheet, item) in sheets {
            self.spend(sheet.size() + CORNERS_PER_ITEM)?;
            sheet.transform(&transform);
            shapes.sheets.push((sheet, item));
        }
        Ok(())
    }

    fn add_item(&mut self, item: Entity<'m>, shapes: &mut Shapes) -> Result<(), Failure> {
        let (model, position) = (self.model, item.position());
        let solid = match model.class(item).name() {
            "IfcExtrudedAreaSolid" => Ok(Solid::from_closed(self.scaled(prism::extrude(model, item)?)?, position)),
            "IfcFacetedBrepWithVoids" => Ok(self.hollowed(item)?),
            name => match faceted::read(model, item, self.corners_left)? {
                Some(mesh) => Solid::from_surface(self.scaled(mesh)?, position),
                None => {
                    let mesh = kernel::mesh(model, item)?;
                    self.spend(mesh.size())?;
                    match (name == "IfcSweptDiskSolid").then(|| kernel::bar(model, item)).flatten() {
                        Some(bar) => {
                            let (volume, path_length) = (bar.section_m2 * bar.length_m, Some(bar.length_m));
                            Ok(Solid { volume, path_length, ..Solid::from_closed(mesh, position) })
                        }
                        None if mesh.size() == 0 => Ok(Solid::from_closed(mesh, position)),
                        None => Solid::from_surface(mesh, position),
                    }
                }
            },
        };
        match solid {
            Ok(solid) if solid.volume.is_finite() => shapes.solids.push(solid),
            Ok(_) => return Err(Failure::Unreadable),
            Err(sheet) => shapes.sheets.push((sheet, position)),
        }
        Ok(())
    }

    /// A faceted solid with cavities, whichever way the model winds those.
    fn hollowed(&mut self, item: Entity<'m>) -> Result<Solid, Failure> {
        let mut shell = |shell: Entity<'m>| {
            let mesh = faceted::read_shells(self.model, &[shell], self.corners_left)?.ok_or(Failure::Unreadable)?;
            Solid::from_surface(self.scaled(mesh)?, item.position()).map_err(|_| Failure::Open)
        };
        let mut solid = shell(placement::required(item, brep::OUTER)?)?;
        for void in every(item, brep::VOIDS)? {
            let mut void = shell(void)?;
            void.mesh.reverse();
            solid.mesh.append(&void.mesh);
            solid.volume -= void.volume;
        }
        if solid.volume > 0.0 { Ok(solid) } else { Err(Failure::Empty) }
    }

    fn scaled(&mut self, mut mesh: Mesh) -> Result<Mesh, Failure> {
        self.spend(mesh.size())?;
        mesh.transform(&DAffine3::from_scale(DVec3::splat(self.metres)));
        Ok(mesh)
    }

    fn spend(&mut self, corners: usize) -> Result<(), Failure> {
        self.corners_left = self.corners_left.checked_sub(corners).ok_or(Failure::TooLarge)?;
        Ok(())
    }
}
