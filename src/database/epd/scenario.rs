//! Taking one scenario where a declaration has alternatives. Here they are never added together.

use rustc_hash::{FxHashMap, FxHashSet};

use super::declaration::{Declaration, Scenario, Stage, Value};
use crate::database::carbon::Module;
use crate::error::Error;

/// Recycling in one scenario and landfill in another are alternatives, although they stand in different
/// modules. So these share one choice. It comes first, and the other modules follow it where they can.
const FATE: [Stage; 3] = [Stage::Whole(Module::C3), Stage::Whole(Module::C4), Stage::Whole(Module::D)];
const OTHERS: [Stage; 8] = [
    Stage::Whole(Module::A1A3),
    Stage::A1,
    Stage::A2,
    Stage::A3,
    Stage::Whole(Module::A4),
    Stage::Whole(Module::A5),
    Stage::Whole(Module::C1),
    Stage::Whole(Module::C2),
];

pub struct Selection<'d> {
    /// One at most for each stage.
    values: Vec<&'d Value>,
    pub taken: Vec<&'d str>,
    pub passed_over: Vec<&'d str>,
    /// Whether one of the taken scenarios is the user's choice.
    pub is_chosen: bool,
}

/// Why a scenario is taken, from the strongest reason.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Precedence {
    Chosen,
    TakenAlready,
    Default,
    /// Only that it is declared before the others.
    Order,
}

/// The scenarios that a declaration lists, by name. Of two with one name, the first is meant.
struct Catalogue<'d> {
    scenarios: &'d [Scenario],
    places: FxHashMap<&'d str, usize>,
}

impl<'d> Catalogue<'d> {
    fn of(declaration: &'d Declaration) -> Self {
        let scenarios = &declaration.scenarios;
        let places = scenarios.iter().enumerate().rev().map(|(place, own)| (own.name.as_str(), place));
        Self { scenarios, places: places.collect() }
    }

    fn get(&self, name: &str) -> Option<&'d Scenario> {
        self.scenarios.get(self.place(name))
    }

    /// One that is not listed comes after all that are.
    fn place(&self, name: &str) -> usize {
        self.places.get(name).copied().unwrap_or(usize::MAX)
    }

    fn is_called(&self, name: &str, word: &str) -> bool {
        let descriptions = self.get(name).into_iter().flat_map(|scenario| &scenario.descriptions).map(String::as_str);
        std::iter::once(name).chain(descriptions).any(|own| own.to_lowercase() == word.trim().to_lowercase())
    }
}

/// The user's choice, else the declaration's default, else its first.
pub fn select<'d>(declaration: &'d Declaration, chosen: &[String]) -> Selection<'d> {
    let (catalogue, values) = (Catalogue::of(declaration), &declaration.gwp.values);
    let mut selection = Selection { values: Vec::new(), taken: Vec::new(), passed_over: Vec::new(), is_chosen: false };
    for stages in std::iter::once(FATE.as_slice()).chain(OTHERS.chunks(1)) {
        let earlier = selection.taken.clone();
        let precedence = |name: &str| match catalogue.get(name) {
            _ if chosen.iter().any(|word| catalogue.is_called(name, word)) => Precedence::Chosen,
            _ if earlier.contains(&name) => Precedence::TakenAlready,
            Some(scenario) if scenario.is_default => Precedence::Default,
            _ => Precedence::Order,
        };
        let mut winners: Vec<&str> = names(values.iter().filter(|value| stages.contains(&value.stage)));
        winners.sort_by_cached_key(|name| (precedence(name), catalogue.place(name)));
        let mut groups = FxHashSet::default();
        winners.retain(|name| groups.insert(catalogue.get(name).and_then(|own| own.group.as_deref())));
        for stage in stages {
            let in_scenario =
                |name: Option<&str>| values.iter().find(|own| own.stage == *stage && own.scenario.as_deref() == name);
            let of_winner = winners.iter().find_map(|name| in_scenario(Some(name)));
            // A value without a scenario is the declaration's own answer, unless there is a reason for another.
            let has_reason =
                |value: &&Value| value.scenario.as_deref().is_some_and(|name| precedence(name) != Precedence::Order);
            let Some(value) = of_winner.filter(has_reason).or(in_scenario(None)).or(of_winner) else { continue };
            selection.values.push(value);
            if let Some(name) = value.scenario.as_deref().filter(|name| !selection.taken.contains(name)) {
                selection.taken.push(name);
                selection.is_chosen |= precedence(name) == Precedence::Chosen;
            }
        }
    }
    selection.passed_over = names(values.iter());
    selection.passed_over.retain(|name| !selection.taken.contains(name));
    selection
}

/// The distinct scenarios of these values, in order.
fn names<'d>(values: impl Iterator<Item = &'d Value>) -> Vec<&'d str> {
    let mut seen = FxHashSet::default();
    values.filter_map(|value| value.scenario.as_deref()).filter(|name| seen.insert(*name)).collect()
}

impl Selection<'_> {
    /// For the declared amount. A1-A3 is the stated sum, else that of all three.
    pub fn kg_co2e(&self, module: Module) -> Option<f64> {
        let of = |stage: Stage| self.values.iter().find(|value| value.stage == stage).map(|value| value.kg_co2e);
        let parts: Option<f64> = [Stage::A1, Stage::A2, Stage::A3].map(of).into_iter().sum();
        of(Stage::Whole(module)).or(parts.filter(|_| module == Module::A1A3))
    }
}

/// Refuses a choice that no declaration offers, since it is surely mistyped.
pub fn expect_known(declarations: &[Declaration], chosen: &[String]) -> Result<(), Error> {
    const MOST_LISTED: usize = 20;
    let offers = |declaration: &Declaration, word: &str| {
        let catalogue = Catalogue::of(declaration);
        names(declaration.gwp.values.iter()).iter().any(|name| catalogue.is_called(name, word))
    };
    let unknown = chosen.iter().find(|word| !declarations.iter().any(|declaration| offers(declaration, word)));
    let (Some(word), Some(first)) = (unknown, declarations.first()) else { return Ok(()) };
    let known = names(declarations.iter().flat_map(|declaration| &declaration.gwp.values));
    let known: Vec<String> = known.iter().take(MOST_LISTED).map(|name| format!("'{name}'")).collect();
    let known = if known.is_empty() { "none".to_owned() } else { known.join(", ") };
    Err(Error::new(&first.file, format!("no declaration has the scenario '{word}'; they have {known}")))
}
