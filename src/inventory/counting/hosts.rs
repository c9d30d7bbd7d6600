//! Whether a parent is counted or its children are. A parent gives way only to its parts.

use super::sums::Sums;
use crate::finding::{Cause, Detail, Finding};
use crate::takeoff::{Element, Role};

/// Children that hold this share of their parent's volume make it up.
const MAKES_UP: std::ops::RangeInclusive<f64> = 0.75..=1.25;
/// A parent's body may be this many times its children's before that is worth a look.
const BODY_BEYOND_PARTS: f64 = 1.1;

/// Which of an element's children its lines stand for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Cover {
    #[default]
    Nothing,
    /// Its parts, which have no volume of their own.
    Parts,
    /// All that belongs to it as a product.
    Product,
}

impl Cover {
    pub fn holds(self, parent: &Element, child: Role) -> bool {
        match (self, child) {
            (Self::Nothing, _) | (_, Role::Hosted) => false,
            (_, Role::Projection) => parent.sizes.includes_projections,
            (Self::Parts, _) => child == Role::Part,
            (Self::Product, _) => true,
        }
    }
}

/// An element with its children that are not excluded.
pub struct Household<'e> {
    pub parent: &'e Element,
    pub children: Vec<Child<'e>>,
}

pub struct Child<'e> {
    pub element: &'e Element,
    pub amounts: &'e Sums,
}

impl Child<'_> {
    pub fn role(&self) -> Role {
        self.element.situation.role
    }
}

impl<'e> Household<'e> {
    pub fn of(place: usize, elements: &'e [Element], amounts: &'e [Sums]) -> Self {
        let parent = &elements[place];
        let all = parent
            .situation
            .children
            .iter()
            .map(|child| Child { element: &elements[*child], amounts: &amounts[*child] });
        Self { parent, children: all.filter(|child| !child.element.situation.is_excluded()).collect() }
    }

    fn has(&self, role: Role) -> bool {
        self.children.iter().any(|child| child.role() == role)
    }

    pub fn may_have_parts(&self) -> bool {
        self.has(Role::Part) || self.has(Role::Doubtful)
    }

    /// The sum over the children in some roles, if any of them has a volume.
    pub fn volume_m3(&self, is_wanted: impl Fn(Role) -> bool) -> Option<f64> {
        let wanted = self.children.iter().filter(|child| is_wanted(child.role()));
        wanted.filter_map(|child| child.amounts.volume_m3()).reduce(|a, b| a + b)
    }

    /// What the parent's own lines stand for, or `None` if it gives way to its children.
    pub fn standing(&self, own_m3: Option<f64>, findings: &mut Vec<Finding>) -> Option<Cover> {
        let has_body = self.parent.identity.has_body;
        let Some(own_m3) = own_m3 else {
            let is_only_a_whole = !has_body && self.children.iter().any(|child| child.role().is_in_product());
            return (!self.may_have_parts() && !is_only_a_whole).then_some(Cover::Parts);
        };
        let below = self.volume_m3(Role::is_in_product);
        if self.volume_m3(|role| role == Role::Part).is_some() {
            findings.extend(below.and_then(|below| self.body_beyond(below)));
            return None;
        }
        match self.volume_m3(|role| role == Role::Doubtful).map(|doubtful| doubtful / own_m3) {
            Some(share) if MAKES_UP.contains(&share) || (share > 1.0 && !has_body) => None,
            None if below.is_none() && self.may_have_parts() => Some(Cover::Product),
            _ => Some(Cover::Parts),
        }
    }

    fn body_beyond(&self, parts_m3: f64) -> Option<Finding> {
        let body_m3 = self.parent.sizes.measured_volume_m3?;
        let is_beyond = self.parent.identity.has_body && body_m3 > BODY_BEYOND_PARTS * parts_m3;
        is_beyond.then(|| Cause::BodyBeyondParts.with(Detail::Parts { body_m3, parts_m3 }))
    }
}
