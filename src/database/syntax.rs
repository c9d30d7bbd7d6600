//! Saying why text is not JSON, in terms of what people do to it.

use crate::error::Error;
use crate::input::TextFile;

pub fn json_error(file: &TextFile, error: &serde_json::Error) -> Error {
    let text = file.text();
    let line_start: usize = text.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
    let (before, after) = text.split_at(text.floor_char_boundary(line_start + error.column().saturating_sub(1)));
    let (before, message) = (before.trim_end(), error.to_string());
    let follows_digit_and_comma =
        before.strip_suffix(',').is_some_and(|rest| rest.ends_with(|c: char| c.is_ascii_digit()));
    let mut line = error.line().max(1);
    let cause = match after.chars().next() {
        _ if error.is_eof() => "the file is truncated: it ends before its last closing bracket",
        _ if message.starts_with("invalid escape") => "a backslash in text must be doubled",
        Some(']' | '}') if before.ends_with(',') => {
            line = before.lines().count();
            "a trailing comma; JSON allows none before a closing bracket"
        }
        Some('/' | '#') => "a comment; JSON has none, so put it in a field named \"note\"",
        Some('\'' | '‘' | '“' | '”' | '„') => "text must stand in straight double quotation marks",
        Some('\u{A0}' | '\u{202F}') => "a no-break space; type an ordinary one",
        Some('0'..='9') if follows_digit_and_comma => "a decimal comma; JSON needs a point",
        Some('"' | '{') if message.starts_with("expected `,`") => "a comma is missing before this",
        _ => message.split(" at line ").next().unwrap_or(&message),
    };
    Error::at(file.name(), line, format!("not valid JSON: {cause}"))
}
