//! The one pass over the data section that finds every record.
//!
//! The section is cut into chunks at places that look like the start of a record, and the chunks
//! are scanned in parallel. Such a place may lie inside a string or a comment. That shows when the
//! chunk before it does not stop exactly there, and the chunk is then scanned again from the right place.

use rayon::prelude::*;

use super::keywords::Keywords;
use super::lexical::{record_end, skip_trivia, split_keyword, starts_record};
use super::record::{Record, nesting_error, nests_too_deep, record_head};
use super::{Flaw, FlawKind, SyntaxError, plain};

const CHUNK_BYTES: usize = 1 << 19;

/// The records of one stretch of the data section.
#[derive(Default)]
pub struct Chunk<'a> {
    pub records: Vec<Record>,
    /// Empty for a complex instance.
    pub keywords: Vec<&'a [u8]>,
    pub flaws: Vec<Flaw>,
    pub start: usize,
    stop: Stop,
    closed_section: bool,
}

/// Why a chunk's scan ended.
#[derive(Default, Clone, Copy)]
enum Stop {
    /// The next statement starts here.
    At(usize),
    Trailer,
    #[default]
    EndOfInput,
    /// The statement that starts here has no end.
    Unfinished(usize),
    TooDeep(usize),
    /// The statement that starts here has a line break inside a token.
    SplitToken(usize),
}

/// Scans the data section that starts at `start`, and hands over its chunks in file order.
pub fn scan<'a>(bytes: &'a [u8], start: usize, take: impl FnMut(Chunk<'a>) + Send) -> Result<(), SyntaxError> {
    scan_in_chunks(bytes, start, CHUNK_BYTES, take)
}

fn scan_in_chunks<'a>(
    bytes: &'a [u8],
    start: usize,
    chunk_bytes: usize,
    mut take: impl FnMut(Chunk<'a>) + Send,
) -> Result<(), SyntaxError> {
    let mut position = bytes.len() - skip_trivia(&bytes[start..]).len();
    let mut is_closed = false;
    // Working in waves keeps only a few chunks' records in memory beside the index.
    let wave = (rayon::current_num_threads() * 4).min(bytes.len().div_ceil(chunk_bytes));
    let mut scanned: Vec<Chunk<'a>> = Vec::new();
    loop {
        let limits: Vec<usize> = (0..=wave).map(|chunk| position + chunk * chunk_bytes).collect();
        let scan_guessed = |limits: &[usize]| {
            let start = if limits[0] == position { position } else { guess_start(bytes, limits[0], limits[1])? };
            Some(scan_chunk(bytes, start, limits[1]))
        };
        // The last wave is handed over while this one is scanned.
        let ((), guessed): ((), Vec<Option<Chunk<'a>>>) =
            rayon::join(|| scanned.drain(..).for_each(&mut take), || limits.par_windows(2).map(scan_guessed).collect());
        for (guess, &limit) in guessed.into_iter().zip(&limits[1..]) {
            let right_guess = guess.filter(|chunk| chunk.start == position);
            let mut chunk = right_guess.unwrap_or_else(|| scan_chunk(bytes, position, limit));
            is_closed = chunk.closed_section || (is_closed && chunk.records.is_empty());
            let stop = chunk.stop;
            let truncated =
                |at, place| Err(SyntaxError::at(bytes, at, format!("the file is truncated: it ends {place}")));
            match stop {
                Stop::At(next) => position = next,
                Stop::Trailer => {}
                Stop::EndOfInput | Stop::Unfinished(_) if is_closed => {
                    chunk.flaws.push(Flaw { offset: bytes.len(), instance: None, kind: FlawKind::MissingTrailer });
                }
                Stop::EndOfInput => return truncated(bytes.trim_ascii_end().len(), "here, without ENDSEC"),
                Stop::Unfinished(at) => return truncated(at, "inside the record that starts here"),
                Stop::TooDeep(at) => return Err(nesting_error(bytes, at)),
                Stop::SplitToken(at) => return Err(SyntaxError::split_token(bytes, at)),
            }
            scanned.push(chunk);
            if !matches!(stop, Stop::At(_)) {
                scanned.into_iter().for_each(take);
                return Ok(());
            }
        }
    }
}

/// The first place in `from..limit` that looks like the start of a record.
fn guess_start(bytes: &[u8], from: usize, limit: usize) -> Option<usize> {
    let window = bytes.get(from..limit.min(bytes.len()))?;
    memchr::memchr_iter(b'#', window).map(|at| from + at).find(|&at| starts_record(&bytes[at..]))
}

/// Scans the statements that start in `start..limit`.
fn scan_chunk(bytes: &[u8], start: usize, limit: usize) -> Chunk<'_> {
    let records = Vec::with_capacity(limit.min(bytes.len()).saturating_sub(start) / 40);
    let mut chunk = Chunk { start, records, ..Chunk::default() };
    let mut keywords = Keywords::default();
    let mut rest = &bytes[start..];
    chunk.stop = loop {
        let before = chunk.records.len();
        rest = plain::scan(bytes, rest, limit, &keywords, &mut chunk.records);
        chunk.closed_section &= chunk.records.len() == before;
        let offset = bytes.len() - rest.len();
        if rest.is_empty() {
            break Stop::EndOfInput;
        }
        if offset >= limit {
            break Stop::At(offset);
        }
        let head = record_head(rest);
        let body = head.map_or(rest, |(_, _, body)| body);
        let keyword = if head.is_some() { &[] } else { split_keyword(rest).0 };
        if keyword.eq_ignore_ascii_case(b"END-ISO-10303-21") {
            break Stop::Trailer;
        }
        let end = match record_end(body) {
            Some(end) if end.has_split_token => break Stop::SplitToken(offset),
            Some(end) => end.semicolon,
            None => break Stop::Unfinished(offset),
        };
        if let Some((id, keyword, _)) = head {
            if nests_too_deep(&body[..end]) {
                break Stop::TooDeep(offset);
            }
            chunk.records.push(Record { id, offset, keyword: keywords.place(keyword) });
            chunk.closed_section = false;
        } else if keyword.eq_ignore_ascii_case(b"ENDSEC") {
            chunk.closed_section = true;
        } else if end > 0 && !keyword.eq_ignore_ascii_case(b"DATA") {
            chunk.flaws.push(Flaw { offset, instance: None, kind: FlawKind::UnreadableRecord });
        }
        rest = &body[end + 1..];
    };
    Chunk { keywords: keywords.all, ..chunk }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_chunk_size_never_changes_what_is_found() {
        let data = b"#1=A('x;#9=B(1);\n#8=C(');/* #7=D(); it's */#2 /* c */ = b(#1);\r\
                     #3=(A()B('/*'));ENDSEC;END-ISO-10303-21;";
        for chunk_bytes in 1..=data.len() {
            let mut ids = Vec::new();
            scan_in_chunks(data, 0, chunk_bytes, |chunk| {
                assert_eq!(chunk.flaws, []);
                ids.extend(chunk.records.iter().map(|record| record.id));
            })
            .unwrap();
            assert_eq!(ids, [1, 2, 3], "chunks of {chunk_bytes}");
        }
    }
}
