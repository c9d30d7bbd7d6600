//! Which criteria of a database compete, and in which steps.

use std::fmt;
use std::str::FromStr;

use crate::database::Kind;

const DEFAULT: [Kind; 6] =
    [Kind::Equals, Kind::EqualsCase, Kind::Contains, Kind::ContainsCase, Kind::StartsWith, Kind::EndsWith];
const LONGEST: &str = "longest";

/// How criteria are applied. Start from [`Matching::default`] and set what differs.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Matching {
    /// Only criteria in these languages, and those for all, are used. Empty means all.
    pub languages: Vec<String>,
    /// The steps in which criteria compete.
    pub order: MatchOrder,
}

impl Matching {
    /// Whether criteria in this language are used. `None` is for all languages.
    pub(super) fn selects(&self, language: Option<&str>) -> bool {
        fn primary(tag: &str) -> &str {
            tag.trim().split(['-', '_']).next().unwrap_or_default()
        }
        let is_chosen = |own| self.languages.iter().any(|chosen| primary(chosen).eq_ignore_ascii_case(primary(own)));
        self.languages.is_empty() || language.is_none_or(is_chosen)
    }
}

/// The order of the steps, parsed from `equals,starts_with,contains,ends_with` or from `longest`.
///
/// A `_case` step that is not named follows its plain step, and other steps that are not named come last.
#[derive(Debug, Clone)]
pub struct MatchOrder(
    /// Empty where all steps are one.
    Vec<Kind>,
);

impl Default for MatchOrder {
    fn default() -> Self {
        Self(DEFAULT.to_vec())
    }
}

impl MatchOrder {
    pub(super) fn step(&self, kind: Kind) -> usize {
        let kind = if kind == Kind::Word { Kind::Contains } else { kind };
        self.0.iter().position(|step| *step == kind).unwrap_or(0)
    }
}

impl FromStr for MatchOrder {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        if text.trim().eq_ignore_ascii_case(LONGEST) {
            return Ok(Self(Vec::new()));
        }
        let mut steps: Vec<Kind> = Vec::new();
        for word in text.split(',').map(str::trim) {
            let allowed = || DEFAULT.map(Kind::name).into_iter().chain([LONGEST]).collect::<Vec<_>>();
            match word.parse().ok().filter(|kind| DEFAULT.contains(kind)) {
                Some(kind) if steps.contains(&kind) => return Err(format!("the step '{kind}' is named twice")),
                Some(kind) => steps.push(kind),
                None => return Err(crate::named::unknown("step", word, &allowed())),
            }
        }
        for (place, kind) in DEFAULT.into_iter().enumerate() {
            if !steps.contains(&kind) {
                let plain =
                    kind.heeds_case().then(|| steps.iter().position(|step| *step == DEFAULT[place - 1])).flatten();
                steps.insert(plain.map_or(steps.len(), |plain| plain + 1), kind);
            }
        }
        Ok(Self(steps))
    }
}

impl fmt::Display for MatchOrder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names: Vec<&str> = self.0.iter().map(|kind| kind.name()).collect();
        f.write_str(&if names.is_empty() { LONGEST.to_owned() } else { names.join(",") })
    }
}
