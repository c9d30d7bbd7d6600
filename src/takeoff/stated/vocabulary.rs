//! The property names that the passes look for, what each means, and the order in which they are tried.

use std::str::FromStr;

use rustc_hash::FxHashMap;

use super::madaster_names::Declaration;
use super::sense::Sense;
use crate::takeoff::quantity::Field;
use crate::takeoff::rules::Rules;
use crate::takeoff::words;

/// What a property is about.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Topic {
    Quantity(Field),
    Count,
    Density,
    Phase,
    /// The `Status` of a common property set.
    Status,
    /// The phase in which the element is demolished.
    DemolishedIn,
    BuildingNumbers,
    IsExternal,
    LoadBearing,
    /// A complex quantity, which may hold the width of a constituent.
    Part,
    /// Any property of `Pset_ManufacturerTypeInformation`.
    Manufacturer,
    /// Any property of `Pset_ProvisionForVoid`.
    Provision,
    /// A property of `Pset_Madaster`, and which one if it means something to us.
    Madaster(Option<Declaration>),
}

impl FromStr for Topic {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        Ok(match name {
            "count" => Self::Count,
            "density" => Self::Density,
            "phase" => Self::Phase,
            "status" => Self::Status,
            "demolished_in" => Self::DemolishedIn,
            "is_external" => Self::IsExternal,
            "load_bearing" => Self::LoadBearing,
            field => Self::Quantity(field.parse()?),
        })
    }
}

/// A topic, what a name says of its value, and where it stands among that topic's names.
#[derive(Debug, Clone, Copy)]
pub struct Meaning {
    pub topic: Topic,
    pub sense: Sense,
    pub rank: u16,
    /// Whether the name is a translation or a misspelling.
    pub is_guess: bool,
}

impl Meaning {
    /// Of a property that is known by its set or its class, and so goes before those known by name.
    pub fn unranked(topic: Topic, sense: Sense) -> Self {
        Self { topic, sense, rank: 0, is_guess: false }
    }

    pub fn is_declared(self) -> bool {
        matches!(self.topic, Topic::Madaster(_))
    }
}

/// The names that were looked up so far. A model repeats a few hundred, so each is folded once.
#[derive(Default)]
pub struct MetNames(FxHashMap<Box<str>, Option<Meaning>>);

pub struct Vocabulary<'r> {
    /// The user's names, each alone or as `SET.NAME`.
    given: Vec<(&'r str, Meaning)>,
    exact: FxHashMap<&'static str, Meaning>,
    folded: FxHashMap<String, Meaning>,
}

impl<'r> Vocabulary<'r> {
    pub fn new(rules: &'r Rules) -> Self {
        let mut ranks = 0..;
        let mut meaning =
            |topic, sense, is_guess| Meaning { topic, sense, rank: ranks.next().unwrap_or(u16::MAX), is_guess };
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
        Self { given, exact, folded }
    }

    /// What the property `name` in the set `set` is about.
    pub fn meaning(&self, set: &str, name: &str, met: &mut MetNames) -> Option<Meaning> {
        /// Some exporters number their names, so that few repeat.
        const MOST_REMEMBERED: usize = 8192;
        let is_given = |given: &str| {
            let in_set = given.split_at_checked(set.len()).filter(|(start, _)| start.eq_ignore_ascii_case(set));
            let qualified = in_set.and_then(|(_, rest)| rest.strip_prefix('.'));
            given.eq_ignore_ascii_case(name) || qualified.is_some_and(|rest| rest.eq_ignore_ascii_case(name))
        };
        if let Some((_, meaning)) = self.given.iter().find(|(given, _)| is_given(given)) {
            return Some(*meaning);
        }
        let meaning = met.0.get(name).copied().unwrap_or_else(|| {
            let meaning = self.exact.get(name).or_else(|| self.folded.get(&words::fold(name))).copied();
            if met.0.len() < MOST_REMEMBERED {
                met.0.insert(name.into(), meaning);
            }
            meaning
        });
        // Other sets have a status for approval, fabrication and much else.
        meaning.filter(|meaning| meaning.topic != Topic::Status || words::fold(set).ends_with("common"))
    }
}

/// What the name of an `IfcQuantityWeight` says of it.
pub fn sense_of_weight(name: &str) -> Sense {
    const MARKS: [(Sense, &[&str]); 2] =
        [(Sense::Gross, &["gross", "brut", "lordo"]), (Sense::Net, &["net", "líquido"])];
    let name = name.to_lowercase();
    let marked = MARKS.iter().find(|(_, marks)| marks.iter().any(|mark| name.contains(mark)));
    marked.map_or(Sense::Plain, |(sense, _)| *sense)
}

/// The topic that all properties of a set have, for the sets that are known by name.
pub fn topic_of_set(name: &str) -> Option<Topic> {
    const SETS: [(&str, Topic); 5] = [
        ("Pset_Madaster", Topic::Madaster(None)),
        ("CPset_Madaster", Topic::Madaster(None)),
        ("Pset_ManufacturerTypeInformation", Topic::Manufacturer),
        ("ManufacturerTypeInformation", Topic::Manufacturer),
        ("Pset_ProvisionForVoid", Topic::Provision),
    ];
    SETS.iter().find(|(set, _)| set.eq_ignore_ascii_case(name)).map(|(_, topic)| *topic)
}
