//! Leaving elements out: origin markers, void bodies, and whatever the material filter rejects.

use std::fmt;
use std::str::FromStr;

use regex::{Regex, RegexBuilder};

use super::tree::Tree;
use super::{Element, Rules};
use crate::ifc::{Class, Model};
use crate::step::Entity;

named_enum! {
    enum Subject: "thing to exclude by" {
        Class = "class",
        Name = "name",
        Type = "type",
        Material = "material",
    }
}

/// A rule for elements that are not to be counted, parsed from `class=IfcGrid` or `name=*origin*`.
///
/// The value must match whole, in any letter case; `*` stands for any text. A class includes its
/// subclasses. Without `class=`, `name=`, `type=` or `material=`, any of the four may match.
#[derive(Debug, Clone)]
pub struct Exclusion {
    text: String,
    subject: Option<Subject>,
    value: String,
    pattern: Regex,
}

impl FromStr for Exclusion {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let split = text.split_once(['=', ':']).and_then(|(subject, value)| Some((Some(subject.parse().ok()?), value)));
        let (subject, value) = split.map_or((None, text.trim()), |(subject, value)| (subject, value.trim()));
        if value.is_empty() {
            return Err("expected class=, name=, type= or material= and a value, such as 'name=*origin*'".to_owned());
        }
        let pattern = format!("^{}$", value.split('*').map(regex::escape).collect::<Vec<_>>().join(".*"));
        let pattern = RegexBuilder::new(&pattern).case_insensitive(true).dot_matches_new_line(true).build();
        Ok(Self {
            text: text.to_owned(),
            subject,
            value: value.to_owned(),
            pattern: pattern.map_err(|error| error.to_string())?,
        })
    }
}

impl fmt::Display for Exclusion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl Exclusion {
    fn covers(&self, class: &Class, element: &Element) -> bool {
        let fits = |text: &str| self.pattern.is_match(text);
        Subject::ALL.iter().filter(|subject| self.subject.is_none_or(|own| own == **subject)).any(|subject| {
            match subject {
                Subject::Class => class.is_a(&self.value) || fits(class.name()),
                Subject::Name => element.name.as_deref().is_some_and(fits),
                Subject::Type => element.type_name.as_deref().is_some_and(fits),
                // A wall is not left out for one of its layers, nor are its parts for the wall's material.
                Subject::Material => {
                    let names = element.material_names();
                    element.children.is_empty() && !names.is_empty() && names.iter().all(|name| fits(name))
                }
            }
        })
    }
}

/// Marks the elements that a rule excludes, with everything under them, and those that the filter rejects.
pub fn apply(model: &Model<'_>, rules: &Rules, entities: &[Entity<'_>], tree: &Tree, elements: &mut [Element]) {
    for &place in &tree.top_down {
        let (element, parent) = (&elements[place], tree.parents[place].map(|parent| &elements[parent]));
        let own = || rules.exclusions.iter().position(|rule| rule.covers(model.class(entities[place]), element));
        let excluded_by = parent.and_then(|parent| parent.excluded_by).or_else(own);
        let is_filtered_out = match parent.filter(|_| element.inherits_materials) {
            Some(parent) => parent.is_filtered_out,
            None => !rules.material_filter.is_empty() && !rules.material_filter.accepts(model, entities[place]),
        };
        (elements[place].excluded_by, elements[place].is_filtered_out) = (excluded_by, is_filtered_out);
    }
}
