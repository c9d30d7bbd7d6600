//! Text that a cell can hold.

/// A little under Excel's limit, in UTF-16 units. Longer text ends in an ellipsis.
const MOST_CHARACTERS: usize = 32_000;

/// XML has no way to hold the last two code points of the basic plane.
pub fn shortened(text: &str) -> String {
    let mut units = 0;
    let fits = |c: &char| {
        units += c.len_utf16();
        units <= MOST_CHARACTERS
    };
    let kept: String = text
        .chars()
        .take_while(fits)
        .map(|c| if matches!(c, '\u{FFFE}' | '\u{FFFF}') { '\u{FFFD}' } else { c })
        .collect();
    if kept.len() < text.len() { kept + "…" } else { kept }
}
