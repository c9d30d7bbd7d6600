//! A rule that ties names to a product.

use std::fmt;

use unicode_normalization::UnicodeNormalization;

/// The `drafted_for` of a row that fills the gaps of elements of every class.
pub const ANY_CLASS: &str = "*";

named_enum! {
    /// How a criterion's text is compared with a name.
    #[derive(Default)]
    pub enum Kind: "criterion type" {
        Equals = "equals",
        EqualsCase = "equals_case",
        #[default]
        Contains = "contains",
        Word = "word",
        ContainsCase = "contains_case",
        StartsWith = "starts_with",
        EndsWith = "ends_with",
        Unless = "unless",
        UnlessWord = "unless_word",
        Term = "term",
        Combination = "combination",
        YieldsTo = "yields_to",
    }
}

impl Kind {
    pub fn heeds_case(self) -> bool {
        matches!(self, Self::EqualsCase | Self::ContainsCase)
    }

    /// Whether a hit takes the product out of the running.
    pub fn is_veto(self) -> bool {
        matches!(self, Self::Unless | Self::UnlessWord | Self::YieldsTo)
    }

    /// Whether it takes part in reading a name word by word.
    pub fn is_by_terms(self) -> bool {
        matches!(self, Self::Term | Self::Combination | Self::YieldsTo)
    }
}

named_enum! {
    /// Which name a criterion is tried against.
    #[derive(Default)]
    pub enum Target: "'on' value" {
        #[default]
        Material = "material",
        TypeName = "type_name",
    }
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Criterion {
    pub text: String,
    pub kind: Kind,
    /// In lower case. `None` applies to all languages.
    pub language: Option<String>,
    pub on: Target,
    /// If set, it applies only to lines of this IFC class that lack a product, a mass or carbon.
    pub drafted_for: Option<String>,
    /// A criterion beats all with less, whatever their step. Most have 0.
    pub precedence: u16,
    pub line: usize,
}

impl fmt::Display for Criterion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} '{}'", self.kind, self.text)
    }
}

impl Criterion {
    /// Reads the cell `precedence`.
    pub(super) fn set_precedence(&mut self, text: &str) -> Result<(), String> {
        if text.is_empty() {
            return Ok(());
        }
        if !matches!(self.kind, Kind::Equals | Kind::EqualsCase) || self.drafted_for.is_some() {
            return Err(format!("the precedence of {self} is ignored; only an equals that is not drafted has one"));
        }
        let unreadable = format!("the precedence '{text}' of {self} is ignored; give a whole number, such as 1");
        self.precedence = text.parse().map_err(|_| unreadable)?;
        Ok(())
    }
}

/// A criterion as a file writes it. All but the text may be empty.
#[derive(Default)]
pub struct CriterionCells<'c> {
    pub text: &'c str,
    pub kind: &'c str,
    pub language: &'c str,
    pub on: &'c str,
    pub drafted_for: &'c str,
    pub precedence: &'c str,
}

impl CriterionCells<'_> {
    pub fn read(&self, line: usize) -> Result<Criterion, String> {
        let (text, language) = (self.text.trim(), self.language.trim().to_lowercase());
        if text.is_empty() {
            return Err("a criterion has no text".to_owned());
        }
        let criterion = Criterion {
            text: text.to_owned(),
            kind: if self.kind.is_empty() { Kind::default() } else { self.kind.parse()? },
            language: (!["", "*", "all"].contains(&language.as_str())).then_some(language),
            on: if self.on.is_empty() { Target::default() } else { self.on.parse()? },
            drafted_for: (!self.drafted_for.is_empty()).then(|| self.drafted_for.to_owned()),
            precedence: 0,
            line,
        };
        if criterion.drafted_for.is_some() && criterion.kind != Kind::Equals {
            return Err("a drafted criterion is of type equals; empty drafted_for to use another type".to_owned());
        }
        Ok(criterion)
    }
}

/// The form in which names are compared: trimmed, and in Unicode's NFKC.
pub fn normalise(text: &str) -> String {
    if text.is_ascii() { text.trim().to_owned() } else { text.nfkc().collect::<String>().trim().to_owned() }
}
