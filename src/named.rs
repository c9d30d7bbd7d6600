//! Enums whose values have a fixed name in files, flags and reports.

/// Whether two names are the same but for letter case, spaces, hyphens and underscores.
pub fn is_same_name(a: &str, b: &str) -> bool {
    fn letters(name: &str) -> impl Iterator<Item = char> {
        name.chars().filter(|c| !c.is_whitespace() && !matches!(c, '_' | '-')).flat_map(char::to_lowercase)
    }
    letters(a).eq(letters(b))
}

/// The error for a word that is not among the allowed ones.
pub fn unknown(what: &str, word: &str, allowed: &[&str]) -> String {
    let guess = crate::input::closest(word, allowed.iter().copied()).map(|name| format!(" (did you mean '{name}'?)"));
    format!("unknown {what} '{word}'{}; use one of {}", guess.unwrap_or_default(), allowed.join(", "))
}

/// Defines an enum with `ALL`, `name`, `Display`, a forgiving `FromStr`, and `Serialize`.
macro_rules! named_enum {
    ($(#[$meta:meta])* $visibility:vis enum $name:ident: $what:literal {
        $($(#[$variant_meta:meta])* $variant:ident = $text:literal),+ $(,)?
    }) => {
        $(#[$meta])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        $visibility enum $name {
            $($(#[$variant_meta])* $variant),+
        }

        impl $name {
            /// Every value, in order.
            pub const ALL: &[Self] = &[$(Self::$variant),+];

            /// The name that files, flags and reports use.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $text),+
                }
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.name())
            }
        }

        impl std::str::FromStr for $name {
            type Err = String;

            fn from_str(word: &str) -> Result<Self, String> {
                let found = Self::ALL.iter().find(|value| value.name() == word);
                let is_alike = |value: &&Self| $crate::named::is_same_name(value.name(), word);
                let found = found.or_else(|| Self::ALL.iter().find(is_alike));
                found.copied().ok_or_else(|| $crate::named::unknown($what, word, &[$($text),+]))
            }
        }

        impl serde::Serialize for $name {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.serialize_str(self.name())
            }
        }
    };
}
