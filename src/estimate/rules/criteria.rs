//! What a rule asks of a line. All that it asks must hold.

use std::ops::{Bound, RangeBounds};

use crate::database::Family;
use crate::estimate::evidence::{Kinds, Metric, Subject, is_or_types, names_of, words};
use crate::estimate::figure::Ground;

/// Of each list, one entry must fit. An empty list asks nothing.
#[derive(Default, PartialEq)]
pub struct Criteria {
    /// The line must be of one kind in each of these sets.
    pub kinds: Vec<Kinds>,
    pub not_kinds: Kinds,
    pub made_of: Vec<MadeOf>,
    pub not_made_of: Vec<MadeOf>,
    /// All of these must hold.
    pub limits: Vec<Limit>,
    pub classes: Vec<String>,
    /// As [`words::needle`] gives them.
    pub type_words: Vec<String>,
    pub material_words: Vec<String>,
    /// The starts of classification codes, in upper case.
    pub codes: Vec<String>,
}

#[derive(PartialEq)]
pub enum MadeOf {
    /// No evidence points to a product.
    Nothing,
    /// The line has no product of its own, whatever the evidence points to.
    Unmatched,
    Anything,
    Family(Family),
    Product(String),
}

/// A bound on a measure. A line that lacks the measure is not within it.
#[derive(PartialEq)]
pub struct Limit {
    pub measure: Metric,
    pub bounds: (Bound<f64>, Bound<f64>),
}

impl MadeOf {
    fn fits(&self, subject: &Subject<'_>) -> bool {
        let product = subject.made_of.as_ref().map(|lead| &lead.product.product);
        let own = subject.line.own.map(|listed| &listed.product);
        match self {
            Self::Nothing => product.is_none(),
            Self::Unmatched => subject.line.product.is_none() && subject.line.own.is_none(),
            Self::Anything => product.is_some(),
            Self::Family(family) => product.is_some_and(|product| product.family() == *family),
            Self::Product(id) => product.into_iter().chain(own).any(|product| product.id == *id),
        }
    }
}

impl Criteria {
    /// Whether a line of these kinds may fit.
    pub(super) fn admit(&self, kinds: Kinds) -> bool {
        self.fit_kinds(kinds) && !kinds.has_any(self.not_kinds)
    }

    /// Whether a line of kinds that it admits has the rest too.
    pub fn fit(&self, subject: &Subject<'_>) -> bool {
        let is_within = |limit: &Limit| subject.get(limit.measure).is_some_and(|value| limit.bounds.contains(&value));
        one_of(&self.made_of, |made_of| made_of.fits(subject))
            && !self.not_made_of.iter().any(|made_of| made_of.fits(subject))
            && self.limits.iter().all(is_within)
            && self.fit_texts(subject)
    }

    /// The first lower limit.
    pub fn least(&self) -> Option<(Metric, f64)> {
        self.limits.iter().find_map(|limit| match limit.bounds.0 {
            Bound::Included(least) | Bound::Excluded(least) => Some((limit.measure, least)),
            Bound::Unbounded => None,
        })
    }

    fn fit_kinds(&self, kinds: Kinds) -> bool {
        self.kinds.iter().all(|wanted| kinds.has_any(*wanted))
    }

    fn fit_texts(&self, subject: &Subject<'_>) -> bool {
        let (element, clue) = (subject.thing.element, subject.thing.clue);
        let classes = || std::iter::once(&element.identity.class).chain(&clue.type_class);
        let materials = subject.line.material.map_or(element.substance.names(), std::slice::from_ref);
        let references = element.situation.other_references.iter().filter_map(|reference| reference.code.as_deref());
        let codes = element.situation.classification.iter().map(|own| &*own.code).chain(references);
        one_of(&self.classes, |named| classes().any(|class| is_or_types(class, named)))
            && one_of(&self.type_words, |word| names_of(element).any(|name| words::spaced(name).contains(word)))
            && one_of(&self.material_words, |word| materials.iter().any(|name| words::spaced(name).contains(word)))
            && one_of(&self.codes, |start| codes.clone().any(|code| code.to_uppercase().starts_with(start)))
    }

    /// Whether the rule fits because of the product that the line is taken to be made of.
    pub fn go_by_product(&self, subject: &Subject<'_>) -> bool {
        subject.made_of.is_some() && self.made_of.iter().any(|own| *own != MadeOf::Unmatched && own.fits(subject))
    }

    /// What, besides the product, it takes for the rule to fit.
    pub fn ground(&self, subject: &Subject<'_>) -> Ground {
        let signs = &subject.thing.signs;
        let suffice = |more: Kinds| self.fit_kinds(subject.by_class | more);
        if !self.material_words.is_empty() {
            Ground::Material
        } else if !self.type_words.is_empty() {
            Ground::Name
        } else if suffice(Kinds::default()) && self.codes.is_empty() {
            Ground::Class
        } else if suffice(signs.code) {
            Ground::Classification
        } else if suffice(signs.code | signs.name.all) {
            Ground::Name
        } else {
            Ground::Material
        }
    }
}

fn one_of<T>(list: &[T], fits: impl FnMut(&T) -> bool) -> bool {
    list.is_empty() || list.iter().any(fits)
}
