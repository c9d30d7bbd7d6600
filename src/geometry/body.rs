//! From a representation to its solids.

use glam::{DAffine3, DVec3};
use rustc_hash::FxHashMap;

use super::faceted::{self, every};
use super::mesh::Mesh;
use super::solid::Solid;
use super::{Failure, kernel, placement, prism, sweep};
use crate::ifc::attributes::{boolean_result, brep, representation};
use crate::ifc::{Dimension, Model};
use crate::step::Entity;

/// The most corners that one body's faces may have together.
const MOST_CORNERS: usize = 20_000_000;
/// Counted for every item, so that mapping small items over and over is bounded too.
const CORNERS_PER_ITEM: usize = 100;
/// Mapped items nested deeper than this are taken to be circular.
pub const MOST_MAPPINGS: usize = 32;
/// Ends the walk along a chain of booleans that is circular.
const MOST_CUTS: usize = 2_000;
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

/// A solid, or else a mesh that is not closed.
type Surface = Result<Solid, Mesh>;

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
        let mut surfaces = vec![self.surface(item)?];
        // Shells that touch, and are wound differently, close only one by one.
        if let (Err(_), shells @ [_, _, ..]) = (&surfaces[0], faceted::shells(self.model, item).as_slice()) {
            let each = shells.iter().map(|shell| self.shell(*shell, item)).collect::<Result<Vec<_>, _>>();
            surfaces = each.unwrap_or(surfaces);
        }
        for surface in surfaces {
            match surface {
                Ok(solid) if solid.volume.is_finite() => shapes.solids.push(solid),
                Ok(_) => return Err(Failure::Unreadable),
                Err(sheet) => shapes.sheets.push((sheet, item.position())),
            }
        }
        Ok(())
    }

    fn surface(&mut self, item: Entity<'m>) -> Result<Surface, Failure> {
        let (model, position) = (self.model, item.position());
        let closed = match model.class(item).name() {
            "IfcExtrudedAreaSolid" => Some(prism::extrude(model, item)?),
            "IfcSurfaceCurveSweptAreaSolid" | "IfcFixedReferenceSweptAreaSolid" => sweep::along_polyline(model, item)?,
            "IfcFacetedBrepWithVoids" => return self.hollowed(item).map(Ok),
            "IfcBooleanResult" | "IfcBooleanClippingResult" => return self.boolean(item),
            _ => None,
        };
        if let Some(mesh) = closed {
            return Ok(Ok(Solid::from_closed(self.scaled(mesh)?, position)));
        }
        match faceted::read(model, item, self.corners_left)? {
            Some(mesh) => Ok(Solid::from_surface(self.scaled(mesh)?, position)),
            None => self.by_kernel(item),
        }
    }

    fn by_kernel(&mut self, item: Entity<'m>) -> Result<Surface, Failure> {
        let (mesh, position) = (kernel::mesh(self.model, item)?, item.position());
        self.spend(mesh.size())?;
        let is_bar = self.model.class(item).name() == "IfcSweptDiskSolid";
        Ok(match is_bar.then(|| kernel::bar(self.model, item)).flatten() {
            Some(bar) => {
                let (volume, path_length) = (bar.section_m2 * bar.length_m, Some(bar.length_m));
                Ok(Solid { volume, path_length, ..Solid::from_closed(mesh, position) })
            }
            None if mesh.size() == 0 => Ok(Solid::from_closed(mesh, position)),
            None => Solid::from_surface(mesh, position),
        })
    }

    /// Solids that are taken away at the end of a chain of booleans are cut as openings are, all at once.
    fn boolean(&mut self, item: Entity<'m>) -> Result<Surface, Failure> {
        let model = self.model;
        let is_boolean = |entity: Entity<'_>| model.class(entity).is_a("IfcBooleanResult");
        let (mut base, mut cutters) = (item, Vec::new());
        while is_boolean(base)
            && base.enumeration(boolean_result::OPERATOR).is_some_and(|name| name.eq_ignore_ascii_case("DIFFERENCE"))
        {
            let cutter = placement::required(base, boolean_result::SECOND_OPERAND)?;
            if is_boolean(cutter) || model.class(cutter).is_a("IfcHalfSpaceSolid") {
                break;
            }
            if cutters.len() >= MOST_CUTS {
                return self.by_kernel(item);
            }
            cutters.push(cutter);
            base = placement::required(base, boolean_result::FIRST_OPERAND)?;
        }
        if cutters.is_empty() {
            return self.by_kernel(item);
        }
        let mut cut = || {
            let mut solid = self.surface(base).ok()?.ok()?;
            let cutters: Vec<Solid> =
                cutters.iter().map(|cutter| self.surface(*cutter).ok()?.ok()).collect::<Option<_>>()?;
            solid.cut(cutters.iter().filter(|cutter| cutter.volume > 0.0)).ok()?;
            Some(Solid { item: item.position(), ..solid })
        };
        cut().map_or_else(|| self.by_kernel(item), |solid| Ok(Ok(solid)))
    }

    fn shell(&mut self, shell: Entity<'m>, item: Entity<'m>) -> Result<Surface, Failure> {
        let mesh = faceted::read_shells(self.model, &[shell], self.corners_left)?.ok_or(Failure::Unreadable)?;
        Ok(Solid::from_surface(self.scaled(mesh)?, item.position()))
    }

    /// A faceted solid with cavities, whichever way the model winds those.
    fn hollowed(&mut self, item: Entity<'m>) -> Result<Solid, Failure> {
        let mut shell = |shell: Entity<'m>| self.shell(shell, item)?.map_err(|_| Failure::Open);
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
