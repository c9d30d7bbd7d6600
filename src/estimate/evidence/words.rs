//! Names as rows of words, in which a pattern finds whole words or their ends.

use std::ops::Range;

use crate::database::normalise;

/// Chinese and Japanese script, which has no spaces, starts here.
const FIRST_IDEOGRAPH: char = '\u{2E80}';

/// The name in lower case, with one space around each word and each number: `HollowCore200` is ` hollow core 200 `.
pub fn spaced(name: &str) -> String {
    let mut words = String::with_capacity(name.len() + 8);
    let mut before = ' ';
    for letter in normalise(name).chars() {
        if letter.is_alphanumeric() {
            let starts_word = !before.is_alphanumeric()
                || before.is_numeric() != letter.is_numeric()
                || (before.is_lowercase() && letter.is_uppercase())
                || (before < FIRST_IDEOGRAPH) != (letter < FIRST_IDEOGRAPH);
            if starts_word {
                words.push(' ');
            }
            words.extend(letter.to_lowercase());
        }
        before = letter;
    }
    words.push(' ');
    words
}

/// The parts of a name between commas, brackets, slashes and dashes. A hyphen within a word, as in `Wall-hung`, parts nothing.
pub fn phrases(name: &str) -> impl Iterator<Item = &str> {
    let mut rest = Some(name);
    std::iter::from_fn(move || {
        let text = rest.take()?;
        let is_break = |(at, letter): &(usize, char)| match letter {
            ',' | ';' | '/' | '(' | '[' | '&' | '+' => true,
            '-' => !text[at + 1..].starts_with(char::is_lowercase),
            _ => false,
        };
        let Some((at, _)) = text.char_indices().find(is_break) else { return Some(text) };
        rest = Some(&text[at + 1..]);
        Some(&text[..at])
    })
}

/// Where a [`spaced`] name turns to what the thing is with, on or for. That is its end if it does not.
pub fn first_preposition(text: &str) -> usize {
    const PREPOSITIONS: &[&str] = &[
        "with", "w", "for", "by", "on", "in", "to", "at", "under", "above", "behind", "against", "over", "mot", "mod",
        "tegen", "contre", "contra", "contro", "su", "sul", "mit", "für", "auf", "gegen", "unter", "über", "met",
        "voor", "op", "bij", "onder", "boven", "avec", "pour", "sur", "de", "con", "para", "sobre", "di", "per", "med",
        "på", "для", "на",
    ];
    let mut at = 0;
    for (place, word) in text.split(' ').enumerate() {
        // The first word is never one, as in `In situ slab`.
        if place > 1 && PREPOSITIONS.contains(&word) {
            return at - 1;
        }
        at += word.len() + 1;
    }
    text.len()
}

/// What to look for in a [`spaced`] name. A `*` at either end stands for more letters.
pub fn needle(pattern: &str) -> String {
    let mut needle = spaced(pattern);
    if pattern.ends_with(|last| last == '*' || last >= FIRST_IDEOGRAPH) {
        needle.pop();
    }
    if pattern.starts_with(|first| first == '*' || first >= FIRST_IDEOGRAPH) && !needle.is_empty() {
        needle.remove(0);
    }
    needle
}

/// A pattern that ends in `$` counts only where no word follows it: `Ground 300` is ground, and `Ground plate` is not.
pub fn is_in_place(pattern: &str, rest: &str) -> bool {
    let is_word = |own: &str| own.chars().filter(|letter| letter.is_alphabetic()).count() > 2;
    !pattern.ends_with('$') || !rest.split(' ').any(is_word)
}

/// Where the letters of a found [`needle`] are.
pub fn without_spaces(text: &str, span: Range<usize>) -> Range<usize> {
    let found = &text[span.clone()];
    span.start + usize::from(found.starts_with(' '))..span.end - usize::from(found.ends_with(' '))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn patterns_find_whole_words_unless_starred() {
        let finds = |pattern, name| spaced(name).contains(&needle(pattern));
        assert!(finds("tree", "Tree_01") && !finds("tree", "Street"));
        assert!(finds("hollow core", "HollowCore200") && finds("s235*", "STEEL/S235JR"));
        assert!(finds("*tür", "Haustür-3") && !finds("*tür", "Türgriff"));
        assert!(finds("基礎", "布基礎梁:FG1"));
    }
}
