//! XML Schema's regular expressions, translated to those of the `regex` crate.
//!
//! The dialects differ: a schema pattern always spans the whole text, `^` and `$` are ordinary
//! characters, `\w` leaves out the underscore, and `[a-z-[aeiou]]` subtracts one class from another.

use std::str::Chars;

const MOST_CHARACTERS: usize = 100_000;
const MOST_LEVELS: usize = 50;

const NAME_START: &str = r":A-Z_a-z\x{C0}-\x{D6}\x{D8}-\x{F6}\x{F8}-\x{2FF}\x{370}-\x{37D}\x{37F}-\x{1FFF}\x{200C}\x{200D}\x{2070}-\x{218F}\x{2C00}-\x{2FEF}\x{3001}-\x{D7FF}\x{F900}-\x{FDCF}\x{FDF0}-\x{FFFD}\x{10000}-\x{EFFFF}";
const NAME_REST: &str = r"\-.0-9\x{B7}\x{300}-\x{36F}\x{203F}\x{2040}";
/// What each lower-case escape stands for. Its upper-case twin is the complement.
const CLASS_ESCAPES: [(char, [&str; 2]); 5] = [
    ('d', [r"\p{Nd}", ""]),
    ('s', [r"\x20\t\n\r", ""]),
    ('w', [r"[^\p{P}\p{Z}\p{C}]", ""]),
    ('i', [NAME_START, ""]),
    ('c', [NAME_START, NAME_REST]),
];
const CATEGORIES: &str =
    "L Lu Ll Lt Lm Lo M Mn Mc Me N Nd Nl No P Pc Pd Ps Pe Pi Pf Po Z Zs Zl Zp S Sm Sc Sk So C Cc Cf Co Cn";
/// Blocks that Unicode renamed after XML Schema 1.0.
const RENAMED_BLOCKS: [(&str, &str); 3] = [
    ("Greek", "GreekandCoptic"),
    ("CombiningMarksforSymbols", "CombiningDiacriticalMarksforSymbols"),
    ("PrivateUse", "PrivateUseArea"),
];

pub fn translate(source: &str) -> Result<String, String> {
    if source.chars().count() > MOST_CHARACTERS {
        return Err(format!("it is longer than the limit of {MOST_CHARACTERS} characters"));
    }
    let mut translator = Translator { rest: source.chars(), out: r"\A(?:".to_owned(), levels: 0 };
    translator.branches()?;
    match translator.rest.next() {
        Some(_) => Err("a ) closes no group".to_owned()),
        None => Ok(translator.out + r")\z"),
    }
}

/// What a character or an escape stands for.
enum Atom {
    Character(char),
    /// A bracketed class, already translated.
    Class(String),
}

struct Translator<'s> {
    rest: Chars<'s>,
    out: String,
    levels: usize,
}

impl<'s> Translator<'s> {
    fn eat(&mut self, prefix: &str) -> bool {
        let Some(rest) = self.rest.as_str().strip_prefix(prefix) else { return false };
        self.rest = rest.chars();
        true
    }

    fn until_brace(&mut self) -> Result<&'s str, String> {
        let (inside, rest) = self.rest.as_str().split_once('}').ok_or("a { is never closed")?;
        self.rest = rest.chars();
        Ok(inside)
    }

    fn push(&mut self, atom: &Atom) {
        match atom {
            Atom::Character(character) => self.out.push_str(&format!(r"\x{{{:X}}}", u32::from(*character))),
            Atom::Class(class) => self.out.push_str(class),
        }
    }

    fn nested(&mut self, inner: fn(&mut Self) -> Result<(), String>) -> Result<(), String> {
        self.levels += 1;
        if self.levels > MOST_LEVELS {
            return Err(format!("its brackets nest deeper than the limit of {MOST_LEVELS} levels"));
        }
        inner(self)?;
        self.levels -= 1;
        Ok(())
    }

    /// `regExp = branch { "|" branch }`, up to a closing bracket or the end.
    fn branches(&mut self) -> Result<(), String> {
        while !self.rest.as_str().starts_with(')') {
            match self.rest.next() {
                None => break,
                Some('|') => {
                    self.out.push('|');
                    continue;
                }
                Some('(') => self.nested(Self::group)?,
                Some('[') => self.nested(Self::class)?,
                Some('.') => self.out.push_str(r"[^\n\r]"),
                Some(mark @ ('?' | '*' | '+' | '{')) => return Err(format!("a {mark} has nothing to repeat")),
                Some(first) => {
                    let atom = self.atom(first)?;
                    self.push(&atom);
                }
            }
            self.quantifier()?;
        }
        Ok(())
    }

    fn group(&mut self) -> Result<(), String> {
        if self.eat("?") {
            return Err("XML Schema has no (? groups: no flags and no look-around".to_owned());
        }
        self.out.push_str("(?:");
        self.branches()?;
        self.out.push(self.rest.next().ok_or("a ( is never closed")?);
        Ok(())
    }

    /// `quantifier = "?" | "*" | "+" | "{" n [ "," [ m ] ] "}"`
    fn quantifier(&mut self) -> Result<(), String> {
        if let Some(mark) = ["?", "*", "+"].into_iter().find(|mark| self.eat(mark)) {
            self.out.push_str(mark);
        } else if self.eat("{") {
            let range = self.until_brace()?;
            let (least, most) = range.split_once(',').unwrap_or((range, ""));
            if least.is_empty() || !least.bytes().chain(most.bytes()).all(|byte| byte.is_ascii_digit()) {
                return Err(format!("{{{range}}} is no count of repeats"));
            }
            self.out.extend(["{", range, "}"]);
        } else {
            return Ok(());
        }
        // Other dialects' lazy repeats accept the same texts, since the whole text must match.
        self.eat("?");
        Ok(())
    }

    /// `charClassExpr = "[" [ "^" ] { range | escape } [ "-" charClassExpr ] "]"`, after its `[`.
    fn class(&mut self) -> Result<(), String> {
        const UNCLOSED: &str = "a [ is never closed";
        let opening = if self.eat("^") { "[[^" } else { "[[" };
        self.out.push_str(opening);
        let start = self.out.len();
        loop {
            let is_subtraction = self.eat("-[");
            if is_subtraction || self.rest.as_str().starts_with(']') {
                if self.out.len() == start {
                    return Err("a [] holds no character".to_owned());
                }
                self.out.push(']');
                if is_subtraction {
                    self.out.push_str("--");
                    self.nested(Self::class)?;
                }
                self.out.push(self.rest.next().filter(|last| *last == ']').ok_or(UNCLOSED)?);
                return Ok(());
            }
            let first = self.rest.next().ok_or(UNCLOSED)?;
            let low = self.atom(first)?;
            self.push(&low);
            if let (Atom::Character(low), [b'-', next, ..]) = (low, self.rest.as_str().as_bytes())
                && !matches!(next, b'[' | b']')
            {
                let first = self.rest.nth(1).ok_or(UNCLOSED)?;
                let high = self.atom(first)?;
                if !matches!(high, Atom::Character(high) if low <= high) {
                    return Err(format!("the range that starts at {low} does not end at a later character"));
                }
                self.out.push('-');
                self.push(&high);
            }
        }
    }

    fn atom(&mut self, first: char) -> Result<Atom, String> {
        if first != '\\' {
            return Ok(Atom::Character(first));
        }
        let letter = self.rest.next().ok_or("it ends in a backslash")?;
        let members = match letter {
            'n' => return Ok(Atom::Character('\n')),
            'r' => return Ok(Atom::Character('\r')),
            't' => return Ok(Atom::Character('\t')),
            // The standard's own cases escape more marks than XML Schema allows, such as `\/`.
            mark if mark.is_ascii_punctuation() || mark == ' ' => return Ok(Atom::Character(mark)),
            'p' | 'P' if self.eat("{") => unicode_property(self.until_brace()?)?,
            _ => match CLASS_ESCAPES.iter().find(|(escape, _)| *escape == letter.to_ascii_lowercase()) {
                Some((_, members)) => members.concat(),
                None => return Err(format!("XML Schema has no escape \\{letter}")),
            },
        };
        Ok(Atom::Class(format!("[{}{members}]", if letter.is_ascii_uppercase() { "^" } else { "" })))
    }
}

/// The members of a category such as `Lu`, or of a block such as `IsBasicLatin`.
fn unicode_property(name: &str) -> Result<String, String> {
    if CATEGORIES.split(' ').any(|category| category == name) {
        return Ok(format!(r"\p{{{name}}}"));
    }
    let block = name.strip_prefix("Is").and_then(|wanted| {
        let wanted = RENAMED_BLOCKS.iter().find(|(old, _)| *old == wanted).map_or(wanted, |(_, new)| new);
        // Every block starts at a multiple of 16.
        let starts = (0..=u32::from(char::MAX)).step_by(16).filter_map(char::from_u32);
        let mut blocks = starts.filter_map(unicode_blocks::find_unicode_block);
        blocks.find(|block| block.name().chars().filter(|letter| *letter != ' ').eq(wanted.chars()))
    });
    let range = block.map(|block| format!(r"\x{{{:X}}}-\x{{{:X}}}", block.start(), block.end()));
    range.ok_or_else(|| format!("{name} is no Unicode category or block"))
}
