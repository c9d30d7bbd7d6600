//! Finding the product of an element or a portion. Each distinct name is matched once.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::database::{Family, Listed, Target};
use crate::matching::{Key, Match, Matcher};
use crate::takeoff::{Element, Identifiers, Portion};
use crate::warning::Notice;

pub struct Products<'m> {
    matcher: &'m Matcher,
    by_code: FxHashMap<Arc<str>, Option<Match>>,
    by_material: FxHashMap<Arc<str>, Option<Match>>,
    by_type: FxHashMap<Vec<String>, Option<Match>>,
    air: Arc<Listed>,
}

impl<'m> Products<'m> {
    pub fn new(matcher: &'m Matcher) -> Self {
        let (by_code, by_material, by_type) = Default::default();
        Self { matcher, by_code, by_material, by_type, air: Arc::new(Listed::air()) }
    }

    /// Keys 1 to 6.
    pub fn of_element(&mut self, element: &Element, notices: &mut Vec<Notice>) -> Option<Match> {
        let substance = &element.substance;
        self.by_identity(substance.identifiers.as_deref(), substance.only_name(), notices)
            .or_else(|| self.by_type_names(element))
    }

    fn by_type_names(&mut self, element: &Element) -> Option<Match> {
        let matcher = self.matcher;
        if !matcher.has_criteria(Target::TypeName) {
            return None;
        }
        let find = |names: &Vec<String>| {
            matcher.by_criteria(Target::TypeName, &names.iter().map(String::as_str).collect::<Vec<_>>())
        };
        self.by_type.entry(element.type_names()).or_insert_with_key(find).clone()
    }

    /// Keys 1 to 5.
    fn by_identity(
        &mut self,
        identifiers: Option<&Identifiers>,
        material: Option<&Arc<str>>,
        notices: &mut Vec<Notice>,
    ) -> Option<Match> {
        let matcher = self.matcher;
        let by_code =
            || self.by_code.entry(Arc::clone(material?)).or_insert_with_key(|name| matcher.by_code(name)).clone();
        identifiers.and_then(|identifiers| matcher.by_identifiers(identifiers, notices)).or_else(by_code)
    }

    pub fn of_portion(&mut self, portion: &Portion, notices: &mut Vec<Notice>) -> Option<Match> {
        let material = portion.material.as_ref();
        let by_identity =
            self.by_identity(portion.identifiers.as_deref(), material, notices).filter(|_| !portion.is_ventilated);
        by_identity.or_else(|| self.of_material(material, portion.is_ventilated))
    }

    /// Key 7. A ventilated layer is air whatever it is called.
    pub fn of_material(&mut self, material: Option<&Arc<str>>, is_ventilated: bool) -> Option<Match> {
        let find = |name: &Arc<str>| self.matcher.by_criteria(Target::Material, &[name]);
        let found = material.and_then(|name| self.by_material.entry(Arc::clone(name)).or_insert_with_key(find).clone());
        let is_air = found.as_ref().is_some_and(|found| found.listed.product.family() == Family::Air);
        if is_ventilated && !is_air {
            Some(Match { listed: Arc::clone(&self.air), key: Key::Ventilated, criterion: None })
        } else {
            found
        }
    }
}
