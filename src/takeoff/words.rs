//! Lists of words, which are kept as tab-separated data files.

/// The rows of a data file, without its comments and its header.
pub fn rows<const COLUMNS: usize>(text: &'static str) -> impl Iterator<Item = [&'static str; COLUMNS]> {
    crate::tsv::rows(text).skip(1)
}

/// A name's letters and digits alone, in lower case, so that `Netto-Volumen` is also `nettovolumen`.
pub fn fold(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}
