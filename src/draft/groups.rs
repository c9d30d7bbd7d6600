//! The lines of a passport that lack something, grouped by the row that could supply it.

use rustc_hash::FxHashMap;

use super::survey::Survey;
use crate::database::{DraftKey, Figure, Module, Product, Target};
use crate::estimate::Approach;
use crate::inventory::gap::{Gap, Name};
use crate::inventory::overlaps::room::is_estimated_hollow;
use crate::inventory::{Entry, Line};
use crate::takeoff::Element;

/// Ranks a volume that has no mass of any kind among those that have one. It is never reported.
const NOMINAL_KG_PER_M3: f64 = 1000.0;

pub struct Group<'p> {
    pub name: Name<'p>,
    /// Whether the row is for every line of its name, and not only for gaps.
    pub is_for_every: bool,
    pub gap: Gap,
    pub example: &'p Element,
    pub example_line: &'p Line,
    pub elements: usize,
    pub volume_m3: Option<f64>,
    pub envelope_m3: Option<f64>,
    pub area_m2: Option<f64>,
    pub length_m: Option<f64>,
    pub known_kg: Option<f64>,
    pub estimated_kg: Option<f64>,
    /// Whether all its lines are of types that have a row of their own.
    is_second: bool,
    rank: f64,
}

/// Largest first.
pub fn of(entries: &[Entry]) -> Vec<Group<'_>> {
    let survey = Survey::of(entries);
    let (mut places, mut groups) = (FxHashMap::<DraftKey, usize>::default(), Vec::<Group<'_>>::new());
    for Entry { element, lines, .. } in entries {
        let mut met = Vec::new();
        for line in lines {
            let Some(gap) = Gap::of(line) else { continue };
            for (order, name) in survey.names(element, line, gap).into_iter().enumerate() {
                let key = name.draft_key();
                let is_for_every = survey.is_for_every(&key);
                let place = *places.entry(key).or_insert(groups.len());
                if place == groups.len() {
                    groups.push(Group::new(name, is_for_every, element, line, gap));
                }
                groups[place].add(line, gap, !met.contains(&place));
                if order == 0 {
                    groups[place].weigh(line);
                }
                met.push(place);
            }
        }
    }
    groups
        .sort_by(|a, b| b.rank.total_cmp(&a.rank).then(b.elements.cmp(&a.elements)).then(a.name.text.cmp(b.name.text)));
    groups
}

fn add(sum: &mut Option<f64>, amount: Option<f64>) {
    *sum = amount.map(|amount| amount + sum.unwrap_or(0.0)).or(*sum);
}

impl<'p> Group<'p> {
    fn new(name: Name<'p>, is_for_every: bool, example: &'p Element, example_line: &'p Line, gap: Gap) -> Self {
        Self {
            name,
            is_for_every,
            gap,
            example,
            example_line,
            elements: 0,
            volume_m3: None,
            envelope_m3: None,
            area_m2: None,
            length_m: None,
            known_kg: None,
            estimated_kg: None,
            is_second: true,
            rank: 0.0,
        }
    }

    fn add(&mut self, line: &Line, gap: Gap, is_new_element: bool) {
        self.gap = self.gap.min(gap);
        self.elements += usize::from(is_new_element);
        add(if line.is_envelope { &mut self.envelope_m3 } else { &mut self.volume_m3 }, line.volume_m3());
        // Each line of an element has the element's area and length.
        if is_new_element || !self.is_of_wholes() {
            add(&mut self.area_m2, line.area_m2());
            add(&mut self.length_m, line.length_m());
        }
    }

    /// Counts a line's mass, which only the first of its rows does.
    fn weigh(&mut self, line: &Line) {
        let estimated_kg = line.estimated_mass_kg().map(|range| range.likely);
        self.is_second = false;
        add(&mut self.known_kg, line.mass_kg());
        add(&mut self.estimated_kg, estimated_kg);
        if line.not_material().is_none() {
            let nominal = line.material_volume_m3().map(|volume| volume * NOMINAL_KG_PER_M3);
            self.rank += line.mass_kg().or(estimated_kg).or(nominal).unwrap_or(0.0);
        }
    }

    fn is_of_wholes(&self) -> bool {
        self.is_for_every && self.name.on == Target::TypeName
    }

    /// Whether the volume counts as material although an estimate takes it for mostly air. A material's density
    /// would then give an absurd mass.
    fn is_drawn_too_solid(&self) -> bool {
        self.volume_m3.is_some() && is_estimated_hollow(self.example_line)
    }

    /// Whether a product, copied to `same_as`, would close the gap without giving an absurd mass.
    pub fn is_served_by(&self, product: &Product) -> bool {
        match self.gap {
            Gap::Carbon => product.gwp(Module::A1A3).is_some(),
            Gap::Product | Gap::Mass => !self.is_drawn_too_solid() || product[Figure::Density].is_none(),
        }
    }

    /// What to fill in, in words.
    pub fn needs(&self) -> String {
        let has_volume = self.volume_m3.is_some_and(|volume| volume > 0.0);
        let has_density = has_volume && !self.is_of_wholes() && !self.is_drawn_too_solid();
        let ways = [
            (Figure::Density, has_density),
            (Figure::KgPerM2, !has_density && self.area_m2.is_some()),
            (Figure::KgPerM, !has_density && self.length_m.is_some()),
            (Figure::KgPerPiece, !has_density && (self.is_of_wholes() || self.example_line.number.is_none())),
        ];
        let ways: Vec<&str> = ways.iter().filter(|(_, is_open)| *is_open).map(|(figure, _)| figure.name()).collect();
        let mut mass = ways.join(" or ");
        if has_volume && self.is_drawn_too_solid() {
            mass = format!(
                "{mass}{}a {} that allows for the air in it",
                if mass.is_empty() { "" } else { ", or " },
                Figure::Density
            );
        }
        let is_contradicted = self.example_line.estimate().is_some_and(|own| own.approach == Approach::Contradicted);
        match (self.example_line.not_material(), self.gap) {
            (Some(reason), _) => format!("nothing: it seems to be no building material ({reason})"),
            (None, _) if self.is_second => "nothing, if the rows of its elements' types are filled in".to_owned(),
            (None, Gap::Carbon) => format!("{}, or same_as", Figure::Gwp),
            (None, _) if mass.is_empty() => "same_as; the model gives no size, so there will be no mass".to_owned(),
            (None, Gap::Product) if has_density => format!("same_as, or a family, {mass} and {}", Figure::Gwp),
            (None, Gap::Product) => format!("same_as, and {mass}"),
            (None, Gap::Mass) if is_contradicted => {
                format!("same_as, since its name and its material disagree, and {mass}")
            }
            (None, Gap::Mass) => mass,
        }
    }
}
