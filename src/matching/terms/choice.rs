//! From all that a name could be to the one product that it is.

use std::cmp::Reverse;

use super::grammar::{OTHER_THING, Standing, standings};
use super::index::{Combination, TermIndex};
use super::lexicon::{Meaning, Mention, Origin};
use super::spelling::{Gap, Letter, letters};
use crate::database::{Database, Family, normalise};

/// Candidates are compared in pairs, and no name of a material comes near this many letters.
const MOST_LETTERS: usize = 1000;

/// A way to read a name.
struct Candidate {
    /// `None` for a thing that no product stands for, such as a primer.
    origin: Option<Origin>,
    /// The mentions that it rests on.
    mentions: Vec<usize>,
    /// Whether it is a combination of one part. "Tile" is ceramic only where nothing says stone or carpet.
    is_weak: bool,
}

/// A name, read against the terms of one database.
pub struct Reading<'r> {
    index: &'r TermIndex,
    database: &'r Database,
    text: String,
    name: Vec<Letter>,
    mentions: Vec<Mention>,
    standings: Vec<Standing>,
    candidates: Vec<Candidate>,
}

/// How a criterion that a name meets has fared.
pub struct Fate {
    pub origin: Origin,
    pub outcome: String,
}

impl<'r> Reading<'r> {
    /// `vetoed` are the products that other criteria have taken out of the running.
    pub fn new(index: &'r TermIndex, database: &'r Database, name: &str, vetoed: &[usize]) -> Self {
        let text = normalise(name);
        let name: Vec<Letter> = letters(&text).take(MOST_LETTERS).collect();
        let mut mentions = index.lexicon.mentions(&name);
        for mention in &mut mentions {
            mention
                .meanings
                .retain(|meaning| !matches!(meaning, Meaning::Product(own) if vetoed.contains(&own.product)));
        }
        let standings = standings(&name, &mentions);
        let mut reading = Self { index, database, text, name, mentions, standings, candidates: Vec::new() };
        let mut candidates = reading.all_candidates();
        candidates.retain(|candidate| candidate.origin.is_none_or(|origin| !vetoed.contains(&origin.product)));
        reading.candidates = candidates;
        reading
    }

    /// The first thing named decides the family. Within it, the product that stands first in the database wins.
    pub fn winner(&self) -> Option<Origin> {
        let standing: Vec<&Candidate> = self.candidates.iter().filter(|own| self.rival(own).is_none()).collect();
        let first = standing.iter().min_by_key(|own| {
            let position = own.mentions.iter().map(|mention| self.position(*mention)).min();
            (own.is_weak, position, Reverse(own.mentions.len()), own.origin.map(|origin| origin.product))
        })?;
        let family = self.family(first.origin?);
        let named = standing.iter().filter_map(|candidate| candidate.origin);
        let kin = named.chain(self.grades_aside()).filter(|origin| self.family(*origin) == family);
        kin.min_by_key(|origin| (origin.product, origin.place))
    }

    /// Every criterion that the name meets, the winner first.
    pub fn fates(&self) -> Vec<Fate> {
        let winner = self.winner();
        let mut fates = Vec::from_iter(winner.map(|origin| Fate { origin, outcome: "wins".to_owned() }));
        let mut add = |origin: Origin, outcome: String| {
            if fates.iter().all(|fate| fate.origin.product != origin.product) {
                fates.push(Fate { origin, outcome });
            }
        };
        for candidate in &self.candidates {
            let Some(origin) = candidate.origin else { continue };
            let outcome = match self.rival(candidate) {
                Some(mention) => format!("loses: it gives way to '{}'", self.quote(mention)),
                None if winner.is_some_and(|winner| self.family(winner) == self.family(origin)) => {
                    "loses: it stands later in the database".to_owned()
                }
                None if candidate.is_weak => "loses: it rests on a common word alone".to_owned(),
                None => "loses: something else is named first".to_owned(),
            };
            add(origin, outcome);
        }
        for (mention, standing) in self.mentions.iter().zip(&self.standings) {
            let (Standing::Aside(word) | Standing::Denied(word)) = *standing else { continue };
            for origin in mention.origins() {
                add(origin, format!("is set aside by '{}'", self.quote(word)));
            }
        }
        fates
    }

    fn subject(&self) -> impl Iterator<Item = usize> {
        (0..self.mentions.len()).filter(|mention| self.standings[*mention] == Standing::Subject)
    }

    fn all_candidates(&self) -> Vec<Candidate> {
        let mut candidates = Vec::new();
        for place in self.subject() {
            let mention = &self.mentions[place];
            let origins = mention.origins().map(Some).chain(mention.has(OTHER_THING).then_some(None));
            candidates.extend(origins.map(|origin| Candidate { origin, mentions: vec![place], is_weak: false }));
        }
        if !self.mentions.is_empty() {
            candidates.extend(self.index.combinations.iter().filter_map(|combination| self.combine(combination)));
        }
        candidates
    }

    /// The candidate of a combination whose every part is mentioned.
    fn combine(&self, combination: &Combination) -> Option<Candidate> {
        let mut mentions = Vec::new();
        for part in &combination.parts {
            let before = mentions.len();
            mentions.extend(self.subject().filter(|mention| part.iter().any(|sense| self.means(*mention, sense))));
            if mentions.len() == before {
                return None;
            }
        }
        mentions.sort_unstable();
        mentions.dedup();
        Some(Candidate { origin: Some(combination.origin), mentions, is_weak: combination.parts.len() == 1 })
    }

    fn means(&self, mention: usize, sense: &str) -> bool {
        self.mentions[mention].meanings.iter().any(|meaning| match *meaning {
            Meaning::Common(own) => own == sense,
            Meaning::Product(origin) => self.is(origin, sense),
        })
    }

    /// Whether `sense` is the product's id or its family.
    fn is(&self, origin: Origin, sense: &str) -> bool {
        self.database.products[origin.product].id == sense || self.family(origin).name() == sense
    }

    fn family(&self, origin: Origin) -> Family {
        self.database.products[origin.product].family()
    }

    /// A mention for whose sake the candidate drops out: it gives way to it, or the two make another material.
    fn rival(&self, own: &Candidate) -> Option<usize> {
        let other_mention = |other: &Candidate| other.mentions.iter().copied().find(|at| !own.mentions.contains(at));
        let by_word = own.origin.and_then(|origin| {
            let is_common = |mention: &usize| self.index.yields(origin).any(|sense| self.mentions[*mention].has(sense));
            self.subject().find(is_common)
        });
        let beats_it = |other: &&Candidate| {
            let family = |candidate: &Candidate| candidate.origin.map(|origin| self.family(origin));
            let holds_it = own.mentions.iter().all(|mention| other.mentions.contains(mention));
            self.gives_way(own, other) || (holds_it && family(own) != family(other) && !self.gives_way(other, own))
        };
        by_word.or_else(|| self.candidates.iter().filter(beats_it).find_map(other_mention))
    }

    fn gives_way(&self, own: &Candidate, other: &Candidate) -> bool {
        let (Some(own), Some(origin)) = (own.origin, other.origin) else { return false };
        own.product != origin.product && !other.is_weak && self.index.yields(own).any(|sense| self.is(origin, sense))
    }

    /// Earlier words come first, but a compound is what its last part says: `Holzbeton` is concrete.
    fn position(&self, mention: usize) -> impl Ord + use<> {
        let start = self.mentions[mention].span.start;
        (self.name[..=start].iter().rposition(|letter| letter.gap > Gap::None), Reverse(start))
    }

    /// In "Concrete for footings C25/30" the grade is the subject's, though it stands after "for".
    fn grades_aside(&self) -> impl Iterator<Item = Origin> {
        let aside = self.mentions.iter().zip(&self.standings).filter(|(mention, standing)| {
            matches!(standing, Standing::Aside(_)) && self.name[mention.span.clone()].iter().any(|own| own.is_digit())
        });
        aside.flat_map(|(mention, _)| mention.origins())
    }

    /// A mention as the name spells it.
    fn quote(&self, mention: usize) -> &str {
        let span = &self.mentions[mention].span;
        let (start, last) = (self.name[span.start].offset, self.name[span.end - 1].offset);
        &self.text[start..self.text.ceil_char_boundary(last + 1)]
    }
}
