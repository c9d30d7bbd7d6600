//! Which instances were asked for.

use std::collections::BTreeMap;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::marks::Marks;
use crate::error::Error;
use crate::ids::{MaterialFilter, Quoted, material_names};
use crate::ifc::attributes::root;
use crate::ifc::{Class, Hierarchy, Model, Tie};
use crate::input::closest;
use crate::step::{Entity, Value};

/// How many of a model's classes, storeys or materials an error lists.
const MOST_LISTED: usize = 60;
/// How many elements an error shows as examples of GlobalIds.
const MOST_EXAMPLES: usize = 5;

/// What to take from a model. The default takes all of it.
///
/// An instance must meet one value of each field that is filled in.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Selection {
    /// Classes such as `IfcWall`, in any letter case. Their subclasses count.
    pub classes: Vec<String>,
    /// GlobalIds. All instances that share one are taken.
    pub global_ids: Vec<String>,
    /// Storeys by name, in any letter case, or by GlobalId.
    pub storeys: Vec<String>,
    /// Materials, as IDS finds them.
    pub material: MaterialFilter,
}

/// What one field of a selection found.
struct Found<'m> {
    wording: String,
    /// In file order.
    instances: Vec<Entity<'m>>,
    /// Its values that match nothing.
    misses: Vec<String>,
    /// What the model has in their place.
    offer: Box<dyn Fn() -> String + 'm>,
}

impl Selection {
    /// Whether it takes the total model.
    pub fn is_empty(&self) -> bool {
        self.classes.is_empty() && self.global_ids.is_empty() && self.storeys.is_empty() && self.material.is_empty()
    }

    /// The instances that it names, in file order. There is at least one.
    pub(super) fn find<'m>(
        &'m self,
        model: &'m Model<'m>,
        hierarchy: &Hierarchy<'m>,
        warnings: &mut Vec<String>,
    ) -> Result<Vec<Entity<'m>>, Error> {
        let fields = [
            (!self.classes.is_empty()).then(|| self.by_class(model)),
            (!self.global_ids.is_empty()).then(|| self.by_global_id(model)),
            (!self.storeys.is_empty()).then(|| self.by_storey(model, hierarchy)),
            (!self.material.is_empty()).then(|| self.by_material(model)),
        ];
        let fields: Vec<Found<'m>> = fields.into_iter().flatten().collect();
        let mut common: Option<Vec<Entity<'m>>> = None;
        for field in &fields {
            if field.instances.is_empty() {
                return Err(Error::new(model.name(), format!("nothing has {}; {}", field.wording, (field.offer)())));
            }
            warnings.extend(field.misses.iter().map(|miss| format!("{}: nothing has {miss}", model.name())));
            let holds = |one: &Entity<'_>| field.instances.binary_search_by_key(&one.position(), |it| it.position());
            common.get_or_insert_with(|| field.instances.clone()).retain(|instance| holds(instance).is_ok());
        }
        common.filter(|common| !common.is_empty()).ok_or_else(|| {
            let each = fields.iter().map(|field| format!("{} with {}", field.instances.len(), field.wording));
            Error::new(model.name(), format!("nothing meets the whole selection; {}", has("instances", each)))
        })
    }

    fn by_class<'m>(&'m self, model: &'m Model<'m>) -> Found<'m> {
        let fits =
            |class: &Class, name: &str| class.is_a(name.trim()) || class.name().eq_ignore_ascii_case(name.trim());
        let instances = model.instances_where(|class| self.classes.iter().any(|name| fits(class, name)));
        let offer = move || {
            let mut counts: BTreeMap<&str, usize> = BTreeMap::new();
            for product in model.instances_of("IfcProduct") {
                *counts.entry(model.class(product).name()).or_default() += 1;
            }
            let listed = has("products", counts.iter().map(|(class, count)| format!("{class} ({count})")));
            // Every class starts alike, which would make all of them seem close.
            let stem = |name: &'m str| {
                name.get(..3).filter(|start| start.eq_ignore_ascii_case("ifc")).map_or(name, |_| &name[3..])
            };
            let close =
                self.classes.iter().find_map(|name| closest(stem(name), counts.keys().map(|class| stem(class))));
            close.map_or(listed.clone(), |stem| format!("did you mean Ifc{stem}? {listed}"))
        };
        let occurs = |name: &str| model.classes().iter().any(|class| fits(class, name));
        Found::new("class", &self.classes, instances, occurs, Box::new(offer))
    }

    fn by_global_id<'m>(&'m self, model: &'m Model<'m>) -> Found<'m> {
        let mut is_found: FxHashMap<&str, bool> = self.global_ids.iter().map(|id| (id.trim(), false)).collect();
        let mut instances = model.instances_where(|class| class.is_a("IfcRoot") || !class.is_known());
        instances.retain(|instance| {
            let Value::Text(raw) = instance.value(root::GLOBAL_ID) else { return false };
            let Some(found) = is_found.get_mut(&*instance.decode(raw)) else { return false };
            *found = true;
            true
        });
        let offer = move || {
            let elements = model.elements();
            let examples = elements.iter().take(MOST_EXAMPLES).map(|element| {
                format!("{} ({})", element.label(root::GLOBAL_ID).unwrap_or_default(), model.class(*element).name())
            });
            match examples.collect::<Vec<_>>().join(", ") {
                examples if examples.is_empty() => "the model has no elements".to_owned(),
                examples => format!("the model has {} elements, such as {examples}", elements.len()),
            }
        };
        Found::new("GlobalId", &self.global_ids, instances, |id| is_found[id.trim()], Box::new(offer))
    }

    fn by_storey<'m>(&'m self, model: &'m Model<'m>, hierarchy: &Hierarchy<'m>) -> Found<'m> {
        let storeys = model.instances_of("IfcBuildingStorey");
        let fits = |storey: &Entity<'_>, wanted: &str| {
            storey.label(root::NAME).is_some_and(|name| name.to_lowercase() == wanted.trim().to_lowercase())
                || storey.label(root::GLOBAL_ID).is_some_and(|id| id == wanted.trim())
        };
        let mut open = storeys.clone();
        open.retain(|storey| self.storeys.iter().any(|wanted| fits(storey, wanted)));
        let mut inside = Marks::none(model);
        inside.extend(open.iter().copied());
        while let Some(whole) = open.pop() {
            let ties = [Tie::Contains, Tie::Aggregates, Tie::Nests];
            for part in ties.into_iter().flat_map(|tie| hierarchy.parts(tie, whole)) {
                // A part that is itself contained in another storey belongs there, as in a passport.
                let is_elsewhere = model.class(part).is_a("IfcElement")
                    && model.storey_of(part).is_some_and(|storey| !inside.contains(storey));
                if !is_elsewhere && inside.insert(part) {
                    open.push(part);
                }
            }
        }
        let instances = inside.positions().map(|position| model.file().at(position)).collect();
        let offer = move || {
            let all = model.instances_of("IfcBuildingStorey").into_iter();
            has(
                "storeys",
                all.filter_map(|storey| storey.label(root::NAME).or_else(|| storey.label(root::GLOBAL_ID))).map(Quoted),
            )
        };
        let occurs = |wanted: &str| storeys.iter().any(|storey| fits(storey, wanted));
        Found::new("storey", &self.storeys, instances, occurs, Box::new(offer))
    }

    fn by_material<'m>(&'m self, model: &'m Model<'m>) -> Found<'m> {
        // Types have materials too, but count only where a class or a GlobalId asks for them.
        let is_narrowed = !self.classes.is_empty() || !self.global_ids.is_empty();
        let candidates = if is_narrowed { model.instances_of("IfcObjectDefinition") } else { model.elements() };
        Found {
            wording: self.material.to_string(),
            instances: candidates.into_par_iter().filter(|object| self.material.accepts(model, *object)).collect(),
            misses: Vec::new(),
            offer: Box::new(move || has("materials", material_names(model).into_iter().map(Quoted))),
        }
    }
}

impl<'m> Found<'m> {
    fn new(
        field: &str,
        values: &[String],
        instances: Vec<Entity<'m>>,
        occurs: impl Fn(&str) -> bool,
        offer: Box<dyn Fn() -> String + 'm>,
    ) -> Self {
        let word = |value: &String| format!("{field} {}", Quoted(value));
        let misses = values.iter().filter(|value| !occurs(value)).map(word).collect();
        Self { wording: values.iter().map(word).collect::<Vec<_>>().join(" or "), instances, misses, offer }
    }
}

fn has<T: ToString>(what: &str, mut items: impl Iterator<Item = T>) -> String {
    let first: Vec<String> = items.by_ref().take(MOST_LISTED).map(|item| item.to_string()).collect();
    match items.count() {
        _ if first.is_empty() => format!("the model has no {what}"),
        0 => format!("the model has these {what}: {}", first.join(", ")),
        more => format!("the model has these {what}: {} and {more} more", first.join(", ")),
    }
}
