//! Texts in a model that point to a product, where an element's material does not.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::numbers::PipeSize;
use crate::database::{Listed, Target};
use crate::estimate::figure::Ground;
use crate::ifc::attributes::{mapped_item, representation, representation_map};
use crate::ifc::{Dimension, Model, PropertySet};
use crate::matching::Matcher;
use crate::step::{Entity, Value};
use crate::takeoff::{Element, Part};
use crate::tsv;

/// Bounds the walk through a body's items, which may be circular or count thousands.
const MOST_ITEMS: usize = 48;

/// A text that names a product.
#[derive(Debug, Clone)]
pub struct Lead {
    pub ground: Ground,
    pub text: Arc<str>,
    pub product: Arc<Listed>,
}

named_enum! {
    enum Topic: "topic" {
        Material = "material",
        InnerDiameter = "inner_diameter",
        OuterDiameter = "outer_diameter",
    }
}

/// What a property's name shows it to be about. A lower rank counts first.
#[derive(Clone, Copy)]
struct Meaning {
    topic: Topic,
    rank: usize,
}

#[derive(Clone)]
enum Finding {
    Material(Lead),
    InnerDiameter(f64),
    OuterDiameter(f64),
}

#[derive(Clone)]
struct Ranked {
    rank: usize,
    finding: Finding,
}

/// What an element's properties give.
#[derive(Default)]
pub struct Stated {
    pub leads: Vec<Lead>,
    pub pipe: Option<PipeSize>,
}

/// Looks at each distinct text and each shared property set once.
pub struct LeadReader<'m> {
    model: &'m Model<'m>,
    matcher: &'m Matcher,
    products: FxHashMap<Arc<str>, Option<Arc<Listed>>>,
    meanings: FxHashMap<Box<str>, Option<Meaning>>,
    sets: FxHashMap<u32, Vec<Ranked>>,
}

impl<'m> LeadReader<'m> {
    pub fn new(model: &'m Model<'m>, matcher: &'m Matcher) -> Self {
        let (products, meanings, sets) = Default::default();
        Self { model, matcher, products, meanings, sets }
    }

    pub fn lead(&mut self, ground: Ground, text: &str) -> Option<Lead> {
        let text = without_instance_number(text);
        if !self.products.contains_key(text) {
            let found = self.matcher.by_criteria(Target::Material, &[text]);
            self.products.insert(text.into(), found.map(|found| found.listed));
        }
        let (text, product) = self.products.get_key_value(text)?;
        Some(Lead { ground, product: product.clone()?, text: Arc::clone(text) })
    }

    /// A material's category and description, the name of its layer, and its styles.
    pub fn of_material(&mut self, part: &Part) -> Vec<Lead> {
        let model = self.model;
        let material = part.position.map(|position| model.file().at(position));
        let texts = ["Category", "Description"].into_iter().filter_map(|name| model.text_named(material?, name));
        let mut leads: Vec<Lead> = texts.filter_map(|text| self.lead(Ground::Category, &text)).collect();
        leads.extend(part.label.as_ref().and_then(|label| self.lead(Ground::Category, label)));
        let styles = material.map(|material| model.style_names_of_material(material)).unwrap_or_default();
        leads.extend(styles.iter().filter_map(|style| self.lead(Ground::Style, style)));
        leads
    }

    /// The styles of a body, that of most of its volume first.
    pub fn of_styles(&mut self, entity: Entity<'m>, element: &Element) -> Vec<Lead> {
        struct Styled {
            lead: Lead,
            share: f64,
        }
        let model = self.model;
        let mut styles: Vec<Styled> = Vec::new();
        for item in items_of(model, entity) {
            let measured = element
                .sizes
                .shape
                .iter()
                .flat_map(|shape| shape.shares.iter())
                .filter(|own| own.item == item.position());
            let share: f64 = measured.map(|own| own.share).sum();
            let names = model.style_names_of_item(item);
            let Some(lead) = names.iter().find_map(|name| self.lead(Ground::Style, name)) else { continue };
            match styles.iter_mut().find(|other| other.lead.text == lead.text) {
                Some(other) => other.share += share,
                None => styles.push(Styled { lead, share }),
            }
        }
        styles.sort_by(|a, b| b.share.total_cmp(&a.share));
        styles.into_iter().map(|styled| styled.lead).collect()
    }

    /// The element's own properties, and then its type's.
    pub fn of_properties(&mut self, entity: Entity<'m>) -> Stated {
        let model = self.model;
        let mut findings: Vec<Ranked> = Vec::new();
        for set in std::iter::once(entity).chain(model.type_of(entity)).flat_map(|own| model.property_sets_of(own)) {
            if !self.sets.contains_key(&set.position()) {
                let read = self.read_set(set);
                self.sets.insert(set.position(), read);
            }
            findings.extend_from_slice(&self.sets[&set.position()]);
        }
        findings.sort_by_key(|ranked| ranked.rank);
        let (mut leads, mut inner, mut outer) = (Vec::new(), None, None);
        for ranked in findings {
            match ranked.finding {
                Finding::Material(lead) => leads.push(lead),
                Finding::InnerDiameter(metres) => inner = inner.or(Some(metres)),
                Finding::OuterDiameter(metres) => outer = outer.or(Some(metres)),
            }
        }
        let wall = |outer: f64| inner.map(|inner| (outer - inner) / 2.0).filter(|wall| *wall > 0.0);
        Stated { leads, pipe: outer.map(|diameter_m| PipeSize { diameter_m, wall_m: wall(diameter_m) }) }
    }

    fn read_set(&mut self, set: Entity<'m>) -> Vec<Ranked> {
        let set = PropertySet::read(self.model, set).filter(|set| !set.holds_quantities);
        let findings = set.into_iter().flat_map(|set| set.properties).filter_map(|property| {
            let Meaning { topic, rank } = self.meaning(&property.name()?)?;
            let value = property.value();
            let metres = || {
                let metres = value.number()? * property.factor(Dimension::Length)?;
                Some(metres).filter(|metres| (0.004..=3.0).contains(metres))
            };
            let finding = match (topic, value.members().first()?.untyped()) {
                (Topic::Material, Value::Text(raw)) => {
                    Finding::Material(self.lead(Ground::Property, &property.entity.decode(raw))?)
                }
                (Topic::Material, _) => return None,
                (Topic::InnerDiameter, _) => Finding::InnerDiameter(metres()?),
                (Topic::OuterDiameter, _) => Finding::OuterDiameter(metres()?),
            };
            Some(Ranked { rank, finding })
        });
        findings.collect()
    }

    fn meaning(&mut self, name: &str) -> Option<Meaning> {
        if let Some(known) = self.meanings.get(name) {
            return *known;
        }
        let lower = name.to_lowercase();
        let mut rows = tsv::rows(include_str!("../tables/properties.tsv")).enumerate();
        let row = rows.find(|(_, [_, parts])| parts.split('|').any(|part| lower.contains(part)));
        let meaning = row.and_then(|(rank, [topic, _])| Some(Meaning { topic: topic.parse().ok()?, rank }));
        self.meanings.insert(name.into(), meaning);
        meaning
    }
}

/// Revit ends a name with `:` and the element's number, which makes equal names differ.
pub fn without_instance_number(name: &str) -> &str {
    let is_number = |tail: &str| tail.len() >= 4 && tail.bytes().all(|byte| byte.is_ascii_digit());
    name.rsplit_once(':').filter(|(_, tail)| is_number(tail)).map_or(name, |(name, _)| name)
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
