//! Users' text on its way back out, in forms that no terminal or spreadsheet acts on.

use std::borrow::Cow;

/// Whether a character is a control character, or reorders or breaks the text around it.
fn steers_terminal(character: char) -> bool {
    character.is_control() || matches!(character, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// Text that is safe to show on one line of a terminal. Control characters are spelt out, as in `\u{1b}`.
pub fn printable(text: &str) -> Cow<'_, str> {
    if !text.contains(steers_terminal) {
        return Cow::Borrowed(text);
    }
    text.chars().map(|c| if steers_terminal(c) { c.escape_default().to_string() } else { c.to_string() }).collect()
}

/// Finished JSON, with the control characters escaped that JSON allows as they are and a terminal would obey.
pub fn printable_json(json: &str) -> Cow<'_, str> {
    let is_unsafe = |c: char| c != '\n' && steers_terminal(c);
    if !json.contains(is_unsafe) {
        return Cow::Borrowed(json);
    }
    json.chars().map(|c| if is_unsafe(c) { format!("\\u{:04x}", u32::from(c)) } else { c.to_string() }).collect()
}

/// A spreadsheet takes a cell that starts with one of these for a formula.
const FORMULA_STARTS: [char; 6] = ['=', '+', '-', '@', '\t', '\r'];

/// Whether a spreadsheet may take a cell for a formula. Some trim a cell before they look.
pub fn looks_like_formula(text: &str) -> bool {
    text.starts_with(FORMULA_STARTS) || text.trim_start().starts_with(FORMULA_STARTS)
}

/// Text that stays text when a spreadsheet opens the CSV file that it is in.
fn spreadsheet_text(text: &str) -> Cow<'_, str> {
    if looks_like_formula(text) { Cow::Owned(format!("'{text}")) } else { Cow::Borrowed(text) }
}

/// A CSV cell that neither a spreadsheet nor a terminal acts on. CSV can hold line breaks and tabs, so those stay.
pub fn inert_cell(text: &str) -> Cow<'_, str> {
    let is_unsafe = |c: char| !matches!(c, '\n' | '\t') && steers_terminal(c);
    let guarded = spreadsheet_text(text);
    if !guarded.contains(is_unsafe) {
        return guarded;
    }
    guarded.chars().map(|c| if is_unsafe(c) { c.escape_default().to_string() } else { c.to_string() }).collect()
}
