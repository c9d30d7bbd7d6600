//! The kinds of thing that rules ask for, and the classes, codes and words that show them.

use std::ops::{BitOr, BitOrAssign};

use aho_corasick::{AhoCorasick, AhoCorasickKind};

use super::words;
use crate::ifc::Class;
use crate::tsv;

/// A set of kinds.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Kinds(u128);

/// Declares the kinds that the code sets or asks for. They take the first places, and the table's follow.
macro_rules! kinds {
    ($($(#[$doc:meta])* $constant:ident = $name:literal),+ $(,)?) => {
        const CODED: &[&str] = &[$($name),+];

        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Place { $($constant),+ }

        impl Kinds {
            $($(#[$doc])* pub const $constant: Self = Self(1 << Place::$constant as u32);)+
        }
    };
}

kinds! {
    /// The line is one layer of several.
    LAYER = "layer",
    /// The line is the whole element, or the layer that bears it.
    CORE = "core",
    /// The element has other lines too.
    SEVERAL = "several",
    SHEET = "sheet",
    BAR = "bar",
    /// The body has no volume, so one is guessed from its outline.
    OPEN = "open",
    /// The body is drawn with voids in it.
    VOIDED = "voided",
    /// The body is drawn with a bore.
    HOLLOW = "hollow",
    /// The material is only that of a style, a property or a name.
    INFERRED = "inferred",
    /// Insulation or air is among what the evidence points to.
    CAVITY = "cavity",
    PROXY = "proxy",
    PART = "part",
    SERVICES = "services",
    FURNITURE = "furniture",
    BEAM = "beam",
    COLUMN = "column",
    DOOR = "door",
    WINDOW = "window",
    PIPE = "pipe",
    DUCT = "duct",
    TRAY = "tray",
    OUTER = "outer",
    BEARING = "bearing",
    FRAMED = "framed",
    INSULATED = "insulated",
    UNINSULATED = "uninsulated",
}

impl Kinds {
    pub fn has_any(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    /// These kinds if the condition holds, and else none.
    pub fn when(self, holds: bool) -> Self {
        if holds { self } else { Self::default() }
    }
}

impl BitOr for Kinds {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitOrAssign for Kinds {
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}

impl FromIterator<Kinds> for Kinds {
    fn from_iter<I: IntoIterator<Item = Self>>(all: I) -> Self {
        all.into_iter().fold(Self::default(), BitOr::bitor)
    }
}

named_enum! {
    /// Where a sign is looked for. The table's head explains each.
    pub enum By: "sign" {
        Class = "class",
        Parent = "parent",
        Code = "code",
        Use = "use",
        Tool = "tool",
        Name = "name",
        Material = "material",
        Object = "object",
        Proxy = "proxy",
    }
}

struct Sign {
    kind: Kinds,
    by: By,
    value: &'static str,
}

pub struct Vocabulary {
    /// By their place in a set.
    names: Vec<&'static str>,
    classes: Vec<Sign>,
    predefined_types: Vec<Sign>,
    codes: Vec<Sign>,
    /// By their pattern in `finder`.
    words: Vec<Sign>,
    finder: AhoCorasick,
}

impl Vocabulary {
    pub fn read() -> Self {
        let mut names = CODED.to_vec();
        let (mut classes, mut predefined_types, mut codes, mut words) = Default::default();
        for [name, by, values] in tsv::rows(include_str!("../tables/kinds.tsv")) {
            let place = names.iter().position(|known| *known == name).unwrap_or_else(|| {
                names.push(name);
                names.len() - 1
            });
            let kind = Kinds(1_u128.checked_shl(place as u32).expect("a set holds 128 kinds"));
            let by: By = by.parse().expect("a test reads the built-in tables");
            for value in values.split('|') {
                let list: &mut Vec<Sign> = match by {
                    By::Class if value.contains('.') => &mut predefined_types,
                    By::Class | By::Parent => &mut classes,
                    By::Code | By::Use => &mut codes,
                    _ => &mut words,
                };
                list.push(Sign { kind, by, value });
            }
        }
        // Names are short, so the automaton that is quickest to build is the quickest overall.
        let finder = (AhoCorasick::builder().kind(Some(AhoCorasickKind::NoncontiguousNFA)))
            .dense_depth(2)
            .prefilter(false)
            .build(words.iter().map(|sign| words::needle(sign.value)))
            .expect("a test reads the built-in tables");
        Self { names, classes, predefined_types, codes, words, finder }
    }

    pub fn names(&self) -> &[&'static str] {
        &self.names
    }

    pub fn kind(&self, name: &str) -> Option<Kinds> {
        self.names.iter().position(|known| *known == name).map(|place| Kinds(1 << place))
    }

    /// `by` is [`By::Class`] or [`By::Parent`].
    pub fn of_class(&self, by: By, class: &Class) -> Kinds {
        let signs = self.classes.iter().filter(|sign| sign.by == by && is_or_types(class, sign.value));
        signs.map(|sign| sign.kind).collect()
    }

    pub fn of_predefined_type(&self, class: &Class, predefined_type: &str) -> Kinds {
        let fits = |sign: &&Sign| {
            let named = sign.value.strip_suffix(predefined_type).and_then(|rest| rest.strip_suffix('.'));
            named.is_some_and(|named| is_or_types(class, named))
        };
        self.predefined_types.iter().filter(fits).map(|sign| sign.kind).collect()
    }

    pub fn of_code(&self, places: &[By], system: &str, code: &str) -> Kinds {
        let fits = |sign: &&Sign| {
            let start = sign.value.strip_prefix(system).and_then(|rest| rest.strip_prefix(':'));
            start.is_some_and(|start| code.starts_with(start)) && places.contains(&sign.by)
        };
        self.codes.iter().filter(fits).map(|sign| sign.kind).collect()
    }

    pub fn of_words(&self, places: &[By], text: &str) -> Kinds {
        let text = words::spaced(text);
        let signs = self.finder.find_overlapping_iter(&text).map(|found| &self.words[found.pattern().as_usize()]);
        signs.filter(|sign| places.contains(&sign.by)).map(|sign| sign.kind).collect()
    }
}

/// Whether the class is the named one or its type. In IFC2X3 only the type tells a pipe from a duct.
pub fn is_or_types(class: &Class, named: &str) -> bool {
    class.is_a(named) || class.name().strip_suffix("Type").is_some_and(|typed| typed.eq_ignore_ascii_case(named))
}
