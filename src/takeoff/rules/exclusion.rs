//! The user's rules for leaving elements out, such as origin markers and void bodies.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use regex::{Regex, RegexBuilder};

use crate::ifc::Class;

named_enum! {
    /// Which of an element's names a rule is tested against.
    enum NameKind: "thing to exclude by" {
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
    kind: Option<NameKind>,
    value: String,
    pattern: Regex,
}

impl FromStr for Exclusion {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let split = text.split_once(['=', ':']).and_then(|(kind, value)| Some((Some(kind.parse().ok()?), value)));
        let (kind, value) = split.map_or((None, text.trim()), |(kind, value)| (kind, value.trim()));
        if value.is_empty() {
            return Err("expected class=, name=, type= or material= and a value, such as 'name=*origin*'".to_owned());
        }
        let pattern = format!("^{}$", value.split('*').map(regex::escape).collect::<Vec<_>>().join(".*"));
        let pattern = RegexBuilder::new(&pattern).case_insensitive(true).dot_matches_new_line(true).build();
        Ok(Self {
            text: text.to_owned(),
            kind,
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

/// What an element can be excluded by.
pub struct Names<'e> {
    pub class: &'e Class,
    pub name: Option<&'e str>,
    pub type_name: Option<&'e str>,
    pub materials: &'e [Arc<str>],
}

impl Exclusion {
    pub(crate) fn covers(&self, names: &Names<'_>) -> bool {
        let fits = |text: &str| self.pattern.is_match(text);
        let mut kinds = NameKind::ALL.iter().filter(|kind| self.kind.is_none_or(|own| own == **kind));
        kinds.any(|kind| match kind {
            NameKind::Class => names.class.is_a(&self.value) || fits(names.class.name()),
            NameKind::Name => names.name.is_some_and(fits),
            NameKind::Type => names.type_name.is_some_and(fits),
            // A wall is not left out for one of its layers.
            NameKind::Material => !names.materials.is_empty() && names.materials.iter().all(|name| fits(name)),
        })
    }
}
