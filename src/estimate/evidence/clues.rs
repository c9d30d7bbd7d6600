//! What a model shows of each element beyond its record, gathered while the file is open.

use std::ops::BitOr;
use std::sync::Arc;

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::kinds::{By, Kinds, Named, Vocabulary};
use super::leads::{Lead, LeadReader};
use super::numbers::{self, PipeSize};
use super::properties::Properties;
use super::rival;
use super::things::Signs;
use super::wholes::{self, Piece};
use crate::database::Family;
use crate::estimate::figure::Ground;
use crate::ifc::{Class, Dimension, Model, PropertyIndex};
use crate::matching::Matcher;
use crate::memo::Memo;
use crate::step::{Entity, InstanceId};
use crate::takeoff::{Element, Field, Makeup, RevitName, TakeOff};

/// The evidence in one model.
pub struct Clues {
    pub(super) elements: FxHashMap<InstanceId, Clue>,
    materials: FxHashMap<Arc<str>, MaterialClue>,
}

/// The evidence on one element.
#[derive(Default)]
pub struct Clue {
    pub signs: Signs,
    pub type_class: Option<Class>,
    /// The overall width × height of a door or a window.
    pub overall_m2: Option<f64>,
    pub pipe: Option<PipeSize>,
    /// Strongest first. Empty where the materials say enough.
    pub leads: Box<[Lead]>,
    /// What it is named after, where that contradicts its material.
    pub rival: Option<Box<Lead>>,
    pub piece: Option<Box<Piece>>,
}

/// The evidence on one material.
pub struct MaterialClue {
    pub kinds: Kinds,
    /// Whether it is named for a wall, as `Brick wall` is.
    pub is_for_walls: bool,
    pub is_matched: bool,
    /// Strongest first.
    pub leads: Vec<Lead>,
}

/// What an element is by its class, which says how far its names are believed.
#[derive(Clone, Copy, PartialEq)]
enum Nature {
    Fabric,
    Equipment,
    Proxy,
}

impl Nature {
    fn of(by_class: Kinds) -> Self {
        if by_class.has_any(Kinds::PROXY) {
            return Self::Proxy;
        }
        if by_class.has_any(Kinds::SERVICES | Kinds::FURNITURE) { Self::Equipment } else { Self::Fabric }
    }

    fn places(self) -> &'static [By] {
        match self {
            Self::Fabric => &[By::Name, By::Code],
            Self::Equipment => &[By::Name, By::Code, By::Use, By::Object],
            Self::Proxy => &[By::Name, By::Code, By::Use, By::Object, By::Proxy],
        }
    }
}

struct Gatherer<'m> {
    model: &'m Model<'m>,
    vocabulary: &'m Vocabulary,
    properties: Properties<'m>,
    reader: LeadReader<'m>,
    /// By [`Nature`], the kinds that a name shows.
    of_names: [Memo<String, Named>; 3],
    elements: &'m [Element],
    materials: &'m FxHashMap<Arc<str>, MaterialClue>,
    /// By [`Entity::class`].
    of_classes: Vec<Kinds>,
    of_parents: Vec<Kinds>,
    of_tool: Kinds,
    /// For the elements that are on no storey.
    of_model: Kinds,
}

impl Clues {
    pub fn read(
        vocabulary: &Vocabulary,
        matcher: &Matcher,
        properties: &PropertyIndex<'_>,
        take_off: &TakeOff,
    ) -> Self {
        let model = properties.model();
        let reader = LeadReader::new(model, matcher);
        let (materials, properties) =
            rayon::join(|| read_materials(vocabulary, &reader, &take_off.elements), || Properties::new(properties));
        let of_classes = |by| {
            let is_relevant = |class: &Class| class.is_any(&["IfcElement", "IfcTypeProduct"]);
            let of_class = |class| match class {
                class if is_relevant(class) => vocabulary.of_class(by, class),
                class => Kinds::PROXY.when(by == By::Class && !class.is_known()),
            };
            model.classes().iter().map(of_class).collect()
        };
        let gatherer = Gatherer {
            model,
            vocabulary,
            properties,
            reader,
            of_names: Default::default(),
            elements: &take_off.elements,
            materials: &materials,
            of_classes: of_classes(By::Class),
            of_parents: of_classes(By::Parent),
            of_tool: vocabulary.of_words(&[By::Tool], &take_off.details.authoring_tool),
            of_model: model.classes().iter().map(|class| vocabulary.of_class(By::Model, class)).collect(),
        };
        let clues = take_off.elements.par_iter().filter_map(|own| Some((own.identity.step_id, gatherer.clue(own)?)));
        let mut clues = Self { elements: clues.collect(), materials };
        wholes::relate(&mut clues, &take_off.elements, vocabulary.things.all);
        clues
    }

    pub fn of_element(&self, element: &Element) -> Option<&Clue> {
        self.elements.get(&element.identity.step_id)
    }

    pub fn of_material(&self, name: &str) -> Option<&MaterialClue> {
        self.materials.get(name)
    }
}

fn read_materials(
    vocabulary: &Vocabulary,
    reader: &LeadReader<'_>,
    elements: &[Element],
) -> FxHashMap<Arc<str>, MaterialClue> {
    let (mut clues, mut seen) = (FxHashMap::default(), FxHashSet::default());
    let sets = elements.iter().filter_map(|element| element.substance.materials.as_ref());
    for part in sets.filter(|set| seen.insert(Arc::as_ptr(set))).flat_map(|set| &set.parts) {
        let Some(name) = &part.material else { continue };
        clues.entry(Arc::clone(name)).or_insert_with(|| {
            let kinds = vocabulary.of_words(&[By::Name, By::Material], name);
            let own = reader.generic(name);
            MaterialClue {
                kinds: kinds | Kinds::FRAMED.when(numbers::names_lumber(name)),
                is_for_walls: vocabulary.of_words(&[By::Proxy], name).has_any(Kinds::WALL),
                is_matched: own.is_some(),
                leads: own.map_or_else(|| reader.of_material(part), |own| vec![own]),
            }
        });
    }
    clues
}

impl<'m> Gatherer<'m> {
    fn entity(&self, element: &Element) -> Option<Entity<'m>> {
        self.model.file().get(element.identity.step_id)
    }

    fn clue(&self, element: &Element) -> Option<Clue> {
        let entity = self.entity(element).filter(|_| !element.situation.is_excluded())?;
        let parent = element.situation.parent.map(|parent| &self.elements[parent]);
        let mut clue = self.kinds(entity, element);
        if let Some((parent, above)) = parent.and_then(|parent| Some((parent, self.entity(parent)?))) {
            clue.signs.class |= self.of_parents[above.class()];
            let is_in_opening = self.of_classes[above.class()].has_any(Kinds::DOOR | Kinds::WINDOW);
            clue.signs.class |= Kinds::PART.when(is_in_opening && clue.signs.class.has_any(Kinds::BEAM | Kinds::PLATE));
            if clue.signs.class.has_any(Kinds::PART) {
                let (own, whole) = (clue.signs, self.kinds(above, parent).signs);
                clue.signs = Signs {
                    class: own.class | whole.class,
                    name: own.name | whole.name,
                    is_firm: whole.is_firm,
                    ..own
                };
            }
        }
        let kinds = clue.signs.class | clue.signs.name.all;
        if kinds.has_any(Kinds::DOOR | Kinds::WINDOW) {
            clue.overall_m2 = self.overall_m2(entity);
        }
        let lacks_material = self.lacks_material(element);
        let only = element.substance.only_name().and_then(|name| self.materials.get(name)).filter(|own| own.is_matched);
        let only = only.and_then(|own| Some(&*own.leads.first()?.product));
        let class = &element.identity.class;
        if let Some(material) =
            only.filter(|_| class.is_built_up() || class.is_any(&["IfcBeam", "IfcColumn", "IfcFooting"]))
        {
            clue.rival = rival::of(element, material, &self.reader).map(Box::new);
        }
        let is_steel = only.is_some_and(|material| material.product.family() == Family::Steel);
        if lacks_material
            || kinds.has_any(Kinds::PIPE)
            || (is_steel && !kinds.has_any(Kinds::FASTENER) && is_thick(element))
        {
            let stated = self.properties.of(entity, &self.reader);
            clue.pipe = stated.pipe;
            let has_grade = |lead: &Lead| self.named(Nature::Fabric, &lead.text).all.has_any(Kinds::STEEL_GRADE);
            clue.signs.name.all |= Kinds::STEEL_GRADE.when(stated.leads.iter().any(has_grade));
            if lacks_material {
                let mut leads = self.listed_materials(element);
                leads.extend(self.reader.of_styles(entity, element));
                leads.extend(stated.leads);
                leads.extend(self.leads_in_names(entity, element, parent.filter(|_| kinds.has_any(Kinds::PART))));
                clue.leads = leads.into();
            }
        }
        Some(clue)
    }

    fn kinds(&self, entity: Entity<'m>, element: &Element) -> Clue {
        let (model, vocabulary, identity) = (self.model, self.vocabulary, &element.identity);
        let of_type = model.type_of(entity);
        let type_class = of_type.map(|found| model.class(found).clone());
        let mut by_class =
            self.of_classes[entity.class()] | self.of_tool | self.of_model.when(element.situation.storey.is_none());
        by_class |= Kinds::OUTER.when(element.situation.is_external == Some(true))
            | Kinds::BEARING.when(element.situation.is_load_bearing == Some(true));
        // A proxy's type may say what it is, but a wall with a proxy's type stays a wall.
        if by_class.has_any(Kinds::PROXY | Kinds::SERVICES | Kinds::FURNITURE) {
            by_class |= of_type.map(|found| self.of_classes[found.class()]).unwrap_or_default();
        }
        let classes = std::iter::once(&identity.class).chain(&type_class);
        let of_predefined = |word: &str| classes.map(|class| vocabulary.of_predefined_type(class, word)).collect();
        let predefined_type: Kinds = identity.predefined_type.as_deref().map(of_predefined).unwrap_or_default();
        let nature = Nature::of(by_class | predefined_type);
        let mut name = names_of(element).map(|name| self.named(nature, name)).fold(Named::default(), BitOr::bitor);
        if nature == Nature::Proxy && name.all.is_empty() {
            name.all = model.presentation_layers_of(entity).iter().map(|layer| self.named(nature, layer).all).collect();
        }
        // What bears is ground only by a word that means nothing else.
        let is_plainly_ground = |name| vocabulary.of_words(&[By::Name], name).has_any(Kinds::TERRAIN);
        let bears = nature == Nature::Fabric && (by_class | predefined_type).has_any(Kinds::BEARING | Kinds::FOOTING);
        if bears && name.all.has_any(Kinds::TERRAIN) && !names_of(element).any(is_plainly_ground) {
            name = name.without(Kinds::TERRAIN);
        }
        let code = element.situation.classification.as_ref();
        let code =
            code.map(|own| vocabulary.of_code(nature.places(), own.system.name(), &own.code)).unwrap_or_default();
        // Pipes and fittings are named after the things that they serve.
        let is_firm = nature == Nature::Fabric || by_class.has_any(Kinds::PIPE | Kinds::FITTING);
        let signs = Signs { class: by_class | predefined_type, predefined_type, code, name, is_firm };
        Clue { signs, type_class, ..Clue::default() }
    }

    fn named(&self, nature: Nature, name: &str) -> Named {
        self.of_names[nature as usize].get(name, || {
            let named = self.vocabulary.of_name(nature.places(), name);
            Named { all: named.all | Kinds::FRAMED.when(numbers::names_lumber(name)), ..named }
        })
    }

    fn lacks_material(&self, element: &Element) -> bool {
        let is_unmatched = |name: Option<&Arc<str>>| {
            name.and_then(|name| self.materials.get(name)).is_none_or(|clue| !clue.is_matched)
        };
        match element.portions.as_slice() {
            [] => is_unmatched(element.substance.only_name()),
            portions => {
                portions.iter().any(|portion| !portion.is_ventilated && is_unmatched(portion.material.as_ref()))
            }
        }
    }

    /// The materials of a list without proportions, the likeliest to be its bulk first.
    fn listed_materials(&self, element: &Element) -> Vec<Lead> {
        /// In a list, metal and glass are fittings and panes far more often than the bulk.
        const ORDER: &[Family] = &[Family::Concrete, Family::Block, Family::Brick, Family::Stone, Family::Wood];
        let is_list = element.substance.materials.as_ref().is_some_and(|own| own.makeup == Makeup::List);
        let names = element.substance.names().iter().filter(|_| is_list);
        let mut leads: Vec<Lead> = names.filter_map(|name| self.materials.get(name)?.leads.first().cloned()).collect();
        if leads.len() < element.substance.names().len() {
            leads.retain(|lead| !lead.product.product.family().is_metal());
        }
        let place = |lead: &Lead| ORDER.iter().position(|family| *family == lead.product.product.family());
        leads.sort_by_key(|lead| place(lead).unwrap_or(ORDER.len()));
        leads
    }

    fn leads_in_names(&self, entity: Entity<'m>, element: &Element, whole: Option<&Element>) -> Vec<Lead> {
        let reader = &self.reader;
        let names = names_of(element).chain(whole.into_iter().flat_map(names_of));
        let mut leads: Vec<Lead> = names.filter_map(|name| reader.lead(Ground::Name, name)).collect();
        // Soil in the name of a floor or a wall is what it is built against.
        leads.retain(|lead| lead.product.product.id != "soil" || !element.identity.class.is_built_up());
        if leads.is_empty() {
            let others = self.model.text_named(entity, "Description").into_iter();
            let others = others.chain(self.model.presentation_layers_of(entity));
            leads.extend(others.filter_map(|text| reader.lead(Ground::Name, &text)));
        }
        let titles = element.situation.other_references.iter().filter_map(|reference| reference.name.as_deref());
        leads.extend(titles.filter_map(|title| reader.lead(Ground::Classification, title)));
        leads
    }

    fn overall_m2(&self, entity: Entity<'m>) -> Option<f64> {
        let metres = self.model.units_of(entity).factor(Dimension::Length)?;
        let side = |name| self.model.value_named(entity, name).number().map(|side| side * metres);
        Some(side("OverallWidth")? * side("OverallHeight")?).filter(|area| (0.02..=200.0).contains(area))
    }
}

/// Whether a body is thick enough to be taken for one that is drawn solid.
fn is_thick(element: &Element) -> bool {
    const LEAST_GAUGE_M: f64 = 0.012;
    let shape = element.sizes.shape.as_ref().zip(element.value(Field::Volume));
    shape.is_none_or(|(shape, volume)| 2.0 * volume >= LEAST_GAUGE_M * shape.outline.surface_m2)
}

/// The type's name and the element's, unless they are the same.
pub fn names_of(element: &Element) -> impl Iterator<Item = &str> + Clone {
    let [of_type, own] =
        [&element.identity.type_name, &element.identity.name].map(|name| name.as_deref().map(RevitName::unnumbered));
    of_type.into_iter().chain(own.filter(|_| own != of_type))
}
