//! The kinds of thing that rules ask for, and the classes, codes and words that show them.

use std::ops::{BitAnd, BitOr, BitOrAssign, Range};
use std::sync::LazyLock;

use aho_corasick::{AhoCorasick, AhoCorasickKind};

use super::things::Things;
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
    /// The material is only that of a name.
    NAMED = "named",
    /// A door or a window that is drawn without a leaf or a pane.
    TRIM = "trim",
    /// The line is concrete that is drawn down to the underside of a profiled deck.
    DECKED = "decked",
    PROXY = "proxy",
    PART = "part",
    SERVICES = "services",
    FURNITURE = "furniture",
    BEAM = "beam",
    COLUMN = "column",
    DOOR = "door",
    WINDOW = "window",
    WALL = "wall",
    SLAB = "slab",
    ROOF = "roof",
    COVERING = "covering",
    CEILING = "ceiling",
    TERRAIN = "terrain",
    GRASS = "grass",
    DECK = "deck",
    MULLION = "mullion",
    STEEL_GRADE = "steel_grade",
    FASTENER = "fastener",
    FITTING = "fitting",
    PIPE = "pipe",
    DUCT = "duct",
    TRAY = "tray",
    OUTER = "outer",
    BEARING = "bearing",
    FRAMED = "framed",
    FRAMING = "framing",
    DRYWALL = "drywall",
    FOOTING = "footing",
    PLATE = "plate",
    STEEL_SECTION = "steel_section",
    INSULATED = "insulated",
    UNINSULATED = "uninsulated",
}

impl Kinds {
    /// What is made of layers as a rule, however it is exported.
    pub const BUILT_UP: Self = Self(Self::WALL.0 | Self::SLAB.0 | Self::ROOF.0 | Self::COVERING.0);

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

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

impl BitAnd for Kinds {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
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
        Model = "model",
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

/// What the words of a name show.
#[derive(Clone, Copy, Default)]
pub struct Named {
    pub all: Kinds,
    /// The things that it speaks of before any word such as `with` or `for`.
    pub leading: Kinds,
    /// The thing that it is the name of: the last in its first phrase, as in `Toilet paper holder`.
    pub head: Kinds,
}

impl Named {
    pub fn without(self, kinds: Kinds) -> Self {
        Self { all: self.all.without(kinds), leading: self.leading.without(kinds), head: self.head.without(kinds) }
    }
}

impl BitOr for Named {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self { all: self.all | other.all, leading: self.leading | other.leading, head: self.head | other.head }
    }
}

pub struct Vocabulary {
    pub things: Things,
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
    pub fn get() -> &'static Self {
        static VOCABULARY: LazyLock<Vocabulary> = LazyLock::new(Vocabulary::read);
        &VOCABULARY
    }

    fn read() -> Self {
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
                    By::Class | By::Parent | By::Model => &mut classes,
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
        let things = Things::read(|name| Kinds(1 << names.iter().position(|known| *known == name).expect("a kind")));
        Self { things, names, classes, predefined_types, codes, words, finder }
    }

    pub fn names(&self) -> &[&'static str] {
        &self.names
    }

    pub fn kind(&self, name: &str) -> Option<Kinds> {
        self.names.iter().position(|known| *known == name).map(|place| Kinds(1 << place))
    }

    /// `by` is [`By::Class`], [`By::Parent`] or [`By::Model`].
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

    /// The words for things count in any element's name. Whether its class lets them decide is seen later.
    pub fn of_name(&self, places: &[By], name: &str) -> Named {
        let (mut named, mut in_phrases) = (Named::default(), Kinds::default());
        // Revit gives the family and the type, and either may say what the thing is.
        for part in name.split(':') {
            let (mut is_leading, mut head) = (true, Kinds::default());
            for phrase in words::phrases(part) {
                let text = words::spaced(phrase);
                let until = if is_leading { words::first_preposition(&text) } else { 0 };
                let found = self.words_in(places, &text, Kinds::default());
                in_phrases |= found.iter().map(|(_, kind)| *kind).collect();
                let things = found.iter().filter(|(span, kind)| span.start < until && self.things.all.has_any(*kind));
                let last = things.clone().map(|(span, _)| span.end).max().filter(|_| head.is_empty());
                head |= things.clone().filter(|(span, _)| Some(span.end) == last).map(|(_, kind)| *kind).collect();
                named.leading |= things.map(|(_, kind)| *kind).collect();
                is_leading &= until == text.len();
            }
            named.head |= head;
        }
        // A term such as `Hollow-Core` may span two phrases.
        named.all = self.words_in(places, &words::spaced(name), in_phrases).into_iter().map(|(_, kind)| kind).collect();
        Named { leading: named.leading & named.all, head: named.head & named.all, ..named }
    }

    /// A word for a thing does not count within a longer term, such as `pump` in `heat pump` or `wall` in `wall hung`.
    /// The words of the kinds `anywhere` need not be the last.
    fn words_in(&self, places: &[By], text: &str, anywhere: Kinds) -> Vec<(Range<usize>, Kinds)> {
        let is_thing = |kind: Kinds| self.things.all.has_any(kind);
        let found =
            self.finder.find_overlapping_iter(text).map(|own| (own.range(), &self.words[own.pattern().as_usize()]));
        let counts = |sign: &Sign| {
            places.contains(&sign.by) || (is_thing(sign.kind) && matches!(sign.by, By::Object | By::Proxy))
        };
        let found = found.filter(|(span, sign)| {
            counts(sign) && (anywhere.has_any(sign.kind) || words::is_in_place(sign.value, &text[span.end..]))
        });
        let found: Vec<_> = found.map(|(span, sign)| (words::without_spaces(text, span), sign.kind)).collect();
        let is_within_term = |own: &Range<usize>| {
            let holds = |other: &Range<usize>| other.start <= own.start && own.end <= other.end && other != own;
            found.iter().any(|(other, kind)| is_thing(*kind) && holds(other))
        };
        found.iter().filter(|(span, kind)| !(is_thing(*kind) && is_within_term(span))).cloned().collect()
    }
}

/// Whether the class is the named one or its type. In IFC2X3 only the type tells a pipe from a duct.
pub fn is_or_types(class: &Class, named: &str) -> bool {
    class.is_a(named) || class.name().strip_suffix("Type").is_some_and(|typed| typed.eq_ignore_ascii_case(named))
}
