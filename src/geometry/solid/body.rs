//! From a representation to its solids.

use rustc_hash::FxHashMap;

use super::closed::{Original, Solid};
use super::item::{CORNERS_PER_ITEM, Items};
use super::sheets::{self, Sheet};
use crate::geometry::draw::faceted;
use crate::geometry::failure::Failure;
use crate::geometry::frame::{self, Mapping};
use crate::geometry::mesh::Mesh;
use crate::geometry::read::every;
use crate::ifc::Model;
use crate::ifc::attributes::representation;
use crate::step::Entity;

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
    let Shapes { solids, sheets } = shapes(model, shape)?;
    if sheets.is_empty() { Ok(solids) } else { Err(Failure::Open) }
}

/// All that a representation draws, in metres.
pub fn shapes<'m>(model: &'m Model<'m>, shape: Entity<'m>) -> Result<Shapes, Failure> {
    let mut reader = Reader { model, items: Items::new(model)?, mapped: FxHashMap::default() };
    let mut shapes = reader.representation(shape, 0)?;
    if !shapes.sheets.is_empty()
        && let Some(closed) = sheets::close(&shapes.sheets, &shapes.solids)
    {
        shapes.solids.extend(closed);
        shapes.sheets.clear();
    }
    Ok(shapes)
}

#[derive(Clone, Default)]
pub struct Shapes {
    pub solids: Vec<Solid>,
    pub sheets: Vec<Sheet>,
}

impl Shapes {
    pub fn meshes(&self) -> impl Iterator<Item = &Mesh> + Clone {
        self.solids.iter().map(|solid| &solid.mesh).chain(self.sheets.iter().map(|sheet| &sheet.mesh))
    }
}

struct Reader<'m> {
    model: &'m Model<'m>,
    items: Items<'m>,
    /// The representations that this body has mapped before.
    mapped: FxHashMap<u32, Shapes>,
}

impl<'m> Reader<'m> {
    fn representation(&mut self, shape: Entity<'m>, depth: usize) -> Result<Shapes, Failure> {
        let mut shapes = Shapes::default();
        for item in every(shape, representation::ITEMS)? {
            self.items.spend(CORNERS_PER_ITEM)?;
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
        let Mapping { shape: source, transform } = frame::mapping(self.model, item)?;
        let transform = frame::in_metres(self.model, transform);
        if !self.mapped.contains_key(&source.position()) {
            let read = self.representation(source, depth + 1)?;
            self.mapped.insert(source.position(), read);
        }
        let Shapes { solids, sheets } = self.mapped[&source.position()].clone();
        for mut solid in solids {
            self.items.spend(solid.mesh.size() + CORNERS_PER_ITEM)?;
            solid.transform(&transform);
            shapes.solids.push(solid);
        }
        for mut sheet in sheets {
            self.items.spend(sheet.mesh.size() + CORNERS_PER_ITEM)?;
            sheet.mesh.transform(&transform);
            shapes.sheets.push(sheet);
        }
        Ok(())
    }

    fn add_item(&mut self, item: Entity<'m>, shapes: &mut Shapes) -> Result<(), Failure> {
        let mut surfaces = vec![self.items.surface(item)?];
        // Shells that touch, and are wound differently, close only one by one.
        if let (Err(_), shells @ [_, _, ..]) = (&surfaces[0], faceted::shells(self.model, item).as_slice()) {
            let each = shells.iter().map(|shell| self.items.shells(&[*shell], item)).collect::<Result<Vec<_>, _>>();
            surfaces = each.unwrap_or(surfaces);
        }
        for (shell, surface) in surfaces.into_iter().enumerate() {
            match surface {
                Ok(solid) if solid.volume.is_finite() => {
                    shapes.solids.push(Solid { original: Some(Original { item: item.position(), shell }), ..solid })
                }
                Ok(_) => return Err(Failure::Unreadable),
                Err(mesh) => shapes.sheets.push(Sheet { mesh, item: item.position() }),
            }
        }
        Ok(())
    }
}
