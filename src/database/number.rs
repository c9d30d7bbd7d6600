//! Numbers as people type them. One that can be read in two ways is refused, never guessed.

use crate::input::Cell;

/// What people and declarations write for a figure that they do not have, in lower case.
const UNKNOWN: &[&str] = &[
    "-",
    "--",
    "\u{2013}",
    "\u{2014}",
    "\u{2212}",
    "?",
    "n/a",
    "#n/a",
    "na",
    "n.a.",
    "nd",
    "n.d.",
    "mnd",
    "mna",
    "mnr",
    "ina",
    "k.a.",
    "k. a.",
    "nvt",
    "n.v.t.",
    "unknown",
    "onbekend",
    "unbekannt",
    "tbd",
];

/// Whether a cell says that its figure is not known.
pub fn is_unknown(text: &str) -> bool {
    UNKNOWN.iter().any(|word| word.eq_ignore_ascii_case(text))
}

/// The decimal mark that a number shows beyond doubt, if it does.
pub fn decimal_mark(text: &str) -> Option<char> {
    let mark = text.chars().rfind(|c| matches!(c, '.' | ','))?;
    if text.starts_with("0.") && text.parse::<f64>().is_ok() {
        return Some('.');
    }
    (parse(text, None).is_ok() && text.matches(mark).count() == 1).then_some(mark)
}

/// The decimal mark of a table's numbers, if those that show one agree. Commas as delimiter suggest points.
pub fn common_mark<'c>(cells: impl Iterator<Item = &'c Cell>, delimiter: Option<u8>) -> Option<char> {
    let mut marks = cells.filter(|cell| cell.number.is_none()).filter_map(|cell| decimal_mark(&cell.text));
    match marks.next() {
        Some(first) => marks.all(|mark| mark == first).then_some(first),
        None => (delimiter == Some(b',')).then_some('.'),
    }
}

/// Reads `1800`, `0,22`, `1 800.5`, `1.800,5` or `30%`. `1,800` needs the file's `decimal_mark`.
pub fn parse(text: &str, decimal_mark: Option<char>) -> Result<f64, String> {
    // Most numbers are plain, and the built-in database, which is read on every run, has thousands.
    let is_plain = decimal_mark == Some('.') || !text.contains('.');
    if let Some(number) = text.parse::<f64>().ok().filter(|number| is_plain && number.is_finite()) {
        return Ok(number);
    }
    let not_a_number = || format!("'{text}' is not a number");
    let (digits, scale) = text.trim().strip_suffix('%').map_or((text, 1.0), |digits| (digits, 100.0));
    let digits = digits.trim().replace('\u{2212}', "-");
    let last_mark = digits.chars().rfind(|c| matches!(c, '.' | ','));
    let decimal = last_mark.filter(|mark| digits.matches(*mark).count() == 1);
    let (whole, fraction) = decimal.and_then(|mark| digits.rsplit_once(mark)).unwrap_or((&digits, ""));
    let mut groups = whole.trim_start_matches(['-', '+']).split(|c: char| c.is_whitespace() || ".,'’".contains(c));
    let (first, others) = (groups.next().unwrap_or_default(), groups.collect::<Vec<_>>());
    let may_lead_thousands = (1..=3).contains(&first.len()) && !first.starts_with('0');
    if !others.is_empty() && (!may_lead_thousands || others.iter().any(|group| group.len() != 3)) {
        return Err(not_a_number());
    }
    let sign = if whole.starts_with('-') { "-" } else { "" };
    let plain = format!("{sign}{first}{}{}{fraction}", others.concat(), if decimal.is_some() { "." } else { "" });
    let number = plain.parse::<f64>().ok().filter(|number| number.is_finite()).ok_or_else(not_a_number)?;
    let may_be_thousands = may_lead_thousands
        && others.is_empty()
        && fraction.len() == 3
        && fraction.bytes().all(|byte| byte.is_ascii_digit());
    if let Some(mark) = decimal.filter(|mark| may_be_thousands && scale == 1.0 && decimal_mark != Some(*mark)) {
        return Err(format!(
            "'{text}' is ambiguous: write {whole}{fraction} for thousands, or {whole}{mark}{fraction}0 for a decimal"
        ));
    }
    Ok(number / scale)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_with_one_reading_are_read() {
        for (text, number) in [
            ("1800", 1800.0),
            ("0,22", 0.22),
            ("0,220", 0.22),
            ("1 800", 1800.0),
            ("1'800.5", 1800.5),
            ("1.800,5", 1800.5),
            ("1,800.500", 1800.5),
            ("1,800,000", 1_800_000.0),
            ("-1,5", -1.5),
            ("2,5E-3", 0.0025),
            ("30 %", 0.3),
        ] {
            assert_eq!(parse(text, None), Ok(number), "{text}");
        }
    }

    #[test]
    fn other_text_is_refused() {
        for text in ["1,800", "1.800", "18,00,0", "1800 kg", "NaN", "inf", "", "1 2"] {
            assert!(parse(text, None).is_err(), "{text}");
        }
        assert_eq!(parse("1,125", Some(',')), Ok(1.125));
        assert!(parse("1,125", Some('.')).is_err());
    }
}
