//! From one representation item to its surface, in metres.

use glam::{DAffine3, DVec3};

use super::boolean::Operation;
use super::closed::Solid;
use super::csg::{self, Step};
use super::half_space;
use crate::geometry::draw::curved::shells::{self, Shells};
use crate::geometry::draw::sweep::{self, Swept};
use crate::geometry::draw::{faceted, prism, revolution, sectioned};
use crate::geometry::failure::Failure;
use crate::geometry::kernel;
use crate::geometry::mesh::Mesh;
use crate::geometry::read::{every, required};
use crate::ifc::attributes::{brep, csg_solid, surface_model};
use crate::ifc::{Dimension, Model};
use crate::step::Entity;

/// The most corners that one body's faces may have together.
pub const MOST_CORNERS: usize = 20_000_000;
/// Counted for every item, so that using small items over and over is bounded too.
pub const CORNERS_PER_ITEM: usize = 100;
/// Items nested deeper than this in each other are taken to be circular.
const MOST_NESTING: usize = 64;
/// A bar that keeps this share of its volume is only trimmed, and its path is still its length.
const TRIMMED: f64 = 0.95;

/// A solid, or else a mesh that is not closed.
type Surface = Result<Solid, Mesh>;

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
        let plain = |mesh: Mesh| Some(Swept { mesh, path: Vec::new() });
        let swept = match model.class(item).name() {
            "IfcExtrudedAreaSolid" => plain(prism::extrude(model, item)?),
            "IfcBlock" | "IfcRectangularPyramid" | "IfcRightCircularCylinder" | "IfcRightCircularCone" => {
                plain(prism::primitive(model, item)?)
            }
            "IfcRevolvedAreaSolid" => Some(revolution::revolve(model, item, left)?),
            "IfcSurfaceCurveSweptAreaSolid"
            | "IfcFixedReferenceSweptAreaSolid"
            | "IfcDirectrixDerivedReferenceSweptAreaSolid" => sweep::area(model, item, left)?,
            "IfcSweptDiskSolid" | "IfcSweptDiskSolidPolygonal" => Some(sweep::disk(model, item, left)?),
            "IfcSectionedSolidHorizontal" => match sectioned::read(model, item, left) {
                Err(Failure::Unsupported(_)) => None,
                outcome => outcome?,
            },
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
        if let Some(Swept { mesh, path }) = swept {
            let path = path.into_iter().map(|step| step * self.metres).collect();
            return Ok(Ok(Solid { path, ..Solid::from_closed(self.scaled(mesh)?, position) }));
        }
        match faceted::read_face_set(model, item, left)? {
            Some(mesh) => Ok(Solid::from_surface(self.scaled(mesh)?, position)),
            None => self.by_kernel(item),
        }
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

    fn boolean(&mut self, item: Entity<'m>) -> Result<Surface, Failure> {
        match self.combined(item) {
            Ok(solid) => Ok(Ok(Solid { item: item.position(), ..solid })),
            Err(failure @ (Failure::Circular | Failure::TooLarge)) => Err(failure),
            Err(failure) => {
                tracing::debug!("#{} is left to the kernel: {failure}", item.id());
                self.by_kernel(item)
            }
        }
    }

    fn combined(&mut self, item: Entity<'m>) -> Result<Solid, Failure> {
        let tree = csg::read(self.model, item)?;
        let mut solid = self.closed(tree.base)?;
        let whole = solid.volume;
        for steps in tree.steps.chunk_by(|a, b| a.operation == b.operation) {
            let operation = steps[0].operation;
            if solid.mesh.size() == 0 && operation != Operation::Union {
                continue;
            }
            let operands = steps.iter().map(|step| self.operand(step, &solid)).collect::<Result<Vec<_>, _>>()?;
            match operation {
                Operation::Difference => solid.cut(operands.iter().filter(|cutter| cutter.volume > 0.0))?,
                Operation::Intersection => operands.iter().try_for_each(|other| solid.intersect(other))?,
                Operation::Union => solid.unite(&operands)?,
            }
        }
        if solid.volume < TRIMMED * whole {
            solid.path.clear();
        }
        Ok(solid)
    }

    fn operand(&mut self, step: &Step<'m>, host: &Solid) -> Result<Solid, Failure> {
        if !self.model.class(step.operand).is_a("IfcHalfSpaceSolid") {
            return self.closed(step.operand);
        }
        if step.operation == Operation::Union {
            return Err(Failure::unsupported(self.model, step.operand));
        }
        let solid = half_space::near(self.model, step.operand, host)?;
        self.spend(solid.mesh.size() + host.mesh.points.len())?;
        Ok(solid)
    }

    fn closed(&mut self, item: Entity<'m>) -> Result<Solid, Failure> {
        self.nested(item)?.map_err(|_| Failure::Open)
    }

    /// Some shells of an item, as one surface.
    pub fn shells(&mut self, shells: &[Entity<'m>], item: Entity<'m>) -> Result<Surface, Failure> {
        let Shells { mesh, bulge, work } = shells::read(self.model, shells, self.corners_left)?;
        self.spend(work)?;
        let mesh = self.scaled(mesh)?;
        if bulge == 0.0 {
            return Ok(Solid::from_surface(mesh, item.position()));
        }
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
