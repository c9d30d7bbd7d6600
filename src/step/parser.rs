//! The grammar of a parameter: one nom function per rule of ISO 10303-21.
//!
//! A token that fits no rule becomes [`Value::Unreadable`], so that it costs only itself. The scan
//! has bounded the nesting before anything here runs.

use nom::branch::alt;
use nom::bytes::complete::{take_till, take_while};
use nom::character::complete::char;
use nom::combinator::{map, map_res, opt, peek, value};
use nom::error::{Error, ErrorKind};
use nom::multi::{many1, separated_list0};
use nom::sequence::{delimited, preceded, terminated};
use nom::{IResult, Parser};

use super::lexical::{StringEnd, skip_trivia, split_keyword, split_number, string_end};
use super::{InstanceId, Value};

type Parsed<'a, T> = IResult<&'a [u8], T>;

fn fail<T>(input: &[u8]) -> Parsed<'_, T> {
    Err(nom::Err::Error(Error::new(input, ErrorKind::Fail)))
}

/// A punctuation mark, after any white space and comments.
#[inline(always)]
fn mark<'a>(mark: u8) -> impl Fn(&'a [u8]) -> Parsed<'a, ()> {
    move |input| match skip_trivia(input) {
        [first, rest @ ..] if *first == mark => Ok((rest, ())),
        _ => fail(input),
    }
}

/// `PARAMETER = TYPED_PARAMETER | UNTYPED_PARAMETER | OMITTED_PARAMETER`
pub fn parameter(input: &[u8]) -> Parsed<'_, Value<'_>> {
    let input = skip_trivia(input);
    let parsed = match input.first() {
        Some(b'(') => return map(list, Value::List).parse(input),
        Some(b'\'') => return map(string, Value::Text).parse(input),
        Some(b'$') => value(Value::Null, char('$')).parse(input),
        Some(b'*') => value(Value::Derived, char('*')).parse(input),
        Some(b'#') => map(entity_name, Value::Reference).parse(input),
        Some(b'"') => map(binary, Value::Binary).parse(input),
        Some(b'.') if !input.get(1).is_some_and(u8::is_ascii_digit) => {
            map(enumeration, Value::Enumeration).parse(input)
        }
        Some(b'0'..=b'9' | b'-' | b'+' | b'.') => number(input),
        Some(b')') | None => return fail(input),
        Some(_) => match typed_parameter(input) {
            // Text with brackets in it cannot be skipped as one token.
            Err(_) if skip_trivia(split_keyword(input).1).starts_with(b"(") => return fail(input),
            other => other,
        },
    };
    match parsed {
        Ok((rest, _)) if matches!(skip_trivia(rest), [b',' | b')', ..]) => parsed,
        _ => map(take_till(|byte| b",();'".contains(&byte)), Value::Unreadable).parse(input),
    }
}

/// `LIST = "(" [ PARAMETER { "," PARAMETER } ] ")"`
pub fn list(input: &[u8]) -> Parsed<'_, Vec<Value<'_>>> {
    delimited(mark(b'('), separated_list0(mark(b','), parameter), mark(b')')).parse(input)
}

/// `TYPED_PARAMETER = KEYWORD "(" PARAMETER ")"`
fn typed_parameter(input: &[u8]) -> Parsed<'_, Value<'_>> {
    let (rest, (name, (), first)) = (keyword, mark(b'('), opt(parameter)).parse(input)?;
    let first = first.unwrap_or(Value::Null);
    let (rest, inner) = match mark(b')')(rest) {
        Ok((rest, ())) => (rest, first),
        Err(_) => {
            let (rest, others) = terminated(many1(preceded(mark(b','), parameter)), mark(b')')).parse(rest)?;
            (rest, Value::List(std::iter::once(first).chain(others).collect()))
        }
    };
    Ok((rest, Value::Typed(name, Box::new(inner))))
}

/// `SIMPLE_RECORD = KEYWORD "(" [ PARAMETER_LIST ] ")"`
pub fn simple_record(input: &[u8]) -> Parsed<'_, (&str, Vec<Value<'_>>)> {
    (keyword, list).parse(input)
}

/// `SUBSUPER_RECORD = "(" SIMPLE_RECORD { SIMPLE_RECORD } ")"`
pub fn subsuper_record(input: &[u8]) -> Parsed<'_, Vec<(&str, Vec<Value<'_>>)>> {
    delimited(mark(b'('), many1(simple_record), mark(b')')).parse(input)
}

/// `KEYWORD = [ "!" ] UPPER { UPPER | DIGIT }`, here in any letter case.
fn keyword(input: &[u8]) -> Parsed<'_, &str> {
    let (name, rest) = split_keyword(skip_trivia(input));
    match std::str::from_utf8(name) {
        Ok(name) if !name.is_empty() => Ok((rest, name)),
        _ => fail(input),
    }
}

/// `ENTITY_INSTANCE_NAME = "#" DIGIT { DIGIT }`
#[inline(always)]
fn entity_name(input: &[u8]) -> Parsed<'_, InstanceId> {
    let (digits, ()) = mark(b'#')(input)?;
    split_number(digits).map_or_else(|| fail(input), |(id, rest)| Ok((rest, id)))
}

/// `STRING = "'" { CHARACTER | "''" | CONTROL_DIRECTIVE } "'"`
#[inline(always)]
pub fn string(input: &[u8]) -> Parsed<'_, &[u8]> {
    let [b'\'', body @ ..] = input else { return fail(input) };
    match string_end(body) {
        StringEnd::Closed(end) => Ok((&body[end + 1..], &body[..end])),
        StringEnd::Broken(_) | StringEnd::Open => fail(input),
    }
}

/// `ENUMERATION = "." UPPER { UPPER | DIGIT } "."`
fn enumeration(input: &[u8]) -> Parsed<'_, &str> {
    delimited(char('.'), keyword, char('.')).parse(input)
}

/// `BINARY = '"' ( "0" | "1" | "2" | "3" ) { HEX } '"'`
fn binary(input: &[u8]) -> Parsed<'_, &str> {
    let digits = map_res(take_while(|byte: u8| byte.is_ascii_hexdigit()), std::str::from_utf8);
    delimited(char('"'), digits, char('"')).parse(input)
}

/// `REAL = [ SIGN ] DIGIT { DIGIT } "." { DIGIT } [ "E" [ SIGN ] DIGIT { DIGIT } ]`
#[inline]
fn real(input: &[u8]) -> Parsed<'_, f64> {
    match fast_float2::parse_partial::<f64, _>(skip_trivia(input)) {
        Ok((real, length)) if real.is_finite() => Ok((&skip_trivia(input)[length..], real)),
        _ => fail(input),
    }
}

/// `INTEGER = [ SIGN ] DIGIT { DIGIT }`, or else a `REAL`.
fn number(input: &[u8]) -> Parsed<'_, Value<'_>> {
    match nom::character::complete::i64::<_, Error<_>>(input) {
        Ok((rest, integer)) if !matches!(rest, [b'.' | b'e' | b'E', ..]) => Ok((rest, Value::Integer(integer))),
        _ => map(real, Value::Real).parse(input),
    }
}

/// A list of up to three reals, padded with zeros. Unlike [`list`], it allocates nothing.
pub fn triple(input: &[u8]) -> Parsed<'_, [f64; 3]> {
    let mut reals = [0.0; 3];
    let (mut rest, first) = preceded(mark(b'('), real).parse(input)?;
    reals[0] = first;
    for slot in &mut reals[1..] {
        if let Ok((after, next)) = preceded(mark(b','), real).parse(rest) {
            (rest, *slot) = (after, next);
        }
    }
    value(reals, mark(b')')).parse(rest)
}

/// A reference, or a list of nothing else. Unlike [`parameter`], it builds no [`Value`]s.
#[inline]
pub fn references<'a>(input: &'a [u8], mut take: impl FnMut(InstanceId)) -> Parsed<'a, ()> {
    let Ok((mut rest, ())) = mark(b'(')(input) else {
        let (rest, id) = terminated(entity_name, peek(alt((mark(b','), mark(b')'))))).parse(input)?;
        take(id);
        return Ok((rest, ()));
    };
    loop {
        let (after, id) = entity_name(rest)?;
        take(id);
        match mark(b',')(after) {
            Ok((next, ())) => rest = next,
            Err(_) => return mark(b')')(after),
        }
    }
}

/// The input after a parameter that is null, a reference or a string. Most are, and need not be decoded to be skipped.
#[inline(always)]
fn after_plain(input: &[u8]) -> Option<&[u8]> {
    let after = match input {
        [b'$', after @ ..] => after,
        [b'#', digits @ ..] => split_number(digits)?.1,
        [b'\'', ..] => string(input).ok()?.0,
        _ => return None,
    };
    matches!(after, [b',' | b')', ..]).then_some(after)
}

/// The input from the parameter at `position` of a list on. It is empty if the list is shorter.
#[inline]
pub fn seek(list: &[u8], position: usize) -> Parsed<'_, ()> {
    let (mut rest, ()) = mark(b'(')(list)?;
    for _ in 0..position {
        let after = match after_plain(rest) {
            Some(after) => after,
            None => parameter(rest)?.0,
        };
        match skip_trivia(after) {
            [b',', next @ ..] => rest = next,
            [b')', ..] => return Ok((&[], ())),
            _ => return fail(after),
        }
    }
    Ok((rest, ()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_kind_of_value_is_read() {
        let (_, values) = list(b"( $,*,-7,1.5E-3,2.,.5,'a;b',.T.,\"0AF\",#12,(1,()) /* ' */ ,ifclabel ('x'))").unwrap();
        let expected = [
            Value::Null,
            Value::Derived,
            Value::Integer(-7),
            Value::Real(0.0015),
            Value::Real(2.0),
            Value::Real(0.5),
            Value::Text(b"a;b"),
            Value::Enumeration("T"),
            Value::Binary("0AF"),
            Value::Reference(12),
            Value::List(vec![Value::Integer(1), Value::List(vec![])]),
            Value::Typed("ifclabel", Box::new(Value::Text(b"x"))),
        ];
        assert_eq!(values, expected);
    }

    #[test]
    fn a_bad_token_costs_only_itself() {
        let (_, values) = list(b"(-1.#IND,1.E999,NaN,3)").unwrap();
        let bad = [b"-1.#IND".as_slice(), b"1.E999", b"NaN"].map(Value::Unreadable);
        assert_eq!(values[..3], bad);
        assert_eq!(values[3], Value::Integer(3));
    }

    #[test]
    fn a_complex_instance_has_one_record_per_class() {
        let (_, parts) = subsuper_record(b"(A() B(1))").unwrap();
        assert_eq!(parts, [("A", vec![]), ("B", vec![Value::Integer(1)])]);
    }

    #[test]
    fn a_triple_is_padded_and_must_be_finite() {
        assert_eq!(triple(b"(1.,2.)").unwrap().1, [1.0, 2.0, 0.0]);
        assert!(triple(b"(1.,1.#INF,0.)").is_err());
    }
}
