//! A rule that ties names to a product.

use std::fmt;

use unicode_normalization::UnicodeNormalization;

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
    }
}

impl Kind {
    pub fn heeds_case(self) -> bool {
        matches!(self, Self::EqualsCase | Self::ContainsCase)
    }

    /// Whether a hit takes the product out of the running.
    pub fn is_veto(self) -> bool {
        matches!(self, Self::Unless | Self::UnlessWord)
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
    pub line: usize,
}

impl fmt::Display for Criterion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} '{}'", self.kind, self.text)
    }
}

/// The form in which names are compared: trimmed, and in Unicode's NFKC.
pub fn normalise(text: &str) -> String {
    if text.is_ascii() { text.trim().to_owned() } else { text.nfkc().collect::<String>().trim().to_owned() }
}
