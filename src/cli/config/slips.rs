//! What editors and word processors do to TOML, in words that name the cause.

const WINDOWS_PATH: &str = "in double quotes a backslash starts an escape; \
                            put a Windows path in single quotes, as in 'C:\\data\\own.csv'";

/// The likely cause of a syntax error at `offset`, where the parser's own message would miss it.
pub fn cause_at(text: &str, offset: usize) -> Option<String> {
    let line = line_at(text, offset);
    let (mut quote, mut has_backslash) = (None, false);
    for character in line.chars() {
        match (quote, character) {
            (Some('"'), '\\') => has_backslash = true,
            (Some(open), _) if open == character => quote = None,
            (Some(_), _) => {}
            (None, '"' | '\'') => quote = Some(character),
            (None, '#') => break,
            (None, '\\') => has_backslash = true,
            (None, _) => {
                if let Some(cause) = stray(character) {
                    return Some(cause);
                }
            }
        }
    }
    if has_backslash {
        Some(WINDOWS_PATH.to_owned())
    } else if line.trim_start().starts_with("//") || line.trim_start().starts_with(';') {
        Some("a comment starts with #".to_owned())
    } else if line.contains(':') && !line.contains(['=', '"', '\'']) {
        Some("a setting is written name = \"value\", not with a colon".to_owned())
    } else {
        None
    }
}

/// `"C:\new\table.csv"` is valid TOML, and holds a line break and a tab.
pub fn check_path(path: &str) -> Result<(), String> {
    if path.contains(char::is_control) { Err(format!("holds a control character: {WINDOWS_PATH}")) } else { Ok(()) }
}

fn line_at(text: &str, offset: usize) -> &str {
    let start = text.get(..offset).and_then(|before| before.rfind('\n')).map_or(0, |end| end + 1);
    text[start..].lines().next().unwrap_or_default()
}

fn stray(character: char) -> Option<String> {
    let (what, cure) = match character {
        '\u{A0}' | '\u{202F}' => ("a no-break space", "type a plain space"),
        '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{FEFF}' => ("an invisible character", "delete it"),
        '\u{2018}'..='\u{201F}' | '«' | '»' => ("a typographic quotation mark", "type a straight one"),
        '\u{2010}'..='\u{2015}' | '\u{2212}' => ("a typographic dash", "type a hyphen"),
        _ if character.is_whitespace() && !character.is_ascii() => ("an unusual space", "type a plain space"),
        _ => return None,
    };
    Some(format!("the line holds {what} (U+{:04X}); {cure}", u32::from(character)))
}
