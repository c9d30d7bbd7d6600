//! The property names that the passes look for, what each means, and the order in which they are tried.

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::madaster_names::Declaration;
use super::marks::{self, Mark};
use super::meaning::{Meaning, Topic};
use super::sense::Sense;
use super::weights::MassUnit;
use crate::ifc::{Dimension, IndexedSet, Member, NameId, Property, PropertyIndex};
use crate::takeoff::quantity::Field;
use crate::takeoff::rules::Rules;
use crate::takeoff::words;

/// Fewer names than this are not worth another core.
const LEAST_BATCH: usize = 1024;

/// What the names in one model mean.
pub struct Vocabulary<'m> {
    properties: &'m PropertyIndex<'m>,
    /// The user's names, each alone or as `SET.NAME`.
    given: Vec<(&'m str, Meaning)>,
    /// By [`NameId::place`].
    readings: Vec<Reading>,
}

/// What one name means, in each of the places where it may stand.
struct Reading {
    of_property: Option<Meaning>,
    in_madaster_set: Option<Declaration>,
    /// Of an `IfcQuantityWeight`. `None` if that weighs no thing, as a weight per metre or a load does.
    of_weight: Option<Sense>,
    /// Whether the weights in a set of this name are of something else than the element.
    weighs_others: bool,
    /// The topic of all properties in a set of this name.
    of_set: Option<Topic>,
    is_common_set: bool,
}

impl<'m> Vocabulary<'m> {
    pub fn new(rules: &'m Rules, properties: &'m PropertyIndex<'m>) -> Self {
        let mut ranks = 0..;
        let mut meaning = |topic, sense, is_guess| Meaning {
            topic,
            sense,
            rank: ranks.next().unwrap_or(u16::MAX),
            is_guess,
            unit: None,
        };
        let mut given = Vec::new();
        for (topic, names) in [
            (Topic::Quantity(Field::Volume), &rules.volume_properties),
            (Topic::Quantity(Field::Area), &rules.area_properties),
            (Topic::Phase, &rules.phase_properties),
        ] {
            given.extend(names.iter().map(|name| (name.as_str(), meaning(topic, Sense::Chosen, false))));
        }
        if let Some(property) = &rules.building_property {
            given.push((property.name(), meaning(Topic::BuildingNumbers, Sense::Chosen, false)));
        }
        let (mut exact, mut folded) = (FxHashMap::default(), FxHashMap::default());
        for [topic, sense, compared, names] in words::rows(include_str!("tables/names.tsv")) {
            let (topic, sense) = (topic.parse().expect("a topic"), sense.parse().expect("a sense"));
            for name in names.split('|') {
                match compared {
                    "exact" => exact.insert(name, meaning(topic, sense, false)),
                    _ => folded.insert(words::fold(name), meaning(topic, sense, true)),
                };
            }
        }
        let read = |name: &str| {
            let (letters, lower) = (words::fold(name), name.to_lowercase());
            // As in `Weight (kg)` and `Gewicht in t`.
            let with_unit = || {
                MassUnit::after(&letters).find_map(|(rest, unit)| {
                    let meaning = folded.get(rest).or_else(|| folded.get(rest.strip_suffix("in")?))?;
                    (meaning.topic == Topic::NamedWeight).then_some(Meaning { unit: Some(unit), ..*meaning })
                })
            };
            Reading {
                of_property: exact.get(name).or_else(|| folded.get(&letters)).copied().or_else(with_unit),
                in_madaster_set: Declaration::named(name),
                of_weight: sense_of_weight(&lower),
                weighs_others: Mark::Load.is_in(&lower) || Mark::Assembly.is_in(&lower),
                of_set: topic_of_set(name),
                is_common_set: letters.ends_with("common"),
            }
        };
        let readings = properties.names().par_iter().with_min_len(LEAST_BATCH).map(|name| read(name)).collect();
        Self { properties, given, readings }
    }

    /// The members of a set that may have a meaning. In most sets, that takes a name from the table.
    pub fn candidates(&self, set: IndexedSet<'m>) -> impl Iterator<Item = Member> {
        let is_special =
            set.has_quantities || self.readings[set.name.place()].of_set.is_some() || !self.given.is_empty();
        set.members
            .iter()
            .copied()
            .filter(move |own| is_special || self.readings[own.name.place()].of_property.is_some())
    }

    /// What a property of this name in a set of that name is about.
    #[inline]
    pub fn meaning(&self, set: NameId, name: NameId, property: Property<'_>) -> Option<Meaning> {
        let (of_set, own) = (&self.readings[set.place()], &self.readings[name.place()]);
        let has_name = name != NameId::EMPTY;
        if of_set.of_set == Some(Topic::Madaster(None)) {
            return has_name.then(|| Meaning::unranked(Topic::Madaster(own.in_madaster_set), Sense::Chosen));
        }
        if property.quantity_dimension() == Some(Dimension::Mass) {
            return own.of_weight.map(|sense| Meaning::unranked(Topic::Quantity(Field::Weight), sense));
        }
        if property.is_complex_quantity() {
            return Some(Meaning::unranked(Topic::Part, Sense::Plain));
        }
        let by_name = own.of_property.filter(|meaning| match meaning.topic {
            // Other sets have a status for approval, fabrication and much else.
            Topic::Status => of_set.is_common_set,
            Topic::NamedWeight => !of_set.weighs_others,
            _ => true,
        });
        let by_set = of_set.of_set.map(|topic| Meaning::unranked(topic, Sense::Plain));
        let given = self.given.iter().find(|(given, _)| self.is_given(given, set, name));
        given.map(|(_, meaning)| *meaning).or(by_name).or(by_set).filter(|_| has_name)
    }

    fn is_given(&self, given: &str, set: NameId, name: NameId) -> bool {
        let (set, name) = (self.properties.name(set), self.properties.name(name));
        let in_set = given.split_at_checked(set.len()).filter(|(start, _)| start.eq_ignore_ascii_case(set));
        let qualified = in_set.and_then(|(_, rest)| rest.strip_prefix('.'));
        given.eq_ignore_ascii_case(name) || qualified.is_some_and(|rest| rest.eq_ignore_ascii_case(name))
    }
}

/// What the name of an `IfcQuantityWeight`, in lower case, says of it.
fn sense_of_weight(name: &str) -> Option<Sense> {
    let sense = if Mark::Assembly.is_in(name) { Sense::Assembly } else { marks::sense(name) };
    (!Mark::Rate.is_in(name) && !Mark::Load.is_in(name)).then_some(sense)
}

/// The topic that all properties of a set have, for the sets that are known by name.
fn topic_of_set(name: &str) -> Option<Topic> {
    const SETS: [(&str, Topic); 5] = [
        ("Pset_Madaster", Topic::Madaster(None)),
        ("CPset_Madaster", Topic::Madaster(None)),
        ("Pset_ManufacturerTypeInformation", Topic::Manufacturer),
        ("ManufacturerTypeInformation", Topic::Manufacturer),
        ("Pset_ProvisionForVoid", Topic::Provision),
    ];
    SETS.iter().find(|(set, _)| set.eq_ignore_ascii_case(name)).map(|(_, topic)| *topic)
}
