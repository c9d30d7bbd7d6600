//! Which shapes an element has, and the names that a model hangs on them. Nothing here measures.

use std::borrow::Cow;

use super::Model;
use super::attributes::{
    boolean_result, layer_assignment, mapped_item, material_representation, product, product_shape, representation,
    representation_map, shape_aspect, style, style_assignment, styled_item,
};
use super::links::{Link, Links};
use crate::step::{Attribute, Entity, Value};

/// The identifiers that a body goes by, best first. Old exporters give it no name, or `Facetation`.
const BODY_IDENTIFIERS: [&str; 4] = ["Body", "Body-Fallback", "Facetation", ""];
/// The representation types that are no solid or surface, whatever their identifier says.
const FLAT_KINDS: &[&str] =
    &["BoundingBox", "Curve", "Curve2D", "Curve3D", "GeometricCurveSet", "Annotation2D", "Point", "PointCloud"];
const DRAWING_VIEWS: [&str; 5] = ["PLAN_VIEW", "REFLECTED_PLAN_VIEW", "SECTION_VIEW", "ELEVATION_VIEW", "GRAPH_VIEW"];
const CONTEXT: Attribute = Attribute(0);
const CONTEXT_TYPE: Attribute = Attribute(1);
const TARGET_VIEW: Attribute = Attribute(8);

/// The place of a representation's identifier among those of a body.
fn body_rank(shape: Entity<'_>) -> Option<usize> {
    let identifier = shape.label(representation::IDENTIFIER).unwrap_or_default();
    BODY_IDENTIFIERS.iter().position(|name| name.eq_ignore_ascii_case(&identifier))
}

fn is_flat(shape: Entity<'_>) -> bool {
    shape.label(representation::KIND).is_some_and(|kind| FLAT_KINDS.iter().any(|flat| flat.eq_ignore_ascii_case(&kind)))
}

impl Model<'_> {
    fn representations_of<'m>(&'m self, element: Entity<'m>) -> Vec<Entity<'m>> {
        element.follow(product::SHAPE).map(|shape| shape.follow_all(product_shape::REPRESENTATIONS)).unwrap_or_default()
    }

    /// The representation that is the element's body, or the first of several.
    pub fn body_of<'m>(&'m self, element: Entity<'m>) -> Option<Entity<'m>> {
        self.bodies_of(element).first().copied()
    }

    /// The representations with the best claim to be the element's body.
    pub fn bodies_of<'m>(&'m self, element: Entity<'m>) -> Vec<Entity<'m>> {
        self.bodies_among(self.representations_of(element))
    }

    fn bodies_among<'m>(&'m self, mut bodies: Vec<Entity<'m>>) -> Vec<Entity<'m>> {
        bodies.retain(|shape| body_rank(*shape).is_some() && !is_flat(*shape));
        if bodies.len() > 1 {
            let claim = |shape: Entity<'m>| (self.is_drawing(shape), body_rank(shape));
            let best = bodies.iter().map(|shape| claim(*shape)).min();
            bodies.retain(|shape| Some(claim(*shape)) == best);
        }
        bodies
    }

    /// Whether a representation is meant for a plan, a section or an elevation, or shows only flat ones.
    fn is_drawing(&self, shape: Entity<'_>) -> bool {
        let is_for_drawings = shape.follow(CONTEXT).is_some_and(|context| {
            let is_view = |view: &str| DRAWING_VIEWS.iter().any(|name| name.eq_ignore_ascii_case(view));
            context.label(CONTEXT_TYPE).is_some_and(|kind| kind.eq_ignore_ascii_case("Plan"))
                || context.enumeration(TARGET_VIEW).is_some_and(is_view)
        });
        let shows_flat = |item: Entity<'_>| {
            let map = if self.class(item).name() == "IfcMappedItem" { item.follow(mapped_item::SOURCE) } else { None };
            map.and_then(|map| map.follow(representation_map::REPRESENTATION)).is_some_and(is_flat)
        };
        is_for_drawings || shape.follow_all(representation::ITEMS).into_iter().all(shows_flat)
    }

    /// The names of all presentation layers.
    pub fn presentation_layer_names(&self) -> impl Iterator<Item = Cow<'_, str>> {
        let layers = self.instances_of("IfcPresentationLayerAssignment").into_iter();
        layers.filter_map(|layer| layer.label(layer_assignment::NAME))
    }

    /// The names of the presentation layers that hold the element's shapes, the body's first.
    pub fn presentation_layers_of<'m>(&'m self, element: Entity<'m>) -> Vec<Cow<'m, str>> {
        /// Bounds the walk through mapped items, which may be circular.
        const MOST_SHAPES: usize = 64;
        let links = self.relations.presentation_layers.get_or_init(|| {
            let layers = self.instances_of("IfcPresentationLayerAssignment").into_iter();
            let held = |layer: Entity<'m>| {
                layer.follow_all(layer_assignment::ITEMS).into_iter().map(move |item| Link::new(item, layer))
            };
            Links::new(layers.flat_map(held).collect())
        });
        let representations = self.representations_of(element);
        let mut shapes = self.bodies_among(representations.clone());
        shapes.truncate(1);
        shapes.extend(representations);
        let mut layers: Vec<Entity<'m>> = Vec::new();
        for place in 0..MOST_SHAPES {
            let Some(&shape) = shapes.get(place) else { break };
            for layer in links.from(self, shape) {
                if !layers.contains(&layer) {
                    layers.push(layer);
                }
            }
            match self.class(shape).name() {
                "IfcShapeRepresentation" if layers.is_empty() => shapes.extend(shape.follow_all(representation::ITEMS)),
                "IfcMappedItem" if layers.is_empty() => {
                    shapes.extend(
                        shape
                            .follow(mapped_item::SOURCE)
                            .and_then(|map| map.follow(representation_map::REPRESENTATION)),
                    );
                }
                _ => {}
            }
        }
        layers.into_iter().filter_map(|layer| layer.label(layer_assignment::NAME)).collect()
    }

    /// The names of the shape aspects that hold a body's item.
    pub fn aspect_names_of_item<'m>(&'m self, item: Entity<'m>) -> Vec<Cow<'m, str>> {
        let aspects = self.relations.shape_aspects.get_or_init(|| {
            let mut pairs = Vec::new();
            for aspect in self.instances_of("IfcShapeAspect") {
                let shapes = aspect.follow_all(shape_aspect::REPRESENTATIONS).into_iter();
                let items = shapes.flat_map(|shape| shape.follow_all(representation::ITEMS));
                pairs.extend(items.map(|item| Link::new(item, aspect)));
            }
            Links::new(pairs)
        });
        aspects.from(self, item).filter_map(|aspect| aspect.label(shape_aspect::NAME)).collect()
    }

    /// The names of the styles that a body's item is drawn in.
    pub fn style_names_of_item<'m>(&'m self, item: Entity<'m>) -> Vec<Cow<'m, str>> {
        self.styles_of_item(item).flat_map(|style| self.surface_style_names(style)).collect()
    }

    /// The styles that a body's item is drawn in, each alone or in an assignment.
    pub fn styles_of_item<'m>(&'m self, item: Entity<'m>) -> impl Iterator<Item = Entity<'m>> {
        let styled = self.relations.styled_items.get_or_init(|| {
            let styled_items = self.instances_of("IfcStyledItem").into_iter();
            let pairs = styled_items.filter_map(|styled| Some(Link::new(styled.follow(styled_item::ITEM)?, styled)));
            Links::new(pairs.collect())
        });
        // A clipped solid often carries its style on the solid, not on the result.
        let is_cut = self.class(item).is_a("IfcBooleanResult");
        let uncut = if is_cut { item.follow(boolean_result::FIRST_OPERAND) } else { None };
        let styles = std::iter::once(item).chain(uncut).flat_map(move |item| styled.from(self, item));
        styles.flat_map(|styled| styled.follow_all(styled_item::STYLES))
    }

    /// The names of the styles that a material is drawn in.
    pub fn style_names_of_material<'m>(&'m self, material: Entity<'m>) -> Vec<Cow<'m, str>> {
        let links = self.relations.material_representations.get_or_init(|| {
            let records = self.instances_of("IfcMaterialDefinitionRepresentation");
            Links::read(&records, material_representation::MATERIAL, material_representation::REPRESENTATIONS)
        });
        let items = links.from(self, material).flat_map(|shape| shape.follow_all(representation::ITEMS));
        items
            .filter(|item| self.class(*item).is_a("IfcStyledItem"))
            .flat_map(|styled| styled.follow_all(styled_item::STYLES))
            .flat_map(|style| self.surface_style_names(style))
            .collect()
    }

    /// The name of a surface style, or those of the surface styles in an assignment.
    pub fn surface_style_names<'m>(&'m self, style: Entity<'m>) -> Vec<Cow<'m, str>> {
        let mut styles = vec![style];
        if self.class(style).name() == "IfcPresentationStyleAssignment" {
            // It may list the enumeration NULL, which is no reference.
            let reach = |member: &Value<'m>| if let Value::Reference(id) = member { style.reach(*id) } else { None };
            styles = style.value(style_assignment::STYLES).members().iter().filter_map(reach).collect();
        }
        let surfaces = styles.into_iter().filter(|style| self.class(*style).name() == "IfcSurfaceStyle");
        surfaces.filter_map(|surface| surface.label(style::NAME)).collect()
    }
}
