//! From a representation to its solids.

use rustc_hash::FxHashMap;

use super::faceted::{self, every};
use super::item::{CORNERS_PER_ITEM, Items};
use super::mesh::Mesh;
use super::solid::Solid;
use super::{Failure, placement};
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
    let mut reader = Reader { model, items: Items::new(model)?, mapped: FxHashMap::default() };
    let Shapes { mut solids, sheets } = reader.representation(shape, 0)?;
    // Some exporters give each face, or each colour, as an item of its own.
    if let Some((_, item)) = sheets.first() {
        let mut joined = Mesh::default();
        sheets.iter().for_each(|(sheet, _)| joined.append(sheet));
        solids.push(Solid::from_surface(joined, *item).map_err(|_| Failure::Open)?);
    }
    Ok(solids)
}

#[derive(Clone, Default)]
struct Shapes {
    solids: Vec<Solid>,
    /// The meshes that are not closed by themselves, each with its item.
    sheets: Vec<(Mesh, u32)>,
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
        let (source, transform) = placement::mapping(self.model, item)?;
        let transform = placement::in_metres(self.model, transform);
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
        for (mut sheet, item) in sheets {
            self.items.spend(sheet.size() + CORNERS_PER_ITEM)?;
            sheet.transform(&transform);
            shapes.sheets.push((sheet, item));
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
        for surface in surfaces {
            match surface {
                Ok(solid) if solid.volume.is_finite() => shapes.solids.push(solid),
                Ok(_) => return Err(Failure::Unreadable),
                Err(sheet) => shapes.sheets.push((sheet, item.position())),
            }
        }
        Ok(())
    }
}
