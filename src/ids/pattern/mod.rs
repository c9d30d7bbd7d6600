//! The patterns of an IDS.
//!
//! A [`Compiler`] makes a [`Pattern`] of each regular expression of one file, within one budget of memory.
//! `dialect.rs` first translates it from XML Schema's dialect.

mod dialect;

use std::collections::HashMap;
use std::sync::Arc;

use regex::{Regex, RegexBuilder};

/// The sizes that a compiled pattern is tried within. It is charged the first that it fits.
const SIZE_STEPS: [usize; 6] = [1 << 14, 1 << 17, 1 << 20, 1 << 22, 1 << 24, 1 << 26];
/// The size of all patterns of one file together.
const MOST_BYTES: usize = 1 << 29;

/// A compiled pattern. Matching takes time linear in the text.
#[derive(Debug, Clone)]
pub struct Pattern {
    source: String,
    regex: Arc<Regex>,
}

impl Pattern {
    pub fn source(&self) -> &str {
        &self.source
    }

    pub fn matches(&self, text: &str) -> bool {
        self.regex.is_match(text)
    }
}

/// Compiles the patterns of one file, each once.
#[derive(Default)]
pub struct Compiler {
    compiled: HashMap<String, Arc<Regex>>,
    bytes: usize,
}

impl Compiler {
    pub fn compile(&mut self, source: &str) -> Result<Pattern, String> {
        if !self.compiled.contains_key(source) {
            let regex = self.build(&dialect::translate(source)?)?;
            self.compiled.insert(source.to_owned(), Arc::new(regex));
        }
        Ok(Pattern { source: source.to_owned(), regex: Arc::clone(&self.compiled[source]) })
    }

    fn build(&mut self, translated: &str) -> Result<Regex, String> {
        for size in SIZE_STEPS {
            if self.bytes + size > MOST_BYTES {
                return Err(format!("the patterns together are larger than the limit of {} MiB", MOST_BYTES >> 20));
            }
            match RegexBuilder::new(translated).size_limit(size).build() {
                Err(regex::Error::CompiledTooBig(_)) => {}
                // The last line names the cause; those before it quote the translation, which no user wrote.
                Err(error) => return Err(error.to_string().rsplit("error: ").next().unwrap_or_default().to_owned()),
                Ok(regex) => {
                    self.bytes += size;
                    return Ok(regex);
                }
            }
        }
        Err(format!(
            "it compiles to more than the limit of {} MiB; repeat less",
            SIZE_STEPS[SIZE_STEPS.len() - 1] >> 20
        ))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn patterns_mean_what_xml_schema_says() {
        for (source, accepted, refused) in [
            ("CON[0-9]{2}", "CON25", "xCON25"),
            ("a|bc", "bc", "abc"),
            ("^a$", "^a$", "a"),
            (".", "é", "\r"),
            (r"\w+", "Bär2+", "a_b"),
            (r"\s", "\t", "\u{A0}"),
            (r"\d\D", "٣x", "33"),
            (r"\i\c*", "_a-1", "1a"),
            ("[a-z-[aeiou]]+", "xyz", "xaz"),
            ("[^a-c-[x]]", "y", "x"),
            ("[-a][a-]", "--", "ab"),
            ("[a&&b~]+", "a&b~", "c"),
            (r"[\S-[a]]", "b", " "),
            (r"\p{Lu}\P{Lu}", "Ää", "ÄÄ"),
            (r"\p{IsGreek}\p{IsLatin-1Supplement}", "λé", "λe"),
            (r"a{2,}b{0,1}\/ #", "aaa/ #", "ab/ #"),
            (r"\w{1,255}", "a", ""),
            ("", "", "a"),
        ] {
            let pattern = Compiler::default().compile(source).unwrap();
            assert!(pattern.matches(accepted), "{source} should accept {accepted}");
            assert!(!pattern.matches(refused), "{source} should refuse {refused}");
        }
    }

    #[test]
    fn what_is_no_schema_pattern_is_refused_with_its_cause() {
        for (source, cause) in [
            ("(a", "never closed"),
            ("a)", "closes no group"),
            ("[a", "never closed"),
            ("[]", "no character"),
            ("[z-a]", "later character"),
            ("*a", "nothing to repeat"),
            ("a{x}", "no count"),
            ("a{3,2}", "repetition"),
            ("(?i)a", "(? groups"),
            (r"\ba", r"no escape \b"),
            (r"\p{IsElvish}", "no Unicode category or block"),
            ("((a{999}){999}){999}", "limit"),
            (&"(".repeat(1000), "limit"),
        ] {
            let error = Compiler::default().compile(source).unwrap_err();
            assert!(error.contains(cause), "{source}: {error}");
        }
    }
}
