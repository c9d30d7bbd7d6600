//! The scan's quick way, for a record on one line with neither comment nor escape. Nearly all are such.

use super::keywords::Keywords;
use super::lexical::{skip_trivia, split_number};
use super::record::{Record, nests_too_deep};
use super::search::{Step, hits_in_step};

/// Takes the plain records that `rest` starts with, up to the offset `limit` in `bytes`.
/// Gives the input from the next statement on.
#[inline(never)]
pub fn scan<'a>(
    bytes: &[u8],
    mut rest: &'a [u8],
    limit: usize,
    keywords: &Keywords<'_>,
    records: &mut Vec<Record>,
) -> &'a [u8] {
    loop {
        rest = skip_trivia(rest);
        let offset = bytes.len() - rest.len();
        let Some(end) = semicolon(rest).filter(|end| offset < limit && !nests_too_deep(&rest[..*end])) else {
            return rest;
        };
        let Some(record) = head(rest, offset, keywords) else { return rest };
        records.push(record);
        rest = &rest[end + 1..];
    }
}

/// The first semicolon, if it is outside all strings: an even number of apostrophes stands before it. Exporters
/// leave some undoubled, so it must also stand where a record's does.
#[inline(always)]
fn semicolon(input: &[u8]) -> Option<usize> {
    let mut apostrophes = 0;
    for (place, step) in input.as_chunks::<{ size_of::<Step>() }>().0.iter().enumerate() {
        let stops = hits_in_step([b';', b'/', b'\\', b'\n', b'\r'], step);
        let before_stop = stops.wrapping_sub(1) & !stops;
        apostrophes ^= hits_in_step([b'\''], step) & before_stop;
        if stops != 0 {
            let at = place * step.len() + stops.trailing_zeros() as usize;
            let is_outside = apostrophes == 0 || apostrophes.count_ones().is_multiple_of(2);
            let ends_record = matches!(input[at.saturating_sub(1)..], [b')', b';', b'\n' | b'\r' | b'#', ..]);
            return (is_outside && ends_record).then_some(at);
        }
    }
    None
}

/// Reads `#12=KEYWORD(` with a keyword that has been met, and whose letters so need no checking.
#[inline(always)]
fn head(input: &[u8], offset: usize, keywords: &Keywords<'_>) -> Option<Record> {
    let (id, [b'=', b' ', rest @ ..] | [b'=', rest @ ..]) = split_number(input.strip_prefix(b"#")?)? else {
        return None;
    };
    Some(Record { id, offset, keyword: keywords.place_of_start(rest)? })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// With the name at every place in a step, and across two.
    fn ends(name: &str) -> impl Iterator<Item = (Option<usize>, usize)> {
        (0..130).map(move |padding| {
            let record = format!("#1=A('{}',{name});", "x".repeat(padding));
            (semicolon(format!("{record}\n{:64}", "").as_bytes()), record.len() - 1)
        })
    }

    #[test]
    fn a_plain_record_ends_at_its_semicolon() {
        for name in ["$", "'oak'", "'it''s'"] {
            assert!(ends(name).all(|(found, last)| found == Some(last)), "{name}");
        }
    }

    #[test]
    fn any_other_is_left_to_the_careful_way() {
        for name in ["'a);#2=B('", "'3' wide; oak'", "'3' (wide); oak'", r"'\S\');#'", "/*);\n*/$", "'a\nb'"] {
            assert!(ends(name).all(|(found, _)| found.is_none()), "{name}");
        }
    }
}
