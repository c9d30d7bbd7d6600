//! Deciding, from the top of each tree, which elements become lines.
//!
//! A [`Counter`] gives each element a [`Count`]. On the way, [`amounts`] sums what is under an element,
//! [`products`] finds what it is, [`hosts`] says whether it or its children are counted, [`lines`] splits it,
//! and [`weighing`] gives the lines their known mass.

mod amounts;
mod densities;
mod faces;
mod hosts;
mod indicators;
mod lines;
mod membranes;
mod products;
mod tapers;
mod weighing;

pub use amounts::Twin;
pub use indicators::{inputs, outputs};

use super::entry::Counted;
use super::line::Line;
use crate::matching::Matcher;
use crate::takeoff::{Element, Portion, Role};
use crate::warning::Notice;
use amounts::Amounts;
use hosts::{Cover, Household};
use products::Products;
use weighing::Scales;

/// What is counted for one element.
#[derive(Clone)]
pub struct Count {
    pub counted: Counted,
    pub lines: Vec<Line>,
}

impl Count {
    fn without_lines(counted: Counted) -> Self {
        Self { counted, lines: Vec::new() }
    }
}

pub struct Counter<'m> {
    products: Products<'m>,
    scales: Scales,
}

/// One model while it is counted.
struct Tally<'e> {
    elements: &'e [Element],
    amounts: Vec<Amounts>,
    counts: Vec<Count>,
    covers: Vec<Cover>,
}

impl<'m> Counter<'m> {
    pub fn new(matcher: &'m Matcher) -> Self {
        Self { products: Products::new(matcher), scales: Scales::new(&matcher.library) }
    }

    /// One count per element.
    pub fn count(
        &mut self,
        elements: &[Element],
        top_down: &[usize],
        twins: &[Option<Twin>],
        notices: &mut Vec<Notice>,
    ) -> Vec<Count> {
        let mut tally = Tally {
            elements,
            amounts: amounts::of_all(elements, top_down, twins),
            counts: vec![Count::without_lines(Counted::ThroughParent); elements.len()],
            covers: vec![Cover::Nothing; elements.len()],
        };
        let mut own_notices = Vec::new();
        for &place in top_down {
            let (element, situation) = (&elements[place], &elements[place].situation);
            let is_covered =
                situation.parent.is_some_and(|above| tally.covers[above].holds(&elements[above], situation.role));
            (tally.counts[place], tally.covers[place]) = if situation.is_excluded() {
                (Count::without_lines(Counted::Excluded), if is_covered { Cover::Product } else { Cover::Nothing })
            } else if is_covered || twins[place] == Some(Twin::OfAll) {
                (Count::without_lines(Counted::ThroughParent), Cover::Product)
            } else if twins[place] == Some(Twin::OfItself) {
                (Count::without_lines(Counted::ThroughChildren), Cover::Nothing)
            } else {
                self.count_one(place, &tally, &mut own_notices)
            };
            notices.extend(own_notices.drain(..).map(|notice| notice.about(element.identity.step_id)));
        }
        tally.counts
    }

    fn count_one(&mut self, place: usize, tally: &Tally<'_>, notices: &mut Vec<Notice>) -> (Count, Cover) {
        let (household, all) = (Household::of(place, tally.elements, &tally.amounts), &tally.amounts[place]);
        let element = household.parent;
        let had_parts = (element.situation.children.iter())
            .any(|child| matches!(tally.elements[*child].situation.role, Role::Part | Role::Doubtful));
        let has_lost_parts = had_parts && !household.may_have_parts() && !element.identity.has_body;
        let is_partly_counted = all.holds_twin && (household.may_have_parts() || element.identity.is_virtual);
        if has_lost_parts || is_partly_counted {
            return (Count::without_lines(Counted::ThroughChildren), Cover::Nothing);
        }
        if let Some(found) = self.products.of_element(element, notices).filter(|_| !all.holds_twin) {
            let lines = self.finish(element, all, vec![lines::whole(element, all, Some(found))], notices);
            notices.extend(all.partial_notices(lines[0].mass_basis));
            return (Count { counted: counted(&household, Cover::Product), lines }, Cover::Product);
        }
        let mut own = Amounts::own(element);
        let Some(cover) = household.standing(own.volume_m3(), notices) else {
            let kept = membranes::kept(&household);
            let lines = kept.iter().map(|(place, membrane)| self.line(element, *place, membrane, notices)).collect();
            let lines = self.finish(element, &Amounts::default(), lines, notices);
            let counted = if lines.is_empty() { Counted::ThroughChildren } else { Counted::BesideChildren };
            return (Count { counted, lines }, Cover::Nothing);
        };
        if cover == Cover::Product {
            (own.weight_kg, own.weight_standing) = (all.weight_kg, all.weight_standing);
        }
        let lines = self.lines_by_material(element, &own, tally, notices);
        (Count { counted: counted(&household, cover), lines: self.finish(element, &own, lines, notices) }, cover)
    }

    fn lines_by_material(
        &mut self,
        element: &Element,
        own: &Amounts,
        tally: &Tally<'_>,
        notices: &mut Vec<Notice>,
    ) -> Vec<Line> {
        if element.portions.is_empty() {
            return vec![lines::whole(element, own, self.products.of_only_material(element, notices))];
        }
        let mut lines = Vec::with_capacity(element.portions.len());
        for (place, portion) in element.portions.iter().enumerate() {
            if !(portion.is_membrane() && tally.is_counted_above(element, place)) {
                lines.push(self.line(element, place, portion, notices));
            }
        }
        if element.sizes.is_tapered {
            tapers::apply(element, &mut lines, notices);
        }
        lines
    }

    fn line(&mut self, element: &Element, place: usize, portion: &Portion, notices: &mut Vec<Notice>) -> Line {
        lines::of_portion(element, place, portion, self.products.of_portion(portion, notices))
    }

    /// Weighs and rates the lines. A drafted row may then fill what a line lacks: its material's, then its type's.
    fn finish(
        &mut self,
        element: &Element,
        amounts: &Amounts,
        mut lines: Vec<Line>,
        notices: &mut Vec<Notice>,
    ) -> Vec<Line> {
        const KINDS_OF_ROW: usize = 2;
        let mut own_notices = Vec::new();
        self.scales.weigh(element, amounts, &mut lines, &mut own_notices);
        for _ in 0..KINDS_OF_ROW {
            if self.products.apply_drafted_rows(element, &mut lines) {
                own_notices.clear();
                self.scales.weigh(element, amounts, &mut lines, &mut own_notices);
            }
        }
        notices.append(&mut own_notices);
        lines.iter_mut().for_each(|line| lines::rate(line, element));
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
