//! Lists of words, which are kept as tab-separated data files.

/// The rows of a data file, without its comments and its header.
pub fn rows<const COLUMNS: usize>(text: &'static str) -> impl Iterator<Item = [&'static str; COLUMNS]> {
    crate::tsv::rows(text).skip(1)
}

/// A name's letters and digits alone, in lower case, so that `Netto-Volumen` is also `nettovolumen`.
pub fn fold(name: &str) -> String {
    let mut folded = String::with_capacity(name.len());
    for letter in name.chars().filter(|c| c.is_alphanumeric()) {
        if letter.is_ascii() { folded.push(letter.to_ascii_lowercase()) } else { folded.extend(letter.to_lowercase()) }
    }
    folded
}
