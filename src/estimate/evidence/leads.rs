//! Texts in a model that point to a product, where an element's material does not.

use std::sync::Arc;

use crate::database::{Listed, Target};
use crate::estimate::figure::Ground;
use crate::ifc::Model;
use crate::ifc::attributes::{mapped_item, representation, representation_map};
use crate::matching::Matcher;
use crate::memo::Memo;
use crate::step::Entity;
use crate::takeoff::{Element, Part, RevitName};

/// Bounds the walk through a body's items, which may be circular or count thousands.
const MOST_ITEMS: usize = 48;
/// Metal that is less of a body's volume than this is its hardware. Where the volume is not known, hardware may well be
/// most of the items.
const LEAST_SHARE: f64 = 0.25;
const MOST_OF_ITEMS: f64 = 0.85;

/// A text that names a product.
#[derive(Debug, Clone)]
pub struct Lead {
    pub ground: Ground,
    pub text: Arc<str>,
    pub product: Arc<Listed>,
}

/// Looks at each distinct text and each style once.
pub struct LeadReader<'m> {
    model: &'m Model<'m>,
    matcher: &'m Matcher,
    leads: Memo<String, Option<Lead>>,
    /// By the style's position.
    of_styles: Memo<u32, Option<Lead>>,
}

impl<'m> LeadReader<'m> {
    pub fn new(model: &'m Model<'m>, matcher: &'m Matcher) -> Self {
        Self { model, matcher, leads: Memo::default(), of_styles: Memo::default() }
    }

    pub fn lead(&self, ground: Ground, text: &str) -> Option<Lead> {
        let text = RevitName::unnumbered(text);
        let find = || {
            let own = || {
                self.matcher.by_criteria(Target::Material, &[text]).map(|found| found.listed).filter(says_what_it_is)
            };
            Some(Lead { ground, product: self.matcher.generic(text).cloned().or_else(own)?, text: text.into() })
        };
        self.leads.get(text, find).map(|lead| Lead { ground, ..lead })
    }

    /// What a material's name alone says that it is. A product of the user's does not change how the model is read.
    pub fn generic(&self, material: &str) -> Option<Lead> {
        Some(Lead {
            ground: Ground::Material,
            text: material.into(),
            product: Arc::clone(self.matcher.generic(material)?),
        })
    }

    /// A material's category and description, the name of its layer, and its styles.
    pub fn of_material(&self, part: &Part) -> Vec<Lead> {
        let model = self.model;
        let material = part.position.map(|position| model.file().at(position));
        let texts = ["Category", "Description"].into_iter().filter_map(|name| model.text_named(material?, name));
        let mut leads: Vec<Lead> = texts.filter_map(|text| self.lead(Ground::Category, &text)).collect();
        leads.extend(part.label.as_ref().and_then(|label| self.lead(Ground::Category, label)));
        let styles = material.map(|material| model.style_names_of_material(material)).unwrap_or_default();
        leads.extend(styles.iter().filter_map(|style| self.lead(Ground::Style, style)));
        leads
    }

    fn of_item(&self, item: Entity<'m>) -> Option<Lead> {
        self.model.styles_of_item(item).find_map(|style| {
            let find = || self.model.surface_style_names(style).iter().find_map(|name| self.lead(Ground::Style, name));
            self.of_styles.get(&style.position(), find)
        })
    }

    /// The styles of a body, that of most of its volume first. Those of its handles and hinges are left out.
    pub fn of_styles(&self, entity: Entity<'m>, element: &Element) -> Vec<Lead> {
        struct Styled {
            lead: Lead,
            share: f64,
        }
        let model = self.model;
        let mut styles: Vec<Styled> = Vec::new();
        let items = items_of(model, entity);
        let is_measured = element.sizes.shape.as_ref().is_some_and(|shape| !shape.shares.is_empty());
        let drawn = items.iter().filter(|item| model.class(**item).name() != "IfcMappedItem").count().max(1);
        for &item in &items {
            let Some(lead) = self.of_item(item) else { continue };
            let measured = element
                .sizes
                .shape
                .iter()
                .flat_map(|shape| shape.shares.iter())
                .filter(|own| own.item == item.position());
            // The style of a mapped item is that of all that it shows.
            let share: f64 = match model.class(item).name() {
                "IfcMappedItem" => 1.0,
                _ if is_measured => measured.map(|own| own.share).sum(),
                _ => 1.0 / drawn as f64,
            };
            match styles.iter_mut().find(|other| other.lead.text == lead.text) {
                Some(other) => other.share += share,
                None => styles.push(Styled { lead, share }),
            }
        }
        let is_metal = |own: &Styled| own.lead.product.product.family().is_metal();
        let metal: f64 = styles.iter().filter(|own| is_metal(own)).map(|own| own.share).sum();
        if metal < if is_measured { LEAST_SHARE } else { MOST_OF_ITEMS } {
            styles.retain(|own| !is_metal(own));
        }
        styles.sort_by(|a, b| b.share.total_cmp(&a.share));
        styles.into_iter().map(|styled| styled.lead).collect()
    }
}

/// A declaration of carbon alone is no evidence of a material.
fn says_what_it_is(listed: &Arc<Listed>) -> bool {
    listed.product.family.is_some() || listed.product.has_mass()
}

/// The items of an element's body, with those of its mapped shapes.
fn items_of<'m>(model: &'m Model<'m>, entity: Entity<'m>) -> Vec<Entity<'m>> {
    let mut items = model.body_of(entity).map(|body| body.follow_all(representation::ITEMS)).unwrap_or_default();
    for place in 0..MOST_ITEMS {
        let Some(&item) = items.get(place) else { break };
        if model.class(item).name() == "IfcMappedItem" {
            let shape = item.follow(mapped_item::SOURCE).and_then(|map| map.follow(representation_map::REPRESENTATION));
            items.extend(shape.into_iter().flat_map(|shape| shape.follow_all(representation::ITEMS)));
        }
    }
    items.truncate(MOST_ITEMS);
    items
}
