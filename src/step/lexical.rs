//! Finding the ends of comments, strings and records without decoding them.

use memchr::{memchr2, memmem};

use super::InstanceId;
use super::search::find;
use super::wrapping::{is_break, skip_breaks, splits_token};

/// The line that holds `offset`, counted from 1. A line ends in LF, CR LF or CR alone.
pub fn line_of(bytes: &[u8], offset: usize) -> usize {
    let before = &bytes[..offset.min(bytes.len())];
    let ends = memchr::memchr2_iter(b'\n', b'\r', before)
        .filter(|&at| bytes[at] == b'\n' || bytes.get(at + 1) != Some(&b'\n'));
    1 + ends.count()
}

/// The input after any white space and comments. An unclosed comment takes all the rest.
#[inline]
pub fn skip_trivia(mut input: &[u8]) -> &[u8] {
    loop {
        match input {
            [byte, rest @ ..] if *byte <= b' ' => input = rest,
            [b'/', b'*', rest @ ..] => input = after_comment(rest),
            _ => return input,
        }
    }
}

#[cold]
fn after_comment(body: &[u8]) -> &[u8] {
    memchr::memchr_iter(b'*', body).find_map(|at| skip_breaks(&body[at + 1..]).strip_prefix(b"/")).unwrap_or_default()
}

/// Splits off the keyword that the input starts with. It is empty if there is none.
#[inline]
pub fn split_keyword(input: &[u8]) -> (&[u8], &[u8]) {
    const IS_PART: [bool; 256] = {
        let (mut table, mut byte) = ([false; 256], 0_u8);
        while byte < 128 {
            table[byte as usize] = byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-' | b'!');
            byte += 1;
        }
        table
    };
    input.split_at(input.iter().position(|byte| !IS_PART[usize::from(*byte)]).unwrap_or(input.len()))
}

/// Splits off the instance number that the input starts with, after its `#`.
#[inline(always)]
pub fn split_number(input: &[u8]) -> Option<(InstanceId, &[u8])> {
    if let Some(word) = input.first_chunk::<8>() {
        let digits = u64::from_le_bytes(*word) ^ 0x3030_3030_3030_3030;
        // A byte that was no digit is now over 9, so it has its top bit set or gets it by the addition.
        let others = (digits.wrapping_add(0x7676_7676_7676_7676) | digits) & 0x8080_8080_8080_8080;
        let length = others.trailing_zeros() as usize / 8;
        if (1..8).contains(&length) {
            return Some((value_of_digits(digits << (64 - 8 * length)), &input[length..]));
        }
    }
    split_long_number(input)
}

/// Eight digits, one to a byte and the first in the lowest, joined in pairs three times. A loop over so few would
/// mostly wait for its own unforeseeable end.
#[inline(always)]
fn value_of_digits(digits: u64) -> u64 {
    let pairs = (digits.wrapping_mul(10) + (digits >> 8)) & 0x00FF_00FF_00FF_00FF;
    let fours = (pairs.wrapping_mul(100) + (pairs >> 16)) & 0x0000_FFFF_0000_FFFF;
    (fours.wrapping_mul(10_000) + (fours >> 32)) & 0xFFFF_FFFF
}

fn split_long_number(input: &[u8]) -> Option<(InstanceId, &[u8])> {
    /// Numbers of up to this many digits cannot overflow.
    const SAFE_DIGITS: usize = 19;
    let (mut number, mut length): (InstanceId, usize) = (0, 0);
    while let Some(digit) = input.get(length).filter(|byte| byte.is_ascii_digit()) {
        number = number.wrapping_mul(10).wrapping_add(InstanceId::from(digit - b'0'));
        length += 1;
    }
    let (digits, rest) = input.split_at(length);
    match length {
        0 => None,
        1..=SAFE_DIGITS => Some((number, rest)),
        _ => Some((std::str::from_utf8(digits).ok()?.parse().ok()?, rest)),
    }
}

/// How a string ends, as an offset from just after its opening apostrophe.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum StringEnd {
    /// At its closing apostrophe.
    Closed(usize),
    /// It was never closed, and this is the semicolon of the record that it stands in.
    Broken(usize),
    /// It runs to the end of the input.
    Open,
}

/// Finds the end of a string.
///
/// Exporters leave apostrophes undoubled, and `\S\'` holds one legally. So an apostrophe closes the
/// string only where a value can end: before a comma or a closing bracket.
#[inline(always)]
pub fn string_end(body: &[u8]) -> StringEnd {
    match find([b'\'', b'\\'], body) {
        Some(at) if matches!(body[at..], [b'\'', b',' | b')', ..]) => StringEnd::Closed(at),
        _ => escaped_string_end(body),
    }
}

fn escaped_string_end(body: &[u8]) -> StringEnd {
    let (mut from, mut checked) = (0, 0);
    while let Some(found) = find([b'\''], &body[from..]) {
        let at = from + found;
        if let [b'\'', after @ ..] = skip_breaks(&body[at + 1..]) {
            let is_escaped_then_closed = is_shifted(body, at) && ends_value(after);
            from = if is_escaped_then_closed { at + 1 } else { body.len() - after.len() };
        } else if ends_value(&body[at + 1..]) {
            // `'\S\', 1'` is a section sign and a comma, but `'C:\S\',1` is a folder from a careless exporter.
            return StringEnd::Closed(if is_shifted(body, at) { standard_end(body, at + 1).unwrap_or(at) } else { at });
        } else if let Some(semicolon) = swallowed_record_end(&body[checked..at]) {
            return StringEnd::Broken(checked + semicolon);
        } else {
            (from, checked) = (at + 1, at);
        }
    }
    swallowed_record_end(&body[checked..]).map_or(StringEnd::Open, |at| StringEnd::Broken(checked + at))
}

fn ends_value(after: &[u8]) -> bool {
    matches!(skip_trivia(after), [b',' | b')', ..] | [])
}

/// Whether `\S\` stands before this offset.
fn is_shifted(body: &[u8], at: usize) -> bool {
    body[..at].iter().rev().filter(|byte| !is_break(**byte)).take(3).eq(br"\S\")
}

/// Where a string closes that goes on at `start`, if the rest of it keeps to the standard and to its record.
#[cold]
fn standard_end(body: &[u8], start: usize) -> Option<usize> {
    /// Looking further would make a file full of such strings slow.
    const MOST_BYTES: usize = 4096;
    let (near, mut from) = (&body[..body.len().min(start + MOST_BYTES)], start);
    loop {
        let at = from + find([b'\''], near.get(from..)?)?;
        match skip_breaks(&body[at + 1..]) {
            after if is_shifted(body, at) => from = body.len() - after.len(),
            [b'\'', after @ ..] => from = body.len() - after.len(),
            after => return (ends_value(after) && swallowed_record_end(&body[start..at]).is_none()).then_some(at),
        }
    }
}

/// The first `);` in `text` that the start of another record follows.
fn swallowed_record_end(text: &[u8]) -> Option<usize> {
    memmem::find_iter(text, b");").map(|at| at + 1).find(|&at| starts_record(&text[at + 1..]))
}

/// Whether the input is `#12=`, after optional white space.
pub fn starts_record(input: &[u8]) -> bool {
    let number = input.trim_ascii_start().strip_prefix(b"#").and_then(split_number);
    number.is_some_and(|(_, rest)| rest.trim_ascii_start().starts_with(b"="))
}

/// How a record ends.
#[derive(Debug, Clone, Copy)]
pub struct RecordEnd {
    pub semicolon: usize,
    /// Whether a line break stood inside a token on the way there.
    pub has_split_token: bool,
}

/// Finds the end of the record which the input is part of.
pub fn record_end(input: &[u8]) -> Option<RecordEnd> {
    let (mut from, mut has_split_token) = (0, false);
    loop {
        let at = from + find([b';', b'\'', b'/', b'\n', b'\r'], &input[from..])?;
        from = match &input[at..] {
            [b';', ..] => return Some(RecordEnd { semicolon: at, has_split_token }),
            [b'\'', body @ ..] => match string_end(body) {
                StringEnd::Closed(end) => at + end + 2,
                StringEnd::Broken(end) => return Some(RecordEnd { semicolon: at + end + 1, has_split_token }),
                StringEnd::Open => return None,
            },
            [b'/', after @ ..] => match skip_breaks(after) {
                [b'*', body @ ..] => {
                    has_split_token |= body.len() + 1 < after.len();
                    input.len() - after_comment(body).len()
                }
                _ => at + 1,
            },
            breaks => {
                has_split_token |= splits_token(input, at);
                input.len() - skip_breaks(breaks).len()
            }
        };
    }
}

/// A stretch of a record, with comments left out.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Piece<'a> {
    /// Keywords, numbers, references and punctuation.
    Code(&'a [u8]),
    /// A string as written, with its apostrophes.
    Text(&'a [u8]),
}

/// Splits a record into its strings and what stands between them.
pub fn pieces(mut input: &[u8]) -> impl Iterator<Item = Piece<'_>> {
    std::iter::from_fn(move || {
        while let [b'/', b'*', body @ ..] = input {
            input = after_comment(body);
        }
        let (first, body) = input.split_first()?;
        let (piece, length): (fn(_) -> _, _) = match first {
            b'\'' => match string_end(body) {
                StringEnd::Closed(end) => (Piece::Text, end + 2),
                StringEnd::Broken(_) | StringEnd::Open => (Piece::Text, input.len()),
            },
            _ => (Piece::Code, memchr2(b'\'', b'/', body).map_or(input.len(), |at| at + 1)),
        };
        let (taken, rest) = input.split_at(length);
        input = rest;
        Some(piece(taken))
    })
}

/// The stretches of a record that are neither string nor comment.
pub fn code(input: &[u8]) -> impl Iterator<Item = &[u8]> {
    pieces(input).filter_map(|piece| match piece {
        Piece::Code(code) => Some(code),
        Piece::Text(_) => None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_of_every_length_are_split_off() {
        for number in (0..20)
            .flat_map(|power| [10_u64.pow(power) - 1, 10_u64.pow(power), 9_876_543_210_123_456_789 / 10_u64.pow(power)])
        {
            for rest in ["", "=A(", "/* 1234567 */", ":12345678", "é12345678"] {
                assert_eq!(split_number(format!("{number}{rest}").as_bytes()), Some((number, rest.as_bytes())));
            }
        }
        assert_eq!(split_number(b"=12345678"), None);
    }

    #[test]
    fn lines_end_in_any_convention() {
        assert_eq!(line_of(b"a\nb\r\nc\rd", 7), 4);
        assert_eq!(line_of(b"a\r\nb", 2), 1);
    }

    #[test]
    fn a_string_ends_where_a_value_can_end() {
        for (body, text) in [
            (r"it''s',$", r"it''s"),
            (r"it's',$", r"it's"),
            (r"a'',b')", r"a'',b"),
            (r"\S\'x')", r"\S\'x"),
            (r"\S\'',$", r"\S\'"),
            (r"C:\S\',$", r"C:\S\"),
            (r"C:\S\','b',$", r"C:\S\"),
            (r"C:\S\','');#2=B(',')", r"C:\S\"),
            (r"\S\', 12',$", r"\S\', 12"),
            (r"(\S\') and \S\', it''s')", r"(\S\') and \S\', it''s"),
            ("\\S\n\\', 12',$", "\\S\n\\', 12"),
            ("a'\n',b',$", "a'\n',b"),
            (r"a);#2=B(' /* c */ )", r"a);#2=B("),
        ] {
            assert_eq!(string_end(body.as_bytes()), StringEnd::Closed(text.len()), "{body}");
        }
    }

    #[test]
    fn an_unclosed_string_does_not_swallow_the_next_record() {
        assert_eq!(record_end(b"('abc,$);\n#2=B('x');").unwrap().semicolon, 8);
    }
}
