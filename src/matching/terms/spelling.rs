//! A name as a row of letters, and finding a term in it whatever its case, accents and punctuation.

use unicode_normalization::char::decompose_canonical;

/// A shorter term is not found without its accents: Finnish `teräs` is steel, and Turkish `teras` a terrace.
const SHORTEST_TO_LOSE_ACCENTS: usize = 6;
/// Nor is a shorter one found with accents that it lacks. `beton` is found in `Béton`.
const SHORTEST_TO_GAIN_ACCENTS: usize = 5;

/// What parts a letter from the one before it, weakest first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Gap {
    None,
    /// A letter meets a digit, as in `EPS100`.
    Digit,
    /// The case or the script changes, as in `WoodOak`.
    Seam,
    /// Punctuation alone, as in `wood_oak`.
    Joint,
    Space,
    Comma,
    /// A dash between spaces, a colon and the like, or the start of the name.
    Clause,
}

/// A letter or a digit.
#[derive(Debug, Clone, Copy)]
pub struct Letter {
    /// In lower case, without its accent.
    pub plain: char,
    lower: char,
    pub is_capital: bool,
    pub gap: Gap,
    /// Where it starts in the text, in bytes.
    pub offset: usize,
}

impl Letter {
    /// Whether its script writes no spaces between words, or joins them freely: Chinese, Japanese, Korean.
    pub fn is_unspaced(self) -> bool {
        self.plain >= '\u{2E80}'
    }

    pub fn is_digit(self) -> bool {
        self.plain.is_ascii_digit()
    }

    fn seam_after(self, before: Self) -> Gap {
        let is_hump = self.is_capital && !before.is_capital && !before.is_digit();
        if is_hump || self.is_unspaced() != before.is_unspaced() {
            Gap::Seam
        } else if self.is_digit() != before.is_digit() {
            Gap::Digit
        } else {
            Gap::None
        }
    }
}

/// The letters and digits of a normalised text.
pub fn letters(text: &str) -> impl Iterator<Item = Letter> {
    let mut before: Option<Letter> = None;
    let mut end_of_before = 0;
    text.char_indices().filter(|(_, written)| written.is_alphanumeric()).map(move |(offset, written)| {
        let lower = written.to_lowercase().next().unwrap_or(written);
        let mut letter = Letter { plain: plain(lower), lower, is_capital: lower != written, gap: Gap::Clause, offset };
        if let Some(before) = before {
            let between = &text[end_of_before..offset];
            letter.gap = if between.is_empty() { letter.seam_after(before) } else { gap_of(between) };
        }
        (before, end_of_before) = (Some(letter), offset + written.len_utf8());
        letter
    })
}

fn gap_of(punctuation: &str) -> Gap {
    let has_space = punctuation.contains(char::is_whitespace);
    let is_spaced_dash = punctuation.starts_with(char::is_whitespace) && punctuation.contains(['-', '–', '—', '/']);
    if is_spaced_dash || punctuation.contains([';', ':', '|']) {
        Gap::Clause
    } else if punctuation.contains([',', '、', '(', ')', '[', ']', '+']) {
        Gap::Comma
    } else if has_space {
        Gap::Space
    } else {
        Gap::Joint
    }
}

fn plain(lower: char) -> char {
    match lower {
        'ø' => 'o',
        'ł' => 'l',
        'ı' => 'i',
        // Latin, Greek and Cyrillic only: the marks on kana make another word.
        'à'..='\u{52F}' => {
            let mut base = None;
            decompose_canonical(lower, |part| base = base.or(Some(part)));
            base.unwrap_or(lower)
        }
        _ => lower,
    }
}

/// How many letters of `name` the term covers from `start` on, if it stands there.
///
/// A term is a whole word, but may run on where it has a `*`. Its words may be joined in the name.
pub fn length_at(term: &str, name: &[Letter], start: usize) -> Option<usize> {
    let (mut end, mut has_digit, mut least_length) = (start, false, 1);
    for wanted in letters(term) {
        let found = name.get(end)?;
        let is_torn = found.gap >= Gap::Joint && wanted.gap < Gap::Joint;
        // Words may be joined, but not numbers: 14571 is not the grade 1.4571.
        let is_fused = wanted.is_digit() && end > start && wanted.gap >= Gap::Joint && found.gap == Gap::None;
        if found.plain != wanted.plain || is_torn || is_fused {
            return None;
        }
        has_digit |= wanted.is_digit();
        // Capitals lose the dot that tells the two Turkish i's apart.
        if found.lower != wanted.lower && !(wanted.lower == 'ı' && found.is_capital) {
            let is_gained = wanted.lower == wanted.plain;
            least_length =
                least_length.max(if is_gained { SHORTEST_TO_GAIN_ACCENTS } else { SHORTEST_TO_LOSE_ACCENTS });
        }
        end += 1;
    }
    if end - start < least_length {
        return None;
    }
    // A grade is not found inside a code or a longer number: C24 is neither in 4c24f nor in C245.
    let least_gap = if has_digit { Gap::Seam } else { Gap::Digit };
    let (first, last) = (name[start], name[end - 1]);
    let starts_well = first.gap >= least_gap || first.is_unspaced() || term.starts_with('*');
    let ends_well = name.get(end).is_none_or(|next| {
        let may_run_on = term.ends_with('*') && !(last.is_digit() && next.is_digit());
        next.gap >= least_gap || last.is_unspaced() || may_run_on
    });
    (starts_well && ends_well).then_some(end - start)
}
