//! Which pieces of windows, doors and facades the model draws as see-through.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::geometry::world::Shape;
use crate::ifc::attributes::{style_assignment, styled_item};
use crate::ifc::{Class, Model};
use crate::step::{Attribute, Entity};

const SURFACE_STYLES: Attribute = Attribute(2);
const TRANSPARENCY: Attribute = Attribute(1);
/// A style that lets less light through than this is not meant as glass.
const CLEAR: f64 = 0.25;
/// Some models draw walls and slabs see-through too, which says nothing of their material.
const GLAZED: &[&str] = &["IfcWindow", "IfcDoor", "IfcCurtainWall", "IfcPlate", "IfcRailing"];

/// The positions of a model's see-through items.
#[derive(Default)]
pub struct Glazing(FxHashSet<u32>);

impl Glazing {
    pub fn read<'m>(model: &'m Model<'m>) -> Self {
        let (mut items, mut known) = (FxHashSet::default(), FxHashMap::default());
        for styled in model.instances_of("IfcStyledItem") {
            let mut styles = styled.follow_all(styled_item::STYLES).into_iter();
            if styles.any(|style| *known.entry(style.position()).or_insert_with(|| is_clear(model, style))) {
                items.extend(styled.follow(styled_item::ITEM).map(Entity::position));
            }
        }
        Self(items)
    }

    /// The places of the panes among the pieces of an element's shape, in order.
    pub fn panes(&self, class: &Class, shape: &Shape) -> Vec<usize> {
        if !class.is_any(GLAZED) {
            return Vec::new();
        }
        (0..shape.pieces.len()).filter(|piece| self.0.contains(&shape.pieces[*piece].item)).collect()
    }
}

fn is_clear(model: &Model<'_>, style: Entity<'_>) -> bool {
    let is_wrapper = model.class(style).is_a("IfcPresentationStyleAssignment");
    let styles = if is_wrapper { style.follow_all(style_assignment::STYLES) } else { vec![style] };
    let surfaces = styles.into_iter().filter(|style| model.class(*style).is_a("IfcSurfaceStyle"));
    let aspects = surfaces.flat_map(|surface| surface.follow_all(SURFACE_STYLES));
    let mut shadings = aspects.filter(|aspect| model.class(*aspect).is_a("IfcSurfaceStyleShading"));
    shadings.any(|shading| shading.number(TRANSPARENCY).is_some_and(|transparency| transparency >= CLEAR))
}
