//! The lines of a passport that lack something, grouped by the row that could supply it.

use rustc_hash::{FxHashMap, FxHashSet};

use super::gap::{Gap, Name};
use crate::database::{Figure, Subject};
use crate::estimate::Approach;
use crate::matching::Key;
use crate::passport::entry::Entry;
use crate::passport::line::Line;
use crate::takeoff::Element;

/// Ranks a volume that has no mass of any kind among those that have one. It is never reported.
const NOMINAL_KG_PER_M3: f64 = 1000.0;

pub struct Group<'p> {
    pub name: Name<'p>,
    /// Whether the row makes each element one line.
    pub is_of_wholes: bool,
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
    rank: f64,
}

/// Largest first.
pub fn of(entries: &[Entry]) -> Vec<Group<'_>> {
    let wholes = weighed_as_wholes(entries);
    let (mut places, mut groups) = (FxHashMap::<Subject, usize>::default(), Vec::<Group<'_>>::new());
    for Entry { element, lines, .. } in entries {
        let of_type = Name::of_type(element);
        let is_whole = wholes.contains(&of_type.subject());
        let mut met = Vec::new();
        for line in lines {
            let Some(gap) = Gap::of(line) else { continue };
            let of_gap =
                Name::of_gap(element, line).filter(|name| !is_whole || (gap == Gap::Product && name.on != of_type.on));
            for name in of_gap.into_iter().chain(is_whole.then_some(of_type)) {
                let place = *places.entry(name.subject()).or_insert(groups.len());
                if place == groups.len() {
                    groups.push(Group::new(name, is_whole && name.on == of_type.on, element, line, gap));
                }
                groups[place].add(line, gap, !met.contains(&place));
                met.push(place);
            }
        }
    }
    groups
        .sort_by(|a, b| b.rank.total_cmp(&a.rank).then(b.elements.cmp(&a.elements)).then(a.name.text.cmp(b.name.text)));
    groups
}

/// The types whose products are known, and of which no volume of material gives a mass: doors, pipes and their like.
fn weighed_as_wholes(entries: &[Entry]) -> FxHashSet<Subject> {
    let (mut wanting, mut weighed) = (FxHashSet::default(), FxHashSet::default());
    for Entry { element, lines, .. } in entries {
        let solid = || lines.iter().filter(|line| !line.is_air());
        let lacks_only_density = |line: &Line| {
            line.material_volume_m3().is_some()
                && line.listed().is_none_or(|listed| listed.product[Figure::Density].is_none())
        };
        // A row for wholes cannot beat an id or a code.
        let is_matched_by_name = |line: &Line| line.product.as_ref().is_some_and(|found| found.key >= Key::TypeName);
        let is_drawn_solid =
            |line: &Line| line.estimate.as_ref().is_some_and(|own| own.approach == Approach::DrawnSolid);
        if solid().any(|line| line.mass_kg.is_some()) {
            weighed.insert(Name::of_type(element).subject());
        } else if solid().any(|line| is_matched_by_name(line) && (is_drawn_solid(line) || !lacks_only_density(line))) {
            wanting.insert(Name::of_type(element).subject());
        }
    }
    &wanting - &weighed
}

impl<'p> Group<'p> {
    fn new(name: Name<'p>, is_of_wholes: bool, example: &'p Element, example_line: &'p Line, gap: Gap) -> Self {
        Self {
            name,
            is_of_wholes,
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
            rank: 0.0,
        }
    }

    fn add(&mut self, line: &Line, gap: Gap, is_new_element: bool) {
        let add = |sum: &mut Option<f64>, amount: Option<f64>| {
            *sum = amount.map(|amount| amount + sum.unwrap_or(0.0)).or(*sum)
        };
        let estimated_kg = line.estimate.as_ref().and_then(|estimate| estimate.mass_kg).map(|range| range.likely);
        self.gap = self.gap.min(gap);
        self.elements += usize::from(is_new_element);
        add(if line.is_envelope { &mut self.envelope_m3 } else { &mut self.volume_m3 }, line.volume_m3());
        // Each line of an element has the element's area and length.
        if is_new_element || !self.is_of_wholes {
            add(&mut self.area_m2, line.area_m2);
            add(&mut self.length_m, line.length_m);
        }
        add(&mut self.known_kg, line.mass_kg);
        add(&mut self.estimated_kg, estimated_kg);
        if line.not_material.is_none() {
            let nominal = line.material_volume_m3().map(|volume| volume * NOMINAL_KG_PER_M3);
            self.rank += line.mass_kg.or(estimated_kg).or(nominal).unwrap_or(0.0);
        }
    }

    /// What to fill in, in words.
    pub fn needs(&self) -> String {
        let has_density = self.volume_m3.is_some_and(|volume| volume > 0.0) && !self.is_of_wholes;
        let ways = [
            (Figure::Density, has_density),
            (Figure::KgPerM2, !has_density && self.area_m2.is_some()),
            (Figure::KgPerM, !has_density && self.length_m.is_some()),
            (Figure::KgPerPiece, !has_density && (self.is_of_wholes || self.example_line.number.is_none())),
        ];
        let ways: Vec<&str> = ways.iter().filter(|(_, is_open)| *is_open).map(|(figure, _)| figure.name()).collect();
        let mass = ways.join(" or ");
        match (self.example_line.not_material, self.gap) {
            (Some(reason), _) => format!("nothing: it seems to be no building material ({reason})"),
            (None, Gap::Carbon) => format!("{}, or same_as", Figure::Gwp),
            (None, _) if mass.is_empty() => "same_as; the model gives no size, so there will be no mass".to_owned(),
            (None, Gap::Product) if has_density => format!("same_as, or a family, {mass} and {}", Figure::Gwp),
            (None, Gap::Product) => format!("same_as, and {mass}"),
            (None, Gap::Mass) => mass,
        }
    }
}
