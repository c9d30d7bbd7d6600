//! The passport as one self-contained page.
//!
//! [`Page`] is the template's data: the cover and the sections, as [`wording`] gives them. [`charts`] and
//! [`listings`] lay those out, and every value goes through [`escape`].

mod charts;
mod elements;
pub mod escape;
mod listings;

use std::io::{self, Write};

use askama::Template;
use base64::prelude::{BASE64_STANDARD, Engine};

use super::language::Words;
use super::view;
use super::wording::basis::{self, Files};
use super::wording::content::{Block, Fact, Highlight, Rank, Section};
use super::wording::cover::Cover;
use super::wording::telling::Telling;
use super::wording::{self, appendix};
use crate::inventory::Certainty;
use crate::passport::Passport;
use charts::Drawn;
use listings::Table;

/// A longer title is set smaller, and cut short in the foot of a printed page.
const LONG_TITLE: usize = 48;

#[derive(Template)]
#[template(path = "passport.html", escape = "as_text")]
struct Page {
    words: Words,
    cover: Cover,
    has_long_title: bool,
    /// The address of an image. In an `img`, no browser runs an SVG's scripts or follows its links.
    logo: Option<String>,
    view: Option<String>,
    sections: Vec<Section>,
    basis: Vec<Fact>,
    appendix: Vec<Block>,
    largest_lines: Vec<Block>,
    notes: Vec<&'static str>,
    elements: elements::Data,
    foot: Foot,
}

/// The foot of each printed page, as CSS values.
struct Foot {
    title: String,
    page_number: String,
}

impl Foot {
    fn of(title: &str, words: Words) -> Self {
        let cut = if title.chars().count() > LONG_TITLE { "…" } else { "" };
        let title: String = title.chars().take(LONG_TITLE).chain(cut.chars()).collect();
        let [page, of] = ["page.page", "page.of"].map(|key| escape::css_string(&format!(" {} ", words.get(key))));
        Self {
            title: escape::css_string(&format!("{} · {title}", words.get("page.title"))),
            page_number: format!("{page} counter(page) {of} counter(pages)"),
        }
    }
}

pub fn write(passport: &Passport, out: &mut dyn Write) -> io::Result<()> {
    let telling = Telling::of(passport);
    let (words, cover, logo) = (telling.words, Cover::of(&telling), passport.basis.document.logo.as_ref());
    let view = view::fragment(passport, words)?;
    let page = Page {
        words,
        has_long_title: cover.title.chars().count() > LONG_TITLE,
        logo: logo.map(|logo| format!("data:{};base64,{}", logo.media_type, BASE64_STANDARD.encode(&logo.bytes))),
        sections: wording::sections(&telling),
        basis: basis::facts(&telling, Files::WithoutFolders),
        appendix: appendix::blocks(&telling),
        largest_lines: appendix::largest_lines(&telling),
        notes: basis::notes(&telling),
        elements: elements::Data::of(&telling, view.is_some()),
        foot: Foot::of(&cover.title, words),
        view,
        cover,
    };
    page.write_into(out)
}
