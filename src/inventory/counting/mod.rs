//! Deciding, from the top of each tree, which elements become lines.
//!
//! A [`Counter`] gives each element a [`Count`]. On the way, [`sums`] adds up what is under an element,
//! [`products`] finds what it is, [`hosts`] says whether it or its children are counted, [`lines`] splits it,
//! and [`weighing`] gives the lines their known mass.

mod densities;
mod drafted;
mod faces;
mod hosts;
mod lines;
mod membranes;
mod own_products;
mod products;
mod sums;
mod tapers;
mod weighing;

use rayon::prelude::*;

pub use sums::Twin;

use super::entry::Counted;
use crate::finding::Finding;
use crate::matching::Matcher;
use crate::takeoff::{Element, Portion, Role};
use hosts::{Cover, Household};
use own_products::OwnProducts;
use products::Products;
use sums::Sums;
use weighing::Scales;

/// A line that has no verdict yet.
type Line = super::line::Line<()>;

/// What is counted for one element.
#[derive(Clone)]
pub struct Count {
    pub counted: Counted,
    pub lines: Vec<Line>,
    pub findings: Vec<Finding>,
    cover: Cover,
}

impl Count {
    fn new(counted: Counted, lines: Vec<Line>, cover: Cover) -> Self {
        Self { counted, lines, findings: Vec::new(), cover }
    }
}

pub struct Counter<'m> {
    products: Products<'m>,
    own_products: OwnProducts<'m>,
    scales: Scales,
}

/// One model while it is counted.
struct Tally<'e> {
    elements: &'e [Element],
    twins: &'e [Option<Twin>],
    amounts: &'e [Sums],
    /// Those of the elements above the one that is counted are final.
    counts: &'e [Count],
}

impl<'m> Counter<'m> {
    pub fn new(matcher: &'m Matcher) -> Self {
        Self {
            products: Products::new(matcher),
            own_products: OwnProducts::new(matcher),
            scales: Scales::new(&matcher.library),
        }
    }

    /// One count per element.
    pub fn count(&self, elements: &[Element], top_down: &[usize], twins: &[Option<Twin>]) -> Vec<Count> {
        let amounts = sums::of_all(elements, top_down, twins);
        let count = |place, counts: &[Count]| {
            let mut findings = Vec::new();
            let count = self.count_at(place, &Tally { elements, twins, amounts: &amounts, counts }, &mut findings);
            Count { findings, ..count }
        };
        // Most elements have no parent to wait for.
        let of_top = elements.par_iter().enumerate().map(|(place, element)| match element.situation.parent {
            None => count(place, &[]),
            Some(_) => Count::new(Counted::ThroughParent, Vec::new(), Cover::Nothing),
        });
        let mut counts: Vec<Count> = of_top.collect();
        for &place in top_down.iter().filter(|place| elements[**place].situation.parent.is_some()) {
            counts[place] = count(place, &counts);
        }
        counts
    }

    fn count_at(&self, place: usize, tally: &Tally<'_>, findings: &mut Vec<Finding>) -> Count {
        let situation = &tally.elements[place].situation;
        let covers = |above: usize| tally.counts[above].cover.holds(&tally.elements[above], situation.role);
        let is_covered = situation.parent.is_some_and(covers);
        let (counted, cover) = match tally.twins[place] {
            _ if situation.is_excluded() => {
                (Counted::Excluded, if is_covered { Cover::Product } else { Cover::Nothing })
            }
            twin if is_covered || twin == Some(Twin::OfAll) => (Counted::ThroughParent, Cover::Product),
            Some(_) => (Counted::ThroughChildren, Cover::Nothing),
            None => return self.count_one(place, tally, findings),
        };
        Count::new(counted, Vec::new(), cover)
    }

    fn count_one(&self, place: usize, tally: &Tally<'_>, findings: &mut Vec<Finding>) -> Count {
        let (household, all) = (Household::of(place, tally.elements, tally.amounts), &tally.amounts[place]);
        let element = household.parent;
        let had_parts = (element.situation.children.iter())
            .any(|child| matches!(tally.elements[*child].situation.role, Role::Part | Role::Doubtful));
        let has_lost_parts = had_parts && !household.may_have_parts() && !element.identity.has_body;
        let is_partly_counted = all.holds_twin && (household.may_have_parts() || element.identity.is_virtual);
        if has_lost_parts || is_partly_counted {
            return Count::new(Counted::ThroughChildren, Vec::new(), Cover::Nothing);
        }
        if let Some(found) = self.products.of_element(element, findings).filter(|_| !all.holds_twin) {
            let lines = self.finish(element, all, vec![lines::whole(element, all, Some(found))], findings);
            findings.extend(all.partial_sums(lines[0].mass_basis()));
            return Count::new(counted(&household, Cover::Product), lines, Cover::Product);
        }
        let mut own = Sums::own(element);
        let Some(cover) = household.standing(own.volume_m3(), findings) else {
            let kept = membranes::kept(&household);
            let lines = kept.iter().map(|own| self.line(element, own.place, &own.membrane, findings)).collect();
            let lines = self.finish(element, &Sums::default(), lines, findings);
            let counted = if lines.is_empty() { Counted::ThroughChildren } else { Counted::BesideChildren };
            return Count::new(counted, lines, Cover::Nothing);
        };
        if cover == Cover::Product {
            (own.weight_kg, own.weight_standing) = (all.weight_kg, all.weight_standing);
        }
        let lines = self.lines_by_material(element, &own, tally, findings);
        Count::new(counted(&household, cover), self.finish(element, &own, lines, findings), cover)
    }

    fn lines_by_material(
        &self,
        element: &Element,
        own: &Sums,
        tally: &Tally<'_>,
        findings: &mut Vec<Finding>,
    ) -> Vec<Line> {
        if element.portions.is_empty() {
            return vec![lines::whole(element, own, self.products.of_only_material(element, findings))];
        }
        let mut lines = Vec::with_capacity(element.portions.len());
        for (place, portion) in element.portions.iter().enumerate() {
            if !(portion.is_membrane() && tally.is_counted_above(element, place)) {
                lines.push(self.line(element, place, portion, findings));
            }
        }
        if element.sizes.is_tapered {
            tapers::apply(element, &mut lines, &self.own_products, findings);
        }
        lines
    }

    fn line(&self, element: &Element, place: usize, portion: &Portion, findings: &mut Vec<Finding>) -> Line {
        lines::of_portion(element, place, portion, self.products.of_portion(portion, findings))
    }

    /// Weighs the lines. A drafted row may then fill what a line lacks: its material's, then its type's.
    /// Only after that does a product of the user's borrow from a built-in one.
    fn finish(
        &self,
        element: &Element,
        amounts: &Sums,
        mut lines: Vec<Line>,
        findings: &mut Vec<Finding>,
    ) -> Vec<Line> {
        const KINDS_OF_ROW: usize = 2;
        let mut own_findings = Vec::new();
        self.scales.weigh(element, amounts, &mut lines, &mut own_findings);
        for _ in 0..KINDS_OF_ROW {
            if self.products.apply_drafted_rows(element, &mut lines) {
                own_findings.clear();
                self.scales.weigh(element, amounts, &mut lines, &mut own_findings);
            }
        }
        let mut has_own = false;
        for line in &mut lines {
            has_own |= self.own_products.fit(element, line, findings);
        }
        if has_own {
            own_findings.clear();
            self.scales.weigh(element, amounts, &mut lines, &mut own_findings);
        }
        findings.append(&mut own_findings);
        lines
    }
}

impl Tally<'_> {
    /// Whether an element above has the same layers, and a line for the one at this place.
    fn is_counted_above(&self, element: &Element, layer: usize) -> bool {
        let ancestors = std::iter::successors(element.situation.parent, |place| self.elements[*place].situation.parent);
        ancestors
            .take_while(|above| membranes::repeats_layers(element, &self.elements[*above]))
            .any(|above| self.counts[above].lines.iter().any(|line| line.number == Some(layer + 1)))
    }
}

/// How an element that has lines comes into the totals.
fn counted(household: &Household<'_>, cover: Cover) -> Counted {
    if household.children.is_empty() {
        Counted::Itself
    } else if household.children.iter().all(|child| cover.holds(household.parent, child.role())) {
        Counted::InPlaceOfChildren
    } else {
        Counted::BesideChildren
    }
}
