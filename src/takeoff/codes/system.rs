//! What the codes of each system look like.

named_enum! {
    /// A classification system. Where two explain a model equally well, the earlier one is chosen.
    #[non_exhaustive]
    pub enum ClassificationSystem: "classification system" {
        /// The codes of a [`ClassificationList`](super::ClassificationList) that fit none of the others.
        Custom = "custom",
        /// NL/SfB table 1: `21.22`.
        Nlsfb = "nlsfb",
        /// NS 3451: `231`.
        Ns3451 = "ns3451",
        /// OmniClass table 21: `21-02 10 10`.
        Omniclass21 = "omniclass21",
        /// DIN 276: `331`.
        Din276 = "din276",
        /// eBKP-H: `C02.01`.
        Ebkp = "ebkp",
        /// Uniformat II: `B2010`.
        Uniformat = "uniformat",
    }
}

/// Words that may stand before a code, in upper case. So may one letter, for the discipline.
const PREFIXES: &[&str] = &["NLRS", "NL-SFB", "NL/SFB", "NLSFB", "DIN 276", "DIN276", "KG", "NS 3451", "NS3451"];
/// After a number, these show that it is a size or a scale.
const UNITS: &[&str] = &["MM", "CM", "M", "X", "KG", "MIN"];

impl ClassificationSystem {
    /// The code in a text, in its usual spelling. Whether that code exists is for the table to say.
    pub(super) fn code_in(self, text: &str) -> Option<String> {
        let text = text.trim().to_ascii_uppercase();
        match self {
            Self::Custom => None,
            Self::Nlsfb => nlsfb(&text),
            Self::Ns3451 => plain(&text, 2..=4),
            Self::Din276 => plain(&text, 3..=3),
            Self::Omniclass21 => omniclass(&text),
            Self::Ebkp => ebkp(&text),
            Self::Uniformat => uniformat(&text),
        }
    }

    /// The code one level up.
    pub(super) fn parent(self, code: &str) -> Option<String> {
        let length = match (self, code.len()) {
            (Self::Nlsfb, 6..) | (Self::Uniformat, 6..) => 5,
            (Self::Nlsfb, 5) => 4,
            (Self::Nlsfb, 4) => 2,
            (Self::Ns3451, length @ 3..) => length - 1,
            (Self::Omniclass21, length @ 11..) => length - 3,
            (Self::Ebkp, 4..) => 3,
            (Self::Uniformat, 5) if !code.ends_with('0') => return Some(format!("{}0", code.get(..4)?)),
            (Self::Uniformat, 4..=5) => 3,
            (Self::Din276, 3) if !code.ends_with('0') => return Some(format!("{}0", code.get(..2)?)),
            _ => return None,
        };
        code.get(..length).map(str::to_owned)
    }

    /// The code that a table's group and ending stand for.
    pub(super) fn join(self, group: &str, ending: &str) -> String {
        match self {
            Self::Din276 => format!("{}{ending}", &group[..2]),
            Self::Omniclass21 => format!("{group} {ending}"),
            Self::Nlsfb | Self::Ebkp if !group.contains('.') => format!("{group}.{ending}"),
            _ => format!("{group}{ending}"),
        }
    }
}

fn split_digits(text: &str) -> (&str, &str) {
    text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()))
}

/// The text from its number on, if only a known prefix stands before that.
pub fn from_number(text: &str) -> Option<&str> {
    let is_separator = |c: char| " -_:(".contains(c);
    let after_word = PREFIXES.iter().find_map(|prefix| text.strip_prefix(prefix));
    let after_letter =
        || text.strip_prefix(|c: char| c.is_ascii_alphabetic()).filter(|rest| rest.starts_with(['-', '_']));
    let rest = after_word.or_else(after_letter).unwrap_or(text).trim_start_matches(is_separator);
    rest.starts_with(|c: char| c.is_ascii_digit()).then_some(rest)
}

/// Whether a code ends where `rest` starts, rather than a longer number or a measurement going on.
fn ends_code(rest: &str) -> bool {
    let word = rest.trim_start().split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
    let mut characters = rest.chars();
    match (characters.next(), characters.next()) {
        (Some(first), _) if first.is_alphanumeric() || first == '%' => false,
        (Some('.' | ',' | '-' | '/' | ':'), Some(second)) if second.is_ascii_digit() => false,
        _ => !UNITS.contains(&word),
    }
}

fn plain(text: &str, lengths: std::ops::RangeInclusive<usize>) -> Option<String> {
    let (digits, rest) = split_digits(from_number(text)?);
    (lengths.contains(&digits.len()) && ends_code(rest)).then(|| digits.to_owned())
}

fn nlsfb(text: &str) -> Option<String> {
    let read = |text: &str| {
        let (group, rest) = split_digits(text);
        let (detail, after) = rest.strip_prefix('.').map_or(("", rest), split_digits);
        match (group.len(), detail.len()) {
            (2, 0) if ends_code(rest) && omniclass(text).is_none() => Some(group.to_owned()),
            (2, 1..=2) if ends_code(after) => Some(format!("{group}.{detail}")),
            (4, 0) if ends_code(rest) => Some(format!("{}.{}", &group[..2], &group[2..])),
            _ => None,
        }
    };
    // Anywhere but at the start, only the dotted form is surely a code, or brackets such as in `2B(28)`.
    let bracketed = || text.split_once('(').filter(|(before, _)| before.len() <= 3).and_then(|(_, rest)| read(rest));
    let dotted =
        || text.split([' ', '_', '(', ')']).filter(|word| word.len() == 5 && word.contains('.')).find_map(read);
    from_number(text).and_then(read).or_else(bracketed).or_else(dotted)
}

fn omniclass(text: &str) -> Option<String> {
    let rest = text.strip_prefix("21")?;
    let number = &rest[..rest.find(|c: char| !c.is_ascii_digit() && !" -.".contains(c)).unwrap_or(rest.len())];
    let digits: Vec<char> = number.chars().filter(char::is_ascii_digit).collect();
    let mut pairs: Vec<String> = digits.chunks(2).map(String::from_iter).collect();
    while pairs.len() > 3 && pairs.last().is_some_and(|pair| pair == "00") {
        pairs.pop();
    }
    if pairs.len() == 3 && pairs[2] == "00" && pairs[1] != "00" {
        pairs.pop();
    }
    (matches!(digits.len(), 4 | 6 | 8 | 10) && digits[0] == '0').then(|| format!("21-{}", pairs.join(" ")))
}

/// The 2012 edition writes `C 2.1` for `C02.01`.
fn ebkp(text: &str) -> Option<String> {
    let letter = text.chars().next().filter(char::is_ascii_uppercase)?;
    let (group, rest) = split_digits(text[1..].trim_start());
    let (detail, after) = rest.strip_prefix('.').map_or(("", rest), split_digits);
    match (group.len(), detail.len()) {
        (1..=2, 0) if ends_code(rest) => Some(format!("{letter}{group:0>2}")),
        (1..=2, 1..=2) if ends_code(after) || after.starts_with('.') => {
            Some(format!("{letter}{group:0>2}.{detail:0>2}"))
        }
        _ => None,
    }
}

/// Revit adds digits for a fourth level, and the 2010 edition adds `.10`.
fn uniformat(text: &str) -> Option<String> {
    let letter = text.chars().next().filter(char::is_ascii_uppercase)?;
    let (digits, rest) = split_digits(&text[1..]);
    let is_code =
        (digits.len() == 2 && ends_code(rest)) || (digits.len() >= 4 && (ends_code(rest) || rest.starts_with('.')));
    is_code.then(|| format!("{letter}{digits}"))
}

#[cfg(test)]
mod tests {
    use super::ClassificationSystem::*;

    #[test]
    fn codes_are_found_in_the_spellings_that_models_use() {
        for (system, text, code) in [
            (Nlsfb, "21", "21"),
            (Nlsfb, "16.12", "16.12"),
            (Nlsfb, "1612", "16.12"),
            (Nlsfb, "(21.22)", "21.22"),
            (Nlsfb, "2B(28.1)", "28.1"),
            (Nlsfb, "28.11_", "28.11"),
            (Nlsfb, "21.22 BUITENWANDEN", "21.22"),
            (Nlsfb, "2120_buitenwanden", "21.20"),
            (Nlsfb, "Wanden 22.11", "22.11"),
            (Ns3451, "231- Yttervegger", "231"),
            (Ns3451, "A-2341", "2341"),
            (Omniclass21, "21-02 10", "21-02 10"),
            (Omniclass21, "21-021010", "21-02 10 10"),
            (Omniclass21, "21-02 10 00 Frame", "21-02 10"),
            (Din276, "KG 331", "331"),
            (Ebkp, "C 02.01", "C02.01"),
            (Ebkp, "c2.1", "C02.01"),
            (Uniformat, "B2010", "B2010"),
        ] {
            assert_eq!(system.code_in(text).as_deref(), Some(code), "{text}");
        }
    }

    #[test]
    fn sizes_levels_and_other_systems_are_no_codes() {
        for text in ["Level 21", "TS_21 Fase", "21 mm", "21x45", "21-02 10", "23.30.20.17", "Ss_25_10", "211", "é"] {
            assert_eq!(Nlsfb.code_in(text), None, "{text}");
        }
        assert_eq!(Din276.code_in("330mm"), None);
        assert_eq!(Uniformat.code_in("C30/37"), None);
    }
}
