//! Deciding, from the top of each tree, which elements become lines.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Counted, Line, MassBasis};
use crate::database::{Family, Listed, Target};
use crate::matching::{Key, Match, Matcher};
use crate::takeoff::{Element, Field, Identifiers, Origin, Portion, Quantity, Source};
use crate::warning::{Notice, WarningCode, brief};

/// A parent's body may be this many times its children's before that is worth a look.
const BODY_BEYOND_PARTS: f64 = 1.1;

/// How much of an element an earlier model has counted.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Twin {
    OfItself,
    /// Everything under it too.
    OfAll,
}

/// An element's own quantities, with the sum of its children's where it has none.
#[derive(Clone, Default)]
pub struct Amounts {
    pub volume: Option<Quantity>,
    pub area_m2: Option<f64>,
    pub length_m: Option<f64>,
    pub weight_kg: Option<f64>,
    pub is_envelope: bool,
    /// The quantities that are sums which lack some children.
    partial: Vec<Field>,
    /// Whether something under the element is counted in an earlier model.
    holds_twin: bool,
}

/// Matches each distinct name once.
pub struct Counter<'m> {
    matcher: &'m Matcher,
    by_code: FxHashMap<Arc<str>, Option<Match>>,
    by_material: FxHashMap<Arc<str>, Option<Match>>,
    by_type: FxHashMap<Vec<String>, Option<Match>>,
    air: Arc<Listed>,
}

impl<'m> Counter<'m> {
    pub fn new(matcher: &'m Matcher) -> Self {
        let (by_code, by_material, by_type) = Default::default();
        Self { matcher, by_code, by_material, by_type, air: Arc::new(Listed::air()) }
    }

    /// One result per element.
    pub fn count(
        &mut self,
        elements: &[Element],
        top_down: &[usize],
        twins: &[Option<Twin>],
        notices: &mut Vec<Notice>,
    ) -> Vec<(Counted, Vec<Line>)> {
        let amounts = amounts(elements, top_down, twins);
        let mut counts = vec![(Counted::ThroughParent, Vec::new()); elements.len()];
        for &place in top_down {
            let element = &elements[place];
            let is_open =
                |parent: usize| matches!(counts[parent].0, Counted::ThroughChildren | Counted::BesideChildren);
            let mut own_notices = Vec::new();
            counts[place] = match twins[place] {
                _ if element.excluded_by.is_some() => (Counted::Excluded, Vec::new()),
                _ if !element.parent.is_none_or(is_open) => continue,
                Some(Twin::OfAll) => continue,
                Some(Twin::OfItself) => (Counted::ThroughChildren, Vec::new()),
                None => self.count_one(place, elements, &amounts, &mut own_notices),
            };
            own_notices.extend(counts[place].1.iter().filter_map(Line::mass_notice));
            notices.extend(own_notices.into_iter().map(|notice| notice.about(element.step_id)));
        }
        counts
    }

    fn count_one(
        &mut self,
        place: usize,
        elements: &[Element],
        amounts: &[Amounts],
        notices: &mut Vec<Notice>,
    ) -> (Counted, Vec<Line>) {
        let (element, amount) = (&elements[place], &amounts[place]);
        let children = || element.children.iter().copied().filter(|child| elements[*child].excluded_by.is_none());
        let is_leaf = children().next().is_none();
        let only_attached = element.has_body && children().all(|child| elements[child].is_attachment);
        let whole = if is_leaf { Counted::Itself } else { Counted::InPlaceOfChildren };
        if amount.holds_twin && !only_attached {
            return (Counted::ThroughChildren, Vec::new());
        }
        if is_leaf && !element.children.is_empty() && !element.has_body {
            // All that it consists of is excluded.
            return (Counted::ThroughChildren, Vec::new());
        }
        if let Some(found) = self.match_element(element, notices).filter(|_| !amount.holds_twin) {
            let lines = super::line::weigh(amount, vec![Line::whole(element, amount, Some(found))]);
            notices.extend(amount.partial_notices(lines[0].mass_basis));
            return (whole, lines);
        }
        let own = Amounts::own(element);
        let below: Option<f64> =
            children().filter_map(|child| Some(amounts[child].volume.as_ref()?.value)).reduce(|a, b| a + b);
        let counted = match below {
            _ if is_leaf => Counted::Itself,
            _ if only_attached => Counted::BesideChildren,
            None if own.volume.is_some() => Counted::InPlaceOfChildren,
            _ => {
                let body = element.measured_volume_m3.filter(|_| element.has_body);
                if let Some((body, below)) = body.zip(below).filter(|(body, below)| *body > BODY_BEYOND_PARTS * below) {
                    let notice = Notice::new(
                        WarningCode::BodyBeyondParts,
                        "the element is counted through its parts, but its own body is larger",
                    );
                    notices.push(notice.with(format!("body {} m³, parts {} m³", brief(body), brief(below))));
                }
                return (Counted::ThroughChildren, Vec::new());
            }
        };
        let lines = if element.portions.is_empty() {
            let is_air = element
                .materials
                .as_ref()
                .is_some_and(|materials| materials.parts.iter().all(|part| part.is_ventilated));
            vec![Line::whole(element, &own, self.match_material(element.only_material_name(), is_air))]
        } else {
            let portions = element.portions.iter().enumerate();
            portions
                .map(|(place, portion)| Line::of_portion(element, place, portion, self.match_portion(portion, notices)))
                .collect()
        };
        (counted, super::line::weigh(if counted == Counted::BesideChildren { &own } else { amount }, lines))
    }

    /// Keys 1 to 6.
    fn match_element(&mut self, element: &Element, notices: &mut Vec<Notice>) -> Option<Match> {
        let by_type = |counter: &mut Self| {
            let matcher = Some(counter.matcher).filter(|matcher| matcher.has_criteria(Target::TypeName))?;
            let find = |names: &Vec<String>| {
                matcher.by_criteria(Target::TypeName, &names.iter().map(String::as_str).collect::<Vec<_>>())
            };
            counter.by_type.entry(element.type_names()).or_insert_with_key(find).clone()
        };
        self.match_identity(element.identifiers.as_deref(), element.only_material_name(), notices)
            .or_else(|| by_type(self))
    }

    /// Keys 1 to 5.
    fn match_identity(
        &mut self,
        identifiers: Option<&Identifiers>,
        material: Option<&Arc<str>>,
        notices: &mut Vec<Notice>,
    ) -> Option<Match> {
        let matcher = self.matcher;
        let by_code =
            || self.by_code.entry(Arc::clone(material?)).or_insert_with_key(|name| matcher.by_code(name)).clone();
        identifiers.and_then(|identifiers| matcher.by_identifiers(identifiers, notices)).or_else(by_code)
    }

    fn match_portion(&mut self, portion: &Portion, notices: &mut Vec<Notice>) -> Option<Match> {
        let material = portion.material.as_ref();
        let by_identity =
            self.match_identity(portion.identifiers.as_deref(), material, notices).filter(|_| !portion.is_ventilated);
        by_identity.or_else(|| self.match_material(material, portion.is_ventilated))
    }

    /// Key 7. A ventilated layer is air whatever it is called.
    fn match_material(&mut self, material: Option<&Arc<str>>, is_ventilated: bool) -> Option<Match> {
        let find = |name: &Arc<str>| self.matcher.by_criteria(Target::Material, &[name]);
        let found = material.and_then(|name| self.by_material.entry(Arc::clone(name)).or_insert_with_key(find).clone());
        let is_air = found.as_ref().is_some_and(|found| found.listed.product.family() == Family::Air);
        if is_ventilated && !is_air {
            Some(Match { listed: Arc::clone(&self.air), key: Key::Ventilated, criterion: None })
        } else {
            found
        }
    }
}

impl Amounts {
    /// Layers are the last level of the tree, so they are summed as children are.
    fn own(element: &Element) -> Self {
        let of_layers = || sum(element.portions.iter().filter_map(|portion| portion.volume.as_ref()));
        let volume = element.quantities[Field::Volume].clone().or_else(of_layers);
        let [area_m2, length_m, weight_kg] =
            [Field::Area, Field::Length, Field::Weight].map(|field| element.value(field));
        // Exporters write a weight of 0 where they know no density.
        let weight_kg = weight_kg.filter(|weight| *weight > 0.0);
        Self { volume, area_m2, length_m, weight_kg, is_envelope: element.is_envelope, ..Self::default() }
    }

    fn lacks(&self, field: Field) -> bool {
        self.partial.contains(&field)
            || match field {
                Field::Area => self.area_m2.is_none(),
                Field::Length => self.length_m.is_none(),
                _ => self.volume.is_none(),
            }
    }

    /// A partial area or length matters only where the mass rests on it.
    fn partial_notices(&self, basis: Option<MassBasis>) -> impl Iterator<Item = Notice> {
        let names = self.partial.iter().filter_map(move |field| match (field, basis) {
            (Field::Volume, _) => Some("volume"),
            (Field::Area, Some(MassBasis::PerSquareMetre)) => Some("area"),
            (Field::Length, Some(MassBasis::PerMetre)) => Some("length"),
            _ => None,
        });
        names.map(|name| {
            let message = format!("the {name} is the sum of the element's children, and some of those have none");
            Notice::new(WarningCode::PartialSum, message)
        })
    }
}

fn sum<'q>(volumes: impl Iterator<Item = &'q Quantity>) -> Option<Quantity> {
    let summed =
        volumes.map(|volume| (volume.value, volume.source.origin())).reduce(|a, b| (a.0 + b.0, Origin::max(a.1, b.1)));
    summed.map(|(value, origin)| Quantity { value, source: Source::Children(origin) })
}

fn amounts(elements: &[Element], top_down: &[usize], twins: &[Option<Twin>]) -> Vec<Amounts> {
    let mut amounts = vec![Amounts::default(); elements.len()];
    for &place in top_down.iter().rev() {
        let element = &elements[place];
        let children = || {
            element
                .children
                .iter()
                .filter(|child| elements[**child].excluded_by.is_none())
                .map(|child| &amounts[*child])
        };
        let total = |value: fn(&Amounts) -> Option<f64>| children().filter_map(value).reduce(|a, b| a + b);
        let mut own = Amounts::own(element);
        own.holds_twin = element.children.iter().any(|child| twins[*child].is_some() || amounts[*child].holds_twin);
        let is_partial = |field: &Field| own.lacks(*field) && children().any(|child| child.lacks(*field));
        let wanting: Vec<Field> = [Field::Volume, Field::Area, Field::Length].into_iter().filter(is_partial).collect();
        own.area_m2 = own.area_m2.or_else(|| total(|child| child.area_m2));
        own.length_m = own.length_m.or_else(|| total(|child| child.length_m));
        own.weight_kg =
            own.weight_kg.or_else(|| children().map(|child| child.weight_kg).reduce(|a, b| Some(a? + b?))?);
        if own.volume.is_none() {
            own.volume = sum(children().filter_map(|child| child.volume.as_ref()));
            own.is_envelope = children().any(|child| child.is_envelope);
        }
        own.partial = wanting.into_iter().filter(|field| !own.lacks(*field)).collect();
        amounts[place] = own;
    }
    amounts
}
