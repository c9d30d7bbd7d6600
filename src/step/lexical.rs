//! Finding the ends of comments, strings and records without decoding them.

use memchr::{memchr, memchr2, memchr3, memmem};

use super::InstanceId;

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
    memmem::find(body, b"*/").map_or(&[], |end| &body[end + 2..])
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
#[inline]
pub fn split_number(input: &[u8]) -> Option<(InstanceId, &[u8])> {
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
pub fn string_end(body: &[u8]) -> StringEnd {
    let ends_value = |at: usize| matches!(skip_trivia(&body[at..]), [b',' | b')', ..] | []);
    let (mut from, mut checked) = (0, 0);
    while let Some(found) = memchr(b'\'', &body[from..]) {
        let at = from + found;
        if body.get(at + 1) == Some(&b'\'') {
            let is_escaped_then_closed = body[..at].ends_with(b"\\S\\") && ends_value(at + 2);
            from = if is_escaped_then_closed { at + 1 } else { at + 2 };
        } else if ends_value(at + 1) {
            return StringEnd::Closed(at);
        } else if let Some(semicolon) = swallowed_record_end(&body[checked..at]) {
            return StringEnd::Broken(checked + semicolon);
        } else {
            (from, checked) = (at + 1, at);
        }
    }
    swallowed_record_end(&body[checked..]).map_or(StringEnd::Open, |at| StringEnd::Broken(checked + at))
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

/// The offset of the semicolon that ends the record which the input is part of.
#[inline]
pub fn record_end(input: &[u8]) -> Option<usize> {
    let mut from = 0;
    loop {
        let at = from + memchr3(b';', b'\'', b'/', &input[from..])?;
        from = match &input[at..] {
            [b';', ..] => return Some(at),
            [b'\'', body @ ..] => match string_end(body) {
                StringEnd::Closed(end) => at + end + 2,
                StringEnd::Broken(end) => return Some(at + end + 1),
                StringEnd::Open => return None,
            },
            [b'/', b'*', body @ ..] => input.len() - after_comment(body).len(),
            _ => at + 1,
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
            (r"a);#2=B(' /* c */ )", r"a);#2=B("),
        ] {
            assert_eq!(string_end(body.as_bytes()), StringEnd::Closed(text.len()), "{body}");
        }
    }

    #[test]
    fn an_unclosed_string_does_not_swallow_the_next_record() {
        assert_eq!(record_end(b"('abc,$);\n#2=B('x');"), Some(8));
    }
}
