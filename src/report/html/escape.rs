//! Users' text stays text: in the page, in its data and in its style.

use std::borrow::Cow;
use std::fmt::{self, Write};

use askama::filters::{Escaper, Html};

use crate::input::printable;

/// The escaper of the page's templates, as `askama.toml` says.
#[derive(Clone, Copy)]
pub struct AsText;

impl Escaper for AsText {
    fn write_escaped_str<W: Write>(&self, out: W, text: &str) -> fmt::Result {
        Html.write_escaped_str(out, &visible(text))
    }
}

/// Line breaks and tabs become spaces, and other control characters are spelt out.
pub fn visible(text: &str) -> Cow<'_, str> {
    const SPACES: [char; 3] = ['\n', '\r', '\t'];
    if text.contains(SPACES) { Cow::Owned(printable(&text.replace(SPACES, " ")).into_owned()) } else { printable(text) }
}

/// A CSS string, with its quotation marks. Nothing in it can end the string or the style element.
pub fn css_string(text: &str) -> String {
    let escaped =
        |c: char| if c.is_alphanumeric() || c == ' ' { c.to_string() } else { format!("\\{:x} ", u32::from(c)) };
    format!("\"{}\"", visible(text).chars().map(escaped).collect::<String>())
}
