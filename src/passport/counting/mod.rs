//! Deciding, from the top of each tree, which elements become lines.
//!
//! A [`Counter`] gives each element a [`Count`]. On the way, [`amounts`] sums what is under an element,
//! [`products`] finds what it is, [`lines`] splits it, and [`weighing`] gives the lines their known mass.

mod amounts;
mod indicators;
mod lines;
mod products;
mod weighing;

pub use amounts::Twin;
pub use indicators::{Inputs, Outputs, inputs, outputs};

use super::entry::Counted;
use super::line::Line;
use crate::matching::Matcher;
use crate::takeoff::Element;
use crate::warning::{Notice, WarningCode, brief};
use amounts::Amounts;
use products::Products;

/// A parent's body may be this many times its children's before that is worth a look.
const BODY_BEYOND_PARTS: f64 = 1.1;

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
}

impl<'m> Counter<'m> {
    pub fn new(matcher: &'m Matcher) -> Self {
        Self { products: Products::new(matcher) }
    }

    /// One count per element.
    pub fn count(
        &mut self,
        elements: &[Element],
        top_down: &[usize],
        twins: &[Option<Twin>],
        notices: &mut Vec<Notice>,
    ) -> Vec<Count> {
        let amounts = amounts::of_all(elements, top_down, twins);
        let mut counts = vec![Count::without_lines(Counted::ThroughParent); elements.len()];
        for &place in top_down {
            let element = &elements[place];
            let is_covered = element.situation.parent.is_some_and(|parent| counts[parent].counted.covers_children());
            let mut own_notices = Vec::new();
            counts[place] = if element.situation.is_excluded() {
                Count::without_lines(Counted::Excluded)
            } else if is_covered || twins[place] == Some(Twin::OfAll) {
                Count::without_lines(Counted::ThroughParent)
            } else if twins[place] == Some(Twin::OfItself) {
                Count::without_lines(Counted::ThroughChildren)
            } else {
                self.count_one(place, elements, &amounts, &mut own_notices)
            };
            own_notices.extend(counts[place].lines.iter().filter_map(weighing::mass_notice));
            notices.extend(own_notices.into_iter().map(|notice| notice.about(element.identity.step_id)));
        }
        counts
    }

    fn count_one(
        &mut self,
        place: usize,
        elements: &[Element],
        amounts: &[Amounts],
        notices: &mut Vec<Notice>,
    ) -> Count {
        let (element, amount) = (&elements[place], &amounts[place]);
        let all_children = &element.situation.children;
        let children = || all_children.iter().copied().filter(|child| !elements[*child].situation.is_excluded());
        let is_leaf = children().next().is_none();
        let has_body = element.identity.has_body;
        let only_attached = has_body && children().all(|child| elements[child].identity.is_attachment);
        let is_all_excluded = is_leaf && !all_children.is_empty() && !has_body;
        if (amount.holds_twin && !only_attached) || is_all_excluded {
            return Count::without_lines(Counted::ThroughChildren);
        }
        if let Some(found) = self.products.of_element(element, notices).filter(|_| !amount.holds_twin) {
            let lines = weighing::weigh(vec![lines::whole(element, amount, Some(found))], amount.weight_kg);
            notices.extend(amount.partial_notices(lines[0].mass_basis));
            return Count { counted: if is_leaf { Counted::Itself } else { Counted::InPlaceOfChildren }, lines };
        }
        let own = Amounts::own(element);
        let below: Option<f64> =
            children().filter_map(|child| Some(amounts[child].volume.as_ref()?.value)).reduce(|a, b| a + b);
        let (counted, weight_kg) = if is_leaf {
            (Counted::Itself, amount.weight_kg)
        } else if only_attached {
            (Counted::BesideChildren, own.weight_kg)
        } else if below.is_none() && own.volume.is_some() {
            (Counted::InPlaceOfChildren, amount.weight_kg)
        } else {
            notices.extend(below.and_then(|below| body_beyond_parts(element, below)));
            return Count::without_lines(Counted::ThroughChildren);
        };
        Count { counted, lines: weighing::weigh(self.lines_by_material(element, &own, notices), weight_kg) }
    }

    fn lines_by_material(&mut self, element: &Element, own: &Amounts, notices: &mut Vec<Notice>) -> Vec<Line> {
        if element.portions.is_empty() {
            let materials = element.substance.materials.as_ref();
            let is_air = materials.is_some_and(|materials| materials.parts.iter().all(|part| part.is_ventilated));
            return vec![lines::whole(element, own, self.products.of_material(element.substance.only_name(), is_air))];
        }
        let portions = element.portions.iter().enumerate();
        portions
            .map(|(place, portion)| {
                lines::of_portion(element, place, portion, self.products.of_portion(portion, notices))
            })
            .collect()
    }
}

fn body_beyond_parts(element: &Element, parts_m3: f64) -> Option<Notice> {
    let body_m3 = element.sizes.measured_volume_m3?;
    (element.identity.has_body && body_m3 > BODY_BEYOND_PARTS * parts_m3).then(|| {
        let cause = "the element is counted through its parts, but its own body is larger";
        let both = format!("body {} m³, parts {} m³", brief(body_m3), brief(parts_m3));
        Notice::new(WarningCode::BodyBeyondParts, cause).with(both)
    })
}
