//! Line breaks inside tokens.
//!
//! The standard gives line breaks no meaning, so a file that is wrapped at a fixed column has them inside
//! keywords and numbers. The scan notices the first such break, and the file is then read from an
//! [`unwrapped`] copy. So no reader of values has to expect one, and other files are not copied.

pub fn is_break(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

/// The input after any line breaks.
#[inline]
pub fn skip_breaks(input: &[u8]) -> &[u8] {
    &input[input.iter().take_while(|byte| is_break(**byte)).count()..]
}

/// Whether the line breaks that start at `at`, outside strings and comments, stand inside a token.
pub fn splits_token(input: &[u8], at: usize) -> bool {
    let is_part = |byte: &u8| byte.is_ascii_alphanumeric() || b"_-+.#\"!@".contains(byte);
    input[..at].last().is_some_and(is_part) && skip_breaks(&input[at..]).first().is_some_and(is_part)
}

/// A copy in which each line break has moved on to the end of its statement. Every statement keeps its offset
/// and its line, so messages about the copy hold for the file.
pub fn unwrapped(bytes: &[u8]) -> Vec<u8> {
    let (mut copy, mut held) = (Vec::with_capacity(bytes.len()), Vec::new());
    for &byte in bytes {
        if is_break(byte) {
            held.push(byte);
            continue;
        }
        let follows_comment = byte == b'#' && copy.ends_with(b"*/");
        if follows_comment || copy.last() == Some(&b';') {
            copy.append(&mut held);
        }
        copy.push(byte);
    }
    copy.append(&mut held);
    copy
}

#[cfg(test)]
mod tests {
    use super::unwrapped;

    #[test]
    fn records_keep_their_offsets_and_lines() {
        assert_eq!(unwrapped(b"#1=A\r\nB(1.\n5);\n/* a\n*/\n#\n2=C();"), b"#1=AB(1.5);\r\n\n\n/* a*/\n\n#2=C();\n");
    }
}
