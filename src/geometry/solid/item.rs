//! From one representation item to its surface, in metres.

use glam::{DAffine3, DVec3};

use super::closed::Solid;
use super::half_space;
use crate::geometry::draw::curved::shells::{self, Shells};
use crate::geometry::draw::sweep::{self, Swept};
use crate::geometry::draw::{faceted, prism, revolution};
use crate::geometry::failure::Failure;
use crate::geometry::kernel;
use crate::geometry::mesh::Mesh;
use crate::geometry::read::{every, required};
use crate::ifc::attributes::{boolean_result, brep, csg_solid, surface_model};
use crate::ifc::{Dimension, Model};
use crate::step::Entity;

/// The most corners that one body's faces may have together.
const MOST_CORNERS: usize = 20_000_000;
/// Counted for every item, so that using small items over and over is bounded too.
pub const CORNERS_PER_ITEM: usize = 100;
/// Ends the walk along a chain of booleans that is circular.
const MOST_CUTS: usize = 2_000;
/// Items nested deeper than this in each other are taken to be circular.
const MOST_NESTING: usize = 16;
/// A bar that keeps this share of its volume is only trimmed, and its path is still its length.
const TRIMMED: f64 = 0.95;

/// A solid, or else a mesh that is not closed.
type Surface = Result<Solid, Mesh>;

/// One step in a chain of booleans.
struct Cut<'m> {
    result: Entity<'m>,
    cutter: Entity<'m>,
}

/// Reads the items of one body, within the body's limits.
pub struct Items<'m> {
    model: &'m Model<'m>,
    metres: f64,
    corners_left: usize,
    nesting: usize,
}

impl<'m> Items<'m> {
    pub fn new(model: &'m Model<'m>) -> Result<Self, Failure> {
        let metres = model.units().factor(Dimension::Length).ok_or(Failure::Unreadable)?;
        Ok(Self { model, metres, corners_left: MOST_CORNERS, nesting: 0 })
    }

    pub fn surface(&mut self, item: Entity<'m>) -> Result<Surface, Failure> {
        let (model, position, left) = (self.model, item.position(), self.corners_left);
        let plain = |mesh: Mesh| Some(Swept { mesh, length: None });
        let swept = match model.class(item).name() {
            "IfcExtrudedAreaSolid" => plain(prism::extrude(model, item)?),
            "IfcBlock" | "IfcRectangularPyramid" | "IfcRightCircularCylinder" | "IfcRightCircularCone" => {
                plain(prism::primitive(model, item)?)
            }
            "IfcRevolvedAreaSolid" => Some(revolution::revolve(model, item, left)?),
            "IfcSurfaceCurveSweptAreaSolid" | "IfcFixedReferenceSweptAreaSolid" => sweep::area(model, item, left)?,
            "IfcSweptDiskSolid" | "IfcSweptDiskSolidPolygonal" => sweep::disk(model, item, left)?,
            "IfcFacetedBrep" | "IfcAdvancedBrep" => {
                return self.shells(&[required(item, brep::OUTER)?], item);
            }
            "IfcFacetedBrepWithVoids" | "IfcAdvancedBrepWithVoids" => return self.hollowed(item).map(Ok),
            "IfcShellBasedSurfaceModel" | "IfcFaceBasedSurfaceModel" => {
                return self.shells(&every(item, surface_model::SHELLS)?, item);
            }
            "IfcBooleanResult" | "IfcBooleanClippingResult" => return self.boolean(item),
            "IfcCsgSolid" => {
                let root = self.nested(required(item, csg_solid::ROOT)?)?;
                return Ok(root.map(|solid| Solid { item: position, ..solid }));
            }
            _ => None,
        };
        let surface = if let Some(Swept { mesh, length }) = swept {
            let path_length = length.map(|length| length * self.metres);
            Ok(Solid { path_length, ..Solid::from_closed(self.scaled(mesh)?, position) })
        } else if let Some(mesh) = faceted::read_face_set(model, item, left)? {
            Solid::from_surface(self.scaled(mesh)?, position)
        } else {
            self.by_kernel(item)?
        };
        let is_bar = model.class(item).name() == "IfcSweptDiskSolid";
        let bar = if is_bar { kernel::bar(model, item) } else { None };
        let Some(bar) = bar else { return Ok(surface) };
        let solid = surface.unwrap_or_else(|mesh| Solid::from_closed(mesh, position));
        Ok(Ok(Solid { volume: bar.section_m2 * bar.length_m, path_length: Some(bar.length_m), ..solid }))
    }

    fn nested(&mut self, item: Entity<'m>) -> Result<Surface, Failure> {
        if self.nesting >= MOST_NESTING {
            return Err(Failure::Circular);
        }
        self.spend(CORNERS_PER_ITEM)?;
        self.nesting += 1;
        let surface = self.surface(item);
        self.nesting -= 1;
        surface
    }

    fn by_kernel(&mut self, item: Entity<'m>) -> Result<Surface, Failure> {
        let (mesh, position) = (kernel::mesh(self.model, item)?, item.position());
        self.spend(mesh.size())?;
        Ok(if mesh.size() == 0 { Ok(Solid::from_closed(mesh, position)) } else { Solid::from_surface(mesh, position) })
    }

    /// What is taken away at the end of a chain of booleans is cut as openings are. The rest is the kernel's.
    fn boolean(&mut self, item: Entity<'m>) -> Result<Surface, Failure> {
        let model = self.model;
        let is_boolean = |entity: Entity<'_>| model.class(entity).is_a("IfcBooleanResult");
        let (mut base, mut cuts) = (item, Vec::new());
        while is_boolean(base)
            && base.enumeration(boolean_result::OPERATOR).is_some_and(|name| name.eq_ignore_ascii_case("DIFFERENCE"))
        {
            let cutter = required(base, boolean_result::SECOND_OPERAND)?;
            if cuts.len() >= MOST_CUTS {
                return self.by_kernel(item);
            }
            cuts.push(Cut { result: base, cutter });
            base = required(base, boolean_result::FIRST_OPERAND)?;
        }
        let suits_kernel = |cutter: Entity<'_>| model.class(cutter).is_any(&["IfcHalfSpaceSolid", "IfcBooleanResult"]);
        let last_for_kernel = cuts.iter().position(|cut| suits_kernel(cut.cutter));
        if let Some(at) = last_for_kernel.filter(|_| !half_space::is_redrawn(model, base)) {
            base = cuts[at].result;
            cuts.truncate(at);
        }
        if cuts.is_empty() {
            return self.by_kernel(item);
        }
        match self.difference(base, cuts.into_iter().map(|cut| cut.cutter)) {
            Ok(solid) => Ok(Ok(Solid { item: item.position(), ..solid })),
            Err(Failure::Circular) => Err(Failure::Circular),
            Err(failure) => {
                tracing::debug!("#{} is left to the kernel: {failure}", item.id());
                self.by_kernel(item)
            }
        }
    }

    fn difference(&mut self, base: Entity<'m>, cutters: impl Iterator<Item = Entity<'m>>) -> Result<Solid, Failure> {
        let mut solid = self.nested(base)?.map_err(|_| Failure::Open)?;
        let read = |cutter: Entity<'m>| match self.model.class(cutter).is_a("IfcHalfSpaceSolid") {
            true => half_space::near(self.model, cutter, &solid),
            false => self.nested(cutter)?.map_err(|_| Failure::Open),
        };
        let cutters: Vec<Solid> = cutters.map(read).collect::<Result<_, _>>()?;
        let whole = solid.volume;
        solid.cut(cutters.iter().filter(|cutter| cutter.volume > 0.0))?;
        solid.path_length = solid.path_length.filter(|_| solid.volume >= TRIMMED * whole);
        Ok(solid)
    }

    /// Some shells of an item, as one surface.
    pub fn shells(&mut self, shells: &[Entity<'m>], item: Entity<'m>) -> Result<Surface, Failure> {
        if let Some(mesh) = faceted::read_shells(self.model, shells, self.corners_left)? {
            return Ok(Solid::from_surface(self.scaled(mesh)?, item.position()));
        }
        let Shells { mesh, bulge, work } = shells::read(self.model, shells, self.corners_left)?;
        self.spend(work)?;
        let mesh = self.scaled(mesh)?;
        let flat = mesh.signed_volume();
        Ok(Solid::from_surface(mesh, item.position()).map(|mut solid| {
            // Where faces had to be turned, their bulges were summed with the wrong sign.
            if (solid.volume - flat.abs()).abs() <= 1e-9 * solid.volume {
                solid.volume = (flat + bulge * self.metres.powi(3)).abs();
            }
            solid
        }))
    }

    /// A solid with cavities, whichever way the model winds those.
    fn hollowed(&mut self, item: Entity<'m>) -> Result<Solid, Failure> {
        let mut shell = |shell: Entity<'m>| self.shells(&[shell], item)?.map_err(|_| Failure::Open);
        let mut solid = shell(required(item, brep::OUTER)?)?;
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

    pub fn spend(&mut self, corners: usize) -> Result<(), Failure> {
        self.corners_left = self.corners_left.checked_sub(corners).ok_or(Failure::TooLarge)?;
        Ok(())
    }
}
